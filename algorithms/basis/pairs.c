#include "algorithms/basis/pairs.h"

#include "algorithms/core/limits.h"

enum { MOST_COVER_STEPS = 100000 };

void pair_set_init(pair_set *P, slong variables)
{
    *P = (pair_set){0};
    monomial_table_init(&P->leads, variables);
}

void pair_set_clear(pair_set *P)
{
    monomial_table_clear(&P->leads);
    flint_free(P->minimal);
    flint_free(P->pairs);
}

slong pair_set_lcm(exponent *out, const pair_set *P, lead_pair pair)
{
    const exponent *a = monomial_table_at(&P->leads, pair.first);
    const exponent *b = monomial_table_at(&P->leads, pair.second);
    for (slong v = 0; v < P->leads.variables; v++)
        out[v] = FLINT_MAX(a[v], b[v]);
    return monomial_degree(out, P->leads.variables);
}

/* Whether a pair follows from two pairs with the newcomer that have smaller lcms. */
static bool is_chained(const pair_set *P, lead_pair pair, slong newcomer)
{
    exponent lcm[LIMIT_VARIABLES];
    slong degree = pair_set_lcm(lcm, P, pair);
    return monomial_divides(monomial_table_at(&P->leads, newcomer), lcm, P->leads.variables) &&
           pair_set_lcm(lcm, P, (lead_pair){pair.first, newcomer}) < degree &&
           pair_set_lcm(lcm, P, (lead_pair){pair.second, newcomer}) < degree;
}

/* A partner is needed if no other gives a proper divisor of its lcm, no later one gives the same,
 * and its lead shares a variable with the newcomer's. */
static void add_pairs(pair_set *P, slong newcomer)
{
    slong n = P->leads.variables;
    exponent *lcms = array_new(newcomer * n, sizeof *lcms);
    slong *degrees = array_new(newcomer, sizeof *degrees);
    for (slong i = 0; i < newcomer; i++)
        degrees[i] = pair_set_lcm(lcms + i * n, P, (lead_pair){i, newcomer});
    for (slong i = 0; i < newcomer; i++) {
        bool needed = P->minimal[i] && !monomial_coprime(monomial_table_at(&P->leads, i),
                                                         monomial_table_at(&P->leads, newcomer), n);
        for (slong j = 0; j < newcomer && needed; j++)
            needed = !P->minimal[j] || degrees[j] >= degrees[i] + (j > i) ||
                     !monomial_divides(lcms + j * n, lcms + i * n, n);
        if (!needed)
            continue;
        P->pairs = array_grow(P->pairs, &P->pair_capacity, P->pair_count, sizeof *P->pairs);
        P->pairs[P->pair_count++] = (lead_pair){i, newcomer};
    }
    flint_free(degrees);
    flint_free(lcms);
}

void pair_set_join(pair_set *P, const exponent *lead)
{
    slong newcomer = monomial_table_insert(&P->leads, lead), kept = 0;
    for (slong k = 0; k < P->pair_count; k++)
        if (!is_chained(P, P->pairs[k], newcomer))
            P->pairs[kept++] = P->pairs[k];
    P->pair_count = kept;
    add_pairs(P, newcomer);

    P->minimal = array_grow(P->minimal, &P->capacity, newcomer, sizeof *P->minimal);
    for (slong i = 0; i < newcomer; i++)
        if (monomial_divides(lead, monomial_table_at(&P->leads, i), P->leads.variables))
            P->minimal[i] = false;
    P->minimal[newcomer] = true;
}

/* Of the sets that `chosen` does not meet, a smallest one; 0 if there is none. `apart` gets the
 * size of a family of them that are pairwise disjoint. */
static uint64_t smallest_missed(slong *apart, const uint64_t *sets, slong count, uint64_t chosen)
{
    uint64_t smallest = 0, covered = chosen;
    *apart = 0;
    for (slong i = 0; i < count; i++) {
        if (sets[i] & chosen)
            continue;
        if (!smallest || __builtin_popcountll(sets[i]) < __builtin_popcountll(smallest))
            smallest = sets[i];
        if (!(sets[i] & covered)) {
            covered |= sets[i];
            ++*apart;
        }
    }
    return smallest;
}

/* False only if no `size` variables meet all the sets. It backtracks over the members of a set that
 * is still missed. */
static bool may_cover(const uint64_t *sets, slong count, slong size)
{
    uint64_t chosen[LIMIT_VARIABLES + 2] = {0}, untried[LIMIT_VARIABLES + 2] = {0};
    slong depth = 0;
    for (slong step = 0; step < MOST_COVER_STEPS; step++) {
        slong apart = 0;
        uint64_t missed = smallest_missed(&apart, sets, count, chosen[depth]);
        if (!missed)
            return true;
        untried[depth] = depth + apart <= size ? missed : 0;
        while (!untried[depth])
            if (--depth < 0)
                return false;
        uint64_t member = untried[depth] & -untried[depth];
        untried[depth] ^= member;
        chosen[depth + 1] = chosen[depth] | member;
        depth++;
    }
    return true;
}

/* The height is the least number of variables that meet the support of every lead. */
slong pair_set_height(const pair_set *P)
{
    slong n = P->leads.variables, count = 0, height = 0;
    uint64_t *supports = array_new(P->leads.count, sizeof *supports);
    for (slong i = 0; i < P->leads.count; i++) {
        if (!P->minimal[i])
            continue;
        for (slong v = 0; v < n; v++)
            supports[count] |= (uint64_t)(monomial_table_at(&P->leads, i)[v] > 0) << v;
        if (!supports[count++])
            height = n + 1;
    }
    while (height < n && !may_cover(supports, count, height))
        height++;
    flint_free(supports);
    return height;
}
