#include "algorithms/groebner/f4/hilbert.h"

void hilbert_init(hilbert_bound *H, const polynomial_system *S)
{
    *H = (hilbert_bound){.holds = true, .degrees = array_new(S->count, sizeof(slong))};
    for (slong i = 0; i < S->count; i++)
        if (S->members[i].terms.length > 0)
            H->degrees[H->count++] = system_degree(S, i);
}

void hilbert_clear(hilbert_bound *H)
{
    flint_free(H->degrees);
}

/* The number s, or LIMIT_DIMENSION + 1 if it is larger. Monomials are visited in lex order, and
 * one that is not counted ends the run of its last non-zero exponent. */
static slong count_under_leads(const polynomial_system *S, slong degree)
{
    slong n = S->algebra.variables, count = 0;
    exponent m[LIMIT_VARIABLES] = {0};
    for (slong last = -1; count <= LIMIT_DIMENSION; m[last]++) {
        if (monomial_degree(m, n) <= degree && !pair_set_covers(&S->basis, m)) {
            count++;
            last = n - 1;
        } else if (last > 0) {
            m[last--] = 0;
        } else {
            break;
        }
    }
    return count;
}

/* The number c_d, or -1 for too many generators. It is at most s, so sums may wrap on the way. */
static slong generic_codimension(const hilbert_bound *H, slong n, slong degree)
{
    ulong *series = array_new(degree + 1, sizeof *series);
    series[0] = 1;
    for (slong v = 0; v <= n; v++)
        for (slong d = 1; d <= degree; d++)
            series[d] += series[d - 1];
    slong used = 0;
    for (slong i = 0; i < H->count && used <= n + 1; i++) {
        used += H->degrees[i] <= degree;
        for (slong d = degree; d >= H->degrees[i]; d--)
            series[d] -= series[d - H->degrees[i]];
    }
    slong codimension = used <= n + 1 ? (slong)series[degree] : -1;
    flint_free(series);
    return codimension;
}

slong hilbert_most_leads(hilbert_bound *H, const polynomial_system *S, slong degree)
{
    if (!H->holds)
        return WORD_MAX;
    slong under = count_under_leads(S, degree);
    slong least =
        under <= LIMIT_DIMENSION ? generic_codimension(H, S->algebra.variables, degree) : -1;
    H->holds = least >= 0;
    return H->holds ? under - least : WORD_MAX;
}
