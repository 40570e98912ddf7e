/* SSD1683 (datasheet rev 1.0) and SSD1680A (rev 0.20): each row has its own timing. The display
 * mode chooses between two forms of the one table, and nothing in its bytes says which is meant. */
#include "lutlib/controllers/solomon/solomon.h"

const struct code_table ssd1680a_rate_codes =
    CODE_TABLE({0x1, 0x8, 1, 25000, 25000, false}, {0x9, 0xF, 1, 37500, 25000, false});
static const struct code_table ssd1683_rate_codes =
    CODE_TABLE({0x1, 0x5, 1, 25000, 25000, false}, {0x9, 0xC, 1, 37500, 25000, false});
static const struct code_table ssd1683_high_codes = CODE_TABLE({0x21, 0x4B, 1, 8600, 200, false});
static const struct code_table ssd1683_red_codes =
    CODE_TABLE({0x21, 0x4B, 1, 8600, 200, false}, {0x8E, 0xCC, 1, 2400, 100, false});

static const struct register_spec tables[] = {{JOINED_TABLE, 227, "LUT"}, {0}};

static const struct register_spec setting_registers[] = {
    {0x3F, 1, "end option"}, SOLOMON_VOLTAGE_REGISTERS, {0}};

static const struct otp_piece slot_pieces[] = {
    {JOINED_TABLE, 0, 227}, {0x3F, 0, 1}, {0x03, 0, 1}, {0x04, 0, 3}, {0x2C, 0, 1}, {0},
};

static const struct otp_map otp_map = {
    .layout = OTP_LAYOUT_SLOTS,
    .bank_bytes = 5640,
    .banks = 1,
    .vpp_mv = 7500,
    .entries = 24,
    .entry_stride = 233,
    .pieces = slot_pieces,
    .bounds = {5592, 24 * 2},
    .version_bytes = 4,
    .user_id_bytes = 10,
    .option_bytes = 10,
};

static const struct solomon_setup setup = {.border_rests = BORDER_AT_VCOM};

/* clang-format off */
/* The datasheet names these rows new colour first: its LUTBW, at 84, drives toward black. */
#define BY_TRANSITION {[ROW_W2W] = 42, [ROW_W2B] = 84, [ROW_B2W] = 126, [ROW_B2B] = 168}
#define BY_COLOUR     {[ROW_RED] = 56, [ROW_WHITE] = 112, [ROW_BLACK] = 168}
#define NO_SPARE      {JOINED_TABLE, JOINED_TABLE, JOINED_TABLE, 0, JOINED_TABLE}

#define OWN_TIMING(rates, black, red)                                          \
    .family = &solomon_family,                                                \
    .layout = &seven_byte_rows_skipping_layout,                               \
    .rate = {&(rates), .default_code = 2},                                    \
    .summary = "227-byte table; 233 with end option and voltages",            \
    .limits = {.groups = 6, .max_frames = 63,                                 \
               .max_pair_times = 255, .max_times = 255},                      \
    .stored_groups = 6,                                                       \
    .color_groups = 8,                                                        \
    .tables = tables,                                                         \
    .row_tables = {ALL_ROWS, ALL_ROWS, [KIND_COLOR] = NO_SPARE, ALL_ROWS},    \
    .row_offsets = {BY_TRANSITION, BY_TRANSITION, [KIND_COLOR] = BY_COLOUR,   \
                    BY_TRANSITION},                                           \
    .mode_2_kinds = 1U << KIND_FULL | 1U << KIND_PARTIAL | 1U << KIND_GRAY4,  \
    .source_level_3 = LEVEL_VSH2,                                             \
    .vcom_level_3 = LEVEL_FLOAT,                                              \
    .vcom_level_3_allowed = true,                                             \
    .setting_registers = setting_registers,                                   \
    .fields = {                                                               \
        [FIELD_RATE]   = {0xFF, JOINED_TABLE, 224, 2, .codes = &(rates)},     \
        [FIELD_ST_XON] = {0xFF, JOINED_TABLE, 225, 0,                         \
                          .high = {0xFF, JOINED_TABLE, 226}},                 \
        [FIELD_END]    = {0xFF, 0x3F, 0, .reset = 0x02},                      \
        SOLOMON_VOLTAGE_FIELDS(solomon_gate_codes, 0x00, black, red,          \
                               solomon_source_low_codes, solomon_vcom_codes), \
    },                                                                        \
    .side_registers = solomon_side_registers,                                 \
    .solomon_setup = &setup,                                                  \
    .has_whole_degrees = true,                                                \
    .otp = &otp_map,                                                          \
    .evidence = {NO_BURN_FLOW, NO_BURN_FLOW, NO_BURN_FLOW}
/* clang-format on */

const struct controller ssd1683 = {
    .name = "ssd1683",
    .procedures = "solomon",
    .ram = {400, 300},
    .reset_status = 0x01,
    OWN_TIMING(ssd1683_rate_codes, ssd1683_high_codes, ssd1683_red_codes),
};

/* Its datasheet draws only the form for three colours. The other is inferred from the SSD1683's. */
const struct controller ssd1680a = {
    .name = "ssd1680a",
    .procedures = "solomon",
    .ram = {176, 296},
    .spare_edge_sources = 8,
    .black_white_form_is_inferred = true,
    .mark = {0, 0xFF, 0x0D},
    OWN_TIMING(ssd1680a_rate_codes, solomon_source_high_codes, solomon_source_high_codes),
};
