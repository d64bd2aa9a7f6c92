#include "algorithms/groebner/f4/numbering.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/ring/loop.h"

/* Each table meets most of the monomials. With more of those, the tables would take much memory
 * that the estimate for the matrix leaves out. */
enum { MOST_SHARED_MONOMIALS = 1 << 18 };

struct numbering_share {
    monomial_keys keys;
    uint64_t *found; /* the keys by number */
    slong capacity, merged;
    int32_t *numbers;      /* of those merged, in the first share; in the end, their columns */
    multiple *first, *end; /* its rows of the present call */
    char padding[LOOP_LINE_BYTES];
};

void numbering_init(numbering *N, macaulay *M, slong degree, const polynomial_system *S)
{
    *N = (numbering){.matrix = M, .system = S};
    slong n = S->algebra.variables;
    if (S->algebra.order != ORDER_DEGREVLEX || !keys_init(&N->keys, n, degree)) {
        monomial_table_init(&N->table, n);
        return;
    }
    N->system_keys = array_new(S->monomials.count, sizeof(uint64_t));
    for (slong i = 0; i < S->monomials.count; i++)
        N->system_keys[i] = keys_encode(&N->keys, monomial_table_at(&S->monomials, i));
    N->share_count = FLINT_MAX(1, FLINT_MIN(S->ctx->meter.threads, F4_MOST_TABLES));
    N->shares = array_new(N->share_count, sizeof *N->shares);
    for (slong i = 0; i < N->share_count; i++)
        keys_init(&N->shares[i].keys, n, degree);
}

void numbering_clear(numbering *N)
{
    for (numbering_share *s = N->shares; s < N->shares + N->share_count; s++) {
        keys_clear(&s->keys);
        flint_free(s->found);
        flint_free(s->numbers);
    }
    flint_free(N->shares);
    flint_free(N->system_keys);
    keys_clear(&N->keys);
    monomial_table_clear(&N->table);
}

static inline slong number_key(numbering_share *s, uint64_t key)
{
    slong number = keys_find(&s->keys, key);
    if (number >= 0)
        return number;
    number = s->keys.count;
    s->found = array_grow(s->found, &s->capacity, number, sizeof *s->found);
    s->found[number] = key;
    keys_insert(&s->keys, key, number);
    return number;
}

static void list_new_monomials(numbering *N)
{
    macaulay *M = N->matrix;
    slong n = M->variables, count = N->shares ? N->shares->keys.count : N->table.count;
    for (; M->width < count; M->width++) {
        M->monomials =
            array_grow(M->monomials, &N->capacity, M->width, (size_t)n * sizeof(exponent));
        if (N->shares)
            keys_decode(macaulay_monomial(M, M->width), &N->keys, N->shares->found[M->width]);
        else
            monomial_set(macaulay_monomial(M, M->width), monomial_table_at(&N->table, M->width), n);
    }
}

slong numbering_add(numbering *N, const exponent *m)
{
    slong number = N->shares ? number_key(N->shares, keys_encode(&N->keys, m))
                             : monomial_table_insert(&N->table, m);
    list_new_monomials(N);
    return number;
}

static void number_without_keys(const multiple *made, numbering *N)
{
    const polynomial_system *S = N->system;
    const int32_t *terms = S->members[made->member].terms.places;
    slong n = S->algebra.variables;
    exponent shift[LIMIT_VARIABLES], m[LIMIT_VARIABLES];
    for (slong v = 0; v < n; v++)
        shift[v] = macaulay_monomial(N->matrix, made->lead)[v] - system_lead(S, made->member)[v];
    for (slong t = 0; t < made->terms.length; t++) {
        for (slong v = 0; v < n; v++)
            m[v] = monomial_table_at(&S->monomials, terms[t])[v] + shift[v];
        made->terms.places[t] = (int32_t)monomial_table_insert(&N->table, m);
    }
}

