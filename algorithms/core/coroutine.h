/* A function that runs on a stack of its own, on the caller's thread, and can be suspended. */
#pragma once

#include <stdbool.h>

typedef struct coroutine coroutine;

/* It starts at the first resume. Null if there is no memory for the stack. */
coroutine *coroutine_new(void (*body)(void *data), void *data);
/* For one that has returned or never started. Also safe on null. */
void coroutine_free(coroutine *c);

/* Runs it until it yields, which gives true, or returns. */
bool coroutine_resume(coroutine *c);
/* Called from inside it. */
void coroutine_yield(coroutine *c);
