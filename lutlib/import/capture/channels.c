/* Which channel of a capture is which pin. */
#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/capture/pins.h"

#define NAME_MAX_BYTES 63

/* The first name is the one that --symbol takes. */
static const char *const pin_names[PIN_COUNT][10] = {
    [PIN_CLOCK] = {"clk", "scl", "sck", "sclk", "clock"},
    [PIN_DATA] = {"data", "sda", "mosi", "din", "sdi", "sdin", "copi"},
    [PIN_SELECT] = {"cs", "csb", "csn", "ncs", "ecs", "ss", "nss", "enable"},
    [PIN_DC] = {"dc", "dcx", "dcn"},
    [PIN_RESET] = {"reset", "rst", "res", "rstn", "resn", "nrst"},
};

struct activity {
    size_t changes[PINS_MAX_CHANNELS];
    size_t changes_between_bits[PINS_MAX_CHANNELS];
    size_t bits_high[PINS_MAX_CHANNELS];
};

/* Gives PIN_COUNT where the word names no pin. */
static enum pin pin_by_word(const char *word)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        for (const char *const *name = pin_names[pin]; *name; name++)
            if (text_equal_fold(*name, word))
                return pin;
    return PIN_COUNT;
}

/* By the last word that names a pin, as in "EPD_D/C#" or "SPI clock". */
static enum pin pin_by_name(const char *name)
{
    enum pin found = PIN_COUNT;
    while (*name) {
        char word[NAME_MAX_BYTES + 1];
        size_t size = 0;
        for (; isalnum((unsigned char)*name) || *name == '/'; name++)
            if (*name != '/' && size < NAME_MAX_BYTES)
                word[size++] = *name;
        word[size] = '\0';
        found = pin_by_word(word) == PIN_COUNT ? found : pin_by_word(word);
        name += *name != '\0';
    }
    return found;
}

static bool is_taken(const int channels[PIN_COUNT], int channel)
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (channels[pin] == channel)
            return true;
    return false;
}

static const char *channel_list(struct importer *importer, const struct pin_capture *capture)
{
    struct buffer list = {0};
    for (unsigned i = 0; i < capture->channel_count; i++)
        buffer_list_item(&list,
                         importer_quote(importer, capture->names[i], strlen(capture->names[i])));
    const char *text = arena_copy_text(&importer->arena, buffer_text(&list));
    buffer_free(&list);
    return text;
}

static enum status assign_as_told(struct importer *importer, const struct pin_capture *capture,
                                  int channels[PIN_COUNT])
{
    char *rest = arena_copy_text(&importer->arena, importer->request->symbols);
    for (char *item; (item = strsep(&rest, ","));) {
        const enum pin pin = pin_by_word(text_trim(strsep(&item, "=")));
        const char *name = item ? text_trim(item) : "";
        unsigned channel = 0;
        while (channel < capture->channel_count && !text_equal_fold(capture->names[channel], name))
            channel++;
        if (pin == PIN_COUNT || channel == capture->channel_count ||
            is_taken(channels, (int)channel))
            return diag_fail(
                importer->diags, STATUS_USAGE, IMPORT_AT(importer, 0),
                "--symbol does not match this capture, whose channels are %s" REMEDY
                "give each pin its own channel, as in clk=D0,data=D1,cs=D2,dc=D3,reset=D4",
                channel_list(importer, capture));
        channels[pin] = (int)channel;
    }
    return STATUS_OK;
}

static enum status assign_by_name(struct importer *importer, const struct pin_capture *capture,
                                  int channels[PIN_COUNT])
{
    bool by_name[PIN_COUNT] = {0};
    for (unsigned channel = 0; channel < capture->channel_count; channel++) {
        const enum pin pin = pin_by_name(capture->names[channel]);
        if (pin == PIN_COUNT || is_taken(channels, (int)channel))
            continue;
        if (by_name[pin])
            return diag_fail(importer->diags, STATUS_USAGE, IMPORT_AT(importer, 0),
                             "two channels may be the panel's %s" REMEDY
                             "choose with --symbol %s=NAME among %s",
                             pin_names[pin][0], pin_names[pin][0], channel_list(importer, capture));
        by_name[pin] = channels[pin] == NO_CHANNEL;
        channels[pin] = by_name[pin] ? (int)channel : channels[pin];
    }
    return STATUS_OK;
}

