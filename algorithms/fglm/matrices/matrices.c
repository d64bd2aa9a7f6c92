#include "algorithms/fglm/matrices/matrices.h"

#include "algorithms/fglm/matrices/approximation.h"
#include "algorithms/stage/call.h"

void module_init_on_staircase(module *M, const recurrence *eq)
{
    const frame *F = &eq->frame;
    frame copy;
    frame_init_copy(&copy, F);
    module_init(M, &copy, eq->node_count, eq->precision, eq->ring.field, eq->ring.meter);
    M->scale = F->radii;
    if (F->dimension > 0)
        ring_set_power(M->one, 0, &M->ring);
}

status matrices_run(module *out, recurrence *eq, slong precision, context *ctx)
{
    status code = recurrence_load(eq, precision, ctx);
    if (code != STATUS_OK)
        return code;
    module_init_on_staircase(out, eq);
    stage_size size = {
        .ring = &eq->ring, .dimension = eq->frame.dimension, .acyclic = recurrence_is_acyclic(eq)};
    stage_call call = stage_call_new(ctx, stage_choose(ctx, STAGE_MATRICES, size), precision);
    do {
        stage_call_begin(&call);
        call.strategy->run.matrices(&out->rows, eq);
    } while (stage_call_end(&call));
    ctx->records[STAGE_MATRICES].precision_out = precision;
    return ctx->meter.stop;
}

status matrices_mod_pi(module *out, const recurrence *eq)
{
    module_init_on_staircase(out, eq);
    approximation_sweep(&(approximation){eq, &eq->ring, 1, eq->constants, out->rows}, 0);
    return eq->ring.meter->stop;
}

static void push_relation(poly_list *out, slong index, const module *M, const recurrence *eq)
{
    poly_list_push_relation(out, recurrence_node_monomial(eq, index),
                            matrix_row(&M->rows, index, &M->ring), eq->monomials.exponents,
                            eq->frame.dimension, &eq->basis->algebra, &M->ring);
}

void matrices_corner_relations(poly_list *out, const module *M, const recurrence *eq)
{
    for (slong c = 0; c < eq->corner_count; c++)
        push_relation(out, eq->corners[c], M, eq);
}

void matrices_border_relations(poly_list *out, const module *M, const recurrence *eq)
{
    bool *on_border = array_new(eq->node_count, sizeof *on_border);
    for (slong i = 0; i < eq->frame.variables; i++)
        for (slong t = 0; t < eq->frame.actions[i].dense_count; t++)
            on_border[eq->frame.actions[i].dense_rows[t]] = true;
    for (slong k = 0; k < eq->node_count; k++)
        if (on_border[k])
            push_relation(out, k, M, eq);
    flint_free(on_border);
}
