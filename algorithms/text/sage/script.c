#include "algorithms/text/sage/script.h"

#include "algorithms/poly/flat.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/text/notation.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

/* The letters and numbers of a name, with one _ between them: _x[1,2] gives x_1_2. */
static text_buffer plain_name(const char *name)
{
    text_buffer b = {0};
    bool gap = false;
    for (; *name; name++) {
        bool kept = *name != '_' && (is_letter(*name) || is_digit(*name));
        if (kept && b.length == 0 && is_digit(*name))
            buffer_add(&b, "x_");
        else if (kept && gap && b.length > 0)
            buffer_add(&b, "_");
        buffer_add_bytes(&b, name, kept);
        gap = !kept;
    }
    buffer_add(&b, b.length == 0 ? "x" : "");
    return b;
}

/* Names that SageMath takes stay, and the others become new ones. */
static void add_sage_names(text_buffer *b, const problem *P)
{
    slong n = P->ideal.algebra.variables, count = n + 2;
    const char *taken[2 * LIMIT_VARIABLES + 2];
    memcpy((void *)taken, (const void *)P->names, (size_t)n * sizeof *taken);
    taken[n] = "t";
    taken[n + 1] = P->field.extension ? P->field.extension->name : "t";
    for (slong i = 0; i < n; i++) {
        const char *name = P->names[i];
        if (!is_plain_name(name)) {
            text_buffer plain = plain_name(name);
            while (variable_find(plain.text, plain.length, taken, count) >= 0)
                buffer_add(&plain, "v");
            name = taken[count++] = buffer_finish(&plain);
        }
        buffer_format(b, "%s'%s'", i > 0 ? ", " : "", name);
    }
    while (count > n + 2)
        flint_free((void *)taken[--count]);
}

static void add_sage_field(text_buffer *b, const field *k)
{
    buffer_add(b, k->kind == FIELD_PADIC ? "K = Qp(" : "base = LaurentSeriesRing(GF(");
    buffer_add_fmpz(b, k->p);
    if (k->kind == FIELD_PADIC)
        buffer_add(b, ", precision)\ncoefficient = K\n");
    else /* a sum of thousands of terms is too deep for Python's own parser */
        buffer_add(b,
                   "), 't', default_prec=precision)\n\n"
                   "def laurent(text):\n"
                   "    if '/' in text:\n"
                   "        top, bottom = text[1:-1].split(')/(')\n"
                   "        return laurent(top) / laurent(bottom)\n"
                   "    digits = (term.split('*t^') for term in text.split('+') if term != '0')\n"
                   "    return base.sum(base(ZZ(a)) * base.gen()^ZZ(k) for a, k in digits)\n\n"
                   "K, coefficient = base, laurent\n");
}

/* SageMath has no extension of a field of Laurent series, so that is a quotient ring, whose
 * elements know no precision or valuation of their own. */
static const char sage_quotient[] =
    "K = PolynomialRing(base, name).quotient(PolynomialRing(base, name)(modulus), name)\n"
    "\n"
    "def rounded(c, digits):\n"
    "    return K([x.add_bigoh(ceil((digits - j % e) / e)) for j, x in enumerate(c.list())])\n"
    "\n"
    "def valuation_of(c):\n"
    "    return min(e * x.valuation() + j % e for j, x in enumerate(c.list()))\n";

static const char sage_local_field[] = "rounded = lambda c, digits: c.add_bigoh(digits)\n"
                                       "valuation_of = lambda c: c.valuation()\n";

static void add_sage_extension(text_buffer *b, const field *k)
{
    const extension *E = k->extension;
    bool padic = k->kind == FIELD_PADIC;
    buffer_format(
        b,
        "base, base_coefficient, name, e = K, coefficient, '%s', %ld\nmodulus = [%s(c) for c in ",
        E->name, E->ramification, padic ? "QQ" : "coefficient");
    buffer_add_listed(b, E->modulus, padic ? "" : "'", k);
    buffer_add(b, "] + [1]\n");
    buffer_add(b, padic ? "K = base.extension(PolynomialRing(QQ, name)(modulus), names=name)\n"
                        : sage_quotient);
    buffer_add(
        b, "\ndef coefficient(parts):\n"
           "    return K.sum(K(base_coefficient(c)) * K.gen()^j for j, c in enumerate(parts))\n\n");
}

static bool sage_has_algebra(const algebra *A)
{
    return A->field->kind == FIELD_PADIC && A->radii.denominator == 1;
}

static void add_sage_algebra(text_buffer *b, const problem *P, slong precision)
{
    const algebra *A = &P->ideal.algebra;
    buffer_format(b, "precision = %ld\nlog_radii = [", precision);
    buffer_add_owned(b, log_radii_text(&A->radii, A->variables));
    buffer_add(b, "]\n");
    add_sage_field(b, A->field);
    if (A->field->extension)
        add_sage_extension(b, A->field);
    if (!A->field->extension || A->field->kind == FIELD_PADIC)
        buffer_add(b, sage_local_field);
    if (sage_has_algebra(A))
        buffer_add(b, "A = TateAlgebra(K, log_radii=log_radii");
    else
        buffer_format(b,
                      "# SageMath has Tate algebras only over Qp, at whole log-radii.\n"
                      "A = PolynomialRing(K, %ld",
                      A->variables);
    buffer_add(b, ", names=[");
    add_sage_names(b, P);
    buffer_format(b, "], order='%s')\n\n", order_name(A->order));
}

