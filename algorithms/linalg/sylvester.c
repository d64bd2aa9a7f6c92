/* On a few digits, the sum Σ A^j·R·D^(-j-1) is doubled by squares of A and of D^-1. The digits then
 * come by halves, as in Dixon lifting, so no square matrix is multiplied with more than a few. */
#include "algorithms/linalg/sylvester.h"

#include "algorithms/linalg/ball.h"
#include "algorithms/linalg/dixon.h"
#include "algorithms/linalg/gauss.h"

/* The sum loses up to POLES_LOST times the pole to rounding. */
enum { MOST_SQUARES = 40, POLES_LOST = 4 };

typedef struct {
    slong pole;
    ladder ladder;
    matrix A[LADDER_MOST_LEVELS], D[LADDER_MOST_LEVELS]; /* from level 1 */
    ring low;                                            /* in place of level 0 */
    slong count;
    ball small[MOST_SQUARES], big[MOST_SQUARES]; /* A^m and D^-m, for m = 1, 2, 4, ... */
} solver;

static void init_square(ball *out, const ball *b, const ring *R)
{
    ball_init_copy(out, b, R);
    out->digits = R->precision;
    ball_multiply(out, out, R);
}

static bool find_squares(solver *s, const matrix *A, const matrix *D, const ring *R)
{
    matrix big, inverse;
    matrix_init_convert(&big, &s->low, D, R);
    ball_init(s->small, &s->low, A, R);
    bool found = matrix_init_inverse(&inverse, &big, s->pole, &s->low);
    ball_init(s->big, &s->low, &inverse, &s->low);
    s->big->valuation -= s->pole;
    matrix_clear(&inverse);
    matrix_clear(&big);
    slong needed = s->ladder.digits[0] + 2 * s->pole;
    for (s->count = 1; found; s->count++) {
        slong k = s->count - 1, fall = s->small[k].valuation + s->big[k].valuation;
        if (2 * fall >= needed)
            return true;
        if (s->count == MOST_SQUARES || fall < -s->low.precision || meter_tick(R->meter, 0, 0, 0))
            break;
        init_square(s->small + k + 1, s->small + k, &s->low);
        init_square(s->big + k + 1, s->big + k, &s->low);
    }
    return false;
}

static void sum_series(matrix *Z, const void *data)
{
    const solver *s = data;
    const ring *R = &s->low, *from = s->ladder.rings;
    matrix U, half, term;
    matrix_init_convert(&term, R, Z, from);
    matrix_init_product(&U, &term, &s->big->mantissa, R);
    matrix_convert(&U, R, &U, R, s->pole + s->big->valuation);
    matrix_init(&half, Z->rows, Z->columns, R);
    for (slong k = 0; k < s->count; k++) {
        matrix_mul(&half, &s->small[k].mantissa, &U, R);
        matrix_mul(&term, &half, &s->big[k].mantissa, R);
        matrix_convert(&term, R, &term, R, s->small[k].valuation + s->big[k].valuation);
        matrix_add(&U, &U, &term, R);
    }
    matrix_convert(Z, from, &U, R, 0);
    matrix_clear(&U);
    matrix_clear(&half);
    matrix_clear(&term);
}

static void subtract_image(matrix *Z, const matrix *U, slong level, const void *data)
{
    const solver *s = data;
    matrix_submul(Z, U, s->D + level, s->ladder.rings + level);
    matrix_addmul(Z, s->A + level, U, s->ladder.rings + level);
}

bool matrix_solve_sylvester(matrix *Z, const matrix *A, const matrix *D, slong pole, slong digits,
                            const ring *R)
{
    solver *s = array_new(1, sizeof *s);
    s->pole = pole;
    slong spare = (1 + POLES_LOST) * pole;
    slong lowest = FLINT_MAX(search_precision(R->field) - spare, 2 * pole + 4);
    ladder_init_from(&s->ladder, lowest, digits, pole, R->field, R->meter);
    ring_init(&s->low, R->field, s->ladder.digits[0] + spare, R->meter);
    slong top = s->ladder.top;
    bool found = find_squares(s, A, D, R);
    for (slong level = 1; level <= top && found; level++) {
        matrix_init_convert(s->A + level, s->ladder.rings + level, A, R);
        matrix_init_convert(s->D + level, s->ladder.rings + level, D, R);
    }
    if (found) {
        matrix sides;
        matrix_init_convert(&sides, s->ladder.rings + top, Z, R);
        dixon_solve(&sides, top, digits,
                    &(dixon_system){&s->ladder, pole, sum_series, subtract_image, s});
        matrix_convert(Z, R, &sides, s->ladder.rings + top, 0);
        matrix_clear(&sides);
    }
    for (slong k = 0; k < s->count; k++) {
        ball_clear(s->small + k);
        ball_clear(s->big + k);
    }
    for (slong level = 1; level <= top; level++) {
        matrix_clear(s->A + level);
        matrix_clear(s->D + level);
    }
    ring_clear(&s->low);
    ladder_clear(&s->ladder);
    flint_free(s);
    return found && !R->meter->stop;
}
