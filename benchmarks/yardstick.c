/* yardstick P PRECISION SIZE
 *
 * Prints, as JSON, the seconds that FLINT takes on one thread to multiply two random SIZE × SIZE
 * matrices and reduce the product modulo P^PRECISION. It is the faster of two runs, so that the
 * time to obtain memory from the system is left out. */
#include "algorithms/core/limits.h"
#include "algorithms/ring/ring.h"
#include "generators/random.h"
#include "harness/support/memory.h"

#include <time.h>

#include <flint/fmpz_mat.h>

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static void random_matrix(fmpz_mat_t out, slong size, slong precision, random_state *rng,
                          const field *k)
{
    fmpq_t entry;
    fmpq_init(entry);
    fmpz_mat_init(out, size, size);
    for (slong i = 0; i < size * size; i++) {
        random_digits(entry, rng, precision, k);
        fmpz_set(fmpz_mat_entry(out, i / size, i % size), fmpq_numref(entry));
    }
    fmpq_clear(entry);
}

static double time_product(const field *k, slong precision, slong size)
{
    random_state rng = random_seeded(1);
    fmpz_mat_t a, b, product;
    random_matrix(a, size, precision, &rng, k);
    random_matrix(b, size, precision, &rng, k);
    fmpz_mat_init(product, size, size);
    fmpz_t modulus;
    fmpz_init(modulus);
    fmpz_pow_ui(modulus, k->p, (ulong)precision);
    double seconds[2];
    for (int run = 0; run < 2; run++) {
        double start = now();
        fmpz_mat_mul(product, a, b);
        fmpz_mat_scalar_mod_fmpz(product, product, modulus);
        seconds[run] = now() - start;
    }
    fmpz_clear(modulus);
    fmpz_mat_clear(a);
    fmpz_mat_clear(b);
    fmpz_mat_clear(product);
    return FLINT_MIN(seconds[0], seconds[1]);
}

/* 0 unless the text is a number from 1 to `most`. */
static slong read_count(const char *text, slong most)
{
    char *end;
    slong value = strtol(text, &end, 10);
    return *end == '\0' && value > 0 && value <= most ? value : 0;
}

int main(int argc, char **argv)
{
    slong p = argc == 4 ? read_count(argv[1], COEFF_MAX) : 0;
    slong precision = p ? read_count(argv[2], LIMIT_PRECISION) : 0;
    slong size = precision ? read_count(argv[3], LIMIT_DIMENSION) : 0;
    if (size == 0 || !n_is_prime((ulong)p)) {
        fputs("usage: yardstick PRIME PRECISION SIZE\n", stderr);
        return 2;
    }
    memory_on_exhaustion(NULL); /* FLINT gets the same allocator as in tatebench */
    field k;
    field_init(&k, FIELD_PADIC, &p);
    printf("{\"seconds\": %.9f, \"flint\": \"%s\", \"kernel\": \"%s\"}\n",
           time_product(&k, precision, size), FLINT_VERSION, ring_kernel_name());
    field_clear(&k);
    flint_cleanup_master();
    return 0;
}
