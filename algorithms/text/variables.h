/* The names of variables, which may have indices: x, x(1)(2), _x[1], x_{1,2}, x_(1,2). */
#pragma once

#include "algorithms/poly/ideal.h"
#include "algorithms/text/source.h"

/* The length of the name that starts the text, with its indices, or 0. */
size_t variable_length(const char *text);

/* Whether the name starts with a letter and has no index, as SageMath demands. */
static inline bool is_plain_name(const char *name)
{
    return *name != '_' && !name[name_length(name)];
}

/* The index of the name that the first `length` bytes spell, or -1. Spaces do not count. */
slong variable_find(const char *text, size_t length, const char *const *names, slong count);

/* Whether those bytes spell a constant of the field: t, or the generator of an extension. */
bool variable_is_constant(const char *text, size_t length, const field *k);

/* The generator of an extension takes the place of one. */
static inline slong variables_most(const field *k)
{
    return LIMIT_VARIABLES - (k->extension != NULL);
}

typedef struct {
    const char *names[LIMIT_VARIABLES];
    slong count;
} variable_list;

/* Splits `text`, a list with commas, into the names that `out` points to. A failure sets *offset to
 * the place of its cause. */
status variables_read(variable_list *out, size_t *offset, char *text, const field *k, failure *why);

/* Puts the variables of P in the order of `wanted`. A basis that is then no longer one becomes
 * generators. Failures name no place. */
status variables_reorder(problem *P, const variable_list *wanted, failure *why);
