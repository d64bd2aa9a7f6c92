/* Clocks, for differences only. */
#pragma once

double clock_seconds(void);
/* Of all threads of this process. */
double clock_cpu_seconds(void);
/* Of the calling thread alone. */
double clock_thread_seconds(void);
