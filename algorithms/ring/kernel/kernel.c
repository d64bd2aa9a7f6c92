/* The choice of a kernel, and the constants that kernels read. */
#include "algorithms/ring/kernel/kernel.h"

static const kernel *const fastest_first[] = {
#ifdef __x86_64__
    &ifma_kernel, &avx2_kernel,
#endif
    &portable_kernel};

const kernel *kernel_choose(void)
{
    const char *wanted = getenv(RING_KERNEL_VARIABLE);
    const kernel *chosen = &portable_kernel;
    for (size_t i = sizeof fastest_first / sizeof(const kernel *); i-- > 0;) {
        if (fastest_first[i]->supported())
            chosen = fastest_first[i];
        if (wanted && strcmp(wanted, chosen->name) == 0)
            break;
    }
    return chosen;
}

const char *ring_kernel_name(void)
{
    return kernel_choose()->name;
}

narrow_modulus narrow_modulus_make(limb value)
{
    limb fold = (UWORD(1) << 32) % value;
    return (narrow_modulus){value, fold, (fold << 32) / value, (UWORD(1) << 32) / value};
}

/* The lowest `size` digits of a ≥ 0, written `step` apart. */
static void split(limb *out, slong step, slong size, mpz_srcptr a, const kernel *K)
{
    for (slong i = 0; i < size; i++) {
        slong index = i * K->digit_bits / FLINT_BITS, shift = i * K->digit_bits % FLINT_BITS;
        limb bits = mpz_getlimbn(a, index) >> shift | mpz_getlimbn(a, index + 1)
                                                          << 1 << (63 - shift);
        out[i * step] = bits & ((UWORD(1) << K->digit_bits) - 1);
    }
}

static void set_base_power(mpz_t out, slong exponent, const kernel *K)
{
    mpz_set_ui(out, 0);
    mpz_setbit(out, (ulong)(exponent * K->digit_bits));
}

void barrett_init(barrett *out, mpz_srcptr d, slong extra, const kernel *K)
{
    if (mpz_even_p(d)) {
        slong exponent = (slong)mpz_scan1(d, 0);
        *out = (barrett){.size = kernel_digits(exponent, K), .exponent = exponent};
        return;
    }
    slong size = kernel_digits((slong)mpz_sizeinbase(d, 2), K);
    limb *digits = array_new(2 * (size + 1) + extra + 2, sizeof(limb));
    *out = (barrett){size, 0, digits, digits + size + 1, extra + 2, digits + 2 * (size + 1)};
    mpz_t x;
    mpz_init(x);
    split(out->digits, 1, size + 1, d, K);
    set_base_power(x, size + 1, K);
    mpz_sub(x, x, d);
    split(out->negated, 1, size + 1, x, K);
    set_base_power(x, size - 1 + out->reciprocal_size, K);
    mpz_tdiv_q(x, x, d);
    split(out->reciprocal, 1, out->reciprocal_size, x, K);
    mpz_clear(x);
}

void barrett_clear(barrett *d)
{
    if (d->digits)
        flint_free(d->digits);
    *d = (barrett){0};
}

slong crt_count(slong bits, const kernel *K)
{
    /* M must exceed twice the number, and each modulus is within 0.01 bit of B/4. */
    slong count = ceil_div(100 * (bits + 1), 100 * (K->digit_bits - 2) - 1);
    /* Rounding lets products of nearly the same size share a basis. */
    slong grain = WORD(1) << FLINT_MAX((slong)FLINT_BIT_COUNT((ulong)count) - 6, 0);
    return ceil_div(count, grain) * grain;
}

static void choose_moduli(crt_basis *basis, mpz_t whole, mpz_srcptr modulus, const kernel *K)
{
    mpz_set_ui(whole, 1);
    limb q = (UWORD(1) << (K->digit_bits - 2)) - 1;
    for (slong i = 0; i < basis->count; q -= 2) {
        if (mpz_gcd_ui(NULL, whole, q) == 1 && mpz_gcd_ui(NULL, modulus, q) == 1) {
            basis->moduli[i++].value = q;
            mpz_mul_ui(whole, whole, q);
        }
    }
}

static void prepare_modulus(crt_basis *basis, slong i, limb cofactor, const kernel *K)
{
    crt_modulus *q = basis->moduli + i;
    limb base = UWORD(1) << K->digit_bits, inverse = n_invmod(cofactor, q->value);
    nmod_t mod;
    nmod_init(&mod, q->value);
    q->montgomery = base - n_invmod(q->value, base);
    limb radix = base % q->value, power = 1;
    for (slong j = 0; j < FLINT_MAX(basis->size, 3); j++) {
        if (j < basis->size)
            basis->powers[i * basis->size + j] = power;
        power = nmod_mul(power, radix, mod);
        if (j < 3) {
            q->entering[j] = power;
            q->leaving[j] = nmod_mul(power, inverse, mod);
        }
    }
}

void crt_basis_init(crt_basis *out, slong count, mpz_srcptr modulus, slong size, const kernel *K)
{
    limb *space = array_new((2 * size + 1) * (count + 1), sizeof(limb));
    *out = (crt_basis){.count = count, .size = size, .powers = space};
    out->moduli = array_new(count, sizeof *out->moduli);
    out->fractions = space + count * size;
    out->cofactors = out->fractions + count;
    mpz_t whole, rest, x;
    mpz_inits(whole, rest, x, NULL);
    choose_moduli(out, whole, modulus, K);
    mpz_mod(rest, whole, modulus);
    for (slong i = 0; i < count; i++) {
        limb q = out->moduli[i].value;
        mpz_divexact_ui(x, whole, q);
        prepare_modulus(out, i, mpz_fdiv_ui(x, q), K);
        set_base_power(x, 2, K);
        mpz_tdiv_q_ui(x, x, 8 * q);
        out->fractions[i] = mpz_get_ui(x);
        /* M/q modulo p^N in linear time: add to M the multiple of p^N that q divides. */
        limb multiple = n_mulmod2(mpz_cdiv_ui(rest, q), n_invmod(mpz_fdiv_ui(modulus, q), q), q);
        mpz_set(x, rest);
        mpz_addmul_ui(x, modulus, multiple);
        mpz_divexact_ui(x, x, q);
        split(out->cofactors + i, count + 1, size, x, K);
    }
    mpz_sub(x, modulus, rest);
    split(out->cofactors + count, count + 1, size, x, K);
    mpz_clears(whole, rest, x, NULL);
}

void crt_basis_clear(crt_basis *basis)
{
    if (basis->moduli) {
        flint_free(basis->moduli);
        flint_free(basis->powers);
    }
    *basis = (crt_basis){0};
}
