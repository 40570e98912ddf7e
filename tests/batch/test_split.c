/* A split that is killed at any step neither repeats nor strands an ID. */
#include <unistd.h>

#include "tests/batch/rig.h"

#define LOT_IDS 9
#define PART_IDS 4

static const char *const stores[] = {"lutc.db", "a.db", "b.db"};

/* 0 for a store that is not there. */
static int64_t ids_left(const char *store)
{
    struct rig rig = {0};
    struct supply supply = {0};
    if (ledger_open(scratch_path(store), LEDGER_READ, &rig.station.ledger, &rig.diags) ==
        STATUS_OK) {
        ck_assert_int_eq(ledger_select_job(rig.station.ledger, "lot", &rig.job, &rig.diags),
                         STATUS_OK);
        ck_assert_int_eq(ledger_supply(rig.station.ledger, &supply, &rig.diags), STATUS_OK);
    }
    rig_close(&rig);
    return supply.left;
}

static int64_t ids_in_all(void)
{
    return ids_left("lutc.db") + ids_left("a.db") + ids_left("b.db");
}

static enum status split(int kill_at_step)
{
    struct rig rig;
    struct share shares[] = {{scratch_path("a.db")}, {scratch_path("b.db")}};
    rig_open(&rig, "lot");
    disk.kill_at_step = kill_at_step;
    const enum status status =
        ledger_split(rig.station.ledger, shares, COUNT_OF(shares), PART_IDS, "op1", &rig.diags);
    disk.kill_at_step = 0;
    rig_close(&rig);
    return status;
}

START_TEST(the_same_split_again_finishes_one_that_was_killed)
{
    int resumed = 0;
    for (int step = 1, killed = true; killed; step += 2) {
        for (size_t i = 0; i < COUNT_OF(stores); i++)
            unlink(scratch_path(stores[i]));
        rig_make_job("lot", &(struct lot){"GDEY0213B74H", NULL, VCOM_KEEP, "LOT{n:07}", "1..9"});
        const pid_t child = fork();
        if (child == 0)
            _exit(split(step));
        killed = disk_killed(child);
        ck_assert_int_le(ids_in_all(), LOT_IDS);
        resumed += ids_in_all() < LOT_IDS;
        if (ids_left("b.db") == 0)
            ck_assert_int_eq(split(0), STATUS_OK);
        ck_assert_int_eq(ids_left("b.db"), PART_IDS);
        ck_assert_int_eq(ids_in_all(), LOT_IDS);
    }
    ck_assert_int_gt(resumed, 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_same_split_again_finishes_one_that_was_killed);
}
