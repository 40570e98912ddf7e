/* Driver sources as an import format: tokens, then arrays, then candidates, then the one to read.
 */
#include <assert.h>
#include <string.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/import/bytes/blob.h"
#include "lutlib/import/driver/candidates.h"
#include "lutlib/import/driver/macro.h"
#include "lutlib/import/driver/sequence.h"
#include "lutlib/import/images/images.h"

#define DRIVER_MAX_BYTES (8 * MEBIBYTE)

struct reading {
    struct driver driver;
    const struct array *bare_list; /* where the file is one list and nothing else */
    struct candidates candidates;
};

/* Bytes as Python prints them, in their literal or with `bytearray(..)` around it. */
static bool is_printed_bytes(const struct driver *driver)
{
    const struct token *first = driver->tokens.first;
    if (token_is(first, "bytearray") && token_is(first + 1, "("))
        first += 2;
    return first->type == TOKEN_STRING && first->text[0] == 'b';
}

/* `0x80, 0x00,` as it is included into an array, or the same in brackets. */
static const struct array *read_bare_list(struct driver *driver)
{
    struct tokens tokens = driver->tokens;
    tokens.end -= tokens.end > tokens.first && token_is(tokens.end - 1, ";");
    if (is_printed_bytes(driver))
        return parse_list_value(driver, tokens, (struct dimensions){0});
    if (tokens_are_bracket(tokens, "{") || tokens_are_bracket(tokens, "[") ||
        tokens_are_bracket(tokens, "("))
        tokens = tokens_inside(tokens.first);
    const struct token *comma = tokens_find(tokens, " , ");
    if (comma == tokens.end || tokens_find(tokens, " = { ") < tokens.end ||
        (tokens.first->type != TOKEN_NUMBER && comma != tokens.first + 1))
        return NULL;
    return parse_items(driver, tokens, (struct dimensions){0}, 0);
}

static enum status scan(struct importer *importer, struct reading *reading)
{
    struct driver *driver = &reading->driver;
    *driver = (struct driver){.importer = importer, .arena = &importer->arena};
    if (importer->text_size > DRIVER_MAX_BYTES)
        return import_fail(importer, 0,
                           "the driver's file is over the limit of %zu MiB" REMEDY
                           "copy its tables to a file of their own",
                           DRIVER_MAX_BYTES / MEBIBYTE);
    driver->language = language_of(importer->request->path, importer->text);
    driver->tokens = driver_lex(driver, importer->text, &driver->storage);
    const bool is_devicetree = driver->language == LANGUAGE_DEVICETREE;
    if ((driver->language == LANGUAGE_C || is_devicetree) && !driver_preprocess(driver))
        return STATUS_NO;
    tokens_pair_brackets(driver->tokens);
    reading->bare_list = read_bare_list(driver);
    if (reading->bare_list)
        return STATUS_OK;
    if (is_devicetree)
        find_devicetree_arrays(driver);
    else
        find_arrays(driver);
    return find_candidates(driver, &reading->candidates) ? STATUS_OK : STATUS_NO;
}

/* Whether every number would also be a byte of hex without its 0x. */
static bool may_be_bare_hex(const struct driver *driver)
{
    for (const struct token *token = driver->tokens.first; token < driver->tokens.end; token++)
        if (token->type == TOKEN_NUMBER && token->size > 2)
            return false;
    return true;
}

static enum status import_bare_list(struct driver *driver, const struct array *list)
{
    struct importer *importer = driver->importer;
    const struct reg_write bytes = array_write(driver, list, 0, list->size);
    if (bytes.doubt)
        return import_fail(importer, bytes.line, "this list cannot be read reliably: %s",
                           bytes.doubt);
    if (!is_printed_bytes(driver))
        diag_report(importer->diags, may_be_bare_hex(driver) ? SEVERITY_WARNING : SEVERITY_NOTE,
                    IMPORT_AT(importer, list->line), NULL,
                    "read as a compiler would, so numbers without 0x are decimal" REMEDY
                    "if they are hex, write two digits for each byte");
    return blob_read(importer, bytes.data, bytes.size, list->line);
}

static size_t common_prefix(const char *a, const char *b)
{
    size_t size = 0;
    while (a[size] && a[size] == b[size])
        size++;
    return size;
}

