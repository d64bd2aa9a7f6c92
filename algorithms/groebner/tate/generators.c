#include "algorithms/groebner/tate/generators.h"

#include <math.h>

#include "algorithms/poly/staircase.h"

/* The greatest weight at the target of a monomial on which an element of a polynomial basis can be
 * wrong: one of its tail, or one of the staircase that is below its lead. */
static slong heaviest_tail(const poly *f, const monomial_table *stairs, const algebra *A,
                           const algebra *target)
{
    const exponent *lead = poly_monomial(f, poly_lead(f, A), A);
    slong heaviest = 0;
    for (slong k = 0; k < f->length + stairs->count; k++) {
        const exponent *m =
            k < f->length ? poly_monomial(f, k, A) : monomial_table_at(stairs, k - f->length);
        if (algebra_weight(target, m) > heaviest &&
            monomial_compare(m, lead, A->variables, A->order) < 0)
            heaviest = algebra_weight(target, m);
    }
    return heaviest;
}

/* A lower bound on the scaled Gauss valuation, at the target, of the error of f. Shrinking the
 * radii lowers no Gauss valuation. */
static slong error_valuation(const poly *f, const ideal *given, const monomial_table *stairs,
                             const algebra *target)
{
    const algebra *A = &given->algebra;
    slong D = target->radii.denominator, own = A->radii.denominator;
    if (A->radii.infinite)
        return D * (scalar_valuation(f->coefficients + poly_lead(f, A), A->field) +
                    given->precision) -
               heaviest_tail(f, stairs, A, target);
    slong valuation = poly_valuation(f, A), whole = floor_div(valuation, own);
    return D * (whole + given->precision) + ceil_div(D * (valuation - whole * own), own);
}

/* A polynomial basis whose staircase cannot be listed has no bound on its errors. */
static slong known_level(const tate_generators *F, const ideal *given)
{
    const algebra *A = &given->algebra;
    monomial_table corners, stairs;
    monomial_table_init(&corners, A->variables);
    monomial_table_init(&stairs, A->variables);
    slong known = VALUATION_INFINITE;
    if (A->radii.infinite) {
        failure ignored;
        staircase_corners(&corners, NULL, &given->elements, A);
        if (staircase_list(&stairs, &corners, &ignored) != STATUS_OK)
            known = 0;
    }
    for (slong i = 0; i < F->count; i++) {
        slong level =
            error_valuation(F->items[i], given, &stairs, &F->algebra) - tate_generator_origin(F, i);
        known = FLINT_MIN(known, level);
    }
    monomial_table_clear(&stairs);
    monomial_table_clear(&corners);
    return known;
}

void tate_generators_init(tate_generators *out, const ideal *given, const log_radii *target)
{
    const algebra *A = &given->algebra;
    *out = (tate_generators){.algebra = {A->field, A->variables, *target, ORDER_DEGREVLEX},
                             .items = array_new(given->elements.count, sizeof(const poly *)),
                             .known = VALUATION_INFINITE};
    for (slong i = 0; i < given->elements.count; i++)
        if (given->elements.items[i].length > 0)
            out->items[out->count++] = given->elements.items + i;
    if (given->precision < PRECISION_EXACT)
        out->known = known_level(out, given);
}

void tate_generators_init_unscaled(tate_generators *out, const ideal *given,
                                   const log_radii *target)
{
    tate_generators_init(out, given, target);
    out->least = VALUATION_INFINITE;
    for (slong i = 0; i < out->count; i++) {
        slong valuation = poly_valuation(out->items[i], &out->algebra);
        out->least = FLINT_MIN(out->least, valuation);
    }
    out->origins = array_new(out->count, sizeof *out->origins);
    for (slong i = 0; i < out->count; i++)
        out->origins[i] = out->least;
    if (given->precision < PRECISION_EXACT)
        out->known = known_level(out, given);
}

void tate_generators_init_uneven(tate_generators *out, const ideal *given,
                                 const slong *extra_digits, const log_radii *target)
{
    tate_generators_init(out, given, target);
    slong D = target->denominator, *errors = array_new(out->count, sizeof *errors), digits = 1;
    for (slong i = 0; i < out->count; i++) {
        const poly *f = out->items[i];
        errors[i] = error_valuation(f, given, &(monomial_table){0}, &out->algebra) +
                    D * extra_digits[f - given->elements.items];
        slong own = ceil_div(errors[i] - poly_valuation(f, &out->algebra), D);
        digits = FLINT_MAX(digits, own);
    }
    out->known = D * digits;
    for (slong i = 0; i < out->count; i++)
        errors[i] -= out->known;
    out->origins = errors;
    out->uneven = true;
}

void tate_generators_clear(tate_generators *F)
{
    flint_free((void *)F->items);
    flint_free(F->origins);
}

status tate_generators_afford(slong *digits, const tate_generators *F, slong loss, failure *why)
{
    slong D = F->algebra.radii.denominator, left = floor_div(F->known - loss, D);
    *digits = FLINT_MIN(*digits, left);
    if (left >= 1)
        return STATUS_OK;
    return failure_set(why, STATUS_TOO_FEW_DIGITS,
                       "too few digits to decide the staircase: the generators need at least %ld "
                       "more at these radii",
                       1 - left);
}

bool tate_generators_are_basis(const tate_generators *F)
{
    const algebra *A = &F->algebra;
    exponent product[LIMIT_VARIABLES] = {0};
    for (slong i = 0; i < F->count; i++) {
        const exponent *lead = poly_monomial(F->items[i], poly_lead(F->items[i], A), A);
        if (monomial_degree(lead, A->variables) == 0 ||
            !monomial_coprime(product, lead, A->variables))
            return false;
        for (slong v = 0; v < A->variables; v++)
            product[v] += lead[v];
    }
    return F->count == A->variables;
}

static slong scalar_digits(const scalar *c, const field *k)
{
    double bits = (double)(fmpz_bits(fmpq_numref(c)) + fmpz_bits(fmpq_denref(c)));
    double per_digit = k->kind == FIELD_LAURENT ? FLINT_BITS : fmpz_dlog(k->p) / log(2);
    return (slong)(bits / per_digit) + 1;
}

/* A 2×2 determinant of the coefficients can be twice as long as they are, and a power of a small
 * term multiplies its valuation. */
slong tate_generators_size(const tate_generators *F)
{
    const algebra *A = &F->algebra;
    slong longest = 0, spread = 0, degree = 1;
    for (slong i = 0; i < F->count; i++) {
        const poly *f = F->items[i];
        slong valuation = poly_valuation(f, A);
        degree = FLINT_MAX(degree, poly_degree(f, A));
        for (slong t = 0; t < f->length; t++) {
            slong digits = scalar_digits(f->coefficients + t, A->field);
            slong above = ceil_div(poly_term_valuation(f, t, A) - valuation, A->radii.denominator);
            longest = FLINT_MAX(longest, digits);
            spread = FLINT_MAX(spread, above);
        }
    }
    return FLINT_MIN(2 * longest + spread * degree, LIMIT_PRECISION);
}

void tate_unit_ideal(ideal *out, const algebra *A, slong precision)
{
    const exponent constant[LIMIT_VARIABLES] = {0};
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    *out = (ideal){.algebra = *A, .precision = precision};
    poly_push(poly_list_append(&out->elements), one, constant, A);
    fmpq_clear(one);
}
