#include "harness/report/compared.h"

#include <math.h>
#include <strings.h>

#include "algorithms/text/suggest.h"
#include "harness/analysis/numeral.h"
#include "harness/report/render/json.h"
#include "harness/report/render/text.h"
#include "harness/report/tables/changes.h"

/* Sentences on what was compared, and how. */
static word_list remarks_of(const comparison *c)
{
    word_list lines = {0};
    bool interleaved = c->old == c->new;
    char *before = describe_commit(c->old, interleaved ? "old_build" : "build");
    char *after = describe_commit(c->new, "build");
    char *machines = interleaved ? NULL : describe_machines(c->old, c->new);
    char *instructions = describe_instructions(c);
    words_take(&lines, string_format("%ld trials of %s (old) and %s (new)%s.", c->matched, before,
                                     after, interleaved ? ", interleaved" : ""));
    words_append(&lines,
                 machines ? "The machines differ:" : "Both ran on the same kind of machine.");
    words_split(&lines, machines ? machines : "", "\n");
    if (c->only_old.count + c->only_new.count > 0)
        words_take(&lines,
                   string_format("The new run lacks %ld trials of the old one, and has %ld others.",
                                 c->only_old.count, c->only_new.count));
    if (instructions)
        words_take(&lines, instructions);
    else if (comparison_has_instructions(c))
        words_take(&lines, string_format("Instructions were counted by %s.", c->new->counter));
    if (!c->rules.time)
        words_append(&lines, "Times are not compared.");
    else if (!isnan(c->machine))
        words_take(&lines, string_format("The yardstick took %s times as long in the new run; "
                                         "times below are relative to it.",
                                         exponent_text(c->machine).text));
    else if (!interleaved && c->pairs > 0)
        words_append(&lines, "A run has no yardstick, so these are plain times, which a slower "
                             "machine also raises.");
    flint_free(before);
    flint_free(after);
    flint_free(machines);
    return lines;
}

static void print_conclusion(const comparison *c)
{
    slong worse = comparison_count(c, true), untested = 0;
    for (const block *b = c->blocks; b < c->blocks + c->block_count; b++)
        untested += b->pairs.count == 0 || b->untested || b->uncounted > 0;
    if (worse > 0)
        printf("%ld regression%s.\n", worse, worse > 1 ? "s" : "");
    else if (comparison_is_void(c))
        puts("Nothing could be compared.");
    else if (untested > 0)
        printf("No regression, but %ld of %ld strategies could not be fully tested.\n", untested,
               c->block_count);
    else
        puts("No regression.");
}

static void print_table(grid g, void (*write)(FILE *, const grid *))
{
    write(stdout, &g);
    grid_clear(&g);
}

/* `write` escapes the text. Clears `lines`. */
static void print_lines(word_list lines, const char *start, void (*write)(FILE *, const char *))
{
    for (slong i = 0; i < lines.count; i++) {
        fputs(start, stdout);
        write(stdout, lines.items[i]);
        putchar('\n');
    }
    words_clear(&lines);
}

/* A terminal shows the end, so the conclusion comes last. */
static void print_text(const comparison *c)
{
    print_lines(remarks_of(c), "", write_plain);
    putchar('\n');
    print_table(table_of_ratios(c), grid_write_text);
    print_table(table_of_missing(c), grid_write_text);
    print_table(table_of_changes(c, false), grid_write_text);
    print_table(table_of_changes(c, true), grid_write_text);
    print_conclusion(c);
}

static void print_markdown(const comparison *c)
{
    fputs("### ", stdout);
    print_conclusion(c);
    putchar('\n');
    print_lines(remarks_of(c), "- ", write_markdown);
    putchar('\n');
    print_table(table_of_changes(c, true), grid_write_markdown);
    print_table(table_of_changes(c, false), grid_write_markdown);
    print_table(table_of_ratios(c), grid_write_markdown);
    print_table(table_of_missing(c), grid_write_markdown);
}

static json_t *changes_json(const comparison *c, bool worse)
{
    json_t *list = json_array();
    for (slong i = 0; i < c->change_count; i++) {
        const change *found = c->changes + i;
        if (found->worse == worse)
            json_array_append_new(list, json_pack("{s:s, s:s, s:s, s:I, s:o}", "experiment",
                                                  found->block->experiment, "strategy",
                                                  found->block->strategy, "in", found->what,
                                                  "trials", (json_int_t)found->trials, "detail",
                                                  json_from_lines(found->detail)));
    }
    return list;
}

static json_t *trials_json(const study *s, row_set rows)
{
    json_t *list = json_array();
    for (slong i = 0; i < rows.count; i++)
        json_array_append_new(list, json_string(study_text(s, rows.rows[i], COLUMN_TRIAL)));
    return list;
}

