/* Runs of one suite, charted by commit. */
#pragma once

#include "algorithms/core/failure.h"

/* Sorts the result folders by the dates of their commits, prints the steps, and writes history.html
 * and its charts into `out`. `repository`, which may be null, gives the subjects that runs lack. */
status history_write(const char *out, char **folders, int count, const char *repository,
                     failure *why);
