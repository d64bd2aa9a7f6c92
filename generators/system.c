#include "generators/system.h"

void system_add(poly *f, slong c, const exponent *m, const algebra *A)
{
    scalar value;
    fmpq_init(&value);
    scalar_set_si(&value, c, A->field);
    poly_push(f, &value, m, A);
    fmpq_clear(&value);
}

void system_add_product(poly *f, slong c, slong i, slong j, slong k, const algebra *A)
{
    exponent m[LIMIT_VARIABLES];
    for (slong v = 0; v < A->variables; v++)
        m[v] = (v == i) + (v == j) + (v == k);
    system_add(f, c, m, A);
}

void system_set_delta(recipe *r, slong base, slong power, slong less)
{
    slong count = 1;
    for (; power > 0 && count - less <= LIMIT_DIMENSION; power--)
        count *= base;
    if (r->field.kind == FIELD_PADIC && count - less <= LIMIT_DIMENSION)
        r->delta = count - less;
}
