#include "harness/store/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/support/options.h"
#include "harness/support/words.h"

status failure_writing(failure *why, const char *path, int error)
{
    bool is_full = error == ENOSPC || error == EDQUOT || error == EFBIG;
    return failure_set(why, STATUS_BAD_INPUT, "cannot write %s: %s%s", path, strerror(error),
                       is_full ? "; make room and run the same command again" : "");
}

status folder_make(const char *path, failure *why)
{
    char *partial = string_format("%s/", path);
    int error = *path ? 0 : ENOENT;
    for (char *slash = strchr(partial + 1, '/'); slash && !error; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            error = errno;
        *slash = '/';
    }
    flint_free(partial);
    return error ? failure_writing(why, path, error) : STATUS_OK;
}

/* For file systems without locks. The file names its holder, who is believed while it lives on this
 * machine; one elsewhere cannot be told from a job that was killed. Returns an errno, or 0. */
static int sign_lock(int lock, const char *path)
{
    char here[HOST_NAME_MAX + 1] = {0}, holder[sizeof here + 32] = {0}, *machine;
    gethostname(here, sizeof here - 1);
    if (read(lock, holder, sizeof holder - 1) < 0)
        return errno;
    long process = strtol(holder, &machine, 10);
    if (process > 0 && *machine++ == ' ') {
        if (strcmp(machine, here) != 0)
            cli_warn("%s was left by process %s, and this file system has no locks: make sure that "
                     "it has ended",
                     path, holder);
        else if (process != getpid() && (kill((pid_t)process, 0) == 0 || errno == EPERM))
            return EWOULDBLOCK;
    }
    bool written = ftruncate(lock, 0) == 0 && lseek(lock, 0, SEEK_SET) == 0 &&
                   dprintf(lock, "%ld %s", (long)getpid(), here) > 0;
    return written ? 0 : errno;
}

/* The holder removes the file before it lets go, so a lock counts only on the file now there. */
static int take_lock(const char *path)
{
    for (;;) {
        int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (lock < 0)
            return -errno;
        struct stat held, there;
        int error = flock(lock, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
        if (error == ENOSYS || error == ENOLCK || error == EOPNOTSUPP)
            error = sign_lock(lock, path);
        if (!error && fstat(lock, &held) == 0 && stat(path, &there) == 0 &&
            held.st_ino == there.st_ino)
            return lock;
        close(lock);
        if (error)
            return -error;
    }
}

status folder_open(folder *out, const char *path, failure *why)
{
    *out = (folder){.path = path};
    if (folder_make(path, why))
        return why->code;
    char *lock_path = string_format("%s/.lock", path);
    out->lock = take_lock(lock_path);
    if (out->lock >= 0) {
        out->lock_path = lock_path;
        return STATUS_OK;
    }
    flint_free(lock_path);
    if (out->lock == -EWOULDBLOCK)
        return failure_set(why, STATUS_BAD_INPUT, "another process is writing to %s", path);
    return failure_writing(why, path, -out->lock);
}

void folder_close(folder *f)
{
    if (f->lock_path) {
        unlink(f->lock_path);
        close(f->lock);
        flint_free(f->lock_path);
    }
    *f = (folder){0};
}

bool folder_has(const char *path, const char *name)
{
    char *file = string_format("%s/%s", path, name);
    bool exists = access(file, F_OK) == 0;
    flint_free(file);
    return exists;
}

status folder_remove(const folder *f, const char *name, failure *why)
{
    char *file = string_format("%s/%s", f->path, name);
    status result =
        unlink(file) == 0 || errno == ENOENT ? STATUS_OK : failure_writing(why, file, errno);
    flint_free(file);
    return result;
}

static status replacement_end(replacement *r, int error, failure *why)
{
    if (error) {
        unlink(r->temporary);
        failure_writing(why, r->path, error);
    }
    flint_free(r->path);
    flint_free(r->temporary);
    return error ? why->code : STATUS_OK;
}

status replacement_begin(replacement *out, char *path, failure *why)
{
    out->path = path;
    out->temporary = string_format("%s" DRAFT_SUFFIX, path);
    out->stream = fopen(out->temporary, "we");
    return out->stream ? STATUS_OK : replacement_end(out, errno ? errno : EIO, why);
}

status replacement_finish(replacement *r, failure *why)
{
    int error = 0;
    if (fflush(r->stream) != 0 || ferror(r->stream) || fsync(fileno(r->stream)) != 0)
        error = errno ? errno : EIO;
    if (fclose(r->stream) != 0 && !error)
        error = errno;
    if (!error && rename(r->temporary, r->path) != 0)
        error = errno;
    return replacement_end(r, error, why);
}

void replacement_abandon(replacement *r)
{
    failure unused;
    fclose(r->stream);
    replacement_end(r, ECANCELED, &unused);
}

status folder_write(const folder *f, const char *name, const char *text, failure *why)
{
    replacement file;
    if (replacement_begin(&file, string_format("%s/%s", f->path, name), why))
        return why->code;
    fputs(text, file.stream);
    return replacement_finish(&file, why);
}
