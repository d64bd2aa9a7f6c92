#include "algorithms/text/expression.h"

#include "algorithms/poly/flat.h"
#include "algorithms/text/buffer.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/phcpack.h"
#include "algorithms/text/sage.h"
#include "algorithms/text/singular.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/tail.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

/* constant·π^shift·monomial·rest. Most products have no rest, and so expand no polynomial. */
typedef struct {
    scalar constant;
    slong shift;
    exponent *monomial;
    expansion rest;
    bool has_rest;
} product;

/* A factor, before its exponent is read. */
typedef struct {
    enum { ATOM_CONSTANT, ATOM_UNIFORMISER, ATOM_VARIABLE, ATOM_SUM } kind;
    scalar constant;
    slong variable;
    expansion sum;
} atom;

static const exponent constant_monomial[LIMIT_VARIABLES];

/* As the fraction that it spells. */
static status read_decimal(atom *out, parser *p)
{
    source *s = p->source;
    const field *k = p->expander.algebra->field;
    const char *start = s->at;
    s->at += decimal_length(start);
    char *text = text_copy(start, (size_t)(s->at - start));
    const char *mark = text;
    fmpq_t value, scale;
    fmpq_init(value);
    fmpq_init(scale);
    rational_take(value, &mark);
    slong power = *mark ? strtol(mark + 1, NULL, 10) : 0;
    status code = STATUS_OK;
    if (power < -LIMIT_DECIMAL_EXPONENT || power > LIMIT_DECIMAL_EXPONENT) {
        code = failure_set(s->why, STATUS_PAST_LIMIT, "this power of ten is past the limit of %d",
                           LIMIT_DECIMAL_EXPONENT);
    } else {
        fmpq_set_si(scale, 10, 1);
        fmpq_pow_si(scale, scale, power);
        fmpq_mul(value, value, scale);
        scalar_set_fmpz(&out->constant, fmpq_numref(value), k);
        scalar_set_fmpz(scale, fmpq_denref(value), k);
        code = expand_constant(&out->constant, scale, -1, &p->expander);
    }
    out->kind = ATOM_CONSTANT;
    fmpq_clear(scale);
    fmpq_clear(value);
    flint_free(text);
    return source_locate(s, start, code);
}

static status read_number(atom *out, parser *p)
{
    source *s = p->source;
    const field *k = p->expander.algebra->field;
    char *start = s->at;
    s->at += digits_length(start);
    if (!is_space(*s->at) && *s->at != '*' && !singular_is_monomial(s->at, p) &&
        sage_check_mode(start, p))
        return STATUS_BAD_INPUT;
    if (*s->at == '.' && is_digit(s->at[1]))
        return source_refuse(s, start, "a decimal has no p-adic meaning; write a fraction");
    fmpz *value = fmpq_numref(&out->constant);
    if (s->at - start < 19) {
        fmpz_set_ui(value, strtoul(start, NULL, 10));
    } else {
        char next = *s->at;
        *s->at = '\0';
        fmpz_set_str(value, start, 10);
        *s->at = next;
    }
    sage_note_number(value, start, p);
    out->kind =
        k->kind == FIELD_PADIC && fmpz_equal(value, k->p) ? ATOM_UNIFORMISER : ATOM_CONSTANT;
    scalar_set_fmpz(&out->constant, value, k);
    return STATUS_OK;
}

static status refuse_name(const char *start, size_t length, const parser *p)
{
    const source *s = p->source;
    char word[LIMIT_NAME_LENGTH + 1], error[sizeof word + 4];
    (void)snprintf(word, sizeof word, "%.*s", (int)FLINT_MIN(length, LIMIT_NAME_LENGTH), start);
    (void)snprintf(error, sizeof error, "O(%s^", word);
    if (p->stated.phcpack.place && phcpack_check_name(start, s))
        return STATUS_BAD_INPUT;
    size_t key = header_key_length(start);
    if (key > 0)
        return source_refuse(s, start, "'%.*s:' must come before the polynomials",
                             (int)FLINT_MIN(key, LIMIT_NAME_LENGTH), start);
    if (strstr(s->text, error))
        return source_refuse(s, start,
                             "unknown variable '%s'; if it is SageMath's name for the prime, "
                             "print the ring without names= or ram_name=",
                             word);
    if (sage_check_mode(start, p))
        return STATUS_BAD_INPUT;
    return source_locate(
        s, start,
        failure_unknown(s->why, "variable", word, p->names, p->expander.algebra->variables));
}

