#include "lutlib/store/find.h"

#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/sql.h"

struct wanted {
    struct sha256 table;
    const struct image *image; /* NULL for bare tables */
};

struct score {
    size_t tables;    /* wanted ones that the revision has */
    size_t registers; /* of those images, that it has with the same bytes */
};

struct search {
    struct database *database;
    struct wanted *wanted;
    size_t wanted_count;
    enum match_level at_best; /* what the wanted bytes can prove */
    struct matches *matches;
    struct score best; /* of the matches so far */
};

/* Counts the given registers that the stored image has too, and marks in `match`, unless it is
 * NULL, those that it has otherwise. A dump holds registers that its source never gave. */
static size_t count_agreeing(const struct image *given, const struct image *stored,
                             struct match *match)
{
    size_t count = 0;
    for (size_t i = 0; given && i < given->count; i++) {
        const struct reg *reg = &given->registers[i];
        const struct reg *kept = image_find(stored, reg->address);
        if (kept && kept->size == reg->size && memcmp(kept->data, reg->data, reg->size) == 0) {
            count++;
        } else if (kept && match) {
            match->differs[reg->address] = true;
            match->level = MATCH_TABLES;
        }
    }
    return count;
}

/* Marks the stored images that are closest to one wanted, and adds them to the score. */
static void mark_closest(const struct wanted *wanted, const struct revision_image *images,
                         size_t count, bool *matched, struct match *match, struct score *score)
{
    bool found = false;
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        if (!text_equal(images[i].table_sha256, wanted->table.text))
            continue;
        const size_t agreeing = count_agreeing(wanted->image, &images[i].image, NULL);
        most = agreeing > most ? agreeing : most;
        found = true;
    }
    for (size_t i = 0; i < count; i++) {
        if (!text_equal(images[i].table_sha256, wanted->table.text) ||
            count_agreeing(wanted->image, &images[i].image, NULL) != most)
            continue;
        matched[i] = true;
        count_agreeing(wanted->image, &images[i].image, match);
    }
    score->tables += found;
    score->registers += most;
}

/* Gives whether a match is as close as those so far, and drops them if it is closer. */
static bool makes_way(struct search *search, struct score score)
{
    const struct score best = search->best;
    if (score.tables != best.tables ? score.tables < best.tables : score.registers < best.registers)
        return false;
    if (score.tables != best.tables || score.registers != best.registers) {
        search->matches->items = NULL;
        search->matches->count = 0;
    }
    search->best = score;
    return true;
}

static void compare_revision(struct search *search, int64_t id)
{
    struct arena scratch = {0};
    struct arena *arena = &search->matches->arena;
    struct revision_image *images;
    const size_t count = revision_images(search->database, &scratch, id, &images);
    bool *matched = arena_new(&scratch, count, sizeof *matched);
    struct match match = {.level = search->at_best};
    struct score score = {0};
    for (size_t i = 0; i < search->wanted_count; i++)
        mark_closest(&search->wanted[i], images, count, matched, &match, &score);
    if (score.tables < search->wanted_count)
        match.level = MATCH_SOME_TABLES;
    if (makes_way(search, score) && revision_read(search->database, arena, id, &match.revision)) {
        for (size_t i = 0; i < count; i++)
            if (matched[i])
                *ARENA_PUSH(arena, match.bands, match.band_count) =
                    (struct matched_band){arena_copy_text(arena, images[i].mode), images[i].range};
        *ARENA_PUSH(arena, search->matches->items, search->matches->count) = match;
    }
    arena_free(&scratch);
}

static void search_tables(struct search *search)
{
    struct buffer hashes = {0};
    for (size_t i = 0; i < search->wanted_count; i++)
        buffer_printf(&hashes, "%c\"%s\"", i ? ',' : '[', search->wanted[i].table.text);
    buffer_puts(&hashes, search->wanted_count ? "]" : "[]");
    sqlite3_stmt *row = SQL_QUERY(search->database,
                                  "SELECT DISTINCT revision FROM images WHERE table_sha256 IN "
                                  "(SELECT value FROM json_each(?)) ORDER BY revision DESC",
                                  sql_text(hashes.data));
    while (sql_next(search->database, row))
        compare_revision(search, sqlite3_column_int64(row, 0));
    buffer_free(&hashes);
}

void find_bytes(struct database *database, const void *bytes, size_t size, struct matches *matches)
{
    struct wanted wanted = {sha256_of(bytes, size), NULL};
    sqlite3_stmt *row = SQL_QUERY(database,
                                  "SELECT id FROM revisions WHERE source = "
                                  "(SELECT id FROM contents WHERE sha256 = ?) ORDER BY id DESC",
                                  sql_text(wanted.table.text));
    while (sql_next(database, row)) {
        struct match match = {.level = MATCH_SOURCE};
        if (revision_read(database, &matches->arena, sqlite3_column_int64(row, 0), &match.revision))
            *ARENA_PUSH(&matches->arena, matches->items, matches->count) = match;
    }
    if (matches->count == 0)
        search_tables(&(struct search){database, &wanted, 1, MATCH_TABLES, matches, {0}});
}

void find_images(struct database *database, const struct waveform *waveform,
                 struct matches *matches)
{
    struct search search = {.database = database, .at_best = MATCH_IMAGES, .matches = matches};
    for (size_t m = 0; m < waveform->mode_count; m++) {
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++) {
            const struct image *image = &waveform->modes[m]->bands[b]->image;
            *ARENA_PUSH(&matches->arena, search.wanted, search.wanted_count) =
                (struct wanted){image_table_sha256(waveform->controller, image), image};
        }
    }
    search_tables(&search);
}
