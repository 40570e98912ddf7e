/* A module for Python and MicroPython, without imports. */
#include <inttypes.h>

#include "lutlib/export/text/program.h"

static void open_array(const char *name, size_t size, bool sent, struct buffer *out)
{
    (void)size, (void)sent;
    buffer_printf(out, "%s = bytes([", name);
}

static void write_writes(const struct program_writes *writes, struct buffer *out)
{
    buffer_printf(out, "%s = (\n", writes->name);
    for (size_t i = 0; i < writes->image->count; i++)
        buffer_printf(out, "    (0x%02X, %s),\n", writes->image->registers[i].address,
                      writes->arrays[i] ? writes->arrays[i] : "b\"\"");
    buffer_puts(out, ")\n");
}

static void write_band(const struct program_band *band, struct buffer *out)
{
    write_writes(&band->load, out);
    write_writes(&band->refresh, out);
    buffer_printf(out, "%s = {\n    \"load\": %s,\n    \"refresh\": %s,\n", band->name,
                  band->load.name, band->refresh.name);
    if (band->ms)
        buffer_printf(out, "    \"ms\": %" PRIu64 ",\n}\n", band->ms);
    else
        buffer_puts(out, "    \"ms\": None,\n}\n");
}

static const struct language python_language = {
    .syntax = &python_syntax,
    .constants_in_capitals = true,
    .open_array = open_array,
    .close_array = "])",
    .write_band = write_band,
    .picker =
        {
            .before_name = "\ndef ",
            .after_name = "(temperature_c):\n",
            .unused_temperature = "",
            .before_test = "    if ",
            .and_word = " and ",
            .number_suffix = "",
            .before_chosen = ":\n        return ",
            .after_chosen = "\n",
            .before_last = "    return ",
            .after_last = "\n",
            .no_band = "    return None\n",
            .end = "",
        },
};

static void write_python(struct export_job *job)
{
    struct buffer *out =
        &export_add_file(job, job->symbol, python_format.extension, NULL)->contents;
    syntax_file_comment(&python_syntax, job, PROGRAM_USAGE, out);
    program_write(&python_language, job, out);
}

const struct export_format python_format = {
    .name = "python",
    .summary = "a Python or MicroPython module, with all that the C header has",
    .extension = ".py",
    .write = write_python,
};
