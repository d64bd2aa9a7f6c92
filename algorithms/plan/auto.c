/* All that `auto` decides.
 *
 * The routes that take the input race for the whole result. Turn by turn, each gets its parts of
 * the counted work, and the first proved answer wins. So if a route alone needs the work W, the
 * race needs about W·(all parts)/(its parts) at most, and ends the same way on every machine.
 *
 * The first route to find the exact polynomial basis hands it over to those that follow from there.
 * A route that has reached the target radii has only such stages left as those below it would need
 * too, so they pause.
 *
 * A route passes if it does not apply, or if it finds no basis within its digits and limits. Any
 * other end, such as a refusal or an answer that is not proved, stands once all the routes above it
 * have passed.
 *
 * The suite benchmarks/routes.ini measures the race against each route alone. */
#include "algorithms/plan/auto.h"

#include "algorithms/groebner/inspect.h"
#include "algorithms/groebner/newton/graded.h"
#include "algorithms/groebner/subspace.h"
#include "algorithms/plan/fewer.h"
#include "algorithms/plan/survey.h"

/* Parts of the work. Most go to the route that is usually the best where it applies, and some to
 * the next best. One part keeps any other from being missed where it is a hundred times faster. */
enum { MOST = 96, SOME = 8, ONE = 1 };
enum { TURN_WORK = 1 << 18 };

/* Past this work, exact generators may be left without a proof. */
#define PROOF_WORK (UINT64_C(1) << 34)
/* Past this work, no more redundant generators are looked for. */
#define REDUNDANCY_WORK (UINT64_C(1) << 29)

/* Interreduction first tries division, on this fraction of one sweep through the matrices. */
#define DIVISION_FRACTION 0.125

/* Dixon lifting pays for an inverse modulo a word, and then costs δ² for each corner, not δ³. */
enum { DIXON_LEAST_DIMENSION = 20, DIXON_DIMENSION_PER_CORNER = 4 };

typedef struct {
    const job *job;
    survey input;
    bool is_basis_at_target; /* generators with coprime leads there, which leave nothing to race */
} facts;

/* A route that goes straight to the new radii skips stages, so it may not if one of those is named.
 * A given basis can take such a route only if it is n generators. */
static bool may_go_straight(const facts *F)
{
    const job *J = F->job;
    if (!F->input.given)
        return !(F->input.exact && job_names_change_of_radii(J));
    return F->input.coprime && job_changes_radii(J, &J->input->ideal.algebra) &&
           !job_names_change_of_radii(J) && !J->ctx.chosen[STAGE_MATRICES];
}

static bool generators_as_they_stand(const facts *F)
{
    return !F->input.given && may_go_straight(F);
}

static bool generators(const facts *F)
{
    return !F->input.given && !F->is_basis_at_target && !F->job->target.infinite;
}

/* Newton's method has no stage but its own. */
static bool enough_generators_at_whole_radii(const facts *F)
{
    const job *J = F->job;
    return generators(F) && F->input.count >= F->input.variables && J->target.denominator == 1 &&
           !job_names_later_stage(J) && !J->keep_border;
}

static bool exact_generators(const facts *F)
{
    return generators(F) && F->input.exact;
}

static bool exact_square_on_a_wide_polydisc(const facts *F)
{
    const job *J = F->job;
    return exact_generators(F) && F->input.count == F->input.variables &&
           graded_takes_radii(&J->target, F->input.variables) && !job_names_later_stage(J) &&
           !J->keep_border;
}

static bool exact_generators_of_finitely_many(const facts *F)
{
    return exact_generators(F) && !F->job->ctx.any_dimension;
}

static bool exact_polynomials(const facts *F)
{
    return !F->input.given && !F->is_basis_at_target && F->input.exact;
}

static bool basis(const facts *F)
{
    return F->input.given;
}

static bool basis_as_generators(const facts *F)
{
    return basis(F) && may_go_straight(F) && F->job->goal != GOAL_FIRST_BASIS;
}

static bool any_generators(const facts *F)
{
    return generators(F) || basis_as_generators(F);
}

