/* A panel whose entries share limbs: [block of columns][row]. */
#include "algorithms/ring/panel.h"

#include "algorithms/core/thresholds.h"

static slong block_columns(const panel *p)
{
    return p->narrow.per_limb * p->ring->tables->kernel->pack_entries;
}

typedef struct {
    const panel *panel;
    slong first;
    const matrix *a;
} filling;

static void fill_run(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const filling *job = context;
    const panel *p = job->panel;
    for (slong i = begin; i < end; i++)
        p->ring->tables->kernel->narrow_pack(&p->narrow, job->first + i,
                                             matrix_row(job->a, i, p->ring), p->columns);
}

static void set_rows(panel *p, slong first, const matrix *a)
{
    filling job = {p, first, a};
    if (a->rows == 1)
        fill_run(&job, 0, 1, NULL);
    else
        loop_run((loop){fill_run, &job, a->rows, .cycles = (double)(a->rows * p->columns)},
                 p->ring->meter);
}

typedef struct {
    limb *out;
    const kernel *kernel;
    slong columns, block;
    narrow_sum sum;
} summing;

static void sum_run(const void *context, slong begin, slong end, limb *work)
{
    (void)work;
    const summing *job = context;
    narrow_sum sum = job->sum;
    sum.rows.entries += begin * sum.rows.stride;
    job->kernel->narrow_addmul(job->out + begin * job->block,
                               FLINT_MIN(end * job->block, job->columns) - begin * job->block,
                               &sum);
}

static void addmul(limb *out, const panel *p, const terms *sum)
{
    const struct ring_tables *T = p->ring->tables;
    summing job = {out,
                   T->kernel,
                   p->columns,
                   block_columns(p),
                   {p->narrow, sum->coefficients, sum->count, T->narrow}};
    if (p->columns <= job.block || p->ring->meter->threads <= 1) {
        T->kernel->narrow_addmul(out, p->columns, &job.sum);
        return;
    }
    slong blocks = ceil_div(p->columns, job.block);
    double cycles = (double)(sum->count * blocks) * T->kernel->pack_cycles;
    if (blocks * p->stride > CACHE_LIMBS) /* the rows come from a slower cache */
        cycles *= 3;
    loop_run((loop){sum_run, &job, blocks, .cycles = cycles}, p->ring->meter);
}

void panel_make_narrow(panel *p)
{
    static const panel_form form = {set_rows, addmul};
    const struct ring_tables *T = p->ring->tables;
    slong pack = T->kernel->pack_entries, per_limb = narrow_per_limb(&T->narrow), pitch = pack;
    p->most_terms = FLINT_MIN(p->most_terms, narrow_most_terms(&T->narrow));
    while (pitch > pack / 4 && 2 * p->columns <= pitch * per_limb)
        pitch /= 2;
    p->form = &form;
    panel_allocate(p, ceil_div(p->columns, pack * per_limb), p->rows * pitch);
    p->narrow = (narrow_rows){p->entries, per_limb, pitch, p->stride};
}

slong panel_lanes(const ring *R)
{
    return ring_is_narrow(R) && R->tables->narrow.value <= TINY_BOUND ? 64 : 32;
}

void panel_addmul_terms(limb *out, const panel *p, const limb *list, slong count)
{
    ring_count(count * p->columns, p->ring);
    for (slong first = 0; first < count; first += p->most_terms)
        addmul(out, p,
               &(terms){(limb *)list + first, NULL, FLINT_MIN(p->most_terms, count - first)});
}
