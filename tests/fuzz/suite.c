/* Includes and the family `file` are left out, so that no input names a file to open. */
#include "algorithms/text/decode.h"
#include "generators/recipe.h"
#include "harness/experiment/experiment.h"
#include "tests/fuzz/fuzz.h"

static void read_first_point(const experiment *e)
{
    const family *f = NULL;
    failure why;
    if (family_read(&f, e->family, &why) || f->load)
        return;
    word_list words = {0};
    for (const axis *a = e->axes; a < e->axes + e->axis_count; a++)
        words_take(&words, string_format("%s=%s", a->name, a->values.items[0]));
    recipe r;
    recipe_read(&r, e->family, (const char *const *)words.items, words.count, &why);
    recipe_clear(&r);
    words_clear(&words);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = NULL;
    failure why;
    if (text_decode(&text, (const char *)data, size, "input.ini", &why))
        return 0;
    suite s = {.name = string_format("input")};
    words_append(&s.files, "input.ini");
    words_take(&s.texts, text);
    if (suite_parse(&s, &why) == STATUS_OK)
        for (slong i = 0; i < s.experiment_count; i++)
            read_first_point(s.experiments + i);
    suite_clear(&s);
    return 0;
}
