#include "algorithms/commands/subdivide.h"

#include "algorithms/commands/any_field.h"
#include "algorithms/commands/extension/zeros_mod_pi.h"
#include "algorithms/points/contract.h"
#include "algorithms/points/record.h"

/* A box is first solved on this many digits of the base field, which mostly count its points. */
enum { FEW_DIGITS = 4 };

typedef uint64_t variable_set;

typedef struct {
    const subdivision *how;
    locus *set;
    const algebra *algebra;
    slong depth; /* the digits to which close points are followed */
} tree;

typedef struct {
    box box;
    problem *basis; /* lex, in the variables less the centre; null if the box is not solved */
    slong count;    /* of its points; an upper bound for candidates, or if it is blind */
    bool blind;     /* its digits are too few to solve it */
    bool known;     /* it has only its region, and its rational points are settled already */
    slong apart;    /* a ball with these digits, about a point of the box, has at most `count` */
} node;

typedef struct {
    node *items;
    slong count, capacity;
} node_list;

static void node_clear(node *N)
{
    box_clear(&N->box);
    problem_free(N->basis);
}

static void node_list_clear(node_list *list)
{
    for (slong k = 0; k < list->count; k++)
        node_clear(list->items + k);
    flint_free(list->items);
    *list = (node_list){0};
}

/* Frees P, and returns its dimension, or -1. `basis` may be null. */
static slong solve_quietly(problem **basis, problem *P, bool may_assume, const tree *T)
{
    context *ctx = T->how->ctx;
    const monomial_order lex = ORDER_LEX;
    solve_options options = {.order = &lex,
                             .precision = field_ramification(&P->field),
                             .threads = ctx->meter.threads,
                             .observer = {ctx->observer.proceed, NULL, ctx->observer.data}};
    solution found = {0};
    failure ignored;
    status code = P->ideal.elements.count == 0 || ctx->meter.stop
                      ? STATUS_TOO_FEW_DIGITS
                      : any_field_solve(&found, P, &options, &ignored);
    if (code == STATUS_CANCELLED)
        ctx->meter.stop = code;
    slong dimension = code || (found.basis->ideal.assumed && !may_assume) ? -1 : found.dimension;
    if (dimension >= 0 && basis) {
        problem_free(*basis);
        *basis = found.basis;
        found.basis = NULL;
    }
    solution_clear(&found);
    problem_free(P);
    return dimension;
}

/* Lowers the count of a node to what its own generators give, or marks it as blind. */
static void solve_node(node *N, const tree *T)
{
    slong few = FEW_DIGITS * field_ramification(T->algebra->field);
    const problem *like = T->how->input;
    slong count = solve_quietly(&N->basis, box_problem(&N->box, few, like), T->set->at_most, T);
    if ((count < 0 || count > N->count) && box_most_digits(&N->box) > few)
        count = solve_quietly(&N->basis, box_problem(&N->box, PRECISION_EXACT, like),
                              T->set->at_most, T);
    N->count = count < 0 ? N->count : FLINT_MIN(N->count, count);
    N->blind = !N->basis;
}

/* The multiplicity of the zero modulo π at the centre of a smaller region, or -1. Powers of the
 * variables that vanish there cut it out of the basis. */
static slong multiplicity(const node *N, const region *smaller, const tree *T)
{
    const algebra F = flat_algebra(&N->box.algebra);
    box basis, moved;
    box_init(&basis, N->basis, &N->box.algebra.radii);
    poly_list_set(&basis.region.centre, &N->box.region.centre, &F);
    region at = N->box.region;
    at.centre = smaller->centre;
    box_init_inside(&moved, &basis, &at, &T->how->ctx->meter);
    problem *P = box_problem(&moved, field_ramification(F.field), T->how->input);
    for (slong i = 0; i < at.centre.count; i++) {
        exponent m[LIMIT_VARIABLES] = {0};
        m[i] = (exponent)(field_degree(F.field) * N->count);
        if (smaller->digits[i] > at.digits[i]) {
            poly *power = poly_list_append(&P->ideal.elements);
            poly_push(power, &(scalar){1, 1}, m, &F);
            poly_unflatten(power, &P->ideal.algebra);
        }
    }
    box_clear(&moved);
    box_clear(&basis);
    return solve_quietly(NULL, P, true, T);
}

