#include "algorithms/points/lifted.h"

#include "algorithms/fglm/matrices/presentation.h"
#include "algorithms/groebner/newton/refine.h"
#include "algorithms/groebner/newton/scaled.h"
#include "algorithms/groebner/newton/split.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/points/branches.h"
#include "algorithms/points/shape.h"

typedef struct {
    searcher *all;
    const algebra *algebra;
    slong dimension, first_digits;
    ring mod_pi;
    ideal scaled;
} lifter;

/* Some of the residue classes, without maps. */
static void init_classes(piece *P, slong size, slong digits, const lifter *L)
{
    piece_init(P, size, L->algebra, digits, L->mod_pi.meter);
    for (slong i = 0; i < P->variables && size < L->dimension; i++)
        piece_note_split(P, i, P->coordinates[i].radius);
}

/* A field: the valuation of a coordinate is that of its polynomial. */
static void search_unramified(const monogenic *Q, const ring *R, const lifter *L)
{
    piece P;
    slong degree = monogenic_degree(Q);
    init_classes(&P, degree, R->precision, L);
    P.irrational = degree > 1;
    piece_drop_maps(&P);
    limb *value = vec_new(degree + 1, R);
    for (slong i = 0; i < P.variables; i++) {
        coordinate *x = P.coordinates + i;
        monogenic_coordinate(value, Q, i, R);
        monic_divide(value, degree + 1, monogenic_modulus(Q, R), degree, R);
        slong valuation = degree > 1 ? vec_valuation(value, degree, R) : R->precision;
        if (degree == 1)
            ring_get_scalar(&x->centre, value, x->scale, R);
        x->on_sphere = valuation < R->precision;
        x->radius = slope_whole(x->scale + FLINT_MIN(valuation, R->precision));
    }
    search_piece(L->all, &P);
    flint_free(value);
    piece_clear(&P);
}

static status search_simple(monogenic_list *simple, const lifter *L)
{
    const slong *radii = L->algebra->radii.numerators;
    slong wanted = L->all->out->asked, digits = 2;
    for (slong i = 0; i < L->algebra->variables; i++)
        wanted = FLINT_MAX(wanted, 1 - radii[i]);
    for (slong i = 0; i < L->algebra->variables; i++)
        digits = FLINT_MAX(digits, wanted + radii[i]);
    ring R;
    ring_init(&R, L->mod_pi.field, digits, L->mod_pi.meter);
    status code = simple->count > 0 ? monogenic_refine_all(simple, &L->scaled, &R) : STATUS_OK;
    for (slong k = 0; k < simple->count && code == STATUS_OK; k++)
        search_unramified(simple->items + k, &R, L);
    ring_clear(&R);
    return code;
}

/* A factor with multiple zeros modulo π: one of these. */
typedef struct {
    const monogenic *monogenic;
    bool irrational;
    cluster_factor *cluster;
} thick_factor;

static status search_lifted_monogenic(const monogenic *mod_pi, bool irrational, const ring *R,
                                      const lifter *L)
{
    monogenic Q = {.form = mod_pi->form};
    slong degree = monogenic_degree(mod_pi);
    matrix_init_convert(&Q.unknowns, &L->mod_pi, &mod_pi->unknowns, &L->mod_pi);
    status code = module_check_size(Q.unknowns.rows * degree, degree, R->precision, R->field,
                                    L->all->ctx->why);
    code = code ? code : monogenic_refine_all(&(monogenic_list){&Q, 1, 1}, &L->scaled, R);
    if (code == STATUS_OK) {
        piece P;
        init_classes(&P, degree, R->precision, L);
        P.irrational = irrational;
        branches_search(L->all, &P, &Q);
        piece_clear(&P);
    }
    matrix_clear(&Q.unknowns);
    return code;
}

static status search_lifted_cluster(cluster_factor *C, const ring *R, const lifter *L)
{
    status code = clusters_lift(C, 1, &L->scaled, R, L->all->ctx);
    if (code == STATUS_OK) {
        piece P;
        init_classes(&P, C->lifted.frame.dimension, R->precision, L);
        piece_set_maps(&P, &C->lifted);
        search_piece(L->all, &P);
        piece_clear(&P);
    }
    module_clear(&C->lifted);
    return code;
}

