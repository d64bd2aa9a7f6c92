#include "algorithms/text/list.h"

#include "algorithms/text/phcpack.h"
#include "algorithms/text/variables.h"

enum { TERMINAL_WIDTH = 80 };

/* Whether no variable starts with the word at `at`, so that it cannot be one with a wrong index. */
static bool is_free_word(const char *at, const parser *p)
{
    size_t length = name_length(at);
    for (slong i = 0; i < p->expander.algebra->variables; i++)
        if (name_length(p->names[i]) == length && strncmp(p->names[i], at, length) == 0)
            return false;
    return length > 0 && !(length == 1 && *at == 't');
}

static bool take_word(source *s, const char *word, const parser *p)
{
    source_peek(s);
    size_t length = strlen(word);
    bool found =
        name_length(s->at) == length && !strncmp(s->at, word, length) && is_free_word(s->at, p);
    s->at += found ? length : 0;
    return found;
}

static bool take_ideal(source *s, const parser *p)
{
    source ahead = *s;
    take_word(&ahead, "Principal", p);
    bool found = take_word(&ahead, "ideal", p) || take_word(&ahead, "Ideal", p);
    *s = found ? ahead : *s;
    return found;
}

/* Passes "F :=", "ideal i =", or "I =" before what can only be a list. */
static void take_assignment(const parser *p)
{
    source ahead = *p->source;
    bool declared = take_ideal(&ahead, p);
    source_peek(&ahead);
    if (!is_free_word(ahead.at, p))
        return;
    ahead.at += name_length(ahead.at);
    declared |= source_take(&ahead, ':');
    if (!source_take(&ahead, '='))
        return;
    source list = ahead;
    if (declared || source_take(&list, '[') || source_take(&list, '{') || take_ideal(&list, p))
        *p->source = ahead;
}

/* Whether the round bracket that comes next holds a list or an equation, and so is no factor. */
static bool opens_tuple(source s)
{
    slong depth = 0;
    for (char c = source_peek(&s); c; s.at++, c = source_peek(&s)) {
        depth += (strchr("([{", c) != NULL) - (strchr(")]}", c) != NULL);
        if (depth == 0 || (depth == 1 && strchr(",;=", c)))
            return depth == 1;
    }
    return false;
}

/* The length of a label such as "i[2]=" for the next item, or 0. */
static size_t label_length(const char *at, const list_syntax *list)
{
    char index[32];
    size_t name = name_length(list->label);
    size_t length = (size_t)snprintf(index, sizeof index, "[%ld]=", list->count + 1);
    return strncmp(at, list->label, name) == 0 && strncmp(at + name, index, length) == 0
               ? name + length
               : 0;
}

/* Whether the rest of the text has a comma or a semicolon outside all brackets. */
static bool has_separator(source s)
{
    slong depth = 0;
    for (char c = source_peek(&s); c; s.at++, c = source_peek(&s)) {
        depth += (strchr("([{<", c) != NULL) - (strchr(")]}>", c) != NULL);
        if (depth == 0 && strchr(",;", c))
            return true;
    }
    return false;
}

list_syntax list_open(parser *p)
{
    source *s = p->source, oscar = *s;
    list_syntax list = {.parser = p};
    if (p->stated.phcpack.place)
        return list;
    if (take_ideal(&oscar, p) && take_word(&oscar, "generated", p) && take_word(&oscar, "by", p)) {
        *s = oscar;
        list.by_lines = !has_separator(oscar);
        list.start = s->at;
        return list;
    }
    take_assignment(p);
    while (list.depth < LIST_DEPTH) {
        source ahead = *s;
        bool named = take_ideal(&ahead, p);
        const char *const openers = "([{<", *kind = strchr(openers, source_peek(&ahead));
        if (!kind || !*kind || (*kind == '(' && !named && !opens_tuple(ahead)))
            break;
        list.closers[list.depth++] = ")]}>"[kind - openers];
        s->at = ahead.at + 1;
    }
    source_peek(s);
    list.start = list.label = s->at;
    if (!is_free_word(s->at, p) || label_length(s->at, &list) == 0)
        list.label = NULL;
    return list;
}

static status next_counted(bool *more, list_syntax *list)
{
    parser *p = list->parser;
    source *s = p->source;
    const phcpack_counts *counts = &p->stated.phcpack;
    if (list->count > 0 && !source_take(s, ';'))
        return source_expected(s, "an operator or ';', as the first line is PHCpack's count");
    *more = list->count < counts->polynomials;
    if (*more && !source_peek(s))
        return source_refuse(s, counts->place, "this line counts %ld polynomials, but %ld follow",
                             counts->polynomials, list->count);
    list->count += *more;
    return *more ? STATUS_OK : phcpack_pass_notes(p);
}

