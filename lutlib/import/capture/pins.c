/* Decodes SPI from pin levels: bits on the rising clock, in frames for which CS is low. */
#include "lutlib/import/capture/pins.h"

#include "lutlib/base/number.h"
#include "lutlib/import/capture/wire.h"

enum {
    BYTE_BITS = 8,
    NINE_BITS = 9,
};

/* The samples [first, end), between two rises of CS or falls of reset. */
struct frame {
    size_t first;
    size_t end;
    size_t bits;
    bool ends_in_reset;
};

struct decoder {
    const struct pin_capture *capture;
    int channels[PIN_COUNT];
    unsigned word_bits;
    struct wire wire;
    size_t broken_frames;
    int broken_line;
};

bool pins_add_channel(struct importer *importer, struct pin_capture *capture, const char *name,
                      int line)
{
    if (capture->channel_count == PINS_MAX_CHANNELS)
        return diag_fail(importer->diags, false, IMPORT_AT(importer, line),
                         "there are more than %d channels" REMEDY "export only the panel's pins",
                         PINS_MAX_CHANNELS);
    capture->names[capture->channel_count++] = arena_copy_text(&importer->arena, name);
    return true;
}

void pins_add_sample(struct pin_capture *capture, struct pin_sample sample)
{
    if (capture->sample_count > 0 &&
        capture->samples[capture->sample_count - 1].levels == sample.levels)
        return;
    buffer_append(&capture->storage, &sample, sizeof sample);
    capture->samples = (const void *)capture->storage.data;
    capture->sample_count++;
}

bool pins_level(uint32_t levels, int channel)
{
    return channel != NO_CHANNEL && (levels >> channel & 1);
}

static bool clocks_a_bit(const struct decoder *decoder, size_t index)
{
    const uint32_t now = decoder->capture->samples[index].levels;
    const uint32_t before = decoder->capture->samples[index - 1].levels;
    /* At a slow sample rate, CS may move in the same sample as the first or last clock. */
    return pins_level(now & ~before, decoder->channels[PIN_CLOCK]) &&
           !pins_level(now & before, decoder->channels[PIN_SELECT]);
}

/* Start with {.end = 1}. False after the last. */
static bool next_frame(const struct decoder *decoder, struct frame *frame)
{
    const struct pin_capture *capture = decoder->capture;
    *frame = (struct frame){.first = frame->end, .end = frame->end};
    while (frame->end < capture->sample_count) {
        const uint32_t now = capture->samples[frame->end].levels;
        const uint32_t before = capture->samples[frame->end - 1].levels;
        frame->bits += clocks_a_bit(decoder, frame->end++);
        frame->ends_in_reset = pins_level(before & ~now, decoder->channels[PIN_RESET]);
        if (frame->ends_in_reset || pins_level(now & ~before, decoder->channels[PIN_SELECT]))
            break;
    }
    return frame->end > frame->first;
}

static bool dc_is_used(const struct decoder *decoder)
{
    const struct pin_capture *capture = decoder->capture;
    for (size_t i = 1; i < capture->sample_count; i++)
        if (pins_level(capture->samples[i].levels ^ capture->samples[0].levels,
                       decoder->channels[PIN_DC]))
            return true;
    return false;
}

/* 0 for bytes without a D/C line. */
static unsigned find_word_bits(const struct decoder *decoder)
{
    size_t of_bytes = 0;
    size_t of_nines = 0;
    for (struct frame frame = {.end = 1}; next_frame(decoder, &frame);) {
        of_bytes += frame.bits % BYTE_BITS == 0 && frame.bits % NINE_BITS != 0;
        of_nines += frame.bits % NINE_BITS == 0 && frame.bits % BYTE_BITS != 0;
    }
    const bool has_dc = dc_is_used(decoder);
    if (has_dc && (of_nines <= of_bytes || decoder->channels[PIN_SELECT] == NO_CHANNEL))
        return BYTE_BITS;
    return of_nines > of_bytes ? NINE_BITS : 0;
}

static void decode_frame(struct decoder *decoder, const struct frame *frame)
{
    const struct pin_sample *samples = decoder->capture->samples;
    const bool nine_bit = decoder->word_bits == NINE_BITS;
    const bool is_whole = frame->bits % decoder->word_bits == 0;
    /* A chip answers a 9-bit command with plain bytes, in that frame or in frames of their own. */
    const bool is_answer = nine_bit && !is_whole && frame->bits % BYTE_BITS <= 1;
    const char *doubt = is_whole ? NULL
                                 : "a clock pulse is missing or extra" REMEDY
                                   "capture again with CS, at a higher sample rate";
    size_t words = is_answer ? frame->bits % BYTE_BITS : frame->bits / decoder->word_bits;
    if (!is_whole && !is_answer && decoder->broken_frames++ == 0)
        decoder->broken_line = samples[frame->first].line;
    unsigned value = 0;
    unsigned bits = 0;
    for (size_t i = frame->first; i < frame->end && words > 0; i++) {
        if (!clocks_a_bit(decoder, i))
            continue;
        value = value << 1 | pins_level(samples[i].levels, decoder->channels[PIN_DATA]);
        if (++bits < decoder->word_bits)
            continue;
        const bool is_data = nine_bit ? value & NINE_BIT_DATA_FLAG
                                      : pins_level(samples[i].levels, decoder->channels[PIN_DC]);
        wire_put(&decoder->wire, (struct wire_word){is_data, (uint8_t)value, samples[i].line,
                                                    is_answer && !is_data ? NULL : doubt});
        value = bits = 0;
        words--;
    }
    wire_doubt(&decoder->wire, doubt);
}

enum status pins_replay(struct importer *importer, const struct pin_capture *capture)
{
    struct decoder decoder = {.capture = capture};
    const enum status status = pins_assign(importer, capture, decoder.channels);
    if (status != STATUS_OK)
        return status;
    decoder.word_bits = find_word_bits(&decoder);
    if (decoder.word_bits == 0)
        return wire_refuse_without_dc(importer, "put a probe on the panel's D/C pin, name that "
                                                "channel DC, and capture again");
    decoder.wire.replay = replay_start(importer);
    for (struct frame frame = {.end = 1}; next_frame(&decoder, &frame);) {
        decode_frame(&decoder, &frame);
        if (frame.ends_in_reset)
            wire_reset(&decoder.wire);
    }
    if (decoder.broken_frames > 0)
        import_warn(importer, decoder.broken_line,
                    "%zu transfer%s ended inside a word, first at this line" REMEDY
                    "check the probes and the sample rate",
                    decoder.broken_frames, number_plural(decoder.broken_frames));
    return wire_finish(&decoder.wire);
}
