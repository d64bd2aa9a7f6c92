/* Many rows are reduced at once, one to a vector lane. So the matrix is read by columns: the
 * entries of all those rows in a column are a sum of their multipliers, which the earlier columns
 * gave. */
#include "algorithms/groebner/f4/words.h"

#include "algorithms/core/random.h"
#include "algorithms/core/thresholds.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/span_mod_pi.h"
#include "algorithms/ring/loop.h"

enum { CERTAINTY_BITS = 30 };
enum { GATHERED = 512, ENTRIES_BETWEEN_TICKS = 400000 };

/* Its rows are the targets, and then the reducers in the order of their leads. */
typedef struct {
    const macaulay *matrix;
    ring ring;
    /* By column, without the leads of the reducers. Each is a panel_term, but if p is too long for
     * that, it has the coefficient's index in the row's `residues`. */
    limb *entries;
    const ulong **mod_pi;
    slong *starts; /* of each column's entries, and then their end */
    slong *places; /* by column: the row of its reducer, or its number among the free ones */
    slong *free, free_count; /* the columns with no reducer */
} column_matrix;

/* A counting sort of the entries by column, in which each thread takes a share of the rows. */
typedef struct {
    const column_matrix *columns;
    slong first_skipping; /* the lead of each row from this one on is left out */
    slong *next;          /* by share and column: a count, and then where an entry goes */
} sorter;

static void count_entries(void *context, slong share)
{
    const sorter *job = context;
    const macaulay *M = job->columns->matrix;
    slong *counts = job->next + share * M->width;
    for (slong i = 0; i < macaulay_height(M); i++) {
        const row r = macaulay_row(M, i)->terms;
        if (macaulay_row(M, i)->share == share)
            for (slong t = i >= job->first_skipping; t < r.length; t++)
                counts[r.places[t]]++;
    }
}

static void place_entries(void *context, slong share)
{
    const sorter *job = context;
    const column_matrix C = *job->columns;
    const macaulay *M = C.matrix;
    slong *next = job->next + share * M->width;
    for (slong i = 0; i < macaulay_height(M); i++) {
        if (macaulay_row(M, i)->share != share)
            continue;
        const row r = macaulay_row(M, i)->terms;
        slong number = i < M->targets.count ? i : C.places[r.places[0]];
        if (C.mod_pi)
            C.mod_pi[number] = r.mod_pi;
        for (slong t = i >= job->first_skipping; t < r.length; t++)
            C.entries[next[r.places[t]]++] = panel_term(number, C.mod_pi ? (limb)t : r.mod_pi[t]);
    }
}

static void sort_entries(column_matrix *C, bool skip_target_leads)
{
    const macaulay *M = C->matrix;
    sorter job = {C, skip_target_leads ? 0 : M->targets.count,
                  array_new(M->shares * M->width, sizeof(slong))};
    loop_run(
        (loop){
            .each = count_entries, .context = &job, .count = M->shares, .cycles = (double)M->terms},
        C->ring.meter);
    for (slong c = 0; c < M->width; c++) {
        C->starts[c + 1] = C->starts[c];
        for (slong share = 0; share < M->shares; share++) {
            slong *next = job.next + share * M->width + c;
            C->starts[c + 1] += *next;
            *next = C->starts[c + 1] - *next;
        }
    }
    C->entries = flint_malloc((size_t)(C->starts[M->width] + 1) * sizeof(limb));
    if (!ring_is_narrow(&C->ring))
        C->mod_pi = array_new(macaulay_height(M), sizeof(const ulong *));
    loop_run((loop){.each = place_entries,
                    .context = &job,
                    .count = M->shares,
                    .cycles = 3 * (double)M->terms},
             C->ring.meter);
    flint_free(job.next);
}

