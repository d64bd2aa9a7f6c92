#include "algorithms/groebner/newton/equations.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/modulus.h"
#include "algorithms/ring/loop.h"

/* A proper divisor of m: m over a variable if that is known, and otherwise about its square root.
 * The last variable is the cheapest factor, since most monogenic factors are along it. */
static void choose_factor(exponent *out, const exponent *m, const equations *E)
{
    slong n = E->variables, odd = 0;
    monomial_set(out, m, n);
    for (slong i = n - 1; i >= 0; i--) {
        out[i]--;
        if (out[i] >= 0 && monomial_table_find(&E->monomials, out) >= 0)
            return;
        out[i]++;
    }
    slong half = monomial_degree(m, n) / 2;
    for (slong i = 0; i < n; i++)
        half -= m[i] / 2;
    for (slong i = 0; i < n; i++)
        out[i] = m[i] / 2 + (m[i] % 2 && odd++ < half);
}

static slong number_monomial(equations *E, const exponent *m)
{
    slong index = monomial_table_find(&E->monomials, m), factors[2] = {0}, depth = 0;
    if (index >= 0)
        return index;
    if (monomial_degree(m, E->variables) > 1) {
        exponent divisor[LIMIT_VARIABLES];
        choose_factor(divisor, m, E);
        factors[0] = number_monomial(E, divisor);
        for (slong i = 0; i < E->variables; i++)
            divisor[i] = m[i] - divisor[i];
        factors[1] = number_monomial(E, divisor);
        depth = 1 + FLINT_MAX(E->products[factors[0]].depth, E->products[factors[1]].depth);
    }
    index = monomial_table_insert(&E->monomials, m);
    E->products = array_grow(E->products, &E->capacity, index, sizeof *E->products);
    E->products[index] = (monomial_product){factors[0], factors[1], depth};
    E->depth = FLINT_MAX(E->depth, depth);
    return index;
}

/* Writes f, or its derivative if `variable` is not negative, from term `at`; returns its end. */
static slong add_polynomial(equations *E, slong at, const poly *f, slong variable, const algebra *A,
                            const ring *R)
{
    slong n = A->variables;
    slong *sorted = monomials_sorted(f->exponents, f->length, n, ORDER_DEGREVLEX);
    scalar c;
    fmpq_init(&c);
    for (slong t = 0; t < f->length; t++) {
        exponent m[LIMIT_VARIABLES];
        monomial_set(m, poly_monomial(f, sorted[t], A), n);
        scalar_set_si(&c, variable < 0 ? 1 : m[variable]--, A->field);
        if (fmpq_is_zero(&c))
            continue;
        scalar_mul(&c, &c, f->coefficients + sorted[t], A->field);
        E->negative[at] = fmpq_sgn(&c) < 0; /* so that a short coefficient stays short */
        fmpq_abs(&c, &c);
        ring_set_scalar(vec_at(E->coefficients, at, R), &c, 0, R);
        if (!vec_is_zero(vec_at(E->coefficients, at, R), 1, R))
            E->places[at++] = number_monomial(E, m);
    }
    fmpq_clear(&c);
    flint_free(sorted);
    return at;
}

void equations_init(equations *E, const ideal *scaled, const ring *R)
{
    const poly *F = scaled->elements.items;
    slong n = scaled->elements.count, terms = 0;
    for (slong i = 0; i < n; i++)
        terms += (n + 1) * F[i].length;
    *E = (equations){.variables = n,
                     .negative = array_new(terms, sizeof(bool)),
                     .starts = array_new(n * (n + 1) + 1, sizeof(slong)),
                     .places = array_new(terms, sizeof(slong)),
                     .coefficients = vec_new(terms, R)};
    monomial_table_init(&E->monomials, n);
    exponent m[LIMIT_VARIABLES] = {0};
    number_monomial(E, m);
    for (slong i = 0; i < n; m[i++] = 0) {
        m[i] = 1;
        number_monomial(E, m);
    }
    for (slong r = 0; r < n * (n + 1); r++)
        E->starts[r + 1] = add_polynomial(E, E->starts[r], F + (r < n ? r : r / n - 1),
                                          r < n ? -1 : r % n, &scaled->algebra, R);
    if (E->starts[n * (n + 1)] <= SPARSE_USES * E->monomials.count)
        return;
    for (slong t = 0; t < E->starts[n * (n + 1)]; t++)
        if (E->negative[t])
            vec_neg(vec_at(E->coefficients, t, R), vec_at(E->coefficients, t, R), 1, R);
    flint_free(E->negative);
    E->negative = NULL;
}

