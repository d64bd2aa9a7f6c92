#include "generators/variants.h"

#include "algorithms/poly/flat.h"

slong least_valuation(const exponent *m, const exponent *other, bool strictly, const algebra *A)
{
    slong excess = algebra_weight(A, m) - algebra_weight(A, other);
    return ceil_div(excess + strictly, A->radii.denominator);
}

slong least_valuation_below(const exponent *m, const exponent *other, const algebra *A)
{
    return least_valuation(m, other, monomial_compare(m, other, A->variables, A->order) >= 0, A);
}

/* The flat algebra in which errors are measured. */
static algebra error_algebra(const recipe *r)
{
    return flat_algebra_at(&r->source,
                           r->source.radii.infinite ? &LOG_RADII_ZERO : &r->source.radii);
}

/* The scaled Gauss valuation of the error of f, known to `digits`. At infinite radii f is monic. */
static slong error_bound(const poly *f, slong digits, const recipe *r)
{
    const algebra A = error_algebra(r);
    return (r->source.radii.infinite ? 0 : poly_valuation(f, &A)) + digits * algebra_digit(&A);
}

void perturb_tails(ideal *I, const recipe *r)
{
    const algebra measure = error_algebra(r), *A = &measure;
    random_state rng = recipe_stream(r, STREAM_PERTURBATION + (uint64_t)r->perturbation);
    scalar noise;
    fmpq_init(&noise);
    for (poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++) {
        slong lead = poly_lead(f, &I->algebra), bound = error_bound(f, r->known, r);
        for (slong t = 0; t < f->length; t++) {
            slong weight = algebra_weight(A, poly_monomial(f, t, A));
            random_digits(&noise, &rng, t == lead ? 0 : r->precision - r->known, A->field);
            scalar_shift(&noise, &noise, ceil_div(bound + weight, A->radii.denominator), A->field);
            scalar_add(f->coefficients + t, f->coefficients + t, &noise, A->field);
        }
        poly_collect(f, A);
    }
    fmpq_clear(&noise);
}

void drop_unknown_digits(ideal *I, const recipe *r)
{
    const algebra A = error_algebra(r);
    for (poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++)
        poly_truncate(f, error_bound(f, I->precision, r), &A);
}

/* out += c·m·f, with like terms left apart. */
static void push_multiple(poly *out, const scalar *c, const exponent *m, const poly *f,
                          const algebra *A)
{
    exponent product[LIMIT_VARIABLES];
    scalar term;
    fmpq_init(&term);
    for (slong t = 0; t < f->length; t++) {
        for (slong i = 0; i < A->variables; i++)
            product[i] = m[i] + poly_monomial(f, t, A)[i];
        scalar_mul(&term, c, f->coefficients + t, A->field);
        poly_push(out, &term, product, A);
    }
    fmpq_clear(&term);
}

/* The least v for which π^v·m·g is below the leading term of f. */
static slong multiplier_valuation(const exponent *m, const poly *g, const poly *f, const algebra *A)
{
    slong g_lead = poly_lead(g, A), f_lead = poly_lead(f, A);
    exponent product[LIMIT_VARIABLES];
    for (slong i = 0; i < A->variables; i++)
        product[i] = m[i] + poly_monomial(g, g_lead, A)[i];
    return least_valuation_below(product, poly_monomial(f, f_lead, A), A) +
           scalar_valuation(f->coefficients + f_lead, A->field) -
           scalar_valuation(g->coefficients + g_lead, A->field);
}

/* Adds to `out` a multiple of g by one random term of each degree up to the extra degree. With
 * `below`, the terms are as large as they can be while the multiple stays below its leading term.
 */
static void add_multiple(poly *out, const poly *g, const poly *below, random_state *rng,
                         const recipe *r)
{
    const algebra flat = flat_algebra(&r->source), *A = &flat;
    scalar c;
    fmpq_init(&c);
    for (slong degree = 0; degree <= r->extra_degree; degree++) {
        exponent m[LIMIT_VARIABLES] = {0};
        for (slong k = 0; k < degree; k++)
            m[random_between(rng, 0, r->source.variables - 1)]++;
        random_unit(&c, rng, r->is_exact ? 2 : r->precision, A->field);
        if (below)
            scalar_shift(&c, &c, multiplier_valuation(m, g, below, A), A->field);
        push_multiple(out, &c, m, g, A);
    }
    flat_reduce(out, A, NULL);
    fmpq_clear(&c);
}

/* Among polynomials, no term of higher degree is below the leading one. So there the extra degree
 * goes into one redundant element. */
void unreduce(ideal *basis, const recipe *r)
{
    const algebra *A = &basis->algebra;
    random_state rng = recipe_stream(r, STREAM_UNREDUCE);
    poly_list old = {0};
    poly_list_set(&old, &basis->elements, A);
    if (A->radii.infinite)
        poly_list_append(&basis->elements);
    for (slong i = A->radii.infinite ? old.count : 0; i < basis->elements.count; i++) {
        const poly *below = i < old.count ? old.items + i : NULL;
        for (const poly *g = old.items; g < old.items + old.count; g++)
            if (g->length > 0 && (!below || below->length > 0))
                add_multiple(basis->elements.items + i, g, below, &rng, r);
    }
    poly_list_clear(&old);
}
