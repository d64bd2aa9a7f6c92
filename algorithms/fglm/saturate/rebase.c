/* The lattice's basis is diag(η^g)·Q with Q unimodular. Conjugating by Q loses nothing. The gauges
 * then cost their spread, and scaling a variable to the new radii costs its threshold. Only the
 * rows of Q that are not unit vectors take products. */
#include "algorithms/fglm/saturate/rebase.h"

#include "algorithms/linalg/gauss.h"

typedef struct {
    slong gauge;
    slong row;    /* of the lattice; -1 for a unit vector */
    slong column; /* its pivot */
} basis_vector;

typedef struct {
    const module *in;
    const log_radii *target;
    basis_vector *vectors; /* sorted by weight and then by gauge */
    slong *pivots;         /* of the lattice's rows, in increasing order */
    matrix rows;           /* those rows, in the order of the vectors */
    matrix inverse;        /* the rows of the inverse of Q at those pivots; the others are units */
} change;

/* The new basis vector is π^scale times the row, and has this weight. */
static slong gauge_scale(slong gauge, slong D)
{
    return ceil_div(gauge, D);
}

static slong gauge_weight(slong gauge, slong D)
{
    return D * gauge_scale(gauge, D) - gauge;
}

static int compare_vectors(const void *left, const void *right, void *denominator)
{
    const basis_vector *a = left, *b = right;
    slong D = *(const slong *)denominator;
    slong x = gauge_weight(a->gauge, D), y = gauge_weight(b->gauge, D);
    if (x == y && (a->row < 0) != (b->row < 0))
        return a->row < 0 ? 1 : -1;
    if (x == y) {
        x = a->row < 0 ? a->column : a->row;
        y = a->row < 0 ? b->column : b->row;
    }
    return (x > y) - (x < y);
}

static void list_vectors(change *c, const echelon *lattice)
{
    slong size = lattice->rows.columns, count = lattice->rank, D = lattice->denominator;
    bool *is_pivot = array_new(size, sizeof *is_pivot);
    c->vectors = array_new(size, sizeof *c->vectors);
    c->pivots = array_new(count, sizeof *c->pivots);
    for (slong k = 0; k < count; k++) {
        c->vectors[k] = (basis_vector){lattice->info[k].gauge, k, lattice->info[k].pivot};
        is_pivot[lattice->info[k].pivot] = true;
    }
    for (slong column = 0, pivots = 0; column < size; column++)
        if (is_pivot[column])
            c->pivots[pivots++] = column;
        else
            c->vectors[count++] = (basis_vector){0, -1, column};
    qsort_r(c->vectors, (size_t)size, sizeof *c->vectors, compare_vectors, &D);
    flint_free(is_pivot);
}

/* With the pivots first, Q = [U X; 0 1], whose inverse starts with the rows U^-1·[1 -X]. */
static void change_init(change *c, const echelon *lattice)
{
    const ring *R = &c->in->ring;
    slong size = lattice->rows.columns, count = lattice->rank;
    list_vectors(c, lattice);
    matrix_init(&c->rows, count, size, R);
    matrix_init(&c->inverse, count, size, R);
    for (slong a = 0, k = 0; a < size; a++)
        if (c->vectors[a].row >= 0) {
            vec_convert(matrix_row(&c->rows, k, R), R,
                        matrix_row(&lattice->rows, c->vectors[a].row, lattice->ring), lattice->ring,
                        size, 0);
            ring_set_power(matrix_at(&c->inverse, k++, a, R), 0, R);
        }
    for (slong a = 0; a < size; a++)
        for (slong k = 0; k < count && c->vectors[a].row < 0; k++)
            vec_neg(matrix_at(&c->inverse, k, a, R),
                    matrix_at(&c->rows, k, c->vectors[a].column, R), 1, R);
    matrix square;
    matrix_init_columns(&square, &c->rows, c->pivots, count, R);
    matrix_solve(&c->inverse, &square, R);
    matrix_clear(&square);
}

static void init_left_product(matrix *out, const change *c, const matrix *a)
{
    const ring *R = &c->in->ring;
    matrix images;
    matrix_init_product(&images, &c->rows, a, R);
    matrix_init(out, a->rows, a->columns, R);
    for (slong i = 0, k = 0; i < a->rows; i++)
        vec_set(matrix_row(out, i, R),
                c->vectors[i].row < 0 ? matrix_row(a, c->vectors[i].column, R)
                                      : matrix_row(&images, k++, R),
                a->columns, R);
    matrix_clear(&images);
}

