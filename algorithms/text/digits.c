/* A number is split by halves, so that the time is nearly linear in its digits. */
#include "algorithms/text/digits.h"

static void add_power(text_buffer *b, slong power, const field *k)
{
    buffer_add_uniformizer(b, k);
    if (power != 1) {
        buffer_add(b, "^");
        buffer_add_integer(b, power);
    }
}

/* A non-zero digit with its place, and a plus sign. It is a scalar if it is `plain`. */
static void add_digit(text_buffer *b, const scalar *digit, bool plain, slong place, const field *k)
{
    if (place == 0 || !plain || !fmpq_is_one(digit)) {
        buffer_add(b, plain ? "" : "(");
        if (plain)
            buffer_add_fmpz(b, fmpq_numref(digit));
        else
            buffer_add_powers(b, digit, false, k);
        buffer_add(b, plain ? "" : ")");
        buffer_add(b, place == 0 ? "" : "*");
    }
    if (place != 0)
        add_power(b, place, k);
    buffer_add(b, " + ");
}

/* The `count` digits of an integral a, from this place on. It changes a. */
static void add_base_digits(text_buffer *b, scalar *a, slong place, slong count, const field *k)
{
    if (fmpq_is_zero(a))
        return;
    if (count == 1) {
        add_digit(b, a, true, place, k);
        return;
    }
    slong half = count / 2;
    scalar low = {0, 1};
    scalar_truncate(&low, a, half, k);
    scalar_sub(a, a, &low, k);
    scalar_shift(a, a, -half, k);
    add_base_digits(b, &low, place, half, k);
    add_base_digits(b, a, place + half, count - half, k);
    fmpq_clear(&low);
}

typedef struct {
    text_buffer *text;
    algebra constants, flat;
    poly powers[FLINT_BITS], inverses[FLINT_BITS]; /* of the uniformizer, to the 2^k */
} expansion_writer;

/* The first `count` digits of an integral x, which becomes the sum of those digits. In a ramified
 * field that is not the truncation of x, and the difference carries into the later digits. */
static void add_extension_digits(expansion_writer *w, poly *x, slong place, slong count)
{
    const algebra *F = &w->flat;
    poly_truncate(x, count, F);
    if (x->length == 0)
        return;
    poly rest = {0};
    poly_set(&rest, x, F);
    if (count == 1) {
        poly_unflatten(&rest, &w->constants);
        add_digit(w->text, rest.coefficients, coefficient_is_in_base(rest.coefficients, F->field),
                  place, F->field);
    } else {
        slong k = (slong)FLINT_BIT_COUNT((ulong)count - 1) - 1, half = WORD(1) << k;
        add_extension_digits(w, x, place, half);
        flat_add(&rest, x, true, F);
        flat_multiply(&rest, w->inverses + k, F);
        add_extension_digits(w, &rest, place + half, count - half);
        flat_multiply(&rest, w->powers + k, F);
        flat_add(x, &rest, false, F);
    }
    poly_clear(&rest);
}

static void add_over_extension(text_buffer *b, const scalar *c, slong low, slong count,
                               const field *k)
{
    expansion_writer w = {b, .constants = {k, 0, LOG_RADII_ZERO, ORDER_LEX}};
    const algebra *F = &w.flat;
    w.flat = flat_algebra(&w.constants);
    slong levels = (slong)FLINT_BIT_COUNT((ulong)count);
    for (slong sign = -1; sign <= 1; sign += 2) {
        poly *table = sign < 0 ? w.inverses : w.powers;
        poly_push(table, &(scalar){1, 1}, &(exponent){0}, F);
        flat_shift(table, sign, F);
        for (slong level = 1; level < levels; level++) {
            poly_set(table + level, table + level - 1, F);
            flat_multiply(table + level, table + level - 1, F);
        }
    }
    poly x = {0};
    for (exponent j = 0; j < field_degree(k); j++)
        poly_push(&x, c + j, &j, F);
    flat_shift(&x, -low, F);
    add_extension_digits(&w, &x, low, count);
    poly_clear(&x);
    for (slong level = 0; level < levels; level++) {
        poly_clear(w.powers + level);
        poly_clear(w.inverses + level);
    }
}

void buffer_add_digits(text_buffer *b, const scalar *c, slong precision, const field *k)
{
    slong low = coefficient_valuation(c, k);
    if (low < precision && k->extension) {
        add_over_extension(b, c, low, precision - low, k);
    } else if (low < precision) {
        scalar a = {0, 1};
        scalar_shift(&a, c, -low, k);
        add_base_digits(b, &a, low, precision - low, k);
        fmpq_clear(&a);
    }
    buffer_add(b, "O(");
    add_power(b, precision, k);
    buffer_add(b, ")");
}