/* With more digits each time, until none is missing. */
static status search_thick(thick_factor F, const lifter *L)
{
    recorder *out = L->all->out;
    const locus before = *out->set;
    for (slong digits = L->first_digits;; digits = record_next_digits(out, digits)) {
        record_forget_since(out, before.ball_count, before.row_count);
        ring R;
        ring_init(&R, L->mod_pi.field, digits, L->mod_pi.meter);
        status code = F.monogenic ? search_lifted_monogenic(F.monogenic, F.irrational, &R, L)
                                  : search_lifted_cluster(F.cluster, &R, L);
        ring_clear(&R);
        code = stage_status(L->all->ctx, code);
        if (code != STATUS_OK || out->shortfall == 0)
            return code;
        if (digits == LIMIT_PRECISION)
            return STATUS_PAST_LIMIT;
    }
}

/* Initialises the factor of Q at a divisor g of its modulus. */
static void init_factor(monogenic *out, const monogenic *Q, const local_factor *g, const ring *R)
{
    slong degree = monogenic_degree(Q);
    limb *value = vec_new(degree, R);
    out->form = Q->form;
    matrix_init(&out->unknowns, Q->unknowns.rows, g->degree, R);
    for (slong i = 0; i < Q->unknowns.rows; i++) {
        vec_set(value, matrix_row(&Q->unknowns, i, R), degree, R);
        monic_divide(value, degree, g->factor, g->degree, R);
        vec_set(matrix_row(&out->unknowns, i, R), i == Q->form.pivot ? g->factor : value, g->degree,
                R);
    }
    flint_free(value);
}

/* Leaves the simple factors in a list, to be lifted together. */
static status search_monogenic(monogenic_list *simple, const monogenic *Q, const lifter *L)
{
    const ring *k = &L->mod_pi;
    factor_list factors;
    shape_factors(&factors, Q, k);
    piece rest;
    init_classes(&rest, monogenic_degree(Q), 1, L);
    status code = STATUS_OK;
    for (const local_factor *g = factors.items; g < factors.items + factors.count && !code; g++) {
        monogenic part;
        init_factor(&part, Q, g, k);
        rest.size -= g->degree;
        if (g->irreducible) {
            monogenic_list_push(simple, &part);
        } else {
            code = search_thick((thick_factor){.monogenic = &part, .irrational = !g->linear}, L);
            matrix_clear(&part.unknowns);
        }
    }
    record_rim(L->all->out, &rest, rest.size);
    piece_clear(&rest);
    factor_list_clear(&factors);
    return stage_status(L->all->ctx, code);
}

static status search_factors(const factors *F, const lifter *L)
{
    monogenic_list simple = {0};
    status code = STATUS_OK;
    for (slong k = 0; k < F->monogenics.count && code == STATUS_OK; k++)
        code = search_monogenic(&simple, F->monogenics.items + k, L);
    code = code ? code : search_simple(&simple, L);
    for (slong k = 0; k < F->cluster_count && code == STATUS_OK; k++)
        code = search_thick((thick_factor){.cluster = F->clusters + k}, L);
    monogenic_list_clear(&simple);
    if (code != STATUS_OK)
        record_restart(L->all->out);
    return code;
}

static status split_basis(factors *out, const ideal *basis, const lifter *L)
{
    if (shape_fits(basis, L->dimension)) {
        monogenic Q;
        shape_read(&Q, basis, &L->mod_pi);
        monogenic_list_push(&out->monogenics, &Q);
        return STATUS_OK;
    }
    module M = {0};
    status code = presentation_module(&M, basis, 1, L->all->ctx);
    code = code ? code : split_quotient(out, &M);
    module_clear(&M);
    return code;
}

status lifted_search(searcher *all, const ideal *basis, slong dimension)
{
    const algebra *A = &basis->algebra;
    if (all->exact->count != A->variables || A->radii.denominator > 1 ||
        !fmpz_abs_fits_ui(A->field->p))
        return STATUS_DECLINED;
    lifter L = {all, A, dimension, .first_digits = search_precision(A->field)};
    field residues;
    field_init(&residues, FIELD_LAURENT, A->field->p);
    ring_init(&L.mod_pi, A->field, 1, &all->ctx->meter);
    scaled_init(&L.scaled, all->exact);
    factors F = {0};
    status code = split_basis(&F, basis, &L);
    code = code ? code : search_factors(&F, &L);
    if (code == STATUS_CHECK_FAILED && F.monogenics.count + F.cluster_count > 0 &&
        scaled_uncover(&L.scaled, &residues, &all->ctx->meter) > 0)
        code = search_factors(&F, &L);
    factors_clear(&F);
    poly_list_clear(&L.scaled.elements);
    ring_clear(&L.mod_pi);
    field_clear(&residues);
    return stage_status(all->ctx, code == STATUS_OK ? code : STATUS_DECLINED);
}
