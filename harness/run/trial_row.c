#include "harness/run/trial_row.h"

#include <math.h>
#include <signal.h>

#include "algorithms/text/values.h"
#include "generators/parameters.h"
#include "harness/store/outcomes.h"
#include "harness/support/digest.h"
#include "harness/trial/findings.h"
#include "harness/trial/outside.h"

static char **cell_of(const trial_row *w, trial_column column)
{
    return w->cells + (column == COLUMN_NOTE ? w->header->count - 1 : (slong)column);
}

const char *trial_row_get(const trial_row *w, trial_column column)
{
    return *cell_of(w, column);
}

static void take(char **cell, char *text)
{
    flint_free(*cell);
    *cell = text;
}

static void set_text(trial_row *w, trial_column column, const char *text)
{
    take(cell_of(w, column), string_format("%s", text));
}

static void set_number(trial_row *w, trial_column column, double value)
{
    if (value >= 0)
        take(cell_of(w, column), string_format("%.15g", value));
}

void trial_row_set_status(trial_row *w, trial_status value, char *note)
{
    set_text(w, COLUMN_STATUS, trial_status_name(value));
    take(cell_of(w, COLUMN_NOTE), note);
}

bool trial_row_is_ok(const trial_row *w)
{
    return strcmp(trial_row_get(w, COLUMN_STATUS), trial_status_name(TRIAL_OK)) == 0;
}

void trial_row_set_yardstick(trial_row *w, double seconds)
{
    take(cell_of(w, COLUMN_YARDSTICK), string_format("%.9f", seconds));
}

static double radii_change(const recipe *r)
{
    const log_radii *from = &r->source.radii, *to = &r->target.radii;
    double most = -1;
    for (slong i = 0; i < r->source.variables && !from->infinite; i++)
        most = fmax(most, (double)(from->numerators[i] * to->denominator -
                                   to->numerators[i] * from->denominator) /
                              (double)(from->denominator * to->denominator));
    return most;
}

static char *solve_command(const recipe *r, const experiment *e, const entrant *who)
{
    word_list flags = {0}, choices = {0};
    outside_add_flags(&flags, &r->target, r->precision);
    char *text = words_join(&flags, " "), *command;
    if (who->program) {
        command = string_format("%s FILE %s", who->program->command, text);
    } else {
        command = string_format("%s - --order %s --prec %ld --log-radii %s",
                                r->any_dimension ? "basis" : "solve", order_name(r->target.order),
                                r->precision, flags.items[1]);
        words_split(&choices, who->choices, " ");
        for (slong i = 0; i < choices.count; i++)
            string_append(&command, " --use ", choices.items[i]);
        if (e->threads > 1)
            text_append(&command, " ", "--threads %ld", e->threads);
    }
    flint_free(text);
    words_clear(&flags);
    words_clear(&choices);
    return command;
}

static void describe_recipe(trial_row *w, const recipe *r)
{
    char *p = fmpz_get_str(NULL, 10, r->field.p);
    take(cell_of(w, COLUMN_P), p);
    take(cell_of(w, COLUMN_FIELD), field_text(&r->field));
    take(cell_of(w, COLUMN_LOG2_P), string_format("%.6f", fmpz_dlog(r->field.p) / M_LN2));
    set_number(w, COLUMN_VARIABLES, (double)r->source.variables);
    set_number(w, COLUMN_DELTA, (double)r->delta);
    set_number(w, COLUMN_PREC, (double)r->precision);
    set_number(w, COLUMN_RADII_CHANGE, radii_change(r));
    for (slong column = COLUMN_NOTE; column < w->header->count - 1; column++) {
        const char *value = recipe_text(r, w->header->items[column]);
        if (value)
            take(w->cells + column, parameter_cell(value));
    }
}

/* What the experiment itself says of the instance. */
static void describe_point(trial_row *w, group g, const word_list *words)
{
    const experiment *e = g.span->experiment;
    set_text(w, COLUMN_FAMILY, e->family);
    set_number(w, COLUMN_SEED, (double)group_seed(g));
    if (e->script)
        set_text(w, COLUMN_INSTANCE, e->script->command);
    for (slong i = 0; i < words->count; i++) {
        char *word = string_for_shell(words->items[i]);
        string_append(cell_of(w, COLUMN_INSTANCE), " ", word);
        flint_free(word);
    }
    for (slong i = 0; i < e->axis_count && e->script; i++)
        take(w->cells + words_find(w->header, e->axes[i].name), parameter_cell(group_value(g, i)));
}

