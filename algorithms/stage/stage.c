#include "algorithms/stage/stage.h"

static const char *const stage_names[STAGE_COUNT] = {"basis",  "interreduce", "matrices",
                                                     "slopes", "saturate",    "lift"};

const char *stage_name(stage which)
{
    return stage_names[which];
}

const strategy *strategy_find(stage which, const char *name)
{
    for (slong i = 0; i < strategy_count; i++)
        if (strategy_table[i].stage == which && strcmp(strategy_table[i].name, name) == 0)
            return strategy_table + i;
    return NULL;
}
