/* All that `auto` decides: the routes to a basis, and the strategy of each later stage. */
#include "algorithms/pipeline/plan.h"

/* Bounds on the basis of a short cut. */
enum { SHORT_CUT_TERMS = 6000, SHORT_CUT_GROWTH = 8 };

enum { HUGE_DEGREE = 500, FEW_VARIABLES = 3, VAPOTE_PROBATION = 20 };

/* Past this work, exact generators may get an answer that is only assumed. */
#define PROOF_WORK (UINT64_C(1) << 34)
/* The most work for a check that may well fail. */
#define CHECK_WORK (UINT64_C(1) << 30)
/* Below this, what residue could save on hard zeros is less than its overheads. */
#define LEAST_HARD_WORK UINT64_C(10000000)
#define EARLY_WORK (20 * LEAST_HARD_WORK)
enum { LEAST_CURVE_ZEROS = 64, MOST_CURVE_WORDS = 1 << 25 };

/* Whether we may choose a strategy that goes straight to the new radii. */
static bool may_go_straight(const survey *S)
{
    const job *J = S->job;
    if (!S->given)
        return !(S->exact && job_names_change_of_radii(J));
    return S->coprime && job_changes_radii(J, &J->input->ideal.algebra) &&
           !job_names_change_of_radii(J) && !J->ctx.chosen[STAGE_MATRICES];
}

/* The other routes work in degrevlex, and see coprime leads there for themselves. */
static bool is_basis_already(const survey *S)
{
    return S->has_coprime_view && may_go_straight(S) &&
           (S->view.order != ORDER_DEGREVLEX ||
            (S->job->ctx.order == ORDER_DEGREVLEX && !S->view.radii.infinite));
}

static bool may_be_basis_already(const survey *S)
{
    const algebra *A = &S->job->input->ideal.algebra;
    return !S->given && S->exact && S->finite && S->count > S->variables && A->radii.infinite &&
           A->order != ORDER_DEGREVLEX;
}

static bool may_show_infinite_zeros(const survey *S)
{
    return !S->given && !S->job->ctx.any_dimension && (S->count < S->variables || S->has_zero_axis);
}

static bool looks_proved_and_small(survey *S)
{
    const basis_forecast *forecast = survey_forecast(S);
    return forecast->buchberger && forecast->terms <= SHORT_CUT_TERMS + SHORT_CUT_GROWTH * S->terms;
}

static bool looks_regular_and_small(survey *S)
{
    return looks_proved_and_small(S) && survey_forecast(S)->residue;
}

/* Newton's method has no stage but its own, so it is not for a job that names another. */
static bool may_lift_zeros(const survey *S)
{
    const job *J = S->job;
    return !job_names_later_stage(J) && !S->given && !J->keep_border && S->count >= S->variables &&
           J->target.denominator == 1;
}

/* With more generators than variables, a look proves only the unit ideal, so it does not go first.
 */
static bool may_look_as_rival(const survey *S)
{
    return may_go_straight(S) && !S->given && S->exact && S->count > S->variables;
}

static bool may_look_first(const survey *S)
{
    return may_go_straight(S) && !may_look_as_rival(S);
}

/* Generators with coprime leads at the target need only the matrices. */
static bool may_look_before_newton(const survey *S)
{
    return may_look_first(S) &&
           (!may_lift_zeros(S) || (S->has_coprime_view && !S->view.radii.infinite));
}

static bool may_look_after_newton(const survey *S)
{
    return may_look_first(S) && !may_look_before_newton(S);
}

/* Two dense curves have about as many terms as zeros, and newton pays for each term at each zero.
 * Measured: unless p is a small prime, residue then wins on coefficients of several words, for as
 * long as its matrices are small. */
static bool are_dense_curves(const survey *S)
{
    const field *k = &S->job->input->field;
    double words = (double)ring_width(k, S->job->precision);
    bool is_long = words >= 4 && (k->kind == FIELD_LAURENT || field_has_large_prime(k));
    return may_look_after_newton(S) && S->variables == 2 && S->count == 2 && is_long &&
           S->bezout >= LEAST_CURVE_ZEROS && 2 * S->terms >= S->bezout &&
           S->bezout * S->bezout * words <= MOST_CURVE_WORDS;
}

