/* Rows kept encoded, so that a product only encodes its few coefficients. */
#include "algorithms/ring/panel.h"

static void add_terms(limb *out, const panel *p, const limb *coefficients, const slong *rows,
                      slong count, const ring *counted);

typedef struct {
    limb *out;
    const panel *panel;
    const terms *sum;
    product how;
} panel_job;

typedef struct {
    const panel *panel;
    limb *out;
    const matrix *a;
    encoding how;
} filling;

/* Packs: [column of packs][plane][row]. Short coefficients use only the first remainders. */

static slong full_bits(const ring *R)
{
    return R->tables->binary ? R->precision : (slong)mpz_sizeinbase(R->tables->modulus, 2);
}

static void fill_run(const void *context, slong begin, slong end, limb *work)
{
    const filling *job = context;
    const panel *p = job->panel;
    const kernel *K = p->ring->tables->kernel;
    for (slong row = 0; row < job->a->rows; row++) {
        for (slong i = begin; i < end; i++) {
            slong j = i * K->pack_entries;
            K->encode_pack(job->out + i * p->stride + row * K->pack_limbs,
                           matrix_at(job->a, row, j, p->ring),
                           FLINT_MIN(K->pack_entries, p->columns - j), &job->how, work);
        }
    }
}

static void packs_set_rows(panel *p, slong first, const matrix *a)
{
    const ring *R = p->ring;
    const kernel *K = R->tables->kernel;
    slong bits = matrix_bits(a, R);
    p->bits = FLINT_MAX(p->bits, bits);
    filling job = {p, p->entries + first * K->pack_limbs, a,
                   encoding_make(p->moduli ? ring_basis(p->moduli, R) : NULL, p->bits, p->rows, R)};
    slong steps = a->rows * encoding_planes(&job.how) * (job.how.digits + 8);
    loop_run((loop){fill_run, &job, ceil_div(p->columns, K->pack_entries),
                    kernel_work_size(job.how.digits, K),
                    .cycles = cycles_of_packs((double)steps, p->columns, R)},
             R->meter);
}

static void packs_run(const void *context, slong begin, slong end, limb *work)
{
    const panel_job *job = context;
    const panel *p = job->panel;
    const kernel *K = p->ring->tables->kernel;
    for (slong i = begin; i < end; i++) {
        slong j = i * K->pack_entries;
        K->multiply(vec_at(job->out, j, p->ring), p->entries + i * p->stride,
                    FLINT_MIN(K->pack_entries, p->columns - j), &job->how, work);
    }
}

static void packs_addmul(limb *out, const panel *p, const terms *sum)
{
    const ring *R = p->ring;
    const kernel *K = R->tables->kernel;
    matrix left = as_row(sum->coefficients, sum->count);
    product_shape shape = {1, p->most_terms, p->columns, matrix_bits(&left, R), p->bits};
    const crt_basis *basis = NULL;
    if (p->moduli) { /* one basis serves all coefficients of nearly full length */
        slong needed = product_moduli(&shape, R);
        basis = ring_basis(needed < p->moduli - p->moduli / 8 ? needed : p->moduli, R);
    }
    slong padded = ceil_div(sum->count, K->pack_entries) * K->pack_entries;
    panel_job job = {out, p, sum,
                     .how = {.mode = PRODUCT_ADD,
                             .modulus = &R->tables->prepared,
                             .left = encoding_make(basis, shape.left_bits, padded, R),
                             .right = encoding_make(basis, p->bits, p->rows, R),
                             .offsets = sum->rows,
                             .rows = 1,
                             .inner = sum->count}};
    slong work_size = kernel_work_size(job.how.left.digits, K);
    slong planes = encoding_planes(&job.how.left);
    scratch s;
    limb *work = scratch_take(&s, work_size + planes * padded), *scalars = work + work_size;
    for (slong i = 0; i < sum->count; i += K->pack_entries)
        K->encode_scalars(scalars + i, vec_at(sum->coefficients, i, R),
                          FLINT_MIN(K->pack_entries, sum->count - i), &job.how.left, work);
    job.how.scalars = scalars;
    slong steps = planes * (sum->count * (basis ? 1 : job.how.right.digits) + R->width + 20);
    loop_run((loop){packs_run, &job, ceil_div(p->columns, K->pack_entries),
                    product_work_size(&job.how, R),
                    .cycles = cycles_of_packs((double)steps, p->columns, R)},
             R->meter);
    scratch_release(&s);
}

