/* UC8179 (datasheet C0.6) and UC8253 (A0.61): 15 V rails, and longer tables for three colours,
 * which have no WW table. */
#include "lutlib/controllers/ultrachip/ultrachip.h"

static const struct code_table high_codes = CODE_TABLE({0x00, 0x3F, 1, 2400, 200, false});
static const struct code_table low_codes = CODE_TABLE({0x00, 0x3F, 1, -2400, -200, false});

static const struct code_table uc8179_gate_codes =
    CODE_TABLE({0, 3, 1, 9000, 1000, false}, {4, 7, 1, 17000, 1000, false});
static const struct code_table uc8179_vcom_codes = CODE_TABLE({0x00, 0x4F, 1, -100, -50, false});
static const struct code_table uc8179_rate_codes =
    CODE_TABLE({0x0, 0x3, 1, 5000, 5000, false}, {0x4, 0xC, 1, 30000, 10000, false},
               {0xD, 0xE, 1, 130000, 20000, false}, {0xF, 0xF, 1, 200000, 0, false});

static const struct code_table uc8253_gate_codes = CODE_TABLE({0x0, 0xA, 1, 20000, -1000, false});
static const struct code_table uc8253_red_codes =
    CODE_TABLE({0x00, 0x3F, 1, 2400, 200, false}, {0x80, 0xFE, 1, 2400, 100, false});
static const struct code_table uc8253_vcom_codes = CODE_TABLE({0x00, 0x7E, 1, -100, -100, false});
static const struct code_table uc8253_rate_codes =
    CODE_TABLE({0x00, 0x17, 1, 5000, 5000, false}, {0x18, 0x1F, 1, 130000, 10000, false});

static const struct register_spec tables[] = {
    {0x20, 42, "VCOM table"}, {0x21, 42, "WW table"}, {0x22, 42, "BW table"},
    {0x23, 42, "WB table"},   {0x24, 42, "BB table"}, {0},
};

/* clang-format off */
#define COLOUR_TABLES(size)                                      \
    {{0x20, (size), "VCOM table"},  {0x22, (size), "red table"}, \
     {0x23, (size), "white table"}, {0x24, (size), "black table"}, {0}}

#define SETTING_REGISTERS(option_bytes)                   \
    {{0x30, 1, "frame rate"}, {0x01, 5, "power setting"}, \
     {0x82, 1, "VCOM"}, {0x2A, (option_bytes), "LUT option"}, {0}}

#define NO_SPARE {0x24, 0x23, 0x22, 0, 0x20}

#define COMMON                                                                            \
    .family = &ultrachip_family,                                                          \
    .tables = tables,                                                                     \
    .row_tables = {BY_TRANSITION, BY_TRANSITION, [KIND_COLOR] = NO_SPARE, BY_TRANSITION}, \
    .source_level_3 = LEVEL_VSH2,                                                         \
    .vcom_level_3 = LEVEL_FLOAT,                                                          \
    .vcom_level_3_allowed = true
/* clang-format on */

static const struct register_spec uc8179_colour_tables[] = COLOUR_TABLES(60);
static const struct register_spec uc8253_colour_tables[] = COLOUR_TABLES(56);
static const struct register_spec uc8179_registers[] = SETTING_REGISTERS(2);
static const struct register_spec uc8253_registers[] = SETTING_REGISTERS(5);

static const struct register_spec uc8179_side_registers[] = {
    {0x00, 1, "panel setting"},          {0x03, 1, "power-off sequence"},
    {0x06, 4, "booster soft start"},     {0x25, 42, "border table"},
    {0x2B, 3, "black-and-white option"}, {0x50, 2, "VCOM and data interval"},
    {0x52, 1, "end voltages"},           {0x60, 1, "gate and source timing"},
    {0xE3, 1, "power saving"},           {0},
};
static const struct register_spec uc8253_side_registers[] = {ULTRACHIP_SIDE_REGISTERS, {0}};

static const struct ultrachip_setup uc8179_setup = {
    .source_count_bytes = 2,
    .gate_count_bytes = 2,
    .psr_black_white_bit = 0x10,
    .has_wide_vcom = true,
    /* Its reset value, but with a floating border, which otherwise needs table 25. */
    .cdi = {0x50, 2, {0xB1, 0x07}},
};

static const struct ultrachip_setup uc8253_setup = {
    .resolutions = {{120, 240}, {160, 320}, {200, 400}, {240, 480}},
    .source_count_bytes = 1,
    .gate_count_bytes = 2,
    .psr_black_white_bit = 0x10,
    .has_wide_vcom = true,
    .cdi = {0x50, 1, {0xD7}},
};

