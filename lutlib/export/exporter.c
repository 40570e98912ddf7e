#include "lutlib/export/exporter.h"

#include "lutlib/otp/entry.h"

struct export_file *export_add_file(struct exporter *exporter, const char *stem, const char *ending,
                                    const struct band *band)
{
    struct export_output *output = exporter->output;
    struct export_file *file = arena_new(&output->arena, 1, sizeof *file);
    file->name = arena_copy_text(&output->arena, names_claim(&exporter->file_names, stem, ending));
    file->band = band;
    *ARENA_PUSH(&output->arena, output->files, output->count) = file;
    return file;
}

struct buffer *export_add_text(struct exporter *exporter, const char *stem)
{
    return &export_add_file(exporter, stem, exporter->format->extension, NULL)->contents;
}

struct place export_place(const struct exporter *exporter, const struct export_image *image)
{
    return AT(exporter->waveform->file, image->band->line);
}

bool export_is_table(const struct exporter *exporter, const struct reg *reg)
{
    return register_spec_find(exporter->controller->tables, reg->address) != NULL;
}

static void make_load_sequence(const struct exporter *exporter, const struct export_image *image,
                               struct load_sequence *sequence)
{
    const struct profile *profile = exporter->waveform->profile;
    const struct family *family = exporter->controller->family;
    const struct polarity_bits *bits = &exporter->controller->polarity;
    family->load(exporter->controller, image->mode->kind, &image->band->image,
                 profile ? profile->resolution : (struct resolution){0}, sequence);
    const enum color_polarity polarity =
        exporter->support ? exporter->support->polarity : POLARITY_AS_RESET;
    if (polarity == POLARITY_AS_RESET || image->mode->kind != KIND_COLOR ||
        image_find(&image->band->image, bits->address))
        return;
    struct reg reg = *image_find(&sequence->writes, bits->address);
    if (polarity == POLARITY_RED_IS_0)
        reg.data[0] |= bits->red_is_0;
    else
        reg.data[0] &= (uint8_t)~bits->white_is_1;
    image_put(&sequence->writes, reg.address, reg.data, reg.size);
}

struct polarity export_polarity(const struct exporter *exporter, const struct export_image *image)
{
    struct load_sequence sequence;
    make_load_sequence(exporter, image, &sequence);
    return controller_polarity(exporter->controller, &sequence);
}

void export_load_sequence(struct exporter *exporter, const struct export_image *image,
                          struct load_sequence *sequence)
{
    make_load_sequence(exporter, image, sequence);
    if (!sequence->lacks_resolution || exporter->warned_of_resolution)
        return;
    exporter->warned_of_resolution = true;
    const struct place place = AT(exporter->waveform->file, 0);
    if (exporter->controller->rate.lines)
        export_advise(exporter, true, place,
                      "the panel's gate count is unknown, so the load sequence does not set it, "
                      "and the export has no times",
                      "name a profile with --panel, or have the driver write register 01");
    else
        export_advise(exporter, true, place,
                      arena_printf(&exporter->arena,
                                   "the panel's resolution is unknown, so the load sequence "
                                   "selects the %s's default size",
                                   exporter->controller->name),
                      "name a profile with --panel, or have the driver write register 61");
}

bool export_check_setting(const struct exporter *exporter, const char *holder)
{
    return otp_entry_check_settings(exporter->waveform, holder, exporter->diags);
}

size_t export_pack_setting(const struct exporter *exporter, const struct export_image *image,
                           uint8_t *setting)
{
    otp_entry_pack(exporter->controller, image->mode->kind, image->band, setting);
    return exporter->controller->otp->entry_stride;
}

void export_advise(const struct exporter *exporter, bool warns, struct place place,
                   const char *problem, const char *remedy)
{
    diag_report(exporter->diags, warns && !exporter->strict ? SEVERITY_WARNING : SEVERITY_NOTE,
                place, NULL, "%s" REMEDY "%s", problem, remedy);
}

void export_warn_lost(struct exporter *exporter, const struct export_image *image,
                      const struct reg *reg, const char *target)
{
    if (exporter->warned[reg->address])
        return;
    exporter->warned[reg->address] = true;
    struct buffer meaning = {0};
    struct buffer bytes = {0};
    describe_register(exporter, image, reg, &meaning);
    buffer_hex(&bytes, reg->data, reg->size, " ");
    /* Every driver writes its own panel's gate count. */
    const struct field_spec *gates = &exporter->controller->fields[FIELD_GATES];
    const bool is_routine = gates->mask && gates->address == reg->address;
    diag_report(exporter->diags, is_routine ? SEVERITY_NOTE : SEVERITY_WARNING,
                export_place(exporter, image), NULL,
                "%s has no place for %s" REMEDY "%s %s to that register for %s", target,
                meaning.data, is_routine ? "check that the driver writes" : "have the driver write",
                buffer_text(&bytes), band_format(image->mode, image->band).text);
    buffer_free(&meaning);
    buffer_free(&bytes);
}

void export_warn_of_bands(struct exporter *exporter, const char *target)
{
    for (size_t i = 0; i < exporter->waveform->mode_count; i++) {
        const struct mode *mode = exporter->waveform->modes[i];
        if (mode->band_count > 1) {
            diag_warn(
                exporter->diags, AT(exporter->waveform->file, mode->line),
                "%s does not choose a table by temperature, and mode '%s' has %zu bands" REMEDY
                "choose the band in the driver, or export one band with --temp",
                target, mode->name, mode->band_count);
            return;
        }
    }
}
