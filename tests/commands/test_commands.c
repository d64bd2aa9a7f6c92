/* The commands basis and reduce: known answers from tests/commands/cases, and refusals. */
#include <glob.h>

#include <jansson.h>

#include "tests/support/support.h"

#define PLANE "field: Qp(2)\nvariables: x, y\n"
#define INEXACT PLANE "log-radii: 0\nprecision: 5\n"
#define LONG_SERIES "field: Qp(2)\nvariables: x, y, z, w\nx + 2*x^2*y + 2*y^2 + 2*z*x + 2*w"

static bool has_item(const json_t *list, const json_t *wanted)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_equal(json_array_get(list, i), wanted))
            return true;
    return false;
}

static bool same_items(const json_t *a, const json_t *b)
{
    bool same = json_array_size(a) == json_array_size(b);
    for (size_t i = 0; i < json_array_size(a) && same; i++)
        same = has_item(b, json_array_get(a, i));
    return same;
}

/* The values of two keys of each object, in pairs. */
static json_t *pairs_of(const json_t *list, const char *first, const char *second)
{
    json_t *pairs = json_array();
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        json_array_append_new(
            pairs, json_pack("[OO]", json_object_get(item, first), json_object_get(item, second)));
    }
    return pairs;
}

static bool same_basis(const json_t *a, const json_t *b)
{
    size_t matches = 0;
    for (size_t i = 0; i < json_array_size(a); i++)
        for (size_t j = 0; j < json_array_size(b); j++) {
            const json_t *f = json_array_get(a, i), *g = json_array_get(b, j);
            matches += json_equal(json_object_get(f, "lead"), json_object_get(g, "lead")) &&
                       same_items(json_object_get(f, "tail"), json_object_get(g, "tail"));
        }
    return matches == json_array_size(a) && matches == json_array_size(b);
}

static bool is_right(const json_t *result, const json_t *known)
{
    const json_t *basis = json_object_get(result, "basis");
    const json_t *expected = json_object_get(known, "expected");
    if (expected)
        return json_is_null(json_object_get(result, "dimension")) &&
               same_basis(basis, json_object_get(expected, "basis"));
    const json_t *form = json_array_get(json_object_get(result, "forms"), 0);
    json_t *pairs = basis ? pairs_of(basis, "lead", "lead_valuation")
                          : pairs_of(json_object_get(form, "terms"), "exponent", "coefficient");
    bool right = same_items(pairs, json_object_get(known, basis ? "leads" : "form"));
    json_decref(pairs);
    return right;
}

static void check_case(const char *path, const char *strategy)
{
    json_t *known = json_load_file(path, 0, NULL);
    const json_t *call = json_object_get(known, "call");
    char *command = test_format("tatebench %s '%.*state' --format json --use basis=%s%s",
                                json_string_value(json_array_get(call, 0)),
                                (int)(strlen(path) - strlen("json")), path, strategy,
                                strcmp(strategy, "auto") != 0 ? " --assume" : "");
    for (size_t i = 1; i < json_array_size(call); i++) {
        char *longer = test_format("%s '%s'", command, json_string_value(json_array_get(call, i)));
        free(command);
        command = longer;
    }
    test_outcome o = test_run(NULL, "%s", command);
    json_t *result = json_loads(o.out, 0, NULL);
    if (o.status != 0 || !is_right(result, known))
        fail_msg("%s gives %s%s", command, o.out, o.err);
    json_decref(result);
    test_outcome_clear(&o);
    free(command);
    json_decref(known);
}

