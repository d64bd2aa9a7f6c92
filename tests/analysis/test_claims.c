#include "harness/analysis/ratio/formula.h"
#include "harness/analysis/stats/growth.h"
#include "tests/analysis/synthetic.h"

/* The first instances of five experiments of `paper`, as release 0.1.0 wrote them. */
#define STORED TESTS_DIR "/analysis/stored"

static json_t *judge(const char *folder, const char *run, const char *keys)
{
    char *text = test_format("[claim c]\n%s\n", keys);
    test_write(folder, "claims.ini", text);
    free(text);
    test_outcome outcome = test_run(
        NULL, "cd '%s' && tatebench claims '%s' --from claims.ini --format json", folder, run);
    if (outcome.status != 0)
        fail_msg("%s: %s", keys, outcome.err);
    json_t *all = json_loads(outcome.out, 0, NULL);
    json_t *found = json_incref(json_array_get(json_object_get(all, "claims"), 0));
    assert_non_null(found);
    json_decref(all);
    test_outcome_clear(&outcome);
    return found;
}

static void assert_verdicts(const char *folder, const char *run, const char *const (*cases)[2],
                            size_t count)
{
    for (size_t i = 0; i < count; i++) {
        json_t *found = judge(folder, run, cases[i][0]);
        const char *given = json_string_value(json_object_get(found, "verdict"));
        if (strcmp(given, cases[i][1]) != 0)
            fail_msg("%s: %s, not %s", cases[i][0], given, cases[i][1]);
        json_decref(found);
    }
}

static void bend_laws(made_trial *t)
{
    if (made_by(t, "two")) {
        t->operations *= pow(log2((double)t->delta), 2);
        t->seconds *= 3;
    }
    if (made_by(t, "auto") && t->delta == 128) {
        t->status = "timeout";
        t->seconds *= 100;
    }
}

static void verdicts_follow_the_rule(void **state)
{
    static const char *const cases[][2] = {
        {"strategy = one\nbound = delta^2 * prec", "consistent"},
        {"strategy = one\nbound = delta**3 * prec", "consistent"},
        {"strategy = one\nbound = delta^3/2 * prec", "inconsistent"},
        {"strategy = one\nbound = delta * prec * log(delta)", "inconsistent"},
        {"strategy = one\nbound = delta^2 * prec\nmeasure = time", "consistent"},
        {"strategy = one\nbound = delta^2", "inconsistent"},
        {"strategy = one\nbound = delta^2\nalong = δ", "consistent"},
        {"strategy = one\nbound = delta^2\nwhere = prec != 64", "inconclusive"},
        {"strategy = one\nbound = delta^2 + prec", "inconsistent"},
        {"strategy = one\nbound = delta^4 + prec^2", "consistent"},
        {"strategy = two\nbound = delta^2 * prec * log(delta)^2", "consistent"},
        {"strategy = two\nbound = Õ(δ²·prec)\nlogs = 3", "consistent"},
        {"strategy = two\nbound = Õ(δ^1.5·prec)\nlogs = 1", "inconsistent"},
        {"strategy = one\nbound = border * delta * prec", "consistent"},
        {"strategy = one\nbound = (prec/delta) * delta^3", "consistent"},
        {"strategy = one\nbound = (prec/delta)^2 * prec^2.5", "inconsistent"},
        {"strategy = one\nbound = delta^2\nwhere = prec = 64", "consistent"},
        {"strategy = one\nbound = delta^2\nwhere = prec = 65", "inconclusive"},
        {"strategy = one\nbound = delta\nwhere = prec = 64 and δ >= 32", "inconsistent"},
        {"strategy = one\nbound = delta\nwhere = prec = 64, delta > 32", "inconclusive"},
        {"strategy = auto\nbound = delta^2 * prec", "inconclusive"},
        {"strategy = one\nfaster_than = two", "consistent"},
        {"strategy = two\nfaster_than = one", "inconsistent"},
        {"strategy = auto\nfaster_than = two", "inconclusive"},
        {"strategy = one\ngrows_with = delta", "consistent"},
        {"strategy = one\ngrows_with = epsilon", "consistent"},
        {"strategy = one\ngrows_with = delta\nmeasure = precision_out", "inconsistent"},
    };
    made_folder(*state, "r", (made_run){.noise = 0.05, .alter = bend_laws});
    assert_verdicts(*state, "r", cases, sizeof cases / sizeof *cases);
    expect(*state, "tatebench claims r --from - --strict < claims.ini", 1, "inconsistent");
    test_write(*state, "later.ini",
               "[experiment e]\nfamily = random\nstrategies = one: auto\n"
               "[claim later]\nbound = delta * prec\nwhere = δ < 100\nexpect = inconsistent\n");
    expect(*state, "tatebench claims r --from later.ini --strict", 0, "as it must be");
    expect(*state, "tatebench claims r --from later.ini", 0, "where δ < 100");
    expect(*state, "rm r/run.json; tatebench claims r --from later.ini --strict", 0, "8–64");
    expect(*state, "tatebench claims r --from claims.ini", 2, "no run.json");
}

