#include "algorithms/commands/extension/number.h"

#include "algorithms/linalg/gauss.h"

void numbers_init(numbers *N, const field *k, slong digits, meter *cost)
{
    ring_init(&N->ring, k, ceil_div(digits, k->extension->ramification), cost);
    N->degree = k->extension->degree;
    N->modulus = number_new(1, N);
    for (slong j = 0; j < N->degree; j++)
        if (!fmpq_is_zero(k->extension->modulus + j))
            ring_set_scalar(vec_at(N->modulus, j, &N->ring), k->extension->modulus + j, 0,
                            &N->ring);
}

void numbers_clear(numbers *N)
{
    flint_free(N->modulus);
    ring_clear(&N->ring);
}

void number_set(limb *out, const poly *c, const algebra *F, const numbers *N)
{
    vec_zero(out, N->degree, &N->ring);
    for (slong t = 0; t < c->length; t++)
        ring_set_scalar(vec_at(out, poly_monomial(c, t, F)[F->variables - 1], &N->ring),
                        c->coefficients + t, 0, &N->ring);
}

void number_get(poly *out, const limb *x, const algebra *F, const numbers *N)
{
    exponent m[LIMIT_VARIABLES] = {0}, *power = m + F->variables - 1;
    scalar c = {0, 1};
    for (*power = 0; *power < N->degree; ++*power) {
        ring_get_scalar(&c, vec_at(x, *power, &N->ring), 0, &N->ring);
        poly_push(out, &c, m, F);
    }
    fmpq_clear(&c);
}

bool number_is_unit(const limb *x, const numbers *N)
{
    return vec_valuation(x, N->degree / field_ramification(N->ring.field), &N->ring) == 0;
}

void number_invert(limb *out, const limb *unit, const numbers *N)
{
    matrix times, inverse;
    matrix_init(&times, N->degree, N->degree, &N->ring);
    number_matrix(times.entries, unit, N);
    matrix_init_inverse(&inverse, &times, 0, &N->ring);
    vec_set(out, inverse.entries, N->degree, &N->ring);
    matrix_clear(&inverse);
    matrix_clear(&times);
}

void number_matrix(limb *out, const limb *c, const numbers *N)
{
    const ring *R = &N->ring;
    slong d = N->degree;
    vec_set(out, c, d, R);
    for (slong j = 1; j < d; j++) {
        limb *row = number_at(out, j, N), *above = number_at(out, j - 1, N);
        vec_zero(row, 1, R);
        vec_set(vec_at(row, 1, R), above, d - 1, R);
        vec_submul(row, N->modulus, d, vec_at(above, d - 1, R), R);
    }
}

void number_apply(limb *out, const limb *x, const limb *times, const numbers *N)
{
    const ring *R = &N->ring;
    for (slong j = 0; j < N->degree; j++)
        vec_dot(vec_at(out, j, R), x, vec_at(times, j, R), N->degree, N->degree, R);
}
