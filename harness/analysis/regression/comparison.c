#include "harness/analysis/regression/comparison.h"

#include <math.h>

#include "harness/store/run_json.h"

static row_key trial_key(const study *s)
{
    return (row_key){s->trials, 1, {s->at[COLUMN_TRIAL]}};
}

/* Of a folder with two builds, the new one stands for the folder, unless both sides are in it. */
static bool is_on_side(const comparison *c, const study *s, slong row, bool old_side)
{
    return study_is_old(s, row) == (old_side && c->old == c->new);
}

/* Returns the new rows that have a match, by experiment. */
static row_set match_trials(comparison *c)
{
    row_key old_key = trial_key(c->old), new_key = trial_key(c->new);
    slong old_rows = c->old->trials->rows, new_rows = c->new->trials->rows;
    row_index index = row_index_new(&old_key, old_rows);
    for (slong row = 0; row < old_rows; row++)
        if (is_on_side(c, c->old, row, true))
            row_index_add(&index, row);

    row_set matched = row_set_new(new_rows);
    bool *seen = array_new(index.members.count, sizeof(bool));
    c->old_row = array_new(new_rows, sizeof(slong));
    c->only_old = row_set_new(old_rows);
    c->only_new = row_set_new(new_rows);
    for (const sweep *w = c->new->sweeps; w < c->new->sweeps + c->new->sweep_count; w++)
        for (slong i = 0; i < w->rows.count; i++) {
            slong row = w->rows.rows[i];
            c->old_row[row] = -1;
            if (!is_on_side(c, c->new, row, false))
                continue;
            slong member = row_index_find(&index, &new_key, row);
            if (member < 0) {
                c->only_new.rows[c->only_new.count++] = row;
                continue;
            }
            seen[member] = true;
            c->old_row[row] = index.members.rows[member];
            matched.rows[matched.count++] = row;
        }
    for (slong member = 0; member < index.members.count; member++)
        if (!seen[member])
            c->only_old.rows[c->only_old.count++] = index.members.rows[member];
    flint_free(seen);
    row_index_clear(&index);
    return matched;
}

status comparison_new(comparison *out, const study *old, const study *new, compare_rules rules,
                      failure *why)
{
    *out = (comparison){.old = old, .new = new, .rules = rules, .machine = NAN};
    out->same_cpu = !old->results.run || !new->results.run ||
                    !run_json_machine_change(old->results.run, new->results.run);
    row_set matched = match_trials(out);
    row_key key = {new->trials, 2, {new->at[COLUMN_EXPERIMENT], new->at[COLUMN_STRATEGY]}};
    out->matched = matched.count;
    out->groups = partition_sorted(matched, &key);
    flint_free(matched.rows);
    if (out->matched == 0)
        return failure_set(why, STATUS_BAD_INPUT, "%s",
                           old == new ? "this folder does not hold two builds; give two folders, "
                                        "or interleave with 'run --against'"
                                      : "the two runs have no trial in common");

    out->block_count = out->groups.count;
    out->blocks = array_new(out->block_count, sizeof(block));
    for (slong i = 0; i < out->block_count; i++) {
        block *b = out->blocks + i;
        b->rows = out->groups.groups[i];
        b->experiment = study_text(new, b->rows.rows[0], COLUMN_EXPERIMENT);
        b->strategy = study_text(new, b->rows.rows[0], COLUMN_STRATEGY);
        b->pairs = row_set_new(b->rows.count);
        for (const slong *row = b->rows.rows; row < b->rows.rows + b->rows.count; row++)
            if (new->status[*row] == TRIAL_OK && old->status[out->old_row[*row]] == TRIAL_OK)
                b->pairs.rows[b->pairs.count++] = *row;
        out->pairs += b->pairs.count;
        b->time_ratio = (interval){NAN, NAN, NAN};
        compare_exactly(out, b);
    }
    if (rules.time)
        compare_times(out);
    return STATUS_OK;
}

void comparison_add(comparison *c, change found)
{
    c->changes = flint_realloc(c->changes, (size_t)(c->change_count + 1) * sizeof(change));
    c->changes[c->change_count++] = found;
}

const change *comparison_find(const comparison *c, const block *b, const char *what)
{
    for (slong i = 0; i < c->change_count; i++)
        if (c->changes[i].block == b && strcmp(c->changes[i].what, what) == 0)
            return c->changes + i;
    return NULL;
}

slong comparison_count(const comparison *c, bool worse)
{
    slong count = 0;
    for (slong i = 0; i < c->change_count; i++)
        count += c->changes[i].worse == worse;
    return count;
}

bool comparison_is_void(const comparison *c)
{
    for (const block *b = c->blocks; b < c->blocks + c->block_count; b++)
        for (slong i = 0; i < b->rows.count; i++)
            if (c->new->status[b->rows.rows[i]] == TRIAL_OK)
                return false;
    return comparison_count(c, true) == 0;
}

/* Libraries choose their code by the CPU. */
bool comparison_has_instructions(const comparison *c)
{
    return *c->new->counter &&strcmp(c->old->counter, c->new->counter) == 0 && c->same_cpu;
}

double comparison_log_ratio(const comparison *c, slong row, trial_column column)
{
    return log(study_number(c->new, row, column) / study_number(c->old, c->old_row[row], column));
}

void comparison_clear(comparison *c)
{
    for (slong i = 0; i < c->block_count; i++) {
        sample_clear(&c->blocks[i].log_ratios);
        flint_free(c->blocks[i].pairs.rows);
    }
    for (slong i = 0; i < c->change_count; i++)
        flint_free(c->changes[i].detail);
    flint_free(c->changes);
    flint_free(c->blocks);
    flint_free(c->old_row);
    flint_free(c->only_old.rows);
    flint_free(c->only_new.rows);
    partition_clear(&c->groups);
    *c = (comparison){0};
}
