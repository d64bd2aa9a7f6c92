#include "algorithms/text/points.h"
#include "algorithms/text/suggest.h"
#include "harness/commands/commands.h"
#include "harness/commands/question.h"
#include "harness/report/valuation_plot.h"
#include "harness/support/files.h"
#include "harness/support/options.h"

static int answer_points(const char *path, question_flags flags, const char *plot)
{
    failure why;
    points_format format = POINTS_TABLE;
    if (flags.format && points_format_read(&format, flags.format, &why)) {
        failure_locate(&why, "--format");
        return cli_fail(&why);
    }
    if (plot && valuation_plot_check(plot, &why)) {
        failure_locate(&why, "--plot");
        return cli_fail(&why);
    }
    flags.format = NULL;
    question q;
    locus found = {0};
    status code = question_read(&q, path, &flags, &why);
    if (!code && request_points(&found, q.problem, &q.request, &why))
        code = failure_locate(&why, "%s", file_name(path));
    slong wanted = q.request.options.precision, proved = wanted;
    char *text = code ? NULL : locus_text(&found, format);
    question_clear(&q);
    if (text && found.space) {
        for (slong k = 0; k < found.ball_count; k++)
            proved = FLINT_MIN(proved, found.balls[k].precision);
        answer_print(text, found.space, FLINT_MAX(proved, 0), wanted);
        if (plot && valuation_plot(plot, &found, &why))
            code = failure_locate(&why, "--plot");
    }
    locus_clear(&found);
    return code ? cli_fail(&why) : 0;
}

int command_points(int argc, char **argv)
{
    question_flags given = {0};
    const char *plot = NULL;
    const cli_flag flags[] = {
        FLAGS_QUESTION_IN(&given, "table or json (default: table)"),
        {"--plot", "FILE", "draw the valuations in an .svg, .png or .pdf file", .value = &plot},
        {0},
    };
    const cli_usage usage = {
        "FILE",
        1,
        1,
        "Prints where the points of a zero-dimensional ideal are in a polydisc: the simple\n"
        "rational points with their proved digits, the clusters that the digits do not part, and\n"
        "the valuations of all points over the algebraic closure. More inexact equations than\n"
        "variables give candidates: balls that hold every rational point, and at most so many "
        "each.\n"
        "For exact input, --log-radii inf gives all points, and at finite ones the result says "
        "how\n"
        "many lie outside if that is known. --order has no effect here.",
        flags,
        "tatebench points system.tate --prec 30\n"
        "tatebench points system.ms --field 7 --log-radii 2 --plot valuations.svg\n"
        "tatebench points system.tate --log-radii inf --format json"};
    int early = cli_parse(&argc, argv, &usage);
    return early != CLI_PROCEED ? early : answer_points(argv[1], given, plot);
}
