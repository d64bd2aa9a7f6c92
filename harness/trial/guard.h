/* A trial's process enforces its own limits. When it meets one it says so on standard output, in
 * the form COLUMN=VALUE of all its findings, and exits. */
#pragma once

#include <sys/types.h>

#include "algorithms/core/array.h"
#include "algorithms/core/failure.h"

/* The exit status of a trial that was suspended, and must be run again for its time to count. */
enum { EXIT_SUSPENDED = 75 };

typedef struct {
    double timeout, min_time; /* seconds */
    slong memory_mib;         /* 0 for no limit */
    int threads;
} trial_limits;

/* The seconds after which a trial ends, whatever it is doing; and the further ones for losses. */
double limits_longest(trial_limits of);
double limits_longest_losses(trial_limits of);

/* For the run that counts a trial's instructions, after the one that times it. */
trial_limits limits_for_counting(trial_limits of);

/* Ends the process with `parent`, if that is not 0. Unless the work is for an outside program, it
 * starts the threads and caps the memory. Fails if it cannot have that many threads. */
status guard_start(pid_t parent, trial_limits given, bool is_outside, failure *why);

/* Each of these replaces the deadline. Within the timed stage, `used` seconds of the timeout are
 * spent; on one thread, they are CPU time. Other work has a longer allowance, and running out of
 * that says nothing of the stage. */
void guard_enter_stage(double used);
void guard_leave_stage(void);
/* No deadline, while an outside program runs under its own: at most `seconds`. */
void guard_pause(double seconds);
/* From here on, the trial's status stands whatever limit is met. */
void guard_measure_losses(void);

/* The peak resident memory of this process since guard_reset_peak, or -1. */
slong guard_peak_kib(void);
void guard_reset_peak(void);
