/* Splits on a power P of one variable: N(I) = N(I + P) + z^deg(P)·N(I : P). */
#include "algorithms/poly/hilbert_series.h"

#include "algorithms/core/limits.h"

typedef struct {
    exponent *exponents;
    slong count, variables;
} monomial_ideal;

static exponent *generator(const monomial_ideal *I, slong i)
{
    return I->exponents + i * I->variables;
}

static monomial_ideal ideal_new(slong capacity, slong variables)
{
    return (monomial_ideal){array_new(capacity * variables, sizeof(exponent)), 0, variables};
}

/* Keeps the generators minimal. */
static void ideal_add(monomial_ideal *I, const exponent *m)
{
    slong n = I->variables, kept = 0;
    for (slong i = 0; i < I->count; i++)
        if (monomial_divides(generator(I, i), m, n))
            return;
    for (slong i = 0; i < I->count; i++)
        if (!monomial_divides(m, generator(I, i), n))
            monomial_set(generator(I, kept++), generator(I, i), n);
    monomial_set(generator(I, kept), m, n);
    I->count = kept + 1;
}

/* The variable in the most generators, or -1 if they are pairwise coprime. */
static slong busiest_variable(const monomial_ideal *I)
{
    slong best = -1, most = 1;
    for (slong v = 0; v < I->variables; v++) {
        slong uses = 0;
        for (slong i = 0; i < I->count; i++)
            uses += generator(I, i)[v] > 0;
        if (uses > most) {
            best = v;
            most = uses;
        }
    }
    return best;
}

/* The mean exponent of v in the generators that have v and another variable. That power of v is
 * not in the ideal, and divides one of them. */
static exponent pivot_exponent(const monomial_ideal *I, slong v)
{
    slong sum = 0, count = 0;
    for (slong i = 0; i < I->count; i++) {
        const exponent *m = generator(I, i);
        if (m[v] > 0 && m[v] < monomial_degree(m, I->variables)) {
            sum += m[v];
            count++;
        }
    }
    return (exponent)(sum / FLINT_MAX(count, 1));
}

static void add_coprime_numerator(fmpz_poly_t out, const monomial_ideal *I, slong shift)
{
    fmpz_poly_t product, shifted;
    fmpz_poly_init(product);
    fmpz_poly_init(shifted);
    fmpz_poly_set_coeff_ui(product, shift, 1);
    for (slong i = 0; i < I->count; i++) {
        fmpz_poly_shift_left(shifted, product, monomial_degree(generator(I, i), I->variables));
        fmpz_poly_sub(product, product, shifted);
    }
    fmpz_poly_add(out, out, product);
    fmpz_poly_clear(shifted);
    fmpz_poly_clear(product);
}

/* out += z^shift·N(I). It frees I. */
static void add_numerator(fmpz_poly_t out, monomial_ideal I, slong shift)
{
    for (slong v = busiest_variable(&I); v >= 0; v = busiest_variable(&I)) {
        exponent pivot[LIMIT_VARIABLES] = {0}, m[LIMIT_VARIABLES];
        pivot[v] = pivot_exponent(&I, v);
        monomial_ideal quotient = ideal_new(I.count, I.variables);
        for (slong i = 0; i < I.count; i++) {
            monomial_set(m, generator(&I, i), I.variables);
            m[v] = FLINT_MAX(m[v] - pivot[v], 0);
            ideal_add(&quotient, m);
        }
        add_numerator(out, quotient, shift + pivot[v]);
        ideal_add(&I, pivot);
    }
    add_coprime_numerator(out, &I, shift);
    flint_free(I.exponents);
}

void hilbert_numerator(fmpz_poly_t out, const monomial_table *generators)
{
    monomial_ideal I = ideal_new(generators->count, generators->variables);
    for (slong i = 0; i < generators->count; i++)
        ideal_add(&I, monomial_table_at(generators, i));
    fmpz_poly_zero(out);
    add_numerator(out, I, 0);
}

/* A division by 1 - z takes partial sums. The last one is the value at 1. */
slong hilbert_count(const monomial_table *generators)
{
    fmpz_poly_t N;
    fmpz_poly_init(N);
    hilbert_numerator(N, generators);
    for (slong pass = 0; pass <= generators->variables; pass++)
        for (slong k = 1; k < N->length; k++)
            fmpz_add(N->coeffs + k, N->coeffs + k, N->coeffs + k - 1);
    const fmpz *count = N->length > 0 ? N->coeffs + N->length - 1 : &(fmpz){0};
    slong size = fmpz_fits_si(count) ? fmpz_get_si(count) : -1;
    fmpz_poly_clear(N);
    return size;
}
