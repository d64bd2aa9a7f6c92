/* Sizes past which a text is refused. The engine's are in algorithms/core/limits.h. */
#pragma once

enum {
    LIMIT_FILE_BYTES = 1 << 30,
    LIMIT_PRIME_BITS = 1024,
    LIMIT_THREADS = 1024,
    LIMIT_NESTING = 1000,
    LIMIT_EXPONENT = 1000000000,
    LIMIT_DECIMAL_EXPONENT = 10000,
    LIMIT_POWER_WORDS = 1 << 21, /* size of a power of a constant */

    /* Expanding a text may cost LIMIT_EXPANSION plus so much for each of its bytes, which keeps
     * time and memory linear in its size. A product of two small terms over Q_p costs about 20. */
    LIMIT_EXPANSION = 1 << 26,
    LIMIT_EXPANSION_PER_BYTE = 256,
};
