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
    poly_list elements; /* with one digit */
    fq_struct zero[LIMIT_VARIABLES];
    bool is_single;
} solver;

typedef struct {
    monomial_table monomials;
    fq_struct *values;
    slong capacity;
} value_table;

static void init_mod_pi(solver *S, const field *k)
{
    const extension *E = k->extension;
    slong degree = field_degree(k) / field_ramification(k);
    fmpz_mod_ctx_t prime;
    fmpz_mod_ctx_init(prime, k->p);
    fmpz_mod_poly_t f;
    fmpz_mod_poly_init(f, prime);
    fmpz_mod_poly_set_coeff_ui(f, degree, 1, prime);
    scalar digit = {0, 1};
    for (slong j = 0; E && j < degree; j++) {
        scalar_truncate(&digit, E->modulus + j, 1, k);
        fmpz_mod_poly_set_coeff_fmpz(f, j, fmpq_numref(&digit), prime);
    }
    fq_ctx_init_modulus(S->residues, f, prime, "a");
    fmpq_clear(&digit);
    fmpz_mod_poly_clear(f, prime);
    fmpz_mod_ctx_clear(prime);
}

/* Scales the largest terms to the unit polydisc, and keeps their first digit. */
static void read_residues(poly *out, const poly *f, const algebra *F)
{
    slong valuation = poly_valuation(f, F);
    for (slong t = 0; t < f->length; t++)
        if (poly_term_valuation(f, t, F) == valuation)
            poly_push(out, f->coefficients + t, poly_monomial(f, t, F), F);
    poly_truncate(out, valuation + 1, F);
    flat_rescale(out, -valuation, F->radii.numerators, -1, F);
    algebra unit = *F;
    memset(unit.radii.numerators, 0, (size_t)flat_variables(F) * sizeof(slong));
    poly_truncate(out, 1, &unit);
}

/* The value of a monomial in the variables from `first` on, each of which is worked out once. It
 * moves when the next is. */
static const fq_struct *value_of(exponent *m, slong first, value_table *T, const solver *S)
{
    slong k = monomial_table_find(&T->monomials, m), v = S->variables - 1;
    if (k >= 0)
        return T->values + k;
    while (v >= first && m[v] == 0)
        v--;
    fq_t value;
    fq_init(value, S->residues);
    fq_one(value, S->residues);
    if (v >= first) {
        exponent power = m[v]--;
        bool follows = monomial_table_find(&T->monomials, m) >= 0;
        m[v] = follows ? m[v] : 0;
        fq_pow_ui(value, S->zero + v, (ulong)(power - m[v]), S->residues);
        fq_mul(value, value, value_of(m, first, T, S), S->residues);
        m[v] = power;
    }
    k = monomial_table_insert(&T->monomials, m);
    T->values = array_grow(T->values, &T->capacity, k, sizeof *T->values);
    T->values[k] = *value;
    return T->values + k;
}

/* The residues of an element as a polynomial in one variable, at the later coordinates of the zero.
 * Its coefficients are reduced at the end, and are polynomials in the generator until then. */
static void specialise(fq_poly_t out, const poly *f, slong variable, value_table *T,
                       const solver *S)
{
    const algebra *F = &S->basis->algebra;
    slong length = 0;
    for (slong t = 0; t < f->length; t++)
        length = FLINT_MAX(length, poly_monomial(f, t, F)[variable] + 1);
    fq_poly_zero(out, S->residues);
    fq_poly_fit_length(out, length, S->residues);
    fmpz_poly_t shifted;
    fmpz_poly_init(shifted);
    for (slong t = f->length - 1; t >= 0; t--) {
        const exponent *term = poly_monomial(f, t, F);
        exponent m[LIMIT_VARIABLES];
        monomial_set(m, term, S->variables);
        m[variable] = 0;
        fmpz_poly_shift_left(shifted, value_of(m, variable + 1, T, S),
                             F->field->extension ? term[S->variables] : 0);
        fmpz_poly_scalar_addmul_fmpz(out->coeffs + term[variable], shifted,
                                     fmpq_numref(f->coefficients + t));
    }
    for (slong k = 0; k < length; k++)
        fq_set_fmpz_poly(out->coeffs + k, out->coeffs + k, S->residues);
    _fq_poly_set_length(out, length, S->residues);
    _fq_poly_normalise(out, S->residues);
    fmpz_poly_clear(shifted);
}

/* The gcd of the elements that have no earlier variable. Every zero of the later ones extends, so a
 * linear gcd is final. */
static void find_gcd(fq_poly_t out, slong variable, const solver *S)
{
    const poly_list *elements = &S->basis->elements;
    value_table T = {0};
    monomial_table_init(&T.monomials, S->variables);
    fq_poly_t next;
    fq_poly_init(next, S->residues);
    for (slong i = 0; i < elements->count && fq_poly_degree(out, S->residues) != 1; i++) {
        const exponent *lead = elements->items[i].exponents;
        if (monomial_degree(lead, variable) > 0 || lead[variable] == 0)
            continue;
        specialise(next, S->elements.items + i, variable, &T, S);
        fq_poly_gcd(out, out, next, S->residues);
    }
    fq_poly_clear(next, S->residues);
    for (slong k = 0; k < T.monomials.count; k++)
        fq_clear(T.values + k, S->residues);
    flint_free(T.values);
    monomial_table_clear(&T.monomials);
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
    fq_poly_t common;
    fq_poly_init(common, S->residues);
    find_gcd(common, variable, S);
    fq_poly_factor_t roots;
    fq_poly_factor_init(roots, S->residues);
    fq_poly_roots(roots, common, 1, S->residues);
    S->is_single &= roots->num == 1 && roots->exp[0] == fq_poly_degree(common, S->residues);
    for (slong k = 0; k < roots->num; k++) {
        fq_poly_get_coeff(S->zero + variable, roots->poly + k, 0, S->residues);
        fq_neg(S->zero + variable, S->zero + variable, S->residues);
        extend_zero(out, variable - 1, S);
    }
    fq_poly_factor_clear(roots, S->residues);
    fq_poly_clear(common, S->residues);
}

bool zeros_mod_pi(poly_list *out, const ideal *basis)
{
    solver S = {.basis = basis, .variables = flat_variables(&basis->algebra), .is_single = true};
    init_mod_pi(&S, basis->algebra.field);
    for (slong i = 0; i < basis->elements.count; i++)
        read_residues(poly_list_append(&S.elements), basis->elements.items + i, &basis->algebra);
    for (slong i = 0; i < S.variables; i++)
        fq_init(S.zero + i, S.residues);
    extend_zero(out, S.variables - 1, &S);
    for (slong i = 0; i < S.variables; i++)
        fq_clear(S.zero + i, S.residues);
    poly_list_clear(&S.elements);
    fq_ctx_clear(S.residues);
    return S.is_single;
}
