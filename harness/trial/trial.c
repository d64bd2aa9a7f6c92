#include "harness/trial/trial.h"

#include "harness/support/words.h"
#include "harness/trial/findings.h"
#include "harness/trial/guard.h"
#include "harness/trial/losses.h"
#include "harness/trial/stopwatch.h"

static void print_stages(const trial_setup *t, const solution *s, const timing *measured)
{
    slong asked = t->recipe.precision;
    printf("%s=", column_name(COLUMN_USED));
    const char *space = "";
    for (stage i = 0; i < STAGE_COUNT; i++)
        if (s->stages[i].used) {
            printf("%s%s=%s", space, stage_name(i), s->stages[i].used->name);
            space = " ";
        }
    printf("\n");
    for (stage i = 0; i < STAGE_COUNT; i++) {
        if (!s->stages[i].used)
            continue;
        print_count(COLUMN_STAGE_OPERATIONS + i, (slong)s->stages[i].operations);
        print_count(COLUMN_STAGE_DIGIT_OPERATIONS + i, (slong)s->stages[i].digit_operations);
        print_count(COLUMN_STAGE_LOSS + i, FLINT_MAX(asked - s->stages[i].precision_out, 0));
        if (t->timed == WHOLE_PIPELINE)
            print_seconds(COLUMN_STAGE_SECONDS + i, measured->time.stages[i]);
    }
}

/* The trial stands, but it did not measure all that its strategy names. */
static void print_ok(const trial_setup *t, const solution *s)
{
    char *note = NULL;
    for (stage i = 0; i < STAGE_COUNT; i++)
        if (t->options.chosen[i] && t->options.chosen[i] != s->stages[i].used)
            text_append(&note, "; ", "%s %s=%s", note_not_passed, stage_name(i),
                        t->options.chosen[i]->name);
    print_status(TRIAL_OK, note ? note : "");
    flint_free(note);
}

static void print_measurements(const trial_setup *t, const solution *s, const timing *measured)
{
    stage_record whole = {.operations = s->operations,
                          .digit_operations = s->digit_operations,
                          .precision_out = s->basis->ideal.precision,
                          .working_precision = s->working_precision};
    const stage_record *record = t->timed == WHOLE_PIPELINE ? &whole : s->stages + t->timed;
    slong proved = FLINT_MAX(0, FLINT_MIN(record->precision_out, t->recipe.precision));
    print_seconds(COLUMN_SECONDS, measured->time.wall);
    print_seconds(COLUMN_CPU_SECONDS, measured->time.cpu);
    print_count(COLUMN_TIMED_RUNS, measured->runs);
    print_count(COLUMN_PEAK_KIB, guard_peak_kib());
    print_count(COLUMN_OPERATIONS, (slong)record->operations);
    print_count(COLUMN_DIGIT_OPERATIONS, (slong)record->digit_operations);
    print_count(COLUMN_PRECISION_OUT, proved);
    print_count(COLUMN_LOSS, t->recipe.precision - proved);
    print_count(COLUMN_WORKING_PRECISION, record->working_precision);
    print_count(COLUMN_RESTARTS, s->restarts);
    print_count(COLUMN_HERMITE_REDUCTIONS, s->hermite_reductions);
    print_count(COLUMN_PAIRS, s->pairs);
    print_count(COLUMN_ZERO_REDUCTIONS, s->zero_reductions);
    print_stages(t, s, measured);
    print_assumed(s->basis);
    print_answer(COLUMN_ANSWER, s->basis, t->cut);
    if (t->timed == STAGE_MATRICES)
        print_answer(COLUMN_ANSWER_MATRICES, s->border, FLINT_MIN(t->cut, t->recipe.precision));
    print_ok(t, s);
}

/* Only the matrices and the final basis have canonical coordinates. The other stages are measured
 * on the basis that they lead to, if the matrices do not come in between. */
static const loss *loss_after(stage which, const losses *l, const solution *s)
{
    bool before_matrices = which <= STAGE_MATRICES && s->stages[STAGE_MATRICES].used;
    return before_matrices ? &l->border : &l->basis;
}

