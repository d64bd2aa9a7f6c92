#include "harness/run/ledger.h"

const char note_skipped[] = "a smaller size timed out";
const char note_disputed[] = "the answers on this instance differ";

void ledger_init(ledger *l, const plan *p)
{
    *l = (ledger){p, array_new(p->trials, sizeof(outcome)), array_new(p->series, sizeof(int32_t))};
}

void ledger_clear(ledger *l)
{
    flint_free(l->outcomes);
    flint_free(l->blocked_from);
    *l = (ledger){0};
}

outcome outcome_read(const char *status_cell, const char *note, const char *answer_cell,
                     const char *matrices_cell)
{
    outcome o = {.answers = {answer_read(answer_cell), answer_read(matrices_cell)}};
    o.is_done = trial_status_from_name(&o.status, status_cell);
    o.disputes = strncmp(note, note_disputed, strlen(note_disputed)) == 0;
    return o;
}

static int32_t *blocked_from(const ledger *l, const block *b, slong point, slong lane)
{
    return l->blocked_from + b->first_series + point * b->lanes + lane;
}

/* Walks up the axes of size. It stops at points that are blocked already, as all beyond them are.
 */
static void block_larger_sizes(ledger *l, group g, slong lane)
{
    const experiment *e = g.block->experiment;
    slong count = 0, capacity = 0, *pending = array_grow(NULL, &capacity, 0, sizeof *pending);
    pending[count++] = g.point;
    while (count > 0) {
        slong point = pending[--count], stride = 1;
        for (slong i = e->axis_count - 1; i >= 0; stride *= e->axes[i--].values.count) {
            slong values = e->axes[i].values.count;
            if (!e->axes[i].is_size || point / stride % values == values - 1)
                continue;
            int32_t *from = blocked_from(l, g.block, point + stride, lane);
            if (*from != 0 && *from <= g.round + 1)
                continue;
            *from = (int32_t)g.round + 1;
            pending = array_grow(pending, &capacity, count, sizeof *pending);
            pending[count++] = point + stride;
        }
    }
    flint_free(pending);
}

void ledger_record(ledger *l, slong trial, const outcome *o)
{
    l->outcomes[trial] = *o;
    if (o->status == TRIAL_TIMEOUT) {
        slong lane;
        group g = plan_group_of(&lane, l->plan, trial);
        block_larger_sizes(l, g, lane);
    }
}

bool ledger_is_blocked(const ledger *l, group g, slong lane)
{
    int32_t from = *blocked_from(l, g.block, g.point, lane);
    return from != 0 && from <= g.round + 1;
}

trial_status ledger_verdict(const ledger *l, slong trial)
{
    slong lane;
    group g = plan_group_of(&lane, l->plan, trial);
    trial_status own = l->outcomes[trial].status;
    for (slong other = 0; other < g.block->lanes && own == TRIAL_OK; other++)
        if (l->outcomes[group_trial(g, other)].disputes)
            return TRIAL_MISMATCH;
    bool shows_a_fault = own == TRIAL_MISMATCH || own == TRIAL_CRASH;
    return !shows_a_fault && ledger_is_blocked(l, g, lane) ? TRIAL_SKIPPED : own;
}

bool ledger_is_settled(const ledger *l)
{
    for (slong trial = 0; trial < l->plan->trials; trial++)
        if (l->outcomes[trial].is_done && ledger_verdict(l, trial) != l->outcomes[trial].status)
            return false;
    return true;
}
