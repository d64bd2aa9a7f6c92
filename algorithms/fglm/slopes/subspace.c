#include "algorithms/fglm/slopes/subspace.h"

#include "algorithms/core/random.h"
#include "algorithms/core/thresholds.h"
#include "algorithms/linalg/ball.h"
#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/gauss.h"

/* Initialises out to π^(scale·degree)·q(y), transposed. */
static void init_filtered(matrix *out, const cut *c, const spectrum *s)
{
    const ring *R = &c->ring;
    matrix stored = module_matrix(c->module, c->variable), lifted, T, y;
    matrix_init_convert(&lifted, R, &stored, &c->module->ring);
    matrix_init_transpose(&T, &lifted, R);
    matrix_clear(&lifted);
    matrix_init_raised(&y, &T, s->power, R);
    matrix_clear(&T);
    limb *q = vec_new(s->degree + 1, R);
    scalar coefficient;
    fmpq_init(&coefficient);
    for (slong j = 0; j <= s->degree; j++) {
        fmpq_set_ui(&coefficient, s->filter[j], 1);
        ring_set_scalar(vec_at(q, j, R), &coefficient, s->scale * (s->degree - j), R);
    }
    matrix_init_evaluate(out, q, s->degree, &y, R);
    fmpq_clear(&coefficient);
    flint_free(q);
    matrix_clear(&y);
}

/* Short entries, which make a cheap product. */
static void init_random_rows(matrix *out, slong rows, slong columns, const ring *R)
{
    random_state rng = random_seeded((uint64_t)R->precision);
    bool laurent = R->field->kind == FIELD_LAURENT;
    slong limbs = laurent ? FLINT_MIN(R->width, 8) : 1;
    ulong bound = UWORD(1) << 20;
    if (laurent || (R->precision < 20 && fmpz_cmp_ui(R->field->p, bound) < 0))
        bound = fmpz_get_ui(R->field->p);
    matrix_init(out, rows, columns, R);
    for (slong k = 0; k < rows * columns; k++)
        for (slong l = 0; l < limbs; l++)
            vec_at(out->entries, k, R)[l] = random_word(&rng) % bound;
}

/* The filter q is a unit at the small eigenvalues and large at the big ones. So the powers of
 * q(y)^-1 keep their size on the small eigenspace, and tend to zero on the other. Far points only
 * fade faster, and each squaring doubles the digits. */
static bool by_inverse_powers(cut *c, const spectrum *s, slong digits, slong margin)
{
    const module *M = c->module;
    const ring *R = &c->ring;
    slong size = M->frame.dimension, pole = s->degree * s->scale;
    slong excess = pole - c->bound.numerator / c->bound.denominator;
    ring_init(&c->ring, M->ring.field, digits + excess + margin, M->ring.meter);
    matrix filtered, inverse;
    init_filtered(&filtered, c, s);
    bool found = matrix_init_inverse(&inverse, &filtered, pole + margin / 2, R);
    matrix_clear(&filtered);
    ball power = {0}, rows = {0};
    if (found)
        ball_init(&power, R, &inverse, R);
    matrix_clear(&inverse);
    if (!found)
        return false;

    /* A squaring pays while it spares more than a matrix's worth of rows. */
    slong steps =
        ceil_div((digits + margin / 2) * s->fall.denominator, s->degree * s->fall.numerator);
    for (; steps / 2 * c->small_count > size && !meter_tick(R->meter, 0, 0, 0);
         steps = ceil_div(steps, 2)) {
        power.digits = R->precision;
        ball_multiply(&power, &power, R);
    }
    init_random_rows(&rows.mantissa, c->small_count, size, R);
    for (slong step = 0; step < steps && !meter_tick(R->meter, 0, step, steps); step++) {
        rows.digits = power.digits = R->precision;
        ball_multiply(&rows, &power, R);
    }
    ball_clear(&power);
    c->rows = rows.mantissa;
    return true;
}

/* Reduced rows [1 V] annihilate the rows [-V^t 1]. */
static void init_annihilator(matrix *out, const matrix *rows, const slong *pivots, const ring *R)
{
    slong size = rows->columns;
    bool *is_pivot = array_new(size, sizeof *is_pivot);
    for (slong i = 0; i < rows->rows; i++)
        is_pivot[pivots[i]] = true;
    matrix_init(out, size - rows->rows, size, R);
    for (slong column = 0, k = 0; column < size; column++) {
        if (is_pivot[column])
            continue;
        for (slong i = 0; i < rows->rows; i++)
            vec_neg(matrix_at(out, k, pivots[i], R), matrix_at(rows, i, column, R), 1, R);
        ring_set_power(matrix_at(out, k++, column, R), 0, R);
    }
    flint_free(is_pivot);
}

/* The matrix itself turns any rows towards the big eigenspace. Reducing them at each step keeps the
 * nearest of its eigenvalues within the digits. */
static bool by_direct_powers(cut *c, slong steps, slong digits)
{
    const module *M = c->module;
    const ring *R = &c->ring;
    ring_init(&c->ring, M->ring.field, digits, M->ring.meter);
    matrix stored = module_matrix(M, c->variable), T, rows;
    matrix_init_convert(&T, R, &stored, &M->ring);
    init_random_rows(&rows, c->big_count, T.rows, R);
    slong *pivots = array_new(c->big_count, sizeof *pivots);
    bool found = true;
    for (slong step = 0; step < steps && found; step++) {
        matrix before = rows;
        matrix_init_product(&rows, &before, &T, R);
        matrix_clear(&before);
        found = !meter_tick(R->meter, 0, step, steps) && matrix_reduce_rows(&rows, pivots, R);
    }
    if (found)
        init_annihilator(&c->rows, &rows, pivots, R);
    flint_free(pivots);
    matrix_clear(&rows);
    matrix_clear(&T);
    return found;
}

bool subspace_find(cut *c, const spectrum *s, slong digits, slong margin)
{
    slong size = c->module->frame.dimension, big = c->big_count;
    slong steps =
        ceil_div((digits + margin / 2) * s->power * s->fall.denominator, s->fall.numerator);
    double products = (double)steps * (double)(big * (size + 3 * big)) / (double)(size * size);
    return products < INVERSE_POWERS_PRODUCTS ? by_direct_powers(c, steps, digits)
                                              : by_inverse_powers(c, s, digits, margin);
}
