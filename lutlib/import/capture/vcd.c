/* Value change dumps. Only the order of the changes matters, so a long pause costs nothing. */
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/capture/pins.h"

#define SPACES " \t\n\f\v"

struct vcd_word {
    const char *text;
    size_t size; /* 0 at the end */
};

struct vcd_reader {
    struct importer *importer;
    const char *at;
    int line;
    struct pin_capture capture;
    struct vcd_word codes[PINS_MAX_CHANNELS];
    struct pin_sample now;
};

static bool recognises(const struct importer *importer)
{
    const char *text = text_skip_space(importer->text);
    return (*text == '$' || text_starts_fold(text, "META ") ||
            text_ends_fold(importer->request->path, ".vcd")) &&
           strstr(text, "$var");
}

static struct vcd_word next_word(struct vcd_reader *reader)
{
    while (*reader->at && strchr(SPACES, *reader->at))
        reader->line += *reader->at++ == '\n';
    const struct vcd_word word = {reader->at, strcspn(reader->at, SPACES)};
    reader->at += word.size;
    return word;
}

static bool same_word(struct vcd_word a, struct vcd_word b)
{
    return a.size == b.size && memcmp(a.text, b.text, a.size) == 0;
}

static bool word_is(struct vcd_word word, const char *text)
{
    return same_word(word, (struct vcd_word){text, strlen(text)});
}

/* Collects the words up to $end, unless `words` is NULL. */
static void read_to_end(struct vcd_reader *reader, struct buffer *words)
{
    for (struct vcd_word word; (word = next_word(reader)).size && !word_is(word, "$end");) {
        if (words && words->size)
            buffer_putc(words, ' ');
        if (words)
            buffer_append(words, word.text, word.size);
    }
}

static int find_channel(const struct vcd_reader *reader, struct vcd_word code)
{
    for (unsigned i = 0; i < reader->capture.channel_count; i++)
        if (same_word(reader->codes[i], code))
            return (int)i;
    return NO_CHANNEL;
}

/* $var TYPE WIDTH CODE NAME.. $end; buses and analogue channels are passed over. */
static bool read_variable(struct vcd_reader *reader)
{
    const bool is_real = word_is(next_word(reader), "real");
    const bool is_bit = word_is(next_word(reader), "1") && !is_real;
    const struct vcd_word code = next_word(reader);
    struct buffer name = {0};
    read_to_end(reader, &name);
    bool good = true;
    if (is_bit && find_channel(reader, code) == NO_CHANNEL) {
        good =
            pins_add_channel(reader->importer, &reader->capture, buffer_text(&name), reader->line);
        if (good)
            reader->codes[reader->capture.channel_count - 1] = code;
    }
    buffer_free(&name);
    return good;
}

static bool read_header(struct vcd_reader *reader)
{
    for (struct vcd_word word; (word = next_word(reader)).size;) {
        if (word_is(word, "$var")) {
            if (!read_variable(reader))
                return false;
        } else if (word.text[0] == '$') {
            read_to_end(reader, NULL);
        }
        if (word_is(word, "$enddefinitions"))
            return true;
    }
    import_error(reader->importer, reader->line,
                 "this VCD ends in its header" REMEDY "export the file again");
    return false;
}

/* An undriven or unknown pin keeps its level. */
static void change(struct vcd_reader *reader, struct vcd_word code, char value)
{
    const int channel = find_channel(reader, code);
    if (channel == NO_CHANNEL || (value != '0' && value != '1'))
        return;
    reader->now.levels &= ~(UINT32_C(1) << channel);
    reader->now.levels |= (uint32_t)(value == '1') << channel;
    reader->now.line = reader->line;
}

static enum status read_changes(struct vcd_reader *reader)
{
    for (struct vcd_word word; (word = next_word(reader)).size;) {
        const char first = word.text[0];
        if (first == '#' && reader->now.line > 0)
            pins_add_sample(&reader->capture, reader->now);
        else if (strchr("01xXzZ", first))
            change(reader, (struct vcd_word){word.text + 1, word.size - 1}, first);
        else if (strchr("bBrRsS", first))
            change(reader, next_word(reader), word.text[word.size - 1]);
        else if (word_is(word, "$comment"))
            read_to_end(reader, NULL);
        else if (first != '$' && first != '#')
            return import_fail(reader->importer, reader->line,
                               "'%s' is neither a time nor a change of level" REMEDY
                               "export the VCD again",
                               importer_quote(reader->importer, word.text, word.size));
    }
    pins_add_sample(&reader->capture, reader->now);
    return STATUS_OK;
}

static enum status read_vcd(struct importer *importer)
{
    struct vcd_reader reader = {.importer = importer, .at = importer->text, .line = 1};
    enum status status = read_header(&reader) ? read_changes(&reader) : STATUS_NO;
    if (status == STATUS_OK)
        status = pins_replay(importer, &reader.capture);
    buffer_free(&reader.capture.storage);
    return status;
}

const struct import_format import_vcd = {
    .name = "vcd",
    .summary = "a logic capture as a value change dump, 4-wire or 9-bit",
    .is_text = true,
    .recognises = recognises,
    .read = read_vcd,
};
