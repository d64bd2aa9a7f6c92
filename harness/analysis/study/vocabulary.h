/* What the columns are called by people: in formulas, in conditions and on axes. */
#pragma once

#include "harness/support/words.h"

/* The column that a word such as n, δ or epsilon stands for, or else the word itself. */
const char *column_meant(const char *word);

/* How a column is written in a formula, and on an axis with its unit. */
const char *column_symbol(const char *name);
const char *column_label(const char *name);
/* The same, but one of the user's `columns`, which may be null, goes before a synonym. */
const char *column_among(const char *word, const word_list *columns);
