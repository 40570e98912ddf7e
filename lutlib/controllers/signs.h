/* What a driver's other commands say about its chip. All of it is inferred, from the datasheets'
 * command tables and from what public drivers send. */
#ifndef LUTLIB_CONTROLLERS_SIGNS_H
#define LUTLIB_CONTROLLERS_SIGNS_H

#include "lutlib/controllers/controller.h"

/* A bit for each entry of controllers[]. */
typedef uint32_t chip_set;

chip_set chip_set_of(const struct controller *controller);
chip_set chip_set_of_family(const struct family *family);
/* The one that is read where they all read alike. The set must not be empty. */
const struct controller *chip_set_usual(chip_set chips);
/* Such as "ssd1680 or ssd1681". */
const char *chip_set_text(struct arena *arena, chip_set chips);

/* A write of this length, and perhaps with this first byte, points to some chips. */
struct command_sign {
    bool splits_tables; /* its family's */
    uint8_t address;
    uint8_t size;      /* 0 ends the list */
    int first_byte;    /* or -1 */
    const char *chips; /* with a space after each */
};

/* The strongest first. The weak ones count for less than a name. */
extern const struct command_sign command_signs[], weak_command_signs[];
chip_set command_sign_chips(const struct command_sign *sign);

/* The chips that could be sent a write that gives the panel's size, with that size; all of the
 * family for any other write. */
chip_set chips_for_size(const struct family *family, uint8_t address, const uint8_t *data,
                        size_t size, struct resolution *panel);

#endif
