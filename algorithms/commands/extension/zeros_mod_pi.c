/* Modulo the uniformizer a lex basis is still one, and so is triangular: the zeros are found from
 * the last variable up, each coordinate as a root of a gcd. */
#include "algorithms/commands/extension/zeros_mod_pi.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fq.h>
#include <flint/fq_poly.h>
#include <flint/fq_poly_factor.h>

typedef struct {
    const ideal *basis;
    slong variables;
    fq_ctx_t residues;
    fq_t carry; /* the residue of π/a^e */
    fq_struct zero[LIMIT_VARIABLES];
} solver;

static void lowest_digit(fmpz_t out, const scalar *c, const field *k)
{
    scalar digit = {0, 1};
    scalar_shift(&digit, c, -scalar_valuation(c, k), k);
    scalar_truncate(&digit, &digit, 1, k);
    fmpz_swap(out, fmpq_numref(&digit));
    fmpq_clear(&digit);
}

static void init_mod_pi(solver *S, const field *k)
{
    const extension *E = k->extension;
    slong degree = field_degree(k) / field_ramification(k);
    fmpz_mod_ctx_t prime;
    fmpz_mod_ctx_init(prime, k->p);
    fmpz_mod_poly_t f;
    fmpz_mod_poly_init(f, prime);
    fmpz_mod_poly_set_coeff_ui(f, degree, 1, prime);
    fmpz_t digit;
    fmpz_init(digit);
    for (slong j = 0; E && j < degree; j++)
        if (scalar_valuation(E->modulus + j, k) == 0) {
            lowest_digit(digit, E->modulus + j, k);
            fmpz_mod_poly_set_coeff_fmpz(f, j, digit, prime);
        }
    fq_ctx_init_modulus(S->residues, f, prime, "a");
    fq_init(S->carry, S->residues);
    fq_one(S->carry, S->residues);
    if (E && E->ramification > 1) {
        lowest_digit(digit, E->modulus, k);
        fq_set_fmpz(S->carry, digit, S->residues);
        fq_neg(S->carry, S->carry, S->residues);
        fq_inv(S->carry, S->carry, S->residues);
    }
    fmpz_clear(digit);
    fmpz_mod_poly_clear(f, prime);
    fmpz_mod_ctx_clear(prime);
}

static void times_power(fq_t value, const fq_t base, slong power, const solver *S)
{
    fq_t factor;
    fq_init(factor, S->residues);
    fq_pow_ui(factor, base, (ulong)labs(power), S->residues);
    (power < 0 ? fq_div : fq_mul)(value, value, factor, S->residues);
    fq_clear(factor, S->residues);
}

/* The residue of a monic f as a polynomial in one variable, at the later coordinates of the zero.
 */
static void specialise(fq_poly_t out, const poly *f, slong variable, const solver *S)
{
    const algebra *F = &S->basis->algebra;
    slong level = poly_valuation(f, F);
    fq_t value, other;
    fq_init(value, S->residues);
    fq_init(other, S->residues);
    fmpz_t digit;
    fmpz_init(digit);
    fq_poly_zero(out, S->residues);
    for (slong t = 0; t < f->length; t++) {
        if (poly_term_valuation(f, t, F) > level)
            continue;
        const exponent *m = poly_monomial(f, t, F);
        lowest_digit(digit, f->coefficients + t, F->field);
        fq_set_fmpz(value, digit, S->residues);
        if (field_ramification(F->field) > 1) {
            times_power(value, S->carry, scalar_valuation(f->coefficients + t, F->field), S);
        } else if (F->field->extension) {
            fq_gen(other, S->residues);
            times_power(value, other, m[S->variables], S);
        }
        for (slong i = variable + 1; i < S->variables; i++)
            times_power(value, S->zero + i, m[i], S);
        fq_poly_get_coeff(other, out, m[variable], S->residues);
        fq_add(value, value, other, S->residues);
        fq_poly_set_coeff(out, m[variable], value, S->residues);
    }
    fmpz_clear(digit);
    fq_clear(value, S->residues);
    fq_clear(other, S->residues);
}

static void append_zero(poly_list *out, const solver *S)
{
    exponent m[LIMIT_VARIABLES] = {0};
    scalar digit = {0, 1};
    for (slong i = 0; i < S->variables; i++) {
        poly *coordinate = poly_list_append(out);
        for (slong j = fmpz_poly_degree(S->zero + i); j >= 0; j--) {
            m[S->variables] = (exponent)j;
            fmpz_poly_get_coeff_fmpz(fmpq_numref(&digit), S->zero + i, j);
            poly_push(coordinate, &digit, m, &S->basis->algebra);
        }
    }
    fmpq_clear(&digit);
}

static void extend_zero(poly_list *out, slong variable, solver *S)
{
    if (variable < 0) {
        append_zero(out, S);
        return;
    }
    const poly_list *elements = &S->basis->elements;
    fq_poly_t common, next;
    fq_poly_init(common, S->residues);
    fq_poly_init(next, S->residues);
    for (const poly *f = elements->items; f < elements->items + elements->count; f++)
        if (monomial_degree(f->exponents, variable) == 0 && f->exponents[variable] > 0) {
            specialise(next, f, variable, S);
            fq_poly_gcd(common, common, next, S->residues);
        }
    fq_poly_factor_t roots;
    fq_poly_factor_init(roots, S->residues);
    fq_poly_roots(roots, common, 0, S->residues);
    for (slong k = 0; k < roots->num; k++) {
        fq_poly_get_coeff(S->zero + variable, roots->poly + k, 0, S->residues);
        fq_neg(S->zero + variable, S->zero + variable, S->residues);
        extend_zero(out, variable - 1, S);
    }
    fq_poly_factor_clear(roots, S->residues);
    fq_poly_clear(common, S->residues);
    fq_poly_clear(next, S->residues);
}

void zeros_mod_pi(poly_list *out, const ideal *basis)
{
    solver S = {.basis = basis, .variables = flat_variables(&basis->algebra)};
    init_mod_pi(&S, basis->algebra.field);
    for (slong i = 0; i < S.variables; i++)
        fq_init(S.zero + i, S.residues);
    extend_zero(out, S.variables - 1, &S);
    for (slong i = 0; i < S.variables; i++)
        fq_clear(S.zero + i, S.residues);
    fq_clear(S.carry, S.residues);
    fq_ctx_clear(S.residues);
}
