/* The burn engine on virtual panels. What it says of a panel is held against the panel's file. */
#include <stdio.h>

#include "lutlib/input.h"
#include "programmer/burn/burn.h"
#include "programmer/sim/part.h"
#include "tests/support/support.h"

static const char *const sources[] = {
    "tests/fixtures/shelf.xml",
    "tests/fixtures/pinned-uc8175.xml",
};

static void prepare(const char *source, struct burn_job *job)
{
    struct diags diags = {0};
    struct waveform *waveform = NULL;
    const struct input_request input = {.reference = source, .check = CHECK_DEFAULTS};
    ck_assert_msg(input_load(&input, &waveform, &diags) == STATUS_OK, "%s", diags_text(&diags));
    const struct burn_request request = {
        .controller = waveform->controller,
        .profile = waveform->profile,
        .waveform = waveform,
        .check = CHECK_DEFAULTS,
        .user_id = true,
        .vcom = VCOM_GIVEN,
        .vcom_v = -1.5,
        .accept_inferred = true,
    };
    ck_assert_msg(burn_job_prepare(&request, job, &diags) == STATUS_OK, "%s", diags_text(&diags));
    waveform_free(waveform);
    diags_free(&diags);
}

static struct bus *open_panel(const struct burn_job *job, const char *path, const char *options)
{
    struct bus *bus = NULL;
    struct diags diags = {0};
    struct buffer device = {0};
    buffer_printf(&device, "sim:%s%s", path, options);
    const struct bus_config config = {.device = device.data, .chip = job->controller->name};
    ck_assert_msg(bus_open(&config, &bus, &diags) == STATUS_OK, "%s", diags_text(&diags));
    buffer_free(&device);
    return bus;
}

static enum status burn(const struct burn_job *job, const char *path, const char *options,
                        bool own_unfinished, struct burn_outcome *outcome)
{
    struct diags diags = {0};
    struct bus *bus = open_panel(job, path, options);
    const struct burn_unit unit = {.user_id = "LOT0000042-line-", .own_unfinished = own_unfinished};
    struct preflight found;
    struct burn_plan plan;
    *outcome = (struct burn_outcome){0};
    enum status status = burn_preflight(job, bus, &found, &diags);
    if (status == STATUS_OK)
        status = burn_plan(job, &found.held, &unit, &plan, &diags);
    if (status == STATUS_OK)
        status = burn_run(&plan, bus, outcome, &diags);
    ck_assert((status == STATUS_OK) == (diags.errors == 0));
    ck_assert_int_eq(bus_close(bus, &diags), STATUS_OK);
    diags_free(&diags);
    return status;
}

static struct sim_part part_at(const char *path)
{
    struct sim_part part = {0};
    struct diags diags = {0};
    ck_assert_int_eq(sim_part_load(path, &part, &diags), STATUS_OK);
    return part;
}

/* Power fails at each command in turn, until the burn is over before that command comes. */
START_TEST(every_power_loss_is_told_truly_and_can_be_finished)
{
    struct burn_job job;
    struct burn_outcome outcome;
    char path[512];
    prepare(sources[_i], &job);
    snprintf(path, sizeof path, "%s", scratch_path("panel.sim"));
    ck_assert_int_eq(burn(&job, path, "", false, &outcome), STATUS_OK);
    const struct sim_part good = part_at(path);

    unsigned seen[STATUS_BURN_FAILED + 1] = {0};
    for (unsigned command = 1; seen[STATUS_OK] == 0; command++) {
        char options[32];
        snprintf(options, sizeof options, ",power-loss=%u", command);
        remove(path);
        const enum status status = burn(&job, path, options, false, &outcome);
        const struct sim_part left = part_at(path);
        const bool blank = !left.chip || sim_part_is_blank(&left);
        seen[status]++;
        ck_assert_msg(status == STATUS_BURN_FAILED || blank == (status != STATUS_OK),
                      "command %u: status %d", command, status);
        if (status == STATUS_BURN_FAILED) {
            ck_assert_int_eq(outcome.result, BURN_UNKNOWN);
            ck_assert_int_eq(burn(&job, path, "", true, &outcome), STATUS_OK);
        }
        if (status == STATUS_OK || status == STATUS_BURN_FAILED) {
            const struct sim_part finished = part_at(path);
            ck_assert_mem_eq(finished.otp, good.otp, sizeof good.otp);
        }
    }
    ck_assert_uint_gt(seen[STATUS_DEVICE], 10);
    ck_assert_uint_gt(seen[STATUS_BURN_FAILED], 10);
    /* A panel that dies is never blamed for being the wrong chip, or for being programmed. */
    ck_assert_uint_eq(seen[STATUS_NO], 0);
    burn_job_free(&job);
}
END_TEST

