#include "algorithms/fglm/slopes/spectrum.h"

#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/gauss.h"

/* The least monic polynomial that is prime to the residue of chi. */
static void choose_filter(spectrum *s, const limb *chi, slong degree, const ring *R)
{
    s->degree = 1;
    s->filter[1] = 1;
    if (!fmpz_abs_fits_ui(R->field->p)) { /* nearly any will do */
        s->filter[0] = UWORD(0x9e3779b97f4a7c15) * (ulong)R->precision;
        return;
    }
    ulong p = fmpz_get_ui(R->field->p);
    ring k;
    ring_init(&k, R->field, 1, R->meter);
    nmod_poly_t residue, q, common;
    nmod_poly_init(residue, p);
    nmod_poly_init(q, p);
    nmod_poly_init(common, p);
    for (slong j = 0; j <= degree; j++) {
        limb digit = 0;
        vec_convert(&digit, &k, vec_at(chi, j, R), R, 1, 0);
        nmod_poly_set_coeff_ui(residue, j, digit);
    }
    nmod_poly_set_coeff_ui(q, 1, 1);
    for (nmod_poly_gcd(common, q, residue); nmod_poly_degree(common) > 0 && residue->length > 0;
         nmod_poly_gcd(common, q, residue)) {
        slong j = 0, top = nmod_poly_degree(q);
        for (; j < top && q->coeffs[j] == p - 1; j++)
            q->coeffs[j] = 0;
        if (j < top) {
            q->coeffs[j]++;
        } else {
            q->coeffs[top] = 0;
            nmod_poly_set_coeff_ui(q, top + 1, 1);
        }
    }
    s->degree = nmod_poly_degree(q);
    memcpy(s->filter, q->coeffs, (size_t)q->length * sizeof(ulong));
    nmod_poly_clear(residue);
    nmod_poly_clear(q);
    nmod_poly_clear(common);
    ring_clear(&k);
}

/* Counts the roots of y's characteristic polynomial of valuation `rim` or more, and returns the
 * valuation of the last of the others. If `rim` is 0, it also picks the filter. */
static slope look_at_roots(spectrum *s, cut *c, slope rim, slong digits)
{
    const ring *R = &c->module->ring;
    matrix stored = module_matrix(c->module, c->variable);
    slong size = stored.rows;
    ring low;
    ring_init(&low, R->field,
              digits + (s->power - 1) * s->scale + ceil_div(size * rim.numerator, rim.denominator),
              R->meter);
    matrix T, y;
    matrix_init_convert(&T, &low, &stored, R);
    matrix_init_raised(&y, &T, s->power, &low);
    limb *chi = vec_new(size + 1, &low);
    matrix_charpoly(chi, &y, s->scale, &low);
    c->small_count = newton_small_roots(chi, size, rim, &low);
    c->big_count = size - c->small_count;
    slope last = newton_last_big_slope(chi, size, c->small_count, rim, &low);
    if (c->big_count > 0 && last.numerator * rim.denominator == rim.numerator * last.denominator)
        /* The polygon is too steep to show. */
        last = (slope){rim.numerator * c->big_count - rim.denominator * FLINT_MAX(digits / 4, 1),
                       rim.denominator * c->big_count};
    if (rim.numerator == 0 && !R->meter->stop)
        choose_filter(s, chi, c->small_count, &low);
    flint_free(chi);
    matrix_clear(&T);
    matrix_clear(&y);
    ring_clear(&low);
    return last;
}

void spectrum_find(spectrum *out, cut *c, slong digits)
{
    slong D = c->bound.denominator;
    *out = (spectrum){.power = 1, .scale = c->bound.numerator / D};
    slope rim = {c->bound.numerator % D, D}, last = look_at_roots(out, c, rim, digits);
    if (rim.numerator > 0 && c->small_count > 0 && c->big_count > 0) {
        /* The simplest fraction that parts the two kinds. */
        while (out->power * rim.numerator / D * last.denominator <= out->power * last.numerator)
            out->power++;
        out->scale = out->power * c->bound.numerator / D;
        last = look_at_roots(out, c, (slope){0, 1}, digits * out->power);
    }
    out->fall = (slope){-last.numerator, last.denominator};
}
