/* The keys `experiment`, `strategy` and `where`, by which charts and claims choose their trials. */
#pragma once

#include "harness/analysis/study/condition.h"
#include "harness/analysis/study/study.h"

typedef struct {
    const suite *suite;
    const section *source;
    word_list experiments;
    word_list strategies; /* empty for all */
    condition *conditions;
    slong condition_count;
} selection;

/* Clear `out` whatever the status. */
status selection_read(selection *out, const suite *s, const section *source, failure *why);
void selection_clear(selection *chosen);

/* The columns that trials.csv has, or will have. */
word_list selection_columns(const selection *chosen);
/* The one that a word names or stands for. */
const char *selection_column(const selection *chosen, const char *word);

/* Each fails at the line of `key` unless trials.csv will have that column or that strategy. */
status selection_check_column(const selection *chosen, const char *key, const char *name,
                              failure *why);
status selection_check_strategy(const selection *chosen, const char *key, const char *name,
                                failure *why);
/* The column that the key names, in any of its spellings; *out stays if it is unset. */
status selection_read_column(const char **out, const selection *chosen, const char *key,
                             failure *why);
/* The position of the key's value among the null-terminated choices; *out stays if it is unset. */
status selection_read_word(int *out, const selection *chosen, const char *key,
                           const char *const *choices, failure *why);

/* Appends the chosen rows of one experiment to `out`, which has room for them. */
void selection_add_rows(row_set *out, const selection *chosen, const study *s, const sweep *w);
/* The conditions, as "n = 2, δ > 9", to flint_free. Null if there are none. */
char *selection_conditions_text(const selection *chosen);
