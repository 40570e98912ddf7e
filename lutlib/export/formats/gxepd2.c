/* Member arrays for a display class of GxEPD2 or GxEPD2_4G. */

#include "lutlib/export/text/driver.h"

#define TARGET "GxEPD2"

static const char *name_array(struct exporter *exporter, const struct export_image *image,
                              const char *name)
{
    if (image->mode->band_count > 1)
        name = arena_printf(&exporter->arena, "%s_%s", name,
                            name_for_range(&exporter->arena, image->band->range));
    return names_claim(&exporter->symbols, name, "");
}

static void write_gxepd2(struct exporter *exporter)
{
    static const struct driver driver = {TARGET, &c_syntax, name_array,
                                         "const unsigned char GxEPD2_$3::$1[] PROGMEM = {", "};\n"};
    if (!driver_check_chip(exporter))
        return;
    const char *usage = arena_printf(
        &exporter->arena,
        "Replace the arrays of your display class with these, and replace GxEPD2_%s with the class "
        "name. Declare any new arrays in the class header, as static const unsigned char members.",
        exporter->symbol);
    driver_write_file(&driver, exporter, exporter->stem, usage);
}

const struct export_format gxepd2_format = {
    .name = "gxepd2",
    .summary = "member arrays for a GxEPD2 display class",
    .extension = ".cpp",
    .ecosystem = ECOSYSTEM_GXEPD2,
    .project = TARGET,
    .write = write_gxepd2,
};
