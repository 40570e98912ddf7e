/* Each way in which a panel can come back after a crash, and a disk that fills up. */
#include <stdlib.h>
#include <unistd.h>

#include "lutlib/base/fatal.h"
#include "programmer/batch/summary.h"
#include "programmer/sim/part.h"
#include "tests/batch/rig.h"

#define BEFORE_BURN(n) (2 * (n)-1)
#define AFTER_BURN(n) (2 * (n))

/* A station dies on this panel. No connection may be open here, since it is a fork. */
static void crash(const char *panel, const char *barcode, int rename_step)
{
    /* With its file there, each rename is a burn. */
    struct rig rig;
    struct otp_contents held;
    rig_open(&rig, "lot");
    rig_read(&rig, panel, &held);
    rig_close(&rig);
    const pid_t child = fork();
    if (child == 0) {
        rig_open(&rig, "lot");
        disk.kill_at_rename = disk.renames + rename_step;
        _exit(rig_feed(&rig, panel, barcode));
    }
    ck_assert(disk_killed(child));
}

/* Gives the outcome, the ID and the reason, from a station of its own. */
static const char *feed_job(const char *job, const char *panel, const char *barcode)
{
    static struct buffer text;
    struct rig rig;
    rig_open(&rig, job);
    ck_assert_msg(rig_feed(&rig, panel, barcode) == STATUS_OK, "%s", diags_text(&rig.diags));
    buffer_truncate(&text, 0);
    buffer_printf(&text, "%s [%s] %s >> %s", outcome_wordings[rig.attempt.outcome].words,
                  id_format(&rig.attempt.id).text, rig.attempt.reason ? rig.attempt.reason : "",
                  attempt_advice(&rig.attempt, false));
    rig_close(&rig);
    return text.data;
}

#define EXPECT(panel, barcode, part)                                                               \
    do {                                                                                           \
        const char *told = feed_job("lot", panel, barcode);                                        \
        ASSERT_CONTAINS(told, part);                                                               \
    } while (0)

/* The counter comes early, so that half of an ID still holds it. */
static void make_lot(const char *waveform)
{
    const enum vcom_source vcom = waveform ? VCOM_SENSED : VCOM_KEEP;
    rig_make_job("lot", &(struct lot){"GDEY0213B74H", waveform, vcom, "{n:01}-ABCDEFGH", "1..9"});
}

static struct summary summarize(void)
{
    struct rig rig;
    struct summary summary;
    rig_open(&rig, "lot");
    ck_assert_int_eq(summary_gather(rig.station.ledger, &summary, &rig.diags), STATUS_OK);
    rig_close(&rig);
    return summary;
}

static unsigned burns_of(const char *panel)
{
    struct sim_part part = {0};
    ck_assert_int_eq(sim_part_load(scratch_path(panel), &part, &(struct diags){0}), STATUS_OK);
    return part.burns;
}

START_TEST(a_panel_that_comes_back_blank_gets_a_new_id)
{
    make_lot(NULL);
    crash("a.sim", "A", BEFORE_BURN(1));
    EXPECT("a.sim", "A", "PASS [2-ABCDEFGH]");
    ck_assert_int_eq(summarize().outcomes[OUTCOME_IN_DOUBT], 1);
}
END_TEST

/* After the ID, after VCOM, and after the waveform. The VCOM on record holds, not a new one. */
START_TEST(a_panel_that_has_its_id_is_finished)
{
    make_lot(solomon_lot.waveform);
    crash("a.sim,vcom=-1.5", NULL, AFTER_BURN(_i));
    EXPECT("b.sim", NULL, "PASS [2-ABCDEFGH]");
    EXPECT("a.sim,vcom=-1", NULL, "PASS [1-ABCDEFGH] finished");
    EXPECT("a.sim", NULL, "ALREADY PASSED [1-ABCDEFGH]");
    ck_assert_uint_eq(burns_of("a.sim"), burns_of("b.sim"));
    const struct summary summary = summarize();
    ck_assert_int_eq(summary.units, 2);
    ck_assert_int_eq(summary.outcomes[OUTCOME_PASS], 2);
    ck_assert_int_eq(summary.supply.left, 7);
    ck_assert_double_eq(summary.vcom[1].volts, -1.5);
}
END_TEST

START_TEST(half_an_id_is_finished_where_it_can_be_one_unit_only)
{
    make_lot(NULL);
    crash("a.sim,power-loss-burn", NULL, AFTER_BURN(1));
    crash("b.sim,power-loss-burn", NULL, AFTER_BURN(1));
    EXPECT("b.sim", NULL, "PASS [2-ABCDEFGH] finished");
    EXPECT("a.sim", NULL, "PASS [1-ABCDEFGH] finished");
}
END_TEST

