#include "algorithms/poly/flat.h"

#include <flint/fmpq_vec.h>

algebra flat_algebra_at(const algebra *A, const log_radii *radii)
{
    algebra F = *A;
    F.radii = *radii;
    if (!A->field->extension)
        return F;
    slong e = field_ramification(A->field), last = F.variables++;
    F.order = order_with_block(A->order);
    if (radii->infinite)
        return F;
    F.radii.numerators[last] = e > 1 ? -radii->denominator : 0;
    F.radii.denominator *= e;
    return F;
}

algebra flat_algebra(const algebra *A)
{
    return flat_algebra_at(A, &A->radii);
}

slong coefficient_valuation(const scalar *c, const field *k)
{
    slong e = field_ramification(k), least = VALUATION_INFINITE;
    for (slong j = 0; j < field_degree(k); j++)
        if (!fmpq_is_zero(c + j))
            least = FLINT_MIN(least, e * scalar_valuation(c + j, k) + (e > 1 ? j : 0));
    return least;
}

void poly_flatten(poly *f, const algebra *A)
{
    if (!A->field->extension)
        return;
    const algebra F = flat_algebra(A);
    exponent m[LIMIT_VARIABLES];
    poly flat = {0};
    for (slong t = 0; t < f->length; t++) {
        monomial_set(m, poly_monomial(f, t, A), A->variables);
        m[A->variables] = (exponent)(t % field_degree(A->field));
        poly_push(&flat, f->coefficients + t, m, &F);
    }
    poly_clear(f);
    *f = flat;
}

void poly_unflatten(poly *f, const algebra *A)
{
    if (!A->field->extension)
        return;
    const algebra F = flat_algebra(A);
    slong d = field_degree(A->field);
    monomial_table seen;
    monomial_table_init(&seen, A->variables);
    for (slong t = 0; t < f->length; t++)
        monomial_table_insert(&seen, poly_monomial(f, t, &F));
    scalar *c = _fmpq_vec_init(d * seen.count + 1);
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, &F);
        fmpq_swap(c + d * monomial_table_find(&seen, m) + m[A->variables], f->coefficients + t);
    }
    poly blocks = {0};
    for (slong t = 0; t < d * seen.count; t++)
        poly_append(&blocks, c + t, monomial_table_at(&seen, t / d), A);
    _fmpq_vec_clear(c, d * seen.count + 1);
    monomial_table_clear(&seen);
    poly_clear(f);
    *f = blocks;
}

void ideal_flatten(ideal *out, const ideal *in)
{
    *out = *in;
    out->algebra = flat_algebra(&in->algebra);
    out->elements = (poly_list){0};
    poly_list_set(&out->elements, &in->elements, &in->algebra);
    for (slong i = 0; i < out->elements.count; i++)
        poly_flatten(out->elements.items + i, &in->algebra);
}

void ideal_leads(poly_list *out, const ideal *in)
{
    ideal flat;
    ideal_flatten(&flat, in);
    for (const poly *f = flat.elements.items; f < flat.elements.items + flat.elements.count; f++)
        if (f->length > 0)
            poly_push(poly_list_append(out), &(scalar){1, 1},
                      poly_monomial(f, poly_lead(f, &flat.algebra), &flat.algebra), &in->algebra);
    poly_list_clear(&flat.elements);
}

slong any_field_agreement(const ideal *a, const ideal *b)
{
    ideal flat[2];
    for (int side = 0; side < 2; side++) {
        ideal_flatten(flat + side, side ? b : a);
        for (slong i = 0; i < flat[side].elements.count; i++)
            flat_make_monic(flat[side].elements.items + i, &flat[side].algebra);
    }
    slong digits = ideal_agreement(flat, flat + 1);
    poly_list_clear(&flat[0].elements);
    poly_list_clear(&flat[1].elements);
    return digits;
}

