/* The equations that the normal forms outside a staircase satisfy.
 *
 * Each monomial on the border, or in a tail of a basis that is not reduced, is a node. A corner's
 * normal form is minus that of its element's tail. Any other node is a variable times an earlier
 * node. Modulo η, a node depends only on those before it in the monomial order, so the equations
 * have one solution, and each sweep through them in that order gains at least 1/D of a digit. */
#pragma once

#include "algorithms/fglm/module/module.h"

typedef struct {
    slong parent;   /* -1 for a corner */
    slong variable; /* that the parent is multiplied by; for a corner, its number */
    slong weight;
} node;

/* The corners' equations: a corner is its row of `tails` plus its row of `links` times the nodes
 * in `linked`. */
typedef struct {
    matrix tails, links;
} corner_equations;

struct recurrence {
    const ideal *basis;
    monomial_table monomials; /* the staircase by weight, then the nodes in increasing order */
    frame frame;              /* its dense rows are the nodes */
    slong node_count, corner_count, linked_count, border_size;
    node *nodes;
    slong *corners; /* nodes, in increasing order */
    slong *owners;  /* the element that each corner leads */
    slong *linked;

    /* Set by recurrence_load. */
    slong precision;
    ring ring;
    corner_equations constants;
};

/* For monic elements, which must outlive it. It is to be cleared whatever the status. */
status recurrence_init(recurrence *eq, const ideal *basis, failure *why);
void recurrence_clear(recurrence *eq);

/* Whether its matrices are within the limit of size. */
static inline bool recurrence_fits(const recurrence *eq, slong precision)
{
    failure ignored;
    return module_check_size(eq->node_count, eq->frame.dimension, precision,
                             eq->basis->algebra.field, &ignored) == STATUS_OK;
}

/* Reads the coefficients, at finite radii. */
status recurrence_load(recurrence *eq, slong precision, context *ctx);

static inline const exponent *recurrence_node_monomial(const recurrence *eq, slong index)
{
    return monomial_table_at(&eq->monomials, eq->frame.dimension + index);
}

/* The products of coefficients in one sweep through the nodes, if no coefficient is 0. */
double recurrence_sweep_products(const recurrence *eq);

/* Copies the non-zero elements that lead no corner. */
void recurrence_spare_elements(poly_list *out, const recurrence *eq);

/* Whether each element leads a corner, and has its tail in the staircase. */
bool recurrence_is_reduced(const recurrence *eq);
/* Whether each node of the loaded equations needs only earlier nodes and constants. */
bool recurrence_is_acyclic(const recurrence *eq);
