/* What solve, basis and reduce give. */
#pragma once

#include "algorithms/plan/job.h"

typedef struct {
    problem *basis;   /* reduced and monic, by increasing lead; each element has its lead first */
    slong dimension;  /* -1 if it is infinite, or does not fit a word */
    slong all_points; /* see job_result */
    basis_form form;
    slong krull_dimension; /* if form.any_dimension; -1 for the unit ideal */

    /* Of the staircase that the matrices were computed on: δ and ε. */
    slong dimension_in, border_size;
    /* m - NF(m) for each m on that border: the multiplication matrices, in a form that
     * ideal_agreement compares. Null unless asked for, and at infinite radii. */
    problem *border;

    stage_record stages[STAGE_COUNT];
    uint64_t operations, digit_operations, work; /* of the whole pipeline */
    slong working_precision, restarts, hermite_reductions;
    slong pairs, zero_reductions; /* see context */
} solution;

void solution_clear(solution *s);

/* The costs of a job that ended with `code`, and its basis if that is STATUS_OK. */
void solution_init(solution *out, job_result *found, const job *J, status code, bool keep_digits);
/* An empty basis, with the field and the names of `input`, and the radii and order of `like`. */
problem *solution_problem_new(const problem *input, const algebra *like);

typedef struct {
    /* The forms, each by decreasing monomial, as the elements of a problem that has their algebra
     * and says whether they are assumed. */
    problem *forms;
    slong *precisions; /* each form is known up to an error of this Gauss valuation */
} reduction;

void reduction_clear(reduction *r);
