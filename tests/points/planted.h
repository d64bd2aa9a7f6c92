/* Seeded ideals whose points are known by construction. */
#pragma once

#include <flint/fmpq_vec.h>

#include "algorithms/points/polygon.h"
#include "algorithms/text/write.h"
#include "generators/vanishing.h"
#include "tests/plan/instances.h"

enum { MOST_AXES = 3, MOST_PLANTED = 200, MOST_ROOTS = 4, HEIGHT = 12 };
/* A higher power of a linear form in two variables is too long for a problem file. */
enum { MOST_SHEARED = 20 };

/* `count` points, with multiplicity. Each coordinate is at distance `offset` from its centre, in a
 * direction that is not rational, or is the centre if the offset has the denominator 0. */
typedef struct {
    scalar centre[MOST_AXES];
    slope offset[MOST_AXES];
    slong count;
} planted;

typedef struct {
    problem *ideal; /* exact */
    planted points[MOST_PLANTED];
    slong count;
    slong thickest,
        farthest; /* if not 0, the first root has such a multiplicity, and some such a pole */
} garden;

static inline planted *plant(garden *G, slong count)
{
    planted *P = G->points + G->count++;
    *P = (planted){.count = count};
    for (slong i = 0; i < MOST_AXES; i++)
        fmpq_init(P->centre + i);
    return P;
}

static inline void garden_clear(garden *G)
{
    for (slong k = 0; k < G->count; k++)
        for (slong i = 0; i < MOST_AXES; i++)
            fmpq_clear(G->points[k].centre + i);
    problem_free(G->ideal);
}

/* Zero, a number of valuation near 0, or one that shares some digits with `near`. */
static inline void draw_number(scalar *out, const scalar *near, random_state *rng, const field *k)
{
    slong kind = random_between(rng, 0, 9);
    random_unit(out, rng, HEIGHT, k);
    if (kind == 0) {
        fmpq_zero(out);
    } else if (kind <= 4 && near) {
        scalar_shift(out, out, random_between(rng, 1, kind == 1 ? 25 : 4), k);
        scalar_add(out, out, near, k);
    } else {
        scalar_shift(out, out, kind % 2 ? 0 : random_between(rng, -2, 3), k);
    }
}

/* A product of factors (u - c)^m, and of irreducible ones (u - c)^degree - π^v. */
static inline char *draw_axis(garden *roots, const char *u, slong degree, slong most,
                              random_state *rng, const field *k, const char *pi)
{
    text_buffer b = {0};
    buffer_add(&b, "1");
    for (slong count = random_between(rng, 1, most); count > 0; count--) {
        planted *root = plant(roots, random_between(rng, 0, 5) ? 1 : random_between(rng, 2, 3));
        draw_number(root->centre, roots->count > 1 ? root[-1].centre : NULL, rng, k);
        if (roots->thickest > 0 && roots->count == 1)
            root->count = roots->thickest;
        if (roots->farthest > 0 && random_between(rng, 0, 1))
            scalar_shift(root->centre, root->centre, -random_between(rng, 1, roots->farthest), k);
        bool repeats = false;
        for (const planted *other = roots->points; other < root; other++)
            repeats = repeats || fmpq_equal(other->centre, root->centre);
        buffer_format(&b, "*((%s - (", u);
        buffer_add_scalar(&b, root->centre, k);
        if (repeats || (random_between(rng, 0, 3) == 0 && root->count != roots->thickest)) {
            slong v = degree * random_between(rng, -1, 3) + random_between(rng, 1, degree - 1);
            buffer_format(&b, "))^%ld - %s^(%ld))", degree, pi, v);
            root->offset[0] = (slope){v, degree};
            root->count = degree;
        } else {
            buffer_format(&b, ")))^%ld", root->count);
        }
    }
    return buffer_finish(&b);
}

static inline slope nearer(slope a, slope b)
{
    return b.denominator == 0 || (a.denominator > 0 && slope_less(a, b)) ? a : b;
}

/* The grid of the roots u and v of two polynomials, with x = u + s·v and y = v, and sometimes a z
 * that is 0 or π·u. Offsets of u are halves and those of v are thirds, so they never cancel. */
