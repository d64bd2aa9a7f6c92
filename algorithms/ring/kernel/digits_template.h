/* Long arithmetic on a pack of entries at once. Part of kernel_template.h. */
#pragma once

#define DIGIT_MASK ((UWORD(1) << DIGIT_BITS) - 1)

/* One digit of each entry. */
typedef struct __attribute__((may_alias)) {
    digit lanes[PACK];
} pack;

/* One limb of each entry. */
typedef struct __attribute__((may_alias)) {
    vector part[VECTORS];
} slab;

typedef struct {
    pack *digits;
    slong size;
} number;

/* Up to PACK entries in their usual form. */
typedef struct {
    limb *limbs;
    slong count, width;
} batch;

PRIMITIVE vector get(const pack *a, slong v)
{
    return load_digits(a->lanes, v);
}

PRIMITIVE vector factor(const pack *a, slong v)
{
    return load_factor(a->lanes, v);
}

PRIMITIVE void put(pack *out, slong v, vector a)
{
    store_digits(out->lanes, v, a);
}

/* Takes room for a number from the front of the work. */
PRIMITIVE number reserve(limb **work, slong size)
{
    number a = {(pack *)*work, size};
    *work = (limb *)(a.digits + size);
    return a;
}

/* The lowest `used` limbs of each entry. */
PRIMITIVE void gather(slab *out, batch a, slong used)
{
    if (a.width == 1) {
        EACH_VECTOR (v)
            out->part[v] = load_within(a.limbs, v * LANES, a.count);
        return;
    }
    for (slong j = 0; j < used; j += LANES) {
        slong part = FLINT_MIN(used - j, LANES);
        for (slong v = 0; v < VECTORS; v++) {
            vector rows[LANES], columns[LANES];
            UNROLLED (i, LANES) {
                slong entry = FLINT_MIN(v * LANES + i, a.count - 1);
                rows[i] = load_part(a.limbs + entry * a.width + j, part);
            }
            transpose(columns, rows);
            UNROLLED (i, LANES)
                out[j + i].part[v] = columns[i];
        }
    }
}

PRIMITIVE void scatter(batch out, const slab *a)
{
    if (out.width == 1) {
        EACH_VECTOR (v)
            store_within(out.limbs, v * LANES, out.count, a->part[v]);
        return;
    }
    for (slong j = 0; j < out.width; j += LANES) {
        slong part = FLINT_MIN(out.width - j, LANES);
        for (slong v = 0; v * LANES < out.count; v++) {
            vector rows[LANES], columns[LANES];
            UNROLLED (i, LANES)
                columns[i] = a[j + FLINT_MIN(i, part - 1)].part[v];
            transpose(rows, columns);
            UNROLLED (i, LANES)
                if (v * LANES + i < out.count)
                    store_part(out.limbs + (v * LANES + i) * out.width + j, rows[i], part);
        }
    }
}

/* out = a >> start, each digit of which must begin inside the entry. */
static TARGET void number_load(number out, batch a, slong start, limb *work)
{
    slab *limbs = (slab *)work;
    slong used = FLINT_MIN(a.width, (start + out.size * DIGIT_BITS + 63) / FLINT_BITS);
    gather(limbs, a, used);
    EACH_VECTOR (v)
        limbs[used].part[v] = broadcast(0);
    for (slong i = 0; i < out.size; i++) {
        ulong position = (ulong)(start + i * DIGIT_BITS), shift = position % FLINT_BITS;
        const slab *low = limbs + position / FLINT_BITS;
        EACH_VECTOR (v) {
            vector bits = low[0].part[v] >> shift | low[1].part[v] << 1 << (63 - shift);
            put(out.digits + i, v, bits & DIGIT_MASK);
        }
    }
}

/* out = a << start, which must fit. */
static TARGET void number_store(batch out, number a, slong start, limb *work)
{
    slab *limbs = (slab *)work;
    for (slong j = 0; j < out.width; j++) {
        vector bits[VECTORS] = {0};
        slong low = j * FLINT_BITS - start;
        for (slong i = FLINT_MAX(low, 0) / DIGIT_BITS; i < a.size; i++) {
            slong shift = i * DIGIT_BITS - low;
            if (shift >= FLINT_BITS)
                break;
            EACH_VECTOR (v) {
                vector d = get(a.digits + i, v);
                bits[v] |= shift < 0 ? d >> -shift : d << shift;
            }
        }
        EACH_VECTOR (v)
            limbs[j].part[v] = bits[v];
    }
    scatter(out, limbs);
}

/* sum += Σ a[i]·scalars[i·step] */
PRIMITIVE void accumulate(wide sum[VECTORS], const pack *a, const limb *scalars, slong step,
                          slong count)
{
    for (slong i = 0; i < count; i++) {
        vector c = broadcast(scalars[i * step]);
        EACH_VECTOR (v)
            sum[v] = wide_addmul(sum[v], factor(a + i, v), c);
    }
}

/* Writes the lowest digit of sum + carry, and leaves the rest in carry. */
PRIMITIVE void emit(pack *out, vector carry[VECTORS], const wide sum[VECTORS])
{
    EACH_VECTOR (v) {
        wide total = wide_add(sum[v], carry[v]);
        put(out, v, wide_low(total) & DIGIT_MASK);
        carry[v] = wide_carry(total);
    }
}

typedef struct {
    const limb *digits;
    slong size;
} constant;

