#include "algorithms/groebner/tate/remainders.h"

#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/poly/pairs.h"

static void append_multiple(ideal *basis, slong index, const exponent *lead, const exponent *lcm)
{
    const algebra *A = &basis->algebra;
    poly *multiple = poly_list_append(&basis->elements);
    poly_set(multiple, basis->elements.items + index, A);
    for (slong t = 0; t < multiple->length; t++)
        for (slong v = 0; v < A->variables; v++)
            multiple->exponents[t * A->variables + v] += lcm[v] - lead[v];
}

/* The two halves of each S-polynomial, once each. Their difference would be known to fewer digits
 * than its own leading term suggests, whereas a half is as precise as the basis. An interreduction
 * rewrites the lcm in one way only, so both halves vanish just if the S-polynomial does. */
static void append_pair_halves(ideal *basis)
{
    const algebra *A = &basis->algebra;
    slong n = A->variables;
    pair_set P;
    pair_set_init(&P, n);
    for (slong i = 0; i < basis->elements.count; i++) {
        const poly *g = basis->elements.items + i;
        pair_set_join(&P, poly_monomial(g, poly_lead(g, A), A));
    }
    monomial_table seen; /* of an lcm followed by an index */
    monomial_table_init(&seen, n + 1);
    exponent half[LIMIT_VARIABLES + 1];
    for (slong k = 0; k < 2 * P.pair_count; k++) {
        lead_pair pair = P.pairs[k / 2];
        slong index = k % 2 ? pair.second : pair.first, before = seen.count;
        pair_set_lcm(half, &P, pair);
        half[n] = (exponent)index;
        if (monomial_table_insert(&seen, half) == before)
            append_multiple(basis, index, monomial_table_at(&P.leads, index), half);
    }
    monomial_table_clear(&seen);
    pair_set_clear(&P);
}

status remainders_find(ideal *out, slong *known, ideal *basis, const tate_generators *F,
                       context *ctx)
{
    const algebra *A = &F->algebra;
    append_pair_halves(basis);
    for (slong i = 0; i < F->count; i++)
        poly_set(poly_list_append(&basis->elements), F->items[i], A);
    poly_list remainders = {0};
    status code = interreduce_run(out, &remainders, basis, basis->precision, ctx);

    /* The errors of the remainders have Gauss valuation above precision - 1. */
    slong error = A->radii.denominator * (basis->precision - 1) + 1, least = VALUATION_INFINITE;
    for (slong i = 0; i < remainders.count; i++) {
        slong valuation = poly_valuation(remainders.items + i, A);
        least = FLINT_MIN(least, valuation);
    }
    *known = remainders.count == 0 ? 0 : FLINT_MAX(error - least, 1);
    for (slong i = 0; i < remainders.count; i++)
        if (poly_valuation(remainders.items + i, A) == least)
            poly_set(poly_list_append(&out->elements), remainders.items + i, A);
    poly_list_clear(&remainders);
    poly_list_clear(&basis->elements);
    return code;
}
