/* A simple zero of a disc modulo the uniformizer is a point. Around a multiple one, solve gives the
 * next smaller disc. See docs/proofs/extensions.md. */
#include "algorithms/commands/extension/balls.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/multiple.h"
#include "algorithms/commands/extension/simple.h"
#include "algorithms/commands/extension/valuations.h"
#include "algorithms/commands/extension/zeros_mod_pi.h"
#include "algorithms/plan/survey.h"
#include "algorithms/points/record.h"

/* Digits of the base field that a first try has beyond those asked for. */
enum { SPARE_DIGITS = 8 };

typedef struct {
    locus *set;
    const descent *descent;
    const problem *input;
    solve_options options; /* without radii and precision */
    slong asked, depth;    /* the digits to report, and those to which close points are followed */
    bool has_n_generators, has_valuations;
    bool has_origin; /* as an exact point, which the valuations are then made to show */
    bool short_of_digits;
    context *ctx;
} ball_search;

/* What a disc has in common with those that led to it. */
typedef struct {
    slong first;             /* of its balls */
    slong alone;             /* it has had the same points since this level */
    bool fresh;              /* its basis was solved from the input, and has at most been shrunk */
    const ideal *generators; /* null, or the input in the variables of the disc */
    bool tried;              /* as one multiple point */
} history;

static status search_disc(ball_search *S, disc *D, history past);

/* The point at these X, which differs from all others within `apart` digits. */
static void add_point(ball_search *S, const disc *D, const poly *x, slong apart)
{
    disc point;
    disc_init_like(&point, D);
    for (slong i = 0; i < disc_variables(D); i++)
        disc_translate(&point, i, x + i, &S->ctx->meter);
    slong known = D->level + D->basis.precision, wanted = FLINT_MAX(S->asked, apart);
    S->short_of_digits |= known < wanted;
    record_centre(S->set, &point.centre, FLINT_MIN(known, wanted), 1);
    disc_clear(&point);
}

/* Replaces the clusters from `first` on by one, in a ball that holds `count` points in all. */
static void enclose(locus *set, slong first, const poly_list *centre, slong precision, slong count)
{
    slong end = record_keep_simple(set, first);
    record_drop_balls(set, end);
    record_centre(set, centre, precision, count - (end - first));
}

/* Makes a cluster of all but the simple points of a disc. While a fractional radius is still a
 * condition, the disc leaves out some points with its digits, and a larger one must do. */
static status add_cluster(ball_search *S, const disc *D, history past)
{
    const algebra *A = &S->set->space->ideal.algebra;
    slong digits = FLINT_MAX(past.alone, S->asked);
    for (slong i = 0; i < A->variables; i++) {
        if (A->radii.numerators[i] % A->radii.denominator == 0)
            continue;
        slong inside = ceil_div(-A->radii.numerators[i], A->radii.denominator);
        if (D->level < inside)
            return STATUS_TOO_FEW_DIGITS;
        digits = FLINT_MAX(digits, inside);
    }
    enclose(S->set, past.first, &D->centre, FLINT_MIN(digits, D->level), D->dimension);
    return STATUS_OK;
}

static status solve_disc(disc *D, const problem *P, const log_radii *radii, slong digits,
                         ball_search *S)
{
    solve_options options = S->options;
    options.radii = radii;
    options.precision = digits;
    solution lex;
    status code = any_field_solve(&lex, P, &options, S->ctx->why);
    if (code == STATUS_OK) {
        disc_set_basis(D, &lex);
        D->basis.assumed = lex.basis->ideal.assumed;
        if (S->set->dimension < 0) {
            S->set->dimension = lex.dimension;
            S->set->all_points = lex.all_points;
        }
        S->options.trust_basis = true;
    }
    solution_clear(&lex);
    return code;
}

/* Solves the input on a disc that has no basis, and searches it, with more digits until none is
 * missing or the input has no more. */
