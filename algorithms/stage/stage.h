/* Stages, their function types, and the table of strategies. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/poly/ideal.h"
#include "algorithms/ring/matrix.h"

typedef enum {
    STAGE_BASIS,
    STAGE_INTERREDUCE,
    STAGE_MATRICES,
    STAGE_SLOPES,
    STAGE_SATURATE,
    STAGE_LIFT,
    STAGE_COUNT
} stage;

typedef struct context context;
typedef struct recurrence recurrence;
typedef struct module module;
typedef struct lift_system lift_system;

/* Every output below starts as a zeroed struct, and the caller clears it, also after a failure. */

/* A Gröbner basis, not always reduced, of the ideal that the generators span. The strategy picks
 * the order, and radii that are infinite or `target`. Exact generators give an exact basis or one
 * with at least `precision` digits; others give what can be proved, up to `precision`. A reduced
 * basis at `target` in the order ctx->order needs no later stage. STATUS_DECLINED, with a message,
 * passes the problem to the next route. */
typedef status basis_function(ideal *out, const ideal *generators, const log_radii *target,
                              slong precision, context *ctx);

/* At finite radii, for elements whose leading monomials leave a finite staircase, and for
 * precision ≤ in->precision. They need not be a basis. For each corner of the staircase, `out`
 * gets a monic element of the ideal with that lead and its tail in the staircase. Each other
 * non-zero element f is made monic and reduced into the staircase, up to an error of Gauss
 * valuation val(f) + precision. Those that are not zero to that precision go to `remainders`,
 * divided by a power of π such that the error has Gauss valuation above precision - 1. */
typedef status interreduce_function(ideal *out, poly_list *remainders, const ideal *in,
                                    slong precision, context *ctx);

/* The solution of the recurrence for the normal forms on the border of a staircase. */
typedef void matrices_function(matrix *forms, const recurrence *equations);

/* The quotient, as a plain module, by the eigenspaces outside the polydisc of radii `target`. */
typedef status slopes_function(module *out, const module *in, const log_radii *target,
                               context *ctx);

/* The same module at radii `target`, in a basis of its unit ball: the least lattice that holds 1
 * and is stable under the scaled variables. */
typedef status saturate_function(module *out, const module *in, const log_radii *target,
                                 context *ctx);

/* The normal forms of the new leading monomials. */
typedef void lift_function(lift_system *system);

typedef struct {
    stage stage;
    const char *name;
    const char *summary;
    union {
        basis_function *basis;
        interreduce_function *interreduce;
        matrices_function *matrices;
        slopes_function *slopes;
        saturate_function *saturate;
        lift_function *lift;
    } run;
} strategy;

/* Every named strategy. `auto` is not a row: a null strategy stands for it. */
extern const strategy strategy_table[];
extern const slong strategy_count;

/* STATUS_DECLINED, for a strategy of the stage basis. */
static inline status basis_decline(const char *name, failure *why, const char *reason)
{
    return failure_set(why, STATUS_DECLINED, "basis=%s does not apply: %s", name, reason);
}

const char *stage_name(stage which);
/* Null if the stage has no strategy of that name. */
const strategy *strategy_find(stage which, const char *name);

/* What is known of a stage's input when its strategy is picked. */
typedef struct {
    const ring *ring;
    slong dimension, corners;
    bool basis_at_rim; /* see basis_place */
    bool acyclic;      /* no equation of the matrices needs a later one */
} stage_size;

/* What `auto` stands for in a stage after basis; see plan/auto.c. */
const strategy *strategy_automatic(stage which, const stage_size *size);

/* Lets a caller time the stages, since the library reads no clock. Either function may be null.
 * A stage that runs inside another, as interreduce does inside basis, is announced too. */
typedef struct {
    void (*begin)(void *data, stage which);
    /* Returning true discards the stage's output and counts, and runs it again on the same input.
     */
    bool (*end)(void *data, stage which);
    void *data;
    bool times_one_stage; /* which must then take over no work from the stage before it */
} stage_watch;

typedef struct {
    const strategy *running; /* null between stages */
    slong done, total;       /* turns of the innermost long loop; total is 0 if it is unknown */
} stage_progress;

/* Lets a caller follow the work. Either function may be null. */
typedef struct {
    /* Called when a stage begins or ends, and often in between; false cancels. */
    bool (*proceed)(void *data, const stage_progress *now);
    void (*explain)(void *data, const char *line); /* the plan, and what becomes of it */
    void *data;
} observer;

/* Totals over all calls of a stage, restarts and the stages inside it included. */
typedef struct {
    const strategy *used; /* the last one; null if the stage was skipped */
    slong calls;
    uint64_t operations, digit_operations;
    slong precision_out;     /* proved digits of the last output */
    slong working_precision; /* of the last call */
} stage_record;

struct context {
    meter meter;
    failure *why;
    const strategy *chosen[STAGE_COUNT]; /* null for auto */
    monomial_order order;                /* that the result is wanted in */
    const slong *extra_digits;           /* of each generator, for a Tate search to use; or null */
    bool any_dimension;   /* an infinite staircase at the target radii is a result, not a failure */
    bool proved_infinite; /* a refusal as not zero-dimensional is more than the digits' word */
    stage_watch watch;
    observer observer;
    const strategy *running; /* the innermost stage's; null between stages */
    stage_record records[STAGE_COUNT];
    slong restarts;           /* times that the working precision had to be raised */
    slong hermite_reductions; /* made by saturate */
    slong pairs;              /* S-pairs and J-pairs that basis reduced, restarts included */
    slong zero_reductions;    /* of pairs and generators, to the working precision */
};
