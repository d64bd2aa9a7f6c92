/* The one table of strategies. */
#include "algorithms/basis/classical.h"
#include "algorithms/interreduce/interreduce.h"

// clang-format off
const strategy strategy_table[] = {
    {STAGE_BASIS, "classical", "an exact polynomial basis (F4), then a change of radii",
     {.basis = basis_classical}},
    {STAGE_INTERREDUCE, "fglm", "normal forms from multiplication matrices (Algorithm 3a)",
     {.interreduce = NULL}},
};
// clang-format on

const slong strategy_count = sizeof strategy_table / sizeof *strategy_table;
