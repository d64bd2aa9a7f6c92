/* What users stored with earlier releases opens whole. Each folder was written by its release, as
 * make.sh does it, and never changes. */

#include "tests/run/runs.h"

#define RELEASED "'" TESTS_DIR "/released'"
#define COPY "cp -r " RELEASED "/$RELEASE/. . && "

static void problems_give_their_stored_results(void **state)
{
    expect(state,
           COPY "cd problems && for f in *.tate *.ms; do\n"
                "case $f in *.ms) field=--field=5;; *) field=;; esac\n"
                "for answer in tate json; do tatebench verify $f $field ../answers/$f.$answer || "
                "exit; done\n"
                "tatebench solve $f $field --prec 8 | grep -v '^#' > new && grep -v '^#' "
                "../answers/$f.tate | cmp - new || exit\n"
                "done",
           0, "");
}

static void experiments_keep_their_trials_and_ids(void **state)
{
    static const char *const same[] = {"pair",    "experiment", "strategy", "instance",
                                       "command", "status",     "answer"};
    expect(state, COPY "tatebench run suite.ini --out now --no-report", 0, "");
    table old = trials_of(state, "results"), now = trials_of(state, "now");
    assert_int_equal(old.rows, now.rows);
    for (slong column = 0; column < old.columns; column++)
        assert_true(table_column(&now, table_name(&old, column)) >= 0);
    for (slong row = 0; row < old.rows; row++) {
        slong match = 0;
        while (match < now.rows &&
               strcmp(cell(&now, match, "trial"), cell(&old, row, "trial")) != 0)
            match++;
        assert_true(match < now.rows);
        for (size_t i = 0;
             i < sizeof same / sizeof *same && strcmp(cell(&old, row, "status"), "ok") == 0; i++)
            assert_string_equal(cell(&old, row, same[i]), cell(&now, match, same[i]));
    }
    table_clear(&old);
    table_clear(&now);
}

static void result_folders_open_whole(void **state)
{
    expect(state,
           COPY "cp -r results kept && PATH=$(dirname \"$(command -v tatebench)\") && tatebench "
                "report results >&2 && "
                "tatebench claims results && tatebench compare kept results && tatebench history "
                "kept results",
           0, "1 timeout, 1 skipped");
    expect(state, "tatebench run suite.ini --out results", 2, "the build has changed since commit");
    expect(state,
           "cmp kept/run.json results/run.json && cmp kept/trials.csv results/trials.csv && "
           "tatebench merge results --out m",
           0, "");
    table old = trials_of(state, "results"), merged = trials_of(state, "m");
    assert_int_equal(old.rows, merged.rows);
    for (slong row = 0; row < old.rows; row++) {
        slong match = 0;
        while (strcmp(cell(&merged, match, "trial"), cell(&old, row, "trial")) != 0)
            match++;
        for (slong column = 0; column < old.columns; column++)
            assert_string_equal(table_text(&old, row, column),
                                cell(&merged, match, table_name(&old, column)));
    }
    table_clear(&old);
    table_clear(&merged);
}

/* Releases may differ in their counts, but not in their results. */
static void result_folders_compare_with_all_others(void **state)
{
    expect(state, COPY "tatebench run suite.ini --out now --no-report", 0, "");
    expect(state,
           "for other in " RELEASED "/version-*/results now; do\n"
           "tatebench compare results \"$other\" > out; [ $? -le 1 ] && grep '^16 trials' out &&\n"
           "grep 'plain times' out && ! grep -e ' status ' -e ' answer' out || exit 9; done",
           0, "");
    expect(state, "tatebench history results now && grep -c 'CPU time' history/history.html", 0,
           "");
}

/* Under the build that wrote it, for which a script stands in. */
static void result_folders_resume(void **state)
{
    write_script(state, "released",
                 "[ \"$2\" = --describe ] || exec tatebench \"$@\"\n"
                 "sed -n '/^ \"build\"/,/^ }/p' results/run.json | sed 's/\"build\"://; s/},/}/'");
    expect(state,
           COPY "mv results/trials.csv whole && head -n 12 whole > results/trials.csv && "
                "tatebench run suite.ini --out results --build ./released --no-report",
           0, "11 of 16 trials are done");
    assert_int_equal(rows_with(state, "results", "status", "ok"), 13);
    assert_int_equal(rows_with(state, "results", "assumed", ""), 14);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(problems_give_their_stored_results),
        IN_FOLDER(experiments_keep_their_trials_and_ids),
        IN_FOLDER(result_folders_open_whole),
        IN_FOLDER(result_folders_compare_with_all_others),
        IN_FOLDER(result_folders_resume),
    };
    static const char *const releases[] = {"version-1", "version-2"};
    int failed = 0;
    for (size_t i = 0; i < sizeof releases / sizeof *releases; i++) {
        setenv("RELEASE", releases[i], 1);
        failed += cmocka_run_group_tests_name(releases[i], tests, NULL, NULL);
    }
    return failed;
}
