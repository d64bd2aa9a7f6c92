/* The staircase is found one slot at a time at a working precision, and the tails by one linear
 * system. If the corners then turn out to be the leading monomials, the staircase was right: the
 * elements lie in the ideal and leave no more monomials than there are slots. If not, the working
 * precision is raised. */
#include "generators/vanishing.h"

#include <flint/fmpq_vec.h>

#include "generators/evaluator.h"
#include "generators/linear.h"

/* The precision of the tails in the Y that gives `digits` digits of the elements in the X. */
static slong digits_needed(const monomial_table *monomials, slong digits, const evaluator *e)
{
    slong most = WORD_MIN;
    for (slong corner = 0; corner < monomials->count - e->points->slots; corner++)
        for (slong k = 0; k < e->points->slots; k++)
            most = FLINT_MAX(most, digits + tail_shift(monomials, corner, k, e));
    return most;
}

/* False if a corner is not the leading monomial of its element. Spoils `tails`. */
static bool write_elements(poly_list *out, scalar *tails, const monomial_table *monomials,
                           const evaluator *e)
{
    const algebra *A = e->algebra;
    slong slots = e->points->slots, corners = monomials->count - slots;
    bool is_basis = true;
    scalar one;
    fmpq_init(&one);
    fmpq_one(&one);
    for (slong j = 0; j < corners; j++) {
        const exponent *lead = monomial_table_at(monomials, slots + j);
        poly *f = poly_list_append(out);
        poly_push(f, &one, lead, A);
        for (slong k = 0; k < slots; k++) {
            const exponent *m = monomial_table_at(monomials, k);
            scalar *c = tails + k * corners + j;
            scalar_neg(c, c, A->field);
            scalar_shift(c, c, scale_of(m, e) - scale_of(lead, e), A->field);
            poly_push(f, c, m, A);
        }
        is_basis &= poly_lead(f, A) == 0;
    }
    fmpq_clear(&one);
    return is_basis;
}

/* Whether every value of a monomial is too short to have been cut off by the working precision. */
static bool values_are_exact(const monomial_table *monomials, const evaluator *e)
{
    const point_set *points = e->points;
    slong degree = 0, height = 1;
    for (slong k = 0; k < monomials->count; k++)
        degree = FLINT_MAX(degree,
                           monomial_degree(monomial_table_at(monomials, k), monomials->variables));
    scalar cut;
    fmpq_init(&cut);
    for (slong k = 0; k < monomials->variables * points->slots; k++)
        for (;; height++) {
            scalar_truncate(&cut, points->values + k, height, e->ring.field);
            if (fmpq_equal(&cut, points->values + k))
                break;
        }
    fmpq_clear(&cut);
    return degree * (height + 1) < e->ring.precision;
}

static bool find_tails(poly_list *out, const monomial_table *monomials, const evaluator *e,
                       const recipe *r)
{
    const ring *R = &e->ring;
    slong slots = e->points->slots, size = slots * (monomials->count - slots);
    matrix rows, system;
    matrix_init(&rows, monomials->count, slots, R);
    matrix_init(&system, slots, monomials->count, R);
    evaluate_monomials(&rows, monomials, e);
    matrix_transpose(&system, &rows, R);
    scalar *tails = _fmpq_vec_init(size);
    bool solved = r->is_exact ? values_are_exact(monomials, e) && solve_exactly(tails, &system, R)
                              : solve_to_precision(tails, &system,
                                                   digits_needed(monomials, r->precision, e), R);
    solved = solved && write_elements(out, tails, monomials, e);
    _fmpq_vec_clear(tails, size);
    matrix_clear(&rows);
    matrix_clear(&system);
    return solved;
}

status vanishing_basis(ideal *out, const point_set *points, const recipe *r, failure *why)
{
    for (slong guard = 64; guard <= LIMIT_PRECISION; guard *= 2) {
        evaluator e;
        monomial_table monomials;
        evaluator_init(&e, points, &r->source, guard + (r->is_exact ? 0 : r->precision));
        monomial_table_init(&monomials, r->source.variables);
        bool done = find_staircase(&monomials, &e) && find_tails(&out->elements, &monomials, &e, r);
        monomial_table_clear(&monomials);
        evaluator_clear(&e);
        if (done)
            return STATUS_OK;
        poly_list_clear(&out->elements);
    }
    return failure_set(why, STATUS_PAST_LIMIT, "the points are too close to tell apart");
}
