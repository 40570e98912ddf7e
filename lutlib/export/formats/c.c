/* A header for C and C++ firmware, which needs nothing of lutc. */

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

static const struct language c_language = {
    .syntax = &c_syntax,
    .unused_mark = "LUTC_MAYBE_UNUSED ",
    .open_array = "static const uint8_t $1[$2] = {",
    .close_array = "};",
    .open_writes = "static const struct lutc_write $1[] = {\n",
    .write = "    {0x$1, $2, $3},\n",
    .no_array = "NULL",
    .close_writes = "};\n",
    .band = "LUTC_MAYBE_UNUSED static const struct lutc_setting $1 = {\n"
            "    $2, $3, $4, $5,\n    $6U, $7,\n};\n",
    .unknown_ms = "0",
    .most_ms = UINT32_MAX,
    .open_picker = "\nLUTC_MAYBE_UNUSED static inline const struct lutc_setting *\n"
                   "$1(float temperature_c)\n{\n",
    .unused_temperature = "    (void)temperature_c;\n",
    .choice = "    if ($1)\n        return &$2;\n",
    .and_word = " && ",
    .number_suffix = "f",
    .last_band = "    return &$1;\n}\n",
    .no_band = "    return NULL;\n}\n",
};

static void write_c(struct exporter *exporter)
{
    struct buffer *out = export_add_text(exporter, exporter->stem);
    /* From the first image, so that headers for two modes of one waveform can be combined. */
    const char *guard = name_in_capitals(&exporter->arena, exporter->images[0].symbol);
    syntax_file_comment(&c_syntax, exporter, PROGRAM_USAGE, out);
    buffer_printf(out, "#ifndef LUTC_%s_H\n#define LUTC_%s_H\n\n%s", guard, guard, types);
    program_write(&c_language, exporter, out);
    buffer_puts(out, "\n#endif\n");
}

const struct export_format c_format = {
    .name = "c",
    .summary = "a C and C++ header: tables, voltages, load sequence and band choice",
    .extension = ".h",
    .other_extensions = {".hpp", ".c", ".cpp"},
    .ecosystem = ECOSYSTEM_OWN_CODE,
    .write = write_c,
};