static void print_json(const comparison *c)
{
    char *machines = c->old == c->new ? NULL : describe_machines(c->old, c->new);
    word_list lines = remarks_of(c);
    char *remarks = words_join(&lines, "\n");
    json_t *ratios = json_array();
    for (const block *b = c->blocks; b < c->blocks + c->block_count; b++) {
        char *gaps = describe_gaps(c, b);
        json_array_append_new(ratios,
                              json_pack("{s:s, s:s, s:I, s:o, s:o, s:o, s:s?, s:o}", "experiment",
                                        b->experiment, "strategy", b->strategy, "pairs",
                                        (json_int_t)b->pairs.count, "operations",
                                        json_from_number(b->operations_ratio), "instructions",
                                        json_from_number(b->instructions_ratio), "time",
                                        json_from_interval(b->time_ratio), "clock",
                                        c->rules.time ? column_name(b->clock) : NULL, "notes",
                                        json_from_lines(gaps)));
        flint_free(gaps);
    }
    double machine = isnan(c->machine) ? 1 : c->machine;
    json_print(json_pack(
        "{s:I, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "compared", (json_int_t)c->matched,
        "regressions", changes_json(c, true), "improvements", changes_json(c, false),
        "missing_from_new", trials_json(c->old, c->only_old), "missing_from_old",
        trials_json(c->new, c->only_new), "machine_differences", json_from_lines(machines),
        "machine_factor", json_from_number(c->rules.time ? machine : NAN), "ratios", ratios,
        "remarks", json_from_lines(remarks)));
    words_clear(&lines);
    flint_free(remarks);
    flint_free(machines);
}

/* "time in 12 trials: ×1.50 ...; ...", or null. */
static char *describe_changes(const comparison *c, const block *b, bool worse)
{
    char *text = NULL;
    for (const change *found = c->changes; found < c->changes + c->change_count; found++)
        if (found->block == b && found->worse == worse)
            text_append(&text, "; ", "%s in %ld trial%s: %s", found->what, found->trials,
                        found->trials > 1 ? "s" : "", found->detail);
    return text;
}

typedef enum { CASE_PASSED, CASE_FAILURE, CASE_ERROR, CASE_SKIPPED, CASE_KINDS } case_kind;

static case_kind kind_of_case(const comparison *c, const block *b)
{
    for (slong i = 0; i < c->change_count; i++)
        if (c->changes[i].block == b && c->changes[i].worse)
            return CASE_FAILURE;
    if (b->pairs.count > 0)
        return CASE_PASSED;
    return comparison_is_void(c) ? CASE_ERROR : CASE_SKIPPED;
}

static void print_case(const comparison *c, const block *b)
{
    static const char *const tags[] = {NULL, "failure", "error", "skipped"};
    case_kind kind = kind_of_case(c, b);
    char *regressions = describe_changes(c, b, true), *improvements = describe_changes(c, b, false),
         *gaps = describe_gaps(c, b);
    fputs("  <testcase classname=\"", stdout);
    write_html(stdout, b->experiment);
    fputs("\" name=\"", stdout);
    write_html(stdout, b->strategy);
    fputs("\">", stdout);
    if (kind != CASE_PASSED) {
        printf("<%s message=\"", tags[kind]);
        write_html(stdout, regressions ? regressions : gaps);
        fputs("\"/>", stdout);
    }
    if (improvements)
        text_append(&gaps, "; ", "better %s", improvements);
    if (gaps) {
        fputs("<system-out>", stdout);
        write_html(stdout, gaps);
        fputs("</system-out>", stdout);
    }
    puts("</testcase>");
    flint_free(regressions);
    flint_free(improvements);
    flint_free(gaps);
}

/* Each strategy of each experiment is a test case. */
static void print_junit(const comparison *c)
{
    slong counts[CASE_KINDS] = {0};
    for (slong i = 0; i < c->block_count; i++)
        counts[kind_of_case(c, c->blocks + i)]++;
    printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"tatebench "
           "compare\" "
           "tests=\"%ld\" failures=\"%ld\" errors=\"%ld\" skipped=\"%ld\">\n",
           c->block_count, counts[CASE_FAILURE], counts[CASE_ERROR], counts[CASE_SKIPPED]);
    for (slong i = 0; i < c->block_count; i++)
        print_case(c, c->blocks + i);
    fputs("  <system-out>", stdout);
    print_lines(remarks_of(c), "", write_html);
    puts("</system-out>\n</testsuite>\n</testsuites>");
}

status comparison_printer_read(comparison_printer **out, const char *format, failure *why)
{
    static const char *const names[] = {"text", "json", "markdown", "junit"};
    static comparison_printer *const printers[] = {print_text, print_json, print_markdown,
                                                   print_junit};
    enum { COUNT = sizeof names / sizeof *names };
    for (int i = 0; i < COUNT; i++)
        if (strcasecmp(format, names[i]) == 0) {
            *out = printers[i];
            return STATUS_OK;
        }
    return failure_unknown(why, "format", format, names, COUNT);
}
