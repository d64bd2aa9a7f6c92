/* A fixed task, timed beside each trial on the same core, that shows how fast the machine is then.
 */
#pragma once

#include <stdbool.h>

/* Seconds for the task. By CPU time it is the least of a few runs, as a trial's time is. By the
 * wall clock it is the mean over many, so that other processes on the core show. */
double yardstick_seconds(bool by_cpu);
