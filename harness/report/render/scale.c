#include "harness/report/render/scale.h"

#include <math.h>

#include "harness/analysis/numeral.h"
#include "harness/report/render/text.h"

static const double MARGIN = 0.06;
/* Below these ratios of the ends, a linear axis is clearer. */
static const double LOG_VALUES = 4, LOG_SIZES = 3, LOG_BARS = 30;
enum { ROUND_TICKS = 6, MOST_DECADES = 8, LABEL_GAP = 2 };

static scale with_margins(double least, double most, bool logarithmic)
{
    double factor = pow(most / least, MARGIN);
    if (logarithmic)
        return (scale){true, least / factor, most * factor, {0}, {0}};
    double margin = most > least ? MARGIN * (most - least) : least != 0 ? fabs(least) / 5 : 1;
    return (scale){false, least - margin, most + margin, {0}, {0}};
}

static void add_tick(scale *s, double value)
{
    if (s->from <= value && value <= s->to)
        sample_add(&s->ticks, value);
}

static void add_round_ticks(scale *s)
{
    if (!s->logarithmic) {
        double rough = (s->to - s->from) / ROUND_TICKS, step = pow(10, floor(log10(rough)));
        step *= rough > 5 * step ? 10 : rough > 2 * step ? 5 : rough > step ? 2 : 1;
        for (int i = 0; i <= ROUND_TICKS; i++)
            add_tick(s, (ceil(s->from / step) + i) * step + 0.0);
        return;
    }
    double decades = log10(s->to / s->from);
    int stride = (int)ceil(decades / MOST_DECADES);
    for (int e = (int)floor(log10(s->from)); e <= log10(s->to); e++) {
        if (e % stride == 0)
            add_tick(s, pow(10, e));
        if (decades < 1.1)
            add_tick(s, 3 * pow(10, e));
        if (decades < 2.4) {
            add_tick(s, 2 * pow(10, e));
            add_tick(s, 5 * pow(10, e));
        }
    }
}

/* Plain decimals if they are short for every tick, and otherwise powers of ten for all. */
static bool is_plain(const sample *values)
{
    bool plain = true;
    for (size_t i = 0; i < values->count; i++) {
        double size = fabs(values->values[i]);
        plain &= size == 0 || (size > 0.99e-3 && size < 1e6);
    }
    return plain;
}

static char *label(double value, bool plain, int digits)
{
    return numerals_typeset(
        (plain || value == 0 ? decimal_text : scientific_text)(value, digits).text);
}

/* 1×10³ is 10³ only where no label has another factor. */
static void label_ticks(scale *s, bool plain, int digits)
{
    const size_t factor = strlen("1×");
    bool powers = !plain;
    for (size_t i = 0; i < s->ticks.count; i++) {
        words_take(&s->labels, label(s->ticks.values[i], plain, digits));
        powers &= strncmp(s->labels.items[i], "1×", factor) == 0;
    }
    for (slong i = 0; powers && i < s->labels.count; i++) {
        char *text = s->labels.items[i];
        memmove(text, text + factor, strlen(text) - factor + 1);
    }
}

static scale with_round_ticks(scale s)
{
    add_round_ticks(&s);
    label_ticks(&s, is_plain(&s.ticks), 7);
    return s;
}

scale scale_of_values(double least, double most, bool logarithmic)
{
    return with_round_ticks(
        with_margins(least, most, logarithmic && least > 0 && most >= LOG_VALUES * least));
}

scale scale_of_bars(double least, double most, bool logarithmic)
{
    logarithmic &= least > 0 && most >= LOG_BARS * least;
    scale s = with_margins(logarithmic ? least : fmin(least, 0), most, logarithmic);
    if (logarithmic)
        s.from = pow(10, floor(log10(least / 1.5)));
    else if (least >= 0)
        s.from = 0;
    return with_round_ticks(s);
}

static double position(const scale *s, double value)
{
    return s->logarithmic ? log(value / s->from) / log(s->to / s->from)
                          : (value - s->from) / (s->to - s->from);
}

/* The largest size always has a tick, since it is the one that a reader asks for. */
scale scale_of_sizes(sample *sizes, bool logarithmic, double room)
{
    interval range = sample_range(sizes);
    scale s = with_margins(range.low, range.high,
                           logarithmic && range.low > 0 && range.high >= LOG_SIZES * range.low);
    bool plain = is_plain(sizes);
    double free_below = INFINITY;
    for (size_t i = sizes->count; i-- > 0;) {
        char *text = label(sizes->values[i], plain, 3);
        double at = room * position(&s, sizes->values[i]);
        double half = (double)(text_width(text, strlen(text)) + LABEL_GAP) / 2;
        flint_free(text);
        if (at + half <= free_below) {
            sample_add(&s.ticks, sizes->values[i]);
            free_below = at - half;
        }
    }
    label_ticks(&s, plain, 3);
    return s;
}

void scale_clear(scale *s)
{
    sample_clear(&s->ticks);
    words_clear(&s->labels);
}
