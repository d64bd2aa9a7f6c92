#include "algorithms/api/tatefglm.h"

#include <limits.h>
#include <time.h>

#include "algorithms/commands/answer.h"
#include "algorithms/commands/any_field.h"
#include "algorithms/text/points.h"
#include "algorithms/text/read.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "algorithms/text/write.h"

/* A tatefglm_problem is a problem under another name. */
struct tatefglm_options {
    request request;
    tatefglm_callback *callback;
    void *callback_data;
};

struct tatefglm_result {
    solution solution;
};

struct tatefglm_forms {
    reduction reduction;
};

struct tatefglm_locus {
    locus locus;
};

struct tatefglm_matrices {
    multiplication tables;
};

static const request defaults;

static tatefglm_status report(tatefglm_error *error, status code, const failure *why)
{
    static const tatefglm_status statuses[] = {
        [STATUS_OK] = TATEFGLM_OK,
        [STATUS_CHECK_FAILED] = TATEFGLM_CHECK_FAILED,
        [STATUS_BAD_INPUT] = TATEFGLM_BAD_INPUT,
        [STATUS_NOT_ZERO_DIMENSIONAL] = TATEFGLM_NOT_ZERO_DIMENSIONAL,
        [STATUS_TOO_FEW_DIGITS] = TATEFGLM_TOO_FEW_DIGITS,
        [STATUS_PAST_LIMIT] = TATEFGLM_PAST_LIMIT,
        [STATUS_CANCELLED] = TATEFGLM_CANCELLED,
        [STATUS_UNPROVED] = TATEFGLM_UNPROVED,
    };
    if (code && error) {
        error->status = statuses[code];
        (void)snprintf(error->message, sizeof error->message, "%s", why->message);
    }
    return statuses[code];
}

static status null_argument(failure *why)
{
    return failure_set(why, STATUS_BAD_INPUT, "a required argument is null");
}

static status unknown_flags(unsigned flags, failure *why)
{
    return failure_set(why, STATUS_BAD_INPUT, "unknown flags in %u", flags);
}

/* A FLINT that the program loaded first takes our calls, and its structures may differ. */
static status check_flint(failure *why)
{
    const char *built = FLINT_VERSION;
    size_t major_and_minor = (size_t)(strrchr(built, '.') - built) + 1;
    if (strncmp(flint_version, built, major_and_minor) == 0)
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT,
                       "libtatefglm was built on FLINT %s, and this program has FLINT %s; build "
                       "both on the same",
                       built, flint_version);
}

const char *tatefglm_version(void)
{
    return TATEFGLM_VERSION;
}

tatefglm_problem *tatefglm_problem_read(const char *bytes, size_t size, const char *field_name,
                                        tatefglm_error *error)
{
    return tatefglm_problem_read_in(bytes, size, field_name, NULL, error);
}

tatefglm_problem *tatefglm_problem_read_in(const char *bytes, size_t size, const char *field_name,
                                           const char *variables, tatefglm_error *error)
{
    failure why;
    problem *P = NULL;
    field k = {0};
    status code = bytes ? check_flint(&why) : null_argument(&why);
    if (!code && field_name)
        code = field_read(&k, field_name, &why);
    if (!code)
        code = problem_read(
            &P, bytes, size,
            &(read_options){.field = field_name ? &k : NULL, .variables = variables}, &why);
    field_clear(&k);
    report(error, code, &why);
    return (tatefglm_problem *)P;
}

const char *tatefglm_problem_warnings(const tatefglm_problem *input)
{
    (void)input;
    return "";
}

void tatefglm_problem_free(tatefglm_problem *input)
{
    problem_free((problem *)input);
}

tatefglm_options *tatefglm_options_new(void)
{
    return array_new(1, sizeof(tatefglm_options));
}

tatefglm_status tatefglm_options_set(tatefglm_options *options, const char *key, const char *value,
                                     tatefglm_error *error)
{
    failure why;
    status code = STATUS_OK;
    if (!options || !key || !value)
        code = null_argument(&why);
    else if (request_set(&options->request, key, value, &why))
        code = failure_locate(&why, "%s", key);
    return report(error, code, &why);
}

static bool call_back(void *data, const stage_progress *now)
{
    const tatefglm_options *options = data;
    tatefglm_progress shown = {.done = now->done, .total = now->total};
    if (now->running) {
        shown.stage = stage_name(now->running->stage);
        shown.strategy = now->running->name;
    }
    return options->callback(&shown, options->callback_data) == 0;
}

