/* A direct factor of the quotient that one linear form z generates: O[z]/(q), where each variable
 * is a polynomial in z. Variables are scaled to the unit polydisc. */
#pragma once

#include "algorithms/core/limits.h"
#include "algorithms/ring/matrix.h"

typedef struct {
    slong pivot; /* a variable whose coefficient is 1 */
    ulong coefficients[LIMIT_VARIABLES];
} linear_form;

typedef struct {
    linear_form form;
    /* A row for each variable, and a column for each power of z below the degree of q. The form
     * fixes the pivot variable, so that row holds the monic q without its lead. */
    matrix unknowns;
} monogenic;

/* A zeroed struct is the empty list. */
typedef struct {
    monogenic *items;
    slong count, capacity;
} monogenic_list;

/* The list takes over the unknowns. */
void monogenic_list_push(monogenic_list *list, const monogenic *P);
void monogenic_list_clear(monogenic_list *list);

static inline slong monogenic_degree(const monogenic *P)
{
    return P->unknowns.columns;
}

static inline const limb *monogenic_modulus(const monogenic *P, const ring *R)
{
    return matrix_row(&P->unknowns, P->form.pivot, R);
}

/* Whether z is this variable itself. */
bool monogenic_is_along(const monogenic *P, slong variable);

/* The variable as a polynomial in z, in degree + 1 coefficients. */
void monogenic_coordinate(limb *out, const monogenic *P, slong variable, const ring *R);

/* out -= (the form's coefficient of the variable)·a. */
void monogenic_submul_form(limb *out, const limb *a, const monogenic *P, slong variable,
                           const ring *R);
