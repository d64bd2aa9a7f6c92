/* Each matrix of F4 is first reduced modulo a prime q, and only the rows that are of use there are
 * reduced exactly. So every member is in the ideal. While no lead vanishes modulo q, the members
 * reduce to a whole run of F4 over F_q. If that ends with a complete intersection, the quotient has
 * no q-torsion, and the rows that were left out are zero too; see docs/proofs/exact-input.md. */
#include "algorithms/groebner/f4/guided.h"

#include "algorithms/groebner/f4/classical.h"
#include "algorithms/groebner/f4/eliminate.h"
#include "algorithms/groebner/f4/words.h"

/* The largest that the fastest kernels take. */
enum { GUIDING_PRIME = (1 << 26) - 5 };

typedef struct {
    polynomial_system system; /* first, so that a step can reach the rest */
    field prime;
    bool unlucky; /* a lead has vanished, so all rows are reduced exactly from then on */
    bool skipped; /* a row was left out */
} guided_run;

static status reduce_too(row *rows, slong count, status code, polynomial_system *S)
{
    guided_run *run = (guided_run *)S;
    for (slong i = 0; i < count && code == STATUS_OK && !run->unlucky; i++) {
        run->unlucky = !words_set(rows + i, S);
        code = meter_tick(&S->ctx->meter, (uint64_t)(2 * row_words(rows + i)), 0, 0);
    }
    return code;
}

static status guided_tails(row *rows, const macaulay *M, polynomial_system *S)
{
    return reduce_too(rows, M->targets.count, exact_elimination.tails(rows, M, S), S);
}

static status guided_echelon(row *rows, slong most, const macaulay *M, polynomial_system *S)
{
    guided_run *run = (guided_run *)S;
    if (run->unlucky)
        return exact_elimination.to_echelon(rows, most, M, S);
    macaulay useful = *M;
    status code = words_choose_targets(&useful.targets, most, M, S);
    slong rank = useful.targets.count;
    run->skipped |= rank < FLINT_MIN(most, M->targets.count);
    code = code ? code : exact_elimination.to_echelon(rows, rank, &useful, S);
    flint_free(useful.targets.items);
    return reduce_too(rows, rank, code, S);
}

/* Sets *complete if the result is proved to be a basis, given that it has run to its end. */
static status run_guided(ideal *out, bool *complete, const ideal *generators,
                         bool (*suffices)(const polynomial_system *), context *ctx)
{
    guided_run run = {0};
    polynomial_system *S = &run.system;
    system_init(S, generators, ORDER_DEGREVLEX, ctx);
    field_init(&run.prime, FIELD_PADIC, &(fmpz){GUIDING_PRIME});
    if (!S->domain.polynomial)
        S->residues = &run.prime;
    slong equations = 0;
    for (member *m = S->members; m < S->members + S->count; m++) {
        words_set(&m->terms, S);
        equations += m->terms.length > 0;
    }
    status code = f4_complete(S, &(elimination){guided_tails, guided_echelon, suffices});
    *complete = !run.skipped || (!run.unlucky && pair_set_height(&S->basis) >= equations);
    if (code == STATUS_OK)
        f4_write_basis(out, S);
    system_clear(S);
    field_clear(&run.prime);
    return code;
}

static bool has_finite_staircase(const polynomial_system *S)
{
    return pair_set_height(&S->basis) >= S->algebra.variables;
}

status guided_until_finite(ideal *out, const ideal *generators, context *ctx)
{
    return run_guided(out, &(bool){false}, generators, has_finite_staircase, ctx);
}

status basis_guided(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                    context *ctx)
{
    (void)target, (void)precision;
    if (generators->precision != PRECISION_EXACT)
        return classical_refuse_inexact("guided", ctx->why);
    bool complete = false;
    status code = run_guided(out, &complete, generators, NULL, ctx);
    if (code != STATUS_OK || complete)
        return code;
    /* Plain F4 now has little to do but check. */
    ideal both = *out;
    *out = (ideal){0};
    poly_list_extend(&both.elements, &generators->elements, &both.algebra);
    code = basis_classical(out, &both, NULL, 1, ctx);
    poly_list_clear(&both.elements);
    return code;
}