static void add_sage_staircase(text_buffer *b, const ideal *basis)
{
    const algebra *A = &basis->algebra;
    monomial_table corners, stairs;
    monomial_table_init(&corners, A->variables);
    monomial_table_init(&stairs, A->variables);
    poly_list leads = {0};
    ideal_leads(&leads, basis);
    staircase_corners(&corners, NULL, &leads, A);
    poly_list_clear(&leads);
    failure unused; /* an infinite staircase is left empty */
    staircase_list(&stairs, &corners, &unused);
    buffer_add(b, "staircase = [");
    for (slong i = 0; i < stairs.count; i++) {
        buffer_add(b, i > 0 ? ", " : "");
        buffer_add_exponents(b, monomial_table_at(&stairs, i), A);
    }
    buffer_add(b, "]\n\n");
    monomial_table_clear(&corners);
    monomial_table_clear(&stairs);
}

/* Every coefficient in the staircase gets its own precision, zeros too. A closing O term would not
 * do: at non-zero radii SageMath 9.5 takes it to cut the coefficients at the wrong digit. */
static const char sage_series[] =
    "def weight(m):\n"
    "    return sum(r * e for r, e in zip(log_radii, m))\n"
    "\n"
    "def series(element, bound):\n"
    "    terms = {tuple(m): K(0) for m in staircase}\n"
    "    terms.update((tuple(m), coefficient(c)) for m, c in element)\n"
    "    return A.sum(rounded(c, ceil(bound + weight(m))) * A.prod(map(pow, A.gens(), m))\n"
    "                 for m, c in terms.items())\n"
    "\n";

static void add_sage_elements(text_buffer *b, const problem *P)
{
    const algebra *A = &P->ideal.algebra;
    const char *quote = A->field->kind == FIELD_LAURENT ? "'" : "";
    buffer_add(b, "elements = [\n");
    for (slong i = 0; i < P->ideal.elements.count; i++) {
        const poly *f = P->ideal.elements.items + i;
        buffer_add(b, "    [");
        for (slong t = 0; t < f->length; t += field_degree(A->field)) {
            buffer_add(b, t > 0 ? ",\n     (" : "(");
            buffer_add_exponents(b, poly_monomial(f, t, A), A);
            buffer_add(b, ", ");
            buffer_add_listed(b, f->coefficients + t, quote, A->field);
            buffer_add(b, ")");
        }
        buffer_add(b, "],\n");
    }
    buffer_format(b, "]\n\n%s", sage_series);
}

static bool sage_takes_closing_error(const algebra *A)
{
    return sage_has_algebra(A) && log_radii_equal(&A->radii, &LOG_RADII_ZERO, A->variables);
}

void buffer_add_sage_script(text_buffer *b, const problem *P, bool integral)
{
    const algebra *A = &P->ideal.algebra;
    add_sage_algebra(b, P, P->ideal.precision);
    add_sage_staircase(b, &P->ideal);
    buffer_add(b, "# Pairs of exponents and coefficient, the leading term first.\n");
    add_sage_elements(b, P);
    buffer_format(b, "basis = [series(g, precision%s - weight(g[0][0])) for g in elements]\n",
                  integral ? " + valuation_of(coefficient(g[0][1]))" : "");
    if (sage_takes_closing_error(A))
        buffer_format(b, "basis = [g.add_bigoh(precision%s) for g in basis]\n",
                      integral ? " + g.valuation()" : "");
    buffer_format(b, "I = A%s.ideal(basis)\nprint(basis)\n",
                  integral && sage_has_algebra(A) ? ".integer_ring()" : "");
}

void buffer_add_sage_forms(text_buffer *b, const problem *P, const slong *precisions)
{
    const algebra *A = &P->ideal.algebra;
    slong digits = 1; /* the most that a coefficient has */
    ideal flat;
    ideal_flatten(&flat, &P->ideal);
    for (slong i = 0; i < P->ideal.elements.count; i++) {
        slong valuation = poly_valuation(flat.elements.items + i, &flat.algebra);
        digits = FLINT_MAX(digits, precisions[i] + 1 - floor_div(valuation, A->radii.denominator));
    }
    poly_list_clear(&flat.elements);
    add_sage_algebra(b, P, digits);
    buffer_add(b, "staircase = []\nerrors = [");
    for (slong i = 0; i < P->ideal.elements.count; i++)
        buffer_format(b, "%s%ld", i > 0 ? ", " : "", precisions[i]);
    buffer_add(b, "]  # Gauss valuations\n\n# Pairs of exponents and coefficient.\n");
    add_sage_elements(b, P);
    buffer_format(
        b, "forms = [series(f, error)%s for f, error in zip(elements, errors)]\nprint(forms)\n",
        sage_takes_closing_error(A) ? ".add_bigoh(error)" : "");
}
