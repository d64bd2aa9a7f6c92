/* The flags that solve and verify share. A null value stands for an absent flag. */
#pragma once

#include "algorithms/text/read.h"

typedef struct {
    const char *field, *variables;
} input_flags;

// clang-format off
#define FLAGS_INPUT(target)                                                                        \
    {"--field", "K", "Qp(p), Fp(p)((t)) or an extension, if the file names none",                        \
     .value = &(target)->field},                                                                   \
    {"--variables", "LIST", "the variables in another order, the largest first",                   \
     .value = &(target)->variables}
// clang-format on
#define FLAG_THREADS(target)                                                                       \
    {                                                                                              \
        "--threads", "K", "threads to use (default: 1)", .value = (target)                         \
    }

/* Reads a problem as the flags ask. */
status flag_problem(problem **out, const char *path, const input_flags *flags, failure *why);
