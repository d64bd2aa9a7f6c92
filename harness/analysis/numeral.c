#include "harness/analysis/numeral.h"

#include <ctype.h>
#include <math.h>

#include "harness/support/words.h"

numeral number_text(double value)
{
    numeral out = {"-"};
    double size = fabs(value);
    if (size < 1e6 && (size >= 100 || value == round(value)))
        snprintf(out.text, sizeof out.text, "%.0f", value);
    else if (!isnan(value))
        snprintf(out.text, sizeof out.text, size >= 99.95 && size < 100 ? "%.3g" : "%#.3g", value);
    return out;
}

numeral decimal_text(double value, int digits)
{
    numeral out;
    if (fabs(value) < 1e9 && fabs(value) >= pow(10, digits - 1))
        snprintf(out.text, sizeof out.text, "%.0f", value);
    else
        snprintf(out.text, sizeof out.text, "%.*g", digits, value);
    return out;
}

numeral size_text(double value)
{
    return decimal_text(value, 3);
}

numeral scientific_text(double value, int digits)
{
    numeral out;
    int exponent = (int)floor(log10(fabs(value)) + 1e-9);
    snprintf(out.text, sizeof out.text, "%.*ge%+d", digits, value / pow(10, exponent), exponent);
    return out;
}

numeral fixed_text(double value, int decimals)
{
    numeral out = {"-"};
    if (!isnan(value))
        snprintf(out.text, sizeof out.text, "%.*f", decimals,
                 fabs(value) < pow(10, -decimals) / 2 ? 0 : value);
    return out;
}

numeral exponent_text(double value)
{
    return fixed_text(value, 2);
}

numeral interval_text(interval value, numeral (*format)(double))
{
    numeral out = format(value.estimate);
    if (!isnan(value.low) && !isnan(value.high))
        snprintf(out.text, sizeof out.text, "%.30s [%.30s, %.30s]", format(value.estimate).text,
                 format(value.low).text, format(value.high).text);
    return out;
}

/* 0x93 is the last byte of the dash in a range. */
numeral_parts numeral_at(const char *at, const char *start)
{
    const char *digits = at + (*at == '-'), *end = digits + strspn(digits, "0123456789.");
    if ((at > start && !strchr(" [(\x93", at[-1])) || !isdigit((unsigned char)*digits))
        return (numeral_parts){0};
    numeral_parts number = {.mantissa_length = (int)(end - at)};
    if (end[0] == 'e' && (end[1] == '-' || end[1] == '+') && isdigit((unsigned char)end[2])) {
        char *after;
        number.exponent = strtol(end + 1, &after, 10);
        end = after;
    }
    number.length = isalnum((unsigned char)*end) ? 0 : (int)(end - at);
    return number;
}

char *numerals_typeset(const char *text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char *out = string_format("%s", "");
    const char *done = text;
    for (const char *at = text; *at; at++) {
        numeral_parts number = numeral_at(at, text);
        if (number.length <= number.mantissa_length)
            continue;
        char exponent[24];
        snprintf(exponent, sizeof exponent, "%ld", number.exponent);
        text_append(&out, "", "%.*s×10", (int)(at - done) + number.mantissa_length, done);
        for (const char *c = exponent; *c; c++)
            string_append(&out, "", *c == '-' ? "⁻" : raised[*c - '0']);
        done = at + number.length;
    }
    string_append(&out, "", done);
    return out;
}
