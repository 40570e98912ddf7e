/* Three stations share a lot and are killed again and again. Panels that were in a socket at the
 * time come back, to any station. Afterwards the panels themselves are held against the ledger. */
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/batch/rig.h"

#define STATIONS 3
#define KILLS 120
#define MAX_PANELS 1000
#define LOT_SIZE 300
#define STEPS_IN_A_UNIT 50

enum whereabouts {
    IN_TRAY,
    IN_SOCKET,
    SET_DOWN, /* to be put in again */
    SORTED,
};

/* What the stations share, as people on the floor would. */
struct floor {
    atomic_int taken;
    atomic_int finished; /* burns that another life began */
    int in_socket[STATIONS];
    struct {
        atomic_int where;
        bool shown_pass;
    } panels[MAX_PANELS];
};

struct audit {
    struct rig *rig;
    struct unit_id given[MAX_PANELS]; /* the latest ID that the ledger gave each panel */
    struct sha256 passed_with[MAX_PANELS];
    int panel_of_unit[LOT_SIZE + 1];
    int units;
    int in_doubt;
};

static const char *panel_name(struct rig *rig, int panel, const char *fault)
{
    return arena_printf(&rig->arena, "%d.sim%s", panel, fault);
}

static int pick_panel(struct floor *floor, uint64_t *seed)
{
    for (int panel = 1; panel <= floor->taken; panel++) {
        int expected = SET_DOWN;
        if (random_below(seed, 2) &&
            atomic_compare_exchange_strong(&floor->panels[panel].where, &expected, IN_SOCKET))
            return panel;
    }
    return ++floor->taken;
}

static enum status serve(struct floor *floor, struct rig *rig, int panel, const char *fault)
{
    const enum status status = rig_feed(rig, panel_name(rig, panel, fault), NULL);
    const struct attempt *attempt = &rig->attempt;
    floor->panels[panel].shown_pass |=
        attempt->outcome == OUTCOME_PASS || attempt->outcome == OUTCOME_ALREADY_PASSED;
    floor->finished += attempt->outcome == OUTCOME_PASS && attempt->reason;
    floor->panels[panel].where = attempt->cause == CAUSE_BURN ? SET_DOWN : SORTED;
    return status;
}

static void live(struct floor *floor, int station, uint64_t seed)
{
    static const char *const faults[] = {"", "", "", ",power-loss-burn=1", ",power-loss-burn=2"};
    /* Half of the kills fall right beside a burn, and the rest at any write. */
    if (random_below(&seed, 2))
        disk.kill_at_rename = disk.renames + 1 + random_below(&seed, 8);
    else
        disk.kill_at_step = 1 + random_below(&seed, 2 * STEPS_IN_A_UNIT);
    struct rig rig;
    rig_open(&rig, "lot");
    rig.job.stop_after = INT64_MAX; /* every panel is to be judged */
    for (;;) {
        const int panel = floor->in_socket[station] = pick_panel(floor, &seed);
        const enum status status =
            serve(floor, &rig, panel, faults[random_below(&seed, COUNT_OF(faults))]);
        floor->in_socket[station] = 0;
        ck_assert_msg(status == STATUS_OK, "%s", diags_text(&rig.diags));
    }
}

static void run_and_kill(struct floor *floor, uint64_t seed)
{
    pid_t stations[STATIONS] = {0};
    for (int started = 0, killed = 0; killed < KILLS; killed++) {
        for (int i = 0; i < STATIONS && started < KILLS; i++) {
            if (stations[i] != 0)
                continue;
            started++;
            stations[i] = fork();
            if (stations[i] == 0)
                live(floor, i, seed * KILLS + (uint64_t)started);
        }
        siginfo_t ended = {0};
        waitid(P_ALL, 0, &ended, WEXITED | WNOWAIT);
        ck_assert(disk_killed(ended.si_pid));
        for (int i = 0; i < STATIONS; i++) {
            if (stations[i] != ended.si_pid)
                continue;
            floor->panels[floor->in_socket[i]].where = SET_DOWN;
            floor->in_socket[i] = stations[i] = 0;
        }
    }
}

