/* Experiment files and CSV tables, as people and spreadsheets save them. */
#include <math.h>

#include "algorithms/text/decode.h"
#include "harness/report/report.h"
#include "harness/run/check.h"
#include "harness/support/table.h"
#include "tests/support/support.h"

static status parse_table(table *t, const char *text, failure *why)
{
    return table_parse(t, text, strlen(text), "t.csv", why);
}

static void any_text_survives_a_table(void **state)
{
    (void)state;
    const char *cells[] = {"=1+1", "+x", "-x",  "@a",  "'", "'=b",  "'quoted", "a,b;c", "say \"x\"",
                           " x ",  "-3", "0.5", "δ ε", "",  "a\nb", "-1/2",    "\tx"};
    const slong count = sizeof cells / sizeof *cells;
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    table_write_row(out, (const char *[]){"key", "text"}, 2);
    for (slong i = 0; i < count; i++)
        table_write_row(out, (const char *[]){"k", cells[i]}, 2);
    fclose(out);
    assert_contains(text, "k,'=1+1\nk,'+x\nk,'-x\nk,'@a\n");
    assert_contains(text, "k,-3\n");
    table t;
    failure why;
    assert_int_equal(parse_table(&t, text, &why), STATUS_OK);
    assert_int_equal(t.rows, count);
    for (slong i = 0; i < count; i++)
        assert_string_equal(table_text(&t, i, 1), cells[i]);
    table_clear(&t);
    free(text);
}

static void spreadsheets_give_the_same_numbers(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "count,seconds\n1234,0.25\n7,1.234\n",
        "\xef\xbb\xbfSeconds;COUNT\r\n0,25;1234\r\n\r\n;\r\n1,234;7",
        "sep=;\ncount;seconds\n1.234;2,5E-01\n7;1,234\n",
        "Results, March\n\ncount\tseconds\t\n1 234\t0.25\t\n7\t1.234\t\n",
        "My run;;\ncount;seconds;\n1'234;0.25;\n7;1.234;\n",
        "\"count\",\"seconds\"\n\"1,234\", 0.25\n7 ,1.234\n",
        "count,seconds\n1234,\"0,25\"\n7,\"1,234\"\n",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        table t;
        failure why;
        if (parse_table(&t, texts[i], &why))
            fail_msg("%s", why.message);
        slong count = table_column(&t, "count"), seconds = table_column(&t, "seconds");
        assert_int_equal(t.rows, 2);
        assert_string_equal(table_text(&t, 0, count), "1234");
        assert_true(table_number(&t, 0, seconds) == 0.25 && table_number(&t, 1, seconds) == 1.234);
        assert_true(isnan(table_number(&t, 0, table_column(&t, "absent"))));
        table_clear(&t);
    }
}

static void doubtful_tables_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a;b\n1;1,234\n", "row 1, column 'b': in '1,234', the ',' may mark decimals or thousands"},
        {"a;b\n1;1.234\n", "may mark decimals or thousands"},
        {"a,b\n1,5,2,5\n", "row 1 has more cells than the header"},
        {"a,b\n1,\"2\n", "quotation that never ends"},
        {"a,b,A\n1,2,3\n", "two columns are named"},
        {"\n\n", "empty"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        table t;
        failure why;
        assert_int_equal(parse_table(&t, cases[i][0], &why), STATUS_BAD_INPUT);
        assert_contains(why.message, cases[i][1]);
        table_clear(&t);
    }
}

static status roster_text(roster *p, suite *s, const char *bytes, failure *why)
{
    char *text;
    assert_int_equal(text_decode(&text, bytes, strlen(bytes), "e.ini", why), STATUS_OK);
    *s = (suite){.name = string_format("e")};
    *p = (roster){0};
    words_append(&s->files, "e.ini");
    words_take(&s->texts, text);
    if (suite_parse(s, why))
        return why->code;
    roster_init(p, s, 1);
    return check_trials(p, why);
}

static void experiments_read_the_same_however_typed(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "[experiment e]\nfamily = random\nstage = matrices\nstrategies = iterative, recursive\n"
        "radii = -1\ndegree = 2, 4, 8\nmin_time = 0.5\n",
        "\xef\xbb\xbf; caf\xc3\xa9\r\n[ Experiment  e ] # one\r\n\r\n  Family: random ; why\r\n"
        "  RADII=\xe2\x88\x92"
        "1\r\n  Stage = Matrices\r\n  Strategies =\r\n     Iterative,\r\n     recursive,\r\n"
        "  MIN-TIME = 500 ms\r\n  degree = 8, 2..4 x2,",
    };
    uint64_t ids[2][6];
    for (int i = 0; i < 2; i++) {
        suite s;
        roster p;
        failure why;
        if (roster_text(&p, &s, texts[i], &why))
            fail_msg("%s", why.message);
        assert_int_equal(p.trials, 6);
        assert_true(s.experiments->min_time == 0.5);
        memcpy(ids[i], p.ids, sizeof *ids);
        roster_clear(&p);
        suite_clear(&s);
    }
    assert_memory_equal(ids[0], ids[1], sizeof *ids);
}

