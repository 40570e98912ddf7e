/* The chips with five tables: UC8151C (datasheet rev 0.1), UC8151D (rev 0.6), UC8176 (A0.1). */
#include "lutlib/controllers/ultrachip/ultrachip.h"

static const struct code_table gate_20v_codes = CODE_TABLE({0, 3, 1, 20000, -1000, false});
static const struct code_table high_15v_codes =
    CODE_TABLE({0x00, 0x2B, 1, 6400, 200, false}, {0x2C, 0x3F, 1, 15000, 0, true});
static const struct code_table low_15v_codes =
    CODE_TABLE({0x00, 0x2B, 1, -6400, -200, false}, {0x2C, 0x3F, 1, -15000, 0, true});
/* Unlike the D's, these two datasheets list no VCOM code past -3 V. */
static const struct code_table vcom_codes = CODE_TABLE({0x00, 0x3A, 1, -100, -50, false});

/* The code is 8 M + N. These are the printed figures: 200 M / 7 N gives all but two of them. */
/* clang-format off */
#define RATE(code, hz) {(code), (code), 1, (hz) * 1000, 0, false}
#define RATES(m, n1, n2, n3, n4, n5, n6, n7)                                                    \
    RATE(8 * (m) + 1, n1), RATE(8 * (m) + 2, n2), RATE(8 * (m) + 3, n3), RATE(8 * (m) + 4, n4), \
    RATE(8 * (m) + 5, n5), RATE(8 * (m) + 6, n6), RATE(8 * (m) + 7, n7)

static const struct code_table rate_codes = CODE_TABLE(
    RATES(1,  29,  14, 10,  7,  6,  5,  4),
    RATES(2,  57,  29, 19, 14, 11, 10,  8),
    RATES(3,  86,  43, 29, 21, 17, 14, 12),
    RATES(4, 114,  57, 38, 29, 23, 19, 16),
    RATES(5, 150,  72, 48, 36, 29, 24, 20),
    RATES(6, 171,  86, 57, 43, 34, 29, 24),
    RATES(7, 200, 100, 67, 50, 40, 33, 29));
/* clang-format on */

static const struct register_spec tables[] = {
    {0x20, 44, "VCOM table"}, {0x21, 42, "WW table"}, {0x22, 42, "BW table"},
    {0x23, 42, "WB table"},   {0x24, 42, "BB table"}, {0},
};

static const struct register_spec c_registers[] = {
    {0x30, 1, "frame rate"},
    {0x01, 5, "power setting"},
    {0x82, 1, "VCOM"},
    {0},
};

static const struct register_spec d_registers[] = {
    {0x30, 1, "frame rate"},
    {0x01, 5, "power setting"},
    {0x82, 1, "VCOM"},
    {0x2A, 2, "LUT option"},
    {0},
};

static const struct register_spec side_registers[] = {ULTRACHIP_SIDE_REGISTERS, {0}};

static const struct ultrachip_setup uc8151_setup = {
    .resolutions = {{96, 230}, {96, 252}, {128, 296}, {160, 296}},
    .source_count_bytes = 1,
    .gate_count_bytes = 2,
    .psr_black_white_bit = 0x10,
    .cdi = {0x50, 1, {0xD7}},
};

static const struct ultrachip_setup uc8176_setup = {
    .resolutions = {{400, 300}, {320, 300}, {320, 240}, {200, 300}},
    .source_count_bytes = 2,
    .gate_count_bytes = 2,
    .psr_black_white_bit = 0x10,
    .cdi = {0x50, 1, {0xD7}},
};

static const struct otp_piece block_pieces[] = {
    {0x30, 0, 1},  {0x01, 1, 4},  {0x82, 0, 1},  {0x20, 0, 44}, {0x21, 0, 42},
    {0x22, 0, 42}, {0x23, 0, 42}, {0x24, 0, 42}, {0},
};

/* The UC8176's header is from its datasheet; the blocks and the maker's bytes are inferred from
 * two dumps. That the UC8151C shares the map is inferred from their likeness. */
static const struct otp_map uc8176_map = {
    .layout = OTP_LAYOUT_BLOCKS,
    .doubt = "is inferred, not from its datasheet",
    .vpp_mv = 7750,
    .blank = 0xFF,
    .bank_bytes = 4096,
    .banks = 1,
    .entries = 15,
    .first_entry = 0x100,
    .entry_stride = 0x100,
    .pieces = block_pieces,
    .bounds = {0x002, 14},
    .version = {0x001, 1},
    .version_bytes = 1,
    .maker = {0x0F0, 16},
};

static const struct otp_map uc8151d_map = {
    .layout = OTP_LAYOUT_UNKNOWN,
    .doubt = "is unknown",
    .vpp_mv = 7750,
    .blank = 0xFF,
    .bank_bytes = 2048,
    .banks = 2,
    .first_tried_bank = 0,
    .bounds = {0x002, 9},
    .version = {0x001, 1},
    .version_bytes = 1,
    .maker = {0x7F0, 16},
    .banks_without_maker = 1U << 0,
};

