/* Child processes, and the request to stop that ends them. */
#pragma once

#include "algorithms/core/failure.h"
#include "harness/support/words.h"

typedef struct {
    int exit_status, signal; /* `signal` is 0 unless one ended it */
    char *output, *errors;   /* the first MiB of each */
} process_end;

/* Starts a program, on PATH if its name has no slash, and waits for it. It is ended if a stop is
 * requested. Fails only if it cannot be started. Clear `out` whatever the status. */
status process_run(process_end *out, const char *program, const word_list *arguments, failure *why);
/* The same, but both of its outputs go to the end of the file `log`, and a stop ends all
 * processes that this one has started. */
status process_run_logged(process_end *out, const word_list *arguments, const char *log,
                          failure *why);
void process_end_clear(process_end *end);

/* From here on SIGINT, SIGTERM and SIGHUP request a stop; with `false`, they act as before. */
void stop_on_signals(bool catching);
void stop_request(void);
bool stop_requested(void);
/* The signal that requested it, or 0. */
int stop_signal(void);
/* Says that the command can be resumed, and ends the process by that signal. */
int stop_by_signal(void);
