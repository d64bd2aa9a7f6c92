#include "algorithms/text/buffer.h"
#include "algorithms/text/decode.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "generators/random.h"
#include "tests/text/texts.h"

static void expands_as_typed(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {Q7 "0, x - x, 0*y", "s\n0,\n0,\n0\n"},
        {Q7 "x*x + y*x*y", "s\nx*y^2 + x^2\n"},
        {Q7 "x + 2*y + x - 2*y", "s\n2*x\n"},
        {Q7 "x/2 + 1/2/3 + 1/2*3*y", "s\n1/2*x + 3/2*y + 1/6\n"},
        {Q7 "x - (3 + 1)", "s\nx - 4\n"},
        {Q7 "18446744073709551617*x - 007", "s\n18446744073709551617*x - 7\n"},
        {Q7 "-x^2 - 2^2 + (-y)^3 + 2*-x", "s\n-y^3 - x^2 - 2*x - 4\n"},
        {Q7 "-(y - x)^2, x - -y, (x + 1)^0", "s\n-x^2 + 2*x*y - y^2,\nx + y,\n1\n"},
        {Q7 "3/7^2*x^1*y^0 + 7^-1 + 7^(2) + 2^(-1)*y", "s\n3/49*x + 1/2*y + 344/7\n"},
        {Q7 "(2*x*y^2)^3/(1 + 1)^2, 7*x*(x + y)*(x - y)/14",
         "s\n2*x^3*y^6,\n1/2*x^3 - 1/2*x*y^2\n"},
        {Q7 "x + # a comment, with a comma\n  1", "s\nx + 1\n"},
        {F5 "(t^2 + 7*t^-1 + 4*t^2 + t)*x - 1", "s\n(2*t^-1+1*t^1)*x + (4*t^0)\n"},
        {F5 "x/(1 + t) + x*t/(1 + t) + y/2 + 5", "s\nx + (3*t^0)*y\n"},
        {F5 "(x + t)^5, 1/(t + 1)", "s\nx^5 + (1*t^5),\n((1*t^0)/(1*t^0+1*t^1))\n"},
        {"field: Qp(18446744073709551629)\nvariables: t, O\nt*O", "s\nt*O\n"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_reads_as(pairs[i][0], pairs[i][1]);
}

typedef struct {
    text_buffer text;
    random_state rng;
    const field *field;
    scalar point[2];
} sampler;

static void sample_leaf(scalar *value, sampler *s)
{
    slong kind = random_between(&s->rng, 0, 3), number = random_between(&s->rng, 0, 9);
    if (kind < 2) {
        buffer_add(&s->text, kind ? "y" : "x");
        fmpq_set(value, s->point + kind);
    } else if (kind == 2) {
        buffer_add_integer(&s->text, number);
        scalar_set_si(value, number, s->field);
    } else {
        buffer_format(&s->text, "3/%s^%ld", s->field->kind == FIELD_PADIC ? "7" : "t", number - 4);
        scalar_set_si(value, 3, s->field);
        scalar_shift(value, value, 4 - number, s->field);
    }
}

/* Writes a random expression, and gives its value at the point. */
static void sample_expression(scalar *value, sampler *s, int depth)
{
    if (depth == 0) {
        sample_leaf(value, s);
        return;
    }
    slong operation = random_between(&s->rng, 0, 2), squared = random_between(&s->rng, 0, 5) == 0;
    scalar right = {0, 1};
    buffer_add(&s->text, "(");
    sample_expression(value, s, depth - 1);
    buffer_add_bytes(&s->text, &"+-*"[operation], 1);
    sample_expression(&right, s, (int)random_between(&s->rng, 0, depth - 1));
    buffer_add(&s->text, squared ? ")^2" : ")");
    if (operation == 2)
        scalar_mul(value, value, &right, s->field);
    else
        (operation ? scalar_sub : scalar_add)(value, value, &right, s->field);
    if (squared)
        scalar_mul(value, value, value, s->field);
    fmpq_clear(&right);
}

static void expansions_keep_their_value(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        const field k = {.kind = seed % 2 ? FIELD_LAURENT : FIELD_PADIC, .p = {seed % 2 ? 5 : 7}};
        sampler s = {.rng = random_seeded(seed), .field = &k, .point = {{0, 1}, {0, 1}}};
        random_unit(s.point, &s.rng, 4, &k);
        random_unit(s.point + 1, &s.rng, 4, &k);
        scalar gap = {0, 1};
        sample_expression(&gap, &s, 4);
        char *text = buffer_finish(&s.text);
        problem *P = test_problem("%s%s", seed % 2 ? F5 : Q7, text);
        poly *f = P->ideal.elements.items;
        for (slong t = 0; t < f->length; t++) {
            for (slong i = 0; i < 2; i++)
                for (slong e = 0; e < f->exponents[2 * t + i]; e++)
                    scalar_mul(f->coefficients + t, f->coefficients + t, s.point + i, &k);
            scalar_sub(&gap, &gap, f->coefficients + t, &k);
        }
        if (!fmpq_is_zero(&gap))
            fail_msg("misread: %s", text);
        problem_free(P);
        flint_free(text);
        fmpq_clear(&gap);
        fmpq_clear(s.point);
        fmpq_clear(s.point + 1);
    }
}

