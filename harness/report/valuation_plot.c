#include "harness/report/valuation_plot.h"

#include <errno.h>
#include <math.h>
#include <strings.h>

#include "algorithms/text/points.h"
#include "algorithms/text/values.h"
#include "harness/report/render/gnuplot.h"
#include "harness/report/render/text.h"
#include "harness/store/folder.h"
#include "harness/support/built_in.h"

static const char *format_of(const char *path)
{
    static const char *const formats[] = {"svg", "png", "pdf", "gp"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < sizeof formats / sizeof *formats; i++)
        if (strcasecmp(dot + 1, formats[i]) == 0)
            return formats[i];
    return NULL;
}

status valuation_plot_check(const char *path, failure *why)
{
    if (format_of(path))
        return STATUS_OK;
    return failure_set(why, STATUS_BAD_INPUT, "'%s' must end in .svg, .png, .pdf or .gp", path);
}

static double value_of(point_valuation valuation)
{
    return (double)valuation.value.numerator / (double)valuation.value.denominator;
}

/* At infinite radii, that of the least polydisc about all the points and the unit one. */
static double rim_of(const locus *set, slong variable)
{
    const log_radii *radii = &set->space->ideal.algebra.radii;
    double rim = (double)-radii->numerators[variable] / (double)radii->denominator;
    for (slong k = 0; k < set->row_count && radii->infinite; k++)
        for (slong i = 0; i < set->space->ideal.algebra.variables; i++)
            rim = fmin(rim, value_of(set->rows[k].valuations[i]));
    return rim;
}

/* The axes end a little past the largest exact valuation, and larger lower bounds are drawn there.
 */
typedef struct {
    double low, high, edge;
} extent;

static extent extent_of(const locus *set)
{
    extent e = {INFINITY, -INFINITY, 0};
    for (slong i = 0; i < set->space->ideal.algebra.variables; i++) {
        e.low = fmin(e.low, rim_of(set, i));
        e.high = fmax(e.high, rim_of(set, i) + 1);
        for (slong k = 0; k < set->row_count; k++)
            if (set->rows[k].valuations[i].exact)
                e.high = fmax(e.high, value_of(set->rows[k].valuations[i]));
    }
    e.edge = e.high + (e.high - e.low) / 5;
    return e;
}

static double place_of(point_valuation valuation, const locus *set, slong variable, extent e)
{
    double value = fmax(value_of(valuation), rim_of(set, variable));
    return value > e.high ? e.edge : value;
}

typedef struct {
    double x, y;
    bool bound; /* a valuation in it is a lower bound */
    slong count;
} spot;

static int compare_spots(const void *left, const void *right)
{
    const spot *a = left, *b = right;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return (a->y > b->y) - (a->y < b->y);
}

/* Sorts the spots, and joins those in one place. */
static slong join_spots(spot *spots, slong count)
{
    qsort(spots, (size_t)count, sizeof *spots, compare_spots);
    slong kept = 0;
    for (slong k = 0; k < count; k++)
        if (kept > 0 && compare_spots(spots + kept - 1, spots + k) == 0) {
            spots[kept - 1].count += spots[k].count;
            spots[kept - 1].bound |= spots[k].bound;
        } else {
            spots[kept++] = spots[k];
        }
    return kept;
}

/* Two variables make a plane. Any other number get a line each. */
static void write_spots(FILE *out, const locus *set, extent e)
{
    slong n = set->space->ideal.algebra.variables, count = 0;
    spot *spots = array_new(n * set->row_count, sizeof *spots);
    double least_bound = INFINITY;
    for (slong k = 0; k < set->row_count; k++) {
        const point_valuation *v = set->rows[k].valuations;
        for (slong i = 0; i < n; i++) {
            if (value_of(v[i]) > e.high)
                least_bound = fmin(least_bound, value_of(v[i]));
            if (n != 2)
                spots[count++] = (spot){place_of(v[i], set, i, e), (double)(i + 1), !v[i].exact,
                                        set->rows[k].count};
        }
        if (n == 2)
            spots[count++] = (spot){place_of(v[0], set, 0, e), place_of(v[1], set, 1, e),
                                    !v[0].exact || !v[1].exact, set->rows[k].count};
    }
    count = join_spots(spots, count);
    fputs("# x y points lower_bound label_on_the_left\n$spots << END\n", out);
    for (const spot *s = spots; s < spots + count; s++) {
        bool crowded = false;
        for (const spot *next = s + 1; next < spots + count && !crowded; next++)
            crowded = next->y == s->y && next->x - s->x < (e.high - e.low) / 12;
        fprintf(out, "%.9g %.9g %ld %d %d\n", s->x, s->y, s->count, s->bound, crowded);
    }
    fputs(count > 0 ? "END\n" : "1e9 1e9 0 0 0\nEND\n", out);
    if (isfinite(least_bound))
        fprintf(out, "edge_label = '≥%.0f'\n", least_bound);
    else
        fputs("edge_label = ''\n", out);
    flint_free(spots);
}