static status search_input(ball_search *S, const disc *where, slong alone)
{
    log_radii radii = LOG_RADII_ZERO;
    for (slong i = 0; i < disc_variables(where); i++)
        radii.numerators[i] = -where->scales[i];
    problem *around = input_around(S->input, &where->centre, &S->ctx->meter);
    slong first = S->set->ball_count, spare = SPARE_DIGITS * field_ramification(&S->input->field);
    slong digits = FLINT_MAX(S->asked - FLINT_MIN(where->level, 0), 1) + spare;
    ideal generators = {.algebra = where->basis.algebra};
    if (S->has_n_generators) {
        ideal_flatten(&generators, &around->ideal);
        generators.algebra = where->basis.algebra;
        generators.precision =
            flat_scale_to_unit(&generators.elements, &around->ideal, &radii, PRECISION_EXACT);
    }
    bool was_short = S->short_of_digits;
    status code = S->ctx->meter.stop;
    for (bool again = true; again && code == STATUS_OK; digits *= 3) {
        digits = FLINT_MIN(digits, LIMIT_PRECISION);
        record_drop_balls(S->set, first);
        S->short_of_digits = false;
        disc D;
        disc_init_like(&D, where);
        code = solve_disc(&D, around, &radii, digits, S);
        again = code == STATUS_OK && D.basis.precision == digits;
        if (code == STATUS_OK) {
            S->set->space->ideal.assumed |= D.basis.assumed;
            S->set->working_precision = FLINT_MAX(S->set->working_precision, D.basis.precision);
            slong since = D.dimension == where->dimension ? alone : D.level;
            code = search_disc(S, &D,
                               (history){first, since, .fresh = true, .generators = &generators});
        }
        again = again && S->short_of_digits;
        code = again && code == STATUS_TOO_FEW_DIGITS ? STATUS_OK : code;
        if (again && code == STATUS_OK && digits == LIMIT_PRECISION)
            code = failure_set(S->ctx->why, STATUS_PAST_LIMIT,
                               "%ld digits of these points take more than %d digits of their ideal",
                               S->asked, LIMIT_PRECISION);
        disc_clear(&D);
    }
    S->short_of_digits = was_short;
    poly_list_clear(&generators.elements);
    problem_free(around);
    return code;
}

static bool is_active(const disc *D, slong variable)
{
    return D->scales[variable] == D->level;
}

static bool is_at_origin(const disc *D, history past)
{
    bool at_origin = past.fresh;
    for (slong i = 0; i < disc_variables(D); i++)
        at_origin = at_origin && D->centre.items[i].length == 0;
    return at_origin;
}

/* Points that differ in size are parted around the origin, so such a disc stays there. */
static bool holds_far_points(const disc *D, history past)
{
    return D->level < 0 && is_at_origin(D, past);
}

static status ensure_valuations(ball_search *S)
{
    if (S->has_valuations)
        return STATUS_OK;
    status code =
        valuations_find(S->set, S->descent, S->has_origin ? S->depth : S->asked, S->ctx->why);
    S->has_valuations = code == STATUS_OK;
    return code;
}

/* The valuations may show all that the next disc around the origin holds. STATUS_DECLINED if not.
 */
static status settle_origin(ball_search *S, slong level)
{
    status code = S->has_origin || S->has_valuations ? ensure_valuations(S) : STATUS_DECLINED;
    if (code != STATUS_OK)
        return code;
    slong digits = FLINT_MAX(S->asked, level + 1);
    slong count = valuations_at_origin(S->set, level, digits, FLINT_MAX(S->depth, digits));
    if (count > 1)
        record_centre(S->set, &(poly_list){0}, digits, count);
    return count < 0 || count == 1 ? STATUS_DECLINED : STATUS_OK;
}

/* The next smaller disc, from a basis that is centred on it. n elements are also generators, which
 * need no matrices. */
static status zoom(disc *D, ball_search *S)
{
    if (disc_shrink(D, D->level + 1))
        return STATUS_OK;
    log_radii radii = LOG_RADII_ZERO;
    for (slong i = 0; i < disc_variables(D); i++)
        radii.numerators[i] = -is_active(D, i);
    problem *P = disc_problem(D, S->input);
    disc_narrow(D, D->level + 1);
    P->is_basis = P->ideal.elements.count > disc_variables(D);
    status code = solve_disc(D, P, &radii, P->ideal.precision, S);
    if (!P->is_basis && code != STATUS_CANCELLED && (code != STATUS_OK || D->basis.assumed)) {
        P->is_basis = true;
        code = solve_disc(D, P, &radii, P->ideal.precision, S);
    }
    problem_free(P);
    return code;
}

static void move_to_zero(disc *D, const poly *zero, meter *cost)
{
    for (slong i = 0; i < disc_variables(D); i++)
        if (is_active(D, i))
            disc_translate(D, i, zero + i, cost);
}

