/* The points of an ideal over an extension that are congruent to a centre, and the steps on their
 * basis that need no solving. docs/proofs/extensions.md proves each. */
#pragma once

#include "algorithms/plan/solution.h"
#include "algorithms/poly/flat.h"

/* Variable i is centre[i] + π^scales[i]·X_i, where π is the uniformizer of the extension. The disc
 * is the unit polydisc in X. Its level is the least scale, and the variables that have it are
 * active: only they have been narrowed, and the others are still as wide as their points need. */
typedef struct {
    ideal basis; /* flat, in X, for lex; each element is monic and has its lead first */
    slong dimension;
    poly_list centre; /* flat constants */
    slong scales[LIMIT_VARIABLES], level;
} disc;

/* Without a basis, around the origin. */
void disc_init(disc *D, const algebra *A, const log_radii *whole);
/* Without a basis, as the other. */
void disc_init_like(disc *D, const disc *other);
void disc_init_copy(disc *D, const disc *other);
void disc_clear(disc *D);

static inline slong disc_variables(const disc *D)
{
    return D->centre.count;
}

/* Takes the basis of a solution at whole radii, with its variables scaled to the unit polydisc. */
void disc_set_basis(disc *D, const solution *lex);
/* The basis as a problem over the extension, in X. */
problem *disc_problem(const disc *D, const problem *like);

/* Moves the centre to X_i = c, which is integral, and the basis with it if there is one. */
void disc_translate(disc *D, slong variable, const poly *c, meter *cost);
/* Raises the level, and the scales that are below it. It leaves the basis alone. */
void disc_narrow(disc *D, slong level);

/* Moves the centre to where the points are likely to be, if they are close together. */
void disc_recentre(disc *D, meter *cost);
/* Narrows the disc and its basis for as long as the leads stay, and so the points, but not past the
 * level `most`. False if they change at once. Where its digits end first, the basis is left with
 * none. */
bool disc_shrink(disc *D, slong most);
