#include "harness/run/slurm.h"

#include <errno.h>

#include "algorithms/text/buffer.h"
#include "harness/run/process.h"

/* Users' words reach a script only as quoted arguments, and never as #SBATCH lines. */
typedef struct {
    const slurm_request *request;
    char *program, *here, *out; /* absolute paths, to free */
} submission;

static void start_script(text_buffer *script, const submission *s)
{
    buffer_add(script, "#!/bin/sh\nset -e\ntatebench=");
    buffer_add_owned(script, string_for_shell(s->program));
    buffer_add(script, "\nout=");
    buffer_add_owned(script, string_for_shell(s->out));
    buffer_add(script, "\ncd ");
    buffer_add_owned(script, string_for_shell(s->here));
    buffer_add(script, "\n");
}

static status write_scripts(const folder *f, const submission *s, failure *why)
{
    text_buffer shards = {0}, merge = {0};
    start_script(&shards, s);
    buffer_format(&shards,
                  "exec \"$tatebench\" run --out \"$out/shards/$SLURM_ARRAY_TASK_ID-of-%ld\" "
                  "--shard \"$SLURM_ARRAY_TASK_ID/%ld\"",
                  s->request->shards, s->request->shards);
    for (slong i = 0; i < s->request->run_arguments->count; i++) {
        buffer_add(&shards, " ");
        buffer_add_owned(&shards, string_for_shell(s->request->run_arguments->items[i]));
    }
    buffer_add(&shards, "\n");
    start_script(&merge, s);
    buffer_format(&merge,
                  "set --\n"
                  "for shard in \"$out\"/shards/*-of-%ld; do\n"
                  "    if [ -f \"$shard/trials.csv\" ]; then set -- \"$@\" \"$shard\"; fi\n"
                  "done\n"
                  "\"$tatebench\" merge \"$@\" --out \"$out\"\n"
                  "exec \"$tatebench\" report \"$out\"\n",
                  s->request->shards);
    char *shards_text = buffer_finish(&shards), *merge_text = buffer_finish(&merge);
    status result = folder_write(f, "slurm/shards.sh", shards_text, why);
    if (!result)
        result = folder_write(f, "slurm/merge.sh", merge_text, why);
    flint_free(shards_text);
    flint_free(merge_text);
    return result;
}

static char *output_option(const submission *s, const char *pattern)
{
    text_buffer option = {0};
    buffer_add(&option, "--output=");
    for (const char *c = s->out; *c; c++)
        buffer_add_bytes(&option, *c == '%' ? "%%" : c, *c == '%' ? 2 : 1);
    buffer_format(&option, "/slurm/%s.log", pattern);
    return buffer_finish(&option);
}

/* Takes over `own`, the options between spaces that make this job what it is. */
static status submit(slong *job, const submission *s, const char *name, char *own, failure *why)
{
    word_list arguments = {0};
    words_split(&arguments, "sbatch --parsable", " ");
    words_take(&arguments, string_format("--job-name=tatebench-%s", name));
    words_take(&arguments, output_option(s, strcmp(name, "shards") == 0 ? "shard-%a" : name));
    for (int i = 0; i < s->request->option_count; i++)
        words_append(&arguments, s->request->options[i]);
    words_split(&arguments, own, " ");
    words_take(&arguments, string_format("%s/slurm/%s.sh", s->out, name));
    process_end end;
    status result = process_run(&end, "sbatch", &arguments, why);
    if (!result) {
        /* Warnings come before the job id. */
        word_list lines = {0};
        words_split(&lines, end.output, "\n");
        *job = lines.count ? strtol(lines.items[lines.count - 1], NULL, 10) : 0;
        if (end.exit_status != 0 || *job <= 0)
            result = failure_set(why, STATUS_BAD_INPUT, "sbatch refused the %s job: %s", name,
                                 lines.count ? lines.items[0] : "it gave no reason");
        words_clear(&lines);
    }
    flint_free(end.output);
    flint_free(own);
    words_clear(&arguments);
    return result;
}

/* The merge runs however the shards end, so that a time limit still gives a report. */
static status submit_both(const submission *s, failure *why)
{
    const slurm_request *r = s->request;
    slong shards = 0, merge = 0;
    if (submit(&shards, s, "shards",
               string_format("--array=1-%ld --ntasks=1 --cpus-per-task=%ld --threads-per-core=1",
                             r->shards, r->cpus_per_shard),
               why))
        return why->code;
    printf("shards: job %ld\n", shards);
    if (submit(&merge, s, "merge", string_format("--dependency=afterany:%ld", shards), why))
        return why->code;
    printf("merge and report: job %ld\n", merge);
    return STATUS_OK;
}

status slurm_submit(folder *f, const slurm_request *request, failure *why)
{
    submission s = {request, realpath("/proc/self/exe", NULL), realpath(".", NULL),
                    realpath(f->path, NULL)};
    char *scripts = string_format("%s/slurm", f->path);
    status result = STATUS_OK;
    bool resolved = s.program && s.here && s.out;
    if (!resolved)
        result = failure_set(why, STATUS_BAD_INPUT, "cannot resolve a path: %s", strerror(errno));
    else if (strchr(s.out, '\\'))
        result = failure_set(why, STATUS_BAD_INPUT, "Slurm cannot log to a path with a backslash");
    else if (!(result = folder_make(scripts, why)))
        result = write_scripts(f, &s, why);
    folder_close(f);
    if (resolved && !result)
        result = submit_both(&s, why);
    flint_free(scripts);
    free(s.program);
    free(s.here);
    free(s.out);
    return result;
}
