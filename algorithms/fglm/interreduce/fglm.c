/* Interreduction by Algorithm 3a: the corners' normal forms are the tails of the reduced basis. */
#include "algorithms/fglm/interreduce/interreduce.h"
#include "algorithms/fglm/matrices/matrices.h"

static status reduce_spare_elements(poly_list *remainders, const module *M, const recurrence *eq,
                                    failure *why)
{
    poly_list spare = {0};
    recurrence_spare_elements(&spare, eq);
    matrix values;
    slong size = eq->frame.dimension, *weights = array_new(spare.count, sizeof *weights);
    status code = module_evaluate(&values, weights, &spare, M, why);
    for (slong k = 0; k < spare.count && code == STATUS_OK; k++) {
        const limb *value = matrix_row(&values, k, &M->ring);
        if (!vec_is_zero(value, size, &M->ring))
            poly_push_vector(poly_list_append(remainders), value, 0, eq->monomials.exponents, size,
                             &eq->basis->algebra, &M->ring);
    }
    matrix_clear(&values);
    flint_free(weights);
    poly_list_clear(&spare);
    return code;
}

status interreduce_fglm(ideal *out, poly_list *remainders, const ideal *in, slong precision,
                        context *ctx)
{
    ideal monic = {0};
    ideal_set_monic(&monic, in);
    *out = (ideal){.algebra = in->algebra, .precision = precision, .assumed = in->assumed};
    recurrence eq;
    module M = {0};
    status code = recurrence_init(&eq, &monic, ctx->why);
    if (code == STATUS_OK)
        code = matrices_run(&M, &eq, precision, ctx);
    if (code == STATUS_OK) {
        matrices_corner_relations(&out->elements, &M, &eq);
        ideal_truncate(out, precision);
        code = reduce_spare_elements(remainders, &M, &eq, ctx->why);
    }
    module_clear(&M);
    recurrence_clear(&eq);
    poly_list_clear(&monic.elements);
    return code;
}
