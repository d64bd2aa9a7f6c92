/* Linked into a copy of tatebench, to give `compare` a real regression to find. The linker's --wrap
 * sends each call of a strategy here, and the variable SLOWED says what work to add to it:
 *
 *     matrices=recursive 1.5      as much as makes its CPU time 1.5 times as long
 *     all 1.5                     the same for every strategy
 *     matrices=recursive +1000    a loop of 1000 turns, which takes the same instructions each time
 */
#include "algorithms/stage/call.h"
#include "harness/support/clock.h"

/* NOLINTBEGIN(bugprone-reserved-identifier) */
void __real_stage_call_begin(const stage_call *call);
bool __real_stage_call_end(const stage_call *call);
void __wrap_stage_call_begin(const stage_call *call);
bool __wrap_stage_call_end(const stage_call *call);

static struct {
    double factor, started;
    long turns;
} slowing[STAGE_COUNT];

/* What follows the strategy's name in SLOWED, or empty. */
static const char *amount_for(const strategy *used)
{
    const char *wanted = getenv("SLOWED"), *space = wanted ? strchr(wanted, ' ') : NULL;
    char name[64];
    int length = snprintf(name, sizeof name, "%s=%s ", stage_name(used->stage), used->name);
    bool applies = space && (strncmp(wanted, name, (size_t)length) == 0 ||
                             strncmp(wanted, "all ", strlen("all ")) == 0);
    return applies ? space + 1 : "";
}

void __wrap_stage_call_begin(const stage_call *call)
{
    stage which = call->strategy->stage;
    const char *amount = amount_for(call->strategy);
    slowing[which].turns = *amount == '+' ? strtol(amount, NULL, 10) : 0;
    slowing[which].factor = *amount == '+' ? 0 : strtod(amount, NULL);
    __real_stage_call_begin(call);
    if (slowing[which].factor > 1)
        slowing[which].started = clock_thread_seconds();
}

bool __wrap_stage_call_end(const stage_call *call)
{
    stage which = call->strategy->stage;
    for (volatile long turn = 0; turn < slowing[which].turns; turn++)
        continue;
    if (slowing[which].factor > 1) {
        double started = slowing[which].started;
        double until = started + slowing[which].factor * (clock_thread_seconds() - started);
        while (clock_thread_seconds() < until)
            continue;
    }
    return __real_stage_call_end(call);
}
/* NOLINTEND(bugprone-reserved-identifier) */