/* Page 51. */
static const struct otp_bits uc8179_bits[] = {
    {0, 4, 0x30, 0, 0x0F, 0},    /* rate */
    {0, 0, 0x01, 1, 0x07, 0},    /* gate */
    {1, 0, 0x01, 2, 0x3F, 0},    /* VDH */
    {2, 0, 0x01, 3, 0x3F, 0},    /* VDL */
    {3, 0, 0x01, 4, 0x3F, 0},    /* VDHR */
    {5, 0, 0x82, 0, 0x7F, 0},    /* VCOM */
    {2, 0, 0x2A, 0, 0xC0, 0},    /* XON 9:8 */
    {4, 0, 0x2A, 1, 0xFF, 0},    /* XON 7:0 */
    {3, 0, 0x2B, 1, 0xC0, 0},    /* KWE 9:8 */
    {6, 0, 0x2B, 2, 0xFF, 0},    /* KWE 7:0, only in three colours */
    {0, 0, 0x52, 0, 0x08, 0},    /* VCEND */
    {1, 6, 0x52, 0, 0x03, 0x02}, /* BDEND */
    {0},
};

/* Pages 47 to 50. */
static const struct otp_map uc8179_map = {
    .layout = OTP_LAYOUT_BLOCKS,
    .vpp_mv = 7750,
    .blank = 0xFF,
    .bank_bytes = 0xC00,
    .banks = 2,
    .entries = 12,
    .first_entry = 0x049,
    .entry_stride = 247,
    .header = &(const struct otp_header){uc8179_bits, .bytes = 6, .color_bytes = 7},
    .border = {0x01F, 42},
    .border_address = 0x25,
    .bounds = {0x001, 11},
    .version = {0xBE0, 3},
    .user_id = {0xBE3, 13},
    .version_bytes = 3,
    .user_id_bytes = 13,
    .maker = {0xBF0, 16},
    .banks_without_maker = 1U << 1,
    .presets = {[OTP_PRESET_DEFAULTS] = {0x00C, 19}},
    .may_read_dummy = true,
};

/* Page 53. VDHR lacks the bit of its register that selects steps of 0.1 V. */
static const struct otp_bits uc8253_bits[] = {
    {0, 0, 0x30, 0, 0x1F, 0}, {1, 0, 0x01, 1, 0x1F, 0},
    {2, 0, 0x01, 2, 0x3F, 0}, {3, 0, 0x01, 3, 0x3F, 0},
    {4, 0, 0x01, 4, 0x3F, 0}, {5, 0, 0x82, 0, 0x7F, 0},
    {6, 0, 0x2A, 0, 0xC0, 0}, {7, 0, 0x2A, 1, 0xFF, 0},
    {8, 0, 0x2A, 2, 0xFF, 0}, {0},
};

/* Page 48. Pages 49 and 51 put bank 1 at 0xC00, and page 38 ends a read at 0xFFF. The User ID is
 * the start of the user's bytes. */
static const struct otp_map uc8253_map = {
    .layout = OTP_LAYOUT_BLOCKS,
    .doubt = "is in doubt, since its datasheet gives two addresses for bank 1",
    .vpp_mv = 8250,
    .blank = 0xFF,
    .bank_bytes = 0x1000,
    .banks = 2,
    .entries = 17,
    .first_entry = 0x02A,
    .entry_stride = 233,
    .header = &(const struct otp_header){uc8253_bits, .bytes = 9, .color_bytes = 9},
    .bounds = {0x01A, 16},
    .version = {0x017, 3},
    .user_id = {0xFA3, 16},
    .version_bytes = 3,
    .user_id_bytes = 16,
    .maker = {0xFE0, 32},
    .banks_without_maker = 1U << 0,
    .presets = {[OTP_PRESET_DEFAULTS] = {0x001, 19}},
    .version_starts_low = true,
};

