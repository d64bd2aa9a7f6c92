/* Cheap facts about a job's input. Nothing here decides anything. */
#pragma once

#include "algorithms/plan/job.h"

typedef struct {
    slong variables, count; /* of the non-zero elements */
    bool exact;

    /* Of the leads at the input's own radii and order. */
    bool coprime; /* they are one power of each variable, so the elements are a basis */
    bool given;   /* they leave a finite staircase, and the problem says that it is a basis */
} survey;

/* Takes one pass over the terms. */
survey survey_of(const job *J);
