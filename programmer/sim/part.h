/* What a virtual panel keeps without power, and the file that it is kept in. */
#ifndef PROGRAMMER_SIM_PART_H
#define PROGRAMMER_SIM_PART_H

#include "lutlib/base/diag.h"
#include "programmer/sim/chips.h"

#define SIM_OTP_CAPACITY 8192
#define SIM_LOWEST_VCOM_MV (-3000)
#define SIM_HIGHEST_VCOM_MV (-200)
#define SIM_USUAL_VCOM_MV (-1200)

struct sim_part {
    const struct sim_chip *chip;
    int sensed_vcom_mv; /* what the chip's own measurement finds on this glass */
    unsigned burns;     /* burn commands that ran, in full or not */
    unsigned damage;    /* burn commands that came unprepared, and times that VPP was too high */
    uint8_t otp[SIM_OTP_CAPACITY];
};

void sim_part_blank(const struct sim_chip *chip, struct sim_part *part);
bool sim_part_is_blank(const struct sim_part *part);

/* `path` is for messages. A file that is not a virtual panel is STATUS_USAGE. */
enum status sim_part_parse(const char *text, const char *path, struct sim_part *part,
                           struct diags *diags);
void sim_part_format(const struct sim_part *part, struct buffer *out);

/* Leaves part->chip NULL where the file is absent or empty. */
enum status sim_part_load(const char *path, struct sim_part *part, struct diags *diags);
enum status sim_part_save(const char *path, const struct sim_part *part, struct diags *diags);

#endif
