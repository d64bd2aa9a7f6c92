#include "algorithms/text/write.h"
#include "generators/recipe.h"
#include "harness/commands/commands.h"
#include "harness/support/options.h"

static const cli_usage usage = {
    .operands = "FAMILY [KEY=VALUE]...",
    .least = 1,
    .most = -1,
    .about = "Prints an instance of a family as a problem file, the same on every machine.\n"
             "`tatebench list` shows the families and their keys. The `instance` column of\n"
             "trials.csv holds the arguments that print a trial's instance.",
    .examples = "tatebench generate katsura variables=4 p=2\n"
                "tatebench generate random variables=2 degree=4 prec=50 seed=3\n"
                "tatebench generate points delta=12 kept=5 | tatebench solve - --order lex\n"
                "tatebench generate random field=laurent p=5 radii=1 radii_out=0 extra=2",
};

int command_generate(int argc, char **argv)
{
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    recipe r;
    problem *instance = NULL;
    failure why;
    bool failed = recipe_read(&r, argv[1], (const char *const *)argv + 2, argc - 2, &why) ||
                  recipe_make(&instance, &r, &why);
    if (!failed) {
        char *text = problem_text(instance);
        fputs(text, stdout);
        flint_free(text);
    }
    problem_free(instance);
    recipe_clear(&r);
    return failed ? cli_fail(&why) : 0;
}
