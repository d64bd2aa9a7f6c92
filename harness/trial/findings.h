/* What a trial's process prints: lines COLUMN=VALUE, of which a later one replaces an earlier.
 * Another build may read them, so lines may be added but never changed. */
#pragma once

#include "algorithms/poly/ideal.h"
#include "harness/store/columns.h"

extern const char note_not_passed[], note_wrong_dimension[];

void print_text(trial_column column, const char *text);
/* A negative value is one that is not known. */
void print_count(trial_column column, slong value);
void print_seconds(trial_column column, double seconds);
void print_status(trial_status value, const char *note);
/* Whether the result rests on something unproved. */
void print_assumed(const problem *result);
/* Of a basis, which may be null, cut to `precision`. */
void print_answer(trial_column column, const problem *basis, slong precision);

/* The value of the last line for a column, up to its newline; or empty. */
const char *findings_get(const char *output, const char *column);
