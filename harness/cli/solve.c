#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "algorithms/text/write.h"
#include "harness/cli/commands.h"
#include "harness/cli/files.h"
#include "harness/cli/flags.h"
#include "harness/cli/options.h"

enum { MOST_CHOICES = 64 };

typedef struct {
    const char *field, *radii, *order, *precision, *threads, *format;
    const char *choices[MOST_CHOICES];
    int choice_count;
} solve_flags;

typedef struct {
    solve_options options; /* points to the next two */
    log_radii radii;
    monomial_order order;
    result_format format;
} request;

/* All but the radii, which need the problem's number of variables. */
static status read_flags(request *r, const solve_flags *flags, failure *why)
{
    if (flags->order) {
        if (order_read(&r->order, flags->order, why))
            return failure_locate(why, "--order");
        r->options.order = &r->order;
    }
    if (flags->precision && precision_read(&r->options.precision, flags->precision, why))
        return failure_locate(why, "--prec");
    if (result_format_read(&r->format, flags->format, why))
        return failure_locate(why, "--format");
    for (int i = 0; i < flags->choice_count; i++)
        if (strategy_choice_read(r->options.chosen, flags->choices[i], why))
            return failure_locate(why, "--use");
    return flag_threads(&r->options.threads, flags->threads, why);
}

static status solve_and_print(const problem *P, const request *r, const char *path, failure *why)
{
    solution s;
    status code = solve(&s, P, &r->options, why);
    if (code) {
        failure_locate(why, "%s", file_name(path));
    } else {
        const ideal *basis = &s.basis->ideal;
        if (basis->assumed)
            cli_warn(ASSUMED_WARNING);
        if (basis->precision < r->options.precision)
            cli_warn("the input proves only %ld of the %ld digits asked for", basis->precision,
                     r->options.precision);
        char *text = solution_text(&s, r->format);
        (void)fputs(text, stdout);
        flint_free(text);
    }
    solution_clear(&s);
    return code;
}

static status solve_file(const char *path, const solve_flags *flags, failure *why)
{
    request r = {0};
    problem *P = NULL;
    status code = read_flags(&r, flags, why);
    code = code ? code : flag_problem(&P, path, flags->field, why);
    if (!code && flags->radii) {
        r.options.radii = &r.radii;
        if (log_radii_read(&r.radii, flags->radii, P->ideal.algebra.variables, why))
            code = failure_locate(why, "--log-radii");
    }
    code = code ? code : solve_and_print(P, &r, path, why);
    problem_free(P);
    return code;
}

int command_solve(int argc, char **argv)
{
    solve_flags given = {.format = "tate"};
    const cli_flag flags[] = {
        {"--log-radii", "U", "one each or one for all (default: the file's, or 0 for inf)",
         .value = &given.radii},
        {"--order", "O", "lex, deglex or degrevlex (default: the file's)", .value = &given.order},
        {"--prec", "N", "digits wanted (default: the file's, or 20 if it is exact)",
         .value = &given.precision},
        {"--use", "STAGE=NAME", "a strategy from 'tatebench list'; may be repeated", given.choices,
         &given.choice_count, MOST_CHOICES},
        {"--format", "F", "tate, json or sage (default: tate)", .value = &given.format},
        FLAG_FIELD(&given.field),
        FLAG_THREADS(&given.threads),
        {0},
    };
    const cli_usage usage = {
        "FILE",
        1,
        1,
        "Prints the reduced monic Groebner basis of an ideal on a polydisc. FILE is a .tate or\n"
        "an .ms file, or - for standard input.",
        flags,
        "tatebench solve system.tate --log-radii 1/2,0 --order lex --prec 50\n"
        "tatebench solve system.ms --field 'Qp(7)' --format json\n"
        "tatebench generate katsura | tatebench solve - --use matrices=relaxed"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    failure why;
    return solve_file(argv[1], &given, &why) ? cli_fail(&why) : 0;
}
