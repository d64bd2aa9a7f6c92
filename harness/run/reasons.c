#include "harness/run/reasons.h"

#include "harness/store/outcomes.h"

static bool needs_telling(trial_status value, const char *note)
{
    if (value == TRIAL_OK)
        return *note;
    return value != TRIAL_TIMEOUT && strcmp(note, note_skipped) != 0;
}

void reasons_add(reason_list *list, const trial_row *row)
{
    const char *name = trial_row_get(row, COLUMN_STATUS), *note = trial_row_get(row, COLUMN_NOTE);
    trial_status value;
    if (!trial_status_from_name(&value, name) || !needs_telling(value, note))
        return;
    char *line = string_format("%s, %s: %s: %s", trial_row_get(row, COLUMN_EXPERIMENT),
                               trial_row_get(row, COLUMN_STRATEGY), name, note);
    string_blank_controls(line);
    if (words_find(&list->lines, line) < 0 && list->lines.count < MOST_REASONS)
        words_append(&list->lines, line);
    slong index = words_find(&list->lines, line);
    ++*(index < 0 ? &list->others : list->counts + index);
    flint_free(line);
}

void reasons_print(reason_list *list)
{
    for (slong i = 0; i < list->lines.count; i++)
        fprintf(stderr, "  %s (%ld trial%s)\n", list->lines.items[i], list->counts[i],
                list->counts[i] > 1 ? "s" : "");
    if (list->others > 0)
        fprintf(stderr, "  and %ld more; see the column `note`\n", list->others);
    words_clear(&list->lines);
    *list = (reason_list){0};
}
