/* A trial's process enforces its own limits. When it meets one it says so on standard output, in
 * the form COLUMN=VALUE of all its findings, and exits. */
#pragma once

#include <sys/types.h>

#include "algorithms/core/compat.h"

/* The exit status of a trial that was suspended, and must be run again for its time to count. */
enum { EXIT_SUSPENDED = 75 };

/* Ends the process with `parent`, if that is not 0. It may allocate `memory_mib` more, or any
 * amount for 0. */
void guard_start(pid_t parent, slong memory_mib, double timeout);

/* Each of these replaces the deadline. Within the timed stage, `used` seconds of the timeout are
 * spent. Other work has a longer allowance, and running out of that says nothing of the stage. */
void guard_enter_stage(double used);
void guard_leave_stage(void);
/* From here on, the trial's status stands whatever limit is met. */
void guard_measure_losses(void);

/* The peak resident memory of this process since guard_reset_peak, or -1. */
slong guard_peak_kib(void);
void guard_reset_peak(void);
