/* `tune` against exhaustive search, which compiles every combination and knows no short cut. */
#include <math.h>
#include <stdlib.h>

#include "analysis/tuning/search/problem.h"
#include "analysis/tuning/tune/tune.h"
#include "lutlib/compile/compile.h"
#include "tests/support/support.h"

#define PARAM(name, min, max) "<param name='" name "' value='" max "' min='" min "' max='" max "'/>"

static const struct {
    const char *controller;
    const char *body;
} cases[] = {
    /* Only some combinations are balanced. */
    {"ssd1680",
     PARAM("a", "1", "24") PARAM("b", "1", "24")
         PARAM("c", "0", "3") "<phase frames='a' black='VSL' white='VSH1'/><repeat "
                              "times='c'><phase frames='2' black='VSH1' "
                              "white='VSH1'/><phase frames='2' black='VSL' white='VSL'/></repeat>"
                              "<phase frames='b' black='VSH1' white='VSL'/>"},
    /* Milliseconds, two rates, a VCOM swing, and counts that can be negative or undefined. */
    {"ssd1680",
     PARAM("a", "0", "30") PARAM("b", "-2", "5") PARAM(
         "c", "0",
         "4") "<phase ms='a*15' black='VSL' white='VSH1'/><phase frames='b' vcom='VSL' rate='100'/>"
              "<phase frames='8/c-b/3' black='VSH2'/><phase ms='12.5'/>"
              "<phase frames='a-c' black='VSH1' white='VSL'/>"},
    /* The quickest combinations do not fit the chip. */
    {"uc8151d",
     PARAM("a", "1", "12") PARAM("b", "1", "8") PARAM(
         "c", "1",
         "6") "<repeat times='b'><phase frames='c' black='VDL' white='VDH'/><phase frames='1'/>"
              "<phase frames='c' black='VDH' white='VDL'/><phase frames='1' black='VDL'/>"
              "<phase frames='1' black='VDH'/></repeat>"
              "<phase frames='a' black='VDL' white='VDH'/><phase frames='a' black='VDH' "
              "white='VDL'/>"},
    /* Rows of their own, which must be equally long. */
    {"uc8151c", PARAM("a", "1", "22") PARAM("b", "1", "22")
                    PARAM("c", "0", "2") "<row name='black'><phase frames='a' level='VDL'/><phase "
                                         "frames='a+c' level='VDH'/></row>"
                                         "<row name='white'><phase frames='b' level='VDH'/><phase "
                                         "frames='b' level='VDL'/></row>"
                                         "<row name='vcom'><phase frames='a+b+c/2'/></row>"},
    /* A VCOM table of its own, for which there is no estimator. */
    {"uc8151c",
     PARAM("a", "4", "22") PARAM("b", "0", "4") PARAM(
         "c", "0",
         "3") "<row name='black'><phase frames='a' level='VDL'/><phase frames='a' "
              "level='VDH'/></row>"
              "<row name='white'><phase frames='a' level='VDH'/><phase frames='a' "
              "level='VDL'/></row>"
              "<row name='vcom'><phase frames='b' level='VDH'/><phase frames='c' level='VDL'/>"
              "<phase frames='2*a-b-c'/></row>"},
};

static const struct optical_limits all_limits[] = {{64, 22, 1}, {60, 26, 4}, {66.99, 19.01, 0}};

struct fixture {
    struct diags diags;
    struct waveform *input;
    struct rewrite rewrite;
    struct ink_model model;
    struct tune_request request;
    struct tune_report report;
    struct problems problems;
};

static void set_up(struct fixture *fixture, const char *controller, const char *body)
{
    *fixture = (struct fixture){.model = ink_example()};
    const char *text = arena_printf(
        &fixture->report.arena,
        "<waveform format='1' name='w' controller='%s'><voltages vsh1='11' vsh2='5' vsl='-11'/>"
        "<mode name='m' kind='full' rate='50'>%s<band above='18' upto='30'/></mode></waveform>",
        controller, body);
    struct diags *diags = &fixture->diags;
    fixture->input = compile_source("w.xml", text, strlen(text), NULL, diags);
    fixture->request = (struct tune_request){"w.xml", {NULL, NAN}, &fixture->model};
    ck_assert_msg(
        rewrite_start(&fixture->rewrite, fixture->input, "w.xml", CHECK_DEFAULTS, diags) &&
            choose_bands(&fixture->report.arena, &fixture->rewrite, &fixture->request,
                         &fixture->problems, diags),
        "%s", diags_text(diags));
}

static void tear_down(struct fixture *fixture)
{
    rewrite_free(&fixture->rewrite);
    waveform_free(fixture->input);
    arena_free(&fixture->report.arena);
    diags_free(&fixture->diags);
}

