#include "algorithms/poly/division/dividend.h"

/* The numbers of a tail's shifted monomials are kept for its next use, up to this many in all. */
enum { MOST_ROW_ENTRIES = 1 << 26 };
/* The work of finding a divisor, and the number of a monomial. */
enum { STEP_WORK = 128, NUMBER_WORK = 32 };

void divisor_list_clear(divisor_list *list)
{
    for (slong i = 0; i < list->count; i++) {
        series_clear(&list->items[i].tail);
        flint_free(list->items[i].depths);
    }
    flint_free(list->items);
    *list = (divisor_list){0};
}

void divisor_list_push(divisor_list *list, divisor g)
{
    list->items = array_grow(list->items, &list->capacity, list->count, sizeof g);
    list->items[list->count++] = g;
}

void dividend_init(dividend *f, const algebra *A, slong precision, meter *cost)
{
    *f = (dividend){.cursor = -1};
    space_init(&f->space, A, precision, cost);
}

void dividend_clear(dividend *f)
{
    flint_free(f->sum);
    flint_free(f->listed);
    flint_free(f->ahead.items);
    flint_free(f->behind.items);
    flint_free(f->spare_row.items);
    flint_free(f->buffer);
    space_clear(&f->space);
}

status dividend_status(const dividend *f, failure *why)
{
    if (!f->space.overflow)
        return STATUS_OK;
    if (f->space.ring.meter->stop != STATUS_OK)
        return f->space.ring.meter->stop;
    return failure_set(why, STATUS_PAST_LIMIT,
                       "a Tate division to %ld digits needs too many terms (%ld so far), or a "
                       "degree above the limit of %d",
                       f->space.ring.precision, f->space.monomials.count, LIMIT_DEGREE);
}

/* Makes room for a coefficient at every numbered monomial. */
static void cover_space(dividend *f)
{
    slong old = f->capacity;
    if (old >= f->space.monomials.count)
        return;
    const ring *R = &f->space.ring;
    f->capacity = f->space.capacity;
    f->sum = flint_realloc(f->sum, (size_t)(f->capacity * R->width) * sizeof(limb));
    f->listed = flint_realloc(f->listed, (size_t)f->capacity * sizeof(bool));
    vec_zero(dividend_at(f, old), f->capacity - old, R);
    memset(f->listed + old, 0, (size_t)(f->capacity - old) * sizeof(bool));
}

static void enlist(dividend *f, slong m)
{
    f->listed[m] = true;
    if (f->cursor >= 0 && space_compare(&f->space, m, f->cursor) < 0)
        heap_push(&f->ahead, m, 0, &f->space);
    else
        number_list_push(&f->behind, m);
}

void dividend_load(dividend *f, series *terms)
{
    const ring *R = &f->space.ring;
    cover_space(f);
    f->origin = terms->origin;
    for (slong t = 0; t < terms->length; t++) {
        vec_set(dividend_at(f, terms->monomials[t]), vec_at(terms->coefficients, t, R), 1, R);
        enlist(f, terms->monomials[t]);
    }
    series_clear(terms);
}

void dividend_unload(series *out, dividend *f)
{
    const ring *R = &f->space.ring;
    while (f->ahead.count > 0)
        number_list_push(&f->behind, f->ahead.items[--f->ahead.count].monomial);
    out->origin = f->origin;
    for (slong i = 0; i < f->behind.count; i++) {
        slong m = f->behind.items[i];
        if (!vec_is_zero(dividend_at(f, m), 1, R))
            series_push(out, m, dividend_at(f, m), &f->space);
        vec_zero(dividend_at(f, m), 1, R);
        f->listed[m] = false;
    }
    f->behind.count = 0;
    f->cursor = -1;
}

static void start_sweep(dividend *f)
{
    for (slong i = 0; i < f->behind.count; i++) {
        slong m = f->behind.items[i];
        f->listed[m] = !vec_is_zero(dividend_at(f, m), 1, &f->space.ring);
        if (f->listed[m])
            heap_push(&f->ahead, m, 0, &f->space);
    }
    f->behind.count = 0;
}

slong dividend_next(dividend *f)
{
    if (f->cursor < 0)
        start_sweep(f);
    while (f->ahead.count > 0 && !f->space.overflow) {
        f->cursor = heap_pop(&f->ahead, &f->space);
        number_list_push(&f->behind, f->cursor);
        if (!vec_is_zero(dividend_at(f, f->cursor), 1, &f->space.ring))
            return f->cursor;
    }
    f->cursor = -1;
    return -1;
}

slong dividend_find_divisor(dividend *f, slong m, const divisor_list *list)
{
    const series_space *S = &f->space;
    monomial_facts *facts = S->facts + m;
    for (; facts->divisors_tried < list->count; facts->divisors_tried++) {
        const divisor *g = list->items + facts->divisors_tried;
        if ((facts->divisor < 0 || divisor_is_better(g, list->items + facts->divisor)) &&
            monomial_divides(space_monomial(S, g->lead), space_monomial(S, m),
                             S->algebra.variables))
            facts->divisor = facts->divisors_tried;
    }
    return facts->divisor;
}

/* Appends the numbers of (m/lead)·t for those of the first `length` monomials t of the tail that
 * `row` lacks. */
