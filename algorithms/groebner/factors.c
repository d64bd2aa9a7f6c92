#include "algorithms/groebner/factors.h"

#include "algorithms/groebner/f4/row.h"

#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>

/* FLINT's factoring cannot be stopped, so it only gets small polynomials. */
enum { MOST_WORDS = 2000, MOST_DEGREE = 400 };

static bool is_unit(const poly *f, const algebra *A)
{
    return poly_degree(f, A) > 0 &&
           monomial_degree(poly_monomial(f, poly_lead(f, A), A), A->variables) == 0;
}

/* A unit factor adds to the degree, and nothing to the terms of least valuation. */
static bool may_have_unit_factor(const poly *f, const algebra *A)
{
    slong valuation = poly_valuation(f, A), degree = poly_degree(f, A);
    for (slong t = 0; t < f->length; t++)
        if (monomial_degree(poly_monomial(f, t, A), A->variables) == degree &&
            poly_term_valuation(f, t, A) == valuation)
            return false;
    return f->length > 0 && degree <= MOST_DEGREE;
}

static void widen(ulong *out, const exponent *m, slong n)
{
    for (slong v = 0; v < n; v++)
        out[v] = (ulong)m[v];
}

static void push_term(poly *out, const scalar *c, const ulong *exponents, const algebra *A)
{
    exponent m[LIMIT_VARIABLES];
    for (slong v = 0; v < A->variables; v++)
        m[v] = (exponent)exponents[v];
    poly_push(out, c, m, A);
}

static void from_integers(poly *out, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring,
                          const algebra *A)
{
    poly_clear(out);
    for (slong t = 0; t < f->length; t++) {
        ulong exponents[LIMIT_VARIABLES];
        fmpz_mpoly_get_term_exp_ui(exponents, f, t, ring);
        push_term(out, &(scalar){f->coeffs[t], 1}, exponents, A);
    }
}

typedef enum { UNIT_FACTORS, REPEATED_FACTORS } unwanted;

/* How often to divide by a factor that is there so many times. */
static slong surplus(const poly *factor, const fmpz_t times, unwanted which, const algebra *A)
{
    return which == REPEATED_FACTORS ? fmpz_get_si(times) - 1
           : is_unit(factor, A)      ? fmpz_get_si(times)
                                     : 0;
}

/* Each of these two sets `out` to the polynomial of the row without the unwanted factors. */
static void strip_padic(poly *out, const row *r, const monomial_table *monomials, unwanted which,
                        const algebra *A)
{
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    fmpz_mpoly_factor_t factors;
    fmpz_t c;
    fmpz_mpoly_ctx_init(ring, A->variables, ORD_LEX);
    fmpz_mpoly_init(f, ring);
    fmpz_mpoly_factor_init(factors, ring);
    fmpz_init(c);
    for (slong t = 0; t < r->length; t++) {
        ulong exponents[LIMIT_VARIABLES];
        widen(exponents, monomial_table_at(monomials, r->places[t]), A->variables);
        fmpz_set_mpz(c, r->coefficients + t);
        fmpz_mpoly_push_term_fmpz_ui(f, c, exponents, ring);
    }
    fmpz_mpoly_sort_terms(f, ring);
    bool factored = which == UNIT_FACTORS ? fmpz_mpoly_factor(factors, f, ring)
                                          : fmpz_mpoly_factor_squarefree(factors, f, ring);
    for (slong i = factored ? factors->num - 1 : -1; i >= 0; i--) {
        from_integers(out, factors->poly + i, ring, A);
        for (slong k = surplus(out, factors->exp + i, which, A); k > 0; k--)
            fmpz_mpoly_divides(f, f, factors->poly + i, ring);
    }
    from_integers(out, f, ring, A);
    fmpz_clear(c);
    fmpz_mpoly_factor_clear(factors, ring);
    fmpz_mpoly_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
}

/* Here t is the last variable. */
static void from_nmod_mpoly(poly *out, const nmod_mpoly_t f, const nmod_mpoly_ctx_t ring,
                            const algebra *A)
{
    poly_clear(out);
    fmpq_t c;
    fmpq_init(c);
    for (slong t = 0; t < f->length; t++) {
        ulong exponents[LIMIT_VARIABLES + 1];
        nmod_mpoly_get_term_exp_ui(exponents, f, t, ring);
        fmpq_set_ui(c, f->coeffs[t], 1);
        scalar_shift(c, c, (slong)exponents[A->variables], A->field);
        push_term(out, c, exponents, A);
    }
    poly_collect(out, A);
    fmpq_clear(c);
}

static void strip_laurent(poly *out, const row *r, const monomial_table *monomials, unwanted which,
                          const algebra *A)
{
    nmod_mpoly_ctx_t ring;
    nmod_mpoly_t f;
    nmod_mpoly_factor_t factors;
    nmod_mpoly_ctx_init(ring, A->variables + 1, ORD_LEX, fmpz_get_ui(A->field->p));
    nmod_mpoly_init(f, ring);
    nmod_mpoly_factor_init(factors, ring);
    for (slong t = 0; t < r->length; t++) {
        ulong exponents[LIMIT_VARIABLES + 1], *power = exponents + A->variables;
        widen(exponents, monomial_table_at(monomials, r->places[t]), A->variables);
        for (*power = 0; *power < mpz_size(r->coefficients + t); ++*power)
            nmod_mpoly_push_term_ui_ui(f, mpz_getlimbn(r->coefficients + t, (slong)*power),
                                       exponents, ring);
    }
    nmod_mpoly_sort_terms(f, ring);
    nmod_mpoly_combine_like_terms(f, ring);
    bool factored = which == UNIT_FACTORS ? nmod_mpoly_factor(factors, f, ring)
                                          : nmod_mpoly_factor_squarefree(factors, f, ring);
    for (slong i = factored ? factors->num - 1 : -1; i >= 0; i--) {
        from_nmod_mpoly(out, factors->poly + i, ring, A);
        for (slong k = surplus(out, factors->exp + i, which, A); k > 0; k--)
            nmod_mpoly_divides(f, f, factors->poly + i, ring);
    }
    from_nmod_mpoly(out, f, ring, A);
    nmod_mpoly_factor_clear(factors, ring);
    nmod_mpoly_clear(f, ring);
    nmod_mpoly_ctx_clear(ring);
}

static void strip(poly *f, unwanted which, const algebra *A)
{
    monomial_table monomials;
    monomial_table_init(&monomials, A->variables);
    domain D = domain_of(A->field);
    row r = row_from_poly(f, &monomials, A, &D);
    if (which == REPEATED_FACTORS || row_words(&r) <= MOST_WORDS)
        (D.polynomial ? strip_laurent : strip_padic)(f, &r, &monomials, which, A);
    row_clear(&r);
    monomial_table_clear(&monomials);
}

void drop_repeated_factors(poly *f, const algebra *A)
{
    strip(f, REPEATED_FACTORS, A);
}

bool drop_unit_factors(ideal *out, const ideal *generators, const log_radii *target)
{
    *out = *generators;
    out->elements = (poly_list){0};
    out->algebra.radii = *target;
    const algebra *A = &out->algebra;
    poly_list_set(&out->elements, &generators->elements, A);
    bool found = false;
    for (poly *f = out->elements.items; f < out->elements.items + out->elements.count; f++) {
        if (!may_have_unit_factor(f, A))
            continue;
        slong degree = poly_degree(f, A);
        strip(f, UNIT_FACTORS, A);
        found = found || poly_degree(f, A) < degree;
    }
    return found;
}
