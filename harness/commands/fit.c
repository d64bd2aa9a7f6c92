#include <math.h>

#include "harness/analysis/claims/law.h"
#include "harness/analysis/numeral.h"
#include "harness/analysis/study/condition.h"
#include "harness/analysis/study/study.h"
#include "harness/commands/commands.h"
#include "harness/report/render/grid.h"
#include "harness/report/render/json.h"
#include "harness/store/columns.h"
#include "harness/support/options.h"
#include "harness/support/words.h"

enum { MOST_CONDITIONS = 16 };

typedef struct {
    const char *y, *x;
    const char *conditions[MOST_CONDITIONS];
    int condition_count;
} fit_request;

typedef struct {
    table data;
    word_list variables;
    law_variables columns;
    slong y;
    row_set rows;
    power_law law;
    char *warnings;
} fitting;

static status find_columns(fitting *f, const fit_request *request, failure *why)
{
    words_split(&f->variables, request->x, ",");
    if (f->variables.count < 1 || f->variables.count > LAW_MAX_VARIABLES)
        return failure_set(why, STATUS_BAD_INPUT, "--x takes 1 to %d columns", LAW_MAX_VARIABLES);
    for (slong i = 0; i < f->variables.count; i++)
        if (words_find(&f->variables, f->variables.items[i]) < i)
            return failure_set(why, STATUS_BAD_INPUT, "--x names '%s' twice",
                               f->variables.items[i]);
    if (law_variables_find(&f->columns, &f->data, &f->variables, why) != STATUS_OK)
        return why->code;
    return law_find_column(&f->y, &f->data, request->y, why);
}

static status apply_condition(fitting *f, const char *text, failure *why)
{
    condition c;
    slong column = -1;
    status code = condition_read(&c, text, why);
    if (code == STATUS_OK)
        code = law_find_column(&column, &f->data, c.column, why);
    if (code == STATUS_OK)
        condition_keep(&f->rows, &c, &f->data, column);
    condition_clear(&c);
    return code;
}

/* The time of a trial that did not finish is no measurement. */
static void keep_finished(fitting *f)
{
    slong column = table_column(&f->data, column_name(COLUMN_STATUS)), kept = 0;
    for (slong i = 0; i < f->rows.count; i++) {
        trial_status outcome = TRIAL_OK;
        trial_status_from_name(&outcome, table_text(&f->data, f->rows.rows[i], column));
        if (outcome == TRIAL_OK)
            f->rows.rows[kept++] = f->rows.rows[i];
    }
    if (kept < f->rows.count)
        text_append(&f->warnings, "\n", "%ld rows are left out, as their status is not ok",
                    f->rows.count - kept);
    f->rows.count = kept;
}

static void warn_of_mixture(fitting *f, trial_column mixed)
{
    row_key key = {&f->data, 1, {table_column(&f->data, column_name(mixed))}};
    partition groups = partition_new(f->rows, &key);
    slong values = 0;
    for (slong i = 0; i < groups.count; i++)
        values += *table_text(&f->data, groups.groups[i].rows[0], key.columns[0]) != '\0';
    if (values > 1)
        text_append(&f->warnings, "\n", "the rows mix %ld values of %s; choose with --where %s=...",
                    values, column_name(mixed), column_name(mixed));
    partition_clear(&groups);
}

static void warn_of_routes(fitting *f)
{
    slong timed = table_column(&f->data, column_name(COLUMN_STAGE));
    slong used = table_column(&f->data, column_name(COLUMN_USED));
    partition kinds = partition_new(f->rows, &(row_key){&f->data, 2, {timed, used}});
    word_list routes = {0};
    for (const row_set *kind = kinds.groups; kind < kinds.groups + kinds.count; kind++) {
        char *route = route_text(table_text(&f->data, kind->rows[0], timed),
                                 table_text(&f->data, kind->rows[0], used));
        if (words_find(&routes, route) < 0)
            words_append(&routes, route);
        flint_free(route);
    }
    if (routes.count > 1)
        text_append(&f->warnings, "\n", "the rows took %ld routes; see the column 'used'",
                    routes.count);
    words_clear(&routes);
    partition_clear(&kinds);
}

