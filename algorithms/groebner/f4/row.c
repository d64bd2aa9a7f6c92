#include "algorithms/groebner/f4/row.h"

row row_new(slong length)
{
    return (row){length, array_new(length, sizeof(int32_t)), integers_new(length), NULL};
}

row row_new_mod_pi(slong length)
{
    return (row){length, array_new(length, sizeof(int32_t)), NULL,
                 array_new(length, sizeof(ulong))};
}

row row_copy(const row *r)
{
    row copy = row_new(r->length);
    for (slong t = 0; t < r->length; t++) {
        copy.places[t] = r->places[t];
        mpz_set(copy.coefficients + t, r->coefficients + t);
    }
    return copy;
}

void row_clear(row *r)
{
    flint_free(r->places);
    flint_free(r->mod_pi);
    integers_free(r->coefficients, r->coefficients ? r->length : 0);
    *r = (row){0};
}

void row_swap(row *a, row *b)
{
    row held = *a;
    *a = *b;
    *b = held;
}

void rows_free(row *rows, slong count)
{
    for (slong i = 0; i < count; i++)
        row_clear(rows + i);
    flint_free(rows);
}

slong row_words(const row *r)
{
    if (!r->coefficients)
        return r->length;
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
    if (!r->coefficients) {
        for (slong t = 0; t < r->length; t++)
            poly_push(out, &(scalar){(fmpz)r->mod_pi[t], 1},
                      monomial_table_at(monomials, r->places[t]), A);
        return;
    }
    domain D = domain_of(A->field);
    mpz_t shared, common, part;
    mpz_inits(shared, common, part, NULL);
    domain_shared_part(shared, r->coefficients, r->length, &D);
    fmpq_t c;
    fmpq_init(c);
    for (slong t = 0; t < r->length; t++) {
        domain_gcd(common, r->coefficients + t, t == 0 ? r->coefficients : shared, &D);
        domain_divide_exactly(part, r->coefficients + t, common, &D);
        fmpz_set_mpz(fmpq_numref(c), part);
        domain_divide_exactly(part, r->coefficients, common, &D);
        fmpz_set_mpz(fmpq_denref(c), part);
        poly_push(out, c, monomial_table_at(monomials, r->places[t]), A);
    }
    fmpq_clear(c);
    mpz_clears(shared, common, part, NULL);
}
