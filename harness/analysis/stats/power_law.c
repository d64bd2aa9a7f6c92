#include "harness/analysis/stats/power_law.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_multifit.h>
#include <math.h>

#include "harness/support/memory.h"

/* A singular value below this share of the greatest is an exact relation between variables. */
static const double SINGULAR = 1e-5;

typedef double square[LAW_MAX_VARIABLES][LAW_MAX_VARIABLES];

typedef struct {
    square products, inverse; /* of the centred logarithms; the inverse is a generalised one */
    size_t rank;
    double squares, misfit; /* of the points: about their mean, and about the law */
} regression;

static bool is_positive(double value)
{
    return isfinite(value) && value > 0;
}

bool power_law_add(power_law *law, const double *x, double y)
{
    law_point point = {.log_y = log(y), .count = 1};
    for (size_t i = 0; i < law->variables; i++) {
        if (!is_positive(x[i]))
            return false;
        point.x[i] = x[i];
    }
    if (!is_positive(y))
        return false;
    law->points =
        array_grow(law->points, &law->capacity, (slong)law->point_count, sizeof(law_point));
    law->points[law->point_count++] = point;
    law->observations++;
    return true;
}

static int by_position(const void *left, const void *right)
{
    const law_point *a = left, *b = right;
    for (size_t i = 0; i < LAW_MAX_VARIABLES; i++)
        if (a->x[i] != b->x[i])
            return a->x[i] < b->x[i] ? -1 : 1;
    return 0;
}

/* Returns the sum of squares of the observations about the means of their points. */
static double merge_points(power_law *law)
{
    qsort(law->points, law->point_count, sizeof(law_point), by_position);
    double scatter = 0;
    size_t kept = 1;
    for (size_t i = 1; i < law->point_count; i++) {
        law_point *last = law->points + kept - 1, next = law->points[i];
        if (by_position(last, &next) != 0) {
            law->points[kept++] = next;
            continue;
        }
        double step = next.log_y - last->log_y;
        last->log_y += step / (double)++last->count;
        scatter += step * (next.log_y - last->log_y);
    }
    law->point_count = kept;
    return scatter;
}

static void measure_ranges(power_law *law)
{
    for (size_t i = 0; i < law->variables; i++) {
        law_term *term = law->terms + i;
        for (size_t k = 0; k < law->point_count; k++) {
            term->least = fmin(term->least, law->points[k].x[i]);
            term->greatest = fmax(term->greatest, law->points[k].x[i]);
        }
        term->short_range = term->greatest < LAW_LEAST_SPAN * term->least;
    }
}

/* A row for each point, with the logarithms of its variables and then of y, each less its mean.
 * GSL wants no fewer rows than variables, and rows of zeros change nothing. */
static gsl_matrix *centred_logarithms(double *means, const power_law *law)
{
    size_t last = law->variables;
    gsl_matrix *data = memory_checked(gsl_matrix_calloc(law->point_count + last, last + 1));
    for (size_t i = 0; i <= last; i++) {
        if (i < last && law->terms[i].least == law->terms[i].greatest)
            continue;
        for (const law_point *at = law->points; at < law->points + law->point_count; at++)
            means[i] += (i < last ? log(at->x[i]) : at->log_y) * (double)at->count /
                        (double)law->observations;
        for (size_t k = 0; k < law->point_count; k++) {
            const law_point *at = law->points + k;
            gsl_matrix_set(data, k, i,
                           ((i < last ? log(at->x[i]) : at->log_y) - means[i]) *
                               sqrt((double)at->count));
        }
    }
    return data;
}

