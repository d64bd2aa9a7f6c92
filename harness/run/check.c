#include "harness/run/check.h"

#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/run/script.h"
#include "harness/support/options.h"

static status fail_at_key(failure *why, const experiment *e, const char *key)
{
    return section_locate(why, e->source, section_find(e->source, key));
}

/* The stage that a word of `strategies` or `use` is for. */
static status check_word(stage *which, const char *word, const experiment *e, const suite *s,
                         failure *why)
{
    const char *equals = strchr(word, '='), *name = equals ? equals + 1 : word;
    bool is_pipeline = strcmp(e->stage, "pipeline") == 0;
    *which = STAGE_COUNT;
    if (!equals && is_pipeline && strcmp(word, "auto") == 0)
        return STATUS_OK;
    char *stage_text =
        equals ? string_trimmed(word, (size_t)(equals - word)) : string_format("%s", e->stage);
    const strategy *chosen;
    bool is_valid =
        !stage_read(which, stage_text, why) && !strategy_read(&chosen, *which, name, why);
    flint_free(stage_text);
    if (is_valid)
        return STATUS_OK;
    const outside_program *program = suite_find_program(s, "program", name);
    if (program)
        return failure_set(why, STATUS_BAD_INPUT,
                           "the program '%s' stands alone between commas, in an experiment whose "
                           "stage is %s",
                           name, program->stage);
    if (!equals && is_pipeline)
        return failure_set(
            why, STATUS_BAD_INPUT,
            "'%s' needs its stage: write STAGE=%s, set `stage`, or declare [program %s]", name,
            name, name);
    return why->code;
}

/* Sets names[STAGE] for each word, with STAGE_COUNT for a bare auto in a pipeline. They borrow from
 * `words`. */
static status read_words(const char *names[STAGE_COUNT + 1], word_list *words, const char *text,
                         const experiment *e, const suite *s, failure *why)
{
    char *plain = choices_plain(text);
    words_split(words, plain, " ");
    flint_free(plain);
    for (slong i = 0; i < words->count; i++) {
        stage which;
        if (check_word(&which, words->items[i], e, s, why))
            return why->code;
        if (names[which])
            return failure_set(why, STATUS_BAD_INPUT,
                               "'%s' and '%s' are both for the stage %s, and only one can run; to "
                               "compare strategies, put commas between them",
                               names[which], words->items[i],
                               which < STAGE_COUNT ? stage_name(which) : e->stage);
        names[which] = words->items[i];
    }
    return STATUS_OK;
}

static status check_entrant(const entrant *who, const char *const *used, const experiment *e,
                            const suite *s, failure *why)
{
    const char *colon = strrchr(who->entry, ':'), *names[STAGE_COUNT + 1] = {0};
    word_list words = {0};
    status result = read_words(names, &words, colon ? colon + 1 : who->entry, e, s, why);
    if (!result && names[STAGE_COUNT] && words.count > 1)
        result = failure_set(
            why, STATUS_BAD_INPUT,
            "'%s' would be one strategy; to compare strategies, put commas between them",
            who->entry);
    for (stage i = 0; i < STAGE_COUNT && !result; i++)
        if (names[i] && used[i] && strcmp(names[i], "auto") == 0 && !strstr(used[i], "=auto"))
            result = failure_set(why, STATUS_BAD_INPUT,
                                 "'auto' would run %s, which `use` names; write %s=auto", used[i],
                                 stage_name(i));
    words_clear(&words);
    return result;
}

static status check_strategies(const experiment *e, const suite *s, failure *why)
{
    const char *used[STAGE_COUNT + 1] = {0};
    word_list words = {0};
    status result = STATUS_OK;
    if (read_words(used, &words, section_value(e->source, "use", ""), e, s, why))
        result = fail_at_key(why, e, "use");
    for (slong i = 0; i < words.count && !result; i++)
        if (!strchr(words.items[i], '='))
            result = section_fail(why, e->source, section_find(e->source, "use"),
                                  "expected STAGE=NAME, as in matrices=relaxed; found '%s'",
                                  words.items[i]);
    for (slong i = 0; i < e->strategies.count && !result; i++)
        if (section_find(e->source, "strategies") && !e->entrants[i].program &&
            check_entrant(e->entrants + i, used, e, s, why))
            result = fail_at_key(why, e, "strategies");
    words_clear(&words);
    return result;
}

