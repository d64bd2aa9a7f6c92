#include "harness/run/machine.h"

#include <sys/utsname.h>

#include "algorithms/ring/ring.h"
#include "harness/run/cores.h"
#include "harness/store/provenance.h"
#include "harness/support/words.h"

static char *topology_text(hwloc_topology_t topology)
{
    char *text = string_format("packages %d, NUMA nodes %d, cores %d, threads %d",
                               hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_PACKAGE),
                               hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_NUMANODE),
                               hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_CORE),
                               hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_PU));
    for (hwloc_obj_t part = hwloc_get_obj_by_type(topology, HWLOC_OBJ_PU, 0); part;
         part = part->parent)
        if (hwloc_obj_type_is_dcache(part->type)) {
            char *cache = string_format("L%u %llu KiB", part->attr->cache.depth,
                                        (unsigned long long)part->attr->cache.size / 1024);
            string_append(&text, ", ", cache);
            flint_free(cache);
        }
    return text;
}

static char *cpu_model(hwloc_topology_t topology)
{
    const char *model = NULL;
    for (hwloc_obj_t part = hwloc_get_obj_by_type(topology, HWLOC_OBJ_PU, 0); part && !model;
         part = part->parent)
        model = hwloc_obj_get_info_by_name(part, "CPUModel");
    return model ? string_trimmed(model, strlen(model)) : string_format("unknown");
}

json_t *machine_describe(void)
{
    core_list cores;
    cores_find(&cores);
    struct utsname system = {0};
    uname(&system);
    json_t *machine = json_pack(
        "{s:o, s:s, s:o, s:o, s:i, s:I}", "cpu", json_from_owned(cpu_model(cores.topology)),
        "kernel", ring_kernel_name(), "topology", json_from_owned(topology_text(cores.topology)),
        "system",
        json_from_owned(string_format("%s %s %s", system.sysname, system.release, system.machine)),
        "cores", cores.count, "memory_mib",
        (json_int_t)(hwloc_get_root_obj(cores.topology)->total_memory >> 20));
    cores_clear(&cores);
    return machine;
}
