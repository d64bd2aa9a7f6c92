/* The exact basis of classical.h over Q, from its images modulo primes. Its cost follows the size
 * of the result, however the coefficients swell on the way there. */
#pragma once

#include "algorithms/stage/stage.h"

/* It declines F_p(t), and ideals with infinitely many points in affine space. */
basis_function basis_modular;
