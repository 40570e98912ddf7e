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
    UPDATE_POWERS_DOWN = 0x03,
};

/* SSD1680 datasheet, page 27. */
const struct reg solomon_vcom_swing = {0x2B, 2, {0x04, 0x63}};
static const struct reg block_setup[] = {{0x74, 1, {0x54}}, {0x7E, 1, {0x3B}}};

const struct register_spec solomon_side_registers[] = {
    {0x0C, 4, "booster soft start"},
    {0x3C, 1, "border waveform"},
    {0},
};

const struct code_table solomon_gate_codes =
    CODE_TABLE({0x03, 0x17, 1, 10000, 500, false}, {0x00, 0x00, 1, 20000, 0, true});
const struct code_table solomon_source_high_codes =
    CODE_TABLE({0x23, 0x4B, 1, 9000, 200, false}, {0x8E, 0xCE, 1, 2400, 100, false});
const struct code_table solomon_source_low_codes = CODE_TABLE({0x0A, 0x3A, 2, -5000, -500, false});
const struct code_table solomon_vcom_codes = CODE_TABLE({0x08, 0x78, 4, -200, -100, false});

static bool swings_vcom(const struct controller *controller, enum kind kind,
                        const struct image *image)
{
    struct lut lut;
    lut_decode(controller, kind, image, &lut);
    for (size_t index = 0; index < controller_form(controller, kind).stored_groups; index++) {
        const struct lut_group *group = &lut.groups[ROW_VCOM][index];
        for (size_t phase = 0; phase < GROUP_PHASES; phase++)
            if (group->frames[phase] > 0 && group->levels[phase] != LEVEL_VSS)
                return true;
    }
    return false;
}

/* The rate depends on the gate count, so the count belongs to the waveform. */
static void put_gates(const struct controller *controller, unsigned gates,
                      struct load_sequence *sequence)
{
    const struct field_spec *spec = &controller->fields[FIELD_GATES];
    const bool is_due = spec->mask && !image_find(&sequence->writes, spec->address);
    sequence->lacks_resolution = is_due && gates == 0;
    if (!is_due || gates == 0)
        return;
    uint8_t *data = image_put_reset(controller, spec->address, &sequence->writes)->data;
    data[spec->byte] = (uint8_t)(gates - 1);
    data[spec->high.byte] = (uint8_t)((gates - 1) >> 8);
}

void solomon_put_block_setup(const struct controller *controller, struct image *writes)
{
    for (size_t i = 0; controller->solomon_setup->sets_up_blocks && i < COUNT_OF(block_setup); i++)
        writes->registers[writes->count++] = block_setup[i];
}

static void load(const struct controller *controller, enum kind kind, const struct image *image,
                 struct resolution resolution, struct load_sequence *sequence)
{
    struct image *writes = &sequence->writes;
    writes->count = 0;
    solomon_put_block_setup(controller, writes);
    for (size_t i = 0; i < image->count; i++)
        writes->registers[writes->count++] = image->registers[i];
    image_add_defaults(controller, writes);
    put_gates(controller, resolution.gates, sequence);
    const struct reg *swing = controller->vcom_swing;
    if (swing && swings_vcom(controller, kind, image))
        image_put(writes, swing->address, swing->data, swing->size);

    uint8_t update = UPDATE_MODE_1;
    if (controller_runs_in_mode_2(controller, kind))
        update |= UPDATE_IS_MODE_2;
    if (controller->solomon_setup->stays_powered)
        update ^= UPDATE_POWERS_DOWN;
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
    {0x04, 1, 3, {"SOURCE_VOLTAGE"}, "sdv", 0},
    {0x2C, 1, 1, {"WRITE_VCOM", "WRITE_VCOM_REGISTER"}, "vcom", 0xFF},
    {0x3C, 1, 1, {"WRITE_BORDER"}, "border-waveform", 0xFF},
    {JOINED_TABLE, JOINED_LEAST_BYTES, 233, {"WRITE_LUT", "WRITE_LUT_REGISTER"}, "lut", 0},
    {0x3A, 1, 1, {"DUMMY_LINE", "DUMMY_LINE_PERIOD", "WRITE_DUMMY"}, "dummy-line", 0xFF},
    {0x3B, 1, 1, {"GATE_TIME", "GATE_LINE_WIDTH", "WRITE_GATELINE"}, "gate-line-width", 0xFF},
    {0x01, 3, 3, {"DRIVER_CONTROL", "DRIVER_OUTPUT_CONTROL"}, NULL, 0},
    {0x3F, 1, 1, {"END_OPTION"}, NULL, 0},
    {0},
};

const struct family solomon_family = {
    .name = "Solomon",
    .level_names = {"VSS", "VSH1", "VSL", "VSH2", "FLOAT"},
    .has_border_setting = true,
    .load = load,
    .drivers = {driver_registers, solomon_lookalikes, 0x0C, UPDATE_CONTROL, effect},
};
