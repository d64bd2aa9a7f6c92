/* Where one method takes over from another, and the sizes of blocks. None changes a digit. To tune
 * one, change it and time the command above it. Those of `auto` are in plan/auto.c. */
#pragma once

/* Products of matrices:
 *     tatebench generate random variables=3 degree=8 radii=1 radii_out=0 prec=100 p=7 |
 *     tatebench solve - --log-radii 0 --order lex --use slopes=power --verbose */
enum {
    PRODUCT_BLOCK_LIMBS = 1 << 21, /* of an encoded block of the left factor, */
    PRODUCT_LEAST_BLOCK_ROWS = 32, /* unless it would have fewer rows */
    PRODUCT_BAND_ROWS = 16,        /* of the result, held at once as Chinese remainders */
    NARROW_BAND_LIMBS = 1 << 15,   /* of a band of one-word entries, */
    NARROW_LEAST_BAND_ROWS = 64,   /* unless it would have fewer rows */
    NARROW_LEAST_COLUMNS = 4,      /* below this, dot products win */
    KERNEL_START_CYCLES = 1000,    /* what a kernel must save over dot products */
    CACHE_LIMBS = 1 << 16,         /* half of a usual second-level cache */
    SHORT_COPY_LIMBS = 8,          /* up to here a loop beats memmove */
    VALUATION_FEW_LIMBS = 16,      /* up to here a word at a time beats GMP's squaring */
    SPAN_BLOCK_ROWS = 32,          /* that one product reduces by */
    INVERSE_POWERS_PRODUCTS = 16,  /* what the powers of an inverse cost */
    ROUGH_POLES = 5,               /* digits for each pole, from which Newton's method starts, */
    DIGITS_PER_ROUGH_DIGIT = 3,    /* if the precision is this many times that */
    SURPLUS_PER_LOST_DIGIT = 4,    /* a cut that loses less is not made again */
};

/* F4 and Newton's method:
 *     tatebench generate katsura variables=11 p=65521 |
 *     tatebench solve - --order lex --prec 50 --use basis=newton --verbose */
enum {
    TRANSFORM_LEAST_SIZE = 640,    /* limbs of a factor, times the kernel's lanes, */
    TRANSFORM_MOST_TERMS = 5,      /* times the terms of a sum, up to this many */
    RADIX_LEAST_MONOMIALS = 200,   /* from here a radix sort wins */
    F4_FIRST_BATCH = 64,           /* rows modulo p that are reduced together, */
    F4_LARGEST_BATCH = 256,        /* and at most */
    F4_EXACT_BATCH = 16,           /* exact rows that are reduced together */
    SPARSE_USES = 4,               /* up to this many terms for a monomial need no panel */
    MONOMIAL_BATCH = 16,           /* monomials that are evaluated together */
    POWERS_LARGEST_BATCH = 32,     /* powers of a form that are sifted together, */
    POWERS_DEGREES_FOR_A_ROW = 8,  /* one more for so many degrees found */
    PRODUCTS_WORTH_A_MATRIX = 8,   /* by one variable, as polynomials, */
    LARGEST_VARIABLE_MATRIX = 640, /* up to this degree */
};

/* Threads:
 *     tatebench run benchmarks/threads.ini --out DIR */
enum {
    CYCLES_WORTH_A_THREAD = 25000,  /* starting one and waiting for it take up to 4 µs */
    PIECES_FOR_A_THREAD = 16,       /* of a long loop */
    SHORT_LOOP_CYCLES = 4000000,    /* below this, each thread gets one piece */
    STRIP_GRAIN = 64,               /* a thread's columns are a multiple of this, */
    LEAST_STRIP = 96,               /* and at least this many */
    F4_WAVE_TERMS = 400000,         /* that the threads number together */
    F4_MOST_TABLES = 4,             /* of monomials; with more, merging outweighs the gain */
    LARGEST_SHARED_JOB = 130000000, /* work above which a job has all the threads to itself */
    CLUSTER_PRODUCT_WORK = 400,     /* for ordering jobs: a product in a cluster, however small, */
    MONOMIAL_WORD_WORK = 1000,      /* and a word of a monomial's value in a monogenic factor */
    SHIFT_WORD_CYCLES = 100,        /* a word of a product by a variable */
};

/* Division and searches in positive dimension, before they are measured on a few digits:
 *     tatebench run race --only race-curves --out DIR */
enum {
    SHORT_DIVISION_WORK = 30000000, /* a division that ends within this is not measured first */
};

/* Division of high powers:
 *     tatebench reduce examples/curve.tate 'x^5000' --verbose */
enum {
    HALVES_LEAST_EXPONENT = 8,        /* below this a power is divided as it stands */
    FIRST_DIVISION_WORK = 1 << 18,    /* the first turn of long division, and of that by halves */
    FIRST_REVIEW_MONOMIALS = 1 << 17, /* a division that has met this many starts a new table, */
    MONOMIALS_FOR_A_TERM = 8,         /* if it has so many for each term that is left */
    PAIRS_WORTH_A_CELL = 4,           /* of Kronecker's substitution, */
    KRONECKER_MOST_LIMBS = 1 << 22,   /* whose product cannot be interrupted */
};
/* With a finite staircase, division gets this fraction of what the matrices would take. */
#define NORMAL_FORM_DIVISION_FRACTION 0.125

/* Points:
 *     benchmarks/points.py build/tatebench */
enum {
    ELIMINANT_LEAST_WORK = 1 << 24, /* that an exact one may take before more digits are tried, */
    WORK_FOR_AN_ELIMINANT_UNIT = 8, /* and one unit more for so many spent on digits */
};
/* A search on few digits comes first if the basis has this many times as many. */
#define FEW_DIGITS_SAVING 1.5
