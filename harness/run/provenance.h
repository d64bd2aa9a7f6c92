/* Where measurements come from: the build and the machine, as objects of run.json. */
#pragma once

#include <jansson.h>

json_t *provenance_build(void);
json_t *provenance_machine(void);
/* The present, in ISO 8601. */
json_t *provenance_time(void);
/* A JSON string, whatever the encoding of `text`. */
json_t *json_from_text(const char *text);
