#include "algorithms/linalg/hensel.h"

#include "algorithms/linalg/modulus.h"

/* Leaves the remainder at the start of a, and the quotient after it. */
static void divide(limb *a, slong length, const modulus *M)
{
    modulus_divide(&(matrix){a, 1, length, length}, M);
}

/* a = a·b/π^pole modulo M; `product` has room for the whole product. */
static void multiply_modulo(limb *a, const limb *b, slong pole, limb *product, const modulus *M)
{
    const ring *R = M->packing.ring;
    vec_convolve(product, 2 * M->degree - 1, a, M->degree, b, M->degree, R);
    divide(product, 2 * M->degree - 1, M);
    vec_shift(a, product, M->degree, -pole, R);
}

/* Newton's iteration on the factor and the inverse together. The first error is at most the gap
 * between two slopes, which is 1/degree² or more. */
void hensel_lift(const hensel_factor *g, const limb *f, slong degree, const ring *R)
{
    slong rounds = (slong)(FLINT_BIT_COUNT(R->precision) + 2 * FLINT_BIT_COUNT(degree)) + 2;
    slong small = g->degree, pole = g->pole, terms = degree - small + 1, room = 2 * degree + 2;
    limb *product = vec_new(3 * room, R), *rest = vec_at(product, room, R);
    limb *error = vec_at(product, 2 * room, R);
    modulus M = {0};
    for (slong round = 0; round < rounds && !meter_tick(R->meter, 0, 0, 0); round++) {
        modulus_clear(&M);
        modulus_init(&M, g->factor, small, FLINT_MAX(small, terms), R);
        vec_set(rest, f, degree + 1, R);
        divide(rest, degree + 1, &M);
        vec_set(g->cofactor, vec_at(rest, small, R), terms, R);
        if (vec_valuation(rest, small, R) >= R->precision - pole)
            break;
        vec_zero(error, small, R);
        vec_set(error, g->cofactor, terms, R);
        divide(error, terms, &M);
        multiply_modulo(error, g->inverse, 0, product, &M);
        ring_set_power(product, pole, R);
        vec_sub(error, error, product, 1, R);
        multiply_modulo(error, g->inverse, pole, product, &M);
        vec_sub(g->inverse, g->inverse, error, small, R);
        multiply_modulo(rest, g->inverse, pole, product, &M);
        vec_add(g->factor, g->factor, rest, small, R);
    }
    modulus_clear(&M);
    flint_free(product);
}
