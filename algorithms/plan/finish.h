/* From a basis to the job's goal, through the stages that it still needs. */
#pragma once

#include "algorithms/plan/start.h"

/* Sets the result's dimension, its basis or ball, and its border. */
status finish(job_result *out, start *S);
