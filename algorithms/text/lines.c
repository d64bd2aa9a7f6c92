#include "algorithms/text/lines.h"

#include "algorithms/text/singular.h"
#include "algorithms/text/variables.h"

static bool ends_operand(char c)
{
    return is_digit(c) || is_letter(c) || c == ')' || c == ']' || c == '}';
}

/* At the start of a line, only Oscar's wrapped "//2" and "//(" may go on from the line before. */
static bool starts_comment(const char *at, char before, bool starts_line)
{
    return at[0] == '/' && at[1] == '/' &&
           (!ends_operand(before) || (starts_line && !is_digit(at[2]) && at[2] != '('));
}

void lines_join(char *text)
{
    if (!strchr(text, '\\') && !strstr(text, "//"))
        return;
    char *out = text, before = '\n'; /* the last character that is no space and no comment */
    size_t joined = 0;
    for (bool comment = false, starts_line = true; *text; text++) {
        size_t blanks = *text == '\\' && !comment ? strspn(text + 1, " \t") : 0;
        if (*text == '\\' && !comment && text[1 + blanks] == '\n') {
            text += 1 + blanks;
            text += strspn(text + 1, " \t");
            joined++;
            continue;
        }
        char c = (char)(!comment && starts_comment(text, before, starts_line) ? '#' : *text);
        comment = c == '#' || (comment && c != '\n');
        before = (char)(comment || is_space(c) ? before : c);
        starts_line = c == '\n' || (starts_line && is_space(c));
        for (*out++ = c; c == '\n' && joined > 0; joined--)
            *out++ = c;
    }
    *out = '\0';
}

static bool is_label(const char *at)
{
    if (at[0] != '(' || !is_digit(at[1]))
        return false;
    at += 1 + strspn(at + 1, "0123456789.");
    return *at == ')' && strchr("#\n", at[1 + strspn(at + 1, " \t")]);
}

/* Whether the rest of the line, up to any comment, could go on from a division. */
static bool could_be_formula(const char *at, const parser *p)
{
    const algebra *A = p->expander.algebra;
    bool after_operand = false, empty = true;
    for (at += strspn(at, " \t"); !strchr("#\n", *at) && strncmp(at, "// ", 3) != 0;
         at += strspn(at, " \t"), empty = false) {
        size_t name = variable_length(at), length = name + digits_length(at);
        bool known = variable_find(at, name, p->names, A->variables) >= 0 ||
                     variable_is_constant(at, name, A->field) || singular_is_monomial(at, p) ||
                     strncmp(at, "O(", 2) == 0;
        if (name > 0 ? !known : length == 0 && !strchr("+-*/^()[]{}<>=,;:", *at))
            return false;
        if (after_operand && length > 0 && is_space(at[-1]))
            return false;
        at += FLINT_MAX(length, 1);
        after_operand = ends_operand(at[-1]);
    }
    return !empty;
}

status lines_settle_slashes(const parser *p)
{
    source s = *p->source;
    for (slong ended = 0; *(s.at += strcspn(s.at, "/#;")); s.at++) {
        if (*s.at == ';' && ++ended == p->stated.phcpack.polynomials)
            break;
        if (s.at[0] == '/' && s.at[1] == '/') {
            const char *next = s.at + 2 + strspn(s.at + 2, " \t");
            bool spaced =
                next > s.at + 2 || !*next || *next == '\n' || s.at == s.text || is_space(s.at[-1]);
            if (spaced && !is_label(next) && could_be_formula(next, p))
                return source_refuse(&s, s.at,
                                     "this '//' could start a comment or divide; write '#' for a "
                                     "comment, or '/' for a division");
            *s.at = spaced ? '#' : '/';
            s.at += !spaced;
        }
        if (*s.at == '#')
            s.at += strcspn(s.at, "\n") - 1;
    }
    return STATUS_OK;
}