// clang-format off
static const struct {
    const char *strategy; /* null takes the elements as they stand, or the exact basis */
    route_role role;
    bool (*takes)(const facts *F);
    int parts, parts_with_surplus;
    uint64_t limit;
} routes[] = {
    {"inspect",     ROUTE_WHOLE,   generators_as_they_stand,          SOME, SOME, 0},
    {"newton",      ROUTE_WHOLE,   enough_generators_at_whole_radii,  MOST, MOST, 0},
    {"graded",      ROUTE_WHOLE,   exact_square_on_a_wide_polydisc,   MOST, MOST, 0},
    {"residue",     ROUTE_WHOLE,   basis_as_generators,               MOST, MOST, 0},
    {NULL,          ROUTE_WHOLE,   basis,                             SOME, SOME, 0},
    {"guided",      ROUTE_FINDS,   exact_polynomials,                 SOME, SOME, 0},
    {"modular",     ROUTE_FINDS,   exact_polynomials,                 ONE,  SOME, 0},
    {NULL,          ROUTE_FOLLOWS, exact_polynomials,                 SOME, SOME, 0},
    {"homogeneous", ROUTE_FOLLOWS, exact_generators,                  SOME, SOME, PROOF_WORK},
    {"buchberger",  ROUTE_WHOLE,   any_generators,                    ONE,  SOME, 0},
    {"vapote",      ROUTE_WHOLE,   generators,                        ONE,  ONE,  0},
    {"subspace",    ROUTE_WHOLE,   exact_generators_of_finitely_many, ONE,  ONE,  0},
    {"fewer",       ROUTE_WHOLE,   exact_polynomials,                 ONE,  SOME, REDUNDANCY_WORK},
};
// clang-format on

_Static_assert(sizeof routes / sizeof *routes <= PLAN_MOST_ROUTES, "a plan holds every route");

static const strategy *strategy_of(const char *name)
{
    static const strategy *const unlisted[] = {&subspace_strategy, &fewer_strategy};
    for (size_t i = 0; name && i < sizeof unlisted / sizeof(const strategy *); i++)
        if (!strcmp(name, unlisted[i]->name))
            return unlisted[i];
    return name ? strategy_find(STAGE_BASIS, name) : NULL;
}

plan plan_for(const job *J)
{
    facts F = {J, survey_of(J), false};
    const strategy *named = J->ctx.chosen[STAGE_BASIS];
    if (named && !F.input.given)
        return (plan){.entrants = {{.route.strategy = named}}, .count = 1};
    algebra view;
    F.is_basis_at_target =
        generators_as_they_stand(&F) &&
        inspect_coprime_leads(&view, &J->input->ideal, &J->target, J->ctx.order) &&
        !view.radii.infinite;
    /* Surplus equations may be redundant, and leave a small basis after much swell. For a curve, n
     * are surplus. */
    bool has_surplus = F.input.count > F.input.variables - J->ctx.any_dimension;
    plan P = {.turn = TURN_WORK};
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++) {
        int parts = has_surplus ? routes[i].parts_with_surplus : routes[i].parts;
        /* The winner of a race might skip the stage named, so the routes then run one by one. */
        if (routes[i].takes(&F) && !(routes[i].role == ROUTE_FINDS && J->exact))
            P.entrants[P.count++] =
                (entrant){{strategy_of(routes[i].strategy), routes[i].limit, routes[i].role},
                          job_names_change_of_radii(J) ? 0 : parts};
    }
    return P;
}

/* If few terms lie past the corners, division is often tens of times faster than the matrices. */
uint64_t plan_division_budget(const recurrence *eq, slong digits)
{
    slong width = ring_width(eq->basis->algebra.field, digits);
    double sweep = recurrence_sweep_products(eq) * (double)work_of_product(width, width);
    bool is_minimal = eq->basis->elements.count == eq->corner_count;
    return is_minimal ? (uint64_t)FLINT_MIN(sweep * DIVISION_FRACTION, 0x1p60) : 0;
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
        return size->dimension >= DIXON_LEAST_DIMENSION &&
                       size->dimension >= DIXON_DIMENSION_PER_CORNER * size->corners &&
                       size->ring->width > 1
                   ? "dixon"
                   : "gauss";
    }
}

const strategy *strategy_automatic(stage which, const stage_size *size)
{
    return strategy_find(which, automatic_name(which, size));
}
