#include "harness/run/cores.h"

#include <omp.h>
#include <unistd.h>

#include "algorithms/core/array.h"
#include "harness/support/memory.h"
#include "harness/support/words.h"

/* With OMP_PROC_BIND or OMP_PLACES set, the runtime has already narrowed the first thread to one of
 * the places that it found. */
static void add_openmp_places(hwloc_bitmap_t allowed)
{
    for (int place = 0; place < omp_get_num_places(); place++) {
        int count = omp_get_place_num_procs(place), *cpus = array_new(count, sizeof *cpus);
        omp_get_place_proc_ids(place, cpus);
        for (int i = 0; i < count; i++)
            hwloc_bitmap_set(allowed, (unsigned)cpus[i]);
        flint_free(cpus);
    }
}

static bool misleads(const char *entry)
{
    static const char *const starts[] = {
        "HWLOC_XMLFILE",         "HWLOC_SYNTHETIC",  "HWLOC_FSROOT", "HWLOC_CPUID_PATH",
        "HWLOC_THISSYSTEM",      "HWLOC_COMPONENTS", "OMP_DYNAMIC",  "OMP_THREAD_LIMIT",
        "OMP_MAX_ACTIVE_LEVELS", "OMP_NUM_THREADS",  "OMP_PLACES",   "OMP_PROC_BIND",
        "GOMP_CPU_AFFINITY",     "KMP_AFFINITY"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (strncmp(entry, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

void cores_clean_environment(void)
{
    word_list names = {0};
    for (char **entry = environ; *entry; entry++)
        if (misleads(*entry))
            words_take(&names, string_trimmed(*entry, strcspn(*entry, "=")));
    for (slong i = 0; i < names.count; i++)
        unsetenv(names.items[i]);
    words_clear(&names);
}

void cores_find(core_list *out)
{
    *out = (core_list){.allowed = memory_checked(hwloc_bitmap_alloc())};
    if (hwloc_topology_init(&out->topology) != 0 || hwloc_topology_load(out->topology) != 0)
        memory_checked(NULL);
    if (hwloc_get_cpubind(out->topology, out->allowed, HWLOC_CPUBIND_THREAD) != 0)
        hwloc_bitmap_copy(out->allowed, hwloc_topology_get_allowed_cpuset(out->topology));
    add_openmp_places(out->allowed);
    int depth = hwloc_get_type_or_below_depth(out->topology, HWLOC_OBJ_CORE);
    unsigned total = hwloc_get_nbobjs_by_depth(out->topology, depth);
    out->sets = array_new(total, sizeof *out->sets);
    for (unsigned i = 0; i < total; i++) {
        hwloc_const_cpuset_t cpus = hwloc_get_obj_by_depth(out->topology, depth, i)->cpuset;
        if (hwloc_bitmap_intersects(cpus, out->allowed)) {
            out->sets[out->count] = memory_checked(hwloc_bitmap_alloc());
            hwloc_bitmap_and(out->sets[out->count++], cpus, out->allowed);
        }
    }
    if (out->count == 0)
        out->sets[out->count++] = memory_checked(hwloc_bitmap_dup(out->allowed));
}

void cores_clear(core_list *cores)
{
    for (int i = 0; i < cores->count; i++)
        hwloc_bitmap_free(cores->sets[i]);
    flint_free(cores->sets);
    hwloc_bitmap_free(cores->allowed);
    hwloc_topology_destroy(cores->topology);
}

bool cores_bind(const core_list *cores, int first, int count)
{
    hwloc_bitmap_t cpus = memory_checked(hwloc_bitmap_alloc());
    for (int i = first; i < first + count; i++)
        hwloc_bitmap_or(cpus, cpus, cores->sets[i % cores->count]);
    bool bound = hwloc_set_cpubind(cores->topology, cpus, HWLOC_CPUBIND_THREAD) == 0;
    hwloc_bitmap_free(cpus);
    return bound;
}
