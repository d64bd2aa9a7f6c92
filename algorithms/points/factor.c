#include "algorithms/points/factor.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

#include "algorithms/linalg/hensel.h"

void monic_divide(limb *a, slong length, const limb *g, slong degree, const ring *R)
{
    limb *sum = vec_new(1, R);
    for (slong j = length - 2; j >= 0; j--) {
        /* The coefficients of the quotient that reach y^j lie from `first` to `last`. */
        slong first = FLINT_MAX(j + 1, degree), last = FLINT_MIN(j + degree, length - 1);
        if (first > last)
            continue;
        vec_dot(sum, vec_at(a, first, R), vec_at(g, j + degree - first, R), -1, last - first + 1,
                R);
        vec_sub(vec_at(a, j, R), vec_at(a, j, R), sum, 1, R);
    }
    flint_free(sum);
}

/* Polynomials over the residue field. In both fields, a digit is the scalar digit/1. */
typedef struct {
    const ring *ring;
    ring low;
    fmpz_mod_ctx_t field;
    fmpz_mod_poly_t f;
} mod_pi;

static void reduce(fmpz_mod_poly_t out, const limb *a, slong length, const mod_pi *F)
{
    limb *digits = vec_new(length, &F->low);
    vec_convert(digits, &F->low, a, F->ring, length, 0);
    scalar digit;
    fmpq_init(&digit);
    fmpz_mod_poly_zero(out, F->field);
    for (slong j = length - 1; j >= 0; j--) {
        ring_get_scalar(&digit, vec_at(digits, j, &F->low), 0, &F->low);
        fmpz_mod_poly_set_coeff_fmpz(out, j, fmpq_numref(&digit), F->field);
    }
    fmpq_clear(&digit);
    flint_free(digits);
}

static limb *lift_new(const fmpz_mod_poly_t a, slong length, const mod_pi *F)
{
    limb *out = vec_new(length, F->ring);
    scalar digit;
    fmpq_init(&digit);
    for (slong j = 0; j < length; j++) {
        fmpz_mod_poly_get_coeff_fmpz(fmpq_numref(&digit), a, j, F->field);
        ring_set_scalar(vec_at(out, j, F->ring), &digit, 0, F->ring);
    }
    fmpq_clear(&digit);
    return out;
}

static void mod_pi_init(mod_pi *F, const limb *f, slong degree, const ring *R)
{
    F->ring = R;
    ring_init(&F->low, R->field, 1, R->meter);
    fmpz_mod_ctx_init(F->field, R->field->p);
    fmpz_mod_poly_init(F->f, F->field);
    reduce(F->f, f, degree + 1, F);
}

static void mod_pi_clear(mod_pi *F)
{
    fmpz_mod_poly_clear(F->f, F->field);
    fmpz_mod_ctx_clear(F->field);
    ring_clear(&F->low);
}

/* Modulo π, f is power·rest, and g has the first of these. */
static void lift_factor(local_factor *g, const fmpz_mod_poly_t power, const fmpz_mod_poly_t rest,
                        const limb *f, const mod_pi *F)
{
    fmpz_mod_poly_t unit, common, other, inverse;
    fmpz_mod_poly_struct *all[] = {unit, common, other, inverse};
    for (int k = 0; k < 4; k++)
        fmpz_mod_poly_init(all[k], F->field);
    fmpz_mod_poly_rem(unit, rest, power, F->field);
    fmpz_mod_poly_xgcd(common, other, inverse, power, unit, F->field);
    limb *lifted = lift_new(inverse, g->degree, F);
    hensel_lift(&(hensel_factor){g->degree, 0, g->factor, lifted, g->cofactor}, f,
                fmpz_mod_poly_degree(F->f, F->field), F->ring);
    flint_free(lifted);
    for (int k = 0; k < 4; k++)
        fmpz_mod_poly_clear(all[k], F->field);
}

/* `other` is null, or a local factor that is lifted already, and may be the cofactor of this one.
 */
