#include "lutlib/import/entries.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/images/images.h"

static bool sends_byte(const struct write_set *set, uint8_t address, size_t byte)
{
    const struct reg_write *write = write_set_find(set, address);
    return write && byte < write->size;
}

/* The image has whole registers, so only the set knows of one that was sent in part. */
static void mark_assumed(const struct controller *controller, const struct write_set *set,
                         struct band *band)
{
    for (enum field field = 0; band->built && field <= FIELD_RATE; field++) {
        const struct field_spec *spec = &controller->fields[field];
        if (spec->mask &&
            (!sends_byte(set, spec->address, spec->byte) ||
             (spec->high.mask && !sends_byte(set, spec->high.address, spec->high.byte))))
            band->assumed |= 1U << field;
    }
}

/* A set without tables may only be there to say why they cannot be read. */
static bool report_refusal(struct importer *importer, const struct write_set *set)
{
    bool is_refused = false;
    for (size_t i = 0; i < set->remark_count; i++)
        is_refused |= set->remarks[i].severity == SEVERITY_ERROR;
    for (size_t i = 0; is_refused && i < set->remark_count; i++)
        diag_report(importer->diags, set->remarks[i].severity, set->remarks[i].place, NULL, "%s",
                    set->remarks[i].text);
    return is_refused;
}

enum status make_waveform(struct importer *importer)
{
    const struct write_set *set = importer->sets;
    const bool is_assembled = !importer->waveform;
    const bool lacks_tables = is_assembled && importer->set_count == 1 && !family_of_tables(set);
    enum status status = STATUS_OK;
    if (lacks_tables && report_refusal(importer, set))
        return STATUS_NO;
    if (lacks_tables && set->count > 0 && importer->request->takes_settings)
        status = make_settings(importer);
    else if (is_assembled)
        status = assemble_waveform(importer);
    struct waveform *waveform = importer->waveform;
    if (!waveform)
        return status;
    waveform->guessed |= importer->has_guessed;
    size_t next = 0; /* each set has become a band, in their order */
    for (size_t m = 0; is_assembled && m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count && next < importer->set_count; b++)
            mark_assumed(waveform->controller, &importer->sets[next++],
                         waveform->modes[m]->bands[b]);
    return status;
}

static bool writes_all_of(const struct write_set *set, const struct write_set *other)
{
    for (size_t i = 0; i < other->count; i++) {
        const struct reg_write *own = write_set_find(set, other->writes[i].address);
        const struct reg_write *wanted = write_set_find(other, other->writes[i].address);
        if (!own || own->doubt || !reg_write_same_data(own, wanted))
            return false;
    }
    return other->count > 0;
}

bool sets_are_alike(const struct importer *importer)
{
    for (size_t i = 1; i < importer->set_count; i++)
        if (!writes_all_of(importer->sets, &importer->sets[i]) ||
            !writes_all_of(&importer->sets[i], importer->sets))
            return false;
    return true;
}

static const char *exported_from(const struct write_set *set)
{
    return set->label ? set->label->waveform : NULL;
}

/* How many sets, from the first, make one waveform. */
static size_t count_together(const struct write_set *sets, size_t count)
{
    size_t together = 1;
    while (together < count && exported_from(sets) && exported_from(&sets[together]) &&
           text_equal(exported_from(sets), exported_from(&sets[together])))
        together++;
    return together;
}

void make_entries(struct importer *importer, struct import_file *file)
{
    struct importer part = *importer;
    for (size_t first = 0; first < importer->set_count; first += part.set_count) {
        struct import_entry *entry = ARENA_PUSH(&file->arena, file->entries, file->count);
        struct write_set *set = &importer->sets[first];
        const char *symbol = exported_from(set) ? exported_from(set) : set->symbol;
        entry->symbol = symbol ? arena_copy_text(&file->arena, symbol)
                               : arena_printf(&file->arena, "@%d", set->line);
        part.sets = set;
        part.set_count = count_together(set, importer->set_count - first);
        part.diags = &entry->findings;
        part.waveform = NULL;
        part.has_guessed = false;
        entry->status = make_waveform(&part);
        entry->waveform = part.waveform;
        if (entry->waveform)
            entry->waveform->name = arena_copy_text(&entry->waveform->arena, entry->symbol);
        note_doubted_code(&part, &file->arena, entry);
    }
    importer->arena = part.arena;
}

static bool is_name_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

/* Whether the line has the last word of one of the symbol's names, as `ww` is of `FAST.ww`. */
static bool names_array(const char *line, const char *symbol)
{
    for (const char *name = symbol; name && *name; name += *name == ',') {
        const char *end = name + strcspn(name, ",@[");
        const char *word = end;
        while (word > name && is_name_character(word[-1]))
            word--;
        if (word < end && memmem(line, strlen(line), word, (size_t)(end - word)))
            return true;
        name += strcspn(name, ",");
    }
    return false;
}

/* Of line 0, whether there is any such warning. */
static bool is_doubted(const struct diags *findings, int line)
{
    for (size_t i = 0; i < findings->count; i++)
        if (!findings->items[i].rule && findings->items[i].severity >= SEVERITY_WARNING &&
            (line == 0 || findings->items[i].place.line == line))
            return true;
    return false;
}

void note_doubted_code(const struct importer *importer, struct arena *arena,
                       struct import_entry *entry)
{
    /* A driver in which no table was found may compute one anywhere. */
    const bool doubts_all = entry->waveform && entry->waveform->lacks_tables &&
                            importer->sets->origin != ORIGIN_LISTING;
    if (!importer->text || (!doubts_all && !is_doubted(&entry->findings, 0)))
        return;
    struct line_reader reader = {.rest = importer->text};
    struct buffer code = {0};
    for (const char *line; (line = line_reader_next(&reader));) {
        if (!doubts_all && !is_doubted(&entry->findings, reader.number) &&
            !names_array(line, entry->symbol))
            continue;
        for (; *line; line++)
            if (!isspace((unsigned char)*line))
                buffer_putc(&code, *line);
    }
    entry->doubted_code = arena_copy_text(arena, buffer_text(&code));
    buffer_free(&code);
    buffer_free(&reader.line);
}
