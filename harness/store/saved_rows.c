#include "harness/store/saved_rows.h"

#include <strings.h>
#include <unistd.h>

#include "harness/support/files.h"

void saved_rows_init(saved_rows *saved, outcome_table *outcomes)
{
    *saved = (saved_rows){.outcomes = outcomes,
                          .places = array_new(outcomes->roster->trials, sizeof(row_place))};
    for (slong i = 0; i < outcomes->roster->header.count; i++)
        words_append(&saved->header, outcomes->roster->header.items[i]);
}

void saved_rows_clear(saved_rows *saved)
{
    for (slong i = 0; i < saved->count; i++)
        table_clear(saved->tables + i);
    flint_free(saved->tables);
    flint_free(saved->places);
    words_clear(&saved->header);
    *saved = (saved_rows){0};
}

static void keep_added_columns(word_list *header, const table *t)
{
    for (slong column = 0; column < t->columns; column++) {
        const char *name = table_name(t, column);
        slong at = 0;
        while (at < header->count && strcasecmp(header->items[at], name) != 0)
            at++;
        if (!*name || at < header->count)
            continue;
        words_append(header, name);
        char *last = header->items[at - 1];
        header->items[at - 1] = header->items[at];
        header->items[at] = last;
    }
}

static int worth(const outcome *o)
{
    return o->has_row + o->is_done + (o->is_done && !o->was_blocked);
}

static status add_rows(saved_rows *saved, const table *t, const char *path, bool are_final,
                       failure *why)
{
    slong at[COLUMN_COUNT];
    for (trial_column column = 0; column < COLUMN_COUNT; column++)
        at[column] = table_column(t, column_name(column));
    if (at[COLUMN_TRIAL] < 0 || at[COLUMN_STATUS] < 0)
        return failure_set(why, STATUS_BAD_INPUT, "%s lacks the column trial or status", path);
    for (slong row = 0; row < t->rows; row++) {
        const char *id = table_text(t, row, at[COLUMN_TRIAL]);
        outcome o = outcome_read(
            table_text(t, row, at[COLUMN_STATUS]), table_text(t, row, at[COLUMN_NOTE]),
            table_text(t, row, at[COLUMN_ANSWER]), table_text(t, row, at[COLUMN_ANSWER_MATRICES]));
        bool is_torn =
            !o.is_done || (at[COLUMN_COMMAND] >= 0 && !*table_text(t, row, at[COLUMN_COMMAND]));
        slong trial =
            roster_find(saved->outcomes->roster, id, table_text(t, row, at[COLUMN_BUILD]));
        if (trial < 0 && !is_torn)
            return failure_set(why, STATUS_BAD_INPUT,
                               "%s: row %ld has the trial '%s', which is not part of this suite",
                               path, row + 1, id);
        if (!is_torn) {
            slong lane;
            const trial_span *span = roster_group_of(&lane, saved->outcomes->roster, trial).span;
            o.is_done = !outcome_is_outdated(&o, table_text(t, row, at[COLUMN_SECONDS]),
                                             table_text(t, row, at[COLUMN_NOTE]), span->experiment,
                                             lane_entrant(saved->outcomes->roster, span, lane));
            o.is_final = are_final;
        }
        saved->left_out += is_torn || saved->outcomes->of[trial].has_row;
        if (is_torn || worth(&o) <= worth(saved->outcomes->of + trial))
            continue;
        outcomes_record(saved->outcomes, trial, &o);
        saved->places[trial] = (row_place){(int32_t)(t - saved->tables), (int32_t)row};
    }
    return STATUS_OK;
}

static status add_bytes(saved_rows *saved, const char *bytes, size_t size, const char *path,
                        bool are_final, failure *why)
{
    saved->tables =
        array_grow(saved->tables, &saved->capacity, saved->count, sizeof *saved->tables);
    table *t = saved->tables + saved->count++;
    if (table_parse(t, bytes, size, path, why))
        return why->code;
    keep_added_columns(&saved->header, t);
    return add_rows(saved, t, path, are_final, why);
}

static status add_file(saved_rows *saved, bool *is_plain, const char *path, bool are_final,
                       failure *why)
{
    char *bytes;
    size_t size = 0;
    slong left_out = saved->left_out;
    if (file_read(&bytes, &size, path, why))
        return why->code;
    char *header = words_join(&saved->outcomes->roster->header, ",");
    string_append(&header, "", "\n");
    bool ends_a_row = strncmp(bytes, header, strlen(header)) == 0 && bytes[size - 1] == '\n';
    /* A power cut can leave zeros in place of the last rows, or of the whole file. Before a run
     * grew, its header may have been another. */
    bool is_ours = strncmp(bytes, "trial,", strlen("trial,")) == 0;
    size_t length = size;
    while (length > 0 && !bytes[length - 1])
        length--;
    bool has_rows = length > strlen(header) || memcmp(bytes, header, length) != 0;
    status result = has_rows
                        ? add_bytes(saved, bytes, is_ours ? length : size, path, are_final, why)
                        : STATUS_OK;
    *is_plain = ends_a_row && saved->left_out == left_out;
    flint_free(header);
    flint_free(bytes);
    return result;
}

