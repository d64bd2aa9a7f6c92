#include "harness/analysis/ratio/trend.h"

#include <math.h>

#include "harness/analysis/study/vocabulary.h"

/* The chance that an exponent is below its lower limit. A refutation must also clear the tolerance,
 * which makes a false one far rarer. Past USUAL_TESTS envelopes, they share the risk. */
static const double RISK = 0.06, USUAL_TESTS = 3;
static const double COUNT_WOBBLE = 0.01, TIME_WOBBLE = 0.05;
/* A ratio is bounded only if the data rule out this much growth beyond the tolerance. */
static const double MATERIAL_GROWTH = 0.25;
/* A rise at every doubling counts from this factor in all, unless its steps fade to this share. */
static const double STEADY_RISE = 1.1, FADED_STEP = 0.75;
enum { STEADY_DOUBLINGS = 4 };
static const double ROUNDING = 1e-4;

static int by_sizes(const void *left, const void *right)
{
    const strand *a = left, *b = right;
    slong order = a->parameter != b->parameter     ? a->parameter - b->parameter
                  : a->size != b->size             ? a->size - b->size
                  : a->experiment != b->experiment ? a->experiment - b->experiment
                                                   : a->count - b->count;
    for (slong i = 0; order == 0 && i < a->count; i++)
        order = (a->levels[i].size > b->levels[i].size) - (a->levels[i].size < b->levels[i].size);
    return (order > 0) - (order < 0);
}

static void raise_envelope(strand *envelope, const strand *t)
{
    for (slong i = 0; i < t->count; i++)
        envelope->levels[i].value = fmax(envelope->levels[i].value, t->levels[i].value);
    scatter *noise = &envelope->noise;
    noise->freedom += t->noise.freedom;
    if (noise->freedom > 0)
        noise->variance +=
            (t->noise.variance - noise->variance) * t->noise.freedom / noise->freedom;
}

/* Strands with other sizes get an envelope of their own, or one that starts late would be a rise.
 * So do those of another experiment, or a high one would hide the rise of a low one. */
static void find_envelopes(trend_list *list)
{
    strand_list *strands = &list->strands;
    list->items = array_new(strands->count, sizeof(trend));
    if (strands->count > 0)
        qsort(strands->items, (size_t)strands->count, sizeof(strand), by_sizes);
    for (slong i = 0; i < strands->count; i++) {
        const strand *t = strands->items + i;
        if (i > 0 && by_sizes(t - 1, t) == 0) {
            raise_envelope(&list->items[list->count - 1].envelope, t);
            continue;
        }
        trend *fresh = list->items + list->count++;
        *fresh = (trend){*t, {NAN, NAN, NAN}, NAN, TREND_UNTESTED, false};
        fresh->envelope.levels = array_new(t->count, sizeof(level));
        memcpy(fresh->envelope.levels, t->levels, (size_t)t->count * sizeof(level));
    }
}

static bool is_testable(const trend *t)
{
    return growth_is_measurable(t->envelope.levels, t->envelope.count);
}

/* A logarithm has a small exponent, and is not bounded. It shows as equal steps, where a climb to a
 * ceiling has ever shorter ones. */
static bool rises_steadily(const strand *e)
{
    const level *last = e->levels + e->count - 1, *upper = last;
    double steps[STEADY_DOUBLINGS];
    for (int k = 0; k < STEADY_DOUBLINGS; k++) {
        const level *lower = upper;
        while (lower > e->levels && upper->size - lower->size < log(1.9))
            lower--;
        if (upper->size - lower->size < log(1.9) || upper->value - lower->value < ROUNDING)
            return false;
        steps[k] = (exp(upper->value - last->value) - exp(lower->value - last->value)) /
                   (upper->size - lower->size);
        upper = lower;
    }
    return last->value - upper->value > log(STEADY_RISE) &&
           steps[0] + steps[1] > FADED_STEP * (steps[2] + steps[3]);
}

