/* A [chart NAME] section, and the figures of a report. */
#pragma once

#include "harness/analysis/claims/finding.h"
#include "harness/report/render/figure.h"

typedef enum {
    CHART_CURVE,
    CHART_LOSS,
    CHART_SPEEDUP,
    CHART_STAGES,
    CHART_DISTRIBUTION,
    CHART_NONE
} chart_kind;
typedef enum { SCALE_AUTO, SCALE_LOG, SCALE_LINEAR } chart_scale;

/* Null strings, and zeroed trials, stand for the defaults. */
typedef struct {
    chart_kind kind;
    const char *name, *title;
    selection trials;
    const char *x, *y; /* columns */
    const char *x_label, *y_label;
    const char *baseline; /* of a speed-up */
    const char *stage;    /* whose losses to show */
    chart_scale x_scale, y_scale;
} chart;

/* Clear `out` whatever the status. It borrows from the suite. */
status chart_read(chart *out, const suite *s, const section *source, failure *why);
void chart_clear(chart *c);
const char *chart_kind_name(chart_kind kind);

figure chart_figure(const chart *c, const study *s, const sweep *w);

/* More than this cannot be read; a note says what was left out. */
enum { CHART_MOST_BARS = 36, CHART_MOST_SERIES = 16, CHART_MOST_MARKS = 200 };
/* A bar for each contender and each value of `swept`. Says whether some had to be left out. */
bool chart_draw_stages(figure *f, const study *s, const sweep *w, row_set rows,
                       const row_key *swept);

/* The same with a curve, of the share of the trials whose `column` is above each value. */
bool chart_draw_distribution(figure *f, const study *s, const sweep *w, row_set rows,
                             const row_key *swept, const char *column);

/* The ratio of the cost to the bound, in a panel for each parameter that it was followed along. */
figure finding_figure(const finding *f);

/* What is the same in all the rows, as "p = 7, n = 2, 20 digits", to flint_free; may be null. Of
 * the less usual parameters it names those among `swept`, which may be null. */
char *chart_subtitle(const study *s, row_set rows, const row_key *swept);
