/* cc example.c $(pkg-config --cflags --libs tatefglm) */
#include <stdio.h>
#include <string.h>

#include <tatefglm.h>

int main(void)
{
    const char *text = "field: Qp(2)\nvariables: x, y\n2*x^2 - y^2, y^3 - x\n";
    tatefglm_error error;
    tatefglm_options *options = tatefglm_options_new();
    tatefglm_problem *problem = tatefglm_problem_read(text, strlen(text), NULL, &error);
    tatefglm_result *result = NULL;
    if (problem && tatefglm_options_set(options, "order", "lex", &error) == TATEFGLM_OK &&
        tatefglm_options_set(options, "prec", "50", &error) == TATEFGLM_OK)
        result = tatefglm_solve(problem, options, &error);

    char *basis = result ? tatefglm_result_text(result, "tate", &error) : NULL;
    int failed = basis == NULL;
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("%ld points in the unit disc\n%s", tatefglm_result_dimension(result), basis);

    tatefglm_string_free(basis);
    tatefglm_result_free(result);
    tatefglm_problem_free(problem);
    tatefglm_options_free(options);
    return failed;
}
