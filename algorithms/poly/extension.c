#include "algorithms/poly/extension.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

static bool is_irreducible_mod_pi(const extension *E, const field *k)
{
    fmpz_mod_ctx_t residues;
    fmpz_mod_ctx_init(residues, k->p);
    fmpz_mod_poly_t f;
    fmpz_mod_poly_init(f, residues);
    fmpz_mod_poly_set_coeff_ui(f, E->degree, 1, residues);
    scalar digit = {0, 1};
    for (slong j = 0; j < E->degree; j++) {
        scalar_truncate(&digit, E->modulus + j, 1, k);
        fmpz_mod_poly_set_coeff_fmpz(f, j, fmpq_numref(&digit), residues);
    }
    bool irreducible = fmpz_mod_poly_is_irreducible(f, residues);
    fmpq_clear(&digit);
    fmpz_mod_poly_clear(f, residues);
    fmpz_mod_ctx_clear(residues);
    return irreducible;
}

static status classify(extension *E, const field *k, failure *why)
{
    const char *pi = k->kind == FIELD_PADIC ? "p" : "t";
    slong least = VALUATION_INFINITE;
    for (slong j = 0; j < E->degree; j++) {
        slong valuation = scalar_valuation(E->modulus + j, k);
        least = FLINT_MIN(least, valuation);
    }
    E->ramification = least > 0 ? E->degree : 1;
    if (least > 0 ? scalar_valuation(E->modulus, k) == 1
                  : least == 0 && is_irreducible_mod_pi(E, k))
        return STATUS_OK;
    const char *neither = "the modulus is neither unramified nor Eisenstein";
    if (least < 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "%s: once it is monic, a coefficient has %s in its denominator", neither,
                           pi);
    if (least > 0)
        return failure_set(why, STATUS_BAD_INPUT, "%s: %s^2 divides its constant term", neither,
                           pi);
    return failure_set(why, STATUS_BAD_INPUT,
                       "%s: it factors modulo %s, and %s does not divide all its lower "
                       "coefficients",
                       neither, pi, pi);
}

status field_extend(field *k, const poly *f, const char *name, failure *why)
{
    const algebra A = {k, 1, LOG_RADII_INFINITE, ORDER_LEX};
    slong degree = poly_degree(f, &A), lead = poly_lead(f, &A);
    if (degree < 2)
        return failure_set(why, STATUS_BAD_INPUT, "the modulus must have degree 2 or more in %s",
                           name);
    if (degree > LIMIT_EXTENSION_DEGREE)
        return failure_set(why, STATUS_PAST_LIMIT, "the modulus is past the limit of degree %d",
                           LIMIT_EXTENSION_DEGREE);
    extension *E = k->extension = extension_new(degree);
    (void)snprintf(E->name, sizeof E->name, "%s", name);
    for (slong t = 0; t < f->length; t++)
        if (t != lead)
            scalar_div(E->modulus + f->exponents[t], f->coefficients + t, f->coefficients + lead,
                       k);
    return classify(E, k, why);
}
