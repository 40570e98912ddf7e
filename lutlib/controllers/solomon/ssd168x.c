/* SSD1680 (datasheet rev 0.14) and SSD1681 (rev 0.13). Their code tables and OTP maps are equal. */
#include "lutlib/controllers/solomon/solomon.h"

/* Neither datasheet has a table of rates. Code 2 was measured by others at 50 Hz; 1 to 7 are
 * inferred from three relatives, which agree. Code 0 and codes 8 to F are unknown. */
static const struct code_table rate_codes = CODE_TABLE({1, 7, 1, 25000, 25000, false});

static const struct register_spec tables[] = {{JOINED_TABLE, 153, "LUT"}, {0}};

static const struct register_spec setting_registers[] = {
    {0x3F, 1, "end option"}, SOLOMON_VOLTAGE_REGISTERS, {0}};

static const struct otp_piece slot_pieces[] = {
    {JOINED_TABLE, 0, 153}, {0x3F, 0, 1}, {0x03, 0, 1}, {0x04, 0, 3}, {0x2C, 0, 1}, {0},
};

static const struct otp_map otp_map = {
    .layout = OTP_LAYOUT_SLOTS,
    .blank = 0x00, /* inferred: unused ranges are zero */
    .bank_bytes = 5832,
    .banks = 1,
    .vpp_mv = 7500,
    .entries = 36,
    .first_entry = 0,
    .entry_stride = 159,
    .pieces = slot_pieces,
    .bounds = {5724, 36 * 3},
    .version_bytes = 4,
    .user_id_bytes = 10,
    .option_bytes = 10,
};

static const struct solomon_setup setup = {
    .gives_whole_table = true, .border_follows = 0x04, .border_rests = BORDER_AT_VCOM};

/* clang-format off */
#define SSD168X_COMMON                                            \
    .family = &solomon_family,                                    \
    .layout = &shared_timing_layout,                              \
    .rate = {&rate_codes, .default_code = 2, .per_group = true},  \
    .limits = {.groups = 12, .max_frames = 255,                   \
               .max_pair_times = 256, .max_times = 256},          \
    .stored_groups = 12,                                          \
    .tables = tables,                                             \
    .row_tables = {ALL_ROWS, ALL_ROWS, ALL_ROWS, ALL_ROWS},       \
    .source_level_3 = LEVEL_VSH2,                                 \
    .vcom_level_3 = LEVEL_VSH2,                                   \
    .setting_registers = setting_registers,                       \
    .fields = {                                                   \
        [FIELD_END]  = {0xFF, 0x3F, 0, .reset = 0x02},            \
        SOLOMON_VOLTAGE_FIELDS(solomon_gate_codes, 0x00,          \
            solomon_source_high_codes, solomon_source_high_codes, \
            solomon_source_low_codes, solomon_vcom_codes),        \
    },                                                            \
    .side_registers = solomon_side_registers,                     \
    .mode_2_kinds = 1U << KIND_PARTIAL,                           \
    .vcom_swing = &solomon_vcom_swing,                            \
    .red_reaches_spare_row = true,                                \
    .solomon_setup = &setup,                                      \
    .otp = &otp_map
/* clang-format on */

#define FROM_RELATIVES "the burn sequence is that of the SSD1619A and IL3897"

const struct controller ssd1680 = {
    .name = "ssd1680",
    .procedures = "ssd1680",
    .summary = "153-byte table; 159 with end option and voltages",
    .ram = {176, 296},
    .spare_edge_sources = 8,
    SSD168X_COMMON,
    .evidence =
        {
            [OTP_WAVEFORM] = {EVIDENCE_INFERRED, "the map is from the datasheet; " FROM_RELATIVES},
            [OTP_USER_ID] = {EVIDENCE_INFERRED, "10 bytes; " FROM_RELATIVES},
            [OTP_VCOM] = {EVIDENCE_INFERRED, FROM_RELATIVES},
        },
};

const struct controller ssd1681 = {
    .name = "ssd1681",
    .procedures = "ssd1681",
    .summary = "153-byte table; 159 with end option and voltages",
    .ram = {200, 200},
    SSD168X_COMMON,
    .xon_undocumented = true,
    .evidence =
        {
            [OTP_WAVEFORM] = {EVIDENCE_UNKNOWN, "the 5832-byte image is larger than its 5000-byte "
                                                "RAM plane, and how it is staged is not published"},
            [OTP_USER_ID] = {EVIDENCE_INFERRED, "10 bytes; " FROM_RELATIVES},
            [OTP_VCOM] = {EVIDENCE_INFERRED, FROM_RELATIVES},
        },
};
