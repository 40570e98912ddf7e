/* A Rust module of constants, fit for no_std. */
#include <inttypes.h>

#include "lutlib/export/text/program.h"

static const struct syntax rust_syntax = {"", "// ", "// ", "", "0x", ", 0x", ","};

static const char types[] = "\n"
                            "pub struct Setting {\n"
                            "    pub load: &'static [(u8, &'static [u8])],\n"
                            "    pub refresh: &'static [(u8, &'static [u8])],\n"
                            "    /// Of the table alone; 0 where it is unknown.\n"
                            "    pub ms: u64,\n"
                            "}\n";

static void open_array(const char *name, size_t size, bool sent, struct buffer *out)
{
    (void)sent;
    buffer_printf(out, "pub const %s: [u8; %zu] = [", name, size);
}

static void write_writes(const struct program_writes *writes, struct buffer *out)
{
    buffer_printf(out, "pub const %s: &[(u8, &[u8])] = &[\n", writes->name);
    for (size_t i = 0; i < writes->image->count; i++)
        buffer_printf(out, "    (0x%02X, &%s),\n", writes->image->registers[i].address,
                      writes->arrays[i] ? writes->arrays[i] : "[]");
    buffer_puts(out, "];\n");
}

static void write_band(const struct program_band *band, struct buffer *out)
{
    write_writes(&band->load, out);
    write_writes(&band->refresh, out);
    buffer_printf(out,
                  "pub const %s: Setting = Setting {\n"
                  "    load: %s,\n"
                  "    refresh: %s,\n"
                  "    ms: %" PRIu64 ",\n"
                  "};\n",
                  band->name, band->load.name, band->refresh.name, band->ms);
}

static const struct language rust_language = {
    .syntax = &rust_syntax,
    .constants_in_capitals = true,
    .open_array = open_array,
    .close_array = "];",
    .write_band = write_band,
    .picker =
        {
            .before_name = "pub fn ",
            .after_name = "(temperature_c: f32) -> Option<&'static Setting> {\n",
            .unused_temperature = "    let _ = temperature_c;\n",
            .before_test = "    if ",
            .and_word = " && ",
            .number_suffix = "",
            .before_chosen = " {\n        return Some(&",
            .after_chosen = ");\n    }\n",
            .before_last = "    Some(&",
            .after_last = ")\n",
            .no_band = "    None\n",
            .end = "}\n",
        },
};

static void write_rust(struct export_job *job)
{
    struct buffer *out = &export_add_file(job, job->symbol, rust_format.extension, NULL)->contents;
    syntax_file_comment(&rust_syntax, job, PROGRAM_USAGE, out);
    buffer_puts(out, types);
    program_write(&rust_language, job, out);
}

const struct export_format rust_format = {
    .name = "rust",
    .summary = "a Rust module for no_std, with all that the C header has",
    .extension = ".rs",
    .write = write_rust,
};
