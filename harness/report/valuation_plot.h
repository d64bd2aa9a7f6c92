/* The picture that `tatebench points --plot` draws. */
#pragma once

#include "algorithms/commands/points.h"

/* Fails unless the name ends in .svg, .png or .pdf, or in .gp for the gnuplot script itself. */
status valuation_plot_check(const char *path, failure *why);

/* A file that is there is replaced only by a whole picture. */
status valuation_plot(const char *path, const locus *set, failure *why);
