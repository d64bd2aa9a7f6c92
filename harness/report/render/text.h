/* Users' text made harmless in each language that a report is written in. */
#pragma once

#include <stdio.h>

#include "harness/support/words.h"

/* A safe file name, of letters, digits and dashes, to flint_free. It is new to `taken`, and is
 * added to it. */
char *text_unique_slug(word_list *taken, const char *text);

/* The columns that so many bytes take on a terminal. */
size_t text_width(const char *text, size_t bytes);

/* Each replaces control characters and bytes that are not UTF-8. */
void write_plain(FILE *out, const char *text);
void write_html(FILE *out, const char *text); /* XML too */
void write_markdown(FILE *out, const char *text);
void write_latex(FILE *out, const char *text);
/* A string constant, with its quotes. */
void write_gnuplot(FILE *out, const char *text);
