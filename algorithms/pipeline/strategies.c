/* The one table of strategies. */
#include "algorithms/basis/classical.h"
#include "algorithms/basis/tate.h"
#include "algorithms/interreduce/interreduce.h"

// clang-format off
const strategy strategy_table[] = {
    {STAGE_BASIS, "classical", "an exact polynomial basis (F4), then a change of radii",
     {.basis = basis_classical}},
    {STAGE_BASIS, "buchberger", "Buchberger's algorithm in the Tate algebra",
     {.basis = basis_buchberger}},
    {STAGE_BASIS, "residue", "a classical basis modulo the uniformizer, lifted with its cofactors",
     {.basis = basis_residue}},
    {STAGE_INTERREDUCE, "buchberger", "Tate division",
     {.interreduce = interreduce_buchberger}},
    {STAGE_INTERREDUCE, "fglm", "normal forms from multiplication matrices (Algorithm 3a)",
     {.interreduce = NULL}},
};
// clang-format on

const slong strategy_count = sizeof strategy_table / sizeof *strategy_table;
