/* The interreduce stage: from a Gröbner basis to the reduced one. */
#pragma once

#include "algorithms/stage/stage.h"

interreduce_function interreduce_buchberger;
interreduce_function interreduce_fglm;

/* Runs the strategy that the context names. */
interreduce_function interreduce_run;
status interreduce_run_by(const strategy *chosen, ideal *out, poly_list *remainders,
                          const ideal *in, slong precision, context *ctx);
