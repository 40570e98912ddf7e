#include "lutlib/export/text/program.h"

#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/export/text/describe.h"

#define BOUND_DECIMALS 6

struct writer {
    const struct language *language;
    struct export_job *job;
    const struct export_image *image;
    struct buffer *out;
};

/* Every identifier ends in a word of ours, so that none can be a keyword or a standard name. */
static const char *claim_constant(const struct writer *writer, const char *ending)
{
    const char *name = names_claim(&writer->job->symbols, writer->image->symbol, ending);
    return writer->language->constants_in_capitals ? name_in_capitals(&writer->job->arena, name)
                                                   : name;
}

static const char *claim_array(const struct writer *writer, const char *word, uint8_t address)
{
    static const char digits[] = "0123456789abcdef";
    char ending[sizeof "_send_00"] = {0};
    char *end = stpcpy(ending, word);
    end[0] = digits[address >> 4];
    end[1] = digits[address & 0x0F];
    return claim_constant(writer, ending);
}

static void write_array(const struct writer *writer, const char *name, const struct reg *reg,
                        bool sent)
{
    const struct syntax *syntax = writer->language->syntax;
    struct buffer *out = writer->out;
    const bool is_table = export_is_table(writer->job, reg);
    writer->language->open_array(name, reg->size, sent, out);
    if (!is_table) {
        syntax_bytes(syntax, reg->data, reg->size, out);
        buffer_puts(out, writer->language->close_array);
    }
    BUFFER_JOIN(out, "  ", syntax->comment_start);
    describe_register(writer->job, writer->image, reg, out);
    BUFFER_JOIN(out, sent ? "" : " in the source; the load sequence sends its own",
                syntax->comment_end, "\n");
    if (is_table) {
        syntax_table(syntax, writer->job, writer->image, reg, out);
        buffer_puts(out, writer->language->close_array);
        buffer_putc(out, '\n');
    }
}

static void write_registers(const struct writer *writer, const struct image *sent,
                            const char *names[IMAGE_MAX_REGISTERS])
{
    const struct image *image = &writer->image->band->image;
    const bool one_table = controller_has_one_table(writer->job->controller);
    struct buffer where = {0};
    for (size_t i = 0; i < image->count; i++) {
        const struct reg *reg = &image->registers[i];
        const bool is_table = export_is_table(writer->job, reg);
        names[i] = is_table && one_table
                       ? claim_constant(writer, "_lut")
                       : claim_array(writer, is_table ? "_lut_" : "_reg_", reg->address);
        buffer_putc(&where, ' ');
        buffer_hex(&where, &reg->address, 1, "");
        BUFFER_JOIN(&where, "=", names[i]);
    }
    syntax_image_comment(writer->language->syntax, writer->job, writer->image, "", writer->out);
    syntax_marker(writer->language->syntax, writer->job, writer->image, buffer_text(&where),
                  writer->out);
    buffer_free(&where);
    for (size_t i = 0; i < image->count; i++)
        write_array(writer, names[i], &image->registers[i],
                    export_image_has(sent, &image->registers[i]));
}

/* Refers to the image's own arrays, and writes one for whatever else is sent. */
static void gather_writes(const struct writer *writer, const char *const *own_names,
                          struct program_writes *writes)
{
    const struct image *own = &writer->image->band->image;
    for (size_t i = 0; i < writes->image->count; i++) {
        const struct reg *write = &writes->image->registers[i];
        if (export_image_has(own, write)) {
            writes->arrays[i] = own_names[image_find(own, write->address) - own->registers];
        } else if (write->size > 0) {
            writes->arrays[i] = claim_array(writer, "_send_", write->address);
            write_array(writer, writes->arrays[i], write, true);
        }
    }
}

/* Gives the name of the band's constant. */
static const char *write_image(const struct writer *writer)
{
    const struct band *band = writer->image->band;
    struct load_sequence sequence;
    export_load_sequence(writer->job, writer->image, &sequence);
    const char *names[IMAGE_MAX_REGISTERS];
    write_registers(writer, &sequence.writes, names);
    struct program_band written = {
        .name = claim_constant(writer, "_setting"),
        .controller = writer->job->controller,
        .band = band,
        .load = {.name = claim_constant(writer, "_load"), .image = &sequence.writes},
        .refresh = {.name = claim_constant(writer, "_refresh"), .image = &sequence.refresh},
        .ms = isnan(band->timeline.ms) ? 0 : (uint64_t)ceil(band->timeline.ms - 1e-6),
    };
    gather_writes(writer, names, &written.load);
    gather_writes(writer, names, &written.refresh);
    writer->language->write_band(&written, writer->out);
    return written.name;
}

static void write_comparison(const struct picker_syntax *picker, const char *comparison,
                             double bound_c, struct buffer *out)
{
    const struct number_text number = number_format(bound_c, BOUND_DECIMALS);
    BUFFER_JOIN(out, "temperature_c ", comparison, " ", number.text,
                strpbrk(number.text, ".e") ? "" : ".0", picker->number_suffix);
}

static void write_choice(const struct picker_syntax *picker, struct range range, const char *name,
                         struct buffer *out)
{
    buffer_puts(out, picker->before_test);
    if (!isinf(range.above_c))
        write_comparison(picker, ">", range.above_c, out);
    if (!isinf(range.above_c) && !isinf(range.upto_c))
        buffer_puts(out, picker->and_word);
    if (!isinf(range.upto_c))
        write_comparison(picker, "<=", range.upto_c, out);
    BUFFER_JOIN(out, picker->before_chosen, name, picker->after_chosen);
}

static bool covers_all(const struct band *band)
{
    return isinf(band->range.above_c) && isinf(band->range.upto_c);
}

/* Tries the bands last to first, since the last one that holds wins. */
static void write_picker(const struct writer *writer, const struct mode *mode,
                         const char *const *band_names)
{
    const struct picker_syntax *picker = &writer->language->picker;
    struct export_job *job = writer->job;
    struct buffer *out = writer->out;
    const char *start =
        arena_printf(&job->arena, "%s_%s", job->symbol,
                     name_for_code(&job->arena, mode->name, kinds[mode->kind].name));
    buffer_printf(out, "\n%s%s%s", picker->before_name, names_claim(&job->symbols, start, "_band"),
                  picker->after_name);
    size_t left = mode->band_count;
    if (covers_all(mode->bands[left - 1]))
        buffer_puts(out, picker->unused_temperature);
    for (; left > 0 && !covers_all(mode->bands[left - 1]); left--)
        write_choice(picker, mode->bands[left - 1]->range, band_names[left - 1], out);
    if (left > 0)
        buffer_printf(out, "%s%s%s", picker->before_last, band_names[left - 1], picker->after_last);
    else
        buffer_puts(out, picker->no_band);
    buffer_puts(out, picker->end);
}

void program_write(const struct language *language, struct export_job *job, struct buffer *out)
{
    struct writer writer = {language, job, job->images, out};
    for (size_t m = 0; m < job->waveform->mode_count; m++) {
        const struct mode *mode = job->waveform->modes[m];
        const char **band_names = arena_new(&job->arena, mode->band_count, sizeof *band_names);
        for (size_t b = 0; b < mode->band_count; b++, writer.image++)
            band_names[b] = write_image(&writer);
        write_picker(&writer, mode, band_names);
    }
}
