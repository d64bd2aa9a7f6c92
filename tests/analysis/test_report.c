#include "harness/analysis/numeral.h"
#include "harness/report/render/text.h"
#include "tests/analysis/synthetic.h"

/* Most checks need no picture, and are quicker without. */
#define WITHOUT_GNUPLOT "env PATH=/nonexistent " TATEBENCH_PROGRAM

static void skip_without_gnuplot(void)
{
    test_outcome found = test_run(NULL, "command -v gnuplot");
    bool is_there = found.status == 0;
    test_outcome_clear(&found);
    if (!is_there)
        skip();
}

static void fit_reads_any_table(void **state)
{
    test_write(*state, "a.csv",
               "Size;note;cost;status\n2;x;0,8;ok\n4;y;6,4;ok\n8;;51,2;ok\n16;;409,6;ok\n"
               "32;;5;timeout\n64;;;ok\n");
    expect(*state, "tatebench fit a.csv --y cost --x size", 0, "3.00 [3.00, 3.00]");
    expect(*state, "tatebench fit a.csv --y cost --x size", 0, "status is not ok");
    expect(*state, "tatebench fit - --y cost --x size --format json < a.csv", 0,
           "\"size\": {\n      \"estimate\": 3.0,");
    expect(*state, "tatebench fit a.csv --y cots --x size", 2, "did you mean 'cost'");
    expect(*state, "tatebench fit a.csv --y note --x size", 2, "positive numbers");
    expect(*state, "tatebench fit a.csv --y cost", 2, "--x");
    expect(*state, "tatebench fit a.csv --y cost --x size --where size=2", 0, "does not vary");

    made_folder(*state, "r", (made_run){0});
    expect(*state, "tatebench fit r/trials.csv --y operations --x delta,border", 0,
           "too correlated");
    expect(*state, "tatebench fit r/trials.csv --y operations --x delta,prec", 0, "mix 3 values");
    expect(*state, "tatebench fit r/trials.csv --y operations --x seed", 0, "too short");
}

