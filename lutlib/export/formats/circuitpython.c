/* CircuitPython's start sequence: records of a command, a length and the data. */
#include "lutlib/export/text/syntax.h"

/* The top bit of a length asks for a delay. */
#define LONGEST_SHORT_RECORD 0x7F

static const struct syntax literal_syntax = {"", "# ", "# ", "", "b\"\\x", "\\x", "\""};

static bool needs_long_lengths(const struct exporter *exporter)
{
    return exporter->controller->tables[0].size > LONGEST_SHORT_RECORD;
}

static bool has_custom_lut(const struct exporter *exporter)
{
    return exporter->support && exporter->support->has_custom_lut;
}

static void write_record(const struct exporter *exporter, const struct export_image *image,
                         const struct reg *reg, struct buffer *out)
{
    uint8_t record[3 + REGISTER_MAX_BYTES] = {reg->address};
    size_t size = needs_long_lengths(exporter) ? 2 : 1;
    record[size++] = reg->size;
    const bool is_table = export_is_table(exporter, reg);
    for (size_t i = 0; !is_table && i < reg->size; i++)
        record[size++] = reg->data[i];
    struct buffer label = {0};
    describe_register(exporter, image, reg, &label);
    syntax_line(&literal_syntax, record, size, label.data, out);
    buffer_free(&label);
    if (is_table)
        syntax_table(&literal_syntax, exporter, image, reg, out);
}

static void write_sequence(const struct exporter *exporter, const struct export_image *image,
                           const char *name, const struct image *writes, struct buffer *out)
{
    buffer_printf(out, "%s = (\n", name);
    for (size_t i = 0; i < writes->count; i++)
        write_record(exporter, image, &writes->registers[i], out);
    buffer_puts(out, ")\n");
}

static const char *claim(struct exporter *exporter, const struct export_image *image,
                         const char *ending)
{
    return name_in_capitals(&exporter->arena,
                            names_claim(&exporter->symbols, image->symbol, ending));
}

static void write_image(struct exporter *exporter, const struct export_image *image,
                        struct buffer *out)
{
    const struct image *own = &image->band->image;
    const char *name = claim(exporter, image, "_sequence");
    syntax_image_comment(&literal_syntax, exporter, image, "", out);
    syntax_marker(&literal_syntax, exporter, image,
                  arena_printf(&exporter->arena, " sequence=%s lengths=%d", name,
                               needs_long_lengths(exporter) ? 2 : 1),
                  out);
    write_sequence(exporter, image, name, own, out);

    struct load_sequence sequence;
    struct image setup = {0};
    export_load_sequence(exporter, image, &sequence);
    for (size_t i = 0; i < sequence.writes.count; i++)
        if (!image_has(own, &sequence.writes.registers[i]))
            setup.registers[setup.count++] = sequence.writes.registers[i];
    if (setup.count > 0)
        write_sequence(exporter, image, claim(exporter, image, "_setup"), &setup, out);
    write_sequence(exporter, image, claim(exporter, image, "_refresh"), &sequence.refresh, out);
    if (has_custom_lut(exporter) && export_is_table(exporter, &own->registers[0]))
        buffer_printf(out, "%s = %s[3:%d]\n", claim(exporter, image, "_lut"), name,
                      3 + own->registers[0].size);
}

#define SETUP_FIRST                                                                                \
    "Add a NAME_SETUP, where there is one, and then its NAME_SEQUENCE to the end of the "          \
    "display's start sequence. "
#define LONG_LENGTHS                                                                               \
    "Pass two_byte_sequence_length=True: every record then takes two length bytes. "
#define REFRESH "NAME_REFRESH starts an update without reloading the table from OTP."

static const char *usage(const struct exporter *exporter)
{
    if (!controller_has_one_table(exporter->controller))
        return "Add a NAME_SEQUENCE to the end of the display's start sequence, and then its "
               "NAME_SETUP, which makes the chip use these tables. NAME_REFRESH starts an update.";
    if (has_custom_lut(exporter))
        return "Add a NAME_SEQUENCE to the end of the display's start sequence, and then its "
               "NAME_SETUP if it has one. " LONG_LENGTHS REFRESH
               " NAME_LUT is the table alone, for the custom_lut argument of the SSD1680 "
               "library, which uses fixed values for VGH, VSH1 and VSL and does not write the end "
               "option.";
    return needs_long_lengths(exporter) ? SETUP_FIRST LONG_LENGTHS REFRESH
                                        : SETUP_FIRST "Each record has one length byte. " REFRESH;
}

static void write_circuitpython(struct exporter *exporter)
{
    export_warn_of_bands(exporter, "CircuitPython");
    const char *stem = arena_printf(&exporter->arena, "%s_circuitpython", exporter->symbol);
    struct buffer *out = export_add_text(exporter, stem);
    syntax_file_comment(&literal_syntax, exporter, usage(exporter), out);
    for (size_t i = 0; i < exporter->image_count; i++)
        write_image(exporter, &exporter->images[i], out);
}

const struct export_format circuitpython_format = {
    .name = "circuitpython",
    .summary = "records for a CircuitPython start sequence",
    .extension = ".py",
    .ecosystem = ECOSYSTEM_CIRCUITPYTHON,
    .unknown_support =
        "whether CircuitPython has a library, or how many length bytes its start sequence has",
    .write = write_circuitpython,
};
