/* SSD1680 (datasheet rev 0.14) and SSD1681 (rev 0.13). Their code tables and OTP maps are equal. */
#include "lutlib/controllers/solomon/solomon.h"

static const struct code_table gate_codes =
    CODE_TABLE({0x03, 0x17, 1, 10000, 500, false}, {0x00, 0x00, 1, 20000, 0, true});
static const struct code_table source_high_codes =
    CODE_TABLE({0x23, 0x4B, 1, 9000, 200, false}, {0x8E, 0xCE, 1, 2400, 100, false});
static const struct code_table source_low_codes = CODE_TABLE({0x0A, 0x3A, 2, -5000, -500, false});
static const struct code_table vcom_codes = CODE_TABLE({0x08, 0x78, 4, -200, -100, false});
/* Neither datasheet has a table of rates. Code 2 was measured by others at 50 Hz; 1 to 7 are
 * inferred from three relatives, which agree. Code 0 and codes 8 to F are unknown. */
static const struct code_table rate_codes = CODE_TABLE({1, 7, 1, 25000, 25000, false});

static const struct register_spec tables[] = {{JOINED_TABLE, 153, "LUT"}, {0}};

static const struct register_spec setting_registers[] = {
    {0x3F, 1, "end option"},
    {0x03, 1, "gate voltage"},
    {0x04, 3, "source voltages"},
    {0x2C, 1, "VCOM"},
    {0},
};

static const struct register_spec side_registers[] = {
    {0x0C, 4, "booster soft start"},
    {0x3C, 1, "border waveform"},
    {0},
};

static const struct otp_piece slot_pieces[] = {
    {JOINED_TABLE, 0, 153}, {0x3F, 0, 1}, {0x03, 0, 1}, {0x04, 0, 3}, {0x2C, 0, 1}, {0},
};

static const struct otp_map otp_map = {
    .layout = OTP_LAYOUT_SLOTS,
    .blank = 0x00, /* inferred: unused ranges are zero */
    .bank_bytes = 5832,
    .banks = 1,
    .entries = 36,
    .first_entry = 0,
    .entry_stride = 159,
    .pieces = slot_pieces,
    .bounds = {5724, 36 * 3},
    .version_bytes = 4,
    .user_id_bytes = 10,
};

/* clang-format off */
#define ALL_ROWS {JOINED_TABLE, JOINED_TABLE, JOINED_TABLE, JOINED_TABLE, JOINED_TABLE}

#define SSD168X_COMMON                                                    \
    .family = &solomon_family,                                            \
    .layout = &shared_timing_layout,                                      \
    .rate = {&rate_codes, .default_code = 2, .per_group = true},          \
    .limits = {.groups = 12, .max_frames = 255,                           \
               .max_pair_times = 256, .max_times = 256},                  \
    .stored_groups = 12,                                                  \
    .tables = tables,                                                     \
    .row_tables = {ALL_ROWS, ALL_ROWS, ALL_ROWS, ALL_ROWS},               \
    .source_level_3 = LEVEL_VSH2,                                         \
    .vcom_level_3 = LEVEL_VSH2,                                           \
    .setting_registers = setting_registers,                               \
    .fields = {                                                           \
        [FIELD_END]  = {0xFF, 0x3F, 0, 0x02, NULL},                       \
        [FIELD_VGH]  = {0xFF, 0x03, 0, 0x00, &gate_codes},                \
        [FIELD_VSH1] = {0xFF, 0x04, 0, 0x41, &source_high_codes},         \
        [FIELD_VSH2] = {0xFF, 0x04, 1, 0xA8, &source_high_codes},         \
        [FIELD_VSL]  = {0xFF, 0x04, 2, 0x32, &source_low_codes},          \
        [FIELD_VCOM] = {0xFF, 0x2C, 0, 0x00, &vcom_codes},                \
    },                                                                    \
    .side_registers = side_registers,                                     \
    .red_reaches_spare_row = true,                                        \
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
