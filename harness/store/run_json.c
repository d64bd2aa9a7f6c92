#include "harness/store/run_json.h"

#include "harness/experiment/spelling.h"
#include "harness/store/provenance.h"
#include "harness/support/digest.h"
#include "harness/support/files.h"

static void add_input(json_t *inputs, const experiment *e, const char *name)
{
    char *path = path_beside(e->source->file, name);
    json_array_append_new(inputs, json_pack("{s:s, s:o, s:o}", "path", name, "digest",
                                            json_from_owned(digest_cell('f', digest_file(path))),
                                            "experiment", json_from_text(e->name)));
    flint_free(path);
}

/* The problem files of the experiments that run. */
static json_t *inputs_of(const suite *s)
{
    json_t *inputs = json_array();
    for (const experiment *e = s->experiments; e < s->experiments + s->experiment_count; e++) {
        const axis *paths = e->source->is_left_out ? NULL : experiment_axis(e, "path");
        for (slong i = 0; paths && i < paths->values.count; i++)
            add_input(inputs, e, paths->values.items[i]);
    }
    return inputs;
}

static json_t *section_json(const section *part)
{
    json_t *settings = json_object();
    for (const setting *at = part->settings; at < part->settings + part->count; at++)
        json_object_set_new(settings, at->key, json_string(at->value));
    return json_pack("{s:s, s:o, s:o, s:o}", "kind", section_written_kind(part), "name",
                     json_from_text(part->name), "file", json_from_text(part->file), "settings",
                     settings);
}

void run_json_set_suite(json_t *run, const suite *s)
{
    json_t *files = json_array(), *amended = json_array();
    for (slong i = 0; i < s->files.count; i++)
        json_array_append_new(files,
                              json_pack("{s:o, s:s}", "name", json_from_text(s->files.items[i]),
                                        "text", s->texts.items[i]));
    for (slong i = 0; i < s->sections.count; i++)
        if (s->sections.items[i].is_amended)
            json_array_append_new(amended, section_json(s->sections.items + i));
    json_t *versions = json_object();
    for (const outside_program *p = s->programs; p < s->programs + s->program_count; p++)
        if (section_find(p->source, KEY_PROGRAM_VERSION))
            json_object_set_new(versions, p->name,
                                json_from_text(section_value(p->source, KEY_PROGRAM_VERSION, "")));
    if (json_object_size(versions) > 0)
        json_object_set(run, "versions", versions);
    json_decref(versions);
    json_object_set_new(run, "suite", json_from_text(s->name));
    json_object_set_new(run, "title", json_from_text(s->title));
    json_object_set_new(run, "files", files);
    if (json_array_size(amended) > 0)
        json_object_set(run, "amended", amended);
    else
        json_object_del(run, "amended");
    json_decref(amended);
}

json_t *run_json_new(const suite *s, json_t *machine)
{
    json_t *run = json_pack("{s:i, s:n, s:n, s:o, s:i, s:o, s:o, s:o}", "format", RESULTS_FORMAT,
                            "suite", "title", "started", provenance_time(), "trials", 0, "build",
                            provenance_build(), "machine", machine, "inputs", inputs_of(s));
    run_json_set_suite(run, s);
    return run;
}

status run_json_write(const json_t *run, const folder *f, failure *why)
{
    replacement file;
    if (replacement_begin(&file, string_format("%s/run.json", f->path), why))
        return why->code;
    json_dumpf(run, file.stream, JSON_INDENT(1));
    fputc('\n', file.stream);
    return replacement_finish(&file, why);
}

bool run_json_differs(const json_t *a, const json_t *b, const char *key)
{
    const json_t *x = json_object_get(a, key), *y = json_object_get(b, key);
    return (x || y) && !json_equal(x, y);
}

bool run_json_same_suite(const json_t *a, const json_t *b)
{
    return !run_json_differs(a, b, "files") && !run_json_differs(a, b, "amended") &&
           !run_json_differs(a, b, "inputs");
}

const char *run_json_machine_change(const json_t *a, const json_t *b)
{
    const json_t *x = json_object_get(a, "machine"), *y = json_object_get(b, "machine");
    if (run_json_differs(x, y, "cpu"))
        return "cpu";
    return run_json_differs(x, y, "kernel") ? "kernel" : NULL;
}

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* Version 0.1 did not record the experiment of an input. */
static bool is_same_input(const json_t *stored, const json_t *added)
{
    const char *owner = text_at(stored, "experiment");
    if (*owner && strcmp(owner, text_at(added, "experiment")) != 0)
        return false;
    char *a = spelling_meaning("path", text_at(stored, "path"), NULL, NULL);
    char *b = spelling_meaning("path", text_at(added, "path"), NULL, NULL);
    bool same = strcmp(a, b) == 0;
    flint_free(a);
    flint_free(b);
    return same;
}

static status add_if_new(json_t *inputs, json_t *added, failure *why)
{
    bool is_known = false, is_unchanged = false;
    for (size_t i = 0; i < json_array_size(inputs) && !is_unchanged; i++)
        if (is_same_input(json_array_get(inputs, i), added)) {
            is_known = true;
            is_unchanged = !run_json_differs(json_array_get(inputs, i), added, "digest");
        }
    if (!is_known)
        json_array_append(inputs, added);
    else if (!is_unchanged)
        return failure_set(why, STATUS_BAD_INPUT, "a problem file has changed: `path` = %s",
                           text_at(added, "path"));
    return STATUS_OK;
}

static status join_inputs(json_t *run, const measured_names *measured, const json_t *added,
                          failure *why)
{
    const json_t *before = json_object_get(run, "inputs"), *more = json_object_get(added, "inputs");
    json_t *inputs = json_array();
    for (size_t i = 0; i < json_array_size(before); i++) {
        const char *owner = text_at(json_array_get(before, i), "experiment");
        if (!*owner || words_find(&measured->experiments, owner) >= 0)
            json_array_append(inputs, json_array_get(before, i));
    }
    status result = STATUS_OK;
    for (size_t i = 0; i < json_array_size(more) && !result; i++)
        result = add_if_new(inputs, json_array_get(more, i), why);
    json_object_set_new(run, "inputs", inputs);
    return result;
}

status run_json_join(results *stored, const measured_names *measured, const results *added,
                     failure *why)
{
    if (run_json_differs(stored->run, added->run, "build"))
        return failure_set(why, STATUS_BAD_INPUT, "the build has changed since commit %.12s",
                           results_text(stored, "build", "commit"));
    if (run_json_differs(stored->run, added->run, "old_build"))
        return failure_set(why, STATUS_BAD_INPUT, "the build of --against has changed");
    bool is_same = run_json_same_suite(stored->run, added->run);
    suite grown;
    bool failed = is_same ? suite_copy(&grown, &added->suite, why)
                          : suite_grow(&grown, &stored->suite, measured, &added->suite, why) ||
                                join_inputs(stored->run, measured, added->run, why);
    if (failed) {
        suite_clear(&grown);
        return why->code;
    }
    suite_clear(&stored->suite);
    stored->suite = grown;
    run_json_set_suite(stored->run, &stored->suite);
    return STATUS_OK;
}
