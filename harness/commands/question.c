#include "harness/commands/question.h"

#include "algorithms/text/suggest.h"
#include "harness/support/files.h"
#include "harness/support/options.h"

static status set_flag(request *r, const char *key, const char *value, failure *why)
{
    if (value && request_set(r, key, value, why))
        return failure_locate(why, "--%s", key);
    return STATUS_OK;
}

status question_start(question *out, const question_flags *flags, failure *why)
{
    *out = (question){.format = FORMAT_TATE};
    if (flags->format && result_format_read(&out->format, flags->format, why))
        return failure_locate(why, "--format");
    request *r = &out->request;
    r->assume = flags->assume != NULL;
    status code = set_flag(r, "log-radii", flags->radii, why);
    code = code ? code : set_flag(r, "order", flags->order, why);
    code = code ? code : set_flag(r, "prec", flags->precision, why);
    code = code ? code : set_flag(r, "threads", flags->threads, why);
    code = code ? code : set_flag(r, "eliminate", flags->eliminated, why);
    for (int i = 0; i < flags->choice_count && !code; i++)
        code = set_flag(r, "use", flags->choices[i], why);
    return code ? code : monitor_start(&out->monitor, &r->options.observer, &flags->monitor, why);
}

status question_read(question *out, const char *path, const question_flags *flags, failure *why)
{
    status code = question_start(out, flags, why);
    return code ? code : flag_problem(&out->problem, path, &flags->input, why);
}

void question_clear(question *q)
{
    monitor_stop(q->monitor);
    problem_free(q->problem);
    request_clear(&q->request);
}

void answer_print(char *text, const problem *result, slong proved, slong wanted)
{
    if (result->ideal.assumed)
        cli_warn("%s", problem_assumption(result));
    if (wanted > 0 && proved < wanted)
        cli_warn("only %ld of the %ld digits asked for can be proved from this input", proved,
                 wanted);
    (void)fputs(text, stdout);
    flint_free(text);
}

int answer_basis(const char *path, const question_flags *flags, basis_form form)
{
    failure why;
    question q;
    solution s = {0};
    status code = question_read(&q, path, flags, &why);
    q.request.options.form = form;
    if (!code && request_solve(&s, q.problem, &q.request, &why))
        code = failure_locate(&why, "%s", file_name(path));
    slong wanted = q.request.options.precision;
    char *text = code ? NULL : solution_text(&s, q.format, q.request.options.threads);
    question_clear(&q);
    if (text && s.basis)
        answer_print(text, s.basis, s.basis->ideal.precision, wanted);
    solution_clear(&s);
    return code ? cli_fail(&why) : 0;
}
