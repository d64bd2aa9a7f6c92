#include "algorithms/fglm/module/project.h"

#include "algorithms/linalg/echelon.h"
#include "algorithms/linalg/gauss.h"

/* The lattice that 1 generates, less the rows that vanish to the precision. */
static void find_lattice(echelon *E, const module *plain, const bool *kept)
{
    const ring *R = &plain->ring;
    slong size = plain->frame.dimension;
    echelon_init(E, size, 1, R);
    echelon_add(E, plain->one, 0, plain->precision);
    multiplier times;
    multiplier_init(&times, &plain->rows, &plain->frame, R);
    limb *image = vec_new(size, R);
    for (slong since = 0; since < E->added && !R->meter->stop;) {
        echelon_reduce(E);
        slong added = E->added;
        for (slong k = 0; k < E->rank; k++)
            for (slong i = 0; i < plain->frame.variables && E->info[k].origin >= since; i++)
                if (kept[i]) {
                    multiplier_apply(image, &times, matrix_row(&E->rows, k, R), 0, i);
                    echelon_add(E, image, E->info[k].gauge, plain->precision - E->info[k].gauge);
                }
        since = added;
    }
    flint_free(image);
    multiplier_clear(&times);
}

/* Sets out to a·b on the given columns. */
static void multiply_on_columns(matrix *out, const matrix *a, const matrix *b, const slong *columns,
                                const ring *R)
{
    matrix chosen;
    matrix_init_columns(&chosen, b, columns, out->columns, R);
    matrix_mul(out, a, &chosen, R);
    matrix_clear(&chosen);
}

/* A proper subspace is known to as many digits less as its lattice is wide. */
void module_project(module *out, const module *M, const bool *kept)
{
    module plain;
    module_init_flatten(&plain, M);
    const ring *R = &plain.ring;
    echelon E;
    find_lattice(&E, &plain, kept);
    matrix basis = echelon_settled(&E);
    slong *pivots = array_new(E.rank, sizeof *pivots), variables = 0;
    matrix_reduce_rows(&basis, pivots, R);
    log_radii radii = LOG_RADII_ZERO;
    for (slong i = 0; i < plain.frame.variables; i++)
        if (kept[i])
            radii.numerators[variables++] = plain.frame.radii.numerators[i];
    module_init_plain(out, &radii, variables, E.rank, R->precision, R);
    slong width = E.rank > 0 ? E.info[E.rank - 1].gauge : 0;
    out->precision = plain.precision - (E.rank < plain.frame.dimension ? width : 0);
    out->guard = width + 2;
    for (slong k = 0; k < E.rank; k++)
        vec_set(vec_at(out->one, k, R), vec_at(plain.one, pivots[k], R), 1, R);
    for (slong i = 0, next = 0; i < plain.frame.variables; i++)
        if (kept[i]) {
            matrix whole = module_matrix(&plain, i), part = module_matrix(out, next++);
            multiply_on_columns(&part, &basis, &whole, pivots, R);
        }
    flint_free(pivots);
    echelon_clear(&E);
    module_clear(&plain);
}
