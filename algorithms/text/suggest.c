#include "algorithms/text/suggest.h"

#include <stdarg.h>

#include "algorithms/text/buffer.h"
#include "algorithms/text/characters.h"

enum { LONGEST_WORD = 64 };

static bool same_letter(char a, char b)
{
    return lower_case(a) == lower_case(b);
}

/* Insertions, deletions, changes, and swaps of neighbours. */
static int edit_distance(const char *a, int m, const char *b, int n)
{
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= m; i++)
        for (int j = 0; j <= n; j++) {
            int best = i + j;
            if (i > 0 && j > 0) {
                best = FLINT_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = FLINT_MIN(best, cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = FLINT_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[m][n];
}

const char *nearest_word(const char *word, const char *const *choices, slong count)
{
    const char *nearest = NULL;
    int m = (int)strnlen(word, LONGEST_WORD), least = LONGEST_WORD;
    for (slong i = 0; i < count; i++) {
        int n = (int)strnlen(choices[i], LONGEST_WORD);
        int distance = edit_distance(word, m, choices[i], n), longer = FLINT_MAX(m, n);
        bool shortened = FLINT_MIN(m, n) >= 3 && distance == abs(m - n);
        bool close = distance < longer && (distance <= (longer + 2) / 3 || shortened);
        if (close && distance < least) {
            nearest = choices[i];
            least = distance;
        }
    }
    return nearest;
}

status failure_unknown(failure *why, const char *kind, const char *word, const char *const *choices,
                       slong count)
{
    const char *nearest = nearest_word(word, choices, count);
    if (nearest)
        return failure_set(why, STATUS_BAD_INPUT, "unknown %s '%.64s'; did you mean '%s'?", kind,
                           word, nearest);
    text_buffer list = {0};
    for (slong i = 0; i < count; i++)
        buffer_format(&list, "%s%s", i == 0 ? "; choose from " : ", ", choices[i]);
    char *text = buffer_finish(&list);
    failure_set(why, STATUS_BAD_INPUT, "unknown %s '%.64s'%s", kind, word, text);
    flint_free(text);
    return STATUS_BAD_INPUT;
}

status failure_locate(failure *why, const char *format, ...)
{
    failure cause = *why;
    char place[sizeof why->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    /* A long path gives way to the cause. */
    size_t length = strlen(place), room = sizeof place / 2;
    if (length > room)
        return failure_set(why, cause.code, "...%s: %s", place + length - room, cause.message);
    return failure_set(why, cause.code, "%s: %s", place, cause.message);
}
