#include "algorithms/groebner/redundant/redundant.h"

#include <flint/fmpq_vec.h>

#include "algorithms/fglm/module/module.h"
#include "algorithms/groebner/redundant/guess.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/ring/fraction.h"

/* A combination may cancel terms up to this many degrees above its own. */
enum { MOST_EXCESS = 8 };
enum { FIRST_DIGITS = 16, PRODUCT_WORK = 200 };

typedef struct {
    const multiple_matrix *matrix;
    const algebra *algebra; /* at log-radii 0 */
    slong *equations;       /* by column: its place among the pivots, from 1; or 0 */
    scalar *weights;        /* by row; that of row 0 is -1 */
    meter *cost;
} relation;

/* Solves for the weights on the pivots. A quarter of the digits is left for their poles, and a
 * quarter for the loss. */
static bool guess_weights(relation *L, const ring *R)
{
    const multiple_matrix *M = L->matrix;
    slong size = M->count - 1, spare = R->precision / 4;
    slong *shifts = array_new(M->count, sizeof *shifts);
    matrix a, b;
    matrix_init(&a, size, size, R);
    matrix_init(&b, size, 1, R);
    for (slong r = 0; r <= size; r++) {
        const poly *f = multiple_source(M, r);
        shifts[r] = (r == 0 ? spare : 0) - poly_valuation(f, L->algebra);
        for (slong t = 0; t < f->length; t++) {
            slong i = L->equations[M->rows[r].columns[t]] - 1;
            if (i >= 0)
                ring_set_scalar(r == 0 ? matrix_row(&b, i, R) : matrix_at(&a, i, r - 1, R),
                                f->coefficients + t, shifts[r], R);
        }
    }
    bool fits = matrix_solve(&b, &a, R);
    for (slong r = 1; r <= size && fits; r++) {
        scalar *weight = L->weights + r;
        ring_get_scalar(weight, matrix_row(&b, r - 1, R), 0, R);
        scalar_truncate(weight, weight, R->precision - spare, R->field);
        fits = !fmpq_is_zero(weight) && guess_fraction(weight, R->precision - spare, R->field);
        scalar_shift(weight, weight, shifts[r] - shifts[0], R->field);
    }
    matrix_clear(&a);
    matrix_clear(&b);
    flint_free(shifts);
    return fits;
}

/* The proof. If it fails, *is_solution says whether it fails only outside the pivots. */
static bool adds_up_to_zero(bool *is_solution, const relation *L)
{
    const multiple_matrix *M = L->matrix;
    const field *k = L->algebra->field;
    slong width = M->monomials.count;
    scalar *sums = _fmpq_vec_init(width + 1), *product = sums + width;
    for (slong r = 0; r < M->count && !L->cost->stop; r++) {
        const poly *f = multiple_source(M, r);
        for (slong t = 0; t < f->length; t++) {
            scalar *sum = sums + M->rows[r].columns[t];
            scalar_mul(product, L->weights + r, f->coefficients + t, k);
            scalar_add(sum, sum, product, k);
        }
        meter_tick(L->cost, (uint64_t)(f->length * PRODUCT_WORK), r, M->count);
    }
    bool vanishes = !L->cost->stop;
    *is_solution = true;
    for (slong c = 0; c < width; c++) {
        vanishes = vanishes && fmpq_is_zero(sums + c);
        *is_solution = *is_solution && (fmpq_is_zero(sums + c) || !L->equations[c]);
    }
    _fmpq_vec_clear(sums, width + 1);
    return vanishes;
}

/* The system is invertible, as its image is, so enough digits give its one solution. */
static bool prove_relation(const multiple_matrix *M, const slong *pivots, const algebra *A,
                           meter *cost)
{
    relation L = {M, A, array_new(M->monomials.count, sizeof(slong)), _fmpq_vec_init(M->count),
                  cost};
    for (slong r = 1; r < M->count; r++)
        L.equations[pivots[r]] = r;
    scalar_set_si(L.weights, -1, A->field);
    failure ignored;
    bool proved = false, is_solution = M->count == 1;
    for (slong digits = FIRST_DIGITS;
         !is_solution && !cost->stop && digits <= LIMIT_PRECISION &&
         module_check_size(M->count, M->count, digits, A->field, &ignored) == STATUS_OK;
         digits *= 2) {
        ring R;
        ring_init(&R, A->field, digits, cost);
        proved = guess_weights(&L, &R) && adds_up_to_zero(&is_solution, &L);
        ring_clear(&R);
    }
    _fmpq_vec_clear(L.weights, M->count);
    flint_free(L.equations);
    return proved;
}

static bool is_combination(const poly_list *generators, slong target, slong excess,
                           const algebra *A, const image_field *F, meter *cost)
{
    multiple_matrix M;
    bool found = multiple_matrix_init(&M, generators, target, excess, A, cost);
    slong *pivots = array_new(M.count, sizeof *pivots);
    found = found && guess_relation(pivots, &M, F, cost) && prove_relation(&M, pivots, A, cost);
    flint_free(pivots);
    multiple_matrix_clear(&M);
    return found;
}

/* The generators of highest degree come first, and then the longest, so that the simplest stay. */
static slong *order_of_trial(const poly_list *generators, const algebra *A)
{
    exponent *sizes = array_new(2 * generators->count, sizeof *sizes);
    for (slong j = 0; j < generators->count; j++) {
        sizes[2 * j] = (exponent)-poly_degree(generators->items + j, A);
        sizes[2 * j + 1] = (exponent)-generators->items[j].length;
    }
    slong *order = monomials_sorted(sizes, generators->count, 2, ORDER_LEX);
    flint_free(sizes);
    return order;
}

bool redundant_drop(ideal *generators, meter *cost)
{
    poly_list *list = &generators->elements;
    algebra A = generators->algebra;
    A.radii = LOG_RADII_ZERO;
    slong *order = order_of_trial(list, &A);
    random_state rng = random_seeded(0);
    bool dropped = false;
    for (slong excess = 0; excess <= MOST_EXCESS && !dropped && !cost->stop; excess++) {
        image_field F;
        image_init(&F, A.field, &rng);
        for (slong k = 0; k < list->count && !cost->stop; k++)
            if (list->items[order[k]].length > 0 &&
                is_combination(list, order[k], excess, &A, &F, cost)) {
                poly_clear(list->items + order[k]);
                dropped = true;
            }
        image_clear(&F);
    }
    flint_free(order);
    return dropped;
}