/* Sets the slopes and the constant. */
static regression regress(power_law *law)
{
    size_t size = law->variables;
    double means[LAW_MAX_VARIABLES + 1] = {0};
    regression r = {0};
    gsl_matrix *data = centred_logarithms(means, law);
    gsl_matrix x = gsl_matrix_submatrix(data, 0, 0, data->size1, size).matrix;
    gsl_matrix products =
        gsl_matrix_view_array_with_tda(*r.products, size, size, LAW_MAX_VARIABLES).matrix;
    gsl_matrix inverse =
        gsl_matrix_view_array_with_tda(*r.inverse, size, size, LAW_MAX_VARIABLES).matrix;
    gsl_vector y = gsl_matrix_column(data, size).vector;
    gsl_vector slopes = gsl_vector_view_array(law->slopes, size).vector;
    /* With weights, GSL leaves the inverse unscaled by the residuals, which may be zero. */
    gsl_vector *scratch = memory_checked(gsl_vector_alloc(data->size1));
    gsl_vector_set_all(scratch, 1);
    gsl_multifit_linear_workspace *work =
        memory_checked(gsl_multifit_linear_alloc(data->size1, size));
    if (gsl_multifit_wlinear_tsvd(&x, scratch, &y, SINGULAR, &slopes, &inverse, &r.misfit, &r.rank,
                                  work))
        gsl_vector_set_all(&slopes, NAN);
    /* That misfit lacks the part along the relations. */
    gsl_multifit_linear_residuals(&x, &y, &slopes, scratch);
    gsl_blas_ddot(scratch, scratch, &r.misfit);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, &x, &x, 0, &products);
    gsl_blas_ddot(&y, &y, &r.squares);
    law->log_constant = means[size];
    for (size_t i = 0; i < size; i++)
        law->log_constant -= law->slopes[i] * means[i];
    gsl_multifit_linear_free(work);
    gsl_vector_free(scratch);
    gsl_matrix_free(data);
    return r;
}

/* Student's quantile times the residual deviation; NaN with no degree of freedom left. */
static double margin(double squares, size_t count, size_t parameters)
{
    if (count <= parameters)
        return NAN;
    double freedom = (double)(count - parameters);
    return gsl_cdf_tdist_Pinv(0.975, freedom) * sqrt(squares / freedom);
}

void power_law_fit(power_law *law)
{
    law->log_constant = law->r_squared = NAN;
    law->few_points = true;
    for (size_t i = 0; i < law->variables; i++)
        law->terms[i] = (law_term){
            .exponent = {NAN, NAN, NAN}, .least = NAN, .greatest = NAN, .inflation = NAN};
    if (law->point_count == 0 || law->variables == 0)
        return;
    double scatter = merge_points(law);
    measure_ranges(law);
    regression r = regress(law);
    size_t parameters = 1 + r.rank;
    law->r_squared = 1 - (r.misfit + scatter) / (r.squares + scatter);
    law->few_points = law->point_count < parameters + 2;
    double unit = fmax(margin(r.misfit + scatter, law->observations, parameters),
                       margin(r.misfit, law->point_count, parameters));
    for (size_t i = 0; i < law->variables; i++) {
        law_term *term = law->terms + i;
        if (term->least == term->greatest)
            continue;
        double resolution = 0; /* 1, unless the variable takes part in an exact relation */
        for (size_t j = 0; j < law->variables; j++) {
            resolution += r.inverse[i][j] * r.products[j][i];
            term->company[j] = r.products[i][j] / r.products[i][i];
        }
        bool is_determined = resolution > 1 - SINGULAR;
        term->inflation = is_determined ? r.inverse[i][i] * r.products[i][i] : INFINITY;
        term->correlated = term->inflation > LAW_MOST_INFLATION;
        double slope = law->slopes[i], width = unit * sqrt(r.inverse[i][i]);
        if (is_determined)
            term->exponent = (interval){slope, slope - width, slope + width};
    }
}

double power_law_predict(const power_law *law, const double *x)
{
    double log_y = law->log_constant;
    for (size_t i = 0; i < law->variables; i++)
        log_y += law->slopes[i] * log(x[i]);
    return exp(log_y);
}

void power_law_clear(power_law *law)
{
    flint_free(law->points);
    *law = (power_law){0};
}