#define CLEAN                                                                                      \
    "field: Qp(2)\nvariables: x, y\nlog-radii: -1/2, 0\norder: lex\nprecision: 9\ngiven: basis\n"  \
    "2*x^2 - y^2,\n-x + y^3\n"

static void reads_files_as_people_save_them(void **state)
{
    (void)state;
    static const char *const forms[] = {
        "\xEF\xBB\xBF" CLEAN,
        "# caf\xE9\n" CLEAN "\x1A",
        "\r\n FIELD : QP( 2 )\r\n\r\nVariables:x,y,\r\nLog_Radii:\t-0.5 , 0 # c\r\nOrder: LEX\r\n"
        "Precision: 9 \r\nGiven: Basis\r\n\r\n2*x**2 - y**2,\r\ny^3 - x,",
        "given: basis\rprecision: 9\rorder: lex\rlog radii: [\u22121/2, 0]\rvariables: x, y\r"
        "field: Qp(2)\r[2\u00B7x^2\u00A0\u2212 y^2, y^3 \u2013 x]",
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        assert_reads_as(forms[i], CLEAN);
    for (size_t low = 0; low < 2; low++) { /* UTF-16 in either byte order */
        char wide[2 * sizeof CLEAN] = {0};
        wide[low] = (char)0xFF;
        wide[1 - low] = (char)0xFE;
        for (size_t i = 0; i < strlen(CLEAN); i++)
            wide[2 + 2 * i + low] = CLEAN[i];
        char *text = normal_text(wide, sizeof wide, NULL);
        assert_string_equal(text, CLEAN);
        flint_free(text);
    }
}

static void decodes_to_utf8(void **state)
{
    (void)state;
    char *text = NULL;
    failure why;
    assert_false(text_decode(&text, "\xE9 \xD7\r\r\n", 6, "f", &why));
    assert_string_equal(text, "\u00E9 \u00D7\n\n");
    flint_free(text);
    assert_false(text_decode(&text, "\xC3\xA9", 2, "f", &why));
    assert_string_equal(text, "\u00E9");
    flint_free(text);
    assert_false(text_decode(&text, "\xFF\xFE\x3D\xD8\x00\xDE", 6, "f", &why));
    assert_string_equal(text, "\U0001F600");
    flint_free(text);
    assert_int_equal(text_decode(&text, "ab\ncd\0e", 7, "f", &why), STATUS_BAD_INPUT);
    assert_contains(why.message, "f:2: a NUL byte");
}

static void reads_msolve_files(void **state)
{
    (void)state;
    field k;
    failure why;
    assert_false(field_read(&k, "Qp(7)", &why));
    const char *file = "x, y\r\n0\r\n-x^2+1/3*y,\r\ny^2-2\r\n";
    char *text = normal_text(file, strlen(file), &k);
    assert_reads_as(Q7 "-x^2 + y/3, y^2 - 2", text);
    flint_free(text);
    problem *P = NULL;
    assert_true(problem_read(&P, Q2 "x", strlen(Q2 "x"), &(read_options){.field = &k}, &why));
    assert_contains(why.message, "input:1:8: this field is not Qp(7)");
    field_clear(&k);
    assert_refused(file, STATUS_BAD_INPUT, "--field");
    assert_refused("x,y\n65521\nx,y", STATUS_BAD_INPUT, "f:2:1: an .ms file must have char");
}

static void mistakes_name_their_place_and_cause(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {"", "f:1:1: the file is empty"},
        {"x + y", "f:1:1: 'field' is missing"},
        {"\x1B[1mfield: Qp(2)", "the control character 27"},
        {Q2 "order = lex\nx", "f:3:1: write 'order:'"},
        {"field: Qp(2)\nx", "f:2:1: 'variables' is missing"},
        {Q2, "expected a polynomial, found the end"},
        {"feild: Qp(2)", "f:1:1: unknown key 'feild'; did you mean 'field'?"},
        {Q2 "prec: 3\nx", "did you mean 'precision'?"},
        {Q2 "field: Qp(3)\nx", "f:3:1: 'field' is given twice"},
        {Q2 "x,\norder: lex", "f:4:1: 'order:' must come before"},
        {Q2 "x,\nlog-radii: 0", "f:4:1: 'log-radii:' must come before"},
        {Q2 "order: grevlex\nx", "f:3:8: unknown order 'grevlex'; did you mean 'degrevlex'?"},
        {Q2 "given: bases\nx", "did you mean 'basis'?"},
        {Q2 "precision: 0\nx", "f:3:12: expected a whole number from 1"},
        {Q2 "precision: 5\nx", "only a basis can be inexact"},
        {Q2 "log-radii: 1, 2, 3\nx", "f:3:12: 3 log-radii for 2 variables"},
        {Q2 "log-radii: 1/0\nx", "log-radii are inf, or rationals"},
        {"field: Qp(91)\nvariables: x\nx", "f:1:8: 91 is not prime; the next prime is 97"},
        {"field: Qp(1)\nvariables: x\nx", "1 is not prime"},
        {"field: GF(7)\nvariables: x\nx", "unknown field"},
        {"field: Qp(2)\nvariables: x, x\nx", "f:2:15: variable 'x' is listed twice"},
        {"field: Qp(2)\nvariables: x y\nx", "commas between"},
        {"field: Fp(2)((t))\nvariables: t\nt", "'t' is a constant"},
        {Q2 "x + X", "f:3:5: unknown variable 'X'; did you mean 'x'?"},
        {Q2 "x + z", "unknown variable 'z'; choose from x, y"},
        {Q2 "x\u00A0+ 2z", "f:3:6: expected an operator or ',', found 'z'"},
        {Q2 "x - 1\ny - 1", "f:4:1: expected an operator, or a comma"},
        {Q2 "x +\n\n", "f:3:4: expected a number"},
        {Q2 "x,, y", "f:3:3:"},
        {Q2 "(x + 1", "expected an operator or ')'"},
        {Q2 "[x, y", "']'"},
        {Q2 "[x], y", "nothing after the list"},
        {Q2 "x\u00B2", "found '\u00B2'"},
        {Q2 "0.5*x", "write a fraction"},
        {Q2 "x/(2 - 2)", "f:3:3: division by zero"},
        {F5 "x/5", "division by zero in this field"},
        {Q2 "x/y", "exact constant"},
        {Q2 "x^-1", "exact constant"},
        {Q2 "x/(1 + y)", "exact constant"},
        {Q2 "x^2^3", "needs brackets"},
        {Q2 "x^y", "whole number"},
        {Q2 "x^(1/2)", "whole number"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_refused(pairs[i][0], STATUS_BAD_INPUT, pairs[i][1]);
}

static char *repeated(const char *start, const char *piece, int count, const char *end)
{
    text_buffer b = {0};
    buffer_add(&b, start);
    for (int i = 0; i < count; i++)
        buffer_add(&b, piece);
    buffer_add(&b, end);
    return buffer_finish(&b);
}

static void refuses_what_is_past_a_limit(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {Q7 "x^2147483648", "f:3:3: this exponent"},
        {Q7 "x^4294967296 + x", "exponent"},
        {Q7 "x^18446744073709551617", "exponent"},
        {Q7 "x^60000*y^60000", "degree 120000"},
        {Q7 "(x^65536)^65536", "degree 4294967296"},
        {Q7 "(x + y + 1)^900000", "degree 900000"},
        {Q7 "(x + y + 1)^90000", "expansion"},
        {Q7 "7^99999999999", "exponent"},
        {Q7 "7^999999999", "power"},
        {Q7 "3^77777777", "expansion"},
        {Q7 "(3^9999)^99999", "power"},
        {F5 "(1 + t)^999999999", "power"},
        {F5 "1 + t^999999999", "power"},
        {Q7 "precision: 99999999999999999999\nx", "precision"},
        {Q7 "log-radii: 10001\nx", "log-radii"},
        {"field: Fp(18446744073709551629)((t))\nvariables: x\nx", "64 bits"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_refused(pairs[i][0], STATUS_PAST_LIMIT, pairs[i][1]);
    char *brackets = repeated(Q7, "(", 200000, "x");
    assert_refused(brackets, STATUS_PAST_LIMIT, "f:3:1001: brackets");
    flint_free(brackets);
    text_buffer b = {0};
    buffer_add(&b, "field: Qp(2)\nvariables: ");
    for (int i = 0; i <= LIMIT_VARIABLES; i++)
        buffer_format(&b, "x%d, ", i);
    char *names = buffer_finish(&b);
    assert_refused(names, STATUS_PAST_LIMIT, "64 variables");
    flint_free(names);
}

/* The budget is linear in the size of the text, so a quadratic sum would be refused. */
static void long_sums_stay_within_the_budget(void **state)
{
    (void)state;
    enum { DIGITS = 100000 };
    char *signs = repeated(Q7, "-", 2 * DIGITS, "x");
    assert_reads_as(signs, "s\nx\n");
    flint_free(signs);
    assert_reads_as(Q7 "(x + y + 1)^100*0 + 7^1000000 - 7^1000000 + 7", "s\n7\n");
    assert_reads_as(Q7 "log-radii: 0\nx + O(7^1000000), y + O(7^1000000)", "s\nx,\ny\n");
    for (int laurent = 0; laurent < 2; laurent++) {
        const char *pi = laurent ? "t" : "2";
        text_buffer b = {0};
        buffer_format(&b, "%sprecision: exact\n(%s - 1)*(0", laurent ? F5 : Q2, pi);
        for (int i = 0; i < DIGITS; i++)
            buffer_format(&b, " + %s^%d", pi, i);
        buffer_format(&b, ") - %s^%d + 1 + x", pi, DIGITS);
        char *text = buffer_finish(&b);
        assert_reads_as(text, "s\nx\n");
        flint_free(text);
    }
}

static void suggests_only_what_is_near(void **state)
{
    (void)state;
    const char *words[] = {"iterative", "recursive", "relaxed"};
    assert_string_equal(nearest_word("Relxaed", words, 3), "relaxed");
    assert_string_equal(nearest_word("iter", words, 3), "iterative");
    assert_null(nearest_word("gauss", words, 3));
    assert_null(nearest_word("", words, 3));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expands_as_typed),
        cmocka_unit_test(expansions_keep_their_value),
        cmocka_unit_test(reads_files_as_people_save_them),
        cmocka_unit_test(decodes_to_utf8),
        cmocka_unit_test(reads_msolve_files),
        cmocka_unit_test(mistakes_name_their_place_and_cause),
        cmocka_unit_test(refuses_what_is_past_a_limit),
        cmocka_unit_test(long_sums_stay_within_the_budget),
        cmocka_unit_test(suggests_only_what_is_near),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
