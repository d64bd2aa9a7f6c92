#include "harness/trial/findings.h"

#include "harness/store/answer.h"

const char note_not_passed[] = "the route did not pass";
const char note_wrong_dimension[] = "delta_out is not what the instance was made to have";

void print_text(trial_column column, const char *text)
{
    printf("%s=%.*s\n", column_name(column), (int)strcspn(text, "\r\n"), text);
}

void print_count(trial_column column, slong value)
{
    if (value >= 0)
        printf("%s=%ld\n", column_name(column), value);
}

void print_seconds(trial_column column, double seconds)
{
    printf("%s=%.9f\n", column_name(column), seconds);
}

void print_status(trial_status value, const char *note)
{
    print_text(COLUMN_STATUS, trial_status_name(value));
    print_text(COLUMN_NOTE, note);
}

void print_assumed(const problem *result)
{
    print_text(COLUMN_ASSUMED, result->ideal.assumed ? "yes" : "no");
}

void print_answer(trial_column column, const problem *basis, slong precision)
{
    if (!basis)
        return;
    char *cell = answer_cell(answer_of(basis, precision));
    print_text(column, cell);
    flint_free(cell);
}

const char *findings_get(const char *output, const char *column)
{
    const char *value = "";
    size_t length = strlen(column);
    for (const char *line = output; line; line = strchr(line, '\n')) {
        line += *line == '\n';
        if (strncmp(line, column, length) == 0 && line[length] == '=')
            value = line + length + 1;
    }
    return value;
}
