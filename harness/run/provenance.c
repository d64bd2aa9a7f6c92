#include "harness/run/provenance.h"

#include <gsl/gsl_version.h>
#include <sys/utsname.h>
#include <time.h>

#include "algorithms/field/ring.h"
#include "algorithms/text/decode.h"
#include "harness/cli/built_in.h"
#include "harness/cli/files.h"
#include "harness/experiment/words.h"
#include "harness/run/cores.h"
#include "harness/trial/digest.h"

json_t *json_from_text(const char *text)
{
    char *decoded;
    failure why;
    text_decode(&decoded, text, strlen(text), "", &why);
    json_t *string = json_string(decoded ? decoded : "");
    flint_free(decoded);
    return string;
}

static json_t *json_from_owned(char *text)
{
    json_t *string = json_from_text(text);
    flint_free(text);
    return string;
}

/* It tells two builds apart where the commit does not. */
static json_t *program_digest(void)
{
    char *bytes;
    size_t size;
    failure why;
    if (file_read(&bytes, &size, "/proc/self/exe", &why))
        return json_string("unknown");
    uint64_t digest = digest_bytes(0, bytes, size);
    flint_free(bytes);
    return json_from_owned(digest_cell('b', digest));
}

json_t *provenance_build(void)
{
    const build_provenance *b = &this_build;
    return json_pack("{s:s, s:s, s:s, s:o, s:s, s:o, s:s, s:s, s:s, s:s, s:o}", "version",
                     b->version, "commit", b->commit, "date", b->date, "compiler",
                     json_from_text(b->compiler), "type", b->build_type, "flags",
                     json_from_text(b->flags), "flint", flint_version, "gmp", gmp_version, "hwloc",
                     HWLOC_VERSION, "gsl", gsl_version, "digest", program_digest());
}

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

json_t *provenance_machine(void)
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

json_t *provenance_time(void)
{
    char text[32];
    struct tm parts;
    time_t now = time(NULL);
    strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts));
    return json_string(text);
}
