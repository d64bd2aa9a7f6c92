/* Setting up a ring, and passing between its elements and exact scalars. */
#include "algorithms/ring/tables.h"

/* The largest k with p^k ≤ bound. */
static slong digits_within(const fmpz_t p, ulong bound)
{
    if (!fmpz_abs_fits_ui(p))
        return 0;
    slong digits = 0;
    for (ulong base = fmpz_get_ui(p); bound >= base; bound /= base)
        digits++;
    return digits;
}

static ulong narrow_bound(const field *k)
{
    return fmpz_equal_ui(k->p, 2) ? UWORD(1) << 32 : NARROW_BOUND;
}

bool ring_is_narrow(const ring *R)
{
    return ring_is_word(R) && R->tables->narrow.value;
}

slong ring_narrow_precision(const field *k)
{
    slong digits = digits_within(k->p, narrow_bound(k));
    return k->kind == FIELD_LAURENT ? 1 : FLINT_MAX(digits, 1);
}

slong ring_width(const field *k, slong precision)
{
    slong bits = fmpz_clog_ui(k->p, 2);
    /* Series are multiplied as integers with a slot for each digit, which is also to be packed. */
    if (k->kind == FIELD_LAURENT && precision > 1)
        bits = 2 * bits + 28;
    return ceil_div(precision * bits, FLINT_BITS);
}

static void set_prime_power(mpz_t out, slong exponent, const field *k)
{
    fmpz_get_mpz(out, k->p);
    mpz_pow_ui(out, out, (ulong)exponent);
}

static void prepare_modulus(struct ring_tables *T, const field *k)
{
    if (mpz_size(T->modulus) == 1)
        nmod_init(&T->word, mpz_get_ui(T->modulus));
    if (mpz_cmp_ui(T->modulus, narrow_bound(k)) <= 0)
        T->narrow = narrow_modulus_make(T->word.n);
    slong size = kernel_digits((slong)mpz_sizeinbase(T->modulus, 2), T->kernel);
    if (size <= KERNEL_TERMS / 2)
        barrett_init(&T->prepared, T->modulus, size + 2, T->kernel);
}

static void prepare_padic(ring *R)
{
    struct ring_tables *T = R->tables;
    const field *k = R->field;
    T->binary = fmpz_equal_ui(k->p, 2);
    T->top_mask = T->binary ? UWORD_MAX >> (-(ulong)R->precision % FLINT_BITS) : UWORD_MAX;
    T->word_digits = digits_within(k->p, UWORD_MAX);
    T->word_power = T->word_digits ? n_pow(fmpz_get_ui(k->p), (ulong)T->word_digits) : 1;
    if (T->word_digits > 0 && !T->binary) {
        T->prime_inverse = inverse_of_odd(fmpz_get_ui(k->p));
        T->largest_quotient = UWORD_MAX / fmpz_get_ui(k->p);
    }
    R->width = T->binary ? ceil_div(R->precision, FLINT_BITS) : (slong)mpz_size(T->modulus);
    T->arithmetic = R->width == 1 ? &word_arithmetic : &integer_arithmetic;
}

void ring_init(ring *R, const field *k, slong precision, meter *cost)
{
    struct ring_tables *T = array_new(1, sizeof *T);
    *R = (ring){k, cost, precision, precision, T};
    T->kernel = kernel_choose();
    for (int i = 0; i < POWER_CACHE_SIZE; i++) {
        T->powers[i].exponent = -1;
        mpz_init(T->powers[i].value);
    }
    mpz_init(T->modulus);
    set_prime_power(T->modulus, k->kind == FIELD_PADIC ? precision : 1, k);
    prepare_modulus(T, k);
    if (k->kind == FIELD_PADIC)
        prepare_padic(R);
    else
        T->arithmetic = precision == 1 ? &word_arithmetic : &series_arithmetic;
    slong words = k->kind == FIELD_PADIC ? R->width : ring_width(k, precision);
    T->work_of_eight = ring_is_narrow(R) ? 1 : 8 * work_of_product(words, words);
}

void ring_clear(ring *R)
{
    struct ring_tables *T = R->tables;
    if (!T)
        return;
    for (int i = 0; i < POWER_CACHE_SIZE; i++) {
        mpz_clear(T->powers[i].value);
        barrett_clear(&T->powers[i].prepared);
    }
    for (int i = 0; i < BASIS_CACHE_SIZE; i++)
        crt_basis_clear(T->bases + i);
    kronecker_free(T->kronecker);
    flint_free(T->roots);
    barrett_clear(&T->prepared);
    mpz_clear(T->modulus);
    flint_free(T);
    R->tables = NULL;
}

