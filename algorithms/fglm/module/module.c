#include "algorithms/fglm/module/module.h"

#include "algorithms/fglm/module/saturation.h"
#include "algorithms/linalg/gauss.h"

void module_init(module *M, frame *F, slong rows, slong precision, const field *k, meter *cost)
{
    *M = (module){.frame = *F, .precision = precision, .working_precision = precision};
    *F = (frame){0};
    ring_init(&M->ring, k, precision + frame_spare(&M->frame), cost);
    matrix_init(&M->rows, rows, M->frame.dimension, &M->ring);
    M->one = vec_new(M->frame.dimension, &M->ring);
}

void module_clear(module *M)
{
    if (!M->one)
        return;
    saturation_free(M->search);
    flint_free(M->one);
    matrix_clear(&M->rows);
    ring_clear(&M->ring);
    frame_clear(&M->frame);
    *M = (module){0};
}

void module_init_plain(module *M, const log_radii *radii, slong variables, slong dimension,
                       slong precision, const ring *like)
{
    frame F;
    frame_init(&F, radii, variables, dimension, NULL, NULL);
    module_init(M, &F, variables * dimension, precision, like->field, like->meter);
}

void module_init_flatten(module *out, const module *M)
{
    const frame *F = &M->frame;
    slong size = F->dimension;
    log_radii whole = log_radii_ceiling(&F->radii, F->variables);
    module_init_plain(out, &whole, F->variables, size, M->ring.precision - frame_spare(F),
                      &M->ring);
    out->precision = M->precision;
    out->guard = M->guard;
    out->place = M->place;
    const ring *R = &out->ring;
    vec_convert(out->one, R, M->one, &M->ring, size, 0);
    for (slong i = 0; i < F->variables; i++)
        for (slong a = 0; a < size; a++) {
            slong image = F->actions[i].images[a], shift = frame_wraps(F, i, F->weights[a]);
            limb *row = matrix_row(&out->rows, i * size + a, R);
            if (image < size)
                ring_set_power(vec_at(row, image, R), shift, R);
            else
                vec_convert(row, R, matrix_row(&M->rows, image - size, &M->ring), &M->ring, size,
                            shift);
        }
}

slong module_steepest(const module *plain, const log_radii *u)
{
    slong steepest = 0;
    for (slong i = 0; i < plain->frame.variables; i++)
        steepest = FLINT_MAX(steepest, module_threshold(plain, i, u));
    return steepest;
}

void module_tighten(module *plain, const log_radii *u)
{
    const ring *R = &plain->ring;
    slong n = plain->frame.variables, D = u->denominator, least = 0;
    for (slong i = 0; i < n; i++) {
        if (module_threshold(plain, i, u) <= least)
            continue;
        matrix T = module_matrix(plain, i);
        slong content = matrix_valuation(&T, R);
        content = FLINT_MIN(content, plain->precision - 1);
        least = FLINT_MAX(least, module_threshold(plain, i, u) - D * content);
    }
    slong lost = 0;
    for (slong i = 0; i < n; i++) {
        slong shift = floor_div(module_threshold(plain, i, u) - least, D);
        if (shift <= 0)
            continue;
        matrix T = module_matrix(plain, i);
        matrix_convert(&T, R, &T, R, -shift);
        plain->frame.radii.numerators[i] -= shift;
        lost = FLINT_MAX(lost, shift);
    }
    plain->precision -= lost;
}

void module_truncate(module *M, slong digits)
{
    if (M->ring.precision <= digits + frame_spare(&M->frame))
        return;
    module whole = *M;
    ring_init(&M->ring, whole.ring.field, digits + frame_spare(&M->frame), whole.ring.meter);
    matrix_init_convert(&M->rows, &M->ring, &whole.rows, &whole.ring);
    M->one = vec_new(M->frame.dimension, &M->ring);
    vec_convert(M->one, &M->ring, whole.one, &whole.ring, M->frame.dimension, 0);
    M->precision = FLINT_MIN(M->precision, digits);
    whole.frame = (frame){0};
    whole.search = NULL;
    module_clear(&whole);
}

status module_check_size(slong rows, slong columns, slong precision, const field *k, failure *why)
{
    double digit_bits = k->kind == FIELD_PADIC ? fmpz_dlog(k->p) / 0.693 : FLINT_BITS;
    double bytes = (double)rows * (double)columns * ((double)precision * digit_bits / 8 + 8);
    double gibibytes = bytes / (double)(WORD(1) << 30);
    if (gibibytes <= LIMIT_TABLE_GIB)
        return STATUS_OK;
    return failure_set(why, STATUS_PAST_LIMIT,
                       "%ld by %ld coefficients of %ld digits would take %.0f GiB, above the limit "
                       "of %d GiB",
                       rows, columns, precision, gibibytes, LIMIT_TABLE_GIB);
}