static void test(trend *t, double tolerance, double wobble, double risk)
{
    const strand *e = &t->envelope;
    t->growth = growth_measure(e->levels, e->count, e->noise, wobble, risk);
    t->resolution = tolerance + t->growth.estimate - t->growth.low;
    if (t->growth.low > tolerance + ROUNDING)
        t->state = TREND_GROWING;
    else if (t->growth.estimate <= tolerance + ROUNDING &&
             t->growth.high <= tolerance + MATERIAL_GROWTH)
        t->state = (t->is_steady = rises_steadily(e)) ? TREND_UNSURE : TREND_BOUNDED;
    else
        t->state = TREND_UNSURE;
}

/* Two sizes far apart refute nothing, but a steep rise between them is no sign of a bound. */
static bool rises_steeply(const trend *t, double tolerance)
{
    const level *first = t->envelope.levels, *last = first + t->envelope.count - 1;
    double span = last->size - first->size;
    return span > log(GROWTH_SPAN) - ROUNDING &&
           last->value - first->value > (tolerance + MATERIAL_GROWTH) * span;
}

static double largest_size(const trend *t)
{
    return t->envelope.levels[t->envelope.count - 1].size;
}

static bool same_direction(const strand *a, const strand *b)
{
    return a->parameter == b->parameter && a->size == b->size;
}

/* By state, then by growth, and then by how far it goes. */
static bool is_more_alarming(const trend *a, const trend *b)
{
    if (a->state != b->state)
        return a->state > b->state;
    if (fabs(a->growth.estimate - b->growth.estimate) > ROUNDING)
        return a->growth.estimate > b->growth.estimate;
    return largest_size(a) >= largest_size(b);
}

static void keep_most_alarming(trend_list *list)
{
    slong kept = 0;
    for (slong i = 0; i < list->count; i++) {
        trend next = list->items[i];
        if (kept == 0 || !same_direction(&list->items[kept - 1].envelope, &next.envelope)) {
            list->items[kept++] = next;
            continue;
        }
        trend *held = list->items + kept - 1;
        bool replaces = is_more_alarming(&next, held);
        flint_free((replaces ? held : &next)->envelope.levels);
        *held = replaces ? next : *held;
    }
    list->count = kept;
}

trend_list trends_find(const ratio_query *query, double tolerance, bool timed)
{
    trend_list list = {.strands = strands_find(query)};
    find_envelopes(&list);
    double tests = 0;
    for (slong i = 0; i < list.count; i++)
        tests += is_testable(list.items + i);
    for (slong i = 0; i < list.count; i++)
        if (is_testable(list.items + i))
            test(list.items + i, tolerance, timed ? TIME_WOBBLE : COUNT_WOBBLE,
                 RISK * fmin(1, USUAL_TESTS / tests));
        else if (rises_steeply(list.items + i, tolerance))
            list.items[i].state = TREND_UNSURE;
    keep_most_alarming(&list);
    return list;
}

void trends_clear(trend_list *list)
{
    for (slong i = 0; i < list->count; i++)
        flint_free(list->items[i].envelope.levels);
    flint_free(list->items);
    strands_clear(&list->strands);
    *list = (trend_list){0};
}

const trend *trend_along(const trend_list *list, const strand *like)
{
    for (slong i = 0; i < list->count; i++)
        if (same_direction(&list->items[i].envelope, like))
            return list->items + i;
    return NULL;
}

trend_state trends_worst(const trend_list *list)
{
    trend_state worst = TREND_UNTESTED;
    for (slong i = 0; i < list->count; i++)
        worst = FLINT_MAX(worst, list->items[i].state);
    return worst;
}

const char *trend_state_name(trend_state state)
{
    static const char *const names[] = {"untested", "bounded", "unsure", "growing"};
    return names[state];
}

char *trend_name(const trend *t, const table *trials)
{
    const char *size = column_symbol(table_name(trials, t->envelope.size));
    bool by_variables =
        t->envelope.parameter != t->envelope.size &&
        t->envelope.parameter == table_column(trials, column_name(COLUMN_VARIABLES));
    return string_format(by_variables ? "%s by n" : "%s", size);
}
