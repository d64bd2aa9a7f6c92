#include "harness/run/plan.h"

#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/table/columns.h"
#include "harness/trial/digest.h"

/* The last axis varies fastest. */
static const char *value_at(const experiment *e, slong point, slong which)
{
    for (slong i = e->axis_count - 1; i > which; i--)
        point /= e->axes[i].values.count;
    return e->axes[which].values.items[point % e->axes[which].values.count];
}

/* A sum over the axes, so that their order in the file does not matter. */
static uint64_t point_id(const experiment *e, slong point)
{
    uint64_t id = digest_text(digest_text(digest_text(e->threads, e->name), e->family), e->stage);
    for (slong i = 0; i < e->axis_count; i++)
        id += digest_text(digest_text(0, e->axes[i].name), value_at(e, point, i));
    return id;
}

static uint64_t round_id(uint64_t point, group g)
{
    return digest_word(digest_word(point, (uint64_t)group_seed(g)), (uint64_t)group_repeat(g));
}

uint64_t group_id(group g)
{
    return round_id(point_id(g.block->experiment, g.point), g);
}

void group_words(word_list *out, group g)
{
    const experiment *e = g.block->experiment;
    words_append(out, e->family);
    for (slong i = 0; i < e->axis_count; i++) {
        const char *name = e->axes[i].name, *value = value_at(e, g.point, i);
        char *path = strcmp(name, "path") == 0 ? path_beside(e->source->file, value) : NULL;
        words_take(out, string_format("%s=%s", name, path ? path : value));
        flint_free(path);
    }
    words_take(out, string_format("seed=%ld", group_seed(g)));
}

status group_recipe(recipe *out, const word_list *words, failure *why)
{
    return recipe_read(out, words->items[0], (const char *const *)words->items + 1,
                       words->count - 1, why);
}

/* The slot of an id: it holds 1 + the first trial that has it, or 0. */
static int32_t *slot_of(const plan *p, uint64_t id)
{
    size_t at = id & p->slot_mask;
    while (p->slots[at] && p->ids[p->slots[at] - 1] != id)
        at = (at + 1) & p->slot_mask;
    return p->slots + at;
}

static void number_trials(plan *p, const block *b)
{
    const experiment *e = b->experiment;
    uint64_t *lane_ids = array_new(b->lanes, sizeof *lane_ids);
    for (slong lane = 0; lane < b->lanes; lane++)
        lane_ids[lane] = digest_text(digest_text(0, e->strategies.items[lane / p->builds]),
                                     e->choices.items[lane / p->builds]);
    for (group g = {b, 0, 0}; g.point < e->points; g.point++) {
        uint64_t point = point_id(e, g.point);
        for (g.round = 0; g.round < b->rounds; g.round++)
            for (slong lane = 0; lane < b->lanes; lane++) {
                slong trial = group_trial(g, lane);
                p->ids[trial] = digest_word(round_id(point, g), lane_ids[lane]);
                if (lane % p->builds == 0)
                    *slot_of(p, p->ids[trial]) = (int32_t)trial + 1;
            }
    }
    flint_free(lane_ids);
}

/* The note comes last, so that a row cut short in its last cell has lost no measurement. */
static void make_header(plan *p)
{
    for (trial_column column = 0; column < COLUMN_NOTE; column++)
        words_append(&p->header, column_name(column));
    for (slong i = 0; i < p->suite->experiment_count; i++) {
        const experiment *e = p->suite->experiments + i;
        for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
            if (words_find(&p->header, a->name) < 0)
                words_append(&p->header, a->name);
    }
    words_append(&p->header, column_name(COLUMN_NOTE));
}

void plan_init(plan *p, const suite *s, slong builds)
{
    *p = (plan){.suite = s, .builds = builds};
    p->blocks = array_new(s->experiment_count, sizeof *p->blocks);
    for (slong i = 0; i < s->experiment_count; i++) {
        const experiment *e = s->experiments + i;
        block b = {e, e->instances * e->repeats, e->strategies.count * builds, p->trials,
                   p->series};
        p->blocks[i] = b;
        p->trials += b.rounds * e->points * b.lanes;
        p->series += e->points * b.lanes;
    }
    while (p->slot_mask < 2 * (size_t)p->trials)
        p->slot_mask = 2 * p->slot_mask + 1;
    p->slots = array_new((slong)p->slot_mask + 1, sizeof *p->slots);
    p->ids = array_new(p->trials, sizeof *p->ids);
    for (slong i = 0; i < s->experiment_count; i++)
        number_trials(p, p->blocks + i);
    make_header(p);
}