/* False where the combination breaks a rule. */
static bool compile_and_predict(const struct problem *problem, struct candidate *candidate)
{
    static struct band band;
    const struct source *source = problem->waveform->source;
    const int64_t *values = candidate->point.values;
    const struct param_value overrides[] = {{"a", values[0]}, {"b", values[1]}, {"c", values[2]}};
    struct arena arena = {0};
    struct diags diags = {0};
    compile_band(&(struct band_request){source, source->modes, source->modes->bands, overrides, 3},
                 &arena, &band, &diags);
    rules_check_band(problem->waveform, problem->waveform->modes[0], &band, CHECK_DEFAULTS, &diags);
    diags_free(&diags);
    arena_free(&arena);
    if (!band.built || band.broken_rules & ~(1U << RULE_VOLTAGE_MISSING))
        return false;
    const struct ink_prediction cold = ink_predict(problem->model, &band.timeline, 18);
    const struct ink_prediction warm = ink_predict(problem->model, &band.timeline, 30);
    candidate->ms = band.timeline.ms;
    candidate->white = fmin(cold.white, warm.white);
    candidate->black = fmax(cold.black, warm.black);
    candidate->ghost = fmax(cold.ghost, warm.ghost);
    return true;
}

/* Shortfalls are compared to ten bits. */
static double shortfall(const struct optical_limits *limits, const struct candidate *candidate)
{
    const double sum = fmax(limits->white_min - candidate->white, 0) +
                       fmax(candidate->black - limits->black_max, 0) +
                       fmax(candidate->ghost - limits->ghost_max, 0);
    const double step = sum > 0 ? exp2(floor(log2(sum)) - 9) : 1;
    return round(sum / step) * step;
}

static void enumerate(const struct problem *problem, struct candidate best[COUNT_OF(all_limits)])
{
    const struct param *const *params = problem->knobs.params;
    struct candidate next = {0};
    int64_t *values = next.point.values;
    for (size_t i = 0; i < COUNT_OF(all_limits); i++)
        best[i].breach = INFINITY;
    for (values[0] = params[0]->min; values[0] <= params[0]->max; values[0]++)
        for (values[1] = params[1]->min; values[1] <= params[1]->max; values[1]++)
            for (values[2] = params[2]->min; values[2] <= params[2]->max; values[2]++) {
                const bool legal = compile_and_predict(problem, &next);
                for (size_t i = 0; legal && i < COUNT_OF(all_limits); i++) {
                    next.shortfall = shortfall(&all_limits[i], &next);
                    if (candidate_is_better(problem, &next, &best[i]))
                        best[i] = next;
                }
            }
}

START_TEST(the_search_equals_enumeration)
{
    struct fixture fixture;
    struct candidate wanted[COUNT_OF(all_limits)] = {0};
    set_up(&fixture, cases[_i].controller, cases[_i].body);
    struct problem *problem = fixture.problems.at;
    ck_assert((problem->estimator == NULL) == (_i == COUNT_OF(cases) - 1));
    enumerate(problem, wanted);
    ck_assert(candidate_meets_limits(&wanted[1]) && !candidate_meets_limits(&wanted[2]));
    for (size_t i = 0; i < COUNT_OF(all_limits); i++) {
        struct search found;
        problem->limits = all_limits[i];
        solve_all(problem, 1, &(struct solve_options){.threads = 1 + i}, &found);
        ck_assert(found.best.breach == 0);
        ck_assert_double_eq_tol(found.best.shortfall, wanted[i].shortfall, 1e-7);
        ck_assert_double_eq_tol(found.best.ms, wanted[i].ms, 1e-6);
        ck_assert_double_eq_tol(found.best.ghost, wanted[i].ghost, 1e-7);
        ck_assert_double_eq_tol(found.best.white, wanted[i].white, 1e-7);
    }
    tear_down(&fixture);
}
END_TEST

static const char *const six_params = PARAM("a", "0", "40") PARAM("b", "1", "90")
    PARAM("c", "1", "20") PARAM("d", "0", "6") PARAM("e", "0", "9")
        PARAM("f", "1", "90") "<phase frames='a' black='VSH1' white='VSL'/><phase frames='b' "
                              "black='VSL' white='VSH1'/>"
                              "<repeat times='d'><phase frames='c' black='VSH1' "
                              "white='VSH1'/><phase frames='c' black='VSL' "
                              "white='VSL'/></repeat><phase frames='e'/><phase frames='f' "
                              "black='VSH1' white='VSL'/>";

START_TEST(evolution_finds_what_a_full_sweep_does)
{
    struct fixture fixture;
    set_up(&fixture, "ssd1680", six_params);
    struct problem *problem = fixture.problems.at;
    problem->limits = (struct optical_limits){66, 20, _i ? 0.1 : 1};
    ck_assert(!solve_is_exhaustive(problem));
    struct problem problems[8];
    struct search alone[COUNT_OF(problems)];
    struct search together[COUNT_OF(problems)];
    for (size_t i = 0; i < COUNT_OF(problems); i++)
        problems[i] = *problem;
    solve_all(problems, COUNT_OF(problems), &(struct solve_options){7, 1}, alone);
    solve_all(problems, COUNT_OF(problems), &(struct solve_options){7, 3}, together);
    ck_assert_mem_eq(&alone[0].best, &together[0].best, sizeof alone[0].best);

    struct search swept = alone[0];
    struct point low = {{0, 1, 1, 0, 0, 1}};
    struct point high = {{40, 90, 20, 6, 9, 90}};
    search_sweep(&swept, &low, &high);
    ck_assert(candidate_meets_limits(&swept.best));
    ck_assert_double_eq(alone[0].best.ms, swept.best.ms);
    tear_down(&fixture);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_search_equals_enumeration, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, evolution_finds_what_a_full_sweep_does, 0, 2);
}
