#include "algorithms/text/points.h"

#include "algorithms/text/digits.h"
#include "algorithms/text/values.h"
#include "algorithms/text/write.h"

status points_format_read(points_format *out, const char *text, failure *why)
{
    static const char *const names[] = {"table", "json"};
    slong index = 0;
    status code = choice_read(&index, text, "format", names, 2, why);
    if (code == STATUS_OK)
        *out = (points_format)index;
    return code;
}

char *point_valuation_text(point_valuation valuation)
{
    text_buffer b = {0};
    buffer_format(&b, "%s%ld", valuation.exact ? "" : ">=", valuation.value.numerator);
    if (valuation.value.denominator > 1)
        buffer_format(&b, "/%ld", valuation.value.denominator);
    return buffer_finish(&b);
}

static slong variables_of(const locus *set)
{
    return set->space->ideal.algebra.variables;
}

static slong simple_count(const locus *set)
{
    slong count = 0;
    while (!set->at_most && count < set->ball_count && set->balls[count].count == 1)
        count++;
    return count;
}

static void add_json_balls(text_buffer *b, const locus *set, slong first, slong last)
{
    const field *k = &set->space->field;
    for (; first < last; first++) {
        const point_ball *ball = set->balls + first;
        bool is_point = ball->count == 1 && !set->at_most;
        buffer_format(b, "\n    {\"%s\": [", is_point ? "coordinates" : "centre");
        for (slong i = 0; i < variables_of(set); i++) {
            buffer_add(b, i > 0 ? ", " : "");
            buffer_add_listed(b, ball->coordinates + i * field_degree(k), "\"", k);
        }
        buffer_format(b, "], \"precision\": %ld", ball->precision);
        for (slong i = 0; is_point && i < variables_of(set); i++)
            buffer_format(b, "%s%ld", i > 0 ? ", " : ", \"precisions\": [", ball_digits(ball, i));
        if (is_point)
            buffer_add(b, "]");
        else
            buffer_format(b, ", \"%s\": %ld", set->at_most ? "at_most" : "count", ball->count);
        buffer_add(b, first + 1 < last ? "}," : "}\n  ");
    }
}

static void add_json(text_buffer *b, const locus *set)
{
    buffer_add_json_algebra(b, set->space);
    buffer_format(b, "  \"dimension\": %ld,\n  \"at_most\": %s,\n", set->dimension,
                  set->at_most ? "true" : "false");
    if (set->all_points >= 0)
        buffer_format(b, "  \"outside\": %ld,\n", set->all_points - set->dimension);
    buffer_add_json_assumption(b, set->space);
    buffer_format(b, "  \"working_precision\": %ld,\n  \"points\": [", set->working_precision);
    slong simple = simple_count(set);
    add_json_balls(b, set, 0, simple);
    buffer_add(b, "],\n  \"clusters\": [");
    add_json_balls(b, set, simple, set->at_most ? 0 : set->ball_count);
    buffer_add(b, "],\n  \"candidates\": [");
    add_json_balls(b, set, 0, set->at_most ? set->ball_count : 0);
    buffer_add(b, "],\n  \"valuations\": [");
    for (slong k = 0; k < set->row_count; k++) {
        buffer_add(b, "\n    {\"valuation\": [");
        for (slong i = 0; i < variables_of(set); i++) {
            buffer_add(b, i > 0 ? ", \"" : "\"");
            buffer_add_owned(b, point_valuation_text(set->rows[k].valuations[i]));
            buffer_add(b, "\"");
        }
        buffer_format(b, "], \"count\": %ld}%s", set->rows[k].count,
                      k + 1 < set->row_count ? "," : "\n  ");
    }
    buffer_add(b, "]\n}\n");
}

static int longest_name(const locus *set)
{
    size_t longest = 0;
    for (slong i = 0; i < variables_of(set); i++)
        longest = FLINT_MAX(longest, strlen(set->space->names[i]));
    return (int)longest;
}

/* A line for each coordinate. A point is led by its number, and a cluster by its count. */
static void add_table_balls(text_buffer *b, const locus *set, slong first, slong last)
{
    const field *k = &set->space->field;
    for (slong at = first; at < last; at++)
        for (slong i = 0; i < variables_of(set); i++) {
            const point_ball *ball = set->balls + at;
            const scalar *x = ball->coordinates + i * field_degree(k);
            if (i == 0)
                buffer_format(b, "%8ld", ball->count == 1 && !set->at_most ? at + 1 : ball->count);
            buffer_format(b, "%*s%-*s = ", i == 0 ? 2 : 10, "", longest_name(set),
                          set->space->names[i]);
            buffer_add_digits(b, x, ball_digits(ball, i), k);
            buffer_add(b, "\n");
        }
}

static void add_table_rows(text_buffer *b, const locus *set)
{
    int widths[LIMIT_VARIABLES];
    buffer_format(b, "\nValuations of all points\n%8s", set->at_most ? "at most" : "points");
    for (slong i = 0; i < variables_of(set); i++) {
        widths[i] = (int)strlen(set->space->names[i]);
        for (slong k = 0; k < set->row_count; k++) {
            char *text = point_valuation_text(set->rows[k].valuations[i]);
            widths[i] = FLINT_MAX(widths[i], (int)strlen(text));
            flint_free(text);
        }
        buffer_format(b, "  %*s", widths[i], set->space->names[i]);
    }
    for (slong k = 0; k < set->row_count; k++) {
        buffer_format(b, "\n%8ld", set->rows[k].count);
        for (slong i = 0; i < variables_of(set); i++) {
            char *text = point_valuation_text(set->rows[k].valuations[i]);
            buffer_format(b, "  %*s", widths[i], text);
            flint_free(text);
        }
    }
    buffer_add(b, "\n");
}

static void add_table(text_buffer *b, const locus *set)
{
    const algebra *A = &set->space->ideal.algebra;
    buffer_format(b, "%s%ld point%s over the algebraic closure of ", set->at_most ? "At most " : "",
                  set->dimension, set->dimension == 1 ? "" : "s");
    buffer_add_owned(b, field_text(A->field));
    buffer_add(b, ", with multiplicity, at log-radii ");
    buffer_add_owned(b, log_radii_text(&A->radii, A->variables));
    buffer_add(b, "\n");
    if (set->all_points >= 0 && !A->radii.infinite)
        buffer_format(b, "Points outside that polydisc: %ld\n", set->all_points - set->dimension);
    if (set->space->ideal.assumed)
        buffer_format(b, "Assumed: %s\n", problem_assumption(set->space));
    if (set->dimension == 0)
        return;
    slong simple = simple_count(set);
    if (set->ball_count == 0)
        buffer_add(b, "\nNo rational point\n");
    if (simple > 0)
        buffer_add(b, "\nSimple rational points\n   point  coordinates\n");
    add_table_balls(b, set, 0, simple);
    if (set->at_most && set->ball_count > 0)
        buffer_add(b, "\nCandidates: every rational point is in one of these balls\n"
                      " at most  centre\n");
    else if (simple < set->ball_count)
        buffer_add(b, "\nClusters: multiple points, or points that the digits do not part\n"
                      "  points  centre\n");
    add_table_balls(b, set, simple, set->ball_count);
    add_table_rows(b, set);
}

char *locus_text(const locus *set, points_format format)
{
    text_buffer b = {0};
    (format == POINTS_JSON ? add_json : add_table)(&b, set);
    return buffer_finish(&b);
}
