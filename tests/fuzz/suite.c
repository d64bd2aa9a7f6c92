/* Includes are not followed, so that no input names a file to open. */
#include "algorithms/text/decode.h"
#include "harness/experiment/experiment.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = NULL;
    failure why;
    if (text_decode(&text, (const char *)data, size, "input.ini", &why))
        return 0;
    suite s = {.name = string_format("input")};
    words_append(&s.files, "input.ini");
    words_take(&s.texts, text);
    suite_parse(&s, &why);
    suite_clear(&s);
    return 0;
}
