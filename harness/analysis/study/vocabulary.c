#include "harness/analysis/study/vocabulary.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *name, *symbol, *label;
} column_words;

static const column_words vocabulary[] = {
    {"delta", "δ", "dimension δ"},
    {"delta_out", "δ out", "dimension of the result"},
    {"border", "ε", "size of the border ε"},
    {"variables", "n", "variables n"},
    {"prec", "prec", "precision (digits)"},
    {"p", "p", "prime p"},
    {"log2_p", "log p", "size of p (bits)"},
    {"extra", "extra degree", "extra degree of the non-reduced terms"},
    {"gap", "gap", "gap between the slopes (valuation)"},
    {"radii_change", "change of radii", "change of the log-radii"},
    {"seconds", "time", "time (s)"},
    {"cpu_seconds", "CPU time", "CPU time (s)"},
    {"instructions", "instructions", "instructions executed"},
    {"peak_kib", "memory", "peak memory (KiB)"},
    {"operations", "operations", "operations (coefficient products)"},
    {"digit_operations", "digit operations", "digit operations (products × digits)"},
    {"hermite_reductions", "Hermite reductions", "Hermite reductions"},
    {"working_precision", "working precision", "working precision (digits)"},
    {"loss", "proved loss", "precision loss (digits)"},
    {"loss_observed", "observed loss", "observed precision loss (digits)"},
    {"loss_unavoidable", "unavoidable loss", "unavoidable precision loss (digits)"},
};

static column_words find_words(const char *name)
{
    for (size_t i = 0; i < sizeof vocabulary / sizeof *vocabulary; i++)
        if (strcasecmp(vocabulary[i].name, name) == 0)
            return vocabulary[i];
    return (column_words){name, name, name};
}

const char *column_symbol(const char *name)
{
    return find_words(name).symbol;
}

const char *column_label(const char *name)
{
    return find_words(name).label;
}

const char *column_meant(const char *word)
{
    static const char *const synonyms[][2] = {
        {"n", "variables"}, {"δ", "delta"},        {"ε", "border"},          {"ϵ", "border"},
        {"eps", "border"},  {"epsilon", "border"}, {"varepsilon", "border"}, {"precision", "prec"},
        {"prime", "p"},     {"time", "seconds"}};
    /* N is not n: it usually stands for the precision. */
    for (size_t i = 0; i < sizeof synonyms / sizeof *synonyms; i++)
        if (strcasecmp(word, synonyms[i][0]) == 0 && strcmp(word, "N") != 0)
            return synonyms[i][1];
    return word;
}

const char *column_among(const char *word, const word_list *columns)
{
    for (slong i = 0; columns && i < columns->count; i++)
        if (strcasecmp(word, columns->items[i]) == 0)
            return word;
    return column_meant(word);
}
