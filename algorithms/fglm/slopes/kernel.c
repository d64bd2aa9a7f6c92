/* Algorithm 1: the big eigenspace is the kernel of the big factor at the matrix. That kernel is
 * held as its equations, which are independent columns of the evaluated factor. */
#include "algorithms/fglm/slopes/slopes.h"
#include "algorithms/linalg/charpoly.h"
#include "algorithms/linalg/echelon.h"
#include "algorithms/linalg/gauss.h"

static bool find_equations(cut *c)
{
    const ring *R = &c->ring;
    matrix stored = module_matrix(c->module, c->variable), lifted, value, columns;
    matrix_init_convert(&lifted, R, &stored, &c->module->ring);
    matrix_init_evaluate(&value, c->big, c->big_count, &lifted, R);
    matrix_init_transpose(&columns, &value, R);
    matrix_clear(&lifted);
    matrix_clear(&value);
    slong content = matrix_valuation(&columns, R);
    matrix_convert(&columns, R, &columns, R, -FLINT_MIN(content, R->precision));
    slong *chosen = array_new(c->small_count, sizeof *chosen);
    bool found = matrix_select_rows(chosen, c->small_count, &columns, R);
    if (found)
        matrix_init_rows(&c->rows, &columns, chosen, c->small_count, R);
    flint_free(chosen);
    matrix_clear(&columns);
    return found;
}

status slopes_kernel(module *out, const module *in, const log_radii *target, context *ctx)
{
    const cut_method method = {find_equations, .transposed = true};
    return slopes_remove(out, in, target, &method, ctx);
}
