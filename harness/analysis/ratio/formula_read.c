/* sum = product {(+|-) product};  product = power {[*|/] power};  power = atom [^ exponent];
 * atom = number | column | (sum) | log [^ exponent] argument | sqrt argument. */
#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "harness/analysis/ratio/formula.h"
#include "harness/analysis/study/vocabulary.h"

typedef struct {
    formula *out;
    const char *at;
    const char *wanted; /* what was missing at `at`, once reading has failed */
    int depth;
    const word_list *known;
} reader;

/* A backslash is a space, so that the names of LaTeX are ours. */
static void skip_spaces(reader *r)
{
    while (isspace((unsigned char)*r->at) || *r->at == '\\')
        r->at += r->at[0] == '\\' && r->at[1] == ',' ? 2 : 1;
}

static bool is_word_byte(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

/* Takes one of the tokens, which are between spaces. One of letters must be a whole word. */
static bool take(reader *r, const char *tokens)
{
    skip_spaces(r);
    while (*tokens && !r->wanted) {
        size_t length = strcspn(tokens, " ");
        if (strncasecmp(r->at, tokens, length) == 0 &&
            !(is_word_byte(tokens[length - 1]) && is_word_byte(r->at[length]))) {
            r->at += length;
            return true;
        }
        tokens += length + (tokens[length] == ' ');
    }
    return false;
}

static int want(reader *r, const char *what)
{
    r->wanted = r->wanted ? r->wanted : what;
    return 0;
}

static int add(reader *r, formula_part part)
{
    if (r->out->count == FORMULA_MOST_PARTS)
        return want(r, "the end of so long a bound");
    r->out->parts[r->out->count] = part;
    return r->out->count++;
}

static int add_number(reader *r, double number)
{
    return add(r, (formula_part){PART_NUMBER, .number = number});
}

static int join(reader *r, part_kind kind, int left, int right)
{
    return add(r, (formula_part){kind, left, right, 0});
}

static double read_number(reader *r)
{
    size_t length = strspn(r->at, "0123456789.");
    char *digits = string_trimmed(r->at, length);
    double number = number_from_text(digits);
    flint_free(digits);
    if (isnan(number))
        return want(r, "a number");
    r->at += length;
    return number;
}

static size_t greek_length(const char *text)
{
    return (text[0] == '\xCE' || text[0] == '\xCF') && text[1] ? 2 : 0;
}

static int read_column(reader *r)
{
    size_t length = greek_length(r->at);
    while (!greek_length(r->at) && is_word_byte(r->at[length]))
        length++;
    if (length == 0)
        return want(r, "a column, a number or '('");
    char *word = string_trimmed(r->at, length);
    const char *name = column_among(word, r->known);
    word_list *columns = &r->out->columns;
    slong place = 0;
    while (place < columns->count && strcasecmp(columns->items[place], name) != 0)
        place++;
    if (place == columns->count)
        words_append(columns, name);
    flint_free(word);
    r->at += length;
    return join(r, PART_COLUMN, (int)place, 0);
}

static int read_sum(reader *r);
static int read_power(reader *r);
static int read_atom(reader *r);

static int take_superscript(reader *r)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (int digit = 0; digit < 10; digit++)
        if (take(r, digits[digit]))
            return digit;
    return -1;
}

/* The part that is the exponent, or -1 if none follows. In x^3/2 it is the whole fraction. */
static int read_exponent(reader *r)
{
    double number = take_superscript(r);
    for (int digit = 0; number >= 0 && (digit = take_superscript(r)) >= 0;)
        number = 10 * number + digit;
    if (number >= 0)
        return add_number(r, number);
    if (!take(r, "^ **"))
        return -1;
    bool negative = take(r, "- −");
    if (!negative && !isdigit((unsigned char)*r->at) && *r->at != '.')
        return read_atom(r);
    number = read_number(r);
    if (r->at[0] == '/' && isdigit((unsigned char)r->at[1]) && take(r, "/"))
        number /= read_number(r);
    return isfinite(number) ? add_number(r, negative ? -number : number) : want(r, "an exponent");
}

/* log(x)^2 is the square of a logarithm, and log x^2 the logarithm of a square. */
static int read_argument(reader *r)
{
    skip_spaces(r);
    return *r->at == '(' || *r->at == '{' ? read_atom(r) : read_power(r);
}

static int read_logarithm(reader *r)
{
    int exponent = read_exponent(r), logarithm = join(r, PART_LOG, read_argument(r), 0);
    return exponent < 0 ? logarithm : join(r, PART_POWER, logarithm, exponent);
}

static int read_atom(reader *r)
{
    int part;
    if (++r->depth > FORMULA_MOST_PARTS || r->wanted) {
        part = want(r, "fewer brackets");
    } else if (take(r, "( {")) {
        part = read_sum(r);
        if (!take(r, ") }"))
            want(r, "')'");
    } else if (take(r, "log log2 log_2 ln lg")) {
        part = read_logarithm(r);
    } else if (take(r, "sqrt √")) {
        part = read_argument(r);
        part = join(r, PART_POWER, part, add_number(r, 0.5));
    } else if (take(r, "text textup mathrm")) {
        part = read_atom(r);
    } else if (isdigit((unsigned char)*r->at) || *r->at == '.') {
        part = add_number(r, read_number(r));
    } else {
        part = read_column(r);
    }
    r->depth--;
    return part;
}

static int read_power(reader *r)
{
    int base = read_atom(r), exponent = read_exponent(r);
    return exponent < 0 ? base : join(r, PART_POWER, base, exponent);
}

static bool starts_factor(reader *r)
{
    skip_spaces(r);
    return !r->wanted && (is_word_byte(*r->at) || *r->at == '(' || greek_length(r->at) ||
                          strncmp(r->at, "√", strlen("√")) == 0);
}

static int read_product(reader *r)
{
    for (int part = read_power(r);;) {
        bool divides = take(r, "/");
        if (!divides && !take(r, "* · ⋅ × cdot times") && !starts_factor(r))
            return part;
        part = join(r, divides ? PART_QUOTIENT : PART_PRODUCT, part, read_power(r));
    }
}

static int read_sum(reader *r)
{
    skip_spaces(r);
    for (int part = *r->at == '-' ? add_number(r, 0) : read_product(r);;) {
        bool subtracts = take(r, "- −");
        if (!subtracts && !take(r, "+"))
            return part;
        part = join(r, subtracts ? PART_DIFFERENCE : PART_SUM, part, read_product(r));
    }
}

status formula_read(formula *out, const char *text, const word_list *known, failure *why)
{
    *out = (formula){0};
    reader r = {.out = out, .at = text, .known = known};
    out->soft = take(&r, "Õ O\u0303 O~ ~O softO soft-O tilde{O} widetilde{O} Otilde");
    if (!out->soft)
        take(&r, "O mathcal{O}");
    read_sum(&r);
    if (*r.at)
        want(&r, "'*', '/', '+' or the end");
    if (!r.wanted)
        return STATUS_OK;
    if (!*r.at)
        return failure_set(why, STATUS_BAD_INPUT, "the bound ends where %s should follow",
                           r.wanted);
    return failure_set(why, STATUS_BAD_INPUT, "the bound has '%s' where %s should be", r.at,
                       r.wanted);
}