static status fit_file(fitting *f, const char *path, const fit_request *request, failure *why)
{
    if (!request->x || !request->y)
        return failure_set(why, STATUS_BAD_INPUT, "fit needs --y COLUMN and --x COLUMN,...");
    if (table_read(&f->data, path, why) || find_columns(f, request, why))
        return why->code;
    f->rows = row_set_all(&f->data);
    for (int i = 0; i < request->condition_count; i++)
        if (apply_condition(f, request->conditions[i], why) != STATUS_OK)
            return why->code;
    keep_finished(f);
    warn_of_mixture(f, COLUMN_EXPERIMENT);
    warn_of_mixture(f, COLUMN_STRATEGY);
    if (f->y == table_column(&f->data, column_name(COLUMN_INSTRUCTIONS)))
        warn_of_mixture(f, COLUMN_INSTRUCTIONS_SOURCE);
    warn_of_routes(f);

    slong left_out = law_fit_rows(&f->law, f->rows, &f->columns, &(row_key){&f->data, 1, {f->y}});
    if (f->law.observations == 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "%s: no row that was chosen has positive numbers for %s and for %s",
                           path, request->y, request->x);
    if (left_out > 0)
        text_append(&f->warnings, "\n", "%ld rows are left out, for want of positive numbers",
                    left_out);
    law_describe_doubts(&f->warnings, &f->law, &f->variables);
    return STATUS_OK;
}

static void print_json(const fitting *f)
{
    json_t *exponents = json_object();
    for (slong i = 0; i < f->variables.count; i++) {
        const law_term *term = f->law.terms + i;
        json_t *object = json_from_interval(term->exponent);
        json_object_set_new(object, "least", json_from_number(term->least));
        json_object_set_new(object, "greatest", json_from_number(term->greatest));
        json_object_set_new(object, "inflation", json_from_number(term->inflation));
        json_object_set_new(exponents, f->variables.items[i], object);
    }
    json_print(json_pack("{s:o, s:o, s:o, s:I, s:I, s:o}", "exponents", exponents, "constant",
                         json_from_number(exp(f->law.log_constant)), "r_squared",
                         json_from_number(f->law.r_squared), "rows",
                         (json_int_t)f->law.observations, "points", (json_int_t)f->law.point_count,
                         "warnings", json_from_lines(f->warnings)));
}

static void print_text(const fitting *f)
{
    char *caption = string_format(
        "Power law for %s, from %zu rows at %zu points (constant %s, R² %.4f)",
        table_name(&f->data, f->y), f->law.observations, f->law.point_count,
        number_text(exp(f->law.log_constant)).text, isnan(f->law.r_squared) ? 1 : f->law.r_squared);
    grid g = grid_new(caption, "Variable|#Exponent [95% interval]|#From|#To|#Variance inflation");
    for (slong i = 0; i < f->variables.count; i++) {
        const law_term *term = f->law.terms + i;
        grid_add(&g, f->variables.items[i]);
        grid_add(&g, interval_text(term->exponent, exponent_text).text);
        grid_add(&g, number_text(term->least).text);
        grid_add(&g, number_text(term->greatest).text);
        grid_add(&g, exponent_text(term->inflation).text);
    }
    grid_write_text(stdout, &g);
    grid_clear(&g);
    flint_free(caption);
}

int command_fit(int argc, char **argv)
{
    fit_request request = {0};
    const char *format = "text";
    const cli_flag flags[] = {{"--y", "COLUMN", "the quantity to explain", &request.y, NULL, 0},
                              {"--x", "COLUMN,...",
                               "the variables; each a column or a quotient A/B", &request.x, NULL,
                               0},
                              {"--where", "COLUMN=VALUE",
                               "use only these rows; also with !=, <, <=, >, >=; may be repeated",
                               request.conditions, &request.condition_count, MOST_CONDITIONS},
                              {"--format", "text|json", "default: text", &format, NULL, 0},
                              {0}};
    const cli_usage usage = {
        "FILE.csv",
        1,
        1,
        "Fits y = c·x1^a1···xk^ak by least squares on the logarithms, with 95% intervals.",
        flags,
        "tatebench fit times.csv --y seconds --x delta,prec\n"
        "tatebench fit out/paper/trials.csv --y operations --x border,delta,prec \\\n"
        "    --where experiment=border --where strategy=iterative"};
    int exit_status = cli_parse(&argc, argv, &usage);
    if (exit_status != CLI_PROCEED)
        return exit_status;

    failure why;
    bool as_json = false;
    fitting f = {0};
    bool failed = format_read(&as_json, format, &why) || fit_file(&f, argv[1], &request, &why);
    if (!failed) {
        (as_json ? print_json : print_text)(&f);
        fflush(stdout);
        word_list warnings = {0};
        words_split(&warnings, f.warnings ? f.warnings : "", "\n");
        for (slong i = 0; i < warnings.count; i++)
            cli_warn("%s", warnings.items[i]);
        words_clear(&warnings);
    }
    table_clear(&f.data);
    words_clear(&f.variables);
    power_law_clear(&f.law);
    flint_free(f.rows.rows);
    flint_free(f.warnings);
    return failed ? cli_fail(&why) : 0;
}
