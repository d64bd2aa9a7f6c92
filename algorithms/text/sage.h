/* The error terms that SageMath prints, which are absolute, and the relative precision they give.
 */
#pragma once

#include "algorithms/text/expression.h"

/* Turns f, the inside of O(...), into an error. The failure names no place. */
status sage_make_error(expansion *f, expander *x);

/* Reads <x/2, y, 2^3*z>, which is how SageMath prints log-radii 1, 0 and -3. */
status sage_read_radii(parser *p);

/* Reads digits in base p, as in ...0012.1 */
status sage_read_digits(expansion *out, parser *p);

/* Lowers the precision of P to what `error` leaves of its element f. The failure names no place. */
status sage_lower_precision(problem *P, const poly *f, const poly *error, failure *why);