/* Else the basis has long tails. It may look for longer than the survey does. */
static bool keeps_every_zero(survey *S)
{
    job *J = S->job;
    basis_forecast seen = basis_foresee(&J->input->ideal, &J->target, 1, CHECK_WORK, &J->ctx.meter);
    return seen.residue && (double)seen.dimension == S->bezout;
}

static bool is_given(const survey *S)
{
    return S->given;
}

static bool are_generators(const survey *S)
{
    return !S->given;
}

static bool are_exact_generators(const survey *S)
{
    return !S->given && S->exact;
}

/* Fewer generators than variables leave no point or infinitely many, so a change of radii is of no
 * use to a job that takes those. */
static bool expects_infinite_basis(const survey *S)
{
    return !S->given && S->job->ctx.any_dimension && S->count < S->variables;
}

static bool may_change_radii(const survey *S)
{
    return are_exact_generators(S) && !expects_infinite_basis(S);
}

static bool has_huge_degree(const survey *S)
{
    return are_exact_generators(S) && S->degree >= HUGE_DEGREE;
}

static bool looks_proved(survey *S)
{
    return survey_forecast(S)->complete;
}

static bool has_no_unit_factor(survey *S)
{
    return !survey_has_unit_factor(S);
}

/* A unit of a stand-in's work takes about 1.5 times as long as one that is foreseen. So on this
 * share it may take as long as the step itself, which is what the worst case calls for. */
static uint64_t even_share(uint64_t work)
{
    return work / 10 * 7;
}

/* A search cannot foresee its work. So it gets a large budget only in the last round, after
 * classical, which can. */
static uint64_t share_of_hard_zeros(int round, uint64_t work, uint64_t most_early)
{
    if (work < LEAST_HARD_WORK)
        return 0;
    return round < STAND_IN_ROUNDS - 1 ? FLINT_MIN(even_share(work), most_early) : even_share(work);
}

/* Measured: in few variables the lifted degrevlex basis is short, and in more only if it is
 * nearly reduced. */
static bool lifts_short_basis(const survey *S, long_step step)
{
    return S->variables <= FEW_VARIABLES ||
           (step == STEP_TO_DEGREVLEX && S->job->ctx.modulo_pi.typical);
}

/* On hard zeros, residue mostly wins early or not at all. A unit of its search takes three times as
 * long as one that is foreseen, hence its probation. */
static uint64_t residue_stands_in(const survey *S, long_step step, int round, uint64_t work)
{
    if (S->job->ctx.modulo_pi.irregular)
        return 0;
    if (step != STEP_HARD_ZEROS)
        return round == 0 && lifts_short_basis(S, step) ? even_share(work) : 0;
    return share_of_hard_zeros(round, work, EARLY_WORK);
}

/* A short exact basis beats all, so it gets a small turn first. In more variables it has only one
 * turn, and not an even share: its coefficients grow, so it learns late that it will not finish. */
static uint64_t classical_stands_in(const survey *S, long_step step, int round, uint64_t work)
{
    if (step == STEP_TO_DEGREVLEX && S->variables > FEW_VARIABLES)
        return round == 0 ? work / 3 : 0;
    if (round == 0)
        return step == STEP_TO_DEGREVLEX ? work / 16 : 0;
    return work / 7;
}

/* It starts by finding the exact basis again. */
static uint64_t homogeneous_stands_in(const survey *S, long_step step, int round, uint64_t work)
{
    bool is_cheap_so_far = S->job->ctx.meter.work <= work / 9;
    return step == STEP_CHANGE_OF_RADII && round == 0 && is_cheap_so_far ? even_share(work) : 0;
}

static bool may_lift_exact_zeros(const survey *S)
{
    return may_lift_zeros(S) && S->exact;
}

/* Measured: signatures give tails that are many times shorter than residue's, or longer, and no
 * forecast tells which. So their search is on probation. */
static uint64_t vapote_stands_in(const survey *S, long_step step, int round, uint64_t work)
{
    if (step == STEP_TO_DEGREVLEX && S->job->ctx.modulo_pi.dimension > 0)
        return work / 10; /* enough for generators that are nearly a basis */
    return step == STEP_HARD_ZEROS ? share_of_hard_zeros(round, work, VAPOTE_PROBATION * EARLY_WORK)
                                   : 0;
}

typedef struct {
    const char *strategy;
    bool (*applies)(const survey *S);
    const char *reason;
    bool (*look)(survey *S);
    stand_in_function *stand_in;
    int share, finishing_share, least_share, probation;
    uint64_t budget;
} rule;