static void spelling_changes_nothing(void **state)
{
    static const char *const spellings[] = {
        "border * delta^2 * prec",
        "border^3 * (delta/border)^2 * prec",
        "O(epsilon * δ**2 * precision)",
        "O(εδ²·prec)",
        "\\mathcal{O}(\\varepsilon \\delta^{2} \\cdot \\text{prec})",
        "7 ε δ^3 prec / δ * n^0",
        "sqrt(ε^2 δ^4) (prec + prec)",
        "ε δ^(4/2) prec^-1 prec^2",
    };
    double resolves = NAN;
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        char *keys =
            test_format("experiment = matrices\nstrategy = iterative\nbound = %s", spellings[i]);
        json_t *found = judge(*state, STORED, keys);
        double own = json_number_value(json_object_get(found, "resolves"));
        resolves = i == 0 ? own : resolves;
        assert_string_equal(json_string_value(json_object_get(found, "verdict")), "consistent");
        assert_true(0.15 < own && own < 0.5 && fabs(own - resolves) < 1e-3);
        json_decref(found);
        free(keys);
    }
}

static void stored_run_refutes_only_what_is_false(void **state)
{
    static const char *const cases[][2] = {
        {"experiment = border\nstrategy = recursive\nbound = O(ε δ² prec)", "inconclusive"},
        {"experiment = border\nstrategy = iterative\nbound = O(ε δ² prec)", "consistent"},
        {"experiment = matrices, border\nstrategy = iterative\nbound = O(n δ³ prec)", "consistent"},
        {"experiment = slopes\nstrategy = kernel\nbound = δ^3.5", "consistent"},
        {"experiment = matrices\nstrategy = iterative\nbound = ε δ² sqrt(prec)", "inconsistent"},
        {"experiment = matrices\nstrategy = iterative\nbound = ε δ prec", "inconsistent"},
        {"experiment = border\nstrategy = iterative\nbound = δ³ prec", "inconsistent"},
        {"experiment = lift\nstrategy = gauss\nbound = n δ²", "inconsistent"},
    };
    assert_verdicts(*state, STORED, cases, sizeof cases / sizeof *cases);
    expect(*state, "tatebench claims " STORED " | awk '/inconsistent/ {printf $1}'; echo .", 0,
           "control:big:.");
    expect(*state, "tatebench claims " STORED " --format json", 0, "\"delta/border\": 2.15");
}