void equations_clear(equations *E)
{
    monomial_table_clear(&E->monomials);
    flint_free(E->products);
    flint_free(E->starts);
    flint_free(E->places);
    flint_free(E->coefficients);
    flint_free(E->negative);
}

/* The values of the monomials on a monogenic factor. */
typedef struct {
    const monogenic *monogenic;
    packing packing;
    limb *square;    /* of q; made when a product first needs it */
    modulus reducer; /* by that square; likewise */
    matrix values;
    packed *factors; /* made when a product first needs them */
} monomial_values;

/* Without its leading 1. */
static const limb *square_of(monomial_values *V)
{
    const ring *R = V->packing.ring;
    slong degree = monogenic_degree(V->monogenic);
    if (V->square)
        return V->square;
    V->square = vec_new(2 * degree, R);
    limb *q = vec_new(degree + 1, R);
    vec_set(q, monogenic_modulus(V->monogenic, R), degree, R);
    ring_set_power(vec_at(q, degree, R), 0, R);
    vec_convolve(V->square, 2 * degree, q, degree + 1, q, degree + 1, R);
    flint_free(q);
    return V->square;
}

/* The value of monomial `index` is z times that of monomial `from`. */
static void shift_value(monomial_values *V, slong index, slong from)
{
    const ring *R = V->packing.ring;
    slong length = V->values.columns;
    limb *out = matrix_row(&V->values, index, R);
    const limb *in = matrix_row(&V->values, from, R), *top = vec_at(in, length - 1, R);
    vec_set(vec_at(out, 1, R), in, length - 1, R);
    if (!vec_is_zero(top, 1, R))
        vec_submul(out, square_of(V), length, top, R);
}

static void want_factor(slong *wanted, slong *count, slong index, const monomial_values *V)
{
    bool known = V->factors[index].length > 0;
    for (slong k = 0; k < *count; k++)
        known |= wanted[k] == index;
    if (!known)
        wanted[(*count)++] = index;
}

/* Packs the factors that these products lack in one call, which the threads share. */
static void pack_factors(monomial_values *V, const slong *indices, slong count, const equations *E)
{
    slong wanted[2 * MONOMIAL_BATCH], fresh = 0;
    for (slong j = 0; j < count; j++) {
        want_factor(wanted, &fresh, E->products[indices[j]].left, V);
        want_factor(wanted, &fresh, E->products[indices[j]].right, V);
    }
    matrix rows;
    matrix_init_rows(&rows, &V->values, wanted, fresh, V->packing.ring);
    packed *made = packed_rows_new(&rows, &V->packing);
    for (slong k = 0; k < fresh; k++)
        V->factors[wanted[k]] = made[k];
    flint_free(made);
    matrix_clear(&rows);
}

/* Of up to MONOMIAL_BATCH monomials whose factors are known. */
static void multiply_batch(monomial_values *V, const slong *indices, slong count,
                           const equations *E)
{
    const ring *R = V->packing.ring;
    packed left[MONOMIAL_BATCH], right[MONOMIAL_BATCH];
    slong length = V->values.columns;
    pack_factors(V, indices, count, E);
    for (slong j = 0; j < count; j++) {
        left[j] = V->factors[E->products[indices[j]].left];
        right[j] = V->factors[E->products[indices[j]].right];
        length = FLINT_MAX(length, left[j].length + right[j].length - 1);
    }
    matrix products;
    matrix_init(&products, count, length, R);
    packed_multiply(&products, 0, &(packed_sums){left, right, .terms = 1, .right_step = 1},
                    &V->packing);
    if (length > V->values.columns) {
        if (V->reducer.degree == 0)
            modulus_init(&V->reducer, square_of(V), V->values.columns, V->values.columns - 1, R);
        modulus_divide(&products, &V->reducer);
    }
    for (slong j = 0; j < count; j++)
        vec_set(matrix_row(&V->values, indices[j], R), matrix_row(&products, j, R),
                V->values.columns, R);
    matrix_clear(&products);
}