static void mistakes_are_located(void **state)
{
    static const char *const cases[][2] = {
        {"[claim c]\nstrategy = one\nbound = detla^2", "made.ini:10: unknown column 'detla'"},
        {"[claim c]\nstrategy = one\nbound = delta^", "the bound ends where"},
        {"[claim c]\nstrategy = one\nbound = exp(delta)", "unknown column 'exp'"},
        {"[claim c]\nstrategy = one\nbound = O(delta", "where ')' should follow"},
        {"[claim c]\nstrategy = one\nbound = delta % 2", "has '% 2' where"},
        {"[claim c]\nstrategy = one\nbound = delta\nlogs = 2", "written with Õ"},
        {"[chart c]\nwhere = prec > high", "'high' is not a number"},
        {"[claim c]\nstrategy = on\nbound = delta", "did you mean 'one'"},
        {"[claim c]\nbound = delta", "one strategy"},
        {"[claim c]\nstrategy = one", "exactly one of"},
        {"[claim c]\nstrategy = one\nbound = delta\ntolerance = -1", "0 or more"},
        {"[claim c]\nstrategy = one\nbound = delta\nstages = slope", "'operations_slopes'"},
        {"[chart c]\nkind = speedups", "did you mean 'speedup'"},
        {"[chart c]\nexperiment = f", "unknown experiment"},
        {"[chart c]\nwhere = prec", "COLUMN = VALUE"},
        {"[chart c]\nbaseline = one", "takes no 'baseline'"},
        {"[chart c]\ncolour = red", "colour"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        made_folder(*state, "r", (made_run){.sections = cases[i][0]});
        expect(*state, "tatebench report r", 2, cases[i][1]);
    }
    expect(*state, "tatebench report nowhere", 2, "nowhere");
}

static void cross_over(made_trial *t)
{
    if (made_by(t, "one"))
        t->seconds *= t->delta < 32 ? 0.5 : 2;
    if (made_by(t, "auto"))
        t->seconds *= t->delta == 8 ? 0.75 : t->delta == 16 ? 0.5 : 1;
    if (made_by(t, "one") && t->delta >= 64 && t->prec == 256) {
        t->status = t->delta == 64 ? "timeout" : "skipped";
        t->seconds = t->delta == 64 ? 10.48576 : 0;
    }
}

static void strategies_are_compared(void **state)
{
    made_folder(*state, "r", (made_run){.instances = 6, .alter = cross_over});
    expect(*state, WITHOUT_GNUPLOT " report r | tr -s ' ' > out", 0, "cannot run gnuplot");
    expect(*state, "cat out", 0, "δ = 8 to 16 one one over two 2 1\n");
    expect(*state, "cat out", 0, "δ = 32 to 128 two two over one 2 1\n");
    expect(*state, "cat out", 0, "12 won, one by ≥ 10");
    expect(*state, "cat out", 0, "6 timeout, 6 skipped");
    expect(*state, "cat r/tables/auto.tex", 0, "12 of 15 & 1.50");
    expect(*state, "cat r/charts/e-time.dat", 0, "64 NaN NaN NaN NaN 10.48576");
    expect(*state, "cat r/charts/e-speedup.gp r/report.html", 0, "awaits gnuplot");
    expect(*state, "rm r/run.json; " WITHOUT_GNUPLOT " report r", 0, "two over one");
    expect(*state, "rm -r r/tables; touch r/tables; " WITHOUT_GNUPLOT " report r", 2,
           "cannot write");
}

static void a_winner_needs_six_instances(void **state)
{
    made_folder(*state, "r", (made_run){.instances = 1, .alter = cross_over});
    expect(*state, WITHOUT_GNUPLOT " report r", 0, "needs 5 more instances");
    made_folder(*state, "r", (made_run){.instances = 5, .alter = cross_over});
    expect(*state, WITHOUT_GNUPLOT " report r", 0, "needs 1 more instance ");
    made_folder(*state, "r", (made_run){.instances = 8, .noise = 0.02});
    expect(*state, WITHOUT_GNUPLOT " report r | tr -s ' ' | grep -c '8 to 128 no clear winner'", 0,
           "\n3\n");
}

static void change_route(made_trial *t)
{
    t->seconds /= 1000;
    if (made_by(t, "auto") && t->delta >= 32) {
        t->used = "matrices=relaxed";
        t->seconds /= (double)t->delta;
    }
    if (made_by(t, "two") && t->delta >= 32)
        t->used = "matrices=iterative lift=dixon";
}

static void charts_need_no_editing(void **state)
{
    made_folder(*state, "r",
                (made_run){.sections =
                               "[chart c]\nwhere = prec = 64\nx_label = size\ny_label = cost\n"
                               "[chart s]\nkind = speedup\nwhere = prec = 64\n"
                               "[claim l]\nstrategy = one\nbound = log δ\n",
                           .alter = change_route});
    expect(*state, WITHOUT_GNUPLOT " report r", 0, "report.html");
    static const char *const parts[] = {"note = \"64 digits;",
                                        "x_label[1] = \"size\"",
                                        "y_label = \"cost\"",
                                        "('128' 1.28",
                                        "10⁻⁵' 1.0",
                                        "\"two (slope 2.00)\"",
                                        "\"auto (slope 1.00 from 32)\"",
                                        "style[3] = \"open\""};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        expect(*state, "cat r/charts/c.gp", 0, parts[i]);
    expect(*state, "tatebench fit r/trials.csv --x δ --y time --where strategy=auto", 0,
           "2 routes");
    expect(*state,
           "tatebench fit r/trials.csv --x δ --y time --where strategy=two 2>&1 | grep -c route", 1,
           "0");
    expect(*state, "cat r/charts/s.gp", 0, "two: operations");
    expect(*state, "cat r/charts/claim-l.gp", 0, "operations / bound");
    expect(*state, "cat r/tables/e-points.tex", 0, "$1.02 \\times 10^{-6}$");
    expect(*state, "cat r/report.html", 0, "1.02×10⁻⁶");
    expect(*state, "grep -c -e Memory -e 'Not ok' r/tables/e-points.tex", 1, "0");
}

static void names_are_bars(void **state)
{
    expect(*state, "mkdir r", 0, "");
    char *folder = test_format("%s/r", (char *)*state);
    made_suite(folder, "[experiment e]\nfamily = file\npath = in/a.ms, in/b.ms\n", &(made_run){0});
    test_write(folder, "trials.csv",
               "trial,experiment,stage,strategy,status,seconds,path\r\n"
               "t1,e,lift,auto,ok,0.5,in/a.ms\r\nt2,e,lift,auto,ok,2,in/b.ms\r\n");
    free(folder);
    expect(*state, "tatebench report r 2>&1 | grep -c 'could not draw'", 1, "0");
    expect(*state, "cat r/charts/e-time.gp", 0, "tick[2] = \"b.ms\"");
    expect(*state, "cat r/charts/e-time.gp", 0, "with boxxyerror");
}

static void labels_are_drawn_whole(void **state)
{
    skip_without_gnuplot();
    expect(*state, "mkdir r", 0, "");
    char *folder = test_format("%s/r", (char *)*state);
#define LONG_NAME "δ of 50% of the points and %s of a long name"
    made_suite(folder,
               "[experiment e]\ntitle = a]]>b &#xZ\nfamily = file\npath = " LONG_NAME ", b\n",
               &(made_run){0});
    test_write(folder, "trials.csv",
               "trial,experiment,stage,strategy,status,seconds,seconds_lift,path\r\n"
               "t1,e,pipeline,auto,ok,5.15e-5,5e-5," LONG_NAME
               "\r\nt2,e,pipeline,auto,ok,2,1,b\r\n");
    free(folder);
    expect(*state, "tatebench report r && cat r/charts/e-time.svg", 0, ">" LONG_NAME "<");
    expect(*state, "cat r/charts/e-stages.svg", 0, LONG_NAME ": 5.15×10⁻⁵ s<");
    expect(*state, "cat r/charts/e-stages.svg", 0, "a]\u2060]>b &amp;\u2060#xZ");
}

static void an_empty_chart_is_reported(void **state)
{
    made_folder(*state, "r",
                (made_run){.sections = "[chart c]\nwhere = δ > 500\n[chart d]\ny = restarts\n"
                                       "[experiment f]\nfamily = random\n[chart later]\n"});
    expect(*state, WITHOUT_GNUPLOT " report r 2> err > out; cat err", 0,
           "made.ini:8: the chart 'c' matches no row of the experiment 'e' where δ > 500");
    expect(*state, "cat err", 0, "the chart 'd' has nothing to draw");
    expect(*state, "cat err", 0, "experiments have none: later");
}

static void skip_stage(made_trial *t)
{
    t->status = made_by(t, "auto") && t->delta == 8 ? "skipped" : "ok";
}

static void skipping_a_stage_is_no_defeat(void **state)
{
    made_folder(*state, "r", (made_run){.alter = skip_stage});
    expect(*state, WITHOUT_GNUPLOT " report r", 0, "12 of 12");
    expect(*state, "grep -c lost r/tables/speedups.tex", 1, "0");
}

static void names_stay_text(void **state)
{
    made_folder(*state, "r",
                (made_run){.third = "<b>`touch ran`\"@x\\ 5%s_$",
                           .sections = "title = <script>`touch ran`'\"\\\n[chart ../up]\n"
                                       "where = prec = 16\n"});
    expect(*state, "tatebench report r", 0, "report.html");
    expect(*state, "cat r/report.html", 0, "&lt;script&gt;`touch ran`&#39;&quot;\\");
    expect(*state, "grep -c -e '<script' -e '<b>' r/report.html", 1, "0");
    expect(*state, "cat r/tables/speedups.tex", 0, "$\\backslash$ 5\\%s\\_\\$");
    skip_without_gnuplot();
    expect(*state, "cat r/charts/up.svg", 0, "&lt;b>`touch ran`\"@x\\ 5%s_$");
    expect(*state, "cat r/report.html", 0, "src=\"data:image/svg+xml,");
    expect(*state, "rm r/charts/up.p*; gnuplot r/charts/up.gp; head -c 4 r/charts/up.p*", 0,
           "%PDF");
    expect(*state, "find . -name ran | wc -l", 0, "0");
}

#define NO_DRAFTS "find r -name '*.new' | grep . && exit 9; "

/* The limits stop it in a table, in a picture and in the page itself. */
static void a_failed_report_leaves_the_good_one(void **state)
{
    skip_without_gnuplot();
    made_folder(*state, "r", (made_run){.sections = "[chart c]\n[chart d]\nx = prec\n"});
    expect(*state, "tatebench report r && cp -r r good", 0, "report.html");
    for (int blocks = 1; blocks <= 100; blocks *= 10) {
        char *command = test_format(
            "(ulimit -f %d; tatebench report r 2>&1; echo status $?) | tail -n 2", blocks);
        expect(*state, command, 0,
               blocks == 1 ? "make room and run the same command again\nstatus 2" : "\nstatus 2");
        expect(*state, NO_DRAFTS "diff -r -x '*.pdf' good r | grep -v '^Only in good/charts'", 1,
               "");
        free(command);
    }
    expect(*state,
           "mkdir bin; printf '#!/bin/sh\\nkill -KILL $PPID' > bin/gnuplot; chmod +x bin/gnuplot; "
           "env PATH=\"$PWD/bin\" " TATEBENCH_PROGRAM " report r",
           128 + 9, "");
    expect(*state, "cmp good/report.html r/report.html", 0, "");
}

static void assert_written(void (*write)(FILE *, const char *), const char *text,
                           const char *expected)
{
    char *written = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&written, &size);
    write(out, text);
    assert_int_equal(fclose(out), 0);
    assert_string_equal(written, expected);
    free(written);
}

