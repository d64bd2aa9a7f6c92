/* 64-bit digests that are the same on every machine. They guard against accident, not forgery. */
#pragma once

#include "algorithms/core/array.h"

uint64_t digest_word(uint64_t seed, uint64_t word);
uint64_t digest_bytes(uint64_t seed, const char *bytes, size_t size);

static inline uint64_t digest_text(uint64_t seed, const char *text)
{
    return digest_bytes(seed, text, strlen(text));
}

/* Of its bytes; 0 if it cannot be read. */
uint64_t digest_file(const char *path);

/* A digest as a cell: a letter, which keeps a spreadsheet from seeing a number, and hex digits. */
char *digest_cell(char letter, uint64_t digest);
/* The end of the digest in such a cell, or null if there is none. */
const char *digest_read(uint64_t *out, const char *cell);
