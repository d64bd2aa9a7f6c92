#include "algorithms/groebner/newton/scaled.h"

#include "algorithms/linalg/span_mod_pi.h"

/* Bounds on the search for one combination, and on the replacements of one generator. */
enum { MOST_MULTIPLES = 1500, MOST_REPLACEMENTS = 16 };

/* out = f at the radii of A, as a polynomial of Gauss valuation 0 on the unit polydisc. */
static void scale(poly *out, const poly *f, const algebra *A)
{
    slong valuation = poly_valuation(f, A);
    poly_set(out, f, A);
    for (slong t = 0; t < f->length; t++)
        scalar_shift(out->coefficients + t, f->coefficients + t,
                     -valuation - algebra_weight(A, poly_monomial(f, t, A)), A->field);
}

void scaled_init(ideal *out, const tate_generators *F)
{
    *out = (ideal){.algebra = F->algebra, .precision = PRECISION_EXACT};
    out->algebra.radii = LOG_RADII_ZERO;
    for (slong i = 0; i < F->count; i++)
        scale(poly_list_append(&out->elements), F->items[i], &F->algebra);
}

void scaled_init_mod_pi(ideal *out, const ideal *scaled, const field *mod_pi)
{
    const algebra *A = &scaled->algebra;
    *out = (ideal){.algebra = {mod_pi, A->variables, LOG_RADII_INFINITE, ORDER_DEGREVLEX},
                   .precision = PRECISION_EXACT};
    for (slong i = 0; i < scaled->elements.count; i++) {
        poly *f = poly_list_append(&out->elements);
        poly_set(f, scaled->elements.items + i, A);
        poly_truncate(f, 1, A);
    }
}

typedef struct {
    slong generator;
    exponent shift[LIMIT_VARIABLES];
} shifted_generator;

/* The multiples of the other generators whose leads can meet a term of one, or of one of them. */
typedef struct {
    const ideal *mod_pi;
    monomial_table monomials;
    shifted_generator *rows;
    slong count, capacity;
} multiple_set;

static const exponent *shifted(exponent *out, const poly *f, slong t, const shifted_generator *by,
                               const algebra *A)
{
    for (slong v = 0; v < A->variables; v++)
        out[v] = poly_monomial(f, t, A)[v] + by->shift[v];
    return out;
}

static void add_row(multiple_set *M, shifted_generator row)
{
    const poly *f = M->mod_pi->elements.items + row.generator;
    exponent m[LIMIT_VARIABLES];
    for (slong t = 0; t < f->length; t++)
        monomial_table_insert(&M->monomials, shifted(m, f, t, &row, &M->mod_pi->algebra));
    M->rows = array_grow(M->rows, &M->capacity, M->count, sizeof *M->rows);
    M->rows[M->count++] = row;
}

/* Row 0 is the generator itself. False if there are too many. */
static bool multiple_set_init(multiple_set *M, const ideal *mod_pi, slong target)
{
    const algebra *A = &mod_pi->algebra;
    slong count = mod_pi->elements.count;
    *M = (multiple_set){.mod_pi = mod_pi};
    monomial_table_init(&M->monomials, A->variables);
    add_row(M, (shifted_generator){.generator = target});
    const exponent *leads[LIMIT_VARIABLES];
    for (slong j = 0; j < count; j++)
        leads[j] =
            poly_monomial(mod_pi->elements.items + j, poly_lead(mod_pi->elements.items + j, A), A);
    for (slong k = 0; k < M->monomials.count; k++)
        for (slong j = 0; j < count; j++) {
            const exponent *m = monomial_table_at(&M->monomials, k);
            if (j == target || !monomial_divides(leads[j], m, A->variables))
                continue;
            if (M->count + M->monomials.count > 2L * MOST_MULTIPLES)
                return false;
            shifted_generator row = {.generator = j};
            for (slong v = 0; v < A->variables; v++)
                row.shift[v] = m[v] - leads[j][v];
            add_row(M, row);
        }
    return true;
}

/* Sets weights, with weights[0] = 1, for which the rows add up to zero. False if there are none. */
static bool find_relation(limb *weights, const multiple_set *M, const ring *k)
{
    slong width = M->monomials.count, size = width + M->count;
    span_mod_pi span;
    span_mod_pi_init(&span, size, k);
    limb *v = vec_new(size, k);
    bool dependent = false;
    for (slong r = M->count - 1; r >= 0 && meter_tick(k->meter, 0, 0, 0) == STATUS_OK; r--) {
        const poly *f = M->mod_pi->elements.items + M->rows[r].generator;
        exponent m[LIMIT_VARIABLES];
        vec_zero(v, size, k);
        v[width + r] = 1;
        for (slong t = 0; t < f->length; t++) {
            shifted(m, f, t, M->rows + r, &M->mod_pi->algebra);
            ring_set_scalar(v + monomial_table_find(&M->monomials, m), f->coefficients + t, 0, k);
        }
        vec_set(v, span_mod_pi_sift(&span, v, 0, size, k), size, k);
        if (!vec_is_zero(v, width, k))
            span_mod_pi_add(&span, v, 0, size, k);
        else
            dependent = r == 0;
    }
    vec_set(weights, v + width, M->count, k);
    flint_free(v);
    span_mod_pi_clear(&span);
    return dependent;
}

static void combine(poly *out, const limb *weights, const multiple_set *M, const ideal *scaled)
{
    const algebra *A = &scaled->algebra;
    scalar weight, c;
    fmpq_init(&weight);
    fmpq_init(&c);
    for (slong r = 0; r < M->count; r++) {
        const poly *f = scaled->elements.items + M->rows[r].generator;
        fmpz_set_ui(fmpq_numref(&weight), weights[r]);
        for (slong t = 0; t < f->length && weights[r] != 0; t++) {
            exponent m[LIMIT_VARIABLES];
            scalar_mul(&c, &weight, f->coefficients + t, A->field);
            poly_push(out, &c, shifted(m, f, t, M->rows + r, A), A);
        }
    }
    poly_collect(out, A);
    fmpq_clear(&c);
    fmpq_clear(&weight);
}

/* Returns the power of π that it divided by, or 0. */
static slong replace(ideal *scaled, slong target, const ring *k)
{
    ideal mod_pi;
    scaled_init_mod_pi(&mod_pi, scaled, k->field);
    multiple_set M;
    poly rest = {0};
    bool small = multiple_set_init(&M, &mod_pi, target);
    limb *weights = vec_new(M.count, k);
    if (small && find_relation(weights, &M, k))
        combine(&rest, weights, &M, scaled);
    slong valuation = rest.length > 0 ? poly_valuation(&rest, &scaled->algebra) : 0;
    if (valuation > 0)
        scale(scaled->elements.items + target, &rest, &scaled->algebra);
    poly_clear(&rest);
    flint_free(weights);
    flint_free(M.rows);
    monomial_table_clear(&M.monomials);
    poly_list_clear(&mod_pi.elements);
    return valuation;
}

slong scaled_uncover(ideal *scaled, const field *mod_pi, meter *cost)
{
    ring k;
    ring_init(&k, mod_pi, 1, cost);
    slong loss = 0;
    for (slong round = 0, before = -1; round < MOST_REPLACEMENTS && loss > before; round++) {
        before = loss;
        for (slong i = scaled->elements.count - 1; i >= 0; i--)
            loss += replace(scaled, i, &k);
    }
    ring_clear(&k);
    return loss;
}
