/* Arrays on FLINT's heap. */
#pragma once

#include "algorithms/core/flint.h"

/* A zeroed array, to be released with flint_free. FLINT aborts on a request for no bytes. */
static inline void *array_new(slong count, size_t size)
{
    return flint_calloc((size_t)FLINT_MAX(count, 1), FLINT_MAX(size, 1));
}

/* The array, with room for one more item after the first `count`. */
static inline void *array_grow(void *array, slong *capacity, slong count, size_t size)
{
    if (count < *capacity)
        return array;
    *capacity = 2 * count + 8;
    return flint_realloc(array, (size_t)*capacity * size);
}
