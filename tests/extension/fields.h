/* Extensions of each kind, and small helpers to work in them. */
#pragma once

#include "algorithms/commands/any_field.h"
#include "algorithms/poly/flat.h"
#include "algorithms/text/values.h"
#include "generators/recipe.h"
#include "tests/text/texts.h"

static const char *const extensions[] = {
    "Qp(3)[a]/(a^2+1)",          "Qp(2)[a]/(a^2+2*a+2)",      "Qp(2)[a]/(a^3+a+1)",
    "Qp(3)[a]/(a^3-6)",          "Fp(2)((t))[a]/(a^2+a+1+t)", "Qp(5)[a]/(a^2-5)",
    "Fp(3)((t))[a]/(a^2+t*a+t)",
};

static inline problem *generated(char *description)
{
    problem *P = NULL;
    failure why;
    if (generate(&P, description, &why))
        fail_msg("%s: %s", description, why.message);
    free(description);
    return P;
}

static inline log_radii radii_of(const char *text, const problem *P)
{
    log_radii radii;
    failure why;
    assert_false(log_radii_read(&radii, text, P->ideal.algebra.variables, &why));
    return radii;
}

static inline solution solved(const problem *P, solve_options options)
{
    solution s;
    failure why;
    if (any_field_solve(&s, P, &options, &why))
        fail_msg("%s\n%s", why.message, problem_text(P));
    return s;
}

static inline void assert_same_text(const problem *P, const problem *Q)
{
    char *ours = problem_text(P), *theirs = problem_text(Q);
    assert_string_equal(ours, theirs);
    flint_free(ours);
    flint_free(theirs);
}
