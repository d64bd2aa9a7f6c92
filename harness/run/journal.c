#include "harness/run/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "harness/cli/memory.h"
#include "harness/run/archive.h"
#include "harness/trial/stopwatch.h"

/* Rows outlive the process at once. Syncing is for a power cut, and would disturb short trials. */
enum { SECONDS_BETWEEN_SYNCS = 10 };

/* Fills the ledger anew from the file. */
static status load(journal *j, bool rewrite, failure *why)
{
    const plan *p = j->ledger.plan;
    ledger_clear(&j->ledger);
    ledger_init(&j->ledger, p);
    archive rows;
    archive_init(&rows, &j->ledger);
    bool is_plain = false;
    status result = STATUS_OK;
    if (folder_has(j->folder, "trials.csv"))
        result = archive_add(&rows, &is_plain, j->folder->path, why);
    if (!result && (rewrite || !is_plain))
        result = archive_write(&rows, j->folder, why);
    words_clear(&j->header);
    j->header = rows.header;
    rows.header = (word_list){0};
    archive_clear(&rows);
    return result;
}

status journal_open(journal *out, const folder *f, const plan *p, failure *why)
{
    *out = (journal){.folder = f,
                     .ledger.plan = p,
                     .path = string_format("%s/trials.csv", f->path),
                     .file = -1,
                     .last_sync = clock_seconds()};
    if (load(out, false, why))
        return why->code;
    out->file = open(out->path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (out->file < 0)
        return failure_writing(why, out->path, errno);
    out->size = lseek(out->file, 0, SEEK_END);
    return STATUS_OK;
}

void journal_close(journal *j)
{
    if (j->path && j->file >= 0)
        close(j->file);
    flint_free(j->path);
    words_clear(&j->header);
    ledger_clear(&j->ledger);
    *j = (journal){0};
}

/* The errno, or 0. */
static int append_whole(journal *j, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = write(j->file, bytes + done, size - done);
        int error = errno;
        if (written < 0 && error != EINTR)
            return ftruncate(j->file, j->size) == 0 ? error : errno;
        done += (size_t)FLINT_MAX(written, 0);
    }
    j->size += (off_t)size;
    if (clock_seconds() - j->last_sync < SECONDS_BETWEEN_SYNCS)
        return 0;
    j->last_sync = clock_seconds();
    return fdatasync(j->file) == 0 ? 0 : errno;
}

status journal_append(journal *j, slong trial, const char *const *cells, failure *why)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *row = memory_checked(open_memstream(&bytes, &size));
    table_write_row(row, cells, j->header.count);
    fclose(row);
    int error = append_whole(j, memory_checked(bytes), size);
    free(bytes);
    if (error)
        return failure_writing(why, j->path, error);
    outcome o = outcome_read(cells[COLUMN_STATUS], cells[j->header.count - 1], cells[COLUMN_ANSWER],
                             cells[COLUMN_ANSWER_MATRICES]);
    ledger_record(&j->ledger, trial, &o);
    return STATUS_OK;
}

status journal_settle(journal *j, failure *why)
{
    if (fdatasync(j->file) != 0)
        return failure_writing(why, j->path, errno);
    return ledger_is_settled(&j->ledger) ? STATUS_OK : load(j, true, why);
}
