#include "algorithms/linalg/ball.h"

#include "algorithms/linalg/gauss.h"

static void normalise(ball *b, const ring *R)
{
    slong content = matrix_valuation(&b->mantissa, R);
    content = FLINT_MIN(content, b->digits);
    if (content > 0)
        matrix_convert(&b->mantissa, R, &b->mantissa, R, -content);
    b->valuation += content;
    b->digits -= content;
}

void ball_init(ball *out, const ring *to, const matrix *a, const ring *from)
{
    *out = (ball){.digits = to->precision};
    matrix_init_convert(&out->mantissa, to, a, from);
    normalise(out, to);
}

void ball_init_copy(ball *out, const ball *b, const ring *R)
{
    *out = *b;
    matrix_init_convert(&out->mantissa, R, &b->mantissa, R);
}

/* If G·a = π^t·(1 + O(π^k)) with k > 0, then a^-1 = π^-t·(1 + O(π^k))·G. */
bool ball_init_inverse(ball *out, const matrix *a, const ring *R)
{
    slong shift = R->precision / 3;
    *out = (ball){.valuation = -shift, .digits = R->precision};
    if (!matrix_init_inverse(&out->mantissa, a, shift, R))
        return false;
    matrix residual;
    matrix_init_power(&residual, a->rows, shift, R);
    matrix_submul(&residual, &out->mantissa, a, R);
    slong right = matrix_valuation(&residual, R);
    matrix_clear(&residual);
    normalise(out, R);
    out->digits = FLINT_MIN(out->digits, FLINT_MIN(right, R->precision) - shift);
    return out->digits > 0;
}

void ball_clear(ball *b)
{
    matrix_clear(&b->mantissa);
}

void ball_multiply(ball *a, const ball *b, const ring *R)
{
    ball product = {{0}, a->valuation + b->valuation, FLINT_MIN(a->digits, b->digits)};
    matrix_init_product(&product.mantissa, &a->mantissa, &b->mantissa, R);
    normalise(&product, R);
    ball_clear(a);
    *a = product;
}
