/* Normal forms, by a monic Gröbner basis at finite radii. */
#pragma once

#include "algorithms/stage/stage.h"

/* Gives an empty list the normal form of each polynomial f, up to an error of Gauss valuation
 * val(f) + digits, where digits ≤ basis->precision. With an infinite staircase the forms are
 * often infinite series. If they are out of reach, the status is STATUS_PAST_LIMIT, and *reach gets
 * digits that are not, if any are known; otherwise it is left alone. */
status normal_forms(poly_list *out, slong *reach, const poly_list *polynomials, const ideal *basis,
                    slong digits, context *ctx);