/* Pays for one operation with a gcd on these operands, in the units of the reader's budget. */
static bool spend(slong *budget, const scalar *a, const scalar *b)
{
    if (!budget)
        return true;
    slong size = (slong)(fmpz_size(fmpq_numref(a)) + fmpz_size(fmpq_denref(a)) +
                         fmpz_size(fmpq_numref(b)) + fmpz_size(fmpq_denref(b)));
    *budget -= 8 * size * (slong)FLINT_BIT_COUNT((ulong)size);
    return *budget >= 0;
}

/* row -= factor·other, for `count` entries. `factor` is not among them. */
static bool subtract(scalar *row, const scalar *factor, const scalar *other, slong count,
                     const field *k, slong *budget)
{
    scalar product = {0, 1};
    bool paid = true;
    for (slong j = 0; j < count && paid && !fmpq_is_zero(factor); j++)
        if (!fmpq_is_zero(other + j) && (paid = spend(budget, factor, other + j))) {
            scalar_mul(&product, factor, other + j, k);
            paid = spend(budget, row + j, &product);
            scalar_sub(row + j, row + j, &product, k);
        }
    fmpq_clear(&product);
    return paid;
}

/* Of a dense polynomial in a, from the constant up. */
static bool reduce_dense(scalar *c, slong length, const field *k, slong *budget)
{
    const extension *E = k->extension;
    bool paid = true;
    for (slong top = length - 1; top >= E->degree && paid; top--) {
        paid = subtract(c + top - E->degree, c + top, E->modulus, E->degree, k, budget);
        fmpq_zero(c + top);
    }
    return paid;
}

bool flat_reduce(poly *f, const algebra *F, slong *budget)
{
    poly_collect(f, F);
    if (!F->field->extension)
        return true;
    slong n = F->variables - 1;
    exponent m[LIMIT_VARIABLES];
    poly reduced = {0};
    bool paid = true;
    for (slong t = 0; t < f->length && paid;) {
        monomial_set(m, poly_monomial(f, t, F), n + 1);
        slong length = m[n] + 1;
        scalar *c = _fmpq_vec_init(length);
        for (; t < f->length && !monomial_compare(m, poly_monomial(f, t, F), n, ORDER_LEX); t++)
            fmpq_swap(c + poly_monomial(f, t, F)[n], f->coefficients + t);
        paid = (!budget || (*budget -= length) >= 0) && reduce_dense(c, length, F->field, budget);
        for (; m[n] >= 0; m[n]--)
            poly_push(&reduced, c + m[n], m, F);
        _fmpq_vec_clear(c, length);
    }
    poly_clear(f);
    *f = reduced;
    return paid;
}

/* Gauss-Jordan elimination on the left half of `rows`, which is invertible. */
static bool eliminate(scalar *rows, slong d, const field *k, slong *budget)
{
    slong width = 2 * d;
    scalar factor = {0, 1};
    bool paid = true;
    for (slong j = 0; j < d && paid; j++) {
        scalar *pivot = rows + j * width, *found = pivot;
        while (fmpq_is_zero(found + j))
            found += width;
        fmpq_set(&factor, found + j);
        for (slong i = 0; i < width && paid; i++) {
            fmpq_swap(pivot + i, found + i);
            paid = spend(budget, pivot + i, &factor);
            scalar_div(pivot + i, pivot + i, &factor, k);
        }
        for (scalar *row = rows; row < rows + d * width && paid; row += width)
            if (row != pivot) {
                fmpq_set(&factor, row + j);
                paid = subtract(row, &factor, pivot, width, k, budget);
            }
    }
    fmpq_clear(&factor);
    return paid;
}

