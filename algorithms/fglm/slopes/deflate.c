/* Complete the rows S = [1 X] by unit vectors. In that unimodular basis the variable's matrix is
 * [A Z; C D], all integral, and Z and the module's error are O(π^z). Let σ and β be the separation
 * bounds of A and D. If z > 2σ, then Y·D - A·Y = Y·C·Y - Z has a solution Y = O(π^(z-σ)) for the
 * true matrix, by contraction. The rows [1 Y] span an invariant subspace whose spectrum is disjoint
 * from the rest, so the other variables, which commute with this one, keep it too. Every matrix on
 * it is the computed one up to O(π^(z-σ)). If also z - σ > β, the rest has big eigenvalues only. */
#include "algorithms/fglm/slopes/deflate.h"

#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/separation.h"
#include "algorithms/linalg/sylvester.h"

typedef struct {
    const module *module;
    bool transposed;
    slong kept, dropped;
    slong *order; /* the pivot columns, then the others */
    matrix X;
    matrix permuted; /* the cut's matrix */
} splitting;

/* The variable's matrix, with its rows and columns in the order of the splitting. */
static void init_permuted(matrix *out, const splitting *s, slong variable)
{
    const ring *R = &s->module->ring;
    matrix T = module_matrix(s->module, variable);
    matrix_init(out, T.rows, T.rows, R);
    for (slong i = 0; i < T.rows; i++)
        for (slong j = 0; j < T.rows; j++) {
            slong row = s->order[s->transposed ? j : i], column = s->order[s->transposed ? i : j];
            vec_set(matrix_at(out, i, j, R), matrix_at(&T, row, column, R), 1, R);
        }
}

/* Adds X times the dropped rows to the kept ones, in the first `columns` columns. */
static void apply_rows(matrix *T, const matrix *X, slong columns, const ring *R)
{
    matrix kept = matrix_window(T, 0, 0, X->rows, columns, R);
    matrix dropped = matrix_window(T, X->rows, 0, X->columns, columns, R);
    matrix_addmul(&kept, X, &dropped, R);
}

/* The cut's matrix in the new basis. */
typedef struct {
    ring ring;
    matrix whole, A, Z, D;
    slong z; /* the valuation of Z, up to the digits held */
} blocks;

static void blocks_init(blocks *B, const splitting *s, slong digits)
{
    const ring *from = &s->module->ring, *R = &B->ring;
    slong size = s->kept + s->dropped;
    ring_init(&B->ring, from->field, digits, from->meter);
    matrix X;
    matrix_init_convert(&X, R, &s->X, from);
    matrix_init_convert(&B->whole, R, &s->permuted, from);
    apply_rows(&B->whole, &X, size, R);
    matrix left = matrix_window(&B->whole, 0, 0, size, s->kept, R);
    matrix right = matrix_window(&B->whole, 0, s->kept, size, s->dropped, R);
    matrix_submul(&right, &left, &X, R);
    B->A = matrix_window(&left, 0, 0, s->kept, s->kept, R);
    B->Z = matrix_window(&right, 0, 0, s->kept, s->dropped, R);
    B->D = matrix_window(&right, s->kept, 0, s->dropped, s->dropped, R);
    B->z = matrix_valuation(&B->Z, R);
    B->z = FLINT_MIN(B->z, digits);
    matrix_clear(&X);
}

static void blocks_clear(blocks *B)
{
    matrix_clear(&B->whole);
    ring_clear(&B->ring);
}

/* Newton's method on that equation, from z = `known` to `wanted`: a step takes z to 2·(z - σ). */
static bool refine(splitting *s, slong known, slong wanted, slong sigma)
{
    if (wanted <= known)
        return true;
    if (!refine(s, known, ceil_div(wanted, 2) + sigma, sigma))
        return false;
    const ring *R = &s->module->ring;
    blocks B;
    blocks_init(&B, s, wanted);
    bool found = B.z > 2 * sigma;
    if (found && B.z < wanted) {
        matrix Y;
        matrix_init(&Y, s->kept, s->dropped, R);
        matrix_convert(&B.Z, &B.ring, &B.Z, &B.ring, -B.z);
        found = matrix_solve_sylvester(&B.Z, &B.A, &B.D, sigma, wanted - B.z, &B.ring);
        matrix_convert(&Y, R, &B.Z, &B.ring, B.z - sigma);
        matrix_sub(&s->X, &s->X, &Y, R);
        matrix_clear(&Y);
    }
    blocks_clear(&B);
    return found;
}

