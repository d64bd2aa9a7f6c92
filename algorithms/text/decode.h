/* From the bytes of a file, as editors and spreadsheets save it, to plain text. */
#pragma once

#include <stddef.h>

#include "algorithms/core/failure.h"

/* Gives UTF-8 with "\n" line ends, no byte-order mark and a final NUL; flint_free it. Reads UTF-8,
 * Latin-1, and UTF-16 with its mark. A NUL in the text is STATUS_BAD_INPUT, and *out is then null.
 * Messages start with `name`. */
status text_decode(char **out, const char *bytes, size_t size, const char *name, failure *why);

/* Replaces, in place and one character for one, the minus signs, dashes, multiplication signs,
 * angle brackets and spaces of typeset text by their ASCII forms. */
void text_plain_signs(char *text);
