#include "algorithms/commands/inexact.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/subdivide.h"
#include "algorithms/groebner/tate/generators.h"
#include "algorithms/points/contract.h"
#include "algorithms/points/record.h"

static slong equation_count(const problem *P)
{
    slong count = 0;
    for (slong j = 0; j < P->ideal.elements.count; j++)
        count += P->ideal.elements.items[j].length > 0;
    return count;
}

/* A remainder that shows only in the last digits can leave none for the basis. Fewer digits stand
 * for more ideals, so their upper bound holds too. */
static status bound_from_fewer_digits(locus *out, const problem *input,
                                      const solve_options *options, status code, failure *why)
{
    problem coarser = *input;
    coarser.extra_digits = NULL;
    failure later;
    while (code == STATUS_TOO_FEW_DIGITS && coarser.ideal.precision > 1) {
        coarser.ideal.precision /= 2;
        locus_clear(out);
        code = any_field_points(out, &coarser, options, &later);
    }
    if (code != STATUS_OK && code != STATUS_TOO_FEW_DIGITS)
        *why = later;
    return code;
}

/* Lists the balls, and gives each simple point the digits that the generators themselves fix. */
static known_ball *refine_balls(locus *set, const box *top, slong asked, meter *cost)
{
    const algebra *A = &set->space->ideal.algebra;
    known_ball *known = array_new(set->ball_count, sizeof *known);
    slong count = set->ball_count, *counts = array_new(count, sizeof *counts);
    contractor C;
    contractor_init(&C, top, asked, cost);
    for (slong k = 0; k < count; k++) {
        const point_ball *ball = set->balls + k;
        region *r = &known[k].region;
        region_init_ball(r, ball, A);
        counts[k] = ball->count;
        known[k].shown = FLINT_MAX(asked, ball->precision);
        for (slong i = 0; i < A->variables && ball->count == 1; i++)
            r->digits[i] = FLINT_MAX(r->digits[i], top->region.digits[i]);
        known[k].settled = ball->count == 1 &&
                           (ball->precision >= asked || contract(r, &C) == CONTRACTION_SETTLED);
    }
    contractor_clear(&C);
    record_drop_balls(set, 0);
    for (slong k = 0; k < count; k++)
        region_record(set, &known[k].region, known[k].shown, counts[k]);
    flint_free(counts);
    return known;
}

/* Fewer points left in clusters, then more balls, then more digits. */
static bool says_more(const locus *a, const locus *b)
{
    slong clustered = 0, digits = 0;
    for (int side = 1; side >= -1; side -= 2)
        for (slong k = 0; k < (side > 0 ? a : b)->ball_count; k++) {
            const point_ball *ball = (side > 0 ? a : b)->balls + k;
            clustered += ball->count > 1 ? side * ball->count : 0;
            for (slong i = 0; i < a->space->ideal.algebra.variables; i++)
                digits += side * ball_digits(ball, i);
        }
    return clustered != 0                   ? clustered < 0
           : a->ball_count != b->ball_count ? a->ball_count > b->ball_count
                                            : digits > 0;
}

static status improve_balls(locus *set, const box *top, subdivision how, bool may_part)
{
    known_ball *known = refine_balls(set, top, how.asked, &how.ctx->meter);
    how.known = known;
    how.known_count = set->ball_count;
    bool open = false;
    for (slong k = 0; k < set->ball_count; k++)
        open |= set->balls[k].count == 1 ? !known[k].settled : may_part;
    /* Only as many equations as variables have a count that a smaller box can prove. */
    if (open && equation_count(how.input) == top->algebra.variables) {
        locus finer = {.space = set->space, .dimension = set->dimension};
        if (subdivide(&finer, top, &how) == STATUS_OK && says_more(&finer, set))
            record_swap_balls(set, &finer);
        record_drop_balls(&finer, 0);
        flint_free(finer.balls);
    }
    for (slong k = 0; k < how.known_count; k++)
        region_clear(&known[k].region);
    flint_free(known);
    record_sharpen_rows(set, how.asked);
    return how.ctx->meter.stop;
}

