/* The height is the least number of variables that meet the support of every monomial. */
#include "algorithms/poly/height.h"

#include "algorithms/core/limits.h"

/* Steps of backtracking, for a bound and for the exact height. */
enum { QUICK_STEPS = 100000, MOST_STEPS = 20000000 };

typedef enum { COVER_NONE, COVER_FOUND, COVER_UNDECIDED } cover;

/* Of the sets that `chosen` does not meet, a smallest one; 0 if there is none. `apart` gets the
 * size of a family of them that are pairwise disjoint. */
static uint64_t smallest_missed(slong *apart, const uint64_t *sets, slong count, uint64_t chosen)
{
    uint64_t smallest = 0, covered = chosen;
    *apart = 0;
    for (slong i = 0; i < count; i++) {
        if (sets[i] & chosen)
            continue;
        if (!smallest || __builtin_popcountll(sets[i]) < __builtin_popcountll(smallest))
            smallest = sets[i];
        if (!(sets[i] & covered)) {
            covered |= sets[i];
            ++*apart;
        }
    }
    return smallest;
}

/* Whether `size` variables meet all the sets. It backtracks over the members of a set that is still
 * missed. */
static cover find_cover(const uint64_t *sets, slong count, slong size, slong steps)
{
    uint64_t chosen[LIMIT_VARIABLES + 2] = {0}, untried[LIMIT_VARIABLES + 2] = {0};
    slong depth = 0;
    for (slong step = 0; step < steps; step++) {
        slong apart = 0;
        uint64_t missed = smallest_missed(&apart, sets, count, chosen[depth]);
        if (!missed)
            return COVER_FOUND;
        untried[depth] = depth + apart <= size ? missed : 0;
        while (!untried[depth])
            if (--depth < 0)
                return COVER_NONE;
        uint64_t member = untried[depth] & -untried[depth];
        untried[depth] ^= member;
        chosen[depth + 1] = chosen[depth] | member;
        depth++;
    }
    return COVER_UNDECIDED;
}

/* Returns whether *height is exact, and not only a lower bound. */
static bool find_height(slong *height, const uint64_t *supports, slong count, slong variables,
                        slong steps)
{
    *height = variables + 1;
    for (slong i = 0; i < count; i++)
        if (!supports[i])
            return true;
    for (*height = 0; *height < variables; ++*height) {
        cover found = find_cover(supports, count, *height, steps);
        if (found != COVER_NONE)
            return found == COVER_FOUND;
    }
    return true;
}

slong height_at_least(const uint64_t *supports, slong count, slong variables)
{
    slong height = 0;
    find_height(&height, supports, count, variables, QUICK_STEPS);
    return height;
}

status krull_dimension(slong *out, const monomial_table *leads, failure *why)
{
    slong n = leads->variables, height = 0;
    uint64_t *supports = array_new(leads->count, sizeof *supports);
    for (slong i = 0; i < leads->count; i++)
        supports[i] = monomial_support(monomial_table_at(leads, i), n);
    bool exact = find_height(&height, supports, leads->count, n, MOST_STEPS);
    flint_free(supports);
    *out = n - height;
    return exact ? STATUS_OK
                 : failure_set(why, STATUS_PAST_LIMIT,
                               "the Krull dimension is at most %ld, but finding it from the "
                               "leading monomials is past the limit of work",
                               *out);
}
