/* The physical cores that this process may use. */
#pragma once

#include <hwloc.h>
#include <stdbool.h>

typedef struct {
    hwloc_topology_t topology;
    hwloc_bitmap_t allowed;
    hwloc_bitmap_t *sets; /* the allowed CPUs of each core */
    int count;            /* at least 1 */
} core_list;

void cores_find(core_list *out);
void cores_clear(core_list *cores);

/* Binds the calling thread, and so the processes that it starts, to `count` cores from `first` on,
 * going round. */
bool cores_bind(const core_list *cores, int first, int count);
void cores_unbind(const core_list *cores);
