#include "harness/experiment/program.h"

#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "algorithms/text/decode.h"
#include "algorithms/text/suggest.h"
#include "algorithms/text/values.h"
#include "harness/support/built_in.h"
#include "harness/support/digest.h"
#include "harness/support/files.h"
#include "harness/support/quantity.h"

status section_read_stage(const char **out, const section *s, failure *why)
{
    const setting *at = section_find(s, "stage");
    const char *names[STAGE_COUNT + 1] = {[STAGE_COUNT] = "pipeline"};
    for (int i = 0; i < STAGE_COUNT; i++)
        names[i] = stage_name((stage)i);
    for (int i = 0; i <= STAGE_COUNT; i++)
        if (strcasecmp(at ? at->value : "pipeline", names[i]) == 0) {
            *out = names[i];
            return STATUS_OK;
        }
    failure_unknown(why, "stage", section_value(s, "stage", ""), names, STAGE_COUNT + 1);
    return section_locate(why, s, at);
}

/* The first of the choices is the default. */
static status read_choice(slong *out, const section *s, const char *key, const char *const *choices,
                          slong count, failure *why)
{
    const setting *at = section_find(s, key);
    *out = 0;
    return at && choice_read(out, at->value, "value", choices, count, why)
               ? section_locate(why, s, at)
               : STATUS_OK;
}

static status read_parameters(outside_program *p, failure *why)
{
    const setting *at = section_find(p->source, "parameters");
    char *names = section_plain_key(at ? at->value : "", at ? strlen(at->value) : 0);
    words_split(&p->parameters, names, ", ");
    flint_free(names);
    for (slong i = 0; i < p->parameters.count; i++) {
        const char *name = p->parameters.items[i];
        if (*name < 'a' || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")] ||
            words_find(&p->parameters, name) < i)
            return section_fail(why, p->source, at,
                                "parameters: '%s' must be listed once, and be a letter followed by "
                                "letters, digits or _",
                                name);
    }
    return STATUS_OK;
}

static status read_options_of(outside_program *p, failure *why)
{
    const section *s = p->source;
    const setting *at = section_find(s, "startup");
    if (at && !quantity_read(&p->startup, at->value, time_units))
        return section_fail(why, s, at, "startup: expected a time like 10 s, not '%s'", at->value);
    slong optional = 0, answer = 0, input = 0, clock = 0;
    if (section_read_stage(&p->stage, s, why) ||
        read_choice(&optional, s, "optional", (const char *[]){"no", "yes"}, 2, why) ||
        read_choice(&answer, s, "answer", (const char *[]){"basis", "dimension", "none"}, 3, why) ||
        read_choice(&input, s, "input", (const char *[]){"tate", "ms"}, 2, why) ||
        read_choice(&clock, s, "clock", (const char *[]){"wall", "cpu"}, 2, why))
        return why->code;
    p->is_optional = optional;
    p->answer = (answer_kind)answer;
    p->reads_msolve = input;
    p->by_cpu = clock;
    if ((answer || input) && strcmp(p->stage, "pipeline") != 0)
        return section_fail(why, s, section_find(s, answer ? "answer" : "input"),
                            "a program for one stage reads and prints what `tatebench stage` does");
    return read_parameters(p, why);
}

status program_read(outside_program *out, const section *source, failure *why)
{
    static const char *const keys[] = {"command", "version", "startup", "optional", "stage",
                                       "answer",  "input",   "clock",   NULL};
    static const char *const family_keys[] = {"command", "version", "parameters", NULL};
    *out = (outside_program){.source = source,
                             .name = source->name,
                             .command = section_value(source, "command", ""),
                             .folder =
                                 path_beside(source->file, strchr(source->file, '/') ? "" : "./"),
                             .digest = section_value(source, KEY_PROGRAM_DIGEST, "")};
    if (section_check_keys(source, strcmp(source->kind, "family") == 0 ? family_keys : keys, why))
        return why->code;
    if (strpbrk(out->name, " \t,+=:") || strcasecmp(out->name, "auto") == 0)
        return section_fail(
            why, source, NULL,
            "a %s's name is one word other than auto, without , + = or :", source->kind);
    const setting *at = section_find(source, "command");
    if (!words_split_quoted(&out->words, out->command))
        return section_fail(why, source, at, "command: a quote is left open");
    if (out->words.count == 0 || !*out->words.items[0])
        return section_fail(why, source, at, "this %s needs a line like 'command = ./solver'",
                            source->kind);
    if (!words_split_quoted(&out->version, section_value(source, "version", "")))
        return section_fail(why, source, section_find(source, "version"),
                            "version: a quote is left open");
    return read_options_of(out, why);
}

