#include "algorithms/groebner/f4/eliminate.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/ring/loop.h"

#include <stdatomic.h>

enum {
    PAUSE_WORK = 1 << 27, /* a row that takes more stops, so that the meter can tick */
    LEAST_PAUSE_WORK = 1 << 16,
};

typedef struct {
    const row *const *pivots; /* by column */
    slong width;
    slong words; /* of the pivots */
    bool keep_lead;
} reduction;

/* A row under reduction, with an entry for each column. It serves one row after another, and short
 * entries keep their memory: threads that allocate all the time wait for each other. */
typedef struct {
    mpz_ptr entries;
    slong first, width; /* entries before the first are zero */
    slong words;        /* about what the entries fill, or more */
    mpz_t quotient, scale;
} dense_row;

static void set_zero(mpz_ptr entry, const dense_row *r)
{
    if (entry->_mp_alloc * r->width > MACAULAY_WORD_LIMIT / 64) {
        mpz_clear(entry);
        mpz_init(entry);
    } else if (mpz_sgn(entry) != 0) {
        mpz_set_ui(entry, 0);
    }
}

/* Whether the row may grow by this much. It is measured only when the estimate is far too high. */
static bool has_room(dense_row *r, slong growth)
{
    r->words += growth;
    if (r->words <= 2 * MACAULAY_WORD_LIMIT)
        return true;
    r->words = growth + row_words(&(row){.length = r->width, .coefficients = r->entries});
    return r->words <= MACAULAY_WORD_LIMIT;
}

/* The row is scaled only if the pivot's lead does not divide the entry, so it carries just the
 * least common denominator of the quotients. False if it would grow too large. */
static bool remove_entry(dense_row *r, const row *pivot, domain *D)
{
    mpz_ptr entry = r->entries + pivot->places[0];
    domain_cancel(r->quotient, r->scale, entry, pivot->coefficients, D);
    set_zero(entry, r);
    if (mpz_cmp_ui(r->scale, 1) != 0)
        for (slong c = r->first; c < r->width; c++) {
            if (mpz_sgn(r->entries + c) == 0)
                continue;
            if (!has_room(r, (slong)mpz_size(r->scale)))
                return false;
            domain_mul(r->entries + c, r->entries + c, r->scale, D);
        }
    if (!has_room(r, pivot->length * (slong)mpz_size(r->quotient) + row_words(pivot)))
        return false;
    domain_submul(r->entries, pivot->places + 1, pivot->coefficients + 1, pivot->length - 1,
                  r->quotient, D);
    return true;
}

static row move_to_sparse(dense_row *r)
{
    slong length = 0, t = 0;
    for (slong c = r->first; c < r->width; c++)
        length += mpz_sgn(r->entries + c) != 0;
    row sparse = row_new(length);
    for (slong c = r->first; c < r->width; c++) {
        if (mpz_sgn(r->entries + c) != 0) {
            sparse.places[t] = (int32_t)c;
            mpz_set(sparse.coefficients + t++, r->entries + c);
        }
        set_zero(r->entries + c, r);
    }
    return sparse;
}

/* Sets *out, which may be r, to the primitive remainder of the primitive row r, or sets *paused on
 * the way there. False if it would grow too large; the dense row is then of no more use. */
static bool reduce_row(row *out, const row *r, bool *paused, uint64_t pause, const reduction *by,
                       dense_row *dense, domain *D)
{
    slong start = by->keep_lead;
    while (start < r->length && !by->pivots[r->places[start]])
        start++;
    if (start >= r->length) {
        if (out != r)
            *out = row_copy(r);
        return true;
    }
    if (!dense->entries)
        dense->entries = integers_new(dense->width);
    dense->first = r->places[0];
    dense->words = row_words(r);
    for (slong t = 0; t < r->length; t++)
        mpz_set(dense->entries + r->places[t], r->coefficients + t);
    start = r->places[start];
    row_clear(out);
    for (slong c = start; c < by->width && !*paused; c++) {
        if (by->pivots[c] && mpz_sgn(dense->entries + c) != 0 &&
            !remove_entry(dense, by->pivots[c], D))
            return false;
        if (dense->first == c && mpz_sgn(dense->entries + c) == 0)
            set_zero(dense->entries + dense->first++, dense);
        *paused = D->work > pause;
    }
    *out = move_to_sparse(dense);
    domain_make_primitive(out->coefficients, out->length, D);
    return true;
}

/* Together, the rows do no more between two ticks than all the work so far. */
static uint64_t pause_work(slong rows, const meter *cost)
{
    return FLINT_MAX(FLINT_MIN(cost->work / (uint64_t)rows, PAUSE_WORK), LEAST_PAUSE_WORK);
}

/* Each thread takes the next row when it is free. */
typedef struct {
    row *rows;
    const multiple *sources; /* what the rows start as, if they are not set yet */
    slong count;
    const reduction *by;
    const field *field;
    uint64_t pause;
    _Atomic slong taken, words, waiting;
    _Atomic uint64_t products, work;
} row_queue;

static void reduce_queued(void *context, slong thread)
{
    (void)thread;
    row_queue *Q = context;
    dense_row dense = {.width = Q->by->width};
    mpz_inits(dense.quotient, dense.scale, NULL);
    for (slong i = Q->taken++; i < Q->count && Q->words <= MACAULAY_WORD_LIMIT; i = Q->taken++) {
        domain D = domain_of(Q->field);
        row *r = Q->rows + i;
        bool paused = false, fits = reduce_row(r, Q->sources ? &Q->sources[i].terms : r, &paused,
                                               Q->pause, Q->by, &dense, &D);
        Q->words += fits ? row_words(r) : MACAULAY_WORD_LIMIT + 1;
        Q->products += D.products;
        Q->work += D.work;
        Q->waiting += paused;
    }
    mpz_clears(dense.quotient, dense.scale, NULL);
    if (dense.entries)
        integers_free(dense.entries, dense.width);
}

