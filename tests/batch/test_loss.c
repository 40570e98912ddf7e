/* A station whose records vanish under it. */
#include <stdio.h>
#include <unistd.h>

#include "lutlib/store/sql.h"
#include "tests/batch/rig.h"

static struct database *open_store(const char *name)
{
    struct database *database;
    ck_assert_int_eq(
        database_open(scratch_path(name), DATABASE_CREATE, &database, &(struct diags){0}),
        STATUS_OK);
    return database;
}

static void copy_store(const char *from_name, const char *to_name)
{
    struct database *from = open_store(from_name);
    struct database *to = open_store(to_name);
    sqlite3_backup *backup = sqlite3_backup_init(to->handle, "main", from->handle, "main");
    ck_assert_int_eq(sqlite3_backup_step(backup, -1), SQLITE_DONE);
    sqlite3_backup_finish(backup);
    database_close(from);
    database_close(to);
}

static void edit_store(const char *sql)
{
    struct database *database = open_store("lutc.db");
    sqlite3_db_config(database->handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sql_script(database, "PRAGMA foreign_keys = OFF");
    sql_script(database, sql);
    ck_assert_int_eq(database->failure, SQLITE_OK);
    database_close(database);
}

static void pass(struct rig *rig, const char *panel)
{
    ck_assert_int_eq(rig_feed(rig, panel, NULL), STATUS_OK);
    ck_assert_int_eq(rig->attempt.outcome, OUTCOME_PASS);
}

static void restore_backup(void)
{
    copy_store("backup.db", "lutc.db");
}

/* The row numbers are then all in use again. */
static void restore_backup_and_go_on(void)
{
    struct rig other;
    restore_backup();
    rig_open(&other, "lot");
    pass(&other, "other.sim");
    rig_close(&other);
}

static void replace_file(void)
{
    ck_assert_int_eq(rename(scratch_path("backup.db"), scratch_path("lutc.db")), 0);
}

static void delete_log(void)
{
    ck_assert_int_eq(unlink(scratch_path("lutc.db-wal")), 0);
}

static const struct {
    void (*cause)(void);
    const char *sql;
} losses[] = {
    {restore_backup},
    {restore_backup_and_go_on},
    {replace_file},
    {delete_log},
    {.sql = "DELETE FROM units WHERE id = 2"},
    {.sql = "DELETE FROM attempts WHERE id = 1"},
    {.sql = "DELETE FROM outcomes WHERE attempt = 1"},
    {.sql = "DELETE FROM runs"},
};

START_TEST(it_stops_before_the_next_burn)
{
    struct rig rig;
    rig_make_job("lot", &id_only_lot);
    rig_open(&rig, "lot");
    pass(&rig, "a.sim");
    copy_store("lutc.db", "backup.db");
    pass(&rig, "b.sim");
    if (losses[_i].sql)
        edit_store(losses[_i].sql);
    else
        losses[_i].cause();
    ck_assert_int_eq(rig_feed(&rig, "c.sim", NULL), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "records that this station wrote are gone");
    struct otp_contents held;
    rig_read(&rig, "c.sim", &held);
    ck_assert(otp_is_blank(rig.job.burn.controller, held.user_id, 10));
    rig_close(&rig);
}
END_TEST

START_TEST(a_burn_whose_record_is_gone_gets_no_outcome)
{
    struct rig rig;
    rig_make_job("lot", &id_only_lot);
    rig_open(&rig, "lot");
    pass(&rig, "a.sim");
    copy_store("lutc.db", "backup.db");
    struct attempt attempt = {
        .id = id_from_bytes("LOT0000002", 10), .adapter = "", .outcome = OUTCOME_PASS};
    ck_assert_int_eq(ledger_begin_burn(rig.station.ledger, &attempt,
                                       &(struct id_claim){.position = 2}, &rig.diags),
                     STATUS_OK);
    restore_backup();
    ck_assert_int_eq(ledger_finish(rig.station.ledger, &attempt, &rig.diags), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "are gone");
    rig_close(&rig);
}
END_TEST

START_TEST(a_long_run_checks_its_older_attempts_in_turn)
{
    struct rig rig;
    rig_make_job("lot", &id_only_lot);
    rig_open(&rig, "lot");
    pass(&rig, "a.sim");
    enum status status = STATUS_OK;
    int written = 0;
    for (; status == STATUS_OK && written < 1020; written++) {
        if (written == 1010)
            edit_store("DELETE FROM outcomes WHERE attempt = 1");
        struct attempt attempt = {.adapter = "", .outcome = OUTCOME_FAIL};
        status = ledger_finish(rig.station.ledger, &attempt, &rig.diags);
    }
    ck_assert_int_gt(written, 1010);
    ASSERT_CONTAINS(diags_text(&rig.diags), "are gone");
    rig_close(&rig);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_stops_before_the_next_burn, 0, COUNT_OF(losses));
    tcase_add_test(tests, a_burn_whose_record_is_gone_gets_no_outcome);
    tcase_add_test(tests, a_long_run_checks_its_older_attempts_in_turn);
}
