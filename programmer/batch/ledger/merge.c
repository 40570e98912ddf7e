/* Bringing another database's attempts into this one. A run's token and an attempt's place in its
 * run name that attempt everywhere, so merging again adds only what is new. */
#include "lutlib/base/file.h"
#include "programmer/batch/ledger/internal.h"

static const char copy_runs[] =
    "INSERT INTO main.runs "
    "SELECT NULL, token, ours.id, station, operator, is_virtual, lutc_version FROM part.runs AS r "
    "JOIN part.jobs AS theirs ON theirs.id = r.job "
    "JOIN main.jobs AS ours ON ours.name = theirs.name "
    "WHERE token NOT IN (SELECT token FROM main.runs) ORDER BY r.id";

/* Twins within the part stay apart, since the numbers here only ever go up. */
static const char copy_units[] =
    "INSERT INTO main.units SELECT NULL, run.job, u.position, u.user_id, "
    "u.twin + coalesce((SELECT max(twin) + 1 FROM main.units WHERE user_id = u.user_id), 0), "
    "run.id, u.sequence FROM part.units AS u "
    "CROSS JOIN part.runs AS r ON r.id = u.run CROSS JOIN main.runs AS run ON run.token = r.token "
    "WHERE NOT EXISTS (SELECT 1 FROM main.units AS known "
    "  WHERE known.user_id = u.user_id AND known.run = run.id AND known.sequence = u.sequence) "
    "ORDER BY u.id";

#define COPY_ATTEMPTS(chip_assumed)                                                                \
    "INSERT INTO main.attempts SELECT NULL, run.job, run.id, a.sequence, "                         \
    "(SELECT known.id FROM part.units AS u CROSS JOIN part.runs AS r ON r.id = u.run "             \
    "  CROSS JOIN main.runs AS run ON run.token = r.token CROSS JOIN main.units AS known "         \
    "  ON known.user_id = u.user_id AND known.run = run.id AND known.sequence = u.sequence "       \
    "  WHERE u.id = a.unit), "                                                                     \
    "time_ms, adapter, barcode, temperature_c, vcom_code, vcom_v, burn_sha256, "                   \
    "with_waveform, " chip_assumed " FROM part.attempts AS a "                                     \
    "CROSS JOIN part.runs AS r ON r.id = a.run CROSS JOIN main.runs AS run ON run.token = "        \
    "r.token "                                                                                     \
    "WHERE NOT EXISTS (SELECT 1 FROM main.attempts AS known "                                      \
    "  WHERE known.run = run.id AND known.sequence = a.sequence) "                                 \
    "ORDER BY a.id"

/* An outcome may belong to an attempt that was merged before, so the new ones are listed first. */
static const char copy_outcomes[] =
    "CREATE TEMP TABLE IF NOT EXISTS arriving (here INTEGER PRIMARY KEY, there INTEGER);"
    "DELETE FROM arriving;"
    "INSERT INTO arriving SELECT known.id, a.id "
    "FROM part.outcomes AS o CROSS JOIN part.attempts AS a ON a.id = o.attempt "
    "CROSS JOIN part.runs AS r ON r.id = a.run CROSS JOIN main.runs AS run ON run.token = r.token "
    "CROSS JOIN main.attempts AS known ON known.run = run.id AND known.sequence = a.sequence "
    "WHERE NOT EXISTS (SELECT 1 FROM main.outcomes WHERE attempt = known.id);"
    "INSERT INTO main.outcomes SELECT here, outcome, cause, reason, cycle_ms, id_read "
    "FROM arriving CROSS JOIN part.outcomes ON attempt = there";

/* Gives whether the two have a job in common, and no job's name means two things. */
static bool check_jobs(struct database *database, const char *location, struct diags *diags)
{
    const size_t errors = diags->errors;
    bool any_shared = false;
    sqlite3_stmt *row = SQL_QUERY(
        database, "SELECT theirs.name, ours.id IS NOT NULL, c.sha256 = "
                  "(SELECT sha256 FROM main.contents WHERE id = ours.definition) "
                  "FROM part.jobs AS theirs JOIN part.contents AS c ON c.id = theirs.definition "
                  "LEFT JOIN main.jobs AS ours ON ours.name = theirs.name");
    while (sql_next(database, row)) {
        const char *name = sql_column_text(row, 0);
        const bool known = sqlite3_column_int(row, 1);
        any_shared = any_shared || known;
        if (!known)
            diag_warn(diags, AT(location, 0), "job '%s' is not in %s, so the job is skipped", name,
                      database->path);
        else if (!sqlite3_column_int(row, 2))
            diag_error(diags, AT(location, 0),
                       "the part's job '%s' differs from the job in %s" REMEDY
                       "merge the part into the store that it was split from",
                       name, database->path);
    }
    if (!any_shared && database->failure == SQLITE_OK)
        diag_error(diags, AT(location, 0),
                   "the part has no job of %s" REMEDY
                   "name the store that it was split from with --db",
                   database->path);
    return diags->errors == errors;
}

/* Runs `copy`, and links and counts the rows that it adds after the key that `newest` gives. */
static int64_t copy_linked(struct database *database, enum chain_table table, const char *newest,
                           const char *copy)
{
    const int64_t before = SQL_INTEGER(database, newest);
    sql_script(database, copy);
    chain_add_after(database, table, before);
    return SQL_INTEGER(database, newest) - before;
}