void program_clear(outside_program *p)
{
    words_clear(&p->words);
    words_clear(&p->version);
    words_clear(&p->parameters);
    flint_free(p->folder);
    *p = (outside_program){0};
}

static bool is_regular(const char *path, int mode)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode) && access(path, mode) == 0;
}

/* The file that a first word starts, to flint_free; or null. */
static char *find_executable(const outside_program *p, const char *word)
{
    const char *search = getenv("PATH");
    word_list places = {0};
    if (strchr(word, '/'))
        words_append(&places, *word == '/' ? "/" : ".");
    else
        words_split(&places, search ? search : "/bin:/usr/bin", ":");
    char *found = NULL;
    for (slong i = 0; i < places.count && !found; i++) {
        const char *place = places.items[i];
        found = string_format("%s%s/%s", *place == '/' ? "" : p->folder, place, word);
        if (!is_regular(found, X_OK)) {
            flint_free(found);
            found = NULL;
        }
    }
    words_clear(&places);
    return found;
}

const char *program_missing(const outside_program *p)
{
    const char *words[] = {p->words.items[0], p->version.count > 0 ? p->version.items[0] : NULL};
    for (int i = 0; i < 2 && words[i]; i++) {
        char *path = find_executable(p, words[i]);
        if (!path)
            return words[i];
        flint_free(path);
    }
    return NULL;
}

char *program_version(const outside_program *p)
{
    if (p->version.count == 0)
        return NULL;
    char *folder = string_for_shell(strcmp(p->folder, SHIPPED_PROGRAMS) == 0 ? "." : p->folder);
    char *command = string_format("exec </dev/null; CDPATH= cd -- %s && exec", folder);
    for (slong i = 0; i < p->version.count; i++) {
        char *word = string_for_shell(p->version.items[i]);
        string_append(&command, " ", word);
        flint_free(word);
    }
    char line[200] = "", *version = NULL;
    FILE *output = popen(command, "re"); /* NOLINT(cert-env33-c): every word is quoted */
    failure unused;
    if (output && fgets(line, sizeof line, output))
        text_decode(&version, line, strcspn(line, "\r\n"), "version", &unused);
    if (output)
        pclose(output);
    flint_free(command);
    flint_free(folder);
    return version;
}

/* Other files on the command line may be logs that the program itself writes. */
static bool is_code(const char *path)
{
    static const char *const endings[] = {".py", ".sage", ".sh", ".jl", ".m",   ".magma", ".gp",
                                          ".g",  ".m2",   ".rb", ".pl", ".jar", ".sing",  ".js"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < sizeof endings / sizeof *endings; i++)
        if (strcasecmp(dot, endings[i]) == 0)
            return true;
    return is_regular(path, X_OK);
}

char *program_digest(const outside_program *p)
{
    uint64_t digest = 0;
    for (slong i = 0; i < p->words.count; i++) {
        const char *word = p->words.items[i];
        char *path = i == 0 ? find_executable(p, word) : path_beside(p->folder, word);
        digest = digest_text(digest, word);
        if (path && is_regular(path, R_OK) && is_code(path))
            digest = digest_word(digest, digest_file(path));
        flint_free(path);
    }
    const char *version = section_value(p->source, KEY_PROGRAM_VERSION, NULL);
    return digest_cell('c', version ? digest_text(digest, version) : digest);
}
