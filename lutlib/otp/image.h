/* OTP images: a waveform laid out by its controller's map, and the way back. */
#ifndef LUTLIB_OTP_IMAGE_H
#define LUTLIB_OTP_IMAGE_H

#include "lutlib/waveform/waveform.h"

/* One bank, or all of a chip's banks back to back. */
struct otp_image {
    const struct controller *controller;
    size_t size;
    uint8_t bytes[OTP_MAX_BYTES];
    bool has_options;
    uint8_t options[OTP_OPTIONS_BYTES];
};

/* Whether the controller has display options, without which its image is incomplete. */
bool otp_needs_options(const struct controller *controller);

/* One bank, blank wherever the waveform says nothing: user bytes, power-on defaults and the
 * chip maker's. STATUS_NO where the OTP cannot hold it. Every band must be built. */
enum status otp_encode(const struct waveform *waveform, struct otp_image *image,
                       struct diags *diags);
/* The same, for a caller that stores one field in another way: its loss gets no warning. */
enum status otp_encode_beside(const struct waveform *waveform, enum field elsewhere,
                              struct otp_image *image, struct diags *diags);

/* Whether a dump of this length may be the controller's: one bank, or all. An UltraChip dump may
 * lack its last 16 bytes, which hold no waveform. */
bool otp_size_fits(const struct controller *controller, size_t size);
/* Takes a dump, without options. STATUS_NO where its size does not fit. */
enum status otp_image_from_bytes(const struct controller *controller, const void *bytes,
                                 size_t size, const char *file, struct otp_image *image,
                                 struct diags *diags);

struct otp_decode_request {
    const char *file; /* for messages */
    const char *name; /* of the waveform */
    /* Else it is guessed, with a note. A display mode or a form of block that
     * cannot be of this kind overrules it. */
    bool has_kind;
    enum kind kind;
};

/* Every slot or block in use becomes a band, and a note lists the bytes that the waveform does
 * not carry. STATUS_NO, and no waveform, for a blank or damaged image. Does not run the rules. */
enum status otp_decode(const struct otp_image *image, const struct otp_decode_request *request,
                       struct waveform **waveform, struct diags *diags);

/* Whether a factory dump bears out a map that is only inferred: it decodes, each block has listed
 * codes and drives something, and what the map leaves between blocks is blank. */
enum status otp_confirm_map(const struct otp_image *dump, const char *file, struct diags *diags);

/* Whether the chip's slots or blocks have a place for VCOM. */
bool otp_holds_vcom(const struct controller *controller);
/* Where they have none: gives each band of a decoded waveform the code of the chip's VCOM cell. */
void otp_add_vcom_cell(struct waveform *waveform, uint8_t code);

/* The VCOM code of each slot or block in use, in all valid banks. Gives how many there are. */
size_t otp_vcom_read(const struct otp_image *image, uint8_t codes[OTP_MAX_ENTRIES]);
/* Sets them all, and gives how many there are. */
size_t otp_vcom_replace(struct otp_image *image, uint8_t code);

#endif
