#include "algorithms/points/box.h"

#include "algorithms/points/record.h"
#include "algorithms/poly/translate.h"

/* In it, the valuation of a constant counts digits of the field. */
static algebra constants_of(const algebra *A)
{
    return flat_algebra_at(A, &LOG_RADII_ZERO);
}

void region_init_copy(region *out, const region *r, const algebra *A)
{
    const algebra F = constants_of(A);
    *out = *r;
    out->centre = (poly_list){0};
    poly_list_set(&out->centre, &r->centre, &F);
}

void region_init_ball(region *out, const point_ball *ball, const algebra *A)
{
    const algebra F = constants_of(A);
    slong d = field_degree(A->field);
    exponent m[LIMIT_VARIABLES + 1] = {0};
    *out = (region){0};
    for (slong i = 0; i < A->variables; i++) {
        poly *c = poly_list_append(&out->centre);
        out->digits[i] = ball_digits(ball, i);
        for (m[A->variables] = 0; m[A->variables] < d; m[A->variables]++)
            poly_push(c, ball->coordinates + i * d + m[A->variables], m, &F);
    }
}

void region_append_digit(region *r, slong variable, const poly *digit, const algebra *A)
{
    const algebra F = constants_of(A);
    poly c = {0};
    poly_set(&c, digit, &F);
    flat_shift(&c, r->digits[variable]++, &F);
    flat_add(r->centre.items + variable, &c, false, &F);
    poly_truncate(r->centre.items + variable, r->digits[variable], &F);
    poly_clear(&c);
}

slong region_least_digits(const region *r)
{
    slong least = VALUATION_INFINITE;
    for (slong i = 0; i < r->centre.count; i++)
        least = FLINT_MIN(least, r->digits[i]);
    return least;
}

bool regions_meet(const region *a, const region *b, const algebra *A)
{
    const algebra F = constants_of(A);
    poly gap = {0};
    bool meet = true;
    for (slong i = 0; i < A->variables && meet; i++) {
        poly_set(&gap, a->centre.items + i, &F);
        flat_add(&gap, b->centre.items + i, true, &F);
        meet = poly_valuation(&gap, &F) >= FLINT_MIN(a->digits[i], b->digits[i]);
    }
    poly_clear(&gap);
    return meet;
}

void region_record(locus *set, const region *r, slong most, slong count)
{
    const algebra *A = &set->space->ideal.algebra, F = constants_of(A);
    slong least = region_least_digits(r);
    least = FLINT_MIN(least, most);
    if (count > 1 || set->at_most) {
        record_centre(set, &r->centre, least, count);
        return;
    }
    region cut;
    region_init_copy(&cut, r, A);
    slong *precisions = array_new(A->variables, sizeof *precisions), finest = least;
    for (slong i = 0; i < A->variables; i++) {
        precisions[i] = FLINT_MIN(r->digits[i], most);
        finest = FLINT_MAX(finest, precisions[i]);
        poly_truncate(cut.centre.items + i, precisions[i], &F);
    }
    record_centre(set, &cut.centre, finest, 1);
    set->balls[set->ball_count - 1].precision = least;
    set->balls[set->ball_count - 1].precisions = precisions;
    region_clear(&cut);
}

/* Takes over f, unless nothing of it is known. */
static void add_element(box *B, poly *f, slong error)
{
    const algebra F = flat_algebra(&B->algebra);
    if (error < VALUATION_INFINITE)
        poly_truncate(f, error, &F);
    if (f->length == 0) {
        poly_clear(f);
        return;
    }
    B->errors[B->elements.count] = error;
    *poly_list_append(&B->elements) = *f;
}

/* An error is no larger on a smaller polydisc, and at whole radii its valuation is whole. */
void box_init(box *out, const problem *input, const log_radii *target)
{
    const ideal *I = &input->ideal;
    const algebra given = flat_algebra(&I->algebra);
    *out = (box){.algebra = I->algebra, .errors = array_new(I->elements.count, sizeof(slong))};
    out->algebra.radii = LOG_RADII_ZERO;
    for (slong i = 0; i < I->algebra.variables; i++) {
        out->algebra.radii.numerators[i] = floor_div(target->numerators[i], target->denominator);
        out->region.digits[i] = -out->algebra.radii.numerators[i];
        poly_list_append(&out->region.centre);
    }
    for (slong j = 0; j < I->elements.count; j++) {
        poly f = {0};
        poly_set(&f, I->elements.items + j, &I->algebra);
        poly_flatten(&f, &I->algebra);
        slong digits = I->precision + (input->extra_digits ? input->extra_digits[j] : 0);
        add_element(out, &f,
                    digits >= PRECISION_EXACT || f.length == 0
                        ? VALUATION_INFINITE
                        : ceil_div(poly_valuation(&f, &given), algebra_digit(&given)) + digits);
    }
}

static void translate(poly *f, slong variable, const poly *c, slong error, const algebra *F,
                      meter *cost)
{
    if (c->length == 1 && monomial_degree(c->exponents, F->variables) == 0)
        poly_translate(f, variable, c->coefficients, F, cost);
    else if (c->length > 0)
        flat_translate(f, variable, c, error, F);
}

void box_init_inside(box *out, const box *B, const region *r, meter *cost)
{
    const algebra F = flat_algebra(&B->algebra);
    *out = (box){.algebra = B->algebra, .errors = array_new(B->elements.count, sizeof(slong))};
    region_init_copy(&out->region, r, &B->algebra);
    poly_list steps = {0};
    poly_list_set(&steps, &r->centre, &F);
    for (slong i = 0; i < steps.count; i++) {
        flat_add(steps.items + i, B->region.centre.items + i, true, &F);
        out->algebra.radii.numerators[i] = -r->digits[i];
    }
    for (slong j = 0; j < B->elements.count; j++) {
        poly f = {0};
        poly_set(&f, B->elements.items + j, &F);
        for (slong i = 0; i < steps.count; i++)
            translate(&f, i, steps.items + i, B->errors[j], &F, cost);
        add_element(out, &f, B->errors[j]);
    }
    poly_list_clear(&steps);
}

void box_clear(box *B)
{
    region_clear(&B->region);
    poly_list_clear(&B->elements);
    flint_free(B->errors);
}

static slong own_digits(const box *B, slong j)
{
    const algebra F = flat_algebra(&B->algebra);
    slong digits = B->errors[j] - poly_valuation(B->elements.items + j, &F);
    return FLINT_MIN(digits, PRECISION_EXACT);
}

slong box_most_digits(const box *B)
{
    slong most = 0;
    for (slong j = 0; j < B->elements.count; j++) {
        slong digits = own_digits(B, j);
        most = FLINT_MAX(most, digits);
    }
    return most;
}

problem *box_problem(const box *B, slong most, const problem *like)
{
    const algebra F = flat_algebra(&B->algebra);
    problem *P = problem_like(like);
    P->ideal.algebra.radii = B->algebra.radii;
    poly_list *elements = &P->ideal.elements;
    slong *digits = array_new(B->elements.count, sizeof *digits);
    for (slong j = 0; j < B->elements.count; j++) {
        slong own = own_digits(B, j);
        if (own < field_ramification(F.field))
            continue;
        digits[elements->count] = FLINT_MIN(own, most);
        poly *f = poly_list_append(elements);
        poly_set(f, B->elements.items + j, &F);
        if (own > most)
            poly_truncate(f, poly_valuation(f, &F) + most, &F);
        poly_unflatten(f, &B->algebra);
    }
    problem_set_digits(P, digits);
    return P;
}