static void print_losses(const trial_setup *t, const solution *s)
{
    losses l;
    failure why;
    solve_options options = t->options;
    options.keep_border = s->stages[STAGE_MATRICES].used != NULL;
    guard_measure_losses();
    if (losses_measure(&l, &t->recipe, options, t->loss_samples, &why))
        printf("%s=losses not measured: %s\n", column_name(COLUMN_NOTE), why.message);
    for (stage i = 0; i < STAGE_COUNT; i++)
        if (s->stages[i].used) {
            print_count(COLUMN_STAGE_LOSS_OBSERVED + i, loss_after(i, &l, s)->observed);
            print_count(COLUMN_STAGE_LOSS_UNAVOIDABLE + i, loss_after(i, &l, s)->unavoidable);
        }
    print_count(COLUMN_LOSS_OBSERVED, loss_after(t->timed, &l, s)->observed);
    print_count(COLUMN_LOSS_UNAVOIDABLE, loss_after(t->timed, &l, s)->unavoidable);
    if (t->timed != WHOLE_PIPELINE && loss_after(t->timed, &l, s)->observed >
                                          t->recipe.precision - s->stages[t->timed].precision_out)
        print_text(COLUMN_NOTE, "loss is the stage's own, and loss_observed has later stages' too");
    if (l.basis.overclaims || l.border.overclaims)
        print_status(TRIAL_MISMATCH, l.basis.overclaims
                                         ? "the result lost more digits than it admits"
                                         : "the matrices lost more digits than they admit");
}

const char *trial_way_to_stage(stage which)
{
    switch (which) {
    case STAGE_BASIS:
        return "the input is a basis already, so take a family of generators such as dense";
    case STAGE_INTERREDUCE:
        return "it needs a basis that is not reduced, so set `extra`";
    case STAGE_SLOPES:
    case STAGE_SATURATE:
        return "it needs a change of radii that leaves points out, so set `radii_out` below "
               "`radii`";
    default:
        return "it needs a change of order or radii, so set `order_out` or `radii_out`";
    }
}

static void print_findings(const trial_setup *t, const solution *s, const timing *measured)
{
    slong expected = t->recipe.delta_out;
    if (t->recipe.delta < 0)
        print_count(COLUMN_DELTA, s->dimension_in);
    print_count(COLUMN_DELTA_OUT, s->dimension);
    print_count(COLUMN_BORDER, s->border_size);
    if (t->timed != WHOLE_PIPELINE) {
        const strategy *chosen = t->options.chosen[t->timed], *used = s->stages[t->timed].used;
        if (!used || (chosen && used != chosen)) {
            char *note =
                string_format(chosen ? "the route of this problem does not pass this strategy%s%s"
                                     : "auto took a route without the stage%s%s",
                              used ? "" : ": ", used ? "" : trial_way_to_stage(t->timed));
            print_status(chosen ? TRIAL_REFUSED : TRIAL_SKIPPED, note);
            flint_free(note);
            return;
        }
    }
    print_measurements(t, s, measured);
    fflush(stdout);
    if (expected >= 0 && expected != s->dimension)
        print_status(TRIAL_MISMATCH, note_wrong_dimension);
    else if (t->loss_samples > 0)
        print_losses(t, s);
}

solve_options trial_options(const trial_setup *t)
{
    solve_options options = t->options;
    options.radii = &t->recipe.target.radii;
    options.order = &t->recipe.target.order;
    options.precision = t->recipe.precision;
    options.form.any_dimension = t->recipe.any_dimension;
    return options;
}

status trial_run(trial_setup *t, failure *why)
{
    problem *instance;
    if (recipe_make(&instance, &t->recipe, why))
        return why->code;
    t->options = trial_options(t);
    t->options.keep_border = t->timed == STAGE_MATRICES;
    solution s;
    timing measured;
    guard_leave_stage();
    guard_reset_peak();
    timing_plan plan = {t->timed, t->min_time, t->counter.is_open ? &t->counter : NULL};
    status result = solve_timed(&s, &measured, instance, t->options, plan, why);
    print_count(COLUMN_INSTRUCTIONS, counter_close(&t->counter));
    if (!result)
        print_findings(t, &s, &measured);
    solution_clear(&s);
    problem_free(instance);
    return result;
}
