#include "algorithms/groebner/newton/monogenic.h"

void monogenic_list_push(monogenic_list *list, const monogenic *P)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof *list->items);
    list->items[list->count++] = *P;
}

void monogenic_list_clear(monogenic_list *list)
{
    for (slong i = 0; i < list->count; i++)
        matrix_clear(&list->items[i].unknowns);
    flint_free(list->items);
    *list = (monogenic_list){0};
}

bool monogenic_is_along(const monogenic *P, slong variable)
{
    for (slong i = 0; i < P->unknowns.rows; i++)
        if (P->form.coefficients[i] != (i == variable))
            return false;
    return true;
}

void monogenic_submul_form(limb *out, const limb *a, const monogenic *P, slong variable,
                           const ring *R)
{
    limb *c = vec_new(1, R);
    c[0] = P->form.coefficients[variable];
    vec_submul(out, a, monogenic_degree(P), c, R);
    flint_free(c);
}

void monogenic_coordinate(limb *out, const monogenic *P, slong variable, const ring *R)
{
    vec_zero(out, monogenic_degree(P) + 1, R);
    if (variable != P->form.pivot) {
        vec_set(out, matrix_row(&P->unknowns, variable, R), monogenic_degree(P), R);
        return;
    }
    ring_set_power(vec_at(out, 1, R), 0, R);
    for (slong i = 0; i < P->unknowns.rows; i++)
        if (i != variable)
            monogenic_submul_form(out, matrix_row(&P->unknowns, i, R), P, i, R);
}
