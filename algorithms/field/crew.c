#include "algorithms/field/crew.h"

#include "algorithms/field/loop.h"

void crew_init(crew *C, slong most, const ring *like)
{
    slong count = FLINT_MAX(1, FLINT_MIN(most, like->meter->threads));
    *C = (crew){like, count, array_new(count + 1, sizeof(ring)), array_new(count, sizeof(meter))};
    C->rings[count] = *like;
    for (slong i = 0; i < count; i++) {
        C->meters[i].threads = count > 1 ? 1 : like->meter->threads;
        ring_init(C->rings + i, like->field, like->precision, C->meters + i);
    }
}

void crew_clear(crew *C)
{
    for (slong i = 0; i < C->count; i++)
        ring_clear(C->rings + i);
    flint_free(C->rings);
    flint_free(C->meters);
}

void crew_run(const crew *C, void (*run)(void *context, slong member), void *context, double cycles)
{
    loop_run_parts(run, context, C->count, cycles, C->like->meter);
    for (slong i = 0; i < C->count; i++)
        meter_collect(C->like->meter, C->meters + i);
}
