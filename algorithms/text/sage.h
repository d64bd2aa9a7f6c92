/* What SageMath prints: error terms, which are absolute, radii, digits and the names of rings. */
#pragma once

#include "algorithms/text/expression.h"

/* errors.c */

/* Turns f, the inside of the O(...) that starts at `at`, into an error. */
status sage_make_error(expansion *f, const char *at, parser *p);
/* Lowers a precision to what `error` leaves of the flat element f of P. The failure names no
 * place. */
status sage_lower_precision(slong *precision, const poly *f, const poly *error, const problem *P,
                            failure *why);

/* radii.c */

/* Reads <x/2, y, 2^3*z>, which gives the log-radii up to one sign. */
status sage_read_radii(parser *p);
/* Notes which sign fits f, a whole series with its terms in the order of the text. */
void sage_weigh_series(const expansion *f, parser *p);
/* Sets the radii that the text means. If they are `stated`, only checks them. */
status sage_settle_radii(log_radii *radii, bool stated, const parser *p);
/* For a series that is read alone: refuses it unless its closing O term holds at the parser's
 * radii. The problem's own radii, or the parser's, settle the sign. */
status sage_check_radii(const parser *p);

/* modes.c */

/* Whether the text has a bar outside its comments. */
bool sage_has_bars(const char *text);
/* Reads digits in base p, as in ...0012.1 or ...0|12|.|1 */
status sage_read_digits(expansion *out, parser *p);
/* Refuses the word or number from `start` to the position if it belongs to a print mode that is
 * not read. */
status sage_check_mode(const char *start, const parser *p);

/* clues.c */

/* Notes the number from `start` to the position. */
void sage_note_number(const fmpz_t value, const char *start, parser *p);
/* Notes a constant term of a sum, c times the uniformizer to `shift`, from `start` on. */
void sage_note_constant(digit_run *run, const scalar *c, slong shift, const char *start, parser *p);
/* Notes what follows the constants: an O term of this coefficient, or null for anything else. */
void sage_end_run(digit_run *run, const poly *error, parser *p);
/* Refuses a text that hides its base or its precision. `remedy` says how to state the latter. */
status sage_judge_clues(const parser *p, const char *remedy);

/* ring.c */

/* Reads the "of ... over ..." that follows an ideal, to the end of the text. A Tate algebra sets
 * `radii`, which must not change if they were *stated, and are so from then on. */
status sage_read_ring(log_radii *radii, bool *stated, parser *p);
