/* Seeded instances for the pipeline's property tests, and short ways to solve them. */
#pragma once

#include "algorithms/commands/solve.h"
#include "algorithms/text/values.h"
#include "generators/recipe.h"
#include "tests/support/support.h"

#define PICK(rng, ...)                                                                             \
    ((const char *const[]){__VA_ARGS__})[random_between(                                           \
        rng, 0, (slong)(sizeof((const char *const[]){__VA_ARGS__}) / sizeof(char *)) - 1)]

/* What to ask of solve. */
typedef struct {
    const char *radii, *order;
    slong precision;
    const strategy *named;
} request;

static inline problem *instance_new(const char *description)
{
    problem *P = NULL;
    failure why;
    if (generate(&P, description, &why) != STATUS_OK)
        fail_msg("%s: %s", description, why.message);
    return P;
}

static inline status request_solve(solution *out, const problem *P, request ask, failure *why)
{
    log_radii radii;
    monomial_order order = ORDER_LEX;
    assert_int_equal(log_radii_read(&radii, ask.radii, P->ideal.algebra.variables, why), STATUS_OK);
    assert_int_equal(order_read(&order, ask.order, why), STATUS_OK);
    solve_options options = {.radii = &radii, .order = &order, .precision = ask.precision};
    if (ask.named)
        options.chosen[ask.named->stage] = ask.named;
    return solve(out, P, &options, why);
}

static inline solution solved(const problem *P, request ask, const char *description)
{
    solution s;
    failure why;
    if (request_solve(&s, P, ask, &why) != STATUS_OK)
        fail_msg("%s with %s: %s", description, ask.named ? ask.named->name : "auto", why.message);
    return s;
}

/* Whether two results agree to the lower of their precisions. */
static inline bool solutions_agree(const solution *a, const solution *b)
{
    const ideal *x = &a->basis->ideal, *y = &b->basis->ideal;
    return a->dimension == b->dimension &&
           ideal_agreement(x, y) >= FLINT_MIN(x->precision, y->precision);
}