/* A recipe's messages start with the key at fault. */
static status check_point(bool *radii_change, group g, failure *why)
{
    if (g.span->experiment->script)
        return STATUS_OK;
    word_list words = {0};
    group_words(&words, g);
    recipe r;
    status result = group_recipe(&r, &words, why);
    if (result) {
        char *key = string_trimmed(why->message, strcspn(why->message, ":"));
        fail_at_key(why, g.span->experiment, key);
        flint_free(key);
    } else {
        *radii_change |= !log_radii_equal(&r.source.radii, &r.target.radii, r.source.variables);
    }
    recipe_clear(&r);
    words_clear(&words);
    return result;
}

/* *is_idle is set, with the reason in `why`, if no trial can pass the timed stage. */
static status check_span(bool *is_idle, const trial_span *span, const suite *s, failure *why)
{
    const experiment *e = span->experiment;
    if (e->script)
        return script_check(e, why) ? why->code : check_strategies(e, s, why);
    const family *f;
    if (family_read(&f, e->family, why))
        return fail_at_key(why, e, "family");
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
        if (!family_parameter(f, a->name)) {
            family_unknown_key(f, a->name, experiment_keys, why);
            return fail_at_key(why, e, a->name);
        }
    if (check_strategies(e, s, why))
        return why->code;
    bool radii_change = false;
    /* The largest sizes come last, and are the ones that may be past a limit. */
    for (slong point = e->points - 1; point >= 0; point--)
        if (check_point(&radii_change, (group){span, 0, point}, why))
            return why->code;
    *is_idle = !radii_change && (strcmp(e->stage, stage_name(STAGE_SLOPES)) == 0 ||
                                 strcmp(e->stage, stage_name(STAGE_SATURATE)) == 0);
    if (*is_idle)
        section_fail(why, e->source, section_find(e->source, "stage"),
                     "the stage %s runs only when the radii shrink, so '%s' measures nothing; set "
                     "`radii_out` below `radii`, as in radii = 1 and radii_out = 0",
                     e->stage, e->name);
    return STATUS_OK;
}

status check_trials(const roster *p, failure *why)
{
    word_list warnings = {0};
    slong checked = 0;
    status result = STATUS_OK;
    for (const trial_span *span = p->spans; span < p->spans + p->suite->experiment_count && !result;
         span++) {
        bool is_idle = false;
        if (span->experiment->source->is_left_out)
            continue;
        checked++;
        result = check_span(&is_idle, span, p->suite, why);
        if (is_idle)
            words_append(&warnings, why->message);
    }
    if (!result && warnings.count > 0 && warnings.count == checked)
        result = failure_set(why, STATUS_BAD_INPUT, "%s", warnings.items[0]);
    for (slong i = 0; i < warnings.count && !result; i++)
        cli_warn("%s", warnings.items[i]);
    words_clear(&warnings);
    return result;
}

status check_due_points(const outcome_table *outcomes, failure *why)
{
    const roster *p = outcomes->roster;
    status result = STATUS_OK;
    for (const trial_span *span = p->spans; span < p->spans + p->suite->experiment_count; span++)
        for (slong point = 0; point < span->experiment->points && !result; point++) {
            bool is_due = false, unused = false;
            for (slong k = 0; k < span->rounds * span->lanes && !is_due; k++)
                is_due = outcomes_is_due(
                    outcomes, group_trial((group){span, k / span->lanes, point}, k % span->lanes));
            if (is_due)
                result = check_point(&unused, (group){span, 0, point}, why);
        }
    return result;
}

void check_programs(const suite *s)
{
    for (const outside_program *p = s->programs; p < s->programs + s->program_count; p++) {
        if (!suite_runs_program(s, p) || program_is_installed(p))
            continue;
        cli_warn(p->is_optional ? "skipping the %s '%s', since %s is not installed"
                                : "the %s '%s' will crash, since %s is not found or not executable",
                 p->source->kind, p->name, program_missing(p));
    }
}
