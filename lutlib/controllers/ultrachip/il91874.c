/* IL91874 (datasheet rev 0.3). It has the commands and table lengths of the UC8151C, but the VCOM
 * table starts two bytes later, and every rate code differs. */
#include "lutlib/controllers/ultrachip/ultrachip.h"

static const struct code_table high_codes = CODE_TABLE({0x00, 0x2B, 1, 2400, 200, false});
static const struct code_table low_codes = CODE_TABLE({0x00, 0x2B, 1, -2400, -200, false});
static const struct code_table red_codes =
    CODE_TABLE({0x00, 0x2B, 1, 2400, 200, false}, {0x40, 0x6B, 1, -2400, -200, false});
static const struct code_table vcom_codes = CODE_TABLE({0x00, 0x4E, 1, -100, -50, false});

/* Page 42 prints 156.25 x (1 + 3k / 170) / 2^d Hz for the code 64d + f, where k is f up to 31, and
 * 31 - f from there on. In 5440ths of a hertz these are whole numbers. */
/* clang-format off */
#define RATES(d, first_f, last_f, first_k, direction)                                        \
    {64 * (d) + (first_f), 64 * (d) + (last_f), 1, (8 >> (d)) * 625 * (170 + 3 * (first_k)), \
     (direction) * (8 >> (d)) * 625 * 3, false}

static const struct code_table rate_codes = CODE_TABLE_IN(5440,
    RATES(0, 0, 15, 0, 1), RATES(0, 32, 63, -1, -1),
    RATES(1, 0, 31, 0, 1), RATES(1, 32, 63, -1, -1),
    RATES(2, 0, 31, 0, 1), RATES(2, 32, 58, -1, -1),
    RATES(3, 2, 31, 2, 1));
/* clang-format on */

static const struct register_spec tables[] = {
    {0x20, 44, "VCOM table"}, {0x21, 42, "WW table"}, {0x22, 42, "BW table"},
    {0x23, 42, "WB table"},   {0x24, 42, "BB table"}, {0},
};

static const struct register_spec setting_registers[] = {
    {0x30, 1, "frame rate"},
    {0x01, 5, "power setting"},
    {0x82, 1, "VCOM"},
    {0},
};

static const struct register_spec side_registers[] = {
    {0x00, 1, "panel setting"},
    {0x03, 1, "power-off sequence"},
    {0x06, 3, "booster soft start"},
    {0x25, 42, "undocumented; drivers send a table"},
    {0x50, 1, "VCOM and data interval"},
    {0x60, 1, "gate and source timing"},
    {0},
};

static const struct ultrachip_setup setup = {
    .resolutions = {{320, 300}}, /* the datasheet does not say which way round the others are */
    .source_count_bytes = 2,
    .gate_count_bytes = 2,
    .psr_black_white_bit = 0x10,
    .has_wide_vcom = true,
    .cdi = {0x50, 1, {0xD7}},
};

/* Page 69, whose decimal addresses start the tables at 5, and whose hex ones at 6. */
static const struct otp_bits header_bits[] = {
    {0, 0, 0x30, 0, 0xFF, 0}, {1, 6, 0x01, 1, 0x03, 0},
    {1, 0, 0x01, 2, 0x3F, 0}, {2, 4, 0x01, 1, 0x04, 0},
    {2, 0, 0x01, 3, 0x3F, 0}, {3, 0, 0x01, 4, 0x7F, 0},
    {4, 0, 0x82, 0, 0x3F, 0}, {0},
};

/* Pages 67 and 68. The blank value and the closing bound are inferred from the UC8176. */
static const struct otp_map otp_map = {
    .layout = OTP_LAYOUT_BLOCKS,
    .doubt = "starts the tables at either byte 5 or byte 6 of a block",
    .vpp_mv = 7750,
    .blank = 0xFF,
    .bank_bytes = 4096,
    .banks = 1,
    .entries = 15,
    .first_entry = 0x100,
    .entry_stride = 0x100,
    .header = &(const struct otp_header){header_bits, 5, 5, .may_have_gap = true},
    .bounds = {0x002, 14},
    .version = {0x001, 1},
    .version_bytes = 1,
    .presets = {[OTP_PRESET_DEFAULTS] = {0x020, 46}},
    .bound_is_of_next_block = true,
};

#define VCOM_AT_2                                                                                  \
    {                                                                                              \
        [ROW_VCOM] = 2                                                                             \
    }

const struct controller il91874 = {
    .name = "il91874",
    .procedures = "il91874",
    .aliases = {"ek79652"},
    .family = &ultrachip_family,
    .layout = &six_byte_rows_layout,
    .rate = {&rate_codes, .default_code = 0x3C, .picks_nearest = true},
    .summary = "the records of the uc8151c; the VCOM table and the rate codes differ",
    .ram = {320, 300},
    .vsh2_must_be_weaker = true,
    .limits = {.groups = 7, .max_frames = 255, .max_pair_times = 1, .max_times = 255},
    .stored_groups = 7,
    .tables = tables,
    .row_tables = {BY_TRANSITION, BY_TRANSITION, [KIND_COLOR] = BY_COLOUR, BY_TRANSITION},
    .row_offsets = {VCOM_AT_2, VCOM_AT_2, VCOM_AT_2, VCOM_AT_2},
    .source_level_3 = LEVEL_VSH2,
    .vcom_level_3 = LEVEL_FLOAT,
    .vcom_level_3_allowed = true,
    .setting_registers = setting_registers,
    .fields =
        {
            [FIELD_RATE] = {0xFF, 0x30, 0, 0x3C, .codes = &rate_codes},
            [FIELD_SUPPLY] = {0xFF, 0x01, 0, .reset = 0x03},
            [FIELD_VGH] = {0xFB, 0x01, 1, 0x00, .codes = &ultrachip_gate_16v_codes},
            [FIELD_VCOM_HV] = {0x04, 0x01, 1, .reset = 0x00},
            [FIELD_VSH1] = {0xFF, 0x01, 2, 0x26, .codes = &high_codes},
            [FIELD_VSL] = {0xFF, 0x01, 3, 0x26, .codes = &low_codes},
            [FIELD_VSH2] = {0xFF, 0x01, 4, 0x03, .codes = &red_codes},
            [FIELD_VCOM] = {0xFF, 0x82, 0, 0x00, .codes = &vcom_codes},
            [FIELD_ST_XON] = {0xFF, 0x20, 0, .reset = 0x00},
            [FIELD_ST_CHV] = {0xFF, 0x20, 1, .reset = 0x00},
        },
    .side_registers = side_registers,
    .polarity = USUAL_POLARITY,
    .setup = &setup,
    .otp = &otp_map,
    .evidence =
        {
            [OTP_WAVEFORM] =
                {EVIDENCE_UNKNOWN,
                 "its datasheet gives two addresses for each table, and no blank value"},
            [OTP_USER_ID] = {EVIDENCE_NONE, "no bytes are known to be free"},
            [OTP_VCOM] = {EVIDENCE_UNKNOWN, "it is in blocks that lutc cannot make"},
        },
};