int tatefglm_deadline(const tatefglm_progress *progress, void *seconds)
{
    (void)progress;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return seconds && (double)now.tv_sec + 1e-9 * (double)now.tv_nsec > *(const double *)seconds;
}

void tatefglm_options_set_callback(tatefglm_options *options, tatefglm_callback *callback,
                                   void *data)
{
    if (!options)
        return;
    options->callback = callback;
    options->callback_data = data;
    options->request.options.observer = (observer){callback ? call_back : NULL, NULL, options};
}

void tatefglm_options_free(tatefglm_options *options)
{
    if (options)
        request_clear(&options->request);
    flint_free(options);
}

static tatefglm_result *solve_for(const tatefglm_problem *input, const tatefglm_options *options,
                                  basis_form form, tatefglm_error *error)
{
    failure why;
    request asked = options ? options->request : defaults;
    asked.options.form = form;
    tatefglm_result *result = array_new(1, sizeof *result);
    status code = input ? request_solve(&result->solution, (const problem *)input, &asked, &why)
                        : null_argument(&why);
    if (report(error, code, &why) == TATEFGLM_OK)
        return result;
    tatefglm_result_free(result);
    return NULL;
}

tatefglm_result *tatefglm_solve(const tatefglm_problem *input, const tatefglm_options *options,
                                tatefglm_error *error)
{
    return solve_for(input, options, (basis_form){0}, error);
}

tatefglm_result *tatefglm_basis(const tatefglm_problem *input, const tatefglm_options *options,
                                unsigned flags, tatefglm_error *error)
{
    failure why;
    if (flags & ~(unsigned)(TATEFGLM_INTEGRAL | TATEFGLM_MINIMAL)) {
        report(error, unknown_flags(flags, &why), &why);
        return NULL;
    }
    basis_form form = {true, flags & TATEFGLM_INTEGRAL, flags & TATEFGLM_MINIMAL};
    return solve_for(input, options, form, error);
}

void tatefglm_result_free(tatefglm_result *result)
{
    if (result)
        solution_clear(&result->solution);
    flint_free(result);
}

tatefglm_status tatefglm_verify(const tatefglm_problem *input, const tatefglm_problem *basis,
                                const tatefglm_options *options, tatefglm_error *error)
{
    failure why;
    const solve_options *chosen = options ? &options->request.options : &defaults.options;
    status code = input && basis ? any_field_verify((const problem *)input, (const problem *)basis,
                                                    chosen->threads, chosen->observer, &why)
                                 : null_argument(&why);
    return report(error, code, &why);
}

static const ideal *ideal_of(const tatefglm_result *result)
{
    return &result->solution.basis->ideal;
}

const tatefglm_problem *tatefglm_result_basis(const tatefglm_result *result)
{
    return result ? (const tatefglm_problem *)result->solution.basis : NULL;
}

long tatefglm_result_dimension(const tatefglm_result *result)
{
    return result ? result->solution.dimension : -1;
}

long tatefglm_result_krull_dimension(const tatefglm_result *result)
{
    return result && result->solution.dimension != 0 ? result->solution.krull_dimension : -1;
}

long tatefglm_result_precision(const tatefglm_result *result)
{
    return result ? ideal_of(result)->precision : -1;
}

int tatefglm_result_assumed(const tatefglm_result *result)
{
    return result && ideal_of(result)->assumed;
}

const char *tatefglm_result_assumption(const tatefglm_result *result)
{
    return tatefglm_result_assumed(result) ? problem_assumption(result->solution.basis) : "";
}

static bool read_format(result_format *out, const void *object, const char *format,
                        tatefglm_error *error)
{
    failure why;
    status code = object && format ? result_format_read(out, format, &why) : null_argument(&why);
    return report(error, code, &why) == TATEFGLM_OK;
}

char *tatefglm_result_text(const tatefglm_result *result, const char *format, tatefglm_error *error)
{
    result_format chosen = FORMAT_TATE;
    return read_format(&chosen, result, format, error) ? solution_text(&result->solution, chosen, 1)
                                                       : NULL;
}

long tatefglm_result_degree(const tatefglm_result *result)
{
    return result ? field_degree(ideal_of(result)->algebra.field) : -1;
}

long tatefglm_result_ramification(const tatefglm_result *result)
{
    return result ? field_ramification(ideal_of(result)->algebra.field) : -1;
}

