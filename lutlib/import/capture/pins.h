/* Captures of pin levels: which channel is which pin, and the words that they clock out. */
#ifndef LUTLIB_IMPORT_CAPTURE_PINS_H
#define LUTLIB_IMPORT_CAPTURE_PINS_H

#include "lutlib/import/importer.h"

#define PINS_MAX_CHANNELS 32
#define NO_CHANNEL (-1)

enum pin {
    PIN_CLOCK,
    PIN_DATA,
    PIN_SELECT,
    PIN_DC,
    PIN_RESET,
    PIN_COUNT,
};

struct pin_sample {
    uint32_t levels; /* a bit a channel */
    int line;
};

/* Starts as {0}; free `storage`. */
struct pin_capture {
    const char *names[PINS_MAX_CHANNELS];
    unsigned channel_count;
    struct buffer storage;
    const struct pin_sample *samples;
    size_t sample_count;
};

/* False, with the reason, where there are too many. */
bool pins_add_channel(struct importer *importer, struct pin_capture *capture, const char *name,
                      int line);
/* Keeps it only if a level changed. */
void pins_add_sample(struct pin_capture *capture, struct pin_sample sample);
bool pins_level(uint32_t levels, int channel);

/* Takes each pin from --symbol, else from the channels' names, else from how they behave.
 * A pin that is absent gets NO_CHANNEL. */
enum status pins_assign(struct importer *importer, const struct pin_capture *capture,
                        int channels[PIN_COUNT]);
/* Decodes 4-wire or 9-bit SPI, and replays it. */
enum status pins_replay(struct importer *importer, const struct pin_capture *capture);

#endif
