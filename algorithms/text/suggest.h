/* "Did you mean": the nearest valid word to a mistyped one. */
#pragma once

#include "algorithms/core/array.h"
#include "algorithms/core/failure.h"

/* The choice that is fewest edits from `word`, ignoring case, or null if none is close. */
const char *nearest_word(const char *word, const char *const *choices, slong count);

/* STATUS_BAD_INPUT with "unknown KIND 'word'; did you mean 'choice'?", or with the list of choices
 * if none is close. */
status failure_unknown(failure *why, const char *kind, const char *word, const char *const *choices,
                       slong count);

/* Puts "PLACE: " before the message of a failure, and returns its code. */
status failure_locate(failure *why, const char *format, ...) __attribute__((format(printf, 2, 3)));
