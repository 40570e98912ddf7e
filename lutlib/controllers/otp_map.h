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
#define OTP_OPTIONS_BYTES 10 /* the most of any map */

enum otp_layout {
    OTP_LAYOUT_UNKNOWN, /* too little is documented to decode it */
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

/* Bits of a register, as the header of a block holds them. A mask of 0 ends a list. */
struct otp_bits {
    uint8_t at;    /* the byte of the header */
    uint8_t shift; /* to the left, from their place in the register */
    uint8_t address;
    uint8_t byte;
    uint8_t mask;
    uint8_t reset; /* only of a side register, which an image may lack */
};

/* Of a block that starts with packed settings. The tables of its kind follow, by address. */
struct otp_header {
    const struct otp_bits *bits;
    uint8_t bytes;
    uint8_t color_bytes; /* in three colours */
    bool may_have_gap;   /* of one byte before the tables: only a dump can tell */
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
    const char *doubt; /* completes "the OTP map of the chip ..."; NULL where there is none */
    uint16_t vpp_mv;
    uint8_t blank;
    uint16_t bank_bytes;
    uint8_t banks;
    uint8_t first_tried_bank;

    uint8_t entries; /* slots or blocks */
    uint16_t first_entry;
    uint16_t entry_stride;
    const struct otp_piece *pieces;  /* what an entry holds, back to back */
    const struct otp_header *header; /* in place of `pieces` */
    struct otp_span border;          /* the table that serves all blocks of a bank */
    uint8_t border_address;

    struct otp_span bounds;  /* the temperature ranges */
    struct otp_span version; /* in the bank; Solomon keeps it with the display options */
    struct otp_span user_id; /* likewise */
    uint8_t version_bytes;
    uint8_t user_id_bytes;
    uint8_t option_bytes;        /* of Solomon's display options, which end with the version */
    struct otp_span maker;       /* the chip maker's: always sent blank */
    uint8_t banks_without_maker; /* 1 << bank */
    struct otp_span presets[OTP_PRESET_COUNT];

    bool version_starts_low;     /* with its least significant byte */
    bool bound_is_of_next_block; /* a block runs below its bound, and not at it */
    bool mode_bits_are_inferred; /* which bit of the display options belongs to which slot */
    bool may_read_dummy;         /* its datasheet shows no dummy byte, and its relatives have one */
};

/* Whether a factory dump must bear the map out before a burn. */
static inline bool otp_needs_dump(const struct otp_map *map)
{
    return map->doubt && map->layout != OTP_LAYOUT_UNKNOWN;
}

static inline bool otp_can_encode(const struct otp_map *map)
{
    return map->layout != OTP_LAYOUT_UNKNOWN && !(map->header && map->header->may_have_gap);
}

#endif
