#include "algorithms/points/branches.h"

#include "algorithms/linalg/gauss.h"
#include "algorithms/points/shape.h"

/* The form is c + π^level·z, for some c, where z is a root of g. */
typedef struct {
    slong degree, level;
    limb *g;
    matrix coordinates; /* polynomials in z */
    slong g_digits, coordinate_digits;
    slong parted; /* the level of the last split, or -1 */
    bool irrational;
} branch;

typedef struct {
    searcher *all;
    const piece *whole;
    const linear_form *form;
} tree;

/* The error of g reaches a remainder only through the coefficients from `first` on. */
static slong remainder_digits(const branch *B, slong variable, slong first, const ring *R)
{
    slong length = B->coordinates.columns - first;
    slong high = vec_valuation(matrix_at(&B->coordinates, variable, first, R), length, R);
    return FLINT_MIN(B->coordinate_digits, B->g_digits + FLINT_MIN(high, R->precision));
}

static void search_leaf(const branch *B, const tree *T)
{
    const ring *R = &T->whole->ring;
    piece P;
    piece_init_subset(&P, T->whole, B->degree, R->precision);
    P.irrational |= B->irrational;
    shape_set_maps(&P, &B->coordinates, B->g);
    for (slong i = 0; i < P.variables; i++) {
        P.coordinates[i].digits = remainder_digits(B, i, 1, R);
        if (B->parted >= 0 && T->form->coefficients[i] != 0)
            piece_note_split(&P, i, slope_whole(P.coordinates[i].scale + B->parted));
    }
    search_piece(T->all, &P);
    piece_clear(&P);
}

/* Initialises `out` with z moved to the digits that all roots share, and divided by the least slope
 * that is left. False, with nothing to clear, if that is not proved, or not whole. */
static bool zoom(branch *out, const branch *B, const ring *R)
{
    slong m = B->degree;
    *out = *B;
    out->g = vec_new(m + 2, R);
    limb *shared = vec_at(out->g, m + 1, R);
    vec_set(out->g, B->g, m + 1, R);
    polygon_recentre(shared, out->g, m, B->g_digits, R);
    polygon N;
    polygon_init(&N, out->g, m, B->g_digits, R);
    slong s = N.sides[0].valuation.numerator;
    bool zooms = N.proved > 0 && N.sides[0].valuation.denominator == 1 && s * m < B->g_digits;
    polygon_clear(&N);
    if (!zooms) {
        flint_free(out->g);
        return false;
    }
    for (slong j = 0; j < m; j++)
        vec_shift(vec_at(out->g, j, R), vec_at(out->g, j, R), 1, -s * (m - j), R);
    out->g_digits -= s * m;
    out->level += s;
    matrix *H = &out->coordinates;
    matrix_init_convert(H, R, &B->coordinates, R);
    for (slong i = 0; i < H->rows; i++) {
        taylor_shift(matrix_row(H, i, R), matrix_row(H, i, R), H->columns - 1, shared, R);
        for (slong j = 1; j < H->columns; j++)
            vec_shift(matrix_at(H, i, j, R), matrix_at(H, i, j, R), 1, s * j, R);
    }
    return true;
}

static void search_branch(const branch *B, const tree *T);

static void search_factor(const branch *B, const local_factor *f, const tree *T)
{
    const ring *R = &T->whole->ring;
    branch part = {f->degree,
                   B->level,
                   f->factor,
                   .g_digits = B->g_digits,
                   .coordinate_digits = B->coordinate_digits,
                   .parted = B->level,
                   .irrational = !f->linear};
    matrix divided;
    matrix_init_convert(&divided, R, &B->coordinates, R);
    for (slong i = 0; i < divided.rows; i++) {
        part.coordinate_digits =
            FLINT_MIN(part.coordinate_digits, remainder_digits(B, i, f->degree, R));
        monic_divide(matrix_row(&divided, i, R), divided.columns, f->factor, f->degree, R);
    }
    part.coordinates = matrix_window(&divided, 0, 0, divided.rows, f->degree, R);
    search_branch(&part, T);
    matrix_clear(&divided);
}

static void search_branch(const branch *B, const tree *T)
{
    const ring *R = &T->whole->ring;
    branch zoomed;
    factor_list factors = {0};
    if (B->degree > 1 && !B->irrational && zoom(&zoomed, B, R)) {
        factor_list_init(&factors, zoomed.g, B->degree, R);
        for (slong k = 0; k < factors.count && factors.count > 1 && !R->meter->stop; k++)
            search_factor(&zoomed, factors.items + k, T);
        flint_free(zoomed.g);
        matrix_clear(&zoomed.coordinates);
    }
    if (factors.count <= 1 && !R->meter->stop)
        search_leaf(B, T);
    factor_list_clear(&factors);
}

void branches_search(searcher *all, const piece *whole, const monogenic *Q)
{
    const ring *R = &whole->ring;
    slong m = monogenic_degree(Q);
    branch root = {m,
                   0,
                   vec_new(m + 1, R),
                   .g_digits = R->precision,
                   .coordinate_digits = R->precision,
                   .parted = -1,
                   .irrational = whole->irrational};
    vec_set(root.g, monogenic_modulus(Q, R), m, R);
    ring_set_power(vec_at(root.g, m, R), 0, R);
    shape_init_coordinates(&root.coordinates, Q, R);
    search_branch(&root, &(tree){all, whole, &Q->form});
    matrix_clear(&root.coordinates);
    flint_free(root.g);
}
