/* The levels at the large end are fitted by a power of the size times a factor that fades to 1, for
 * each of a list of such factors. Each fit gives Student's law for the exponent, and these are
 * mixed by how well the fits do and how usual their factors are. */
#include "harness/analysis/stats/growth.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <math.h>

enum { WINDOW_SIZES = 5, WINDOW_SPAN = 64, STRENGTHS = 24, BISECTIONS = 30 };
static const double ROUNDING = 1e-9, NEGLIGIBLE = 2e-5;
static const double WOBBLE_FREEDOM = 2, MISFIT_RISK = 0.05, HIGH_RISK = 0.05;
/* The turn of a factor lies up to e^TURN_RANGE below the largest size. */
static const double TURN_RANGE = 6;
/* The exponent may be this much above the slope that is left without the steepest step. */
static const double STEP_ALLOWANCE = 0.1;
/* Over a range shorter than this factor, a slow climb shows no bend and passes for a power. The
 * lower limit gives way for that, by SHORT_ALLOWANCE over the shortest range. */
static const double FULL_SPAN = 16, SHORT_ALLOWANCE = 0.3;
/* The most of the quantity that a subtracted term takes, at the least size. */
static const double MOST_SUBTRACTED = 0.95;

/* (1 + (turn/size)^order)^exponent, or for an exponent of 0, 1 - (turn/size)^order. */
typedef struct {
    double order, exponent, prior;
} fading;

static const double PRIOR_OF_NONE = 0.3;
static const fading fadings[] = {
    /* a term of lower order, added or subtracted */
    {1, 1, 0.16},
    {0.5, 1, 0.08},
    {1, 0, 0.08},
    {0.5, 0, 0.08},
    /* a climb to a ceiling, from gentle to abrupt */
    {0.5, -1, 0.04},
    {1, -1, 0.16},
    {1, -2, 0.02},
    {2, -0.5, 0.04},
    {2, -1, 0.02},
    {4, -0.25, 0.02},
};
enum { CURVES = 1 + STRENGTHS * sizeof fadings / sizeof *fadings };

typedef struct {
    const level *levels;
    slong count;
    double centre, spread; /* the mean of the sizes, and their sum of squares about it */
} window;

typedef struct {
    double slope, squares, weight, error;
} curve;

double level_size(const level *l)
{
    double size = exp(l->size);
    return fabs(size - round(size)) < ROUNDING * size ? round(size) : size;
}

static bool spans(const level *first, const level *last, double factor)
{
    return last->size - first->size > log(factor) - ROUNDING;
}

bool growth_is_measurable(const level *levels, slong count)
{
    return count >= GROWTH_LEAST_SIZES && spans(levels, levels + count - 1, GROWTH_SPAN);
}

/* The last levels: at least `least` of them if there are as many, and as far back as `factor`. */
static window window_of(const level *levels, slong count, slong least, double factor)
{
    slong first = FLINT_MAX(count - least, 0);
    while (first > 0 && !spans(levels + first, levels + count - 1, factor))
        first--;
    window w = {levels + first, count - first, 0, 0};
    for (slong j = 0; j < w.count; j++)
        w.centre += w.levels[j].size / (double)w.count;
    for (slong j = 0; j < w.count; j++)
        w.spread += pow(w.levels[j].size - w.centre, 2);
    return w;
}

/* The logarithm of a factor. A `remoteness` near 1 puts its turn far below the largest size. */
static double fade(const fading *f, double remoteness, double size, const window *w)
{
    if (f->exponent == 0)
        return log1p(-MOST_SUBTRACTED * remoteness * exp(f->order * (w->levels->size - size)));
    double turn = w->levels[w->count - 1].size - TURN_RANGE * remoteness;
    return f->exponent * log1p(exp(f->order * (turn - size)));
}

/* Least squares for a line, once the factor, if any, is divided out. */
static curve fit(const window *w, const fading *f, double remoteness)
{
    size_t count = (size_t)w->count;
    double *sizes = array_new(2 * w->count, sizeof(double)), *values = sizes + count, unused[4];
    for (size_t j = 0; j < count; j++) {
        sizes[j] = w->levels[j].size;
        values[j] = w->levels[j].value - (f ? fade(f, remoteness, sizes[j], w) : 0);
    }
    curve line = {0};
    gsl_fit_linear(sizes, 1, values, 1, count, unused, &line.slope, unused + 1, unused + 2,
                   unused + 3, &line.squares);
    flint_free(sizes);
    return line;
}

/* Returns the least sum of squares. A turn near the largest size is held to be rare: it looks like
 * a power, and allowing it freely would leave nothing refutable. */
