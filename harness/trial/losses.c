#include "harness/trial/losses.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/poly/flat.h"

static status solve_recipe(solution *out, const recipe *r, solve_options options, failure *why)
{
    *out = (solution){0};
    options.precision = r->precision;
    problem *instance;
    status code = recipe_make(&instance, r, why);
    if (!code)
        code = any_field_solve(out, instance, &options, why);
    problem_free(instance);
    return code;
}

/* A truncated basis read at a higher precision is seldom a basis, so each finer instance comes from
 * the generator. */
static status solve_finer(solution *out, const recipe *r, solve_options options, slong perturbation,
                          failure *why)
{
    recipe finer = *r;
    finer.precision = FLINT_MIN(2 * r->precision + 50, LIMIT_PRECISION);
    finer.perturbation = perturbation;
    finer.known = perturbation == r->perturbation ? r->known : r->precision;
    status result = solve_recipe(out, &finer, options, why);
    if (!result && out->basis->ideal.precision < r->precision)
        return failure_set(why, STATUS_TOO_FEW_DIGITS, "a finer run proved only %ld digits",
                           out->basis->ideal.precision);
    return result;
}

static bool comparable(const problem *a, const problem *b)
{
    if (!a || !b)
        return false;
    const algebra *A = &a->ideal.algebra, *B = &b->ideal.algebra;
    return A->order == B->order && log_radii_equal(&A->radii, &B->radii, A->variables);
}

static slong digits_apart(const problem *a, const problem *b, slong precision)
{
    slong shared = any_field_agreement(&a->ideal, &b->ideal);
    return precision - FLINT_MIN(FLINT_MAX(shared, 0), precision);
}

/* `other` is the result for one of the ideals that the input stands for, and may be `truth`. */
static void compare(loss *l, const problem *ours, const problem *truth, const problem *other,
                    slong precision)
{
    if (!comparable(ours, truth) || !comparable(ours, other))
        return;
    slong apart = digits_apart(ours, other, precision);
    if (other == truth)
        l->observed = apart;
    l->unavoidable = FLINT_MAX(l->unavoidable, digits_apart(truth, other, precision));
    l->overclaims |= precision - apart < FLINT_MIN(ours->ideal.precision, precision);
}

static void compare_both(losses *out, const solution *ours, const solution *truth,
                         const solution *other, slong precision)
{
    compare(&out->basis, ours->basis, truth->basis, other->basis, precision);
    compare(&out->border, ours->border, truth->border, other->border, precision);
}

status losses_measure(losses *out, const recipe *r, solve_options options, slong samples,
                      failure *why)
{
    *out = (losses){{-1, -1, false}, {-1, -1, false}};
    if (r->given && !r->is_exact)
        return failure_set(why, STATUS_TOO_FEW_DIGITS, "the file has no more digits");
    solution ours, truth = {0};
    options.keep_digits = true;
    status code = solve_recipe(&ours, r, options, why);
    if (!code)
        code = solve_finer(&truth, r, options, r->perturbation, why);
    if (!code)
        compare_both(out, &ours, &truth, &truth, r->precision);
    /* Exact input has no error to move within, and a recipe holds only one perturbation. */
    if (r->is_exact || r->perturbation > 0)
        samples = 0;
    for (slong sample = 1; sample <= samples && !code; sample++) {
        solution moved;
        code = solve_finer(&moved, r, options, sample, why);
        if (!code)
            compare_both(out, &ours, &truth, &moved, r->precision);
        solution_clear(&moved);
    }
    if (code || r->perturbation > 0)
        out->basis.unavoidable = out->border.unavoidable = -1;
    solution_clear(&ours);
    solution_clear(&truth);
    return code;
}
