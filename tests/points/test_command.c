/* tatebench points and tatefglm_points, as their users see them. */
#include <jansson.h>

#include "algorithms/api/tatefglm.h"
#include "tests/support/support.h"

#define UNIVARIATE "field: Qp(2)\nvariables: x\n"

static const char *const mixed = "field: Qp(2)\nvariables: x, y\nx*(x - 3)^2*(x^2 - 2), y - x/2";

/* The keys of the JSON answer that say where the points are, without spaces or double quotes. */
static void assert_answer(const char *input, const char *flags, const char *expected)
{
    test_outcome run = test_run(input, "tatebench points - --format json %s", flags);
    assert_int_equal(run.status, 0);
    json_t *parsed = json_loads(run.out, 0, NULL);
    assert_non_null(parsed);
    json_decref(parsed);
    char *start = strstr(run.out, "\"points\""), *end = start;
    assert_non_null(start);
    for (const char *c = start; *c; c++)
        if (!strchr(" \n\"", *c))
            *end++ = *c;
    end[-1] = '\0';
    assert_string_equal(start, expected);
    test_outcome_clear(&run);
}

static void one_more_digit_parts_a_cluster(void **state)
{
    (void)state;
    assert_answer(UNIVARIATE "log-radii: 0\nprecision: 2\nx^2 - 1", "",
                  "points:[],clusters:[{centre:[1],precision:1,count:2}],"
                  "candidates:[],valuations:[{valuation:[0],count:2}]");
    assert_answer(UNIVARIATE "log-radii: 0\nprecision: 3\nx^2 - 1", "",
                  "points:[{coordinates:[1],precision:2,precisions:[2]},{coordinates:[3],precision:"
                  "2,precisions:[2]}],"
                  "clusters:[],candidates:[],valuations:[{valuation:[0],count:2}]");
}

static void known_answers(void **state)
{
    (void)state;
    /* Points that share the digits asked for get those that part them. */
    assert_answer(UNIVARIATE "(x - 1)*(x - 65)", "--prec 4",
                  "points:[{coordinates:[1],precision:7,precisions:[7]},{coordinates:[65],"
                  "precision:7,precisions:[7]}],"
                  "clusters:[],candidates:[],valuations:[{valuation:[0],count:2}]");
    assert_answer(UNIVARIATE "x^40*(4*x - 1)", "--prec 5 --log-radii 2",
                  "points:[{coordinates:[1/4],precision:5,precisions:[5]}],"
                  "clusters:[{centre:[0],precision:5,count:40}],"
                  "candidates:[],valuations:[{valuation:[-2],count:1},{valuation:[>=5],count:40}]");
    /* Too few digits to split it, but enough to see that no root is rational. */
    assert_answer(UNIVARIATE "log-radii: 0\nprecision: 4\n(x^2 - 2)*(x^3 - 4)", "",
                  "points:[],clusters:[],"
                  "candidates:[],valuations:[{valuation:[1/2],count:2},{valuation:[2/3],count:3}]");
    /* Points that are not rational even modulo p, with a coordinate that is zero. */
    assert_answer(
        "field: Qp(7)\nvariables: x, y, z\nx*(x - 7), y^2 + 1, z^3 - 2", "--prec 9",
        "points:[],clusters:[],"
        "candidates:[],valuations:[{valuation:[1,0,0],count:6},{valuation:[>=9,0,0],count:6}]");
    assert_answer("field: Qp(65521)\nvariables: x, y\n(x - 65521)*(x - 1) + y^2 - 17, y^2 - 17",
                  "--prec 9",
                  "points:[],clusters:[],"
                  "candidates:[],valuations:[{valuation:[0,0],count:2},{valuation:[1,0],count:2}]");
    assert_answer("field: Fp(2)((t))\nvariables: x\n(x - 1/(1 + t))^4*(x^2 - t)", "--prec 2",
                  "points:[],clusters:[{centre:[1*t^0+1*t^1],precision:2,count:4}],"
                  "candidates:[],valuations:[{valuation:[0],count:4},{valuation:[1/2],count:2}]");
    /* The mean of points that are not rational is another zero. */
    assert_answer("field: Qp(3)\nvariables: x\n(x - 9)*((x - 9)^2 + 81)", "--prec 5",
                  "points:[{coordinates:[9],precision:5,precisions:[5]}],clusters:[],candidates:[],"
                  "valuations:[{valuation:[2],count:3}]");
    assert_answer(UNIVARIATE "2*x - 1", "", "points:[],clusters:[],candidates:[],valuations:[]");
}

static void each_equation_keeps_its_digits(void **state)
{
    (void)state;
    assert_answer("field: Qp(5)\nvariables: x, y\nx^2 - 127*x + 126 + O(5^9 * <x, y>),\n"
                  "y - 2 + O(5^3 * <x, y>)",
                  "",
                  "points:[{coordinates:[1,2],precision:3,precisions:[6,3]},"
                  "{coordinates:[126,2],precision:3,precisions:[6,3]}],clusters:[],candidates:[],"
                  "valuations:[{valuation:[0,0],count:2}]");
    assert_answer(UNIVARIATE "log-radii: 0\nx - 1 + O(2^9), x - 129 + O(2^9), x - 1 + O(2^2)", "",
                  "points:[],clusters:[],candidates:[],valuations:[]");
}

