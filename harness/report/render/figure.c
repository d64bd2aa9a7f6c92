#include "harness/report/render/figure.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

#include "harness/report/render/gnuplot.h"
#include "harness/report/render/script.h"
#include "harness/report/render/text.h"
#include "harness/store/folder.h"
#include "harness/support/options.h"

mark mark_at(double x)
{
    return (mark){x, {NAN, NAN, NAN}, NAN, NAN, NAN, 0, NAN};
}

void trace_add(trace *s, mark m)
{
    s->marks = array_grow(s->marks, &s->capacity, s->count, sizeof(mark));
    s->marks[s->count++] = m;
}

trace *figure_add_trace(figure *f, char *label)
{
    f->traces = flint_realloc(f->traces, (size_t)(f->count + 1) * sizeof(trace));
    f->traces[f->count] = (trace){0};
    f->traces[f->count].label = label;
    return f->traces + f->count++;
}

/* Drops all traces, or those that have nothing to draw. */
static void drop_series(figure *f, bool all)
{
    slong kept = 0;
    for (slong i = 0; i < f->count; i++) {
        trace *s = f->traces + i;
        bool visible = false;
        for (slong k = 0; k < s->count; k++) {
            const mark *m = s->marks + k;
            visible |= !isnan(m->x + fmax(m->y.estimate, fmax(m->at_least, m->at_most)));
        }
        if (visible && !all) {
            f->traces[kept++] = *s;
        } else {
            flint_free(s->label);
            flint_free(s->marks);
        }
    }
    f->count = kept;
}

void figure_clear(figure *f)
{
    drop_series(f, true);
    flint_free(f->traces);
    flint_free(f->name);
    flint_free(f->title);
    flint_free(f->note);
    flint_free(f->y_label);
    words_clear(&f->x_labels);
    words_clear(&f->ticks);
    *f = (figure){0};
}

static status write_file(const gallery *g, const figure *f, const char *extension,
                         void (*write)(FILE *, const figure *), failure *why)
{
    replacement file;
    if (replacement_begin(&file, string_format("%s/%s%s", g->folder, f->name, extension), why))
        return why->code;
    write(file.stream, f);
    return replacement_finish(&file, why);
}

typedef enum { PICTURE_WHOLE, PICTURE_CUT, PICTURE_ABSENT } picture_state;

/* Neither an earlier picture nor half of one may pass for that of these data. */
static picture_state settle_picture(const gallery *g, const char *name, const char *format)
{
    char *path = string_format("%s/%s.%s", g->folder, name, format);
    char *draft = string_format("%s" DRAFT_SUFFIX, path);
    picture_state state = PICTURE_WHOLE;
    if (!picture_is_whole(draft) || rename(draft, path) != 0) {
        unlink(path);
        state = unlink(draft) == 0 ? PICTURE_CUT : PICTURE_ABSENT;
    }
    flint_free(draft);
    flint_free(path);
    return state;
}

/* The SVG is drawn first, and may be good although gnuplot failed later. */
static status draw(gallery *g, const char *name, failure *why)
{
    static const char *const formats[] = {"svg", "png", "pdf"};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) { /* what a killed report left */
        char *draft = string_format("%s/%s.%s" DRAFT_SUFFIX, g->folder, name, formats[i]);
        unlink(draft);
        flint_free(draft);
    }
    char *script = string_format("%s.gp", name);
    int error = g->no_gnuplot ? ENOENT : gnuplot_run(g->folder, script, STDERR_FILENO);
    picture_state svg = settle_picture(g, name, "svg"), png = settle_picture(g, name, "png"),
                  pdf = settle_picture(g, name, "pdf");
    flint_free(script);
    if (error == 0 && (svg != PICTURE_WHOLE || png == PICTURE_CUT || pdf == PICTURE_CUT))
        return failure_set(why, STATUS_BAD_INPUT,
                           "cannot write the whole of the chart %s/%s; is the disk full?",
                           g->folder, name);
    if (error < 0 && svg == PICTURE_WHOLE)
        cli_warn("gnuplot drew %s/%s.gp as SVG only; PNG and PDF need a gnuplot with cairo",
                 g->folder, name);
    else if (error < 0)
        cli_warn("gnuplot could not draw %s/%s.gp", g->folder, name);
    else if (error > 0 && !g->no_gnuplot)
        cli_warn("cannot run gnuplot (%s), so no chart is drawn; their scripts and data are in %s",
                 strerror(error), g->folder);
    g->no_gnuplot = error > 0;
    return STATUS_OK;
}

status gallery_add(gallery *g, figure *f, failure *why)
{
    drop_series(f, false);
    if (f->count == 0)
        return STATUS_OK;
    char *name = text_unique_slug(&g->names, f->name);
    flint_free(f->name);
    f->name = name;
    if (folder_make(g->folder, why) || write_file(g, f, ".dat", script_write_data, why) ||
        write_file(g, f, ".gp", script_write, why))
        return why->code;
    return draw(g, f->name, why);
}

void gallery_clear(gallery *g)
{
    flint_free(g->folder);
    words_clear(&g->names);
}