/* The input loses no digit on the way down, and n generators give a small disc for little. */
static status search_around(ball_search *S, const disc *D, const poly *zero, history past)
{
    disc next;
    disc_init_like(&next, D);
    move_to_zero(&next, zero, &S->ctx->meter);
    bool is_far = holds_far_points(&next, past);
    slong first = S->set->ball_count;
    status code = is_at_origin(&next, past) ? settle_origin(S, D->level) : STATUS_DECLINED;
    bool is_open = code == STATUS_DECLINED;
    if (is_open && (is_far || (past.fresh && S->has_n_generators))) {
        disc_narrow(&next, is_far ? valuations_next_size(S->set, D->level) : D->level + 1);
        code = search_input(S, &next, past.alone);
    }
    disc_clear(&next);
    if (!is_open || code == STATUS_OK || code == STATUS_CANCELLED)
        return code;
    record_drop_balls(S->set, first);
    disc_init_copy(&next, D);
    move_to_zero(&next, zero, &S->ctx->meter);
    code = stage_status(S->ctx, STATUS_OK);
    code = code ? code : zoom(&next, S);
    slong alone = next.dimension == D->dimension ? past.alone : next.level;
    code = code ? code : search_disc(S, &next, (history){.first = first, .alone = alone});
    disc_clear(&next);
    return code;
}

static bool same_digits(const poly *zero, const poly *other, const disc *D)
{
    bool same = true;
    for (slong i = 0; i < disc_variables(D) && same; i++) {
        poly gap = {0};
        poly_set(&gap, zero + i, &D->basis.algebra);
        flat_add(&gap, other + i, true, &D->basis.algebra);
        same = gap.length == 0 || !is_active(D, i);
        poly_clear(&gap);
    }
    return same;
}

/* Takes the zeros that have the active coordinates of the first one, and marks them. */
static status search_class(ball_search *S, const disc *D, const poly_list *zeros, slong first,
                           bool *taken, simple_zeros *Z, history past)
{
    slong n = disc_variables(D), widest = D->level;
    for (slong i = 0; i < n; i++)
        widest = FLINT_MAX(widest, D->scales[i]);
    poly_list points = {0};
    bool simple = true;
    for (slong k = first; k < (widest > D->level ? zeros->count : first + n); k += n)
        if (same_digits(zeros->items + first, zeros->items + k, D)) {
            taken[k] = true;
            simple = simple && simple_lift(&points, zeros->items + k, Z);
        }
    slong apart = D->dimension == 1 ? past.alone : (points.count > n ? widest : D->level) + 1;
    for (slong k = 0; k < points.count && simple; k += n)
        add_point(S, D, points.items + k, apart);
    poly_list_clear(&points);
    return simple ? STATUS_OK : search_around(S, D, zeros->items + first, past);
}

static status search_zeros(ball_search *S, const disc *D, const poly_list *zeros, history past)
{
    if (zeros->count == 0)
        return STATUS_OK;
    slong needed = FLINT_MAX(S->asked - D->level, 1);
    for (slong i = 0; i < disc_variables(D); i++)
        needed = FLINT_MAX(needed, D->scales[i] - D->level + 1);
    simple_zeros Z = {&D->basis, past.generators, FLINT_MIN(needed, D->basis.precision),
                      .cost = &S->ctx->meter};
    bool *taken = array_new(zeros->count, sizeof *taken), lacks_digits = false;
    status code = STATUS_OK;
    for (slong k = 0; k < zeros->count && code == STATUS_OK; k += disc_variables(D)) {
        code = taken[k] ? STATUS_OK : search_class(S, D, zeros, k, taken, &Z, past);
        lacks_digits |= code == STATUS_TOO_FEW_DIGITS;
        code = stage_status(S->ctx, code == STATUS_TOO_FEW_DIGITS ? STATUS_OK : code);
    }
    flint_free(taken);
    simple_zeros_clear(&Z);
    return code == STATUS_OK && lacks_digits ? STATUS_TOO_FEW_DIGITS : code;
}

/* For a disc whose points all reduce to the origin. Returns whether it is now smaller. */
static bool close_in(disc *D, history *past, ball_search *S)
{
    disc moved;
    disc_init_copy(&moved, D);
    disc_recentre(&moved, &S->ctx->meter);
    bool may_be_one = S->input->ideal.precision == PRECISION_EXACT && !past->tried;
    slong most = FLINT_MAX(S->depth, D->level + 1);
    past->tried = true;
    if (may_be_one && multiple_settles_disc(&moved, S->input, S->ctx))
        disc_narrow(&moved, PIECE_EXACT_DIGITS);
    else if (!disc_shrink(&moved, most)) {
        disc_clear(&moved);
        return disc_shrink(D, most);
    }
    disc_clear(D);
    *D = moved;
    return true;
}

/* Follows the points of a disc for as long as they stay together, and leaves the zeros at which
 * they part. Returns false if they have become a cluster instead. */
