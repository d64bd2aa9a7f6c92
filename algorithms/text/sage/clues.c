/* Some of SageMath's output is valid text that means something else. QpFP, ZpFM and
 * show_prec='none' print rounded numbers with no O term, and the mode `digits` without its dots
 * prints numbers in base p. */
#include "algorithms/text/sage.h"

enum { UNTYPED_RUN = 4 }; /* digit terms in a row that people do not type */

static bool is_in_base(const char *digits, size_t length, const field *k)
{
    for (size_t i = 0; i < length; i++)
        if (fmpz_cmp_si(k->p, digits[i] - '0') <= 0)
            return false;
    return true;
}

void sage_note_number(const fmpz_t value, const char *start, parser *p)
{
    text_clues *clues = &p->clues;
    const field *k = p->expander.algebra->field;
    if (p->in_error || k->kind != FIELD_PADIC || fmpz_equal(value, k->p))
        return;
    clues->several = clues->several || p->source->at == start + 1 ? clues->several : start;
}

void sage_note_constant(digit_run *run, const scalar *c, slong shift, const char *start, parser *p)
{
    const field *k = p->expander.algebra->field;
    if (p->in_error || k->kind != FIELD_PADIC)
        return;
    bool digit = fmpz_is_one(fmpq_denref(c)) && fmpz_cmpabs(fmpq_numref(c), k->p) < 0;
    if (!digit || shift <= run->shift)
        sage_end_run(run, NULL, p);
    start += strspn(start, "+ \t\n");
    const char *end = start + digits_length(start);
    run->literal = end > start && end + strspn(end, " \t\n") >= p->source->at ? start : NULL;
    run->place = run->length > 0 ? run->place : start;
    run->length += digit;
    run->shift = shift;
    p->clues.only_decimal |= run->length > 1 || (shift != 0 && !run->literal);
}

/* The mode `terse` prints a number below π^N, and `digits` prints at most N digits. */
static void note_literal(const char *literal, const poly *error, text_clues *clues,
                         const algebra *F)
{
    const field *k = F->field;
    slong digits = poly_valuation(error, F) / algebra_digit(F);
    size_t length = digits_length(literal);
    if (fmpz_cmp_ui(k->p, 62) > 0 || !is_in_base(literal, length, k) || (slong)length > digits) {
        clues->only_decimal = true;
        return;
    }
    fmpz_t power;
    fmpz_init(power);
    fmpz_pow_ui(power, k->p, (ulong)ceil_div(digits, field_ramification(k)));
    char *bound = fmpz_get_str(NULL, 10, power);
    fmpz_clear(power);
    size_t room = strlen(bound);
    if (!clues->only_base_p &&
        (length > room || (length == room && strncmp(literal, bound, room) >= 0)))
        clues->only_base_p = literal;
    flint_free(bound);
}

void sage_end_run(digit_run *run, const poly *error, parser *p)
{
    text_clues *clues = &p->clues;
    clues->has_errors |= error != NULL;
    if (error && run->literal && !clues->only_decimal)
        note_literal(run->literal, error, clues, p->expander.algebra);
    if (!error && run->length > clues->longest.length)
        clues->longest = *run;
    *run = (digit_run){0};
}

status sage_judge_clues(const parser *p, const char *remedy)
{
    const text_clues *clues = &p->clues;
    const digit_run *run = &clues->longest;
    if (clues->only_base_p && !clues->only_decimal)
        return source_refuse(p->source, clues->only_base_p,
                             "this number is in base p, from SageMath's print mode 'digits' with "
                             "show_prec='bigoh'; print it with show_prec='dots', or with "
                             "print_mode='series'. A decimal must be less than its O term");
    if (p->stated.precision || clues->has_errors)
        return STATUS_OK;
    if (run->length >= UNTYPED_RUN || (run->length > 1 && clues->radii.place))
        return source_refuse(p->source, run->place,
                             "these digits end in no O term; SageMath's QpFP, ZpFM and "
                             "show_prec='none' print rounded numbers so. %s",
                             remedy);
    if (clues->radii.place && clues->several && !clues->looks_typed)
        return source_refuse(p->source, clues->several,
                             "this number has no O term of its own; SageMath's QpFP, ZpFM and "
                             "show_prec='none' print rounded numbers so, and in base p in the mode "
                             "'digits', which is not read. %s",
                             remedy);
    return STATUS_OK;
}
