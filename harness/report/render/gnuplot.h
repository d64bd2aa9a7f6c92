/* Running gnuplot. */
#pragma once

#include <stdbool.h>

/* Runs a script in a folder, with standard output to the descriptor `output`. The script finds the
 * variable `draft` set to DRAFT_SUFFIX. Returns 0 if it succeeds, -1 if it fails, and the errno if
 * gnuplot cannot be started. */
int gnuplot_run(const char *folder_path, const char *script, int output);

/* Whether the file is an SVG, PNG or PDF up to its end. gnuplot does not notice a full disk. */
bool picture_is_whole(const char *path);
