/* A CSV file in memory, read as this program writes it or as a spreadsheet saves it again. */
#pragma once

#include "algorithms/core/array.h"
#include "algorithms/core/failure.h"

/* A zeroed struct is the empty table. Rows count from 0 and leave out the header. */
typedef struct {
    slong rows, columns;
    char *text;         /* the cells of the header and then of each row, each ending in NUL */
    size_t *row_starts; /* into `text` */
    uint32_t *offsets;  /* of each cell within its row */
} table;

/* Reads `path`, or standard input for "-". It finds the encoding, the separator (comma, semicolon
 * or tab) and the header, skips empty rows, and rewrites decimal commas as points, so that cells
 * read as if this program had written them. It refuses what is ambiguous. A trials.csv that ends
 * in a torn row is read without it. Clear `out` whatever the status. */
status table_read(table *out, const char *path, failure *why);
/* The same from memory; `name` is for messages. */
status table_parse(table *out, const char *bytes, size_t size, const char *name, failure *why);
void table_clear(table *t);

/* The column of that name, in any case, or -1. Look it up once, outside loops over rows. */
slong table_column(const table *t, const char *name);
/* The same, but a missing column is a failure that suggests the nearest name. */
status table_require(slong *column, const table *t, const char *name, failure *why);

/* Column -1 is empty in every row, and row -1 is the header. */
static inline const char *table_text(const table *t, slong row, slong column)
{
    if (column < 0)
        return "";
    return t->text + t->row_starts[row + 1] + t->offsets[(row + 1) * t->columns + column];
}

static inline void table_erase(table *t, slong row, slong column)
{
    t->offsets[(row + 1) * t->columns + column] = 0;
}

static inline const char *table_name(const table *t, slong column)
{
    return table_text(t, -1, column);
}

/* NaN unless the whole text is a finite decimal number or a fraction, such as 2.5e-3 or 1/2. */
double number_from_text(const char *text);

static inline double table_number(const table *t, slong row, slong column)
{
    return number_from_text(table_text(t, row, column));
}

/* Writes one RFC 4180 row. Text that a spreadsheet would run as a formula gets a leading
 * apostrophe, which table_read takes off again. Check the stream for errors. */
void table_write_row(FILE *out, const char *const *cells, slong count);
