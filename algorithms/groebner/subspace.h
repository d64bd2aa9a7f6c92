/* A proof that exact generators have infinitely many points in the polydisc. */
#pragma once

#include "algorithms/stage/stage.h"

/* It finds no basis, so it has no row among the strategies that can be named. It ends with
 * STATUS_NOT_ZERO_DIMENSIONAL, or declines. */
extern const strategy subspace_strategy;
