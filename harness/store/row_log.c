#include "harness/store/row_log.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "harness/support/clock.h"
#include "harness/support/memory.h"

/* Rows outlive the process at once. Syncing is for a power cut, and would disturb short trials. */
enum { SECONDS_BETWEEN_SYNCS = 10 };

status row_log_read(row_log *out, const char *path, const roster *p, bool are_final, failure *why)
{
    *out = (row_log){0};
    outcomes_init(&out->outcomes, p);
    saved_rows_init(&out->earlier, &out->outcomes);
    if (path && saved_rows_add(&out->earlier, &out->is_plain, path, are_final, why))
        return why->code;
    outcomes_reopen_skipped(&out->outcomes);
    return STATUS_OK;
}

static status appended_open(appended_file *out, const folder *f, const char *name, failure *why)
{
    *out = (appended_file){string_format("%s/%s", f->path, name), .last_sync = clock_seconds()};
    out->file = open(out->path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (out->file < 0)
        return failure_writing(why, out->path, errno);
    out->size = lseek(out->file, 0, SEEK_END);
    return STATUS_OK;
}

static void appended_close(appended_file *a)
{
    if (a->path && a->file >= 0)
        close(a->file);
    flint_free(a->path);
}

/* The errno, or 0. */
static int append_whole(appended_file *a, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = write(a->file, bytes + done, size - done);
        int error = errno;
        if (written < 0 && error != EINTR)
            return ftruncate(a->file, a->size) == 0 ? error : errno;
        done += (size_t)FLINT_MAX(written, 0);
    }
    a->size += (off_t)size;
    if (clock_seconds() - a->last_sync < SECONDS_BETWEEN_SYNCS)
        return 0;
    a->last_sync = clock_seconds();
    return fdatasync(a->file) == 0 ? 0 : errno;
}

status row_log_open(row_log *log, const folder *f, failure *why)
{
    log->folder = f;
    if (!log->is_plain && saved_rows_write(&log->earlier, f, why))
        return why->code;
    log->header = log->earlier.header;
    log->earlier.header = (word_list){0};
    saved_rows_clear(&log->earlier);
    return appended_open(&log->trials, f, "trials.csv", why);
}

void row_log_close(row_log *log)
{
    appended_close(&log->trials);
    appended_close(&log->replacements);
    saved_rows_clear(&log->earlier);
    words_clear(&log->header);
    outcomes_clear(&log->outcomes);
    *log = (row_log){0};
}

static status open_replacements(row_log *log, failure *why)
{
    replacement file;
    if (replacement_begin(&file, string_format("%s/" REPLACEMENTS_FILE, log->folder->path), why))
        return why->code;
    table_write_row(file.stream, (const char *const *)log->header.items, log->header.count);
    if (replacement_finish(&file, why))
        return why->code;
    return appended_open(&log->replacements, log->folder, REPLACEMENTS_FILE, why);
}

status row_log_append(row_log *log, slong trial, const char *const *cells, failure *why)
{
    bool replaces = log->outcomes.of[trial].has_row;
    if (replaces && !log->replacements.path && open_replacements(log, why))
        return why->code;
    appended_file *target = replaces ? &log->replacements : &log->trials;
    char *bytes = NULL;
    size_t size = 0;
    FILE *row = memory_checked(open_memstream(&bytes, &size));
    table_write_row(row, cells, log->header.count);
    fclose(row);
    int error = append_whole(target, memory_checked(bytes), size);
    free(bytes);
    if (error)
        return failure_writing(why, target->path, error);
    outcome o = outcome_read(cells[COLUMN_STATUS], cells[log->header.count - 1],
                             cells[COLUMN_ANSWER], cells[COLUMN_ANSWER_MATRICES]);
    outcomes_record(&log->outcomes, trial, &o);
    return STATUS_OK;
}

status row_log_settle(row_log *log, failure *why)
{
    if (fdatasync(log->trials.file) != 0)
        return failure_writing(why, log->trials.path, errno);
    if (!log->replacements.path && outcomes_is_settled(&log->outcomes))
        return STATUS_OK;
    const roster *p = log->outcomes.roster;
    row_log all;
    status result = row_log_read(&all, log->folder->path, p, false, why);
    for (slong trial = 0; trial < p->trials; trial++)
        all.outcomes.of[trial].is_final = log->outcomes.of[trial].is_final;
    if (!result)
        result = saved_rows_write(&all.earlier, log->folder, why);
    row_log_close(&all);
    return result;
}
