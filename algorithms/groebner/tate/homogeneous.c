/* Buchberger's algorithm on the homogenised ideal, led by its Hilbert series.
 *
 * The members of a polynomial ideal up to degree d form a vector space whose dimension a classical
 * basis tells. They have that many leading monomials in the Tate order too. So we know how many
 * leads each degree still lacks, and never have to decide that a remainder is zero: a few digits
 * find the leads, and the count proves that there is no other. See docs/proofs/exact-input.md.
 *
 * The homogenising variable is not stored in the series. Its exponent in a member's lead is the
 * member's rank as a divisor. */
#include "algorithms/groebner/tate/homogeneous.h"

#include "algorithms/groebner/f4/guided.h"
#include "algorithms/groebner/factors.h"
#include "algorithms/groebner/tate/search.h"
#include "algorithms/poly/hilbert_series.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/stage/call.h"

enum { FIRST_DIGITS = 8 };

/* A generator or an S-polynomial, under reduction. */
typedef struct {
    series value;
    slong level;
    slong serial; /* its place among all that a run meets */
} pending_poly;

typedef struct {
    const tate_generators *generators; /* a classical basis for a graded order */
    const fmpz_poly_struct *numerator; /* of its Hilbert series */
    context *ctx;
    monomial_table *useful; /* the serials that gave members, as monomials in one variable */
    bool replays;           /* only those are taken again */

    dividend work;
    divisor_list members;
    pair_set pairs; /* in one more variable */
    pending_poly *pending;
    slong pending_count, pending_capacity, met;
    slong known; /* the level of the members' errors */
    bool complete;
} graded_run;

static bool may_go_on(const graded_run *run, slong work)
{
    return !run->work.space.overflow &&
           meter_tick(&run->ctx->meter, (uint64_t)work, 0, 0) == STATUS_OK;
}

static void add_pending(graded_run *run, derivation source)
{
    exponent serial = (exponent)run->met++;
    if ((run->replays && monomial_table_find(run->useful, &serial) < 0) || !may_go_on(run, 0))
        return;
    pending_poly s = {.serial = serial};
    derivation_start(&run->work, &source, run->generators, &run->members);
    dividend_unload(&s.value, &run->work);
    s.level = series_level(&s.value, &run->work.space);
    run->pending = array_grow(run->pending, &run->pending_capacity, run->pending_count, sizeof s);
    run->pending[run->pending_count++] = s;
    run->ctx->pairs += source.generator == NO_GENERATOR && !run->replays;
}

/* Takes the generators and the pairs of this degree. The pairs below it are known to give zero. */
static void gather_pending(graded_run *run, slong degree)
{
    const tate_generators *F = run->generators;
    for (slong i = 0; i < F->count; i++)
        if (poly_degree(F->items[i], &F->algebra) == degree)
            add_pending(run, (derivation){.generator = i});
    pair_set *P = &run->pairs;
    slong kept = 0;
    for (slong k = 0; k < P->pair_count; k++) {
        exponent lcm[LIMIT_VARIABLES];
        slong own = pair_set_lcm(lcm, P, P->pairs[k]);
        if (own == degree)
            add_pending(run, (derivation){.generator = NO_GENERATOR, .pair = P->pairs[k]});
        else if (own > degree)
            P->pairs[kept++] = P->pairs[k];
    }
    P->pair_count = kept;
}

/* One sweep, which stays within the degree. Returns the lead if it is left at its level, or -1. */
static slong sweep(graded_run *run, pending_poly *s, slong degree)
{
    dividend *f = &run->work;
    slong lead = -1;
    dividend_load(f, &s->value);
    for (slong m = dividend_next(f); m >= 0; m = dividend_next(f)) {
        slong j = dividend_find_divisor(f, m, &run->members);
        if (j >= 0 && f->space.facts[m].degree + run->members.items[j].rank <= degree)
            dividend_cancel(f, m, &run->members, j);
        else if (lead < 0 && dividend_level_at(f, m) == s->level)
            lead = m;
    }
    dividend_unload(&s->value, f);
    s->level = series_level(&s->value, &f->space);
    return lead;
}

static void add_member(graded_run *run, pending_poly *s, slong lead, slong degree)
{
    const series_space *S = &run->work.space;
    divisor g;
    divisor_from_series(&g, &s->value, lead, S);
    g.rank = degree - S->facts[lead].degree;
    divisor_list_push(&run->members, g);
    exponent whole[LIMIT_VARIABLES], serial = (exponent)s->serial;
    monomial_set(whole, space_monomial(S, lead), S->algebra.variables);
    whole[S->algebra.variables] = (exponent)g.rank;
    pair_set_join(&run->pairs, whole);
    monomial_table_insert(run->useful, &serial);
    s->level = VALUATION_INFINITE;
}

static pending_poly *least_pending(const graded_run *run)
{
    pending_poly *least = NULL;
    for (pending_poly *s = run->pending; s < run->pending + run->pending_count; s++)
        if (s->level < (least ? least->level : run->known))
            least = s;
    return least;
}

/* Returns whether the digits showed all the leads that this degree lacks. As levels only rise, a
 * new member divides no term below its own level, and the whole degree loses only the last level.
 */