static void columns_init(column_matrix *C, const macaulay *M, bool skip_target_leads,
                         const polynomial_system *S)
{
    *C = (column_matrix){.matrix = M,
                         .starts = array_new(M->width + 1, sizeof(slong)),
                         .places = array_new(M->width, sizeof(slong)),
                         .free = array_new(M->width, sizeof(slong))};
    ring_init(&C->ring, S->residues, 1, &S->ctx->meter);
    for (slong c = 0; c < M->width; c++) {
        C->places[c] = M->pivots[c] ? M->targets.count + c - C->free_count : C->free_count;
        if (!M->pivots[c])
            C->free[C->free_count++] = c;
    }
    sort_entries(C, skip_target_leads);
}

static void columns_clear(column_matrix *C)
{
    flint_free((void *)C->mod_pi);
    flint_free(C->entries);
    flint_free(C->starts);
    flint_free(C->places);
    flint_free(C->free);
    ring_clear(&C->ring);
}

/* A pass over the columns from `first` to `end`, in which each thread has its share of the lanes.
 */
typedef struct {
    const column_matrix *columns;
    workers workers;
    panel **multipliers;
    matrix rest; /* a row for each free column */
    slong first, end;
} sweep;

static matrix lanes_of(const matrix *a, slong member, const sweep *S)
{
    slong lanes = panel_lanes(&S->columns->ring), blocks = ceil_div(a->columns, lanes);
    slong first = blocks * member / S->workers.count * lanes;
    slong end = FLINT_MIN(blocks * (member + 1) / S->workers.count * lanes, a->columns);
    return matrix_window(a, 0, first, a->rows, end - first, &S->columns->ring);
}

static void add_column(limb *sum, panel *multipliers, slong c, const column_matrix *C)
{
    if (!C->mod_pi) {
        panel_addmul_terms(sum, multipliers, C->entries + C->starts[c],
                           C->starts[c + 1] - C->starts[c]);
        return;
    }
    limb coefficients[GATHERED];
    slong sources[GATHERED];
    for (slong begin = C->starts[c]; begin < C->starts[c + 1]; begin += GATHERED) {
        slong count = FLINT_MIN(GATHERED, C->starts[c + 1] - begin);
        for (slong e = 0; e < count; e++) {
            sources[e] = (slong)(C->entries[begin + e] >> 32);
            coefficients[e] = C->mod_pi[sources[e]][C->entries[begin + e] & UINT32_MAX];
        }
        panel_addmul(sum, multipliers, coefficients, sources, count);
    }
}

static void sweep_columns(void *context, slong member)
{
    const sweep *S = context;
    const column_matrix *C = S->columns;
    const ring *k = S->workers.rings + member;
    matrix rest = lanes_of(&S->rest, member, S);
    limb sum[F4_LARGEST_BATCH];
    for (slong c = S->first; c < S->end; c++) {
        vec_zero(sum, rest.columns, k);
        add_column(sum, S->multipliers[member], c, C);
        if (C->matrix->pivots[c]) {
            vec_neg(sum, sum, rest.columns, k);
            panel_set_row(S->multipliers[member], C->places[c], sum);
        } else {
            vec_set(matrix_row(&rest, C->places[c], k), sum, rest.columns, k);
        }
    }
}

/* Column j of `weights` holds the coefficients of a sum of the targets, and row j of `out` gets
 * its remainder, on the free columns. */
