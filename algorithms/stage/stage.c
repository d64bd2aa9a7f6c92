#include "algorithms/stage/stage.h"

static const char *const stage_names[STAGE_COUNT] = {"basis",  "interreduce", "matrices",
                                                     "slopes", "saturate",    "lift"};

const char *stage_name(stage which)
{
    return stage_names[which];
}

bool stage_from_name(stage *out, const char *name)
{
    for (stage which = 0; which < STAGE_COUNT; which++)
        if (strcmp(name, stage_names[which]) == 0) {
            *out = which;
            return true;
        }
    return false;
}

const strategy *strategy_find(stage which, const char *name)
{
    for (slong i = 0; i < strategy_count; i++)
        if (strategy_table[i].stage == which && strcmp(strategy_table[i].name, name) == 0)
            return strategy_table + i;
    return NULL;
}
