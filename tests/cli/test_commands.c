#include "algorithms/text/write.h"
#include "harness/support/solve_result.h"
#include "tests/support/support.h"

#define Q2 "field: Qp(2)\nvariables: x, y\n"
#define Q7 "field: Qp(7)\nvariables: x, y\n"
#define EXAMPLE "'" TESTS_DIR "/../examples/system.tate'"
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* `part` is to be in the output after a success, and in the only message after a failure. */
static void expect(const char *input, const char *command, int exit_status, const char *part)
{
    test_outcome o = test_run(input, "%s", command);
    if (o.status != exit_status)
        fail_msg("exit %d, not %d, from %s: %s", o.status, exit_status, command, o.err);
    assert_contains(exit_status ? o.err : o.out, part);
    assert_string_equal(exit_status ? o.out : o.err, "");
    test_outcome_clear(&o);
}

static void expect_same(const char *input, const char *plain, const char *flags)
{
    test_outcome a = test_run(input, "tatebench solve - %s", flags);
    test_outcome b = test_run(plain, "tatebench solve - %s", flags);
    assert_string_equal(a.err, "");
    assert_contains(a.out, "given: basis");
    assert_string_equal(a.out, b.out);
    test_outcome_clear(&a);
    test_outcome_clear(&b);
}

static void explains_its_use(void **state)
{
    (void)state;
    expect(NULL, "tatebench --help", 0, "\n  solve ");
    expect(NULL, "tatebench --version", 0, "FLINT " FLINT_VERSION);
    expect(NULL, "tatebench help verify", 0, "Examples:\n  tatebench verify");
    expect(NULL, "tatebench solve missing -h", 0, "--log-radii U");
    expect(NULL, "tatebench list", 0, "\n  matrices=iterative ");
    expect(NULL, "tatebench list", 0, "\n  katsura ");
    expect(NULL, "tatebench list", 0, "\n  quick ");
    static const char *const mistakes[][2] = {
        {"", "Usage:"},
        {"slove", "did you mean 'solve'?"},
        {"solve", "solve needs FILE"},
        {"solve a b", "unexpected argument 'b'"},
        {"solve -- --missing", "cannot read --missing"},
        {"solve .", "Is a directory"},
        {"solve - --precision=3", "did you mean '--prec'?"},
        {"solve - --pre 3", "unknown option '--pre'"},
        {"solve - -p", "unknown option '-p'"},
        {"run quick --dry-run=no", "--dry-run takes no value"},
        {"solve - --prec", "--prec needs a value"},
        {"solve - --prec --order lex", "--prec needs a value"},
        {"solve - --prec 3 --prec 4", "given twice"},
        {"solve - --prec 2x", "--prec: expected a whole number"},
        {"solve - --threads 0", "--threads: expected"},
        {"solve - --order lx", "did you mean 'lex'?"},
        {"solve - --format jsno", "did you mean 'json'?"},
        {"solve - --use matrix=iterative", "did you mean 'matrices'?"},
        {"solve - --use matrices=iterativ", "did you mean 'iterative'?"},
        {"solve - --use iterative", "STAGE=NAME"},
        {"solve - --field 6", "6 is not prime"},
        {"solve - --log-radii 0,0,0", "3 log-radii for 2 variables"},
        {"solve - --log-radii 0,1", "radi"},
        {"verify - -", "only one"},
    };
    for (size_t i = 0; i < COUNT(mistakes); i++) {
        char *command = test_format("tatebench %s", mistakes[i][0]);
        expect(Q2 "log-radii: 0\nx, y", command, 2, mistakes[i][1]);
        free(command);
    }
}

static void prints_each_format(void **state)
{
    (void)state;
    const char *input = Q7 "x + 1, 2*y - 1";
    expect(input, "tatebench solve - --prec=2 --log-radii -1", 0, "dimension 0");
    expect(input, "tatebench solve --prec 2 --log-radii 1/2,0 -", 0,
           "log-radii: 1/2, 0\norder: degrevlex\nprecision: 2\ngiven: basis\ny + 24,\nx + 1\n");
    expect(input, "tatebench solve - --prec 2 --format sage", 0, "([0, 0], 24)");
    static const char *const json[] = {
        "\"field\": \"Qp(7)\"",
        "\"variables\": [\"x\", \"y\"]",
        "\"log_radii\": [\"0\", \"0\"]",
        "\"dimension\": 1,\n  \"precision\": 2,\n  \"assumed\": false",
        "\"basis\": \"classical\"",
        "{\"exponent\": [0, 0], \"coefficient\": \"24\"}",
    };
    for (size_t i = 0; i < COUNT(json); i++)
        expect(input, "tatebench solve - --prec 2 --format json --use basis=classical", 0, json[i]);
    expect(input, "tatebench solve - >/dev/full", 2, "cannot write to standard output");
    expect(NULL,
           "a=$(tatebench solve " EXAMPLE ") && b=$(echo \"$a\" | tatebench solve -) && "
           "test \"$a\" = \"$b\"",
           0, "");
}

