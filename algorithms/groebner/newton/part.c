/* A vector w generates a direct factor of the quotient. A form z generates that factor if every
 * variable takes w into the span of w, z·w, z²·w, ... If not, the factors of the minimal polynomial
 * of z split it, and each part that z does not generate waits for another form. */
#include "algorithms/groebner/newton/part.h"

#include "algorithms/core/thresholds.h"
#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/span_mod_pi.h"

#include <flint/nmod_poly_factor.h>

/* All but the action are in the ring of one thread. */
typedef struct {
    const module *module;
    const form_action *action;
    multiplier times;
    panel *powers; /* of the form, times the generator of the part */
    pieces *found;
} splitter;

/* Each power z^k·w joins the span followed by the k-th unit vector. So sifting a vector of the span
 * leaves zeros, followed by minus its polynomial in z. */
typedef struct {
    span_mod_pi span;
    limb *tagged;
    nmod_poly_t minimal;
} krylov;

void part_list_push(part_list *list, part p)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof *list->items);
    list->items[list->count++] = p;
}

part part_new(const limb *generator, slong degree, slong failures, const module *M)
{
    part p = {vec_new(M->frame.dimension, &M->ring), degree, failures};
    vec_set(p.generator, generator, M->frame.dimension, &M->ring);
    return p;
}

void part_list_clear(part_list *list)
{
    for (slong i = 0; i < list->count; i++)
        flint_free(list->items[i].generator);
    flint_free(list->items);
}

static void poly_set_negated(nmod_poly_t out, const limb *a, slong length)
{
    nmod_poly_fit_length(out, length);
    _nmod_vec_neg(out->coeffs, a, length, out->mod);
    out->length = length;
    _nmod_poly_normalise(out);
}

/* For a vector of the span's whole size. False if it is outside the span. */
static bool express(nmod_poly_t out, const limb *v, krylov *K, const module *M)
{
    slong size = M->frame.dimension;
    vec_set(K->tagged, span_mod_pi_sift(&K->span, v, 0, 2 * size, &M->ring), 2 * size, &M->ring);
    poly_set_negated(out, K->tagged + size, K->span.rank);
    return vec_is_zero(K->tagged, size, &M->ring);
}

/* Row i gets z^i·next, and `next` the power after them. */
static void make_powers(matrix *out, limb *next, splitter *S)
{
    const ring *k = &S->module->ring;
    slong size = S->module->frame.dimension;
    for (slong i = 0; i < out->rows; i++) {
        vec_set(matrix_row(out, i, k), next, size, k);
        vec_zero(next, size, k);
        panel_addmul_in(next, S->action->times_form, matrix_row(out, i, k), NULL, size, k);
    }
}

static void krylov_init(krylov *K, const limb *generator, splitter *S)
{
    const ring *k = &S->module->ring;
    slong size = S->module->frame.dimension, degree = 0;
    *K = (krylov){.tagged = vec_new(2 * size, k)};
    span_mod_pi_init(&K->span, 2 * size, k);
    nmod_poly_init(K->minimal, fmpz_get_ui(k->field->p));
    limb *next = vec_new(size, k);
    vec_set(next, generator, size, k);
    for (bool open = true; open && meter_tick(k->meter, 0, degree, size) == STATUS_OK;) {
        slong count = FLINT_MIN(1 + degree / POWERS_DEGREES_FOR_A_ROW, POWERS_LARGEST_BATCH);
        matrix batch;
        matrix_init(&batch, FLINT_MIN(count, size + 1 - degree), 2 * size, k);
        make_powers(&batch, next, S);
        for (slong i = 0; i < batch.rows; i++)
            panel_set_row(S->powers, degree + i, matrix_row(&batch, i, k));
        span_mod_pi_sift_rows(&batch, &K->span);
        for (slong i = 0; i < batch.rows && open; i++) {
            open = !express(K->minimal, matrix_row(&batch, i, k), K, S->module);
            if (open) {
                K->tagged[size + degree++] = 1;
                span_mod_pi_add(&K->span, K->tagged, 0, 2 * size, k);
            }
        }
        matrix_clear(&batch);
    }
    nmod_poly_neg(K->minimal, K->minimal);
    nmod_poly_set_coeff_ui(K->minimal, K->span.rank, 1);
    flint_free(next);
}

static void krylov_clear(krylov *K)
{
    span_mod_pi_clear(&K->span);
    flint_free(K->tagged);
    nmod_poly_clear(K->minimal);
}

/* Adds the part that the divisor q of the minimal polynomial kills, if the form generates it.
 * `generator` gets a generator of that part. */
