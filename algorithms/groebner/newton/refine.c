/* Let the generators take the values H·q + R on the monogenic factor, with R = O(π^h), and let J be
 * their Jacobian. Moving the coordinates by w and q by r, both O(π^h), leaves R + J·w - H·r modulo
 * the new q and π^2h. The form ties one coordinate to the others, and r takes its place: this is a
 * square system N over O[z]/(q), invertible also where q has multiple roots.
 *
 * N is inverted modulo π only, and each system is solved by halves of its digits, as in Dixon's
 * method. So a step takes about n²·log h products, and not n³. */
#include "algorithms/groebner/newton/refine.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/fglm/module/module.h"
#include "algorithms/groebner/newton/equations.h"
#include "algorithms/groebner/newton/inverse.h"
#include "algorithms/linalg/dixon.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/modulus.h"
#include "algorithms/ring/jobs.h"

/* N to the digits of one ring of the ladder, which later steps do not change. */
typedef struct {
    modulus q;
    packing packing;
    packed *entries; /* of N; at level 0, of its inverse */
    matrix unpacked; /* in their place at the last level, which is large and serves once */
} level;

typedef struct {
    const ladder *ladder;
    monogenic *monogenic;
    level levels[LADDER_MOST_LEVELS];
} refinement;

/* out = (the level's matrix)·x. */
static void multiply(matrix *out, const matrix *x, const level *at)
{
    const ring *R = at->packing.ring;
    packed *right = packed_rows_new(x, &at->packing);
    matrix product;
    matrix_init(&product, x->rows, 2 * x->columns - 1, R);
    packed_sums sums = {at->entries, right, x->rows, .rows = at->entries ? NULL : &at->unpacked};
    packed_multiply(&product, 0, &sums, &at->packing);
    modulus_divide(&product, &at->q);
    product.columns = x->columns;
    matrix_convert(out, R, &product, R, 0);
    matrix_clear(&product);
    packed_rows_free(right, x->rows);
}

static void times_inverse(matrix *b, const void *data)
{
    multiply(b, b, ((const refinement *)data)->levels);
}

static void subtract_product(matrix *b, const matrix *x, slong l, const void *data)
{
    const refinement *N = data;
    matrix product;
    matrix_init(&product, x->rows, x->columns, N->ladder->rings + l);
    multiply(&product, x, N->levels + l);
    matrix_sub(b, b, &product, N->ladder->rings + l);
    matrix_clear(&product);
}

/* From the values of the equations, whose first n rows are already divided by q. */
static bool level_init(refinement *N, slong l, const matrix *values, const ring *from)
{
    const ring *R = N->ladder->rings + l;
    const monogenic *P = N->monogenic;
    slong n = P->unknowns.rows, degree = monogenic_degree(P), pivot = P->form.pivot;
    level *at = N->levels + l;
    modulus_init(&at->q, monogenic_modulus(P, R), degree, degree, R);
    matrix entries, derivatives = matrix_window(values, n, 0, n * n, 2 * degree, from);
    matrix_init_convert(&entries, R, &derivatives, from);
    modulus_divide(&entries, &at->q);
    entries.columns = degree;
    for (slong i = 0; i < n; i++) {
        limb *tied = matrix_row(&entries, i * n + pivot, R);
        for (slong k = 0; k < n; k++)
            if (k != pivot)
                monogenic_submul_form(matrix_row(&entries, i * n + k, R), tied, P, k, R);
        vec_convert(tied, R, matrix_at(values, i, degree, from), from, degree, 0);
        vec_neg(tied, tied, degree, R);
    }
    bool invertible = l > 0 || invert_modulo(&entries, n, monogenic_modulus(P, R), &at->q);
    at->packing = packing_new(n, degree, degree, l > 0 ? R[-1].precision : 1, R);
    at->unpacked = entries;
    if (l + 1 < N->ladder->top) {
        at->entries = packed_rows_new(&entries, &at->packing);
        matrix_clear(&at->unpacked);
    }
    return invertible;
}