/* Adafruit keeps the voltages in a sequence of their own, which is named much like the table's. */
static const struct array *likely_init_sequence(const struct driver *driver,
                                                const struct array *table)
{
    enum dialect dialect;
    if (!table->name || !sequence_with_table(table, &dialect) || dialect != DIALECT_ADAFRUIT)
        return NULL;
    const struct array *best = NULL;
    for (size_t i = 0; i < driver->array_count; i++) {
        const struct array *array = driver->arrays[i];
        if (array->name && sequence_parses(array, DIALECT_ADAFRUIT) &&
            !sequence_with_table(array, &dialect) &&
            (!best ||
             common_prefix(array->name, table->name) > common_prefix(best->name, table->name)))
            best = array;
    }
    return best;
}

/* Figures would rest on reset values without a word, and the rate scales every one of them. */
static void note_absent_settings(struct driver *driver, const struct pick *pick,
                                 const struct write_set *set)
{
    struct importer *importer = driver->importer;
    const struct array *table = pick->parts[0].array;
    const struct array *init = pick->count == 1 ? likely_init_sequence(driver, table) : NULL;
    const struct family *family = family_of_tables(set);
    if (init)
        import_note(importer, init->line,
                    "the voltages may be in '%s'" REMEDY "give --symbol %s,%s to read both",
                    init->name, table->name, init->name);
    else if (!pick->marker && family && family->splits_tables &&
             !write_set_find(set, SPLIT_RATE_REGISTER))
        import_note(importer, set->line,
                    "these tables come without a frame rate, so times are for 50 Hz" REMEDY
                    "check whether the driver's code writes register 30");
}

/* Zephyr's driver composes the rest of register 50, so its `cdi` cannot be carried. */
static void note_unread_interval(struct driver *driver, const struct array *node)
{
    for (size_t i = 0; node && i < node->child_count; i++)
        if (text_ends_fold(node->children[i]->name, ".cdi"))
            import_note(driver->importer, node->children[i]->line,
                        "'cdi' is only a part of register 50, so it is ignored");
}

/* An overlay may open a node again to change its voltages. */
static void warn_of_reopened_node(struct driver *driver, const struct array *node)
{
    for (size_t i = 0; node && i < driver->array_count; i++) {
        const struct array *later = driver->arrays[i];
        if (later->line <= node->line || !text_equal(later->name, node->name))
            continue;
        const struct pick pick = pick_of_group(driver, later);
        if (pick.count > 0 && pick.parts[0].array->is_setting)
            import_warn(driver->importer, later->line,
                        "this second '%s' node is not read" REMEDY
                        "if both are for one display, move its properties into the node at line %d",
                        node->name, node->line);
    }
}

static enum status import_pick(struct driver *driver, const struct pick *pick)
{
    struct importer *importer = driver->importer;
    struct write_set *set = importer_add_set(importer, ORIGIN_ARRAYS, 0);
    const enum status status = pick_compose(driver, pick, set, importer->diags);
    if (status == STATUS_OK)
        note_absent_settings(driver, pick, set);
    if (status == STATUS_OK && driver->language == LANGUAGE_DEVICETREE) {
        note_unread_interval(driver, pick->parts[0].array->parent);
        warn_of_reopened_node(driver, pick->parts[0].array->parent);
    }
    return status;
}

static bool is_exported_from(const struct candidate *candidate, const char *waveform)
{
    const struct marker *marker = candidate->pick.marker;
    return marker && marker->label.waveform && text_equal(marker->label.waveform, waveform);
}

/* The name of a waveform that lutc exported picks all its images. */
static enum status import_symbols(struct reading *reading, const char *symbols)
{
    const struct candidates *candidates = &reading->candidates;
    enum status status = STATUS_OK;
    for (size_t i = 0; status == STATUS_OK && i < candidates->count; i++)
        if (is_exported_from(&candidates->items[i], symbols))
            status = import_pick(&reading->driver, &candidates->items[i].pick);
    if (reading->driver.importer->set_count > 0)
        return status;
    struct pick pick = {0};
    status = pick_symbols(&reading->driver, candidates, symbols, &pick);
    return status == STATUS_OK ? import_pick(&reading->driver, &pick) : status;
}

static enum status import_sole_candidate(struct reading *reading)
{
    struct driver *driver = &reading->driver;
    struct importer *importer = driver->importer;
    const struct candidate *sole = NULL;
    size_t count = 0;
    for (size_t i = 0; i < reading->candidates.count; i++)
        if (!reading->candidates.items[i].double_of && count++ == 0)
            sole = &reading->candidates.items[i];
    assert(sole); /* of two that are the same, one stands */
    const char *exported = sole->pick.marker ? sole->pick.marker->label.waveform : NULL;
    if (count > 1)
        return diag_fail(
            importer->diags, STATUS_USAGE, IMPORT_AT(importer, 0),
            "this file has %zu tables" REMEDY
            "choose with --symbol %s%s ('lutc import --list' shows details)",
            count, candidates_text(driver, &reading->candidates),
            exported ? arena_printf(driver->arena, ", or take all with --symbol %s", exported)
                     : "");
    if (!sole->pick.marker && !sole->problem)
        import_note(importer, sole->line, "read %s, the only waveform found in this file",
                    candidate_symbol(driver, sole));
    return import_pick(driver, &sole->pick);
}

