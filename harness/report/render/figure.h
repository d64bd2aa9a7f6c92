/* The content of a chart, and its way through gnuplot. */
#pragma once

#include "algorithms/core/failure.h"
#include "harness/analysis/stats/sample.h"
#include "harness/support/words.h"

/* A line of the data file. NaN stands for what is not drawn. */
typedef struct {
    double x;
    interval y;
    double fitted;
    double at_least, at_most; /* bounds from time-outs */
    slong route;              /* marks of one route may share a fit; -1 for a mixture */
    double step;              /* in a history, the ratio to the mark before, if that is a step */
} mark;

typedef enum {
    TRACE_PLAIN,
    TRACE_OPEN,     /* likely to lie on another, which must show through it */
    TRACE_COMPANION /* a second quantity for the trace before it, in the same colour */
} trace_style;

typedef struct {
    char *label;
    trace_style style;
    mark *marks;
    slong count, capacity;
} trace;

/* All strings are owned, and come from string_format. */
typedef struct {
    const char *template; /* the name of a file in plots/templates/ */
    char *name, *title, *note, *y_label;
    word_list x_labels; /* one for each panel; the panels have equally many traces */
    word_list ticks;    /* if there are any, x is a position among them, from 1 */
    bool log_x, log_y;
    bool bars;         /* they lie on their sides, so y is drawn across */
    double least_span; /* a factor for y to span, so that what is flat looks flat */
    double reference;  /* a level to rule across the chart, unless it is 0 */
    trace *traces;
    slong count;
} figure;

/* A folder of charts. Zero it and set `folder`. */
typedef struct {
    char *folder;
    word_list names;
    bool no_gnuplot;
} gallery;

mark mark_at(double x);
void trace_add(trace *s, mark m);
/* Takes the label. The trace may move at the next call. */
trace *figure_add_trace(figure *f, char *label);
void figure_clear(figure *f);

/* Turns the figure's name into a file name that is new to the gallery, writes NAME.gp and NAME.dat,
 * and has gnuplot draw NAME.svg, NAME.png and NAME.pdf; without gnuplot, that is only a warning.
 * A figure with nothing to draw writes nothing, and is left with no traces. */
status gallery_add(gallery *g, figure *f, failure *why);
void gallery_clear(gallery *g);
