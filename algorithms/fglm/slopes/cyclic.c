/* The big factor applied to 1 generates a submodule that is isomorphic to the quotient. Spanning it
 * takes products of vectors by the matrices, and no kernel. */
#include "algorithms/fglm/slopes/slopes.h"
#include "algorithms/linalg/echelon.h"
#include "algorithms/linalg/gauss.h"

static void apply_big_factor(cut *c, multiplier *times)
{
    const ring *R = &c->ring;
    slong size = c->module->frame.dimension;
    limb *one = vec_new(size, R), *product = vec_new(size, R);
    vec_convert(one, R, c->module->one, &c->module->ring, size, 0);
    c->one = vec_new(size, R);
    for (slong j = c->big_count; j >= 0 && !meter_tick(R->meter, 0, 0, 0); j--) {
        multiplier_apply(product, times, c->one, 0, c->variable);
        vec_addmul(product, one, size, vec_at(c->big, j, R), R);
        vec_set(c->one, product, size, R);
    }
    flint_free(one);
    flint_free(product);
}

/* The matrices are integral, so products of a settled row cannot beat the rows before it: taking
 * the least valuation each time finds the best conditioned basis, and never a rounding error. */
static bool span_submodule(cut *c, multiplier *times)
{
    const ring *R = &c->ring;
    const frame *F = &c->module->frame;
    echelon E;
    echelon_init(&E, F->dimension, 1, R);
    echelon_add(&E, c->one, 0, R->precision);
    limb *product = vec_new(F->dimension, R);
    while (echelon_step(&E) && E.rank < c->small_count)
        for (slong i = 0; i < F->variables; i++) {
            multiplier_apply(product, times, matrix_row(&E.rows, E.rank - 1, R), 0, i);
            echelon_sift(product, &E);
            echelon_add(&E, product, E.info[E.rank - 1].gauge, R->precision);
        }
    bool found = E.rank == c->small_count;
    matrix settled = echelon_settled(&E);
    matrix_init_convert(&c->rows, R, &settled, R);
    flint_free(product);
    echelon_clear(&E);
    return found;
}

static bool find_submodule(cut *c)
{
    matrix lifted;
    matrix_init_convert(&lifted, &c->ring, &c->module->rows, &c->module->ring);
    multiplier times;
    multiplier_init(&times, &lifted, &c->module->frame, &c->ring);
    matrix_clear(&lifted);
    apply_big_factor(c, &times);
    bool found = span_submodule(c, &times);
    multiplier_clear(&times);
    return found;
}

status slopes_cyclic(module *out, const module *in, const log_radii *target, context *ctx)
{
    const cut_method method = {find_submodule, .amplifies_errors = true};
    return slopes_remove(out, in, target, &method, ctx);
}