static void import_all(struct reading *reading)
{
    struct importer *importer = reading->driver.importer;
    for (size_t i = 0; i < reading->candidates.count; i++) {
        const struct candidate *candidate = &reading->candidates.items[i];
        if (candidate->problem)
            continue;
        struct write_set *set = importer_add_set(importer, ORIGIN_ARRAYS, 0);
        *set = candidate->set;
        set->symbol = candidate_symbol(&reading->driver, candidate);
    }
}

static const char *keep(struct import_listing *listing, const char *text)
{
    return text ? arena_copy_text(&listing->arena, text) : NULL;
}

/* Of the chips that fit, the one that the file names is the likeliest. */
static const char *likely_controller(struct driver *driver, const struct candidate *candidate,
                                     const struct controller *const named[FAMILY_COUNT])
{
    const char *likely = likely_controllers(driver->arena, &candidate->set);
    for (size_t family = 0; likely && family < FAMILY_COUNT; family++)
        if (named[family] && strstr(likely, named[family]->name))
            return named[family]->name;
    return likely;
}

static struct import_candidate describe(struct driver *driver, const struct candidate *candidate,
                                        struct import_listing *listing)
{
    struct import_candidate listed = {
        .symbol = keep(listing, candidate_symbol(driver, candidate)),
        .line = candidate->line,
        .shape = keep(listing, candidate->shape),
        .problem = keep(listing, candidate->problem),
        .same_as_line = candidate->double_of ? candidate->double_of->line : 0,
    };
    struct buffer lengths = {0};
    for (size_t i = 0; i < candidate->pick.count; i++) {
        const size_t size = candidate->pick.parts[i].array->size;
        listed.bytes += size;
        buffer_printf(&lengths, "%s%zu", i > 0 ? "+" : "", size);
    }
    listed.lengths = candidate->pick.count > 1 ? keep(listing, lengths.data) : NULL;
    buffer_free(&lengths);
    return listed;
}

static void list_candidates(struct reading *reading, struct import_listing *listing)
{
    struct driver *driver = &reading->driver;
    const struct controller *named[FAMILY_COUNT];
    for (size_t family = 0; family < FAMILY_COUNT; family++)
        named[family] = controller_named_in(driver->importer->text, families[family]);
    for (size_t i = 0; i < reading->candidates.count; i++) {
        const struct candidate *candidate = &reading->candidates.items[i];
        struct import_candidate listed = describe(driver, candidate, listing);
        listed.controller = keep(listing, likely_controller(driver, candidate, named));
        *ARENA_PUSH(&listing->arena, listing->candidates, listing->count) = listed;
    }
}

/* Lists the candidates or, without a listing, reads the chosen one. */
static enum status list_driver(struct importer *importer, struct import_listing *listing)
{
    struct reading reading = {0};
    const char *symbols = listing ? NULL : importer->request->symbols;
    enum status status = scan(importer, &reading);
    if (status == STATUS_OK && reading.bare_list)
        status = import_bare_list(&reading.driver, reading.bare_list);
    else if (status == STATUS_OK && !symbols && reading.candidates.count == 0)
        status = import_fail(
            importer, 0,
            "no waveform table is found in this file" REMEDY
            "give --symbol if a table has an unusual name or length, or import a capture of the "
            "running driver if the code computes the table or sends it in pieces");
    else if (status == STATUS_OK && listing)
        list_candidates(&reading, listing);
    else if (status == STATUS_OK && !symbols && importer->request->takes_all)
        import_all(&reading);
    else if (status == STATUS_OK)
        status = symbols ? import_symbols(&reading, symbols) : import_sole_candidate(&reading);
    driver_free(&reading.driver);
    return status;
}

static enum status read_driver(struct importer *importer)
{
    return list_driver(importer, NULL);
}

const struct import_format import_driver = {
    .name = "driver",
    .summary = "arrays and init sequences in C, C++, Python, Rust, Go or devicetree",
    .is_text = true,
    .read = read_driver,
    .list = list_driver,
};