/* In the order in which they are tried. */
// clang-format off
static const rule rules[] = {
    {"inspect", is_basis_already,
     .reason = "the leading monomials are coprime"},
    {"inspect", may_be_basis_already, .budget = CHECK_WORK,
     .reason = "if the polynomials pass Buchberger's criterion in their own order"},
    {"inspect", may_show_infinite_zeros,
     .reason = "too few equations, or none in one variable alone: one zero shows infinitely many"},
    {"residue", may_look_before_newton, .look = looks_regular_and_small,
     .reason = "if the first digit shows finitely many zeros and a small basis"},
    {"residue", are_dense_curves, .look = keeps_every_zero,
     .reason = "if the first digit shows that two dense curves meet only in the polydisc"},
    {"newton", may_lift_zeros, .least_share = 2,
     .reason = "if there are finitely many zeros modulo the uniformizer"},
    {"residue", may_look_after_newton, .look = looks_regular_and_small,
     .stand_in = residue_stands_in, .probation = 3,
     .reason = "if the first digit shows finitely many zeros and a small basis"},
    {"buchberger", may_look_first, .look = looks_proved_and_small,
     .reason = "if the first digits prove a small basis"},
    {NULL, is_given,
     .reason = "the problem gives a basis"},
    {"buchberger", expects_infinite_basis, .look = looks_proved,
     .reason = "if the first digits prove an infinite staircase"},
    {"classical", may_change_radii, .stand_in = classical_stands_in,
     .reason = "the generators are exact"},
    {"buchberger", may_look_as_rival, .look = looks_proved_and_small, .share = 2,
     .reason = "if the first digits show that there is no zero"},
    {"homogeneous", are_exact_generators, .look = survey_has_unit_factor, .share = 1,
     .budget = PROOF_WORK, .reason = "if a generator has a factor that is a unit"},
    {"homogeneous", are_exact_generators, .look = has_no_unit_factor, .budget = PROOF_WORK,
     .stand_in = homogeneous_stands_in, .probation = 2,
     .reason = "it proves a basis of exact generators in any dimension"},
    {"buchberger", expects_infinite_basis, .share = 2,
     .reason = "it proves a complete intersection on few digits"},
    {"buchberger", has_huge_degree, .share = 1,
     .reason = "exact coefficients grow with the degree, and its digits do not"},
    {"buchberger", are_generators, .share = 16, .finishing_share = 2,
     .reason = "it takes any generators"},
    {"vapote", may_lift_exact_zeros, .stand_in = vapote_stands_in,
     .probation = VAPOTE_PROBATION,
     .reason = "only in place of a long step, if it finds a short basis"},
};
// clang-format on

_Static_assert(sizeof rules / sizeof *rules <= PLAN_MOST_ROUTES, "a plan holds every rule");

plan plan_new(const survey *S)
{
    const strategy *named = S->job->ctx.chosen[STAGE_BASIS];
    if (named && !S->given)
        return (plan){.routes = {{.strategy = named, .reason = "it was asked for"}}, .count = 1};
    plan P = {0};
    bool may_race = !job_names_change_of_radii(S->job); /* a rival would skip the stage named */
    for (const rule *r = rules; r < rules + sizeof rules / sizeof *rules; r++)
        if (r->applies(S))
            P.routes[P.count++] =
                (route){r->strategy ? strategy_find(STAGE_BASIS, r->strategy) : NULL,
                        r->reason,
                        r->look,
                        may_race ? r->share : 0,
                        r->finishing_share,
                        job_names_later_stage(S->job) ? NULL : r->stand_in,
                        r->probation,
                        r->least_share,
                        r->budget};
    return P;
}

/* Measured: if few terms lie past the corners, division is often tens of times faster than the
 * matrices, and else slower. A unit of its work takes about four times as long as theirs. */
uint64_t plan_division_budget(const recurrence *eq, double matrices_work)
{
    if (eq->basis->elements.count != eq->corner_count)
        return 0;
    double budget = FLINT_MIN(matrices_work / 32, 0x1p60);
    double term_work = 16 * (double)eq->frame.dimension;
    bool may_suffice = (double)recurrence_count_tails(eq).past_corners * term_work <= budget;
    return may_suffice ? (uint64_t)budget : 0;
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
