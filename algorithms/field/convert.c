/* Moving digits: shifts, truncations and changes of precision. */
#include "algorithms/field/tables.h"

/* Takes `keep` digits from position `drop` of an element, and puts them at position `raise`. */
typedef struct {
    const ring *to, *from;
    slong drop, keep, raise;
    mpz_srcptr divisor, modulus, multiplier; /* for odd p, the powers; null if not needed */
} slice;

static slice slice_plan(const ring *to, const ring *from, slong shift, slong digits)
{
    slice s = {.to = to, .from = from, .drop = FLINT_MAX(-shift, 0), .raise = FLINT_MAX(shift, 0)};
    s.keep = FLINT_MIN(from->precision - s.drop, FLINT_MIN(to->precision, digits) - s.raise);
    if (s.keep <= 0 || from->field->kind == FIELD_LAURENT || from->tables->binary)
        return s;
    s.divisor = s.drop ? ring_power(s.drop, from) : NULL;
    s.modulus = s.drop + s.keep < from->precision ? ring_power(s.keep, from) : NULL;
    s.multiplier = s.raise ? ring_power(s.raise, from) : NULL;
    return s;
}

static void slice_series(limb *out, const limb *a, slong length, const slice *s)
{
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

static void slice_apply(limb *out, const limb *a, slong length, const slice *s)
{
    if (s->keep <= 0)
        vec_zero(out, length, s->to);
    else if (s->keep == s->from->precision && s->raise == 0 && s->to->width == s->from->width)
        vec_set(out, a, length, s->to);
    else if (s->from->field->kind == FIELD_LAURENT)
        slice_series(out, a, length, s);
    else if (s->from->tables->binary)
        slice_bits(out, a, length, s);
    else
        slice_integers(out, a, length, s);
}

void vec_convert(limb *out, const ring *to, const limb *a, const ring *from, slong length,
                 slong shift)
{
    slice s = slice_plan(to, from, shift, to->precision);
    slice_apply(out, a, length, &s);
}

void vec_truncate(limb *out, const limb *a, slong length, slong digits, const ring *R)
{
    slice s = slice_plan(R, R, 0, digits);
    slice_apply(out, a, length, &s);
}

void matrix_convert(matrix *out, const ring *to, const matrix *a, const ring *from, slong shift)
{
    slice s = slice_plan(to, from, shift, to->precision);
    for (slong i = 0; i < a->rows; i++)
        slice_apply(matrix_row(out, i, to), matrix_row(a, i, from), a->columns, &s);
}