/* Plain: a matrix, for few columns or very long entries. */

static void plain_set_rows(panel *p, slong first, const matrix *a)
{
    for (slong i = 0; i < a->rows; i++)
        vec_set(p->entries + (first + i) * p->stride, matrix_row(a, i, p->ring), p->columns,
                p->ring);
}

static void plain_run(const void *context, slong begin, slong end, limb *work)
{
    const panel_job *job = context;
    const terms *sum = job->sum;
    const ring *R = job->panel->ring;
    limb *column = vec_at(work, 1, R);
    for (slong j = begin; j < end; j++) {
        for (slong i = 0; i < sum->count; i++)
            vec_set(vec_at(column, i, R),
                    vec_at(job->panel->entries + sum->rows[i] * job->panel->stride, j, R), 1, R);
        R->tables->arithmetic->dot(work, sum->coefficients, column, 1, sum->count, R);
        vec_add(vec_at(job->out, j, R), vec_at(job->out, j, R), work, 1, R);
    }
}

static void plain_addmul(limb *out, const panel *p, const terms *sum)
{
    const ring *R = p->ring;
    product_shape shape = {1, sum->count, p->columns, full_bits(R), full_bits(R)};
    panel_job job = {.out = out, .panel = p, .sum = sum};
    loop_run((loop){plain_run, &job, p->columns, (sum->count + 1) * R->width,
                    .cycles = cycles_of_dots(&shape, R)},
             R->meter);
}

/* Series: a panel of integers, by Kronecker substitution. */

static void series_set_rows(panel *p, slong first, const matrix *a)
{
    scratch s;
    limb *packed = scratch_take(&s, p->columns * p->integers->ring->width);
    for (slong i = 0; i < a->rows; i++) {
        kronecker_pack(packed, matrix_row(a, i, p->ring), p->columns, p->substitution, p->ring);
        panel_set_row(p->integers, first + i, packed);
    }
    scratch_release(&s);
}

static void series_addmul(limb *out, const panel *p, const terms *sum)
{
    const ring *R = p->ring, *Z = p->integers->ring;
    scratch s;
    limb *total = scratch_take(&s, (p->columns + sum->count) * Z->width);
    limb *coefficients = vec_at(total, p->columns, Z);
    vec_zero(total, p->columns, Z);
    kronecker_pack(coefficients, sum->coefficients, sum->count, p->substitution, R);
    add_terms(total, p->integers, coefficients, sum->rows, sum->count, NULL);
    kronecker_unpack(out, PRODUCT_ADD, total, p->columns, p->substitution, R);
    scratch_release(&s);
}

static const panel_form packs_form = {packs_set_rows, packs_addmul};
static const panel_form plain_form = {plain_set_rows, plain_addmul};
static const panel_form series_form = {series_set_rows, series_addmul};

