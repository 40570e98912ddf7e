/* Member arrays for a display class of GxEPD2 or GxEPD2_4G. */

#include "lutlib/export/text/driver.h"
#include "lutlib/otp/entry.h"

#define TARGET "GxEPD2"

static const char *name_array(struct exporter *exporter, const struct export_image *image,
                              const struct reg *table)
{
    static const char *const suffixes[KIND_COUNT] = {"_full", "_partial", "_color", "_4G"};
    const struct controller *controller = exporter->controller;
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
        buffer_printf(&start, "_%s", name_for_range(&exporter->arena, image->band->range));
    name = names_claim(&exporter->symbols, start.data, "");
    buffer_free(&start);
    return name;
}

/* GxEPD2_4G declares the whole waveform setting, and sends the table alone. */
static enum driver_tail tail_of(const struct exporter *exporter, const struct export_image *image)
{
    return exporter->controller->otp->layout == OTP_LAYOUT_SLOTS &&
                   image->mode->kind == KIND_GRAY4 && otp_entry_has_settings(image->band)
               ? TAIL_UNSENT
               : TAIL_NONE;
}

static void write_gxepd2(struct exporter *exporter)
{
    static const struct driver driver = {TARGET, &c_syntax, name_array,
                                         "const unsigned char GxEPD2_$3::$1[] PROGMEM = {", "};\n"};
    export_warn_of_bands(exporter, TARGET);
    struct buffer *out = export_add_text(exporter, exporter->stem);
    const char *usage = arena_printf(
        &exporter->arena,
        "Replace the arrays of your display class with these, and replace GxEPD2_%s with the class "
        "name. Declare any new arrays in the class header, as static const unsigned char members.",
        exporter->symbol);
    syntax_file_comment(&c_syntax, exporter, usage, out);
    for (size_t i = 0; i < exporter->image_count; i++)
        driver_write_image(&driver, exporter, &exporter->images[i],
                           tail_of(exporter, &exporter->images[i]), out);
}

const struct export_format gxepd2_format = {
    .name = "gxepd2",
    .summary = "member arrays for a GxEPD2 display class",
    .extension = ".cpp",
    .red_is_0 = true,
    .write = write_gxepd2,
};
