#include "algorithms/points/polygon.h"

slope slope_new(slong numerator, slong positive)
{
    slong common = (slong)n_gcd((ulong)labs(numerator), (ulong)positive);
    return (slope){numerator / common, positive / common};
}

/* heights[j] is the valuation of the j-th coefficient from the top, or `digits` if it is more. */
static slong *heights_new(const limb *f, slong degree, slong digits, const ring *R)
{
    slong *heights = array_new(degree + 1, sizeof *heights);
    for (slong j = 0; j <= degree; j++) {
        slong valuation = ring_valuation(vec_at(f, degree - j, R), R);
        heights[j] = FLINT_MIN(valuation, digits);
    }
    return heights;
}

/* The side that starts at a vertex. It is proved if it ends at a coefficient that is not zero,
 * since the unknown ones can only lie higher. Otherwise it takes all the remaining roots. */
static bool side_from(polygon_side *side, const slong *heights, slong vertex, slong degree,
                      slong digits)
{
    slope least = {heights[degree] - heights[vertex], degree - vertex};
    slong end = heights[degree] < digits ? degree : -1;
    for (slong j = degree - 1; j > vertex; j--) {
        slope chord = {heights[j] - heights[vertex], j - vertex};
        if (heights[j] < digits &&
            (slope_less(chord, least) || (end < 0 && !slope_less(least, chord)))) {
            least = chord;
            end = j;
        }
    }
    *side = (polygon_side){slope_new(least.numerator, least.denominator),
                           (end < 0 ? degree : end) - vertex};
    return end >= 0;
}

void polygon_init(polygon *out, const limb *f, slong degree, slong digits, const ring *R)
{
    *out = (polygon){.sides = array_new(degree, sizeof *out->sides)};
    slong *heights = heights_new(f, degree, digits, R);
    for (slong vertex = 0; vertex < degree; vertex += out->sides[out->count++].roots)
        out->proved += side_from(out->sides + out->count, heights, vertex, degree, digits);
    flint_free(heights);
}

void polygon_clear(polygon *P)
{
    flint_free(P->sides);
    *P = (polygon){0};
}

slope polygon_least(const limb *f, slong degree, slong digits, const ring *R)
{
    polygon_side first;
    slong *heights = heights_new(f, degree, digits, R);
    side_from(&first, heights, 0, degree, digits);
    flint_free(heights);
    return first.valuation;
}

/* By Horner's rule. */
void taylor_shift(limb *out, const limb *f, slong degree, const limb *c, const ring *R)
{
    limb *sum = vec_new(degree + 1, R);
    vec_set(out, f, degree + 1, R);
    for (slong low = degree - 1; low >= 0; low--) {
        vec_set(sum, vec_at(out, low + 1, R), degree - low, R);
        vec_addmul(vec_at(out, low, R), sum, degree - low, c, R);
    }
    flint_free(sum);
}

/* If all roots are c + O(π^(s+1)), with val(c) = s, then that is the first digit of this guess.
 * With degree = q·u, where q is a power of p and u is prime to p, (y - c)^degree is (y^q - c^q)^u
 * modulo p, and the q-th power fixes each digit. */
static void guess_centre(limb *c, const limb *f, slong degree, slong s, const ring *R)
{
    const field *k = R->field;
    slong q = 1, p = fmpz_cmp_si(k->p, degree) <= 0 ? fmpz_get_si(k->p) : 0;
    while (p > 0 && degree / q % p == 0)
        q *= p;
    scalar u;
    fmpq_init(&u);
    scalar_set_si(&u, -degree / q, k);
    limb *inverse = vec_new(1, R);
    ring_set_scalar(inverse, &u, 0, R);
    ring_invert(inverse, inverse, R);
    vec_shift(c, vec_at(f, degree - q, R), 1, s - s * q, R);
    vec_scale(c, c, 1, inverse, R);
    flint_free(inverse);
    fmpq_clear(&u);
}

bool polygon_recentre(limb *c, limb *f, slong degree, slong digits, const ring *R)
{
    limb *step = vec_new(1, R), *moved = vec_new(degree + 1, R);
    vec_zero(c, 1, R);
    for (;;) {
        slong last = ring_valuation(f, R), s = last / degree;
        if (last >= digits || last % degree != 0 ||
            slope_less(polygon_least(f, degree, digits, R), slope_whole(s)))
            break;
        guess_centre(step, f, degree, s, R);
        taylor_shift(moved, f, degree, step, R);
        if (!slope_less(slope_whole(s), polygon_least(moved, degree, digits, R)))
            break;
        vec_set(f, moved, degree + 1, R);
        vec_add(c, c, step, 1, R);
    }
    flint_free(step);
    flint_free(moved);
    return !vec_is_zero(c, 1, R);
}
