#include "algorithms/groebner/inspect.h"

#include "algorithms/core/random.h"
#include "algorithms/groebner/f4/classical.h"
#include "algorithms/groebner/tate/search.h"
#include "algorithms/poly/staircase.h"

/* Bounds on the search for a point: slices, and digits and word operations for each. */
enum { SLICES = 8, SLICE_DIGITS = 2, SLICE_BUDGET = 4000000, SLICE_COEFFICIENTS = 1 << 12 };

static bool has_coprime_leads(const poly_list *elements, const algebra *A)
{
    bool taken[LIMIT_VARIABLES] = {0};
    slong count = 0;
    for (const poly *f = elements->items; f < elements->items + elements->count; f++) {
        if (f->length == 0)
            continue;
        const exponent *lead = poly_monomial(f, poly_lead(f, A), A);
        slong v = 0;
        while (v < A->variables && lead[v] == 0)
            v++;
        if (v == A->variables || taken[v] || lead[v] != monomial_degree(lead, A->variables))
            return false;
        taken[v] = true;
        count++;
    }
    return count == A->variables;
}

bool inspect_coprime_leads(algebra *out, const ideal *generators, const log_radii *target,
                           monomial_order wanted)
{
    const monomial_order orders[] = {wanted, ORDER_DEGREVLEX, generators->algebra.order, ORDER_LEX};
    *out = generators->algebra;
    for (int pass = 0; pass <= (generators->precision == PRECISION_EXACT); pass++)
        for (size_t k = 0; k < sizeof orders / sizeof *orders; k++) {
            out->radii = pass == 0 ? *target : LOG_RADII_INFINITE;
            out->order = orders[k];
            if (has_coprime_leads(&generators->elements, out))
                return true;
        }
    return false;
}

/* Marks each variable that has a term to itself, and returns whether there is a constant term. */
static bool mark_lone_variables(bool *alone, const ideal *generators)
{
    const algebra *A = &generators->algebra;
    bool constant = false;
    for (slong i = 0; i < generators->elements.count; i++)
        for (slong t = 0; t < generators->elements.items[i].length; t++) {
            const exponent *m = poly_monomial(generators->elements.items + i, t, A);
            slong degree = monomial_degree(m, A->variables);
            constant = constant || degree == 0;
            for (slong v = 0; v < A->variables; v++)
                alone[v] = alone[v] || m[v] == degree;
        }
    return constant;
}

/* A variable on whose axis all the generators vanish, as they have no term in it alone; or -1. */
static slong zero_axis(const ideal *generators)
{
    bool alone[LIMIT_VARIABLES] = {0};
    mark_lone_variables(alone, generators);
    for (slong v = 0; v < generators->algebra.variables; v++)
        if (!alone[v] && generators->precision == PRECISION_EXACT)
            return v;
    return -1;
}

/* Appends X_v minus a value in its disc, which is affine in the kept variables if `slanted`. */
static void append_hyperplane(ideal *slice, slong v, const slong *kept, slong count, bool slanted,
                              const log_radii *target, random_state *rng)
{
    const algebra *A = &slice->algebra;
    poly *f = poly_list_append(&slice->elements);
    exponent m[LIMIT_VARIABLES] = {0};
    scalar c;
    fmpq_init(&c);
    m[v] = 1;
    poly_push(f, &(scalar){1, 1}, m, A);
    m[v] = 0;
    for (slong k = slanted ? 0 : count; k <= count; k++) {
        slong excess = (k < count ? target->numerators[kept[k]] : 0) - target->numerators[v];
        scalar_set_si(&c, (slong)(random_word(rng) % SLICE_COEFFICIENTS), A->field);
        scalar_shift(&c, &c, ceil_div(excess, target->denominator), A->field);
        if (k < count)
            m[kept[k]] = 1;
        poly_push(f, &c, m, A);
        memset(m, 0, sizeof m);
    }
    fmpq_clear(&c);
}

