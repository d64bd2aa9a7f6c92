/* The first split of a quotient, which is by its last variable. In a lex basis that variable's
 * matrix is a companion matrix, or nearly, so this split takes no product of large matrices. Most
 * points need no more than it: they are not rational modulo π, and lie on the rim. */
#pragma once

#include "algorithms/points/search.h"

/* Records the points of a reduced lex basis at finite radii. It replaces what was recorded. */
status quotient_search(searcher *all, const ideal *basis, slong dimension);