static void init_remainders(matrix *out, const matrix *weights, const column_matrix *C)
{
    const macaulay *M = C->matrix;
    const ring *k = &C->ring;
    sweep S = {.columns = C};
    workers_init(&S.workers, ceil_div(weights->columns, panel_lanes(k)), k);
    S.multipliers = array_new(S.workers.count, sizeof(panel *));
    for (slong i = 0; i < S.workers.count; i++) {
        matrix own = lanes_of(weights, i, &S);
        S.multipliers[i] =
            panel_new(own.rows + M->reducers.count, own.columns, S.workers.rings + i);
        panel_set_rows(S.multipliers[i], &own);
    }
    matrix_init(&S.rest, C->free_count, weights->columns, k);
    for (; S.first < M->width && !meter_tick(k->meter, 0, S.first, M->width); S.first = S.end) {
        while (S.end < M->width && C->starts[S.end] - C->starts[S.first] < ENTRIES_BETWEEN_TICKS)
            S.end++;
        slong products = (C->starts[S.end] - C->starts[S.first]) * weights->columns;
        loop_run((loop){.each = sweep_columns,
                        .context = &S,
                        .workers = &S.workers,
                        .cycles = (double)products / 4},
                 S.workers.like->meter);
        if (C->mod_pi) /* for gathering the coefficients */
            k->meter->work += (uint64_t)(2 * products);
    }
    matrix_init_transpose(out, &S.rest, k);
    matrix_clear(&S.rest);
    for (slong i = 0; i < S.workers.count; i++)
        panel_free(S.multipliers[i]);
    flint_free((void *)S.multipliers);
    workers_clear(&S.workers);
}

/* Of `count` targets from the one numbered `first`, or with `rng` of as many random sums. */
static void reduce_batch(matrix *out, slong first, slong count, random_state *rng,
                         const column_matrix *C)
{
    const ring *k = &C->ring;
    ulong p = fmpz_get_ui(k->field->p);
    matrix weights;
    matrix_init(&weights, C->matrix->targets.count, count, k);
    for (slong j = 0; j < count && !rng; j++)
        *matrix_at(&weights, first + j, j, k) = 1;
    for (slong e = 0; rng && e < weights.rows * count; e++) {
        limb fraction = random_word(rng);
        umul_ppmm(weights.entries[e], fraction, fraction, p);
    }
    init_remainders(out, &weights, C);
    matrix_clear(&weights);
}

/* With a 1 in the column `lead` before it, unless that is negative. */
static row sparse_row(const limb *v, slong lead, const column_matrix *C)
{
    slong length = lead >= 0;
    for (slong f = 0; f < C->free_count; f++)
        length += v[f] != 0;
    row r = row_new_mod_pi(length);
    slong t = 0;
    if (lead >= 0) {
        r.places[t] = (int32_t)lead;
        r.mod_pi[t++] = 1;
    }
    for (slong f = 0; t < length; f++) { /* no branch: over a small field, zeros come at random */
        r.places[t] = (int32_t)C->free[f];
        r.mod_pi[t] = v[f];
        t += v[f] != 0;
    }
    return r;
}

static status reduce_tails(row *rows, const macaulay *M, polynomial_system *S)
{
    column_matrix C;
    columns_init(&C, M, true, S);
    for (slong first = 0; first < M->targets.count; first += F4_LARGEST_BATCH) {
        matrix tails;
        reduce_batch(&tails, first, FLINT_MIN(F4_LARGEST_BATCH, M->targets.count - first), NULL,
                     &C);
        for (slong j = 0; j < tails.rows; j++)
            rows[first + j] = sparse_row(matrix_row(&tails, j, &C.ring),
                                         M->targets.items[first + j].terms.places[0], &C);
        matrix_clear(&tails);
    }
    columns_clear(&C);
    return S->ctx->meter.stop;
}

/* Initialises `found` with independent remainders, which span all if their rank is at most `most`.
 */
