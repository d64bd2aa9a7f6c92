#include "algorithms/poly/staircase.h"

bool staircase_is_multiple(const exponent *m, const monomial_table *corners)
{
    for (slong k = 0; k < corners->count; k++)
        if (monomial_divides(monomial_table_at(corners, k), m, corners->variables))
            return true;
    return false;
}

void staircase_corners(monomial_table *corners, slong *owners, const poly_list *elements,
                       const algebra *A)
{
    slong n = A->variables;
    exponent *leads = array_new(elements->count * n, sizeof *leads);
    for (slong i = 0; i < elements->count; i++) {
        const poly *f = elements->items + i;
        if (f->length > 0)
            monomial_set(leads + i * n, poly_monomial(f, poly_lead(f, A), A), n);
    }
    slong *sorted = monomials_sorted(leads, elements->count, n, A->order);
    for (slong s = 0; s < elements->count; s++) {
        slong i = sorted[s];
        if (elements->items[i].length == 0 || staircase_is_multiple(leads + i * n, corners))
            continue;
        slong k = monomial_table_insert(corners, leads + i * n);
        if (owners)
            owners[k] = i;
    }
    flint_free(sorted);
    flint_free(leads);
}

void staircase_keep_minimal(poly_list *elements, const algebra *A)
{
    monomial_table corners;
    monomial_table_init(&corners, A->variables);
    slong *owners = array_new(elements->count, sizeof *owners);
    staircase_corners(&corners, owners, elements, A);
    poly_list kept = {0};
    for (slong k = 0; k < corners.count; k++) {
        *poly_list_append(&kept) = elements->items[owners[k]];
        elements->items[owners[k]] = (poly){0};
    }
    poly_list_clear(elements);
    *elements = kept;
    flint_free(owners);
    monomial_table_clear(&corners);
}

/* The first variable with no power among the corners, or -1. */
static slong free_variable(const monomial_table *corners)
{
    for (slong i = 0; i < corners->variables; i++) {
        bool bounded = false;
        for (slong k = 0; k < corners->count && !bounded; k++) {
            const exponent *m = monomial_table_at(corners, k);
            bounded = m[i] == monomial_degree(m, corners->variables);
        }
        if (!bounded)
            return i;
    }
    return -1;
}

/* For a monomial whose divisors have all been judged. It costs no more with many corners. */
static bool is_stair(exponent *m, const monomial_table *stairs, const monomial_table *corners)
{
    bool inside = monomial_table_find(corners, m) < 0;
    for (slong i = 0; i < stairs->variables && inside; i++) {
        m[i]--;
        inside = m[i] < 0 || monomial_table_find(stairs, m) >= 0;
        m[i]++;
    }
    return inside;
}

status staircase_list(monomial_table *stairs, const monomial_table *corners, failure *why)
{
    slong n = corners->variables, unbounded = free_variable(corners);
    if (unbounded >= 0)
        return failure_set(why, STATUS_NOT_ZERO_DIMENSIONAL,
                           "the ideal is not zero-dimensional: no leading monomial is a power of "
                           "variable %ld",
                           unbounded + 1);
    exponent m[LIMIT_VARIABLES] = {0};
    if (!staircase_is_multiple(m, corners))
        monomial_table_insert(stairs, m);
    for (slong b = 0; b < stairs->count; b++) {
        if (stairs->count > LIMIT_DIMENSION)
            return failure_set(why, STATUS_PAST_LIMIT,
                               "the dimension of the quotient is above the limit of %d",
                               LIMIT_DIMENSION);
        monomial_set(m, monomial_table_at(stairs, b), n);
        for (slong i = 0; i < n; i++) {
            m[i]++;
            if (monomial_table_find(stairs, m) < 0 && is_stair(m, stairs, corners))
                monomial_table_insert(stairs, m);
            m[i]--;
        }
    }
    return STATUS_OK;
}

status staircase_size(slong *size, const poly_list *elements, const algebra *A, failure *why)
{
    monomial_table corners, stairs;
    monomial_table_init(&corners, A->variables);
    monomial_table_init(&stairs, A->variables);
    staircase_corners(&corners, NULL, elements, A);
    status code = staircase_list(&stairs, &corners, why);
    *size = stairs.count;
    monomial_table_clear(&corners);
    monomial_table_clear(&stairs);
    return code;
}
