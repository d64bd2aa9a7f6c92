/* What is asked of the pipeline, and what it gives back. Every command starts here:
 *
 *     job J = job_new(input, &options, why);      (then change J.goal, if need be)
 *     job_result out;
 *     status code = job_run(&out, &J);
 *     job_result_clear(&out);
 */
#pragma once

#include "algorithms/fglm/module/module.h"

enum { DEFAULT_PRECISION = 20 };

/* The kind of basis that general_basis gives. A zeroed struct is that of solve. */
typedef struct {
    bool any_dimension;
    bool integral; /* of the ideal of the integer ring */
    bool minimal;  /* it need not be reduced */
} basis_form;

typedef struct job_result job_result;

/* A zeroed struct asks for the defaults. */
typedef struct {
    const log_radii *radii;      /* default: the problem's, or 0 where those are infinite */
    const monomial_order *order; /* default: the problem's */
    slong precision;             /* default: the problem's, or DEFAULT_PRECISION if it is exact */
    int threads;                 /* default: 1 */
    const strategy *chosen[STAGE_COUNT];
    stage_watch watch;
    observer observer;
    basis_form form; /* solve ignores it */
    /* What spans the ideal of the integer ring, if the problem has rescaled its elements. */
    const ideal *unscaled;
    const job_result *exact; /* see job */
    bool keep_border;        /* fill in solution.border */
    bool trust_basis;        /* a given basis has been checked, and is not again */
    bool keep_digits; /* leave the unproved digits in the basis, up to the precision asked for */
} solve_options;

typedef enum {
    GOAL_REDUCED_BASIS, /* at the target radii, in the order ctx.order */
    GOAL_UNIT_BALL,     /* the quotient at the target radii, in a basis of its unit ball */
    GOAL_FIRST_BASIS,   /* at the target, which may be infinite, or else of the exact polynomials */
    /* For the route of a given basis alone: the matrices on its staircase, with the digits asked
     * for, or with the guard digits for the target radii too. */
    GOAL_MATRICES,
    GOAL_GUARDED_MATRICES,
} job_goal;

typedef struct {
    const problem *input;
    const job_result *exact; /* null, or a result whose basis is the exact polynomial one */
    const ideal *unscaled;   /* see solve_options */
    job_goal goal;
    log_radii target;
    slong precision; /* asked for */
    bool keep_border, trust_basis;
    bool at_target; /* its route has reached the target radii, with a proof */
    context ctx;    /* the result's module counts on its meter, so the job must outlive that */
} job;

/* With the digits asked for, or as many as can be proved. */
struct job_result {
    slong dimension; /* -1 if it is infinite, or in any dimension if it is too large for matrices */
    bool assumed;
    slong all_points; /* in affine space, if the route had an exact basis there; otherwise -1 */
    /* For GOAL_REDUCED_BASIS. For GOAL_FIRST_BASIS, or if the dimension is infinite: the monic
     * basis as the route found it. */
    ideal basis;
    module ball;         /* for the other goals */
    exponent *staircase; /* for the goals of matrices */

    ideal border; /* if asked for and its field is set: m - NF(m) on the border */
    slong dimension_in, border_size; /* of the staircase that the route started from */
    slong precision_in;              /* of the basis that it started from */
};

/* The goal is GOAL_REDUCED_BASIS. */
job job_new(const problem *input, const solve_options *options, failure *why);
/* Refuses radii and precisions that no route could serve. */
status job_check(const job *J);

static inline bool job_changes_radii(const job *J, const algebra *from)
{
    return !log_radii_equal(&from->radii, &J->target, from->variables);
}

static inline bool job_names_later_stage(const job *J)
{
    for (stage s = STAGE_BASIS + 1; s < STAGE_COUNT; s++)
        if (J->ctx.chosen[s])
            return true;
    return false;
}

/* Naming a strategy for the change of radii asks for one plain run of those stages. */
static inline bool job_names_change_of_radii(const job *J)
{
    return J->ctx.chosen[STAGE_SLOPES] || J->ctx.chosen[STAGE_SATURATE];
}

/* Races the routes of auto.c, or follows the one named. `out` is zeroed first, and is to be cleared
 * whatever the status. */
status job_run(job_result *out, job *J);
void job_result_clear(job_result *out);

static inline slong job_result_digits(const job_result *found, const job *J)
{
    return J->goal == GOAL_UNIT_BALL ? found->ball.precision : found->basis.precision;
}