/* Row k of out is X_second·X_first times basis vector sources[k]. */
static void init_double_images(matrix *out, const slong *sources, slong count, slong first,
                               slong second, const module *M)
{
    const frame *F = &M->frame;
    const ring *R = &M->ring;
    const action *act = F->actions + second;
    slong size = F->dimension;
    matrix dense, rows;
    matrix_init(out, count, size, R);
    matrix_init(&dense, count, act->dense_count, R);
    limb *unit = vec_new(size, R);
    for (slong k = 0; k < count; k++) {
        slong image = F->actions[first].images[sources[k]];
        vec_zero(unit, size, R);
        if (image < size)
            ring_set_power(vec_at(unit, image, R), 0, R);
        frame_split(matrix_row(&dense, k, R), matrix_row(out, k, R),
                    image < size ? unit : matrix_row(&M->rows, image - size, R),
                    frame_next_weight(F, first, F->weights[sources[k]]), second, F, R);
    }
    matrix_init_rows(&rows, &M->rows, act->dense_rows, act->dense_count, R);
    matrix_addmul(out, &dense, &rows, R);
    flint_free(unit);
    matrix_clear(&dense);
    matrix_clear(&rows);
}

static bool pair_commutes(slong i, slong j, const module *M)
{
    const frame *F = &M->frame;
    slong size = F->dimension, count = 0, *sources = array_new(size, sizeof *sources);
    /* Where both images are basis monomials, both products are the same monomial. */
    for (slong a = 0; a < size; a++)
        if (F->actions[i].images[a] >= size || F->actions[j].images[a] >= size)
            sources[count++] = a;
    matrix left, right;
    init_double_images(&left, sources, count, i, j, M);
    init_double_images(&right, sources, count, j, i, M);
    matrix_sub(&left, &left, &right, &M->ring);
    bool commutes = true;
    for (slong k = 0; k < count && commutes; k++) {
        slong weight = frame_next_weight(F, j, frame_next_weight(F, i, F->weights[sources[k]]));
        limb *gap = matrix_row(&left, k, &M->ring);
        frame_truncate(gap, weight, M->precision, F, &M->ring);
        commutes = vec_is_zero(gap, size, &M->ring);
    }
    matrix_clear(&left);
    matrix_clear(&right);
    flint_free(sources);
    return commutes;
}

bool module_commutes(slong pair[2], const module *M)
{
    for (pair[0] = 0; pair[0] < M->frame.variables; pair[0]++)
        for (pair[1] = pair[0] + 1; pair[1] < M->frame.variables; pair[1]++)
            if (!meter_tick(M->ring.meter, 0, 0, 0) && !pair_commutes(pair[0], pair[1], M))
                return false;
    return true;
}

void poly_push_vector(poly *f, const limb *v, slong shift, const exponent *stairs, slong count,
                      const algebra *A, const ring *R)
{
    scalar c;
    fmpq_init(&c);
    for (slong a = 0; a < count; a++) {
        const exponent *m = stairs + a * A->variables;
        ring_get_scalar(&c, vec_at(v, a, R), shift + monomial_scale(m, A), R);
        poly_push(f, &c, m, A);
    }
    fmpq_clear(&c);
}

void poly_list_push_relation(poly_list *list, const exponent *m, const limb *v,
                             const exponent *stairs, slong count, const algebra *A, const ring *R)
{
    const scalar one = {1, 1};
    poly *f = poly_list_append(list);
    poly_push(f, &one, m, A);
    limb *tail = vec_new(count, R);
    vec_neg(tail, v, count, R);
    poly_push_vector(f, tail, -monomial_scale(m, A), stairs, count, A, R);
    flint_free(tail);
}

status module_run_stage(module *out, const module *in, const log_radii *target, stage_call *call,
                        slopes_function *run)
{
    status code = STATUS_OK;
    do {
        module_clear(out);
        stage_call_begin(call);
        code = run(out, in, target, call->ctx);
        call->working_precision = out->working_precision;
    } while (stage_call_end(call));
    call->ctx->records[call->strategy->stage].precision_out = out->precision;
    return stage_status(call->ctx, code);
}
