/* Arrays for Waveshare's drivers, in C and in Python. */
#include "lutlib/export/text/driver.h"
#include "lutlib/otp/entry.h"

#define TARGET "a Waveshare driver"

static const char *name_array(struct exporter *exporter, const struct export_image *image,
                              const struct reg *table)
{
    const char *ending = "_lut";
    if (!controller_has_one_table(exporter->controller))
        ending = arena_printf(&exporter->arena, "_lut_%s",
                              driver_table_name(exporter->controller, table->address));
    return names_claim(&exporter->symbols, image->symbol, ending);
}

static void write_arrays(struct exporter *exporter, const struct driver *driver, const char *stem)
{
    const bool whole_setting = exporter->controller->otp->layout == OTP_LAYOUT_SLOTS;
    const char *holder = arena_printf(&exporter->arena, "Waveshare's %u-byte array",
                                      exporter->controller->otp->entry_stride);
    if (whole_setting && !otp_entry_check_settings(exporter->waveform, holder, exporter->diags))
        return;
    export_warn_of_bands(exporter, TARGET);
    struct buffer *out = export_add_text(exporter, stem);
    syntax_file_comment(
        driver->syntax, exporter,
        whole_setting
            ? arena_printf(&exporter->arena,
                           "Replace the driver's array with one of these. Some partial refreshes "
                           "send only its first %u bytes, without the voltages.",
                           exporter->controller->tables->size)
            : "Replace the driver's arrays with these. Check that each goes to the register named "
              "here, because array names can mislead.",
        out);
    for (size_t i = 0; i < exporter->image_count; i++)
        driver_write_image(driver, exporter, &exporter->images[i],
                           whole_setting ? TAIL_SENT : TAIL_NONE, out);
}

static void write_waveshare_c(struct exporter *exporter)
{
    /* Not const: the drivers' functions take a plain pointer. */
    static const struct driver driver = {TARGET, &c_syntax, name_array, "unsigned char $1[$2] = {",
                                         "};\n"};
    write_arrays(exporter, &driver, arena_printf(&exporter->arena, "%s-waveshare", exporter->stem));
}

static void write_waveshare_python(struct exporter *exporter)
{
    static const struct driver driver = {TARGET, &python_syntax, name_array, "$1 = [", "]\n"};
    write_arrays(exporter, &driver,
                 arena_printf(&exporter->arena, "%s_waveshare", exporter->symbol));
}

const struct export_format waveshare_format = {
    .name = "waveshare",
    .summary = "arrays for Waveshare's C drivers",
    .extension = ".c",
    .red_is_0 = true,
    .write = write_waveshare_c,
};

const struct export_format waveshare_python_format = {
    .name = "waveshare-python",
    .summary = "the same as lists, for Waveshare's Python drivers",
    .extension = ".py",
    .red_is_0 = true,
    .write = write_waveshare_python,
};
