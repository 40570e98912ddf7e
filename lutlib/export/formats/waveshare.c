/* Arrays for Waveshare's drivers, in C and in Python. */
#include "lutlib/export/text/driver.h"

#define TARGET "a Waveshare driver"

static const char *name_array(struct exporter *exporter, const struct export_image *image,
                              const char *name)
{
    return names_claim(&exporter->symbols, image->symbol,
                       arena_printf(&exporter->arena, "_%s", name));
}

static const char *usage(struct exporter *exporter)
{
    if (exporter->support->tail == TAIL_SENT && exporter->support->senders[KIND_PARTIAL])
        return arena_printf(&exporter->arena,
                            "Replace the driver's array with one of these. Some partial refreshes "
                            "send only its first %u bytes, without the voltages.",
                            exporter->controller->tables->size);
    if (controller_has_one_table(exporter->controller))
        return "Replace the driver's array with one of these.";
    return "Replace the driver's arrays with these. Check that each goes to the register named "
           "here, because array names can mislead.";
}

static void write_arrays(struct exporter *exporter, const struct driver *driver, const char *stem)
{
    if (!driver_check_chip(exporter))
        return;
    const char *holder = arena_printf(&exporter->arena, "Waveshare's %u-byte array",
                                      exporter->controller->otp->entry_stride);
    if (exporter->support->tail != TAIL_SENT || export_check_setting(exporter, holder))
        driver_write_file(driver, exporter, stem, usage(exporter));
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
    .ecosystem = ECOSYSTEM_WAVESHARE_C,
    .project = "Waveshare",
    .write = write_waveshare_c,
};

const struct export_format waveshare_python_format = {
    .name = "waveshare-python",
    .summary = "the same as lists, for Waveshare's Python drivers",
    .extension = ".py",
    .ecosystem = ECOSYSTEM_WAVESHARE_PYTHON,
    .project = "Waveshare",
    .write = write_waveshare_python,
};
