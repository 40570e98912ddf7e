/* CircuitPython's start sequence: records of a command, a length and the data. */
#include "lutlib/export/text/describe.h"
#include "lutlib/export/text/syntax.h"

/* The top bit of a length asks for a delay. */
#define LONGEST_SHORT_RECORD 0x7F

static const struct syntax literal_syntax = {"", "# ", "# ", "", "b\"\\x", "\\x", "\""};

static bool needs_long_lengths(const struct export_job *job)
{
    return job->controller->tables[0].size > LONGEST_SHORT_RECORD;
}

static void write_record(const struct export_job *job, const struct export_image *image,
                         const struct reg *reg, struct buffer *out)
{
    uint8_t record[3 + REGISTER_MAX_BYTES] = {reg->address};
    size_t size = needs_long_lengths(job) ? 2 : 1;
    record[size++] = reg->size;
    const bool is_table = export_is_table(job, reg);
    for (size_t i = 0; !is_table && i < reg->size; i++)
        record[size++] = reg->data[i];
    struct buffer label = {0};
    describe_register(job, image, reg, &label);
    syntax_line(&literal_syntax, record, size, label.data, out);
    buffer_free(&label);
    if (is_table)
        syntax_table(&literal_syntax, job, image, reg, out);
}

static void write_sequence(const struct export_job *job, const struct export_image *image,
                           const char *name, const struct image *writes, struct buffer *out)
{
    buffer_printf(out, "%s = (\n", name);
    for (size_t i = 0; i < writes->count; i++)
        write_record(job, image, &writes->registers[i], out);
    buffer_puts(out, ")\n");
}

static const char *claim(struct export_job *job, const struct export_image *image,
                         const char *ending)
{
    return name_in_capitals(&job->arena, names_claim(&job->symbols, image->symbol, ending));
}

static void write_image(struct export_job *job, const struct export_image *image,
                        struct buffer *out)
{
    const struct image *own = &image->band->image;
    const char *name = claim(job, image, "_sequence");
    syntax_image_comment(&literal_syntax, job, image, "", out);
    syntax_marker(
        &literal_syntax, job, image,
        arena_printf(&job->arena, " sequence=%s lengths=%d", name, needs_long_lengths(job) ? 2 : 1),
        out);
    write_sequence(job, image, name, own, out);

    struct load_sequence sequence;
    struct image setup = {0};
    export_load_sequence(job, image, &sequence);
    for (size_t i = 0; i < sequence.writes.count; i++)
        if (!export_image_has(own, &sequence.writes.registers[i]))
            setup.registers[setup.count++] = sequence.writes.registers[i];
    if (setup.count > 0)
        write_sequence(job, image, claim(job, image, "_setup"), &setup, out);
    write_sequence(job, image, claim(job, image, "_refresh"), &sequence.refresh, out);
    if (needs_long_lengths(job) && export_is_table(job, &own->registers[0]))
        buffer_printf(out, "%s = %s[3:%d]\n", claim(job, image, "_lut"), name,
                      3 + own->registers[0].size);
}

static void write_circuitpython(struct export_job *job)
{
    export_warn_of_bands(job, "CircuitPython");
    const char *stem = arena_printf(&job->arena, "%s_circuitpython", job->symbol);
    struct buffer *out =
        &export_add_file(job, stem, circuitpython_format.extension, NULL)->contents;
    syntax_file_comment(
        &literal_syntax, job,
        needs_long_lengths(job)
            ? "Add a NAME_SEQUENCE to the end of the display's start sequence, and then its "
              "NAME_SETUP if it has one. Pass "
              "two_byte_sequence_length=True: every record then takes two length bytes. "
              "NAME_REFRESH starts an update without reloading the table from OTP. NAME_LUT is "
              "the table alone, for the custom_lut argument of the SSD1680 library, which fixes "
              "VGH, VSH1 and VSL and does not write the end option."
            : "Add a NAME_SEQUENCE to the end of the display's start sequence, and then its "
              "NAME_SETUP, which makes the chip use these tables. NAME_REFRESH starts an update.",
        out);
    for (size_t i = 0; i < job->image_count; i++)
        write_image(job, &job->images[i], out);
}

const struct export_format circuitpython_format = {
    .name = "circuitpython",
    .summary = "records for a CircuitPython start sequence",
    .extension = ".py",
    .red_is_0 = true,
    .write = write_circuitpython,
};