static void surplus_equations_give_candidates(void **state)
{
    (void)state;
    assert_answer("field: Qp(5)\nvariables: x\nlog-radii: 0\nprecision: 12\n"
                  "(x - 1)*(x - 2)^2*(x - 3), (x - 1)*(x - 2)^2*(x - 4)",
                  "",
                  "points:[],clusters:[],candidates:[{centre:[1],precision:12,at_most:1},"
                  "{centre:[2],precision:6,at_most:2}],valuations:[{valuation:[0],count:3}]");
    /* Nothing is known of the second. */
    assert_answer(UNIVARIATE "log-radii: 0\nx - 3 + O(2^9), O(2^5)", "",
                  "points:[],clusters:[],candidates:[{centre:[3],precision:9,at_most:1}],"
                  "valuations:[{valuation:[0],count:1}]");
}

static void the_table_and_the_library_agree(void **state)
{
    (void)state;
    test_outcome run = test_run(mixed, "tatebench points - --prec 4 --log-radii 1");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "5 points over the algebraic closure of Qp(2)");
    assert_contains(run.out, "       1  x = O(2^4)\n          y = O(2^4)\n");
    assert_contains(run.out, "       2  x = 1 + 2 + O(2^4)\n          y = 2^-1 + 1 + O(2^4)\n");
    assert_contains(run.out, "       2  1/2  -1/2\n       1  >=4   >=4\n");

    tatefglm_error error;
    tatefglm_problem *input = tatefglm_problem_read(mixed, strlen(mixed), NULL, &error);
    tatefglm_options *options = tatefglm_options_new();
    assert_int_equal(tatefglm_options_set(options, "prec", "4", &error), TATEFGLM_OK);
    assert_int_equal(tatefglm_options_set(options, "log-radii", "1", &error), TATEFGLM_OK);
    tatefglm_locus *points = tatefglm_points(input, options, &error);
    assert_int_equal(tatefglm_locus_dimension(points), 5);
    assert_false(tatefglm_locus_assumed(points));
    char *table = tatefglm_locus_text(points, "table", &error);
    assert_string_equal(table, run.out);
    assert_null(tatefglm_locus_text(points, "sage", &error));
    assert_null(tatefglm_points(NULL, NULL, &error));
    assert_int_equal(error.status, TATEFGLM_BAD_INPUT);
    tatefglm_string_free(table);
    tatefglm_locus_free(points);
    tatefglm_options_free(options);
    tatefglm_problem_free(input);
    test_outcome_clear(&run);
}

static int cancel_after(const tatefglm_progress *progress, void *calls_left)
{
    (void)progress;
    return --*(long *)calls_left < 0;
}

static void a_callback_can_cancel_at_any_time(void **state)
{
    (void)state;
    const char *text = "field: Qp(3)\nvariables: x, y\n(x^9 - x)*(x - 9), (y^7 - y)*(y^2 - 27)";
    tatefglm_error error;
    tatefglm_problem *input = tatefglm_problem_read(text, strlen(text), NULL, &error);
    tatefglm_options *options = tatefglm_options_new();
    tatefglm_locus *points = NULL;
    for (long calls = 0, left = 0; !points; calls += 1 + calls / 8) {
        left = calls;
        tatefglm_options_set_callback(options, cancel_after, &left);
        points = tatefglm_points(input, options, &error);
        assert_true(points ? left >= 0 : error.status == TATEFGLM_CANCELLED);
    }
    assert_int_equal(tatefglm_locus_dimension(points), 90);
    tatefglm_locus_free(points);
    tatefglm_options_free(options);
    tatefglm_problem_free(input);
}

static void assert_refused(const char *input, const char *flags, int exit_status, const char *part)
{
    test_outcome run = test_run(input, "tatebench points - %s", flags);
    assert_int_equal(run.status, exit_status);
    assert_contains(run.err, part);
    test_outcome_clear(&run);
}

static void refusals_name_their_cause(void **state)
{
    (void)state;
    assert_refused("field: Qp(2)\nvariables: x, y\nx*y", "", 3, "not zero-dimensional");
    assert_refused(mixed, "--format tate", 2, "--format");
    assert_refused(mixed, "--plot points.txt", 2, "must end in .svg");
    assert_refused(mixed, "--plot /dev/null/points.gp", 2, "cannot write");
}

static void the_plot_shows_the_valuations(void **state)
{
    (void)state;
    char *folder = test_folder_new();
    const char *const inputs[] = {mixed, UNIVARIATE "x^3 - 4*x", UNIVARIATE "1"};
    for (int i = 0; i < 3; i++) {
        test_outcome run =
            test_run(inputs[i], "tatebench points - --log-radii 1 --plot %s/%d.svg", folder, i);
        assert_int_equal(run.status, 0);
        assert_string_equal(run.err, "");
        test_outcome_clear(&run);
    }
    char *picture = test_read(folder, "0.svg");
    assert_contains(picture, "val(y)");
    assert_contains(picture, "≥20");
    free(picture);
    test_outcome run = test_run(mixed, "tatebench points - --log-radii 1 --plot %s/a.gp", folder);
    char *script = test_read(folder, "a.gp");
    assert_contains(script, "\n0 0 5\n0 0.5 3\n");
    free(script);
    test_outcome_clear(&run);
    test_folder_remove(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_more_digit_parts_a_cluster),
                                       cmocka_unit_test(known_answers),
                                       cmocka_unit_test(each_equation_keeps_its_digits),
                                       cmocka_unit_test(surplus_equations_give_candidates),
                                       cmocka_unit_test(the_table_and_the_library_agree),
                                       cmocka_unit_test(a_callback_can_cancel_at_any_time),
                                       cmocka_unit_test(refusals_name_their_cause),
                                       cmocka_unit_test(the_plot_shows_the_valuations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