static status next_line(bool *more, list_syntax *list)
{
    source *s = list->parser->source;
    if (list->count > 0 && source_peek(s))
        return source_expected(s, "an operator or the end of the line");
    if (list->line_end)
        *list->line_end = '\n';
    *more = source_peek(s) != '\0';
    list->count += *more;
    list->line_end = strchr(s->at, '\n');
    if (list->line_end)
        *list->line_end = '\0';
    return STATUS_OK;
}

/* Whether only blanks come before `at` on its line. */
static bool starts_line(const char *at, const source *s)
{
    while (at > s->text && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return at > s->text && at[-1] == '\n';
}

static status next_separated(bool *more, list_syntax *list)
{
    source *s = list->parser->source;
    char closer = (char)(list->depth > 0 ? list->closers[list->depth - 1] : '\0');
    bool parted = list->count == 0 || source_take(s, ',') || source_take(s, ';');
    list->has_separator |= parted && list->count > 0;
    char next = source_peek(s);
    size_t label = list->label ? label_length(s->at, list) : 0;
    s->at += label;
    *more = next != closer && (closer || next != ':');
    list->count += *more;
    if (!*more || parted || label > 0)
        return STATUS_OK;
    char wanted[32];
    (void)snprintf(wanted, sizeof wanted, "an operator, ',' or '%c'", closer);
    if (next && starts_line(s->at, s))
        return source_expected(s, "an operator, or a comma after the line before");
    return source_expected(s, closer ? wanted : "an operator or ','");
}

/* Oscar cuts a line that fills the terminal, even inside a number. */
static status check_wrapping(const list_syntax *list)
{
    const char *widest = NULL;
    size_t most = TERMINAL_WIDTH - 1;
    for (const char *line = list->start; (line = strchr(line, '\n'));) {
        size_t width = strcspn(++line, "\n");
        widest = width > most ? line : widest;
        most = FLINT_MAX(most, width);
    }
    if (!widest || !source_peek(&(source){.at = (char *)widest + most}))
        return STATUS_OK;
    return source_refuse(list->parser->source, widest,
                         "Oscar wraps long lines, and the next may go on from this one; give each "
                         "polynomial one line, and end it in a comma");
}

status list_next(bool *more, list_syntax *list)
{
    if (list->parser->stated.phcpack.place)
        return next_counted(more, list);
    if (!list->by_lines)
        return next_separated(more, list);
    status code = list->count == 0 ? check_wrapping(list) : STATUS_OK;
    return code ? code : next_line(more, list);
}

/* The second line of the text from `start` to `end`, if each of its lines is a whole sum. */
static const char *second_whole_line(const char *start, const char *end, const source *s)
{
    const char *second = NULL;
    slong depth = 0;
    char last = '\0';
    for (source at = {.at = (char *)start}; source_peek(&at) && at.at < end; last = *at.at++) {
        if (last && starts_line(at.at, s)) {
            if (depth > 0 || !strchr("+-", *at.at) || strchr("+-*/^=", last))
                return NULL;
            second = second ? second : at.at;
        }
        depth += (strchr("([{", *at.at) != NULL) - (strchr(")]}", *at.at) != NULL);
    }
    return second;
}

/* Without semicolons, a first line that holds just the number of items could be either. */
static status check_items(const list_syntax *list)
{
    const source *s = list->parser->source;
    char *rest = NULL;
    if (list->depth == 0 && is_digit(*list->start) &&
        strtol(list->start, &rest, 10) == list->count && strchr("#\n", rest[strspn(rest, " \t")]) &&
        source_peek(&(source){.at = rest}) && strchr("+-", source_peek(&(source){.at = rest})))
        return source_refuse(s, list->start,
                             "this line could count the polynomials, or start the first; delete "
                             "it, or join it to the next");
    bool is_alone = list->count == 1 && !list->has_separator && !list->label;
    const char *second = is_alone ? second_whole_line(list->start, s->at, s) : NULL;
    if (!second)
        return STATUS_OK;
    return source_refuse(s, second,
                         "each line could be a polynomial, or all could be one; put a comma after "
                         "each polynomial, the last one too");
}

status list_close(list_syntax *list)
{
    source *s = list->parser->source;
    if (list->start && !list->by_lines && check_items(list))
        return STATUS_BAD_INPUT;
    for (; list->depth > 0; list->depth--) {
        char wanted[] = {'\'', list->closers[list->depth - 1], '\'', '\0'};
        if (!source_take(s, wanted[1]))
            return source_expected(s, wanted);
    }
    return STATUS_OK;
}