static void gives_the_known_answers(void **state)
{
    (void)state;
    static const char *const strategies[] = {"auto", "buchberger", "pote", "vapote"};
    glob_t found;
    assert_int_equal(glob(TESTS_DIR "/commands/cases/*.json", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        for (int k = 0; k < 4; k++)
            check_case(found.gl_pathv[i], strategies[k]);
    globfree(&found);
}

/* y^70 is tiny, but not zero. */
#define UNIT_IDEAL PLANE "(1 + 2*x)*(x - 2), (1 + 2*x)*(y - x^70), (1 + 2*x)*y^70"

/* `part` is to be in the output after a success, and in the message after a failure. */
static const struct {
    const char *input, *command;
    int status;
    const char *part;
} examples[] = {
    {PLANE "0", "basis - --format json", 0, "\"krull_dimension\": 2"},
    {PLANE "1 + 2*x", "basis - --format json", 0, "\"krull_dimension\": -1"},
    {PLANE "x^2, y", "basis - --format json", 0, "\"dimension\": 2,\n  \"krull_dimension\": 0"},
    {PLANE "2 + 4*x", "basis - --integral", 0, "given: basis\n2\n"},
    {PLANE "x^2, x*y + 2*x", "basis - --integral --log-radii -1/2", 0, "given: basis\nx*y + 2*x,"},
    {PLANE "x/2", "basis - --integral", 2, "generator 1 is not in the integer ring"},
    {INEXACT "x, 32*y", "basis - --integral", 3, "too few digits"},
    {INEXACT "x*y, x^2", "basis -", 3, "--assume"},
    {INEXACT "x*y, x^2", "basis - --assume", 0, "# Assumed"},
    {INEXACT "x*y, x^2", "reduce - x", 3, "--assume"},
    {INEXACT "x*y, x^2", "reduce - x --assume", 0, "# Assumed"},
    {INEXACT "x, y, x + 32", "solve -", 3, "--assume"},
    {INEXACT "x, y, x + 32", "points -", 0, "At most 1 point"},
    {INEXACT "x, y, x + 32", "points - --assume --format json", 0, "\"assumed\": true"},
    {INEXACT "x, y, x + 32", "solve - --assume | tatebench solve -", 3, "itself marked"},
    {INEXACT "x, y, x + 32", "solve - --assume | tatebench solve - --assume", 0, "# Assumed"},
    {UNIT_IDEAL, "solve - --use basis=buchberger", 3, "basis=auto may settle"},
    {UNIT_IDEAL, "solve - --use basis=mora", 3, "--assume"},
    {UNIT_IDEAL, "solve -", 0, "dimension 0"},
    {INEXACT "given: basis\nx*y, x^2", "basis - --format json", 0, "\"assumed\": false"},
    {INEXACT "given: basis\nx^2, x*y + 4*y", "basis -", 2, "not a Gröbner basis"},
    {PLANE "log-radii: 0\ngiven: basis\nx^2, x*y + 4*y", "basis -", 2, "not a Gröbner basis"},
    {PLANE "precision: 5\ngiven: basis\nx^2, x*y", "basis -", 3, "give finite log-radii"},
    {PLANE "x*y", "basis - --use basis=classical", 3, "try basis=auto"},
    {LONG_SERIES, "basis - --prec 1000", 3, "--minimal"},
    {LONG_SERIES, "basis - --prec 1000 --minimal", 0, "x + 2*x^2*y + 2*y^2 + 2*x*z + 2*w\n"},
    {LONG_SERIES, "reduce - x --prec 1000", 3, "too long"},
    {PLANE "x - y", "reduce - '-x + y' 0 --prec 3", 0, "0 + O(2^3)\n0 + O(2^3)\n"},
    {PLANE "x - y", "reduce - 'x/4 + O(2^5)'", 0, "1/4*y + O(2^5)\n"},
    {INEXACT "x - y", "reduce - '(x - y)/2^9'", 0, "0 + O(2^-4)\n"},
    {INEXACT "x - y", "reduce - 'y/2^9'", 0, "1/512*y + O(2^5)\n"},
    {PLANE "x - y", "reduce - x z", 2, "polynomial 2"},
    {PLANE "x - y", "reduce -", 2, "reduce needs FILE POLYNOMIAL"},
};

static void answers_or_says_why_not(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        test_outcome o = test_run(examples[i].input, "tatebench %s", examples[i].command);
        if (o.status != examples[i].status)
            fail_msg("exit %d from %s: %s", o.status, examples[i].command, o.err);
        assert_contains(o.status ? o.err : o.out, examples[i].part);
        test_outcome_clear(&o);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_the_known_answers),
        cmocka_unit_test(answers_or_says_why_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
