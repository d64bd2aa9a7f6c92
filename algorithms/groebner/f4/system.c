#include "algorithms/groebner/f4/system.h"

void system_init(polynomial_system *S, const ideal *input, monomial_order order, context *ctx)
{
    const algebra *A = &input->algebra;
    *S = (polynomial_system){.algebra = {A->field, A->variables, LOG_RADII_INFINITE, order},
                             .domain = domain_of(A->field),
                             .residues = A->field,
                             .ctx = ctx};
    monomial_table_init(&S->monomials, A->variables);
    pair_set_init(&S->basis, A->variables);
    for (slong i = 0; i < input->elements.count; i++)
        system_append(
            S, row_from_poly(input->elements.items + i, &S->monomials, &S->algebra, &S->domain));
}

void system_clear(polynomial_system *S)
{
    S->ctx->meter.operations += S->domain.products;
    S->ctx->meter.digit_operations += S->domain.products; /* exact: no precision to weigh by */
    for (slong i = 0; i < S->count; i++)
        row_clear(&S->members[i].terms);
    flint_free(S->members);
    flint_free(S->owners);
    pair_set_clear(&S->basis);
    monomial_table_clear(&S->monomials);
}

slong system_append(polynomial_system *S, row terms)
{
    S->members = array_grow(S->members, &S->capacity, S->count, sizeof *S->members);
    S->words += row_words(&terms) + 4 * terms.length;
    S->members[S->count] = (member){terms, terms.length > 0};
    return S->count++;
}

void system_join(polynomial_system *S, slong index)
{
    slong lead = S->basis.leads.count;
    S->owners = array_grow(S->owners, &S->owner_capacity, lead, sizeof *S->owners);
    S->owners[lead] = index;
    S->members[index].waiting = false;
    pair_set_join(&S->basis, system_lead(S, index));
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

/* WORD_MAX if nothing is left, or if a constant in the basis reduces everything to zero. */
static slong least_degree(const polynomial_system *S)
{
    exponent lcm[LIMIT_VARIABLES] = {0};
    slong least = WORD_MAX;
    if (monomial_table_find(&S->basis.leads, lcm) >= 0)
        return least;
    for (slong k = 0; k < S->basis.pair_count; k++) {
        slong degree = pair_set_lcm(lcm, &S->basis, S->basis.pairs[k]);
        least = FLINT_MIN(least, degree);
    }
    for (slong i = 0; i < S->count; i++)
        if (S->members[i].waiting)
            least = FLINT_MIN(least, system_degree(S, i));
    return least;
}

critical_pair *system_take_pairs(slong *count, polynomial_system *S)
{
    slong degree = least_degree(S), kept = 0;
    *count = 0;
    if (degree == WORD_MAX)
        return NULL;
    critical_pair *taken = array_new(S->basis.pair_count + S->count, sizeof *taken);
    for (slong k = 0; k < S->basis.pair_count; k++) {
        exponent lcm[LIMIT_VARIABLES];
        lead_pair pair = S->basis.pairs[k];
        if (pair_set_lcm(lcm, &S->basis, pair) == degree)
            taken[(*count)++] = (critical_pair){S->owners[pair.first], S->owners[pair.second],
                                                monomial_table_insert(&S->monomials, lcm)};
        else
            S->basis.pairs[kept++] = pair;
    }
    S->basis.pair_count = kept;
    for (slong i = 0; i < S->count; i++)
        if (S->members[i].waiting && system_degree(S, i) == degree) {
            taken[(*count)++] = system_request(S, i);
            S->members[i].waiting = false;
        }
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
    for (slong k = 0; k < S->basis.leads.count; k++)
        if (S->basis.minimal[k])
            active[(*count)++] = S->owners[k];
    qsort_r(active, (size_t)*count, sizeof *active, compare_members, (void *)S);
    return active;
}

slong system_divisor(const polynomial_system *S, const slong *list, slong count, const exponent *m)
{
    for (slong i = 0; i < count; i++)
        if (monomial_divides(system_lead(S, list[i]), m, S->algebra.variables))
            return list[i];
    return NO_MEMBER;
}
