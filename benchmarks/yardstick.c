/* yardstick FILE [FLAG...]
 *
 * An outside program for speed.ini. For a basis over Q_p with δ points and N digits, it prints the
 * seconds that FLINT takes on one thread to multiply two random δ × δ matrices modulo p^N. It is
 * the faster of two runs, so that the time to obtain memory from the system is left out. */
#include "generators/random.h"
#include "generators/recipe.h"
#include "harness/support/clock.h"
#include "harness/support/memory.h"
#include "harness/support/options.h"
#include "harness/support/words.h"

#include <flint/fmpz_mat.h>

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
        double start = clock_seconds();
        fmpz_mat_mul(product, a, b);
        fmpz_mat_scalar_mod_fmpz(product, product, modulus);
        seconds[run] = clock_seconds() - start;
    }
    fmpz_clear(modulus);
    fmpz_mat_clear(a);
    fmpz_mat_clear(b);
    fmpz_mat_clear(product);
    return FLINT_MIN(seconds[0], seconds[1]);
}

int main(int argc, char **argv)
{
    memory_on_exhaustion(NULL); /* FLINT gets the same allocator as in tatebench */
    char *word = string_format("path=%s", argc > 1 ? argv[1] : "");
    recipe r;
    failure why;
    status code = recipe_read(&r, "file", (const char *const *)&word, 1, &why);
    if (!code && (r.delta < 1 || r.field.kind != FIELD_PADIC))
        code = failure_set(&why, STATUS_BAD_INPUT, "expected a basis over Qp, with points");
    if (!code)
        printf("{\"seconds\": %.9f}\n", time_product(&r.field, r.precision, r.delta));
    recipe_clear(&r);
    flint_free(word);
    flint_cleanup_master();
    return code ? cli_fail(&why) : 0;
}
