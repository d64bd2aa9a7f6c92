/* Z/p^N on several limbs. */
#include "algorithms/ring/tables.h"

#include <math.h>

double cycles_of_gmp_product(slong a_limbs, slong b_limbs)
{
    const double schoolbook_limbs = 24;
    double shorter = (double)FLINT_MIN(a_limbs, b_limbs);
    if (shorter > schoolbook_limbs)
        shorter = schoolbook_limbs * sqrt(shorter / schoolbook_limbs);
    return 30 + 1.5 * shorter * (double)FLINT_MAX(a_limbs, b_limbs);
}

void integer_reduce(limb *out, const limb *a, slong size, const ring *R)
{
    const struct ring_tables *T = R->tables;
    slong width = R->width;
    size = limbs_used(a, size);
    if (T->binary) {
        limbs_fit(out, width, a, size);
        out[width - 1] &= T->top_mask;
    } else if (size < width) {
        limbs_fit(out, width, a, size);
    } else if (width == 1) {
        limb rest = 0;
        while (size-- > 0)
            NMOD_RED2(rest, rest, a[size], T->word);
        *out = rest;
    } else {
        scratch s;
        limb *quotient = scratch_take(&s, size - width + 1);
        mpn_tdiv_qr(quotient, out, 0, a, size, mpz_limbs_read(T->modulus), width);
        scratch_release(&s);
    }
}

void integer_set_fmpz(limb *out, const fmpz_t a, const ring *R)
{
    if (COEFF_IS_MPZ(*a)) {
        mpz_srcptr big = COEFF_TO_PTR(*a);
        integer_reduce(out, mpz_limbs_read(big), (slong)mpz_size(big), R);
    } else {
        limb magnitude = (limb)FLINT_ABS(*a);
        integer_reduce(out, &magnitude, 1, R);
    }
    if (fmpz_sgn(a) < 0)
        vec_neg(out, out, 1, R);
}

/* out = a ± b on the kernel, where that beats a call to GMP for each entry. */
static bool combine_packs(limb *out, const limb *a, const limb *b, slong length, product_mode mode,
                          const ring *R)
{
    const struct ring_tables *T = R->tables;
    const kernel *K = T->kernel;
    double by_entry = (double)(length * (T->binary ? 6 + R->width : 20 + 2 * R->width));
    if (!T->prepared.size ||
        cycles_of_packs(20 + 14 * (double)T->prepared.size, length, R) > by_entry)
        return false;
    product how = {.mode = mode, .modulus = &T->prepared, .right.width = R->width};
    scratch s;
    limb *work = scratch_take(&s, kernel_work_size(T->prepared.size, K));
    for (slong i = 0; i < length; i += K->pack_entries) {
        prefetch_next_pack(a, i, length, R);
        prefetch_next_pack(b, i, length, R);
        K->combine(vec_at(out, i, R), (const limb *[]){vec_at(a, i, R), vec_at(b, i, R)},
                   FLINT_MIN(length - i, K->pack_entries), &how, work);
    }
    scratch_release(&s);
    return true;
}

static void integer_add(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    if (combine_packs(out, a, b, length, PRODUCT_ADD, R))
        return;
    const struct ring_tables *T = R->tables;
    const limb *modulus = mpz_limbs_read(T->modulus);
    slong width = R->width;
    for (slong i = 0; i < length * width; i += width) {
        limb carry = mpn_add_n(out + i, a + i, b + i, width);
        if (T->binary)
            out[i + width - 1] &= T->top_mask;
        else if (carry || mpn_cmp(out + i, modulus, width) >= 0)
            mpn_sub_n(out + i, out + i, modulus, width);
    }
}