/* clang-format off */
#define FIVE_TABLES(usable_groups)                                              \
    .family = &ultrachip_family,                                                \
    .layout = &six_byte_rows_layout,                                            \
    .limits = {.groups = (usable_groups), .max_frames = 255,                    \
               .max_pair_times = 1, .max_times = 255},                          \
    .stored_groups = 7,                                                         \
    .tables = tables,                                                           \
    .row_tables = {[KIND_FULL] = BY_TRANSITION, [KIND_PARTIAL] = BY_TRANSITION, \
                   [KIND_COLOR] = BY_COLOUR, [KIND_GRAY4] = BY_TRANSITION},     \
    .source_level_3 = LEVEL_VSH2,                                               \
    .vcom_level_3 = LEVEL_FLOAT,                                                \
    .vcom_level_3_allowed = true,                                               \
    .side_registers = side_registers,                                           \
    .polarity = USUAL_POLARITY,                                                 \
    .rate = {&rate_codes, .default_code = 0x3C}

/* A voltage field takes its byte's reserved bits too, so that a raw code can carry them. */
#define POWER_FIELDS(gate, high, low, vcom)                                      \
    [FIELD_RATE]    = {0xFF, 0x30, 0, 0x3C, .codes = &rate_codes},               \
    [FIELD_SUPPLY]  = {0xFF, 0x01, 0, .reset = 0x03},                            \
    [FIELD_VGH]     = {0xFB, 0x01, 1, 0x00, .codes = &(gate)},                   \
    [FIELD_VCOM_HV] = {0x04, 0x01, 1, .reset = 0x00},                            \
    [FIELD_VSH1]    = {0xFF, 0x01, 2, 0x26, .codes = &(high)},                   \
    [FIELD_VSL]     = {0xFF, 0x01, 3, 0x26, .codes = &(low)},                    \
    [FIELD_VSH2]    = {0xFF, 0x01, 4, 0x03, .codes = &ultrachip_high_11v_codes}, \
    [FIELD_VCOM]    = {0xFF, 0x82, 0, 0x00, .codes = &(vcom)}

#define LIKE_UC8151C                                                            \
    FIVE_TABLES(7),                                                             \
    .setting_registers = c_registers,                                           \
    .fields = {                                                                 \
        POWER_FIELDS(ultrachip_gate_16v_codes, ultrachip_high_11v_codes,        \
                     ultrachip_low_11v_codes, vcom_codes),                      \
        [FIELD_ST_XON] = {0xFF, 0x20, 42, .reset = 0x00},                       \
        [FIELD_ST_CHV] = {0xFF, 0x20, 43, .reset = 0x00},                       \
    },                                                                          \
    .otp = &uc8176_map,                                                         \
    .evidence = {                                                               \
        [OTP_WAVEFORM] = {EVIDENCE_INFERRED, "the flow is from the datasheet; " \
            "the map is inferred, so it needs --like with a factory dump"},     \
        [OTP_USER_ID] = {EVIDENCE_NONE, "no bytes are known to be free"},       \
        [OTP_VCOM] = {EVIDENCE_INFERRED, "in each block of the waveform"},      \
    }
/* clang-format on */

const struct controller uc8151c = {
    .name = "uc8151c",
    .procedures = "uc8151c",
    .aliases = {"uc8151", "il0373"},
    .vague_alias_note =
        "is read as the UC8151C, but on the UC8151D the same voltage code is 4 V higher" REMEDY
        "write uc8151c or uc8151d to say which you have",
    .summary = "four 43-byte records and a 45-byte VCOM record",
    .ram = {160, 296},
    .setup = &uc8151_setup,
    LIKE_UC8151C,
};

const struct controller uc8176 = {
    .name = "uc8176",
    .procedures = "uc8176",
    .aliases = {"il0398"},
    .summary = "four 43-byte records and a 45-byte VCOM record",
    .ram = {400, 300},
    .setup = &uc8176_setup,
    LIKE_UC8151C,
};

/* Its datasheet leaves the tables out. Six groups is what drivers send and its XON mask holds. */
const struct controller uc8151d = {
    .name = "uc8151d",
    .procedures = "uc8151d",
    .summary = "the records of the uc8151c; a voltage code is 4 V higher",
    .ram = {160, 296},
    .setup = &uc8151_setup,
    .mark = {1, 0x0F, 0x0D},
    FIVE_TABLES(6),
    .stop_rows = 1U << ROW_VCOM,
    .setting_registers = d_registers,
    .fields =
        {
            POWER_FIELDS(gate_20v_codes, high_15v_codes, low_15v_codes,
                         ultrachip_clamped_vcom_codes),
            [FIELD_ST_XON] = {0xFF, 0x2A, 0, .reset = 0x00},
            [FIELD_LUT_OPTION] = {0xFF, 0x2A, 1, .reset = 0x00},
        },
    .otp = &uc8151d_map,
    .evidence =
        {
            [OTP_WAVEFORM] = {EVIDENCE_UNKNOWN, "the flow is from the datasheet; the map is "
                                                "unknown, so only --image can be burnt"},
            [OTP_USER_ID] = {EVIDENCE_NONE, "no bytes are known to be free"},
            [OTP_VCOM] = {EVIDENCE_UNKNOWN, "where its OTP keeps VCOM is not published"},
        },
};
