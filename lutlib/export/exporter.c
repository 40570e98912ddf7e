#include "lutlib/export/exporter.h"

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
    if (exporter->format->red_is_0 && bits->red_is_0 && image->mode->kind == KIND_COLOR &&
        !image_find(&image->band->image, bits->address)) {
        const uint8_t code = image_find(&sequence->writes, bits->address)->data[0] | bits->red_is_0;
        image_put(&sequence->writes, bits->address, &code, 1);
    }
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
    /* Never an error: a driver that sets the size itself runs this export as it is. */
    diag_report(exporter->diags, exporter->strict ? SEVERITY_NOTE : SEVERITY_WARNING,
                AT(exporter->waveform->file, 0), NULL,
                "the panel's resolution is unknown, so the load sequence selects the %s's default "
                "size" REMEDY "name a profile with --panel, or have the driver write register 61",
                exporter->controller->name);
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
    diag_warn(exporter->diags, export_place(exporter, image),
              "%s has no place for %s" REMEDY "have the driver write %s to that register for %s",
              target, meaning.data, buffer_text(&bytes),
              band_format(image->mode, image->band).text);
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
