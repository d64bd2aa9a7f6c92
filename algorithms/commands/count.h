/* Side questions that `points` asks of exact input. Each is a job of its own, at one digit, with
 * the threads and the observer of `like`. */
#pragma once

#include "algorithms/plan/job.h"

typedef struct {
    const problem *input;
    const log_radii *radii;
    job_goal goal;
    const job_result *exact; /* see job */
    const strategy *named;   /* of the stage basis, or null */
    uint64_t *budget;        /* if not null, the work that is left; it is lowered by what is used */
} side_question;

/* The result has no module left. */
status side_question_ask(job_result *out, side_question Q, const job *like);

/* Sets *out to the number of points, or to -1 if the strategy named or the budget does not prove
 * it. */
status count_points(slong *out, side_question Q, const job *like);
