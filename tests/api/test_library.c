#include <pthread.h>

#include "algorithms/api/tatefglm.h"
#include "tests/support/support.h"

static tatefglm_problem *read_text(const char *text, const char *field_name)
{
    tatefglm_problem *input = tatefglm_problem_read(text, strlen(text), field_name, NULL);
    assert_non_null(input);
    return input;
}

static void inspects_a_result(void **state)
{
    (void)state;
    tatefglm_problem *input = read_text("x, y\n0\nx^2 - 1, 2*y - 1", "Qp(7)");
    tatefglm_options *options = tatefglm_options_new();
    assert_int_equal(tatefglm_options_set(options, "prec", "2", NULL), TATEFGLM_OK);
    tatefglm_result *result = tatefglm_solve(input, options, NULL);
    assert_int_equal(tatefglm_result_dimension(result), 2);
    assert_int_equal(tatefglm_result_precision(result), 2);
    assert_false(tatefglm_result_assumed(result));
    assert_int_equal(tatefglm_result_variables(result), 2);
    assert_int_equal(tatefglm_result_elements(result), 2);
    assert_int_equal(tatefglm_result_terms(result, 1), 2);
    assert_int_equal(tatefglm_result_exponent(result, 1, 0, 0), 2);
    assert_int_equal(tatefglm_result_exponent(result, 2, 0, 0), -1);
    assert_int_equal(tatefglm_result_exponent(result, 1, 0, 2), -1);
    assert_null(tatefglm_result_coefficient(result, 0, 2));
    char *half = tatefglm_result_coefficient(result, 0, 1);
    assert_string_equal(half, "24");
    tatefglm_string_free(half);
    assert_int_equal(tatefglm_verify(input, tatefglm_result_basis(result), NULL, NULL),
                     TATEFGLM_OK);
    tatefglm_problem *other = read_text("x, y\n0\nx^2 - 2, 2*y - 1", "Qp(7)");
    assert_int_equal(tatefglm_verify(other, tatefglm_result_basis(result), options, NULL),
                     TATEFGLM_CHECK_FAILED);
    tatefglm_problem_free(other);
    tatefglm_result_free(result);
    tatefglm_options_free(options);
    tatefglm_problem_free(input);
}

static void serves_any_dimension(void **state)
{
    (void)state;
    tatefglm_error error;
    tatefglm_problem *input = read_text("x, y\n0\n7*x - 49*y", "Qp(7)");
    tatefglm_result *result = tatefglm_basis(input, NULL, TATEFGLM_INTEGRAL, NULL);
    assert_int_equal(tatefglm_result_dimension(result), -1);
    assert_int_equal(tatefglm_result_krull_dimension(result), 1);
    char *lead = tatefglm_result_coefficient(result, 0, 0);
    assert_string_equal(lead, "7");
    tatefglm_string_free(lead);
    assert_null(tatefglm_basis(input, NULL, 4, &error));
    assert_int_equal(error.status, TATEFGLM_BAD_INPUT);

    const char *const texts[] = {"x/7^30 - y/7^29", "x + O(7^3)", "x +", NULL};
    tatefglm_forms *forms = tatefglm_reduce(input, texts, 2, NULL, NULL);
    assert_int_equal(tatefglm_forms_terms(forms, 0), 0);
    assert_int_equal(tatefglm_forms_precision(forms, 0), 20);
    assert_int_equal(tatefglm_forms_terms(forms, 2), -1);
    assert_false(tatefglm_forms_assumed(forms));
    char *text = tatefglm_forms_text(forms, "tate", NULL);
    assert_string_equal(text, "0 + O(7^20)\n7*y + O(7^3)\n");
    tatefglm_string_free(text);
    assert_null(tatefglm_reduce(input, texts, 3, NULL, &error));
    assert_contains(error.message, "polynomial 3");
    assert_null(tatefglm_reduce(input, texts, 4, NULL, &error));
    assert_contains(error.message, "null");
    tatefglm_forms_free(forms);
    tatefglm_result_free(result);
    tatefglm_problem_free(input);
}

static void assumes_only_on_request(void **state)
{
    (void)state;
    const char *text = "field: Qp(7)\nlog-radii: 0\nprecision: 3\nx, x + 343, y^2";
    tatefglm_problem *input = tatefglm_problem_read_in(text, strlen(text), NULL, "y, x", NULL);
    assert_string_equal(tatefglm_problem_warnings(input), "");
    tatefglm_error error;
    assert_null(tatefglm_solve(input, NULL, &error));
    assert_int_equal(error.status, TATEFGLM_UNPROVED);
    tatefglm_options *options = tatefglm_options_new();
    assert_int_equal(tatefglm_options_set(options, "assume", "maybe", NULL), TATEFGLM_BAD_INPUT);
    assert_int_equal(tatefglm_options_set(options, "assume", "yes", NULL), TATEFGLM_OK);
    tatefglm_result *result = tatefglm_solve(input, options, NULL);
    assert_true(tatefglm_result_assumed(result));
    assert_contains(tatefglm_result_assumption(result), "working precision");
    assert_int_equal(tatefglm_result_exponent(result, 1, 0, 0), 2);
    assert_null(tatefglm_points(tatefglm_result_basis(result), NULL, &error));
    assert_int_equal(error.status, TATEFGLM_UNPROVED);
    tatefglm_result_free(result);
    tatefglm_options_free(options);
    tatefglm_problem_free(input);
}

