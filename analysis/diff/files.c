/* Two drivers are paired by name. Beside a file with one waveform, a driver is narrowed to that
 * waveform's partners. */
#include "analysis/diff/files.h"

#include <math.h>

#include "analysis/diff/partners.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

static bool is_standard_input(const char *reference)
{
    return reference && text_equal(reference, "-");
}

static void read_side(struct file_pair *files, enum side side)
{
    struct input_file *file = &files->files[side];
    struct import_entry *whole = &file->contents.whole;
    struct input_request request = files->request;
    struct buffer copy = {0};
    request.reference = files->references[side];
    if (files->paths[side]) {
        whole->status = file_read(request.reference, INPUT_MAX_BYTES, &copy, &whole->findings);
        request.reference = files->paths[side];
        request.bytes = buffer_text(&copy);
        request.size = copy.size;
    }
    if (whole->status == STATUS_OK)
        input_read_all(&request, file);
    buffer_free(&copy);
    if (!files->labels[side])
        files->labels[side] = file_label(files->references[side]);
}

static void report_findings(const struct file_pair *files, enum side side, struct diags *findings,
                            struct diags *diags)
{
    const char *file =
        file_label(files->paths[side] ? files->paths[side] : files->references[side]);
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].place.file && text_equal(findings->items[i].place.file, file))
            findings->items[i].place.file = files->labels[side];
    diags_append(diags, findings);
}

static struct waveform_pair *add_pair(struct file_pair *files)
{
    struct waveform_pair *pair = ARENA_PUSH(&files->arena, files->pairs, files->count);
    *pair = (struct waveform_pair){.labels = {files->labels[BEFORE], files->labels[AFTER]},
                                   .request = files->request,
                                   .mode = files->mode,
                                   .temperature_c = files->temperature_c};
    return pair;
}

/* Checks the waveform, which then belongs to the pair. */
static void take_entry(struct waveform_pair *pair, enum side side, struct import_entry *entry)
{
    input_check(entry, pair->request.check);
    pair->waveforms[side] = entry->waveform;
    pair->findings[side] = entry->findings;
    entry->waveform = NULL;
    entry->findings = (struct diags){0};
}

static bool doubts_differ(const struct import_entry *a, const struct import_entry *b)
{
    return a && b && (a->doubted_code || b->doubted_code) &&
           !(a->doubted_code && b->doubted_code && text_equal(a->doubted_code, b->doubted_code));
}

/* Lets each side borrow from the other. Broken rules are no reason to stop. */
static void settle(struct waveform_pair *pair, const struct input_request again[SIDE_COUNT],
                   enum status statuses[SIDE_COUNT])
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (again[side].bytes)
            pair_borrow(pair, side, again[side], &statuses[side]);
        if (!(statuses[side] == STATUS_NO && pair->waveforms[side]) &&
            statuses[side] > pair->status)
            pair->status = statuses[side];
    }
}

static void pair_wholes(struct file_pair *files)
{
    struct waveform_pair *pair = add_pair(files);
    struct import_entry *wholes[] = {&files->files[BEFORE].contents.whole,
                                     &files->files[AFTER].contents.whole};
    const struct input_request again[] = {files->files[BEFORE].again, files->files[AFTER].again};
    enum status statuses[SIDE_COUNT];
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        take_entry(pair, side, wholes[side]);
        statuses[side] = wholes[side]->status;
    }
    settle(pair, again, statuses);
    const bool are_drivers = wholes[BEFORE]->symbol && wholes[AFTER]->symbol;
    const bool are_settings = pair->waveforms[BEFORE] && pair->waveforms[BEFORE]->lacks_tables;
    pair->has_unread_change =
        (are_drivers || are_settings) && doubts_differ(wholes[BEFORE], wholes[AFTER]);
}

static bool has_mode(const struct import_entry *entry, const char *mode)
{
    return entry && (entry->is_refused || waveform_find_mode(entry->waveform, mode));
}

static void pair_entries(struct file_pair *files, struct partners partners)
{
    struct import_entry *const *entries = partners.entries;
    struct waveform_pair *pair = add_pair(files);
    pair->is_renamed = partners.is_renamed;
    pair->has_unread_change = doubts_differ(entries[BEFORE], entries[AFTER]);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (!entries[side])
            continue;
        pair->symbols[side] = entries[side]->symbol;
        if (entries[side]->is_refused && entries[side]->status > pair->status)
            pair->status = entries[side]->status;
        take_entry(pair, side, entries[side]);
    }
}

static enum status pair_by_name(struct file_pair *files, struct diags *diags)
{
    struct partners *list = NULL;
    const size_t count = partners_by_name(&files->arena, &files->files[BEFORE].contents,
                                          &files->files[AFTER].contents, &list);
    for (size_t i = 0; i < count; i++)
        if (!files->mode || has_mode(list[i].entries[BEFORE], files->mode) ||
            has_mode(list[i].entries[AFTER], files->mode))
            pair_entries(files, list[i]);
    files->has_several = true;
    if (files->count == 0)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "no waveform has a mode '%s'" REMEDY
                         "give a kind such as full or partial, or choose with --symbol",
                         files->mode);
    return STATUS_OK;
}

