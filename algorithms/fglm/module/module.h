/* A quotient by a zero-dimensional ideal, as multiplication matrices acting on row vectors. */
#pragma once

#include "algorithms/fglm/module/frame.h"
#include "algorithms/stage/call.h"

/* What is known of the basis vectors at the radii that the module is on its way to. */
typedef enum {
    BASIS_ANYWHERE,
    BASIS_IN_BALL, /* they lie in the unit ball */
    BASIS_AT_RIM,  /* that too, and they span the monomials as scaled for those radii */
} basis_place;

typedef struct saturation saturation;

/* For each ideal that the input stands for, the true quotient has a basis in which the rows are
 * right to `precision` digits. Only the variables' action is promised: any generator of the module
 * has the ideal as its annihilator, so `one` needs no error bound. */
struct module {
    frame frame;
    ring ring;
    matrix rows;
    limb *one;               /* weight 0 */
    slong precision;         /* the ring may hold more digits, which are not proved */
    slong guard;             /* digits that searches for slopes and lattices start with */
    slong surplus;           /* digits past those wanted; 0 unless a restart can bring more */
    slong working_precision; /* the digits that making it took */
    basis_place place;
    log_radii scale; /* if the basis is a staircase: the radii that its monomials are scaled for */
    saturation *search; /* owned; null, or a seeded search that found the lattice at the target */
};

/* Takes over the frame. The rows and `one` start as zero. */
void module_init(module *M, frame *F, slong rows, slong precision, const field *k, meter *cost);
/* Also safe on a zeroed struct. */
void module_clear(module *M);

/* A plain module has whole radii c_i, and stores each matrix π^c_i·T_i whole. */
void module_init_plain(module *M, const log_radii *radii, slong variables, slong dimension,
                       slong precision, const ring *like);
/* The same module, at its radii rounded up. */
void module_init_flatten(module *out, const module *M);

static inline matrix module_matrix(const module *plain, slong variable)
{
    slong size = plain->frame.dimension;
    return matrix_window(&plain->rows, variable * size, 0, size, size, &plain->ring);
}

/* D·(c_i - u_i), where u has the denominator D: the scaled valuation that an eigenvalue of the
 * stored matrix must reach to lie in the polydisc of radii u. */
static inline slong module_threshold(const module *plain, slong variable, const log_radii *u)
{
    return plain->frame.radii.numerators[variable] * u->denominator - u->numerators[variable];
}

/* The greatest threshold of a variable, or 0. */
slong module_steepest(const module *plain, const log_radii *u);

/* Divides the stored matrices by the power of π that leaves the least steepest threshold. Scaling
 * them to the radii u would cost those digits in any case. */
void module_tighten(module *plain, const log_radii *u);

/* Drops all but `digits` digits of a module that holds more. */
void module_truncate(module *M, slong digits);

/* Fails if a table of this many coefficients would take more memory than we allow. */
status module_check_size(slong rows, slong columns, slong precision, const field *k, failure *why);

/* False, with the two variables, if their matrices provably do not commute. True also if the
 * meter stops. */
bool module_commutes(slong pair[2], const module *M);

/* Row k of `out` gets π^s·f_k·one, where s brings the Gauss valuation of f_k at the module's radii
 * into [0, 1), and weights[k] gets its weight. No digit is lost. No f_k may be zero. */
status module_evaluate(matrix *out, slong *weights, const poly_list *polynomials, const module *M,
                       failure *why);

/* Appends π^shift times the vector v, read on the scaled monomials of `stairs`, to f. */
void poly_push_vector(poly *f, const limb *v, slong shift, const exponent *stairs, slong count,
                      const algebra *A, const ring *R);
/* Appends the monic element m - (the normal form v of m) to a list. */
void poly_list_push_relation(poly_list *list, const exponent *m, const limb *v,
                             const exponent *stairs, slong count, const algebra *A, const ring *R);

/* Runs a strategy of slopes or saturate, which have one type, and records its precisions. */
status module_run_stage(module *out, const module *in, const log_radii *target, stage_call *call,
                        slopes_function *run);