static bool is_known(const region *r, const tree *T)
{
    const known_ball *known = T->how->known;
    for (slong k = 0; known && k < T->how->known_count; k++) {
        bool inside = known[k].settled;
        for (slong i = 0; i < r->centre.count; i++)
            inside = inside && known[k].region.digits[i] >= r->digits[i];
        if (!inside && regions_meet(&known[k].region, r, T->algebra))
            return false;
    }
    return known != NULL;
}

/* A node with only its region, for each next digit that a rational point can have in these
 * variables. */
static void list_children(node_list *out, const node *N, const poly_list *zeros, variable_set which,
                          const tree *T)
{
    slong n = T->algebra->variables;
    for (slong first = 0; first < zeros->count; first += n) {
        node child = {.count = N->count};
        region *r = &child.box.region;
        region_init_copy(r, &N->box.region, T->algebra);
        for (slong i = 0; i < n; i++)
            if (which >> i & 1)
                region_append_digit(r, i, zeros->items + first + i, T->algebra);
        bool seen = false;
        for (slong k = 0; k < out->count && !seen; k++)
            seen = regions_meet(&out->items[k].box.region, r, T->algebra);
        if (seen) {
            node_clear(&child);
            continue;
        }
        out->items = array_grow(out->items, &out->capacity, out->count, sizeof child);
        out->items[out->count++] = child;
    }
}

/* The least digits of a ball that lies within a region, as far as it is within the polydisc. */
static slong digits_to_enter(const region *r, const tree *T)
{
    const log_radii *radii = &T->algebra->radii;
    slong digits = -VALUATION_INFINITE;
    for (slong i = 0; i < r->centre.count; i++)
        if (r->digits[i] * radii->denominator > -radii->numerators[i])
            digits = FLINT_MAX(digits, r->digits[i]);
    return digits;
}

/* False, with an empty list, if a child is blind and that is not allowed. */
static bool split(node_list *out, const node *N, const poly_list *zeros, variable_set which,
                  bool allows_blind, const tree *T)
{
    list_children(out, N, zeros, which, T);
    for (node *child = out->items; child && child < out->items + out->count; child++) {
        region r = child->box.region;
        if ((child->known = is_known(&r, T)))
            continue;
        box_init_inside(&child->box, &N->box, &r, &T->how->ctx->meter);
        region_clear(&r);
        solve_node(child, T);
        if (child->blind && !allows_blind) {
            node_list_clear(out);
            return false;
        }
        slong bound = child->blind ? multiplicity(N, &child->box.region, T) : -1;
        child->count = bound < 0 ? child->count : FLINT_MIN(child->count, bound);
        bool keeps_all = out->count == 1 && child->count == N->count;
        child->apart = keeps_all ? N->apart : digits_to_enter(&child->box.region, T);
    }
    return true;
}

/* Of the variables that are not stuck, those with the fewest digits. */
static variable_set widest(const region *r, variable_set stuck, const tree *T)
{
    slong least = T->depth - 1;
    variable_set which = 0;
    for (slong i = 0; i < r->centre.count; i++)
        if (!(stuck >> i & 1) && r->digits[i] <= least) {
            which = (r->digits[i] == least ? which : 0) | UINT64_C(1) << i;
            least = r->digits[i];
        }
    return which;
}

/* Takes the next digit of the widest variables together, or else of one. A variable is stuck if
 * that leaves a child blind; once all are, blind children are allowed. False if no step is left. */
static bool step(node_list *out, const node *N, variable_set *stuck, const tree *T)
{
    ideal flat;
    ideal_flatten(&flat, &N->basis->ideal);
    poly_list zeros = {0};
    zeros_mod_pi(&zeros, &flat);
    variable_set which = widest(&N->box.region, *stuck, T);
    bool done = which & (which - 1) && split(out, N, &zeros, which, false, T);
    while (!done && which) {
        which &= ~which + 1;
        done = split(out, N, &zeros, which, false, T);
        *stuck |= done ? 0 : which;
        which = widest(&N->box.region, *stuck, T);
    }
    if (!done && *stuck) {
        done = split(out, N, &zeros, *stuck, true, T);
        *stuck = 0;
    }
    poly_list_clear(&zeros);
    poly_list_clear(&flat.elements);
    return done;
}