/* How many points provably stay when every log-radius is lowered by as much. */
static void write_kept(FILE *out, const locus *set, extent e)
{
    spot *leaving = array_new(set->row_count, sizeof *leaving);
    double reach = e.edge - e.low;
    for (slong k = 0; k < set->row_count; k++) {
        leaving[k] = (spot){.x = INFINITY, .count = set->rows[k].count};
        for (slong i = 0; i < set->space->ideal.algebra.variables; i++)
            leaving[k].x =
                fmin(leaving[k].x, fmax(value_of(set->rows[k].valuations[i]) - rim_of(set, i), 0));
    }
    slong count = join_spots(leaving, set->row_count), kept = set->dimension;
    double from = 0;
    fputs("# from to points_kept\n$kept << END\n", out);
    for (const spot *s = leaving; s < leaving + count && s->x <= reach; s++) {
        fprintf(out, "%.9g %.9g %ld\n", from, s->x, kept);
        kept -= s->count;
        from = s->x;
    }
    reach = kept > 0 || from == 0 ? reach : 1.25 * from;
    fprintf(out, "%.9g %.9g %ld\nEND\nreach = %e\n", from, 2 * reach, kept, reach);
    flint_free(leaving);
}

static void write_script(FILE *out, const locus *set, const char *format)
{
    const algebra *A = &set->space->ideal.algebra;
    extent e = extent_of(set);
    char *field_name = field_text(A->field), *radii = log_radii_text(&A->radii, A->variables);
    fprintf(out, "set encoding utf8\nformat = '%s'\n", format);
    fprintf(out, "field = '%s'; radii = '%s'; assumed = %d\n", field_name, radii,
            set->space->ideal.assumed);
    fprintf(out, "has_rim = %d; at_most = %d; outside = %ld\n", !A->radii.infinite, set->at_most,
            set->all_points < 0 ? -1 : set->all_points - set->dimension);
    fprintf(out, "total = %ld; low = %e; high = %e; edge = %e\n", set->dimension, e.low, e.high,
            e.edge);
    fprintf(out, "variables = %ld\narray name[variables]; array rim[variables]\n", A->variables);
    for (slong i = 0; i < A->variables; i++) {
        fprintf(out, "rim[%ld] = %e; name[%ld] = ", i + 1, rim_of(set, i), i + 1);
        write_gnuplot(out, set->space->names[i]);
        fputc('\n', out);
    }
    write_spots(out, set, e);
    write_kept(out, set, e);
    fprintf(out, "\n%s", shipped_text("plots/templates/valuations.gp"));
    flint_free(field_name);
    flint_free(radii);
}

static status draw(const replacement *picture, const locus *set, failure *why)
{
    FILE *script = tmpfile();
    if (!script)
        return failure_writing(why, "a temporary file", errno);
    write_script(script, set, format_of(picture->path));
    char *name = string_format("/dev/fd/%d", fileno(script));
    int error = fflush(script) == 0 ? gnuplot_run(".", name, fileno(picture->stream)) : 0;
    flint_free(name);
    fclose(script);
    if (error > 0)
        return failure_set(why, STATUS_BAD_INPUT,
                           "cannot run gnuplot (%s); a name that ends in .gp gets its script",
                           strerror(error));
    if (error < 0)
        return failure_set(why, STATUS_BAD_INPUT, "gnuplot could not draw it");
    if (!picture_is_whole(picture->temporary))
        return failure_set(why, STATUS_BAD_INPUT, "cannot write the whole of %s; is the disk full?",
                           picture->path);
    return STATUS_OK;
}

status valuation_plot(const char *path, const locus *set, failure *why)
{
    replacement file;
    if (replacement_begin(&file, string_format("%s", path), why))
        return why->code;
    if (strcmp(format_of(path), "gp") == 0) {
        write_script(file.stream, set, "svg");
    } else if (draw(&file, set, why)) {
        replacement_abandon(&file);
        return why->code;
    }
    return replacement_finish(&file, why);
}