static bool follow(poly_list *zeros, disc *D, history *past, ball_search *S)
{
    do {
        if (D->dimension > 1 && D->level >= S->depth && add_cluster(S, D, *past) == STATUS_OK)
            return false;
        poly_list_clear(zeros);
        if (D->basis.precision == 0 || !zeros_mod_pi(zeros, &D->basis) || D->dimension == 1)
            break;
        past->generators = NULL;
        move_to_zero(D, zeros->items, &S->ctx->meter);
        for (slong i = 0; i < zeros->count; i++)
            if (is_active(D, i))
                poly_clear(zeros->items + i);
    } while (!holds_far_points(D, *past) && close_in(D, past, S) && !S->ctx->meter.stop);
    return true;
}

/* Records the rational points of a disc, which it may replace by a smaller one. */
static status search_disc(ball_search *S, disc *D, history past)
{
    poly_list zeros = {0};
    status code = STATUS_OK;
    if (D->dimension > 0 && follow(&zeros, D, &past, S))
        code = D->basis.precision > 0 ? search_zeros(S, D, &zeros, past) : STATUS_TOO_FEW_DIGITS;
    poly_list_clear(&zeros);
    code = stage_status(S->ctx, code);
    S->short_of_digits |= code == STATUS_TOO_FEW_DIGITS;
    return code == STATUS_TOO_FEW_DIGITS ? add_cluster(S, D, past) : code;
}

/* Rational points have whole valuations, so they lie within the radii rounded down. */
static status search_polydisc(ball_search *S)
{
    const algebra *A = &S->set->space->ideal.algebra;
    log_radii whole = LOG_RADII_ZERO;
    slong rim = VALUATION_INFINITE;
    for (slong i = 0; i < A->variables; i++) {
        slong radius = valuations_reach(S->set, i), given = A->radii.numerators[i],
              D = A->radii.denominator;
        whole.numerators[i] = A->radii.infinite ? radius : FLINT_MIN(floor_div(given, D), radius);
        rim = FLINT_MIN(rim, A->radii.infinite ? -radius : floor_div(-given, D));
    }
    disc all;
    disc_init(&all, A, &whole);
    status code = S->set->dimension != 0 ? search_input(S, &all, all.level) : STATUS_OK;
    disc_clear(&all);
    if (code != STATUS_TOO_FEW_DIGITS || S->set->dimension <= 1)
        return code;
    enclose(S->set, 0, &(poly_list){0}, rim, S->set->dimension);
    return STATUS_OK;
}

/* In a wide polydisc the valuations come first, as they tell where to look. */
static status search_all(ball_search *S)
{
    const algebra *A = &S->set->space->ideal.algebra;
    bool is_wide = log_radii_first_growth(&A->radii, &LOG_RADII_ZERO, A->variables) >= 0;
    status code = is_wide || A->radii.denominator > 1 ? ensure_valuations(S) : STATUS_OK;
    S->options.trust_basis = S->has_valuations;
    code = code ? code : search_polydisc(S);
    if (code == STATUS_OK && !S->has_valuations && !valuations_from_balls(S->set, S->asked))
        code = valuations_find(S->set, S->descent, S->asked, S->ctx->why);
    valuations_cap(S->set, S->asked);
    return code;
}

status balls_find(locus *set, const descent *d, failure *why)
{
    const monomial_order lex = ORDER_LEX;
    set->space = solution_problem_new(d->input, &(algebra){.radii = d->target.radii, .order = lex});
    set->dimension = -1; /* until the first solve */
    job J = job_new(d->flat, &d->options, why);
    survey facts = survey_of(&J);
    J.ctx.watch = (stage_watch){0};
    stage_report_ticks(&J.ctx);
    ball_search S = {
        .set = set,
        .descent = d,
        .input = d->input,
        .options = {.order = &lex, .threads = d->options.threads, .observer = d->options.observer},
        .asked = d->wanted,
        .depth = facts.exact ? 2 * d->wanted : d->wanted,
        .has_n_generators = !d->input->is_basis && facts.count == facts.variables,
        .has_origin = facts.exact && ideal_vanishes_at_origin(&d->input->ideal),
        .ctx = &J.ctx};
    S.options.observer.explain = NULL;
    memcpy((void *)S.options.chosen, (const void *)d->options.chosen, sizeof S.options.chosen);
    status code = stage_status(&J.ctx, search_all(&S));
    return code == STATUS_CANCELLED ? failure_set(why, code, "cancelled") : code;
}
