#include "harness/report/render/grid.h"

#include "harness/analysis/numeral.h"
#include "harness/report/render/text.h"

/* Lines are broken at spaces, to bring a table down to these many characters. */
enum { TERMINAL_WIDTH = 140, LATEX_WIDTH = 112, LEAST_WRAP = 18, GUTTER = 2 };

grid grid_new(const char *caption, const char *headings)
{
    grid g = {.caption = string_format("%s", caption)};
    while (*headings && g.columns < GRID_MAX_COLUMNS) {
        g.numeric[g.columns] = *headings == '#';
        headings += g.numeric[g.columns++];
        size_t length = strcspn(headings, "|");
        grid_take(&g, string_format("%.*s", (int)length, headings));
        headings += length + (headings[length] == '|');
    }
    return g;
}

void grid_clear(grid *g)
{
    for (size_t i = 0; i < g->count; i++)
        flint_free(g->cells[i]);
    flint_free(g->cells);
    flint_free(g->caption);
    *g = (grid){0};
}

void grid_take(grid *g, char *text)
{
    g->cells = array_grow(g->cells, &g->capacity, (slong)g->count, sizeof(char *));
    g->cells[g->count++] = text ? text : string_format("%s", "");
}

void grid_add(grid *g, const char *text)
{
    grid_take(g, text ? string_format("%s", text) : NULL);
}

void grid_end_row(grid *g)
{
    while (g->count % g->columns != 0)
        grid_add(g, NULL);
}

size_t grid_rows(const grid *g)
{
    return g->count / g->columns - 1;
}

/* Takes the next line of a cell, to flint_free. */
static char *take_line(const char **rest, size_t width)
{
    const char *text = *rest;
    size_t length = strcspn(text, " \n");
    while (text[length] == ' ') {
        size_t longer = length + 1 + strcspn(text + length + 1, " \n");
        if (text_width(text, longer) > width)
            break;
        length = longer;
    }
    *rest += length + (text[length] != '\0');
    return string_format("%.*s", (int)length, text);
}

static bool column_is_empty(const grid *g, size_t column)
{
    for (size_t i = g->columns + column; i < g->count; i += g->columns)
        if (g->cells[i][strspn(g->cells[i], "-\n")])
            return false;
    return true;
}

/* A copy without the empty columns, but with the first in any case. */
static grid filled_columns(const grid *g)
{
    grid out = {.caption = string_format("%s", g->caption)};
    bool kept[GRID_MAX_COLUMNS];
    for (size_t j = 0; j < g->columns; j++) {
        kept[j] = j == 0 || !column_is_empty(g, j);
        if (kept[j])
            out.numeric[out.columns++] = g->numeric[j];
    }
    for (size_t i = 0; i < g->count; i++)
        if (kept[i % g->columns])
            grid_add(&out, g->cells[i]);
    return out;
}

/* The greatest width for the columns of text at which the table fits the page. */
static size_t wrap_width(const grid *g, size_t page)
{
    size_t longest[GRID_MAX_COLUMNS] = {0};
    for (size_t i = 0; i < g->count; i++)
        for (const char *line = g->cells[i]; *line; line += *line == '\n') {
            size_t length = strcspn(line, "\n"), *own = longest + i % g->columns;
            *own = FLINT_MAX(*own, text_width(line, length));
            line += length;
        }
    for (size_t width = page; width > LEAST_WRAP; width--) {
        size_t total = 0;
        for (size_t j = 0; j < g->columns; j++)
            total += GUTTER + (g->numeric[j] ? longest[j] : FLINT_MIN(longest[j], width));
        if (total <= page)
            return width;
    }
    return LEAST_WRAP;
}

/* The same table with one line in each cell. *starts marks the rows that begin one of g's. */
static grid split_lines(bool **starts, const grid *g, size_t page)
{
    grid lines = {.columns = g->columns};
    size_t width = wrap_width(g, page), most = 0;
    for (size_t i = 0; i < g->count; i++)
        most += strlen(g->cells[i]) + 1;
    *starts = array_new((slong)most, sizeof(bool));
    for (size_t row = 0; row * g->columns < g->count; row++) {
        const char *rest[GRID_MAX_COLUMNS];
        for (size_t j = 0; j < g->columns; j++)
            rest[j] = g->cells[row * g->columns + j];
        (*starts)[lines.count / g->columns] = true;
        for (bool more = true; more;) {
            more = false;
            for (size_t j = 0; j < g->columns; j++) {
                grid_take(&lines, take_line(rest + j, g->numeric[j] ? SIZE_MAX : width));
                more |= *rest[j] != '\0';
            }
        }
    }
    return lines;
}

static void write_text_line(FILE *out, char *const *cells, const size_t *widths, const grid *g)
{
    size_t pending = GUTTER;
    for (size_t j = 0; j < g->columns; j++) {
        size_t padding = widths[j] - text_width(cells[j], strlen(cells[j]));
        pending += g->numeric[j] ? padding : 0;
        if (*cells[j]) {
            fprintf(out, "%*s", (int)pending, "");
            write_plain(out, cells[j]);
            pending = 0;
        }
        pending += GUTTER + (g->numeric[j] ? 0 : padding);
    }
    fputc('\n', out);
}