static void formulas_read_as_people_mean_them(void **state)
{
    (void)state;
    static const struct {
        const char *typed, *printed;
        double value;
    } cases[] = {
        {"O(n * delta^3)", "O(n·δ³)", 3 * 4096},
        {"n log^2 δ", "O(n·log²(δ))", 48},
        {"log(δ)^2", "O(log²(δ))", 16},
        {"log δ^2", "O(log(δ²))", 8},
        {"log log δ", "O(log(log(δ)))", 2},
        {"δ^3/2", "O(δ^1.5)", 64},
        {"δ^3 / 2", "O(δ³/2)", 2048},
        {"(n + 1) δ - 4", "O((n + 1)·δ − 4)", 60},
        {"δ / (n δ)", "O(δ/(n·δ))", 1. / 3},
        {"2^n √δ", "O(2^n·δ^0.5)", 32},
        {"O~(δ)", "Õ(δ)", 16 * 4},
        {"\\tilde{O}(\\delta)", "Õ(δ)", 16 * 4},
        {"O(1)", "O(1)", 1},
    };
    static const char csv[] = "variables,delta\n3,16\n";
    table t;
    failure why;
    assert_int_equal(table_parse(&t, csv, strlen(csv), "t", &why), STATUS_OK);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        formula f;
        assert_int_equal(formula_read(&f, cases[i].typed, NULL, &why), STATUS_OK);
        f.soft_logs = 1;
        slong places[2] = {0};
        for (slong k = 0; k < f.columns.count; k++)
            places[k] = table_column(&t, f.columns.items[k]);
        char *text = formula_text(&f);
        assert_string_equal(text, cases[i].printed);
        assert_true(fabs(formula_value(&f, &t, places, 0) - cases[i].value) < 1e-9);
        flint_free(text);
        formula_clear(&f);
    }
    table_clear(&t);
}

static void any_text_is_read_or_refused(void **state)
{
    (void)state;
    static const char *const pieces[] = {"(", ")", "δ", "\xCE", "n", "^",  "log", " ", "2", ".",
                                         "/", "*", "-", "√",    "²", "\\", "O",   "{", "+", "1e9"};
    random_state rng = random_seeded(1);
    int accepted = 0;
    for (int round = 0; round < 20000; round++) {
        char *text = string_format("%s", "");
        slong length = round % 100 ? round % 9 : 400, kinds = round % 300 ? 19 : round % 4;
        for (slong i = 0; i < length; i++)
            string_append(&text, "", pieces[random_between(&rng, 0, kinds)]);
        formula f;
        failure why;
        if (formula_read(&f, text, NULL, &why) == STATUS_OK) {
            accepted++;
            flint_free(formula_text(&f));
        }
        formula_clear(&f);
        flint_free(text);
    }
    assert_in_range(accepted, 500, 10000);
}

/* The noise then rests on hundreds of degrees of freedom, and on hundreds of thousands. */
static void many_instances_are_judged(void **state)
{
    (void)state;
    level levels[8];
    for (int i = 0; i < 8; i++)
        levels[i] = (level){log(8) + 0.35 * i, 0.7 * i + 0.001 * (i % 3)};
    for (int freedom = 1; freedom < 1000000; freedom += 1 + freedom / 3) {
        interval growth = growth_measure(levels, 8, (scatter){1e-6, freedom}, 0.01, 0.06);
        assert_true(growth.low > 1.5 && growth.low <= growth.estimate && growth.high < 2.5);
    }
}

/* The experiments e1 and e2 sweep δ, and law(experiment, k) is the cost at the k-th size. */
static void write_laws(const char *folder, int second_from, double (*law)(int, int))
{
    char *rows = string_format("trial,experiment,strategy,status,seconds,delta,operations,n\n");
    for (int e = 1; e <= 2; e++)
        for (int k = 0; k < 7; k++)
            text_append(&rows, "", "t,e%d,auto,ok,,%d,%.9g,%d\n", e,
                        (e == 2 ? second_from : 16) << k, law(e, k), 5 + k);
    test_write(folder, "trials.csv", rows);
    made_suite(folder,
               "[experiment e1]\nfamily = random\ndelta = 1, 2\n"
               "[experiment e2]\nfamily = random\ndelta = 1, 2\n",
               &(made_run){0});
    flint_free(rows);
}

