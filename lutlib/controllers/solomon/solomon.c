/* How a table is loaded and run (SSD1680 datasheet rev 0.14), and what drivers send. */
#include "lutlib/controllers/solomon/solomon.h"

enum {
    SOFT_RESET = 0x12,
    UPDATE_CONTROL = 0x22,
    UPDATE_LOADS_OTP = 0x10,
    UPDATE_IS_MODE_2 = 0x08,
    UPDATE_DRIVES = 0x04,
    ACTIVATE = 0x20,
    /* Power up, drive, power down. F7 and FF would first replace the table from OTP. */
    UPDATE_MODE_1 = 0xC7,
    UPDATE_MODE_2 = 0xCF,
};

/* Reduces glitches where VCOM swings (page 27). */
static const struct reg vcom_swing = {0x2B, 2, {0x04, 0x63}};

static bool swings_vcom(const struct controller *controller, enum kind kind,
                        const struct image *image)
{
    struct lut lut;
    lut_decode(controller, kind, image, &lut);
    for (size_t index = 0; index < controller->stored_groups; index++) {
        const struct lut_group *group = &lut.groups[ROW_VCOM][index];
        for (size_t phase = 0; phase < GROUP_PHASES; phase++)
            if (group->frames[phase] > 0 && group->levels[phase] != LEVEL_VSS)
                return true;
    }
    return false;
}

static void load(const struct controller *controller, enum kind kind, const struct image *image,
                 struct resolution resolution, struct load_sequence *sequence)
{
    (void)resolution;
    const uint8_t update = kind == KIND_PARTIAL ? UPDATE_MODE_2 : UPDATE_MODE_1;
    sequence->lacks_resolution = false;
    sequence->writes = *image;
    image_add_defaults(controller, &sequence->writes);
    if (swings_vcom(controller, kind, image))
        image_put(&sequence->writes, vcom_swing.address, vcom_swing.data, vcom_swing.size);
    sequence->refresh.count = 0;
    image_put(&sequence->refresh, UPDATE_CONTROL, &update, 1);
    image_put(&sequence->refresh, ACTIVATE, NULL, 0);
}

static struct command_effect effect(uint8_t address, size_t size, int control)
{
    /* A capture may start after the driver set the update control. */
    const int steps = control < 0 ? UPDATE_DRIVES : control;
    if (address != ACTIVATE || is_split_table(address, size))
        return (struct command_effect){.resets = address == SOFT_RESET};
    return (struct command_effect){.loads_otp = steps & UPDATE_LOADS_OTP,
                                   .refreshes = steps & UPDATE_DRIVES,
                                   .is_mode_2 = steps & UPDATE_IS_MODE_2};
}

static const struct driver_register driver_registers[] = {
    {0x03, 1, 1, {"GATE_VOLTAGE"}, "gdv", 0},
    {0x04, 3, 3, {"SOURCE_VOLTAGE"}, "sdv", 0},
    {0x2C, 1, 1, {"WRITE_VCOM", "WRITE_VCOM_REGISTER"}, "vcom", 0xFF},
    {0x3C, 1, 1, {"WRITE_BORDER"}, "border-waveform", 0xFF},
    {JOINED_TABLE, JOINED_LEAST_BYTES, 233, {"WRITE_LUT", "WRITE_LUT_REGISTER"}, "lut", 0},
    {0x3F, 1, 1, {"END_OPTION"}, NULL, 0},
    {0},
};

static const struct lookalike lookalikes[] = {
    {"the SSD1608 (IL3820)", {30, 32}, .names = {"ssd1608", "il3820"}},
    {"the SSD1675A (IL3897) or SSD1619A",
     {70, 76},
     .names = {"ssd1675", "ssd1675a", "il3897", "ssd1619a"}},
    {"the SSD1675B", {100, 107}, .names = {"ssd1675b"}},
    {"the SSD1675B without its last two groups", .sizes = {90, 90}},
    {"the SSD1677", {105, 112}, .names = {"ssd1677"}},
    {"the SSD1680A or SSD1683",
     {227, 233},
     {"ssd1680a", "ssd1683"},
     .refusal = "the SSD1680A is not an SSD1680: it takes a 227-byte table in another layout, a "
                "repeat count of 0 skips the group, and its OTP map differs"},
    {"the SSD1680A or SSD1683 with its end option", .sizes = {228, 228}},
    {0},
};

const struct family solomon_family = {
    .name = "Solomon",
    .level_names = {"VSS", "VSH1", "VSL", "VSH2", "FLOAT"},
    .has_border_setting = true,
    .vcom_swing = &vcom_swing,
    .load = load,
    .drivers = {driver_registers, lookalikes, 0x0C, UPDATE_CONTROL, effect},
};
