#include "algorithms/text/values.h"

#include <flint/fmpq_vec.h>

#include "algorithms/text/buffer.h"
#include "algorithms/text/characters.h"
#include "algorithms/text/limits.h"
#include "algorithms/text/suggest.h"

static const char *after_space(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

/* Passes `word`, in lower case, and any space before it, if that is what comes next. */
static bool take(const char **at, const char *word)
{
    const char *next = after_space(*at);
    for (; *word; word++, next++)
        if (lower_case(*next) != *word)
            return false;
    *at = next;
    return true;
}

static bool is_word(const char *text, const char *word)
{
    return take(&text, word) && !*after_space(text);
}

/* Passes the digits at *at, and returns their number. */
static size_t take_digits(fmpz_t out, const char **at)
{
    size_t length = digits_length(*at);
    if (length > 0) {
        char *digits = text_copy(*at, length);
        fmpz_set_str(out, digits, 10);
        flint_free(digits);
    }
    *at += length;
    return length;
}

static bool take_minus(const char **at)
{
    bool minus = !take(at, "+") && (take(at, "-") || take(at, "\u2212"));
    *at = after_space(*at);
    return minus;
}

status choice_read(slong *out, const char *text, const char *kind, const char *const *choices,
                   slong count, failure *why)
{
    for (slong i = 0; i < count; i++)
        if (is_word(text, choices[i])) {
            *out = i;
            return STATUS_OK;
        }
    return failure_unknown(why, kind, after_space(text), choices, count);
}

static bool field_syntax(field_kind *kind, fmpz_t p, const char *at)
{
    *kind = take(&at, "qp") ? FIELD_PADIC : FIELD_LAURENT;
    if ((*kind == FIELD_LAURENT && !take(&at, "fp")) || !take(&at, "("))
        return false;
    at = after_space(at);
    return take_digits(p, &at) > 0 && take(&at, ")") &&
           is_word(at, *kind == FIELD_LAURENT ? "((t))" : "");
}

static status not_prime(const fmpz_t p, failure *why)
{
    if (!fmpz_abs_fits_ui(p) || fmpz_bits(p) == FLINT_BITS)
        return failure_set(why, STATUS_BAD_INPUT, "p is not prime");
    ulong value = fmpz_get_ui(p);
    return failure_set(why, STATUS_BAD_INPUT, "%lu is not prime; the next prime is %lu", value,
                       n_nextprime(value, 1));
}

status base_field_read(field *out, const char *text, failure *why)
{
    field_kind kind = FIELD_PADIC;
    fmpz_t p;
    fmpz_init(p);
    status code = STATUS_OK;
    if (!field_syntax(&kind, p, text))
        code = failure_set(why, STATUS_BAD_INPUT,
                           "unknown field '%.64s'; write Qp(p) or Fp(p)((t)) with a prime, as in "
                           "Qp(7), or an extension, as in Qp(3)[a]/(a^2 + 1)",
                           after_space(text));
    else if (fmpz_bits(p) > (kind == FIELD_PADIC ? LIMIT_PRIME_BITS : FLINT_BITS))
        code = failure_set(why, STATUS_PAST_LIMIT, "p is past the limit of %d bits for this field",
                           kind == FIELD_PADIC ? LIMIT_PRIME_BITS : FLINT_BITS);
    else if (!fmpz_is_probabprime(p))
        code = not_prime(p, why);
    else
        field_init(out, kind, p);
    fmpz_clear(p);
    return code;
}

bool rational_take(fmpq_t out, const char **at)
{
    bool minus = take_minus(at);
    fmpz *top = fmpq_numref(out), *bottom = fmpq_denref(out);
    fmpq_zero(out);
    size_t digits = take_digits(top, at);
    if (**at == '.') {
        fmpz_t decimals;
        fmpz_init(decimals);
        ++*at;
        size_t places = take_digits(decimals, at);
        fmpz_set_ui(bottom, 10);
        fmpz_pow_ui(bottom, bottom, places);
        fmpz_mul(top, top, bottom);
        fmpz_add(top, top, decimals);
        fmpz_clear(decimals);
        digits += places;
    } else if (take(at, "/")) {
        *at = after_space(*at);
        if (take_digits(bottom, at) == 0 || fmpz_is_zero(bottom))
            return false;
    }
    if (minus)
        fmpz_neg(top, top);
    fmpq_canonicalise(out);
    return digits > 0;
}

/* The number of rationals in a list, or -1. Those past the last variable share one extra slot. */
static slong rationals_read(fmpq *values, slong variables, const char *at)
{
    bool bracket = take(&at, "[");
    const char *end = bracket ? "]" : "";
    for (slong count = 0;;) {
        if (!rational_take(values + FLINT_MIN(count, variables), &at))
            return -1;
        count++;
        bool comma = take(&at, ",");
        if (is_word(at, end))
            return count;
        if (!comma)
            return -1;
    }
}

status log_radii_read(log_radii *out, const char *text, slong variables, failure *why)
{
    if (is_word(text, "inf") || is_word(text, "infinity")) {
        *out = LOG_RADII_INFINITE;
        return STATUS_OK;
    }
    fmpq *values = _fmpq_vec_init(variables + 1);
    slong count = rationals_read(values, variables, text);
    for (slong i = 1; count == 1 && i < variables; i++)
        fmpq_set(values + i, values);
    status code = STATUS_OK;
    if (count < 0)
        code = failure_set(why, STATUS_BAD_INPUT,
                           "log-radii are inf, or rationals between commas as in 1/2, 0; found "
                           "'%.64s'",
                           after_space(text));
    else if (count != 1 && count != variables)
        code = failure_set(why, STATUS_BAD_INPUT,
                           "%ld log-radii for %ld variable%s; give one for each, or one for all",
                           count, variables, variables == 1 ? "" : "s");
    else if (!log_radii_set(out, values, variables))
        code = failure_set(why, STATUS_PAST_LIMIT,
                           "log-radii are past the limit of %d in absolute value, or of %d for "
                           "their common denominator",
                           LIMIT_RADIUS, LIMIT_RADII_DENOMINATOR);
    _fmpq_vec_clear(values, variables + 1);
    return code;
}

char *log_radius_text(const log_radii *radii, slong variable)
{
    text_buffer b = {0};
    slong top = radii->numerators[variable];
    slong common = (slong)n_gcd((ulong)labs(top), (ulong)radii->denominator);
    if (radii->infinite)
        buffer_add(&b, "inf");
    else if (common == radii->denominator)
        buffer_add_integer(&b, top / common);
    else
        buffer_format(&b, "%ld/%ld", top / common, radii->denominator / common);
    return buffer_finish(&b);
}

char *log_radii_text(const log_radii *radii, slong variables)
{
    text_buffer b = {0};
    for (slong i = 0; i < (radii->infinite ? 1 : variables); i++) {
        buffer_add(&b, i > 0 ? ", " : "");
        buffer_add_owned(&b, log_radius_text(radii, i));
    }
    return buffer_finish(&b);
}

status order_read(monomial_order *out, const char *text, failure *why)
{
    const char *names[] = {order_name(0), order_name(1), order_name(2)};
    slong index = 0;
    status code = choice_read(&index, text, "order", names, 3, why);
    if (code == STATUS_OK)
        *out = (monomial_order)index;
    return code;
}

/* Values that do not fit in a word become ±WORD_MAX, and *fits is then false. */
static bool integer_syntax(slong *out, bool *fits, const char *at)
{
    bool minus = take_minus(&at);
    fmpz_t value;
    fmpz_init(value);
    bool valid = take_digits(value, &at) > 0 && is_word(at, "");
    *fits = fmpz_fits_si(value);
    *out = (minus ? -1 : 1) * (*fits ? fmpz_get_si(value) : WORD_MAX);
    fmpz_clear(value);
    return valid;
}

status integer_read(slong *out, const char *text, slong least, slong most, failure *why)
{
    slong value = 0;
    bool fits = false;
    if (!integer_syntax(&value, &fits, text) || !fits || value < least || value > most)
        return failure_set(why, STATUS_BAD_INPUT,
                           "expected a whole number from %ld to %ld, found '%.64s'", least, most,
                           after_space(text));
    *out = value;
    return STATUS_OK;
}

status precision_read(slong *out, const char *text, failure *why)
{
    slong value = 0;
    bool fits = false;
    if (integer_syntax(&value, &fits, text) && value > LIMIT_PRECISION)
        return failure_set(why, STATUS_PAST_LIMIT, "precision %.64s is past the limit of %d digits",
                           after_space(text), LIMIT_PRECISION);
    return integer_read(out, text, 1, LIMIT_PRECISION, why);
}

status threads_read(int *out, const char *text, failure *why)
{
    slong threads = 0;
    status code = integer_read(&threads, text, 1, LIMIT_THREADS, why);
    if (code == STATUS_OK)
        *out = (int)threads;
    return code;
}

status stage_read(stage *out, const char *text, failure *why)
{
    const char *names[STAGE_COUNT];
    for (stage which = 0; which < STAGE_COUNT; which++)
        names[which] = stage_name(which);
    slong index = 0;
    status code = choice_read(&index, text, "stage", names, STAGE_COUNT, why);
    if (code == STATUS_OK)
        *out = (stage)index;
    return code;
}

status strategy_read(const strategy **out, stage which, const char *text, failure *why)
{
    const char **names = array_new(strategy_count + 1, sizeof *names);
    slong count = 0, index = 0;
    names[count++] = "auto";
    for (slong i = 0; i < strategy_count; i++)
        if (strategy_table[i].stage == which)
            names[count++] = strategy_table[i].name;
    char kind[64];
    (void)snprintf(kind, sizeof kind, "%s strategy", stage_name(which));
    status code = choice_read(&index, text, kind, names, count, why);
    if (code == STATUS_OK)
        *out = strategy_find(which, names[index]);
    flint_free(names);
    return code;
}

status strategy_choice_read(const strategy *chosen[STAGE_COUNT], const char *text, failure *why)
{
    const char *equals = strchr(text, '=');
    if (!equals)
        return failure_set(why, STATUS_BAD_INPUT,
                           "expected STAGE=NAME, as in matrices=relaxed; found '%.64s'", text);
    char name[64];
    (void)snprintf(name, sizeof name, "%.*s", (int)(equals - text), text);
    stage which = STAGE_BASIS;
    status code = stage_read(&which, name, why);
    return code ? code : strategy_read(chosen + which, which, equals + 1, why);
}
