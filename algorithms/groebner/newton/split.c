/* Tries one random form after another on the parts that no form has generated yet. */
#include "algorithms/groebner/newton/split.h"

#include "algorithms/core/random.h"
#include "algorithms/fglm/lift/lift.h"
#include "algorithms/groebner/newton/part.h"
#include "algorithms/poly/staircase.h"
#include "algorithms/ring/jobs.h"

/* A part is taken as local when chance explains its failed forms only once in 2^this. */
enum { LOCAL_CERTAINTY_BITS = 16 };
/* Each thread needs square tables. Those beyond the first have at most this many entries. */
enum { SPARE_ENTRIES = 1 << 23 };

typedef struct {
    const module *module;
    form_action action;
    workers workers;
    panel **powers; /* one for each ring of the workers, made on first use */
    part_list parts;
    pieces *pieces;   /* of each part, */
    ideal *residuals; /* or its basis if it is local */
} splitting;

static bool seems_local(const part *p, const field *k)
{
    return p->failures >= 3 + (slong)n_flog(UWORD(1) << LOCAL_CERTAINTY_BITS, fmpz_get_ui(k->p));
}

static status split_part(void *context, slong index, slong member)
{
    const splitting *S = context;
    const ring *k = S->workers.rings + member;
    part *whole = S->parts.items + index;
    module M = *S->module;
    M.ring = *k;
    if (seems_local(whole, k->field)) {
        lift_annihilator(S->residuals + index, &M, &S->action.times, whole->generator, ORDER_LEX);
        return k->meter->stop;
    }
    if (!S->powers[member])
        S->powers[member] = panel_new(M.frame.dimension + 1, M.frame.dimension, k);
    part_split(S->pieces + index, whole, &S->action, S->powers[member], &M);
    return k->meter->stop;
}

static double part_work(const void *context, slong index)
{
    const splitting *S = context;
    const frame *F = &S->module->frame;
    double size = (double)F->dimension;
    return (double)(S->parts.items[index].degree + F->variables) * size * size / 8;
}

/* Leaves the parts that wait for another form. */
static status split_parts(factors *out, splitting *S)
{
    S->pieces = array_new(S->parts.count, sizeof(pieces));
    S->residuals = array_new(S->parts.count, sizeof(ideal));
    status code = jobs_run(&(jobs){split_part, part_work, S, S->parts.count}, &S->workers);
    part_list waiting = {0};
    for (slong index = 0; index < S->parts.count; index++) {
        const pieces *found = S->pieces + index;
        for (slong i = 0; i < found->monogenics.count; i++)
            monogenic_list_push(&out->monogenics, found->monogenics.items + i);
        for (slong i = 0; i < found->waiting.count; i++)
            part_list_push(&waiting, found->waiting.items[i]);
        if (seems_local(S->parts.items + index, S->workers.like->field))
            out->clusters[out->cluster_count++].residual = S->residuals[index];
        flint_free(found->monogenics.items);
        flint_free(found->waiting.items);
    }
    flint_free(S->pieces);
    flint_free(S->residuals);
    part_list_clear(&S->parts);
    S->parts = waiting;
    return code;
}

/* A variable alone is the cheapest form: the last, or if that generates no factor, as the generator
 * of an extension does not, the one before. */
static linear_form next_form(slong round, const factors *found, random_state *rng, const module *M)
{
    slong n = M->frame.variables;
    linear_form form = {.pivot = n - 1 - round % n};
    bool alone = round == 0 || (round == 1 && found->monogenics.count == 0);
    for (slong i = 0; i < n && !alone; i++)
        form.coefficients[i] = random_word(rng) % fmpz_get_ui(M->ring.field->p);
    form.coefficients[form.pivot] = 1;
    return form;
}

static slong total_dimension(const factors *F)
{
    slong total = 0;
    for (slong i = 0; i < F->monogenics.count; i++)
        total += monogenic_degree(F->monogenics.items + i);
    for (slong i = 0; i < F->cluster_count; i++) {
        const ideal *basis = &F->clusters[i].residual;
        failure ignored;
        slong size = 0;
        if (staircase_size(&size, &basis->elements, &basis->algebra, &ignored) != STATUS_OK)
            return -1;
        total += size;
    }
    return total;
}

status split_quotient(factors *out, const module *M)
{
    random_state rng = random_seeded(0);
    slong size = M->frame.dimension;
    splitting S = {.module = M};
    form_action_init(&S.action, M);
    workers_init(&S.workers, FLINT_MIN(size, 1 + SPARE_ENTRIES / (size * size)), &M->ring);
    S.powers = array_new(S.workers.count + 1, sizeof(panel *));
    part_list_push(&S.parts, part_new(M->one, size, 0, M));
    out->clusters = array_new(size, sizeof *out->clusters);
    status code = STATUS_OK;
    for (slong round = 0; S.parts.count > 0 && code == STATUS_OK; round++) {
        linear_form form = next_form(round, out, &rng, M);
        form_action_set(&S.action, &form);
        bool too_many = out->monogenics.count + out->cluster_count + S.parts.count > size;
        code = too_many ? STATUS_CHECK_FAILED : split_parts(out, &S);
    }
    part_list_clear(&S.parts);
    for (slong i = 0; i <= S.workers.count; i++)
        panel_free(S.powers[i]);
    flint_free((void *)S.powers);
    workers_clear(&S.workers);
    form_action_clear(&S.action);
    return code == STATUS_OK && total_dimension(out) != size ? STATUS_CHECK_FAILED : code;
}

void factors_clear(factors *F)
{
    monogenic_list_clear(&F->monogenics);
    for (slong i = 0; i < F->cluster_count; i++) {
        poly_list_clear(&F->clusters[i].residual.elements);
        module_clear(&F->clusters[i].lifted);
    }
    flint_free(F->clusters);
}