/* The bits of '1' are among those of '3'. */
START_TEST(half_an_id_that_fits_two_units_needs_its_barcode)
{
    make_lot(NULL);
    crash("a.sim,power-loss-burn", "A", AFTER_BURN(1));
    EXPECT("b.sim", "B", "PASS [2-");
    crash("c.sim", "C", BEFORE_BURN(1));
    EXPECT("a.sim", NULL, "FAIL [] the ID reads");
    ck_assert_uint_eq(burns_of("a.sim"), 1);
    EXPECT("a.sim", "A", "PASS [1-ABCDEFGH] finished");
    EXPECT("a.sim", NULL, "could also be a half-burnt 3-ABCDEFGH >> Set this panel aside.");
}
END_TEST

/* With its bit of value 2 stuck, a '3' reads as a '1'. */
START_TEST(a_failed_panel_that_reads_as_one_that_passed_is_not_let_through)
{
    make_lot(NULL);
    EXPECT("a.sim", "A", "PASS [1-");
    struct rig rig;
    rig_open(&rig, "lot");
    struct ledger *ledger = rig.station.ledger;
    struct attempt failed = {.id = id_from_bytes("3-ABCDEFGH", 10),
                             .id_read = id_from_bytes("1-ABCDEFGH", 10),
                             .adapter = "elsewhere",
                             .barcode = "C",
                             .burn_sha256 = "",
                             .outcome = OUTCOME_FAIL,
                             .cause = CAUSE_BURN};
    ck_assert_int_eq(ledger_start_run(ledger, "line-b", "op2", true, &rig.diags), STATUS_OK);
    ck_assert_int_eq(
        ledger_begin_burn(ledger, &failed, &(struct id_claim){.position = 2}, &rig.diags),
        STATUS_OK);
    ck_assert_int_eq(ledger_finish(ledger, &failed, &rig.diags), STATUS_OK);
    rig_close(&rig);
    EXPECT("a.sim", NULL, "FAIL [] the ID reads 1-ABCDEFGH, which could be more than one unit");
    EXPECT("a.sim", "A", "ALREADY PASSED [1-ABCDEFGH]");
    EXPECT("a.sim", "C", "PASS [3-ABCDEFGH] finished");
}
END_TEST

START_TEST(a_panel_of_an_earlier_lot_is_not_taken_for_half_of_a_unit)
{
    const char *template = _i ? "ABCDEFGHI{n:be1}" : "{n:01}-ABCDEFGH";
    rig_make_job("lot", &(struct lot){"GDEY0213B74H", NULL, VCOM_KEEP, template, "1..2"});
    EXPECT("earlier.sim", NULL, "PASS");
    unlink(scratch_path("lutc.db"));
    rig_make_job("lot", &(struct lot){"GDEY0213B74H", NULL, VCOM_KEEP, template, "3..9"});
    crash("a.sim", NULL, AFTER_BURN(1));
    EXPECT("earlier.sim", NULL, "a panel of another lot");
    ck_assert_uint_eq(burns_of("earlier.sim"), 1);
    EXPECT("a.sim", NULL, "finished");
}
END_TEST

START_TEST(a_panel_with_another_barcode_is_not_that_unit)
{
    make_lot(NULL);
    crash("a.sim", "A", AFTER_BURN(1));
    EXPECT("a.sim", "B", "FAIL [] the panel reads as unit 1-ABCDEFGH, whose barcode is A");
    EXPECT("a.sim", "A", "PASS [1-ABCDEFGH] finished");
    EXPECT("a.sim", "B", "FAIL []");
}
END_TEST

START_TEST(a_whole_waveform_proves_a_whole_id)
{
    make_lot(solomon_lot.waveform);
    crash("a.sim", NULL, AFTER_BURN(3));
    EXPECT("b.sim", NULL, "PASS [2-");
    crash("c.sim", NULL, BEFORE_BURN(1));
    EXPECT("a.sim", NULL, "PASS [1-ABCDEFGH] finished");
}
END_TEST

START_TEST(a_bank_without_its_check_code_is_finished_in_place)
{
    rig_make_job("lot", &ultrachip_lot);
    crash(_i ? "a.sim,power-loss-burn" : "a.sim", NULL, AFTER_BURN(1));
    EXPECT("a.sim", NULL, "PASS [ULTRACHIP0000001] finished");
}
END_TEST