/* Row j holds c·a^j beside a^j, so the row that becomes 1 ends with the inverse beside it. */
bool flat_invert(poly *c, const algebra *F, slong *budget)
{
    slong d = field_degree(F->field), width = 2 * d, n = F->variables - 1;
    if (budget && (*budget -= 8 * d * width) < 0)
        return false;
    scalar *rows = _fmpq_vec_init(d * width);
    for (slong t = 0; t < c->length; t++)
        fmpq_set(rows + poly_monomial(c, t, F)[n], c->coefficients + t);
    bool paid = true;
    for (scalar *row = rows + width; row < rows + d * width && paid; row += width) {
        for (slong i = 0; i < d; i++)
            fmpq_set(row + i + 1, row - width + i);
        paid = reduce_dense(row, d + 1, F->field, budget);
    }
    for (slong j = 0; j < d; j++)
        fmpq_one(rows + j * width + d + j);
    paid = paid && eliminate(rows, d, F->field, budget);
    poly_clear(c);
    exponent m[LIMIT_VARIABLES] = {0};
    for (m[n] = (exponent)d - 1; m[n] >= 0; m[n]--)
        poly_push(c, rows + d + m[n], m, F);
    _fmpq_vec_clear(rows, d * width);
    return paid;
}

void flat_add(poly *f, const poly *g, bool subtract, const algebra *F)
{
    for (slong t = 0; t < g->length; t++) {
        poly_push(f, g->coefficients + t, poly_monomial(g, t, F), F);
        if (subtract)
            scalar_neg(f->coefficients + f->length - 1, g->coefficients + t, F->field);
    }
    poly_collect(f, F);
}

void flat_multiply(poly *f, const poly *g, const algebra *F)
{
    poly product = {0};
    exponent m[LIMIT_VARIABLES];
    scalar c = {0, 1};
    for (slong s = 0; s < f->length; s++)
        for (slong t = 0; t < g->length; t++) {
            for (slong i = 0; i < F->variables; i++)
                m[i] = poly_monomial(f, s, F)[i] + poly_monomial(g, t, F)[i];
            scalar_mul(&c, f->coefficients + s, g->coefficients + t, F->field);
            poly_push(&product, &c, m, F);
        }
    fmpq_clear(&c);
    flat_reduce(&product, F, NULL);
    poly_clear(f);
    *f = product;
}

/* f *= a^power, by squaring. */
static void multiply_by_power(poly *f, slong power, const algebra *F)
{
    exponent m[LIMIT_VARIABLES] = {0};
    m[F->variables - 1] = 1;
    poly square = {0}, factor = {0};
    poly_push(&square, &(scalar){1, 1}, m, F);
    if (power < 0)
        flat_invert(&square, F, NULL);
    for (slong rest = labs(power); rest > 0; rest /= 2) {
        if (rest % 2 && factor.length > 0)
            flat_multiply(&factor, &square, F);
        else if (rest % 2)
            poly_set(&factor, &square, F);
        if (rest > 1)
            flat_multiply(&square, &square, F);
    }
    flat_multiply(f, &factor, F);
    poly_clear(&square);
    poly_clear(&factor);
}

void flat_shift(poly *f, slong power, const algebra *F)
{
    if (field_ramification(F->field) > 1 && power != 0)
        multiply_by_power(f, power, F);
    for (slong t = 0; t < f->length && field_ramification(F->field) == 1; t++)
        scalar_shift(f->coefficients + t, f->coefficients + t, power, F->field);
}

void flat_rescale(poly *f, slong power, const slong *radii, slong sign, const algebra *F)
{
    monomial_table weights; /* as monomials in one variable */
    monomial_table_init(&weights, 1);
    poly_list parts = {0};
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, F);
        exponent weight = 0;
        for (slong i = 0; i < flat_variables(F); i++)
            weight += (exponent)radii[i] * m[i];
        slong k = monomial_table_insert(&weights, &weight);
        poly_push(k < parts.count ? parts.items + k : poly_list_append(&parts), f->coefficients + t,
                  m, F);
    }
    poly_clear(f);
    for (slong k = 0; k < parts.count; k++) {
        poly *part = parts.items + k;
        flat_shift(part, power + sign * *monomial_table_at(&weights, k), F);
        for (slong t = 0; t < part->length; t++)
            poly_push(f, part->coefficients + t, poly_monomial(part, t, F), F);
    }
    poly_list_clear(&parts);
    monomial_table_clear(&weights);
}