static void copy_rows(struct database *database, const struct database *part, struct merged *merged)
{
    copy_linked(database, CHAIN_RUNS, "SELECT max(id) FROM main.runs", copy_runs);
    merged->units =
        copy_linked(database, CHAIN_UNITS, "SELECT max(id) FROM main.units", copy_units);
    merged->attempts = copy_linked(database, CHAIN_ATTEMPTS, "SELECT max(id) FROM main.attempts",
                                   part->schema < CHAIN_SCHEMA ? COPY_ATTEMPTS("0")
                                                               : COPY_ATTEMPTS("chip_assumed"));
    sql_script(database, copy_outcomes);
    merged->outcomes = SQL_INTEGER(database, "SELECT count(*) FROM arriving");
    chain_add_each(database, CHAIN_OUTCOMES, SQL_QUERY(database, "SELECT here, 0 FROM arriving"));
}

/* Its rows get new links here, which would hide any damage. */
static enum status check_part(struct database *part, struct diags *diags)
{
    const size_t errors = diags->errors;
    database_begin_reading(part);
    chain_verify(part, diags);
    return database_end(part, diags->errors > errors ? STATUS_NO : STATUS_OK, diags);
}

/* An ID is a duplicate where it was given twice, or where one unit passed twice. */
static int64_t report_duplicates(struct database *database, const char *location,
                                 struct diags *diags)
{
    int64_t count = 0;
    sqlite3_stmt *row = SQL_QUERY(
        database,
        "SELECT u.user_id, group_concat(coalesce(outcome, 'in doubt') || ' at ' || station || "
        "strftime(' on %Y-%m-%dT%H:%M:%SZ', a.time_ms / 1000, 'unixepoch'), ', ') "
        "FROM main.units AS u CROSS JOIN main.attempts AS a ON a.unit = u.id "
        "CROSS JOIN main.runs AS r ON r.id = a.run LEFT JOIN main.outcomes ON attempt = a.id "
        "WHERE burn_sha256 IS NOT NULL AND u.user_id IN (SELECT user_id FROM part.units) "
        "GROUP BY u.user_id HAVING min(u.id) < max(u.id) OR sum(outcome IS 'pass') > 1");
    for (; sql_next(database, row); count++) {
        const struct unit_id id = sql_column_id(row, 0);
        diag_error(diags, AT(location, 0),
                   "DUPLICATE: the ID %s was given to more than one panel (%s)" REMEDY
                   "set them all aside, and find the database that was copied rather than split",
                   id_format(&id).text, sql_column_text(row, 1));
    }
    return count;
}

/* Stations on different PCs cannot see each other's barcodes. */
static int64_t report_shared_barcodes(struct database *database, const char *location,
                                      struct diags *diags)
{
    int64_t count = 0;
    sqlite3_stmt *row = SQL_QUERY(
        database,
        "SELECT barcode, oldest.user_id, newest.user_id FROM (SELECT barcode, min(unit) AS low, "
        "max(unit) AS high FROM main.attempts AS a CROSS JOIN main.runs AS r ON r.id = a.run "
        "WHERE barcode IN (SELECT barcode FROM part.attempts) "
        "AND NOT EXISTS (SELECT 1 FROM main.unfinished WHERE unit = a.unit) "
        "GROUP BY barcode, is_virtual HAVING low < high) "
        "CROSS JOIN main.units AS oldest ON oldest.id = low "
        "CROSS JOIN main.units AS newest ON newest.id = high");
    for (; sql_next(database, row); count++) {
        const struct unit_id ids[] = {sql_column_id(row, 1), sql_column_id(row, 2)};
        diag_error(
            diags, AT(location, 0),
            "DUPLICATE: more than one unit passed with the barcode '%s', such as %s and %s" REMEDY
            "list them with 'lutc batch report --id', set them aside, and check their labels",
            sql_column_text(row, 0), id_format(&ids[0]).text, id_format(&ids[1]).text);
    }
    return count;
}

static enum status take_in(struct database *database, struct database *part, struct merged *merged,
                           struct diags *diags)
{
    database_attach(database, part);
    database_begin(database);
    enum status status = check_jobs(database, part->path, diags) ? STATUS_OK : STATUS_NO;
    if (status == STATUS_OK) {
        copy_rows(database, part, merged);
        status = database_status(part, diags);
    }
    status = database_end(database, status, diags);
    if (status == STATUS_OK) {
        merged->duplicates = report_duplicates(database, part->path, diags);
        merged->shared_barcodes = report_shared_barcodes(database, part->path, diags);
        status = database_end(
            database, merged->duplicates + merged->shared_barcodes ? STATUS_NO : STATUS_OK, diags);
    }
    database_detach(database);
    return status;
}

enum status ledger_merge(struct ledger *ledger, const char *location, struct merged *merged,
                         struct diags *diags)
{
    struct database *database = ledger->database;
    struct database *part;
    *merged = (struct merged){0};
    if (file_is_same(location, database->path))
        return diag_fail(diags, STATUS_USAGE, AT(location, 0),
                         "this is the store itself" REMEDY
                         "name the parts, and the store with --db");
    if (!file_is_regular(location))
        return diag_fail(diags, STATUS_USAGE, AT(location, 0),
                         "there is no such file" REMEDY
                         "name only the parts that 'lutc batch split' made");
    enum status status = database_open(location, DATABASE_READ, &part, diags);
    if (status != STATUS_OK)
        return status;
    status = check_part(part, diags);
    if (status == STATUS_OK)
        status = take_in(database, part, merged, diags);
    database_close(part);
    return status;
}
