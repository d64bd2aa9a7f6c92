/* One self-contained HTML page, with its charts in charts/ and its tables in tables/ as LaTeX. */
#pragma once

#include "harness/report/render/figure.h"
#include "harness/report/render/grid.h"
#include "harness/store/folder.h"

typedef struct {
    replacement file;
    gallery charts;
    char *tables;
    word_list table_names;
    failure error; /* the first one, after which nothing more is drawn */
} page;

/* Starts FOLDER/NAME.html. After a success, page_close reports any later error, and then an
 * earlier page stays as it was. */
status page_open(page *out, const char *folder, const char *name, const char *title, failure *why);
status page_close(page *p, failure *why);

/* Level 2 or 3. A heading with an `anchor`, from 1, is the target of page_link. */
void page_heading(page *p, int level, slong anchor, const char *text);
void page_link(page *p, slong anchor, const char *text);
void page_paragraph(page *p, const char *text);
/* Text that is shown as it is, once its summary is clicked. */
void page_listing(page *p, const char *summary, const char *text);

/* These clear what they are given. A table with a name is also written to tables/NAME.tex. */
void page_table(page *p, grid g, const char *name);
void page_folded_table(page *p, grid g, const char *name);
/* Says whether the figure had anything to draw. */
bool page_figure(page *p, figure f);
