/* Sorting and the criteria on pairs, against their definitions. */
#include "algorithms/core/limits.h"
#include "algorithms/core/random.h"
#include "algorithms/poly/pairs.h"
#include "tests/support/support.h"

static exponent *random_monomials(slong count, slong n, slong bound, random_state *rng)
{
    exponent *monomials = array_new(count * n, sizeof *monomials);
    for (slong k = 0; k < count * n; k++)
        monomials[k] = (exponent)(random_word(rng) % (uint64_t)bound);
    return monomials;
}

/* Short and long lists, with repeats, and with exponents that fit a word together or do not. */
static void sorted_monomials_increase_and_ties_keep_their_order(void **state)
{
    (void)state;
    random_state rng = random_seeded(1);
    for (slong round = 0; round < 120; round++) {
        slong n = 1 + round % 17, count = round % 4 ? 600 : 30, bound = WORD(2) << round % 11;
        monomial_order order = round % 3 ? ORDER_DEGREVLEX : (monomial_order)(round % 2);
        exponent *m = random_monomials(count, n, bound, &rng);
        slong *sorted = monomials_sorted(m, count, n, order);
        for (slong k = 1; k < count; k++) {
            int sign = monomial_compare(m + sorted[k - 1] * n, m + sorted[k] * n, n, order);
            assert_true(sign < 0 || (sign == 0 && sorted[k - 1] < sorted[k]));
        }
        flint_free(sorted);
        flint_free(m);
    }
}

static bool is_needed(const pair_set *P, const bool *partners, lead_pair pair)
{
    slong n = P->leads.variables;
    exponent own[LIMIT_VARIABLES], other[LIMIT_VARIABLES];
    slong degree = pair_set_lcm(own, P, pair);
    for (slong j = 0; j < pair.second; j++)
        if (partners[j] &&
            pair_set_lcm(other, P, (lead_pair){j, pair.second}) < degree + (j > pair.first) &&
            monomial_divides(other, own, n))
            return false;
    return partners[pair.first] && !monomial_coprime(monomial_table_at(&P->leads, pair.first),
                                                     monomial_table_at(&P->leads, pair.second), n);
}

/* Exponents go past what the masks hold. */
static void a_new_lead_gets_the_pairs_that_it_needs(void **state)
{
    (void)state;
    enum { LEADS = 60 };
    random_state rng = random_seeded(2);
    for (slong round = 0; round < 60; round++) {
        slong n = 2 + round % 9;
        exponent *m = random_monomials(LEADS, n, round % 2 ? 3 : 40, &rng);
        pair_set P;
        pair_set_init(&P, n);
        for (slong k = 0; k < LEADS; k++) {
            bool partners[LEADS], is_multiple = false;
            slong newcomer = P.leads.count, found = 0;
            for (slong j = 0; j < newcomer; j++) {
                partners[j] = P.minimal[j];
                is_multiple |= monomial_divides(monomial_table_at(&P.leads, j), m + k * n, n);
            }
            if (is_multiple)
                continue;
            P.pair_count = 0;
            pair_set_join(&P, m + k * n);
            for (slong i = 0; i < newcomer; i++)
                if (is_needed(&P, partners, (lead_pair){i, newcomer}))
                    assert_true(found < P.pair_count && P.pairs[found++].first == i);
            assert_int_equal(found, P.pair_count);
        }
        pair_set_clear(&P);
        flint_free(m);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sorted_monomials_increase_and_ties_keep_their_order),
        cmocka_unit_test(a_new_lead_gets_the_pairs_that_it_needs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