static void marks_an_assumed_result(void **state)
{
    (void)state;
    solution s = {.basis = test_problem(Q2 "log-radii: 0\nprecision: 5\nx, y"), .dimension = 1};
    s.basis->ideal.assumed = true;
    for (result_format format = FORMAT_TATE; format <= FORMAT_SAGE; format++) {
        char *text = solution_text(&s, format, 1);
        assert_contains(text, format == FORMAT_JSON ? "\"assumed\": true" : "# Assumed: ");
        flint_free(text);
    }
    problem_free(s.basis);
}

static void threads_write_the_same_text(void **state)
{
    (void)state;
    solution s = {.basis = test_problem(Q7 "(x + y + 1)^40, x - 1, (x - y + 2)^50, (x + 3)^90")};
    for (result_format format = FORMAT_TATE; format <= FORMAT_JSON; format++) {
        char *alone = solution_text(&s, format, 1);
        for (int threads = 2; threads < 8; threads += 5) {
            char *shared = solution_text(&s, format, threads);
            assert_string_equal(shared, alone);
            flint_free(shared);
        }
        flint_free(alone);
    }
    problem_free(s.basis);
}

static void answers_what_has_misled_other_solvers(void **state)
{
    (void)state;
    static const char *const generators[] = {
        Q7 "0, x^2 - 4, y - 1",
        Q7 "0, x^2 - 4, 0, 0, y - 1, x - x",
        Q7 "x*x - 4, y - 1",
        Q7 "x^2 + x^2 - 8, y + y - y - 1",
        Q7 "x*x/2 - 2, y/2 - 1/2",
        Q7 "x^2 - (3 + 1), y - (2 - 1)",
        Q7 "18446744073709551617*x^2 - 73786976294838206468, y - 1",
        Q7 "given: basis\ny - 1, x^2 - 4",
        Q7 "given: basis\n3*x^2 - 12, 7 - 7*y",
        Q7 "given: basis\nx^3 - 4*x, 0, x^2 - 4*y, y - 1, x*y - x, y - 1",
        Q7 "log-radii: 0\ngiven: basis\nx^3 - 4*x, 14*x^2 - 56*y, 0, y - 1, x*y - x",
        Q7 "[(1 + O(7^30))*x^2 - 4 + O(7^30 * <x, y>), y - 1]",
        "x, y\n0\nx^2 - 4,\ny - 1\n",
    };
    for (size_t i = 0; i < COUNT(generators); i++)
        expect_same(generators[i], Q7 "x^2 - 4, y - 1", "--field 7 --prec 20");
}

static void refuses_with_the_right_status(void **state)
{
    (void)state;
    const char *command = "tatebench solve -";
    expect(Q2 "x +* y", command, 2, "<stdin>:3:4: ");
    expect(Q2 "given: basis\nx^2 - y, y^2 - 1, x*y - 3", command, 2, "basis");
    expect(Q2 "x*y", command, 3, "not zero-dimensional");
    expect(Q2 "0, 0", command, 3, "not zero-dimensional");
    expect(Q2 "x^4294967296, y", command, 3, "limit");
    expect(Q2 "x^30000 - 1, y^30000 - 1", command, 3, "limit");
    expect(Q2 "x, y", "tatebench solve - --prec 1000001", 3, "limit");
#ifndef TATEBENCH_SANITIZE /* AddressSanitizer cannot start within such a limit */
    expect(NULL, "ulimit -v 200000; tatebench solve - </dev/zero", 3, "out of memory");
#endif
}

