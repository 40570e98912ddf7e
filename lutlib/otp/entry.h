/* One slot or block: an image's tables and all of its settings, back to back. */
#ifndef LUTLIB_OTP_ENTRY_H
#define LUTLIB_OTP_ENTRY_H

#include "lutlib/waveform/waveform.h"

#define OTP_MAX_ENTRY_BYTES 256

size_t otp_entry_size(const struct otp_map *map);
/* Where an entry keeps a byte of a register. False where it does not. */
bool otp_entry_offset(const struct otp_map *map, uint8_t address, uint8_t byte, size_t *offset);

/* An entry holds every setting, so those that have no safe default must be given. */
bool otp_entry_has_settings(const struct band *band);
/* Reports the ones that are not, once a mode; `holder` is what needs them, such as "an OTP image".
 */
bool otp_entry_check_settings(const struct waveform *waveform, const char *holder,
                              struct diags *diags);
/* Settings that are not given take their reset values, but for the end option: `normal`. */
void otp_entry_pack(const struct controller *controller, enum kind kind, const struct lut *lut,
                    uint8_t *entry);
void otp_entry_unpack(const struct controller *controller, const uint8_t *entry,
                      struct image *image);
/* Warns, once each, of the registers and settings that the waveform gives and an entry lacks. */
void otp_entry_warn_of_losses(const struct waveform *waveform, const char *holder,
                              struct diags *diags);

#endif
