#include "harness/report/render/script.h"

#include <math.h>

#include "harness/report/render/scale.h"
#include "harness/report/render/text.h"
#include "harness/support/built_in.h"

/* The characters that fit under a chart, and under one of several panels. */
enum { MARK_FIELDS = 8, CHART_ROOM = 66, PANEL_ROOM = 36 };

void script_write_data(FILE *out, const figure *f)
{
    fputs("# x y low high fitted at_least at_most step\n", out);
    for (const trace *s = f->traces; s < f->traces + f->count; s++) {
        fputs("# ", out);
        write_plain(out, s->label);
        for (const mark *m = s->marks; m < s->marks + s->count; m++) {
            double fields[MARK_FIELDS] = {m->x,      m->y.estimate, m->y.low,   m->y.high,
                                          m->fitted, m->at_least,   m->at_most, m->step};
            for (int i = 0; i < MARK_FIELDS; i++) {
                fputc(i == 0 ? '\n' : ' ', out);
                if (isfinite(fields[i]))
                    fprintf(out, "%.7g", fields[i]);
                else
                    fputs("NaN", out);
            }
        }
        fputs("\n\n\n", out);
    }
}

static void write_string(FILE *out, const char *name, const char *text)
{
    fprintf(out, "%s = ", name);
    write_gnuplot(out, text ? text : "");
    fputc('\n', out);
}

static void write_array(FILE *out, const char *name, const word_list *words)
{
    fprintf(out, "%ss = %ld\narray %s[%ld]\n", name, words->count, name,
            FLINT_MAX(words->count, 1));
    for (slong i = 0; i < words->count; i++) {
        char element[64];
        snprintf(element, sizeof element, "%s[%ld]", name, i + 1);
        write_string(out, element, words->items[i]);
    }
}

static void widen(interval *range, double value)
{
    range->low = isfinite(value) ? fmin(range->low, value) : range->low;
    range->high = isfinite(value) ? fmax(range->high, value) : range->high;
}

/* As a string of commands. Clears the scale. */
static void write_scale(FILE *out, const char *name, slong panel, char direction, scale s)
{
    fprintf(out, "%s[%ld] = \"%sset logscale %c; set %crange [%.9e:%.9e]; set %ctics (", name,
            panel, s.logarithmic ? "" : "un", direction, direction, s.from, s.to, direction);
    for (size_t i = 0; i < s.ticks.count; i++)
        fprintf(out, "%s'%s' %.7e", i > 0 ? ", " : "", s.labels.items[i], s.ticks.values[i]);
    fputs(")\"\n", out);
    scale_clear(&s);
}

static void write_axes(FILE *out, const figure *f, slong panel)
{
    slong share = f->count / f->x_labels.count;
    sample sizes = {0};
    interval y = {0, NAN, NAN};
    widen(&y, f->reference != 0 ? f->reference : NAN);
    for (const trace *s = f->traces + (panel - 1) * share; s < f->traces + panel * share; s++)
        for (const mark *m = s->marks; m < s->marks + s->count; m++) {
            double heights[] = {m->y.estimate, m->y.low, m->y.high, m->at_least, m->at_most};
            if (isfinite(m->x))
                sample_add(&sizes, m->x);
            for (size_t i = 0; i < sizeof heights / sizeof *heights; i++)
                widen(&y, heights[i]);
        }
    double lacking = sqrt(f->least_span * y.low / y.high) * (1 + 1e-9);
    if (lacking > 1)
        y = (interval){0, y.low / lacking, y.high * lacking};
    double room = f->x_labels.count > 1 ? PANEL_ROOM : CHART_ROOM;
    write_scale(out, "x_axis", panel, 'x', scale_of_sizes(&sizes, f->log_x, room));
    sample_clear(&sizes);
    scale values = f->bars && f->reference == 0 ? scale_of_bars(y.low, y.high, f->log_y)
                                                : scale_of_values(y.low, y.high, f->log_y);
    if (panel == 1)
        fprintf(out, "log_y = %d; y_from = %.9e; y_to = %.9e\n", values.logarithmic, values.from,
                values.to);
    write_scale(out, "y_axis", panel, f->bars ? 'x' : 'y', values);
}

static double height(const figure *f, const mark *m)
{
    return f->log_y ? log(m->y.estimate) : m->y.estimate;
}

/* Whether two traces are within `near` of each other at a third of the marks of the second. */
static bool lies_on(const figure *f, const trace *under, const trace *over, double near)
{
    slong shared = 0;
    for (const mark *m = over->marks; m < over->marks + over->count; m++)
        for (const mark *other = under->marks; other < under->marks + under->count; other++)
            shared += m->x == other->x && fabs(height(f, m) - height(f, other)) <= near;
    return 3 * shared >= over->count;
}

/* A companion has the hue of the trace before it. A trace that would hide others is on a layer
 * above theirs, which curves.gp draws so that they show through. */
static void write_styles(FILE *out, const figure *f)
{
    interval span = {0, NAN, NAN};
    for (const trace *s = f->traces; s < f->traces + f->count; s++)
        for (const mark *m = s->marks; m < s->marks + s->count; m++)
            widen(&span, height(f, m));
    slong hues = 0, *layers = array_new(f->count, sizeof *layers);
    fprintf(out, "array style[%ld]; array hue[%ld]; array layer[%ld]\n", f->count, f->count,
            f->count);
    for (slong i = 0; i < f->count; i++) {
        static const char *const names[] = {"plain", "open", "companion"};
        hues += f->traces[i].style != TRACE_COMPANION;
        layers[i] = f->traces[i].style == TRACE_OPEN;
        for (slong k = 0; k < i && strcmp(f->template, "curves.gp") == 0; k++)
            if (f->traces[i].style != TRACE_COMPANION && f->traces[k].style != TRACE_COMPANION &&
                lies_on(f, f->traces + k, f->traces + i, (span.high - span.low) / 100))
                layers[i] = FLINT_MAX(layers[i], layers[k] + 1);
        fprintf(out, "style[%ld] = \"%s\"; hue[%ld] = %ld; layer[%ld] = %ld\n", i + 1,
                names[f->traces[i].style], i + 1, hues, i + 1, layers[i]);
    }
    flint_free(layers);
}

static void write_template(FILE *out, const char *name)
{
    char *path = string_format("plots/templates/%s", name);
    fprintf(out, "\n%s", shipped_text(path));
    flint_free(path);
}

void script_write(FILE *out, const figure *f)
{
    word_list labels = {0};
    for (slong i = 0; i < f->count; i++)
        words_append(&labels, f->traces[i].label);
    fprintf(out, "# `gnuplot %s.gp` draws this chart again, from %s.dat.\n", f->name, f->name);
    fputs("set encoding utf8\n", out);
    write_string(out, "name", f->name);
    write_string(out, "heading", f->title);
    write_string(out, "note", f->note);
    write_string(out, "y_label", f->y_label);
    write_array(out, "x_label", &f->x_labels);
    write_array(out, "caption", &labels);
    write_array(out, "tick", &f->ticks);
    write_styles(out, f);
    fprintf(out, "reference = %g\narray x_axis[x_labels]; array y_axis[x_labels]\n", f->reference);
    for (slong panel = 1; panel <= f->x_labels.count; panel++)
        write_axes(out, f, panel);
    write_template(out, "common.gp");
    write_template(out, f->template);
    words_clear(&labels);
}
