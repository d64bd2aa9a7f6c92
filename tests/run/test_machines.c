/* Runs measure what they say, whatever the environment and the cluster are like. */

#include <errno.h>
#include <hwloc.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/store/folder.h"
#include "tests/run/runs.h"

#define ONE_TRIAL "--set degree=3 --set instances=1 --set strategies=iterative "

static void two_strategies_need_a_comma(void **state)
{
    expect(state, RUN "--out a --set 'strategies=iterative relaxed'", 2, "put commas between them");
    expect(state, RUN "--out a --set 'strategies=auto relaxed'", 2, "put commas between them");
    expect(state, RUN "--out a --set 'use=lift=gauss lift=dixon'", 2, "both for the stage lift");
    expect(state, RUN "--out a --set strategies=auto,iterative --set use=matrices=relaxed", 2,
           "'auto' would run");
    expect(state, RUN "--out a --set stage=pipeline --set strategies=slopes=kernel", 0,
           "the route did not pass slopes=kernel");
}

static void refusals_say_how_to_mend_them(void **state)
{
    expect(state, RUN "--out a --set stage=saturate --set strategies=naive", 2,
           "set `radii_out` below `radii`");
    expect(state, RUN "--out a --set stage=basis --set strategies=buchberger", 0,
           "take a family of generators");
}

static void the_environment_cannot_take_threads_away(void **state)
{
    write_script(
        state, "spy",
        "[ \"$2\" = --describe ] || env | grep -E '^G?OMP_' >> seen\nexec tatebench \"$@\"");
    expect(state,
           "OMP_DYNAMIC=true OMP_THREAD_LIMIT=1 OMP_MAX_ACTIVE_LEVELS=0 " RUN ONE_TRIAL
           "--out a --set threads=2 --build ./spy && ! grep -E 'DYNAMIC|LIMIT|LEVELS' seen",
           0, "1 ok");
    expect(state, "OMP_THREAD_LIMIT=1 tatebench trial --threads 2 random >&2", 0,
           "OpenMP gives only 1 of the 2 threads");
    expect(state, "OMP_DYNAMIC=true OMP_MAX_ACTIVE_LEVELS=0 tatebench trial --threads 2 random >&2",
           0, "status=ok");
}

static void describe_another_machine(void **state)
{
    hwloc_topology_t machine;
    char *path = test_format("%s/other.xml", (char *)*state);
    assert_int_equal(hwloc_topology_init(&machine), 0);
    assert_int_equal(hwloc_topology_set_synthetic(machine, "core:61 pu:1"), 0);
    assert_int_equal(hwloc_topology_load(machine), 0);
    assert_int_equal(hwloc_topology_export_xml(machine, path, 0), 0);
    hwloc_topology_destroy(machine);
    free(path);
}

static void trials_are_bound_to_the_real_machine(void **state)
{
    describe_another_machine(state);
    write_script(state, "spy",
                 "[ \"$2\" = --describe ] || grep Cpus_allowed_list /proc/$$/status > seen\nexec "
                 "tatebench \"$@\"");
    expect(state,
           "cpu=$(grep Cpus_allowed_list /proc/self/status | grep -o '[0-9]*$')\n"
           "for setting in 'HWLOC_SYNTHETIC=core:61 pu:1' HWLOC_XMLFILE=other.xml; do rm -rf a\n"
           "env \"$setting\" taskset -c $cpu " RUN ONE_TRIAL "--out a --build ./spy &&\n"
           "grep -q '\"cores\": 1,' a/run.json && ! grep 'cores 61' a/run.json && [ \"$(cut -f2 "
           "seen)\" = $cpu ] || exit; done",
           0, "1 ok");
}