static double logarithm_and_ceiling(int experiment_number, int k)
{
    return experiment_number == 1 ? 5 + k : 11 - 6 / exp2(k);
}

static void a_logarithm_is_no_constant(void **state)
{
    static const char *const cases[][2] = {
        {"experiment = e1\nbound = O(1)", "inconclusive"},
        {"experiment = e1\nbound = O(log δ)", "consistent"},
        {"experiment = e2\nbound = O(1)", "consistent"},
        /* The table has a column n of the user's, which goes before our synonym. */
        {"experiment = e1\nbound = O(n)", "consistent"},
        {"experiment = e1\nbound = O(1/n^3)\nwhere = n > 5", "inconsistent"},
        {"experiment = e1\nmeasure = n\nbound = O(log δ)", "consistent"},
    };
    write_laws(*state, 16, logarithm_and_ceiling);
    assert_verdicts(*state, ".", cases, sizeof cases / sizeof *cases);
}

static double low_rise_under_a_high_fall(int experiment_number, int k)
{
    return experiment_number == 1 ? exp2(0.5 * k) : 1e6 * exp2(-0.35 * k);
}

static void a_claim_follows_its_worst_experiment(void **state)
{
    static const char *const cases[][2] = {{"experiment = e1, e2\nbound = O(1)", "inconsistent"}};
    for (int from = 16; from <= 64; from *= 4) {
        write_laws(*state, from, low_rise_under_a_high_fall);
        assert_verdicts(*state, ".", cases, 1);
        json_decref(judge(*state, ".", "experiment = e1, e2\nbound = δ^0.51"));
        expect(*state, "tatebench claims . --from claims.ini", 0, "16–1024   -0.01");
    }
}

static void a_verdict_says_what_it_speaks_of(void **state)
{
    write_laws(*state, 16, low_rise_under_a_high_fall);
    test_write(*state, "c.ini",
               "[claim c]\nexperiment = e1\nbound = Õ(δ^0.2)\nlogs = 0\ncaveat = by hand\n");
    expect(*state, "tatebench claims . --from c.ini | tr -d ' \\n'", 0,
           "inconsistentinoperationswithÕaslog^0byhand");
    expect(*state, "tatebench claims . --from c.ini", 0, ", it is not refuted");
    expect(*state, "tatebench claims . --from c.ini --format json", 0, "\"caveat\": \"by hand\"");
}

static void a_base_case_refutes_nothing(void **state)
{
    test_write(
        *state, "e.ini",
        "[experiment r]\nfamily = random\nstage = matrices\nstrategies = relaxed, iterative\n"
        "p = 2\nvariables = 2\ndelta = 9\nprec = 2..64 x2\ninstances = 3\nmin_time = 0\n");
    static const char *const cases[][2] = {
        {"strategy = relaxed\nmeasure = digit_operations\nbound = Õ(ε δ^2 prec)", "inconclusive"},
        {"strategy = iterative\nmeasure = digit_operations\nbound = Õ(ε δ^2 prec)", "inconsistent"},
    };
    expect(*state, "tatebench run e.ini --out r --no-report", 0, "36 ok");
    assert_verdicts(*state, "r", cases, sizeof cases / sizeof *cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_instances_are_judged),
        folder_test(verdicts_follow_the_rule),
        folder_test(spelling_changes_nothing),
        folder_test(a_logarithm_is_no_constant),
        folder_test(a_claim_follows_its_worst_experiment),
        folder_test(a_verdict_says_what_it_speaks_of),
        folder_test(a_base_case_refutes_nothing),
        folder_test(stored_run_refutes_only_what_is_false),
        cmocka_unit_test(formulas_read_as_people_mean_them),
        cmocka_unit_test(any_text_is_read_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
