#include "algorithms/points/shape.h"

bool shape_fits(const ideal *basis, slong dimension)
{
    const algebra *A = &basis->algebra;
    return A->radii.denominator == 1 && dimension > 0 &&
           poly_monomial(basis->elements.items, 0, A)[A->variables - 1] == dimension;
}

void shape_read(monogenic *out, const ideal *basis, const ring *R)
{
    const algebra *A = &basis->algebra;
    slong last = A->variables - 1;
    matrix *rows = &out->unknowns;
    out->form = (linear_form){.pivot = last};
    out->form.coefficients[last] = 1;
    matrix_init(rows, A->variables, poly_monomial(basis->elements.items, 0, A)[last], R);
    for (slong i = 0; i <= last; i++) {
        const poly *f = basis->elements.items + last - i;
        slong weight = algebra_weight(A, poly_monomial(f, 0, A));
        for (slong t = 1; t < f->length; t++) {
            const exponent *m = poly_monomial(f, t, A);
            ring_set_scalar(matrix_at(rows, i, m[last], R), f->coefficients + t,
                            weight - algebra_weight(A, m), R);
        }
        if (i < last)
            vec_neg(matrix_row(rows, i, R), matrix_row(rows, i, R), rows->columns, R);
    }
}

void shape_factors(factor_list *out, const monogenic *Q, const ring *R)
{
    slong degree = monogenic_degree(Q);
    matrix coordinates;
    shape_init_coordinates(&coordinates, Q, R);
    limb *q = vec_new(degree + 1, R);
    vec_set(q, monogenic_modulus(Q, R), degree, R);
    ring_set_power(vec_at(q, degree, R), 0, R);
    factor_list_init_some(out, q, degree, &coordinates, R);
    flint_free(q);
    matrix_clear(&coordinates);
}

void shape_init_coordinates(matrix *out, const monogenic *Q, const ring *R)
{
    matrix_init(out, Q->unknowns.rows, monogenic_degree(Q) + 1, R);
    for (slong i = 0; i < out->rows; i++)
        monogenic_coordinate(matrix_row(out, i, R), Q, i, R);
}

void shape_set_maps(piece *P, const matrix *coordinates, const limb *g)
{
    const ring *R = &P->ring;
    slong m = P->size, length = coordinates->columns;
    limb *v = vec_new(length + 1, R);
    for (slong i = 0; i < P->variables; i++) {
        matrix *map = &P->coordinates[i].map;
        vec_set(v, matrix_row(coordinates, i, R), length, R);
        monic_divide(v, length, g, m, R);
        matrix_init(map, m, m, R);
        for (slong a = 0; a < m && !meter_tick(R->meter, 0, a, m); a++) {
            vec_set(matrix_row(map, a, R), v, m, R);
            vec_set(vec_at(v, 1, R), v, m, R);
            vec_zero(v, 1, R);
            if (!vec_is_zero(vec_at(v, m, R), 1, R))
                vec_submul(v, g, m, vec_at(v, m, R), R);
        }
    }
    P->one = vec_new(m, R);
    ring_set_power(P->one, 0, R);
    flint_free(v);
}