static void finish_lot(struct floor *floor, struct rig *rig)
{
    for (int panel = 1; panel <= floor->taken; panel++)
        if (floor->panels[panel].where == SET_DOWN)
            ck_assert_int_eq(serve(floor, rig, panel, ""), STATUS_OK);
    while (serve(floor, rig, ++floor->taken, "") == STATUS_OK)
        ck_assert_int_eq(rig->attempt.outcome, OUTCOME_PASS);
    ASSERT_CONTAINS(diags_text(&rig->diags), "no IDs left");
}

/* The adapter names the panel's file, which the line itself never goes by. */
static bool note_attempt(void *context, const struct attempt *attempt)
{
    struct audit *audit = context;
    const int panel = (int)strtol(strrchr(attempt->adapter, '/') + 1, NULL, 10);
    if (!attempt->unit)
        return true;
    ck_assert_int_le(attempt->unit, LOT_SIZE);
    int *owner = &audit->panel_of_unit[attempt->unit];
    ck_assert_msg(*owner == 0 || *owner == panel, "%s went to panels %d and %d",
                  id_format(&attempt->id).text, *owner, panel);
    audit->units += *owner == 0;
    audit->in_doubt += attempt->outcome == OUTCOME_IN_DOUBT;
    *owner = panel;
    audit->given[panel] = attempt->id;
    if (attempt->outcome == OUTCOME_PASS) {
        ck_assert_str_eq(audit->passed_with[panel].text, "");
        snprintf(audit->passed_with[panel].text, sizeof(struct sha256), "%s", attempt->burn_sha256);
    }
    return true;
}

static void check_panel(const struct floor *floor, struct audit *audit, int panel)
{
    const struct burn_job *job = &audit->rig->job.burn;
    const struct unit_id *given = &audit->given[panel];
    const size_t size = job->controller->otp->user_id_bytes;
    struct otp_contents held;
    rig_read(audit->rig, panel_name(audit->rig, panel, ""), &held);
    ck_assert(otp_is_blank(job->controller, held.user_id, size) ||
              (given->size && otp_can_become(job->controller, held.user_id, given->bytes, size)));
    for (int other = 1; given->size && other < panel; other++)
        ck_assert(!id_equal(given, &audit->given[other]));
    if (!floor->panels[panel].shown_pass && !*audit->passed_with[panel].text)
        return;
    struct burn_unit unit = {.vcom_code = held.vcom_code};
    struct burn_plan plan;
    struct buffer bytes = {0};
    memcpy(unit.user_id, given->bytes, size);
    burn_plan_compare(job, &held, &unit, &plan);
    burn_plan_bytes(&plan, &bytes);
    ck_assert_msg(!burn_plan_has_work(&plan), "panel %d passed, and is not complete", panel);
    const struct sha256 hash = sha256_of(bytes.data, bytes.size);
    ck_assert_str_eq(hash.text, audit->passed_with[panel].text);
    buffer_free(&bytes);
}

START_TEST(no_id_is_repeated_or_unrecorded_and_no_pass_is_false)
{
    const struct lot *const lots[] = {&solomon_lot, &ultrachip_lot, &id_only_lot};
    struct floor *floor =
        mmap(NULL, sizeof *floor, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    rig_make_job("lot", lots[_i]);
    run_and_kill(floor, (uint64_t)_i);

    struct rig rig;
    struct audit *audit = memory_new(1, sizeof *audit);
    audit->rig = &rig;
    rig_open(&rig, "lot");
    finish_lot(floor, &rig);
    ck_assert_int_eq(ledger_read(rig.station.ledger,
                                 &(struct ledger_query){.what = SELECT_ATTEMPTS}, note_attempt,
                                 audit, &rig.diags),
                     STATUS_OK);
    for (int panel = 1; panel <= floor->taken; panel++)
        check_panel(floor, audit, panel);
    ck_assert_int_eq(audit->units, LOT_SIZE);
    /* The kills did fall where it matters. */
    ck_assert_int_gt(audit->in_doubt, KILLS / 6);
    ck_assert_int_gt(floor->finished, 3);
    rig_close(&rig);
    free(audit);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_id_is_repeated_or_unrecorded_and_no_pass_is_false, 0, 3);
}
