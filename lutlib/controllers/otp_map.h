/* Where a controller's OTP keeps what. Offsets count from the start of a bank. */
#ifndef LUTLIB_CONTROLLERS_OTP_MAP_H
#define LUTLIB_CONTROLLERS_OTP_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lutlib/controllers/lut.h"

/* The most of any map. */
#define OTP_MAX_BYTES 8192
#define OTP_MAX_ENTRIES 36
/* The first byte of an UltraChip bank that is in use. */
#define OTP_CHECK_CODE 0xA5

/* Solomon keeps each slot's display mode, ping-pong and the version outside the image. */
#define OTP_OPTIONS_ADDRESS 0x37
#define OTP_OPTIONS_BYTES 10

enum otp_layout {
    OTP_LAYOUT_UNKNOWN, /* only the header is documented */
    OTP_LAYOUT_SLOTS,   /* Solomon: each slot has its own range, and the last match wins */
    OTP_LAYOUT_BLOCKS,  /* UltraChip: ascending bounds, and the first match wins */
    OTP_LAYOUT_COUNT,
};

struct otp_span {
    uint16_t offset;
    uint16_t size; /* 0 where there is none */
};

static inline bool otp_span_holds(struct otp_span span, size_t offset)
{
    return offset >= span.offset && offset - span.offset < span.size;
}

/* Bytes of a register, as a slot or block holds them. A size of 0 ends a list. */
struct otp_piece {
    uint8_t address;
    uint8_t first_byte;
    uint8_t size;
};

/* Settings that the panel's maker can burn, with or without a waveform. Each starts with a check
 * code of its own. */
enum otp_preset {
    OTP_PRESET_VCOM, /* its code follows the check code */
    OTP_PRESET_DEFAULTS,
    OTP_PRESET_COUNT,
};

struct otp_map {
    enum otp_layout layout;
    bool inferred; /* not from this chip's datasheet */
    uint8_t blank;
    uint16_t bank_bytes;
    uint8_t banks;
    uint8_t first_tried_bank;

    uint8_t entries; /* slots or blocks */
    uint16_t first_entry;
    uint16_t entry_stride;
    const struct otp_piece *pieces; /* what an entry holds, back to back */

    struct otp_span bounds;  /* the temperature ranges */
    struct otp_span version; /* in the bank; Solomon keeps it with the display options */
    struct otp_span user_id; /* likewise */
    uint8_t version_bytes;
    uint8_t user_id_bytes;
    uint8_t option_bytes;  /* of Solomon's display options, which end with the version */
    struct otp_span maker; /* the chip maker's: always sent blank */
    bool maker_in_last_bank_only;
    struct otp_span presets[OTP_PRESET_COUNT];
};

#endif
