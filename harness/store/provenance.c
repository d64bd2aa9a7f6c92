#include "harness/store/provenance.h"

#include <gsl/gsl_version.h>
#include <hwloc.h>
#include <time.h>

#include "algorithms/text/decode.h"
#include "harness/support/built_in.h"
#include "harness/support/digest.h"
#include "harness/support/words.h"

json_t *json_from_text(const char *text)
{
    char *decoded;
    failure why;
    text_decode(&decoded, text, strlen(text), "", &why);
    json_t *string = json_string(decoded ? decoded : "");
    flint_free(decoded);
    return string;
}

json_t *json_from_owned(char *text)
{
    json_t *string = json_from_text(text);
    flint_free(text);
    return string;
}

/* It tells two builds apart where the commit does not. */
static json_t *build_digest(void)
{
    uint64_t digest = digest_file("/proc/self/exe");
    return digest ? json_from_owned(digest_cell('b', digest)) : json_string("unknown");
}

json_t *provenance_build(void)
{
    const build_provenance *b = &this_build;
    return json_pack("{s:s, s:s, s:s, s:o, s:o, s:s, s:o, s:s, s:s, s:s, s:s, s:o}", "version",
                     b->version, "commit", b->commit, "date", b->date, "subject",
                     json_from_text(b->subject), "compiler", json_from_text(b->compiler), "type",
                     b->build_type, "flags", json_from_text(b->flags), "flint", flint_version,
                     "gmp", gmp_version, "hwloc", HWLOC_VERSION, "gsl", gsl_version, "digest",
                     build_digest());
}

json_t *provenance_time(void)
{
    char text[32];
    struct tm parts;
    time_t now = time(NULL);
    strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts));
    return json_string(text);
}
