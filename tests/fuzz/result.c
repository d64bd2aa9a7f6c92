#include "harness/support/solve_result.h"

#include "algorithms/text/buffer.h"
#include "harness/support/module_json.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *names[] = {"x", "y"};
    const fmpz two = 2;
    char *text = text_copy((const char *)data, size);
    for (field_kind kind = FIELD_PADIC; kind <= FIELD_LAURENT; kind++) {
        problem *input = problem_new(kind, &two, 2, names), *result = NULL;
        failure why;
        result_read(&result, text, "input", input, &why);
        problem_free(result);
        explicit_module E;
        module_json_read(&E, text, "input", kind == FIELD_PADIC ? NULL : input, &why);
        explicit_clear(&E);
        problem_free(input);
    }
    flint_free(text);
    return 0;
}
