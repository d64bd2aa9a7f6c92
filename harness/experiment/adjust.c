#include "harness/experiment/adjust.h"

#include <glob.h>
#include <unistd.h>

#include "algorithms/text/decode.h"
#include "algorithms/text/suggest.h"
#include "generators/recipe.h"
#include "harness/experiment/spelling.h"
#include "harness/support/files.h"

static bool is_experiment(const section *part)
{
    return strcmp(part->kind, "experiment") == 0;
}

static status leave_out_others(suite *s, const adjustments *asked, failure *why)
{
    word_list picked = {0}, known = {0};
    for (int i = 0; i < asked->only_count; i++)
        words_split(&picked, asked->only[i], ",");
    for (section *part = s->sections.items; part < s->sections.items + s->sections.count; part++)
        if (is_experiment(part)) {
            words_append(&known, part->name);
            part->is_left_out = words_find(&picked, part->name) < 0;
        }
    status result = STATUS_OK;
    if (picked.count == 0)
        result = failure_set(why, STATUS_BAD_INPUT, "name at least one experiment");
    for (slong i = 0; i < picked.count && !result; i++)
        if (words_find(&known, picked.items[i]) < 0)
            result = failure_unknown(why, "experiment", picked.items[i],
                                     (const char *const *)known.items, known.count);
    words_clear(&picked);
    words_clear(&known);
    return result ? failure_locate(why, "--only") : STATUS_OK;
}

static status set_key(section *part, const char *text, failure *why)
{
    size_t length = strcspn(text, "=");
    char *key = section_plain_key(text, length);
    const setting *before = section_find(part, key);
    status result = STATUS_OK;
    if (!text[length] || !*key || *key == '#') {
        result = failure_set(why, STATUS_BAD_INPUT, "--set: expected KEY=VALUE, not '%s'", text);
    } else if (before && before->line == 0) {
        result = failure_set(why, STATUS_BAD_INPUT,
                             "--set: %s is given twice; list its values with commas", key);
    } else {
        char *value = NULL;
        const char *typed = text + length + 1;
        if (!(result = text_decode(&value, typed, strlen(typed), "--set", why))) {
            char *trimmed = string_trimmed(value, strlen(value));
            section_set(part, key, trimmed);
            ((setting *)section_find(part, key))->line = 0;
            flint_free(trimmed);
        }
        flint_free(value);
    }
    flint_free(key);
    return result;
}

/* run.json will hold the name. */
static bool is_utf8(const char *text)
{
    char *decoded;
    failure why;
    bool same = !text_decode(&decoded, text, strlen(text), "", &why) && strcmp(decoded, text) == 0;
    flint_free(decoded);
    return same;
}

/* Appends the files that match, as seen from the experiment's file. */
static status add_matches(word_list *out, const char *pattern, const section *part, failure *why)
{
    char *folder = path_beside(*pattern == '/' ? "" : part->file, ""), *escaped = NULL;
    for (const char *c = folder; *c; c++)
        text_append(&escaped, "", "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    string_append(&escaped, "", pattern);
    glob_t found = {0};
    (void)glob(escaped, GLOB_MARK, NULL, &found); /* what cannot be read has no match */
    slong files = 0;
    status result = STATUS_OK;
    for (size_t i = 0; i < found.gl_pathc && !result; i++) {
        const char *path = found.gl_pathv[i] + strlen(folder);
        if (path[strlen(path) - 1] == '/')
            continue;
        files++;
        if (strchr(path, ',') || !is_utf8(path))
            result = section_fail(why, part, section_find(part, "path"),
                                  "path: rename %s; a name must be UTF-8, without a comma", path);
        else if (words_find(out, path) < 0)
            words_append(out, path);
    }
    if (files == 0)
        result = section_fail(why, part, section_find(part, "path"), "path: no file matches %s%s",
                              folder, pattern);
    globfree(&found);
    flint_free(escaped);
    flint_free(folder);
    return result;
}

static status expand_patterns(section *part, failure *why)
{
    const char *value = section_value(part, "path", "");
    if (!strpbrk(value, "*?["))
        return STATUS_OK;
    word_list pieces = {0}, paths = {0};
    words_split(&pieces, value, ",");
    status result = STATUS_OK;
    for (slong i = 0; i < pieces.count && !result; i++) {
        char *literal = path_beside(part->file, pieces.items[i]);
        if (strpbrk(pieces.items[i], "*?[") && access(literal, F_OK) != 0)
            result = add_matches(&paths, pieces.items[i], part, why);
        else if (words_find(&paths, pieces.items[i]) < 0)
            words_append(&paths, pieces.items[i]);
        flint_free(literal);
    }
    if (!result)
        section_set_list(part, "path", &paths);
    words_clear(&pieces);
    words_clear(&paths);
    return result;
}

/* Ids digest the text of the family and of the values. */
static void respell(const experiment *e)
{
    section *part = (section *)e->source;
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++) {
        if (e->script && words_find(&e->script->parameters, a->name) >= 0)
            continue;
        word_list usual = {0};
        bool differs = false;
        for (slong i = 0; i < a->values.count; i++) {
            words_take(&usual, spelling_usual(a->name, a->values.items[i]));
            differs |= strcmp(usual.items[i], a->values.items[i]) != 0;
        }
        if (differs)
            section_set_list(part, a->name, &usual);
        words_clear(&usual);
    }
    const family *f;
    failure unused;
    const char *name = e->script                             ? e->script->name
                       : family_read(&f, e->family, &unused) ? e->family
                                                             : f->name;
    if (strcmp(name, e->family) != 0)
        section_set(part, "family", name);
}

status suite_load_adjusted(suite *out, const char *name, const adjustments *asked, failure *why)
{
    if (suite_load_sections(out, name, why) ||
        (asked->only_count > 0 && leave_out_others(out, asked, why)))
        return why->code;
    for (slong k = 0; k < out->sections.count; k++) {
        section *part = out->sections.items + k;
        if (!is_experiment(part) || part->is_left_out)
            continue;
        for (int i = 0; i < asked->setting_count; i++)
            if (set_key(part, asked->settings[i], why))
                return why->code;
        if (expand_patterns(part, why))
            return why->code;
    }
    if (suite_interpret(out, why))
        return why->code;
    for (slong i = 0; i < out->experiment_count; i++)
        respell(out->experiments + i);
    for (const outside_program *p = out->programs; p < out->programs + out->program_count; p++) {
        if (p->is_optional && !program_is_installed(p))
            continue;
        char *version = suite_runs_program(out, p) ? program_version(p) : NULL;
        if (version)
            section_set((section *)p->source, KEY_PROGRAM_VERSION, version);
        flint_free(version);
        char *digest = program_digest(p);
        section_set((section *)p->source, KEY_PROGRAM_DIGEST, digest);
        flint_free(digest);
    }
    return suite_interpret(out, why);
}
