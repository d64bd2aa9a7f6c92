/* A change of radii, with the guard digits that it needs. */
#pragma once

#include "algorithms/plan/start.h"

/* The unit ball of the quotient at the job's radii, to its digits or as many as can be proved. */
status radii_change(module *out, start *S);
/* The digits that this is likely to cost. */
slong radii_guard(const start *S);
