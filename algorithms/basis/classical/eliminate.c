#include "algorithms/basis/classical/eliminate.h"

/* Moves the non-zero entries of a dense vector to a row. */
static row gather(mpz_ptr dense, slong width)
{
    slong length = 0, t = 0;
    for (slong c = 0; c < width; c++)
        length += mpz_sgn(dense + c) != 0;
    row r = row_new(length);
    for (slong c = 0; c < width; c++)
        if (mpz_sgn(dense + c) != 0) {
            r.places[t] = (int32_t)c;
            mpz_swap(r.coefficients + t++, dense + c);
        }
    return r;
}

/* The row is scaled only when a pivot's lead does not divide the entry to remove, so that it
 * carries the least common denominator of the quotients. False if it grows too large. */
static bool reduce_row(row *r, reduction part, const macaulay *M, domain *D)
{
    slong start = part == REDUCE_TAIL;
    while (start < r->length && !M->pivots[r->places[start]])
        start++;
    if (start >= r->length)
        return true;
    mpz_ptr dense = integers_new(M->width);
    for (slong t = 0; t < r->length; t++)
        mpz_swap(dense + r->places[t], r->coefficients + t);
    mpz_t quotient, scale;
    mpz_inits(quotient, scale, NULL);
    bool fits = true;
    for (slong c = r->places[start]; c < M->width && fits; c++) {
        const row *pivot = M->pivots[c];
        if (!pivot || mpz_sgn(dense + c) == 0)
            continue;
        domain_cancel(quotient, scale, dense + c, pivot->coefficients, D);
        mpz_set_ui(dense + c, 0);
        if (mpz_cmp_ui(scale, 1) != 0)
            for (slong other = r->places[0]; other < M->width; other++)
                if (mpz_sgn(dense + other) != 0)
                    domain_mul(dense + other, dense + other, scale, D);
        domain_submul(dense, pivot->places + 1, pivot->coefficients + 1, pivot->length - 1,
                      quotient, D);
        fits = (slong)mpz_size(quotient) * pivot->length <= MACAULAY_WORD_LIMIT;
    }
    row_clear(r);
    *r = gather(dense, M->width);
    domain_make_primitive(r->coefficients, r->length, D);
    mpz_clears(quotient, scale, NULL);
    integers_free(dense, M->width);
    return fits;
}

status eliminate_rows(row *rows, slong count, reduction part, const macaulay *M,
                      polynomial_system *S)
{
    bool fits = true;
    for (slong i = 0; i < count; i++)
        fits &= reduce_row(rows + i, part, M, &S->domain);
    return fits ? STATUS_OK : macaulay_too_large(S->ctx->why);
}

row *rows_from_targets(const macaulay *M, slong first, slong count)
{
    row *rows = array_new(count, sizeof *rows);
    for (slong i = 0; i < count; i++) {
        const row *source = &M->targets.items[first + i].terms;
        rows[i] = row_new(source->length);
        for (slong t = 0; t < source->length; t++) {
            rows[i].places[t] = source->places[t];
            mpz_set(rows[i].coefficients + t, source->coefficients + t);
        }
    }
    return rows;
}

void rows_free(row *rows, slong count)
{
    for (slong i = 0; i < count; i++)
        row_clear(rows + i);
    flint_free(rows);
}

status eliminate_targets(row *rows, slong *rank, slong most, macaulay *M, polynomial_system *S)
{
    status code = STATUS_OK;
    *rank = 0;
    for (slong i = 0; i < M->targets.count && *rank < most && code == STATUS_OK; i++) {
        code = eliminate_rows(rows + i, 1, REDUCE_ALL, M, S);
        if (rows[i].length == 0 || code != STATUS_OK)
            continue;
        row found = rows[i];
        rows[i] = rows[*rank];
        rows[*rank] = found;
        M->pivots[found.places[0]] = rows + *rank;
        code = eliminate_rows(rows, (*rank)++, REDUCE_TAIL, M, S);
    }
    return code;
}
