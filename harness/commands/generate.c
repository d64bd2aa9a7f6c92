#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "algorithms/text/write.h"
#include "generators/recipe.h"
#include "harness/commands/commands.h"
#include "harness/support/options.h"

static const cli_usage about = {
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
    const char *format = "tate";
    const cli_flag flags[] = {
        {"--format", "F", "tate, or ms for msolve (default: tate)", .value = &format}, {0}};
    cli_usage usage = about;
    usage.flags = flags;
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    failure why;
    slong is_msolve = 0;
    if (choice_read(&is_msolve, format, "format", (const char *[]){"tate", "ms"}, 2, &why)) {
        failure_locate(&why, "--format");
        return cli_fail(&why);
    }
    recipe r;
    problem *instance = NULL;
    char *text = NULL;
    bool failed = recipe_read(&r, argv[1], (const char *const *)argv + 2, argc - 2, &why) ||
                  recipe_make(&instance, &r, &why) ||
                  (is_msolve && problem_msolve_text(&text, instance, &why));
    if (!failed) {
        text = text ? text : problem_text(instance);
        fputs(text, stdout);
        flint_free(text);
    }
    problem_free(instance);
    recipe_clear(&r);
    return failed ? cli_fail(&why) : 0;
}
