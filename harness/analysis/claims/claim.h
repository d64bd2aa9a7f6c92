/* A [claim NAME] section. */
#pragma once

#include "harness/analysis/ratio/formula.h"
#include "harness/analysis/study/selection.h"

typedef enum { CLAIM_BOUND, CLAIM_FASTER, CLAIM_GROWS } claim_kind;
typedef enum { CONSISTENT, INCONSISTENT, INCONCLUSIVE } verdict;

typedef struct {
    const char *name, *title;
    const char *group;  /* the heading of its table; may be empty */
    const char *caveat; /* what a reader of the verdict must know; may be empty */
    claim_kind kind;
    selection trials;    /* of one strategy, and for CLAIM_FASTER then of its rival */
    const char *measure; /* the column that decides */
    word_list stages;    /* if any, the measure and the time are sums over these stages */
    formula bound;       /* the constant 1 for the other kinds */
    word_list along;     /* the parameters to follow; empty for all sizes */
    const char *size;    /* for CLAIM_GROWS */
    double tolerance;
    verdict expected;
} claim;

/* Clear `out` whatever the status. It borrows from the suite. */
status claim_read(claim *out, const suite *s, const section *source, failure *why);
void claim_clear(claim *c);

/* The names of the columns that add up to `column` over the claim's stages. */
word_list claim_summands(const claim *c, const char *column);
/* `words`, followed by the claim's stages if it has any. To flint_free. */
char *claim_quantity(const claim *c, const char *words);
/* As "O(ε·δ²·prec)", to flint_free. */
char *claim_statement(const claim *c);

const char *verdict_name(verdict value);
