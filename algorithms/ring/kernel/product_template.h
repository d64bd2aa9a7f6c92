/* Matrix products, digit by digit or modulo many small numbers. Part of kernel_template.h. */
#pragma once

/* sum·weights[0]/B modulo q, by Montgomery's method. Below 4q, so a digit. */
PRIMITIVE vector crt_reduce(wide sum, const crt_modulus *q, const limb weights[3])
{
    vector upper = wide_carry(sum);
    wide total = wide_addmul((wide){0}, wide_low(sum) & DIGIT_MASK, broadcast(weights[0]));
    total = wide_addmul(total, upper & DIGIT_MASK, broadcast(weights[1]));
    total = wide_addmul(total, upper >> (int)DIGIT_BITS, broadcast(weights[2]));
    wide multiple = wide_addmul((wide){0}, wide_low(total) & DIGIT_MASK, broadcast(q->montgomery));
    return wide_carry(wide_addmul(total, wide_low(multiple) & DIGIT_MASK, broadcast(q->value)));
}

PRIMITIVE void encode(limb *out, batch a, const encoding *how, limb *work, bool as_packs)
{
    const crt_basis *basis = how->basis;
    number x = reserve(&work, how->digits);
    number_load(x, a, 0, work);
    for (slong i = 0; i < (basis ? basis->count : x.size); i++) {
        vector plane[VECTORS];
        if (basis) {
            wide sum[VECTORS] = {0};
            accumulate(sum, x.digits, basis->powers + i * basis->size, 1, x.size);
            EACH_VECTOR (v)
                plane[v] = crt_reduce(sum[v], basis->moduli + i, basis->moduli[i].entering);
        } else {
            EACH_VECTOR (v)
                plane[v] = get(x.digits + i, v);
        }
        EACH_VECTOR (v) {
            if (as_packs)
                put((pack *)out + i * how->stride, v, plane[v]);
            else
                store_part(out + i * how->stride + v * LANES, plane[v], LANES);
        }
    }
}

static TARGET void encode_scalars(limb *out, const limb *a, slong count, const encoding *how,
                                  limb *work)
{
    encode(out, (batch){(limb *)a, count, how->width}, how, work, false);
}

static TARGET void encode_pack(limb *out, const limb *a, slong count, const encoding *how,
                               limb *work)
{
    encode(out, (batch){(limb *)a, count, how->width}, how, work, true);
}

/* sums[r] += row r of the scalars times the plane, for r < rows. */
PRIMITIVE void tile(wide sums[][VECTORS], slong rows, const limb *scalars, const pack *plane,
                    const product *how)
{
    for (slong i = 0; i < how->inner; i++) {
        const pack *b = plane + how->offsets[i];
        UNROLLED (r, rows) {
            vector c = broadcast(scalars[r * how->inner + i]);
            EACH_VECTOR (v)
                sums[r][v] = wide_addmul(sums[r][v], factor(b, v), c);
        }
    }
}

/* The exact product for one row, or for p = 2 the part of it that is needed. */
PRIMITIVE void multiply_digits(number out, slong row, const pack *packs, const product *how)
{
    const limb *scalars = how->scalars + row * how->inner;
    vector carry[VECTORS] = {0};
    for (slong position = 0; position < out.size; position++) {
        wide sum[1][VECTORS] = {0};
        slong last = FLINT_MIN(position, how->left.digits - 1);
        for (slong i = FLINT_MAX(position - how->right.digits + 1, 0); i <= last; i++)
            tile(sum, 1, scalars + i * how->left.stride, packs + (position - i) * how->right.stride,
                 how);
        emit(out.digits + position, carry, sum[0]);
    }
}

PRIMITIVE void crt_tile(pack *out, slong rows, const limb *scalars, const pack *plane,
                        const crt_modulus *q, const product *how)
{
    wide sums[TILE_ROWS][VECTORS] = {0};
    tile(sums, rows, scalars, plane, how);
    UNROLLED (r, rows)
        EACH_VECTOR (v)
            put(out + r * (how->left.basis->count + 1), v, crt_reduce(sums[r][v], q, q->leaving));
}

/* out[row][i] is the product modulo q[i], divided by M/q[i]. A plane serves every row while it is
 * in the cache. */
