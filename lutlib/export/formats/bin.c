/* The tables alone, as bytes. */
#include "lutlib/export/exporter.h"

static void write_table(struct exporter *exporter, const struct export_image *image,
                        const struct reg *table)
{
    /* Where there are several, each says which it is, in its name and in its first byte. */
    const bool several = !controller_has_one_table(exporter->controller);
    const char *ending =
        several ? arena_printf(&exporter->arena, "-%02X%s", table->address, bin_format.extension)
                : bin_format.extension;
    struct buffer *out = &export_add_file(exporter, image->stem, ending, image->band)->contents;
    if (several)
        buffer_append(out, &table->address, 1);
    buffer_append(out, table->data, table->size);
}

/* Only a note: leaving the settings out is what this format is for. */
static void note_settings(const struct exporter *exporter)
{
    for (size_t i = 0; i < exporter->image_count; i++) {
        const struct image *image = &exporter->images[i].band->image;
        if (!export_is_table(exporter, &image->registers[image->count - 1])) {
            diag_note(exporter->diags, AT(exporter->waveform->file, 0),
                      "the bin format has only the tables" REMEDY
                      "use --format regs to get the voltages and other settings too");
            return;
        }
    }
}

static void write_bin(struct exporter *exporter)
{
    note_settings(exporter);
    for (const struct export_image *image = exporter->images;
         image < exporter->images + exporter->image_count; image++) {
        for (const struct register_spec *spec =
                 controller_form(exporter->controller, image->mode->kind).tables;
             spec->size; spec++) {
            const struct reg *table = image_find(&image->band->image, spec->address);
            if (table)
                write_table(exporter, image, table);
        }
    }
}

const struct export_format bin_format = {
    .name = "bin",
    .summary = "only the tables, without voltages; on UltraChip, each after its opcode",
    .extension = ".bin",
    .binary = true,
    .write = write_bin,
};
