/* Buchberger's algorithm with Mora's weak normal form, in any dimension. */
#pragma once

#include "algorithms/stage/stage.h"

/* The basis is minimal and monic, by increasing lead, and not reduced. */
basis_function basis_mora;
