/* A table of text, written for a terminal, a web page, Markdown or LaTeX. */
#pragma once

#include "algorithms/core/array.h"

enum { GRID_MAX_COLUMNS = 16 };

typedef struct {
    char *caption;
    size_t columns;
    bool numeric[GRID_MAX_COLUMNS];
    char **cells; /* by rows, the headings first; a cell may hold several lines */
    size_t count;
    slong capacity;
} grid;

/* The headings are between bars, and one that starts with # is over numbers: "Name|#Seconds".
 * Only the other columns are wrapped to fit a page. */
grid grid_new(const char *caption, const char *headings);
void grid_clear(grid *g);

/* Each fills the next cell. grid_take keeps a string from string_format; null is an empty cell. */
void grid_add(grid *g, const char *text);
void grid_take(grid *g, char *text);
/* Leaves the rest of the row empty. */
void grid_end_row(grid *g);
size_t grid_rows(const grid *g);

/* These write nothing for a table without rows, and leave out a column that has only dashes. */
void grid_write_text(FILE *out, const grid *g);
void grid_write_html(FILE *out, const grid *g);
void grid_write_markdown(FILE *out, const grid *g);
/* A bare tabular, which needs no package. */
void grid_write_latex(FILE *out, const grid *g);
