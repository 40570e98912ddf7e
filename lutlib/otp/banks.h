/* The state of an OTP's bytes and banks: what is blank, what the chip runs, what can be burnt. */
#ifndef LUTLIB_OTP_BANKS_H
#define LUTLIB_OTP_BANKS_H

#include "lutlib/otp/image.h"

bool otp_is_blank(const struct controller *controller, const uint8_t *bytes, size_t size);
/* Whether burning more bits can turn `held` into exactly `wanted`. */
bool otp_can_become(const struct controller *controller, const uint8_t *held, const uint8_t *wanted,
                    size_t size);

/* Whether the bank has its check code; a chip without check codes is asked for any data. */
bool otp_bank_is_valid(const struct otp_image *image, unsigned bank);
/* The bank that the chip runs. False, and bank 0, where there is none. */
bool otp_bank_in_use(const struct otp_image *image, unsigned *bank);
/* The dummy bytes, 0 or 1, before the data in a read of all banks and one byte more. A check code
 * tells, and so does a stray byte before a blank one. */
size_t otp_find_dummy(const struct otp_map *map, const uint8_t *answer, size_t otherwise);
/* Whether the bank holds nothing but presets and the chip maker's bytes. */
bool otp_bank_is_unused(const struct otp_image *image, unsigned bank);
/* The VCOM preset of the first bank that the chip tries and that has one. */
bool otp_preset_vcom(const struct otp_image *image, uint8_t *code);
/* "blank", "in use", "superseded", or "incomplete" for data without a check code. */
const char *otp_bank_state(const struct otp_image *image, unsigned bank);
/* Whether the byte is the chip maker's: never burnt, and never compared. */
bool otp_is_makers(const struct otp_map *map, size_t address);
/* The version and ping-pong of the waveform in use. */
struct otp_options otp_image_options(const struct otp_image *image);

#endif