static void long_lines_and_quoted_titles_are_whole(void **state)
{
    (void)state;
    char *text = test_format("[experiment]\nfamily = katsura\nprec = %300s7, 10..20 +5\n"
                             "title = \"Run #1; `id`\" # a comment\n",
                             "");
    suite s;
    roster p;
    failure why;
    assert_int_equal(roster_text(&p, &s, text, &why), STATUS_OK);
    assert_string_equal(s.experiments->name, "e");
    assert_string_equal(s.experiments->title, "Run #1; `id`");
    assert_int_equal(p.trials, 4);
    roster_clear(&p);
    suite_clear(&s);
    free(text);
}

static void mistakes_name_their_line_and_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"strategie = auto", "e.ini:3: unknown key 'strategie'; did you mean 'strategies'?"},
        {"stage = matrix", "e.ini:3: unknown stage 'matrix'; did you mean 'matrices'?"},
        {"stage = lift\nstrategies = gaus", "e.ini:4: "},
        {"stage = lift\nstrategies = gaus", "did you mean 'gauss'?"},
        {"strategies = gauss", "write STAGE=gauss"},
        {"strategies = auto, auto", "needs a name of its own"},
        {"\np = 2, 9", "e.ini:4: p: 9 is not prime"},
        {"radii_out = 1", "e.ini:3: radii_out: "},
        {"prec = 9..3", "e.ini:3: prec: expected a rising range"},
        {"prec = 3, 3", "listed twice"},
        {"timeout = 0,5", "e.ini:3: timeout: expected a quantity"},
        {"family = dense", "e.ini:3: this section has already set family"},
        {"just words", "e.ini:3: expected KEY = VALUE"},
        {"prec = 3\n[chart c]\nx = prec\n[chart d]\n\fwords", "e.ini:7: expected KEY = VALUE"},
        {"\vwords", "e.ini:2: "},
        {"[experiment a]\nfamily = dense", "already has the experiment 'a'"},
        {"[experiment b]\nfamly = dense", "e.ini:4: unknown key 'famly'"},
        {"[chrat b]", "did you mean 'chart'?"},
        {"prec = 1..99999999999", "more than 1000000 points"},
        {"prec = 1..2000\nextra = 0..1000", "e.ini:4: extra: the sweep has more than"},
        {"instances = 99999\nrepeats = 99999", "more than 10000000 trials"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *text = test_format("[experiment a]\nfamily = random\n%s\n", cases[i][0]);
        suite s;
        roster p;
        failure why;
        assert_int_not_equal(roster_text(&p, &s, text, &why), STATUS_OK);
        assert_contains(why.message, cases[i][1]);
        roster_clear(&p);
        suite_clear(&s);
        free(text);
    }
}

static void suites_include_files_once(void **state)
{
    (void)state;
    char *folder = test_folder_new(), *path = test_format("%s/a.ini", folder);
    test_write(folder, "a.ini", "[suite]\ntitle = All\ninclude = b.ini, quick\n");
    test_write(folder, "b.ini", "[suite]\ninclude = a.ini\n[experiment b]\nfamily = eco\n");
    suite s;
    failure why;
    assert_int_equal(suite_load(&s, path, &why), STATUS_OK);
    assert_int_equal(s.files.count, 3);
    assert_string_equal(s.title, "All");
    assert_true(suite_find(&s, "b") && suite_find(&s, "katsura"));
    suite_clear(&s);
    assert_int_equal(suite_load(&s, "quik", &why), STATUS_BAD_INPUT);
    assert_contains(why.message, "did you mean 'quick'?");
    suite_clear(&s);
    free(path);
    test_folder_remove(folder);
}

static void shipped_suites_are_valid(void **state)
{
    (void)state;
    word_list names = {0};
    suite_list_shipped(&names);
    assert_true(words_find(&names, "quick") >= 0);
    for (slong i = 0; i < names.count; i++) {
        suite s;
        roster p;
        failure why;
        if (suite_load(&s, names.items[i], &why))
            fail_msg("%s", why.message);
        roster_init(&p, &s, 1);
        if (check_trials(&p, &why) || report_check(&s, &why))
            fail_msg("%s", why.message);
        roster_clear(&p);
        suite_clear(&s);
    }
    words_clear(&names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_text_survives_a_table),
        cmocka_unit_test(spreadsheets_give_the_same_numbers),
        cmocka_unit_test(doubtful_tables_are_refused),
        cmocka_unit_test(experiments_read_the_same_however_typed),
        cmocka_unit_test(long_lines_and_quoted_titles_are_whole),
        cmocka_unit_test(mistakes_name_their_line_and_cause),
        cmocka_unit_test(suites_include_files_once),
        cmocka_unit_test(shipped_suites_are_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