static void memory_limits_count_what_is_used(void **state)
{
#ifdef TATEBENCH_SANITIZE
    (void)state;
    skip(); /* its shadow memory does not fit under a cap */
#else
    expect(state,
           RUN "--out a --set memory=2MiB && " RUN
               "--out b --set memory=8MiB --set threads=3 2>&1 | grep '8 ok'",
           0, "8 ok");
    expect(state,
           RUN "--out c --set memory=1 --set degree=20 --set prec=300 --set instances=1 --set "
               "strategies=recursive",
           0, "1 memory");
    expect(state, "ulimit -v 1000000; export OMP_STACKSIZE=2G; " RUN "--out d --set threads=2", 0,
           "8 memory");
    expect(
        state,
        "tatebench generate random variables=2 degree=14 prec=100 > big.tate; ulimit -v 1000000\n"
        "OMP_STACKSIZE=2G tatebench solve big.tate --order lex --threads 2",
        3, "out of memory");
#endif
}

static void noise_on_standard_error_breaks_nothing(void **state)
{
    write_script(state, "old", "OMP_NUM_THREADS= exec tatebench \"$@\"");
    expect(state, "OMP_NUM_THREADS= " RUN "--out a --against ./old", 0, "16 ok");
}

/* Stands in for the C library's in this program, as on Lustre without the option flock. */
int flock(int file, int operation) // NOLINT(readability-inconsistent-declaration-parameter-name)
{
    (void)file, (void)operation;
    errno = ENOSYS;
    return -1;
}

static void a_folder_opens_without_flock(void **state)
{
    folder f;
    failure why;
    int ready[2];
    assert_int_equal(pipe(ready), 0);
    pid_t holder = fork();
    if (holder == 0) {
        char code = (char)folder_open(&f, *state, &why);
        if (write(ready[1], &code, 1) == 1)
            sleep(60);
        _exit(1);
    }
    char held = -1;
    assert_int_equal(read(ready[0], &held, 1), 1);
    status second = folder_open(&f, *state, &why);
    kill(holder, SIGKILL);
    waitpid(holder, NULL, 0);
    assert_int_equal(held, STATUS_OK);
    assert_int_equal(second, STATUS_BAD_INPUT);
    assert_contains(why.message, "another process is writing");
    assert_int_equal(folder_open(&f, *state, &why), STATUS_OK);
    folder_close(&f);
}

#define SUBMIT "rm -f calls; PATH=$PWD:$PATH " RUN "--out a --slurm 3 "
#define RUN_JOBS                                                                                   \
    "for i in 1 2 3; do SLURM_ARRAY_TASK_ID=$i sh a/slurm/shards.sh || exit; done; "               \
    "sed -i '$d' a/slurm/merge.sh; sh a/slurm/merge.sh"

static void write_sbatch(void **state, const char *id)
{
    char *script = test_format("echo \"$* $SBATCH_ARRAY_INX\" >> calls\n"
                               "case \" $* \" in *' --quiet '* | *' -Q '*) exit;; esac\n"
                               "echo '%s'; echo 'sbatch: 7 jobs are waiting' >&2",
                               id);
    write_script(state, "sbatch", script);
    free(script);
}

static void sbatch_options_reach_the_right_job(void **state)
{
    write_sbatch(state, "42;beta");
    expect(state,
           "export SBATCH_ARRAY_INX=1-9; " SUBMIT
           "--sbatch=--array=1-3%2 --sbatch=--quiet --sbatch=--time=5 >&2",
           0, "shards: job 42 on the cluster beta");
    expect(state,
           "head -n 1 calls | grep -e '--time=5 --array=1-3%2 /' && tail -n 1 calls | grep -v -e "
           "--array -e ' 1-9$' |"
           "grep -e '--time=5 --dependency=afterany:42 --clusters=beta /'",
           0, "");
    write_sbatch(state, "42");
    expect(state,
           SUBMIT "--sbatch=-a --sbatch=%2 --sbatch=-Q && grep -c -e --array=1-3%2 -e cluster "
                  "calls | grep -x 1",
           0, "");
    expect(state, SUBMIT "--sbatch=--array=1-4", 2, "shards from 1 to 3");
    write_script(state, "sbatch", "echo 'no such account' >&2; exit 1");
    expect(state, SUBMIT, 2, "sbatch refused the shards job: no such account");
}

