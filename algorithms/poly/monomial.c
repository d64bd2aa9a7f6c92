#include "algorithms/poly/monomial.h"

#include "algorithms/core/thresholds.h"

static const char *const order_names[] = {"lex", "deglex", "degrevlex"};

const char *order_name(monomial_order order)
{
    return order_names[order_without_block(order)];
}

slong monomial_degree(const exponent *m, slong n)
{
    slong degree = 0;
    for (slong i = 0; i < n; i++)
        degree += m[i];
    return degree;
}

int monomial_compare(const exponent *a, const exponent *b, slong n, monomial_order order)
{
    if (order >= ORDER_BLOCK_DEGLEX) {
        int sign = monomial_compare(a, b, n - 1, order_without_block(order));
        return sign != 0 ? sign : (a[n - 1] > b[n - 1]) - (a[n - 1] < b[n - 1]);
    }
    if (order != ORDER_LEX) {
        slong gap = monomial_degree(a, n) - monomial_degree(b, n);
        if (gap != 0)
            return gap < 0 ? -1 : 1;
    }
    for (slong step = 0; step < n; step++) {
        slong i = order == ORDER_DEGREVLEX ? n - 1 - step : step;
        if (a[i] != b[i])
            return (a[i] < b[i]) == (order == ORDER_DEGREVLEX) ? 1 : -1;
    }
    return 0;
}

bool monomial_divides(const exponent *divisor, const exponent *m, slong n)
{
    for (slong i = 0; i < n; i++)
        if (divisor[i] > m[i])
            return false;
    return true;
}

bool monomial_coprime(const exponent *a, const exponent *b, slong n)
{
    for (slong i = 0; i < n; i++)
        if (a[i] > 0 && b[i] > 0)
            return false;
    return true;
}

typedef struct {
    const exponent *monomials;
    slong n;
    monomial_order order;
} sort_key;

static int compare_indices(const void *left, const void *right, void *data)
{
    const sort_key *key = data;
    slong a = *(const slong *)left, b = *(const slong *)right;
    int sign = monomial_compare(key->monomials + a * key->n, key->monomials + b * key->n, key->n,
                                key->order);
    return sign != 0 ? sign : (a > b) - (a < b);
}

enum { RADIX_BITS = 8, RADIX = 1 << RADIX_BITS };

/* A word for each monomial that compares as it does, or null if they do not fit. */
static uint64_t *degrevlex_words(slong *word_bits, const exponent *monomials, slong count, slong n)
{
    uint64_t *words = array_new(count, sizeof *words), seen = 0;
    for (slong i = 0; i < count; i++)
        seen |= words[i] = (uint64_t)monomial_degree(monomials + i * n, n);
    slong bits = (slong)FLINT_BIT_COUNT(seen);
    *word_bits = bits * n;
    if (*word_bits > FLINT_BITS) {
        flint_free(words);
        return NULL;
    }
    /* The degree, and then what is left of it as each last variable is dropped. */
    for (slong i = 0; i < count; i++)
        for (slong v = n - 1, left = (slong)words[i]; v > 0; v--) {
            left -= monomials[i * n + v];
            words[i] = words[i] << bits | (uint64_t)left;
        }
    return words;
}

/* Stable. */
static void radix_sort(slong *indices, const uint64_t *words, slong count, slong word_bits)
{
    slong *before = array_new(count, sizeof *before);
    for (slong shift = 0; shift < word_bits; shift += RADIX_BITS) {
        slong starts[RADIX + 1] = {0};
        memcpy(before, indices, (size_t)count * sizeof *before);
        for (slong i = 0; i < count; i++)
            starts[(words[i] >> shift) % RADIX + 1]++;
        for (slong digit = 0; digit < RADIX; digit++)
            starts[digit + 1] += starts[digit];
        for (slong i = 0; i < count; i++)
            indices[starts[(words[before[i]] >> shift) % RADIX]++] = before[i];
    }
    flint_free(before);
}

slong *monomials_sorted(const exponent *monomials, slong count, slong n, monomial_order order)
{
    slong *indices = array_new(count, sizeof *indices), word_bits = 0;
    for (slong i = 0; i < count; i++)
        indices[i] = i;
    uint64_t *words = order == ORDER_DEGREVLEX && count >= RADIX_LEAST_MONOMIALS
                          ? degrevlex_words(&word_bits, monomials, count, n)
                          : NULL;
    if (words)
        radix_sort(indices, words, count, word_bits);
    else
        qsort_r(indices, (size_t)count, sizeof *indices, compare_indices,
                &(sort_key){monomials, n, order});
    flint_free(words);
    return indices;
}

/* A call to memcmp costs more than a few exponents do. */
static bool monomial_equal(const exponent *a, const exponent *b, slong n)
{
    for (slong i = 0; i < n; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

/* Open addressing, at most half full. A slot holds a monomial's number plus one, or 0. */
static slong *find_slot(const monomial_table *t, const exponent *m)
{
    uint64_t hash = 0;
    for (slong i = 0; i < t->variables; i++)
        hash = (hash + (uint64_t)m[i] + 1) * UINT64_C(0x9e3779b97f4a7c15) ^ hash >> 29;
    for (slong at = (slong)(hash >> 24);; at++) {
        slong *slot = t->slots + (at & (t->slot_count - 1));
        if (*slot == 0 || monomial_equal(monomial_table_at(t, *slot - 1), m, t->variables))
            return slot;
    }
}

static void resize(monomial_table *t, slong slot_count)
{
    flint_free(t->slots);
    t->slot_count = slot_count;
    t->slots = array_new(slot_count, sizeof *t->slots);
    t->exponents =
        flint_realloc(t->exponents, (size_t)(slot_count / 2 * t->variables + 1) * sizeof(exponent));
    for (slong i = 0; i < t->count; i++)
        *find_slot(t, monomial_table_at(t, i)) = i + 1;
}

void monomial_table_init(monomial_table *t, slong variables)
{
    *t = (monomial_table){.variables = variables};
    resize(t, 16);
}

void monomial_table_clear(monomial_table *t)
{
    flint_free(t->exponents);
    flint_free(t->slots);
    *t = (monomial_table){0};
}

slong monomial_table_find(const monomial_table *t, const exponent *m)
{
    return *find_slot(t, m) - 1;
}

slong monomial_table_insert(monomial_table *t, const exponent *m)
{
    if (2 * t->count == t->slot_count)
        resize(t, 2 * t->slot_count);
    slong *slot = find_slot(t, m);
    if (*slot == 0) {
        monomial_set(t->exponents + t->count * t->variables, m, t->variables);
        *slot = ++t->count;
    }
    return *slot - 1;
}
