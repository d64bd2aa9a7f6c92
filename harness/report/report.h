/* What `run` needs of the analysis. docs/analysis.md describes the output. */
#pragma once

#include "harness/experiment/experiment.h"

/* Checks the chart and claim sections of a suite, so that a mistake is refused before any work. */
status report_check(const suite *s, failure *why);

/* Prints a summary of a result folder, and writes report.html, charts/ and tables/ into it. Without
 * gnuplot it warns, and writes all but the pictures. */
status report_write(const char *folder, failure *why);