static void write_text_table(FILE *out, const grid *g)
{
    bool *starts;
    grid lines = split_lines(&starts, g, TERMINAL_WIDTH);
    size_t widths[GRID_MAX_COLUMNS] = {0};
    for (size_t i = 0; i < lines.count; i++) {
        size_t width = text_width(lines.cells[i], strlen(lines.cells[i]));
        widths[i % g->columns] = FLINT_MAX(widths[i % g->columns], width);
    }
    write_plain(out, g->caption);
    fputc('\n', out);
    for (size_t i = 0; i < lines.count; i += g->columns)
        write_text_line(out, lines.cells + i, widths, g);
    fputc('\n', out);
    flint_free(starts);
    grid_clear(&lines);
}

/* The style sheet colours a cell that starts with one of these words. */
static const char *cell_class(const char *text, bool numeric)
{
    static const char *const words[] = {"consistent", "inconsistent", "inconclusive"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strncmp(text, words[i], strlen(words[i])) == 0)
            return words[i];
    return numeric ? "number" : "text";
}

static void write_html_cell(FILE *out, const char *tag, const char *text, bool numeric)
{
    fprintf(out, "<%s class=\"%s\">", tag, cell_class(text, numeric));
    while (*text) {
        char *line = take_line(&text, SIZE_MAX);
        char *typeset = numerals_typeset(line);
        write_html(out, typeset);
        flint_free(typeset);
        fputs(*text ? "<br>" : "", out);
        flint_free(line);
    }
    fprintf(out, "</%s>", tag);
}

static void write_html_table(FILE *out, const grid *g)
{
    fputs("<div class=\"table\"><table>\n<caption>", out);
    write_html(out, g->caption);
    fputs("</caption>\n", out);
    for (size_t row = 0; row <= grid_rows(g); row++) {
        fputs("<tr>", out);
        for (size_t j = 0; j < g->columns; j++)
            write_html_cell(out, row ? "td" : "th", g->cells[row * g->columns + j], g->numeric[j]);
        fputs("</tr>\n", out);
    }
    fputs("</table></div>\n", out);
}

static void write_markdown_row(FILE *out, const grid *g, size_t row)
{
    for (size_t j = 0; j < g->columns; j++) {
        fputs("| ", out);
        for (const char *text = g->cells[row * g->columns + j]; *text;) {
            char *line = take_line(&text, SIZE_MAX);
            write_markdown(out, line);
            fputs(*text ? "<br>" : " ", out);
            flint_free(line);
        }
    }
    fputs("|\n", out);
}

static void write_markdown_table(FILE *out, const grid *g)
{
    fputs("#### ", out);
    write_markdown(out, g->caption);
    fputs("\n\n", out);
    write_markdown_row(out, g, 0);
    for (size_t j = 0; j < g->columns; j++)
        fputs(g->numeric[j] ? "|--:" : "|---", out);
    fputs("|\n", out);
    for (size_t row = 1; row * g->columns < g->count; row++)
        write_markdown_row(out, g, row);
    fputc('\n', out);
}

static void write_latex_table(FILE *out, const grid *g)
{
    bool *starts;
    grid lines = split_lines(&starts, g, LATEX_WIDTH);
    size_t heading = 1;
    while (!starts[heading])
        heading++;
    bool ruled = grid_rows(&lines) + 1 - heading > grid_rows(g);
    fputs("% ", out);
    write_latex(out, g->caption);
    fputs("\n\\begin{tabular}{", out);
    for (size_t j = 0; j < g->columns; j++)
        fputc(g->numeric[j] ? 'r' : 'l', out);
    fputs("}\n", out);
    for (size_t row = 0; row <= grid_rows(&lines); row++) {
        fputs(starts[row] && (ruled || row <= heading) ? "\\hline\n" : "", out);
        for (size_t j = 0; j < g->columns; j++) {
            const char *cell = lines.cells[row * g->columns + j];
            write_latex(out, strcmp(cell, "-") == 0 ? "–" : cell);
            fputs(j + 1 < g->columns ? " & " : " \\\\\n", out);
        }
    }
    fputs("\\hline\n\\end{tabular}\n", out);
    flint_free(starts);
    grid_clear(&lines);
}

static void write_filled(FILE *out, const grid *g, void (*write)(FILE *, const grid *))
{
    if (grid_rows(g) == 0)
        return;
    grid filled = filled_columns(g);
    if (filled.cells)
        write(out, &filled);
    grid_clear(&filled);
}

void grid_write_text(FILE *out, const grid *g)
{
    write_filled(out, g, write_text_table);
}

void grid_write_html(FILE *out, const grid *g)
{
    write_filled(out, g, write_html_table);
}

void grid_write_markdown(FILE *out, const grid *g)
{
    write_filled(out, g, write_markdown_table);
}

void grid_write_latex(FILE *out, const grid *g)
{
    write_filled(out, g, write_latex_table);
}
