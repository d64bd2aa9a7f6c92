#include "algorithms/basis/classical/macaulay.h"

#include "algorithms/basis/classical/keys.h"
#include "algorithms/field/loop.h"

/* Rows get their tails in waves of about this many terms, which the threads share. */
enum { WAVE_TERMS = 100000 };

status macaulay_too_large(failure *why)
{
    return failure_set(why, STATUS_PAST_LIMIT,
                       "a step of the exact Gröbner basis needs more than the limit of %ld MiB",
                       MACAULAY_WORD_LIMIT * (slong)sizeof(ulong) >> 20);
}

/* A matrix in the making. Places are still monomial numbers. */
typedef struct {
    macaulay *matrix;
    const polynomial_system *system;
    slong *active, active_count;
    monomial_keys keys;
    uint64_t *system_keys,
        *lead_keys; /* of the system's monomials and of the active leads, or null */
} builder;

/* Under degrevlex, no monomial of the matrix has a higher degree than its pairs. */
static void builder_init(builder *B, macaulay *M, slong degree, const polynomial_system *S)
{
    *B = (builder){.matrix = M, .system = S};
    B->active = system_active(&B->active_count, S);
    slong n = S->algebra.variables;
    if (S->algebra.order != ORDER_DEGREVLEX || !keys_init(&B->keys, n, degree))
        return;
    while (B->active_count > 0 && system_degree(S, B->active[B->active_count - 1]) > degree)
        B->active_count--;
    B->system_keys = array_new(S->monomials.count, sizeof(uint64_t));
    for (slong i = 0; i < S->monomials.count; i++)
        B->system_keys[i] = keys_encode(&B->keys, monomial_table_at(&S->monomials, i));
    B->lead_keys = array_new(B->active_count, sizeof(uint64_t));
    for (slong i = 0; i < B->active_count; i++)
        B->lead_keys[i] = keys_encode(&B->keys, system_lead(S, B->active[i]));
}

static void builder_clear(builder *B)
{
    flint_free(B->active);
    flint_free(B->system_keys);
    flint_free(B->lead_keys);
    keys_clear(&B->keys);
}

static slong find_divisor(const builder *B, const exponent *m)
{
    if (!B->lead_keys)
        return system_divisor(B->system, B->active, B->active_count, m);
    uint64_t key = keys_encode(&B->keys, m);
    for (slong i = 0; i < B->active_count; i++)
        if (keys_divide(&B->keys, B->lead_keys[i], key))
            return B->active[i];
    return NO_MEMBER;
}

/* Appends the multiple of a member that has the given lead, with only that place set. */
static void push_multiple(multiple_list *list, macaulay *M, const polynomial_system *S, slong index,
                          slong lead)
{
    row r = S->members[index].terms;
    r.places = flint_malloc((size_t)r.length * sizeof(int32_t));
    r.places[0] = (int32_t)lead;
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof *list->items);
    list->items[list->count++] = (multiple){r, index};
    M->terms += r.length;
    M->words += 8 + r.length / 2;
}

/* Sets the places of the tail. Unless it may `add` monomials, it leaves -1 for those that have no
 * key yet. Returns whether it left any. */
static bool number_tail(const multiple *made, bool add, builder *B)
{
    const polynomial_system *S = B->system;
    monomial_table *monomials = &B->matrix->monomials;
    const int32_t *terms = S->members[made->member].terms.places;
    int32_t *places = made->terms.places;
    exponent shift[LIMIT_VARIABLES] = {0}, m[LIMIT_VARIABLES];
    for (slong v = 0; v < monomials->variables; v++)
        shift[v] = monomial_table_at(monomials, places[0])[v] - system_lead(S, made->member)[v];
    uint64_t shift_key = keys_encode(&B->keys, shift);
    bool missing = false;
    for (slong t = 1; t < made->terms.length; t++) {
        if (add && B->system_keys && places[t] >= 0)
            continue;
        uint64_t key = B->system_keys ? B->system_keys[terms[t]] + shift_key : 0;
        places[t] = B->system_keys ? (int32_t)keys_find(&B->keys, key) : -1;
        missing |= places[t] < 0;
        if (!add || places[t] >= 0)
            continue;
        for (slong v = 0; v < monomials->variables; v++)
            m[v] = monomial_table_at(&S->monomials, terms[t])[v] + shift[v];
        places[t] = (int32_t)monomial_table_insert(monomials, m);
        if (B->system_keys)
            keys_insert(&B->keys, key, places[t]);
    }
    return missing && !add;
}

typedef struct {
    const multiple *rows;
    bool *missing;
    builder *builder;
} wave;

static void look_up_tails(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const wave *w = context;
    for (slong i = begin; i < end; i++)
        w->missing[i] = number_tail(w->rows + i, false, w->builder);
}

/* Of the rows from the one numbered `first`. */
static status number_tails(const multiple_list *list, slong first, builder *B)
{
    macaulay *M = B->matrix;
    meter *cost = &B->system->ctx->meter;
    bool *missing = array_new(list->count - first, sizeof *missing);
    for (slong begin = first, end = first; begin < list->count; begin = end) {
        slong terms = 0, known = M->monomials.count;
        while (end < list->count && terms < WAVE_TERMS)
            terms += list->items[end++].terms.length;
        wave next = {list->items + begin, missing + begin - first, B};
        loop_run_on(&(loop){look_up_tails, &next, end - begin, 0, (double)terms}, cost);
        for (slong i = begin; i < end; i++)
            if (missing[i - first])
                number_tail(list->items + i, true, B);
        M->words += (M->monomials.count - known) * (8 + M->monomials.variables);
        if (meter_tick(cost, (uint64_t)(8 * terms), 0, 0) || M->words > MACAULAY_WORD_LIMIT)
            break;
    }
    flint_free(missing);
    return M->words > MACAULAY_WORD_LIMIT ? macaulay_too_large(B->system->ctx->why) : cost->stop;
}

