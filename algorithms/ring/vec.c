/* Sums and products of vectors. */
#include "algorithms/ring/product.h"

void ring_invert(limb *out, const limb *unit, const ring *R)
{
    R->tables->arithmetic->invert(out, unit, R);
}

bool vec_is_zero(const limb *a, slong length, const ring *R)
{
    size_t bytes = (size_t)(length * R->width) * sizeof(limb);
    if (bytes <= sizeof(limb))
        return bytes == 0 || a[0] == 0;
    return a[0] == 0 && memcmp(a, a + 1, bytes - sizeof(limb)) == 0;
}

void vec_swap(limb *a, limb *b, slong length, const ring *R)
{
    for (slong i = 0, size = length * R->width; i < size; i++) {
        limb held = a[i];
        a[i] = b[i];
        b[i] = held;
    }
}

void vec_neg(limb *out, const limb *a, slong length, const ring *R)
{
    R->tables->arithmetic->sub(out, NULL, a, length, R);
}

void vec_add(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    R->tables->arithmetic->add(out, a, b, length, R);
}

void vec_sub(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    R->tables->arithmetic->sub(out, a, b, length, R);
}

static void scale_into(limb *out, product_mode mode, const limb *a, slong length, const limb *c,
                       const ring *R)
{
    if (vec_is_zero(c, 1, R)) {
        if (mode == PRODUCT_SET)
            vec_zero(out, length, R);
        return;
    }
    ring_count(length, R);
    scratch s;
    limb *factor = scratch_take(&s, R->width);
    vec_set(factor, c, 1, R);
    product_request request = {mode, as_row(out, length), as_row(factor, 1), as_row(a, length)};
    if (ring_is_word(R) || length < 4 || !product_try_kernel(&request, R)) {
        if (mode == PRODUCT_SUB)
            vec_neg(factor, factor, 1, R);
        R->tables->arithmetic->addmul(out, mode == PRODUCT_SET ? NULL : out, a, length, factor, R);
    }
    scratch_release(&s);
}

void vec_scale(limb *out, const limb *a, slong length, const limb *c, const ring *R)
{
    scale_into(out, PRODUCT_SET, a, length, c, R);
}

void vec_addmul(limb *out, const limb *a, slong length, const limb *c, const ring *R)
{
    scale_into(out, PRODUCT_ADD, a, length, c, R);
}

void vec_submul(limb *out, const limb *a, slong length, const limb *c, const ring *R)
{
    scale_into(out, PRODUCT_SUB, a, length, c, R);
}

void vec_dot(limb *out, const limb *a, const limb *b, slong step, slong length, const ring *R)
{
    ring_count(length, R);
    R->tables->arithmetic->dot(out, a, b, step, length, R);
}
