/* Outside programs for one stage, and families from scripts. */

#include "tests/run/runs.h"

#define BASES                                                                                      \
    "family = random\nvariables = 2\nradii = 1\nradii_out = 0\norder_out = lex\nextra = 1\n"       \
    "instances = 3\n"

/* `filter` spoils what `tatebench stage` prints. */
static void declare(void **state, const char *name, const char *filter, const char *keys)
{
    char *text = test_format("[program mine]\nstage = %s\ncommand = ./mine\n"
                             "[experiment e]\nstage = %s\nmin_time = 0\n%s",
                             name, name, keys);
    char *script = test_format("\"$TATEBENCH\" stage %s \"$@\" | %s", name, filter);
    expect(state, "rm -rf a", 0, "");
    test_write(*state, "e.ini", text);
    write_script(state, "mine", script);
    free(text);
    free(script);
}

static void each_stage_can_be_replaced(void **state)
{
    static const char *const cases[][2] = {
        {"basis", "family = katsura\ninstances = 3\nstrategies = mine, buchberger\n"},
        {"interreduce", BASES "strategies = mine, fglm\n"},
        {"matrices", BASES "strategies = mine, relaxed\nexact = yes\n"},
        {"matrices", "family = random\nradii = 2/7\ninstances = 3\nstrategies = mine, relaxed\n"},
        {"slopes", BASES "strategies = mine, kernel\nfield = laurent\n"},
        {"saturate",
         "family = katsura\nradii_out = 1/2\ninstances = 3\nstrategies = mine, naive\n"},
        {"lift", "family = katsura\norder_out = lex\ninstances = 3\nstrategies = mine, auto\n"},
        {"lift", BASES "strategies = mine, gauss\nuse = slopes=cyclic\n"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        declare(state, cases[i][0], "cat", cases[i][1]);
        expect(state, RUN "--out a", 0, "6 ok\n");
        assert_int_equal(rows_with(state, "a", "note", ""), 6);
        assert_int_equal(rows_with(state, "a", "answer", ""), 0);
    }
    declare(state, "matrices", "cat", "family = points\nstrategies = mine\n");
    expect(state, RUN "--out a && grep @20, a/trials.csv", 0, "1 ok\n");
    declare(state, "slopes", "cat", "family = katsura\nstrategies = mine\n");
    expect(state, RUN "--out a --set stage=lift", 2, "in an experiment whose stage is slopes");
}

static void a_wrong_output_is_a_mismatch(void **state)
{
    static const char *const cases[][3] = {
        {"interreduce", "sed 's/\"tail\": \\[/&{\"exponent\": [0, 3], \"coefficient\": \"7^9\"},/'",
         "mismatch: its output is not reduced"},
        {"matrices", "sed 's/\\[\\[\"0\"/[[\"1\"/'", "do not commute"},
        {"matrices", "grep -v staircase", "has no \"staircase\""},
        {"slopes", "{ cat > /dev/null; cat \"$1\"; }", "points outside the polydisc are left"},
        {"saturate", "{ cat > /dev/null; cat \"$1\"; }", "its output has other log-radii"},
        {"saturate", "sed 's/\"one\": .*/\"one\": [0, 0, 0, 0],/'", "does not span the unit ball"},
        {"saturate", "sed 's|\\[\\[\"|&1/7^9+|'", "is too large"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        declare(state, cases[i][0], cases[i][1], BASES "strategies = mine\n");
        expect(state, RUN "--out a", 1, cases[i][2]);
        assert_int_equal(rows_with(state, "a", "status", "mismatch"), 3);
    }
    declare(state, "slopes", "sed 's/\"precision\": .*/\"precision\": 1,/'",
            BASES "strategies = mine\n");
    expect(state, RUN "--out a", 0, "the 1 digits of its output are too few for the later stages");
}

/* The order of the trials turns with the seed, so the wrong one comes first, second and last. */
static void two_that_agree_name_the_third(void **state)
{
    static const char named[] =
        "the answers on this instance differ: mine differs from gauss and dixon, which agree";
    declare(state, "lift", "sed 's/\"coefficient\": \"/&7^3+/'",
            BASES "strategies = gauss, dixon, mine\n");
    expect(state, RUN "--out a", 1, "9 mismatch");
    assert_int_equal(rows_with(state, "a", "note", named), 9);
    expect(state, RUN "--out b --set strategies=gauss,mine; " RUN "--out b", 1, "9 mismatch");
    assert_int_equal(rows_with(state, "b", "note", named), 9);
}

#define SCRIPTED                                                                                   \
    "[family Own]\ncommand = ./make\nparameters = n, Shape\n[experiment e]\nfamily = own\n"        \
    "n = 2, 4, 8\nshape = Thin\ninstances = 2\nmin_time = 0\nprec = 9\n"                           \
    "strategies = auto, basis=classical\n[claim c]\nstrategy = auto\nmeasure = delta_out\n"        \
    "bound = O(n)\n"
/* Its process id stands for a script that ignores its seed. */
#define MAKE "echo \"$@\" >> calls; eval \"$@\"; echo \"field: Qp($p)\nvariables: x\nx^$n - $$\""

static void a_script_is_a_family(void **state)
{
    test_write(*state, "e.ini", SCRIPTED);
    write_script(state, "make", MAKE);
    expect(state, RUN "--dry-run && test ! -e calls && " RUN "--out a", 0, "12 ok\n");
    expect(state, "test $(wc -l < calls) = 6 && grep -x 'n=4 shape=Thin p=7 prec=9 seed=2' calls",
           0, "");
    assert_int_equal(rows_with(state, "a", "n", "8"), 4);
    assert_int_equal(rows_with(state, "a", "family", "Own"), 12);
    assert_int_equal(rows_with(state, "a", "instance", "./make n=2 shape=Thin p=7 prec=9 seed=1"),
                     2);
    expect(state, "tatebench claims a --strict", 0, "");
    expect(state, "sed 's/O(n)/O(1)/' e.ini | tatebench claims a --from - >&2", 0, "outgrows");
    expect(state, RUN "--out a --set n=2,4,8,16 --set p=7,11", 0, "12 of 32 trials are done");
    assert_int_equal(rows_with(state, "a", "field", "Qp(11)"), 16);
    expect(state, "echo >> make; " RUN "--out a", 2, "the family 'Own' has changed");
    expect(state, RUN "--out b --set shap=1", 2, "did you mean 'shape'?");
    expect(state, RUN "--out b --set p=8", 2, "p: ");
    expect(state, "sed -i 's/Shape/loss/' e.ini; " RUN "--out b", 2, "'loss' is a key or a column");
}

static void a_script_that_fails_is_named(void **state)
{
    static const char *const cases[][2] = {
        {"echo 'too wide' >&2; exit 3", "refused: the family Own: exit status 3: too wide"},
        {"echo 'x +* y'", "crash: the family Own: its output:1"},
        {"echo 'field: Qp(5)\nvariables: x\nx'", "crash: the family Own: its field has p = 5"}};
    test_write(*state, "e.ini", SCRIPTED);
    for (int i = 0; i < 3; i++) {
        write_script(state, "make", cases[i][0]);
        expect(state, "rm -rf a; " RUN "--out a --set p=7", i > 0, cases[i][1]);
        assert_int_equal(rows_with(state, "a", "n", "8"), 4);
    }
    write_script(state, "make", MAKE);
    expect(state, RUN "--out a --set p=7", 0, "12 ok\n");
}

static void added_columns_serve_in_claims(void **state)
{
    expect(state,
           RUN "--out a && sed -i '1s/^/mine,/; 2,$s/^/5,/' a/trials.csv\n"
               "printf '[claim c]\\nstrategy = iterative\\nbound = mine\\n' >> e.ini\n" RUN
               "--out a && tatebench claims a >&2",
           0, "O(mine)");
    expect(state, RUN "--out b", 2, "unknown column 'mine'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(each_stage_can_be_replaced),    IN_FOLDER(a_wrong_output_is_a_mismatch),
        IN_FOLDER(two_that_agree_name_the_third), IN_FOLDER(a_script_is_a_family),
        IN_FOLDER(a_script_that_fails_is_named),  IN_FOLDER(added_columns_serve_in_claims),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