static inline void plant_grid(garden *G, const char *field_name, random_state *rng)
{
    problem *empty = test_problem("field: %s\nvariables: x\nx", field_name);
    const field *k = &empty->field;
    char *pi = k->kind == FIELD_PADIC ? test_format("%ld", fmpz_get_si(k->p)) : test_format("t");
    slong shear = random_between(rng, -1, 2), third = random_between(rng, 0, 3);
    if (G->thickest > MOST_SHEARED)
        shear = -1;
    char *u = shear < 0 ? test_format("x") : test_format("(x - %s^%ld*y)", pi, shear);
    garden us = {.thickest = G->thickest, .farthest = G->farthest},
           vs = {.thickest = G->thickest > 0, .farthest = G->farthest};
    char *f = draw_axis(&us, u, 2, random_between(rng, 1, 3), rng, k, pi);
    char *g = draw_axis(&vs, "y", 3, G->thickest ? 1 : MOST_ROOTS, rng, k, pi);
    G->ideal = third < 2 ? test_problem("field: %s\nvariables: x, y\n%s, %s", field_name, f, g)
                         : test_problem("field: %s\nvariables: x, y, z\n%s, %s, z - %ld*%s*%s",
                                        field_name, f, g, third - 2, pi, u);
    for (const planted *a = us.points; a < us.points + us.count; a++)
        for (const planted *b = vs.points; b < vs.points + vs.count; b++) {
            planted *P = plant(G, a->count * b->count);
            if (shear >= 0) {
                scalar_shift(P->centre, b->centre, shear, k);
                P->offset[0] = slope_plus(b->offset[0], shear);
            }
            scalar_add(P->centre, P->centre, a->centre, k);
            P->offset[0] = nearer(P->offset[0], a->offset[0]);
            fmpq_set(P->centre + 1, b->centre);
            P->offset[1] = b->offset[0];
            if (third == 3) {
                scalar_shift(P->centre + 2, a->centre, 1, k);
                P->offset[2] = slope_plus(a->offset[0], 1);
            }
        }
    garden_clear(&us);
    garden_clear(&vs);
    flint_free(f);
    flint_free(g);
    free(u);
    free(pi);
    problem_free(empty);
}

static inline bool is_planted_before(const garden *G, const planted *P)
{
    for (const planted *other = G->points; other < P; other++)
        if (fmpq_equal(other->centre, P->centre) && fmpq_equal(other->centre + 1, P->centre + 1) &&
            fmpq_equal(other->centre + 2, P->centre + 2))
            return true;
    return false;
}

/* Rational points in general position, but for coordinates that are shared or close. */
static inline void plant_scattered(garden *G, const char *field_name, random_state *rng)
{
    slong n = random_between(rng, 1, MOST_AXES), slots = 0;
    char *words[] = {test_format("field=%s", field_name), test_format("variables=%ld", n),
                     test_format("radii=inf")};
    recipe r;
    failure why;
    assert_int_equal(recipe_read(&r, "points", (const char *const *)words, 3, &why), STATUS_OK);
    const field *k = &r.field;
    for (slong count = random_between(rng, 1, 6); count > 0; count--) {
        planted *P = plant(G, random_between(rng, 0, 5) ? 1 : random_between(rng, 2, 3));
        const planted *near = G->points + random_between(rng, 0, FLINT_MAX(G->count - 2, 0));
        do
            for (slong i = 0; i < n; i++)
                if (near < P && random_between(rng, 0, 4) == 0)
                    fmpq_set(P->centre + i, near->centre + i);
                else
                    draw_number(P->centre + i, near < P ? near->centre + i : NULL, rng, k);
        while (is_planted_before(G, P));
        slots += P->count;
    }
    point_set set = {slots, array_new(slots, sizeof(slong)), {2, 2, 2}, _fmpq_vec_init(n * slots)};
    for (slong at = 0, slot = 0; at < G->count; slot += G->points[at++].count)
        for (slong j = 0; j < G->points[at].count; j++) {
            set.first[slot + j] = slot;
            for (slong i = 0; i < n && j == 0; i++)
                scalar_shift(set.values + i * slots + slot, G->points[at].centre + i, 2, k);
            for (slong i = 0; i < n && j == 1; i++)
                random_unit(set.values + i * slots + slot + 1, rng, 2, k);
        }
    G->ideal = problem_new(k->kind, k->p, n, (const char *const[]){"x", "y", "z"});
    G->ideal->is_basis = true;
    assert_int_equal(vanishing_basis(&G->ideal->ideal, &set, &r, &why), STATUS_OK);
    G->ideal->ideal.algebra.field = &G->ideal->field;
    _fmpq_vec_clear(set.values, n * slots);
    flint_free(set.first);
    recipe_clear(&r);
    for (int i = 0; i < 3; i++)
        free(words[i]);
}
