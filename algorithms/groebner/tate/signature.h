/* One step of the incremental signature algorithm G2V, in the integer ring: lines 5 to 20 of
 * Algorithms 1 and 2 in Caruso, Vaccon and Verron, "Signature-based algorithms for Gröbner bases
 * over Tate algebras" (2020). */
#pragma once

#include "algorithms/groebner/tate/search.h"

/* The members are a basis of an ideal up to `last_level`. This adds the least waiting series to
 * that ideal, and makes them a basis again. A remainder above that level counts as a syzygy, and is
 * set aside if `postpones`, or else dropped. */
void signature_extend(search *s, slong last_level, bool postpones);

/* The last level within the digits, and below that of every constant among the members. */
slong signature_ceiling(const search *s);
