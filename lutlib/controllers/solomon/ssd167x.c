/* The chips whose groups have no repeats of pairs: SSD1675A (by the IL3897's datasheet; its own is
 * not public), SSD1619A (rev 0.10), SSD1675B (rev 1.4) and SSD1677 (rev 1.0). */
#include "lutlib/controllers/solomon/solomon.h"

static const struct code_table gate_to_21v_codes = CODE_TABLE({0x03, 0x19, 1, 10000, 500, false});
static const struct code_table gate_from_10v_codes = CODE_TABLE({0x03, 0x17, 1, 10000, 500, false});
static const struct code_table gate_from_12v_codes = CODE_TABLE({0x07, 0x17, 1, 12000, 500, false});
static const struct code_table ssd1677_gate_codes =
    CODE_TABLE({0x07, 0x17, 1, 12000, 500, false}, {0x00, 0x00, 1, 20000, 0, true});
static const struct code_table high_to_18v_codes =
    CODE_TABLE({0x23, 0x50, 1, 9000, 200, false}, {0x8E, 0xCE, 1, 2400, 100, false});
static const struct code_table high_from_9v_codes = CODE_TABLE({0x23, 0x4B, 1, 9000, 200, false});
static const struct code_table low_to_18v_codes = CODE_TABLE({0x1A, 0x3E, 2, -9000, -500, false});
static const struct code_table low_from_9v_codes = CODE_TABLE({0x1A, 0x3A, 2, -9000, -500, false});
static const struct code_table vcom_to_4v_codes = CODE_TABLE({0x08, 0xA0, 4, -200, -100, false});

/* The IL3897's datasheet prints ten codes one lower than every other datasheet does. */
#define ONE_LOWER(tenths_v)                                                                        \
    {                                                                                              \
        4 * (tenths_v)-1, 4 * (tenths_v)-1, 1, -100 * (tenths_v), 0, true                          \
    }
static const struct code_table ssd1675a_vcom_codes = CODE_TABLE(
    {0x08, 0x78, 4, -200, -100, false}, ONE_LOWER(3), ONE_LOWER(6), ONE_LOWER(7), ONE_LOWER(12),
    ONE_LOWER(14), ONE_LOWER(19), ONE_LOWER(23), ONE_LOWER(24), ONE_LOWER(28), ONE_LOWER(29));

/* No datasheet lists the line times. These fit all rows of their tables of rates within 0.6 %. */
static const struct line_timing line_timing = {
    {[0x2] = 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158}, 15, 200};

static const struct register_spec table_of_70[] = {{JOINED_TABLE, 70, "LUT"}, {0}};
static const struct register_spec table_of_100[] = {{JOINED_TABLE, 100, "LUT"}, {0}};
static const struct register_spec table_of_105[] = {{JOINED_TABLE, 105, "LUT"}, {0}};

static const struct register_spec line_timed_registers[] = {
    SOLOMON_VOLTAGE_REGISTERS, LINE_TIMING_REGISTERS, {0}};
static const struct register_spec ssd1677_registers[] = {SOLOMON_VOLTAGE_REGISTERS, {0}};

static const struct register_spec ssd1677_side_registers[] = {
    {0x0C, 5, "booster soft start"},
    {0x3C, 1, "border waveform"},
    {0},
};

static const struct solomon_setup setup = {.sets_up_blocks = true, .border_rests = BORDER_AT_VCOM};
static const struct solomon_setup ssd1677_setup = {.counts_x_in_pixels = true,
                                                   .border_rests = BORDER_AT_VCOM};

static const struct otp_piece pieces_of_76[] = {
    {JOINED_TABLE, 0, 70}, {0x03, 0, 1}, {0x04, 0, 3}, {0x3A, 0, 1}, {0x3B, 0, 1}, {0},
};
static const struct otp_piece pieces_of_107[] = {
    {JOINED_TABLE, 0, 100}, {0x03, 0, 1}, {0x04, 0, 3}, {0x2C, 0, 1},
    {0x3A, 0, 1},           {0x3B, 0, 1}, {0},
};
/* Two reserved bytes follow. */
static const struct otp_piece pieces_of_110[] = {
    {JOINED_TABLE, 0, 105}, {0x03, 0, 1}, {0x04, 0, 3}, {0x2C, 0, 1}, {0},
};

/* clang-format off */
#define SLOTS(count, stride, slot_pieces)   \
    .layout = OTP_LAYOUT_SLOTS,             \
    .bank_bytes = (count) * ((stride) + 3), \
    .banks = 1,                             \
    .vpp_mv = 7500,                         \
    .entries = (count),                     \
    .entry_stride = (stride),               \
    .pieces = (slot_pieces),                \
    .bounds = {(count) * (stride), (count) * 3}

#define WITHOUT_PAIRS(group_count, table)                   \
    .family = &solomon_family,                              \
    .layout = &shared_timing_without_pairs_layout,          \
    .limits = {.groups = (group_count), .max_frames = 255,  \
               .max_pair_times = 1, .max_times = 256},      \
    .stored_groups = (group_count),                         \
    .tables = (table),                                      \
    .row_tables = {ALL_ROWS, ALL_ROWS, ALL_ROWS, ALL_ROWS}, \
    .source_level_3 = LEVEL_VSH2,                           \
    .vcom_level_3 = LEVEL_VSH2,                             \
    .red_reaches_spare_row = true

#define LINE_TIMED(rate_reset)                                    \
    .rate = {.lines = &line_timing, .default_code = (rate_reset), \
             .picks_nearest = true},                              \
    .setting_registers = line_timed_registers,                    \
    .side_registers = solomon_side_registers,                     \
    .solomon_setup = &setup
