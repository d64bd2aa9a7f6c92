#include "algorithms/text/notation.h"

/* A packed polynomial in t, times t^shift. */
static void add_laurent(text_buffer *b, const fmpz_t packed, slong shift, const field *k)
{
    nmod_poly_t series;
    nmod_poly_init(series, fmpz_get_ui(k->p));
    laurent_unpack(series, packed);
    fmpz_t digit;
    fmpz_init(digit);
    for (slong i = 0; i < series->length; i++) {
        if (series->coeffs[i] == 0)
            continue;
        fmpz_set_ui(digit, series->coeffs[i]);
        buffer_add_fmpz(b, digit);
        buffer_add(b, "*t^");
        buffer_add_integer(b, i + shift);
        buffer_add(b, i + 1 < series->length ? "+" : "");
    }
    fmpz_clear(digit);
    nmod_poly_clear(series);
}

void buffer_add_scalar(text_buffer *b, const scalar *a, const field *k)
{
    const fmpz *top = fmpq_numref(a), *bottom = fmpq_denref(a);
    if (k->kind == FIELD_PADIC || fmpq_is_zero(a)) {
        buffer_add_fmpz(b, top);
        if (!fmpz_is_one(bottom)) {
            buffer_add(b, "/");
            buffer_add_fmpz(b, bottom);
        }
    } else if (fmpz_val2(bottom) + 1 == fmpz_bits(bottom)) { /* a power of t */
        add_laurent(b, top, 1 - (slong)fmpz_size(bottom), k);
    } else {
        buffer_add(b, "(");
        add_laurent(b, top, 0, k);
        buffer_add(b, ")/(");
        add_laurent(b, bottom, 0, k);
        buffer_add(b, ")");
    }
}

char *scalar_text(const scalar *a, const field *k)
{
    text_buffer b = {0};
    buffer_add_scalar(&b, a, k);
    return buffer_finish(&b);
}

static void add_monomial(text_buffer *b, const exponent *m, const char *const *names, slong count)
{
    const char *times = "";
    for (slong i = 0; i < count; i++) {
        if (m[i] == 0)
            continue;
        buffer_add(b, times);
        buffer_add(b, names[i]);
        if (m[i] > 1) {
            buffer_add(b, "^");
            buffer_add_integer(b, m[i]);
        }
        times = "*";
    }
}

/* The sign and the size of a term, up to its monomial. */
static void add_factor(text_buffer *b, const scalar *c, bool first, bool constant, const field *k)
{
    bool minus = fmpq_sgn(c) < 0, laurent = k->kind == FIELD_LAURENT;
    if (!first)
        buffer_add(b, minus ? " - " : " + ");
    else if (minus)
        buffer_add(b, "-");
    fmpq_t size;
    fmpq_init(size);
    fmpq_abs(size, c);
    if (fmpq_is_one(size)) {
        buffer_add(b, constant ? "1" : "");
    } else {
        buffer_add(b, laurent ? "(" : "");
        buffer_add_scalar(b, size, k);
        buffer_add(b, laurent ? ")" : "");
        buffer_add(b, constant ? "" : "*");
    }
    fmpq_clear(size);
}

void buffer_add_powers(text_buffer *b, const scalar *c, bool continued, const field *k)
{
    const char *name = k->extension->name;
    for (exponent j = (exponent)field_degree(k) - 1; j >= 0; j--)
        if (!fmpq_is_zero(c + j)) {
            add_factor(b, c + j, !continued, j == 0, k);
            add_monomial(b, &j, &name, 1);
            continued = true;
        }
}

bool coefficient_is_in_base(const scalar *c, const field *k)
{
    for (slong j = 1; j < field_degree(k); j++)
        if (!fmpq_is_zero(c + j))
            return false;
    return true;
}

char *coefficient_text(const scalar *c, const field *k)
{
    text_buffer b = {0};
    if (coefficient_is_in_base(c, k))
        buffer_add_scalar(&b, c, k);
    else
        buffer_add_powers(&b, c, false, k);
    return buffer_finish(&b);
}

void buffer_add_listed(text_buffer *b, const scalar *c, const char *quote, const field *k)
{
    buffer_add(b, k->extension ? "[" : "");
    for (slong j = 0; j < field_degree(k); j++) {
        buffer_add(b, j > 0 ? ", " : "");
        buffer_add(b, quote);
        buffer_add_scalar(b, c + j, k);
        buffer_add(b, quote);
    }
    buffer_add(b, k->extension ? "]" : "");
}

void buffer_add_uniformizer(text_buffer *b, const field *k)
{
    if (field_ramification(k) > 1)
        buffer_add(b, k->extension->name);
    else if (k->kind == FIELD_LAURENT)
        buffer_add(b, "t");
    else
        buffer_add_fmpz(b, k->p);
}

void buffer_add_polynomial(text_buffer *b, const poly *f, const problem *P)
{
    const algebra *A = &P->ideal.algebra;
    buffer_add(b, f->length == 0 ? "0" : "");
    for (slong t = 0; t < f->length; t += field_degree(A->field)) {
        const exponent *m = poly_monomial(f, t, A);
        bool constant = monomial_degree(m, A->variables) == 0;
        if (coefficient_is_in_base(f->coefficients + t, A->field)) {
            add_factor(b, f->coefficients + t, t == 0, constant, A->field);
        } else {
            buffer_add(b, t == 0 ? "(" : " + (");
            buffer_add_powers(b, f->coefficients + t, false, A->field);
            buffer_add(b, constant ? ")" : ")*");
        }
        add_monomial(b, m, (const char *const *)P->names, A->variables);
    }
}

void buffer_add_error(text_buffer *b, const poly *f, slong digits, const problem *P)
{
    const algebra *A = &P->ideal.algebra;
    slong d = field_degree(A->field), least = VALUATION_INFINITE, largest = 0, power = digits;
    for (slong t = 0; t < f->length; t += d) {
        slong own = coefficient_valuation(f->coefficients + t, A->field);
        slong valuation = A->radii.denominator * own - algebra_weight(A, poly_monomial(f, t, A));
        if (valuation < least)
            least = valuation, largest = t, power = own + digits;
    }
    buffer_add(b, "O(");
    buffer_add_uniformizer(b, A->field);
    buffer_format(b, "^%ld)", power);
    if (f->length > 0 && monomial_degree(poly_monomial(f, largest, A), A->variables) > 0) {
        buffer_add(b, "*");
        add_monomial(b, poly_monomial(f, largest, A), (const char *const *)P->names, A->variables);
    }
}

void buffer_add_exponents(text_buffer *b, const exponent *m, const algebra *A)
{
    for (slong i = 0; i < A->variables; i++) {
        buffer_add(b, i > 0 ? ", " : "[");
        buffer_add_integer(b, m[i]);
    }
    buffer_add(b, "]");
}