static status read_name(atom *out, parser *p)
{
    source *s = p->source;
    const algebra *A = p->expander.algebra;
    const char *start = s->at;
    size_t length = variable_length(start);
    bool is_t = A->field->kind == FIELD_LAURENT && length == 1 && *start == 't';
    out->variable = variable_find(start, length, p->names, A->variables);
    if (!is_t && out->variable < 0 && singular_is_monomial(start, p))
        return singular_read_monomial(&out->sum, p);
    s->at += length;
    out->kind = is_t ? ATOM_UNIFORMISER : ATOM_VARIABLE;
    return is_t || out->variable >= 0 ? STATUS_OK : refuse_name(start, length, p);
}

/* Passes the '(' or ',' at the position, and reads the sum after it. */
static status read_inner(expansion *out, parser *p)
{
    source *s = p->source;
    if (p->depth == LIMIT_NESTING)
        return source_locate(s, s->at,
                             failure_set(s->why, STATUS_PAST_LIMIT,
                                         "brackets are nested past the limit of %d",
                                         LIMIT_NESTING));
    s->at++;
    p->depth++;
    status code = expression_read(out, p);
    p->depth--;
    return code;
}

static status close_bracket(status code, source *s)
{
    return code || source_take(s, ')') ? code : source_expected(s, "an operator or ')'");
}

static status read_error(expansion *out, parser *p)
{
    if (tail_is_next(p))
        return tail_read(out, p);
    const char *start = p->source->at++;
    bool outer = p->in_error;
    p->in_error = true;
    status code = close_bracket(read_inner(out, p), p->source);
    p->in_error = outer;
    return code ? code : sage_make_error(out, start, p);
}

static status read_atom(atom *out, parser *p)
{
    source *s = p->source;
    char next = source_peek(s);
    out->kind = ATOM_SUM;
    if (p->takes_decimals && decimal_length(s->at) > digits_length(s->at))
        return read_decimal(out, p);
    if (is_digit(next))
        return read_number(out, p);
    if (next == 'O' && s->at[1] == '(')
        return read_error(&out->sum, p);
    if (is_letter(next))
        return read_name(out, p);
    if (next == '(')
        return close_bracket(read_inner(&out->sum, p), s);
    if (strncmp(s->at, "...", 3) == 0)
        return sage_read_digits(&out->sum, p);
    if (next != '<' || !p->in_error)
        return sage_check_mode(s->at, p) ? STATUS_BAD_INPUT
                                         : source_expected(s, "a number, a variable or '('");
    out->kind = ATOM_CONSTANT;
    fmpq_one(&out->constant);
    return sage_read_radii(p);
}

static bool take_power_sign(source *s)
{
    if (source_take(s, '^'))
        return true;
    bool stars = s->at[0] == '*' && s->at[1] == '*';
    s->at += stars ? 2 : 0;
    return stars;
}

status exponent_read(slong *out, source *s)
{
    *out = 1;
    if (!take_power_sign(s))
        return STATUS_OK;
    bool brace = source_take(s, '{'), bracket = brace || source_take(s, '(');
    bool minus = !source_take(s, '+') && source_take(s, '-');
    if (!is_digit(source_peek(s)))
        return source_expected(s, "a whole number as exponent");
    const char *start = s->at;
    for (*out = 0; is_digit(*s->at) && *out <= LIMIT_EXPONENT; s->at++)
        *out = 10 * *out + (*s->at - '0');
    if (*out > LIMIT_EXPONENT)
        return source_locate(s, start,
                             failure_set(s->why, STATUS_PAST_LIMIT,
                                         "this exponent is past the limit of %d", LIMIT_EXPONENT));
    *out = minus ? -*out : *out;
    if (bracket && !source_take(s, brace ? '}' : ')'))
        return source_expected(s, "the closing bracket after the whole number of an exponent");
    if (take_power_sign(s))
        return source_refuse(s, s->at - 1, "a power of a power needs brackets, as in (x^2)^3");
    return STATUS_OK;
}

static status not_a_polynomial(const expander *x)
{
    return failure_set(x->why, STATUS_BAD_INPUT,
                       "only an exact constant can be a divisor or have a negative exponent");
}

static status times_variable(product *out, slong variable, slong power, const expander *x)
{
    if (power < 0)
        return not_a_polynomial(x);
    status code =
        expand_check_degree(monomial_degree(out->monomial, x->algebra->variables) + power, x);
    if (code == STATUS_OK)
        out->monomial[variable] += (exponent)power;
    return code;
}

