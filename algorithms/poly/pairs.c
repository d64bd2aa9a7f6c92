#include "algorithms/poly/pairs.h"

#include "algorithms/core/limits.h"
#include "algorithms/poly/height.h"

void pair_set_init(pair_set *P, slong variables)
{
    *P = (pair_set){0};
    monomial_table_init(&P->leads, variables);
}

void pair_set_clear(pair_set *P)
{
    monomial_table_clear(&P->leads);
    flint_free(P->minimal);
    flint_free(P->masks);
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

/* Each exponent in unary, as far as its share of the bits goes. So a divisor has no bit that its
 * multiple lacks, and an lcm has those of both its monomials. */
static uint64_t mask_of(const exponent *m, slong n)
{
    slong share = FLINT_MIN(FLINT_BITS / n, FLINT_BITS - 1);
    uint64_t mask = 0;
    for (slong v = 0; v < n; v++)
        mask = mask << share | ((UINT64_C(1) << FLINT_MIN(m[v], share)) - 1);
    return mask;
}

bool pair_set_covers(const pair_set *P, const exponent *m)
{
    uint64_t lacking = ~mask_of(m, P->leads.variables);
    for (slong i = 0; i < P->leads.count; i++)
        if (!(P->masks[i] & lacking) &&
            monomial_divides(monomial_table_at(&P->leads, i), m, P->leads.variables))
            return true;
    return false;
}

/* Whether a pair follows from two pairs with the newcomer that have smaller lcms. */
static bool is_chained(const pair_set *P, lead_pair pair, slong newcomer)
{
    if (P->masks[newcomer] & ~(P->masks[pair.first] | P->masks[pair.second]))
        return false;
    const exponent *a = monomial_table_at(&P->leads, pair.first);
    const exponent *b = monomial_table_at(&P->leads, pair.second);
    const exponent *lead = monomial_table_at(&P->leads, newcomer);
    for (slong v = 0; v < P->leads.variables; v++)
        if (lead[v] > FLINT_MAX(a[v], b[v]))
            return false;
    exponent lcm[LIMIT_VARIABLES];
    slong degree = pair_set_lcm(lcm, P, pair);
    return pair_set_lcm(lcm, P, (lead_pair){pair.first, newcomer}) < degree &&
           pair_set_lcm(lcm, P, (lead_pair){pair.second, newcomer}) < degree;
}

/* The partners whose lcms with the newcomer are minimal, so far. */
typedef struct {
    slong *partners, count;
    uint64_t *masks;
    exponent *lcms; /* by partner */
} least_lcms;

/* It takes the place of those whose lcm its own divides, unless one properly divides its own. */
static void offer_partner(least_lcms *L, slong i, slong newcomer, const pair_set *P)
{
    slong n = P->leads.variables, kept = 0;
    uint64_t mask = P->masks[i] | P->masks[newcomer];
    exponent *lcm = L->lcms + i * n;
    pair_set_lcm(lcm, P, (lead_pair){i, newcomer});
    for (slong k = 0; k < L->count; k++) {
        const exponent *other = L->lcms + L->partners[k] * n;
        if (!(mask & ~L->masks[k]) && monomial_divides(lcm, other, n))
            continue;
        /* The list is an antichain, so nothing has been dropped from it if this holds. */
        if (!(L->masks[k] & ~mask) && monomial_divides(other, lcm, n))
            return;
        L->masks[kept] = L->masks[k];
        L->partners[kept++] = L->partners[k];
    }
    L->masks[kept] = mask;
    L->partners[kept] = i;
    L->count = kept + 1;
}

/* A partner is needed if no other gives a proper divisor of its lcm, no later one gives the same,
 * and its lead shares a variable with the newcomer's. */
static void add_pairs(pair_set *P, slong newcomer)
{
    slong n = P->leads.variables;
    least_lcms L = {array_new(newcomer, sizeof(slong)), 0, array_new(newcomer, sizeof(uint64_t)),
                    array_new(newcomer * n, sizeof(exponent))};
    for (slong i = 0; i < newcomer; i++)
        if (P->minimal[i])
            offer_partner(&L, i, newcomer, P);
    for (slong k = 0; k < L.count; k++) {
        if (monomial_coprime(monomial_table_at(&P->leads, L.partners[k]),
                             monomial_table_at(&P->leads, newcomer), n))
            continue;
        P->pairs = array_grow(P->pairs, &P->pair_capacity, P->pair_count, sizeof *P->pairs);
        P->pairs[P->pair_count++] = (lead_pair){L.partners[k], newcomer};
    }
    flint_free(L.partners);
    flint_free(L.masks);
    flint_free(L.lcms);
}

void pair_set_join(pair_set *P, const exponent *lead)
{
    slong n = P->leads.variables, newcomer = monomial_table_insert(&P->leads, lead), kept = 0;
    slong capacity = P->capacity;
    P->masks = array_grow(P->masks, &capacity, newcomer, sizeof *P->masks);
    P->minimal = array_grow(P->minimal, &P->capacity, newcomer, sizeof *P->minimal);
    P->masks[newcomer] = mask_of(lead, n);
    for (slong k = 0; k < P->pair_count; k++)
        if (!is_chained(P, P->pairs[k], newcomer))
            P->pairs[kept++] = P->pairs[k];
    P->pair_count = kept;
    add_pairs(P, newcomer);
    for (slong i = 0; i < newcomer; i++)
        if (!(P->masks[newcomer] & ~P->masks[i]) &&
            monomial_divides(lead, monomial_table_at(&P->leads, i), n))
            P->minimal[i] = false;
    P->minimal[newcomer] = true;
}

slong pair_set_height(const pair_set *P)
{
    uint64_t *supports = array_new(P->leads.count, sizeof *supports);
    slong count = 0;
    for (slong i = 0; i < P->leads.count; i++)
        if (P->minimal[i])
            supports[count++] =
                monomial_support(monomial_table_at(&P->leads, i), P->leads.variables);
    slong height = height_at_least(supports, count, P->leads.variables);
    flint_free(supports);
    return height;
}