START_TEST(a_unit_that_a_live_station_holds_is_not_taken_up)
{
    make_lot(NULL);
    crash("a.sim", NULL, AFTER_BURN(1));
    struct rig live;
    rig_open(&live, "lot");
    struct ledger *ledger = live.station.ledger;
    struct attempt attempt = {.unit = 1, .adapter = "elsewhere", .burn_sha256 = ""};
    struct id_claim claim = {.latest_burn = 1};
    ck_assert_int_eq(ledger_start_run(ledger, "line-b", "op2", true, &live.diags), STATUS_OK);
    ck_assert_int_eq(ledger_begin_burn(ledger, &attempt, &claim, &live.diags), STATUS_OK);
    ck_assert(!claim.lost);
    ck_assert_int_eq(ledger_begin_burn(ledger, &attempt, &claim, &live.diags), STATUS_OK);
    ck_assert(claim.lost);
    ck_assert_int_eq(summarize().outcomes[OUTCOME_BURNING], 1);
    EXPECT("a.sim", NULL, "which another station is burning now");
    rig_close(&live);
    EXPECT("a.sim", NULL, "PASS [1-ABCDEFGH] finished");
}
END_TEST

START_TEST(a_unit_of_another_job_is_sent_there)
{
    make_lot(NULL);
    rig_make_job("other", &id_only_lot);
    crash("a.sim,power-loss-burn", NULL, AFTER_BURN(1));
    const char *told = feed_job("other", "a.sim", NULL);
    ASSERT_CONTAINS(told, "FAIL [] this is unit 1-ABCDEFGH of job 'lot'");
}
END_TEST

START_TEST(half_an_id_could_be_from_another_pc_after_a_split)
{
    make_lot(NULL);
    crash("a.sim,power-loss-burn", "A", AFTER_BURN(1));
    struct rig rig;
    rig_open(&rig, "lot");
    struct share share = {.location = scratch_path("part.db")};
    ck_assert_int_eq(ledger_split(rig.station.ledger, &share, 1, 3, "op1", &rig.diags), STATUS_OK);
    rig_close(&rig);
    EXPECT("a.sim", NULL, "another PC");
    EXPECT("a.sim", "A", "PASS [1-ABCDEFGH] finished");
}
END_TEST

/* The first unit comes back with its scan, or (_i) without. */
START_TEST(a_unit_is_not_finished_once_its_barcode_has_passed_on_another)
{
    make_lot(NULL);
    crash("a.sim", "X", AFTER_BURN(1));
    EXPECT("b.sim", "X", "PASS [2-");
    EXPECT("a.sim", _i ? NULL : "X",
           "FAIL [] this panel is unit 1-ABCDEFGH, but its barcode is that of 2-ABCDEFGH");
    EXPECT("b.sim", "X", "ALREADY PASSED [2-");
    ck_assert_int_eq(summarize().outcomes[OUTCOME_PASS], 1);
}
END_TEST

/* The unit had no barcode at first, and has passed or (_i) not. */
START_TEST(a_unit_does_not_take_on_the_barcode_of_another)
{
    make_lot(NULL);
    if (_i)
        crash("a.sim", NULL, AFTER_BURN(1));
    else
        EXPECT("a.sim", NULL, "PASS [1-");
    EXPECT("b.sim", "X", "PASS [2-");
    EXPECT("a.sim", "X", "FAIL [] this panel is unit 1-ABCDEFGH, but its barcode");
    EXPECT("a.sim", "Y", "[1-ABCDEFGH]");
}
END_TEST

START_TEST(two_stations_never_burn_one_barcode_at_once)
{
    make_lot(NULL);
    struct rig rigs[2];
    for (int i = 0; i < 2; i++) {
        rig_open(&rigs[i], "lot");
        struct ledger *ledger = rigs[i].station.ledger;
        struct attempt attempt = {.id = id_from_bytes(i ? "2-ABCDEFGH" : "1-ABCDEFGH", 10),
                                  .adapter = "elsewhere",
                                  .barcode = "X",
                                  .is_virtual = true,
                                  .burn_sha256 = ""};
        struct id_claim claim = {.position = 1 + i};
        ck_assert_int_eq(ledger_start_run(ledger, "b", "op2", true, &rigs[i].diags), STATUS_OK);
        ck_assert_int_eq(ledger_begin_burn(ledger, &attempt, &claim, &rigs[i].diags), STATUS_OK);
        ck_assert_int_eq(claim.lost, i);
    }
    EXPECT("b.sim", "X", "that of 1-ABCDEFGH, which another station is burning now");
    rig_close(&rigs[0]);
    rig_close(&rigs[1]);
    EXPECT("b.sim", "X", "PASS [2-");
}
END_TEST

