/* Moving digits: shifts, truncations and changes of precision. */
#include "algorithms/ring/tables.h"

#include "algorithms/core/thresholds.h"

/* Takes `keep` digits from position `drop` of an element, and puts them at position `raise`. */
typedef struct slice slice;
struct slice {
    const ring *to, *from;
    slong drop, keep, raise;
    void (*apply)(limb *out, const limb *a, slong length, const slice *s);
    double cycles;                           /* for one entry */
    mpz_srcptr divisor, modulus, multiplier; /* the three powers of p; null if not needed */
    rescaling packs;                         /* the same, for the kernel */
};

static void slice_nothing(limb *out, const limb *a, slong length, const slice *s)
{
    (void)a;
    vec_zero(out, length, s->to);
}

static void copy_limbs(limb *out, const limb *a, slong length, const slice *s, slong count)
{
    const slong run = 256, from = s->from->width, to = s->to->width;
    for (slong start = 0; start < length; start += run) {
        slong end = FLINT_MIN(start + run, length);
        vec_zero(out + start * to, end - start, s->to);
        for (slong j = 0; j < count; j++)
            for (slong i = start; i < end; i++)
                out[i * to + s->raise + j] = a[i * from + s->drop + j];
    }
}

/* When every digit stays where it is. */
static void slice_whole(limb *out, const limb *a, slong length, const slice *s)
{
    if (s->to->width == s->from->width)
        vec_set(out, a, length, s->to);
    else if (s->from->width <= SHORT_COPY_LIMBS)
        copy_limbs(out, a, length, s, s->from->width);
    else
        for (slong i = 0; i < length; i++)
            limbs_fit(vec_at(out, i, s->to), s->to->width, vec_at(a, i, s->from), s->from->width);
}

/* When nothing is dropped, and both rings are narrow. */
static void slice_narrow(limb *out, const limb *a, slong length, const slice *s)
{
    ulong p = fmpz_get_ui(s->from->field->p);
    narrow_modulus modulus = narrow_modulus_make(n_pow(p, (ulong)(s->raise + s->keep)));
    s->from->tables->kernel->narrow_scale(out, NULL, a, length, n_pow(p, (ulong)s->raise),
                                          &modulus);
}

static void slice_packs(limb *out, const limb *a, slong length, const slice *s)
{
    const kernel *K = s->from->tables->kernel;
    slong bits = FLINT_MAX(s->from->width, s->to->width) * FLINT_BITS;
    scratch space;
    limb *work = scratch_take(&space, kernel_work_size(kernel_digits(bits, K), K));
    for (slong i = 0; i < length; i += K->pack_entries) {
        prefetch_next_pack(a, i, length, s->from);
        prefetch_next_pack(out, i, length, s->to);
        K->rescale(vec_at(out, i, s->to), vec_at(a, i, s->from),
                   FLINT_MIN(length - i, K->pack_entries), &s->packs, work);
    }
    scratch_release(&space);
}

static void slice_series(limb *out, const limb *a, slong length, const slice *s)
{
    if (out != a && s->keep <= SHORT_COPY_LIMBS) {
        copy_limbs(out, a, length, s, s->keep);
        return;
    }
    for (slong i = 0; i < length; i++) {
        limb *to = vec_at(out, i, s->to);
        limbs_fit(to + s->raise, s->to->width - s->raise, vec_at(a, i, s->from) + s->drop, s->keep);
        memset(to, 0, (size_t)s->raise * sizeof(limb));
    }
}

static void slice_bits(limb *out, const limb *a, slong length, const slice *s)
{
    slong end = s->raise + s->keep, used = ceil_div(end, FLINT_BITS);
    slong skip = floor_div(s->drop - s->raise, FLINT_BITS);
    unsigned bits = (unsigned)(s->drop - s->raise - skip * FLINT_BITS);
    slong width = s->from->width, margin = FLINT_MAX(-skip, 0);
    scratch space;
    limb *padded = scratch_take(&space, margin + width + 1);
    memset(padded, 0, (size_t)(margin + width + 1) * sizeof(limb));
    const limb *source = padded + margin + skip;
    for (slong i = 0; i < length; i++) {
        limb *to = vec_at(out, i, s->to);
        vec_set(padded + margin, vec_at(a, i, s->from), 1, s->from);
        for (slong j = 0; j < s->to->width; j++)
            to[j] = j < used ? source[j] >> bits | source[j + 1] << 1 << (63 - bits) : 0;
        to[used - 1] &= UWORD_MAX >> (-(ulong)end % FLINT_BITS);
    }
    scratch_release(&space);
}

/* Replaces a by its quotient or its remainder, and returns the new size. */
static slong divide(limb *a, slong size, mpz_srcptr divisor, bool quotient, limb *spare)
{
    slong divisor_size = (slong)mpz_size(divisor);
    if (size < divisor_size)
        return quotient ? 0 : size;
    mpn_tdiv_qr(spare, a, 0, a, size, mpz_limbs_read(divisor), divisor_size);
    if (!quotient)
        return limbs_used(a, divisor_size);
    mpn_copyi(a, spare, size - divisor_size + 1);
    return limbs_used(a, size - divisor_size + 1);
}

