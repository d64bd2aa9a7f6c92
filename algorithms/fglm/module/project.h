/* The part of a quotient that some of the variables generate. */
#pragma once

#include "algorithms/fglm/module/module.h"

/* A plain module in the kept variables, on the span of their monomials. Its dimension is a lower
 * bound on that of the true span, and its digits are right if the two are equal. `out` starts as a
 * zeroed struct. */
void module_project(module *out, const module *M, const bool *kept);
