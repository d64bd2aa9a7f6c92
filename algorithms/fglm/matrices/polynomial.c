/* Multiplication matrices of a polynomial basis. Normal forms need not be integral, so each row is
 * a floating-point vector with a proved bound on its error. */
#include "algorithms/fglm/matrices/matrices.h"
#include "algorithms/stage/call.h"

/* The true row is π^-pole·(stored row) + O(π^error), and has valuation -pole or more. */
typedef struct {
    slong pole, error;
} row_bounds;

typedef struct {
    const recurrence *equations;
    algebra scaled; /* monomials are scaled as at these whole radii */
    ring ring;
    matrix rows;
    panel *packed;
    row_bounds *bounds;

    /* The sum being formed: Σ π^-pole·coefficients[t]·(row sources[t]), each coefficient within
     * O(π^coefficient_error). */
    limb *coefficients;
    slong *sources, count, pole, coefficient_error;
} pass;

/* Completes row k, which holds π^pole times the part of the sum that lies in the staircase. */
static void finish_row(pass *P, slong k)
{
    const ring *R = &P->ring;
    slong size = P->rows.columns, deepest = 0;
    slong error = P->coefficient_error;
    for (slong t = 0; t < P->count; t++) {
        row_bounds source = P->bounds[P->sources[t]];
        slong valuation = ring_valuation(vec_at(P->coefficients, t, R), R);
        deepest = FLINT_MAX(deepest, source.pole - valuation);
        error = FLINT_MIN(error, P->coefficient_error - source.pole);
        error = FLINT_MIN(error, valuation - P->pole + source.error);
    }
    for (slong t = 0; t < P->count; t++) {
        limb *c = vec_at(P->coefficients, t, R);
        vec_shift(c, c, 1, deepest - P->bounds[P->sources[t]].pole, R);
    }
    limb *row = matrix_row(&P->rows, k, R);
    vec_shift(row, row, size, deepest, R);
    panel_addmul(row, P->packed, P->coefficients, P->sources, P->count);
    slong pole = P->pole + deepest, content = vec_valuation(row, size, R);
    error = FLINT_MIN(error, R->precision - pole);
    content = FLINT_MIN(content, pole);
    vec_shift(row, row, size, -content, R);
    panel_set_row(P->packed, k, row);
    P->bounds[k] = (row_bounds){FLINT_MAX(pole - content, -error), error};
    /* A row that is all error is taken as zero, which keeps its pole in step with its digits. */
    if (P->bounds[k].pole > pole - content) {
        vec_zero(row, size, R);
        panel_set_row(P->packed, k, row);
    }
}

/* The error that the basis itself puts on a corner's tail: O(π^N) on each monomial of the tail,
 * and on each smaller monomial of the staircase. */
static slong input_error(const pass *P, const poly *f, const exponent *lead)
{
    const recurrence *eq = P->equations;
    const algebra *A = &P->scaled;
    if (eq->basis->precision == PRECISION_EXACT)
        return VALUATION_INFINITE;
    slong largest = -VALUATION_INFINITE;
    for (slong t = 0; t < eq->frame.dimension + f->length; t++) {
        const exponent *m = t < f->length ? poly_monomial(f, t, A)
                                          : monomial_table_at(&eq->monomials, t - f->length);
        if (monomial_compare(m, lead, A->variables, A->order) < 0)
            largest = FLINT_MAX(largest, algebra_weight(A, m));
    }
    return eq->basis->precision + algebra_weight(A, lead) - largest;
}

static void start_corner(pass *P, slong k)
{
    const recurrence *eq = P->equations;
    const algebra *A = &P->scaled;
    const ring *R = &P->ring;
    const poly *f = eq->basis->elements.items + eq->owners[eq->nodes[k].variable];
    const exponent *lead = recurrence_node_monomial(eq, k);
    slong size = eq->frame.dimension, shift = -poly_valuation(f, A);
    P->pole = shift - algebra_weight(A, lead);
    P->coefficient_error = input_error(P, f, lead);
    P->coefficient_error = FLINT_MIN(P->coefficient_error, R->precision - P->pole);
    for (slong t = 0; t < f->length; t++) {
        const exponent *m = poly_monomial(f, t, A);
        slong index = monomial_table_find(&eq->monomials, m);
        if (index == size + k)
            continue;
        limb *entry =
            index < size ? matrix_at(&P->rows, k, index, R) : vec_at(P->coefficients, P->count, R);
        if (index >= size)
            P->sources[P->count++] = index - size;
        ring_set_scalar(entry, f->coefficients + t, shift - algebra_weight(A, m), R);
        vec_neg(entry, entry, 1, R);
    }
}

