/* The part of a local factor is the image of its cofactor at the operator. That image is a direct
 * summand, so any of its vectors that are independent modulo π, and enough, are a basis. They are
 * found by applying the cofactor to one vector, and the variables to the result. */
#include "algorithms/core/random.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/span_mod_pi.h"
#include "algorithms/points/piece.h"

typedef struct {
    const piece *whole;
    const ring *ring;
    slong map_count; /* the operator, and then the maps that have as many digits */
    const matrix *maps[LIMIT_VARIABLES + 1];
    panel *panels[LIMIT_VARIABLES + 1]; /* made when first used */
    slong orbit_length, orbit_count, orbit_capacity;
    panel **orbits; /* of some vectors under the operator; made when first used */
    random_state rng;
} splitter;

static void apply(limb *out, const limb *v, slong map, splitter *S)
{
    if (!S->panels[map])
        S->panels[map] = panel_from_matrix(S->maps[map], S->ring);
    vec_zero(out, S->whole->size, S->ring);
    panel_addmul(out, S->panels[map], v, NULL, S->whole->size);
}

/* The first orbit is that of the generator, which on a staircase is 1 and stays sparse. The others
 * start from random zeros and ones, and so leave any hyperplane half of the time. */
static void add_orbit(splitter *S)
{
    const ring *R = S->ring;
    slong size = S->whole->size;
    limb *v = vec_new(size, R), *next = vec_new(size, R);
    for (slong a = 0; a < size; a++) {
        if (S->orbit_count == 0 ? a == 0 : random_word(&S->rng) & 1)
            ring_set_power(vec_at(v, a, R), 0, R);
    }
    if (S->orbit_count == 0 && S->whole->one)
        vec_set(v, S->whole->one, size, R);
    panel *orbit = panel_new(S->orbit_length, size, R);
    for (slong j = 0; j < S->orbit_length && !meter_tick(R->meter, 0, j, S->orbit_length); j++) {
        panel_set_row(orbit, j, v);
        apply(next, v, 0, S);
        vec_set(v, next, size, R);
    }
    S->orbits = (panel **)array_grow((void *)S->orbits, &S->orbit_capacity, S->orbit_count,
                                     sizeof(panel *));
    S->orbits[S->orbit_count++] = orbit;
    flint_free(v);
    flint_free(next);
}

/* The operator if it has a row to go, and else the map that lags most; -1 if all are done. */
static slong next_map(const slong *done, slong rank, const splitter *S)
{
    slong best = 0;
    for (slong map = 1; map < S->map_count && done[0] == rank; map++)
        if (done[map] < done[best])
            best = map;
    return done[best] < rank ? best : -1;
}

static void span_part(matrix *basis, const local_factor *g, splitter *S)
{
    const ring *R = S->ring;
    slong size = basis->columns, rank = 0, orbit = 0, done[LIMIT_VARIABLES + 1] = {0};
    span_mod_pi span;
    span_mod_pi_init(&span, size, R);
    while (rank < g->degree && !meter_tick(R->meter, 0, rank, g->degree)) {
        limb *row = matrix_row(basis, rank, R);
        slong map = next_map(done, rank, S);
        if (map >= 0) {
            apply(row, matrix_row(basis, done[map]++, R), map, S);
        } else {
            if (orbit == S->orbit_count)
                add_orbit(S);
            vec_zero(row, size, R);
            panel_addmul(row, S->orbits[orbit++], g->cofactor, NULL, size - g->degree + 1);
        }
        rank += span_mod_pi_add(&span, row, 0, size, R);
    }
    span_mod_pi_clear(&span);
}

static void restrict_maps(piece *part, matrix *basis, const piece *whole)
{
    const ring *R = &whole->ring;
    slong *pivots = array_new(part->size, sizeof *pivots);
    /* The cofactor is a unit on the part, so the first row generates it. */
    limb *one = vec_new(basis->columns, R);
    vec_set(one, basis->entries, basis->columns, R);
    if (R->meter->stop || !matrix_reduce_rows(basis, pivots, R))
        piece_drop_maps(part);
    else if (whole->one)
        part->one = vec_new(part->size, &part->ring);
    for (slong a = 0; a < part->size && part->one; a++)
        vec_convert(vec_at(part->one, a, &part->ring), &part->ring, vec_at(one, pivots[a], R), R, 1,
                    0);
    flint_free(one);
    for (slong i = 0; i < part->variables; i++) {
        if (part->coordinates[i].digits == 0)
            continue;
        matrix columns, image;
        matrix_init_columns(&columns, &whole->coordinates[i].map, pivots, part->size, R);
        matrix_init_product(&image, basis, &columns, R);
        matrix_init_convert(&part->coordinates[i].map, &part->ring, &image, R);
        matrix_clear(&columns);
        matrix_clear(&image);
    }
    flint_free(pivots);
}

void piece_split(piece *parts, const piece *P, const matrix *operator_map,
                 const factor_list *factors, slong variable, slope radius, slong digits)
{
    splitter S = {.whole = P, .ring = &P->ring, .map_count = 1, .maps = {operator_map}};
    for (const coordinate *x = P->coordinates; x < P->coordinates + P->variables; x++)
        if (x->digits >= digits && &x->map != operator_map)
            S.maps[S.map_count++] = &x->map;
    for (slong k = 0; k < factors->count; k++)
        S.orbit_length = FLINT_MAX(S.orbit_length, P->size - factors->items[k].degree + 1);

    for (slong k = 0; k < factors->count; k++) {
        const local_factor *g = factors->items + k;
        matrix basis;
        matrix_init(&basis, g->degree, P->size, S.ring);
        span_part(&basis, g, &S);
        piece_init_part(parts + k, P, g, variable, radius, digits);
        restrict_maps(parts + k, &basis, P);
        matrix_clear(&basis);
    }

    for (slong map = 0; map < S.map_count; map++)
        panel_free(S.panels[map]);
    for (slong orbit = 0; orbit < S.orbit_count; orbit++)
        panel_free(S.orbits[orbit]);
    flint_free((void *)S.orbits);
}