static status times_sum(product *out, atom *a, slong power, expander *x)
{
    poly *f = &a->sum.known;
    if (f->length <= 1 && a->sum.error.length == 0) {
        status code =
            expand_constant(&out->constant, f->length ? f->coefficients : &a->constant, power, x);
        for (slong i = 0; f->length && i < x->algebra->variables && !code; i++)
            if (f->exponents[i] > 0)
                code = times_variable(out, i, power * f->exponents[i], x);
        return code;
    }
    if (power < 0)
        return not_a_polynomial(x);
    if (!out->has_rest)
        poly_push(&out->rest.known, &(scalar){1, 1}, constant_monomial, x->algebra);
    out->has_rest = true;
    return expansion_multiply(&out->rest, &a->sum, power, x);
}

/* Whether the atom is a constant of an extension, with the generator in it. It is then a sum. */
static bool take_as_algebraic(atom *a, const expander *x)
{
    const algebra *F = x->algebra;
    if (a->kind == ATOM_VARIABLE && a->variable == flat_variables(F)) {
        exponent m[LIMIT_VARIABLES] = {0};
        m[a->variable] = 1;
        poly_push(&a->sum.known, &(scalar){1, 1}, m, F);
        a->kind = ATOM_SUM;
    }
    return a->kind == ATOM_SUM && a->sum.error.length == 0 && poly_degree(&a->sum.known, F) > 0 &&
           expand_is_constant(&a->sum.known, x);
}

static status times_atom(product *out, atom *a, slong power, expander *x)
{
    if (power < 0 && take_as_algebraic(a, x)) {
        status code = expand_invert(&a->sum.known, x);
        return code ? code : times_sum(out, a, -power, x);
    }
    switch (a->kind) {
    case ATOM_CONSTANT:
        return expand_constant(&out->constant, &a->constant, power, x);
    case ATOM_UNIFORMISER:
        out->shift += power;
        return STATUS_OK;
    case ATOM_VARIABLE:
        return times_variable(out, a->variable, power, x);
    default:
        return times_sum(out, a, power, x);
    }
}

static bool take_signs(source *s)
{
    bool minus = false;
    for (char next = source_peek(s); next == '+' || next == '-'; next = source_peek(s)) {
        minus ^= next == '-';
        s->at++;
    }
    return minus;
}

/* How a factor joins the ones before it. */
typedef enum { JOIN_NONE, JOIN_TIMES, JOIN_OVER, JOIN_ADJACENT } join;

static status read_factor(product *out, join how, parser *p)
{
    source *s = p->source;
    const char *start = s->at;
    atom a = {.kind = ATOM_SUM, .constant = {0, 1}};
    slong power = 1;
    status code = how == JOIN_ADJACENT ? singular_read_monomial(&a.sum, p) : read_atom(&a, p);
    if (!code && source_peek(s) == '^')
        p->clues.has_caret = true;
    code = code ? code : exponent_read(&power, s);
    if (code == STATUS_OK)
        code = source_locate(s, start,
                             times_atom(out, &a, how == JOIN_OVER ? -power : power, &p->expander));
    fmpq_clear(&a.constant);
    if (a.kind == ATOM_SUM)
        expansion_clear(&a.sum);
    return code;
}

static status read_product(product *out, parser *p)
{
    source *s = p->source;
    bool minus = false, after_number = false;
    for (join how = JOIN_TIMES; how != JOIN_NONE;) {
        minus ^= take_signs(s);
        const char *start = s->at, *digits_end = start + digits_length(start);
        status code = read_factor(out, how, p);
        if (code)
            return code;
        bool divides = how == JOIN_OVER;
        if (source_take(s, '/')) {
            /* Julia's "//" binds tighter than '/'. */
            if (*s->at == '/' && divides)
                return source_refuse(s, s->at - 1, "'//' after a division needs brackets");
            s->at += *s->at == '/';
            how = JOIN_OVER;
        } else if (s->at == digits_end && (!divides || after_number) &&
                   singular_is_monomial(s->at, p)) {
            how = JOIN_ADJACENT;
        } else {
            how = source_take(s, '*') ? JOIN_TIMES : JOIN_NONE;
        }
        after_number = digits_end > start && *digits_end == '/';
    }
    if (minus)
        scalar_neg(&out->constant, &out->constant, p->expander.algebra->field);
    return STATUS_OK;
}

