/* The search for the larger lattice proves nothing. Its basis diag(π^g)·Q, with Q unimodular, is
 * taken as exact, and the matrices are then checked to be integral in it. */
#include "algorithms/fglm/saturate/saturate.h"
#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/ladder.h"
#include "algorithms/points/piece.h"

typedef struct {
    matrix rows, inverse; /* Q */
    slong *gauges;        /* g, which does not decrease */
    slong width;
} lattice;

static void lattice_clear(lattice *L)
{
    matrix_clear(&L->rows);
    matrix_clear(&L->inverse);
    flint_free(L->gauges);
}

/* Adds the powers of a/π^pole to the standard lattice, twice as many in each round. False as soon
 * as the lattice is wider than `widest`. */
static bool add_powers(saturation *S, const matrix *a, slong pole, slong widest, const ring *from)
{
    const ring *R = &S->ring;
    matrix identity;
    matrix_init_power(&identity, S->dimension, 0, R);
    for (slong k = 0; k < S->dimension; k++)
        echelon_add(&S->lattice, matrix_row(&identity, k, R), 0, R->precision);
    matrix_clear(&identity);
    echelon_reduce(&S->lattice);

    scaled_map power = {.gauge = -pole};
    ball_init(&power.matrix, R, a, from);
    bool grows = true, narrow = true;
    for (slong terms = 1; terms < S->dimension && grows && narrow; terms *= 2) {
        if (terms > 1) {
            ball_multiply(&power.matrix, &power.matrix, R);
            power.gauge *= 2;
        }
        grows = saturation_extend(S, &power, 1, 0);
        narrow = S->lattice.rank == 0 || -S->lattice.info[0].gauge <= widest;
    }
    ball_clear(&power.matrix);
    return narrow;
}

/* Leaves the lattice zeroed if it is wider than `widest`. */
static void find_lattice(lattice *L, const matrix *a, slong pole, slong widest, const ring *R,
                         context *ctx)
{
    slong size = a->rows, digits = search_precision(R->field);
    slong most = digits + 4 * (slong)(FLINT_BIT_COUNT(size) + 1) * (widest + pole + 2);
    for (bool narrow = true; narrow && !L->gauges && digits <= most && !ctx->meter.stop;
         digits *= 2) {
        saturation S = {.ctx = ctx, .dimension = size};
        ring_init(&S.ring, R->field, digits, R->meter);
        echelon_init(&S.lattice, size, 1, &S.ring);
        narrow = add_powers(&S, a, pole, widest, R);
        if (narrow && S.lattice.rank == size && S.lattice.noise > 0) {
            matrix settled = echelon_settled(&S.lattice);
            matrix_init_convert(&L->rows, R, &settled, &S.ring);
            L->gauges = array_new(size, sizeof *L->gauges);
            for (slong k = 0; k < size; k++)
                L->gauges[k] = S.lattice.info[k].gauge;
            L->width = L->gauges[size - 1] - L->gauges[0];
        }
        echelon_clear(&S.lattice);
        ring_clear(&S.ring);
    }
}

/* Replaces a, known to `digits`, by a/π^pole in the new basis. Returns the digits that are left, or
 * 0 if it is not provably integral. */
static slong rewrite(matrix *a, slong digits, slong pole, const lattice *L, const ring *R)
{
    if (digits <= L->width + pole)
        return 0;
    matrix left;
    matrix_init_product(&left, &L->rows, a, R);
    matrix_mul(a, &left, &L->inverse, R);
    matrix_clear(&left);
    for (slong first = 0, last = 0; first < a->columns; first = last) {
        while (last < a->columns && L->gauges[last] == L->gauges[first])
            last++;
        for (slong i = 0; i < a->rows; i++) {
            limb *run = matrix_at(a, i, first, R);
            slong shift = L->gauges[i] - L->gauges[first] - pole;
            if (shift < 0 && vec_valuation(run, last - first, R) < -shift)
                return 0;
            vec_shift(run, run, last - first, shift, R);
        }
    }
    return digits - L->width - pole;
}

slong piece_zoom(matrix *out, piece *P, slong variable, slope by, context *ctx)
{
    const ring *R = &P->ring;
    const coordinate *x = P->coordinates + variable;
    slong pole = by.numerator, digits = 0;
    *out = (matrix){0};
    if (x->digits <= pole)
        return 0;
    matrix_init_raised(out, &x->map, by.denominator, R);
    if (matrix_valuation(out, R) >= pole) {
        matrix_convert(out, R, out, R, -pole);
        return x->digits - pole;
    }
    lattice L = {0};
    find_lattice(&L, out, pole, x->digits - pole - 1, R, ctx);
    if (L.gauges && matrix_init_inverse(&L.inverse, &L.rows, 0, R))
        digits = rewrite(out, x->digits, pole, &L, R);
    if (digits > 0) {
        flint_free(P->one);
        P->one = NULL;
    }
    for (coordinate *y = P->coordinates; digits > 0 && y < P->coordinates + P->variables; y++)
        y->digits = rewrite(&y->map, y->digits, 0, &L, R);
    lattice_clear(&L);
    return digits;
}
