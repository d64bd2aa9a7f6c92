/* Every digit that is claimed for a problem in tests/cases, by default and with each strategy. */
#include <glob.h>

#include <jansson.h>

#include "algorithms/commands/answer.h"
#include "algorithms/text/write.h"
#include "harness/support/solve_result.h"
#include "tests/support/support.h"

typedef struct {
    char *name;
    problem *input, *expected;
    request request;
    slong least, most; /* digits that a result may claim */
} known_case;

static const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static slong integer_at(const json_t *object, const char *key)
{
    return (slong)json_integer_value(json_object_get(object, key));
}

static problem *read_json_result(const char *text, const known_case *c)
{
    problem *result = NULL;
    failure why;
    if (result_read(&result, text, c->name, c->input, &why))
        fail_msg("%s", why.message);
    return result;
}

static known_case case_load(const char *path)
{
    const char *file = strrchr(path, '/') + 1;
    known_case c = {.name = test_format("%.*s", (int)strcspn(file, "."), file)};
    c.input = test_case_problem(c.name);
    json_t *root = json_load_file(path, 0, NULL), *expected = json_object_get(root, "expected");
    assert_non_null(expected);
    failure why;
    assert_false(request_set(&c.request, "log-radii", text_at(root, "log_radii"), &why));
    assert_false(request_set(&c.request, "order", text_at(root, "order"), &why));
    c.request.options.precision = integer_at(root, "prec");
    c.least = integer_at(root, "at_least");
    c.most = integer_at(root, json_object_get(root, "attainable") ? "attainable" : "prec");
    json_object_set(expected, "log_radii", json_object_get(root, "log_radii"));
    json_object_set(expected, "order", json_object_get(root, "order"));
    char *text = json_dumps(expected, 0);
    c.expected = read_json_result(text, &c);
    free(text);
    json_decref(root);
    return c;
}

static void case_clear(known_case *c)
{
    free(c->name);
    problem_free(c->input);
    problem_free(c->expected);
    request_clear(&c->request);
}

static bool is_reduced(const ideal *basis)
{
    const algebra *A = &basis->algebra;
    const poly *first = basis->elements.items, *end = first + basis->elements.count;
    for (const poly *f = first; f < end; f++)
        for (const poly *g = first; g < end; g++)
            for (slong t = f == g; t < g->length; t++)
                if (monomial_divides(f->exponents, poly_monomial(g, t, A), A->variables))
                    return false;
    return true;
}

/* What is compared is the JSON that a user would get. */
static void check_solution(const solution *s, const known_case *c, const char *label)
{
    char *text = solution_text(s, FORMAT_JSON, 1);
    problem *got = read_json_result(text, c);
    slong claimed = got->ideal.precision, right = ideal_agreement(&c->expected->ideal, &got->ideal);
    if (!is_reduced(&s->basis->ideal))
        fail_msg("%s, %s: not reduced", c->name, label);
    if (right < FLINT_MIN(claimed, c->expected->ideal.precision))
        fail_msg("%s, %s: claims %ld digits, and has %ld", c->name, label, claimed, right);
    if (claimed < c->least || claimed > c->most)
        fail_msg("%s, %s: claims %ld digits, not %ld to %ld", c->name, label, claimed, c->least,
                 c->most);
    problem_free(got);
    flint_free(text);
}

/* A basis over Q needs exact generators with finitely many zeros in all of affine space, and one
 * modulo π needs n generators with finitely many zeros there. */
static bool is_out_of_reach(const strategy *chosen, const known_case *c, const failure *why)
{
    if (chosen && chosen == strategy_find(STAGE_BASIS, "residue"))
        return strstr(why->message, "try basis=buchberger") != NULL;
    if (chosen && chosen == strategy_find(STAGE_BASIS, "newton"))
        return strstr(why->message, "does not apply") && !strstr(why->message, "its check");
    if (chosen && chosen == strategy_find(STAGE_BASIS, "inspect"))
        return strstr(why->message, "does not apply") != NULL;
    if (chosen && chosen == strategy_find(STAGE_BASIS, "homogeneous"))
        return c->input->ideal.precision != PRECISION_EXACT;
    if (chosen && (!strcmp(chosen->name, "modular") || !strcmp(chosen->name, "graded")))
        return strstr(why->message, "does not apply") || strstr(why->message, "needs exact");
    return chosen && (!strcmp(chosen->name, "classical") || !strcmp(chosen->name, "guided")) &&
           (c->input->ideal.precision != PRECISION_EXACT || strcmp(c->name, "tate-0-units") == 0);
}

/* Notes in `used` the strategies that gave a result. */
static void check_case(const strategy *used[STAGE_COUNT], const known_case *c,
                       const strategy *chosen)
{
    request r = c->request;
    if (chosen)
        r.options.chosen[chosen->stage] = chosen;
    char *label = test_format("%s=%s", chosen ? stage_name(chosen->stage) : "all",
                              chosen ? chosen->name : "auto");
    solution s;
    failure why;
    r.assume = chosen && chosen->stage == STAGE_BASIS; /* it need not prove its basis */
    status code = request_solve(&s, c->input, &r, &why);
    if (code == STATUS_OK)
        check_solution(&s, c, label);
    else if (!is_out_of_reach(chosen, c, &why))
        fail_msg("%s, %s: %s", c->name, label, why.message);
    for (stage which = 0; which < STAGE_COUNT; which++)
        used[which] = code ? NULL : s.stages[which].used;
    solution_clear(&s);
    free(label);
}

static void every_claimed_digit_is_right(void **state)
{
    (void)state;
    glob_t paths;
    assert_int_equal(glob(TESTS_DIR "/cases/*.json", 0, NULL, &paths), 0);
    slong *runs = array_new(strategy_count, sizeof *runs);
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        known_case c = case_load(paths.gl_pathv[i]);
        const strategy *by_default[STAGE_COUNT], *used[STAGE_COUNT];
        check_case(by_default, &c, NULL);
        for (slong row = 0; row < strategy_count; row++) {
            const strategy *chosen = strategy_table + row;
            if (!by_default[chosen->stage])
                continue;
            check_case(used, &c, chosen);
            runs[row] += used[chosen->stage] == chosen;
        }
        case_clear(&c);
    }
    for (slong row = 0; row < strategy_count; row++)
        if (runs[row] == 0)
            fail_msg("no case reaches %s=%s", stage_name(strategy_table[row].stage),
                     strategy_table[row].name);
    flint_free(runs);
    globfree(&paths);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_claimed_digit_is_right)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
