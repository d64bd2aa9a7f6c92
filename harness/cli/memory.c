#include "harness/cli/memory.h"

#include <unistd.h>

#include <jansson.h>

#include "algorithms/core/compat.h"

static void report_and_exit(void)
{
    (void)fputs("tatebench: out of memory\n", stderr);
    _exit(3); /* other threads may be running, and half a result must not be flushed */
}

static void (*on_exhaustion)(void) = report_and_exit;

void *memory_checked(void *block)
{
    if (!block) {
        on_exhaustion();
        abort();
    }
    return block;
}

static void *allocate(size_t size)
{
    return memory_checked(malloc(FLINT_MAX(size, 1)));
}

static void *allocate_zeroed(size_t count, size_t size)
{
    return memory_checked(calloc(FLINT_MAX(count, 1), FLINT_MAX(size, 1)));
}

static void *reallocate(void *block, size_t size)
{
    return memory_checked(realloc(block, FLINT_MAX(size, 1)));
}

static void *reallocate_sized(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

void memory_on_exhaustion(void (*handler)(void))
{
    on_exhaustion = handler ? handler : report_and_exit;
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
    mp_set_memory_functions(allocate, reallocate_sized, NULL);
    json_set_alloc_funcs(allocate, free);
}
