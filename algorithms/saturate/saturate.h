/* The saturate stage: a basis of the unit ball of the new quotient. */
#pragma once

#include "algorithms/linalg/ball.h"
#include "algorithms/linalg/echelon.h"
#include "algorithms/module/module.h"

saturate_function saturate_naive;
saturate_function saturate_hermite;
saturate_function saturate_incremental;

/* Runs the strategy that the context names. */
saturate_function saturate_run;

/* A matrix times η^gauge. */
typedef struct {
    ball matrix;
    slong gauge;
} scaled_map;

/* A lattice that starts as the span of 1. Only its shape is sought, so few digits are enough. */
typedef struct {
    context *ctx;
    ring ring;
    slong variables, dimension;
    scaled_map maps[LIMIT_VARIABLES]; /* the variables, scaled to norm 1 at the new radii */
    echelon lattice;
} saturation;

/* Adds the images, under each of `count` maps, of the basis rows with an origin of `since` or more,
 * and makes one Hermite reduction. False if the lattice did not grow, or the digits ran out. */
bool saturation_extend(saturation *S, const scaled_map *maps, slong count, slong since);

/* What a strategy supplies: it extends the lattice until it is stable under S->maps. */
typedef void saturation_method(saturation *S);

/* Runs a method with as many digits as it needs, and changes to the basis that it finds. */
status saturate_with(module *out, const module *in, const log_radii *target,
                     saturation_method *grow, context *ctx);
