#include "generators/extended.h"

#include <flint/fmpq_vec.h>

#include "algorithms/poly/flat.h"

scalar *random_coefficient(random_state *rng, slong digits, bool unit, const field *k)
{
    slong d = field_degree(k), e = field_ramification(k);
    slong nonzero = unit && d > e ? random_between(rng, 0, d - 1) : 0;
    scalar *c = _fmpq_vec_init(d);
    for (slong j = 0; j < d; j++)
        (unit && j == nonzero ? random_unit : random_digits)(
            c + j, rng, e > 1 ? ceil_div(digits - j, e) : digits, k);
    return c;
}

scalar *coefficient_one(const field *k)
{
    scalar *c = _fmpq_vec_init(field_degree(k));
    fmpq_one(c);
    return c;
}

/* Over a ramified field, the digit at place e·s + j is that of π^s·a^j. */
void poly_take_coefficient(poly *f, scalar *c, slong valuation, const exponent *m, const algebra *A)
{
    slong d = field_degree(A->field), e = field_ramification(A->field);
    slong turn = valuation - e * floor_div(valuation, e);
    for (slong j = 0; j < d; j++) {
        scalar *part = c + (j + d - turn) % d;
        scalar_shift(part, part, floor_div(valuation, e) + (j < turn), A->field);
        (d > 1 ? poly_append : poly_push)(f, part, m, A);
    }
    _fmpq_vec_clear(c, d);
}

static bool is_drawn_over_base(const recipe *r)
{
    return r->field.extension && r->family->extends != EXTENDS_ITSELF;
}

/* The power of the uniformizer that a twist multiplies a variable by. It puts the outer rim at a
 * valuation that the base field has. */
static slong twist_power(const recipe *r, slong i)
{
    const log_radii *rim = r->source.radii.infinite ? &r->target.radii : &r->source.radii;
    return r->family->extends == EXTENDS_BY_TWIST ? floor_div(rim->numerators[i], rim->denominator)
                                                  : 0;
}

static bool to_base_radii(log_radii *radii, const recipe *r)
{
    fmpq values[LIMIT_VARIABLES]; /* all small, so none needs clearing */
    for (slong i = 0; i < r->source.variables; i++) {
        fmpq_init(values + i);
        fmpq_set_si(values + i, radii->numerators[i] - twist_power(r, i) * radii->denominator,
                    (ulong)(radii->denominator * field_ramification(&r->field)));
    }
    return radii->infinite || log_radii_set(radii, values, r->source.variables);
}

/* The same recipe over the base field. It borrows all that it holds. */
static status base_recipe(recipe *out, const recipe *r, failure *why)
{
    slong e = field_ramification(&r->field);
    *out = *r;
    out->field.extension = NULL;
    out->source.field = out->target.field = &out->field;
    out->precision = ceil_div(r->precision, e);
    out->known = ceil_div(r->known, e);
    if (to_base_radii(&out->source.radii, r) && to_base_radii(&out->target.radii, r))
        return STATUS_OK;
    return failure_set(why, STATUS_PAST_LIMIT, "radii: over this field they are past the limits");
}

status extended_plan(recipe *r, failure *why)
{
    if (!r->family->plan || !is_drawn_over_base(r))
        return r->family->plan ? r->family->plan(r, why) : STATUS_OK;
    recipe base;
    if (base_recipe(&base, r, why) || r->family->plan(&base, why))
        return why->code;
    r->is_basis = base.is_basis;
    r->is_exact = base.is_exact;
    r->any_dimension = base.any_dimension;
    r->delta = base.delta;
    r->delta_out = base.delta_out;
    return STATUS_OK;
}

/* Replaces variable i by w times itself. */
static void scale_variable(poly *f, slong i, const poly *w, const algebra *F)
{
    poly scaled = {0}, power = {0};
    poly_push(&power, &(scalar){1, 1}, (const exponent[LIMIT_VARIABLES]){0}, F);
    for (slong k = 0, left = f->length; left > 0; k++) {
        poly slice = {0};
        for (slong t = 0; t < f->length; t++)
            if (poly_monomial(f, t, F)[i] == k)
                poly_push(&slice, f->coefficients + t, poly_monomial(f, t, F), F);
        left -= slice.length;
        flat_multiply(&slice, &power, F);
        for (slong t = 0; t < slice.length; t++)
            poly_push(&scaled, slice.coefficients + t, poly_monomial(&slice, t, F), F);
        poly_clear(&slice);
        flat_multiply(&power, w, F);
    }
    poly_clear(&power);
    poly_clear(f);
    *f = scaled;
}

/* The units are 1 + c·a with a random digit c ≠ 0, which is not in the base field. */
static void twist(ideal *I, const recipe *r)
{
    const algebra *F = &I->algebra;
    random_state rng = recipe_stream(r, STREAM_TWIST);
    exponent m[LIMIT_VARIABLES] = {0};
    scalar c = {0, 1};
    for (slong i = 0; i < r->source.variables; i++) {
        poly w = {0};
        random_unit(&c, &rng, 1, F->field);
        m[r->source.variables] = 1;
        poly_push(&w, &c, m, F);
        m[r->source.variables] = 0;
        poly_push(&w, &(scalar){1, 1}, m, F);
        flat_shift(&w, twist_power(r, i), F);
        for (slong k = 0; k < I->elements.count; k++)
            scale_variable(I->elements.items + k, i, &w, F);
        poly_clear(&w);
    }
    for (slong k = 0; k < I->elements.count; k++)
        flat_make_monic(I->elements.items + k, F);
    fmpq_clear(&c);
}

static status build_over_base(ideal *out, const recipe *r, failure *why)
{
    recipe base;
    ideal drawn = {0};
    status code = base_recipe(&base, r, why);
    drawn.algebra = base.source;
    code = code ? code : r->family->build(&drawn, &base, why);
    for (slong i = 0; i < drawn.elements.count && !code; i++) {
        const poly *f = drawn.elements.items + i;
        poly *blocks = poly_list_append(&out->elements);
        for (slong t = 0; t < f->length; t++) {
            scalar *c = coefficient_one(&r->field);
            fmpq_set(c, f->coefficients + t);
            poly_take_coefficient(blocks, c, 0, poly_monomial(f, t, &base.source), &r->source);
        }
    }
    poly_list_clear(&drawn.elements);
    return code;
}

status extended_build(ideal *out, const recipe *r, failure *why)
{
    status code = (is_drawn_over_base(r) ? build_over_base : r->family->build)(out, r, why);
    for (slong i = 0; i < out->elements.count; i++)
        poly_flatten(out->elements.items + i, &out->algebra);
    out->algebra = flat_algebra(&out->algebra);
    if (!code && r->field.extension && r->family->extends == EXTENDS_BY_TWIST)
        twist(out, r);
    return code;
}
