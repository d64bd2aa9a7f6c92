/* A number as a sum of digits times powers of the uniformizer. */
#pragma once

#include "algorithms/text/notation.h"

/* Like 3 + 5^2 + O(5^4), for a coefficient that has no digit past its precision. Over an unramified
 * extension, a digit is a polynomial in the generator. */
void buffer_add_digits(text_buffer *b, const scalar *c, slong precision, const field *k);
