#include "harness/report/render/page.h"

#include "harness/report/render/text.h"
#include "harness/support/built_in.h"
#include "harness/support/files.h"

static void write_element(FILE *out, const char *tag, const char *text)
{
    fprintf(out, "<%s>", tag);
    write_html(out, text);
    fprintf(out, "</%s>\n", tag);
}

status page_open(page *out, const char *folder, const char *name, const char *title, failure *why)
{
    *out = (page){0};
    if (folder_make(folder, why) ||
        replacement_begin(&out->file, string_format("%s/%s.html", folder, name), why))
        return why->code;
    out->charts.folder = string_format("%s/charts", folder);
    out->tables = string_format("%s/tables", folder);
    FILE *html = out->file.stream;
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          html);
    write_element(html, "title", title);
    fprintf(html, "<style>\n%s</style>\n</head>\n<body>\n",
            shipped_text("plots/templates/page.css"));
    write_element(html, "h1", title);
    return STATUS_OK;
}

status page_close(page *p, failure *why)
{
    fputs("</body>\n</html>\n", p->file.stream);
    if (p->error.code == STATUS_OK)
        replacement_finish(&p->file, &p->error);
    else
        replacement_abandon(&p->file);
    *why = p->error;
    gallery_clear(&p->charts);
    words_clear(&p->table_names);
    flint_free(p->tables);
    return why->code;
}

void page_heading(page *p, int level, slong anchor, const char *text)
{
    fprintf(p->file.stream, "<h%d", level);
    if (anchor > 0)
        fprintf(p->file.stream, " id=\"part-%ld\"", anchor);
    fputc('>', p->file.stream);
    write_html(p->file.stream, text);
    fprintf(p->file.stream, "</h%d>\n", level);
}

void page_link(page *p, slong anchor, const char *text)
{
    fprintf(p->file.stream, "<a class=\"contents\" href=\"#part-%ld\">", anchor);
    write_html(p->file.stream, text);
    fputs("</a>\n", p->file.stream);
}

void page_paragraph(page *p, const char *text)
{
    write_element(p->file.stream, "p", text);
}

void page_listing(page *p, const char *summary, const char *text)
{
    FILE *out = p->file.stream;
    fputs("<details>", out);
    write_element(out, "summary", summary);
    fputs("<pre>", out);
    while (*text) {
        size_t length = strcspn(text, "\n");
        char *line = string_format("%.*s", (int)length, text);
        write_html(out, line);
        fputc('\n', out);
        flint_free(line);
        text += length + (text[length] != '\0');
    }
    fputs("</pre></details>\n", out);
}

static void save_latex(page *p, const grid *g, const char *name)
{
    char *unique = text_unique_slug(&p->table_names, name);
    replacement file;
    if (!folder_make(p->tables, &p->error) &&
        !replacement_begin(&file, string_format("%s/%s.tex", p->tables, unique), &p->error)) {
        grid_write_latex(file.stream, g);
        replacement_finish(&file, &p->error);
    }
    flint_free(unique);
}

void page_table(page *p, grid g, const char *name)
{
    grid_write_html(p->file.stream, &g);
    if (name && grid_rows(&g) > 0 && p->error.code == STATUS_OK)
        save_latex(p, &g, name);
    grid_clear(&g);
}

void page_folded_table(page *p, grid g, const char *name)
{
    bool shown = grid_rows(&g) > 0;
    if (shown) {
        fputs("<details>", p->file.stream);
        write_element(p->file.stream, "summary", g.caption);
    }
    page_table(p, g, name);
    if (shown)
        fputs("</details>\n", p->file.stream);
}

/* As a data URL, so that the identifiers of one picture do not meet those of another. */
static void write_picture(FILE *out, const char *svg, const char *description)
{
    fputs("<img alt=\"", out);
    write_html(out, description);
    fputs("\" src=\"data:image/svg+xml,", out);
    for (const unsigned char *c = (const unsigned char *)svg; *c; c++) {
        if (*c >= 0x7F || strchr("\"#%&", *c))
            fprintf(out, "%%%02X", *c);
        else if (*c > ' ')
            fputc(*c, out);
        else if (c[1] > ' ')
            fputc(' ', out);
    }
    fputs("\">\n", out);
}

static void embed_figure(page *p, const figure *f)
{
    char *path = string_format("%s/%s.svg", p->charts.folder, f->name), *svg = NULL;
    size_t size = 0;
    failure missing;
    fputs("<figure>\n", p->file.stream);
    if (file_read(&svg, &size, path, &missing) == STATUS_OK)
        write_picture(p->file.stream, svg, f->title);
    char *caption = string_format("charts/%s.%s", f->name, svg ? "pdf" : "gp awaits gnuplot");
    write_element(p->file.stream, "figcaption", caption);
    fputs("</figure>\n", p->file.stream);
    flint_free(caption);
    flint_free(svg);
    flint_free(path);
}

bool page_figure(page *p, figure f)
{
    if (p->error.code == STATUS_OK && gallery_add(&p->charts, &f, &p->error) == STATUS_OK) {
        if (f.count > 0) {
            embed_figure(p, &f);
        } else if (f.title) {
            char *excuse = string_format("%s: no trial has anything to draw.", f.title);
            page_paragraph(p, excuse);
            flint_free(excuse);
        }
    }
    bool drawn = f.count > 0;
    figure_clear(&f);
    return drawn;
}
