/* The options of solve, set from text by the command line or the public interface. */
#pragma once

#include "algorithms/plan/job.h"

/* A zeroed struct asks for the defaults. */
typedef struct {
    solve_options options; /* without radii and order, which are kept below */
    char *radii;           /* unread, since that takes the number of variables */
    bool has_order;
    monomial_order order;
    bool assume;      /* otherwise a result that is not proved is STATUS_UNPROVED */
    char *eliminated; /* a list of variables, for solve; may be null */
} request;

void request_clear(request *r);

/* `key` is log-radii, order, prec, threads, use, assume or eliminate. The message of a failure does
 * not name it. */
status request_set(request *r, const char *key, const char *value, failure *why);

/* Marks the variables that are not eliminated. */
status request_kept(bool *kept, const problem *input, const request *r, failure *why);

/* The options for this problem. `radii` is room for what they point to. */
status request_options(solve_options *out, log_radii *radii, const problem *input, const request *r,
                       failure *why);
