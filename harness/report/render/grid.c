#include "harness/report/render/grid.h"

#include "harness/report/render/text.h"

/* Lines are broken at spaces, to share this width among the columns. */
enum { PAGE_WIDTH = 150, LEAST_WRAP = 30 };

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

size_t grid_rows(const grid *g)
{
    return g->count / g->columns - 1;
}

static size_t count_characters(const char *text, size_t bytes)
{
    size_t count = 0;
    for (size_t i = 0; i < bytes; i++)
        count += ((unsigned char)text[i] & 0xC0) != 0x80;
    return count;
}

/* Takes the next line of a cell, to flint_free. */
static char *take_line(const char **rest, size_t width)
{
    const char *text = *rest;
    size_t length = strcspn(text, " \n");
    while (text[length] == ' ') {
        size_t longer = length + 1 + strcspn(text + length + 1, " \n");
        if (count_characters(text, longer) > width)
            break;
        length = longer;
    }
    *rest += length + (text[length] != '\0');
    return string_format("%.*s", (int)length, text);
}

/* The same table with one line in each cell. *starts marks the rows that begin one of g's. */
static grid split_lines(bool **starts, const grid *g)
{
    grid lines = {.columns = g->columns};
    size_t width = FLINT_MAX(LEAST_WRAP, PAGE_WIDTH / g->columns), most = 0;
    for (size_t i = 0; i < g->count; i++)
        most += strlen(g->cells[i]) + 1;
    *starts = array_new((slong)most, sizeof(bool));
    for (size_t row = 0; row <= grid_rows(g); row++) {
        const char *rest[GRID_MAX_COLUMNS];
        memcpy(rest, g->cells + row * g->columns, g->columns * sizeof(char *));
        (*starts)[lines.count / g->columns] = true;
        for (bool more = true; more;) {
            more = false;
            for (size_t j = 0; j < g->columns; j++) {
                grid_take(&lines, take_line(rest + j, width));
                more |= *rest[j] != '\0';
            }
        }
    }
    return lines;
}

static void write_text_line(FILE *out, char *const *cells, const size_t *widths, const grid *g)
{
    size_t pending = 2;
    for (size_t j = 0; j < g->columns; j++) {
        size_t padding = widths[j] - count_characters(cells[j], strlen(cells[j]));
        pending += g->numeric[j] ? padding : 0;
        if (*cells[j]) {
            fprintf(out, "%*s", (int)pending, "");
            write_plain(out, cells[j]);
            pending = 0;
        }
        pending += 2 + (g->numeric[j] ? 0 : padding);
    }
    fputc('\n', out);
}

void grid_write_text(FILE *out, const grid *g)
{
    if (grid_rows(g) == 0)
        return;
    bool *starts;
    grid lines = split_lines(&starts, g);
    size_t widths[GRID_MAX_COLUMNS] = {0};
    for (size_t i = 0; i < lines.count; i++) {
        size_t width = count_characters(lines.cells[i], strlen(lines.cells[i]));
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
        write_html(out, line);
        fputs(*text ? "<br>" : "", out);
        flint_free(line);
    }
    fprintf(out, "</%s>", tag);
}

void grid_write_html(FILE *out, const grid *g)
{
    if (grid_rows(g) == 0)
        return;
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

void grid_write_latex(FILE *out, const grid *g)
{
    if (grid_rows(g) == 0)
        return;
    bool *starts;
    grid lines = split_lines(&starts, g);
    bool ruled = grid_rows(&lines) > grid_rows(g);
    fputs("% ", out);
    write_latex(out, g->caption);
    fputs("\n\\begin{tabular}{", out);
    for (size_t j = 0; j < g->columns; j++)
        fputc(g->numeric[j] ? 'r' : 'l', out);
    fputs("}\n", out);
    for (size_t row = 0; row <= grid_rows(&lines); row++) {
        fputs(starts[row] && (ruled || row < 2) ? "\\hline\n" : "", out);
        for (size_t j = 0; j < g->columns; j++) {
            write_latex(out, lines.cells[row * g->columns + j]);
            fputs(j + 1 < g->columns ? " & " : " \\\\\n", out);
        }
    }
    fputs("\\hline\n\\end{tabular}\n", out);
    flint_free(starts);
    grid_clear(&lines);
}