static void find_remainders(matrix *found, slong most, const column_matrix *C)
{
    const ring *k = &C->ring;
    slong targets = C->matrix->targets.count, zeros = 0;
    slong enough_zeros = ceil_div(CERTAINTY_BITS, (slong)fmpz_bits(k->field->p) - 1);
    bool sampling = targets > F4_FIRST_BATCH;
    random_state rng = random_seeded((uint64_t)targets);
    span_mod_pi span;
    span_mod_pi_init(&span, C->free_count, k);
    matrix_init(found, 0, C->free_count, k);
    for (bool more = most > 0; more;) {
        slong lanes = FLINT_MIN(FLINT_MAX(span.rank, F4_FIRST_BATCH), F4_LARGEST_BATCH);
        lanes = FLINT_MIN(lanes, most - span.rank + enough_zeros);
        matrix batch;
        reduce_batch(&batch, 0, sampling ? lanes : targets, sampling ? &rng : NULL, C);
        span_mod_pi_sift_rows(&batch, &span);
        size_t room = (size_t)((span.rank + batch.rows) * C->free_count) * sizeof(limb);
        found->entries = flint_realloc(found->entries, room);
        for (slong j = 0; j < batch.rows && span.rank < most; j++) {
            const limb *v = matrix_row(&batch, j, k);
            bool is_new = span_mod_pi_add(&span, v, 0, C->free_count, k);
            zeros = is_new ? 0 : zeros + 1;
            if (is_new)
                vec_set(matrix_row(found, found->rows++, k), v, C->free_count, k);
        }
        matrix_clear(&batch);
        more = sampling && span.rank < most && zeros < enough_zeros;
    }
    span_mod_pi_clear(&span);
}

static status reduce_to_echelon(row *rows, slong most, const macaulay *M, polynomial_system *S)
{
    column_matrix C;
    columns_init(&C, M, false, S);
    matrix found;
    find_remainders(&found, FLINT_MIN(most, FLINT_MIN(M->targets.count, C.free_count)), &C);
    slong *pivots = array_new(found.rows, sizeof *pivots);
    matrix_reduce_rows(&found, pivots, &C.ring);
    for (slong i = 0; i < found.rows && S->ctx->meter.stop == STATUS_OK; i++) {
        slong place = 0;
        for (slong j = 0; j < found.rows; j++)
            place += pivots[j] < pivots[i];
        rows[place] = sparse_row(matrix_row(&found, i, &C.ring), -1, &C);
    }
    flint_free(pivots);
    matrix_clear(&found);
    columns_clear(&C);
    return S->ctx->meter.stop;
}

status words_choose_targets(multiple_list *chosen, slong most, const macaulay *M,
                            polynomial_system *S)
{
    column_matrix C;
    columns_init(&C, M, false, S);
    span_mod_pi span;
    span_mod_pi_init(&span, C.free_count, &C.ring);
    *chosen = (multiple_list){array_new(M->targets.count, sizeof(multiple)), 0, M->targets.count};
    for (slong first = 0; first < M->targets.count && span.rank < most; first += F4_LARGEST_BATCH) {
        matrix batch;
        reduce_batch(&batch, first, FLINT_MIN(F4_LARGEST_BATCH, M->targets.count - first), NULL,
                     &C);
        span_mod_pi_sift_rows(&batch, &span);
        for (slong j = 0; j < batch.rows; j++)
            if (span_mod_pi_add(&span, matrix_row(&batch, j, &C.ring), 0, C.free_count, &C.ring))
                chosen->items[chosen->count++] = M->targets.items[first + j];
        matrix_clear(&batch);
    }
    span_mod_pi_clear(&span);
    columns_clear(&C);
    return S->ctx->meter.stop;
}

bool words_set(row *r, const polynomial_system *S)
{
    nmod_t q;
    nmod_init(&q, fmpz_get_ui(S->residues->p));
    r->mod_pi = array_new(r->length, sizeof(ulong));
    for (slong t = 0; t < r->length; t++)
        r->mod_pi[t] = domain_residue(r->coefficients + t, q.n, &S->domain);
    if (r->length > 0 && r->mod_pi[0] == 0)
        return false;
    if (r->length > 0)
        _nmod_vec_scalar_mul_nmod(r->mod_pi, r->mod_pi, r->length, n_invmod(r->mod_pi[0], q.n), q);
    return true;
}

status words_complete(polynomial_system *S)
{
    for (member *m = S->members; m < S->members + S->count; m++)
        words_set(&m->terms, S);
    return f4_complete(S, &(elimination){reduce_tails, reduce_to_echelon, NULL});
}
