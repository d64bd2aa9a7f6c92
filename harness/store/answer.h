/* The cells `answer` and `answer_matrices`. */
#pragma once

#include "algorithms/poly/ideal.h"

/* What is kept of a reduced basis to compare it with another. A precision of 0 stands for none. */
typedef struct {
    uint64_t digest;
    slong precision;
} answer;

/* Of a monic basis, cut to at most `precision` digits. */
answer answer_of(const problem *basis, slong precision);
/* Whether the two bases have the same radii and order. */
bool answer_comparable(answer a, answer b);
char *answer_cell(answer a);
answer answer_read(const char *cell);
