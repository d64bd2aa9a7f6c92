/* Numbers as text, and users' text made harmless in each language that a report is written in.
 * The program never calls setlocale, so numbers are the same everywhere. */
#pragma once

#include <stdio.h>

#include "harness/experiment/words.h"
#include "harness/stats/sample.h"

/* Returned by value, so that `number_text(x).text` can be an argument of printf. */
typedef struct {
    char text[104];
} numeral;

/* Three significant digits, or all of a whole number below a million. NaN is a dash. */
numeral number_text(double value);
/* Two decimals. */
numeral exponent_text(double value);
/* "estimate [low, high]", or the estimate alone. */
numeral interval_text(interval value, numeral (*format)(double));

/* string_append, as by printf. */
void text_append(char **text, const char *separator, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* A safe file name, of letters, digits and dashes, to flint_free. It is new to `taken`, and is
 * added to it. */
char *text_unique_slug(word_list *taken, const char *text);

/* Each replaces control characters and bytes that are not UTF-8. */
void write_plain(FILE *out, const char *text);
void write_html(FILE *out, const char *text);
void write_latex(FILE *out, const char *text);
/* A string constant, with its quotes. */
void write_gnuplot(FILE *out, const char *text);