static bool sharpen(splitting *s, const cut *c)
{
    blocks B;
    blocks_init(&B, s, c->ring.precision);
    separation gap;
    bool converges = B.z > 0 && separation_bound(&gap, &B.A, &B.D, c->bound, &B.ring) &&
                     B.z > 2 * gap.blocks + 1;
    blocks_clear(&B);
    return converges && refine(s, B.z, s->module->precision, gap.blocks);
}

/* Returns z, and the proved digits in *proved. */
static slong prove(slong *proved, const splitting *s, slope bound)
{
    blocks B;
    blocks_init(&B, s, s->module->ring.precision);
    slong z = FLINT_MIN(B.z, s->module->precision);
    separation gap;
    bool separated = z > 0 && separation_bound(&gap, &B.A, &B.D, bound, &B.ring);
    *proved = separated && z > 2 * gap.blocks && z > gap.blocks + gap.disc ? z - gap.blocks : 0;
    blocks_clear(&B);
    return z;
}

static void restrict_matrices(module *out, const splitting *s)
{
    const ring *R = &s->module->ring;
    for (slong i = 0; i < out->frame.variables; i++) {
        matrix T, flipped = {0}, target = module_matrix(out, i);
        init_permuted(&T, s, i);
        apply_rows(&T, &s->X, s->kept, R);
        matrix A = matrix_window(&T, 0, 0, s->kept, s->kept, R);
        if (s->transposed)
            matrix_init_transpose(&flipped, &A, R);
        matrix_convert(&target, &out->ring, s->transposed ? &flipped : &A, R, 0);
        matrix_clear(&flipped);
        matrix_clear(&T);
    }
}

/* The transposed rows are the map onto the quotient. The scale of a generator does not matter. */
static void restrict_one(module *out, const splitting *s, const cut *c)
{
    const ring *R = s->transposed ? &s->module->ring : &c->ring;
    const limb *old = s->transposed ? s->module->one : c->one;
    limb *one = vec_new(s->kept + s->dropped + 1, R), *dropped = vec_at(one, s->kept, R);
    limb *share = vec_at(dropped, s->dropped, R);
    for (slong i = 0; i < s->kept + s->dropped; i++)
        vec_set(vec_at(one, i, R), vec_at(old, s->order[i], R), 1, R);
    for (slong i = 0; i < s->kept && s->transposed; i++) {
        vec_dot(share, dropped, matrix_row(&s->X, i, R), 1, s->dropped, R);
        vec_add(vec_at(one, i, R), vec_at(one, i, R), share, 1, R);
    }
    slong content = vec_valuation(one, s->kept, R);
    vec_convert(out->one, &out->ring, one, R, s->kept, -FLINT_MIN(content, R->precision));
    flint_free(one);
}

static void complete_order(slong *order, slong kept, slong size)
{
    bool *is_pivot = array_new(size, sizeof *is_pivot);
    for (slong i = 0; i < kept; i++)
        is_pivot[order[i]] = true;
    for (slong column = 0; column < size; column++)
        if (!is_pivot[column])
            order[kept++] = column;
    flint_free(is_pivot);
}

slong deflate(module *out, cut *c, bool transposed)
{
    const module *M = c->module;
    slong size = M->frame.dimension, z = 0, proved = 0;
    splitting s = {M, transposed, c->small_count, c->big_count,
                   .order = array_new(size, sizeof(slong))};
    if (matrix_reduce_rows(&c->rows, s.order, &c->ring)) {
        complete_order(s.order, s.kept, size);
        matrix X;
        matrix_init_columns(&X, &c->rows, s.order + s.kept, s.dropped, &c->ring);
        matrix_init_convert(&s.X, &M->ring, &X, &c->ring);
        matrix_clear(&X);
        init_permuted(&s.permuted, &s, c->variable);
        if (!c->is_rough || sharpen(&s, c))
            z = prove(&proved, &s, c->bound);
        matrix_clear(&s.permuted);
    }
    if (proved > 0) {
        module_init_plain(out, &M->frame.radii, M->frame.variables, s.kept, M->ring.precision,
                          &M->ring);
        out->precision = proved;
        out->guard = M->guard;
        out->place = transposed ? M->place : BASIS_ANYWHERE;
        restrict_matrices(out, &s);
        restrict_one(out, &s, c);
    }
    matrix_clear(&s.X);
    flint_free(s.order);
    return z;
}
