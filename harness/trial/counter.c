#include "harness/trial/counter.h"

#include <errno.h>
#include <linux/perf_event.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <valgrind/callgrind.h>

#include "algorithms/text/suggest.h"

static const char *const source_names[] = {"hardware", "valgrind"};

const char *counter_source_name(counter_source source)
{
    return source_names[source];
}

status counter_source_read(counter_source *out, const char *name, failure *why)
{
    for (*out = COUNTER_HARDWARE; *out <= COUNTER_VALGRIND; ++*out)
        if (strcmp(name, source_names[*out]) == 0)
            return STATUS_OK;
    return failure_unknown(why, "counter", name, source_names, COUNTER_VALGRIND + 1);
}

/* Until the first stage is counted, the program runs without instrumentation, which is faster. The
 * user's own options for valgrind could change what is counted. */
void counter_valgrind_words(word_list *out)
{
    words_split(out,
                "valgrind --command-line-only=yes --quiet --vgdb=no --tool=callgrind "
                "--instr-atstart=no --collect-atstart=no "
                "--callgrind-out-file=/dev/stdout",
                " ");
}

slong counter_valgrind_total(const char *output)
{
    static const char key[] = "\nsummary: ";
    const char *line = strstr(output, key);
    return line ? strtol(line + strlen(key), NULL, 10) : -1;
}

/* Leaving out the kernel needs no privilege. A pinned event is never multiplexed with others: if it
 * loses its register, reading it gives nothing. */
status counter_open(counter *out, counter_source source, failure *why)
{
    *out = (counter){.source = source, .is_open = source == COUNTER_VALGRIND};
    if (source == COUNTER_VALGRIND)
        return STATUS_OK;
    struct perf_event_attr event = {.type = PERF_TYPE_HARDWARE,
                                    .size = sizeof event,
                                    .config = PERF_COUNT_HW_INSTRUCTIONS,
                                    .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED |
                                                   PERF_FORMAT_TOTAL_TIME_RUNNING,
                                    .disabled = 1,
                                    .pinned = 1,
                                    .exclude_kernel = 1,
                                    .exclude_hv = 1};
    out->file = (int)syscall(SYS_perf_event_open, &event, 0, -1, -1, PERF_FLAG_FD_CLOEXEC);
    out->is_open = out->file >= 0;
    if (out->is_open)
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT, "the hardware's counter cannot be opened: %s",
                       strerror(errno));
}

void counter_resume(const counter *c)
{
    if (c->source == COUNTER_HARDWARE) {
        ioctl(c->file, PERF_EVENT_IOC_ENABLE, 0);
    } else {
        CALLGRIND_START_INSTRUMENTATION;
        CALLGRIND_TOGGLE_COLLECT;
    }
}

void counter_pause(const counter *c)
{
    if (c->source == COUNTER_HARDWARE)
        ioctl(c->file, PERF_EVENT_IOC_DISABLE, 0);
    else
        CALLGRIND_TOGGLE_COLLECT;
}

/* On a CPU with two kinds of cores, the event runs on only one kind. */
slong counter_close(counter *c)
{
    struct {
        uint64_t count, enabled, running;
    } got;
    bool is_whole = false;
    if (c->is_open && c->source == COUNTER_HARDWARE) {
        is_whole = read(c->file, &got, sizeof got) == sizeof got && got.running == got.enabled;
        close(c->file);
    }
    *c = (counter){0};
    return is_whole ? (slong)got.count : -1;
}
