/* n generators over a ramified field, with finitely many zeros modulo its uniformizer a. Their flat
 * problem has the same integer ring if a gets the log-radius 0, and at whole radii the engine is
 * far quicker. No digit is lost; see docs/proofs/extensions.md. */
#pragma once

#include "algorithms/commands/extension/descent.h"

/* The solution of the flat problem, with `proved` digits of the extension. Its basis lacks the
 * modulus. STATUS_DECLINED for any other problem. */
status eisenstein_solve(solution *out, slong *proved, const descent *d, failure *why);
