/* Adding a revision. */
#include "lutlib/base/json_writer.h"
#include "lutlib/base/text.h"
#include "lutlib/decompile/decompile.h"
#include "lutlib/language/source.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/reference.h"
#include "lutlib/store/revision.h"
#include "lutlib/store/sql.h"
#include "lutlib/store/stamp.h"

static int64_t put_source(struct database *database, const struct new_revision *addition)
{
    const struct waveform *waveform = addition->waveform;
    if (waveform->source)
        return contents_put(database, waveform->source->bytes, waveform->source->size);
    struct buffer xml = {0};
    /* The panel gives the gate count, without which some chips have no times. */
    const char *panel = waveform->controller->rate.lines ? addition->panel : NULL;
    decompile(waveform, (struct decompile_options){.panel = panel}, &xml);
    const int64_t id = contents_put(database, xml.data, xml.size);
    buffer_free(&xml);
    return id;
}

static int64_t put_findings(struct database *database, const struct diags *findings)
{
    struct buffer text = {0};
    json_t *list = json_findings(findings);
    json_write(list, true, &text);
    json_decref(list);
    const int64_t id = contents_put(database, text.data, text.size);
    buffer_free(&text);
    return id;
}

static void put_images(struct database *database, int64_t revision, const struct waveform *waveform)
{
    /* While a row awaits its revision, SQLite scans all images for each new row of contents. */
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            contents_put_image(database, &waveform->modes[m]->bands[b]->image);
    int64_t position = 0;
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++) {
            const struct band *band = mode->bands[b];
            const struct sha256 table = image_table_sha256(waveform->controller, &band->image);
            const int64_t registers = contents_put_image(database, &band->image);
            SQL_INSERT(database, "INSERT INTO images VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                       sql_integer(revision), sql_integer(position++), sql_text(mode->name),
                       sql_text(kinds[mode->kind].name), sql_real(band->range.above_c),
                       sql_real(band->range.upto_c), sql_integer(registers), sql_text(table.text));
        }
    }
}

static bool same_images(struct database *database, int64_t a, int64_t b)
{
    return SQL_INTEGER(database,
                       "SELECT count(*) = 0 FROM (SELECT 1 FROM images WHERE revision IN (?, ?) "
                       "GROUP BY position, mode, kind, above_c, upto_c, registers "
                       "HAVING count(*) = 1)",
                       sql_integer(a), sql_integer(b));
}

static void describe(struct database *database, const struct new_revision *addition,
                     const struct revision *before, const struct revision *after,
                     struct buffer *line)
{
    struct waveform *old = revision_waveform(database, before);
    const bool same_bytes = same_images(database, before->id, after->id) &&
                            text_equal(before->controller, after->controller) &&
                            before->otp.has_version == after->otp.has_version &&
                            before->otp.version == after->otp.version &&
                            before->otp.ping_pong == after->otp.ping_pong;
    if (same_bytes)
        buffer_puts(line, "same images");
    else if (old)
        addition->describe(old, addition->waveform, line);
    if (before->profile != after->profile)
        buffer_puts(line, "; the panel profile changed");
    waveform_free(old);
}

/* A revision's hash covers its own row, which never changes. So the row is tried first. */
static void put_sealed(struct database *database, const struct revision *revision)
{
    struct sha256 hash = {0};
    sql_script(database, "SAVEPOINT unsealed");
    for (int pass = 0; pass < 2; pass++) {
        sql_script(database, "ROLLBACK TO unsealed");
        SQL_INSERT(
            database, "INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            sql_integer(revision->id), sql_text(revision->name), sql_integer(revision->number),
            sql_text(revision->controller), sql_integer(revision->source),
            sql_key(revision->profile), sql_integer(revision->findings),
            revision->otp.has_version ? sql_integer(revision->otp.version) : sql_key(0),
            sql_integer(revision->otp.ping_pong), sql_text(revision->author),
            sql_integer(revision->time_ms), sql_text(revision->message), sql_text(revision->change),
            sql_text(LUTC_VERSION), sql_text(hash.text));
        hash = revision_sha256(database, revision->id);
    }
}

bool revision_add(struct database *database, struct arena *arena,
                  const struct new_revision *addition, struct revision *revision)
{
    const struct waveform *waveform = addition->waveform;
    const struct profile *profile = waveform->profile;
    const int64_t newest =
        SQL_INTEGER(database, "SELECT id FROM revisions WHERE name = ? ORDER BY number DESC",
                    sql_text(waveform->name));
    const bool follows = revision_read(database, arena, newest, revision);
    sql_script(database, "SAVEPOINT addition; PRAGMA defer_foreign_keys = ON");
    struct revision added = {
        .id = SQL_INTEGER(database, "SELECT max(id) FROM revisions") + 1,
        .name = waveform->name,
        .number = follows ? revision->number + 1 : 1,
        .controller = waveform->controller->name,
        .otp = waveform->otp,
        .author = addition->author,
        .time_ms = stamp_now_ms(),
        .message = addition->message,
    };
    added.source = put_source(database, addition);
    added.profile = profile ? contents_put(database, profile->bytes, profile->size) : 0;
    added.findings = put_findings(database, addition->findings);
    put_images(database, added.id, waveform);
    if (follows && added.source == revision->source && added.profile == revision->profile &&
        same_images(database, newest, added.id)) {
        sql_script(database, "ROLLBACK TO addition; RELEASE addition");
        return false;
    }
    struct buffer change = {0};
    if (follows)
        describe(database, addition, revision, &added, &change);
    added.change = follows ? buffer_text(&change) : "first revision";
    put_sealed(database, &added);
    sql_script(database, "RELEASE addition");
    buffer_free(&change);
    return revision_read(database, arena, added.id, revision);
}
