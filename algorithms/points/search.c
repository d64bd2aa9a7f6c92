#include "algorithms/points/search.h"

#include "algorithms/linalg/gauss.h"
#include "algorithms/points/multiple.h"
#include "algorithms/points/nilpotent.h"

/* What the characteristic polynomial of one map shows. A zoom by another variable leaves it true.
 */
typedef struct {
    limb *charpoly; /* null until the map is looked at */
    polygon polygon;
    bool stuck; /* the digits do not allow its next step */
} view;

typedef struct {
    piece *piece;
    view *views;
    context *ctx;
} search;

static void view_clear(view *v)
{
    flint_free(v->charpoly);
    polygon_clear(&v->polygon);
    *v = (view){0};
}

static bool has_valuation(const piece *P, slong variable)
{
    return coordinate_valuation(P->coordinates + variable, P->ring.field).exact;
}

static bool is_open(const search *S, slong variable)
{
    const piece *P = S->piece;
    return P->coordinates[variable].digits > 0 && !S->views[variable].stuck &&
           !(P->irrational && has_valuation(P, variable));
}

/* Moves the digits that all points share into the centre, and reads the Newton polygon. */
static void look_at(search *S, slong variable)
{
    piece *P = S->piece;
    coordinate *x = P->coordinates + variable;
    view *v = S->views + variable;
    if ((v->stuck = nilpotent_settle(P, variable, true)))
        return;
    limb *shared = vec_new(1, &P->ring);
    do {
        view_clear(v);
        v->charpoly = charpoly_new(&x->map, &P->ring);
        polygon_recentre(shared, v->charpoly, P->size, x->digits, &P->ring);
        piece_translate(P, variable, shared);
    } while (piece_take_scalar(P, variable) && x->digits > 0 && !S->ctx->meter.stop);
    flint_free(shared);
    if (x->digits == 0) {
        view_clear(v);
        return;
    }
    polygon *N = &v->polygon;
    polygon_init(N, v->charpoly, P->size, x->digits, &P->ring);
    x->radius = slope_max(x->radius, slope_plus(N->sides[0].valuation, x->scale));
    x->on_sphere |= N->count == 1 && N->proved == 1;
    bool fractional = N->proved == N->count;
    for (slong k = 0; k < N->proved; k++)
        fractional = fractional && N->sides[k].valuation.denominator > 1;
    P->irrational |= fractional;
    v->stuck = N->proved == 0 && nilpotent_settle(P, variable, false);
}

/* A step that the polygon proves to part something comes first, and then the one that leaves the
 * most digits. */
static slong merit(const search *S, slong variable)
{
    const polygon *N = &S->views[variable].polygon;
    slope least = N->sides[0].valuation;
    return S->piece->coordinates[variable].digits - ceil_div(least.numerator, least.denominator) +
           (N->proved > 0 ? VALUATION_INFINITE : 0);
}

/* The open variable of most merit, or -1. A map is looked at only if its digits could win. */
static slong choose_variable(search *S)
{
    piece *P = S->piece;
    for (;;) {
        slong best = -1, unseen = -1;
        for (slong i = P->variables - 1; i >= 0; i--) {
            if (!is_open(S, i))
                continue;
            if (S->views[i].charpoly)
                best = best < 0 || merit(S, i) > merit(S, best) ? i : best;
            else if (unseen < 0 || P->coordinates[i].digits > P->coordinates[unseen].digits)
                unseen = i;
        }
        if (unseen < 0 || S->ctx->meter.stop ||
            (best >= 0 && merit(S, best) >= VALUATION_INFINITE + P->coordinates[unseen].digits))
            return best;
        look_at(S, unseen);
    }
}

/* The variable whose polygon says most about valuations that are not known otherwise, or -1. */
static slong best_polygon(const search *S)
{
    slong best = -1;
    for (slong i = 0; i < S->piece->variables; i++)
        if (!has_valuation(S->piece, i) && fmpq_is_zero(&S->piece->coordinates[i].centre) &&
            S->views[i].polygon.proved > (best < 0 ? 0 : S->views[best].polygon.proved))
            best = i;
    return best;
}

/* Whether nothing is left to find but what this variable's polygon proves. */
static bool polygon_settles(const search *S, slong variable)
{
    const polygon *N = &S->views[variable].polygon;
    bool settles = S->piece->irrational && N->proved == N->count && best_polygon(S) == variable;
    for (slong i = 0; i < S->piece->variables; i++)
        settles = settles && (i == variable || !is_open(S, i));
    return settles;
}

/* How far to zoom: whole digits first, and then the least slope. A polygon can hide a slope below 1
 * only if it is longer than its digits; the map's representative then gives a guess. */