/* Plans as for many products, each of a typical number of terms and followed by a new row. */
static void choose_integer_form(panel *p)
{
    const ring *R = p->ring;
    const kernel *K = R->tables->kernel;
    product_shape typical = {1000, FLINT_MIN(ceil_div(p->most_terms, 2), 64), p->columns,
                             full_bits(R), full_bits(R)};
    product_shape longest = typical;
    longest.inner = p->most_terms;
    product_plan plan = product_plan_make(&typical, R);
    p->moduli = plan.moduli ? product_moduli(&longest, R) : 0;
    slong size = R->tables->prepared.size;
    double encoding_steps = (double)(typical.rows * (p->moduli + 8) * size);
    double by_packs =
        plan.cycles + cycles_of_packs(encoding_steps, p->columns + K->pack_entries, R);
    if (p->moduli >= KERNEL_TERMS || by_packs > cycles_of_dots(&typical, R)) {
        p->form = &plain_form;
        panel_allocate(p, p->rows, p->columns * R->width);
        return;
    }
    if (!p->moduli)
        p->most_terms = FLINT_MIN(p->most_terms, KERNEL_TERMS / size);
    p->form = &packs_form;
    panel_allocate(p, ceil_div(p->columns, K->pack_entries),
                   (p->moduli ? p->moduli : size) * p->rows * K->pack_limbs);
}

panel *panel_new(slong rows, slong columns, const ring *R)
{
    panel *p = array_new(1, sizeof *p);
    *p = (panel){.ring = R, .rows = rows, .columns = columns, .bits = 1};
    p->most_terms = FLINT_MAX(FLINT_MIN(rows, KERNEL_TERMS), 1);
    if (ring_is_series(R)) {
        p->form = &series_form;
        p->substitution = kronecker_new(p->most_terms, R);
        p->integers = panel_new(rows, columns, &p->substitution->integers);
    } else if (R->tables->narrow.value) {
        panel_make_narrow(p);
    } else {
        choose_integer_form(p);
    }
    return p;
}

void panel_free(panel *p)
{
    if (!p)
        return;
    panel_free(p->integers);
    kronecker_free(p->substitution);
    if (p->allocation)
        flint_free(p->allocation);
    flint_free(p);
}

void panel_set_row(panel *p, slong row, const limb *v)
{
    matrix a = as_row(v, p->columns);
    p->form->set_rows(p, row, &a);
}

void panel_set_rows(panel *p, const matrix *a)
{
    p->form->set_rows(p, 0, a);
}

/* Keeps the terms from `first` to `end` that are not zero. */
static void collect(terms *sum, const limb *coefficients, const slong *rows, slong first, slong end,
                    const panel *p)
{
    const ring *R = p->ring;
    slong width = R->width, count = 0;
    const terms to = *sum;
    const bool narrow = p->narrow.entries;
    for (slong i = first; i < end; i++) {
        slong row = rows ? rows[i] : i;
        if (!narrow)
            to.rows[count] = row;
        if (width == 1) {
            to.coefficients[count] = narrow ? panel_term(row, coefficients[i]) : coefficients[i];
            count += coefficients[i] != 0;
        } else if (limbs_used(coefficients + i * width, width) > 0) {
            vec_set(vec_at(to.coefficients, count++, R), coefficients + i * width, 1, R);
        }
    }
    sum->count = count;
}

static void add_terms(limb *out, const panel *p, const limb *coefficients, const slong *rows,
                      slong count, const ring *counted)
{
    slong most = FLINT_MIN(count, p->most_terms);
    scratch s;
    limb *room = scratch_take(&s, most * (p->ring->width + 1));
    terms sum = {room + most, (slong *)room, 0};
    for (slong first = 0; first < count && p->columns > 0; first += most) {
        collect(&sum, coefficients, rows, first, FLINT_MIN(first + most, count), p);
        if (counted)
            ring_count(sum.count * p->columns, counted);
        if (sum.count > 0)
            p->form->addmul(out, p, &sum);
    }
    scratch_release(&s);
}

void panel_addmul(limb *out, panel *p, const limb *coefficients, const slong *rows, slong count)
{
    add_terms(out, p, coefficients, rows, count, p->ring);
}

void panel_addmul_in(limb *out, const panel *p, const limb *coefficients, const slong *rows,
                     slong count, const ring *own)
{
    panel view = *p;
    view.ring = own;
    add_terms(out, &view, coefficients, rows, count, own);
}