status saved_rows_add(saved_rows *saved, bool *is_plain, const char *path, bool are_final,
                      failure *why)
{
    char *replacements = string_format("%s/" REPLACEMENTS_FILE, path);
    char *trials = string_format("%s/trials.csv", path);
    bool has_replacements = access(replacements, F_OK) == 0;
    status result = STATUS_OK;
    *is_plain = false;
    if (has_replacements)
        result = add_file(saved, is_plain, replacements, are_final, why);
    if (!result && access(trials, F_OK) == 0)
        result = add_file(saved, is_plain, trials, are_final, why);
    *is_plain &= !has_replacements;
    flint_free(replacements);
    flint_free(trials);
    return result;
}

/* The cell of an older row in a column that came with a later run. */
static char *missing_cell(const experiment *e, const char *column)
{
    const axis *swept = experiment_axis(e, column);
    return swept && swept->unwritten ? parameter_cell(swept->unwritten) : NULL;
}

/* The note of a trial on the same instance that names the answer that differs, or null. */
static const char *dissent_note(const saved_rows *saved, slong trial)
{
    slong lane;
    group g = roster_group_of(&lane, saved->outcomes->roster, trial);
    for (lane = 0; lane < g.span->lanes; lane++) {
        if (!saved->outcomes->of[group_trial(g, lane)].disputes)
            continue;
        row_place place = saved->places[group_trial(g, lane)];
        const table *t = saved->tables + place.table;
        const char *note = table_text(t, place.row, table_column(t, column_name(COLUMN_NOTE)));
        if (strstr(note, note_majority))
            return note;
    }
    return NULL;
}

static void apply_verdict(const char **cells, slong count, trial_status verdict)
{
    cells[COLUMN_STATUS] = trial_status_name(verdict);
    cells[count - 1] = verdict == TRIAL_SKIPPED ? note_skipped : note_disputed;
    for (slong column = 0; column < count && verdict == TRIAL_SKIPPED; column++)
        if (column_is_measured(column))
            cells[column] = "";
}

status saved_rows_write(const saved_rows *saved, const folder *f, failure *why)
{
    replacement file;
    if (replacement_begin(&file, string_format("%s/trials.csv", f->path), why))
        return why->code;
    slong width = saved->header.count, *columns = array_new(saved->count * width, sizeof *columns);
    for (slong k = 0; k < saved->count * width; k++)
        columns[k] = table_column(saved->tables + k / width, saved->header.items[k % width]);
    const char **cells = array_new(width, sizeof *cells);
    table_write_row(file.stream, (const char *const *)saved->header.items, width);
    for (slong trial = 0; trial < saved->outcomes->roster->trials; trial++) {
        const outcome *o = saved->outcomes->of + trial;
        if (!o->has_row)
            continue;
        row_place place = saved->places[trial];
        for (slong i = 0; i < width; i++)
            cells[i] = table_text(saved->tables + place.table, place.row,
                                  columns[place.table * width + i]);
        word_list filled = {0};
        slong lane;
        const experiment *e =
            roster_group_of(&lane, saved->outcomes->roster, trial).span->experiment;
        for (slong i = COLUMN_NOTE; i < width - 1; i++) {
            char *cell = *cells[i] ? NULL : missing_cell(e, saved->header.items[i]);
            if (cell) {
                words_take(&filled, cell);
                cells[i] = cell;
            }
        }
        trial_status verdict = outcomes_verdict(saved->outcomes, trial);
        if (verdict != o->status)
            apply_verdict(cells, width, verdict);
        bool is_party = verdict == TRIAL_MISMATCH && (o->disputes || o->status == TRIAL_OK);
        const char *named = is_party ? dissent_note(saved, trial) : NULL;
        if (named && !strstr(cells[width - 1], note_majority))
            cells[width - 1] = named;
        table_write_row(file.stream, cells, width);
        words_clear(&filled);
    }
    flint_free((void *)cells);
    flint_free(columns);
    return replacement_finish(&file, why) ? why->code : folder_remove(f, REPLACEMENTS_FILE, why);
}
