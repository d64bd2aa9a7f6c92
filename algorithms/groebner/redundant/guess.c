#include "algorithms/groebner/redundant/guess.h"

enum { MOST_ENTRIES = 1 << 23, PRODUCT_WORK = 3, IMAGE_WORK = 100 };

typedef struct {
    int32_t *places;
    ulong *values;
    slong length;
} sparse_row;

/* The places below `width` are the columns by decreasing monomial. Place width + r says how much of
 * row r went in, so a row that is reduced to zero holds a relation. */
typedef struct {
    const multiple_matrix *matrix;
    const image_field *field;
    slong width, entries;
    int32_t *places;   /* by column */
    ulong **images;    /* of each generator's coefficients */
    sparse_row *leads; /* by place */
    ulong *sum;
    meter *cost;
} row_space;

static void load(row_space *S, slong r)
{
    const poly *f = multiple_source(S->matrix, r);
    ulong **image = S->images + S->matrix->rows[r].generator;
    if (!*image) {
        *image = array_new(f->length, sizeof **image);
        for (slong t = 0; t < f->length; t++)
            (*image)[t] = image_of(f->coefficients + t, S->field);
        meter_tick(S->cost, (uint64_t)(f->length * IMAGE_WORK), 0, 0);
    }
    memset(S->sum, 0, (size_t)(S->width + S->matrix->count) * sizeof *S->sum);
    for (slong t = 0; t < f->length; t++)
        S->sum[S->places[S->matrix->rows[r].columns[t]]] = (*image)[t];
    S->sum[S->width + r] = 1;
}

/* Returns the place of the lead that is left, or `width` if there is none. */
static slong reduce(row_space *S, slong r)
{
    load(S, r);
    slong lead = 0, products = S->width + S->matrix->count;
    for (; lead < S->width && (!S->sum[lead] || S->leads[lead].length > 0); lead++) {
        const sparse_row *row = S->leads + lead;
        if (!S->sum[lead])
            continue;
        image_addmul(S->sum, row->places, row->values, row->length, S->sum[lead], S->field);
        products += row->length;
    }
    meter_tick(S->cost, (uint64_t)(products * PRODUCT_WORK), r, S->matrix->count);
    return lead;
}

/* It is scaled to the lead -1. */
static void store(row_space *S, slong lead)
{
    sparse_row *row = S->leads + lead;
    slong end = S->width + S->matrix->count, length = 0;
    for (slong k = lead; k < end; k++)
        length += S->sum[k] != 0;
    *row = (sparse_row){array_new(length, sizeof(int32_t)), array_new(length, sizeof(ulong)), 0};
    ulong factor = image_minus_quotient(1, S->sum[lead], S->field);
    for (slong k = lead; k < end; k++)
        if (S->sum[k]) {
            row->places[row->length] = (int32_t)k;
            row->values[row->length++] = image_multiply(S->sum[k], factor, S->field);
        }
    S->entries += length;
}

/* Marks the rows of a relation that has row 0, and gives each row that is independent its pivot. */
static bool eliminate(bool *used, slong *pivots, const multiple_matrix *M, const image_field *F,
                      meter *cost)
{
    const monomial_table *columns = &M->monomials;
    slong width = columns->count;
    slong *sorted =
        monomials_sorted(columns->exponents, width, columns->variables, ORDER_DEGREVLEX);
    row_space S = {.matrix = M,
                   .field = F,
                   .width = width,
                   .places = array_new(width, sizeof(int32_t)),
                   .images = array_new(M->generators->count, sizeof(ulong *)),
                   .leads = array_new(width, sizeof(sparse_row)),
                   .sum = array_new(width + M->count, sizeof(ulong)),
                   .cost = cost};
    for (slong k = 0; k < width; k++)
        S.places[sorted[width - 1 - k]] = (int32_t)k;
    for (slong r = 1; r < M->count && S.entries <= MOST_ENTRIES && !cost->stop; r++) {
        slong lead = reduce(&S, r);
        pivots[r] = lead < width ? sorted[width - 1 - lead] : -1;
        if (lead < width)
            store(&S, lead);
    }
    bool found = reduce(&S, 0) == width && !cost->stop;
    for (slong r = 0; r < M->count; r++)
        used[r] = S.sum[width + r] != 0;
    for (slong k = 0; k < width; k++) {
        flint_free(S.leads[k].places);
        flint_free(S.leads[k].values);
    }
    for (slong j = 0; j < M->generators->count; j++)
        flint_free(S.images[j]);
    flint_free((void *)S.images);
    flint_free(S.leads);
    flint_free(S.places);
    flint_free(S.sum);
    flint_free(sorted);
    return found;
}

/* The rows that stay may need other pivots, which a second elimination finds. */
bool guess_relation(slong *pivots, multiple_matrix *M, const image_field *F, meter *cost)
{
    bool *used = array_new(M->count, sizeof *used);
    bool found = eliminate(used, pivots, M, F, cost);
    if (found)
        multiple_matrix_keep(M, used);
    found = found && eliminate(used, pivots, M, F, cost);
    flint_free(used);
    return found;
}
