/* What preparing a burn refuses, whatever its caller has checked. */
#include "lutlib/compile/compile.h"
#include "lutlib/store/revision.h"
#include "programmer/burn/burn.h"
#include "tests/support/support.h"

#define SOURCE(root, back_frames)                                                                  \
    "<waveform format='1' name='t' controller='uc8175' " root ">"                                  \
    "<voltages vgh='16' vdh='11' vdl='-11' vcom='-1'/><mode name='full' kind='full' rate='50'>"    \
    "<phase frames='30' black='VDL' white='VDH'/>"                                                 \
    "<phase frames='" back_frames "' black='VDH' white='VDL'/></mode></waveform>"

static const struct {
    const char *xml;
    const char *controller;
    const char *panel;
    uint32_t marks;     /* as the compiler leaves them */
    const char *reason; /* NULL where it passes */
} cases[] = {
    {SOURCE("", "30"), "uc8175", "GDEW0102I4F", 0, NULL},
    {SOURCE("panel='GDEW0102I4F'", "60"), "uc8175", "GDEW0102I4F", 0, "[dc-balance]"},
    {SOURCE("", "30"), "uc8175", "GDEW0102I4F", 1U << RULE_UNLISTED_CODE, "errors or warnings"},
    {SOURCE("", "30"), "uc8175", NULL, 0, "checked against the panel's limits"},
    {SOURCE("", "30"), "ssd1680", "GDEY0213B74H", 0, "the waveform is for the uc8175"},
    {SOURCE("", "30"), "uc8175", "GDEY0213B74H", 0, "GDEY0213B74H is for the ssd1680"},
};

/* No rule has been run on the waveform. */
START_TEST(only_a_faultless_waveform_for_this_chip_is_prepared)
{
    struct diags diags = {0};
    struct waveform *waveform = compile_source("t.xml", cases[_i].xml, strlen(cases[_i].xml),
                                               &(struct compile_options){0}, &diags);
    ck_assert_msg(waveform && diags.count == 0, "%s", diags_text(&diags));
    waveform->modes[0]->bands[0]->broken_rules |= cases[_i].marks;
    const char *panel = cases[_i].panel;
    const struct burn_request request = {
        .controller = controller_find(cases[_i].controller),
        .profile = panel ? profile_load(&waveform->arena, panel, NOWHERE, &diags) : NULL,
        .waveform = waveform,
        .check = CHECK_DEFAULTS,
        .accept_inferred = true,
    };
    struct burn_job job;
    const enum status status = burn_job_prepare(&request, &job, &diags);
    ck_assert_msg(status == (cases[_i].reason ? STATUS_NO : STATUS_OK), "%s", diags_text(&diags));
    if (cases[_i].reason)
        ASSERT_CONTAINS(diags_text(&diags), cases[_i].reason);
    burn_job_free(&job);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

/* Gives the path of a new store, whose only revision is the source's. */
static const char *store_source(const char *source)
{
    struct diags diags = {0};
    struct waveform *waveform = NULL;
    struct database *database = NULL;
    struct revision revision;
    const char *path = scratch_path("store.db");
    ck_assert_int_eq(input_read(&(struct input_request){.reference = source}, &waveform, &diags),
                     STATUS_OK);
    ck_assert_int_eq(database_open(path, DATABASE_CREATE, &database, &diags), STATUS_OK);
    database_begin(database);
    ck_assert(revision_add(database, &waveform->arena,
                           &(struct new_revision){waveform, &diags, "op1", "first", NULL, NULL},
                           &revision));
    ck_assert_int_eq(database_end(database, STATUS_OK, &diags), STATUS_OK);
    database_close(database);
    waveform_free(waveform);
    diags_free(&diags);
    return path;
}

/* A source and a stored revision, with and without the other panel's profile in place of its own.
 */
START_TEST(a_waveform_for_another_panel_is_refused)
{
    struct diags diags = {0};
    struct waveform *waveform = NULL;
    struct input_request input = {.reference = "waveforms/label-2in13.xml",
                                  .panel = _i % 2 ? "QYEG0097RWS800F1" : NULL};
    if (_i >= 2) {
        input.db = store_source(input.reference);
        input.reference = "store:label-2in13@1";
    }
    input_read(&input, &waveform, &diags);
    diags_free(&diags);
    const struct burn_request request = {
        .controller = waveform->controller,
        .profile = profile_load(&waveform->arena, "QYEG0097RWS800F1", NOWHERE, &diags),
        .waveform = waveform,
        .check = CHECK_DEFAULTS,
        .accept_inferred = true,
    };
    struct burn_job job;
    ck_assert_int_eq(burn_job_prepare(&request, &job, &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "is for the panel GDEY0213B74H, and --panel is");
    burn_job_free(&job);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

/* The reader warns that the source is for another controller than the one asked for. */
START_TEST(a_warning_of_the_reader_stops_a_burn_but_not_a_comparison)
{
    struct diags diags = {0};
    struct waveform *waveform = NULL;
    const struct input_request input = {.reference = "waveforms/label-2in13.xml",
                                        .controller = "ssd1681"};
    ck_assert_int_eq(input_read(&input, &waveform, &diags), STATUS_OK);
    struct burn_request request = {
        .controller = waveform->controller,
        .profile = waveform->profile,
        .waveform = waveform,
        .check = CHECK_DEFAULTS,
        .accept_inferred = true,
    };
    struct burn_job job;
    ck_assert_int_eq(burn_job_prepare(&request, &job, &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "the input has warnings");
    burn_job_free(&job);

    request.compare_only = true;
    ck_assert_int_eq(burn_job_prepare(&request, &job, &diags), STATUS_OK);
    struct burn_plan plan = {.job = &job};
    struct burn_outcome outcome;
    ck_assert_int_eq(burn_run(&plan, NULL, &outcome, &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "not checked for a burn");
    burn_job_free(&job);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_warning_of_the_reader_stops_a_burn_but_not_a_comparison);
    tcase_add_loop_test(tests, only_a_faultless_waveform_for_this_chip_is_prepared, 0,
                        COUNT_OF(cases));
    tcase_add_loop_test(tests, a_waveform_for_another_panel_is_refused, 0, 4);
}