const struct controller uc8179 =
    {
        .name = "uc8179",
        .procedures = "uc8179",
        .aliases = {"gd7965", "il0326", "ek79655"},
        COMMON,
        .layout = &six_byte_rows_layout,
        .rate = {&uc8179_rate_codes, .default_code = 0x06},
        .summary = "five 43-byte records; in three colours, four of 61",
        .ram = {800, 600},
        .mark = {6, 0xFF, 0x0C},
        .limits = {.groups = 7, .max_frames = 255, .max_pair_times = 1, .max_times = 255},
        .stored_groups = 7,
        .color_groups = 10,
        .color_tables = uc8179_colour_tables,
        .setting_registers = uc8179_registers,
        .fields =
            {
                [FIELD_RATE] = {0xFF, 0x30, 0, 0x06, .codes = &uc8179_rate_codes},
                [FIELD_SUPPLY] = {0x03, 0x01, 0, .reset = 0x03},
                [FIELD_SUPPLY_OPTION] = {0xFC, 0x01, 0, .reset = 0x04},
                [FIELD_VGH] = {0xEF, 0x01, 1, 0x07, .codes = &uc8179_gate_codes},
                [FIELD_VCOM_SLEW] = {0x10, 0x01, 1, .reset = 0x10},
                [FIELD_VSH1] = {0xFF, 0x01, 2, 0x3A, .codes = &high_codes},
                [FIELD_VSL] = {0xFF, 0x01, 3, 0x3A, .codes = &low_codes},
                [FIELD_VSH2] = {0xFF, 0x01, 4, 0x03, .codes = &high_codes},
                [FIELD_VCOM] = {0xFF, 0x82, 0, 0x00, .codes = &uc8179_vcom_codes},
                [FIELD_ST_XON] = {0xFF, 0x2A, 1, 0x00, .high = {0xC0, 0x2A, 0}},
                [FIELD_LUT_OPTION] = {0x3F, 0x2A, 0, .reset = 0x00},
            },
        .side_registers = uc8179_side_registers,
        .polarity = {0x50, 0x01, 0x02},
        .setup = &uc8179_setup,
        .otp = &uc8179_map,
        .evidence =
            {
                [OTP_WAVEFORM] = {EVIDENCE_DATASHEET, "map and flow"},
                [OTP_USER_ID] = {EVIDENCE_DATASHEET, "13 bytes"},
                [OTP_VCOM] = {EVIDENCE_DATASHEET, "in each block of the waveform"},
            },
};

const struct controller uc8253 =
    {
        .name = "uc8253",
        .procedures = "uc8253",
        .aliases = {"uc8253c"},
        COMMON,
        .layout = &seven_byte_rows_layout,
        .rate = {&uc8253_rate_codes, .default_code = 0x09},
        .summary = "five 43-byte records of 7-byte groups; in three colours, four of 57",
        .ram = {240, 480},
        .mark = {1, 0xFF, 0x09},
        .limits = {.groups = 6, .max_frames = 63, .max_pair_times = 255, .max_times = 255},
        .stored_groups = 6,
        .color_groups = 8,
        .color_tables = uc8253_colour_tables,
        .pads_short_rows = true,
        .setting_registers = uc8253_registers,
        .fields =
            {
                [FIELD_RATE] = {0xFF, 0x30, 0, 0x09, .codes = &uc8253_rate_codes},
                [FIELD_SUPPLY] = {0x03, 0x01, 0, .reset = 0x03},
                [FIELD_SUPPLY_OPTION] = {0xFC, 0x01, 0, .reset = 0x00},
                [FIELD_VGH] = {0xEF, 0x01, 1, 0x00, .codes = &uc8253_gate_codes},
                [FIELD_VCOM_SLEW] = {0x10, 0x01, 1, .reset = 0x10},
                [FIELD_VSH1] = {0xFF, 0x01, 2, 0x3F, .codes = &high_codes},
                [FIELD_VSL] = {0xFF, 0x01, 3, 0x3F, .codes = &low_codes},
                [FIELD_VSH2] = {0xFF, 0x01, 4, 0x0D, .codes = &uc8253_red_codes},
                [FIELD_VCOM] = {0xFF, 0x82, 0, 0x00, .codes = &uc8253_vcom_codes},
                [FIELD_EOPT] = {0x80, 0x2A, 0, .reset = 0x00},
                [FIELD_LUT_OPTION] = {0x7F, 0x2A, 0, .reset = 0x00},
                [FIELD_ST_XON] = {0xFF, 0x2A, 1, 0x00, .high = {0xFF, 0x2A, 2}},
                [FIELD_KW_OPTION] = {0xFF, 0x2A, 4, 0xFF00, .high = {0xFF, 0x2A, 3}},
            },
        .side_registers = uc8253_side_registers,
        .polarity = USUAL_POLARITY,
        .setup = &uc8253_setup,
        .otp = &uc8253_map,
        .evidence =
            {
                [OTP_WAVEFORM] =
                    {EVIDENCE_INFERRED,
                     "its datasheet contradicts itself, so it needs --like with a factory dump"},
                [OTP_USER_ID] = {EVIDENCE_INFERRED, "16 bytes; it needs --like too"},
                [OTP_VCOM] = {EVIDENCE_INFERRED, "in each block of the waveform"},
            },
};
