/* The search for a lattice that is stable under the variables at new radii. */
#pragma once

#include "algorithms/fglm/module/module.h"
#include "algorithms/linalg/ball.h"
#include "algorithms/linalg/echelon.h"

/* A matrix times η^gauge. */
typedef struct {
    ball matrix;
    slong gauge;
} scaled_map;

/* Only the lattice's shape is sought, so few digits are enough. */
struct saturation {
    context *ctx;
    ring ring;
    slong variables, dimension;
    scaled_map maps[LIMIT_VARIABLES]; /* the variables, scaled to norm 1 at the new radii */
    /* If `seeded`, the lattice also holds the module's own basis, and this has only the rows that
     * reach outside it, which have negative gauges. */
    echelon lattice;
    bool seeded;
};

/* For a plain module. The lattice starts as the span of 1; if `seeded`, as that of the basis and
 * its images. */
void saturation_init(saturation *S, const module *M, const log_radii *target, slong digits,
                     bool seeded, context *ctx);
void saturation_clear(saturation *S);
/* Clears and frees a search on the heap, unless it is null. */
void saturation_free(saturation *S);

/* The digits that a search starts with. */
slong saturation_first_digits(const module *M, const log_radii *target, bool seeded);

/* Adds the images, under each of `count` maps, of the basis rows with an origin of `since` or more,
 * and makes one Hermite reduction. False if the lattice did not grow, or the digits ran out. */
bool saturation_extend(saturation *S, const scaled_map *maps, slong count, slong since);

/* Applies every variable to the rows that have just enlarged the lattice, until none does. */
void saturation_follow_growth(saturation *S);

/* Whether the lattice has full rank, with every invariant above the rounding errors. */
bool saturation_is_clear(const saturation *S);
