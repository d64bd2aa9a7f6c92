/* A comparison, printed in each format of `compare`. */
#pragma once

#include "harness/analysis/regression/comparison.h"

typedef void comparison_printer(const comparison *c);

/* The printer for a value of --format. */
status comparison_printer_read(comparison_printer **out, const char *format, failure *why);
