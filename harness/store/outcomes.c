#include "harness/store/outcomes.h"

#include "harness/support/table.h"

const char note_skipped[] = "a smaller size timed out";
const char note_disputed[] = "the answers on this instance differ";
const char note_majority[] = ", which agree";

void outcomes_init(outcome_table *outcomes, const roster *p)
{
    *outcomes = (outcome_table){p, array_new(p->trials, sizeof(outcome)),
                                array_new(p->tracks, sizeof(int32_t))};
}

void outcomes_clear(outcome_table *outcomes)
{
    flint_free(outcomes->of);
    flint_free(outcomes->blocked_from);
    *outcomes = (outcome_table){0};
}

outcome outcome_read(const char *status_cell, const char *note, const char *answer_cell,
                     const char *matrices_cell)
{
    outcome o = {.answers = {answer_read(answer_cell), answer_read(matrices_cell)}};
    o.is_done = o.has_row = trial_status_from_name(&o.status, status_cell);
    o.disputes = strncmp(note, note_disputed, strlen(note_disputed)) == 0;
    o.was_blocked = o.status == TRIAL_SKIPPED && strcmp(note, note_skipped) == 0;
    return o;
}

char *outcome_condition(trial_status value, const experiment *e, const entrant *who)
{
    if (value == TRIAL_TIMEOUT)
        return string_format(" [timeout = %.9g s]", e->timeout);
    if (value == TRIAL_MEMORY)
        return e->memory_mib ? string_format(" [memory = %ld MiB]", e->memory_mib)
                             : string_format(" [memory = none]");
    if (value == TRIAL_CRASH && (who->program || e->script))
        return string_format(" [program = %s%s]", who->program ? who->program->digest : "",
                             e->script ? e->script->digest : "");
    return NULL;
}

/* A folder's limits only rise, so another limit is a lower one. */
bool outcome_is_outdated(const outcome *o, const char *seconds, const char *note,
                         const experiment *e, const entrant *who)
{
    if (o->status == TRIAL_TIMEOUT && *seconds)
        return number_from_text(seconds) < e->timeout * (1 - 1e-6);
    char *now = outcome_condition(o->status, e, who);
    const char *then = strrchr(note, '[');
    bool outdated =
        now && then && strncmp(then, now + 1, strcspn(now, "=")) == 0 && strcmp(then, now + 1) != 0;
    flint_free(now);
    return outdated;
}

static int32_t *blocked_from(const outcome_table *outcomes, const trial_span *span, slong point,
                             slong lane)
{
    return outcomes->blocked_from + span->first_track + point * span->lanes + lane;
}

/* Walks up the axes of size. It stops at points that are blocked already, as all beyond them are.
 */
static void block_larger_sizes(outcome_table *outcomes, group g, slong lane)
{
    const experiment *e = g.span->experiment;
    slong count = 0, capacity = 0, *pending = array_grow(NULL, &capacity, 0, sizeof *pending);
    pending[count++] = g.point;
    while (count > 0) {
        slong point = pending[--count], stride = 1;
        for (slong i = e->axis_count - 1; i >= 0; stride *= e->axes[i--].values.count) {
            slong values = e->axes[i].values.count;
            if (!e->axes[i].is_size || point / stride % values == values - 1)
                continue;
            int32_t *from = blocked_from(outcomes, g.span, point + stride, lane);
            if (*from != 0 && *from <= g.round + 1)
                continue;
            *from = (int32_t)g.round + 1;
            pending = array_grow(pending, &capacity, count, sizeof *pending);
            pending[count++] = point + stride;
        }
    }
    flint_free(pending);
}

void outcomes_record(outcome_table *outcomes, slong trial, const outcome *o)
{
    outcomes->of[trial] = *o;
    if (o->is_done && o->status == TRIAL_TIMEOUT) {
        slong lane;
        group g = roster_group_of(&lane, outcomes->roster, trial);
        block_larger_sizes(outcomes, g, lane);
    }
}

bool outcomes_is_blocked(const outcome_table *outcomes, group g, slong lane)
{
    int32_t from = *blocked_from(outcomes, g.span, g.point, lane);
    return from != 0 && from <= g.round + 1;
}

void outcomes_reopen_skipped(outcome_table *outcomes)
{
    for (slong trial = 0; trial < outcomes->roster->trials; trial++) {
        if (!outcomes->of[trial].was_blocked)
            continue;
        slong lane;
        group g = roster_group_of(&lane, outcomes->roster, trial);
        outcomes->of[trial].is_done = outcomes_is_blocked(outcomes, g, lane);
    }
}

trial_status outcomes_verdict(const outcome_table *outcomes, slong trial)
{
    slong lane;
    group g = roster_group_of(&lane, outcomes->roster, trial);
    trial_status own = outcomes->of[trial].status;
    for (slong other = 0; other < g.span->lanes && own == TRIAL_OK; other++)
        if (outcomes->of[group_trial(g, other)].disputes)
            return TRIAL_MISMATCH;
    bool stands = own == TRIAL_MISMATCH || own == TRIAL_CRASH || outcomes->of[trial].is_final;
    return !stands && outcomes_is_blocked(outcomes, g, lane) ? TRIAL_SKIPPED : own;
}

bool outcomes_is_settled(const outcome_table *outcomes)
{
    for (slong trial = 0; trial < outcomes->roster->trials; trial++)
        if (outcomes->of[trial].has_row &&
            (outcomes_verdict(outcomes, trial) != outcomes->of[trial].status ||
             outcomes->of[trial].disputes))
            return false;
    return true;
}