static cached_power *find_power(slong exponent, const ring *R)
{
    struct ring_tables *T = R->tables;
    cached_power *slot = T->powers;
    for (int i = 1; i < POWER_CACHE_SIZE && slot->exponent != exponent; i++)
        if (T->powers[i].exponent == exponent || T->powers[i].last_use < slot->last_use)
            slot = T->powers + i;
    if (slot->exponent != exponent) {
        slot->exponent = exponent;
        set_prime_power(slot->value, exponent, R->field);
        barrett_clear(&slot->prepared);
    }
    slot->last_use = ++T->clock;
    return slot;
}

mpz_srcptr ring_power(slong exponent, const ring *R)
{
    return find_power(exponent, R)->value;
}

const barrett *ring_prepared_power(slong exponent, const ring *R)
{
    cached_power *power = find_power(exponent, R);
    if (power->prepared.size == 0)
        barrett_init(&power->prepared, power->value, R->tables->prepared.size, R->tables->kernel);
    return &power->prepared;
}

const crt_basis *ring_basis(slong count, const ring *R)
{
    struct ring_tables *T = R->tables;
    size_t slot = 0;
    while (slot < BASIS_CACHE_SIZE - 1 && T->bases[slot].count != count)
        slot++;
    crt_basis basis = T->bases[slot];
    if (basis.count != count) {
        crt_basis_clear(&basis);
        crt_basis_init(&basis, count, T->modulus, T->prepared.size, T->kernel);
    }
    memmove(T->bases + 1, T->bases, slot * sizeof basis);
    T->bases[0] = basis;
    return T->bases;
}

void ring_set_power(limb *out, slong exponent, const ring *R)
{
    vec_zero(out, 1, R);
    if (exponent >= R->precision)
        return;
    if (R->field->kind == FIELD_LAURENT) {
        out[exponent] = 1;
        return;
    }
    mpz_srcptr power = ring_power(exponent, R);
    limbs_fit(out, R->width, mpz_limbs_read(power), (slong)mpz_size(power));
}

static void laurent_set_scalar(limb *out, const scalar *a, slong shift, const ring *R)
{
    nmod_poly_t top, bottom;
    nmod_poly_init_mod(top, R->tables->word);
    nmod_poly_init_mod(bottom, R->tables->word);
    laurent_unpack(top, fmpq_numref(a));
    laurent_unpack(bottom, fmpq_denref(a));
    slong pole = (slong)fmpz_val2(fmpq_denref(a)) / FLINT_BITS;
    nmod_poly_shift_right(bottom, bottom, pole);
    shift -= pole;
    if (shift < 0)
        nmod_poly_shift_right(top, top, -shift);
    slong start = FLINT_MAX(shift, 0);
    if (start < R->precision && !nmod_poly_is_one(bottom))
        nmod_poly_div_series(top, top, bottom, R->precision - start);
    for (slong i = start; i < R->precision; i++)
        out[i] = nmod_poly_get_coeff_ui(top, i - start);
    nmod_poly_clear(top);
    nmod_poly_clear(bottom);
}

static void padic_set_scalar(limb *out, const scalar *a, slong shift, const ring *R)
{
    fmpz_t top, bottom, power;
    fmpz_init_set(top, fmpq_numref(a));
    fmpz_init_set(bottom, fmpq_denref(a));
    fmpz_init(power);
    if (!fmpz_is_one(bottom))
        shift -= fmpz_remove(bottom, bottom, R->field->p);
    if (shift < R->precision) {
        fmpz_pow_ui(power, R->field->p, (ulong)FLINT_ABS(shift));
        (shift < 0 ? fmpz_fdiv_q : fmpz_mul)(top, top, power);
        if (!fmpz_is_one(bottom)) {
            fmpz_set_mpz(power, R->tables->modulus);
            fmpz_invmod(bottom, bottom, power);
            fmpz_mul(top, top, bottom);
        }
        integer_set_fmpz(out, top, R);
    }
    fmpz_clear(top);
    fmpz_clear(bottom);
    fmpz_clear(power);
}

void ring_set_scalar(limb *out, const scalar *a, slong shift, const ring *R)
{
    vec_zero(out, 1, R);
    if (fmpq_is_zero(a))
        return;
    if (R->field->kind == FIELD_LAURENT)
        laurent_set_scalar(out, a, shift, R);
    else if (shift == 0 && fmpz_is_one(fmpq_denref(a)))
        integer_set_fmpz(out, fmpq_numref(a), R);
    else
        padic_set_scalar(out, a, shift, R);
}

void ring_get_scalar(scalar *out, const limb *a, slong shift, const ring *R)
{
    limbs_get_fmpz(fmpq_numref(out), a, R->width);
    fmpz_one(fmpq_denref(out));
    scalar_shift(out, out, shift, R->field);
}