static void start_product(pass *P, slong k)
{
    const node *this = P->equations->nodes + k;
    const frame *F = &P->equations->frame;
    const action *act = F->actions + this->variable;
    const ring *R = &P->ring;
    P->pole = P->bounds[this->parent].pole;
    P->coefficient_error = P->bounds[this->parent].error;
    frame_split(P->coefficients, matrix_row(&P->rows, k, R), matrix_row(&P->rows, this->parent, R),
                0, this->variable, F, R);
    /* A normal form has no monomial above its own, so later rows have the coefficient 0 exactly. */
    for (slong t = 0; t < act->dense_count; t++)
        if (act->dense_rows[t] < k) {
            vec_set(vec_at(P->coefficients, P->count, R), vec_at(P->coefficients, t, R), 1, R);
            P->sources[P->count++] = act->dense_rows[t];
        }
}

/* Scales each matrix to be integral. Returns the proved digits, and fills `out` if there are any.
 */
static slong collect(module *out, const pass *P, slong precision)
{
    const frame *F = &P->equations->frame;
    slong size = F->dimension, poles[LIMIT_VARIABLES] = {0};
    log_radii radii = P->scaled.radii;
    for (slong i = 0; i < F->variables; i++) {
        slong error = VALUATION_INFINITE;
        for (slong t = 0; t < F->actions[i].dense_count; t++) {
            row_bounds bounds = P->bounds[F->actions[i].dense_rows[t]];
            poles[i] = FLINT_MAX(poles[i], bounds.pole);
            error = FLINT_MIN(error, bounds.error);
        }
        precision = FLINT_MIN(precision, error + poles[i]);
        radii.numerators[i] += poles[i];
    }
    if (precision < 1)
        return precision;
    module_init_plain(out, &radii, F->variables, size, precision, &P->ring);
    out->scale = P->scaled.radii;
    const ring *R = &out->ring;
    ring_set_power(out->one, 0, R);
    for (slong i = 0; i < F->variables; i++)
        for (slong a = 0; a < size; a++) {
            slong k = F->actions[i].images[a] - size;
            limb *row = matrix_row(&out->rows, i * size + a, R);
            if (k < 0)
                ring_set_power(vec_at(row, k + size, R), poles[i], R);
            else
                vec_convert(row, R, matrix_row(&P->rows, k, &P->ring), &P->ring, size,
                            poles[i] - P->bounds[k].pole);
        }
    out->working_precision = P->ring.precision;
    return precision;
}

/* Returns the proved digits, and in *deepest the largest pole of a row. */
static slong run_pass(module *out, slong *deepest, pass *P, slong digits, slong precision,
                      meter *cost)
{
    const recurrence *eq = P->equations;
    slong size = eq->frame.dimension, room = size + eq->node_count;
    ring_init(&P->ring, P->scaled.field, digits, cost);
    matrix_init(&P->rows, eq->node_count, size, &P->ring);
    P->packed = panel_new(eq->node_count, size, &P->ring);
    P->bounds = array_new(eq->node_count, sizeof *P->bounds);
    P->coefficients = vec_new(room, &P->ring);
    P->sources = array_new(room, sizeof *P->sources);
    slong proved = 0, k = 0;
    for (*deepest = 0; k < eq->node_count && *deepest <= LIMIT_PRECISION; k++) {
        if (meter_tick(cost, 0, k, eq->node_count))
            break;
        P->count = 0;
        (eq->nodes[k].parent < 0 ? start_corner : start_product)(P, k);
        finish_row(P, k);
        *deepest = FLINT_MAX(*deepest, P->bounds[k].pole);
    }
    if (k == eq->node_count)
        proved = collect(out, P, precision);
    flint_free(P->sources);
    flint_free(P->coefficients);
    flint_free(P->bounds);
    panel_free(P->packed);
    matrix_clear(&P->rows);
    ring_clear(&P->ring);
    return proved;
}

