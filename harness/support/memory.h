/* How the program obtains memory, and what it does when memory runs out. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* From here on, a failed allocation by FLINT, GMP or Jansson calls `handler`, which must not
 * return. A null handler prints a message and exits with status 3, and main sets that before any
 * command. Code in this project allocates through FLINT. It also tunes the heap for large
 * matrices. */
void memory_on_exhaustion(void (*handler)(void));

/* Passes on a block that another allocator returned, and calls the handler if it is null. */
void *memory_checked(void *block);

/* Lets the process allocate only `mib` more, with threads that have yet to start. Call
 * memory_prepare_cap before they do and memory_cap after, so that their stacks do not count. */
void memory_prepare_cap(long mib);
void memory_cap(long mib);

/* The OpenMP runtime calls exit(1) when it cannot start a thread. While this is on, such an exit
 * counts as running out of memory. */
void memory_catch_runtime_exit(bool on);

/* The number on a line of /proc/PID/FILE, as "VmHWM:" of "status"; -1 if there is none. */
long process_figure(pid_t process, const char *file, const char *line);
