#include "harness/trial/guard.h"

#include <math.h>
#include <omp.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <unistd.h>

#include "harness/support/clock.h"
#include "harness/support/memory.h"

static const char out_of_time_elsewhere[] =
    "status=timeout\nnote=time ran out outside the timed stage\n";
static const char kept_waiting[] =
    "status=timeout\nnote=the machine was too busy to give the stage its time\n";
static const char losses_cut_short[] = "note=measuring the losses passed a limit\n";

static trial_limits limits;
static double latest_end;
static volatile double cpu_deadline; /* of a stage on one thread, or 0 */

static char out_of_time_in_stage[128];
static const char *volatile on_timeout = out_of_time_elsewhere;
static const char *volatile on_memory =
    "status=memory\nnote=an allocation failed, or a thread could not start\n";

static void end_with(const char *last_words)
{
    _exit(write(STDOUT_FILENO, last_words, strlen(last_words)) < 0);
}

static void start_timer(double seconds)
{
    /* The margin covers the time until the stage starts, so the timeout is a true lower bound. */
    slong microseconds = lround(fmax(seconds, 0) * 1e6) + 200;
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

/* A stage that had to wait for its core gets that time back. A timer on the CPU clock would not do:
 * while one is set, Linux reads that clock only at ticks. */
/* NOLINTBEGIN(bugprone-signal-handler): these are plain system calls */
static void handle_signal(int number)
{
    if (number == SIGCONT)
        _exit(EXIT_SUSPENDED);
    double owed = cpu_deadline - clock_cpu_seconds();
    if (owed <= 0)
        end_with(on_timeout);
    else if (clock_seconds() + owed > latest_end)
        end_with(kept_waiting);
    else
        start_timer(owed);
}
/* NOLINTEND(bugprone-signal-handler) */

static void handle_exhaustion(void)
{
    end_with(on_memory);
}

/* getrusage would not do: its peak can be that of the parent. */
slong guard_peak_kib(void)
{
    return process_figure(getpid(), "status", "VmHWM:");
}

void guard_reset_peak(void)
{
    FILE *out = fopen("/proc/self/clear_refs", "we");
    if (out) {
        fputs("5", out);
        fclose(out);
    }
}

static void set_deadline(double seconds, const char *last_words)
{
    start_timer(seconds);
    on_timeout = last_words;
    bool by_cpu = limits.threads == 1 && last_words == out_of_time_in_stage;
    cpu_deadline = by_cpu ? clock_cpu_seconds() + seconds : 0;
}

/* For a stretch of work outside the timed stage. */
static double allowance(trial_limits of)
{
    return 10 + 2 * of.timeout;
}

/* Making the instance, the stages before and after, the repeats of a short stage, and to spare. */
double limits_longest(trial_limits of)
{
    return of.timeout + 4 * allowance(of) + 20 * of.min_time;
}

double limits_longest_losses(trial_limits of)
{
    return 5 * allowance(of);
}

/* Threads that wait execute a varying number of instructions, and valgrind takes time and memory.
 */
trial_limits limits_for_counting(trial_limits of)
{
    enum { START_SECONDS = 10, SLOWDOWN = 200 };
    return (trial_limits){.timeout = START_SECONDS + SLOWDOWN * of.timeout * of.threads,
                          .threads = 1};
}

static void set_deadline_within_trial(double seconds, const char *last_words)
{
    double left = latest_end - clock_seconds();
    set_deadline(fmin(seconds, left), seconds <= left ? last_words : out_of_time_elsewhere);
}

void guard_enter_stage(double used)
{
    set_deadline_within_trial(limits.timeout - used, out_of_time_in_stage);
}

void guard_leave_stage(void)
{
    set_deadline_within_trial(allowance(limits), out_of_time_elsewhere);
}

void guard_pause(double seconds)
{
    latest_end += seconds - limits.timeout;
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
}

void guard_measure_losses(void)
{
    on_memory = losses_cut_short;
    set_deadline(limits_longest_losses(limits), losses_cut_short);
}

static int start_threads(int wanted)
{
    int started = 0;
    omp_set_dynamic(0);
    omp_set_max_active_levels(1);
#pragma omp parallel num_threads(wanted) reduction(+ : started)
    started++;
    return started;
}

status guard_start(pid_t parent, trial_limits given, bool is_outside, failure *why)
{
    prctl(PR_SET_NAME, "tatebench");
    /* The trial of an outside program must outlive the run, for as long as it takes to end that. */
    if (is_outside && parent)
        setpgid(0, 0);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGTERM, SIG_DFL);
    if (parent &&
        (prctl(PR_SET_PDEATHSIG, is_outside ? SIGTERM : SIGKILL) != 0 || getppid() != parent))
        _exit(EXIT_FAILURE);
    limits = given;
    latest_end = clock_seconds() + limits_longest(limits);
    snprintf(out_of_time_in_stage, sizeof out_of_time_in_stage,
             "status=timeout\nseconds=%.9g\nnote=the time is a lower bound\n", limits.timeout);
    struct sigaction action = {.sa_handler = handle_signal, .sa_flags = SA_RESTART};
    sigaction(SIGALRM, &action, NULL);
    sigaction(SIGCONT, &action, NULL);
    memory_on_exhaustion(handle_exhaustion);
    guard_leave_stage();
    if (is_outside)
        return STATUS_OK;
    if (limits.memory_mib > 0)
        memory_prepare_cap(limits.memory_mib);
    int threads = start_threads(limits.threads);
    if (threads < limits.threads)
        return failure_set(why, STATUS_PAST_LIMIT, "OpenMP gives only %d of the %d threads",
                           threads, limits.threads);
    if (limits.memory_mib > 0)
        memory_cap(limits.memory_mib);
    return STATUS_OK;
}