/* From level l - 1 to level l. */
static bool step(refinement *N, slong l, const equations *E)
{
    const ring *R = N->ladder->rings + l;
    monogenic wider = {.form = N->monogenic->form};
    matrix_init_convert(&wider.unknowns, R, &N->monogenic->unknowns, R - 1);
    slong n = E->variables, degree = monogenic_degree(&wider);
    matrix values;
    equations_evaluate(&values, E, &wider, R, N->ladder->rings + N->ladder->top);
    matrix residual = matrix_window(&values, 0, 0, n, 2 * degree, R);
    modulus q;
    modulus_init(&q, monogenic_modulus(&wider, R), degree, degree, R);
    modulus_divide(&residual, &q);
    modulus_clear(&q);
    residual.columns = degree;
    bool sound =
        matrix_valuation(&residual, R) >= R[-1].precision && level_init(N, l - 1, &values, R);
    if (sound) {
        matrix move;
        dixon_correction(&move, &residual, l, R->precision,
                         &(dixon_system){N->ladder, 0, times_inverse, subtract_product, N});
        matrix_sub(&wider.unknowns, &wider.unknowns, &move, R);
        matrix_clear(&move);
    }
    matrix_clear(&values);
    matrix_clear(&N->monogenic->unknowns);
    *N->monogenic = wider;
    return sound && R->meter->stop == STATUS_OK;
}

static bool refine(monogenic *P, const equations *E, const ladder *L)
{
    refinement N = {.ladder = L, .monogenic = P};
    bool sound = true;
    for (slong l = 1; l <= L->top && sound; l++)
        sound = step(&N, l, E);
    for (slong l = 0; l < L->top; l++) {
        modulus_clear(&N.levels[l].q);
        matrix_clear(&N.levels[l].unpacked);
        packed_rows_free(N.levels[l].entries, E->variables * E->variables);
    }
    return sound;
}

typedef struct {
    monogenic_list *monogenics;
    equations equations;
    workers workers;
    ladder *ladders; /* one for each ring of the workers */
} refinery;

static status refine_monogenic(void *context, slong index, slong member)
{
    const refinery *S = context;
    const equations *E = &S->equations;
    const ring *R = S->workers.rings + member;
    monogenic *P = S->monogenics->items + index;
    status code = module_check_size(E->monomials.count + E->variables * (E->variables + 1),
                                    6 * monogenic_degree(P), R->precision, R->field, &(failure){0});
    if (code == STATUS_OK && !refine(P, E, S->ladders + member))
        code = R->meter->stop != STATUS_OK ? R->meter->stop : STATUS_CHECK_FAILED;
    return code;
}

/* By the words of the monomials' values, where those of long coefficients count for more. */
static double monogenic_work(const void *context, slong index)
{
    const refinery *S = context;
    slong width = S->workers.like->width, degree = monogenic_degree(S->monogenics->items + index);
    return MONOMIAL_WORD_WORK *
           (double)(degree * S->equations.monomials.count * width * ceil_div(width, 16));
}

status monogenic_refine_all(monogenic_list *monogenics, const ideal *scaled, const ring *R)
{
    refinery S = {.monogenics = monogenics};
    equations_init(&S.equations, scaled, R);
    workers_init(&S.workers, monogenics->count, R);
    S.ladders = array_new(S.workers.count + 1, sizeof(ladder));
    for (slong i = 0; i <= S.workers.count; i++)
        ladder_init_from(S.ladders + i, 1, R->precision, 0, R->field, S.workers.rings[i].meter);
    status code =
        jobs_run(&(jobs){refine_monogenic, monogenic_work, &S, monogenics->count}, &S.workers);
    for (slong i = 0; i <= S.workers.count; i++)
        ladder_clear(S.ladders + i);
    flint_free(S.ladders);
    workers_clear(&S.workers);
    equations_clear(&S.equations);
    return code;
}
