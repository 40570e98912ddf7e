/* lutc store find */
#include "lutlib/store/find.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/base/file.h"
#include "lutlib/base/grid.h"

static const struct {
    const char *key;
    const char *phrase;
} levels[] = {
    [MATCH_SOME_TABLES] = {"some_tables", "only some of the tables"},
    [MATCH_TABLES] = {"tables", "the same tables"},
    [MATCH_IMAGES] = {"images", "the same bytes"},
    [MATCH_SOURCE] = {"source", "the same source, byte for byte"},
};

static json_t *match_json(const struct match *match)
{
    json_t *bands = json_array();
    json_t *differing = json_array();
    for (size_t i = 0; i < match->band_count; i++)
        json_array_append_new(bands,
                              json_pack("{so so so}", "mode", json_text(match->bands[i].mode),
                                        "above", json_figure(match->bands[i].range.above_c), "upto",
                                        json_figure(match->bands[i].range.upto_c)));
    for (unsigned address = 0; address <= UINT8_MAX; address++)
        if (match->differs[address])
            json_array_append_new(differing, json_sprintf("%02X", address));
    return JSON_ADD(revision_json(&match->revision),
                    {"match", json_string(levels[match->level].key)}, {"bands", bands},
                    {"differing_registers", differing});
}

static void add_rows(struct grid *grid, const struct match *match)
{
    const struct revision *revision = &match->revision;
    struct buffer differing = {0};
    for (unsigned address = 0; address <= UINT8_MAX; address++)
        if (match->differs[address])
            buffer_printf(&differing, "%s0x%02X", differing.size ? ", " : ", but not register ",
                          address);
    grid_cell(grid, *revision->tags ? "%s (%s)" : "%s%s", revision->label, revision->tags);
    grid_cell(grid, "%s%s", levels[match->level].phrase, buffer_text(&differing));
    for (size_t i = 0; i < match->band_count; i++)
        GRID_PAIR(grid, "", "mode '%s', %s", match->bands[i].mode,
                  range_format(match->bands[i].range).text);
    buffer_free(&differing);
}

static void print_matches(const struct args *args, const struct matches *matches)
{
    json_t *list = json_array();
    struct grid grid = {0};
    struct buffer text = {0};
    for (size_t i = 0; i < matches->count; i++) {
        json_array_append_new(list, match_json(&matches->items[i]));
        add_rows(&grid, &matches->items[i]);
    }
    grid_finish(&grid, &text);
    output_report(args, json_pack("{so}", "matches", list), &text, NULL);
}

/* The file as it stands comes first: it needs no --controller, and no profile beside it. */
static void find_file(struct database *database, const char *path, struct matches *matches)
{
    struct buffer bytes = {0};
    struct diags left_to_the_loader = {0};
    /* A pipe can be read only once. */
    if (file_is_regular(path) &&
        file_read(path, INPUT_MAX_BYTES, &bytes, &left_to_the_loader) == STATUS_OK)
        find_bytes(database, bytes.data, bytes.size, matches);
    diags_free(&left_to_the_loader);
    buffer_free(&bytes);
}

static enum status find_waveform(const struct args *args, struct database *database,
                                 struct matches *matches, struct diags *diags)
{
    struct waveform *waveform = NULL;
    struct diags findings = {0};
    const enum status status = load_built(args, args->operands[0], &waveform, &findings);
    if (status == STATUS_OK)
        find_images(database, waveform, matches);
    else
        diags_append(diags, &findings);
    diags_free(&findings);
    waveform_free(waveform);
    return status;
}

static enum status find(const struct args *args, struct database *database, struct arena *arena,
                        struct diags *diags)
{
    (void)arena;
    struct matches matches = {0};
    enum status status = STATUS_OK;
    if (!args_flag(args, "mode") && !args_flag(args, "temp"))
        find_file(database, args->operands[0], &matches);
    if (matches.count == 0)
        status = find_waveform(args, database, &matches, diags);
    if (status == STATUS_OK)
        status = database_status(database, diags);
    if (status == STATUS_OK) {
        print_matches(args, &matches);
        if (matches.count == 0 || matches.items[0].level == MATCH_SOME_TABLES)
            status = diag_fail(diags, STATUS_NO, AT(file_label(args->operands[0]), 0),
                               "no revision has %s tables" REMEDY
                               "use 'lutc diff' to see the differences",
                               matches.count ? "all of these" : "these");
    }
    arena_free(&matches.arena);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_store(args, DATABASE_READ, find, diags);
}

const struct command store_find_command = {
    .name = "find",
    .operands = "FILE",
    .summary = "Find the revision that matches a table or dump",
    .details =
        "FILE is any input: a source, a table, a driver file, or a dump from a returned panel. The "
        "closest revisions are listed, with the bands that match and any register, such as VCOM, "
        "that differs. Exits 1 if no revision has all of the tables.",
    .examples = "lutc store find table.bin\nlutc store find returned.bin --controller ssd1680\n",
    .options = {input_options, select_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
