/* The processes that this one has started, and all that those started in turn. */
#pragma once

#include "algorithms/core/array.h"

/* A zeroed struct knows no process yet. */
typedef struct {
    unsigned char *kinship; /* of each process id, as far as it has been looked up */
} descendants;

/* From here on, a process that loses its parent or leaves its session is still found. */
void descendants_adopt(void);

/* The memory that they hold together. Pages that they share count once, where that decides whether
 * the total is above `limit_kib`. */
slong descendants_resident_kib(descendants *d, slong limit_kib);
void descendants_clear(descendants *d);

/* Kills them all, and waits until they are gone. */
void descendants_end(void);
