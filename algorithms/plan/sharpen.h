/* A second try at an inexact basis at infinite radii, whose matrices can lose many more digits than
 * its error moves.
 *
 * Its elements are also generators at the target radii, with errors that are only larger. What is
 * found from those lies in each true ideal, to the digits claimed. With more generators than
 * variables it is only assumed to be a whole basis, but it is one if it has the true dimension. */
#pragma once

#include "algorithms/plan/job.h"

/* As job_run, but gives the better of its result and that second try, or that of uneven.h. The unit
 * ideal gets all the digits asked for, whatever the input has. */
status job_run_sharp(job_result *out, job *J);
