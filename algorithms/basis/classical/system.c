#include "algorithms/basis/classical/system.h"

void system_init(polynomial_system *S, const ideal *input, monomial_order order, context *ctx)
{
    const algebra *A = &input->algebra;
    *S = (polynomial_system){.algebra = {A->field, A->variables, LOG_RADII_INFINITE, order},
                             .domain = domain_of(A->field),
                             .ctx = ctx};
    monomial_table_init(&S->monomials, A->variables);
    for (slong i = 0; i < input->elements.count; i++)
        system_append(
            S, row_from_poly(input->elements.items + i, &S->monomials, &S->algebra, &S->domain));
}

void system_clear(polynomial_system *S)
{
    S->ctx->meter.operations += S->domain.products;
    S->ctx->meter.digit_operations += S->domain.products;
    for (slong i = 0; i < S->count; i++)
        row_clear(&S->members[i].terms);
    flint_free(S->members);
    flint_free(S->pairs);
    monomial_table_clear(&S->monomials);
}

slong system_append(polynomial_system *S, row terms)
{
    S->members = array_grow(S->members, &S->capacity, S->count, sizeof *S->members);
    S->members[S->count] = (member){.terms = terms};
    return S->count++;
}

static void push_pair(polynomial_system *S, slong first, slong second, const exponent *lcm)
{
    S->pairs = array_grow(S->pairs, &S->pair_capacity, S->pair_count, sizeof *S->pairs);
    S->pairs[S->pair_count++] =
        (critical_pair){first, second, monomial_table_insert(&S->monomials, lcm),
                        monomial_degree(lcm, S->algebra.variables)};
}

void system_queue(polynomial_system *S, slong index)
{
    exponent lead[LIMIT_VARIABLES];
    monomial_set(lead, system_lead(S, index), S->algebra.variables);
    push_pair(S, index, NO_MEMBER, lead);
}

/* Returns its degree. */
static slong lcm_of_leads(exponent *out, const polynomial_system *S, slong i, slong j)
{
    const exponent *a = system_lead(S, i), *b = system_lead(S, j);
    for (slong v = 0; v < S->algebra.variables; v++)
        out[v] = FLINT_MAX(a[v], b[v]);
    return monomial_degree(out, S->algebra.variables);
}

/* The chain criterion: a pair follows from two pairs with the newcomer, of smaller lcms. */
static void drop_old_pairs(polynomial_system *S, slong newcomer)
{
    exponent lcm[LIMIT_VARIABLES];
    slong kept = 0;
    for (slong k = 0; k < S->pair_count; k++) {
        critical_pair pair = S->pairs[k];
        if (pair.second == NO_MEMBER ||
            !monomial_divides(system_lead(S, newcomer), monomial_table_at(&S->monomials, pair.lcm),
                              S->algebra.variables) ||
            lcm_of_leads(lcm, S, pair.first, newcomer) == pair.degree ||
            lcm_of_leads(lcm, S, pair.second, newcomer) == pair.degree)
            S->pairs[kept++] = pair;
    }
    S->pair_count = kept;
}

/* One pair for each minimal lcm, and none if that lcm also comes from coprime leads. */
static void add_new_pairs(polynomial_system *S, slong newcomer)
{
    slong n = S->algebra.variables, count = 0, minimal = 0;
    slong *partners = array_new(S->count, sizeof *partners);
    exponent *lcms = array_new(S->count * n, sizeof *lcms);
    for (slong i = 0; i < S->count; i++)
        if (S->members[i].active) {
            lcm_of_leads(lcms + count * n, S, i, newcomer);
            partners[count++] = i;
        }
    slong *sorted = monomials_sorted(lcms, count, n, S->algebra.order);
    for (slong s = 0; s < count; s++) {
        slong k = sorted[s];
        bool implied = false;
        for (slong earlier = 0; earlier < minimal && !implied; earlier++)
            implied = monomial_divides(lcms + sorted[earlier] * n, lcms + k * n, n);
        if (implied)
            continue;
        sorted[minimal++] = k;
        /* No active lead divides another, so no other partner shares the lcm of a coprime one. */
        if (!monomial_coprime(system_lead(S, partners[k]), system_lead(S, newcomer), n))
            push_pair(S, partners[k], newcomer, lcms + k * n);
    }
    flint_free(sorted);
    flint_free(lcms);
    flint_free(partners);
}

/* The update of Gebauer and Möller. */
void system_join(polynomial_system *S, slong index)
{
    drop_old_pairs(S, index);
    add_new_pairs(S, index);
    for (slong i = 0; i < S->count; i++)
        if (S->members[i].active &&
            monomial_divides(system_lead(S, index), system_lead(S, i), S->algebra.variables))
            S->members[i].active = false;
    S->members[index].active = true;
}

static int compare_monomials(const polynomial_system *S, slong a, slong b)
{
    return monomial_compare(monomial_table_at(&S->monomials, a),
                            monomial_table_at(&S->monomials, b), S->algebra.variables,
                            S->algebra.order);
}

static int compare_pairs(const void *left, const void *right, void *system)
{
    const critical_pair *a = left, *b = right;
    if (a->lcm != b->lcm)
        return compare_monomials(system, a->lcm, b->lcm);
    return (int)(a->first != b->first ? a->first - b->first : a->second - b->second);
}

critical_pair *system_take_pairs(slong *count, polynomial_system *S)
{
    slong least = WORD_MAX, kept = 0;
    for (slong k = 0; k < S->pair_count; k++)
        least = FLINT_MIN(least, S->pairs[k].degree);
    critical_pair *taken = array_new(S->pair_count, sizeof *taken);
    *count = 0;
    for (slong k = 0; k < S->pair_count; k++)
        if (S->pairs[k].degree == least)
            taken[(*count)++] = S->pairs[k];
        else
            S->pairs[kept++] = S->pairs[k];
    S->pair_count = kept;
    qsort_r(taken, (size_t)*count, sizeof *taken, compare_pairs, S);
    return taken;
}

static int compare_members(const void *left, const void *right, void *system)
{
    const polynomial_system *S = system;
    return compare_monomials(S, S->members[*(const slong *)left].terms.places[0],
                             S->members[*(const slong *)right].terms.places[0]);
}

slong *system_active(slong *count, const polynomial_system *S)
{
    slong *active = array_new(S->count, sizeof *active);
    *count = 0;
    for (slong i = 0; i < S->count; i++)
        if (S->members[i].active)
            active[(*count)++] = i;
    qsort_r(active, (size_t)*count, sizeof *active, compare_members, (void *)S);
    return active;
}