static void init_monomial_values(matrix *out, const equations *E, const monogenic *P, const ring *R)
{
    slong count = E->monomials.count, length = 2 * monogenic_degree(P);
    slong longest = E->depth > 1 ? length : FLINT_MAX(length / 2, 2); /* of a factor */
    monomial_values V = {P, packing_new(1, longest, longest, R->precision, R),
                         .factors = array_new(count, sizeof(packed))};
    matrix_init(&V.values, count, length, R);
    ring_set_power(V.values.entries, 0, R);
    for (slong i = 0; i < E->variables; i++)
        monogenic_coordinate(matrix_row(&V.values, i + 1, R), P, i, R);
    slong z = monogenic_is_along(P, E->variables - 1) ? E->variables : -1; /* as a monomial */
    for (slong depth = 1; depth <= E->depth; depth++)
        for (slong next = 0; next < count && meter_tick(R->meter, 0, next, count) == STATUS_OK;) {
            slong indices[MONOMIAL_BATCH], taken = 0;
            for (; next < count && taken < MONOMIAL_BATCH; next++)
                if (E->products[next].depth == depth && E->products[next].right == z)
                    shift_value(&V, next, E->products[next].left);
                else if (E->products[next].depth == depth)
                    indices[taken++] = next;
            if (taken > 0)
                multiply_batch(&V, indices, taken, E);
        }
    *out = V.values;
    packed_rows_free(V.factors, count);
    modulus_clear(&V.reducer);
    flint_free(V.square);
}

typedef struct {
    const equations *equations;
    const limb *coefficients;
    const matrix *values, *out;
    workers workers;
    slong first, end; /* of the rows under way */
} sparse_sums;

static void add_sparse_terms(void *context, slong member)
{
    const sparse_sums *S = context;
    const equations *E = S->equations;
    const ring *R = S->workers.rings + member;
    for (slong r = S->first + member; r < S->end; r += S->workers.count)
        for (slong t = E->starts[r]; t < E->starts[r + 1]; t++) {
            const limb *value = matrix_row(S->values, E->places[t], R);
            slong length = S->values->columns;
            while (length > 0 && vec_is_zero(vec_at(value, length - 1, R), 1, R))
                length--;
            (E->negative[t] ? vec_submul : vec_addmul)(matrix_row(S->out, r, R), value, length,
                                                       vec_at(S->coefficients, t, R), R);
        }
}

/* In turns of as many rows as there are variables. */
static void sum_sparse(matrix *out, const limb *coefficients, const matrix *values,
                       const equations *E, const ring *R)
{
    sparse_sums S = {E, coefficients, values, out, .first = 0};
    workers_init(&S.workers, E->variables, R);
    for (; S.first < out->rows && !meter_tick(R->meter, 0, S.first, out->rows); S.first = S.end) {
        S.end = S.first + E->variables;
        slong products = (E->starts[S.end] - E->starts[S.first]) * values->columns;
        loop_run((loop){.each = add_sparse_terms,
                        .context = &S,
                        .workers = &S.workers,
                        .cycles = (double)(4 * products * R->width)},
                 S.workers.like->meter);
    }
    workers_clear(&S.workers);
}

static void sum_dense(matrix *out, const limb *coefficients, const matrix *values,
                      const equations *E, const ring *R)
{
    panel *encoded = panel_from_matrix(values, R);
    for (slong r = 0; r < out->rows && !meter_tick(R->meter, 0, r, out->rows); r++)
        panel_addmul(matrix_row(out, r, R), encoded, vec_at(coefficients, E->starts[r], R),
                     E->places + E->starts[r], E->starts[r + 1] - E->starts[r]);
    panel_free(encoded);
}

void equations_evaluate(matrix *out, const equations *E, const monogenic *P, const ring *R,
                        const ring *top)
{
    slong count = E->variables * (E->variables + 1);
    matrix values;
    init_monomial_values(&values, E, P, R);
    limb *coefficients = vec_new(E->starts[count], R);
    vec_convert(coefficients, R, E->coefficients, top, E->starts[count], 0);
    matrix_init(out, count, values.columns, R);
    (E->negative ? sum_sparse : sum_dense)(out, coefficients, &values, E, R);
    flint_free(coefficients);
    matrix_clear(&values);
}
