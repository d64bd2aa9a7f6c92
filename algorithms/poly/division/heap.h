/* Numbered monomials: by increasing turn, and within a turn the largest first. */
#pragma once

#include "algorithms/poly/division/series.h"

/* It holds its monomial's key, which decides most comparisons without a look at the space. */
typedef struct {
    uint64_t key;
    int32_t monomial, turn;
} heap_entry;

/* A zeroed struct is empty. */
typedef struct {
    heap_entry *items;
    slong count, capacity;
} monomial_heap;

static inline bool heap_entry_is_below(heap_entry a, heap_entry b, const series_space *S)
{
    if (a.turn != b.turn)
        return a.turn > b.turn;
    return a.key != b.key ? a.key < b.key : space_compare(S, a.monomial, b.monomial) < 0;
}

static inline void heap_push(monomial_heap *h, slong m, slong turn, const series_space *S)
{
    h->items = array_grow(h->items, &h->capacity, h->count, sizeof *h->items);
    heap_entry entry = {S->facts[m].key, (int32_t)m, (int32_t)turn};
    slong at = h->count++;
    for (; at > 0 && heap_entry_is_below(h->items[(at - 1) / 2], entry, S); at = (at - 1) / 2)
        h->items[at] = h->items[(at - 1) / 2];
    h->items[at] = entry;
}

static inline slong heap_pop(monomial_heap *h, const series_space *S)
{
    heap_entry *heap = h->items;
    slong top = heap[0].monomial, count = --h->count, at = 0;
    for (slong child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && heap_entry_is_below(heap[child], heap[child + 1], S);
        if (heap_entry_is_below(heap[child], heap[count], S))
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = heap[count];
    return top;
}
