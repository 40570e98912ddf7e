/* The tables alone, as bytes. */
#include "lutlib/export/job.h"

static void write_table(struct export_job *job, const struct export_image *image,
                        const struct reg *table)
{
    /* Where there are several, each says which it is, in its name and in its first byte. */
    const bool several = !controller_has_one_table(job->controller);
    const char *ending =
        several ? arena_printf(&job->arena, "-%02X%s", table->address, bin_format.extension)
                : bin_format.extension;
    struct buffer *out = &export_add_file(job, image->stem, ending, image->band)->contents;
    if (several)
        buffer_append(out, &table->address, 1);
    buffer_append(out, table->data, table->size);
}

/* Only a note: leaving the settings out is what this format is for. */
static void note_settings(const struct export_job *job)
{
    for (size_t i = 0; i < job->image_count; i++) {
        const struct image *image = &job->images[i].band->image;
        if (!export_is_table(job, &image->registers[image->count - 1])) {
            diag_note(job->diags, AT(job->waveform->file, 0),
                      "the bin format holds the tables alone; --format regs has the voltages and "
                      "other settings too");
            return;
        }
    }
}

static void write_bin(struct export_job *job)
{
    note_settings(job);
    for (const struct export_image *image = job->images; image < job->images + job->image_count;
         image++) {
        for (const struct register_spec *spec = job->controller->tables; spec->size; spec++) {
            const struct reg *table = image_find(&image->band->image, spec->address);
            if (table)
                write_table(job, image, table);
        }
    }
}

const struct export_format bin_format = {
    .name = "bin",
    .summary = "the tables alone, without voltages: 153 bytes, or UltraChip's records",
    .extension = ".bin",
    .binary = true,
    .write = write_bin,
};