static void number_share(void *context, slong index)
{
    const numbering *N = context;
    const uint64_t *system_keys = N->system_keys;
    numbering_share *s = N->shares + index;
    for (const multiple *made = s->first; made < s->end; made++) {
        const int32_t *terms = N->system->members[made->member].terms.places;
        const exponent *lead = macaulay_monomial(N->matrix, made->lead);
        uint64_t shift = keys_encode(&s->keys, lead) - system_keys[terms[0]];
        const row r = made->terms;
        for (slong t = 0; t < r.length; t++)
            r.places[t] = (int32_t)number_key(s, system_keys[terms[t]] + shift);
    }
}

static void merge_share(numbering_share *s, numbering_share *first)
{
    s->numbers = flint_realloc(s->numbers, (size_t)(s->capacity + 1) * sizeof *s->numbers);
    for (; s->merged < s->keys.count; s->merged++)
        s->numbers[s->merged] = (int32_t)number_key(first, s->found[s->merged]);
}

/* Each share gets a run of the rows, with about as many terms as the others. */
static void number_with_keys(numbering *N, multiple *rows, slong count, slong terms)
{
    meter *cost = &N->system->ctx->meter;
    double cycles = 4 * (double)terms;
    slong parts = loop_threads(cycles, cost);
    parts = FLINT_MIN(parts, N->matrix->width < MOST_SHARED_MONOMIALS ? N->share_count : 1);
    multiple *next = rows;
    for (slong i = 0, at = 0; i < parts; i++) {
        N->shares[i].first = next;
        for (; next < rows + count && at * parts < (i + 1) * terms; at += next++->terms.length)
            next->share = (int32_t)i;
        N->shares[i].end = next;
    }
    loop_run((loop){.each = number_share, .context = N, .count = parts, .cycles = cycles}, cost);
    for (slong i = 1; i < parts; i++)
        merge_share(N->shares + i, N->shares);
    N->matrix->shares = FLINT_MAX(N->matrix->shares, parts);
}

void numbering_add_rows(numbering *N, multiple *rows, slong count, slong terms)
{
    macaulay *M = N->matrix;
    M->blocks = array_grow((void *)M->blocks, &M->block_capacity, M->block_count, sizeof(void *));
    int32_t *block = M->blocks[M->block_count++] = flint_malloc((size_t)terms * sizeof *block);
    for (slong i = 0; i < count; block += rows[i++].terms.length)
        rows[i].terms.places = block;
    if (N->shares)
        number_with_keys(N, rows, count, terms);
    else
        for (slong i = 0; i < count; i++)
            number_without_keys(rows + i, N);
    list_new_monomials(N);
}

typedef struct {
    const numbering *numbering;
    const int32_t *column_of;
} renumbering;

static void renumber_share(void *context, slong index)
{
    const renumbering *job = context;
    const macaulay *M = job->numbering->matrix;
    const int32_t *column_of = job->column_of;
    if (index > 0) {
        const numbering_share *s = job->numbering->shares + index;
        for (slong k = 0; k < s->merged; k++)
            s->numbers[k] = column_of[s->numbers[k]];
        column_of = s->numbers;
    }
    for (slong i = 0; i < macaulay_height(M); i++) {
        const row r = macaulay_row(M, i)->terms;
        if (macaulay_row(M, i)->share == index)
            for (slong t = 0; t < r.length; t++)
                r.places[t] = column_of[r.places[t]];
    }
}

void numbering_finish(numbering *N)
{
    macaulay *M = N->matrix;
    const algebra *A = &N->system->algebra;
    slong *sorted = monomials_sorted(M->monomials, M->width, A->variables, A->order);
    int32_t *column_of = array_new(M->width, sizeof *column_of);
    M->monomial_of = array_new(M->width, sizeof *M->monomial_of);
    for (slong c = 0; c < M->width; c++) {
        M->monomial_of[c] = sorted[M->width - 1 - c];
        column_of[M->monomial_of[c]] = (int32_t)c;
    }
    loop_run((loop){.each = renumber_share,
                    .context = &(renumbering){N, column_of},
                    .count = M->shares,
                    .cycles = (double)M->terms},
             &N->system->ctx->meter);
    flint_free(column_of);
    flint_free(sorted);
}
