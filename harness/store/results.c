#include "harness/store/results.h"

#include "harness/store/row_log.h"
#include "harness/support/files.h"

const char *results_text(const results *r, const char *object, const char *key)
{
    const json_t *parent = object ? json_object_get(r->run, object) : r->run;
    const char *text = json_string_value(json_object_get(parent, key));
    return text ? text : "";
}

static status read_amendments(suite *s, const json_t *list, const char *path, failure *why)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *kind, *name, *file, *key;
        json_t *settings, *value;
        if (json_unpack(json_array_get(list, i), "{s:s, s:s, s:s, s:o}", "kind", &kind, "name",
                        &name, "file", &file, "settings", &settings) != 0)
            return failure_set(why, STATUS_BAD_INPUT, "%s: an amended section is not whole", path);
        section *part = suite_replace_section(s, kind, name, file);
        json_object_foreach(settings, key, value) section_set(part, key, json_string_value(value));
    }
    return STATUS_OK;
}

static status read_suite(results *r, const char *path, failure *why)
{
    json_t *files = NULL;
    json_int_t format = 0;
    if (json_unpack(r->run, "{s:I, s?o}", "format", &format, "files", &files) != 0)
        return failure_set(why, STATUS_BAD_INPUT, "%s: this is not the record of a run", path);
    if (format != RESULTS_FORMAT)
        return failure_set(why, STATUS_BAD_INPUT, "%s has format %lld, and this version reads %d",
                           path, (long long)format, RESULTS_FORMAT);
    r->suite.name = string_format("%s", results_text(r, NULL, "suite"));
    for (size_t i = 0; i < json_array_size(files); i++) {
        const char *name, *text;
        if (json_unpack(json_array_get(files, i), "{s:s, s:s}", "name", &name, "text", &text) != 0)
            return failure_set(why, STATUS_BAD_INPUT, "%s: a file lacks its name or text", path);
        words_append(&r->suite.files, name);
        words_append(&r->suite.texts, text);
    }
    if (suite_parse_sections(&r->suite, why) ||
        read_amendments(&r->suite, json_object_get(r->run, "amended"), path, why))
        return why->code;
    return suite_interpret(&r->suite, why);
}

status results_read_run_json(results *out, const char *folder, failure *why)
{
    *out = (results){0};
    char *path = string_format("%s/run.json", folder), *text;
    status result = file_read_text(&text, path, why);
    if (!result) {
        json_error_t error;
        out->run = json_loads(text, 0, &error);
        result = out->run ? read_suite(out, path, why)
                          : failure_set(why, STATUS_BAD_INPUT, "%s:%d:%d: %s", path, error.line,
                                        error.column, error.text);
    }
    flint_free(text);
    flint_free(path);
    return result;
}

status results_read(results *out, const char *folder, failure *why)
{
    if (results_read_run_json(out, folder, why))
        return why->code;
    char *path = string_format("%s/trials.csv", folder);
    status result = table_read(&out->trials, path, why);
    flint_free(path);
    return result;
}

static void add_name(word_list *names, const char *name)
{
    if (words_find(names, name) < 0)
        words_append(names, name);
}

status results_add_measured(measured_names *out, const results *r, const char *folder, failure *why)
{
    roster p;
    row_log log;
    roster_init(&p, &r->suite, json_object_get(r->run, "old_build") ? 2 : 1);
    status result = row_log_read(&log, folder, &p, false, why);
    for (const trial_span *span = p.spans; span < p.spans + r->suite.experiment_count; span++) {
        bool has_rows = false;
        for (slong k = 0; k < span_end(span) - span->first_trial; k++) {
            const outcome *o = log.outcomes.of + span->first_trial + k;
            const outside_program *program = lane_entrant(&p, span, k % span->lanes)->program;
            has_rows |= o->has_row;
            if (!o->has_row || o->status == TRIAL_CRASH)
                continue;
            if (program)
                add_name(&out->programs, program->name);
            if (span->experiment->script)
                add_name(&out->families, span->experiment->script->name);
        }
        if (has_rows)
            add_name(&out->experiments, span->experiment->name);
    }
    row_log_close(&log);
    roster_clear(&p);
    return result;
}

void measured_names_clear(measured_names *names)
{
    words_clear(&names->experiments);
    words_clear(&names->programs);
    words_clear(&names->families);
}

void results_clear(results *r)
{
    json_decref(r->run);
    suite_clear(&r->suite);
    table_clear(&r->trials);
    r->run = NULL;
}