static void integer_sub(limb *out, const limb *a, const limb *b, slong length, const ring *R)
{
    if (a && combine_packs(out, a, b, length, PRODUCT_SUB, R))
        return;
    const struct ring_tables *T = R->tables;
    const limb *modulus = mpz_limbs_read(T->modulus);
    slong width = R->width;
    for (slong i = 0; i < length * width; i += width) {
        limb borrow = a ? mpn_sub_n(out + i, a + i, b + i, width) : mpn_neg(out + i, b + i, width);
        if (T->binary)
            out[i + width - 1] &= T->top_mask;
        else if (borrow)
            mpn_add_n(out + i, out + i, modulus, width);
    }
}

/* sum += a·b, where sum has 2·width + 1 limbs and is followed by room for the product. */
static void accumulate(limb *sum, const limb *a, const limb *b, slong width)
{
    slong a_size = limbs_used(a, width);
    slong b_size = a_size ? limbs_used(b, width) : 0;
    if (b_size == 0)
        return;
    limb *product = sum + 2 * width + 1;
    limbs_mul(product, a, a_size, b, b_size);
    mpn_add(sum, sum, 2 * width + 1, product, a_size + b_size);
}

static void integer_addmul(limb *out, const limb *base, const limb *a, slong length, const limb *c,
                           const ring *R)
{
    slong width = R->width;
    scratch s;
    limb *sum = scratch_take(&s, 4 * width + 1);
    for (slong i = 0; i < length * width; i += width) {
        if (base == out && limbs_used(a + i, width) == 0)
            continue;
        limbs_fit(sum, 2 * width + 1, base ? base + i : c, base ? width : 0);
        accumulate(sum, a + i, c, width);
        integer_reduce(out + i, sum, 2 * width + 1, R);
    }
    scratch_release(&s);
}

static bool dot_suits_packs(const dot_product *how, const ring *R)
{
    if (how->digits == 0 || how->length < R->tables->kernel->pack_entries / 2)
        return false;
    double size = (double)how->digits;
    double by_packs =
        cycles_of_packs(size * (size + 24), how->length, R) + cycles_of_packs(80 * size, 1, R);
    slong middle = how->length / 2; /* GMP gains from short entries */
    slong a_size = limbs_used(vec_at(how->a, middle, R), R->width);
    slong b_size = limbs_used(vec_at(how->b, middle * how->step, R), R->width);
    return by_packs < (double)how->length * cycles_of_gmp_product(a_size, b_size);
}

static void dot_packs(limb *out, const dot_product *how, const ring *R)
{
    const kernel *K = R->tables->kernel;
    slong work_size = kernel_work_size(how->digits, K), size = 2 * R->width + 1;
    scratch s;
    limb *work = scratch_take(&s, work_size + K->pack_entries * size), *sums = work + work_size;
    K->dot(sums, how, work);
    for (slong lane = 1; lane < K->pack_entries; lane++)
        mpn_add_n(sums, sums, sums + lane * size, size);
    integer_reduce(out, sums, size, R);
    scratch_release(&s);
}

static void integer_dot(limb *out, const limb *a, const limb *b, slong step, slong length,
                        const ring *R)
{
    dot_product how = {a, b, step, length, R->width, R->tables->prepared.size};
    if (dot_suits_packs(&how, R)) {
        dot_packs(out, &how, R);
        return;
    }
    scratch s;
    limb *sum = scratch_take(&s, 4 * R->width + 1);
    mpn_zero(sum, 2 * R->width + 1);
    for (slong i = 0; i < length; i++)
        accumulate(sum, vec_at(a, i, R), vec_at(b, i * step, R), R->width);
    integer_reduce(out, sum, 2 * R->width + 1, R);
    scratch_release(&s);
}

static void integer_invert(limb *out, const limb *unit, const ring *R)
{
    mpz_t inverse, view;
    mpz_init(inverse);
    mpz_invert(inverse, mpz_roinit_n(view, unit, R->width), R->tables->modulus);
    limbs_fit(out, R->width, mpz_limbs_read(inverse), (slong)mpz_size(inverse));
    mpz_clear(inverse);
}

const arithmetic integer_arithmetic = {integer_add, integer_sub, integer_addmul, integer_dot,
                                       integer_invert};
