/* The WAL-reset race of SQLite 3.7.0 to 3.51.2, staged in one process. */
#include "lutlib/store/sql.h"
#include "tests/support/support.h"

#define CHECKPOINT_LOCK 1 /* in SQLite's shared memory */
#define LONG_LOG_BYTES 5000000

static struct database *other;
static sqlite3_io_methods real;
static int64_t committed;
static int interruptions;

/* Where the store is locked, a real writer would wait until the checkpoint is over. */
static void other_writes(void)
{
    committed += sqlite3_exec(other->handle, "INSERT INTO t VALUES (zeroblob(3000))", NULL, NULL,
                              NULL) == SQLITE_OK;
}

/* Just before our checkpoint, the other connection completes its own. */
static int lock_shared_memory(sqlite3_file *file, int offset, int count, int flags)
{
    if (offset == CHECKPOINT_LOCK && (flags & SQLITE_SHM_LOCK)) {
        other_writes();
        interruptions++;
    }
    return real.xShmLock(file, offset, count, flags);
}

/* Once ours has read the log's header, the other starts the log afresh. */
static int unfetch(sqlite3_file *file, sqlite3_int64 offset, void *page)
{
    other_writes();
    return real.xUnfetch(file, offset, page);
}

START_TEST(no_commit_is_lost_to_a_checkpoint)
{
    struct diags diags = {0};
    struct database *ours;
    ck_assert_int_eq(database_open(scratch_path("x.db"), DATABASE_CREATE, &ours, &diags),
                     STATUS_OK);
    sql_script(ours, "CREATE TABLE t (x); CREATE TABLE filler (x)");
    ck_assert_int_eq(database_open(scratch_path("x.db"), DATABASE_WRITE, &other, &diags),
                     STATUS_OK);
    sqlite3_busy_timeout(other->handle, 0);

    sqlite3_file *file = NULL;
    sqlite3_file_control(ours->handle, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    const sqlite3_io_methods *usual = file->pMethods;
    sqlite3_io_methods hooked = real = *usual;
    hooked.xShmLock = lock_shared_memory;
    hooked.xUnfetch = unfetch;
    file->pMethods = &hooked;
    SQL_INSERT(ours, "INSERT INTO filler VALUES (zeroblob(?))", sql_integer(LONG_LOG_BYTES));
    file->pMethods = usual;
    ck_assert_int_eq(interruptions, 1);

    for (int i = 0; i < 500; i++)
        other_writes();
    ck_assert_int_ge(committed, 500);
    ck_assert_int_lt(other->log_frames, 1000); /* checkpoints do still empty the log */
    database_close(other);
    database_close(ours);
    ck_assert_int_eq(database_open(scratch_path("x.db"), DATABASE_READ, &ours, &diags), STATUS_OK);
    ck_assert_int_eq(SQL_INTEGER(ours, "SELECT count(*) FROM t"), committed);
    ck_assert_int_eq(SQL_INTEGER(ours, "SELECT integrity_check = 'ok' FROM pragma_integrity_check"),
                     1);
    database_close(ours);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, no_commit_is_lost_to_a_checkpoint);
}
