#include "algorithms/points/nilpotent.h"

#include "algorithms/core/random.h"
#include "algorithms/linalg/gauss.h"

slong piece_mean(scalar *out, const piece *P, slong variable)
{
    const ring *R = &P->ring;
    const coordinate *x = P->coordinates + variable;
    scalar size;
    fmpq_init(&size);
    scalar_set_si(&size, P->size, R->field);
    slong known = x->scale + x->digits - scalar_valuation(&size, R->field);
    fmpq_zero(out);
    if (x->digits > 0 && known > slope_floor(x->radius)) {
        limb *trace = vec_new(1, R);
        for (slong a = 0; a < P->size; a++)
            vec_add(trace, trace, matrix_at(&x->map, a, a, R), 1, R);
        ring_get_scalar(out, trace, x->scale, R);
        scalar_div(out, out, &size, R->field);
        flint_free(trace);
    }
    scalar_add(out, out, &x->centre, R->field);
    fmpq_clear(&size);
    return FLINT_MAX(known, slope_floor(x->radius));
}

nilpotency nilpotency_of(const piece *P, slong variable, slong digits)
{
    const ring *R = &P->ring;
    if (digits == 0)
        return (nilpotency){1, 0};
    limb *v = vec_new(2 * P->size, R), *next = vec_at(v, P->size, R);
    random_state rng = random_seeded(0);
    for (slong a = 0; a < P->size; a++)
        if (a == 0 || random_word(&rng) & 1)
            ring_set_power(vec_at(v, a, R), 0, R);
    if (P->one)
        vec_set(v, P->one, P->size, R);
    panel *map = panel_from_matrix(&P->coordinates[variable].map, R);
    nilpotency found = {0};
    for (slong valuation = 0; valuation < digits && found.index <= P->size &&
                              !meter_tick(R->meter, 0, found.index, P->size + 1);
         valuation = vec_valuation(v, P->size, R)) {
        found = (nilpotency){found.index + 1, valuation};
        vec_zero(next, P->size, R);
        panel_addmul(next, map, v, NULL, P->size);
        vec_set(v, next, P->size, R);
    }
    panel_free(map);
    flint_free(v);
    return found.index > P->size || R->meter->stop ? (nilpotency){0} : found;
}

/* The trace of the square, which is far cheaper than the powers. */
static bool may_be_nilpotent(const matrix *a, slong digits, const ring *R)
{
    limb *sum = vec_new(2, R), *term = vec_at(sum, 1, R);
    for (slong i = 0; i < a->rows; i++) {
        vec_dot(term, matrix_row(a, i, R), matrix_at(a, 0, i, R), a->stride, a->rows, R);
        vec_add(sum, sum, term, 1, R);
    }
    bool vanishes = ring_valuation(sum, R) >= digits;
    flint_free(sum);
    return vanishes;
}

/* T^k·one = O(π^d) gives T^k = O(π^d), and so eigenvalues of valuation at least d/k. Those that are
 * only just so small would have taken the powers there by even steps. */
static bool settle_as_centred(piece *P, slong variable, slong digits)
{
    coordinate *x = P->coordinates + variable;
    if (!may_be_nilpotent(&x->map, digits, &P->ring))
        return false;
    nilpotency N = nilpotency_of(P, variable, digits);
    if (N.index == 0 || 2 * N.before * N.index >= digits * (N.index - 1))
        return false;
    x->radius = slope_max(x->radius, slope_plus(slope_new(digits, N.index), x->scale));
    return true;
}

bool nilpotent_settle(piece *P, slong variable, bool at_mean)
{
    coordinate *x = P->coordinates + variable;
    if (!P->one || P->size == 1)
        return false;
    if (!at_mean)
        return settle_as_centred(P, variable, x->digits);
    scalar mean = {0, 1};
    slong known = piece_mean(&mean, P, variable), digits = FLINT_MIN(known - x->scale, x->digits);
    coordinate before = piece_mark_centre(P, variable);
    bool settles = 2 * digits > x->digits && piece_move_centre(P, variable, &mean) &&
                   settle_as_centred(P, variable, digits);
    if (!settles)
        piece_restore_centre(P, variable, &before);
    fmpq_clear(&before.centre);
    fmpq_clear(&mean);
    return settles;
}
