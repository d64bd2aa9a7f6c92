#include "algorithms/commands/extension/eisenstein.h"

#include "algorithms/fglm/lift/lift.h"
#include "algorithms/fglm/matrices/presentation.h"
#include "algorithms/groebner/inspect.h"
#include "algorithms/groebner/newton/reduction.h"
#include "algorithms/plan/survey.h"
#include "algorithms/poly/staircase.h"

/* A named strategy is to run on the problem as it stands, and so is a basis in plain sight. */
static bool applies(const descent *d, const job *J)
{
    survey facts = survey_of(J);
    algebra view;
    return field_ramification(&d->input->field) > 1 && d->copies > 1 && !d->input->is_basis &&
           d->target.radii.denominator == 1 && facts.count == facts.variables &&
           fmpz_abs_fits_ui(d->input->field.p) && !d->options.form.integral && !J->keep_border &&
           !J->ctx.chosen[STAGE_BASIS] && !job_names_later_stage(J) &&
           !(inspect_coprime_leads(&view, &d->flat->ideal, &J->target, J->ctx.order) &&
             !view.radii.infinite && view.order == J->ctx.order);
}

static status quotient_mod_generator(module *out, const ideal *unit, const field *mod_pi,
                                     context *ctx)
{
    ideal cut = {.algebra = unit->algebra, .precision = PRECISION_EXACT};
    slong n = --cut.algebra.variables;
    for (const poly *f = unit->elements.items; f < unit->elements.items + unit->elements.count - 1;
         f++) {
        poly *g = f->length > 0 ? poly_list_append(&cut.elements) : NULL;
        for (slong t = 0; t < f->length; t++)
            if (poly_monomial(f, t, &unit->algebra)[n] == 0)
                poly_push(g, f->coefficients + t, poly_monomial(f, t, &unit->algebra),
                          &cut.algebra);
    }
    status code = reduction_quotient(out, &cut, mod_pi, ctx);
    poly_list_clear(&cut.elements);
    return code;
}

/* Appends each monomial of the staircase modulo a times each power of a, and then the corners. */
static status list_monomials(poly_list *out, const module *mod_a, const algebra *F, slong e,
                             failure *why)
{
    multiplier times;
    multiplier_init(&times, &mod_a->rows, &mod_a->frame, &mod_a->ring);
    ideal basis;
    lift_annihilator(&basis, mod_a, &times, mod_a->one, order_without_block(F->order));
    multiplier_clear(&times);
    slong n = basis.algebra.variables;
    monomial_table tables[2];
    monomial_table_init(tables, n);
    monomial_table_init(tables + 1, n);
    staircase_corners(tables + 1, NULL, &basis.elements, &basis.algebra);
    status code = staircase_list(tables, tables + 1, why);
    for (int k = 0; k < 2; k++) {
        for (slong i = 0; i < tables[k].count && code == STATUS_OK; i++) {
            exponent m[LIMIT_VARIABLES];
            monomial_set(m, monomial_table_at(tables + k, i), n);
            for (m[n] = 0; m[n] < (k == 0 ? e : 1); m[n]++)
                poly_push(poly_list_append(out), &(scalar){1, 1}, m, F);
        }
        monomial_table_clear(tables + k);
    }
    poly_list_clear(&basis.elements);
    return code;
}

/* Replaces the elements by the relations between these monomials, of which the first are a basis of
 * the module. */
static status relate(ideal *basis, const poly_list *monomials, const module *M, context *ctx)
{
    const algebra *F = &basis->algebra;
    const ring *R = &M->ring;
    slong size = M->frame.dimension, corners = monomials->count - size;
    if (monomials->count == 0)
        return STATUS_DECLINED;
    slong *weights = array_new(monomials->count, sizeof *weights);
    exponent *stairs = array_new(size * F->variables, sizeof *stairs);
    matrix vectors;
    status code = module_evaluate(&vectors, weights, monomials, M, ctx->why);
    if (code == STATUS_OK) {
        lift_system system = {R, matrix_window(&vectors, 0, 0, size, size, R),
                              matrix_window(&vectors, size, 0, corners, size, R)};
        stage_size shape = {.ring = R, .dimension = size, .corners = corners};
        stage_choose(ctx, STAGE_LIFT, shape)->run.lift(&system);
        for (slong a = 0; a < size; a++)
            monomial_set(stairs + a * F->variables, monomials->items[a].exponents, F->variables);
        poly_list_clear(&basis->elements);
        for (slong c = 0; c < corners; c++)
            poly_list_push_relation(&basis->elements, monomials->items[size + c].exponents,
                                    matrix_row(&system.corners, c, R), stairs, size, F, R);
    }
    matrix_clear(&vectors);
    flint_free(stairs);
    flint_free(weights);
    return code;
}