static void a_run_grows_under_slurm(void **state)
{
    write_sbatch(state, "42");
    expect(state, SUBMIT "&& " RUN_JOBS, 0, "a/trials.csv: 8 trials");
    expect(state, "cp a/trials.csv kept; " SUBMIT "--set degree=1..3 && " RUN_JOBS, 0,
           "a/trials.csv: 12 trials");
    expect(state,
           "grep -cFxf kept a/trials.csv | grep -x 9 && cat a/shards/*/trials.csv | sort -u | wc "
           "-l | grep -x 13",
           0, "");
}

static void good_pictures_are_kept(void **state)
{
#define DRAW(text, format) "echo '" text "' > \"${4%.gp}." format ".new\"; "
    write_script(
        state, "gnuplot",
        DRAW("<svg>a picture</svg>", "svg") "[ $FAILS = 0 ] || " DRAW("", "png") "exit $FAILS");
    expect(state,
           RUN "--out a && FAILS=1 PATH=$PWD:$PATH tatebench report a && ls a/charts/*.svg && ! ls "
               "a/charts/*.png",
           0, "as SVG only");
    expect(state,
           "FAILS=0 PATH=$PWD:$PATH env --ignore-signal=CHLD tatebench report a && ls "
           "a/charts/*.svg",
           0, "");
    write_script(state, "gnuplot", DRAW("<svg>half of a picture", "svg") "exit $FAILS");
    expect(state, "FAILS=0 PATH=$PWD:$PATH tatebench report a", 2, "is the disk full?");
    test_write(*state, "a/charts/e-time.pdf.new", "left by a killed report %%EOF");
    expect(state,
           "FAILS=1 PATH=$PWD:$PATH tatebench report a && ! ls a/charts | grep -e svg -e pdf", 0,
           "could not draw");
}

#define CHECK_FLINT(major, minor)                                                                  \
    "mkdir -p flint && printf '#define __FLINT_VERSION " #major                                    \
    "\\n#define __FLINT_VERSION_MINOR " #minor "\\n' > flint/flint.h && "                          \
    "cmake -DFLINT_INCLUDE_DIR=. -P '" TESTS_DIR "/../cmake/flint_version.cmake'"

static void an_old_flint_is_named_at_configure_time(void **state)
{
    expect(state, CHECK_FLINT(2, 8), 1, "needs FLINT 2.9 or later");
    expect(state, CHECK_FLINT(2, 9) " && " CHECK_FLINT(3, 0), 0, "");
}

static void the_bar_names_the_running_trial(void **state)
{
    write_script(state, "slow", "[ \"$2\" = --describe ] || sleep 0.3\nexec tatebench \"$@\"");
    expect(state,
           "TERM=xterm script -qec '" RUN
           "--out a --build ./slow --set strategies=iterative --set instances=1 --jobs 1' log >&2",
           0, "1/2 trials, 0:00:");
    expect(state,
           "grep -q '| =e: iterative degree=2' log && grep -q '| =e: iterative degree=3' log", 0,
           "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(two_strategies_need_a_comma),
        IN_FOLDER(refusals_say_how_to_mend_them),
        IN_FOLDER(the_environment_cannot_take_threads_away),
        IN_FOLDER(trials_are_bound_to_the_real_machine),
        IN_FOLDER(memory_limits_count_what_is_used),
        IN_FOLDER(noise_on_standard_error_breaks_nothing),
        IN_FOLDER(a_folder_opens_without_flock),
        IN_FOLDER(sbatch_options_reach_the_right_job),
        IN_FOLDER(a_run_grows_under_slurm),
        IN_FOLDER(good_pictures_are_kept),
        IN_FOLDER(an_old_flint_is_named_at_configure_time),
        IN_FOLDER(the_bar_names_the_running_trial),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
