/* The text of sigrok-cli's SPI decoder: `spi-1: 32`, a word or a transfer to a line. With D/C fed
 * in as MISO, lines come in pairs. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/import/capture/wire.h"

#define DECODE_WITH_DC                                                                             \
    "decode with D/C as MISO: -P spi:clk=SCL:mosi=SDA:miso=DC:cs=CS -A spi=mosi-data:miso-data "   \
    "(or, for 3-wire SPI, wordsize=9)"
#define SNIFF_LINES 5

/* Odd and even lines go to their own lanes. */
struct sigrok_words {
    struct buffer lanes[2]; /* of struct decoded_word, with the value in its first lane */
    struct buffer all;
    size_t lines;
    bool unpaired;
    bool nine_bit;
};

/* What follows `spi-1:`, which sample numbers may precede; NULL on any other line. */
static char *annotation(char *line)
{
    line += strspn(line, "0123456789- ");
    if (!text_starts_fold(line, "spi-"))
        return NULL;
    line += strlen("spi-");
    line += strspn(line, "0123456789");
    return *line == ':' ? line + 1 : NULL;
}

static bool recognises(const struct importer *importer)
{
    struct line_reader reader = {.rest = text_skip_space(importer->text)};
    bool found = false;
    for (char *line; !found && reader.number < SNIFF_LINES && (line = line_reader_next(&reader));)
        found = annotation(line) != NULL;
    buffer_free(&reader.line);
    return found;
}

static bool read_words(struct sigrok_words *words, char *text, int line)
{
    struct buffer *lane = &words->lanes[words->lines % 2];
    const size_t size_before = lane->size;
    for (char *word; (word = strsep(&text, " \t\""));) {
        uint32_t value;
        if (!*word)
            continue;
        if (strlen(word) < 2 || !number_parse_hex(word, &value) || value >= 2 * NINE_BIT_DATA_FLAG)
            return false;
        const struct decoded_word decoded = {{(uint16_t)value, 0}, line, false};
        buffer_append(lane, &decoded, sizeof decoded);
        buffer_append(&words->all, &decoded, sizeof decoded);
        words->nine_bit |= value > UINT8_MAX;
    }
    words->lines += lane->size > size_before;
    words->unpaired |= words->lines % 2 == 0 && words->lanes[0].size != words->lanes[1].size;
    return true;
}

static enum status replay_words(struct importer *importer, struct sigrok_words *words)
{
    struct decoded_word *first = (void *)words->lanes[0].data;
    const struct decoded_word *second = (void *)words->lanes[1].data;
    const size_t pairs = words->unpaired ? 0 : words->lanes[1].size / sizeof *second;
    bool first_is_idle = true;
    for (size_t i = 0; i < pairs; i++) {
        first[i].lanes[1] = second[i].lanes[0];
        first_is_idle &= first[i].lanes[0] == first[0].lanes[0];
    }
    if (pairs > 0 && (!words->nine_bit || first_is_idle))
        return wire_replay_words(importer, first, pairs, DECODE_WITH_DC);
    return wire_replay_words(importer, (void *)words->all.data, words->all.size / sizeof *first,
                             DECODE_WITH_DC);
}

static enum status read_sigrok(struct importer *importer)
{
    struct sigrok_words words = {0};
    struct line_reader reader = {.rest = importer->text};
    enum status status = STATUS_OK;
    for (char *line; status == STATUS_OK && (line = line_reader_next(&reader));) {
        char *text = annotation(line);
        if (text ? !read_words(&words, text, reader.number) : *line && words.lines > 0)
            status = import_fail(importer, reader.number,
                                 "this line is not hex words of 8 or 9 bits" REMEDY DECODE_WITH_DC);
    }
    if (status == STATUS_OK)
        status = replay_words(importer, &words);
    buffer_free(&reader.line);
    buffer_free(&words.lanes[0]);
    buffer_free(&words.lanes[1]);
    buffer_free(&words.all);
    return status;
}

const struct import_format import_sigrok = {
    .name = "sigrok",
    .summary = "sigrok-cli's SPI text, with D/C as MISO or in 9-bit words",
    .is_text = true,
    .recognises = recognises,
    .read = read_sigrok,
};