static status add_product(term_sum *sum, product *term, expander *x)
{
    if (!term->has_rest) {
        term_sum_add(sum, &term->constant, term->shift, term->monomial);
        return STATUS_OK;
    }
    expansion factor = {0};
    status code = expand_shift(&term->constant, term->shift, x);
    poly_push(&factor.known, &term->constant, term->monomial, x->algebra);
    code = code ? code : expansion_multiply(&term->rest, &factor, 1, x);
    term_sum_add_expansion(sum, &term->rest, x->algebra);
    expansion_clear(&factor);
    return code;
}

/* Over an unramified field a digit is a polynomial in the generator, and over a ramified one the
 * generator gives its place. People write the first e powers of that too. */
static void note_term(digit_run *run, const product *term, const char *start, parser *p)
{
    const expander *x = &p->expander;
    const expansion *rest = &term->rest;
    slong n = flat_variables(x->algebra), e = field_ramification(x->algebra->field);
    bool algebraic = n < x->algebra->variables && e == 1 && rest->error.length == 0 &&
                     expand_is_constant(&rest->known, x);
    if (monomial_degree(term->monomial, n) == 0 && (!term->has_rest || algebraic)) {
        slong place = e * term->shift + (e > 1 ? term->monomial[n] : 0);
        if (e > 1 && place < e)
            sage_end_run(run, NULL, p);
        sage_note_constant(run, &term->constant, place, start, p);
        return;
    }
    bool is_error = rest->known.length == 0 && rest->error.length == 1 &&
                    expand_is_constant(&rest->error, x) &&
                    !memchr(start, '<', (size_t)(p->source->at - start));
    sage_end_run(run, is_error ? &rest->error : NULL, p);
}

/* Adds the terms of a sum, or subtracts them. */
static status read_terms(term_sum *sum, bool subtract, parser *p)
{
    source *s = p->source;
    const algebra *A = p->expander.algebra;
    exponent monomial[LIMIT_VARIABLES] = {0};
    digit_run run = {0};
    status code = STATUS_OK;
    source_peek(s);
    do {
        const char *start = s->at;
        p->clues.looks_typed |= *start == '-' && p->depth == 0;
        monomial_set(monomial, constant_monomial, A->variables);
        product term = {.constant = {1, 1}, .monomial = monomial};
        if (subtract)
            scalar_neg(&term.constant, &term.constant, A->field);
        code = read_product(&term, p);
        if (code == STATUS_OK)
            note_term(&run, &term, start, p);
        code = code ? code : source_locate(s, start, add_product(sum, &term, &p->expander));
        fmpq_clear(&term.constant);
        if (term.has_rest)
            expansion_clear(&term.rest);
    } while (!code && (source_peek(s) == '+' || *s->at == '-'));
    sage_end_run(&run, NULL, p);
    return code;
}

status expression_read(expansion *out, parser *p)
{
    source *s = p->source;
    term_sum sum;
    term_sum_init(&sum, p->expander.algebra);
    source_peek(s);
    const char *first = s->at;
    status code = read_terms(&sum, false, p);
    if (!code && p->depth == 0 && p->names && source_take(s, '=')) {
        s->at += *s->at == '=';
        code = read_terms(&sum, true, p);
    }
    code = code ? code : source_locate(s, first, term_sum_total(out, &sum, &p->expander));
    term_sum_clear(&sum);
    return code;
}

status exact_polynomial_read(poly *out, const char *text, const algebra *A,
                             const char *const *names, bool takes_decimals, slong *budget,
                             failure *why)
{
    char *own = text_copy(text, strlen(text));
    source s = {.text = own, .at = own, .why = why};
    parser p = {.source = &s,
                .expander = {A, *budget, why},
                .given = A,
                .names = names,
                .radii = &A->radii,
                .stated.precision = true,
                .takes_decimals = takes_decimals};
    expansion value = {0};
    status code = expression_read(&value, &p);
    if (!code && source_peek(&s))
        code = source_expected(&s, "an operator");
    if (!code && value.error.length > 0)
        code = failure_set(why, STATUS_BAD_INPUT, "expected an exact constant");
    *out = value.known;
    *budget = p.expander.budget;
    poly_clear(&value.error);
    flint_free(own);
    return code;
}

status constant_read(scalar *out, const char *text, const field *k, slong *budget, failure *why)
{
    field base = *k;
    base.extension = NULL;
    poly value = {0};
    status code =
        exact_polynomial_read(&value, text, &(algebra){.field = &base, .radii = LOG_RADII_ZERO},
                              NULL, false, budget, why);
    fmpq_zero(out);
    if (!code && value.length > 0)
        fmpq_swap(out, value.coefficients);
    poly_clear(&value);
    return code;
}
