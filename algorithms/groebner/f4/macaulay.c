#include "algorithms/groebner/f4/macaulay.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/groebner/f4/numbering.h"

status macaulay_too_large(failure *why)
{
    return failure_set(why, STATUS_PAST_LIMIT,
                       "a step of the exact Gröbner basis needs more than the limit of %ld MiB",
                       MACAULAY_WORD_LIMIT * (slong)sizeof(ulong) >> 20);
}

/* A matrix in the making. */
typedef struct {
    macaulay *matrix;
    const polynomial_system *system;
    numbering numbering;
    slong *active, active_count;
    uint64_t *lead_keys; /* of the active members, or null */
} builder;

static void builder_init(builder *B, macaulay *M, slong degree, const polynomial_system *S)
{
    *B = (builder){.matrix = M, .system = S};
    B->active = system_active(&B->active_count, S);
    numbering_init(&B->numbering, M, degree, S);
    if (!B->numbering.system_keys)
        return;
    while (B->active_count > 0 && system_degree(S, B->active[B->active_count - 1]) > degree)
        B->active_count--;
    B->lead_keys = array_new(B->active_count, sizeof(uint64_t));
    for (slong i = 0; i < B->active_count; i++)
        B->lead_keys[i] = keys_encode(&B->numbering.keys, system_lead(S, B->active[i]));
}

static void builder_clear(builder *B)
{
    flint_free(B->active);
    flint_free(B->lead_keys);
    numbering_clear(&B->numbering);
}

static slong find_divisor(const builder *B, const exponent *m)
{
    if (!B->lead_keys)
        return system_divisor(B->system, B->active, B->active_count, m);
    const monomial_keys *K = &B->numbering.keys;
    uint64_t key = keys_encode(K, m);
    for (slong i = 0; i < B->active_count; i++)
        if (keys_divide(K, B->lead_keys[i], key))
            return B->active[i];
    return NO_MEMBER;
}

/* Appends the multiple of a member that has the given lead, with no places yet. */
static void push_multiple(multiple_list *list, macaulay *M, const polynomial_system *S, slong index,
                          slong lead)
{
    row r = S->members[index].terms;
    r.places = NULL;
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof *list->items);
    list->items[list->count++] = (multiple){r, index, (int32_t)lead, 0};
    M->terms += r.length;
    M->words += 8 + r.length / 2;
}

/* Of the rows from the one numbered `first`. */
static status find_places(const multiple_list *list, slong first, builder *B)
{
    macaulay *M = B->matrix;
    meter *cost = &B->system->ctx->meter;
    for (slong begin = first, end = first; begin < list->count; begin = end) {
        slong terms = 0, known = M->width;
        while (end < list->count && terms < F4_WAVE_TERMS)
            terms += list->items[end++].terms.length;
        numbering_add_rows(&B->numbering, list->items + begin, end - begin, terms);
        M->words += (M->width - known) * (8 + M->variables);
        if (meter_tick(cost, (uint64_t)(8 * terms), 0, 0) || M->words > MACAULAY_WORD_LIMIT)
            break;
    }
    return M->words > MACAULAY_WORD_LIMIT ? macaulay_too_large(B->system->ctx->why) : cost->stop;
}

/* Whether a row of the list with this lead, and so near its end, is a multiple of the member. */
static bool ends_with(const multiple_list *list, slong lead, slong index)
{
    for (slong i = list->count - 1; i >= 0 && list->items[i].lead == lead; i--)
        if (list->items[i].member == index)
            return true;
    return false;
}

/* Of the halves of the pairs with one lcm, the first is the reducer and the others are targets. */
static void push_half(macaulay *M, const polynomial_system *S, slong index, slong lead)
{
    const multiple_list *reducers = &M->reducers;
    if (reducers->count == 0 || reducers->items[reducers->count - 1].lead != lead)
        push_multiple(&M->reducers, M, S, index, lead);
    else if (!ends_with(reducers, lead, index) && !ends_with(&M->targets, lead, index))
        push_multiple(&M->targets, M, S, index, lead);
}