static TARGET void multiply_crt(pack *out, const pack *packs, const product *how)
{
    const crt_basis *basis = how->left.basis;
    slong step = basis->count + 1;
    for (slong i = 0; i < basis->count; i++) {
        const limb *scalars = how->scalars + i * how->left.stride;
        const pack *plane = packs + i * how->right.stride;
        slong row = 0;
        for (; row + TILE_ROWS <= how->rows; row += TILE_ROWS)
            crt_tile(out + row * step + i, TILE_ROWS, scalars + row * how->inner, plane,
                     basis->moduli + i, how);
        for (; row < how->rows; row++)
            crt_tile(out + row * step + i, 1, scalars + row * how->inner, plane, basis->moduli + i,
                     how);
    }
}

/* The product is Σ y[i]·M/q[i] - t·M with t = ⌊Σ y[i]/q[i]⌋. As it lies below M/2, that sum is at
 * least 1/2 short of the next integer, and an estimate raised by 1/4 has the same floor. */
PRIMITIVE void recombine(number out, pack *y, const crt_basis *basis)
{
    wide estimate[VECTORS] = {0};
    accumulate(estimate, y, basis->fractions, 1, basis->count);
    EACH_VECTOR (v) {
        vector raised = wide_carry(estimate[v]) + (UWORD(1) << (DIGIT_BITS - 5));
        put(y + basis->count, v, raised >> (DIGIT_BITS - 3));
    }
    vector carry[VECTORS] = {0};
    for (slong j = 0; j < out.size; j++) {
        wide sum[VECTORS] = {0};
        if (j < basis->size)
            accumulate(sum, y, basis->cofactors + j * (basis->count + 1), 1, basis->count + 1);
        emit(out.digits + j, carry, sum);
    }
}

static TARGET void multiply(limb *out, const limb *packs, slong count, const product *how,
                            limb *work)
{
    const crt_basis *basis = how->left.basis;
    const barrett *m = how->modulus;
    pack *remainders = (pack *)(work + kernel_work_size(m->size, &KERNEL));
    if (basis)
        multiply_crt(remainders, (const pack *)packs, how);
    slong size = basis ? m->size + 2 : how->left.digits + how->right.digits + 1;
    number x = reserve(&work, size + 1);
    x.size = m->exponent ? FLINT_MIN(size, m->size) : size;
    for (slong row = 0; row < how->rows; row++, out += how->out_stride) {
        if (row + 1 < how->rows)
            limbs_prefetch(out + how->out_stride, count * how->right.width);
        if (basis)
            recombine(x, remainders + row * (basis->count + 1), basis);
        else
            multiply_digits(x, row, (const pack *)packs, how);
        number reduced = divide(x, m, false, work);
        batch target = {out, count, how->right.width};
        if (how->mode == PRODUCT_SET)
            number_store(target, reduced, 0, work);
        else
            store_sum(target, out, reduced, how, work);
    }
}

/* sum += a·b in each lane. */
PRIMITIVE void add_lane_products(number sum, number a, number b)
{
    vector carry[VECTORS] = {0};
    for (slong position = 0; position < sum.size; position++) {
        wide column[VECTORS] = {0};
        slong last = FLINT_MIN(position, a.size - 1);
        for (slong i = FLINT_MAX(position - b.size + 1, 0); i <= last; i++) {
            EACH_VECTOR (v)
                column[v] = wide_addmul(column[v], factor(a.digits + i, v),
                                        factor(b.digits + position - i, v));
        }
        EACH_VECTOR (v)
            carry[v] += get(sum.digits + position, v);
        emit(sum.digits + position, carry, column);
    }
}

static TARGET void dot(limb *sums, const dot_product *how, limb *work)
{
    number sum = reserve(&work, 2 * how->digits + 1);
    number a = reserve(&work, how->digits), b = reserve(&work, how->digits);
    memset(sum.digits, 0, (size_t)sum.size * sizeof(pack));
    slong width = how->width;
    limb ones[PACK];
    memset(ones, 0xff, sizeof ones);
    for (slong i = 0; i < how->length; i += PACK) {
        slong count = FLINT_MIN(how->length - i, PACK);
        const limb *from = how->b + i * how->step * width;
        if (how->step != 1) {
            for (slong j = 0; j < count; j++)
                memcpy(sums + j * width, from + j * how->step * width,
                       (size_t)width * sizeof(limb));
            from = sums;
        }
        number_load(a, (batch){(limb *)how->a + i * width, count, width}, 0, work);
        number_load(b, (batch){(limb *)from, count, width}, 0, work);
        for (slong d = 0; d < a.size && count < PACK; d++) /* spare lanes hold copies */
            EACH_VECTOR (v)
                put(a.digits + d, v, get(a.digits + d, v) & load_within(ones, v * LANES, count));
        add_lane_products(sum, a, b);
    }
    number_store((batch){sums, PACK, 2 * width + 1}, sum, 0, work);
}