long tatefglm_result_variables(const tatefglm_result *result)
{
    return result ? ideal_of(result)->algebra.variables : -1;
}

long tatefglm_result_elements(const tatefglm_result *result)
{
    return result ? ideal_of(result)->elements.count : -1;
}

long tatefglm_result_terms(const tatefglm_result *result, long element)
{
    if (element < 0 || element >= tatefglm_result_elements(result))
        return -1;
    return ideal_of(result)->elements.items[element].length / tatefglm_result_degree(result);
}

long tatefglm_result_exponent(const tatefglm_result *result, long element, long term, long variable)
{
    if (term < 0 || term >= tatefglm_result_terms(result, element) || variable < 0 ||
        variable >= tatefglm_result_variables(result))
        return -1;
    const ideal *I = ideal_of(result);
    return poly_monomial(I->elements.items + element, term * tatefglm_result_degree(result),
                         &I->algebra)[variable];
}

static const scalar *coefficient_at(const tatefglm_result *result, long element, long term)
{
    if (term < 0 || term >= tatefglm_result_terms(result, element))
        return NULL;
    return ideal_of(result)->elements.items[element].coefficients +
           term * tatefglm_result_degree(result);
}

char *tatefglm_result_coefficient(const tatefglm_result *result, long element, long term)
{
    const scalar *c = coefficient_at(result, element, term);
    return c ? coefficient_text(c, ideal_of(result)->algebra.field) : NULL;
}

char *tatefglm_result_component(const tatefglm_result *result, long element, long term, long power)
{
    const scalar *c = coefficient_at(result, element, term);
    if (!c || power < 0 || power >= tatefglm_result_degree(result))
        return NULL;
    return scalar_text(c + power, ideal_of(result)->algebra.field);
}

tatefglm_forms *tatefglm_reduce(const tatefglm_problem *input, const char *const *polynomials,
                                size_t count, const tatefglm_options *options,
                                tatefglm_error *error)
{
    failure why;
    bool complete = input && (polynomials || count == 0);
    for (size_t i = 0; i < count && complete; i++)
        complete = polynomials[i];
    tatefglm_forms *forms = array_new(1, sizeof *forms);
    status code = complete
                      ? request_reduce(&forms->reduction, (const problem *)input, polynomials,
                                       (slong)count, options ? &options->request : &defaults, &why)
                      : null_argument(&why);
    if (report(error, code, &why) == TATEFGLM_OK)
        return forms;
    tatefglm_forms_free(forms);
    return NULL;
}

void tatefglm_forms_free(tatefglm_forms *forms)
{
    if (forms)
        reduction_clear(&forms->reduction);
    flint_free(forms);
}

long tatefglm_forms_terms(const tatefglm_forms *forms, long index)
{
    const poly_list *list = forms ? &forms->reduction.forms->ideal.elements : NULL;
    if (!list || index < 0 || index >= list->count)
        return -1;
    return list->items[index].length / field_degree(&forms->reduction.forms->field);
}

long tatefglm_forms_precision(const tatefglm_forms *forms, long index)
{
    return tatefglm_forms_terms(forms, index) >= 0 ? forms->reduction.precisions[index] : LONG_MIN;
}

int tatefglm_forms_assumed(const tatefglm_forms *forms)
{
    return forms && forms->reduction.forms->ideal.assumed;
}

char *tatefglm_forms_text(const tatefglm_forms *forms, const char *format, tatefglm_error *error)
{
    result_format chosen = FORMAT_TATE;
    return read_format(&chosen, forms, format, error) ? reduction_text(&forms->reduction, chosen)
                                                      : NULL;
}

tatefglm_status tatefglm_contains(int *member, int *assumed, const tatefglm_problem *input,
                                  const char *polynomial, const tatefglm_options *options,
                                  unsigned flags, tatefglm_error *error)
{
    failure why;
    if (!member || !input || !polynomial)
        return report(error, null_argument(&why), &why);
    if (flags & ~(unsigned)TATEFGLM_INTEGRAL)
        return report(error, unknown_flags(flags, &why), &why);
    bool found = false, marked = false;
    status code = request_contains(&found, &marked, (const problem *)input, polynomial, flags != 0,
                                   options ? &options->request : &defaults, &why);
    *member = found;
    if (assumed)
        *assumed = marked;
    return report(error, code, &why);
}

