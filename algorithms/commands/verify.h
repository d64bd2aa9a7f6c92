/* Checks a claimed result against its problem. */
#pragma once

#include "algorithms/stage/stage.h"

/* STATUS_OK if every digit that `result` claims is proved. STATUS_CHECK_FAILED, with the failed
 * condition in the message, if it is provably wrong. STATUS_BAD_INPUT if the two do not share a
 * field and variables. Any other status means that the question could not be decided. */
status verify_observed(const problem *input, const problem *result, int threads, observer follower,
                       failure *why);

static inline status verify(const problem *input, const problem *result, int threads, failure *why)
{
    return verify_observed(input, result, threads, (observer){0}, why);
}

/* The first check of all: the result has the problem's field and variables, and radii within its.
 */
status verify_same_ring(const problem *input, const problem *result, failure *why);
