/* Settles the controller, each image's kind, and the names of the modes. */
#include "lutlib/import/images/images.h"

#include "lutlib/waveform/rule_list.h"

static enum kind settle_kind(struct importer *importer, const struct controller *controller,
                             const struct write_set *set, const struct image *image)
{
    if (importer->request->has_kind)
        return importer->request->kind;
    struct kind_guess guess = kind_guess(controller, image);
    /* A table named "full" may well be for three colours. */
    const bool bytes_know_better =
        set->kind_reason && set->kind == KIND_FULL && guess.kind == KIND_COLOR;
    if (set->has_kind && controller_has_kind(controller, set->kind) && !bytes_know_better)
        guess = (struct kind_guess){set->kind, set->kind_reason};
    importer->has_guessed |= guess.reason != NULL;
    if (guess.reason)
        import_note(importer, set->line,
                    "guessed kind '%s', since %s" REMEDY "give --kind if that is wrong",
                    kinds[guess.kind].name, guess.reason);
    return guess.kind;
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

static bool add_image(struct importer *importer, const struct controller *controller,
                      const struct write_set *set, unsigned unlabelled[KIND_COUNT])
{
    for (size_t i = 0; i < set->remark_count; i++)
        diag_report(importer->diags, set->remarks[i].severity, set->remarks[i].place, NULL, "%s",
                    set->remarks[i].text);
    struct image image;
    const bool built = image_from_writes(importer, controller, set, &image);
    if (!built && importer->set_count == 1)
        return false;
    /* Among others, it stays as a band that is not built, so that --mode can pass it by. */
    const enum kind kind = built ? settle_kind(importer, controller, set, &image) : set->kind;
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
    return built;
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
    for (size_t i = 0; i < importer->set_count; i++)
        if (!add_image(importer, controller, &importer->sets[i], unlabelled))
            status = STATUS_NO;
    return status;
}
