/* One slot or block: an image's tables and all of its settings, back to back. */
#ifndef LUTLIB_OTP_ENTRY_H
#define LUTLIB_OTP_ENTRY_H

#include "lutlib/waveform/waveform.h"

#define OTP_MAX_ENTRY_BYTES 256

/* Where the tables lie in a block with a header. All false for any other entry. */
struct otp_form {
    bool has_red;
    bool has_gap;
};

/* In the longest form. */
size_t otp_entry_size(const struct otp_map *map);
/* Where an entry keeps a byte of a register. False where it does not. */
bool otp_entry_offset(const struct otp_map *map, uint8_t address, uint8_t byte, size_t *offset);

/* An entry holds every setting, so those that have no safe default must be given. */
bool otp_entry_has_settings(const struct band *band);
/* Reports the ones that are not, and codes that do not fit, once a mode. `holder` is what needs
 * them, such as "an OTP image". */
bool otp_entry_check_settings(const struct waveform *waveform, const char *holder,
                              struct diags *diags);
/* Settings that are not given take their reset values, but for the end option: `normal`. */
void otp_entry_pack(const struct controller *controller, enum kind kind, const struct band *band,
                    uint8_t *entry);
void otp_entry_unpack(const struct controller *controller, struct otp_form form,
                      const uint8_t *entry, struct image *image);
/* Sets `read` for each byte that unpacking takes whole. */
void otp_entry_mark_read(const struct controller *controller, struct otp_form form,
                         const uint8_t *entry, bool *read);
/* Whether all is blank from the end of its tables to the next entry. */
bool otp_entry_ends_blank(const struct controller *controller, struct otp_form form,
                          const uint8_t *entry);
/* Warns, once each, of the registers and settings that the waveform gives and an entry lacks.
 * `elsewhere` is a field that is stored in another way, or FIELD_COUNT. */
void otp_entry_warn_of_losses(const struct waveform *waveform, const char *holder,
                              enum field elsewhere, struct diags *diags);

#endif