START_TEST(noise_never_passes_a_wrong_panel)
{
    struct burn_job job;
    struct burn_outcome outcome;
    char path[512];
    prepare(sources[_i], &job);
    snprintf(path, sizeof path, "%s", scratch_path("panel.sim"));
    ck_assert_int_eq(burn(&job, path, "", false, &outcome), STATUS_OK);
    const struct sim_part good = part_at(path);
    unsigned stopped = 0;
    for (unsigned seed = 1; seed <= 40; seed++) {
        char options[48];
        snprintf(options, sizeof options, ",noisy=%u,seed=%u", 1000 * seed, seed);
        remove(path);
        const enum status status = burn(&job, path, options, false, &outcome);
        const struct sim_part left = part_at(path);
        ck_assert_int_ne(status, STATUS_NO);
        if (status == STATUS_OK)
            ck_assert_mem_eq(left.otp, good.otp, sizeof good.otp);
        if (status == STATUS_DEVICE)
            ck_assert(!left.chip || sim_part_is_blank(&left));
        ck_assert(!left.chip ||
                  otp_can_become(job.controller, left.otp, good.otp, sim_chip_otp_size(good.chip)));
        stopped += status != STATUS_OK;
    }
    ck_assert_uint_gt(stopped, 0);
    burn_job_free(&job);
}
END_TEST

START_TEST(a_restored_job_burns_the_same)
{
    struct burn_job job;
    struct burn_outcome first;
    struct burn_outcome second;
    struct diags diags = {0};
    prepare(sources[_i], &job);
    struct burn_job stored = job;
    stored.procedures = (struct procedures){0};
    stored.arena = (struct arena){0};
    ck_assert_int_eq(burn_job_restore(&stored, &diags), STATUS_OK);
    ck_assert_int_eq(burn(&job, scratch_path("first.sim"), "", false, &first), STATUS_OK);
    ck_assert_int_eq(burn(&stored, scratch_path("second.sim"), "", false, &second), STATUS_OK);
    ck_assert(otp_contents_equal(&first.after, &second.after));
    ck_assert_mem_eq(second.after.user_id, "LOT0000042", 10);
    burn_job_free(&stored);
    burn_job_free(&job);
}
END_TEST

START_TEST(a_panel_changed_at_the_prompt_is_noticed)
{
    struct burn_job job;
    struct diags diags = {0};
    struct preflight found;
    struct burn_plan plan;
    prepare(sources[_i], &job);
    struct bus *blank = open_panel(&job, scratch_path("blank.sim"), "");
    struct bus *other = open_panel(&job, scratch_path("other.sim"), ",factory");
    const struct burn_unit unit = {.user_id = "LOT0000042-line-"};
    ck_assert_int_eq(burn_preflight(&job, blank, &found, &diags), STATUS_OK);
    ck_assert_int_eq(burn_plan(&job, &found.held, &unit, &plan, &diags), STATUS_OK);
    ck_assert_int_eq(burn_recheck(&plan, blank, &diags), STATUS_OK);
    ck_assert_int_eq(burn_recheck(&plan, other, &diags), STATUS_DEVICE);
    bus_close(blank, &diags);
    bus_close(other, &diags);
    diags_free(&diags);
    burn_job_free(&job);
}
END_TEST

START_TEST(a_refused_plan_and_a_comparison_are_not_burnt)
{
    struct burn_job job;
    struct diags diags = {0};
    struct preflight found;
    struct burn_plan plan;
    struct burn_outcome outcome;
    prepare(sources[_i], &job);
    ck_assert_int_eq(burn(&job, scratch_path("p.sim"), "", false, &outcome), STATUS_OK);
    struct bus *bus = open_panel(&job, scratch_path("p.sim"), "");
    const struct burn_unit unit = {.user_id = "LOT0000043-line-"};
    ck_assert_int_eq(burn_preflight(&job, bus, &found, &diags), STATUS_OK);
    const double before_ms = bus_clock_ms(bus);
    ck_assert_int_eq(burn_plan(&job, &found.held, &unit, &plan, &diags), STATUS_NO);
    ck_assert_int_eq(burn_run(&plan, bus, &outcome, &diags), STATUS_NO);
    burn_plan_compare(&job, &found.held, &unit, &plan);
    ck_assert_int_eq(burn_run(&plan, bus, &outcome, &diags), STATUS_NO);
    ck_assert_double_eq(bus_clock_ms(bus), before_ms);
    bus_close(bus, &diags);
    diags_free(&diags);
    burn_job_free(&job);
}
END_TEST

void add_tests(TCase *tests)
{
    const int count = COUNT_OF(sources);
    tcase_add_loop_test(tests, a_refused_plan_and_a_comparison_are_not_burnt, 0, count);
    tcase_add_loop_test(tests, every_power_loss_is_told_truly_and_can_be_finished, 0, count);
    tcase_add_loop_test(tests, noise_never_passes_a_wrong_panel, 0, count);
    tcase_add_loop_test(tests, a_restored_job_burns_the_same, 0, count);
    tcase_add_loop_test(tests, a_panel_changed_at_the_prompt_is_noticed, 0, count);
}
