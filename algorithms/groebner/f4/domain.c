#include "algorithms/groebner/f4/domain.h"

#include "algorithms/core/meter.h"

domain domain_of(const field *k)
{
    domain D = {.polynomial = k->kind == FIELD_LAURENT};
    if (D.polynomial)
        nmod_init(&D.mod, fmpz_get_ui(k->p));
    return D;
}

mpz_ptr integers_new(slong length)
{
    mpz_ptr v = array_new(length, sizeof *v);
    for (slong i = 0; i < length; i++)
        mpz_init(v + i);
    return v;
}

void integers_free(mpz_ptr v, slong length)
{
    for (slong i = 0; i < length; i++)
        mpz_clear(v + i);
    flint_free(v);
}

/* The polynomial that shares the limbs of a; it is only read. */
static nmod_poly_struct view(mpz_srcptr a, const domain *D)
{
    slong length = (slong)mpz_size(a);
    return (nmod_poly_struct){
        .coeffs = (ulong *)mpz_limbs_read(a), .alloc = length, .length = length, .mod = D->mod};
}

static void store(mpz_ptr out, const nmod_poly_t f)
{
    _nmod_vec_set(mpz_limbs_write(out, FLINT_MAX(f->length, 1)), f->coeffs, f->length);
    mpz_limbs_finish(out, f->length);
}

typedef void polynomial_operation(nmod_poly_t, const nmod_poly_t, const nmod_poly_t);

static void apply(mpz_ptr out, polynomial_operation *operation, mpz_srcptr a, mpz_srcptr b,
                  const domain *D)
{
    nmod_poly_struct f = view(a, D), g = view(b, D);
    nmod_poly_t result;
    nmod_poly_init_mod(result, D->mod);
    operation(result, &f, &g);
    store(out, result);
    nmod_poly_clear(result);
}

static void count_products(slong count, mpz_srcptr a, mpz_srcptr b, domain *D)
{
    const uint64_t call = D->polynomial ? 40 : 10;
    /* A limb of a polynomial is dearer for a long p. */
    const uint64_t limb_work = D->polynomial ? 4 + 4 * (FLINT_BIT_COUNT(D->mod.n) / 20) : 4;
    D->products += (uint64_t)count;
    D->work += (uint64_t)count *
               (call + limb_work * work_of_product((slong)mpz_size(a), (slong)mpz_size(b)));
}

void domain_mul(mpz_ptr out, mpz_srcptr a, mpz_srcptr b, domain *D)
{
    count_products(1, a, b, D);
    if (D->polynomial)
        apply(out, nmod_poly_mul, a, b, D);
    else
        mpz_mul(out, a, b);
}

void domain_submul(mpz_ptr out, const int32_t *places, mpz_srcptr a, slong length, mpz_srcptr c,
                   domain *D)
{
    if (length > 0)
        count_products(length, a, c, D);
    if (!D->polynomial) {
        for (slong i = 0; i < length; i++)
            mpz_submul(out + places[i], a + i, c);
        return;
    }
    nmod_poly_struct factor = view(c, D);
    nmod_poly_t result;
    nmod_poly_init_mod(result, D->mod);
    for (slong i = 0; i < length; i++) {
        nmod_poly_struct term = view(a + i, D), sum = view(out + places[i], D);
        nmod_poly_mul(result, &term, &factor);
        nmod_poly_sub(result, &sum, result);
        store(out + places[i], result);
    }
    nmod_poly_clear(result);
}

void domain_divide_exactly(mpz_ptr out, mpz_srcptr a, mpz_srcptr b, const domain *D)
{
    if (mpz_cmp_ui(b, 1) == 0)
        mpz_set(out, a);
    else if (D->polynomial)
        apply(out, nmod_poly_div, a, b, D);
    else
        mpz_divexact(out, a, b);
}

void domain_gcd(mpz_ptr out, mpz_srcptr a, mpz_srcptr b, const domain *D)
{
    if (D->polynomial)
        apply(out, nmod_poly_gcd, a, b, D);
    else
        mpz_gcd(out, a, b);
}

/* Multiplies a positive or monic divisor by the sign or the leading coefficient of `model`. */
static void copy_unit(mpz_ptr divisor, mpz_srcptr model, const domain *D)
{
    if (D->polynomial) {
        mpz_t unit;
        mp_limb_t top = mpz_getlimbn(model, (slong)mpz_size(model) - 1);
        apply(divisor, nmod_poly_mul, divisor, mpz_roinit_n(unit, &top, 1), D);
    } else if (mpz_sgn(model) < 0) {
        mpz_neg(divisor, divisor);
    }
}

void domain_cancel(mpz_ptr top, mpz_ptr bottom, mpz_srcptr a, mpz_srcptr b, const domain *D)
{
    mpz_t common;
    mpz_init(common);
    domain_gcd(common, a, b, D);
    copy_unit(common, b, D);
    domain_divide_exactly(top, a, common, D);
    domain_divide_exactly(bottom, b, common, D);
    mpz_clear(common);
}

void domain_shared_part(mpz_ptr out, mpz_srcptr v, slong length, const domain *D)
{
    mpz_set_ui(out, 1);
    for (slong i = 1; i < length && mpz_sgn(out) != 0; i++)
        if (D->polynomial) {
            apply(out, nmod_poly_mul, out, v + i, D);
            apply(out, nmod_poly_rem, out, v, D);
        } else {
            mpz_mul(out, out, v + i);
            mpz_tdiv_r(out, out, v);
        }
    domain_gcd(out, out, v, D);
}

ulong domain_residue(mpz_srcptr a, ulong q, const domain *D)
{
    if (!D->polynomial)
        return mpz_fdiv_ui(a, q);
    const ulong arbitrary = 1000003;
    nmod_poly_struct f = view(a, D);
    return nmod_poly_evaluate_nmod(&f, arbitrary % q);
}

void domain_make_primitive(mpz_ptr v, slong length, const domain *D)
{
    if (length == 0)
        return;
    mpz_t content;
    mpz_init(content);
    for (slong i = 0; i < length && mpz_cmp_ui(content, 1) != 0; i++)
        domain_gcd(content, content, v + i, D);
    copy_unit(content, v, D);
    for (slong i = 0; i < length; i++)
        domain_divide_exactly(v + i, v + i, content, D);
    mpz_clear(content);
}
