/* The stages one at a time. Each takes the options of the whole computation, and reads those that
 * bear on it. Outputs are zeroed first, and are to be cleared whatever the status. */
#pragma once

#include "algorithms/commands/solve.h"
#include "algorithms/text/module.h"

/* What a stage gives: a basis, or else a module. */
typedef struct {
    solution solved;
    explicit_module module;
} stage_output;

void stage_output_clear(stage_output *out);

static inline bool stage_takes_module(stage which)
{
    return which > STAGE_MATRICES;
}

static inline bool stage_gives_module(stage which)
{
    return which >= STAGE_MATRICES && which < STAGE_LIFT;
}

/* The field, the precision and the mark of an output. */
static inline problem *stage_output_space(const stage_output *out)
{
    return out->solved.basis ? out->solved.basis : out->module.space;
}

/* For basis, interreduce and matrices. If the options name other radii, matrices adds the guard
 * digits that the way there is likely to cost. */
status stage_on_problem(stage_output *out, stage which, const problem *input,
                        const solve_options *options, failure *why);
/* For slopes, saturate and lift. */
status stage_on_module(stage_output *out, stage which, const explicit_module *input,
                       const solve_options *options, failure *why);

/* The module that solve hands to a stage that takes one, after any restarts. `out` stays zeroed if
 * the route does not pass that stage. */
status stage_input(explicit_module *out, stage which, const problem *input,
                   const solve_options *options, failure *why);
/* Takes the module that the stage `done` gave through all later stages. */
status stage_finish(solution *out, stage done, const explicit_module *input,
                    const solve_options *options, failure *why);
