/* From words to commands, and finding the D/C line among what an analyser decoded. */
#include "lutlib/import/capture/wire.h"

#include "lutlib/base/number.h"

#define LANE_COUNT 2

static void flush(struct wire *wire)
{
    if (wire->has_command)
        replay_write(wire->replay, wire->write);
    wire->has_command = false;
}

void wire_doubt(struct wire *wire, const char *doubt)
{
    if (!wire->write.doubt)
        wire->write.doubt = doubt;
}

void wire_put(struct wire *wire, struct wire_word word)
{
    if (word.is_data) {
        if (wire->write.size < CHIP_KEPT_BYTES)
            wire->data[wire->write.size] = word.byte;
        wire->write.size++;
    } else {
        /* If this is no command after all, the one before has lost its end. */
        wire_doubt(wire, word.doubt);
        flush(wire);
        wire->has_command = true;
        wire->write =
            (struct reg_write){.address = word.byte, .data = wire->data, .line = word.line};
    }
    wire_doubt(wire, word.doubt);
}

void wire_reset(struct wire *wire)
{
    flush(wire);
    replay_reset(wire->replay);
}

enum status wire_finish(struct wire *wire)
{
    flush(wire);
    return replay_finish(wire->replay);
}

enum status wire_refuse_without_dc(struct importer *importer, const char *remedy)
{
    return import_fail(
        importer, 0,
        "this capture has no D/C line, so lutc cannot separate commands from data" REMEDY "%s",
        remedy);
}

struct lane_counts {
    size_t nine_bit;
    size_t low;
    size_t high;
    size_t mixed;
};

static struct lane_counts count_lane(const struct decoded_word *words, size_t count, unsigned lane)
{
    struct lane_counts counts = {0};
    for (size_t i = 0; i < count; i++) {
        const unsigned value = words[i].lanes[lane];
        counts.nine_bit += value > UINT8_MAX;
        counts.low += value == 0;
        counts.high += value == UINT8_MAX;
        counts.mixed += value != 0 && value != UINT8_MAX;
    }
    return counts;
}

/* D/C holds one level for a whole word. A picture is mostly 00 and FF too, so the lanes are
 * compared by the other words alone. */
static bool is_dc_lane(const struct lane_counts *lane, const struct lane_counts *other)
{
    const size_t words_per_glitch = 8;
    return lane->low > 0 && lane->high > 0 && lane->mixed * words_per_glitch < other->mixed;
}

static enum status replay_lane(struct importer *importer, const struct decoded_word *words,
                               size_t count, unsigned lane, bool nine_bit)
{
    struct wire wire = {.replay = replay_start(importer)};
    size_t doubts = 0;
    int first_line = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned value = words[i].lanes[lane];
        const unsigned dc = words[i].lanes[1 - lane];
        struct wire_word word = {nine_bit ? value & NINE_BIT_DATA_FLAG : dc & 1, (uint8_t)value,
                                 words[i].line, NULL};
        if (words[i].is_broken)
            word.doubt =
                "the analyser reported an error" REMEDY "capture again at a higher sample rate";
        else if (!nine_bit && dc != 0 && dc != UINT8_MAX)
            word.doubt = "D/C changes inside a byte" REMEDY "capture again at a higher sample rate";
        if (word.doubt && doubts++ == 0)
            first_line = word.line;
        wire_put(&wire, word);
    }
    if (doubts > 0)
        import_warn(importer, first_line,
                    "%zu suspect word%s, first at this line: D/C is not 00 or FF, or the analyser "
                    "reported an error" REMEDY "check the probes and the sample rate",
                    doubts, number_plural(doubts));
    return wire_finish(&wire);
}

enum status wire_replay_words(struct importer *importer, const struct decoded_word *words,
                              size_t count, const char *remedy)
{
    if (count == 0)
        return import_fail(importer, 0,
                           "this capture has no SPI words" REMEDY "check the channels");
    const struct lane_counts lanes[LANE_COUNT] = {count_lane(words, count, 0),
                                                  count_lane(words, count, 1)};
    for (unsigned lane = 0; lane < LANE_COUNT; lane++)
        if (lanes[lane].nine_bit > 0 && lanes[lane].nine_bit < count)
            return replay_lane(importer, words, count, lane, true);
    for (unsigned lane = 0; lane < LANE_COUNT; lane++)
        if (is_dc_lane(&lanes[1 - lane], &lanes[lane]))
            return replay_lane(importer, words, count, lane, false);
    return wire_refuse_without_dc(importer, remedy);
}
