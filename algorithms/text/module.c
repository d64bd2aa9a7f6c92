#include "algorithms/text/module.h"

#include <flint/fmpq_vec.h>

#include "algorithms/text/notation.h"
#include "algorithms/text/write.h"

static slong scalar_count(const explicit_module *E)
{
    return (1 + E->space->ideal.algebra.variables * E->dimension) * E->dimension;
}

void explicit_init(explicit_module *E, problem *space, slong dimension)
{
    *E = (explicit_module){space, dimension, .valuations = array_new(dimension, sizeof(slong))};
    E->one = _fmpq_vec_init(scalar_count(E) + 1);
    E->entries = E->one + dimension;
}

void explicit_clear(explicit_module *E)
{
    if (E->one)
        _fmpq_vec_clear(E->one, scalar_count(E) + 1);
    flint_free(E->valuations);
    flint_free(E->staircase);
    problem_free(E->space);
    *E = (explicit_module){0};
}

static void add_row(text_buffer *b, const scalar *row, const explicit_module *E)
{
    buffer_add(b, "[");
    for (slong k = 0; k < E->dimension; k++) {
        buffer_add(b, k > 0 ? ", " : "");
        buffer_add_listed(b, row + k, "\"", &E->space->field);
    }
    buffer_add(b, "]");
}

static void add_basis(text_buffer *b, const explicit_module *E)
{
    const algebra *A = &E->space->ideal.algebra;
    if (E->staircase) {
        buffer_add(b, "  \"staircase\": [");
        for (slong a = 0; a < E->dimension; a++) {
            buffer_add(b, a > 0 ? ", " : "");
            buffer_add_exponents(b, E->staircase + a * A->variables, A);
        }
        buffer_add(b, "],\n");
    }
    buffer_add(b, "  \"valuations\": [");
    scalar valuation = {0, 1};
    for (slong a = 0; a < E->dimension; a++) {
        fmpq_set_si(&valuation, E->valuations[a], (ulong)A->radii.denominator);
        buffer_add(b, a > 0 ? ", \"" : "\"");
        buffer_add_owned(b, fmpq_get_str(NULL, 10, &valuation));
        buffer_add(b, "\"");
    }
    fmpq_clear(&valuation);
    buffer_add(b, "],\n");
}

char *explicit_text(const explicit_module *E)
{
    text_buffer b = {0};
    buffer_add_json_algebra(&b, E->space);
    buffer_format(&b, "  \"dimension\": %ld,\n  \"precision\": %ld,\n", E->dimension,
                  E->space->ideal.precision);
    buffer_add_json_assumption(&b, E->space);
    add_basis(&b, E);
    buffer_add(&b, "  \"one\": ");
    add_row(&b, E->one, E);
    buffer_add(&b, ",\n  \"matrices\": [");
    for (slong i = 0; i < E->space->ideal.algebra.variables; i++) {
        buffer_add(&b, i > 0 ? ",\n    [" : "\n    [");
        for (slong a = 0; a < E->dimension; a++) {
            buffer_add(&b, a > 0 ? ",\n     " : "");
            add_row(&b, explicit_row(E, i, a), E);
        }
        buffer_add(&b, "]");
    }
    buffer_add(&b, "\n  ]\n}\n");
    return buffer_finish(&b);
}