static void slice_integers(limb *out, const limb *a, slong length, const slice *s)
{
    slong width = s->from->width;
    scratch space;
    limb *value = scratch_take(&space, 2 * width + s->to->width);
    limb *spare = value + width;
    for (slong i = 0; i < length; i++) {
        vec_set(value, vec_at(a, i, s->from), 1, s->from);
        slong size = limbs_used(value, width);
        if (s->divisor)
            size = divide(value, size, s->divisor, true, spare);
        if (s->modulus)
            size = divide(value, size, s->modulus, false, spare);
        const limb *result = value;
        if (s->multiplier && size > 0) {
            slong extra = (slong)mpz_size(s->multiplier);
            limbs_mul(spare, value, size, mpz_limbs_read(s->multiplier), extra);
            result = spare;
            size += extra;
        }
        limbs_fit(vec_at(out, i, s->to), s->to->width, result, size);
    }
    scratch_release(&space);
}

static bool cuts_top(const slice *s)
{
    return s->drop + s->keep < s->from->precision;
}

static void use_packs(slice *s)
{
    const ring *from = s->from;
    s->apply = slice_packs;
    s->packs = (rescaling){.from_width = from->width,
                           .from_digits = from->tables->binary
                                              ? kernel_digits(s->keep, from->tables->kernel)
                                              : from->tables->prepared.size,
                           .to_width = s->to->width,
                           .drop = s->drop ? ring_prepared_power(s->drop, from) : NULL,
                           .keep = cuts_top(s) ? ring_prepared_power(s->keep, from) : NULL,
                           .raise = s->raise ? ring_prepared_power(s->raise, from) : NULL};
}

/* Chooses between the kernel and one entry at a time. */
static void plan_integers(slice *s, slong length)
{
    const struct ring_tables *T = s->from->tables;
    slong width = FLINT_MAX(s->from->width, s->to->width);
    double size = (double)kernel_digits(width * FLINT_BITS, T->kernel), steps = 15 + 5 * size;
    s->cycles = 15 + (double)width;
    if (!T->binary) {
        int stages = (s->drop > 0) + cuts_top(s) + (s->raise > 0);
        s->cycles += stages * 2 * cycles_of_gmp_product(width / 2 + 1, width / 2 + 1);
        steps += stages * size * (4 + size / 3);
    }
    double by_packs = cycles_of_packs(steps, length, s->from) / (double)length;
    if (T->prepared.size && by_packs < s->cycles) {
        s->cycles = by_packs;
        use_packs(s);
    } else if (T->binary) {
        s->apply = slice_bits;
    } else {
        s->apply = slice_integers;
        s->divisor = s->drop ? ring_power(s->drop, s->from) : NULL;
        s->modulus = cuts_top(s) ? ring_power(s->keep, s->from) : NULL;
        s->multiplier = s->raise ? ring_power(s->raise, s->from) : NULL;
    }
}

static void slice_run(limb *const vectors[3], slong length, const void *context)
{
    const slice *s = context;
    s->apply(vectors[0], vectors[1], length, s);
}

/* Shifts, and keeps the digits that land below position `digits`. */
static void convert(const matrix *out, const ring *to, const matrix *a, const ring *from,
                    slong shift, slong digits)
{
    if (a->rows == 0 || a->columns == 0)
        return;
    slice s = {.to = to, .from = from, .drop = FLINT_MAX(-shift, 0), .raise = FLINT_MAX(shift, 0)};
    s.keep = FLINT_MIN(from->precision - s.drop, FLINT_MIN(to->precision, digits) - s.raise);
    s.cycles = (double)to->width;
    if (s.keep <= 0)
        s.apply = slice_nothing;
    else if (shift == 0 && !cuts_top(&s))
        s.apply = slice_whole;
    else if (from->field->kind == FIELD_LAURENT)
        s.apply = slice_series;
    else if (shift >= 0 && from->tables->narrow.value && to->tables->narrow.value)
        s.apply = slice_narrow;
    else
        plan_integers(&s, a->columns * (a->stride == a->columns ? a->rows : 1));
    entrywise_run(&(entrywise){slice_run, &s, {out, a}, {to, from}, s.cycles});
}

void vec_convert(limb *out, const ring *to, const limb *a, const ring *from, slong length,
                 slong shift)
{
    matrix result = as_row(out, length), source = as_row(a, length);
    convert(&result, to, &source, from, shift, to->precision);
}

void vec_truncate(limb *out, const limb *a, slong length, slong digits, const ring *R)
{
    matrix result = as_row(out, length), source = as_row(a, length);
    convert(&result, R, &source, R, 0, digits);
}

void matrix_convert(matrix *out, const ring *to, const matrix *a, const ring *from, slong shift)
{
    convert(out, to, a, from, shift, to->precision);
    ring_count_work(a->rows * a->columns * from->width, to);
}
