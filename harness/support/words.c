#include "harness/support/words.h"

#include <ctype.h>
#include <stdarg.h>

#include "harness/support/memory.h"

char *string_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = flint_malloc(size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

char *string_trimmed(const char *text, size_t length)
{
    for (; length > 0 && isspace((unsigned char)*text); length--)
        text++;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return memcpy(array_new((slong)length + 1, 1), text, length);
}

char *string_for_shell(const char *word)
{
    const char *c = word;
    while (isalnum((unsigned char)*c) || (*c && strchr("=_-+./:,%", *c)))
        c++;
    if (*word && !*c)
        return string_format("%s", word);
    char *quoted = array_new(4 * (slong)strlen(word) + 3, 1), *out = quoted;
    *out++ = '\'';
    for (c = word; *c; c++)
        if (*c == '\'')
            out = stpcpy(out, "'\\''");
        else
            *out++ = *c;
    *out = '\'';
    return quoted;
}

void string_blank_controls(char *text)
{
    for (; *text; text++)
        if (iscntrl((unsigned char)*text))
            *text = ' ';
}

void string_append(char **text, const char *separator, const char *word)
{
    size_t length = *text ? strlen(*text) : 0;
    *text = flint_realloc(*text, length + strlen(separator) + strlen(word) + 1);
    stpcpy(stpcpy(*text + length, length ? separator : ""), word);
}

void words_take(word_list *list, char *word)
{
    list->items = array_grow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    list->items[list->count++] = word;
    list->items[list->count] = NULL;
}

void text_append(char **text, const char *separator, const char *format, ...)
{
    char *added = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&added, format, arguments);
    va_end(arguments);
    string_append(text, separator, memory_checked(length < 0 ? NULL : added));
    free(added);
}

void words_append(word_list *list, const char *word)
{
    words_take(list, string_format("%s", word));
}

void words_extend(word_list *list, const word_list *more)
{
    for (slong i = 0; i < more->count; i++)
        words_append(list, more->items[i]);
}

void words_split(word_list *out, const char *text, const char *separators)
{
    while (*text) {
        size_t length = strcspn(text, separators);
        char *word = string_trimmed(text, length);
        if (*word)
            words_take(out, word);
        else
            flint_free(word);
        text += length + (text[length] != '\0');
    }
}

slong words_find(const word_list *list, const char *word)
{
    for (slong i = 0; i < list->count; i++)
        if (strcmp(list->items[i], word) == 0)
            return i;
    return -1;
}

void words_clear(word_list *list)
{
    for (slong i = 0; i < list->count; i++)
        flint_free(list->items[i]);
    flint_free(list->items);
    *list = (word_list){0};
}

bool words_split_quoted(word_list *out, const char *text)
{
    char *word = array_new((slong)strlen(text) + 1, 1), quote = 0;
    while (*(text += strspn(text, " \t"))) {
        char *end = word;
        for (; *text && (quote || !isblank((unsigned char)*text)); text++) {
            bool escapes =
                *text == '\\' && text[1] && (!quote || (quote == '"' && strchr("\"\\", text[1])));
            if (escapes)
                *end++ = *++text;
            else if (quote ? *text == quote : *text == '"' || *text == '\'')
                quote = (char)(quote ? 0 : *text);
            else
                *end++ = *text;
        }
        *end = '\0';
        words_append(out, word);
    }
    flint_free(word);
    return !quote;
}

char *words_join(const word_list *list, const char *separator)
{
    size_t size = 1;
    for (slong i = 0; i < list->count; i++)
        size += strlen(separator) + strlen(list->items[i]);
    char *text = array_new((slong)size, 1), *end = text;
    for (slong i = 0; i < list->count; i++)
        end = stpcpy(stpcpy(end, i ? separator : ""), list->items[i]);
    return text;
}

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void words_sort(word_list *list)
{
    if (list->count > 1)
        qsort((void *)list->items, (size_t)list->count, sizeof *list->items, compare_texts);
}

bool words_has_sorted(const word_list *sorted, const char *word)
{
    return sorted->count > 0 &&
           bsearch((const void *)&word, (const void *)sorted->items, (size_t)sorted->count,
                   sizeof *sorted->items, compare_texts);
}