/* Initialises out to a·Q^-1. */
static void init_right_quotient(matrix *out, const matrix *a, const change *c)
{
    const ring *R = &c->in->ring;
    matrix at_pivots;
    matrix_init_columns(&at_pivots, a, c->pivots, c->rows.rows, R);
    matrix_init(out, a->rows, a->columns, R);
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->columns; j++)
            if (c->vectors[j].row < 0)
                vec_set(matrix_at(out, i, j, R), matrix_at(a, i, c->vectors[j].column, R), 1, R);
    matrix_addmul(out, &at_pivots, &c->inverse, R);
    matrix_clear(&at_pivots);
}

/* Writes π^shift·v, given in the rows of Q, in the new basis. False unless it has this weight. */
static bool rescale(limb *out, const limb *v, slong shift, slong weight, const change *c,
                    const module *M)
{
    const ring *from = &c->in->ring;
    slong size = M->frame.dimension, D = c->target->denominator;
    for (slong start = 0, end = 0; start < size; start = end) {
        while (end < size && c->vectors[end].gauge == c->vectors[start].gauge)
            end++;
        slong total = shift - gauge_scale(c->vectors[start].gauge, D);
        slong least = (M->frame.weights[start] < weight) - total;
        if (least > 0 && vec_valuation(vec_at(v, start, from), end - start, from) < least)
            return false;
        vec_convert(vec_at(out, start, &M->ring), &M->ring, vec_at(v, start, from), from,
                    end - start, total);
    }
    return true;
}

static bool conjugate(module *out, slong variable, const change *c)
{
    const ring *R = &c->in->ring;
    const frame *F = &out->frame;
    slong D = c->target->denominator;
    matrix stored = module_matrix(c->in, variable), half, whole;
    init_left_product(&half, c, &stored);
    init_right_quotient(&whole, &half, c);
    slong scale = ceil_div(-module_threshold(c->in, variable, c->target), D);
    bool integral = true;
    for (slong a = 0; a < F->dimension && integral; a++) {
        slong weight = F->weights[a];
        slong shift =
            scale - frame_wraps(F, variable, weight) + gauge_scale(c->vectors[a].gauge, D);
        integral = rescale(matrix_row(&out->rows, variable * F->dimension + a, &out->ring),
                           matrix_row(&whole, a, R), shift, frame_next_weight(F, variable, weight),
                           c, out);
    }
    matrix_clear(&half);
    matrix_clear(&whole);
    return integral;
}

static slong proved_digits(const module *in, const log_radii *target, const echelon *lattice)
{
    slong rank = lattice->rank, size = in->frame.dimension;
    if (size == 0)
        return in->precision;
    slong highest = rank == size ? lattice->info[rank - 1].gauge : 0;
    slong loss = 0, spread = rank > 0 ? highest - lattice->info[0].gauge : 0;
    for (slong i = 0; i < in->frame.variables; i++)
        loss = FLINT_MAX(loss, spread + module_threshold(in, i, target));
    return in->precision - ceil_div(loss, target->denominator);
}

bool rebase(module *out, const module *in, const log_radii *target, const echelon *lattice)
{
    slong n = in->frame.variables, size = in->frame.dimension;
    slong precision = proved_digits(in, target, lattice);
    if (precision < 1)
        return false;
    change c = {.in = in, .target = target};
    change_init(&c, lattice);
    slong *weights = array_new(size, sizeof *weights);
    for (slong a = 0; a < size; a++)
        weights[a] = gauge_weight(c.vectors[a].gauge, target->denominator);
    frame F;
    frame_init(&F, target, n, size, weights, NULL);
    module_init(out, &F, n * size, in->ring.precision, in->ring.field, in->ring.meter);
    out->precision = precision;
    out->place = BASIS_IN_BALL;

    matrix old_one = {in->one, 1, size, size}, one;
    init_right_quotient(&one, &old_one, &c);
    bool integral = rescale(out->one, one.entries, 0, 0, &c, out);
    for (slong i = 0; i < n && integral; i++)
        integral = !meter_tick(in->ring.meter, 0, i, n) && conjugate(out, i, &c);
    if (!integral)
        module_clear(out);
    matrix_clear(&one);
    matrix_clear(&c.rows);
    matrix_clear(&c.inverse);
    flint_free(c.vectors);
    flint_free(c.pivots);
    flint_free(weights);
    return integral;
}
