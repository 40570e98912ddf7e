/* SSD1608 (datasheet rev 1.1): twenty plain phases, and one magnitude for both source rails. */
#include <math.h>

#include "lutlib/controllers/solomon/solomon.h"

static const struct code_table gate_high_codes = CODE_TABLE({0x00, 0xE0, 0x10, 15000, 500, false});
static const struct code_table gate_low_codes = CODE_TABLE({0x0, 0xA, 1, -15000, -500, false});
static const struct code_table source_high_codes = CODE_TABLE({0x0, 0xE, 1, 10000, 500, false});
static const struct code_table source_low_codes = CODE_TABLE({0x0, 0xE, 1, -10000, -500, false});

/* Page 34, which sets no limits to the rate. */
static const struct line_timing line_timing = {
    {30, 34, 38, 40, 44, 46, 52, 56, 62, 68, 78, 88, 104, 125, 156, 208}, 0, INFINITY};

static const struct register_spec tables[] = {{JOINED_TABLE, 30, "LUT"}, {0}};

static const struct register_spec setting_registers[] = {{0x03, 1, "gate voltages"},
                                                         {0x04, 1, "source voltage"},
                                                         {0x2C, 1, "VCOM"},
                                                         LINE_TIMING_REGISTERS,
                                                         {0}};

static const struct register_spec side_registers[] = {
    {0x0C, 3, "booster soft start"},
    {0x3C, 1, "border waveform"},
    {0},
};

static const struct solomon_setup setup = {
    .stays_powered = true,
    .alternates_planes = true,
    .skips_soft_reset = true,
    .border_rests = 0x71, /* floating, as after a reset: it cannot follow VCOM */
};

static const struct otp_map otp_map = {
    .layout = OTP_LAYOUT_UNKNOWN,
    .doubt = "lacks the order of the bits in a temperature range",
    .bank_bytes = 256,
    .banks = 2,
};

#define SOURCE_ROWS                                                                                \
    {                                                                                              \
        JOINED_TABLE, JOINED_TABLE, JOINED_TABLE, JOINED_TABLE                                     \
    }
#define UNREADABLE "its burn sequence starts with a read, and it cannot be read over SPI"

/* The datasheets of the IL3820 and of the SSD1607 (IL3829) give the same table. */
const struct controller ssd1608 = {
    .name = "ssd1608",
    .aliases = {"il3820", "ssd1607", "il3829"},
    .family = &solomon_family,
    .layout = &plain_phases_layout,
    .rate = {.lines = &line_timing, .default_code = 0x0208, .picks_nearest = true},
    .summary = "30-byte table of 20 phases",
    .ram = {240, 320},
    .is_write_only = true,
    .lacks_sensor = true,
    .limits = {.groups = 5, .max_frames = 15, .max_pair_times = 1, .max_times = 1},
    .stored_groups = 5,
    .tables = tables,
    .row_tables = {[KIND_FULL] = SOURCE_ROWS, [KIND_PARTIAL] = SOURCE_ROWS},
    .source_level_3 = LEVEL_VSH2, /* which it does not have */
    .vcom_level_3 = LEVEL_VSH2,
    .setting_registers = setting_registers,
    .fields =
        {
            [FIELD_VGH] = {0xF0, 0x03, 0, 0xE0, .codes = &gate_high_codes},
            [FIELD_VGL] = {0x0F, 0x03, 0, 0x0A, .codes = &gate_low_codes},
            [FIELD_VSH1] = {0xFF, 0x04, 0, 0x0A, .codes = &source_high_codes},
            [FIELD_VSL] = {0xFF, 0x04, 0, 0x0A, .codes = &source_low_codes},
            [FIELD_VCOM] = {0xFF, 0x2C, 0, .reset = 0x00}, /* the datasheet has no table of codes */
            LINE_TIMING_FIELDS(0x0208, 320),
        },
    .side_registers = side_registers,
    .solomon_setup = &setup,
    .otp = &otp_map,
    .evidence =
        {
            [OTP_WAVEFORM] = {EVIDENCE_UNKNOWN, UNREADABLE},
            [OTP_USER_ID] = {EVIDENCE_NONE, "it has no User ID"},
            [OTP_VCOM] = {EVIDENCE_UNKNOWN, UNREADABLE},
        },
};
