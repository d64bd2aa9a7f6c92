/* The options of solve, set from text by the command line or the public interface. */
#pragma once

#include "algorithms/general/reduce.h"
#include "algorithms/points/points.h"

/* A zeroed struct asks for the defaults. */
typedef struct {
    solve_options options; /* without radii and order, which are kept below */
    char *radii;           /* unread, since that takes the number of variables */
    bool has_order;
    monomial_order order;
    bool assume; /* otherwise a result that is not proved is STATUS_UNPROVED */
} request;

void request_clear(request *r);

/* `key` is log-radii, order, prec, threads, use or assume. The message of a failure does not name
 * it. */
status request_set(request *r, const char *key, const char *value, failure *why);

/* As solve, or as general_basis if the options ask for any dimension. */
status request_solve(solution *out, const problem *input, const request *r, failure *why);
/* As points_find. */
status request_points(locus *out, const problem *input, const request *r, failure *why);
/* As general_reduce, on polynomials that are still text. */
status request_reduce(reduction *out, const problem *input, const char *const *texts, slong count,
                      const request *r, failure *why);
