#include "harness/report/render/text.h"

#include <ctype.h>
#include <unictype.h>
#include <unistr.h>
#include <uniwidth.h>

#include "harness/analysis/numeral.h"

enum { SLUG_LENGTH = 80, NO_BREAK_SPACE = 0xA0, REPLACEMENT = 0xFFFD, LONGEST_CHARACTER = 4 };

static char *text_slug(const char *text)
{
    char slug[SLUG_LENGTH + 1];
    int length = 0;
    for (const unsigned char *c = (const unsigned char *)text; *c && length < SLUG_LENGTH; c++) {
        if (*c < 0x80 && isalnum(*c))
            slug[length++] = (char)tolower(*c);
        else if (length > 0 && slug[length - 1] != '-')
            slug[length++] = '-';
    }
    length -= length > 0 && slug[length - 1] == '-';
    return length > 0 ? string_format("%.*s", length, slug) : string_format("unnamed");
}

char *text_unique_slug(word_list *taken, const char *text)
{
    char *slug = text_slug(text), *name = string_format("%s", slug);
    for (int n = 2; words_find(taken, name) >= 0; n++) {
        flint_free(name);
        name = string_format("%s-%d", slug, n);
    }
    words_append(taken, name);
    flint_free(slug);
    return name;
}

typedef struct {
    ucs4_t code;
    char bytes[LONGEST_CHARACTER + 1];
} character;

static character next_character(const char **text)
{
    character c = {0};
    *text += u8_mbtouc(&c.code, (const uint8_t *)*text, strnlen(*text, LONGEST_CHARACTER));
    if (uc_is_cntrl(c.code) || c.code == NO_BREAK_SPACE)
        c.code = ' ';
    else if (uc_is_property_not_a_character(c.code))
        c.code = REPLACEMENT;
    u8_uctomb((uint8_t *)c.bytes, c.code, LONGEST_CHARACTER);
    return c;
}

size_t text_width(const char *text, size_t bytes)
{
    size_t width = 0;
    for (const char *end = text + bytes; text < end;)
        width += (size_t)uc_width(next_character(&text).code, "UTF-8");
    return width;
}

/* The start of `from` is the character to replace, and the rest is what must follow it. */
typedef struct {
    const char *from, *to;
} substitution;

/* The table ends with a zeroed row. */
static const char *substitute(const char *text, const substitution *table)
{
    for (; table->from; table++)
        if (strncmp(text, table->from, strlen(table->from)) == 0)
            return table->to;
    return NULL;
}

static void write_substituted(FILE *out, const char *text, const substitution *table)
{
    while (*text) {
        const char *other = substitute(text, table);
        character c = next_character(&text);
        fputs(other ? other : c.bytes, out);
    }
}

void write_plain(FILE *out, const char *text)
{
    write_substituted(out, text, &(substitution){0});
}

void write_html(FILE *out, const char *text)
{
    static const substitution entities[] = {{"&", "&amp;"},   {"<", "&lt;"},  {">", "&gt;"},
                                            {"\"", "&quot;"}, {"'", "&#39;"}, {0}};
    write_substituted(out, text, entities);
}

/* A backslash does not stop a forge from making a link of @name or #1, but a word joiner does. */
void write_markdown(FILE *out, const char *text)
{
    static const substitution escapes[] = {
        {"\\", "\\\\"},      {"`", "\\`"},        {"*", "\\*"},         {"_", "\\_"},
        {"~", "\\~"},        {"[", "\\["},        {"|", "\\|"},         {"$", "\\$"},
        {"<", "&lt;"},       {">", "&gt;"},       {"&", "&amp;"},       {"@", "@&#8288;"},
        {"#", "\\#&#8288;"}, {"://", "&#8288;:"}, {"www.", "w&#8288;"}, {0}};
    write_substituted(out, text, escapes);
}

/* A backtick would run a command and @ would expand a macro. Both happen before gnuplot reads
 * octal escapes, so those are safe. It copies ]]> and &#x into an SVG, where they are markup, so an
 * invisible word joiner parts them. */
void write_gnuplot(FILE *out, const char *text)
{
    static const substitution escapes[] = {{"\\", "\\\\"},
                                           {"\"", "\\\""},
                                           {"`", "\\140"},
                                           {"@", "\\100"},
                                           {"]]>", "]\u2060"},
                                           {"&#", "&\u2060"},
                                           {0}};
    fputc('"', out);
    write_substituted(out, text, escapes);
    fputc('"', out);
}

/* clang-format off */
static const substitution latex_commands[] = {
    {"\\", "$\\backslash$"}, {"{", "$\\{$"}, {"}", "$\\}$"}, {"$", "\\$"}, {"&", "\\&"},
    {"#", "\\#"}, {"%", "\\%"}, {"_", "\\_"}, {"^", "\\^{}"}, {"~", "\\~{}"}, {"`", "\\`{}"},
    {"<", "$<$"}, {">", "$>$"}, {"|", "$|$"}, {"\"", "\\texttt{\\char34}"}, {"[", "{[}"},
    {"*", "{*}"}, {"–", "--"}, {"—", "---"}, {"−", "$-$"}, {"’", "'"},
    {"·", "$\\cdot$"}, {"×", "$\\times$"}, {"≤", "$\\leq$"}, {"≥", "$\\geq$"}, {"→", "$\\to$"},
    {"²", "$^2$"}, {"³", "$^3$"}, {"⁴", "$^4$"}, {"∞", "$\\infty$"}, {"±", "$\\pm$"},
    {"α", "$\\alpha$"}, {"β", "$\\beta$"}, {"δ", "$\\delta$"}, {"ε", "$\\varepsilon$"},
    {"η", "$\\eta$"}, {"μ", "$\\mu$"}, {"π", "$\\pi$"}, {"χ", "$\\chi$"}, {"ω", "$\\omega$"},
    {"§", "\\S{}"}, {"≠", "$\\neq$"}, {"√", "$\\surd$"}, {"--", "-{}"}, {0}};
/* clang-format on */

/* Whether pdfLaTeX has the character without any package. */
static bool is_latex_letter(const character *c)
{
    return c->code < 0x80 || (c->code >= 0xC0 && c->code <= 0xFF && !strstr("ÐÞðþ", c->bytes));
}

void write_latex(FILE *out, const char *text)
{
    for (const char *start = text; *text;) {
        numeral_parts number = numeral_at(text, start);
        bool has_exponent = number.length > number.mantissa_length;
        if (has_exponent || (number.length > 0 && *text == '-')) {
            fprintf(out, "$%.*s", number.mantissa_length, text);
            if (has_exponent)
                fprintf(out, " \\times 10^{%ld}", number.exponent);
            fputc('$', out);
            text += number.length;
            continue;
        }
        int exponent = *text == '^' ? numeral_at(text + 1, text + 1).length : 0;
        if (exponent > 0) {
            fprintf(out, "$^{%.*s}$", exponent, text + 1);
            text += 1 + exponent;
            continue;
        }
        const char *command = substitute(text, latex_commands);
        character c = next_character(&text);
        if (command || is_latex_letter(&c))
            fputs(command ? command : c.bytes, out);
        else
            fprintf(out, "\\ifdefined\\Umathchar %s\\else(U+%04X)\\fi{}", c.bytes, c.code);
    }
}
