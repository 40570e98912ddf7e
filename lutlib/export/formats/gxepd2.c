/* Member arrays for a display class of GxEPD2 or GxEPD2_4G. */
#include <string.h>

#include "lutlib/export/text/driver.h"
#include "lutlib/otp/entry.h"

#define TARGET "GxEPD2"

static const char *name_array(struct export_job *job, const struct export_image *image,
                              const struct reg *table)
{
    static const char *const suffixes[KIND_COUNT] = {"_full", "_partial", "_color", "_4G"};
    const struct controller *controller = job->controller;
    const enum kind kind = image->mode->kind;
    const char *name = driver_table_name(controller, table->address);
    struct buffer start = {0};
    if (controller_has_one_table(controller))
        buffer_printf(&start, "lut%s", suffixes[kind]);
    else if (!controller->row_tables[KIND_FULL][ROW_VCOM])
        buffer_printf(&start, "lut_%s%s", name, suffixes[kind]);
    else
        buffer_printf(&start, "lut_%02X_%s%s%s", table->address, name,
                      table->address == controller->row_tables[kind][ROW_VCOM] ? "DC" : "",
                      kind == KIND_FULL ? "" : suffixes[kind]);
    if (image->mode->band_count > 1)
        buffer_printf(&start, "_%s", name_for_range(&job->arena, image->band->range));
    name = names_claim(&job->symbols, start.data, "");
    buffer_free(&start);
    return name;
}

static void open_array(const struct export_job *job, const char *name, size_t size,
                       struct buffer *out)
{
    (void)size;
    buffer_printf(out, "const unsigned char GxEPD2_%s::%s[] PROGMEM = {", job->symbol, name);
}

/* GxEPD2_4G declares the whole waveform setting, and sends the table alone. */
static enum driver_tail tail_of(const struct export_job *job, const struct export_image *image)
{
    return job->controller->otp->layout == OTP_LAYOUT_SLOTS && image->mode->kind == KIND_GRAY4 &&
                   otp_entry_has_settings(image->band)
               ? TAIL_UNSENT
               : TAIL_NONE;
}

static void write_gxepd2(struct export_job *job)
{
    static const struct driver driver = {TARGET, &c_syntax, name_array, open_array, "};\n"};
    export_warn_of_bands(job, TARGET);
    struct buffer *out = &export_add_file(job, job->stem, gxepd2_format.extension, NULL)->contents;
    const char *usage =
        arena_printf(&job->arena,
                     "Put the arrays in the place of those in your display class, and write its "
                     "name for GxEPD2_%s. Declare any that it lacks in its header, as static "
                     "const unsigned char members.",
                     job->symbol);
    syntax_file_comment(&c_syntax, job, usage, out);
    for (size_t i = 0; i < job->image_count; i++)
        driver_write_image(&driver, job, &job->images[i], tail_of(job, &job->images[i]), out);
}

const struct export_format gxepd2_format = {
    .name = "gxepd2",
    .summary = "member arrays for a GxEPD2 display class",
    .extension = ".cpp",
    .red_is_0 = true,
    .write = write_gxepd2,
};