static void local_factor_init(local_factor *g, const fmpz_mod_poly_t irreducible, const limb *f,
                              const local_factor *other, const mod_pi *F)
{
    slong degree = fmpz_mod_poly_degree(F->f, F->field);
    fmpz_mod_poly_t power, rest;
    fmpz_mod_poly_init(power, F->field);
    fmpz_mod_poly_init(rest, F->field);
    fmpz_mod_poly_set(rest, F->f, F->field);
    fmpz_mod_poly_pow(power, irreducible, fmpz_mod_poly_remove(rest, irreducible, F->field),
                      F->field);
    g->degree = fmpz_mod_poly_degree(power, F->field);
    g->linear = fmpz_mod_poly_degree(irreducible, F->field) == 1;
    g->irreducible = fmpz_mod_poly_degree(irreducible, F->field) == g->degree;
    g->nilpotent = g->linear && fmpz_is_zero(irreducible->coeffs);
    g->factor = lift_new(power, g->degree + 1, F);
    g->cofactor = vec_new(degree - g->degree + 1, F->ring);

    if (other && other->degree + g->degree == degree) {
        vec_set(g->factor, other->cofactor, g->degree + 1, F->ring);
        vec_set(g->cofactor, other->factor, other->degree + 1, F->ring);
    } else {
        lift_factor(g, power, rest, f, F);
    }
    fmpz_mod_poly_clear(power, F->field);
    fmpz_mod_poly_clear(rest, F->field);
}

/* The local factors of f at the irreducible factors of `divisor`. */
static void lift_factors(factor_list *out, const fmpz_mod_poly_t divisor, const limb *f,
                         const mod_pi *F)
{
    fmpz_mod_poly_factor_t found;
    fmpz_mod_poly_factor_init(found, F->field);
    if (fmpz_mod_poly_degree(divisor, F->field) > 0)
        fmpz_mod_poly_factor(found, divisor, F->field);
    /* Of two, the smaller is the one to lift. */
    if (found->num == 2 &&
        found->exp[0] * (found->poly[0].length - 1) > found->exp[1] * (found->poly[1].length - 1))
        fmpz_mod_poly_swap(found->poly, found->poly + 1, F->field);
    *out = (factor_list){.items = array_new(found->num, sizeof *out->items)};
    for (; out->count < found->num && !meter_tick(F->ring->meter, 0, out->count, found->num);
         out->count++)
        local_factor_init(out->items + out->count, found->poly + out->count, f,
                          out->count > 0 ? out->items : NULL, F);
    fmpz_mod_poly_factor_clear(found, F->field);
}

void factor_list_init(factor_list *out, const limb *f, slong degree, const ring *R)
{
    mod_pi F;
    mod_pi_init(&F, f, degree, R);
    lift_factors(out, F.f, f, &F);
    mod_pi_clear(&F);
}

void factor_list_init_some(factor_list *out, const limb *f, slong degree, const matrix *witnesses,
                           const ring *R)
{
    mod_pi F;
    mod_pi_init(&F, f, degree, R);
    fmpz_mod_poly_t product, next;
    fmpz_mod_poly_init(product, F.field);
    fmpz_mod_poly_init(next, F.field);
    /* y^p - y has every rational root. */
    fmpz_mod_poly_set_coeff_ui(next, 1, 1, F.field);
    fmpz_mod_poly_rem(next, next, F.f, F.field);
    fmpz_mod_poly_powmod_fmpz_binexp(product, next, R->field->p, F.f, F.field);
    fmpz_mod_poly_sub(product, product, next, F.field);
    for (slong i = 0; i < witnesses->rows; i++) {
        reduce(next, matrix_row(witnesses, i, R), witnesses->columns, &F);
        fmpz_mod_poly_mul(next, next, product, F.field);
        fmpz_mod_poly_rem(product, next, F.f, F.field);
    }
    fmpz_mod_poly_gcd(next, F.f, product, F.field);
    lift_factors(out, next, f, &F);
    fmpz_mod_poly_clear(product, F.field);
    fmpz_mod_poly_clear(next, F.field);
    mod_pi_clear(&F);
}

void factor_list_clear(factor_list *list)
{
    for (slong k = 0; k < list->count; k++) {
        flint_free(list->items[k].factor);
        flint_free(list->items[k].cofactor);
    }
    flint_free(list->items);
    *list = (factor_list){0};
}
