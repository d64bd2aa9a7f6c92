/* The kept variables generate a lattice in the quotient, whose relations are the result. Digits
 * bound its rank only from below, so a rank less than the whole takes a bound from exact
 * arithmetic. See docs/proofs/elimination.md. */
#include "algorithms/commands/eliminate.h"

#include <flint/fmpq_vec.h>

#include "algorithms/commands/extension/descent.h"
#include "algorithms/fglm/lift/lift.h"
#include "algorithms/fglm/module/project.h"
#include "algorithms/fglm/saturate/saturate.h"
#include "algorithms/groebner/eliminant.h"
#include "algorithms/plan/sharpen.h"

#define PROOF_WORK (UINT64_C(1) << 33)
enum { FIRST_GUARD = 16, PROOF_ROUNDS = 4 };

typedef struct {
    job job;
    const bool *kept;
    problem *space; /* in the kept variables */
    ideal exact;    /* the eliminant of the exact generators, in all variables */
    bool has_exact; /* it was looked for; it has no elements if it was not found */
} elimination;

static problem *space_of(const problem *input, const algebra *target, const bool *kept)
{
    const char *names[LIMIT_VARIABLES];
    fmpq *radii = _fmpq_vec_init(target->variables);
    slong count = 0;
    for (slong i = 0; i < target->variables; i++)
        if (kept[i]) {
            fmpq_set_si(radii + count, target->radii.numerators[i],
                        (ulong)target->radii.denominator);
            names[count++] = input->names[i];
        }
    problem *P = problem_new_over(&input->field, count, names);
    log_radii_set(&P->ideal.algebra.radii, radii, count);
    P->ideal.algebra.order = target->order;
    _fmpq_vec_clear(radii, target->variables);
    return P;
}

/* Appends f, which is in the kept variables, to a list in all of them; or the other way round. */
static poly *append_moved(poly_list *out, const poly *f, const algebra *from, const algebra *to,
                          bool spreads, const elimination *E)
{
    poly *g = poly_list_append(out);
    for (slong t = 0; t < f->length; t++) {
        exponent m[LIMIT_VARIABLES] = {0};
        for (slong i = 0, k = 0; i < E->job.input->ideal.algebra.variables; i++)
            if (E->kept[i]) {
                m[spreads ? i : k] = poly_monomial(f, t, from)[spreads ? k : i];
                k++;
            }
        poly_push(g, f->coefficients + t, m, to);
    }
    return g;
}

static void find_exact_eliminant(elimination *E)
{
    const problem *P = E->job.input;
    context *ctx = &E->job.ctx;
    ideal exact = {P->ideal.algebra, .precision = PRECISION_EXACT};
    for (slong j = 0; j < P->ideal.elements.count; j++)
        if (P->ideal.precision + (P->extra_digits ? P->extra_digits[j] : 0) >= PRECISION_EXACT)
            poly_set(poly_list_append(&exact.elements), P->ideal.elements.items + j,
                     &exact.algebra);
    E->has_exact = true;
    E->exact.algebra = exact.algebra;
    uint64_t outer = meter_limit(&ctx->meter, PROOF_WORK);
    if (exact.elements.count >= E->space->ideal.algebra.variables &&
        eliminant_find(&E->exact.elements, &exact, E->kept, ctx) != STATUS_OK)
        poly_list_clear(&E->exact.elements);
    meter_release(&ctx->meter, outer);
    poly_list_clear(&exact.elements);
}

/* The points of the exact eliminant at which each g is as small as it is on the whole quotient: g
 * becomes a further variable, with that log-radius. */
static problem *bounding_problem(const ideal *basis, slong used, const module *ball,
                                 const elimination *E)
{
    const algebra *K = &basis->algebra, *A = &E->exact.algebra;
    const char *names[LIMIT_VARIABLES];
    for (slong i = 0; i < K->variables + used; i++)
        names[i] = "w";
    problem *P = problem_new_over(K->field, K->variables + used, names);
    algebra *B = &P->ideal.algebra;
    B->radii = K->radii;
    for (slong k = 0; k < E->exact.elements.count; k++)
        append_moved(&P->ideal.elements, E->exact.elements.items + k, A, B, false, E);
    poly_list spread = {0};
    for (slong k = 0; k < used; k++)
        append_moved(&spread, basis->elements.items + k, K, A, true, E);
    matrix values;
    slong *weights = array_new(used, sizeof *weights), D = K->radii.denominator;
    failure ignored;
    bool evaluated = module_evaluate(&values, weights, &spread, ball, &ignored) == STATUS_OK;
    for (slong k = 0; k < used; k++) {
        slong digits = evaluated ? frame_valuation(matrix_row(&values, k, &ball->ring), weights[k],
                                                   &ball->frame, &ball->ring)
                                 : 0;
        digits = FLINT_MIN(FLINT_MIN(digits, ball->precision), LIMIT_RADIUS / 2);
        B->radii.numerators[K->variables + k] =
            -poly_valuation(basis->elements.items + k, K) - D * digits;
        exponent w[LIMIT_VARIABLES] = {0};
        w[K->variables + k] = 1;
        poly_push(append_moved(&P->ideal.elements, spread.items + k, A, B, false, E),
                  &(scalar){1, 1}, w, B);
    }
    matrix_clear(&values);
    flint_free(weights);
    poly_list_clear(&spread);
    return P;
}