static void count_bits(uint32_t bits, size_t counts[PINS_MAX_CHANNELS])
{
    for (; bits; bits &= bits - 1)
        counts[__builtin_ctz(bits)]++;
}

static void measure(const struct pin_capture *capture, int clock, struct activity *activity)
{
    *activity = (struct activity){0};
    const struct pin_sample *last_bit = NULL;
    for (size_t i = 1; i < capture->sample_count; i++) {
        const uint32_t levels = capture->samples[i].levels;
        const uint32_t changed = levels ^ capture->samples[i - 1].levels;
        count_bits(changed, activity->changes);
        if (!pins_level(levels & changed, clock))
            continue;
        count_bits(levels, activity->bits_high);
        if (last_bit)
            count_bits(levels ^ last_bit->levels, activity->changes_between_bits);
        last_bit = &capture->samples[i];
    }
}

/* The clock changes most. Select is low at every bit. Of the rest, data changes more than D/C. */
static size_t likeness(enum pin pin, const struct activity *activity, unsigned channel)
{
    if (pin == PIN_CLOCK)
        return activity->changes[channel];
    if (pin == PIN_SELECT)
        return activity->bits_high[channel] == 0 ? activity->changes[channel] : 0;
    return activity->changes_between_bits[channel];
}

static void assign_by_activity(struct importer *importer, const struct pin_capture *capture,
                               int channels[PIN_COUNT])
{
    struct activity activity;
    struct buffer guessed = {0};
    for (enum pin pin = PIN_CLOCK; pin <= PIN_DC; pin++) {
        if (channels[pin] != NO_CHANNEL)
            continue;
        measure(capture, channels[PIN_CLOCK], &activity);
        size_t best = 1;
        int chosen = NO_CHANNEL;
        for (unsigned channel = 0; channel < capture->channel_count; channel++)
            if (!is_taken(channels, (int)channel) && likeness(pin, &activity, channel) > best &&
                !strcasestr(capture->names[channel], "busy") &&
                !strcasestr(capture->names[channel], "vpp")) {
                best = likeness(pin, &activity, channel);
                chosen = (int)channel;
            }
        channels[pin] = chosen;
        if (chosen != NO_CHANNEL)
            buffer_printf(
                &guessed, "%s%s=%s", guessed.size ? "," : "", pin_names[pin][0],
                importer_quote(importer, capture->names[chosen], strlen(capture->names[chosen])));
    }
    if (guessed.size)
        import_note(importer, 0,
                    "guessed the pins from how the channels behave" REMEDY
                    "if they are wrong, change them in --symbol '%s'",
                    guessed.data);
    buffer_free(&guessed);
}

enum status pins_assign(struct importer *importer, const struct pin_capture *capture,
                        int channels[PIN_COUNT])
{
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        channels[pin] = NO_CHANNEL;
    enum status status =
        importer->request->symbols ? assign_as_told(importer, capture, channels) : STATUS_OK;
    if (status == STATUS_OK)
        status = assign_by_name(importer, capture, channels);
    if (status != STATUS_OK)
        return status;
    assign_by_activity(importer, capture, channels);
    if (channels[PIN_CLOCK] == NO_CHANNEL || channels[PIN_DATA] == NO_CHANNEL)
        return import_fail(importer, 0,
                           "no clock and data were found in this capture's channels (%s)" REMEDY
                           "record SCL, SDA, CS and D/C as single bits",
                           channel_list(importer, capture));
    return STATUS_OK;
}