tatefglm_matrices *tatefglm_multiplication_matrices(const tatefglm_problem *input,
                                                    const tatefglm_options *options,
                                                    tatefglm_error *error)
{
    failure why;
    tatefglm_matrices *matrices = array_new(1, sizeof *matrices);
    status code = input ? request_matrices(&matrices->tables, (const problem *)input,
                                           options ? &options->request : &defaults, &why)
                        : null_argument(&why);
    if (report(error, code, &why) == TATEFGLM_OK)
        return matrices;
    tatefglm_matrices_free(matrices);
    return NULL;
}

void tatefglm_matrices_free(tatefglm_matrices *matrices)
{
    if (matrices)
        multiplication_clear(&matrices->tables);
    flint_free(matrices);
}

long tatefglm_matrices_dimension(const tatefglm_matrices *matrices)
{
    return matrices ? matrices->tables.staircase.count : -1;
}

/* The index of a row among those of all variables, or -1 if the entry is out of range. */
static slong row_at(const tatefglm_matrices *matrices, long variable, long row, long column)
{
    slong size = tatefglm_matrices_dimension(matrices);
    bool inside = row >= 0 && row < size && column >= 0 && column < size && variable >= 0 &&
                  variable < matrices->tables.staircase.variables;
    return inside ? variable * size + row : -1;
}

long tatefglm_matrices_exponent(const tatefglm_matrices *matrices, long monomial, long variable)
{
    if (row_at(matrices, variable, monomial, 0) < 0)
        return -1;
    return monomial_table_at(&matrices->tables.staircase, monomial)[variable];
}

char *tatefglm_matrices_entry(const tatefglm_matrices *matrices, long variable, long row,
                              long column)
{
    slong index = row_at(matrices, variable, row, column);
    if (index < 0)
        return NULL;
    const scalar *c = multiplication_entry(&matrices->tables, index, column);
    return c ? coefficient_text(c, &matrices->tables.rows.forms->field) : text_copy("0", 1);
}

long tatefglm_matrices_precision(const tatefglm_matrices *matrices, long variable, long row,
                                 long column)
{
    slong index = row_at(matrices, variable, row, column);
    return index < 0 ? LONG_MIN : multiplication_digits(&matrices->tables, index, column);
}

int tatefglm_matrices_assumed(const tatefglm_matrices *matrices)
{
    return matrices && matrices->tables.rows.forms->ideal.assumed;
}

char *tatefglm_matrices_text(const tatefglm_matrices *matrices, const char *format,
                             tatefglm_error *error)
{
    failure why;
    slong unused = 0;
    status code = matrices && format ? choice_read(&unused, format, "format",
                                                   (const char *const[]){"json"}, 1, &why)
                                     : null_argument(&why);
    return report(error, code, &why) == TATEFGLM_OK ? multiplication_text(&matrices->tables) : NULL;
}

tatefglm_locus *tatefglm_points(const tatefglm_problem *input, const tatefglm_options *options,
                                tatefglm_error *error)
{
    failure why;
    tatefglm_locus *points = array_new(1, sizeof *points);
    status code = input ? request_points(&points->locus, (const problem *)input,
                                         options ? &options->request : &defaults, &why)
                        : null_argument(&why);
    if (report(error, code, &why) == TATEFGLM_OK)
        return points;
    tatefglm_locus_free(points);
    return NULL;
}

void tatefglm_locus_free(tatefglm_locus *points)
{
    if (points)
        locus_clear(&points->locus);
    flint_free(points);
}

long tatefglm_locus_dimension(const tatefglm_locus *points)
{
    return points ? points->locus.dimension : -1;
}

int tatefglm_locus_at_most(const tatefglm_locus *points)
{
    return points && points->locus.at_most;
}

int tatefglm_locus_assumed(const tatefglm_locus *points)
{
    return points && points->locus.space->ideal.assumed;
}

char *tatefglm_locus_text(const tatefglm_locus *points, const char *format, tatefglm_error *error)
{
    failure why;
    points_format chosen = POINTS_TABLE;
    status code =
        points && format ? points_format_read(&chosen, format, &why) : null_argument(&why);
    return report(error, code, &why) == TATEFGLM_OK ? locus_text(&points->locus, chosen) : NULL;
}

void tatefglm_string_free(char *string)
{
    flint_free(string);
}

void tatefglm_thread_cleanup(void)
{
    flint_cleanup();
}
