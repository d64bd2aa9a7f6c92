#include "algorithms/text/suggest.h"
#include "harness/commands/commands.h"
#include "harness/commands/question.h"
#include "harness/support/files.h"
#include "harness/support/options.h"

static int answer_forms(const char *path, const char *const *polynomials, slong count,
                        const question_flags *flags)
{
    failure why;
    question q;
    reduction r = {0};
    status code = question_read(&q, path, flags, &why);
    if (!code && request_reduce(&r, q.problem, polynomials, count, &q.request, &why))
        code = failure_locate(&why, "%s", file_name(path));
    slong wanted = q.request.options.precision;
    char *text = code ? NULL : reduction_text(&r, q.format);
    question_clear(&q);
    if (text && r.forms) {
        for (slong i = 0; i < count && wanted > 0; i++)
            if (r.precisions[i] < wanted)
                cli_warn("form %ld is proved only up to an error of valuation %ld, not %ld", i + 1,
                         r.precisions[i], wanted);
        answer_print(text, r.forms, 0, 0);
    }
    reduction_clear(&r);
    return code ? cli_fail(&why) : 0;
}

int command_reduce(int argc, char **argv)
{
    question_flags given = {0};
    const cli_flag flags[] = {FLAGS_QUESTION(&given), {0}};
    const cli_usage usage = {
        "FILE POLYNOMIAL...",
        2,
        -1,
        "Prints the normal form of each polynomial modulo the ideal of FILE, up to an error of\n"
        "Gauss valuation --prec. A member of the ideal gives 0. Put -- before a polynomial that\n"
        "looks like a flag, as -x does.",
        flags,
        "tatebench reduce system.tate 'x^5*y - 1/8' 'y^9' --prec 40\n"
        "tatebench reduce curve.tate 'x*y*z' --order lex --format json"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    return answer_forms(argv[1], (const char *const *)argv + 2, argc - 2, &given);
}
