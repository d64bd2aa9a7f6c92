/* Interreduction by Tate division.
 *
 * Dividing by the given elements would copy their unreduced terms into every remainder, and the
 * degree would grow with each digit. So each g_i is divided by the reduced elements h_j themselves,
 * as far as they are known, while
 *
 *     g_i = h_i + Σ q_ij·h_j + rest_i
 *
 * is kept true. A pass sweeps each rest_i once, by increasing lead, and moves the part that lands
 * in the staircase to h_i. Modulo η the matrix q is strictly triangular, so a pass raises the least
 * level of the rests, and 1 + q is invertible. When the rests are zero modulo π^N, h is therefore
 * (1 + q)^-1·g to N digits: it lies in the ideal, and no digit is lost. Errors of N digits in g
 * only add to the rests, so this holds for every ideal that the input stands for.
 *
 * The degrees that remain are those of the true quotients. They grow with the precision only where
 * the reduced basis has terms above its leads. */
#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/poly/division/remainder.h"
#include "algorithms/poly/staircase.h"

typedef struct {
    series rest;
    series quotient; /* Σ q_ij·lead_j; a monomial always goes to the same divisor j */
    series change;   /* what the last pass added to the tail of h_i, term for term; or empty */
} equation;

typedef struct {
    dividend work;
    divisor_list reduced;
    equation *equations;
} interreduction;

static void add_element(interreduction *state, const poly *g)
{
    slong index = state->reduced.count;
    divisor monic;
    divisor_from_poly(&monic, g, &state->work.space);
    flint_free(monic.depths);
    state->equations[index].rest = monic.tail;
    divisor_list_push(
        &state->reduced,
        (divisor){.lead = monic.lead, .rank = index, .tail.origin = monic.tail.origin});
}

/* Each h_j has had one pass since this quotient was last brought up to date. */
static void apply_changes(interreduction *state, const series *quotient)
{
    dividend *f = &state->work;
    for (slong t = 0; t < quotient->length; t++) {
        slong m = quotient->monomials[t], j = dividend_find_divisor(f, m, &state->reduced);
        const series *change = &state->equations[j].change;
        quotient_term term = {m, j, vec_at(quotient->coefficients, t, &f->space.ring)};
        if (change->length > 0)
            dividend_submul(f, term, &state->reduced, change->coefficients);
    }
}

static void sweep(dividend *f, series *quotient, const divisor_list *divisors)
{
    for (slong m = dividend_next(f); m >= 0; m = dividend_next(f)) {
        slong j = dividend_find_divisor(f, m, divisors);
        if (j < 0)
            continue;
        limb *c = series_term(quotient, m, &f->space);
        vec_add(c, c, dividend_at(f, m), 1, &f->space.ring);
        dividend_cancel(f, m, divisors, j);
    }
}

/* Empties the dividend: its staircase terms go to h_i, and the others to rest_i. */
static void settle(interreduction *state, slong i)
{
    dividend *f = &state->work;
    series_space *S = &f->space;
    const ring *R = &S->ring;
    equation *e = state->equations + i;
    series *tail = &state->reduced.items[i].tail, left = {0};
    dividend_unload(&left, f);
    e->rest.origin = left.origin;

    e->change.length = 0;
    for (slong t = 0; t < tail->length; t++)
        series_term(&e->change, tail->monomials[t], S);
    for (slong t = 0; t < left.length; t++) {
        slong m = left.monomials[t];
        if (dividend_find_divisor(f, m, &state->reduced) >= 0)
            series_push(&e->rest, m, vec_at(left.coefficients, t, R), S);
        else
            vec_set(series_term(&e->change, m, S), vec_at(left.coefficients, t, R), 1, R);
    }
    if (e->rest.length == left.length)
        e->change.length = 0;
    for (slong t = tail->length; t < e->change.length; t++)
        series_term(tail, e->change.monomials[t], S);
    if (e->change.length > 0)
        vec_add(tail->coefficients, tail->coefficients, e->change.coefficients, tail->length, R);
    series_clear(&left);
}

/* Returns whether anything is left for another. */
static bool run_pass(interreduction *state)
{
    bool unfinished = false;
    for (slong i = 0; i < state->reduced.count; i++) {
        equation *e = state->equations + i;
        dividend_load(&state->work, &e->rest);
        apply_changes(state, &e->quotient);
        series_index(&state->work.space, &e->quotient);
        sweep(&state->work, &e->quotient, &state->reduced);
        settle(state, i);
        unfinished = unfinished || e->rest.length > 0 || e->change.length > 0;
    }
    return unfinished && !state->work.space.overflow;
}

/* The divisors are right to N digits, so the remainder is too, relative to g. */
static void add_remainder(poly_list *remainders, interreduction *state, const poly *g)
{
    dividend *f = &state->work;
    const algebra *A = &f->space.algebra;
    poly monic = {0};
    poly_set(&monic, g, A);
    poly_make_monic(&monic, A);
    series terms = {0};
    remainder_find(&terms, f, &monic, &state->reduced);
    if (terms.length > 0)
        series_to_poly(poly_list_append(remainders), &terms,
                       -ceil_div(terms.origin, A->radii.denominator), &f->space);
    series_clear(&terms);
    poly_clear(&monic);
}

static void interreduction_clear(interreduction *state)
{
    for (slong i = 0; i < state->reduced.count; i++) {
        series_clear(&state->equations[i].rest);
        series_clear(&state->equations[i].quotient);
        series_clear(&state->equations[i].change);
    }
    flint_free(state->equations);
    divisor_list_clear(&state->reduced);
    dividend_clear(&state->work);
}

status interreduce_buchberger(ideal *out, poly_list *remainders, const ideal *in, slong precision,
                              context *ctx)
{
    const algebra *A = &in->algebra;
    const poly_list *elements = &in->elements;
    slong dimension = 0;
    status code = staircase_size(&dimension, elements, A, ctx->why);
    if (code != STATUS_OK)
        return code;

    monomial_table corners;
    monomial_table_init(&corners, A->variables);
    slong *owners = array_new(elements->count, sizeof *owners);
    bool *is_owner = array_new(elements->count, sizeof *is_owner);
    staircase_corners(&corners, owners, elements, A);
    interreduction state = {.equations = array_new(corners.count, sizeof(equation))};
    dividend_init(&state.work, A, precision, &ctx->meter);
    for (slong k = 0; k < corners.count; k++) {
        add_element(&state, elements->items + owners[k]);
        is_owner[owners[k]] = true;
    }

    while (run_pass(&state))
        continue;
    for (slong i = 0; i < elements->count; i++)
        if (!is_owner[i] && elements->items[i].length > 0)
            add_remainder(remainders, &state, elements->items + i);

    *out = (ideal){.algebra = *A, .precision = precision, .assumed = in->assumed};
    for (slong k = 0; k < corners.count; k++)
        divisor_to_poly(poly_list_append(&out->elements), state.reduced.items + k,
                        &state.work.space);
    code = dividend_status(&state.work, ctx->why);
    interreduction_clear(&state);
    flint_free(is_owner);
    flint_free(owners);
    monomial_table_clear(&corners);
    return code;
}
