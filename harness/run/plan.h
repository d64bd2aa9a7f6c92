/* The trials of a suite, numbered from 0.
 *
 * A round is one repeat of one seed. A group is one round at one point of a sweep. Its trials, one
 * for each lane, differ only in strategy and build, and run one after another on the same cores. */
#pragma once

#include "generators/recipe.h"
#include "harness/experiment/experiment.h"

/* The trials of one experiment. */
typedef struct {
    const experiment *experiment;
    slong rounds, lanes;
    slong first_trial;
    slong first_series; /* a series is one lane at one point, over all rounds */
} block;

typedef struct {
    const block *block;
    slong round, point;
} group;

typedef struct {
    const suite *suite;
    slong builds; /* 2 if an old build is interleaved: it has the odd lanes */
    block *blocks;
    slong trials, series;
    word_list header; /* of trials.csv */

    uint64_t *ids; /* of each trial */
    int32_t *slots;
    size_t slot_mask;
} plan;

void plan_init(plan *p, const suite *s, slong builds);
void plan_clear(plan *p);

/* Checks the family, the strategies and every point of each experiment. */
status plan_check(const plan *p, failure *why);

/* The trial with these cells in the columns `trial` and `build`, or -1. */
slong plan_find(const plan *p, const char *id, const char *build);
group plan_group_of(slong *lane, const plan *p, slong trial);
const char *plan_build_name(const plan *p, slong lane);

static inline slong group_trial(group g, slong lane)
{
    const block *b = g.block;
    return b->first_trial + (g.round * b->experiment->points + g.point) * b->lanes + lane;
}

static inline slong group_seed(group g)
{
    return g.block->experiment->seed + g.round / g.block->experiment->repeats;
}

static inline slong group_repeat(group g)
{
    return g.round % g.block->experiment->repeats;
}

uint64_t group_id(group g);
/* Appends the arguments of `generate`: the family, and words KEY=VALUE. */
void group_words(word_list *out, group g);
/* Reads the recipe of such words, which it borrows. */
status group_recipe(recipe *out, const word_list *words, failure *why);
