/* In positive dimension the length of a series, and the work on it, grow as powers of the
 * precision. Two runs on few digits show those powers, and so tell early that many digits are out
 * of reach. */
#pragma once

#include "algorithms/core/meter.h"
#include "algorithms/ring/field.h"

/* The limits of one division or search: its work, as a meter counts it, and its terms. */
#define GROWTH_MOST_WORK UINT64_C(20000000000)
enum { GROWTH_MOST_TERMS = 3000000 };

typedef struct {
    slong digits;
    double products, work, terms;
} probe;

/* A zeroed struct has seen nothing. */
typedef struct {
    probe earlier, last;
} growth;

/* A run on these digits, from the meter before it and after it. */
static inline probe probe_new(slong digits, const meter *before, const meter *after, slong terms)
{
    return (probe){digits, (double)(after->operations - before->operations),
                   (double)(after->work - before->work), (double)terms};
}

static inline void growth_note(growth *g, probe next)
{
    *g = (growth){g->last, next};
}

/* Whether the runs were large enough to foretell anything. */
bool growth_is_clear(const growth *g);
/* The share of the limits that a run on these digits is likely to take. The growth must be clear.
 */
double growth_fraction(const growth *g, slong digits, const field *k);
/* `wanted`, unless that is foretold to pass the limits; then fewer digits that are well within. */
slong growth_reach(const growth *g, slong wanted, const field *k);