/* A lead that is a multiple of a hides a larger term over the extension. */
static status move_staircase(ideal *basis, const module *mod_a, slong e, context *ctx)
{
    slong n = basis->algebra.variables - 1, hiding = 0;
    for (slong i = 0; i < basis->elements.count; i++)
        hiding += basis->elements.items[i].exponents[n] % e != 0;
    if (hiding == 0)
        return STATUS_OK;
    poly_list monomials = {0};
    module M = {0};
    status code = list_monomials(&monomials, mod_a, &basis->algebra, e, ctx->why);
    code = stage_status(ctx, code);
    code = code ? code : presentation_module(&M, basis, basis->precision, ctx);
    code = code ? code : relate(basis, &monomials, &M, ctx);
    module_clear(&M);
    poly_list_clear(&monomials);
    return code;
}

static void scale_back(ideal *basis, const descent *d)
{
    const algebra F = flat_algebra(&d->target);
    poly_list kept = {0};
    for (poly *f = basis->elements.items; f < basis->elements.items + basis->elements.count; f++) {
        exponent lead[LIMIT_VARIABLES];
        monomial_set(lead, f->exponents, F.variables);
        if (lead[F.variables - 1] > 0)
            continue;
        flat_rescale(f, -algebra_weight(&d->target, lead), d->target.radii.numerators, 1, &F);
        flat_put_first(f, lead, &F);
        *poly_list_append(&kept) = *f;
        *f = (poly){0};
    }
    poly_list_clear(&basis->elements);
    basis->elements = kept;
    basis->algebra.radii = F.radii;
}

static status solve_at_radii_zero(solution *out, problem *unit, const module *mod_a,
                                  const descent *d, context *ctx)
{
    slong e = field_ramification(&d->input->field);
    solve_options options = d->options;
    options.radii = NULL;
    options.precision = unit->ideal.precision;
    ideal_truncate(&unit->ideal, unit->ideal.precision);
    status code = descent_solve(out, unit, &options, ctx->why);
    if (code == STATUS_OK && (out->dimension != e * mod_a->frame.dimension ||
                              out->basis->ideal.precision < options.precision))
        return STATUS_DECLINED;
    code = code ? code : move_staircase(&out->basis->ideal, mod_a, e, ctx);
    if (code == STATUS_OK)
        scale_back(&out->basis->ideal, d);
    return code;
}

status eisenstein_solve(solution *out, slong *proved, const descent *d, failure *why)
{
    job J = job_new(d->flat, &d->options, why);
    if (!applies(d, &J) || job_check(&J) != STATUS_OK)
        return STATUS_DECLINED;
    J.ctx.watch = (stage_watch){0};
    stage_report_ticks(&J.ctx);
    problem *unit = problem_copy(d->flat);
    ideal *I = &unit->ideal;
    poly_list generators = {.count = I->elements.count - 1, .items = I->elements.items};
    slong digits = flat_scale_to_unit(&generators, &d->input->ideal, &d->target.radii, d->wanted);
    I->precision = ceil_div(digits, field_ramification(&d->input->field));
    I->algebra.radii = LOG_RADII_ZERO;
    field mod_pi;
    field_init(&mod_pi, FIELD_LAURENT, unit->field.p);
    module mod_a = {0};
    bool is_sharp = digits == d->wanted || !d->input->extra_digits;
    status code =
        digits > 0 && is_sharp && quotient_mod_generator(&mod_a, I, &mod_pi, &J.ctx) == STATUS_OK
            ? solve_at_radii_zero(out, unit, &mod_a, d, &J.ctx)
            : STATUS_DECLINED;
    code = stage_status(&J.ctx, code);
    if (code == STATUS_OK) {
        *proved = out->dimension == 0 ? d->wanted : digits;
        out->operations += J.ctx.meter.operations;
        out->digit_operations += J.ctx.meter.digit_operations;
    } else {
        solution_clear(out);
    }
    module_clear(&mod_a);
    field_clear(&mod_pi);
    problem_free(unit);
    return code == STATUS_CANCELLED ? failure_set(why, code, "cancelled") : code;
}
