/* How the library reports that it could not do something. */
#pragma once

typedef enum {
    STATUS_OK,
    STATUS_CHECK_FAILED, /* a result does not pass verification */
    STATUS_BAD_INPUT,
    STATUS_NOT_ZERO_DIMENSIONAL,
    STATUS_TOO_FEW_DIGITS,
    STATUS_PAST_LIMIT,
    STATUS_CANCELLED, /* by the caller */
    STATUS_UNPROVED,  /* the result would be assumed, and that was not asked for */

    /* These never leave the pipeline. */
    STATUS_DECLINED,    /* a route does not suit the input; if it is the last, that is bad input */
    STATUS_OVER_BUDGET, /* see meter.h */
} status;

typedef struct {
    status code;
    char message[512];
} failure;

/* Records a failure and returns its code. */
status failure_set(failure *why, status code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The exit status of a command that ends with this code: 0, 1, 2 or 3. */
int status_exit_code(status code);
