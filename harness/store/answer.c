#include "harness/store/answer.h"

#include <inttypes.h>

#include "algorithms/poly/flat.h"
#include "harness/support/digest.h"
#include "harness/support/words.h"

/* The top bits of an answer's digest depend on its algebra alone. */
enum { CONTENT_BITS = 48 };

static uint64_t digest_monomial(uint64_t seed, const exponent *m, const algebra *A)
{
    for (slong i = 0; i < A->variables; i++)
        seed = digest_word(seed, (uint64_t)m[i]);
    return seed;
}

/* A sum, so that the order of the terms does not matter. */
static uint64_t digest_element(const poly *f, const algebra *A)
{
    const ulong prime = UWORD(0xffffffffffffffc5);
    uint64_t lead = digest_monomial(0, poly_monomial(f, poly_lead(f, A), A), A), sum = 0;
    for (slong t = 0; t < f->length; t++) {
        uint64_t term = digest_monomial(lead, poly_monomial(f, t, A), A);
        term = digest_word(term, fmpz_fdiv_ui(fmpq_numref(f->coefficients + t), prime));
        sum += digest_word(term, fmpz_fdiv_ui(fmpq_denref(f->coefficients + t), prime));
    }
    return sum;
}

answer answer_of(const problem *basis, slong precision)
{
    ideal cut, *I = &cut;
    ideal_flatten(I, &basis->ideal);
    ideal_truncate(I, precision);
    uint64_t content = 0, place = digest_word(I->algebra.order, I->algebra.radii.denominator);
    for (slong i = 0; i < I->algebra.variables; i++)
        place = digest_word(place, (uint64_t)I->algebra.radii.numerators[i]);
    for (slong i = 0; i < I->elements.count && I->precision > 0; i++)
        content += digest_element(I->elements.items + i, &I->algebra);
    answer result = {place << CONTENT_BITS | content >> (64 - CONTENT_BITS), I->precision};
    poly_list_clear(&I->elements);
    return result;
}

bool answer_comparable(answer a, answer b)
{
    return a.precision > 0 && b.precision > 0 && (a.digest ^ b.digest) >> CONTENT_BITS == 0;
}

char *answer_cell(answer a)
{
    return string_format("a%016" PRIx64 "@%ld", a.digest, a.precision);
}

answer answer_read(const char *cell)
{
    answer a = {0};
    const char *end = digest_read(&a.digest, cell);
    if (end && *end == '@')
        a.precision = strtol(end + 1, NULL, 10);
    return a;
}
