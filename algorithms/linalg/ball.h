/* Matrices in floating point, with a proved error bound. */
#pragma once

#include "algorithms/ring/matrix.h"

/* π^valuation·(mantissa + O(π^digits)). The mantissa has valuation 0 unless no digit is left. */
typedef struct {
    matrix mantissa;
    slong valuation, digits;
} ball;

/* Around the representatives of a, with a mantissa in the ring `to`. */
void ball_init(ball *out, const ring *to, const matrix *a, const ring *from);
void ball_init_copy(ball *out, const ball *b, const ring *R);
/* Around the inverse of any matrix that is congruent to a. False if the precision is too low; the
 * ball is to be cleared in either case. */
bool ball_init_inverse(ball *out, const matrix *a, const ring *R);
void ball_clear(ball *b);

/* a = a·b, where b may be a. */
void ball_multiply(ball *a, const ball *b, const ring *R);
