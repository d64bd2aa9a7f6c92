/* A second try at generators of different precisions. The routes cut them all to the least, which
 * mostly loses nothing. Where it may have, a Tate search takes each with its own digits. */
#pragma once

#include "algorithms/plan/job.h"

/* `best` and `code` are the outcome of job_run, and are replaced by a better one if it is found
 * within a limit of work. */
status uneven_improve(job_result *best, status code, job *J);
