/* For families that are written term by term, with integer coefficients. */
#pragma once

#include "generators/recipe.h"

/* f += c·m. Like terms are added up when the instance is finished. */
void system_add(poly *f, slong c, const exponent *m, const algebra *A);

enum { NO_VARIABLE = -1 };

/* f += c·X_i·X_j·X_k, where NO_VARIABLE stands for 1. */
void system_add_product(poly *f, slong c, slong i, slong j, slong k, const algebra *A);

static inline void system_add_constant(poly *f, slong c, const algebra *A)
{
    system_add_product(f, c, NO_VARIABLE, NO_VARIABLE, NO_VARIABLE, A);
}

/* Records that the system has base^power - less solutions in characteristic 0, if that is within
 * the limits. */
void system_set_delta(recipe *r, slong base, slong power, slong less);