/* A bound of one point holds for any ball, so the ball of that point needs no subdivision. */
static status find_candidates(locus *set, const box *top, const subdivision *how)
{
    bool settled = false;
    if (set->dimension == 1 && set->balls && set->ball_count == 1) {
        known_ball *only = refine_balls(set, top, how->asked, &how->ctx->meter);
        settled = only->settled;
        region_clear(&only->region);
        flint_free(only);
    }
    if (settled)
        return how->ctx->meter.stop;
    record_drop_balls(set, 0);
    return subdivide(set, top, how);
}

static status go_back_to_generators(locus *set, const problem *input, const solve_options *options,
                                    failure *why)
{
    bool may_part = input->extra_digits || set->working_precision < input->ideal.precision ||
                    input->field.extension;
    bool has_work = set->at_most;
    for (const point_ball *b = set->balls; b && b < set->balls + set->ball_count; b++)
        has_work |= b->count == 1 ? b->precision < options->precision : may_part;
    if (!has_work)
        return STATUS_OK;
    job J = job_new(input, options, why);
    stage_report_ticks(&J.ctx);
    subdivision how = {input, options->precision, .ctx = &J.ctx};
    box top;
    box_init(&top, input, &J.target);
    status code =
        set->at_most ? find_candidates(set, &top, &how) : improve_balls(set, &top, how, may_part);
    box_clear(&top);
    record_finish(set);
    return code ? failure_set(why, code, "cancelled") : code;
}

/* With `is_partial`, the input lacks some of the generators. */
static status find_points(locus *out, const problem *input, const solve_options *options,
                          bool assume, bool is_partial, failure *why)
{
    const ideal *I = &input->ideal;
    solve_options own = *options;
    if (own.precision == 0)
        own.precision =
            I->precision == PRECISION_EXACT ? DEFAULT_PRECISION : problem_most_digits(input);
    bool bounds = !assume && !input->is_basis && I->precision != PRECISION_EXACT &&
                  equation_count(input) > I->algebra.variables;
    status code = any_field_points(out, input, &own, why);
    if (bounds)
        code = bound_from_fewer_digits(out, input, &own, code, why);
    if (code != STATUS_OK)
        return code;
    bool assumed = out->space->ideal.assumed;
    out->at_most = assumed ? bounds : is_partial;
    out->space->ideal.assumed = assumed && !bounds;
    if (is_partial)
        out->all_points = -1;
    return out->space->ideal.assumed ? STATUS_OK : go_back_to_generators(out, input, &own, why);
}

static problem *known_generators(const problem *input)
{
    const ideal *I = &input->ideal;
    problem *P = problem_like(input);
    slong *digits = array_new(I->elements.count, sizeof *digits);
    for (slong j = 0; j < I->elements.count; j++)
        if (input->extra_digits[j] > 0) {
            digits[P->ideal.elements.count] = input->extra_digits[j];
            poly_set(poly_list_append(&P->ideal.elements), I->elements.items + j, &I->algebra);
        }
    problem_set_digits(P, digits);
    return P;
}

status inexact_points(locus *out, const problem *input, const solve_options *options, bool assume,
                      failure *why)
{
    const ideal *I = &input->ideal;
    if (I->precision == PRECISION_EXACT || I->algebra.radii.infinite || I->assumed ||
        (options->radii && options->radii->infinite))
        return any_field_points(out, input, options, why);
    if (I->precision > 0 || !input->extra_digits)
        return find_points(out, input, options, assume, false, why);
    problem *known = known_generators(input);
    status code = find_points(out, known, options, assume, true, why);
    problem_free(known);
    return code == STATUS_NOT_ZERO_DIMENSIONAL
               ? failure_set(why, STATUS_TOO_FEW_DIGITS, TOO_FEW_TO_COUNT)
               : code;
}
