/* The commands of UltraChip controllers (UC8175c datasheet rev 0.8, pages 11 to 29). */
#ifndef PROGRAMMER_PANEL_ULTRACHIP_COMMANDS_H
#define PROGRAMMER_PANEL_ULTRACHIP_COMMANDS_H

#include "programmer/panel/family.h"

enum ultrachip_command {
    POWER_OFF = 0x02,
    POWER_ON = 0x04,
    FIRST_PLANE = 0x10,
    SECOND_PLANE = 0x13,
    MEASURE_TEMPERATURE = 0x40,
    READ_REVISION = 0x70,
    READ_STATUS = 0x71,
    READ_CRC = 0x72,
    MEASURE_VCOM = 0x80,
    READ_VCOM = 0x81,
};

/* A member of ultrachip_panels. */
enum status ultrachip_test_chip(struct panel *panel, struct diags *diags);

#endif
