#include "algorithms/core/meter.h"

enum { WORK_BETWEEN_CHECKS = 1 << 18 };

static bool is_past(const meter *cost, uint64_t deadline)
{
    return deadline > 0 && cost->work >= deadline;
}

status meter_check(meter *cost, slong done, slong total)
{
    cost->next_check = cost->work + WORK_BETWEEN_CHECKS;
    if (cost->deadline > 0)
        cost->next_check = FLINT_MIN(cost->next_check, cost->deadline);
    if (cost->stop == STATUS_OK && cost->watch)
        cost->stop = cost->watch(cost->watch_data, done, total);
    if (cost->stop == STATUS_OK && is_past(cost, cost->deadline))
        cost->stop = STATUS_OVER_BUDGET;
    return cost->stop;
}

uint64_t meter_limit(meter *cost, uint64_t work)
{
    uint64_t outer = cost->deadline, deadline = cost->work + FLINT_MAX(work, 1);
    if (outer == 0 || deadline < outer)
        cost->deadline = deadline;
    cost->next_check = FLINT_MIN(cost->next_check, cost->deadline);
    return outer;
}

bool meter_release(meter *cost, uint64_t outer_deadline)
{
    bool ran_out = cost->stop == STATUS_OVER_BUDGET && !is_past(cost, outer_deadline);
    cost->deadline = outer_deadline;
    if (ran_out)
        cost->stop = STATUS_OK;
    return ran_out;
}

void meter_collect(meter *total, meter *part)
{
    total->operations += part->operations;
    total->digit_operations += part->digit_operations;
    total->work += part->work;
    part->operations = part->digit_operations = part->work = 0;
}
