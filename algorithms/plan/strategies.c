/* The one table of strategies. */
#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/fglm/lift/lift.h"
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/fglm/saturate/saturate.h"
#include "algorithms/fglm/slopes/slopes.h"
#include "algorithms/groebner/f4/classical.h"
#include "algorithms/groebner/f4/guided.h"
#include "algorithms/groebner/f4/modular.h"
#include "algorithms/groebner/inspect.h"
#include "algorithms/groebner/newton/graded.h"
#include "algorithms/groebner/newton/newton.h"
#include "algorithms/groebner/tate/homogeneous.h"
#include "algorithms/groebner/tate/mora.h"
#include "algorithms/groebner/tate/tate.h"

// clang-format off
const strategy strategy_table[] = {
    {STAGE_BASIS, "classical", "an exact polynomial basis (F4), then a change of radii",
     {.basis = basis_classical}},
    {STAGE_BASIS, "guided", "the same basis, from only the rows that are of use modulo a prime",
     {.basis = basis_guided}},
    {STAGE_BASIS, "modular", "the same basis, from its images modulo primes, with a proof",
     {.basis = basis_modular}},
    {STAGE_BASIS, "buchberger", "Buchberger's algorithm in the Tate algebra",
     {.basis = basis_buchberger}},
    {STAGE_BASIS, "pote", "signatures, one generator after another (position over term)",
     {.basis = basis_pote}},
    {STAGE_BASIS, "vapote", "signatures, by increasing valuation (valuation over position over term)",
     {.basis = basis_vapote}},
    {STAGE_BASIS, "residue", "a classical basis modulo the uniformizer, lifted with its cofactors",
     {.basis = basis_residue}},
    {STAGE_BASIS, "newton", "the zeros modulo the uniformizer (F4), lifted by Newton's method",
     {.basis = basis_newton}},
    {STAGE_BASIS, "graded", "newton on the unit polydisc, if a wider one has no other points",
     {.basis = basis_graded}},
    {STAGE_BASIS, "mora", "Buchberger's algorithm with Mora's weak normal form",
     {.basis = basis_mora}},
    {STAGE_BASIS, "homogeneous", "a basis of the homogenised ideal, proved by its Hilbert series",
     {.basis = basis_homogeneous}},
    {STAGE_BASIS, "inspect", "the generators themselves, if they are a basis as they stand",
     {.basis = basis_inspect}},
    {STAGE_INTERREDUCE, "buchberger", "Tate division",
     {.interreduce = interreduce_buchberger}},
    {STAGE_INTERREDUCE, "fglm", "normal forms from multiplication matrices (Algorithm 3a)",
     {.interreduce = interreduce_fglm}},
    {STAGE_MATRICES, "iterative", "a sweep through the border for each digit (Algorithm 3)",
     {.matrices = matrices_iterative}},
    {STAGE_MATRICES, "recursive", "each entry on demand (Algorithm 4)",
     {.matrices = matrices_recursive}},
    {STAGE_MATRICES, "relaxed", "online arithmetic, quasi-linear in the precision (section 3.3)",
     {.matrices = matrices_relaxed}},
    {STAGE_SLOPES, "kernel", "the quotient by the kernel of each big factor (Algorithm 1)",
     {.slopes = slopes_kernel}},
    {STAGE_SLOPES, "cyclic", "the submodule that the big factors generate, by vector products",
     {.slopes = slopes_cyclic}},
    {STAGE_SLOPES, "power", "power iteration on a few digits, then Newton's method",
     {.slopes = slopes_power}},
    {STAGE_SATURATE, "naive", "one power of each matrix at a time (Lemma 2.2)",
     {.saturate = saturate_naive}},
    {STAGE_SATURATE, "hermite", "repeated squaring of each matrix (Algorithm 2)",
     {.saturate = saturate_hermite}},
    {STAGE_SATURATE, "incremental", "only the vectors that have just enlarged the lattice",
     {.saturate = saturate_incremental}},
    {STAGE_SATURATE, "seeded", "from the basis that the module has, only what reaches outside it",
     {.saturate = saturate_seeded}},
    {STAGE_LIFT, "gauss", "Algorithm 6 with Gauss-Jordan elimination",
     {.lift = lift_gauss}},
    {STAGE_LIFT, "dixon", "Algorithm 6 with Dixon lifting",
     {.lift = lift_dixon}},
};
// clang-format on

const slong strategy_count = sizeof strategy_table / sizeof *strategy_table;
