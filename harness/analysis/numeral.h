/* Numbers as text. The program never calls setlocale, so they are the same everywhere. */
#pragma once

#include "harness/analysis/stats/sample.h"

/* Returned by value, so that `number_text(x).text` can be an argument of printf. */
typedef struct {
    char text[104];
} numeral;

/* Three significant digits, or all of a whole number below a million. NaN is a dash. */
numeral number_text(double value);
/* As it would be typed: no trailing zeros, and all of the whole part below 10^9. */
numeral decimal_text(double value, int digits);
/* The same with three digits. */
numeral size_text(double value);
/* As 2.5e+3, for a value other than 0. */
numeral scientific_text(double value, int digits);
/* NaN is a dash. */
numeral fixed_text(double value, int decimals);
/* The same with two decimals. */
numeral exponent_text(double value);
/* "estimate [low, high]", or the estimate alone. */
numeral interval_text(interval value, numeral (*format)(double));

/* A number as these write one, at the start of a word or after a dash. */
typedef struct {
    int length; /* 0 if there is none */
    int mantissa_length;
    long exponent;
} numeral_parts;

/* `at` points into the text that begins at `start`. */
numeral_parts numeral_at(const char *at, const char *start);
/* The same text with each number such as 6.8e-05 as 6.8×10⁻⁵, to flint_free. */
char *numerals_typeset(const char *text);
