#include "algorithms/commands/answer.h"

#include "algorithms/commands/contains.h"
#include "algorithms/commands/eliminate.h"
#include "algorithms/commands/inexact.h"
#include "algorithms/text/buffer.h"
#include "algorithms/text/read.h"
#include "algorithms/text/suggest.h"

/* The engine's own mark must not hide behind the text's, so it runs without that. */
static problem unmarked(const problem *input)
{
    problem P = *input;
    P.ideal.assumed = P.ideal.assumed && !P.assumption;
    return P;
}

static void mark_again(problem *result, const problem *input)
{
    text_buffer b = {0};
    buffer_add(&b, input->assumption);
    if (result->ideal.assumed && !strstr(input->assumption, ASSUMED_WARNING))
        buffer_add(&b, "; and " ASSUMED_WARNING);
    flint_free(result->assumption);
    result->assumption = buffer_finish(&b);
    result->ideal.assumed = true;
}

/* Every result passes here, so none is assumed unless that was asked for. */
static status admit(problem *result, const problem *input, const request *r, failure *why)
{
    if (input->assumption)
        mark_again(result, input);
    if (!result->ideal.assumed || r->assume)
        return STATUS_OK;
    if (input->assumption)
        return failure_set(why, STATUS_UNPROVED,
                           "not proved: the input is itself marked as assumed; --assume gives the "
                           "result, with that mark");
    bool is_named = input->ideal.precision == PRECISION_EXACT && r->options.chosen[STAGE_BASIS];
    return failure_set(why, STATUS_UNPROVED,
                       "not proved: a series of the ideal vanishes to the working precision, and "
                       "unless it is exactly zero the ideal is larger, with fewer points. %s"
                       "--assume takes it for zero, and marks the result",
                       is_named ? "basis=auto may settle that; " : "");
}

status request_solve(solution *out, const problem *input, const request *r, failure *why)
{
    *out = (solution){0};
    log_radii radii;
    solve_options options;
    problem P = unmarked(input);
    status code = request_options(&options, &radii, input, r, why);
    bool kept[LIMIT_VARIABLES], eliminates = r->eliminated && !options.form.any_dimension;
    if (code == STATUS_OK && eliminates)
        code = request_kept(kept, input, r, why);
    if (code == STATUS_OK)
        code = eliminates ? eliminate(out, &P, kept, r->assume, &options, why)
                          : any_field_solve(out, &P, &options, why);
    if (code == STATUS_OK)
        code = admit(out->basis, input, r, why);
    return code;
}

status request_points(locus *out, const problem *input, const request *r, failure *why)
{
    *out = (locus){0};
    log_radii radii;
    solve_options options;
    problem P = unmarked(input);
    status code = request_options(&options, &radii, input, r, why);
    if (code == STATUS_OK)
        code = inexact_points(out, &P, &options, r->assume, why);
    if (code == STATUS_OK)
        code = admit(out->space, input, r, why);
    return code;
}

status request_reduce(reduction *out, const problem *input, const char *const *texts, slong count,
                      const request *r, failure *why)
{
    *out = (reduction){0};
    log_radii radii;
    solve_options options;
    problem P = unmarked(input);
    status code = request_options(&options, &radii, input, r, why);
    if (code != STATUS_OK)
        return code;
    job J = job_new(input, &options, why);
    code = job_check(&J);
    dividend_input *polynomials = array_new(count, sizeof *polynomials);
    for (slong i = 0; i < count && code == STATUS_OK; i++)
        if (polynomial_read(&polynomials[i].known, &polynomials[i].error, texts[i], input,
                            &J.target, why))
            code = failure_locate(why, "polynomial %ld", i + 1);
    if (code == STATUS_OK)
        code = any_field_reduce(out, &P, polynomials, count, &options, why);
    if (code == STATUS_OK)
        code = admit(out->forms, input, r, why);
    for (slong i = 0; i < count; i++)
        poly_clear(&polynomials[i].known);
    flint_free(polynomials);
    return code;
}

status request_matrices(multiplication *out, const problem *input, const request *r, failure *why)
{
    *out = (multiplication){0};
    log_radii radii;
    solve_options options;
    problem P = unmarked(input);
    status code = request_options(&options, &radii, input, r, why);
    code = code ? code : multiplication_find(out, &P, &options, why);
    return code ? code : admit(out->rows.forms, input, r, why);
}

status request_contains(bool *out, bool *assumed, const problem *input, const char *text,
                        bool integral, const request *r, failure *why)
{
    reduction form;
    status code = request_reduce(&form, input, &text, 1, r, why);
    *out = code == STATUS_OK && form.forms->ideal.elements.items->length == 0;
    if (*out && integral) {
        const algebra *A = &form.forms->ideal.algebra;
        solve_options options = r->options;
        options.radii = &A->radii;
        problem P = unmarked(input);
        dividend_input f = {0};
        code = polynomial_read(&f.known, &f.error, text, input, &A->radii, why);
        code = code ? code
                    : integer_ring_contains(out, &form.forms->ideal.assumed, &P, &f, &options, why);
        code = code ? code : admit(form.forms, input, r, why);
        poly_clear(&f.known);
    }
    *assumed = code == STATUS_OK && form.forms->ideal.assumed;
    reduction_clear(&form);
    return code;
}

status request_stage(stage_output *out, stage which, const problem *input,
                     const explicit_module *given, const request *r, failure *why)
{
    *out = (stage_output){0};
    input = stage_takes_module(which) ? given->space : input;
    log_radii radii;
    solve_options options;
    problem P = unmarked(input);
    status code = request_options(&options, &radii, input, r, why);
    if (code == STATUS_OK)
        code = stage_takes_module(which) ? stage_on_module(out, which, given, &options, why)
                                         : stage_on_problem(out, which, &P, &options, why);
    if (code == STATUS_OK)
        code = admit(stage_output_space(out), input, r, why);
    return code;
}
