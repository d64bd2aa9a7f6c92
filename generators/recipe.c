#include "generators/recipe.h"

#include <strings.h>

#include "algorithms/poly/flat.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"
#include "generators/extended.h"
#include "generators/parameters.h"
#include "generators/variants.h"

static status check_words(const recipe *r, failure *why)
{
    for (slong i = 0; i < r->word_count; i++) {
        const char *word = r->words[i];
        size_t length = strcspn(word, "=");
        char key[64];
        snprintf(key, sizeof key, "%.*s", (int)FLINT_MIN(length, sizeof key - 1), word);
        if (!word[length])
            return failure_set(why, STATUS_BAD_INPUT, "expected KEY=VALUE, not '%s'", word);
        if (!family_parameter(r->family, key))
            return family_unknown_key(r->family, key, NULL, why);
        if (recipe_text(r, key) != word + length + 1)
            return failure_set(why, STATUS_BAD_INPUT, "%s: it is given twice", key);
    }
    return STATUS_OK;
}

static status read_field(recipe *r, failure *why)
{
    static const char *const kinds[] = {"Qp", "laurent", "padic", "Fp((t))", NULL};
    const char *text = recipe_text(r, "field"), *p = recipe_text(r, "p");
    bool has_prime = strpbrk(text, "0123456789") != NULL;
    if (has_prime && recipe_has(r, "p"))
        return failure_set(why, STATUS_BAD_INPUT, "p: the field %s already has its prime", text);
    slong kind = 0;
    if (!has_prime && recipe_choice(&kind, r, "field", kinds, why))
        return why->code;
    size_t size = strlen(p) + sizeof "Fp()((t))";
    char *composed = flint_malloc(size);
    snprintf(composed, size, kind % 2 ? "Fp(%s)((t))" : "Qp(%s)", p);
    status result = field_read(&r->field, has_prime ? text : composed, why);
    flint_free(composed);
    return result ? failure_locate(why, has_prime ? "field" : "p") : STATUS_OK;
}

static status read_order(monomial_order *out, const recipe *r, const char *key, failure *why)
{
    const char *text = recipe_text(r, key);
    return text && order_read(out, text, why) ? failure_locate(why, "%s", key) : STATUS_OK;
}

static status read_source(recipe *r, failure *why)
{
    r->source.field = &r->field;
    if (read_field(r, why) ||
        recipe_integer(&r->source.variables, r, "variables", 1, variables_most(&r->field), why) ||
        recipe_radii(&r->source.radii, r, "radii", why) ||
        read_order(&r->source.order, r, "order", why) ||
        recipe_integer(&r->seed, r, "seed", 0, WORD(999999999999999), why) ||
        recipe_integer(&r->extra_degree, r, "extra", 0, 1000, why) ||
        recipe_integer(&r->perturbation, r, "perturb", 0, 1000000, why))
        return why->code;
    if (precision_read(&r->precision, recipe_text(r, "prec"), why))
        return failure_locate(why, "prec");
    r->known = (r->precision + 1) / 2;
    return recipe_integer(&r->known, r, "known", 1, r->precision, why);
}

static status read_target(recipe *r, failure *why)
{
    r->target = r->source;
    if (r->source.radii.infinite)
        r->target.radii = LOG_RADII_ZERO;
    if (recipe_radii(&r->target.radii, r, "radii_out", why) ||
        read_order(&r->target.order, r, "order_out", why))
        return why->code;
    if (r->target.radii.infinite)
        return failure_set(why, STATUS_BAD_INPUT, "radii_out: a result needs finite log-radii");
    if (log_radii_first_growth(&r->target.radii, &r->source.radii, r->source.variables) >= 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "radii_out: log-radii may only shrink, and these exceed the input's");
    return STATUS_OK;
}

static status check_variants(const recipe *r, failure *why)
{
    if (r->extra_degree > 0 && !r->is_basis)
        return failure_set(why, STATUS_BAD_INPUT, "extra: this input is not a basis");
    if (r->extra_degree > 0 && r->source.radii.infinite && !r->is_exact)
        return failure_set(why, STATUS_BAD_INPUT, "extra: at radii inf the basis must be exact");
    if (r->perturbation > 0 && (r->is_exact || r->given))
        return failure_set(why, STATUS_BAD_INPUT, "perturb: this input has no digits to spare");
    return STATUS_OK;
}

status recipe_read(recipe *out, const char *family_name, const char *const *words, slong count,
                   failure *why)
{
    *out = (recipe){
        .words = words, .word_count = count, .is_exact = true, .delta = -1, .delta_out = -1};
    if (family_read(&out->family, family_name, why) || check_words(out, why) ||
        read_source(out, why) || (out->family->load && out->family->load(out, why)) ||
        read_target(out, why) || extended_plan(out, why))
        return why->code;
    return check_variants(out, why);
}

void recipe_clear(recipe *r)
{
    field_clear(&r->field);
    problem_free(r->given);
    *r = (recipe){0};
}

static problem *empty_problem(const recipe *r)
{
    slong n = r->source.variables;
    char buffers[LIMIT_VARIABLES][24];
    const char *names[LIMIT_VARIABLES];
    for (slong i = 0; i < n; i++) {
        if (n <= 3)
            snprintf(buffers[i], sizeof *buffers, "%c", "xyz"[i]);
        else
            snprintf(buffers[i], sizeof *buffers, "x%ld", i);
        names[i] = r->family->names ? r->family->names[i] : buffers[i];
    }
    problem *P = r->given ? problem_like(r->given) : problem_new_over(&r->field, n, names);
    P->is_basis = r->is_basis;
    P->ideal.algebra.radii = r->source.radii;
    P->ideal.algebra.order = r->source.order;
    P->ideal.precision = r->is_exact ? PRECISION_EXACT : r->precision;
    return P;
}

static status check_generator(const problem *P, failure *why)
{
    const char *name = P->field.extension ? P->field.extension->name : "";
    if (variable_find(name, strlen(name), (const char *const *)P->names,
                      P->ideal.algebra.variables) < 0)
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT,
                       "field: '%s' is a variable of this family; give the generator another name",
                       name);
}

status recipe_make(problem **out, const recipe *r, failure *why)
{
    *out = empty_problem(r);
    ideal *I = &(*out)->ideal;
    const algebra given = I->algebra;
    if (check_generator(*out, why) || extended_build(I, r, why)) {
        problem_free(*out);
        *out = NULL;
        return why->code;
    }
    if (r->perturbation > 0 && !r->family->perturbs_itself)
        perturb_tails(I, r);
    if (r->extra_degree > 0)
        unreduce(I, r);
    if (!r->is_exact && !r->given)
        drop_unknown_digits(I, r);
    for (slong i = 0; i < I->elements.count; i++) {
        flat_reduce(I->elements.items + i, &I->algebra, NULL);
        poly_unflatten(I->elements.items + i, &given);
    }
    I->algebra = given;
    return STATUS_OK;
}

status generate(problem **out, const char *description, failure *why)
{
    *out = NULL;
    slong size = (slong)strlen(description) + 1, count = 0;
    char *copy = memcpy(array_new(size, 1), description, (size_t)size), *rest;
    const char **words = array_new(size, sizeof *words);
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        words[count++] = word;
    recipe r;
    status result = recipe_read(&r, count ? words[0] : "", words + 1, count - 1, why);
    if (!result)
        result = recipe_make(out, &r, why);
    recipe_clear(&r);
    flint_free((void *)words);
    flint_free(copy);
    return result;
}
