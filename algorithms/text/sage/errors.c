#include "algorithms/poly/flat.h"
#include "algorithms/text/sage.h"

/* A power of a ramified uniformizer may have become a sum, and its largest term stands for it. */
static status keep_largest_term(poly *f, expander *x)
{
    status code = f->length > 1 ? expand_reduce(f, x) : STATUS_OK;
    if (code || f->length <= 1 || !expand_is_constant(f, x))
        return code;
    poly term = {0};
    slong lead = poly_lead(f, x->algebra);
    poly_push(&term, f->coefficients + lead, poly_monomial(f, lead, x->algebra), x->algebra);
    poly_clear(f);
    *f = term;
    return STATUS_OK;
}

static status check_power(expansion *f, expander *x)
{
    const field *k = x->algebra->field;
    bool ramified = field_ramification(k) > 1;
    if (ramified && keep_largest_term(&f->known, x))
        return x->why->code;
    bool is_power = f->known.length == 1 && f->error.length == 0;
    if (is_power && !ramified) {
        scalar power = {1, 1};
        status code = expand_shift(&power, scalar_valuation(f->known.coefficients, k), x);
        is_power = fmpq_equal(&power, f->known.coefficients);
        fmpq_clear(&power);
        if (code)
            return code;
    }
    if (is_power)
        return STATUS_OK;
    return failure_set(x->why, STATUS_BAD_INPUT, "O(...) must hold a power of %s",
                       ramified                 ? k->extension->name
                       : k->kind == FIELD_PADIC ? "the field's prime"
                                                : "t");
}

status sage_make_error(expansion *f, const char *at, parser *p)
{
    const algebra *A = p->expander.algebra;
    status code = source_locate(p->source, at, check_power(f, &p->expander));
    if (code)
        return code;
    if (!expand_is_constant(&f->known, &p->expander))
        return source_refuse(p->source, at,
                             "write the error of a coefficient as O(p^N)*z, and the tail of a "
                             "power series as O(z^9) or O(z, w)^9");
    poly_clear(&f->error);
    *f = (expansion){.error = f->known};
    if (memchr(at, '<', (size_t)(p->source->at - at)))
        p->clues.radii.closing = poly_valuation(&f->error, A) / algebra_digit(A);
    return STATUS_OK;
}

/* The precision of the tail of f once it is monic. An error in the leading coefficient spreads to
 * every other, and one above the lead leaves the lead unknown. */
static slong monic_precision(const poly *f, const poly *error, const algebra *A)
{
    const algebra flat = flat_algebra(A), F = flat_algebra_at(A, &LOG_RADII_ZERO);
    const exponent *lead = poly_monomial(f, poly_lead(f, &flat), &F);
    slong scale = VALUATION_INFINITE, least = PRECISION_EXACT;
    for (slong t = 0; t < f->length; t++)
        if (monomial_compare(poly_monomial(f, t, &F), lead, A->variables, A->order) == 0)
            scale = FLINT_MIN(scale, poly_term_valuation(f, t, &F));
    slong spread = poly_valuation(f, &F) - scale;
    for (slong t = 0; t < error->length; t++) {
        int side = monomial_compare(poly_monomial(error, t, &F), lead, A->variables, A->order);
        slong digits = poly_term_valuation(error, t, &F) - scale + (side == 0 ? spread : 0);
        least = FLINT_MIN(least, side > 0 ? 0 : digits);
    }
    return least;
}

status sage_lower_precision(slong *precision, const poly *f, const poly *error, const problem *P,
                            failure *why)
{
    const algebra *A = &P->ideal.algebra, F = flat_algebra(A);
    if (error->length == 0)
        return STATUS_OK;
    if (A->radii.infinite && !P->is_basis)
        return failure_set(why, STATUS_BAD_INPUT,
                           "at log-radii inf only a basis can have O terms; add a line such as "
                           "'log-radii: 0', or 'given: basis'");
    slong digits = 0;
    if (f->length > 0)
        digits = A->radii.infinite ? monic_precision(f, error, A)
                                   : floor_div(poly_valuation(error, &F) - poly_valuation(f, &F),
                                               algebra_digit(&F));
    if (digits < 1)
        return failure_set(why, STATUS_TOO_FEW_DIGITS,
                           "the O terms of this series leave no digit of its leading term known");
    *precision = FLINT_MIN(*precision, FLINT_MIN(digits, LIMIT_PRECISION));
    return STATUS_OK;
}
