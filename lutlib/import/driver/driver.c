/* Driver sources as an import format: lists the candidates, or reads the chosen ones. */
#include <assert.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/bytes/blob.h"
#include "lutlib/import/driver/survey.h"
#include "lutlib/import/driver/tables/hearing.h"
#include "lutlib/import/images/images.h"

/* Whether every number would also be a byte of hex without its 0x. */
static bool may_be_bare_hex(const struct reading *reading)
{
    for (const struct token *token = reading->driver.tokens.first;
         token < reading->driver.tokens.end; token++)
        if (token->type == TOKEN_NUMBER && token->size > 2)
            return false;
    return true;
}

static enum status import_bare_list(struct reading *reading, const struct array *list)
{
    struct importer *importer = reading->driver.importer;
    const struct reg_write bytes = array_write(reading, list, 0, list->size);
    if (bytes.doubt)
        return import_fail(importer, bytes.line, "this list cannot be read reliably: %s",
                           bytes.doubt);
    if (!is_printed_bytes(reading))
        diag_report(importer->diags, may_be_bare_hex(reading) ? SEVERITY_WARNING : SEVERITY_NOTE,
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
static const struct array *likely_init_sequence(const struct reading *reading,
                                                const struct array *table)
{
    enum dialect dialect;
    if (!table->name || !sequence_with_table(table->list, &dialect) || dialect != DIALECT_ADAFRUIT)
        return NULL;
    const struct array *best = NULL;
    for (size_t i = 0; i < reading->array_count; i++) {
        const struct array *array = reading->arrays[i];
        if (array->name && sequence_parses(array->list, DIALECT_ADAFRUIT) &&
            !sequence_with_table(array->list, &dialect) &&
            (!best ||
             common_prefix(array->name, table->name) > common_prefix(best->name, table->name)))
            best = array;
    }
    return best;
}

/* Figures would rest on reset values without a word, and the rate scales every one of them. */
static void note_absent_settings(struct reading *reading, const struct pick *pick,
                                 const struct write_set *set)
{
    struct importer *importer = reading->driver.importer;
    const struct array *table = pick->parts[0].array;
    const struct array *init = pick->count == 1 ? likely_init_sequence(reading, table) : NULL;
    const struct family *family = family_of_tables(set);
    if (init)
        import_note(importer, init->line,
                    "the voltages may be in '%s'" REMEDY "give --symbol %s,%s to read both",
                    init->name, table->name, init->name);
    else if (!pick->marker && family && family->splits_tables &&
             !write_set_find(set, SPLIT_RATE_REGISTER))
        import_note(importer, set->line,
                    "these tables come without a frame rate, so times assume the reset value" REMEDY
                    "check whether the driver's code writes register 30");
}

/* Zephyr's driver composes the rest of register 50, so its `cdi` cannot be carried. */
static void note_unread_interval(struct reading *reading, const struct array *node)
{
    for (size_t i = 0; node && i < node->child_count; i++)
        if (text_ends_fold(node->children[i]->name, ".cdi"))
            import_note(reading->driver.importer, node->children[i]->line,
                        "'cdi' is only a part of register 50, so it is ignored");
}

/* An overlay may open a node again to change its voltages. */
static void warn_of_reopened_node(struct reading *reading, const struct array *node)
{
    for (size_t i = 0; node && i < reading->array_count; i++) {
        const struct array *later = reading->arrays[i];
        if (later->line <= node->line || !text_equal(later->name, node->name))
            continue;
        const struct pick pick = pick_of_group(reading, later);
        if (pick.count > 0 && pick.parts[0].array->is_setting)
            import_warn(reading->driver.importer, later->line,
                        "this second '%s' node is not read" REMEDY
                        "if both are for one display, move its properties into the node at line %d",
                        node->name, node->line);
    }
}

static enum status import_pick(struct reading *reading, const struct pick *pick)
{
    struct importer *importer = reading->driver.importer;
    struct write_set *set = importer_add_set(importer, ORIGIN_ARRAYS, 0);
    const enum status status = pick_compose(reading, pick, set, importer->diags);
    if (status == STATUS_OK)
        note_absent_settings(reading, pick, set);
    if (status == STATUS_OK && reading->driver.language == LANGUAGE_DEVICETREE) {
        note_unread_interval(reading, pick->parts[0].array->parent);
        warn_of_reopened_node(reading, pick->parts[0].array->parent);
    }
    return status;
}

static enum status import_candidate(struct reading *reading, const struct candidate *candidate)
{
    if (!candidate->hearing)
        return import_pick(reading, &candidate->pick);
    struct write_set *set = importer_add_set(reading->driver.importer, ORIGIN_COMMANDS, 0);
    *set = candidate->set;
    set->symbol = candidate->symbol;
    return STATUS_OK;
}

static bool is_exported_from(const struct candidate *candidate, const char *waveform)
{
    const struct marker *marker = candidate->pick.marker;
    return marker && marker->label.waveform && text_equal(marker->label.waveform, waveform);
}

/* The name of a waveform that lutc exported picks all its images. */
static enum status import_symbols(struct survey *survey, const char *symbols)
{
    const struct candidates *candidates = &survey->candidates;
    enum status status = STATUS_OK;
    for (size_t i = 0; status == STATUS_OK && i < candidates->count; i++)
        if (is_exported_from(&candidates->items[i], symbols))
            status = import_candidate(&survey->reading, &candidates->items[i]);
    if (survey->reading.driver.importer->set_count > 0)
        return status;
    struct pick pick = {0};
    const struct candidate *chosen;
    status = pick_symbols(&survey->reading, candidates, symbols, &chosen, &pick);
    if (status == STATUS_OK)
        status = chosen ? import_candidate(&survey->reading, chosen)
                        : import_pick(&survey->reading, &pick);
    struct importer *importer = survey->reading.driver.importer;
    if (status == STATUS_OK && !importer->sets[0].symbol)
        importer->sets[0].symbol = chosen ? chosen->symbol : symbols;
    return status;
}

static enum status import_sole_candidate(struct survey *survey)
{
    struct reading *reading = &survey->reading;
    struct importer *importer = reading->driver.importer;
    const struct candidate *sole = NULL;
    size_t count = 0;
    for (size_t i = 0; i < survey->candidates.count; i++)
        if (!survey->candidates.items[i].double_of && count++ == 0)
            sole = &survey->candidates.items[i];
    assert(sole); /* of two that are the same, one stands */
    const char *exported = sole->pick.marker ? sole->pick.marker->label.waveform : NULL;
    if (count > 1)
        return diag_fail(
            importer->diags, STATUS_USAGE, IMPORT_AT(importer, 0),
            "this file has %zu tables" REMEDY
            "choose with --symbol %s%s ('lutc import --list' shows details)",
            count, candidates_text(reading, &survey->candidates),
            exported ? arena_printf(reading->arena, ", or take all with --symbol %s", exported)
                     : "");
    if (!sole->pick.marker && !sole->problem)
        import_note(importer, sole->line, "read %s, the only waveform found in this file",
                    sole->symbol);
    const enum status status = import_candidate(reading, sole);
    importer->sets[0].symbol = sole->symbol;
    return status;
}

/* One that cannot be read is given too, with its doubts and its error, unless it has no table. */
static enum status import_all(struct survey *survey)
{
    struct importer *importer = survey->reading.driver.importer;
    for (size_t i = 0; i < survey->candidates.count; i++) {
        const struct candidate *candidate = &survey->candidates.items[i];
        if (candidate->problem && !family_of_tables(&candidate->set)) {
            import_warn(importer, candidate->line, "%s is skipped: %s", candidate->symbol,
                        candidate->problem);
            continue;
        }
        struct write_set *set = importer_add_set(importer, ORIGIN_ARRAYS, 0);
        *set = candidate->set;
        set->symbol = candidate->symbol;
    }
    return importer->set_count > 0 ? STATUS_OK : import_sole_candidate(survey);
}

static enum status import_without_tables(struct reading *reading, bool takes_settings)
{
    struct importer *importer = reading->driver.importer;
    struct hearing hearing = {0};
    if (!takes_settings || !hear_settings(reading, &hearing))
        return import_fail(importer, 0,
                           "no waveform table is found in this file" REMEDY
                           "give --symbol if a table has an unusual name or length, or import a "
                           "capture of the running driver if the code computes the table");
    const struct token *name = hearing.path->trace->entry->name;
    struct write_set *set = importer_add_set(importer, ORIGIN_COMMANDS, 0);
    *set = hearing_set(reading, &hearing);
    set->line = name->line;
    set->symbol = name->name ? name->name->text : NULL;
    return STATUS_OK;
}

static const char *keep(struct import_listing *listing, const char *text)
{
    return text ? arena_copy_text(&listing->arena, text) : NULL;
}

static struct import_candidate describe(const struct candidate *candidate,
                                        struct import_listing *listing)
{
    struct import_candidate listed = {
        .symbol = keep(listing, candidate->symbol),
        .line = candidate->line,
        .shape = keep(listing, candidate->shape),
        .problem = keep(listing, candidate->problem),
        .same_as_line = candidate->double_of ? candidate->double_of->line : 0,
    };
    struct buffer lengths = {0};
    const struct family *family = family_of_tables(&candidate->set);
    size_t count = 0;
    for (size_t i = 0; i < (candidate->sender ? candidate->set.count : candidate->pick.count);
         i++) {
        if (candidate->sender && !write_is_table(&candidate->set.writes[i], family))
            continue;
        const size_t size = candidate->sender ? candidate->set.writes[i].size
                                              : candidate->pick.parts[i].array->size;
        listed.bytes += size;
        buffer_printf(&lengths, "%s%zu", count++ > 0 ? "+" : "", size);
    }
    listed.lengths = count > 1 ? keep(listing, lengths.data) : NULL;
    buffer_free(&lengths);
    return listed;
}

static void list_candidates(struct survey *survey, struct import_listing *listing)
{
    struct reading *reading = &survey->reading;
    for (size_t i = 0; i < survey->candidates.count; i++) {
        const struct candidate *candidate = &survey->candidates.items[i];
        struct import_candidate listed = describe(candidate, listing);
        listed.controller =
            keep(listing, controller_verdict(reading->driver.importer, &candidate->set));
        *ARENA_PUSH(&listing->arena, listing->candidates, listing->count) = listed;
    }
}

/* Lists the candidates or, without a listing, reads the chosen one. */
static enum status list_driver(struct importer *importer, struct import_listing *listing)
{
    struct survey survey = {0};
    const char *symbols = listing ? NULL : importer->request->symbols;
    enum status status = survey_driver(importer, &survey);
    if (status == STATUS_OK && survey.bare_list)
        status = import_bare_list(&survey.reading, survey.bare_list);
    else if (status == STATUS_OK && !symbols && survey.candidates.count == 0)
        status = import_without_tables(&survey.reading, !listing && importer->request->takes_all);
    else if (status == STATUS_OK && listing)
        list_candidates(&survey, listing);
    else if (status == STATUS_OK && !symbols && importer->request->takes_all)
        status = import_all(&survey);
    else if (status == STATUS_OK)
        status = symbols ? import_symbols(&survey, symbols) : import_sole_candidate(&survey);
    survey_free(&survey);
    return status;
}

static enum status read_driver(struct importer *importer)
{
    return list_driver(importer, NULL);
}

const struct import_format import_driver = {
    .name = "driver",
    .summary = "the tables and code of a driver in C, C++, Python, Rust, Go or devicetree",
    .is_text = true,
    .read = read_driver,
    .list = list_driver,
};
