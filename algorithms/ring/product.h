/* Matrix products, uncounted: which method suits a shape, and the methods themselves. */
#pragma once

#include "algorithms/ring/tables.h"

/* out = a·b, or out ± a·b. Only a single row may be both b and out. */
typedef struct {
    product_mode mode;
    matrix out, a, b;
} product_request;

void product_run(const product_request *request, const ring *R);
/* Does nothing, and returns false, where GMP would be faster. No size may be 0. */
bool product_try_kernel(const product_request *request, const ring *R);

typedef struct {
    slong rows, inner, columns;
    slong left_bits, right_bits; /* of the longest representatives, and at least 1 */
} product_shape;

typedef struct {
    slong moduli;  /* 0 to multiply digit by digit */
    slong inner;   /* the most terms that one call of the kernel may sum */
    double cycles; /* infinite if the kernel cannot do it */
} product_plan;

slong matrix_bits(const matrix *a, const ring *R);
product_plan product_plan_make(const product_shape *shape, const ring *R);
double cycles_of_dots(const product_shape *shape, const ring *R);
/* Enough for a shape whose inner size is the plan's. */
slong product_moduli(const product_shape *shape, const ring *R);

encoding encoding_make(const crt_basis *basis, slong bits, slong stride, const ring *R);

static inline slong encoding_planes(const encoding *e)
{
    return e->basis ? e->basis->count : e->digits;
}

/* The limbs that kernel.multiply needs. */
slong product_work_size(const product *how, const ring *R);

/* The size of the fewest equal parts of at most `most`. */
static inline slong even_part(slong total, slong most)
{
    return ceil_div(total, ceil_div(total, most));
}

/* Does the product as a sum of bands, each of at most so many rows and columns of a. */
void product_by_bands(const product_request *request, slong rows, slong inner,
                      void (*multiply)(void *context, const product_request *band), void *context,
                      const ring *R);
/* Whether these columns of b are zero, and so leave those of out as they are. */
bool product_skips_columns(const product_request *request, slong first, slong count, const ring *R);

/* For a narrow modulus, and no size 0. */
void product_narrow(const product_request *request, const ring *R);
void product_on_kernel(const product_request *request, const product_shape *shape,
                       const product_plan *plan, const ring *R);
