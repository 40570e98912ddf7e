/* The usual names of commands, for those whose numbers are in a header that is not in sight. */
#include <ctype.h>
#include <string.h>

#include "lutlib/import/driver/follow/sequence.h"

#define ROW SPLIT_GROUP_BYTES, SPLIT_NEVER_BYTES

/* Beside the names that the families give. Only the letters and digits of a name count. */
static const struct driver_register more_names[] = {
    {SPLIT_VCOM, ROW, {"LUT1", "VCOM_LUT", "LUT_C"}, NULL, 0},
    {SPLIT_WW, ROW, {"WHITE_TO_WHITE", "W2W_LUT", "LUT_W2W"}, NULL, 0},
    {SPLIT_BW, ROW, {"BLACK_TO_WHITE", "B2W_LUT", "LUT_B2W"}, NULL, 0},
    {SPLIT_BW, ROW, {"LUT_R", "LUT_RED", "LUT_KW"}, NULL, 0},
    {SPLIT_WB, ROW, {"WHITE_TO_BLACK", "W2B_LUT", "LUT_W2B"}, NULL, 0},
    {SPLIT_WB, ROW, {"LUT_W", "LUT_WHITE"}, NULL, 0},
    {SPLIT_BB, ROW, {"BLACK_TO_BLACK", "B2B_LUT", "LUT_B2B"}, NULL, 0},
    {SPLIT_BB, ROW, {"LUT_B", "LUT_K", "LUT_BLACK"}, NULL, 0},
    {SPLIT_BORDER, ROW, {"LUT_BD", "LUT_BORDER", "LUT_VCOM2"}, NULL, 0},
    {JOINED_TABLE,
     JOINED_LEAST_BYTES - 1,
     UINT8_MAX,
     {"LUT_REGISTER", "LUT_REG", "WRITE_LUT"},
     NULL,
     0},
    {JOINED_TABLE,
     JOINED_LEAST_BYTES - 1,
     UINT8_MAX,
     {"UPDATE_LUT", "SET_LUT", "LOAD_LUT"},
     NULL,
     0},
    {0x01, 2, 5, {"POWER_SETTINGS", "PWR_SETTING"}, NULL, 0},
    {0x82, 1, 1, {"VCM_DC", "VCOM_DC", "VCM_DC_SETTING_REGISTER"}, NULL, 0},
    {0x50, 1, 2, {"DATA_INTERVAL_SETTING", "DATA_INTERVAL", "CDI"}, NULL, 0},
    {0x60, 1, 1, {"TCON", "TCON_SETTING"}, NULL, 0},
    {0x61, 2, 4, {"TRES", "RESOLUTION", "RESOLUTION_SETTING"}, NULL, 0},
    {0x06, 1, 4, {"BTST", "BOOSTER_SOFT_START"}, NULL, 0},
    {0x12, 0, 1, {"DRF", "DISPLAY_REFRESH"}, NULL, 0},
    {0x12, 0, 0, {"SW_RESET", "SOFT_RESET", "SOFTWARE_RESET"}, NULL, 0},
    {0x0C, 3, 5, {"SOFT_START_CONTROL"}, NULL, 0},
    {0x03,
     1,
     2,
     {"GATE_DRIVING_VOLTAGE", "GATE_DRIVING_VOLTAGE_CONTROL", "GATE_VOLTAGE_CONTROL"},
     NULL,
     0},
    {0x04,
     1,
     3,
     {"SOURCE_DRIVING_VOLTAGE", "SOURCE_DRIVING_VOLTAGE_CONTROL", "SOURCE_VOLTAGE_CONTROL"},
     NULL,
     0},
    {0x2C, 1, 1, {"VCOM_REGISTER", "VCOM_VOLTAGE", "VCOM_REG"}, NULL, 0},
    {0x3C, 1, 1, {"BORDER_WAVEFORM", "BORDER_WAVEFORM_CONTROL"}, NULL, 0},
    {0x3F, 1, 1, {"LUT_REGISTER_END", "LUT_END", "EOPT"}, NULL, 0},
    {0x22, 1, 1, {"UPDATE_CONTROL_2", "DISP_CTRL2", "UPDATE_CTRL2"}, NULL, 0},
    {0x20, 0, 0, {"MASTER_ACTIVATION", "MASTER_ACTIVATE"}, NULL, 0},
    {0x44, 2, 4, {"X_ADDRESS_START_END_POSITION", "SET_RAMXPOS"}, NULL, 0},
    {0},
};

/* Whether the last words of the name spell this one. */
static bool ends_as(const struct name *name, const char *usual)
{
    const char *at = name->words + strlen(name->words);
    for (const char *wanted = usual + strlen(usual); wanted-- > usual;) {
        if (*wanted == '_')
            continue;
        while (at > name->words && at[-1] == ' ')
            at--;
        if (at == name->words || *--at != tolower((unsigned char)*wanted))
            return false;
    }
    return at[-1] == ' ';
}

int address_by_name(const struct name *name, size_t size)
{
    for (size_t i = 0; name && i <= FAMILY_COUNT; i++)
        for (const struct driver_register *reg = i < FAMILY_COUNT ? families[i]->drivers.registers
                                                                  : more_names;
             reg->least_bytes || reg->names[0]; reg++)
            for (const char *const *usual = reg->names; *usual; usual++)
                if ((size == SIZE_MAX || (size >= reg->least_bytes && size <= reg->most_bytes)) &&
                    ends_as(name, *usual))
                    return reg->address;
    return NO_ADDRESS;
}

int address_of(struct value command, size_t size)
{
    return value_name(command) ? address_by_name(value_name(command), size) : value_byte(command);
}
