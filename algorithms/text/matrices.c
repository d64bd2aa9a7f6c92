#include "algorithms/text/matrices.h"

#include <flint/fmpq_vec.h>

#include "algorithms/text/write.h"

void multiplication_clear(multiplication *M)
{
    monomial_table_clear(&M->staircase);
    reduction_clear(&M->rows);
}

/* The terms of a form are by decreasing monomial. */
const scalar *multiplication_entry(const multiplication *M, slong row, slong column)
{
    const algebra *A = &M->rows.forms->ideal.algebra;
    const poly *form = M->rows.forms->ideal.elements.items + row;
    slong d = field_degree(A->field);
    for (slong low = 0, high = form->length / d; low < high;) {
        slong middle = (low + high) / 2;
        int side =
            monomial_compare(poly_monomial(form, middle * d, A),
                             monomial_table_at(&M->staircase, column), A->variables, A->order);
        if (side == 0)
            return form->coefficients + middle * d;
        *(side > 0 ? &low : &high) = middle + (side > 0);
    }
    return NULL;
}

slong multiplication_digits(const multiplication *M, slong row, slong column)
{
    const algebra *A = &M->rows.forms->ideal.algebra;
    return M->rows.precisions[row] +
           ceil_div(algebra_weight(A, monomial_table_at(&M->staircase, column)),
                    A->radii.denominator);
}

static void add_tables(text_buffer *b, const multiplication *M, bool digits)
{
    const field *k = &M->rows.forms->field;
    slong size = M->staircase.count;
    scalar *zero = _fmpq_vec_init(field_degree(k));
    for (slong i = 0; i < M->staircase.variables; i++) {
        buffer_add(b, i > 0 ? ",\n    [" : "\n    [");
        for (slong row = i * size; row < (i + 1) * size; row++)
            for (slong column = 0; column < size; column++) {
                buffer_add(b, column > 0 ? ", " : row > i * size ? ",\n     [" : "[");
                const scalar *entry = digits ? NULL : multiplication_entry(M, row, column);
                if (digits)
                    buffer_add_integer(b, multiplication_digits(M, row, column));
                else
                    buffer_add_listed(b, entry ? entry : zero, "\"", k);
                buffer_add(b, column + 1 < size ? "" : "]");
            }
        buffer_add(b, "]");
    }
    _fmpq_vec_clear(zero, field_degree(k));
}

char *multiplication_text(const multiplication *M)
{
    text_buffer b = {0};
    buffer_add_json_algebra(&b, M->rows.forms);
    buffer_add_json_assumption(&b, M->rows.forms);
    buffer_add(&b, "  \"staircase\": [");
    for (slong k = 0; k < M->staircase.count; k++) {
        buffer_add(&b, k > 0 ? ", " : "");
        buffer_add_exponents(&b, monomial_table_at(&M->staircase, k),
                             &M->rows.forms->ideal.algebra);
    }
    buffer_add(&b, "],\n  \"matrices\": [");
    add_tables(&b, M, false);
    buffer_add(&b, "],\n  \"precisions\": [");
    add_tables(&b, M, true);
    buffer_add(&b, "]\n}\n");
    return buffer_finish(&b);
}