void flat_put_first(poly *f, const exponent *lead, const algebra *F)
{
    poly arranged = {0};
    for (int pass = 0; pass < 2; pass++)
        for (slong t = 0; t < f->length; t++) {
            const exponent *m = poly_monomial(f, t, F);
            if ((monomial_compare(m, lead, F->variables - 1, ORDER_LEX) != 0) == pass)
                poly_push(&arranged, f->coefficients + t, m, F);
        }
    poly_clear(f);
    *f = arranged;
}

void flat_coefficient(poly *out, const poly *f, const exponent *m, const algebra *F)
{
    slong n = F->variables - 1;
    exponent power[LIMIT_VARIABLES] = {0};
    for (slong t = 0; t < f->length; t++)
        if (!monomial_compare(m, poly_monomial(f, t, F), n, ORDER_LEX)) {
            power[n] = poly_monomial(f, t, F)[n];
            poly_push(out, f->coefficients + t, power, F);
        }
}

void flat_make_monic(poly *f, const algebra *F)
{
    poly lead = {0};
    if (f->length > 0 && F->field->extension)
        flat_coefficient(&lead, f, poly_monomial(f, poly_lead(f, F), F), F);
    if (lead.length > 1 || (lead.length == 1 && lead.exponents[F->variables - 1] > 0)) {
        flat_invert(&lead, F, NULL);
        flat_multiply(f, &lead, F);
    }
    poly_make_monic(f, F);
    poly_clear(&lead);
}

void flat_modulus(poly *out, const algebra *F)
{
    const extension *E = F->field->extension;
    exponent m[LIMIT_VARIABLES] = {0}, *power = m + F->variables - 1;
    for (*power = (exponent)E->degree; *power >= 0; --*power)
        poly_push(out, *power == E->degree ? &(scalar){1, 1} : E->modulus + *power, m, F);
    for (slong t = 0; t < out->length && E->ramification > 1; t++)
        scalar_shift(out->coefficients + t, out->coefficients + t, -1, F->field);
}

void flat_translate(poly *f, slong variable, const poly *c, slong bound, const algebra *F)
{
    exponent m[LIMIT_VARIABLES] = {0}, degree = 0;
    poly step = {0}, sum = {0};
    m[variable] = 1;
    poly_set(&step, c, F);
    poly_push(&step, &(scalar){1, 1}, m, F);
    slong scale = -algebra_weight(F, m);
    for (slong t = 0; t < f->length; t++)
        degree = FLINT_MAX(degree, poly_monomial(f, t, F)[variable]);
    for (slong k = degree; k >= 0; k--) {
        flat_multiply(&sum, &step, F);
        for (slong t = 0; t < f->length; t++)
            if (poly_monomial(f, t, F)[variable] == k) {
                monomial_set(m, poly_monomial(f, t, F), F->variables);
                m[variable] = 0;
                poly_push(&sum, f->coefficients + t, m, F);
            }
        poly_collect(&sum, F);
        if (bound < VALUATION_INFINITE)
            poly_truncate(&sum, bound - k * scale, F);
    }
    poly_clear(&step);
    poly_clear(f);
    *f = sum;
}

slong flat_scale_to_unit(poly_list *elements, const ideal *given, const log_radii *whole,
                         slong most)
{
    const algebra from = flat_algebra(&given->algebra),
                  to = flat_algebra_at(&given->algebra, whole);
    for (poly *f = elements->items; f < elements->items + elements->count; f++) {
        if (f->length == 0)
            continue;
        slong valuation = poly_valuation(f, &to);
        if (given->precision != PRECISION_EXACT)
            most = FLINT_MIN(most, floor_div(poly_valuation(f, &from), algebra_digit(&from)) +
                                       given->precision - valuation);
        flat_rescale(f, -valuation, whole->numerators, -1, &to);
    }
    return most;
}
