/* What the forms of a panel share. Its interface is in matrix.h. */
#pragma once

#include "algorithms/ring/product.h"

/* The non-zero terms of a sum of rows. */
typedef struct {
    limb *coefficients; /* in a narrow panel, each as a panel_term with its row */
    slong *rows;
    slong count;
} terms;

typedef struct {
    void (*set_rows)(panel *p, slong first, const matrix *a);
    void (*addmul)(limb *out, const panel *p, const terms *sum);
} panel_form;

struct panel {
    const ring *ring;
    const panel_form *form;
    slong rows, columns;
    slong most_terms; /* that one addmul of the form may take */
    limb *allocation, *entries;
    slong stride; /* limbs from one column of packs, or one row of a plain panel, to the next */
    slong moduli; /* planes of a panel of packs; 0 when they are digits */
    slong bits;   /* of its longest entry so far */
    narrow_rows narrow;
    kronecker *substitution;
    panel *integers;
};

static inline void panel_allocate(panel *p, slong count, slong stride)
{
    p->stride = stride;
    p->allocation = limbs_new(count * stride + LINE_LIMBS, p->ring);
    p->entries = limbs_align(p->allocation);
}

/* For a narrow modulus. */
void panel_make_narrow(panel *p);
