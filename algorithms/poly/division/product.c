#include "algorithms/poly/division/product.h"

#include "algorithms/core/thresholds.h"

/* The work of finding the place of a product. */
enum { TERM_WORK = 40 };

/* Kronecker's substitution. In each variable, the exponents of a factor are its least one plus a
 * multiple of the step, and `size` such multiples hold those of the product. The offset of a term
 * counts as a last variable. */
typedef struct {
    exponent least[2][LIMIT_VARIABLES];
    slong step[LIMIT_VARIABLES], size[LIMIT_VARIABLES];
    double cells;
} box;

static slong sums_of_offsets(const series_space *S)
{
    return 2 * S->algebra.radii.denominator - 1;
}

/* Where the offsets of two terms add up to a whole digit, that digit moves into the coefficient. */
static void add_product(series *out, const exponent *m, limb *c, slong offsets, series_space *S)
{
    if (offsets >= S->algebra.radii.denominator)
        vec_shift(c, c, 1, 1, &S->ring);
    limb *sum = series_term(out, space_number(S, m), S);
    vec_add(sum, sum, c, 1, &S->ring);
}

static void box_init(box *B, const series *factors, const series_space *S)
{
    B->cells = (double)sums_of_offsets(S);
    for (slong v = 0; v < S->algebra.variables; v++) {
        ulong step = 0;
        slong spread = 0;
        for (int side = 0; side < 2; side++) {
            const series *f = factors + side;
            exponent first = space_monomial(S, f->monomials[0])[v], least = first, most = first;
            for (slong t = 1; t < f->length; t++) {
                exponent e = space_monomial(S, f->monomials[t])[v];
                step = step == 1 ? 1 : n_gcd(step, (ulong)abs(e - first));
                least = FLINT_MIN(least, e);
                most = FLINT_MAX(most, e);
            }
            B->least[side][v] = least;
            spread += most - least;
        }
        B->step[v] = FLINT_MAX((slong)step, 1);
        B->size[v] = spread / B->step[v] + 1;
        B->cells *= (double)B->size[v];
    }
}

/* Returns the length. */
static slong spread_out(limb *out, const series *f, int side, const box *B, const series_space *S)
{
    slong length = 0;
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = space_monomial(S, f->monomials[t]);
        slong cell = 0;
        for (slong v = 0; v < S->algebra.variables; v++)
            cell = cell * B->size[v] + (m[v] - B->least[side][v]) / B->step[v];
        cell = cell * sums_of_offsets(S) + space_offset(S, f->origin, f->monomials[t]);
        vec_set(vec_at(out, cell, &S->ring), vec_at(f->coefficients, t, &S->ring), 1, &S->ring);
        length = FLINT_MAX(length, cell + 1);
    }
    return length;
}

static void multiply_dense(series *out, const series *factors, const box *B, series_space *S)
{
    const ring *R = &S->ring;
    slong cells = (slong)B->cells;
    if ((S->overflow |= meter_tick(R->meter, (uint64_t)(cells * R->width * TERM_WORK), 0, 0) != 0))
        return;
    limb *a = vec_new(3 * cells, R), *b = vec_at(a, cells, R), *c = vec_at(b, cells, R);
    vec_convolve(c, cells, a, spread_out(a, factors, 0, B, S), b,
                 spread_out(b, factors + 1, 1, B, S), R);
    for (slong cell = 0; cell < cells && !S->overflow; cell++) {
        if (vec_is_zero(vec_at(c, cell, R), 1, R))
            continue;
        exponent m[LIMIT_VARIABLES];
        slong rest = cell / sums_of_offsets(S);
        for (slong v = S->algebra.variables - 1; v >= 0; rest /= B->size[v--])
            m[v] = B->least[0][v] + B->least[1][v] + (exponent)(rest % B->size[v] * B->step[v]);
        add_product(out, m, vec_at(c, cell, R), cell % sums_of_offsets(S), S);
    }
    flint_free(a);
}

static void multiply_sparse(series *out, const series *f, const series *g, series_space *S)
{
    const ring *R = &S->ring;
    limb *row = vec_new(g->length, R);
    for (slong s = 0; s < f->length && !S->overflow; s++) {
        vec_scale(row, g->coefficients, g->length, vec_at(f->coefficients, s, R), R);
        slong offset = space_offset(S, f->origin, f->monomials[s]);
        for (slong t = 0; t < g->length; t++) {
            exponent m[LIMIT_VARIABLES];
            for (slong v = 0; v < S->algebra.variables; v++)
                m[v] =
                    space_monomial(S, f->monomials[s])[v] + space_monomial(S, g->monomials[t])[v];
            add_product(out, m, vec_at(row, t, R),
                        offset + space_offset(S, g->origin, g->monomials[t]), S);
        }
        S->overflow |= meter_tick(R->meter, (uint64_t)(g->length * TERM_WORK), s, f->length) != 0;
    }
    flint_free(row);
}

void product_append(poly *out, const poly *f, const poly *g, series_space *S)
{
    series factors[2] = {{.origin = poly_valuation(f, &S->algebra)},
                         {.origin = poly_valuation(g, &S->algebra)}};
    series product = {.origin = factors[0].origin + factors[1].origin};
    series_from_poly(factors, f, S);
    series_from_poly(factors + 1, g, S);
    box B;
    box_init(&B, factors, S);
    double pairs = (double)factors[0].length * (double)factors[1].length;
    if (B.cells * PAIRS_WORTH_A_CELL < pairs &&
        B.cells * (double)S->ring.width <= KRONECKER_MOST_LIMBS)
        multiply_dense(&product, factors, &B, S);
    else
        multiply_sparse(&product, factors, factors + 1, S);
    series_to_poly(out, &product, 0, S);
    series_clear(&product);
    series_clear(factors);
    series_clear(factors + 1);
}