static bool rank_is_proved(const job_result *found, const module *ball, elimination *E)
{
    if (found->dimension == ball->frame.dimension)
        return true;
    if (!E->has_exact)
        find_exact_eliminant(E);
    const ideal *basis = &found->basis;
    slong most = FLINT_MIN(basis->elements.count, LIMIT_VARIABLES - basis->algebra.variables);
    bool proved = false;
    for (slong used = 0; used <= most && !proved && E->exact.elements.count > 0;
         used += FLINT_MAX(most, 1)) {
        problem *P = bounding_problem(basis, used, ball, E);
        log_radii radii = P->ideal.algebra.radii;
        P->ideal.algebra.radii = LOG_RADII_INFINITE;
        failure ignored;
        job J = job_new(P, &(solve_options){&radii, .precision = 1}, &ignored);
        J.ctx.observer = (observer){E->job.ctx.observer.proceed, NULL, E->job.ctx.observer.data};
        job_result bound;
        /* An assumed staircase is an upper bound too. */
        status code = job_run(&bound, &J);
        proved = code == STATUS_OK && bound.dimension == found->dimension;
        if (code == STATUS_CANCELLED)
            E->job.ctx.meter.stop = code;
        job_result_clear(&bound);
        problem_free(P);
    }
    return proved;
}

static status find_relations(job_result *out, const module *ball, elimination *E)
{
    context *ctx = &E->job.ctx;
    const algebra *K = &E->space->ideal.algebra;
    if (ball->frame.dimension == 0) {
        out->basis = (ideal){*K, .precision = ball->precision};
        poly_push(poly_list_append(&out->basis.elements), &(scalar){1, 1},
                  (const exponent[LIMIT_VARIABLES]){0}, K);
        return STATUS_OK;
    }
    module span = {0}, lattice = {0};
    module_project(&span, ball, E->kept);
    status code = ctx->meter.stop;
    code = code ? code : saturate_run(&lattice, &span, &K->radii, ctx);
    code = code ? code : lift_run(&out->basis, &lattice, K->order, ctx);
    out->dimension = span.frame.dimension;
    module_clear(&lattice);
    module_clear(&span);
    return code;
}

/* With more guard digits each time, until the result has its digits and its proof. */
static status find_eliminant(job_result *out, bool *proved, elimination *E)
{
    job *J = &E->job;
    slong wanted = J->precision;
    status code = STATUS_OK;
    for (slong guard = FIRST_GUARD, round = 1; code == STATUS_OK; guard *= 4, round++) {
        job_result_clear(out);
        J->precision = FLINT_MIN(wanted + guard, LIMIT_PRECISION);
        job_result whole;
        code = job_run_sharp(&whole, J);
        bool exhausted = code || whole.ball.precision < wanted + guard;
        code = code ? code : find_relations(out, &whole.ball, E);
        *proved = code == STATUS_OK && rank_is_proved(out, &whole.ball, E);
        out->assumed = whole.assumed || !*proved;
        out->precision_in = whole.precision_in;
        job_result_clear(&whole);
        code = stage_status(&J->ctx, code);
        bool suffices = code == STATUS_OK && out->basis.precision >= wanted &&
                        (*proved || round >= PROOF_ROUNDS);
        if (suffices || exhausted || (code && code != STATUS_TOO_FEW_DIGITS))
            break;
        code = stage_restart(wanted + guard, &J->ctx);
    }
    J->precision = wanted;
    return code == STATUS_CANCELLED ? failure_set(J->ctx.why, code, "cancelled") : code;
}

static status eliminate_over_base(solution *out, const problem *input, const bool *kept,
                                  bool may_assume, const solve_options *options, failure *why)
{
    elimination E = {job_new(input, options, why), .kept = kept};
    job *J = &E.job;
    status code = job_check(J);
    if (code != STATUS_OK)
        return code;
    J->goal = GOAL_UNIT_BALL;
    E.space = space_of(
        input, &(algebra){NULL, input->ideal.algebra.variables, J->target, J->ctx.order}, kept);
    job_result found = {0};
    bool proved = false;
    code = find_eliminant(&found, &proved, &E);
    if (code == STATUS_OK && !proved && !may_assume)
        code = failure_set(why, STATUS_UNPROVED,
                           "not proved: some points agree in the variables that are left, as far "
                           "as the digits show, and unless they truly do the result has more than "
                           "%ld points. --assume takes them to agree, and marks the result",
                           found.dimension);
    J->input = E.space;
    solution_init(out, &found, J, code, false);
    job_result_clear(&found);
    poly_list_clear(&E.exact.elements);
    problem_free(E.space);
    return code;
}

status eliminate(solution *out, const problem *input, const bool *kept, bool may_assume,
                 const solve_options *options, failure *why)
{
    *out = (solution){0};
    if (!input->field.extension)
        return eliminate_over_base(out, input, kept, may_assume, options, why);
    bool flat_kept[LIMIT_VARIABLES];
    slong n = input->ideal.algebra.variables, e = field_ramification(&input->field);
    memcpy(flat_kept, kept, (size_t)n * sizeof *kept);
    flat_kept[n] = true;
    descent d;
    status code =
        descent_init(&d, input, options, descent_needs_no_generator(input, options->form), why);
    code = code ? code : descent_check_digits(&d, why);
    if (code == STATUS_OK)
        code = descent_explain(
            eliminate_over_base(out, d.flat, flat_kept, may_assume, &d.options, why), &d, why);
    if (code == STATUS_OK) {
        problem *flat = out->basis, *space = space_of(input, &d.target, kept);
        out->basis = ascend_basis(flat, space, &space->ideal.algebra.radii,
                                  FLINT_MIN(e * flat->ideal.precision, d.wanted), false);
        out->dimension /= d.copies;
        out->working_precision *= e;
        problem_free(space);
        problem_free(flat);
    }
    descent_clear(&d);
    return code;
}
