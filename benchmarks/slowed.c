/* Linked into a copy of tatebench, to give `compare` a real regression to find: with
 * SLOWED="matrices=recursive 1.5", each call of that strategy is followed by a busy wait that makes
 * it 1.5 times as long. The linker's --wrap sends the calls here. */
#include <time.h>

#include "algorithms/stage/call.h"

/* NOLINTBEGIN(bugprone-reserved-identifier) */
void __real_stage_call_begin(const stage_call *call);
bool __real_stage_call_end(const stage_call *call);
void __wrap_stage_call_begin(const stage_call *call);
bool __wrap_stage_call_end(const stage_call *call);

static double started[STAGE_COUNT], factors[STAGE_COUNT];

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static double factor_of(const strategy *used)
{
    const char *wanted = getenv("SLOWED");
    char name[64];
    int length = snprintf(name, sizeof name, "%s=%s ", stage_name(used->stage), used->name);
    return wanted && strncmp(wanted, name, (size_t)length) == 0 ? strtod(wanted + length, NULL) : 0;
}

void __wrap_stage_call_begin(const stage_call *call)
{
    stage which = call->strategy->stage;
    factors[which] = factor_of(call->strategy);
    __real_stage_call_begin(call);
    if (factors[which] > 1)
        started[which] = now();
}

bool __wrap_stage_call_end(const stage_call *call)
{
    stage which = call->strategy->stage;
    if (factors[which] > 1) {
        double until = started[which] + factors[which] * (now() - started[which]);
        while (now() < until)
            continue;
    }
    return __real_stage_call_end(call);
}
/* NOLINTEND(bugprone-reserved-identifier) */
