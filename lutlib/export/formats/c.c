/* A header for C and C++ firmware, which needs nothing of lutc. */
#include <inttypes.h>
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/export/text/program.h"

/* Guarded on their own, so that one firmware can include several waveforms. */
static const char types[] =
    "#include <stddef.h>\n"
    "#include <stdint.h>\n"
    "\n"
    "#ifndef LUTC_TYPES_1\n"
    "#define LUTC_TYPES_1\n"
    "#ifdef __GNUC__\n"
    "#define LUTC_MAYBE_UNUSED __attribute__((unused))\n"
    "#else\n"
    "#define LUTC_MAYBE_UNUSED\n"
    "#endif\n"
    "\n"
    "struct lutc_write {\n"
    "    uint8_t command;\n"
    "    uint8_t size;\n"
    "    const uint8_t *data;\n"
    "};\n"
    "\n"
    "struct lutc_setting {\n"
    "    const struct lutc_write *load;\n"
    "    size_t load_count;\n"
    "    const struct lutc_write *refresh;\n"
    "    size_t refresh_count;\n"
    "    uint32_t ms; /* of the table alone; 0 where it is unknown */\n"
    "    /* 0 where the band does not set it, or its code is not in the datasheet */\n"
    "    int16_t vgh_mv, vsh1_mv, vsh2_mv, vsl_mv, vcom_mv;\n"
    "};\n"
    "#endif\n";

static void open_array(const char *name, size_t size, bool sent, struct buffer *out)
{
    BUFFER_JOIN(out, sent ? "" : "LUTC_MAYBE_UNUSED ", "static const uint8_t ", name, "[",
                number_format((double)size, 0).text, "] = {");
}

static void write_writes(const struct program_writes *writes, struct buffer *out)
{
    BUFFER_JOIN(out, "static const struct lutc_write ", writes->name, "[] = {\n");
    for (size_t i = 0; i < writes->image->count; i++) {
        const struct reg *write = &writes->image->registers[i];
        buffer_puts(out, "    {0x");
        buffer_hex(out, &write->address, 1, "");
        BUFFER_JOIN(out, ", ", number_format(write->size, 0).text, ", ",
                    writes->arrays[i] ? writes->arrays[i] : "NULL", "},\n");
    }
    buffer_puts(out, "};\n");
}

static long millivolts(const struct program_band *band, enum field field)
{
    const double volts = band->band->timeline.volts[field];
    const bool set = image_find(band->load.image, band->controller->fields[field].address);
    return set && !isnan(volts) ? lround(volts * 1000) : 0;
}

static void write_band(const struct program_band *band, struct buffer *out)
{
    write_writes(&band->load, out);
    write_writes(&band->refresh, out);
    buffer_printf(
        out,
        "LUTC_MAYBE_UNUSED static const struct lutc_setting %s = {\n"
        "    %s, %zu, %s, %zu,\n"
        "    %" PRIu32 "U, %ld, %ld, %ld, %ld, %ld,\n"
        "};\n",
        band->name, band->load.name, band->load.image->count, band->refresh.name,
        band->refresh.image->count, band->ms > UINT32_MAX ? UINT32_MAX : (uint32_t)band->ms,
        millivolts(band, FIELD_VGH), millivolts(band, FIELD_VSH1), millivolts(band, FIELD_VSH2),
        millivolts(band, FIELD_VSL), millivolts(band, FIELD_VCOM));
}

static const struct language c_language = {
    .syntax = &c_syntax,
    .open_array = open_array,
    .close_array = "};",
    .write_band = write_band,
    .picker =
        {
            .before_name = "LUTC_MAYBE_UNUSED static inline const struct lutc_setting *\n",
            .after_name = "(float temperature_c)\n{\n",
            .unused_temperature = "    (void)temperature_c;\n",
            .before_test = "    if (",
            .and_word = " && ",
            .number_suffix = "f",
            .before_chosen = ")\n        return &",
            .after_chosen = ";\n",
            .before_last = "    return &",
            .after_last = ";\n",
            .no_band = "    return NULL;\n",
            .end = "}\n",
        },
};

static void write_c(struct export_job *job)
{
    struct buffer *out = &export_add_file(job, job->stem, c_format.extension, NULL)->contents;
    /* From the first image, so that headers for two modes of one waveform can be combined. */
    const char *guard = name_in_capitals(&job->arena, job->images[0].symbol);
    syntax_file_comment(&c_syntax, job, PROGRAM_USAGE, out);
    buffer_printf(out, "#ifndef LUTC_%s_H\n#define LUTC_%s_H\n\n%s", guard, guard, types);
    program_write(&c_language, job, out);
    buffer_puts(out, "\n#endif\n");
}

const struct export_format c_format = {
    .name = "c",
    .summary = "a C and C++ header: tables, voltages, load sequence and band choice",
    .extension = ".h",
    .other_extensions = {".hpp", ".c", ".cpp"},
    .write = write_c,
};
