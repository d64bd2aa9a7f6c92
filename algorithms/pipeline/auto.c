/* All that `auto` decides: the routes that race, and the strategy of each later stage. */
#include "algorithms/pipeline/auto.h"

#include "algorithms/basis/inspect.h"
#include "algorithms/pipeline/survey.h"

enum { PART_WORK = 1 << 17, DIVISION_SHARE = 8 };

/* Past this work, exact generators may be left without a proof. */
#define PROOF_WORK (UINT64_C(1) << 34)

typedef struct {
    const job *job;
    survey input;
    bool is_basis_at_target;
} facts;

/* Whether a route may go straight to the new radii. One that does skips stages, so it may not if
 * one of those is named, and the input could pass through it. */
static bool may_go_straight(const facts *F)
{
    const job *J = F->job;
    if (!F->input.given)
        return !(F->input.exact && job_names_change_of_radii(J));
    return F->input.coprime && job_changes_radii(J, &J->input->ideal.algebra) &&
           !job_names_change_of_radii(J) && !J->ctx.chosen[STAGE_MATRICES];
}

static bool takes_inspect(const facts *F)
{
    return !F->input.given && may_go_straight(F);
}

static bool takes_newton(const facts *F)
{
    const job *J = F->job;
    return !F->input.given && F->input.count >= F->input.variables && J->target.denominator == 1 &&
           !job_names_later_stage(J) && !J->keep_border;
}

static bool takes_residue(const facts *F)
{
    return F->input.count == F->input.variables && may_go_straight(F) && !F->is_basis_at_target;
}

static bool takes_given(const facts *F)
{
    return F->input.given;
}

static bool takes_exact(const facts *F)
{
    return !F->input.given && F->input.exact && !F->is_basis_at_target;
}

static bool takes_classical(const facts *F)
{
    return takes_exact(F) && F->input.count >= F->input.variables;
}

static bool takes_search(const facts *F)
{
    return (!F->input.given || may_go_straight(F)) && !F->is_basis_at_target;
}

// clang-format off
static const struct {
    const char *strategy;
    bool (*takes)(const facts *F);
    int parts;
    uint64_t limit;
} routes[] = {
    {"inspect",     takes_inspect,   .parts = 64},
    {"newton",      takes_newton,    .parts = 64},
    {"residue",     takes_residue,   .parts = 4},
    {NULL,          takes_given,     .parts = 4},
    {"classical",   takes_classical, .parts = 8},
    {"homogeneous", takes_exact,     .parts = 1, .limit = PROOF_WORK},
    {"buchberger",  takes_search,    .parts = 1},
    {"vapote",      takes_search,    .parts = 1},
};
// clang-format on

_Static_assert(sizeof routes / sizeof *routes <= PLAN_MOST_ROUTES, "a plan holds every route");

plan plan_for(const job *J)
{
    facts F = {J, survey_of(J), false};
    const strategy *named = J->ctx.chosen[STAGE_BASIS];
    if (named && !F.input.given)
        return (plan){.entrants = {{.route.strategy = named}}, .count = 1};
    algebra view;
    F.is_basis_at_target =
        takes_inspect(&F) &&
        inspect_coprime_leads(&view, &J->input->ideal, &J->target, J->ctx.order) &&
        !view.radii.infinite;
    plan P = {0};
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++) {
        const char *name = routes[i].strategy;
        /* A route that won would skip the stage named. */
        int parts = job_names_change_of_radii(J) ? 0 : routes[i].parts;
        if (routes[i].takes(&F))
            P.entrants[P.count++] =
                (entrant){{name ? strategy_find(STAGE_BASIS, name) : NULL, routes[i].limit},
                          (uint64_t)parts * PART_WORK};
    }
    return P;
}

/* If few terms lie past the corners, division is often tens of times faster than the matrices. */
uint64_t plan_division_budget(const recurrence *eq, slong digits)
{
    slong width = ring_width(eq->basis->algebra.field, digits);
    double sweep = recurrence_sweep_products(eq) * (double)work_of_product(width, width);
    bool is_minimal = eq->basis->elements.count == eq->corner_count;
    return is_minimal ? (uint64_t)FLINT_MIN(sweep / DIVISION_SHARE, 0x1p60) : 0;
}

static const char *automatic_name(stage which, const stage_size *size)
{
    switch (which) {
    case STAGE_INTERREDUCE:
        return "fglm";
    case STAGE_MATRICES:
        /* Within one narrow word there is nothing for the online product to split, and equations
         * without a cycle need no sweep for each digit. */
        return size->acyclic || size->ring->precision <= ring_narrow_precision(size->ring->field)
                   ? "iterative"
                   : "relaxed";
    case STAGE_SLOPES:
        return "power";
    case STAGE_SATURATE:
        return size->basis_at_rim ? "seeded" : "incremental";
    default:
        /* Dixon lifting pays for an inverse modulo a word, and then costs δ² per corner, not δ³. */
        return size->dimension >= 20 && 4 * size->corners <= size->dimension &&
                       size->ring->width > 1
                   ? "dixon"
                   : "gauss";
    }
}

const strategy *strategy_automatic(stage which, const stage_size *size)
{
    return strategy_find(which, automatic_name(which, size));
}
