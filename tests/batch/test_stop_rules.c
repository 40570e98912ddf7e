/* What stops a station: a wrong clock, failures in a row, and a job that may not be burnt. */
#include <sqlite3.h>
#include <stdlib.h>

#include "lutlib/store/stamp.h"
#include "tests/batch/rig.h"

START_TEST(a_clock_that_is_well_behind_is_refused)
{
    static const int64_t minute_ms = 60000;
    rig_make_job("lot", &id_only_lot);
    struct rig rig;
    rig_open(&rig, "lot");
    const int64_t now_ms = stamp_now_ms();
    const int64_t earlier_ms = now_ms - 90 * minute_ms;
    ck_assert_int_eq(station_check_clock(&rig.station, now_ms - 30 * minute_ms, &rig.diags),
                     STATUS_OK);
    ck_assert_int_eq(station_check_clock(&rig.station, earlier_ms, &rig.diags), STATUS_NO);
    rig.station.confirmed_date = arena_copy(&rig.arena, stamp_format_local(earlier_ms).text, 10);
    ck_assert_int_eq(station_check_clock(&rig.station, earlier_ms, &rig.diags), STATUS_OK);
    const int64_t unset_ms = 720 * minute_ms;
    rig.station.confirmed_date = arena_copy(&rig.arena, stamp_format_local(unset_ms).text, 10);
    ck_assert_int_eq(station_check_clock(&rig.station, unset_ms, &rig.diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&rig.diags), "says 1970-01-0");
    rig_close(&rig);
}
END_TEST

START_TEST(a_station_with_a_wrong_date_does_not_start)
{
    rig_make_job("lot", &id_only_lot);
    struct rig rig;
    rig_open(&rig, "lot");
    rig.station.confirmed_date = "2020-01-01";
    ck_assert_int_eq(rig_feed(&rig, "a.sim", NULL), STATUS_USAGE);
    ck_assert_int_eq(rig.attempt.number, 0);
    rig_close(&rig);
}
END_TEST

START_TEST(the_clock_is_checked_for_each_panel)
{
    rig_make_job("lot", &id_only_lot);
    struct rig rig;
    rig_open(&rig, "lot");
    ck_assert_int_eq(rig_feed(&rig, "a.sim", NULL), STATUS_OK);
    sqlite3 *store = NULL;
    sqlite3_open(scratch_path("lutc.db"), &store);
    sqlite3_db_config(store, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    ck_assert_int_eq(
        sqlite3_exec(store, "UPDATE jobs SET time_ms = time_ms + 86400000", NULL, NULL, NULL),
        SQLITE_OK);
    sqlite3_close(store);
    ck_assert_int_eq(rig_feed(&rig, "b.sim", NULL), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&rig.diags), "this PC's clock");
    ck_assert_int_eq(rig.attempt.number, 0);
    rig_close(&rig);
}
END_TEST

/* The caller never asks whether the line may go on. */
START_TEST(a_stopped_station_takes_no_further_panel)
{
    rig_make_job("lot", &solomon_lot);
    struct rig rig;
    rig_open(&rig, "lot");
    for (int failures = 0; failures < (_i ? 1 : DEFAULT_STOP_AFTER); failures++) {
        ck_assert_int_eq(rig_feed(&rig, _i ? "bad.sim,wrong-layout" : "bad.sim,mute", NULL),
                         STATUS_OK);
        ck_assert_int_eq(rig.attempt.outcome, OUTCOME_FAIL);
    }
    ck_assert_int_eq(rig_feed(&rig, "good.sim", NULL), _i ? STATUS_BURN_FAILED : STATUS_DEVICE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "the line stopped");
    ck_assert_int_eq(rig.attempt.number, 0);
    struct otp_contents held;
    rig_read(&rig, "good.sim", &held);
    ck_assert(otp_is_blank(rig.job.burn.controller, held.user_id,
                           rig.job.burn.controller->otp->user_id_bytes));
    rig_close(&rig);
}
END_TEST

/* Release 1.0 made the job, with a three-colour waveform for a black-and-white panel. */
START_TEST(an_old_job_for_other_colours_can_only_be_read)
{
    struct diags diags = {0};
    struct batch_job job = {0};
    struct ledger *ledger;
    ck_assert_int_eq(setenv("STORE", scratch_path("lutc.db"), 1), 0);
    /* NOLINTNEXTLINE(cert-env33-c) */
    ck_assert_int_eq(system("gunzip <tests/fixtures/store-1-colors.db.gz >\"$STORE\""), 0);
    ck_assert_int_eq(
        ledger_open(scratch_path("lutc.db"), _i ? LEDGER_WRITE : LEDGER_READ, &ledger, &diags),
        STATUS_OK);
    ck_assert_int_eq(ledger_select_job(ledger, "red", &job, &diags), _i ? STATUS_NO : STATUS_OK);
    if (_i)
        ASSERT_CONTAINS(diags_text(&diags), "panel-colors");
    ledger_close(ledger);
    batch_job_free(&job);
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_clock_that_is_well_behind_is_refused);
    tcase_add_test(tests, a_station_with_a_wrong_date_does_not_start);
    tcase_add_test(tests, the_clock_is_checked_for_each_panel);
    tcase_add_loop_test(tests, a_stopped_station_takes_no_further_panel, 0, 2);
    tcase_add_loop_test(tests, an_old_job_for_other_colours_can_only_be_read, 0, 2);
}
