/* A Rust module of constants, fit for no_std. */

#include "lutlib/export/text/program.h"

static const struct syntax rust_syntax = {"", "// ", "// ", "", "0x", ", 0x", ","};

static const char types[] = "\n"
                            "pub struct Setting {\n"
                            "    pub load: &'static [(u8, &'static [u8])],\n"
                            "    pub refresh: &'static [(u8, &'static [u8])],\n"
                            "    /// Of the table alone; 0 where it is unknown.\n"
                            "    pub ms: u64,\n"
                            "}\n";

static const struct language rust_language = {
    .syntax = &rust_syntax,
    .constants_in_capitals = true,
    .open_array = "pub const $1: [u8; $2] = [",
    .close_array = "];",
    .open_writes = "pub const $1: &[(u8, &[u8])] = &[\n",
    .write = "    (0x$1, &$3),\n",
    .no_array = "[]",
    .close_writes = "];\n",
    .band = "pub const $1: Setting = Setting {\n    load: $2,\n    refresh: $4,\n    ms: $6,\n};\n",
    .unknown_ms = "0",
    .most_ms = UINT64_MAX,
    .open_picker = "\npub fn $1(temperature_c: f32) -> Option<&'static Setting> {\n",
    .unused_temperature = "    let _ = temperature_c;\n",
    .choice = "    if $1 {\n        return Some(&$2);\n    }\n",
    .and_word = " && ",
    .number_suffix = "",
    .last_band = "    Some(&$1)\n}\n",
    .no_band = "    None\n}\n",
};

static void write_rust(struct exporter *exporter)
{
    struct buffer *out = export_add_text(exporter, exporter->symbol);
    syntax_file_comment(&rust_syntax, exporter, PROGRAM_USAGE, out);
    buffer_puts(out, types);
    program_write(&rust_language, exporter, out);
}

const struct export_format rust_format = {
    .name = "rust",
    .summary = "a Rust module for no_std, with all that the C header has",
    .extension = ".rs",
    .ecosystem = ECOSYSTEM_OWN_CODE,
    .write = write_rust,
};