static bool complete_degree(graded_run *run, slong degree, slong missing)
{
    gather_pending(run, degree);
    slong level = 0;
    for (pending_poly *s;
         missing > 0 && may_go_on(run, run->pending_count) && (s = least_pending(run));) {
        level = s->level;
        slong lead = sweep(run, s, degree);
        if (lead >= 0) {
            add_member(run, s, lead, degree);
            missing--;
            may_go_on(run, run->members.count * run->members.count); /* for pairs and series */
        }
    }
    run->known -= level;
    for (; run->pending_count > 0; run->pending_count--) {
        pending_poly *s = run->pending + run->pending_count - 1;
        exponent serial = (exponent)s->serial;
        run->ctx->zero_reductions += missing == 0 && monomial_table_find(run->useful, &serial) < 0;
        series_clear(&s->value);
    }
    return missing == 0;
}

/* The first degree in which the members lack leads, and their number; or -1. */
static slong first_incomplete_degree(slong *missing, const graded_run *run)
{
    const divisor_list *members = &run->members;
    for (slong j = 0; j < members->count; j++)
        if (run->work.space.facts[members->items[j].lead].degree == 0)
            return -1;
    fmpz_poly_t excess;
    fmpz_poly_init(excess);
    hilbert_numerator(excess, &run->pairs.leads);
    fmpz_poly_sub(excess, excess, run->numerator);
    slong degree = excess->length > 0 ? 0 : -1;
    while (degree >= 0 && (*missing = fmpz_poly_get_coeff_si(excess, degree)) == 0)
        degree++;
    fmpz_poly_clear(excess);
    return degree;
}

static void write_minimal(ideal *out, const graded_run *run, slong precision)
{
    const series_space *S = &run->work.space;
    poly_list all = {0};
    for (slong j = 0; j < run->members.count; j++)
        divisor_to_poly(poly_list_append(&all), run->members.items + j, S);
    *out = (ideal){.algebra = S->algebra, .precision = precision};
    staircase_keep_minimal(&all, &S->algebra);
    out->elements = all;
    ideal_truncate(out, precision);
}

/* Writes `out` if the run is complete with `precision` digits left. */
static status run_on_digits(ideal *out, graded_run *run, slong digits, slong precision)
{
    const algebra *A = &run->generators->algebra;
    dividend_init(&run->work, A, digits, &run->ctx->meter);
    pair_set_init(&run->pairs, A->variables + 1);
    run->known = digits * A->radii.denominator;
    slong degree, missing = 0;
    do
        degree = first_incomplete_degree(&missing, run);
    while (degree >= 0 && complete_degree(run, degree, missing));
    status code = stage_status(run->ctx, dividend_status(&run->work, run->ctx->why));
    run->complete = code == STATUS_OK && degree < 0;
    if (run->complete && run->known >= precision * A->radii.denominator)
        write_minimal(out, run, precision);
    flint_free(run->pending);
    pair_set_clear(&run->pairs);
    divisor_list_clear(&run->members);
    dividend_clear(&run->work);
    return code;
}

/* Doubles the digits until they show every lead, and then makes the members again with enough. */
static status from_classical(ideal *out, const tate_generators *F, const fmpz_poly_t numerator,
                             slong precision, context *ctx)
{
    slong D = F->algebra.radii.denominator;
    for (slong digits = FIRST_DIGITS;;) {
        monomial_table useful;
        monomial_table_init(&useful, 1);
        graded_run first = {.generators = F, .numerator = numerator, .ctx = ctx, .useful = &useful};
        graded_run again = first;
        again.replays = true;
        status code = run_on_digits(out, &first, digits, precision);
        if (first.complete && out->precision == 0)
            code = run_on_digits(out, &again, precision + digits - first.known / D, precision);
        monomial_table_clear(&useful);
        if (code || out->precision > 0 || (code = stage_restart(digits *= 2, ctx)))
            return code;
    }
}

status homogeneous_from_basis(ideal *out, const ideal *classical, const log_radii *target,
                              slong precision, context *ctx)
{
    if (classical->algebra.variables == LIMIT_VARIABLES)
        return failure_set(ctx->why, STATUS_DECLINED,
                           "basis=homogeneous takes fewer than %d variables", LIMIT_VARIABLES);
    monomial_table corners;
    monomial_table_init(&corners, classical->algebra.variables);
    staircase_corners(&corners, NULL, &classical->elements, &classical->algebra);
    fmpz_poly_t numerator;
    fmpz_poly_init(numerator);
    hilbert_numerator(numerator, &corners);
    tate_generators F;
    tate_generators_init(&F, classical, target);
    status code = from_classical(out, &F, numerator, precision, ctx);
    tate_generators_clear(&F);
    fmpz_poly_clear(numerator);
    monomial_table_clear(&corners);
    return code;
}

status basis_homogeneous(ideal *out, const ideal *generators, const log_radii *target,
                         slong precision, context *ctx)
{
    if (generators->precision != PRECISION_EXACT)
        return failure_set(ctx->why, STATUS_DECLINED,
                           "basis=homogeneous needs exact generators; for generators of finite "
                           "precision use another strategy, such as basis=buchberger");
    ideal stripped = {0}, classical = {0};
    drop_unit_factors(&stripped, generators, target);
    status code = stage_status(ctx, basis_guided(&classical, &stripped, NULL, precision, ctx));
    code = code ? code : homogeneous_from_basis(out, &classical, target, precision, ctx);
    poly_list_clear(&stripped.elements);
    poly_list_clear(&classical.elements);
    return code;
}