static slope zoom_step(const search *S, slong variable)
{
    const piece *P = S->piece;
    const polygon *N = &S->views[variable].polygon;
    slope least = N->sides[0].valuation;
    if (N->proved == 0 && slope_floor(least) == 0) {
        ring high;
        ring_init(&high, P->ring.field, P->size, P->ring.meter);
        matrix map;
        matrix_init_convert(&map, &high, &P->coordinates[variable].map, &P->ring);
        limb *charpoly = charpoly_new(&map, &high);
        polygon guess;
        polygon_init(&guess, charpoly, P->size, high.precision, &high);
        least = slope_max(least, guess.sides[0].valuation);
        polygon_clear(&guess);
        flint_free(charpoly);
        matrix_clear(&map);
        ring_clear(&high);
    }
    return slope_floor(least) > 0 ? slope_whole(slope_floor(least)) : least;
}

/* Splits by an operator that has a unit eigenvalue where the variable is at distance `radius` from
 * its centre. Returns the number of parts, which is 0 if the piece stays whole. */
static slong split(piece **parts, search *S, const matrix *operator_map, const limb *charpoly,
                   slong variable, slope radius, slong digits)
{
    piece *P = S->piece;
    coordinate *x = P->coordinates + variable;
    factor_list factors;
    factor_list_init(&factors, charpoly, P->size, &P->ring);
    slong count = factors.count > 1 ? factors.count : 0;
    if (count > 0) {
        *parts = array_new(count, sizeof **parts);
        piece_split(*parts, P, operator_map, &factors, variable, radius, digits);
    } else if (factors.count == 1) {
        const local_factor *g = factors.items;
        x->radius = slope_max(x->radius, radius);
        x->on_sphere |= !g->nilpotent;
        P->irrational |= !local_factor_may_be_rational(g, radius);
    }
    factor_list_clear(&factors);
    S->views[variable].stuck = true;
    return count;
}

/* Zooms in on one variable, or splits by it. Returns the number of parts. */
static slong step(piece **parts, search *S, slong variable)
{
    piece *P = S->piece;
    coordinate *x = P->coordinates + variable;
    view *v = S->views + variable;
    if (v->polygon.sides[0].valuation.numerator == 0)
        return split(parts, S, &x->map, v->charpoly, variable, slope_whole(x->scale), x->digits);
    slope by = zoom_step(S, variable);
    matrix zoomed;
    slong digits = piece_zoom(&zoomed, P, variable, by, S->ctx), count = 0;
    if (digits == 0) {
        v->stuck = true;
    } else if (by.denominator == 1) {
        matrix_convert(&x->map, &P->ring, &zoomed, &P->ring, 0);
        x->digits = digits;
        x->scale += by.numerator;
        x->radius = slope_max(x->radius, slope_whole(x->scale));
        view_clear(v);
    } else {
        limb *charpoly = charpoly_new(&zoomed, &P->ring);
        count = split(parts, S, &zoomed, charpoly, variable, slope_plus(by, x->scale), digits);
        flint_free(charpoly);
    }
    matrix_clear(&zoomed);
    return count;
}

bool search_piece(searcher *all, piece *P)
{
    recorder *out = all->out;
    context *ctx = all->ctx;
    if (record_has_already(out, P))
        return true;
    search S = {P, array_new(P->variables, sizeof *S.views), ctx};
    for (slong i = 0; i < P->variables; i++)
        piece_take_scalar(P, i);
    P->refined = P->size == 1 && refine_point(P, &all->refiner);
    bool may_be_multiple =
        all->exact && P->size > 1 && !P->irrational && !multiple_point_settle(P, all->exact, ctx);
    piece *parts = NULL;
    slong count = 0;
    while (count == 0) {
        slong variable = choose_variable(&S);
        if (variable < 0 || ctx->meter.stop || record_has_already(out, P) ||
            polygon_settles(&S, variable))
            break;
        count = step(&parts, &S, variable);
    }
    /* Where p divides the size, the search may have found more of a centre than the mean has. A
     * polygon with a proved side shows points off the centre, and must not see the centre move. */
    slong best = best_polygon(&S);
    if (count == 0 && may_be_multiple && best < 0 && !P->irrational &&
        !record_has_already(out, P) && !multiple_point_settle(P, all->exact, ctx))
        eliminants_refine(P, record_wanted_digits(out, P), &all->eliminants, all->exact, ctx);
    bool is_new = !record_has_already(out, P);
    if (count == 0 && is_new)
        record_valuations(out, P, best < 0 ? NULL : &S.views[best].polygon, best);
    for (slong i = 0; i < P->variables; i++)
        view_clear(S.views + i);
    flint_free(S.views);
    piece_drop_maps(P);
    if (count > 0)
        return search_parts(all, P, parts, count);
    return P->irrational || !is_new || record_ball(out, P, out->set->ball_count);
}

bool search_parts(searcher *all, const piece *whole, piece *parts, slong count)
{
    slong first = all->out->set->ball_count;
    bool enclosed = true;
    for (slong k = 0; k < count; k++) {
        if (!meter_tick(&all->ctx->meter, 0, k, count))
            enclosed &= search_piece(all, parts + k);
        piece_clear(parts + k);
    }
    flint_free(parts);
    return enclosed || record_ball(all->out, whole, first);
}
