/* Text as other solvers print it. */
#include "tests/text/texts.h"

static void reads_lists_and_equations(void **state)
{
    (void)state;
    static const char *const forms[] = {
        "(x^2 - 1/2*y, y^2 - 123456)",
        "{x^2 == y/2, y^2 == 123456}",
        "[x^2 - y/2, y^2 - 123456]:",
        "F := [x^2 = y/2, -123456 = -y^2];",
        "<x^2 - y/2, y^2 - 123456>",
        "ideal (x^{2} - (1/2)*y, y^2 - 123456)",
        "I = Ideal([x^2 - 1//2*y, y^2 - 123456])",
        "Ideal (x2-1/2y, y2-123456) of Multivariate Polynomial Ring in x, y over\nRational Field",
        "x^2 - y/2; // first\n// second\n(y^2 - 123456);",
        "(x)*(x) - y/2, (y^2 - 123\\\n    45\\ \n6):",
        "# no continuation \\\nx^2 - y/2, y^2 - 123456",
        "ideal i = x2-1/2y, y2-123456;",
        "_[1]=x2-1/2y\n_[2]=y2-123456",
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        char *text = test_format(Q7 "%s", forms[i]);
        assert_reads_as(text, "s\nx^2 - 1/2*y,\ny^2 - 123456\n");
        free(text);
    }
    assert_reads_as(Q7 "x - y:", "s\nx - y\n");
    assert_reads_as(Q7 "(x = 1)", "s\nx - 1\n");
    assert_reads_as(Q7 "-3x2y+xy12-2/3yx", "s\nx*y^12 - 3*x^2*y - 2/3*x*y\n");
    assert_reads_as(F5 "2t3x-y", "s\n(2*t^3)*x + (4*t^0)*y\n");
    assert_reads_as("field: Qp(7)\nvariables: ideal, y\n(ideal, y)", "s\nideal,\ny\n");
    assert_warns(Q7 "x^2 + y2", "f:3:7: digits after a variable", "x^2 + y^2");
}

static void reads_indexed_names(void **state)
{
    (void)state;
    assert_reads_as("field: Qp(7)\nvariables: x(1)(2), x(1), _x[1, 2], x_{10}, x_(1,-1), x\n"
                    "x(1)(2)*x(1)^2*_x[1,2] + x_{10}*x_(1, -1)*x",
                    "s\nx(1)(2)*x(1)^2*_x[1,2] + x_{10}*x_(1,-1)*x\n");
    const field k = {.kind = FIELD_PADIC, .p = {7}};
    const char *file = "_x[1], x(2)\n0\n_x[1]^2-x(2)\n";
    char *text = normal_text(file, strlen(file), &k);
    assert_contains(text, "variables: _x[1], x(2)\n");
    flint_free(text);
}

static void refuses_what_could_mean_two_things(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {Q7 "3x^2", "Singular reads 3x^2 as (3*x)^2"},
        {Q7 "xy^2", "write each '*'"},
        {Q7 "x/2y", "found 'y'"},
        {Q7 "x1 + x2", "unknown variable 'x1'"},
        {"field: Qp(7)\nvariables: x, x2\n3x2", "found 'x2'"},
        {Q7 "x(1)", "unknown variable 'x(1)'"},
        {Q7 "1/2//3", "needs brackets"},
        {Q7 "x // y", "exact constant"},
        {Q7 "x = y = 1", "found '='"},
        {Q7 "[(x = y)*2]", "found '*'"},
        {Q7 "x: y", "unknown key"},
        {Q7 "[x]: y", "nothing after the list"},
        {Q7 "{x, y]", "'}'"},
        {Q7 "z = x", "unknown variable 'z'"},
        {"field: Qp(7)\nvariables: x[2], x[3]\nx[1]=x[2]", "unknown variable 'x[1]'"},
        {Q7 "x + 1\\\n2,\ny + z", "f:5:5:"},
        {Q7 "Ideal (x) of Multivariate Polynomial Ring in x, y over Finite Field of size 7",
         "not in Qp(7)"},
        {Q7 "Ideal (x) of Multivariate Polynomial Ring in x, y over 73-adic Field", "not in Qp(7)"},
        {Q7 "Ideal (x) of Quotient of Multivariate Polynomial Ring in x, y", "only an ideal of"},
        {Q7 "Ideal (x) of Multivariate Polynomial Ring in x, y over Rational Field\nx - 1",
         "nothing after the list"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_refused(pairs[i][0], STATUS_BAD_INPUT, pairs[i][1]);
}

static void assert_reordered(const char *text, const char *variables, const char *part)
{
    problem *P = NULL;
    failure why;
    read_options options = {.variables = variables};
    char *got = problem_read(&P, text, strlen(text), &options, &why) ? NULL : problem_text(P);
    assert_contains(got ? got : why.message, part);
    flint_free(got);
    problem_free(P);
}

static void variables_move_with_their_radii(void **state)
{
    (void)state;
    assert_reordered(Q7 "log-radii: 1/2, 0\norder: lex\nx^2 + y", "y,x",
                     "variables: y, x\nlog-radii: 0, 1/2\norder: lex\nprecision: exact\n"
                     "given: generators\ny + x^2\n");
    assert_reordered("field: Qp(7)\nx + y", " y , x", "variables: y, x\n");
    assert_reordered(Q7 "given: basis\nx^2 + y, y^2 + x", "y,x", "given: basis");
    assert_reordered(Q7 "given: basis\norder: lex\nx + y^2, y^3", "y,x", "given: generators");
    assert_reordered(Q7 "given: basis\nprecision: 5\nx, y", "y,x", "only in its own order");
    assert_reordered(Q7 "x", "y", "--variables: 1 names for 2 variables");
    assert_reordered(Q7 "x", "y,z", "no variable 'z'");
    assert_reordered(Q7 "x", "y,y", "twice");
}

static void warnings_reach_the_user(void **state)
{
    (void)state;
    test_outcome run = test_run(Q7 "x^2 - y2, x - 1", "tatebench solve - --variables y,x");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "variables: y, x");
    assert_contains(run.err, "<stdin>:3:7: digits after a variable");
    test_outcome_clear(&run);
    run = test_run(Q7 "log-radii: -1\nx + O(x^9), y", "tatebench solve - --assume --format json");
    assert_contains(run.out, "\"assumed\": true,\n  \"assumption\": \"the terms that O(x^9)");
    assert_contains(run.err, "O(x^9) leaves out");
    test_outcome_clear(&run);
    char *folder = test_folder_new();
    test_write(folder, "f", Q7 "x^2 - y2, x - 1");
    test_write(folder, "s.ini", "[experiment e]\nfamily = file\npath = f\nprec = 5, 6\n");
    run = test_run(NULL, "cd %s && tatebench run s.ini --out r --dry-run 2>&1 | grep -c f:3:7",
                   folder);
    assert_string_equal(run.out, "1\n");
    test_outcome_clear(&run);
    test_folder_remove(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_lists_and_equations),
        cmocka_unit_test(reads_indexed_names),
        cmocka_unit_test(refuses_what_could_mean_two_things),
        cmocka_unit_test(variables_move_with_their_radii),
        cmocka_unit_test(warnings_reach_the_user),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