void trial_row_init(trial_row *out, const word_list *header, const roster *p, slong trial,
                    const recipe *r, const word_list *words)
{
    slong lane;
    group g = roster_group_of(&lane, p, trial);
    const experiment *e = g.span->experiment;
    *out = (trial_row){header, array_new(header->count, sizeof(char *))};
    for (slong column = 0; column < header->count; column++)
        out->cells[column] = array_new(1, 1);
    take(cell_of(out, COLUMN_TRIAL), digest_cell('t', p->ids[trial]));
    take(cell_of(out, COLUMN_PAIR), digest_cell('p', group_id(g)));
    take(cell_of(out, COLUMN_COMMAND),
         r ? solve_command(r, e, lane_entrant(p, g.span, lane)) : string_format("none"));
    set_text(out, COLUMN_EXPERIMENT, e->name);
    set_text(out, COLUMN_STAGE, e->stage);
    set_text(out, COLUMN_STRATEGY, e->strategies.items[lane / p->builds]);
    set_text(out, COLUMN_BUILD, roster_build_name(p, lane));
    set_number(out, COLUMN_REPEAT, (double)group_repeat(g));
    if (r)
        describe_recipe(out, r);
    if (e->script) /* the path of its output is of no lasting use */
        for (slong column = COLUMN_NOTE; column < header->count - 1; column++)
            *out->cells[column] = '\0';
    describe_point(out, g, words);
}

void trial_row_clear(trial_row *w)
{
    for (slong column = 0; column < w->header->count; column++)
        flint_free(w->cells[column]);
    flint_free(w->cells);
}

/* What the process said as it died, after any warnings of the OpenMP runtime about its settings. */
static char *last_words(const char *errors)
{
    word_list lines = {0};
    words_split(&lines, errors, "\r\n");
    slong i = 0;
    while (i + 1 < lines.count && strncmp(lines.items[i], "libgomp:", strlen("libgomp:")) == 0)
        i++;
    char *words = lines.count ? string_format(": %.200s", lines.items[i]) : array_new(1, 1);
    words_clear(&lines);
    return words;
}

static char *describe_exit(const process_end *end)
{
    char *words = last_words(end->errors);
    const char *hint = end->signal == SIGKILL ? " (perhaps the system ran out of memory)" : "";
    char *text = end->signal ? string_format("ended by signal %d%s%s", end->signal, hint, words)
                             : string_format("exit status %d%s", end->exit_status, words);
    flint_free(words);
    return text;
}

void trial_row_take_findings(trial_row *w, const process_end *end, const experiment *e,
                             const entrant *who)
{
    for (trial_column column = 0; column < COLUMN_COUNT && end->exit_status == 0; column++) {
        const char *value = findings_get(end->output, column_name(column));
        bool may_set = column_is_measured(column) || column == COLUMN_DELTA ||
                       column == COLUMN_STATUS || column == COLUMN_NOTE;
        if (*value && may_set)
            take(cell_of(w, column), string_trimmed(value, strcspn(value, "\r\n")));
    }
    trial_status value;
    if (!trial_status_from_name(&value, trial_row_get(w, COLUMN_STATUS))) {
        trial_row_set_status(w, TRIAL_CRASH, describe_exit(end));
        value = TRIAL_CRASH;
    }
    if (!who->program && strcmp(trial_row_get(w, COLUMN_ASSUMED), "yes") == 0)
        string_append(cell_of(w, COLUMN_COMMAND), " ", "--assume");
    bool has_bound = value == TRIAL_TIMEOUT && *trial_row_get(w, COLUMN_SECONDS);
    char *condition = has_bound ? NULL : outcome_condition(value, e, who);
    if (condition)
        string_append(cell_of(w, COLUMN_NOTE), "", condition);
    flint_free(condition);
}

/* A build that lacks the flag exits with EXIT_USAGE, and its times still stand. */
void trial_row_take_count(trial_row *w, const process_end *end, counter_source source)
{
    enum { EXIT_USAGE = 2 };
    const char *ok = "ok\n", *note = findings_get(end->output, column_name(COLUMN_NOTE));
    slong count =
        source == COUNTER_VALGRIND
            ? counter_valgrind_total(end->output)
            : strtol(findings_get(end->output, column_name(COLUMN_INSTRUCTIONS)), NULL, 10);
    bool is_ok =
        end->exit_status == 0 &&
        strncmp(findings_get(end->output, column_name(COLUMN_STATUS)), ok, strlen(ok)) == 0;
    if (is_ok && count > 0) {
        set_number(w, COLUMN_INSTRUCTIONS, (double)count);
        set_text(w, COLUMN_INSTRUCTIONS_SOURCE, counter_source_name(source));
        return;
    }
    char *cause = end->exit_status ? describe_exit(end)
                  : is_ok          ? string_format("the counter was interrupted")
                                   : string_trimmed(note, strcspn(note, "\n"));
    text_append(cell_of(w, COLUMN_NOTE), "; ", "instructions not counted by %s: %s",
                counter_source_name(source), cause);
    if (end->exit_status != 0 && end->exit_status != EXIT_USAGE)
        set_text(w, COLUMN_STATUS, trial_status_name(TRIAL_CRASH));
    flint_free(cause);
}
