#include "algorithms/basis/classical/row.h"

row row_new(slong length)
{
    return (row){length, array_new(length, sizeof(int32_t)), integers_new(length)};
}

void row_clear(row *r)
{
    flint_free(r->places);
    integers_free(r->coefficients, r->length);
    *r = (row){0};
}

slong row_words(const row *r)
{
    slong words = 0;
    for (slong t = 0; t < r->length; t++)
        words += (slong)mpz_size(r->coefficients + t);
    return words;
}

row row_from_poly(const poly *f, monomial_table *monomials, const algebra *A, domain *D)
{
    mpz_t common, top, bottom;
    mpz_inits(common, top, bottom, NULL);
    mpz_set_ui(common, 1);
    for (slong t = 0; t < f->length; t++) {
        fmpz_get_mpz(bottom, fmpq_denref(f->coefficients + t));
        domain_cancel(top, bottom, common, bottom, D);
        domain_mul(common, common, bottom, D);
    }
    row r = row_new(f->length);
    slong *sorted = monomials_sorted(f->exponents, f->length, A->variables, A->order);
    for (slong t = 0; t < f->length; t++) {
        slong source = sorted[f->length - 1 - t];
        r.places[t] = (int32_t)monomial_table_insert(monomials, poly_monomial(f, source, A));
        fmpz_get_mpz(bottom, fmpq_denref(f->coefficients + source));
        domain_cancel(top, bottom, common, bottom, D);
        fmpz_get_mpz(r.coefficients + t, fmpq_numref(f->coefficients + source));
        domain_mul(r.coefficients + t, r.coefficients + t, top, D);
    }
    domain_make_primitive(r.coefficients, r.length, D);
    flint_free(sorted);
    mpz_clears(common, top, bottom, NULL);
    return r;
}

void row_to_poly(poly *out, const row *r, const monomial_table *monomials, const algebra *A)
{
    domain D = domain_of(A->field);
    mpz_t top, bottom;
    mpz_inits(top, bottom, NULL);
    fmpq_t c;
    fmpq_init(c);
    for (slong t = 0; t < r->length; t++) {
        domain_cancel(top, bottom, r->coefficients + t, r->coefficients, &D);
        fmpz_set_mpz(fmpq_numref(c), top);
        fmpz_set_mpz(fmpq_denref(c), bottom);
        poly_push(out, c, monomial_table_at(monomials, r->places[t]), A);
    }
    fmpq_clear(c);
    mpz_clears(top, bottom, NULL);
}
