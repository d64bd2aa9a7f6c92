#include "harness/run/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "algorithms/text/buffer.h"
#include "harness/store/folder.h"
#include "harness/trial/descendants.h"

enum { POLL_MILLISECONDS = 100, POLLS_OF_GRACE = 30, MOST_OUTPUT = 1 << 20, NOT_A_SIGNAL = -1 };

static atomic_int stop_cause;

static void handle_stop(int number)
{
    stop_cause = number;
}

void stop_on_signals(bool catching)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    static struct sigaction before[sizeof numbers / sizeof *numbers];
    const struct sigaction action = {.sa_handler = handle_stop, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        if (catching)
            sigaction(numbers[i], NULL, before + i);
        bool under_nohup = numbers[i] == SIGHUP && before[i].sa_handler == SIG_IGN;
        sigaction(numbers[i], catching && !under_nohup ? &action : before + i, NULL);
    }
}

void stop_request(void)
{
    int none = 0;
    atomic_compare_exchange_strong(&stop_cause, &none, NOT_A_SIGNAL);
}

bool stop_requested(void)
{
    return stop_cause != 0;
}

int stop_signal(void)
{
    int cause = stop_cause;
    return cause > 0 ? cause : 0;
}

int stop_by_signal(void)
{
    fputs("tatebench: stopped; the same command resumes the run\n", stderr);
    raise(stop_signal());
    return 128 + stop_signal();
}

/* A spawn and not a fork, which libgomp and FLINT would not survive. */
static int spawn(pid_t *pid, const char *program, const word_list *arguments, int output,
                 int errors)
{
    /* An inherited SIG_IGN would discard the exit status. */
    signal(SIGCHLD, SIG_DFL);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    int error = posix_spawnp(pid, program, &files, &attributes, arguments->items, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

static void take_text(text_buffer *text, struct pollfd *channel)
{
    char chunk[4096];
    ssize_t size = read(channel->fd, chunk, sizeof chunk);
    if (size == 0 || (size < 0 && errno != EINTR))
        channel->fd = -1;
    else if (size > 0 && text->length < MOST_OUTPUT)
        buffer_add_bytes(text, chunk, (size_t)size);
}

/* A trial gets the time to end an outside program, and what that has started. */
static void collect_output(process_end *out, int output, int errors, pid_t pid)
{
    text_buffer texts[2] = {0};
    struct pollfd channels[] = {{output, POLLIN, 0}, {errors, POLLIN, 0}};
    int polls_since_stop = 0;
    while (channels[0].fd >= 0 || channels[1].fd >= 0) {
        if (stop_requested() && polls_since_stop++ == 0)
            kill(pid, SIGTERM);
        if (polls_since_stop > POLLS_OF_GRACE) {
            kill(pid, SIGKILL);
            break;
        }
        bool any = poll(channels, 2, POLL_MILLISECONDS) > 0;
        for (int i = 0; i < 2 && any; i++)
            if (channels[i].revents)
                take_text(texts + i, channels + i);
    }
    out->output = buffer_finish(texts);
    out->errors = buffer_finish(texts + 1);
}

static status finish(process_end *out, pid_t pid, int error, const char *name, failure *why)
{
    if (error)
        return failure_set(why, STATUS_BAD_INPUT, "cannot start %s: %s", name, strerror(error));
    int code = 0;
    while (waitpid(pid, &code, 0) < 0 && errno == EINTR)
        continue;
    out->signal = WIFSIGNALED(code) ? WTERMSIG(code) : 0;
    out->exit_status = out->signal ? 128 + out->signal : WEXITSTATUS(code);
    return STATUS_OK;
}

status process_run(process_end *out, const char *program, const word_list *arguments, failure *why)
{
    *out = (process_end){0};
    int output[2], errors[2];
    if (pipe2(output, O_CLOEXEC) != 0)
        return failure_set(why, STATUS_PAST_LIMIT, "cannot make a pipe: %s", strerror(errno));
    pid_t pid = 0;
    int error = pipe2(errors, O_CLOEXEC) == 0 ? 0 : errno;
    if (!error) {
        error = spawn(&pid, program, arguments, output[1], errors[1]);
        close(errors[1]);
        close(output[1]);
        if (!error)
            collect_output(out, output[0], errors[0], pid);
        close(errors[0]);
    } else {
        close(output[1]);
    }
    close(output[0]);
    return finish(out, pid, error, arguments->items[0], why);
}

status process_run_logged(process_end *out, const word_list *arguments, const char *log,
                          failure *why)
{
    *out = (process_end){0};
    int file = open(log, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file < 0)
        return failure_writing(why, log, errno);
    pid_t pid = 0;
    descendants_adopt();
    int error = spawn(&pid, arguments->items[0], arguments, file, file);
    close(file);
    siginfo_t ended = {0};
    while (!error && !stop_requested() &&
           waitid(P_PID, (id_t)pid, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid == 0)
        poll(NULL, 0, POLL_MILLISECONDS / 10);
    if (stop_requested())
        descendants_end();
    return finish(out, pid, error, arguments->items[0], why);
}

void process_end_clear(process_end *end)
{
    flint_free(end->output);
    flint_free(end->errors);
    *end = (process_end){0};
}
