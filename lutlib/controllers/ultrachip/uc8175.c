/* UC8175 (datasheet rev 0.8): one table toward white, one toward black, and a DC-only VCOM. */
#include "lutlib/controllers/ultrachip/ultrachip.h"

enum {
    TO_WHITE = 0x23,
    TO_BLACK = 0x24,
    UNLISTED = 0xD2, /* in no datasheet; its drivers send it before all else */
};

static const struct code_table gate_codes =
    CODE_TABLE({0, 5, 1, 16000, -1000, false}, {6, 7, 1, 11000, 0, true});
static const struct code_table rate_codes =
    CODE_TABLE({0x00, 0x27, 1, 2500, 2500, false}, {0x28, 0x3F, 1, 100000, 0, true});

static const struct register_spec tables[] = {
    {TO_WHITE, 42, "white table"},
    {TO_BLACK, 42, "black table"},
    {0},
};

/* Only the earlier silicon has the second byte of 0x2A; the later drops it. */
static const struct register_spec setting_registers[] = {
    {0x30, 1, "frame rate"},
    {0x01, 4, "power setting"},
    {0x82, 1, "VCOM"},
    {0x2A, 2, "LUT option"},
    {0},
};

static const struct register_spec side_registers[] = {
    ULTRACHIP_SIDE_REGISTERS, {UNLISTED, 1, "undocumented; drivers send 3F"}, {0}};

static const struct ultrachip_setup setup = {
    .resolutions = {{80, 160}, {80, 128}, {64, 128}, {64, 96}},
    .source_count_bytes = 1,
    .gate_count_bytes = 1,
    .cdi = {0x50, 1, {0xD2}},
    .first_register = UNLISTED,
};

static const struct otp_piece block_pieces[] = {
    {0x30, 0, 1},      {0x01, 1, 3},      {0x82, 0, 1}, {0x2A, 0, 1},
    {TO_WHITE, 0, 42}, {TO_BLACK, 0, 42}, {0},
};

static const struct otp_map otp_map = {
    .layout = OTP_LAYOUT_BLOCKS,
    .vpp_mv = 7750,
    .blank = 0xFF,
    .bank_bytes = 1024,
    .banks = 2,
    .first_tried_bank = 1,
    .entries = 10,
    .first_entry = 0x030,
    .entry_stride = 0x60,
    .pieces = block_pieces,
    .bounds = {0x003, 9},
    .version = {0x001, 2},
    .user_id = {0x020, 16},
    .version_bytes = 2,
    .user_id_bytes = 16,
    .maker = {0x3F0, 16},
    /* The first is the earlier revision's (IL0323 datasheet, page 39), and reserved since. */
    .presets = {[OTP_PRESET_VCOM] = {0x00C, 5}, [OTP_PRESET_DEFAULTS] = {0x011, 15}},
};

const struct controller uc8175 = {
    .name = "uc8175",
    .procedures = "uc8175",
    .aliases = {"il0323"},
    .family = &ultrachip_family,
    .layout = &six_byte_rows_layout,
    .summary = "two 43-byte records",
    .ram = {80, 160},
    .mark = {2, 0xFF, 0x0E},
    .has_picture_crc = true,
    .limits = {.groups = 7, .max_frames = 255, .max_pair_times = 1, .max_times = 255},
    .stored_groups = 7,
    .tables = tables,
    .row_tables =
        {
            [KIND_FULL] = {TO_BLACK, TO_WHITE, TO_BLACK, TO_WHITE},
            [KIND_PARTIAL] = {[ROW_B2W] = TO_WHITE, [ROW_W2B] = TO_BLACK},
        },
    .source_level_3 = LEVEL_FLOAT,
    .vcom_level_3 = LEVEL_FLOAT,
    .stop_rows = (1U << SOURCE_ROW_COUNT) - 1,
    .setting_registers = setting_registers,
    .fields =
        {
            [FIELD_RATE] = {0xFF, 0x30, 0, 0x13, .codes = &rate_codes},
            [FIELD_SUPPLY] = {0xFF, 0x01, 0, .reset = 0x03},
            [FIELD_VGH] = {0xFF, 0x01, 1, 0x00, .codes = &gate_codes},
            [FIELD_VSH1] = {0xFF, 0x01, 2, 0x26, .codes = &ultrachip_high_11v_codes},
            [FIELD_VSL] = {0xFF, 0x01, 3, 0x26, .codes = &ultrachip_low_11v_codes},
            [FIELD_VCOM] = {0xFF, 0x82, 0, 0x00, .codes = &ultrachip_clamped_vcom_codes},
            [FIELD_EOPT] = {0x80, 0x2A, 0, .reset = 0x00},
            [FIELD_ST_XON] = {0x7F, 0x2A, 0, .reset = 0x00},
            [FIELD_LUT_OPTION] = {0xFF, 0x2A, 1, .reset = 0x00},
        },
    .side_registers = side_registers,
    .rate = {&rate_codes, .default_code = 0x13},
    .polarity = USUAL_POLARITY,
    .setup = &setup,
    .otp = &otp_map,
    .evidence =
        {
            [OTP_WAVEFORM] = {EVIDENCE_DATASHEET, "map and flow"},
            [OTP_USER_ID] = {EVIDENCE_DATASHEET, "16 bytes"},
            [OTP_VCOM] = {EVIDENCE_DATASHEET, "in each block of the waveform"},
        },
};
