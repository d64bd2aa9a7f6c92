#include "harness/experiment/experiment.h"

#include <strings.h>
#include <sys/stat.h>

#include "algorithms/text/suggest.h"
#include "harness/support/built_in.h"
#include "harness/support/files.h"

enum { LIMIT_FILES = 200 };

static const char shipped_folder[] = "harness/experiments/";

static char *file_stem(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return string_trimmed(name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}

void suite_list_shipped(word_list *names)
{
    for (const shipped_file *f = shipped_files; f->path; f++)
        if (strncmp(f->path, shipped_folder, strlen(shipped_folder)) == 0)
            words_take(names, file_stem(f->path));
}

static bool is_file(const char *path)
{
    struct stat info;
    return strcmp(path, "-") == 0 || (stat(path, &info) == 0 && !S_ISDIR(info.st_mode));
}

static status unknown_suite(const char *name, failure *why)
{
    word_list names = {0};
    suite_list_shipped(&names);
    failure_unknown(why, "suite", name, (const char *const *)names.items, names.count);
    words_clear(&names);
    return why->code;
}

/* The text of the shipped suite or programs of that name, or null. Sets *path in either case. */
static const char *find_file(char **path, const char *name, const char *includer)
{
    char *as_suite = string_format("%s%s.ini", shipped_folder, name);
    char *as_programs = string_format(SHIPPED_PROGRAMS_SOURCE "%s.ini", name);
    const char *text = shipped_text(as_suite);
    if (text)
        *path = string_format("%s.ini", name);
    else if (*includer && (text = shipped_text(as_programs)))
        *path = string_format(SHIPPED_PROGRAMS "%s.ini", name);
    else
        *path = path_beside(includer, name);
    flint_free(as_suite);
    flint_free(as_programs);
    return text;
}

/* A shipped file goes before another of its name, which ./NAME still reaches. A text that is
 * already there is left out, which also ends cycles. */
static status add_file(suite *s, const char *name, const char *includer, failure *why)
{
    char *path, *text = NULL;
    const char *shipped = find_file(&path, name, includer);
    status result = STATUS_OK;
    if (shipped)
        text = string_format("%s", shipped);
    else if (is_file(path) || strpbrk(name, "./"))
        result = file_read_text(&text, path, why);
    else
        result = unknown_suite(name, why);
    if (!result && s->files.count == LIMIT_FILES)
        result =
            failure_set(why, STATUS_PAST_LIMIT, "more than %d files are included", LIMIT_FILES);
    if (!result && words_find(&s->texts, text) < 0) {
        words_append(&s->files, path);
        words_append(&s->texts, text);
    }
    flint_free(text);
    flint_free(path);
    return result;
}

static status add_includes(suite *s, slong file, failure *why)
{
    section_list sections = {0};
    status result = sections_parse(&sections, s->texts.items[file], s->files.items[file], why);
    for (slong i = 0; i < sections.count && !result; i++) {
        const section *part = sections.items + i;
        const setting *at = strcmp(part->kind, "suite") ? NULL : section_find(part, "include");
        if (!at)
            continue;
        word_list names = {0};
        words_split(&names, at->value, ",");
        for (slong k = 0; k < names.count && !result; k++)
            if (add_file(s, names.items[k], part->file, why))
                result = failure_locate(why, "%s:%ld", part->file, at->line);
        words_clear(&names);
    }
    section_list_clear(&sections);
    return result;
}

status suite_load_sections(suite *out, const char *name, failure *why)
{
    *out = (suite){.name = file_stem(name)};
    status result = add_file(out, name, "", why);
    for (slong file = 0; file < out->files.count && !result; file++)
        result = add_includes(out, file, why);
    return result ? result : suite_parse_sections(out, why);
}

status suite_load(suite *out, const char *name, failure *why)
{
    return suite_load_sections(out, name, why) ? why->code : suite_interpret(out, why);
}

/* Strategies and families are named in any case. */
static bool is_named(const section *part, const char *kind, const char *name)
{
    return strcmp(part->kind, kind) == 0 &&
           (section_is_program(part) ? strcasecmp : strcmp)(part->name, name) == 0;
}

static status check_name_is_new(const suite *s, const section *part, failure *why)
{
    for (const section *other = s->sections.items; other < part; other++)
        if (is_named(other, part->kind, part->name))
            return section_fail(why, part, NULL, "%s:%ld already has the %s '%s'", other->file,
                                other->line, part->kind, part->name);
    return STATUS_OK;
}

static status name_section(suite *s, section *part, failure *why)
{
    static const char *const kinds[] = {"suite",  "experiment", "program",
                                        "family", "chart",      "claim"};
    static const char *const suite_keys[] = {"title", "include", NULL};
    const word_list known = {.items = (char **)kinds, .count = sizeof kinds / sizeof *kinds};
    if (words_find(&known, part->kind) < 0) {
        failure_unknown(why, "kind of section", part->kind, kinds, known.count);
        return failure_locate(why, "%s:%ld", part->file, part->line);
    }
    if (strcmp(part->kind, "suite") == 0) {
        if (part->file == s->files.items[0])
            s->title = section_value(part, "title", s->title);
        return section_check_keys(part, suite_keys, why);
    }
    if (!*part->name) {
        flint_free(part->name);
        part->name = file_stem(part->file);
    }
    return check_name_is_new(s, part, why);
}

status suite_parse_sections(suite *s, failure *why)
{
    s->title = s->name;
    for (slong i = 0; i < s->files.count; i++)
        if (sections_parse(&s->sections, s->texts.items[i], s->files.items[i], why))
            return why->code;
    const section *above = NULL;
    for (section *part = s->sections.items; part < s->sections.items + s->sections.count; part++) {
        if (name_section(s, part, why))
            return why->code;
        if (strcmp(part->kind, "experiment") == 0)
            above = part;
        else if (above && above->file == part->file)
            part->experiment = above->name;
    }
    return STATUS_OK;
}

static status check_size(const suite *s, failure *why)
{
    double trials = 0;
    for (const experiment *e = s->experiments; e < s->experiments + s->experiment_count; e++) {
        trials +=
            (double)(e->points * e->strategies.count) * (double)e->instances * (double)e->repeats;
        if (trials > LIMIT_TRIALS)
            return failure_set(why, STATUS_PAST_LIMIT, "%s:%ld: the suite has more than %d trials",
                               e->source->file, e->source->line, LIMIT_TRIALS);
    }
    return STATUS_OK;
}

static void clear_interpretation(suite *s)
{
    for (slong i = 0; i < s->experiment_count; i++)
        experiment_clear(s->experiments + i);
    for (slong i = 0; i < s->program_count; i++)
        program_clear(s->programs + i);
    flint_free(s->experiments);
    flint_free(s->programs);
    s->experiment_count = s->program_count = 0;
}

status suite_interpret(suite *s, failure *why)
{
    clear_interpretation(s);
    s->experiments = array_new(s->sections.count, sizeof *s->experiments);
    s->programs = array_new(s->sections.count, sizeof *s->programs);
    const section *end = s->sections.items + s->sections.count;
    for (section *part = s->sections.items; part < end; part++)
        if (section_is_omitted(part))
            section_omit(part);
    for (const section *part = s->sections.items; part < end; part++)
        if (section_is_program(part) && program_read(s->programs + s->program_count++, part, why))
            return why->code;
    for (const section *part = s->sections.items; part < end; part++)
        if (strcmp(part->kind, "experiment") == 0 &&
            (experiment_read(s->experiments + s->experiment_count++, part, s, why) ||
             check_size(s, why)))
            return why->code;
    if (s->experiment_count == 0)
        return failure_set(why, STATUS_BAD_INPUT, "%s: there is no [experiment NAME] section",
                           s->files.count ? s->files.items[0] : s->name);
    return STATUS_OK;
}

status suite_parse(suite *s, failure *why)
{
    return suite_parse_sections(s, why) ? why->code : suite_interpret(s, why);
}

section *suite_replace_section(suite *s, const char *kind, const char *name, const char *file)
{
    section *part = s->sections.items, *end = part + s->sections.count;
    while (part < end && !is_named(part, kind, name))
        part++;
    if (part == end) {
        words_append(&s->former_files, file);
        part = section_list_add(&s->sections, string_format("%s", kind), string_format("%s", name),
                                s->former_files.items[s->former_files.count - 1], 1);
    }
    section_remove_all(part);
    return part;
}

section *suite_copy_section(suite *s, const section *from)
{
    section *part = suite_replace_section(s, section_written_kind(from), from->name, from->file);
    for (const setting *at = from->settings; at < from->settings + from->count; at++) {
        section_set(part, at->key, at->value);
        part->settings[part->count - 1].line = at->line;
    }
    return part;
}

status suite_copy(suite *out, const suite *s, failure *why)
{
    *out = (suite){.name = string_format("%s", s->name)};
    for (slong i = 0; i < s->files.count; i++) {
        words_append(&out->files, s->files.items[i]);
        words_append(&out->texts, s->texts.items[i]);
    }
    if (suite_parse_sections(out, why))
        return why->code;
    for (slong i = 0; i < s->sections.count; i++) {
        if (s->sections.items[i].is_amended)
            suite_copy_section(out, s->sections.items + i);
        out->sections.items[i].is_left_out = s->sections.items[i].is_left_out;
    }
    return suite_interpret(out, why);
}

const outside_program *suite_find_program(const suite *s, const char *kind, const char *name)
{
    for (slong i = 0; i < s->program_count; i++)
        if (is_named(s->programs[i].source, kind, name))
            return s->programs + i;
    return NULL;
}

bool suite_runs_program(const suite *s, const outside_program *p)
{
    for (const experiment *e = s->experiments; e < s->experiments + s->experiment_count; e++)
        for (slong i = 0; i < e->strategies.count && !e->source->is_left_out; i++)
            if (e->entrants[i].program == p || e->script == p)
                return true;
    return false;
}

const experiment *suite_find(const suite *s, const char *name)
{
    for (slong i = 0; i < s->experiment_count; i++)
        if (strcmp(s->experiments[i].name, name) == 0)
            return s->experiments + i;
    return NULL;
}

void suite_clear(suite *s)
{
    clear_interpretation(s);
    words_clear(&s->former_files);
    words_clear(&s->added_columns);
    section_list_clear(&s->sections);
    words_clear(&s->files);
    words_clear(&s->texts);
    flint_free(s->name);
    *s = (suite){0};
}
