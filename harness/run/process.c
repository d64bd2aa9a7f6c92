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

enum { POLL_MILLISECONDS = 100, MOST_OUTPUT = 1 << 20, NOT_A_SIGNAL = -1 };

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

/* A spawn and not a fork, which libgomp and FLINT would not survive. */
static int spawn(pid_t *pid, const char *program, const word_list *arguments, int output)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDERR_FILENO);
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

static char *collect_output(int input, pid_t pid)
{
    text_buffer text = {0};
    char chunk[4096];
    while (!stop_requested()) {
        if (poll(&(struct pollfd){input, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t size = read(input, chunk, sizeof chunk);
        if (size == 0 || (size < 0 && errno != EINTR))
            return buffer_finish(&text);
        if (size > 0 && text.length < MOST_OUTPUT)
            buffer_add_bytes(&text, chunk, (size_t)size);
    }
    kill(pid, SIGKILL);
    return buffer_finish(&text);
}

status process_run(process_end *out, const char *program, const word_list *arguments, failure *why)
{
    *out = (process_end){0};
    /* An inherited SIG_IGN would discard the exit status. */
    signal(SIGCHLD, SIG_DFL);
    int ends[2], code = 0;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return failure_set(why, STATUS_PAST_LIMIT, "cannot make a pipe: %s", strerror(errno));
    pid_t pid;
    int error = spawn(&pid, program, arguments, ends[1]);
    close(ends[1]);
    if (!error)
        out->output = collect_output(ends[0], pid);
    close(ends[0]);
    if (error)
        return failure_set(why, STATUS_BAD_INPUT, "cannot start %s: %s", arguments->items[0],
                           strerror(error));
    while (waitpid(pid, &code, 0) < 0 && errno == EINTR)
        continue;
    out->signal = WIFSIGNALED(code) ? WTERMSIG(code) : 0;
    out->exit_status = out->signal ? 128 + out->signal : WEXITSTATUS(code);
    return STATUS_OK;
}