static void extend_row(number_list *row, series_space *S, slong m, const divisor *g, slong length)
{
    slong n = S->algebra.variables;
    exponent factor[LIMIT_VARIABLES], product[LIMIT_VARIABLES];
    for (slong v = 0; v < n; v++)
        factor[v] = space_monomial(S, m)[v] - space_monomial(S, g->lead)[v];
    if (row->capacity < length) {
        row->capacity = length;
        row->items = flint_realloc(row->items, (size_t)row->capacity * sizeof *row->items);
    }
    S->ring.meter->work += (uint64_t)((length - row->count) * NUMBER_WORK);
    for (; row->count < length; row->count++) {
        const exponent *t = space_monomial(S, g->tail.monomials[row->count]);
        for (slong v = 0; v < n; v++)
            product[v] = factor[v] + t[v];
        row->items[row->count] = (int32_t)space_number(S, product);
    }
}

static const int32_t *shifted_tail(dividend *f, quotient_term term, const divisor *g, slong length)
{
    slong m = term.monomial;
    monomial_facts *facts = f->space.facts + m;
    slong usable = facts->row_owner == term.divisor ? facts->row_length : 0;
    if (usable >= length)
        return facts->row;
    if (f->row_entries > MOST_ROW_ENTRIES) {
        f->spare_row.count = 0;
        extend_row(&f->spare_row, &f->space, m, g, length);
        return f->spare_row.items;
    }
    number_list row = {facts->row, usable, facts->row_length};
    f->row_entries += length - facts->row_length;
    extend_row(&row, &f->space, m, g, length);
    facts = f->space.facts + m;
    facts->row = row.items;
    facts->row_owner = term.divisor;
    facts->row_length = row.count;
    return row.items;
}

/* One coefficient. A call to memcpy would cost more than the arithmetic on a few words. */
static inline void copy_element(limb *out, const limb *a, slong width)
{
    if (width == 1)
        *out = *a;
    else if (width <= 4) { /* two words from each end, which may overlap */
        memcpy(out, a, 2 * sizeof(limb));
        memcpy(out + width - 2, a + width - 2, 2 * sizeof(limb));
    } else
        memcpy(out, a, (size_t)width * sizeof(limb));
}

/* The tail as it multiplies a term of this offset: where the offsets add up to a whole digit, that
 * digit moves into the coefficient. */
static const limb *carry_digits(limb *out, const limb *tail, const series *shape, slong length,
                                slong offset, const series_space *S)
{
    const ring *R = &S->ring;
    if (offset == 0)
        return tail;
    vec_shift(out, tail, length, 1, R);
    for (slong t = 0; t < length; t++)
        if (offset + space_offset(S, shape->origin, shape->monomials[t]) <
            S->algebra.radii.denominator)
            copy_element(vec_at(out, t, R), vec_at(tail, t, R), R->width);
    return out;
}

/* Room for two vectors of this length. The first element of the buffer is apart from them. */
static limb *reserve(dividend *f, slong length)
{
    if (f->buffer_length < 2 * length + 1) {
        flint_free(f->buffer);
        f->buffer_length = 4 * length + 1;
        f->buffer = vec_new(f->buffer_length, &f->space.ring);
    }
    return vec_at(f->buffer, 1, &f->space.ring);
}

/* The number of terms of the tail whose products with c are not known to vanish. */
static slong terms_below_cutoff(const divisor *g, const limb *c, const ring *R)
{
    slong low = 0, high = g->tail.length;
    if (!g->depths || high == 0 || g->depths[high - 1] == 0)
        return high;
    slong left = R->precision - ring_valuation(c, R);
    while (low < high) {
        slong middle = (low + high) / 2;
        if (g->depths[middle] < left)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

slong dividend_submul(dividend *f, quotient_term term, const divisor_list *list, const limb *tail)
{
    const ring *R = &f->space.ring;
    const divisor *g = list->items + term.divisor;
    slong length = terms_below_cutoff(g, term.coefficient, R), width = R->width;
    if (meter_tick(R->meter, (uint64_t)(STEP_WORK + length * DIVIDEND_TERM_WORK * width), 0, 0))
        f->space.overflow = true;
    if (length == 0)
        return 0;
    const int32_t *row = f->last_row = shifted_tail(f, term, g, length);
    cover_space(f);
    limb *gathered = reserve(f, length), *sum = f->sum;
    tail = carry_digits(vec_at(gathered, length, R), tail, &g->tail, length,
                        space_offset(&f->space, f->origin, term.monomial), &f->space);
    for (slong t = 0; t < length; t++)
        copy_element(gathered + t * width, sum + row[t] * width, width);
    vec_submul(gathered, tail, length, term.coefficient, R);
    for (slong t = 0; t < length; t++) {
        copy_element(sum + row[t] * width, gathered + t * width, width);
        if (!f->listed[row[t]])
            enlist(f, row[t]);
    }
    return length;
}

slong dividend_cancel(dividend *f, slong m, const divisor_list *list, slong index)
{
    const ring *R = &f->space.ring;
    const series *tail = &list->items[index].tail;
    cover_space(f);
    reserve(f, tail->length);
    vec_set(f->buffer, dividend_at(f, m), 1, R);
    vec_zero(dividend_at(f, m), 1, R);
    return dividend_submul(f, (quotient_term){m, index, f->buffer}, list, tail->coefficients);
}
