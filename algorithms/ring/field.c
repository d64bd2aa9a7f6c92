#include "algorithms/ring/field.h"

void field_init(field *k, field_kind kind, const fmpz_t p)
{
    k->kind = kind;
    fmpz_init_set(k->p, p);
    k->extension = NULL;
}

extension *extension_new(slong degree)
{
    extension *E = array_new(1, sizeof *E + (size_t)degree * sizeof(fmpq));
    E->degree = degree;
    for (slong j = 0; j < degree; j++)
        fmpq_init(E->modulus + j);
    return E;
}

void field_init_copy(field *out, const field *k)
{
    field_init(out, k->kind, k->p);
    const extension *E = k->extension;
    if (!E)
        return;
    out->extension = extension_new(E->degree);
    *out->extension = *E;
    for (slong j = 0; j < E->degree; j++)
        fmpq_set(out->extension->modulus + j, E->modulus + j);
}

void field_clear(field *k)
{
    fmpz_clear(k->p);
    for (slong j = 0; k->extension && j < k->extension->degree; j++)
        fmpq_clear(k->extension->modulus + j);
    flint_free(k->extension);
    k->extension = NULL;
}

bool field_equal(const field *k, const field *other)
{
    const extension *E = k->extension, *F = other->extension;
    bool equal = k->kind == other->kind && fmpz_equal(k->p, other->p) &&
                 (E && F ? E->degree == F->degree && strcmp(E->name, F->name) == 0 : E == F);
    for (slong j = 0; equal && E && j < E->degree; j++)
        equal = fmpq_equal(E->modulus + j, F->modulus + j);
    return equal;
}

void laurent_unpack(nmod_poly_t out, const fmpz_t packed)
{
    slong length = (slong)fmpz_size(packed);
    nmod_poly_fit_length(out, length);
    if (length > 0)
        fmpz_get_ui_array(out->coeffs, length, packed);
    out->length = length;
}

void laurent_pack(fmpz_t out, const nmod_poly_t polynomial)
{
    if (polynomial->length == 0)
        fmpz_zero(out);
    else
        fmpz_set_ui_array(out, polynomial->coeffs, polynomial->length);
}

typedef struct {
    nmod_poly_t top, bottom;
} fraction;

static void fraction_init(fraction *f, const scalar *a, const field *k)
{
    nmod_poly_init(f->top, fmpz_get_ui(k->p));
    nmod_poly_init_mod(f->bottom, f->top->mod);
    laurent_unpack(f->top, fmpq_numref(a));
    laurent_unpack(f->bottom, fmpq_denref(a));
}

static void fraction_clear(fraction *f)
{
    nmod_poly_clear(f->top);
    nmod_poly_clear(f->bottom);
}

static slong low_zeros(const nmod_poly_t nonzero)
{
    slong count = 0;
    while (nonzero->coeffs[count] == 0)
        count++;
    return count;
}

static void fraction_cancel(fraction *f)
{
    slong zeros = low_zeros(f->bottom);
    if (zeros == nmod_poly_degree(f->bottom)) { /* a Laurent polynomial needs no gcd */
        zeros = FLINT_MIN(zeros, low_zeros(f->top));
        nmod_poly_shift_right(f->top, f->top, zeros);
        nmod_poly_shift_right(f->bottom, f->bottom, zeros);
        return;
    }
    nmod_poly_t common;
    nmod_poly_init_mod(common, f->top->mod);
    nmod_poly_gcd(common, f->top, f->bottom);
    nmod_poly_div(f->top, f->top, common);
    nmod_poly_div(f->bottom, f->bottom, common);
    nmod_poly_clear(common);
}

/* Stores f in lowest terms, and clears it. */
static void fraction_finish(scalar *out, fraction *f)
{
    if (nmod_poly_is_zero(f->top)) {
        fmpq_zero(out);
    } else {
        fraction_cancel(f);
        ulong scale = n_invmod(f->bottom->coeffs[f->bottom->length - 1], f->top->mod.n);
        nmod_poly_scalar_mul_nmod(f->top, f->top, scale);
        nmod_poly_scalar_mul_nmod(f->bottom, f->bottom, scale);
        laurent_pack(fmpq_numref(out), f->top);
        laurent_pack(fmpq_denref(out), f->bottom);
    }
    fraction_clear(f);
}

void scalar_set_quotient(scalar *out, const nmod_poly_t numerator, const nmod_poly_t denominator)
{
    fraction f;
    nmod_poly_init_mod(f.top, numerator->mod);
    nmod_poly_init_mod(f.bottom, numerator->mod);
    nmod_poly_set(f.top, numerator);
    nmod_poly_set(f.bottom, denominator);
    fraction_finish(out, &f);
}

void scalar_set_fmpz(scalar *out, const fmpz_t integer, const field *k)
{
    if (k->kind == FIELD_PADIC)
        fmpz_set(fmpq_numref(out), integer);
    else
        fmpz_mod(fmpq_numref(out), integer, k->p);
    fmpz_one(fmpq_denref(out));
}

void scalar_set_si(scalar *out, slong integer, const field *k)
{
    fmpz_set_si(fmpq_numref(out), integer);
    scalar_set_fmpz(out, fmpq_numref(out), k);
}

void scalar_neg(scalar *out, const scalar *a, const field *k)
{
    const scalar zero = {0, 1};
    scalar_sub(out, &zero, a, k);
}

typedef void polynomial_operation(nmod_poly_t, const nmod_poly_t, const nmod_poly_t);

