#include "lutlib/export/text/program.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/export/exporter.h"

#define BOUND_DECIMALS 6

struct writer {
    const struct language *language;
    struct exporter *exporter;
    const struct export_image *image;
    struct buffer *out;
};

/* Every identifier ends in a word of ours, so that none can be a keyword or a standard name. */
static const char *claim_constant(const struct writer *writer, const char *ending)
{
    const char *name = names_claim(&writer->exporter->symbols, writer->image->symbol, ending);
    return writer->language->constants_in_capitals
               ? name_in_capitals(&writer->exporter->arena, name)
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
    const bool is_table = export_is_table(writer->exporter, reg);
    if (!sent && writer->language->unused_mark)
        buffer_puts(out, writer->language->unused_mark);
    SYNTAX_FILL(out, writer->language->open_array, name, number_format(reg->size, 0).text);
    if (!is_table) {
        syntax_bytes(syntax, reg->data, reg->size, out);
        buffer_puts(out, writer->language->close_array);
    }
    BUFFER_JOIN(out, "  ", syntax->comment_start);
    describe_register(writer->exporter, writer->image, reg, out);
    BUFFER_JOIN(out, sent ? "" : " in the source; the load sequence sends its own",
                syntax->comment_end, "\n");
    if (is_table) {
        syntax_table(syntax, writer->exporter, writer->image, reg, out);
        BUFFER_JOIN(out, writer->language->close_array, "\n");
    }
}

static void write_registers(const struct writer *writer, const struct image *sent,
                            const char *names[IMAGE_MAX_REGISTERS])
{
    const struct image *image = &writer->image->band->image;
    const bool one_table = controller_has_one_table(writer->exporter->controller);
    struct buffer where = {0};
    for (size_t i = 0; i < image->count; i++) {
        const struct reg *reg = &image->registers[i];
        const bool is_table = export_is_table(writer->exporter, reg);
        names[i] = is_table && one_table
                       ? claim_constant(writer, "_lut")
                       : claim_array(writer, is_table ? "_lut_" : "_reg_", reg->address);
        buffer_putc(&where, ' ');
        buffer_hex(&where, &reg->address, 1, "");
        BUFFER_JOIN(&where, "=", names[i]);
    }
    syntax_image_comment(writer->language->syntax, writer->exporter, writer->image, "",
                         writer->out);
    syntax_marker(writer->language->syntax, writer->exporter, writer->image, buffer_text(&where),
                  writer->out);
    buffer_free(&where);
    for (size_t i = 0; i < image->count; i++)
        write_array(writer, names[i], &image->registers[i], image_has(sent, &image->registers[i]));
}

/* Refers to the image's own arrays, and writes one for whatever else is sent. The list itself goes
 * to `lists`, since it must follow all arrays. */
static void write_list(const struct writer *writer, const char *const *own_names, const char *name,
                       const struct image *writes, struct buffer *lists)
{
    const struct image *own = &writer->image->band->image;
    SYNTAX_FILL(lists, writer->language->open_writes, name);
    for (const struct reg *write = writes->registers; write < writes->registers + writes->count;
         write++) {
        const char *array = writer->language->no_array;
        if (image_has(own, write)) {
            array = own_names[image_find(own, write->address) - own->registers];
        } else if (write->size > 0) {
            array = claim_array(writer, "_send_", write->address);
            write_array(writer, array, write, true);
        }
        SYNTAX_FILL(lists, writer->language->write,
                    arena_printf(&writer->exporter->arena, "%02X", write->address),
                    number_format(write->size, 0).text, array);
    }
    buffer_puts(lists, writer->language->close_writes);
}

static long millivolts(const struct writer *writer, const struct image *sent, enum field field)
{
    const double volts = writer->image->band->timeline.volts[field];
    const bool set = image_find(sent, writer->exporter->controller->fields[field].address);
    return set && !isnan(volts) ? lround(volts * 1000) : 0;
}