/* Both sides are read afresh, since the pair drops the modes that it does not compare. */
static void pair_with_partner(struct file_pair *files, enum side driver,
                              const struct import_entry *partner, const char *mode)
{
    struct waveform_pair *pair = add_pair(files);
    struct input_request again[] = {files->files[BEFORE].again, files->files[AFTER].again};
    enum status statuses[SIDE_COUNT];
    again[driver].symbols = pair->symbols[driver] = partner->symbol;
    pair->mode = mode;
    for (enum side side = 0; side < SIDE_COUNT; side++)
        statuses[side] = input_load(&again[side], &pair->waveforms[side], &pair->findings[side]);
    settle(pair, again, statuses);
    diag_note(&pair->findings[driver], AT(files->labels[driver], 0),
              "compared %s, which matches %s%s" REMEDY "give --symbol if that is wrong",
              partner->symbol, mode ? "mode " : "the other side", mode ? mode : "");
}

static enum status ask_for_partner(const struct file_pair *files, enum side side,
                                   const struct mode *mode, struct diags *diags)
{
    const struct import_file *driver = &files->files[side].contents;
    struct buffer symbols = {0};
    for (size_t i = 0; i < driver->count; i++)
        BUFFER_JOIN(&symbols, i > 0 ? " or " : "", driver->entries[i].symbol);
    diag_error(diags, AT(files->labels[side], 0),
               "this file has %zu waveforms, and none is clearly the partner of mode '%s'" REMEDY
               "choose with --mode, and with --symbol %s",
               driver->count, mode->name, buffer_text(&symbols));
    buffer_free(&symbols);
    return STATUS_USAGE;
}

/* A table that does not say its chip is read for that of the other side. */
static void read_for_chip(struct input_file *file, const struct controller *controller,
                          struct input_file *copy)
{
    struct input_request request = file->again;
    bool asks = false;
    for (size_t i = 0; i < file->contents.count; i++)
        asks |= file->contents.entries[i].status == STATUS_USAGE;
    request.controller = controller->name;
    if (asks && !file->again.controller)
        input_read_all(&request, copy);
}

static enum status pair_with_driver(struct file_pair *files, enum side side, struct diags *diags)
{
    struct waveform *own = files->files[!side].contents.whole.waveform;
    struct input_file copy = {0};
    read_for_chip(&files->files[side], own->controller, &copy);
    const struct import_file *driver =
        &(copy.contents.count ? &copy : &files->files[side])->contents;
    const struct import_entry *namesake = partner_of_waveform(driver, own);
    const bool is_export = namesake && !namesake->is_refused && namesake->waveform->mode_count > 1;
    enum status status = STATUS_OK;
    if (namesake && (is_export || own->mode_count == 1))
        pair_with_partner(files, side, namesake, files->mode);
    else if (waveform_is_authored(own) || own->mode_count > 1)
        status = waveform_select(own, files->mode, NAN, diags);
    const bool is_paired = files->count > 0;
    for (size_t i = 0; !is_paired && status == STATUS_OK && i < own->mode_count; i++) {
        const struct import_entry *partner = partner_of_mode(driver, own, own->modes[i]);
        if (partner)
            pair_with_partner(files, side, partner, own->modes[i]->name);
        else
            status = ask_for_partner(files, side, own->modes[i], diags);
    }
    for (size_t i = 0; i < files->count; i++)
        files->pairs[i].symbols[side] =
            arena_copy_text(&files->arena, files->pairs[i].symbols[side]);
    input_file_free(&copy);
    files->has_several = files->count > 1;
    return status;
}

static enum status make_pairs(struct file_pair *files, struct diags *diags)
{
    const enum side side = files->files[AFTER].contents.has_several ? AFTER : BEFORE;
    struct import_file *other = &files->files[!side].contents;
    if (!files->files[side].contents.has_several) {
        pair_wholes(files);
        return STATUS_OK;
    }
    const bool by_name = !files->references[!side] || other->count > 0;
    for (enum side each = 0; each < SIDE_COUNT; each++) {
        struct import_file *file = &files->files[each].contents;
        if (by_name ? file->has_several : each != side && !other->whole.waveform)
            report_findings(files, each, &file->whole.findings, diags);
    }
    if (by_name)
        return pair_by_name(files, diags);
    return other->whole.waveform ? pair_with_driver(files, side, diags) : other->whole.status;
}

enum status files_load(struct file_pair *files, struct diags *diags)
{
    if (is_standard_input(files->references[BEFORE]) && is_standard_input(files->references[AFTER]))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "standard input can be only one side" REMEDY
                         "name a file for the other side");
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (files->references[side])
            read_side(files, side);
    const enum status status = make_pairs(files, diags);
    for (size_t i = 0; status == STATUS_OK && i < files->count; i++) {
        struct waveform_pair *pair = &files->pairs[i];
        for (enum side side = 0; side < SIDE_COUNT; side++)
            if (files->references[side])
                report_findings(files, side, &pair->findings[side], diags);
        if (pair->status == STATUS_OK)
            pair->status = pair_select(pair, diags);
    }
    return status == STATUS_OK && !files->has_several ? files->pairs->status : status;
}

void files_free(struct file_pair *files)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        for (size_t i = 0; i < files->count; i++) {
            waveform_free(files->pairs[i].waveforms[side]);
            diags_free(&files->pairs[i].findings[side]);
        }
        input_file_free(&files->files[side]);
    }
    arena_free(&files->arena);
}
