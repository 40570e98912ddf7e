/* Gathers the words on an SPI bus into commands with their data, and replays those. */
#ifndef LUTLIB_IMPORT_CAPTURE_WIRE_H
#define LUTLIB_IMPORT_CAPTURE_WIRE_H

#include "lutlib/import/capture/replay.h"

#define NINE_BIT_DATA_FLAG 0x100

struct wire_word {
    bool is_data;
    uint8_t byte;
    int line;
    const char *doubt; /* see struct reg_write */
};

/* Starts as {.replay = replay_start(..)}. */
struct wire {
    struct replay *replay;
    bool has_command;
    struct reg_write write;
    uint8_t data[CHIP_KEPT_BYTES];
};

void wire_put(struct wire *wire, struct wire_word word);
/* Casts doubt on the command in progress. */
void wire_doubt(struct wire *wire, const char *doubt);
void wire_reset(struct wire *wire);
enum status wire_finish(struct wire *wire);

/* What an analyser decoded at one time, on its two data lines. */
struct decoded_word {
    uint16_t lanes[2];
    int line;
    bool is_broken; /* the analyser reported an error just before it */
};

/* Finds D/C as the ninth bit or on one of the lanes, and replays the words. Where it is absent,
 * `remedy` says how to get it. */
enum status wire_replay_words(struct importer *importer, const struct decoded_word *words,
                              size_t count, const char *remedy);
enum status wire_refuse_without_dc(struct importer *importer, const char *remedy);

#endif
