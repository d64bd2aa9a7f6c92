#include "algorithms/poly/division/growth.h"

#include <math.h>

#include "algorithms/poly/division/dividend.h"

enum { CLEAR_DIGITS = 4, CLEAR_WORK = 30000000, CLEAR_TERMS = 50000 };

/* A longer coefficient counts as several terms. */
enum { WORDS_OF_A_TERM = 16 };
#define ADVISED_FRACTION 0.2

bool growth_is_clear(const growth *g)
{
    return g->earlier.digits > 0 && g->last.digits > g->earlier.digits &&
           g->last.digits >= CLEAR_DIGITS &&
           (g->last.work >= CLEAR_WORK || g->last.terms >= CLEAR_TERMS);
}

/* A size that starts only after the first digits looks steeper than it is, the more so the fewer
 * digits there are. The power is lowered for that, so as not to refuse what can be done. */
static double extrapolate(double earlier, double last, const growth *g, slong digits)
{
    double base = (double)g->last.digits;
    double power = log((last + 1) / (earlier + 1)) / log(base / (double)g->earlier.digits);
    power *= 1 - 1 / base;
    return last * pow((double)digits / base, FLINT_MAX(power, 0));
}

static slong width_at(slong digits, const field *k)
{
    double bits = k->kind == FIELD_LAURENT ? FLINT_BITS : fmpz_dlog(k->p) / log(2);
    return (slong)ceil((double)digits * bits / FLINT_BITS);
}

static double price_at(slong width)
{
    return (double)(width * DIVIDEND_TERM_WORK) + (double)work_of_product(width, width);
}

double growth_fraction(const growth *g, slong digits, const field *k)
{
    slong width = width_at(digits, k);
    double price = g->last.work / (g->last.products + 1) - price_at(width_at(g->last.digits, k)) +
                   price_at(width);
    double work = price * extrapolate(g->earlier.products, g->last.products, g, digits);
    double terms = extrapolate(g->earlier.terms, g->last.terms, g, digits);
    double size = terms * fmax((double)width / WORDS_OF_A_TERM, 1);
    return fmax(work / (double)GROWTH_MOST_WORK, size / GROWTH_MOST_TERMS);
}

slong growth_reach(const growth *g, slong wanted, const field *k)
{
    if (!growth_is_clear(g) || wanted <= g->last.digits || growth_fraction(g, wanted, k) <= 1)
        return wanted;
    slong low = g->last.digits, high = wanted;
    while (high - low > 1) {
        slong middle = (low + high) / 2;
        *(growth_fraction(g, middle, k) <= ADVISED_FRACTION ? &low : &high) = middle;
    }
    return low;
}