/* Rounded up. */
static const char *duration_ms(const struct writer *writer)
{
    const double exact_ms = writer->image->band->timeline.ms;
    const uint64_t ms = isnan(exact_ms) ? 0 : (uint64_t)ceil(exact_ms - 1e-6);
    const uint64_t most = writer->language->most_ms;
    return ms ? arena_printf(&writer->exporter->arena, "%" PRIu64, ms < most ? ms : most)
              : writer->language->unknown_ms;
}

/* Gives the name of the band's constant. */
static const char *write_image(const struct writer *writer)
{
    struct load_sequence sequence;
    export_load_sequence(writer->exporter, writer->image, &sequence);
    const char *names[IMAGE_MAX_REGISTERS];
    write_registers(writer, &sequence.writes, names);
    const char *name = claim_constant(writer, "_setting");
    const char *load = claim_constant(writer, "_load");
    const char *refresh = claim_constant(writer, "_refresh");
    struct buffer text = {0};
    write_list(writer, names, load, &sequence.writes, &text);
    write_list(writer, names, refresh, &sequence.refresh, &text);
    buffer_puts(writer->out, text.data);
    buffer_truncate(&text, 0);
    for (enum field field = 0; field <= FIELD_VCOM; field++)
        buffer_list_item(
            &text, number_format((double)millivolts(writer, &sequence.writes, field), 0).text);
    SYNTAX_FILL(writer->out, writer->language->band, name, load,
                number_format((double)sequence.writes.count, 0).text, refresh,
                number_format((double)sequence.refresh.count, 0).text, duration_ms(writer),
                text.data);
    buffer_free(&text);
    return name;
}

/* Appends nothing for an open end. */
static void add_comparison(const struct language *language, const char *comparison, double bound_c,
                           struct buffer *test)
{
    const struct number_text number = number_format(bound_c, BOUND_DECIMALS);
    if (!isinf(bound_c))
        BUFFER_JOIN(test, test->size ? language->and_word : "", "temperature_c ", comparison, " ",
                    number.text, strpbrk(number.text, ".e") ? "" : ".0", language->number_suffix);
}

static void write_choice(const struct writer *writer, struct range range, const char *name)
{
    struct buffer test = {0};
    add_comparison(writer->language, ">", range.above_c, &test);
    add_comparison(writer->language, "<=", range.upto_c, &test);
    SYNTAX_FILL(writer->out, writer->language->choice, test.data, name);
    buffer_free(&test);
}

static bool covers_all(const struct band *band)
{
    return isinf(band->range.above_c) && isinf(band->range.upto_c);
}

/* Tries the bands last to first, since the last one that holds wins. */
static void write_picker(const struct writer *writer, const struct mode *mode,
                         const char *const *band_names)
{
    const struct language *language = writer->language;
    struct exporter *exporter = writer->exporter;
    struct buffer *out = writer->out;
    const char *start =
        arena_printf(&exporter->arena, "%s_%s", exporter->symbol,
                     name_for_code(&exporter->arena, mode->name, kinds[mode->kind].name));
    SYNTAX_FILL(out, language->open_picker, names_claim(&exporter->symbols, start, "_band"));
    size_t left = mode->band_count;
    if (covers_all(mode->bands[left - 1]))
        buffer_puts(out, language->unused_temperature);
    for (; left > 0 && !covers_all(mode->bands[left - 1]); left--)
        write_choice(writer, mode->bands[left - 1]->range, band_names[left - 1]);
    SYNTAX_FILL(out, left > 0 ? language->last_band : language->no_band,
                left > 0 ? band_names[left - 1] : "");
}

void program_write(const struct language *language, struct exporter *exporter, struct buffer *out)
{
    struct writer writer = {language, exporter, exporter->images, out};
    for (size_t m = 0; m < exporter->waveform->mode_count; m++) {
        const struct mode *mode = exporter->waveform->modes[m];
        const char **band_names = arena_new(&exporter->arena, mode->band_count, sizeof *band_names);
        for (size_t b = 0; b < mode->band_count; b++, writer.image++)
            band_names[b] = write_image(&writer);
        write_picker(&writer, mode, band_names);
    }
}
