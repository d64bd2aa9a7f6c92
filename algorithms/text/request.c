#include "algorithms/text/request.h"

#include "algorithms/text/buffer.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "algorithms/text/variables.h"

enum {
    KEY_RADII,
    KEY_ORDER,
    KEY_PRECISION,
    KEY_THREADS,
    KEY_USE,
    KEY_ASSUME,
    KEY_ELIMINATE,
    KEY_COUNT
};

void request_clear(request *r)
{
    flint_free(r->radii);
    flint_free(r->eliminated);
    *r = (request){0};
}

status request_set(request *r, const char *key, const char *value, failure *why)
{
    static const char *const keys[KEY_COUNT] = {"log-radii", "order",  "prec",     "threads",
                                                "use",       "assume", "eliminate"};
    static const char *const answers[] = {"no", "yes"};
    slong index = 0;
    status code = choice_read(&index, key, "option", keys, KEY_COUNT, why);
    if (code)
        return code;
    switch (index) {
    case KEY_RADII:
        flint_free(r->radii);
        r->radii = text_copy(value, strlen(value));
        return STATUS_OK;
    case KEY_ELIMINATE:
        flint_free(r->eliminated);
        r->eliminated = text_copy(value, strlen(value));
        return STATUS_OK;
    case KEY_ORDER:
        code = order_read(&r->order, value, why);
        r->has_order |= code == STATUS_OK;
        return code;
    case KEY_PRECISION:
        return precision_read(&r->options.precision, value, why);
    case KEY_THREADS:
        return threads_read(&r->options.threads, value, why);
    case KEY_ASSUME:
        code = choice_read(&index, value, "value", answers, 2, why);
        r->assume = code ? r->assume : index == 1;
        return code;
    default:
        return strategy_choice_read(r->options.chosen, value, why);
    }
}

status request_kept(bool *kept, const problem *input, const request *r, failure *why)
{
    const char *const *names = (const char *const *)input->names;
    slong n = input->ideal.algebra.variables;
    char *text = text_copy(r->eliminated, strlen(r->eliminated));
    variable_list list;
    size_t offset = 0;
    status code = variables_read(&list, &offset, text, &input->field, why);
    for (slong i = 0; i < n; i++)
        kept[i] = true;
    for (slong k = 0; k < list.count && code == STATUS_OK; k++) {
        slong i = variable_find(list.names[k], strlen(list.names[k]), names, n);
        if (i < 0)
            code = failure_unknown(why, "variable", list.names[k], names, n);
        else
            kept[i] = false;
    }
    if (code == STATUS_OK && list.count == n)
        code = failure_set(why, STATUS_BAD_INPUT, "at least one variable must be left");
    flint_free(text);
    return code ? failure_locate(why, "eliminate") : code;
}

status request_options(solve_options *out, log_radii *radii, const problem *input, const request *r,
                       failure *why)
{
    *out = r->options;
    out->radii = r->radii ? radii : NULL;
    out->order = r->has_order ? &r->order : NULL;
    return r->radii ? log_radii_read(radii, r->radii, input->ideal.algebra.variables, why)
                    : STATUS_OK;
}