void plan_clear(plan *p)
{
    flint_free(p->blocks);
    flint_free(p->ids);
    flint_free(p->slots);
    words_clear(&p->header);
    *p = (plan){0};
}

const char *plan_build_name(const plan *p, slong lane)
{
    if (p->builds == 1)
        return "";
    return lane % 2 ? "old" : "new";
}

slong plan_find(const plan *p, const char *id, const char *build)
{
    uint64_t value;
    slong first = digest_read(&value, id) ? *slot_of(p, value) - 1 : -1;
    for (slong lane = 0; lane < p->builds && first >= 0; lane++)
        if (strcmp(build, plan_build_name(p, lane)) == 0)
            return first + lane;
    return -1;
}

group plan_group_of(slong *lane, const plan *p, slong trial)
{
    slong low = 0, high = p->suite->experiment_count - 1;
    while (low < high) {
        slong middle = (low + high + 1) / 2;
        if (p->blocks[middle].first_trial <= trial)
            low = middle;
        else
            high = middle - 1;
    }
    const block *b = p->blocks + low;
    slong index = (trial - b->first_trial) / b->lanes;
    *lane = (trial - b->first_trial) % b->lanes;
    return (group){b, index / b->experiment->points, index % b->experiment->points};
}

static status fail_at_key(failure *why, const experiment *e, const char *key)
{
    const setting *at = section_find(e->source, key);
    return failure_locate(why, "%s:%ld", e->source->file, at ? at->line : e->source->line);
}

static status check_choices(const experiment *e, const char *choices, failure *why)
{
    const strategy *chosen[STAGE_COUNT] = {0};
    word_list words = {0};
    words_split(&words, choices, " ");
    status result = STATUS_OK;
    if (words.count > (slong)2 * STAGE_COUNT)
        result = section_fail(why, e->source, NULL, "a strategy names a stage too often");
    for (slong i = 0; i < words.count && !result; i++) {
        const char *word = words.items[i], *name = word + strcspn(word, "=") + 1;
        if (strncmp(word, "pipeline=", strlen("pipeline=")) == 0)
            result =
                failure_set(why, STATUS_BAD_INPUT,
                            "'%s' needs its stage: write STAGE=%s, or set `stage`", name, name);
        else
            result = strategy_choice_read(chosen, word, why);
        if (result)
            fail_at_key(why, e,
                        strcasestr(section_value(e->source, "use", ""), name) ? "use"
                                                                              : "strategies");
    }
    words_clear(&words);
    return result;
}

/* A recipe's messages start with the key at fault. */
static status check_point(group g, failure *why)
{
    word_list words = {0};
    group_words(&words, g);
    recipe r;
    status result = group_recipe(&r, &words, why);
    if (result) {
        char *key = string_trimmed(why->message, strcspn(why->message, ":"));
        fail_at_key(why, g.block->experiment, key);
        flint_free(key);
    }
    recipe_clear(&r);
    words_clear(&words);
    return result;
}

static status check_block(const block *b, failure *why)
{
    const experiment *e = b->experiment;
    const family *f;
    if (family_read(&f, e->family, why))
        return fail_at_key(why, e, "family");
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
        if (!family_parameter(f, a->name)) {
            family_unknown_key(f, a->name, experiment_keys, why);
            return fail_at_key(why, e, a->name);
        }
    for (slong i = 0; i < e->choices.count; i++)
        if (check_choices(e, e->choices.items[i], why))
            return why->code;
    /* The largest sizes come last, and are the ones that may be past a limit. */
    for (slong point = e->points - 1; point >= 0; point--)
        if (check_point((group){b, 0, point}, why))
            return why->code;
    return STATUS_OK;
}

status plan_check(const plan *p, failure *why)
{
    for (slong i = 0; i < p->suite->experiment_count; i++)
        if (check_block(p->blocks + i, why))
            return why->code;
    return STATUS_OK;
}
