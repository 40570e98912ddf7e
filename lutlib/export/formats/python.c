/* A module for Python and MicroPython, without imports. */

#include "lutlib/export/text/program.h"

static const struct language python_language = {
    .syntax = &python_syntax,
    .constants_in_capitals = true,
    .open_array = "$1 = bytes([",
    .close_array = "])",
    .open_writes = "$1 = (\n",
    .write = "    (0x$1, $3),\n",
    .no_array = "b\"\"",
    .close_writes = ")\n",
    .band = "$1 = {\n    \"load\": $2,\n    \"refresh\": $4,\n    \"ms\": $6,\n}\n",
    .unknown_ms = "None",
    .most_ms = UINT64_MAX,
    .open_picker = "\n\ndef $1(temperature_c):\n",
    .unused_temperature = "",
    .choice = "    if $1:\n        return $2\n",
    .and_word = " and ",
    .number_suffix = "",
    .last_band = "    return $1\n",
    .no_band = "    return None\n",
};

static void write_python(struct exporter *exporter)
{
    struct buffer *out = export_add_text(exporter, exporter->symbol);
    syntax_file_comment(&python_syntax, exporter, PROGRAM_USAGE, out);
    program_write(&python_language, exporter, out);
}

const struct export_format python_format = {
    .name = "python",
    .summary = "a Python or MicroPython module, with all that the C header has",
    .extension = ".py",
    .ecosystem = ECOSYSTEM_OWN_CODE,
    .write = write_python,
};