/* clang-format on */

static const struct otp_map ssd1675a_map = {SLOTS(25, 76, pieces_of_76), .version_bytes = 2,
                                            .option_bytes = 7};
static const struct otp_map ssd1619a_map = {SLOTS(25, 76, pieces_of_76), .version_bytes = 2,
                                            .option_bytes = 7, .user_id_bytes = 10,
                                            .mode_bits_are_inferred = true};
static const struct otp_map ssd1675b_map = {SLOTS(36, 107, pieces_of_107), .version_bytes = 4,
                                            .option_bytes = 10, .user_id_bytes = 10};
static const struct otp_map ssd1677_map = {SLOTS(34, 112, pieces_of_110), .version_bytes = 4,
                                           .option_bytes = 10, .user_id_bytes = 10};

#define READ_IS_INFERRED "how to read it back is inferred"

/* Its datasheet has no display mode 2. Drivers run their partial tables in mode 1. */
const struct controller ssd1675a = {
    .name = "ssd1675a",
    .procedures = "solomon",
    .aliases = {"ssd1675", "il3897"},
    .vague_alias_note =
        "is read as the SSD1675A, whose table has 70 bytes; that of the SSD1675B has 100" REMEDY
        "write ssd1675a or ssd1675b to say which you have",
    .summary = "70-byte table; 76 with voltages and rate",
    .ram = {160, 296},
    .reset_status = 0x21,
    .lacks_sensor = true,
    WITHOUT_PAIRS(7, table_of_70),
    LINE_TIMED(0x300A),
    .fields = {SOLOMON_VOLTAGE_FIELDS(gate_to_21v_codes, 0x19, high_to_18v_codes, high_to_18v_codes,
                                      low_to_18v_codes, ssd1675a_vcom_codes),
               LINE_TIMING_FIELDS(0x300A, 296)},
    .otp = &ssd1675a_map,
    .evidence =
        {
            [OTP_WAVEFORM] = {EVIDENCE_DATASHEET,
                              "map and flow are the IL3897's; " READ_IS_INFERRED},
            [OTP_USER_ID] = {EVIDENCE_NONE, "it has no User ID"},
            [OTP_VCOM] = {EVIDENCE_DATASHEET, "the flow is the IL3897's"},
        },
};

const struct controller ssd1619a = {
    .name = "ssd1619a",
    .procedures = "solomon",
    .aliases = {"ssd1619"},
    .summary = "70-byte table; 76 with voltages and rate",
    .ram = {400, 300},
    .reset_status = 0x21,
    WITHOUT_PAIRS(7, table_of_70),
    LINE_TIMED(0x2C0A),
    .mode_2_kinds = 1U << KIND_PARTIAL,
    .fields = {SOLOMON_VOLTAGE_FIELDS(gate_from_10v_codes, 0x19, solomon_source_high_codes,
                                      solomon_source_high_codes, low_from_9v_codes,
                                      solomon_vcom_codes),
               LINE_TIMING_FIELDS(0x2C0A, 300)},
    .otp = &ssd1619a_map,
    .evidence =
        {
            [OTP_WAVEFORM] = {EVIDENCE_DATASHEET, "map and flow; " READ_IS_INFERRED},
            [OTP_USER_ID] = {EVIDENCE_DATASHEET, "10 bytes"},
            [OTP_VCOM] = {EVIDENCE_DATASHEET, "in a cell of its own"},
        },
};

const struct controller ssd1675b = {
    .name = "ssd1675b",
    .procedures = "solomon",
    .summary = "100-byte table; 107 with voltages and rate",
    .ram = {160, 296},
    .reset_status = 0x01,
    WITHOUT_PAIRS(10, table_of_100),
    LINE_TIMED(0x300A),
    .mode_2_kinds = 1U << KIND_PARTIAL,
    .fields = {SOLOMON_VOLTAGE_FIELDS(gate_from_12v_codes, 0x00, solomon_source_high_codes,
                                      solomon_source_high_codes, low_from_9v_codes,
                                      solomon_vcom_codes),
               LINE_TIMING_FIELDS(0x300A, 296)},
    .vcom_swing = &solomon_vcom_swing,
    .otp = &ssd1675b_map,
    .evidence = {NO_BURN_FLOW, NO_BURN_FLOW, NO_BURN_FLOW},
};

/* Its datasheet has no table of rates. Code 2 was measured by others at 50 Hz, and one sweep of
 * the other codes agrees with the SSD1680A's table within 4 %. */
const struct controller ssd1677 = {
    .name = "ssd1677",
    .procedures = "solomon",
    .summary = "105-byte table; 110 or 112 with voltages",
    .ram = {960, 680},
    .vsh2_must_be_weaker = true,
    WITHOUT_PAIRS(10, table_of_105),
    .rate = {&ssd1680a_rate_codes, .default_code = 2, .per_group = true, .has_unknown_order = true},
    .mode_2_kinds = 1U << KIND_PARTIAL,
    .setting_registers = ssd1677_registers,
    .fields = {SOLOMON_VOLTAGE_FIELDS(ssd1677_gate_codes, 0x00, high_from_9v_codes,
                                      solomon_source_high_codes, low_from_9v_codes,
                                      vcom_to_4v_codes)},
    .side_registers = ssd1677_side_registers,
    .solomon_setup = &ssd1677_setup,
    .vcom_swing = &solomon_vcom_swing,
    .otp = &ssd1677_map,
    .evidence = {NO_BURN_FLOW, NO_BURN_FLOW, NO_BURN_FLOW},
};
