#include "algorithms/core/coroutine.h"

#include <sys/mman.h>
#include <ucontext.h>

#include "algorithms/core/array.h"

/* As much as a thread gets. Only the pages that are used take memory. */
enum { STACK_BYTES = 8 << 20, GUARD_BYTES = 1 << 16 };

struct coroutine {
    ucontext_t own, caller;
    void (*body)(void *data);
    void *data, *stack;
    bool has_returned;
};

/* As swapcontext, on which AddressSanitizer prints a warning. */
static void switch_to(const ucontext_t *next, ucontext_t *current)
{
    volatile bool is_back = false;
    getcontext(current);
    if (is_back)
        return;
    is_back = true;
    setcontext(next);
}

/* makecontext passes only ints. */
static void enter(unsigned high, unsigned low)
{
    coroutine *c = (coroutine *)((uintptr_t)high << 32 | low); // NOLINT(performance-no-int-to-ptr)
    c->body(c->data);
    c->has_returned = true;
}

static void prepare(coroutine *c)
{
    getcontext(&c->own);
    c->own.uc_stack = (stack_t){.ss_sp = c->stack, .ss_size = STACK_BYTES};
    c->own.uc_link = &c->caller;
    makecontext(&c->own, (void (*)(void))enter, 2, (unsigned)((uintptr_t)c >> 32),
                (unsigned)(uintptr_t)c);
}

coroutine *coroutine_new(void (*body)(void *data), void *data)
{
    void *stack = mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
    if (stack == MAP_FAILED)
        return NULL;
    mprotect(stack, GUARD_BYTES, PROT_NONE);
    coroutine *c = array_new(1, sizeof *c);
    *c = (coroutine){.body = body, .data = data, .stack = stack};
    prepare(c);
    return c;
}

void coroutine_free(coroutine *c)
{
    if (c)
        munmap(c->stack, STACK_BYTES);
    flint_free(c);
}

bool coroutine_resume(coroutine *c)
{
    switch_to(&c->own, &c->caller);
    return !c->has_returned;
}

void coroutine_yield(coroutine *c)
{
    switch_to(&c->caller, &c->own);
}