/* Symbolic preprocessing. Checking each degree before it is used keeps exponents from overflow. */
static status add_reducers(builder *B)
{
    macaulay *M = B->matrix;
    const polynomial_system *S = B->system;
    slong seeded = M->width, numbered = 0;
    bool *covered = array_new(seeded, sizeof *covered);
    for (slong i = 0; i < M->reducers.count; i++)
        covered[M->reducers.items[i].lead] = true;
    status code = find_places(&M->targets, 0, B);
    for (slong k = 0; code == STATUS_OK; k++) {
        if (k == M->width || M->words > MACAULAY_WORD_LIMIT) {
            code = find_places(&M->reducers, numbered, B);
            numbered = M->reducers.count;
            if (code != STATUS_OK || k == M->width)
                break;
        }
        const exponent *m = macaulay_monomial(M, k);
        if (monomial_degree(m, S->algebra.variables) > LIMIT_DEGREE) {
            code = failure_set(S->ctx->why, STATUS_PAST_LIMIT,
                               "the exact Gröbner basis needs a degree above the limit of %d",
                               LIMIT_DEGREE);
        } else if (k >= seeded || !covered[k]) {
            slong index = find_divisor(B, m);
            if (index != NO_MEMBER)
                push_multiple(&M->reducers, M, S, index, k);
            code = meter_tick(&S->ctx->meter, (uint64_t)(2 * B->active_count), k, 0);
        }
    }
    flint_free(covered);
    return code;
}

static void find_pivots(macaulay *M)
{
    M->pivots = array_new(M->width, sizeof(const row *));
    for (slong i = 0; i < M->reducers.count; i++) {
        const row *r = &M->reducers.items[i].terms;
        M->pivots[r->places[0]] = r;
        M->reducer_words += r->coefficients ? r->length * (slong)mpz_size(r->coefficients) : 0;
    }
}

status macaulay_init(macaulay *M, const critical_pair *pairs, slong count,
                     const polynomial_system *S)
{
    *M = (macaulay){.variables = S->algebra.variables, .shares = 1, .words = S->words};
    slong degree = 0;
    for (slong k = 0; k < count; k++)
        degree = FLINT_MAX(
            degree, monomial_degree(monomial_table_at(&S->monomials, pairs[k].lcm), M->variables));
    builder B;
    builder_init(&B, M, degree, S);
    for (slong k = 0; k < count && M->words <= MACAULAY_WORD_LIMIT; k++) {
        slong lead = numbering_add(&B.numbering, monomial_table_at(&S->monomials, pairs[k].lcm));
        if (pairs[k].second == NO_MEMBER) {
            push_multiple(&M->targets, M, S, pairs[k].first, lead);
        } else {
            push_half(M, S, pairs[k].first, lead);
            push_half(M, S, pairs[k].second, lead);
        }
    }
    status code = add_reducers(&B);
    if (code == STATUS_OK) {
        numbering_finish(&B.numbering);
        find_pivots(M);
        M->exported = array_new(M->width, sizeof *M->exported);
    }
    builder_clear(&B);
    return code;
}

void macaulay_clear(macaulay *M)
{
    for (slong i = 0; i < M->block_count; i++)
        flint_free(M->blocks[i]);
    flint_free((void *)M->blocks);
    flint_free(M->targets.items);
    flint_free(M->reducers.items);
    flint_free(M->pivots);
    flint_free(M->monomial_of);
    flint_free(M->exported);
    flint_free(M->monomials);
}

void macaulay_export(row *r, macaulay *M, polynomial_system *S)
{
    for (slong t = 0; t < r->length; t++) {
        slong c = r->places[t];
        if (M->exported[c] == 0) {
            const exponent *m = macaulay_monomial(M, M->monomial_of[c]);
            M->exported[c] = (int32_t)monomial_table_insert(&S->monomials, m) + 1;
        }
        r->places[t] = M->exported[c] - 1;
    }
}
