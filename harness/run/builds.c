#include "harness/run/builds.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "algorithms/text/suggest.h"
#include "harness/run/process.h"

static status hold(char **out, build_paths *b, const char *path, failure *why)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return failure_set(why, STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    b->files[b->file_count++] = file;
    *out = string_format("/proc/%ld/fd/%d", (long)getpid(), file);
    return STATUS_OK;
}

static status describe(json_t *run, const char *key, const char *held, const char *path,
                       const char *flag, failure *why)
{
    word_list arguments = {0};
    words_append(&arguments, path);
    words_split(&arguments, "trial --describe", " ");
    process_end end;
    status result = process_run(&end, held, &arguments, why);
    json_t *build = result ? NULL : json_loads(end.output, 0, NULL);
    if (json_is_object(build))
        json_object_set(run, key, build);
    else if (!result)
        result =
            failure_set(why, STATUS_BAD_INPUT, "%s: %s is not a tatebench program", flag, path);
    json_decref(build);
    process_end_clear(&end);
    words_clear(&arguments);
    return result;
}

status builds_hold(build_paths *out, json_t *run, const char *new_path, const char *old_path,
                   failure *why)
{
    static const char self[] = "/proc/self/exe";
    *out = (build_paths){0};
    bool failed =
        hold(&out->own, out, self, why) ||
        hold(out->measured, out, new_path ? new_path : self, why) ||
        (new_path && describe(run, "build", out->measured[0], new_path, "--build", why)) ||
        (old_path && (hold(out->measured + 1, out, old_path, why) ||
                      describe(run, "old_build", out->measured[1], old_path, "--against", why)));
    return failed ? why->code : STATUS_OK;
}

/* A virtual machine may offer a counter that never moves. */
static status try_hardware(failure *why)
{
    counter c;
    if (counter_open(&c, COUNTER_HARDWARE, why))
        return why->code;
    counter_resume(&c);
    counter_pause(&c);
    return counter_close(&c) > 0
               ? STATUS_OK
               : failure_set(why, STATUS_BAD_INPUT, "the hardware's counter does not count");
}

static status try_valgrind(failure *why)
{
    word_list arguments = {0};
    words_split(&arguments, "valgrind --version", " ");
    process_end end;
    status result = process_run(&end, arguments.items[0], &arguments, why);
    process_end_clear(&end);
    words_clear(&arguments);
    return result;
}

status builds_choose_counter(build_paths *b, failure *why)
{
    const char *wanted = getenv("TATEBENCH_COUNTER");
    if (!wanted || !*wanted)
        b->counter = try_hardware(why) ? COUNTER_VALGRIND : COUNTER_HARDWARE;
    else if (counter_source_read(&b->counter, wanted, why))
        return failure_locate(why, "TATEBENCH_COUNTER");
    if ((b->counter == COUNTER_HARDWARE ? try_hardware : try_valgrind)(why))
        return failure_locate(why, "`instructions` needs hardware counters or valgrind");
    return STATUS_OK;
}

void builds_clear(build_paths *b)
{
    for (int i = 0; i < b->file_count; i++)
        close(b->files[i]);
    flint_free(b->own);
    flint_free(b->measured[0]);
    flint_free(b->measured[1]);
    *b = (build_paths){0};
}