/* Whether a short search proves that as many generators as variables have a zero. */
static bool has_a_zero(const ideal *square, const log_radii *target, meter *cost)
{
    tate_generators F;
    tate_generators_init(&F, square, target);
    search s;
    failure ignored;
    search_buchberger(&s, &F, (search_limits){SLICE_DIGITS, LEVEL_UNKNOWN, SLICE_BUDGET}, cost,
                      &ignored);
    bool found = search_is_complete(&s) && s.horizon.height == F.algebra.variables &&
                 F.known - search_loss(&s) >= target->denominator;
    search_clear(&s);
    tate_generators_clear(&F);
    return found;
}

/* Whether fewer generators than variables have a zero in the polydisc that is quick to prove: the
 * origin, or one on a slice that leaves as many equations as variables. */
static bool shows_a_point(const ideal *generators, slong count, const log_radii *target,
                          meter *cost)
{
    bool alone[LIMIT_VARIABLES] = {0};
    bool found =
        generators->precision == PRECISION_EXACT && !mark_lone_variables(alone, generators);
    slong n = generators->algebra.variables, shuffled[LIMIT_VARIABLES] = {0};
    random_state rng = random_seeded(1);
    for (slong round = 0; round < SLICES && !found && !cost->stop; round++) {
        for (slong v = 0; v < n; v++) {
            slong other = (slong)(random_word(&rng) % (uint64_t)(v + 1));
            shuffled[v] = shuffled[other];
            shuffled[other] = v;
        }
        ideal slice = *generators;
        slice.elements = (poly_list){0};
        poly_list_set(&slice.elements, &generators->elements, &slice.algebra);
        for (slong k = count; k < n; k++)
            append_hyperplane(&slice, shuffled[k], shuffled, count, round % 2, target, &rng);
        found = has_a_zero(&slice, target, cost);
        poly_list_clear(&slice.elements);
    }
    return found;
}

static status refuse_visible_points(const ideal *generators, const log_radii *target, context *ctx)
{
    slong axis = zero_axis(generators), n = generators->algebra.variables, count = 0;
    for (slong i = 0; i < generators->elements.count; i++)
        count += generators->elements.items[i].length > 0;
    if (count < n && shows_a_point(generators, count, target, &ctx->meter))
        return failure_set(ctx->why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the ideal is not zero-dimensional: it is a proper ideal with fewer "
                           "independent generators (%ld) than variables (%ld)",
                           count, n);
    if (axis >= 0)
        return failure_set(ctx->why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the ideal is not zero-dimensional: it vanishes on the whole axis of "
                           "variable %ld",
                           axis + 1);
    return STATUS_OK;
}

static status take_as_basis(ideal *out, const ideal *generators, const algebra *A, slong precision,
                            failure *why)
{
    status code = STATUS_OK;
    *out = (ideal){.algebra = *A, .precision = PRECISION_EXACT};
    if (generators->precision != PRECISION_EXACT) {
        tate_generators F;
        tate_generators_init(&F, generators, &A->radii);
        out->precision = precision;
        code = tate_generators_afford(&out->precision, &F, 0, why);
        tate_generators_clear(&F);
    }
    for (slong i = 0; i < generators->elements.count; i++)
        if (generators->elements.items[i].length > 0)
            poly_set(poly_list_append(&out->elements), generators->elements.items + i, A);
    return code;
}

/* Buchberger's criterion, for polynomials that leave a finite staircase in their own order. */
static bool passes_as_basis(ideal *out, const ideal *generators, context *ctx)
{
    ideal polynomials = *generators;
    polynomials.algebra.radii = LOG_RADII_INFINITE;
    slong size = 0;
    return generators->precision == PRECISION_EXACT &&
           staircase_size(&size, &polynomials.elements, &polynomials.algebra, ctx->why) ==
               STATUS_OK &&
           classical_check_basis(out, &polynomials, ctx) == STATUS_OK;
}

status basis_inspect(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                     context *ctx)
{
    algebra A;
    if (inspect_coprime_leads(&A, generators, target, ctx->order))
        return take_as_basis(out, generators, &A, precision, ctx->why);
    status code = ctx->any_dimension ? STATUS_OK : refuse_visible_points(generators, target, ctx);
    if (code != STATUS_OK || passes_as_basis(out, generators, ctx))
        return code;
    return failure_set(
        ctx->why, STATUS_DECLINED,
        "basis=inspect does not apply: the generators are not a basis as they stand");
}
