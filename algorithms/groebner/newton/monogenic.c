#include "algorithms/groebner/newton/monogenic.h"

void patch_list_push(patch_list *list, const patch *P)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof *list->items);
    list->items[list->count++] = *P;
}

void patch_list_clear(patch_list *list)
{
    for (slong i = 0; i < list->count; i++)
        matrix_clear(&list->items[i].unknowns);
    flint_free(list->items);
    *list = (patch_list){0};
}

bool patch_is_along(const patch *P, slong variable)
{
    for (slong i = 0; i < P->unknowns.rows; i++)
        if (P->form.coefficients[i] != (i == variable))
            return false;
    return true;
}

void patch_submul_form(limb *out, const limb *a, const patch *P, slong variable, const ring *R)
{
    limb *c = vec_new(1, R);
    c[0] = P->form.coefficients[variable];
    vec_submul(out, a, patch_degree(P), c, R);
    flint_free(c);
}

void patch_coordinate(limb *out, const patch *P, slong variable, const ring *R)
{
    vec_zero(out, patch_degree(P) + 1, R);
    if (variable != P->form.pivot) {
        vec_set(out, matrix_row(&P->unknowns, variable, R), patch_degree(P), R);
        return;
    }
    ring_set_power(vec_at(out, 1, R), 0, R);
    for (slong i = 0; i < P->unknowns.rows; i++)
        if (i != variable)
            patch_submul_form(out, matrix_row(&P->unknowns, i, R), P, i, R);
}