/* out = base + the digits of a·c from position `first`, with no carry from those below. */
PRIMITIVE void number_addmul(number out, number base, number a, constant c, slong first)
{
    vector carry[VECTORS] = {0};
    for (slong i = 0; i < out.size; i++) {
        wide sum[VECTORS] = {0};
        slong position = first + i, low = FLINT_MAX(position - c.size + 1, 0);
        slong count = FLINT_MIN(position + 1, a.size) - low;
        if (count > 0)
            accumulate(sum, a.digits + low, c.digits + position - low, -1, count);
        if (i < base.size)
            EACH_VECTOR (v)
                carry[v] += get(base.digits + i, v);
        emit(out.digits + i, carry, sum);
    }
}

/* For a < 2d in d->size + 1 digits: subtracts d where it can, and sets those lanes of `did`. */
PRIMITIVE void subtract_once(pack *a, vector did[VECTORS], const barrett *d)
{
    EACH_VECTOR (v)
        did[v] = broadcast(0);
    for (slong i = 0; i <= d->size; i++)
        EACH_VECTOR (v)
            did[v] = (did[v] + get(a + i, v) + d->negated[i]) >> (int)DIGIT_BITS;
    vector carry[VECTORS] = {0};
    for (slong i = 0; i < d->size; i++) {
        EACH_VECTOR (v) {
            vector sum = carry[v] + get(a + i, v) + (-did[v] & d->negated[i]);
            put(a + i, v, sum & DIGIT_MASK);
            carry[v] = sum >> (int)DIGIT_BITS;
        }
    }
}

PRIMITIVE number keep_bits(number a, const barrett *d)
{
    if (a.size < d->size)
        return a;
    limb mask = DIGIT_MASK >> (d->size * DIGIT_BITS - d->exponent);
    EACH_VECTOR (v)
        put(a.digits + d->size - 1, v, get(a.digits + d->size - 1, v) & mask);
    return (number){a.digits, d->size};
}

/* The quotient or the remainder, in place of a, which must have room for one more digit. With two
 * guard digits, the truncated product by the reciprocal is at most 1 too small. */
static TARGET number divide(number a, const barrett *d, bool want_quotient, limb *work)
{
    if (d->exponent)
        return keep_bits(a, d);
    if (a.size < d->size)
        return (number){a.digits, want_quotient ? 0 : a.size};
    slong size = a.size - d->size + 1;
    number guarded = reserve(&work, size + 2), quotient = {guarded.digits + 2, size};
    constant reciprocal = {d->reciprocal + d->reciprocal_size - size - 1, size + 1};
    number_addmul(guarded, (number){0}, a, reciprocal, a.size - 1);
    number_addmul((number){a.digits, d->size + 1}, a, quotient, (constant){d->negated, d->size + 1},
                  0);
    vector carry[VECTORS];
    subtract_once(a.digits, carry, d);
    if (!want_quotient)
        return (number){a.digits, d->size};
    for (slong i = 0; i < size; i++) {
        EACH_VECTOR (v) {
            vector sum = carry[v] + get(quotient.digits + i, v);
            put(a.digits + i, v, sum & DIGIT_MASK);
            carry[v] = sum >> (int)DIGIT_BITS;
        }
    }
    return (number){a.digits, size};
}

static TARGET void rescale(limb *out, const limb *a, slong count, const rescaling *how, limb *work)
{
    const barrett *drop = how->drop, *raise = how->raise;
    number x = reserve(&work, how->from_digits + 1);
    x.size--;
    number_load(x, (batch){(limb *)a, count, how->from_width}, drop ? drop->exponent : 0, work);
    if (drop && !drop->exponent)
        x = divide(x, drop, true, work);
    if (how->keep)
        x = divide(x, how->keep, false, work);
    if (raise && !raise->exponent) {
        number raised = reserve(&work, x.size + raise->size);
        number_addmul(raised, (number){0}, x, (constant){raise->digits, raise->size}, 0);
        x = raised;
    }
    number_store((batch){out, count, how->to_width}, x, raise ? raise->exponent : 0, work);
}

/* out = base ± a, for a below the modulus, where base has the shape of out. */
static TARGET void store_sum(batch out, const limb *base, number a, const product *how, limb *work)
{
    const barrett *m = how->modulus;
    number sum = reserve(&work, m->size + 1), low = {sum.digits, m->size};
    number_load(low, (batch){(limb *)base, out.count, out.width}, 0, work);
    bool negate = how->mode == PRODUCT_SUB; /* then add the modulus, the complement of a, and 1 */
    vector carry[VECTORS], flip = broadcast(negate ? DIGIT_MASK : 0);
    EACH_VECTOR (v)
        carry[v] = broadcast(negate);
    for (slong i = 0; i < sum.size; i++) {
        limb offset = negate && !m->exponent ? m->digits[i] : 0;
        EACH_VECTOR (v) {
            vector total =
                carry[v] + offset + ((i < a.size ? get(a.digits + i, v) : broadcast(0)) ^ flip);
            if (i < low.size)
                total += get(low.digits + i, v);
            put(sum.digits + i, v, total & DIGIT_MASK);
            carry[v] = total >> (int)DIGIT_BITS;
        }
    }
    if (m->exponent)
        keep_bits(low, m);
    else
        subtract_once(sum.digits, carry, m);
    number_store(out, low, 0, work);
}

static TARGET void combine(limb *out, const limb *const operands[2], slong count,
                           const product *how, limb *work)
{
    number b = reserve(&work, how->modulus->size);
    number_load(b, (batch){(limb *)operands[1], count, how->right.width}, 0, work);
    store_sum((batch){out, count, how->right.width}, operands[0], b, how, work);
}