/* Whether a row of the list with this lead, and so near its end, is a multiple of the member. */
static bool ends_with(const multiple_list *list, slong lead, slong index)
{
    for (slong i = list->count - 1; i >= 0 && list->items[i].terms.places[0] == lead; i--)
        if (list->items[i].member == index)
            return true;
    return false;
}

/* Of the halves of the pairs with one lcm, the first is the reducer and the others are targets. */
static void push_half(macaulay *M, const polynomial_system *S, slong index, slong lead)
{
    const multiple_list *reducers = &M->reducers;
    if (reducers->count == 0 || reducers->items[reducers->count - 1].terms.places[0] != lead)
        push_multiple(&M->reducers, M, S, index, lead);
    else if (!ends_with(reducers, lead, index) && !ends_with(&M->targets, lead, index))
        push_multiple(&M->targets, M, S, index, lead);
}

/* Symbolic preprocessing. Checking each degree before it is used keeps exponents from overflow. */
static status add_reducers(builder *B)
{
    macaulay *M = B->matrix;
    const polynomial_system *S = B->system;
    slong seeded = M->monomials.count, numbered = 0;
    bool *covered = array_new(seeded, sizeof *covered);
    for (slong i = 0; i < M->reducers.count; i++)
        covered[M->reducers.items[i].terms.places[0]] = true;
    status code = number_tails(&M->targets, 0, B);
    for (slong k = 0; code == STATUS_OK; k++) {
        if (k == M->monomials.count || M->words > MACAULAY_WORD_LIMIT) {
            code = number_tails(&M->reducers, numbered, B);
            numbered = M->reducers.count;
            if (code != STATUS_OK || k == M->monomials.count)
                break;
        }
        const exponent *m = monomial_table_at(&M->monomials, k);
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

typedef struct {
    const macaulay *matrix;
    const int32_t *column_of;
} renumbering;

static void renumber_rows(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const renumbering *job = context;
    for (slong i = begin; i < end; i++) {
        const row r = macaulay_row(job->matrix, i)->terms;
        for (slong t = 0; t < r.length; t++)
            r.places[t] = job->column_of[r.places[t]];
    }
}

static void sort_columns(macaulay *M, const polynomial_system *S)
{
    const algebra *A = &S->algebra;
    M->width = M->monomials.count;
    slong *sorted = monomials_sorted(M->monomials.exponents, M->width, A->variables, A->order);
    int32_t *column_of = array_new(M->width, sizeof *column_of);
    M->monomial_of = array_new(M->width, sizeof *M->monomial_of);
    M->exported = array_new(M->width, sizeof *M->exported);
    for (slong c = 0; c < M->width; c++) {
        M->monomial_of[c] = sorted[M->width - 1 - c];
        column_of[M->monomial_of[c]] = (int32_t)c;
    }
    loop_run_on(&(loop){renumber_rows, &(renumbering){M, column_of}, macaulay_height(M), 0,
                        (double)M->terms},
                &S->ctx->meter);
    M->pivots = array_new(M->width, sizeof(const row *));
    for (slong i = 0; i < M->reducers.count; i++) {
        const row *r = &M->reducers.items[i].terms;
        M->pivots[r->places[0]] = r;
        M->reducer_words += r->coefficients ? r->length * (slong)mpz_size(r->coefficients) : 0;
    }
    flint_free(column_of);
    flint_free(sorted);
}

status macaulay_init(macaulay *M, const critical_pair *pairs, slong count,
                     const polynomial_system *S)
{
    *M = (macaulay){.words = S->words};
    monomial_table_init(&M->monomials, S->algebra.variables);
    slong degree = 0;
    for (slong k = 0; k < count && M->words <= MACAULAY_WORD_LIMIT; k++) {
        const exponent *lcm = monomial_table_at(&S->monomials, pairs[k].lcm);
        slong lead = monomial_table_insert(&M->monomials, lcm);
        degree = FLINT_MAX(degree, monomial_degree(lcm, S->algebra.variables));
        if (pairs[k].second == NO_MEMBER) {
            push_multiple(&M->targets, M, S, pairs[k].first, lead);
        } else {
            push_half(M, S, pairs[k].first, lead);
            push_half(M, S, pairs[k].second, lead);
        }
    }
    builder B;
    builder_init(&B, M, degree, S);
    status code = add_reducers(&B);
    builder_clear(&B);
    if (code == STATUS_OK)
        sort_columns(M, S);
    return code;
}

static void list_clear(multiple_list *list)
{
    for (slong i = 0; i < list->count; i++)
        flint_free(list->items[i].terms.places);
    flint_free(list->items);
}

void macaulay_clear(macaulay *M)
{
    list_clear(&M->targets);
    list_clear(&M->reducers);
    flint_free(M->pivots);
    flint_free(M->monomial_of);
    flint_free(M->exported);
    monomial_table_clear(&M->monomials);
}

void macaulay_export(row *r, macaulay *M, polynomial_system *S)
{
    for (slong t = 0; t < r->length; t++) {
        slong c = r->places[t];
        if (M->exported[c] == 0) {
            const exponent *m = monomial_table_at(&M->monomials, M->monomial_of[c]);
            M->exported[c] = (int32_t)monomial_table_insert(&S->monomials, m) + 1;
        }
        r->places[t] = M->exported[c] - 1;
    }
}