/* About the digits that scaling the monomials as at these radii will cost: the corners' largest
 * pole, the way from there to the target, and what the scale does to the input's error. */
static slong scale_cost(pass *P, const log_radii *scale, const log_radii *target)
{
    const recurrence *eq = P->equations;
    P->scaled.radii = *scale;
    slong cost = 0, way = 0;
    for (slong c = 0; c < eq->corner_count; c++) {
        const poly *f = eq->basis->elements.items + eq->owners[c];
        const exponent *lead = recurrence_node_monomial(eq, eq->corners[c]);
        slong pole = -poly_valuation(f, &P->scaled) - algebra_weight(&P->scaled, lead);
        slong blur = eq->basis->precision - input_error(P, f, lead);
        cost = FLINT_MAX(cost, FLINT_MAX(pole, blur));
    }
    for (slong i = 0; i < eq->frame.variables; i++)
        way = FLINT_MAX(way, labs(scale->numerators[i] - target->numerators[i]));
    return cost + way;
}

/* The target's radii suit a basis whose points lie near its rim, and 0 suits most others. */
static void choose_scale(pass *P, const log_radii *target)
{
    const log_radii zero = LOG_RADII_ZERO, near = log_radii_ceiling(target, P->scaled.variables);
    slong at_zero = scale_cost(P, &zero, &near);
    if (at_zero < scale_cost(P, &near, &near))
        P->scaled.radii = zero;
}

static basis_place place_of_scale(const algebra *scaled, const log_radii *target)
{
    if (log_radii_equal(&scaled->radii, target, scaled->variables))
        return BASIS_AT_RIM;
    return log_radii_first_growth(target, &scaled->radii, scaled->variables) < 0 ? BASIS_IN_BALL
                                                                                 : BASIS_ANYWHERE;
}

/* Raises the digits of the pass until rounding is no longer what limits the result. */
static status compute(module *out, const recurrence *eq, const log_radii *target, slong precision,
                      context *ctx)
{
    pass P = {.equations = eq, .scaled = eq->basis->algebra};
    choose_scale(&P, target);
    bool exact = eq->basis->precision == PRECISION_EXACT;
    slong proved = 0, deepest = 0, last_proved = -1, last_deepest = -1;
    for (slong digits = precision + precision / 4 + 8; digits <= 2 * LIMIT_PRECISION;) {
        status code = module_check_size(eq->node_count + eq->frame.variables * eq->frame.dimension,
                                        eq->frame.dimension, digits, P.scaled.field, ctx->why);
        if (code != STATUS_OK)
            return code;
        module_clear(out);
        proved = run_pass(out, &deepest, &P, digits, precision, &ctx->meter);
        if (ctx->meter.stop)
            return ctx->meter.stop;
        if (proved == precision || (!exact && proved == last_proved && deepest == last_deepest))
            break;
        digits += proved > 0 ? precision - proved + 8 : digits;
        last_proved = proved;
        last_deepest = deepest;
    }
    if (proved > 0) {
        out->place = place_of_scale(&P.scaled, target);
        return STATUS_OK;
    }
    if (exact)
        return failure_set(ctx->why, STATUS_PAST_LIMIT,
                           "the multiplication matrices need more than %d digits", LIMIT_PRECISION);
    return failure_set(ctx->why, STATUS_TOO_FEW_DIGITS,
                       "too few digits: the basis fixes no digit of its multiplication matrices");
}

status matrices_polynomial(module *out, const recurrence *eq, const log_radii *target,
                           slong precision, context *ctx)
{
    static const strategy single_pass = {STAGE_MATRICES, "polynomial", "one classical pass", {0}};
    stage_call call = stage_call_new(ctx, &single_pass, precision);
    status code = STATUS_OK;
    do {
        module_clear(out);
        stage_call_begin(&call);
        code = compute(out, eq, target, precision, ctx);
        call.working_precision = out->working_precision;
    } while (stage_call_end(&call));
    ctx->records[STAGE_MATRICES].precision_out = out->precision;
    return code;
}
