/* A user's own problem file, as a family of one. */
#include <errno.h>

#include "algorithms/poly/flat.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/buffer.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/read.h"
#include "generators/parameters.h"

/* The reader's hint is for `solve`. Here the prime is a key. */
static void reword_hint(failure *why)
{
    char *hint = strrchr(why->message, ';');
    if (hint && strstr(hint, "--field"))
        snprintf(hint, sizeof why->message - (size_t)(hint - why->message),
                 "; the key `p` gives the prime, as in p=7");
}

static status read_given(recipe *r, const char *path, failure *why)
{
    FILE *in = fopen(path, "rbe");
    if (!in)
        return failure_set(why, STATUS_BAD_INPUT, "path: cannot read %s: %s", path,
                           strerror(errno));
    text_buffer bytes = {0};
    while (!feof(in) && !ferror(in) && bytes.length <= LIMIT_FILE_BYTES) {
        char *end = buffer_reserve(&bytes, BUFSIZ);
        bytes.length += fread(end, 1, BUFSIZ, in);
    }
    bool has_field = recipe_has(r, "field") || recipe_has(r, "p");
    read_options options = {.name = path, .field = has_field ? &r->field : NULL};
    status result = ferror(in) ? failure_set(why, STATUS_BAD_INPUT, "path: cannot read %s: %s",
                                             path, strerror(errno))
                               : problem_read(&r->given, bytes.text, bytes.length, &options, why);
    if (result)
        reword_hint(why);
    fclose(in);
    flint_free(bytes.text);
    return result;
}

static status load(recipe *r, failure *why)
{
    static const char *const in_the_file[] = {"variables", "radii", "order", NULL};
    for (const char *const *key = in_the_file; *key; key++)
        if (recipe_has(r, *key))
            return failure_set(why, STATUS_BAD_INPUT, "%s: the file decides this", *key);
    if (!recipe_has(r, "path"))
        return failure_set(why, STATUS_BAD_INPUT, "path: this family needs the path of a file");
    if (recipe_flag(&r->any_dimension, r, "any_dimension", why) ||
        read_given(r, recipe_text(r, "path"), why))
        return why->code;
    const ideal *I = &r->given->ideal;
    field_clear(&r->field);
    field_init_copy(&r->field, &r->given->field);
    r->source = I->algebra;
    r->source.field = &r->field;
    r->is_basis = r->given->is_basis;
    r->is_exact = I->precision == PRECISION_EXACT;
    if (!r->is_exact && !recipe_has(r, "prec"))
        r->precision = I->precision;
    failure ignored;
    poly_list leads = {0};
    ideal_leads(&leads, I);
    if (r->is_basis && staircase_size(&r->delta, &leads, &I->algebra, &ignored))
        r->delta = -1;
    poly_list_clear(&leads);
    return STATUS_OK;
}

static status build(ideal *out, const recipe *r, failure *why)
{
    (void)why;
    poly_list_set(&out->elements, &r->given->ideal.elements, &out->algebra);
    out->precision = r->given->ideal.precision;
    return STATUS_OK;
}

const family file_family = {
    .name = "file",
    .summary = "your own .tate or .ms file; the latter needs `p` or `field`",
    .parameters =
        (const parameter[]){{"path", NULL, "of the file"},
                            {"any_dimension", "no", "yes to run `basis` in place of `solve`"},
                            {0}},
    .load = load,
    .build = build,
    .extends = EXTENDS_ITSELF,
};
