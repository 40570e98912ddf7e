/* The gnuplot runner: against the real program, and against scripts that stand in for a bad one. */
#include <libxml/parser.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analysis/plot/gnuplot.h"
#include "analysis/plot/process.h"
#include "lutlib/base/file.h"
#include "tests/support/support.h"

static struct buffer picture;
static struct diags diags;

static enum status draw(enum plot_format format, const char *script)
{
    return gnuplot_run(plot_page_of(format, 900, 300), script, &picture, &diags);
}

static void save(const char *name, const char *text)
{
    ck_assert_int_eq(file_replace(scratch_path(name), text, strlen(text), &diags), STATUS_OK);
    chmod(scratch_path(name), 0700);
}

START_TEST(each_format_is_chosen_by_name_and_drawn)
{
    static const char *const cases[][2] = {
        {"-", "***"}, {"a.b.SVG", "<svg"}, {"a.png", "\x89PNG"}, {"a.pdf", "%PDF"}};
    enum plot_format format;
    ck_assert_int_eq(plot_format_for(cases[_i][0], &format, &diags), STATUS_OK);
    ck_assert_int_eq(draw(format, "plot x linestyle 1"), STATUS_OK);
    ASSERT_CONTAINS(picture.data, cases[_i][1]);
}
END_TEST

START_TEST(another_ending_is_refused)
{
    enum plot_format format;
    ck_assert_int_eq(plot_format_for("plot.jpg", &format, &diags), STATUS_USAGE);
    ck_assert_int_eq(plot_format_for("a.svg/plot", &format, &diags), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&diags), ".svg, .png, .pdf");
}
END_TEST

START_TEST(text_stays_text)
{
    static const char *const cases[][2] = {
        {"'it's' \"so\" `echo no` @blue # ; \\", NULL},
        {"a_b^c {/Bold d} ~e 100%s \\140 \\U+221E \\n", NULL},
        {"</text><b> &amp; 波形", NULL},
        {"one\ntwo\xFF", "one\\x0Atwo\\xFF"},
        {"&#xZZ; ]]>", "&\u2060#xZZ; ]\u2060]>"},
    };
    struct buffer script = {0};
    buffer_puts(&script, "set title ");
    gnuplot_quote(&script, cases[_i][0]);
    buffer_puts(&script, "\nplot x title ");
    gnuplot_quote(&script, cases[_i][0]);
    ck_assert_int_eq(draw(PLOT_SVG, script.data), STATUS_OK);
    xmlDoc *svg = xmlReadMemory(picture.data, (int)picture.size, NULL, NULL, XML_PARSE_NONET);
    ck_assert_ptr_nonnull(svg);
    xmlChar *text = xmlNodeGetContent(xmlDocGetRootElement(svg));
    ASSERT_CONTAINS((const char *)text, cases[_i][cases[_i][1] != NULL]);
    xmlFree(text);
    xmlFreeDoc(svg);
    buffer_free(&script);
}
END_TEST

START_TEST(unknown_figures_are_gaps)
{
    gnuplot_row(&picture, (double[]){1.5, NAN, INFINITY}, 3);
    ck_assert_str_eq(picture.data, "1.5 NaN NaN\n");
}
END_TEST

START_TEST(the_users_settings_have_no_effect)
{
    save(".gnuplot", "set title 'mine'\nnonsense\n");
    setenv("HOME", scratch_path(""), 1);
    setenv("GNUTERM", "nonsense", 1);
    ck_assert_int_eq(draw(PLOT_TEXT, "plot x"), STATUS_OK);
    ck_assert_ptr_null(strstr(picture.data, "mine"));
}
END_TEST

START_TEST(a_fault_in_the_script_is_passed_on)
{
    ck_assert_int_eq(draw(PLOT_SVG, "plot nothing"), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&diags), "undefined variable: nothing");
    ck_assert_uint_eq(picture.size, 0);
}
END_TEST

START_TEST(a_bad_gnuplot_is_a_clear_error)
{
    static const char *const cases[][2] = {
        {NULL, "it is not in PATH; install it"},
        {"#!/bin/sh\necho no fonts >&2; exit 3", "failed with exit code 3 (no fonts)"},
        {"#!/bin/sh\necho '<svg>'; kill -9 $$", "was killed by signal 9"},
        {"#!/bin/sh\necho '<svg>'", "without a complete picture"},
        {"#!/bin/sh\nprintf '%0300000d' 1; printf '%0300000d' 1 >&2; exit 1", "exit code 1"},
    };
    if (cases[_i][0])
        save("gnuplot", cases[_i][0]);
    setenv("PATH", scratch_path(""), 1);
    struct buffer script = {0};
    buffer_printf(&script, "#%1000000s\n", "more than a pipe holds");
    ck_assert_int_eq(draw(PLOT_SVG, script.data), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&diags), cases[_i][1]);
    ck_assert_uint_eq(picture.size, 0);
    buffer_free(&script);
}
END_TEST

START_TEST(a_silent_or_endless_program_is_stopped)
{
    char *const commands[][3] = {{"sleep", "600"}, {"yes"}};
    struct process process = {.arguments = commands[_i],
                              .environment = environ,
                              .input = &picture,
                              .patience_ms = _i ? 60000 : 20,
                              .max_output_bytes = 100000};
    ck_assert_int_eq(process_run(&process), 0);
    ck_assert(process.stopped);
    buffer_free(&process.output);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_format_is_chosen_by_name_and_drawn, 0, PLOT_FORMAT_COUNT);
    tcase_add_test(tests, another_ending_is_refused);
    tcase_add_loop_test(tests, text_stays_text, 0, 5);
    tcase_add_test(tests, unknown_figures_are_gaps);
    tcase_add_test(tests, the_users_settings_have_no_effect);
    tcase_add_test(tests, a_fault_in_the_script_is_passed_on);
    tcase_add_loop_test(tests, a_bad_gnuplot_is_a_clear_error, 0, 5);
    tcase_add_loop_test(tests, a_silent_or_endless_program_is_stopped, 0, 2);
}
