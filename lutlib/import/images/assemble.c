/* Settles the controller, each image's kind, and the names of the modes. */
#include "lutlib/import/images/images.h"

#include "lutlib/waveform/guess.h"
#include "lutlib/waveform/rule_list.h"

/* On a chip where the display mode chooses the table's form: the form that the driver runs. */
static struct kind_guess form_by_mode(const struct controller *controller,
                                      const struct write_set *set)
{
    const struct driver_habits *habits = &controller->family->drivers;
    const struct reg_write *control = write_set_find(set, habits->control_address);
    if (set->origin != ORIGIN_COMMANDS || !control || control->size != 1 || control->doubt)
        return (struct kind_guess){KIND_COUNT, NULL};
    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        const struct command_effect effect = habits->effect((uint8_t)address, 0, control->data[0]);
        if (effect.refreshes && !effect.loads_otp)
            return effect.is_mode_2 || !controller->mode_2_kinds
                       ? (struct kind_guess){KIND_FULL, NULL}
                       : (struct kind_guess){KIND_COLOR, "the table runs in display mode 1"};
    }
    return (struct kind_guess){KIND_COUNT, NULL};
}

/* A name such as "full" or "partial" is a guess too, and the bytes may know better. */
static bool bytes_know_better(const struct controller *controller, const struct write_set *set,
                              const struct image *draft, enum kind guessed)
{
    if (guessed == KIND_COLOR)
        return set->kind == KIND_FULL || controller->color_groups;
    /* There, display mode 2 serves every kind but three colours. */
    const bool mode_says_little = controller->mode_2_kinds >> KIND_GRAY4 & 1U;
    return guessed == KIND_GRAY4 && (set->kind == KIND_FULL || mode_says_little) &&
           rows_all_differ(controller, draft);
}

struct kind_guess kind_of_set(const struct importer *importer, const struct controller *controller,
                              const struct write_set *set)
{
    if (importer->request->has_kind)
        return (struct kind_guess){importer->request->kind, NULL};
    const struct kind_guess named = {set->kind, set->kind_reason};
    const bool is_named = set->has_kind && controller_has_kind(controller, set->kind);
    if (is_named && !named.reason)
        return named;
    struct image draft;
    image_draft(controller, set, &draft);
    if (controller->color_groups && form_guess(controller, &draft).kind == KIND_COUNT) {
        const struct kind_guess form = form_by_mode(controller, set);
        if (form.kind != KIND_FULL)
            return form;
    }
    const struct kind_guess guess = kind_guess(controller, &draft);
    if (!is_named)
        return guess;
    if (!bytes_know_better(controller, set, &draft, guess.kind))
        return named;
    return guess.kind == KIND_GRAY4 ? (struct kind_guess){KIND_GRAY4, "the four rows all differ"}
                                    : guess;
}

/* Modes without a label are named for their kind: full, full-2, and so on. */
static struct mode *mode_for(struct importer *importer, const struct write_set *set, enum kind kind,
                             unsigned unlabelled[KIND_COUNT])
{
    struct waveform *waveform = importer->waveform;
    const char *name = set->label ? set->label->mode : NULL;
    if (name && waveform->mode_count > 0) {
        struct mode *last = waveform->modes[waveform->mode_count - 1];
        if (waveform_find_mode(waveform, name) == last && last->kind == kind)
            return last;
    }
    while (!name || waveform_find_mode(waveform, name))
        name = ++unlabelled[kind] == 1
                   ? kinds[kind].name
                   : arena_printf(&importer->arena, "%s-%u", kinds[kind].name, unlabelled[kind]);
    return waveform_add_mode(waveform, arena_copy_text(&waveform->arena, name), kind, set->line);
}

static enum status add_image(struct importer *importer, const struct controller *controller,
                             const struct write_set *set, unsigned unlabelled[KIND_COUNT])
{
    for (size_t i = 0; i < set->remark_count; i++)
        diag_report(importer->diags, set->remarks[i].severity, set->remarks[i].place, NULL, "%s",
                    set->remarks[i].text);
    const struct kind_guess guess = kind_of_set(importer, controller, set);
    const enum kind kind = guess.kind == KIND_COUNT ? KIND_FULL : guess.kind;
    struct image image;
    enum status status =
        image_from_writes(importer, controller, kind, set, &image) ? STATUS_OK : STATUS_NO;
    if (status == STATUS_OK && guess.kind == KIND_COUNT)
        status = diag_fail(importer->diags, STATUS_USAGE, IMPORT_AT(importer, set->line),
                           "the %s lays its table out differently for three colours, and these "
                           "bytes do not show which form they have" REMEDY
                           "give --kind color if the driver refreshes in display mode 1 (22: C7), "
                           "else --kind full, partial or gray4",
                           controller->name);
    const bool built = status == STATUS_OK;
    /* Among others, it stays as a band that is not built, so that --mode can pass it by. */
    if (!built && importer->set_count == 1)
        return status;
    importer->has_guessed |= built && guess.reason;
    if (built && guess.reason)
        import_note(importer, set->line,
                    "guessed kind '%s', since %s" REMEDY "give --kind if that is wrong",
                    kinds[kind].name, guess.reason);
    if (!importer->waveform) {
        const bool is_named = set->label && set->label->waveform;
        importer->waveform = waveform_new(
            importer->file, is_named ? set->label->waveform : importer_name(importer), controller);
    }
    struct mode *mode = mode_for(importer, set, kind, unlabelled);
    const struct range range = set->label ? set->label->range : range_all();
    struct band *band = waveform_add_band(importer->waveform, mode, range, set->line);
    if (built)
        band_set_image(band, controller, kind, &image);
    for (size_t i = 0; built && i < image.count; i++) {
        const struct reg_write *write = write_set_find(set, image.registers[i].address);
        const char *file = write && write->file
                               ? arena_copy_text(&importer->waveform->arena, write->file)
                               : importer->waveform->file;
        band->written_at[i] = AT(file, write ? write->line : 0);
    }
    return status;
}

enum status assemble_waveform(struct importer *importer)
{
    if (importer->set_count == 0)
        importer_add_set(importer, ORIGIN_LISTING, 0);
    if (importer->set_count > IMPORT_MAX_IMAGES)
        return import_fail(importer, 0, "there are more than %d images" REMEDY "split the file",
                           IMPORT_MAX_IMAGES);
    const struct image_label *first = importer->sets[0].label;
    for (size_t i = 1; first && i < importer->set_count; i++)
        if (importer->sets[i].label && importer->sets[i].label->controller != first->controller)
            return import_fail(
                importer, importer->sets[i].line,
                "this image is for a different controller than the first image" REMEDY
                "keep each waveform in a file of its own");
    const struct controller *controller;
    enum status status = identify_controller(importer, &importer->sets[0], &controller);
    if (status != STATUS_OK)
        return status;
    const struct import_request *request = importer->request;
    if (request->has_kind && !controller_has_kind(controller, request->kind)) {
        rule_report(importer->diags, RULE_UNSUPPORTED, IMPORT_AT(importer, 0),
                    "the %s does not support kind '%s'" REMEDY "give another --kind",
                    controller->name, kinds[request->kind].name);
        return STATUS_NO;
    }
    unsigned unlabelled[KIND_COUNT] = {0};
    for (size_t i = 0; i < importer->set_count; i++) {
        const enum status added = add_image(importer, controller, &importer->sets[i], unlabelled);
        status = added > status ? added : status;
    }
    return status;
}
