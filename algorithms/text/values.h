/* The small values that problem files, flags and experiment files share.
 *
 * Readers ignore case and surrounding space. Their messages name the cause but not the place, which
 * the caller adds with failure_locate. Writers return strings to flint_free. */
#pragma once

#include "algorithms/stage/stage.h"

/* Sets *out to the index of the choice that the text names. `kind` is as for failure_unknown. */
status choice_read(slong *out, const char *text, const char *kind, const char *const *choices,
                   slong count, failure *why);

/* Qp(7) or Fp(7)((t)). Initialises `out` on success only. */
status base_field_read(field *out, const char *text, failure *why);
/* The same, or an extension such as Qp(3)[a]/(a^2 + 1). */
status field_read(field *out, const char *text, failure *why);
char *field_text(const field *k);

/* Passes a number such as -1, 1/2 or 0.25, and says whether there was one. */
bool rational_take(fmpq_t out, const char **at);

/* inf, or rationals such as -1, 1/2 or 0.25, between commas: one for each variable or one for all.
 */
status log_radii_read(log_radii *out, const char *text, slong variables, failure *why);
/* "inf", or one rational for each variable, as in "1/2, 0". */
char *log_radii_text(const log_radii *radii, slong variables);
char *log_radius_text(const log_radii *radii, slong variable);

status order_read(monomial_order *out, const char *text, failure *why);

/* A whole number from `least` to `most`. */
status integer_read(slong *out, const char *text, slong least, slong most, failure *why);
/* A number of digits: at least 1, and STATUS_PAST_LIMIT above LIMIT_PRECISION. */
status precision_read(slong *out, const char *text, failure *why);
status threads_read(int *out, const char *text, failure *why);

status stage_read(stage *out, const char *text, failure *why);
/* A strategy of that stage; "auto" gives null. */
status strategy_read(const strategy **out, stage which, const char *text, failure *why);
/* STAGE=NAME sets chosen[STAGE]. */
status strategy_choice_read(const strategy *chosen[STAGE_COUNT], const char *text, failure *why);