static double fit_all(curve *curves, const window *w)
{
    curves[0] = fit(w, NULL, 0);
    curves[0].weight = PRIOR_OF_NONE;
    double best = curves[0].squares;
    for (int i = 1; i < CURVES; i++) {
        const fading *f = fadings + (i - 1) / STRENGTHS;
        double remoteness = ((i - 1) % STRENGTHS + 0.5) / STRENGTHS;
        curves[i] = fit(w, f, remoteness);
        curves[i].weight =
            f->prior / STRENGTHS * (f->exponent == 0 ? 1 : fmin(1, 1.5 * remoteness));
        best = fmin(best, curves[i].squares);
    }
    return best;
}

/* Turns the priors into the weights of the mixture, and returns its degrees of freedom. Replicates
 * say how noisy a level is, and nothing of steps between levels, so they count only if they
 * explain what the best curve leaves. */
static double weigh(curve *curves, double best, const window *w, scatter noise, double wobble)
{
    double own = (double)w->count - 2, total = 0;
    double freedom = own + WOBBLE_FREEDOM, known = WOBBLE_FREEDOM * wobble * wobble;
    if (noise.variance > 0 &&
        gsl_cdf_fdist_Q(best / own / noise.variance, own, noise.freedom) > MISFIT_RISK) {
        known += noise.variance * noise.freedom;
        freedom += noise.freedom;
    }
    for (curve *c = curves; c < curves + CURVES; c++) {
        c->weight *= pow((known + c->squares) / (known + best), -freedom / 2);
        c->error = sqrt((known + c->squares) / freedom / w->spread);
        total += c->weight;
    }
    for (curve *c = curves; c < curves + CURVES; c++)
        c->weight /= total;
    return freedom;
}

static double quantile(const curve *curves, double freedom, double chance)
{
    double low = INFINITY, high = -INFINITY, t = gsl_cdf_tdist_Pinv(chance, freedom);
    for (const curve *c = curves; c < curves + CURVES; c++)
        if (c->weight > NEGLIGIBLE) {
            low = fmin(low, c->slope + t * c->error);
            high = fmax(high, c->slope + t * c->error);
        }
    for (int i = 0; i < BISECTIONS && high - low > NEGLIGIBLE; i++) {
        double middle = (low + high) / 2, below = 0;
        for (const curve *c = curves; c < curves + CURVES; c++)
            if (c->weight > NEGLIGIBLE)
                below += c->weight * gsl_cdf_tdist_P((middle - c->slope) / c->error, freedom);
        if (isnan(below))
            return NAN;
        *(below < chance ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

/* The slope from end to end without the steepest step, since one jump is no growth. */
static double sustained_slope(const window *w)
{
    const level *first = w->levels, *last = first + w->count - 1;
    double steepest = -INFINITY, width = 0;
    for (const level *l = first; l < last; l++) {
        double slope = (l[1].value - l->value) / (l[1].size - l->size);
        width = slope > steepest ? l[1].size - l->size : width;
        steepest = fmax(slope, steepest);
    }
    return (last->value - first->value - steepest * width) / (last->size - first->size - width);
}

interval growth_measure(const level *levels, slong count, scatter noise, double wobble, double risk)
{
    window all = window_of(levels, count, WINDOW_SIZES, WINDOW_SPAN);
    curve curves[CURVES];
    double best = fit_all(curves, &all), freedom = weigh(curves, best, &all, noise, wobble);
    double middle = quantile(curves, freedom, 0.5);

    /* A curve may foretell less growth than the last sizes show, but never more. */
    window end = window_of(levels, count, GROWTH_LEAST_SIZES, GROWTH_SPAN);
    window last = window_of(levels, count, 2, 2);
    double seen = fmax(fit(&end, NULL, 0).slope, fit(&last, NULL, 0).slope), deviation = 0;
    for (const curve *c = curves; c < curves + CURVES; c++)
        deviation += c->weight * c->error * sqrt(all.spread / end.spread);
    interval growth = {middle, quantile(curves, freedom, risk),
                       quantile(curves, freedom, 1 - HIGH_RISK)};
    if (isnan(growth.estimate + growth.low + growth.high)) /* GSL failed, which fmin would hide */
        return (interval){NAN, NAN, NAN};
    growth.estimate = fmin(growth.estimate, seen);
    growth.high = fmin(growth.high, seen + gsl_cdf_tdist_Qinv(HIGH_RISK, freedom) * deviation);
    growth.low = fmin(fmin(growth.low, growth.estimate), sustained_slope(&end) + STEP_ALLOWANCE);
    double span = levels[count - 1].size - levels->size;
    growth.low -= SHORT_ALLOWANCE * fmax(0, log(FULL_SPAN) / span - 1);
    return growth;
}
