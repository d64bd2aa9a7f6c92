/* The mean of the points suggests a fraction c. The quotient by the generators and some powers of
 * the x_i - c_i is a quotient of the local algebra at c, so its exact dimension is at most the
 * multiplicity of c. If c is in the piece and that dimension is the piece's size, c is all of it.
 */
#include "algorithms/points/multiple.h"

#include <flint/fmpq_vec.h>

#include "algorithms/groebner/f4/guided.h"
#include "algorithms/groebner/f4/modular.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/points/nilpotent.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/poly/translate.h"
#include "algorithms/ring/fraction.h"
#include "algorithms/stage/call.h"

static bool guess_point(scalar *c, const piece *P, const log_radii *radii)
{
    const field *k = P->ring.field;
    bool fits = true;
    for (slong i = 0; i < P->variables && fits; i++) {
        slong known = piece_mean(c + i, P, i);
        scalar_truncate(c + i, c + i, known, k);
        fits = fmpq_is_zero(c + i) ||
               (guess_fraction(c + i, known, k) &&
                scalar_valuation(c + i, k) * radii->denominator >= -radii->numerators[i]);
    }
    return fits;
}

/* Appends the generators in the variables less c. False if c is no zero of them. */
static bool move_to_origin(poly_list *out, const scalar *c, const tate_generators *F, meter *cost)
{
    const algebra *A = &F->algebra;
    bool vanish = true;
    for (slong j = 0; j < F->count && vanish; j++)
        vanish = poly_vanishes_at(F->items[j], c, A);
    for (slong j = 0; j < F->count && vanish; j++) {
        poly *f = poly_list_append(out);
        poly_set(f, F->items[j], A);
        for (slong i = 0; i < A->variables; i++)
            poly_translate(f, i, c + i, A, cost);
    }
    return vanish && !cost->stop;
}

/* Moves the centre of a variable to c, and returns whether c is then provably nearer to the points
 * of the piece than any point that this variable has parted from them. */
static bool centre_at(piece *P, slong variable, const scalar *c)
{
    const ring *R = &P->ring;
    coordinate *x = P->coordinates + variable;
    piece_move_centre(P, variable, c);
    scalar gap = {0, 1};
    scalar_sub(&gap, c, &x->centre, R->field);
    if (x->digits > 0 && !slope_less(x->parted, x->radius)) {
        limb *charpoly = charpoly_new(&x->map, R);
        slope least = polygon_least(charpoly, P->size, x->digits, R);
        x->radius = slope_max(x->radius, slope_plus(least, x->scale));
        flint_free(charpoly);
    }
    slong distance = FLINT_MIN(scalar_valuation(&gap, R->field), PIECE_EXACT_DIGITS);
    fmpq_clear(&gap);
    return slope_less(x->parted, x->radius) && slope_less(x->parted, slope_whole(distance));
}

bool exact_has_dimension(const ideal *I, slong dimension, context *ctx)
{
    ideal basis = {0};
    failure ignored, *why = ctx->why;
    ctx->why = &ignored;
    basis_function *exact = I->algebra.field->kind == FIELD_PADIC ? basis_modular : basis_guided;
    slong size = 0;
    bool counted = exact(&basis, I, NULL, 1, ctx) == STATUS_OK && !ctx->meter.stop &&
                   staircase_size(&size, &basis.elements, &basis.algebra, &ignored) == STATUS_OK;
    ctx->why = why;
    poly_list_clear(&basis.elements);
    return counted && size == dimension;
}

bool multiple_point_settle(piece *P, const tate_generators *exact, context *ctx)
{
    slong n = P->variables;
    scalar *c = _fmpq_vec_init(n);
    ideal local = {.algebra = exact->algebra, .precision = PRECISION_EXACT};
    local.algebra.radii = LOG_RADII_INFINITE;
    bool settles = guess_point(c, P, &exact->algebra.radii) &&
                   move_to_origin(&local.elements, c, exact, &ctx->meter);
    coordinate before[LIMIT_VARIABLES];
    for (slong i = 0; i < n; i++)
        before[i] = piece_mark_centre(P, i);
    for (slong i = 0; i < n && settles; i++) {
        exponent power[LIMIT_VARIABLES] = {0};
        settles = centre_at(P, i, c + i) &&
                  (power[i] = (exponent)nilpotency_of(P, i, P->coordinates[i].digits).index) > 0;
        poly_push(poly_list_append(&local.elements), &(scalar){1, 1}, power, &local.algebra);
    }
    settles = settles && exact_has_dimension(&local, P->size, ctx);
    for (slong i = 0; i < n; i++) {
        if (!settles)
            piece_restore_centre(P, i, before + i);
        fmpq_clear(&before[i].centre);
    }
    for (slong i = 0; i < n && settles; i++) {
        coordinate *x = P->coordinates + i;
        fmpq_set(&x->centre, c + i);
        x->radius = slope_whole(PIECE_EXACT_DIGITS);
        x->on_sphere = false;
    }
    if (settles)
        piece_drop_maps(P);
    poly_list_clear(&local.elements);
    _fmpq_vec_clear(c, n);
    return settles;
}
