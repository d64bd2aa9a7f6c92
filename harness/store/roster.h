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
    slong first_track; /* a track is one lane at one point, over all rounds */
} trial_span;

typedef struct {
    const trial_span *span;
    slong round, point;
} group;

typedef struct {
    const suite *suite;
    slong builds; /* 2 if an old build is interleaved: it has the odd lanes */
    trial_span *spans;
    slong trials, tracks;
    word_list header; /* of trials.csv */

    bool *is_asked; /* of each trial: the present command is to run it, unless it is done */
    uint64_t *ids;  /* of each trial */
    int32_t *slots;
    size_t slot_mask;
} roster;

void roster_init(roster *p, const suite *s, slong builds);
/* Fills in `is_asked`, for a roster of `asked` or of a suite that grew from it. */
void roster_ask(roster *p, const suite *asked);
void roster_clear(roster *p);

/* The trial with these cells in the columns `trial` and `build`, or -1. */
slong roster_find(const roster *p, const char *id, const char *build);
group roster_group_of(slong *lane, const roster *p, slong trial);
const char *roster_build_name(const roster *p, slong lane);

/* One past its last trial. */
static inline slong span_end(const trial_span *span)
{
    return span->first_trial + span->rounds * span->experiment->points * span->lanes;
}

static inline slong group_trial(group g, slong lane)
{
    const trial_span *span = g.span;
    return span->first_trial + (g.round * span->experiment->points + g.point) * span->lanes + lane;
}

static inline slong group_seed(group g)
{
    return g.span->experiment->seed + g.round / g.span->experiment->repeats;
}

static inline slong group_repeat(group g)
{
    return g.round % g.span->experiment->repeats;
}

/* Whether the instructions of its strategies are counted. Those of outside programs never are. */
static inline bool group_is_counted(group g)
{
    counted_trials which = g.span->experiment->counted;
    return which == COUNT_ALL || (which == COUNT_FIRST && g.round == 0);
}

static inline const entrant *lane_entrant(const roster *p, const trial_span *span, slong lane)
{
    return span->experiment->entrants + lane / p->builds;
}

const char *group_value(group g, slong axis_number);
uint64_t group_id(group g);
/* Appends the arguments of `generate`: the family, and words KEY=VALUE. */
void group_words(word_list *out, group g);
/* Reads the recipe of such words, which it borrows. */
status group_recipe(recipe *out, const word_list *words, failure *why);