static contraction contract_box(region *out, const box *B, const tree *T)
{
    contractor C;
    contractor_init(&C, B, T->how->asked, &T->how->ctx->meter);
    region_init_copy(out, &B->region, T->algebra);
    contraction verdict = contract(out, &C);
    contractor_clear(&C);
    return verdict;
}

/* Records the points of a node, which lie in a region, in place of the balls from `first` on;
 * simple points stay. False if its ball could hold other points. */
static bool record(const region *r, slong count, slong apart, slong first, const tree *T)
{
    locus *set = T->set;
    if ((count > 1 || set->at_most) && region_least_digits(r) < apart)
        return false;
    slong simple = set->at_most ? first : record_keep_simple(set, first);
    record_drop_balls(set, simple);
    region_record(set, r, FLINT_MAX(T->how->asked, apart), count - (simple - first));
    return true;
}

static void record_known(const region *r, const tree *T)
{
    for (const known_ball *b = T->how->known; b < T->how->known + T->how->known_count; b++)
        if (regions_meet(&b->region, r, T->algebra))
            region_record(T->set, &b->region, b->shown, 1);
}

/* Records the rational points of a node, which it may replace by a smaller one. Returns whether
 * each is now in a ball; if not, a larger node has to take them. */
static bool search(node *N, const tree *T)
{
    if (N->known)
        record_known(&N->box.region, T);
    if (N->known || N->count == 0)
        return true;
    slong first = T->set->ball_count;
    region inner = {0};
    contraction verdict = CONTRACTION_STALLED;
    bool enclosed = false, goes_on = true;
    for (variable_set stuck = 0; goes_on && !T->how->ctx->meter.stop;) {
        if (N->count == 1) {
            region_clear(&inner);
            verdict = contract_box(&inner, &N->box, T);
        }
        if (verdict == CONTRACTION_STALLED && !N->basis && !N->blind)
            solve_node(N, T);
        node_list children = {0};
        enclosed = N->count == 0 ||
                   (verdict == CONTRACTION_STALLED && !N->blind && step(&children, N, &stuck, T));
        node *only = children.count == 1 ? children.items : NULL;
        goes_on = only && only->count == N->count && !only->blind && !only->known;
        if (goes_on) {
            node larger = *N;
            *N = *only;
            *only = larger;
        }
        for (slong k = 0; children.items && k < children.count && !goes_on; k++)
            enclosed &= search(children.items + k, T);
        node_list_clear(&children);
    }
    if (!enclosed && inner.centre.count == 0)
        verdict = contract_box(&inner, &N->box, T);
    bool is_counted = T->set->at_most || N->count == 1 || !N->blind;
    enclosed = enclosed || verdict == CONTRACTION_EMPTY ||
               (is_counted && record(&inner, N->count, N->apart, first, T));
    region_clear(&inner);
    return enclosed;
}

status subdivide(locus *set, const box *top, const subdivision *how)
{
    slong rim_digits = region_least_digits(&top->region);
    const tree T = {how, set, &set->space->ideal.algebra,
                    FLINT_MIN(2 * how->asked + FLINT_MAX(rim_digits, 0), LIMIT_RADIUS)};
    const log_radii *radii = &T.algebra->radii;
    node N = {.count = set->dimension, .apart = digits_to_enter(&top->region, &T)};
    box_init_inside(&N.box, top, &top->region, &how->ctx->meter);
    /* At fractional radii the box may lack points of the polydisc, so it needs its own count. */
    if (radii->denominator > 1)
        solve_node(&N, &T);
    if (!search(&N, &T)) {
        region rim = top->region;
        for (slong i = 0; i < rim.centre.count; i++)
            rim.digits[i] = floor_div(-radii->numerators[i], radii->denominator);
        record(&rim, set->dimension, -VALUATION_INFINITE, 0, &T);
    }
    node_clear(&N);
    return how->ctx->meter.stop;
}