static int cancel_in_stage(const tatefglm_progress *progress, void *stage)
{
    return progress->stage && progress->strategy && strcmp(progress->stage, stage) == 0;
}

static void a_callback_cancels(void **state)
{
    (void)state;
    tatefglm_problem *input = read_text("variables: x, y\nx^2 - y - 1, y^2 - x - 3", "Qp(7)");
    tatefglm_options *options = tatefglm_options_new();
    tatefglm_options_set_callback(options, cancel_in_stage, "no such stage");
    tatefglm_result *result = tatefglm_solve(input, options, NULL);
    assert_int_equal(tatefglm_result_dimension(result), 4);
    tatefglm_error error;
    tatefglm_options_set_callback(options, cancel_in_stage, "matrices");
    assert_int_equal(tatefglm_verify(input, tatefglm_result_basis(result), options, &error),
                     TATEFGLM_CANCELLED);
    tatefglm_options_set_callback(options, cancel_in_stage, "basis");
    tatefglm_options_set(options, "use", "basis=buchberger", NULL);
    assert_null(tatefglm_solve(input, options, &error));
    assert_int_equal(error.status, TATEFGLM_CANCELLED);
    assert_string_equal(error.message, "cancelled");
    tatefglm_result_free(result);
    tatefglm_options_free(options);
    tatefglm_problem_free(input);
}

static void reports_errors(void **state)
{
    (void)state;
    tatefglm_error error;
    assert_null(tatefglm_problem_read("variables: x\nx +", 16, "Qp(2)", &error));
    assert_int_equal(error.status, TATEFGLM_BAD_INPUT);
    assert_contains(error.message, "input:2:4: ");
    assert_null(tatefglm_problem_read("", 0, "Qp(4)", &error));
    assert_contains(error.message, "not prime");
    tatefglm_options *options = tatefglm_options_new();
    assert_int_equal(tatefglm_options_set(options, "ordre", "lex", &error), TATEFGLM_BAD_INPUT);
    assert_contains(error.message, "did you mean 'order'?");
    tatefglm_problem *curve = read_text("variables: x, y\nx*y", "Qp(2)");
    assert_null(tatefglm_solve(curve, options, &error));
    assert_int_equal(error.status, TATEFGLM_NOT_ZERO_DIMENSIONAL);
    assert_null(tatefglm_solve(NULL, NULL, &error));
    assert_int_equal(error.status, TATEFGLM_BAD_INPUT);
    tatefglm_problem_free(curve);
    tatefglm_options_free(options);
}

enum { THREADS = 6, ROUNDS = 3 };

typedef struct {
    const char *text;
    const tatefglm_problem *shared;
    const tatefglm_options *options;
    const char *expected;
    int right;
} job;

static char *solved_text(const tatefglm_problem *input, const tatefglm_options *options)
{
    tatefglm_result *result = tatefglm_solve(input, options, NULL);
    char *text = tatefglm_result_text(result, "tate", NULL);
    tatefglm_result_free(result);
    return text;
}

static void *work(void *data)
{
    job *j = data;
    tatefglm_problem *own = tatefglm_problem_read(j->text, strlen(j->text), NULL, NULL);
    for (int round = 0; round < ROUNDS; round++) {
        char *text = solved_text(round == 0 ? own : j->shared, j->options);
        j->right += text && strcmp(text, j->expected) == 0;
        tatefglm_string_free(text);
    }
    tatefglm_problem_free(own);
    tatefglm_thread_cleanup();
    return NULL;
}

static void threads_get_the_same_answers(void **state)
{
    (void)state;
    enum { CASES = 3 };
    const char *files[CASES] = {"radii-0.tate", "laurent-radii.tate", "exact-katsura4-q7-lex.tate"};
    tatefglm_options *options = tatefglm_options_new();
    assert_false(tatefglm_options_set(options, "log-radii", "0", NULL));
    assert_false(tatefglm_options_set(options, "order", "lex", NULL));
    assert_false(tatefglm_options_set(options, "prec", "80", NULL));
    char *texts[CASES], *answers[CASES];
    tatefglm_problem *inputs[CASES];
    for (int i = 0; i < CASES; i++) {
        texts[i] = test_read(TESTS_DIR "/cases", files[i]);
        inputs[i] = read_text(texts[i], NULL);
        answers[i] = solved_text(inputs[i], options);
        assert_non_null(answers[i]);
    }
    pthread_t threads[THREADS];
    job jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){texts[i % CASES], inputs[i % CASES], options, answers[i % CASES], 0};
        assert_int_equal(pthread_create(threads + i, NULL, work, jobs + i), 0);
    }
    int right = 0;
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        right += jobs[i].right;
    }
    assert_int_equal(right, THREADS * ROUNDS);
    for (int i = 0; i < CASES; i++) {
        free(texts[i]);
        tatefglm_string_free(answers[i]);
        tatefglm_problem_free(inputs[i]);
    }
    tatefglm_options_free(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inspects_a_result),       cmocka_unit_test(serves_any_dimension),
        cmocka_unit_test(assumes_only_on_request), cmocka_unit_test(a_callback_cancels),
        cmocka_unit_test(reports_errors),          cmocka_unit_test(threads_get_the_same_answers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
