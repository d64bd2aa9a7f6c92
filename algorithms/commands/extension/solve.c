/* The engine counts whole digits of the base field. Over a ramified field the input can have up to
 * e - 1 spare digits beyond those, and a second run carries them to the result where a proof allows
 * it; see docs/proofs/extensions.md. */
#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/eisenstein.h"
#include "algorithms/plan/survey.h"

typedef enum {
    SPARE_LOST,
    SPARE_KEPT,      /* a basis at its own radii loses no digit */
    SPARE_CHECKED,   /* the same, once a first run has not refuted it */
    SPARE_AFTER_RUN, /* the written input is one of those that it stands for */
} spare_fate;

static spare_fate fate_of_spare(const descent *d, failure *why)
{
    const algebra *A = &d->flat->ideal.algebra;
    if (d->spare == 0 || A->radii.infinite || d->options.form.integral)
        return SPARE_LOST;
    job J = job_new(d->flat, &d->options, why);
    survey facts = survey_of(&J);
    if (facts.given && !job_changes_radii(&J, A))
        return facts.coprime || d->flat->ideal.precision == 0 ? SPARE_KEPT : SPARE_CHECKED;
    return facts.coprime || !d->flat->is_basis ? SPARE_AFTER_RUN : SPARE_LOST;
}

/* Replaces `out` by a run with one more digit of the base field, if that proves more. */
static status run_finer(solution *out, slong *proved, const descent *d, spare_fate fate,
                        failure *why)
{
    slong e = field_ramification(&d->input->field);
    problem finer = *d->flat;
    finer.ideal.precision++;
    solve_options options = d->options;
    options.trust_basis = fate != SPARE_AFTER_RUN;
    solution next;
    status code = descent_solve(&next, &finer, &options, why);
    slong most = options.trust_basis ? d->input->ideal.precision : *proved + d->spare;
    slong digits = code == STATUS_OK ? FLINT_MIN(most, e * next.basis->ideal.precision) : 0;
    next.operations = out->operations += next.operations;
    next.digit_operations = out->digit_operations += next.digit_operations;
    if (digits > *proved && next.basis->ideal.assumed == finer.ideal.assumed) {
        solution first = *out;
        *out = next;
        next = first;
        *proved = digits;
    }
    solution_clear(&next);
    return code == STATUS_CANCELLED || !out->basis ? code : STATUS_OK;
}

static status run_flat(solution *out, slong *proved, const descent *d, failure *why)
{
    status code = eisenstein_solve(out, proved, d, why);
    if (code != STATUS_DECLINED)
        return code;
    spare_fate fate = fate_of_spare(d, why);
    if (fate == SPARE_KEPT)
        return run_finer(out, proved, d, fate, why);
    code = descent_solve(out, d->flat, &d->options, why);
    if (code != STATUS_OK)
        return code;
    *proved = field_ramification(&d->input->field) * out->basis->ideal.precision;
    if (fate == SPARE_LOST || *proved >= d->wanted ||
        out->basis->ideal.assumed != d->flat->ideal.assumed)
        return STATUS_OK;
    return run_finer(out, proved, d, fate, why);
}

static void replace(problem **old, const descent *d, const log_radii *radii, slong digits,
                    slong proved, bool integral)
{
    problem *next = ascend_basis(*old, d->input, radii, digits, integral);
    next->ideal.precision = proved;
    problem_free(*old);
    *old = next;
}

/* Whether a^e = π. Otherwise, leads that are powers of a rescale the tails by a unit. */
static bool is_root_of_uniformizer(const field *k)
{
    scalar c = {0, 1};
    scalar_set_si(&c, -1, k);
    scalar_shift(&c, &c, 1, k);
    bool pure = fmpq_equal(&c, k->extension->modulus);
    for (slong j = 1; j < k->extension->degree; j++)
        pure = pure && fmpq_is_zero(k->extension->modulus + j);
    fmpq_clear(&c);
    return pure;
}

static void ascend_solution(solution *s, slong proved, const descent *d)
{
    const field *k = &d->input->field;
    slong e = field_ramification(k), degree = d->copies;
    proved = FLINT_MIN(proved, d->wanted);
    replace(&s->basis, d, &d->target.radii, d->options.keep_digits ? d->wanted : proved, proved,
            s->form.integral);
    s->form.minimal |= s->form.integral && e > 1 && !is_root_of_uniformizer(k);
    /* The flat border lies at the input's radii or at the target's. */
    if (s->border) {
        const algebra *B = &s->border->ideal.algebra;
        bool at_target = log_radii_equal(&B->radii, &d->flat_target.radii, B->variables);
        slong digits = FLINT_MIN(e * s->border->ideal.precision, d->input->ideal.precision);
        digits = FLINT_MIN(digits, d->wanted);
        replace(&s->border, d, at_target ? &d->target.radii : &d->input->ideal.algebra.radii,
                digits, digits, false);
    }
    s->dimension = s->dimension < 0 ? -1 : s->dimension / degree;
    s->all_points = s->all_points < 0 ? -1 : s->all_points / degree;
    s->dimension_in /= degree;
    s->border_size = FLINT_MAX(s->border_size - (degree > 1 ? s->dimension_in : 0), 0) / degree;
    s->working_precision *= e;
    for (stage_record *r = s->stages; r < s->stages + STAGE_COUNT; r++) {
        slong digits = FLINT_MIN(e * r->precision_out, d->input->ideal.precision);
        r->precision_out = FLINT_MIN(digits, d->wanted);
        r->working_precision *= e;
    }
}

status any_field_solve(solution *out, const problem *input, const solve_options *options,
                       failure *why)
{
    if (!input->field.extension)
        return descent_solve(out, input, options, why);
    *out = (solution){0};
    descent d;
    slong proved = 0;
    status code =
        descent_init(&d, input, options, descent_needs_no_generator(input, options->form), why);
    if (code == STATUS_OK && fate_of_spare(&d, why) != SPARE_KEPT)
        code = descent_check_digits(&d, why);
    if (code == STATUS_OK)
        code = descent_explain(run_flat(out, &proved, &d, why), &d, why);
    if (code == STATUS_OK)
        ascend_solution(out, proved, &d);
    else
        solution_clear(out);
    descent_clear(&d);
    return code;
}