static void laurent_sum(scalar *out, const scalar *a, const scalar *b, polynomial_operation *sum,
                        const field *k)
{
    fraction f, g;
    fraction_init(&f, a, k);
    fraction_init(&g, b, k);
    if (!nmod_poly_equal(f.bottom, g.bottom)) {
        nmod_poly_mul(f.top, f.top, g.bottom);
        nmod_poly_mul(g.top, g.top, f.bottom);
        nmod_poly_mul(f.bottom, f.bottom, g.bottom);
    }
    sum(f.top, f.top, g.top);
    fraction_clear(&g);
    fraction_finish(out, &f);
}

void scalar_add(scalar *out, const scalar *a, const scalar *b, const field *k)
{
    if (k->kind == FIELD_PADIC)
        fmpq_add(out, a, b);
    else
        laurent_sum(out, a, b, nmod_poly_add, k);
}

void scalar_sub(scalar *out, const scalar *a, const scalar *b, const field *k)
{
    if (k->kind == FIELD_PADIC)
        fmpq_sub(out, a, b);
    else
        laurent_sum(out, a, b, nmod_poly_sub, k);
}

static void laurent_product(scalar *out, const scalar *a, const scalar *b, bool divide,
                            const field *k)
{
    fraction f, g;
    fraction_init(&f, a, k);
    fraction_init(&g, b, k);
    nmod_poly_mul(f.top, f.top, divide ? g.bottom : g.top);
    nmod_poly_mul(f.bottom, f.bottom, divide ? g.top : g.bottom);
    fraction_clear(&g);
    fraction_finish(out, &f);
}

void scalar_mul(scalar *out, const scalar *a, const scalar *b, const field *k)
{
    if (k->kind == FIELD_PADIC)
        fmpq_mul(out, a, b);
    else
        laurent_product(out, a, b, false, k);
}

void scalar_div(scalar *out, const scalar *a, const scalar *nonzero, const field *k)
{
    if (k->kind == FIELD_PADIC)
        fmpq_div(out, a, nonzero);
    else
        laurent_product(out, a, nonzero, true, k);
}

void scalar_shift(scalar *out, const scalar *a, slong exponent, const field *k)
{
    if (exponent == 0 || fmpq_is_zero(a)) {
        fmpq_set(out, a);
        return;
    }
    fmpq_t power;
    fmpq_init(power);
    if (k->kind == FIELD_PADIC)
        fmpz_pow_ui(fmpq_numref(power), k->p, (ulong)FLINT_ABS(exponent));
    else
        fmpz_setbit(fmpq_numref(power), (ulong)FLINT_ABS(exponent) * FLINT_BITS);
    (exponent > 0 ? scalar_mul : scalar_div)(out, a, power, k);
    fmpq_clear(power);
}

enum { SHORT_LIMBS = 4 };

static slong short_integer_valuation(const fmpz_t nonzero, ulong p)
{
    ulong limbs[SHORT_LIMBS] = {0};
    slong size = (slong)fmpz_size(nonzero), valuation = 0;
    if (COEFF_IS_MPZ(*nonzero))
        mpn_copyi(limbs, mpz_limbs_read(COEFF_TO_PTR(*nonzero)), size);
    else
        limbs[0] = (ulong)FLINT_ABS(*nonzero);
    for (;; valuation++) {
        ulong rest = 0;
        for (slong l = size - 1; l >= 0; l--) {
            ulong high = rest, low = limbs[l];
            udiv_qrnnd(limbs[l], rest, high, low, p);
        }
        if (rest != 0)
            return valuation;
        size -= limbs[size - 1] == 0;
    }
}

static slong integer_valuation(const fmpz_t nonzero, const field *k)
{
    if (k->kind == FIELD_LAURENT)
        return (slong)fmpz_val2(nonzero) / FLINT_BITS;
    if (fmpz_is_one(nonzero))
        return 0;
    /* For short numbers, FLINT takes longer to set up its squarings than these divisions do. */
    if (fmpz_size(nonzero) <= SHORT_LIMBS && fmpz_abs_fits_ui(k->p) && !fmpz_is_even(k->p))
        return short_integer_valuation(nonzero, fmpz_get_ui(k->p));
    fmpz_t unit;
    fmpz_init(unit);
    slong valuation = fmpz_remove(unit, nonzero, k->p);
    fmpz_clear(unit);
    return valuation;
}

slong scalar_valuation(const scalar *a, const field *k)
{
    if (fmpq_is_zero(a))
        return VALUATION_INFINITE;
    return integer_valuation(fmpq_numref(a), k) - integer_valuation(fmpq_denref(a), k);
}

/* Reduces an integral scalar modulo π^digits, for digits > 0. */
static void reduce_integral(scalar *a, slong digits, const field *k)
{
    if (k->kind == FIELD_LAURENT) {
        fraction f;
        fraction_init(&f, a, k);
        nmod_poly_div_series(f.top, f.top, f.bottom, digits);
        nmod_poly_one(f.bottom);
        fraction_finish(a, &f);
        return;
    }
    fmpz_t modulus;
    fmpz_init(modulus);
    fmpz_pow_ui(modulus, k->p, (ulong)digits);
    if (!fmpz_is_one(fmpq_denref(a))) {
        fmpz_invmod(fmpq_denref(a), fmpq_denref(a), modulus);
        fmpz_mul(fmpq_numref(a), fmpq_numref(a), fmpq_denref(a));
        fmpz_one(fmpq_denref(a));
    }
    fmpz_mod(fmpq_numref(a), fmpq_numref(a), modulus);
    fmpz_clear(modulus);
}

void scalar_truncate(scalar *out, const scalar *a, slong precision, const field *k)
{
    slong valuation = scalar_valuation(a, k);
    if (valuation >= precision) {
        fmpq_zero(out);
        return;
    }
    slong pole = FLINT_MAX(-valuation, 0);
    scalar_shift(out, a, pole, k);
    reduce_integral(out, precision + pole, k);
    scalar_shift(out, out, -pole, k);
}
