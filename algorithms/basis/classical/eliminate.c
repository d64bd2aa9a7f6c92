#include "algorithms/basis/classical/eliminate.h"

enum {
    BATCH_ROWS = 16,
    PARALLEL_WORDS = 10000, /* the least size of the pivots that repays waking threads */
    PAUSE_WORK = 1 << 27,   /* a row that takes more stops, so that the meter can tick */
    LEAST_PAUSE_WORK = 1 << 16,
};

typedef struct {
    const row *const *pivots; /* by column */
    slong width;
    slong words; /* of the pivots */
    bool keep_lead;
} reduction;

/* A row under reduction, with an entry for each column. */
typedef struct {
    mpz_ptr entries;
    slong first, width; /* entries before the first are zero */
    slong words;        /* about what the entries fill, or more */
    mpz_t quotient, scale;
} dense_row;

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
    mpz_clear(entry);
    mpz_init(entry);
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
    for (slong c = r->first; c < r->width; c++)
        if (mpz_sgn(r->entries + c) != 0) {
            sparse.places[t] = (int32_t)c;
            mpz_swap(sparse.coefficients + t++, r->entries + c);
        }
    return sparse;
}

/* Replaces a primitive row by its primitive remainder, or sets *paused on the way there. False if
 * it would grow too large. */
static bool reduce_row(row *r, bool *paused, uint64_t pause, const reduction *by, domain *D)
{
    slong start = by->keep_lead;
    while (start < r->length && !by->pivots[r->places[start]])
        start++;
    if (start >= r->length)
        return true;
    dense_row dense = {.entries = integers_new(by->width),
                       .first = r->places[0],
                       .width = by->width,
                       .words = row_words(r)};
    mpz_inits(dense.quotient, dense.scale, NULL);
    for (slong t = 0; t < r->length; t++)
        mpz_swap(dense.entries + r->places[t], r->coefficients + t);
    bool fits = true;
    for (slong c = r->places[start]; c < by->width && fits && !*paused; c++) {
        if (by->pivots[c] && mpz_sgn(dense.entries + c) != 0)
            fits = remove_entry(&dense, by->pivots[c], D);
        if (dense.first == c && mpz_sgn(dense.entries + c) == 0)
            dense.first++;
        *paused = D->work > pause;
    }
    row_clear(r);
    if (fits)
        *r = move_to_sparse(&dense);
    domain_make_primitive(r->coefficients, r->length, D);
    mpz_clears(dense.quotient, dense.scale, NULL);
    integers_free(dense.entries, by->width);
    return fits;
}

static int team_size(slong rows, const reduction *by, const polynomial_system *S)
{
    return rows > 1 && by->words > PARALLEL_WORDS ? FLINT_MAX(S->ctx->meter.threads, 1) : 1;
}

/* Rows share what is left of a stand-in's budget, so that they do not run far past it. */
static uint64_t pause_work(slong rows, const meter *cost)
{
    if (cost->patience == 0 || cost->deadline <= cost->work)
        return PAUSE_WORK;
    uint64_t share = (cost->deadline - cost->work) / (uint64_t)rows;
    return FLINT_MAX(FLINT_MIN(share, PAUSE_WORK), LEAST_PAUSE_WORK);
}

static status advance_rows(row *rows, bool *finished, slong count, const reduction *by,
                           polynomial_system *S)
{
    uint64_t products = 0, work = (uint64_t)(count * by->width);
    uint64_t pause = pause_work(count, &S->ctx->meter);
    slong words = 0, waiting = 0;
#pragma omp parallel for num_threads(team_size(count, by, S)) schedule(dynamic) \
    reduction(+ : products, work, words, waiting)
    for (slong i = 0; i < count; i++) {
        domain D = domain_of(S->algebra.field);
        bool paused = false;
        if (words <= MACAULAY_WORD_LIMIT)
            words += reduce_row(rows + i, &paused, pause, by, &D) ? row_words(rows + i)
                                                                  : MACAULAY_WORD_LIMIT + 1;
        products += D.products;
        work += D.work;
        waiting += paused;
    }
    *finished = waiting == 0;
    S->domain.products += products;
    if (words > MACAULAY_WORD_LIMIT)
        return macaulay_too_large(S->ctx->why);
    return meter_tick(&S->ctx->meter, work, 0, 0);
}

static status reduce_rows(row *rows, slong count, const reduction *by, polynomial_system *S)
{
    status code = STATUS_OK;
    for (bool finished = false; !finished && code == STATUS_OK;)
        code = advance_rows(rows, &finished, count, by, S);
    return code;
}

/* Sets rows[first], ..., rows[end - 1] to the remainders of those targets. */
static status reduce_targets(row *rows, slong first, slong end, bool keep_lead, const macaulay *M,
                             polynomial_system *S)
{
    for (slong i = first; i < end; i++)
        rows[i] = row_copy(&M->targets.items[i].terms);
    reduction by = {M->pivots, M->width, M->reducer_words, keep_lead};
    return reduce_rows(rows + first, end - first, &by, S);
}

static status eliminate_tails(row *rows, const macaulay *M, polynomial_system *S)
{
    status code = STATUS_OK;
    for (slong i = 0; i < M->targets.count && code == STATUS_OK; i += BATCH_ROWS)
        code = reduce_targets(rows, i, FLINT_MIN(i + BATCH_ROWS, M->targets.count), true, M, S);
    return code;
}

status eliminate_until_nonzero(row *rows, const macaulay *M, polynomial_system *S)
{
    status code = STATUS_OK;
    bool zero = true;
    for (slong i = 0; i < M->targets.count && zero && code == STATUS_OK; i++) {
        if (i % BATCH_ROWS == 0)
            code =
                reduce_targets(rows, i, FLINT_MIN(i + BATCH_ROWS, M->targets.count), false, M, S);
        zero = rows[i].length == 0;
    }
    return code;
}

/* The first `rank` rows, reduced by one another; `by` has them as its pivots. */
typedef struct {
    row *rows;
    slong rank;
    const row **pivots;
    reduction by;
} echelon;

/* Gauss-Jordan elimination, since the rows of a reduced form have the smallest coefficients. */
static status echelon_absorb(echelon *E, slong first, slong end, polynomial_system *S)
{
    E->by.keep_lead = false;
    status code = reduce_rows(E->rows + first, end - first, &E->by, S);
    for (slong i = first; i < end && code == STATUS_OK; i++) {
        E->by.keep_lead = false;
        code = reduce_rows(E->rows + i, 1, &E->by, S);
        if (code != STATUS_OK || E->rows[i].length == 0)
            continue;
        row_swap(E->rows + i, E->rows + E->rank);
        const row *found = E->rows + E->rank;
        E->pivots[found->places[0]] = found;
        E->by.words += row_words(found);
        E->by.keep_lead = true;
        code = reduce_rows(E->rows, ++E->rank, &E->by, S);
    }
    return code;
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
        slong end = FLINT_MIN(done + FLINT_MIN(wanted, BATCH_ROWS), M->targets.count);
        code = reduce_targets(rows, done, end, false, M, S);
        if (code == STATUS_OK)
            code = echelon_absorb(&E, done, end, S);
        done = end;
    }
    if (code == STATUS_OK)
        qsort(rows, (size_t)E.rank, sizeof *rows, compare_leads);
    flint_free(pivots);
    return code;
}

const elimination exact_elimination = {eliminate_tails, eliminate_to_echelon};
