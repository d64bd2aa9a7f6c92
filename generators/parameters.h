/* How a family reads its parameters. Messages start with the key. */
#pragma once

#include "generators/recipe.h"

/* The value given, or else the default, which may be null. */
const char *recipe_text(const recipe *r, const char *key);
bool recipe_has(const recipe *r, const char *key);

/* These leave *out alone if there is neither a value nor a default. */
status recipe_integer(slong *out, const recipe *r, const char *key, slong least, slong most,
                      failure *why);
/* The index of the value among the null-terminated `choices`. */
status recipe_choice(slong *out, const recipe *r, const char *key, const char *const *choices,
                     failure *why);
status recipe_flag(bool *out, const recipe *r, const char *key, failure *why);
/* A number from 0 to `whole`, given as such or as a share like 50%, which is rounded. */
status recipe_part(slong *out, const recipe *r, const char *key, slong whole, failure *why);
/* Rationals between colons or commas, one for each variable or one for all; or inf. */
status recipe_radii(log_radii *out, const recipe *r, const char *key, failure *why);
/* Whole numbers from 1 to `most`, in the same way. */
status recipe_degrees(slong *out, const recipe *r, const char *key, slong most, failure *why);

/* Refuses an instance of this many coefficients if it would not fit in memory. */
status recipe_check_size(const recipe *r, double coefficients, slong digits, failure *why);
