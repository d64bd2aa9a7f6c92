#include "algorithms/groebner/redundant/multiples.h"

enum { MOST_ENTRIES = 1 << 21, TEST_WORK = 6, ENTRY_WORK = 50 };

typedef struct {
    multiple_matrix *matrix;
    const algebra *algebra;
    monomial_table seen; /* a multiplier, followed by the number of its generator */
    slong entries;
    meter *cost;
} gathering;

static void add_row(gathering *G, const exponent *key)
{
    multiple_matrix *M = G->matrix;
    slong n = G->algebra->variables, known = G->seen.count;
    if (monomial_table_insert(&G->seen, key) < known)
        return;
    const poly *f = M->generators->items + key[n];
    M->rows = array_grow(M->rows, &M->capacity, M->count, sizeof *M->rows);
    int32_t *columns = array_new(f->length, sizeof *columns);
    M->rows[M->count++] = (generator_multiple){key[n], columns};
    for (slong t = 0; t < f->length; t++) {
        exponent m[LIMIT_VARIABLES];
        for (slong v = 0; v < n; v++)
            m[v] = poly_monomial(f, t, G->algebra)[v] + key[v];
        columns[t] = (int32_t)monomial_table_insert(&M->monomials, m);
    }
    G->entries += f->length;
    meter_tick(G->cost, (uint64_t)(f->length * ENTRY_WORK), 0, 0);
}

static bool may_go_on(const gathering *G)
{
    return G->entries <= MOST_ENTRIES && !G->cost->stop;
}

/* Adds the multiples of one generator, by monomials of degree at most `room`, that meet a column.
 */
static void meet_column(gathering *G, slong column, slong generator, slong room)
{
    const poly *f = G->matrix->generators->items + generator;
    slong n = G->algebra->variables;
    exponent m[LIMIT_VARIABLES], key[LIMIT_VARIABLES + 1];
    monomial_set(m, monomial_table_at(&G->matrix->monomials, column), n);
    key[n] = (exponent)generator;
    for (slong t = 0; t < f->length && may_go_on(G); t++) {
        const exponent *term = poly_monomial(f, t, G->algebra);
        if (!monomial_divides(term, m, n))
            continue;
        for (slong v = 0; v < n; v++)
            key[v] = m[v] - term[v];
        if (monomial_degree(key, n) <= room)
            add_row(G, key);
    }
    meter_tick(G->cost, (uint64_t)(f->length * TEST_WORK), 0, 0);
}

/* A row with a column to itself is in no relation. Returns whether row 0 is left. */
static bool drop_lone_rows(multiple_matrix *M, meter *cost)
{
    slong *uses = array_new(M->monomials.count, sizeof *uses), entries = 0;
    bool *kept = array_new(M->count, sizeof *kept);
    for (slong r = 0; r < M->count; r++) {
        kept[r] = true;
        for (slong t = 0; t < multiple_source(M, r)->length; t++, entries++)
            uses[M->rows[r].columns[t]]++;
    }
    for (bool changed = true; changed && kept[0] && !meter_tick(cost, (uint64_t)entries, 0, 0);) {
        changed = false;
        for (slong r = M->count - 1; r >= 0; r--) {
            slong length = kept[r] ? multiple_source(M, r)->length : 0;
            for (slong t = 0; t < length && kept[r]; t++)
                kept[r] = uses[M->rows[r].columns[t]] > 1;
            for (slong t = 0; t < length && !kept[r]; t++, changed = true)
                uses[M->rows[r].columns[t]]--;
        }
    }
    bool is_left = kept[0];
    multiple_matrix_keep(M, kept);
    flint_free(kept);
    flint_free(uses);
    return is_left;
}

bool multiple_matrix_init(multiple_matrix *M, const poly_list *generators, slong target,
                          slong excess, const algebra *A, meter *cost)
{
    *M = (multiple_matrix){.generators = generators};
    monomial_table_init(&M->monomials, A->variables);
    gathering G = {.matrix = M, .algebra = A, .cost = cost};
    monomial_table_init(&G.seen, A->variables + 1);
    exponent itself[LIMIT_VARIABLES + 1] = {0};
    itself[A->variables] = (exponent)target;
    add_row(&G, itself);
    slong degree = poly_degree(generators->items + target, A) + excess;
    for (slong step = 0, first = 0; step <= excess; step++) {
        slong end = M->monomials.count;
        for (slong j = 0; j < generators->count && may_go_on(&G); j++) {
            slong room = degree - poly_degree(generators->items + j, A);
            for (slong c = first; c < end && j != target && room >= 0 && may_go_on(&G); c++)
                meet_column(&G, c, j, room);
        }
        first = end;
    }
    monomial_table_clear(&G.seen);
    return may_go_on(&G) && drop_lone_rows(M, cost);
}

void multiple_matrix_keep(multiple_matrix *M, const bool *marked)
{
    slong kept = 0;
    for (slong r = 0; r < M->count; r++)
        if (marked[r])
            M->rows[kept++] = M->rows[r];
        else
            flint_free(M->rows[r].columns);
    M->count = kept;
}

void multiple_matrix_clear(multiple_matrix *M)
{
    for (slong r = 0; r < M->count; r++)
        flint_free(M->rows[r].columns);
    flint_free(M->rows);
    monomial_table_clear(&M->monomials);
}
