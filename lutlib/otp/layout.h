/* What differs between OTP layouts: how temperatures and modes choose an entry. */
#ifndef LUTLIB_OTP_LAYOUT_H
#define LUTLIB_OTP_LAYOUT_H

#include "lutlib/otp/entry.h"
#include "lutlib/otp/image.h"

struct otp_entry {
    size_t offset;  /* in the image */
    unsigned place; /* which slot or block of its bank */
    /* Entries with one number make one mode: the display mode, or the bank. Below 2. */
    unsigned set;
    struct range range;
};

/* What an image has in use. */
struct otp_index {
    struct otp_entry entries[OTP_MAX_ENTRIES];
    size_t count;
    struct otp_options options;
    bool read[OTP_MAX_BYTES];                  /* the bytes that went into the above */
    uint8_t unread_options[OTP_OPTIONS_BYTES]; /* the bits that did not */
};

struct otp_codec {
    /* Fills a blank bank, or reports why the waveform does not fit. */
    void (*encode)(const struct waveform *, struct otp_image *, struct diags *);
    /* False after saying what is wrong with the image. */
    bool (*index)(const struct otp_image *, const char *file, struct otp_index *, struct diags *);
};

extern const struct otp_codec otp_slots_codec;
extern const struct otp_codec otp_blocks_codec;

/* NULL, after an error, for a controller whose layout is not known. */
const struct otp_codec *otp_codec_for(const struct controller *controller, const char *file,
                                      struct diags *diags);

/* Solomon's sets. */
enum display_mode {
    DISPLAY_MODE_1,
    DISPLAY_MODE_2,
    OTP_SET_COUNT,
};

/* Where Solomon's display options keep what. */
#define OPTION_MODE_BITS 1
#define OPTION_PING_PONG 5
#define PING_PONG_BIT 0x40

static inline size_t otp_option_version(const struct otp_map *map)
{
    return (size_t)map->option_bytes - map->version_bytes;
}

static inline bool otp_has_ping_pong(const struct otp_map *map)
{
    return map->option_bytes > OPTION_PING_PONG + map->version_bytes;
}

/* The form of one set's entries. `kind` is the user's word, or KIND_COUNT. False, after an error,
 * where the bytes do not settle where the tables start. */
bool otp_find_form(const struct otp_image *image, const struct otp_index *index, unsigned set,
                   enum kind kind, const char *file, struct otp_form *form, struct diags *diags);

size_t otp_entry_start(const struct otp_map *map, size_t place);
void otp_version_put(const struct waveform *waveform, uint8_t *bytes, struct diags *diags);
void otp_version_get(const struct otp_map *map, const uint8_t *bytes, struct otp_options *options);

#endif
