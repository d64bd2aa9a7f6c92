/* A proved basis in the Tate algebra, of any dimension, for exact generators. */
#pragma once

#include "algorithms/stage/stage.h"

/* The basis is minimal and monic, by increasing lead, and not reduced. Its elements are polynomials
 * whose degrees do not depend on the precision. */
basis_function basis_homogeneous;
/* The same, from the exact degrevlex basis of the polynomial ideal. */
basis_function homogeneous_from_basis;
