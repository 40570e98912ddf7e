/* Reading attempts, for reports and for recognising a panel. */
#include <math.h>

#include "lutlib/store/log_file.h"
#include "programmer/batch/ledger/internal.h"

#define SELECT_FROM_ATTEMPTS                                                                       \
    "SELECT a.id, j.name, station, operator, adapter, is_virtual, a.time_ms, barcode, a.unit, "    \
    "user_id, temperature_c, vcom_code, vcom_v, burn_sha256, with_waveform, outcome, cause, "      \
    "reason, cycle_ms, id_read, a.run, chip_assumed "                                              \
    "FROM attempts AS a CROSS JOIN runs AS r ON r.id = a.run "                                     \
    "CROSS JOIN jobs AS j ON j.id = a.job LEFT JOIN units AS u ON u.id = a.unit "                  \
    "LEFT JOIN outcomes AS o ON o.attempt = a.id "

/* A unit stands as its passing burn left it, or else as its latest did. */
#define DECIDES_ITS_UNIT                                                                           \
    "a.burn_sha256 IS NOT NULL AND (o.outcome IS 'pass' OR (a.unit IN (SELECT unit FROM "          \
    "unfinished) AND NOT EXISTS "                                                                  \
    "(SELECT 1 FROM attempts WHERE unit = a.unit AND id > a.id AND burn_sha256 IS NOT NULL)))"

static struct attempt from_row(struct database *database, sqlite3_stmt *row)
{
    struct attempt attempt = {
        .number = sqlite3_column_int64(row, 0),
        .job = sql_column_text(row, 1),
        .station = sql_column_text(row, 2),
        .operator_name = sql_column_text(row, 3),
        .adapter = sql_column_text(row, 4),
        .is_virtual = sqlite3_column_int(row, 5),
        .time_ms = sqlite3_column_int64(row, 6),
        .barcode = sql_column_optional(row, 7),
        .unit = sqlite3_column_int64(row, 8),
        .id = sql_column_id(row, 9),
        .temperature_c = sql_column_real(row, 10, NAN),
        .vcom_code = sqlite3_column_type(row, 11) == SQLITE_NULL
                         ? NO_VCOM_CODE
                         : (uint8_t)sqlite3_column_int(row, 11),
        .vcom_v = sql_column_real(row, 12, NAN),
        .burn_sha256 = sql_column_optional(row, 13),
        .with_waveform = sqlite3_column_int(row, 14),
        .outcome = wording_find(outcome_wordings, OUTCOME_COUNT, sql_column_optional(row, 15)),
        .cause = wording_find(cause_wordings, CAUSE_COUNT, sql_column_optional(row, 16)),
        .reason = sql_column_optional(row, 17),
        .cycle_ms = sql_column_real(row, 18, NAN),
        .id_read = sql_column_id(row, 19),
        .chip_assumed = sqlite3_column_int(row, 21),
    };
    if (attempt.outcome == OUTCOME_IN_DOUBT &&
        log_mark_is_held(database, sqlite3_column_int64(row, 20)))
        attempt.outcome = OUTCOME_BURNING;
    return attempt;
}

static sqlite3_stmt *query(struct ledger *ledger, const struct ledger_query *selection)
{
    struct database *database = ledger->database;
    switch (selection->what) {
    case SELECT_UNITS:
        return SQL_QUERY(database,
                         SELECT_FROM_ATTEMPTS "WHERE a.job = ? AND (a.unit IS NULL OR "
                                              "(" DECIDES_ITS_UNIT ")) ORDER BY a.id",
                         sql_integer(ledger->job));
    case SELECT_ATTEMPTS:
        return SQL_QUERY(database, SELECT_FROM_ATTEMPTS "WHERE a.job = ? ORDER BY a.id",
                         sql_integer(ledger->job));
    case SELECT_HISTORY:
        return SQL_QUERY(database,
                         SELECT_FROM_ATTEMPTS
                         "WHERE a.id IN (SELECT id FROM attempts WHERE barcode = ?2 UNION "
                         "SELECT id FROM attempts WHERE unit IN (SELECT id FROM units WHERE "
                         "user_id = ?1 UNION SELECT unit FROM attempts WHERE barcode = ?2)) "
                         "ORDER BY a.id",
                         sql_id(&selection->id), sql_text(selection->barcode));
    default:
        return SQL_QUERY(database,
                         SELECT_FROM_ATTEMPTS
                         "WHERE a.unit IN (SELECT id FROM units WHERE user_id = ? UNION "
                         "SELECT unit FROM unfinished) AND " DECIDES_ITS_UNIT " ORDER BY +a.id",
                         sql_id(&selection->id));
    }
}

/* A unit has every barcode that was ever scanned with it. */
struct rival ledger_current_rival(struct ledger *ledger, const struct attempt *attempt)
{
    struct rival rival = {0};
    sqlite3_stmt *row = SQL_QUERY(
        ledger->database,
        SELECT_FROM_ATTEMPTS
        "WHERE a.unit IN (SELECT unit FROM attempts WHERE barcode IN "
        "(SELECT ?1 UNION ALL SELECT barcode FROM attempts WHERE unit = ?2)) AND a.unit != ?2 "
        "AND is_virtual = ?3 AND coalesce(outcome, 'pass') = 'pass'",
        sql_text(attempt->barcode), sql_integer(attempt->unit), sql_integer(attempt->is_virtual));
    while (!rival.has_passed && sql_next(ledger->database, row)) {
        const struct attempt other = from_row(ledger->database, row);
        if (other.outcome != OUTCOME_IN_DOUBT)
            rival = (struct rival){other.id, other.outcome == OUTCOME_PASS};
    }
    return rival;
}

enum status ledger_find_rival(struct ledger *ledger, const struct attempt *attempt,
                              struct rival *rival, struct diags *diags)
{
    ledger_begin_reading(ledger);
    *rival = ledger_current_rival(ledger, attempt);
    return ledger_end_reading(ledger, STATUS_OK, diags);
}

enum status ledger_read(struct ledger *ledger, const struct ledger_query *selection,
                        attempt_visitor *visit, void *context, struct diags *diags)
{
    ledger_begin_reading(ledger);
    sqlite3_stmt *row = query(ledger, selection);
    for (bool goes_on = true; goes_on && sql_next(ledger->database, row);) {
        const struct attempt attempt = from_row(ledger->database, row);
        goes_on = visit(context, &attempt);
    }
    return ledger_end_reading(ledger, STATUS_OK, diags);
}
