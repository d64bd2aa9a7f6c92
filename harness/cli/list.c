#include "algorithms/stage/stage.h"
#include "harness/cli/commands.h"
#include "harness/cli/options.h"

static void list_strategies(void)
{
    printf("Strategies, for solve --use STAGE=NAME; every stage also takes auto:\n");
    for (stage which = 0; which < STAGE_COUNT; which++)
        for (const strategy *s = strategy_table; s < strategy_table + strategy_count; s++)
            if (s->stage == which)
                printf("  %s=%-*s %s\n", stage_name(which), 23 - (int)strlen(stage_name(which)),
                       s->name, s->summary);
}

int command_list(int argc, char **argv)
{
    const cli_usage usage = {.about = "Lists the strategies, the families and the experiments.",
                             .examples = "tatebench list"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    list_strategies();
    return 0;
}