static void verifies_either_format(void **state)
{
    (void)state;
    expect(NULL, "tatebench solve " EXAMPLE " | tatebench verify " EXAMPLE " -", 0, "20 digits");
    expect(NULL,
           "tatebench solve " EXAMPLE " --format json --order lex --log-radii 1/3 | "
           "tatebench verify " EXAMPLE " - --threads 2",
           0, "20 digits");
    const char *command = "tatebench verify " EXAMPLE " -";
    expect(Q2 "log-radii: 0\nprecision: 20\ngiven: basis\nx, y^2", command, 0, "verified");
    expect(Q2 "log-radii: 0\nprecision: 20\ngiven: basis\nx, y^2 + 2^19", command, 1, "<stdin>: ");
#define LONG_JSON(number)                                                                          \
    "{\"dimension\": 2, \"precision\": 70.0, \"basis\": [{\"lead\": [0, 2], \"tail\": []}, "       \
    "{\"lead\": [1, 0], \"tail\": [{\"exponent\": [0, 0], \"coefficient\": " number "}]}]}"
    expect(LONG_JSON("1180591620717411303424"), command, 0, "70 digits");
    expect(LONG_JSON("1180591620717411303426"), command, 1, "<stdin>: ");
    expect(Q7 "log-radii: 0\nprecision: 20\ngiven: basis\nx, y^2", command, 2, "field");
}

static void reads_json_results_with_care(void **state)
{
    (void)state;
    static const struct {
        const char *settings, *tail;
        status code;
        const char *message;
    } results[] = {
        {"'dimension': 1", "{'exponent': [0, 0], 'coefficient': '-1/3'}", STATUS_OK, ""},
        {"'dimension': 1, 'log_radii': '1/2,0'", "", STATUS_OK, ""},
        {"'dimension': 1.0", "{'exponent': [0.0, 0], 'coefficient': -5.0}", STATUS_OK, ""},
        {"'dimension': 1", "{'exponent': [0, 0], 'coefficient': -36893488147419103233}", STATUS_OK,
         ""},
        {"'dimension': 1", "{'exponent': [0, 0], 'coefficient': 0.5}", STATUS_BAD_INPUT,
         "fraction"},
        {"'dimension': 1", "{'exponent': [0, 0], 'coefficient': 1e30}", STATUS_BAD_INPUT,
         "fraction"},
        {"'dimension': 2", "", STATUS_CHECK_FAILED, "\"dimension\" is 2"},
        {"'dimension': 1", "{'exponent': [0, 0], 'coefficient': '1/2'}", STATUS_CHECK_FAILED,
         "basis[1]: \"lead\""},
        {"'dimension': 1", "{'exponent': [0], 'coefficient': 1}", STATUS_BAD_INPUT, "tail[0]"},
        {"'dimension': 1", "{'exponent': [0, -1], 'coefficient': 1}", STATUS_BAD_INPUT, "natural"},
        {"'dimension': 1", "{'exponent': [0, 4294967296], 'coefficient': 2}", STATUS_PAST_LIMIT,
         "degree"},
        {"'dimension': 1", "{'exponent': [0, 0], 'coefficient': 'x'}", STATUS_BAD_INPUT, "'x'"},
        {"'dimension': 1", "{'exponent': [0, 0]}", STATUS_BAD_INPUT, "coefficient"},
        {"'dimension': 1, 'field': 'Qp(3)'", "", STATUS_BAD_INPUT, "field"},
        {"'dimension': 1, 'variables': ['y', 'x']", "", STATUS_BAD_INPUT, "x, y"},
        {"'dimension': ", "", STATUS_BAD_INPUT, "r:1:"},
    };
    problem *input = test_problem(Q2 "x, y");
    for (size_t i = 0; i < COUNT(results); i++) {
        char *text = test_format("{%s, 'precision': 5, 'basis': [{'lead': [0, 1], 'tail': []}, "
                                 "{'lead': [1, 0], 'tail': [%s]}]}",
                                 results[i].settings, results[i].tail);
        for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
            *quote = '"';
        problem *result = NULL;
        failure why = {0};
        assert_int_equal(result_read(&result, text, "r", input, &why), results[i].code);
        assert_contains(why.message, results[i].message);
        problem_free(result);
        free(text);
    }
    problem_free(input);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(explains_its_use),
        cmocka_unit_test(prints_each_format),
        cmocka_unit_test(marks_an_assumed_result),
        cmocka_unit_test(threads_write_the_same_text),
        cmocka_unit_test(answers_what_has_misled_other_solvers),
        cmocka_unit_test(refuses_with_the_right_status),
        cmocka_unit_test(verifies_either_format),
        cmocka_unit_test(reads_json_results_with_care),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
