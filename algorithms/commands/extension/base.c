#include "algorithms/commands/extension/base.h"

bool base_has_coefficients(const ideal *I)
{
    slong d = field_degree(I->algebra.field);
    for (const poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++)
        for (slong t = 0; t < f->length; t++)
            if (t % d != 0 && !fmpq_is_zero(f->coefficients + t))
                return false;
    return true;
}

algebra base_algebra(const algebra *A)
{
    algebra B = *A;
    ulong common = (ulong)field_ramification(A->field);
    B.radii.denominator *= (slong)common;
    for (slong i = 0; i < A->variables; i++)
        common = n_gcd(common, (ulong)labs(A->radii.numerators[i]));
    B.radii.denominator /= (slong)common;
    for (slong i = 0; i < A->variables; i++)
        B.radii.numerators[i] /= (slong)common;
    return B;
}

problem *base_problem(const problem *input)
{
    const ideal *given = &input->ideal;
    const algebra *A = &given->algebra;
    problem *P = problem_new(input->field.kind, input->field.p, A->variables,
                             (const char *const *)input->names);
    P->is_basis = input->is_basis;
    ideal *I = &P->ideal;
    *I = *given;
    I->algebra = base_algebra(A);
    I->algebra.field = &P->field;
    I->elements = (poly_list){0};
    if (I->precision != PRECISION_EXACT)
        I->precision /= field_ramification(A->field);
    for (slong i = 0; i < given->elements.count; i++) {
        const poly *f = given->elements.items + i;
        poly *g = poly_list_append(&I->elements);
        for (slong t = 0; t < f->length; t += field_degree(A->field))
            poly_push(g, f->coefficients + t, poly_monomial(f, t, A), A);
    }
    return P;
}

void base_embed(poly *out, const poly *f, slong precision, const algebra *A)
{
    algebra B = *A;
    B.radii.denominator *= field_ramification(A->field);
    poly kept = {0};
    poly_set(&kept, f, A);
    poly_truncate(&kept, poly_valuation(f, &B) + precision * algebra_digit(&B), &B);
    for (slong t = 0; t < kept.length; t++)
        for (slong j = 0; j < field_degree(A->field); j++)
            poly_append(out, j == 0 ? kept.coefficients + t : &(scalar){0, 1},
                        poly_monomial(&kept, t, A), A);
    poly_clear(&kept);
}