static void odd_bytes_are_replaced(void **state)
{
    (void)state;
    assert_written(write_plain, "a\033b\xE9z\xC0\xA2\xE2\x82", "a b\uFFFDz\uFFFD\uFFFD\uFFFD");
    assert_written(write_html, "\xEF\xBF\xBF\xC2\x85<", "\uFFFD &lt;");
    assert_int_equal(text_width("δ\te\u0301表", 9), 5);
    assert_written(write_gnuplot, "a\n`b`", "\"a \\140b\\140\"");
    assert_written(write_latex, "δ²é", "$\\delta$$^2$é");
    assert_written(write_latex, "[-0.5, 6.8e-05] a-1 1e5f",
                   "{[}$-0.5$, $6.8 \\times 10^{-5}$] a-1 1e5f");
    assert_written(write_latex, "n^3.5 a^b", "n$^{3.5}$ a\\^{}b");
    assert_string_equal(number_text(99.97).text, "100");
    assert_string_equal(number_text(1.5).text, "1.50");
    assert_string_equal(exponent_text(-0.001).text, "0.00");
}

static void losses_are_shown_by_point_and_as_a_distribution(void **state)
{
    char *rows = string_format("trial,experiment,stage,strategy,status,seconds,p,seed,loss,"
                               "loss_observed,loss_unavoidable,loss_slopes,loss_observed_slopes\n");
    for (int i = 0; i < 20; i++) {
        int loss = i < 10 && i >= 7 ? i : 4;
        text_append(&rows, "", "t,e,pipeline,auto,ok,1,%d,%d,%d,%d,%d,1,%d\n", i < 10 ? 2 : 101,
                    i % 10, loss, loss, loss, loss);
    }
    test_write(*state, "trials.csv", rows);
    flint_free(rows);
    made_suite(*state, "[experiment e]\nfamily = points\np = 2, 101\n", &(made_run){0});
    expect(*state,
           "tatebench report . && tr '\\n' '|' < charts/e-distribution.dat | sed 's/ NaN//g'", 0,
           "# p = 2 (10 trials)|3 100|4 30|5 30|6 30|7 20|8 10|9 0|||# p = 101 (10 trials)|3 100|4 "
           "0|");
    expect(*state, "grep -c '4 / 4 / 8 / 9' tables/e-losses.tex", 0, "1");
    expect(*state, "grep slopes tables/e-stage-losses.tex | grep -c 'after the last stage'", 0,
           "2");
    /* The three losses coincide. */
    expect(*state, "grep -o 'layer.[1-3]. = [0-9]' charts/e-loss.gp | tr '\\n' ' '", 0,
           "layer[1] = 0 layer[2] = 1 layer[3] = 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        folder_test(losses_are_shown_by_point_and_as_a_distribution),
        folder_test(fit_reads_any_table),
        folder_test(a_winner_needs_six_instances),
        folder_test(charts_need_no_editing),
        folder_test(names_are_bars),
        folder_test(labels_are_drawn_whole),
        folder_test(an_empty_chart_is_reported),
        folder_test(mistakes_are_located),
        folder_test(strategies_are_compared),
        folder_test(names_stay_text),
        folder_test(skipping_a_stage_is_no_defeat),
        cmocka_unit_test(odd_bytes_are_replaced),
        folder_test(a_failed_report_leaves_the_good_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
