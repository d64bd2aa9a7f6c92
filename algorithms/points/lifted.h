/* The points of exact generators, one factor of the quotient modulo π at a time. Newton's method on
 * the generators gives each factor the digits that it needs, and most need none: they are not
 * rational modulo π, and lie on the rim. */
#pragma once

#include "algorithms/points/search.h"

/* Records the points of a reduced lex basis of the searcher's exact generators, with all the digits
 * asked for. STATUS_DECLINED, with nothing recorded, if a factor that needs digits is no isolated
 * zero of n generators modulo π. */
status lifted_search(searcher *all, const ideal *basis, slong dimension);