static status reduce_rows(row *rows, const multiple *sources, slong count, const reduction *by,
                          polynomial_system *S)
{
    meter *cost = &S->ctx->meter;
    double cycles = 4 * (double)count * (double)by->words;
    slong threads = loop_threads(cycles, cost);
    for (;; sources = NULL) {
        row_queue Q = {rows, sources,          count,
                       by,   S->algebra.field, .pause = pause_work(count, cost)};
        loop_run((loop){.each = reduce_queued,
                        .context = &Q,
                        .count = FLINT_MIN(threads, count),
                        .cycles = cycles},
                 cost);
        S->domain.products += Q.products;
        if (Q.words > MACAULAY_WORD_LIMIT)
            return macaulay_too_large(S->ctx->why);
        if (meter_tick(cost, Q.work + (uint64_t)(count * by->width), 0, 0) || Q.waiting == 0)
            return cost->stop;
    }
}

/* Sets rows[first], ..., rows[end - 1] to the remainders of those targets. */
static status reduce_targets(row *rows, slong first, slong end, bool keep_lead, const macaulay *M,
                             polynomial_system *S)
{
    reduction by = {M->pivots, M->width, M->reducer_words, keep_lead};
    return reduce_rows(rows + first, M->targets.items + first, end - first, &by, S);
}

static status eliminate_tails(row *rows, const macaulay *M, polynomial_system *S)
{
    status code = STATUS_OK;
    for (slong i = 0; i < M->targets.count && code == STATUS_OK; i += F4_EXACT_BATCH)
        code = reduce_targets(rows, i, FLINT_MIN(i + F4_EXACT_BATCH, M->targets.count), true, M, S);
    return code;
}

status eliminate_until_nonzero(row *rows, const macaulay *M, polynomial_system *S)
{
    status code = STATUS_OK;
    bool zero = true;
    for (slong i = 0; i < M->targets.count && zero && code == STATUS_OK; i++) {
        if (i % F4_EXACT_BATCH == 0)
            code = reduce_targets(rows, i, FLINT_MIN(i + F4_EXACT_BATCH, M->targets.count), false,
                                  M, S);
        zero = rows[i].length == 0;
    }
    return code;
}

/* The first `rank` rows; `by` has them as its pivots. Rows that are reduced together are zero at
 * each other's leads, so no thread reads a pivot that another is writing. */
typedef struct {
    row *rows;
    slong rank;
    const row **pivots;
    reduction by;
} echelon;

static status echelon_reduce(echelon *E, slong first, slong end, bool keep_lead,
                             polynomial_system *S)
{
    E->by.keep_lead = keep_lead;
    return first < end ? reduce_rows(E->rows + first, NULL, end - first, &E->by, S) : STATUS_OK;
}

static status echelon_add(echelon *E, slong first, slong end, polynomial_system *S);

/* Gauss-Jordan elimination, since the rows of a reduced form have the smallest coefficients. The
 * form's rows from `earlier` on are new to the given rows, and meet all the new pivots at once: so
 * each row is scaled and made primitive only a few times. */
static status echelon_absorb(echelon *E, slong earlier, slong first, slong end,
                             polynomial_system *S)
{
    slong rank = E->rank;
    status code = rank > earlier ? echelon_reduce(E, first, end, false, S) : STATUS_OK;
    if (code == STATUS_OK)
        code = echelon_add(E, first, end, S);
    return code == STATUS_OK && E->rank > rank ? echelon_reduce(E, earlier, rank, true, S) : code;
}

/* For rows that the form does not reduce. They are then reduced only among themselves. */
static status echelon_add(echelon *E, slong first, slong end, polynomial_system *S)
{
    if (end - first > 1) {
        slong earlier = E->rank, middle = (first + end) / 2;
        status code = echelon_add(E, first, middle, S);
        return code == STATUS_OK ? echelon_absorb(E, earlier, middle, end, S) : code;
    }
    if (E->rows[first].length > 0) {
        row *found = E->rows + E->rank++;
        row_swap(E->rows + first, found);
        E->pivots[found->places[0]] = found;
        E->by.words += row_words(found);
    }
    return STATUS_OK;
}

static int compare_leads(const void *left, const void *right)
{
    return ((const row *)left)->places[0] - ((const row *)right)->places[0];
}

static status eliminate_to_echelon(row *rows, slong most, const macaulay *M, polynomial_system *S)
{
    const row **pivots = array_new(M->width, sizeof(const row *));
    echelon E = {.rows = rows, .pivots = pivots, .by = {.pivots = pivots, .width = M->width}};
    status code = STATUS_OK;
    for (slong done = 0; done < M->targets.count && E.rank < most && code == STATUS_OK;) {
        /* A batch overshoots the rank by no more than a share of the zeros met so far. */
        slong wanted = FLINT_MAX(most - E.rank, (done - E.rank) / 4);
        slong end = FLINT_MIN(done + FLINT_MIN(wanted, F4_EXACT_BATCH), M->targets.count);
        code = reduce_targets(rows, done, end, false, M, S);
        if (code == STATUS_OK)
            code = echelon_absorb(&E, 0, done, end, S);
        done = end;
    }
    if (code == STATUS_OK)
        qsort(rows, (size_t)E.rank, sizeof *rows, compare_leads);
    flint_free(pivots);
    return code;
}

const elimination exact_elimination = {eliminate_tails, eliminate_to_echelon, NULL};
