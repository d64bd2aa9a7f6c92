/* Reads a module, as `stage` prints it. */
#pragma once

#include "algorithms/core/failure.h"
#include "algorithms/text/module.h"

/* What the text leaves out of its field, variables, radii and order is that of `like`, which may be
 * null. `out` is zeroed first, and is to be cleared whatever the status. */
status module_json_read(explicit_module *out, const char *text, const char *name,
                        const problem *like, failure *why);