/* Feeds three stations in turn until each has stopped. Every burn must have its PASS. */
static void run_until_full(void)
{
    struct rig rigs[3];
    struct buffer name = {0};
    bool stopped[3] = {0};
    int64_t burnt = 0;
    for (int i = 0; i < 3; i++)
        rig_open(&rigs[i], "lot");
    for (int panel = 0; !stopped[0] || !stopped[1] || !stopped[2]; panel++) {
        struct rig *rig = &rigs[panel % 3];
        if (stopped[panel % 3])
            continue;
        buffer_truncate(&name, 0);
        buffer_printf(&name, "%d.sim", panel);
        stopped[panel % 3] = rig_feed(rig, name.data, NULL) != STATUS_OK;
        burnt += burns_of(name.data) > 0;
        ck_assert_int_eq(burns_of(name.data) > 0, rig->attempt.outcome == OUTCOME_PASS);
        if (stopped[panel % 3])
            ASSERT_CONTAINS(diags_text(&rig->diags), "free some space");
    }
    for (int i = 0; i < 3; i++)
        rig_close(&rigs[i]);
    buffer_free(&name);
    disk.free_bytes = DISK_ENDLESS;
    const struct summary summary = summarize();
    ck_assert_int_eq(summary.outcomes[OUTCOME_PASS], burnt);
    ck_assert_int_eq(summary.outcomes[OUTCOME_IN_DOUBT], 0);
    ck_assert_int_ge(burnt, disk.full_at_rename > 0);
    EXPECT("last.sim", NULL, "PASS");
}

START_TEST(a_disk_that_fills_during_a_burn_still_takes_its_outcome)
{
    rig_make_job("lot", &id_only_lot);
    disk.full_at_rename = 3 + 7 * _i;
    run_until_full();
}
END_TEST

START_TEST(a_disk_that_is_nearly_full_stops_the_line_before_a_burn)
{
    rig_make_job("lot", &id_only_lot);
    disk.free_bytes = 40000 + 333000 * _i;
    run_until_full();
}
END_TEST

START_TEST(an_id_is_synced_before_its_burn)
{
    make_lot(NULL);
    EXPECT("a.sim", NULL, "PASS");
    ck_assert_int_gt(disk.renames, 0);
    ck_assert(!disk.burnt_unsynced);
}
END_TEST

/* Round 0 runs out during the burn, and round 1 once its result is recorded. */
START_TEST(running_out_of_memory_exits_as_a_failed_burn_only_during_one)
{
    struct rig rig;
    struct otp_contents held;
    make_lot(NULL);
    rig_open(&rig, "lot");
    rig_read(&rig, "a.sim", &held);
    fatal_set_exit_code(STATUS_USAGE);
    disk.in_place_of_kill = fatal_no_memory;
    disk.kill_at_rename = _i == 0 ? disk.renames + AFTER_BURN(1) : 0;
    rig_feed(&rig, "a.sim", NULL);
    ck_assert_int_eq(_i, 1);
    fatal_no_memory();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_exit_test(tests, running_out_of_memory_exits_as_a_failed_burn_only_during_one,
                             STATUS_BURN_FAILED, 0, 1);
    tcase_add_loop_exit_test(tests, running_out_of_memory_exits_as_a_failed_burn_only_during_one,
                             STATUS_USAGE, 1, 2);
    tcase_add_test(tests, a_panel_that_comes_back_blank_gets_a_new_id);
    tcase_add_loop_test(tests, a_panel_that_has_its_id_is_finished, 1, 4);
    tcase_add_test(tests, half_an_id_is_finished_where_it_can_be_one_unit_only);
    tcase_add_test(tests, half_an_id_that_fits_two_units_needs_its_barcode);
    tcase_add_test(tests, a_failed_panel_that_reads_as_one_that_passed_is_not_let_through);
    tcase_add_loop_test(tests, a_panel_of_an_earlier_lot_is_not_taken_for_half_of_a_unit, 0, 2);
    tcase_add_test(tests, a_panel_with_another_barcode_is_not_that_unit);
    tcase_add_test(tests, a_whole_waveform_proves_a_whole_id);
    tcase_add_loop_test(tests, a_bank_without_its_check_code_is_finished_in_place, 0, 2);
    tcase_add_test(tests, a_unit_that_a_live_station_holds_is_not_taken_up);
    tcase_add_test(tests, a_unit_of_another_job_is_sent_there);
    tcase_add_test(tests, half_an_id_could_be_from_another_pc_after_a_split);
    tcase_add_loop_test(tests, a_unit_is_not_finished_once_its_barcode_has_passed_on_another, 0, 2);
    tcase_add_loop_test(tests, a_unit_does_not_take_on_the_barcode_of_another, 0, 2);
    tcase_add_test(tests, two_stations_never_burn_one_barcode_at_once);
    tcase_add_loop_test(tests, a_disk_that_fills_during_a_burn_still_takes_its_outcome, 0, 12);
    tcase_add_loop_test(tests, a_disk_that_is_nearly_full_stops_the_line_before_a_burn, 0, 12);
    tcase_add_test(tests, an_id_is_synced_before_its_burn);
}
