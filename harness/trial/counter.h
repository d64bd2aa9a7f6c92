/* Counts the instructions that this thread executes in user space. */
#pragma once

#include "algorithms/core/array.h"
#include "algorithms/core/failure.h"
#include "harness/support/words.h"

/* The two count differently, so their figures are never compared. */
typedef enum { COUNTER_HARDWARE, COUNTER_VALGRIND } counter_source;

const char *counter_source_name(counter_source source);
status counter_source_read(counter_source *out, const char *name, failure *why);

/* Appends the start of a command line that runs a program for COUNTER_VALGRIND. */
void counter_valgrind_words(word_list *out);
/* The count in what such a command has printed, or -1. */
slong counter_valgrind_total(const char *output);

/* A zeroed struct is closed. */
typedef struct {
    counter_source source;
    bool is_open;
    int file;
} counter;

/* It starts paused. Fails if the source is not there. */
status counter_open(counter *out, counter_source source, failure *why);
void counter_resume(const counter *c);
void counter_pause(const counter *c);
/* Returns the hardware's count, or -1 if that was interrupted. Valgrind prints its own at exit. */
slong counter_close(counter *c);