static bool try_monogenic(limb *generator, const nmod_poly_t q, krylov *K, splitter *S)
{
    const module *M = S->module;
    const ring *k = &M->ring;
    slong n = M->frame.variables, size = M->frame.dimension, degree = nmod_poly_degree(q);
    nmod_poly_t cofactor, coordinate;
    nmod_poly_init_mod(cofactor, q->mod);
    nmod_poly_init_mod(coordinate, q->mod);
    nmod_poly_div(cofactor, K->minimal, q);
    vec_zero(generator, size, k);
    panel_addmul(generator, S->powers, cofactor->coeffs, NULL, cofactor->length);

    monogenic found = {.form = S->action->form};
    matrix_init(&found.unknowns, n, degree, k);
    vec_set(matrix_row(&found.unknowns, S->action->form.pivot, k), q->coeffs, degree, k);
    limb *image = vec_new(2 * size, k);
    bool generates = true;
    for (slong i = 0; i < n && generates; i++) {
        if (i == S->action->form.pivot)
            continue;
        multiplier_apply(image, &S->times, generator, 0, i);
        generates = express(coordinate, image, K, M);
        nmod_poly_div(coordinate, coordinate, cofactor);
        vec_set(matrix_row(&found.unknowns, i, k), coordinate->coeffs, coordinate->length, k);
    }
    if (generates)
        monogenic_list_push(&S->found->monogenics, &found);
    else
        matrix_clear(&found.unknowns);
    flint_free(image);
    nmod_poly_clear(coordinate);
    nmod_poly_clear(cofactor);
    return generates;
}

/* FLINT's order of the factors differs between its versions. */
static int compare_factors(const void *left, const void *right)
{
    const nmod_poly_struct *a = left, *b = right;
    return a->length != b->length ? (int)(a->length - b->length)
                                  : mpn_cmp(a->coeffs, b->coeffs, a->length);
}

static void split_by_factors(limb *generator, slong failures, krylov *K, splitter *S)
{
    nmod_poly_factor_t primes;
    nmod_poly_factor_init(primes);
    nmod_poly_factor(primes, K->minimal);
    for (slong j = 0; j < primes->num; j++)
        nmod_poly_pow(primes->p + j, primes->p + j, (ulong)primes->exp[j]);
    qsort(primes->p, (size_t)primes->num, sizeof *primes->p, compare_factors);
    meter *cost = S->module->ring.meter;
    for (slong j = 0; j < primes->num && meter_tick(cost, 0, j, primes->num) == STATUS_OK; j++)
        if (primes->num == 1 || !try_monogenic(generator, primes->p + j, K, S))
            part_list_push(&S->found->waiting,
                           part_new(generator, nmod_poly_degree(primes->p + j),
                                    primes->num == 1 ? failures + 1 : 0, S->module));
    nmod_poly_factor_clear(primes);
}

void part_split(pieces *out, part *whole, const form_action *A, panel *powers, const module *M)
{
    const ring *k = &M->ring;
    splitter S = {M, A, .powers = powers, .found = out};
    multiplier_init_shared(&S.times, &A->times, k);
    krylov K;
    krylov_init(&K, whole->generator, &S);
    if (k->meter->stop == STATUS_OK && !try_monogenic(whole->generator, K.minimal, &K, &S))
        split_by_factors(whole->generator, whole->failures, &K, &S);
    krylov_clear(&K);
    multiplier_clear(&S.times);
}

void form_action_init(form_action *A, const module *M)
{
    *A = (form_action){.times_form = panel_new(M->frame.dimension, M->frame.dimension, &M->ring)};
    multiplier_init(&A->times, &M->rows, &M->frame, &M->ring);
}

void form_action_clear(form_action *A)
{
    panel_free(A->times_form);
    multiplier_clear(&A->times);
}

void form_action_set(form_action *A, const linear_form *form)
{
    A->form = *form;
    const frame *F = A->times.frame;
    const ring *k = A->times.ring;
    limb *row = vec_new(F->dimension, k);
    for (slong a = 0; a < F->dimension; a++) {
        limb coefficients[LIMIT_VARIABLES];
        slong sources[LIMIT_VARIABLES], count = 0;
        vec_zero(row, F->dimension, k);
        for (slong i = 0; i < F->variables; i++) {
            slong image = F->actions[i].images[a];
            if (image < F->dimension) {
                vec_add(row + image, row + image, form->coefficients + i, 1, k);
            } else {
                coefficients[count] = form->coefficients[i];
                sources[count++] = image - F->dimension;
            }
        }
        panel_addmul(row, A->times.rows, coefficients, sources, count);
        panel_set_row(A->times_form, a, row);
    }
    flint_free(row);
}
