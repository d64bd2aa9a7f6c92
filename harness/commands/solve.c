#include "harness/commands/commands.h"
#include "harness/commands/question.h"
#include "harness/support/options.h"

int command_solve(int argc, char **argv)
{
    question_flags given = {0};
    const cli_flag flags[] = {
        {"--eliminate", "LIST", "give the basis in the other variables alone",
         .value = &given.eliminated},
        FLAGS_QUESTION(&given),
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
        "tatebench solve system.tate --eliminate y,z\n"
        "tatebench generate katsura | tatebench solve - --use matrices=relaxed"};
    int early = cli_parse(&argc, argv, &usage);
    if (early != CLI_PROCEED)
        return early;
    return answer_basis(argv[1], &given, (basis_form){0});
}
