/* The trial of an outside program: it hands over the instance, and judges what comes back. */
#pragma once

#include "harness/experiment/program.h"
#include "harness/trial/guard.h"
#include "harness/trial/trial.h"

typedef struct {
    const char *command;
    const char *folder; /* SHIPPED_PROGRAMS for a copy of the shipped scripts */
    double startup;
    answer_kind answer;
    bool reads_msolve;
} outside_call;

/* Appends the flags that follow the file, here as for `solve`. */
void outside_add_flags(word_list *out, const algebra *place, slong digits);

/* Prints the findings. Fails if the instance cannot be made or written. */
status outside_run(const trial_setup *t, const outside_call *call, trial_limits limits,
                   failure *why);
/* Runs the script of a family on these words, and writes its problem to `path`. Prints a status. */
status outside_make(const char *path, const word_list *words, const outside_call *call,
                    trial_limits limits, failure *why);
