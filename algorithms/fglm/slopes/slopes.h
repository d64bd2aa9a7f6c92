/* The slopes stage: removes the points that lie outside the new polydisc. */
#pragma once

#include "algorithms/fglm/module/module.h"
#include "algorithms/linalg/slope_factor.h"

slopes_function slopes_kernel;
slopes_function slopes_cyclic;
slopes_function slopes_power;

/* Runs the strategy that the context names. */
slopes_function slopes_run;

/* The removal of one variable's big eigenvalues. */
typedef struct {
    const module *module;
    slong variable;
    slope bound; /* the least valuation of a small eigenvalue */
    slong small_count, big_count;
    ring ring;     /* has guard digits, in which the module's representatives count as exact */
    limb *big;     /* the monic factor of the characteristic polynomial that has the big roots */
    matrix rows;   /* out: small_count independent rows that span the small eigenspace */
    limb *one;     /* out: a generator in that span; unused for the transposed matrices */
    bool is_rough; /* out: the rows have few digits, and Newton's method is to find the rest */
} cut;

/* What a strategy supplies. It need not bound its errors: its rows are checked afterwards. */
typedef struct {
    bool (*find_small_space)(cut *c);
    bool transposed; /* the rows span the small eigenspace of the transposed matrix */
    /* It needs the module's guard digits too. It also amplifies the other matrices' own errors,
     * which no more digits can mend. */
    bool amplifies_errors;
} cut_method;

/* The failure of a cut that found no proof. */
status slopes_refuse(slong variable, failure *why);

/* Cuts one variable at a time, so that each rank comes from a Newton polygon. */
status slopes_remove(module *out, const module *in, const log_radii *target,
                     const cut_method *method, context *ctx);
