/* The facts about GxEPD2 and Waveshare's e-Paper (its Raspberry Pi drivers) were read in their
 * sources. Those about GxEPD2_4G, Zephyr and CircuitPython are from notes on theirs, and are less
 * complete. No export was built into any of them. */
#include "lutlib/controllers/ecosystems.h"

#include <string.h>

#define GXEPD2 ECOSYSTEM_GXEPD2
#define WAVESHARE_C ECOSYSTEM_WAVESHARE_C
#define WAVESHARE_PYTHON ECOSYSTEM_WAVESHARE_PYTHON
#define WAVESHARE (WAVESHARE_C | WAVESHARE_PYTHON)
#define ZEPHYR ECOSYSTEM_ZEPHYR
#define CIRCUITPYTHON ECOSYSTEM_CIRCUITPYTHON

#define FULL (1U << KIND_FULL)
#define PARTIAL (1U << KIND_PARTIAL)
#define COLOR (1U << KIND_COLOR)
#define GRAY4 (1U << KIND_GRAY4)
#define ANY_KIND (FULL | PARTIAL | COLOR | GRAY4)

/* clang-format off */
#define BY_KIND(full, partial) .suffixes = {(full), (partial), "_color", "_4G"}
#define BY_REGISTER .stems = {"lut_20_vcomDC", "lut_21_ww", "lut_22_bw", "lut_23_wb", "lut_24_bb"}
#define NO_SUFFIX .suffixes = {"", "", "", ""}

static const struct array_names gx_lut = {.stems = {"lut"}, BY_KIND("_full", "_partial")};
static const struct array_names gx_default = {.stems = {"LUTDefault"}, BY_KIND("_full", "_part")};
static const struct array_names gx_data = {.stems = {"LUT_DATA"}, BY_KIND("_full", "_part")};
static const struct array_names gx_five = {BY_REGISTER, BY_KIND("", "_partial")};
static const struct array_names gx_two = {.stems = {[3] = "lut_w", "lut_b"},
                                          BY_KIND("_full", "_partial")};
static const struct array_names gx_270 = {
    BY_REGISTER, .suffixes = {"", "_partial", "", "_4G"},
    .kind_stems[KIND_COLOR] = {"lut_20_vcomDC", "lut_21", "lut_22_red", "lut_23_white",
                               "lut_24_black"}};
static const struct array_names gx_six = {
    .stems = {"lut_20_LUTC", "lut_21_LUTWW", "lut_22_LUTKW", "lut_23_LUTWK", "lut_24_LUTKK",
              "lut_25_LUTBD"},
    BY_KIND("_full", "_partial"),
    .kind_stems = {
        [KIND_COLOR] = {"lut_20_LUTC", NULL, "lut_22_LUTR", "lut_23_LUTW", "lut_24_LUTK",
                        "lut_25_LUTBD"},
        [KIND_GRAY4] = {"lut_20_vcom0", "lut_21_ww", "lut_22_bw", "lut_23_wb", "lut_24_bb"}}};

static const struct array_names ws_one = {.stems = {"lut"}, NO_SUFFIX};
static const struct array_names ws_two = {.stems = {[3] = "lut_w", "lut_b"}, NO_SUFFIX};
static const struct array_names ws_five = {
    .stems = {"lut_vcom", "lut_ww", "lut_bw", "lut_wb", "lut_bb"}, NO_SUFFIX};

#define SENDERS(full, partial, color, gray4) .senders = {(full), (partial), (color), (gray4)}
#define GX_4G "the classes of GxEPD2_4G"

/* Neither GxEPD2 nor Waveshare has the SSD1619A or SSD1680A, and Waveshare has no SSD1675B. */
static const struct chip_support supports[] = {
    {GXEPD2, "ssd1608", &gx_default,
     SENDERS("GxEPD2_154 and _290", "GxEPD2_154 and _290", NULL, NULL),
     .starts_with_command = true},
    {GXEPD2, "ssd1675a", &gx_data, SENDERS("GxEPD2_213_B72", "GxEPD2_213_B72", NULL, NULL)},
    {GXEPD2, "ssd1675b", &gx_data, SENDERS("GxEPD2_213_B73", "GxEPD2_213_B73", NULL, NULL)},
    {GXEPD2, "ssd1677", &gx_lut,
     SENDERS("GxEPD2_370_TC1", "GxEPD2_370_TC1 and _1160_T91", NULL, GX_4G),
     .otp_kinds = FULL | PARTIAL, .tail = TAIL_IN_GRAY},
    {GXEPD2, "ssd1680", &gx_lut,
     SENDERS(NULL, "GxEPD2_213_BN, _266_BN, _290_BS and _290_T94_V2", NULL, GX_4G),
     .otp_kinds = PARTIAL, .tail = TAIL_IN_GRAY},
    {GXEPD2, "ssd1681", &gx_lut, SENDERS(NULL, "GxEPD2_150_BN", NULL, GX_4G),
     .otp_kinds = PARTIAL, .tail = TAIL_IN_GRAY},
    {GXEPD2, "ssd1683", &gx_lut, SENDERS(NULL, NULL, NULL, GX_4G), .tail = TAIL_IN_GRAY},
    {GXEPD2, "uc8151c", &gx_five,
     SENDERS("GxEPD2_154_T8, _213_flex, _260 and _290_T5", "the black-and-white classes", NULL,
             GX_4G),
     .otp_kinds = FULL, .polarity = POLARITY_RED_IS_0},
    {GXEPD2, "uc8151d", &gx_five,
     SENDERS(NULL, "the black-and-white classes, and refresh_bw() of the others", NULL, GX_4G),
     .polarity = POLARITY_RED_IS_0},
    {GXEPD2, "uc8175", &gx_two, SENDERS("GxEPD2_102", "GxEPD2_102", NULL, NULL)},
    {GXEPD2, "uc8176", &gx_five, SENDERS("GxEPD2_420", "GxEPD2_420 and _420_M01", NULL, GX_4G),
     .otp_kinds = FULL, .polarity = POLARITY_RED_IS_0},
    {GXEPD2, "uc8179", &gx_six,
     SENDERS(NULL, "GxEPD2_583_T8, _750_T7, _750_GDEY075T7, _1248, and refresh_bw() of "
                   "_750c_GDEW075Z08 and _750c_GDEY075Z08", NULL, GX_4G),
     .otp_kinds = PARTIAL},
    {GXEPD2, "uc8253", &gx_six, SENDERS(NULL, NULL, NULL, NULL)},
    {GXEPD2, "il91874", &gx_270, SENDERS("GxEPD2_270", "GxEPD2_270", "GxEPD2_270c", GX_4G),
     .polarity = POLARITY_WHITE_IS_0},

    {WAVESHARE, "ssd1608", &ws_one,
     SENDERS("epd1in54 and epd2in9", "epd1in54 and epd2in9", NULL, NULL)},
    {WAVESHARE, "ssd1675a", &ws_one, SENDERS("epd2in13_V2", "epd2in13_V2", NULL, NULL),
     .tail = TAIL_SENT},
    {WAVESHARE, "ssd1677", &ws_one,
     SENDERS("epd3in7", "epd3in7 and epd13in3k", NULL, "epd3in7, epd4in26 and epd13in3k"),
     .otp_kinds = FULL | PARTIAL, .tail = TAIL_SENT},
    {WAVESHARE, "ssd1680", &ws_one,
     SENDERS("epd2in13_V3 and epd2in9_V2", "epd2in13_V3, epd2in66 and epd2in9_V2", NULL,
             "epd2in7_V2 and epd2in9_V2"),
     .otp_kinds = FULL | PARTIAL, .tail = TAIL_SENT},
    {WAVESHARE, "ssd1681", &ws_one, SENDERS("epd1in54_V2", "epd1in54_V2", NULL, NULL),
     .tail = TAIL_SENT},
    {WAVESHARE, "ssd1683", &ws_one, SENDERS(NULL, NULL, NULL, "epd4in2_V2 and epd5in79"),
     .tail = TAIL_SENT},
    {WAVESHARE, "uc8151c uc8151d", &ws_five,
     SENDERS("epd2in13d", "epd2in13d and epd2in9d", NULL, NULL),
     .otp_kinds = FULL, .polarity = POLARITY_RED_IS_0},
    {WAVESHARE, "uc8175", &ws_two, SENDERS("epd1in02", "epd1in02", NULL, NULL)},
    {WAVESHARE, "uc8176", &ws_five, SENDERS("epd4in2", "epd4in2", NULL, "epd4in2"),
     .polarity = POLARITY_RED_IS_0},
    {WAVESHARE, "uc8179", &ws_five, SENDERS("epd7in5_V2_old", "epd7in5_V2_old", NULL, NULL),
     .otp_kinds = FULL | PARTIAL},
    {WAVESHARE, "uc8253", &ws_five, SENDERS("epd3in52", "epd3in52", NULL, NULL),
     .read_bytes = {56, 0, 56, 56}},
    {WAVESHARE, "il91874", &ws_five, SENDERS("epd2in7", NULL, "epd2in7b", "epd2in7"),
     .polarity = POLARITY_WHITE_IS_0},

    {ZEPHYR, .chips = "ssd1675a ssd1680 ssd1681 uc8175 uc8176 uc8151c"}, /* see its caveat */

    {CIRCUITPYTHON, "ssd1680 ssd1681", .has_custom_lut = true},
    {CIRCUITPYTHON, "uc8151c uc8151d uc8175 uc8176", .polarity = POLARITY_RED_IS_0},
};

#define WHEN(test, operand) .condition = (test), .value = (operand)
#define SWAP_BACK "copy by register, not by name"

const struct caveat caveats[] = {
    {GXEPD2, "ssd1681", PARTIAL,
     "GxEPD2_150_BN sends lut_partial, and then reloads the table from OTP (22: FC)",
     .remedy = "change FC to CC in _Update_Part()"},
    {GXEPD2, "ssd1677 ssd1683 il91874", GRAY4,
     "lutc does not know exactly which arrays GxEPD2_4G has for this chip",
     .remedy = "check that each array has the name and length of the one that it replaces"},
    {GXEPD2, "uc8151c", FULL,
     "GxEPD2_260 has other names for its arrays, so it does not send these",
     .remedy = "for that class, rename vcomDC to vcom0, and add _full to all five names"},
    {GXEPD2, "uc8151c", PARTIAL,
     "GxEPD2_260 has another name for its VCOM table, so it does not send this one",
     .remedy = "for that class, rename vcomDC to vcom0"},
    {GXEPD2, "uc8176", FULL,
     "GxEPD2_420 has other names for its arrays, so it does not send these",
     .remedy = "rename vcomDC to vcom0, and add _full to all five names"},
    {GXEPD2, "uc8176", PARTIAL,
     "GxEPD2_420 and _420_M01 have another name for the VCOM table, so they do not send this one",
     .remedy = "rename vcomDC to vcom0"},
    {GXEPD2, "uc8175", FULL,
     "GxEPD2_102 sends its full tables, but selects the waveform in OTP (00: 4F)",
     .remedy = "set useOTPforFullRefresh to false in GxEPD2_102.h"},
    {GXEPD2, "uc8179", PARTIAL,
     "GxEPD2_750_GDEY075T7 runs the waveform in OTP in place of its tables",
     .remedy = "for that class, set useFastPartialUpdateFromOTP to false in its header"},
    {GXEPD2, "uc8179", PARTIAL,
     "the waveform has no border table, so the class keeps its own lut_25_LUTBD_partial",
     "give that array the timing of the new tables, or add register 25 to the source",
     WHEN(IF_LACKS_REGISTER, SPLIT_BORDER)},
    {GXEPD2 | WAVESHARE, "ssd1608 uc8151c uc8175 uc8176 il91874", ANY_KIND,
     "the waveform gives no frame rate, and drivers for this chip set their own, so the times "
     "that lutc states may not hold",
     "give the driver's rate in the source", WHEN(IF_LACKS_RATE, 0)},
    {GXEPD2, "ssd1675a ssd1675b", ANY_KIND,
     "the waveform gives no frame rate, and the class sets its own, so the times that lutc states "
     "may not hold",
     "give the class's rate in the source", WHEN(IF_LACKS_RATE, 0)},

    {WAVESHARE, "ssd1675a", PARTIAL,
     "epd2in13_V2 sends only 70 bytes of its partial array, and keeps the voltages and frame rate "
     "of its full array",
     .remedy = "give both modes the same voltages and rate, or have the driver send the last 6 "
               "bytes"},
    {WAVESHARE_C, "ssd1677", FULL | PARTIAL | GRAY4,
     "epd3in7 sends only the first 105 bytes, and sets its own voltages",
     .remedy = "for that driver, change registers 03, 04 and 2C in its init functions"},
    {WAVESHARE_PYTHON, "ssd1677", FULL | PARTIAL | GRAY4,
     "epd3in7 sends the whole list as the table, and sets its own voltages",
     .remedy = "for that driver, delete the last 7 bytes, and change registers 03, 04 and 2C in "
               "init()"},
    {WAVESHARE_C, "ssd1680", PARTIAL,
     "epd2in66 and epd2in9_V2 send only 153 bytes of their partial array, without the end option "
     "and voltages",
     .remedy = "for those drivers, send the last 6 bytes to registers 3F, 03, 04 and 2C"},
    {WAVESHARE_PYTHON, "ssd1680", PARTIAL,
     "epd2in66 sends the whole list as the table, so the end option and voltages are not set",
     .remedy = "for that driver, send the last 6 bytes to registers 3F, 03, 04 and 2C"},
    {WAVESHARE_C, "uc8176", FULL,
     "epd4in2 sends only 36 bytes of each full table, and this waveform uses more",
     "use at most six groups, or raise the counts in EPD_4IN2_SetLut() to 44 and 42",
     WHEN(IF_USES_BYTES_PAST, 36)},
    {WAVESHARE_C, "uc8176", GRAY4,
     "epd4in2 sends only 42 bytes of its grey VCOM table, and this waveform uses the last two",
     "raise the count in EPD_4IN2_4Gray_lut() to 44", WHEN(IF_USES_BYTES_PAST, 42)},
    {WAVESHARE_PYTHON, "uc8176", FULL,
     "epd4in2 sends its lut_bb to register 23 and its lut_wb to 24, against their names",
     SWAP_BACK, WHEN(IF_DIFFERS_FROM_NEXT, SPLIT_WB)},
    {WAVESHARE, "uc8179", PARTIAL,
     "epd7in5_V2_old keeps its partial waveform in one array of 247 bytes, Lut_partial",
     .remedy = "copy the five tables into that array in register order, from offset 6"},
    {WAVESHARE, "uc8253", FULL | PARTIAL,
     "epd3in52 swaps tables 22 and 23 on every other refresh",
     "check that the panel needs the swap, or remove the swap from the driver",
     WHEN(IF_DIFFERS_FROM_NEXT, SPLIT_BW)},
    {WAVESHARE, "il91874", FULL | COLOR,
     "epd2in7 and epd2in7b send their lut_bb to register 23 and their lut_wb to 24, against their "
     "names",
     SWAP_BACK, WHEN(IF_DIFFERS_FROM_NEXT, SPLIT_WB)},
    {WAVESHARE, "il91874", FULL,
     "epd2in7 selects three colours (00: AF), where tables 22, 23 and 24 are red, white and black",
     .remedy = "change AF to BF, and send the old picture to 10 and the new one to 13"},
    {WAVESHARE_C, "il91874", COLOR,
     "the C driver of epd2in7b never sends its tables, and selects the waveform in OTP (00: 0F)",
     .remedy = "change 0F to AF, and call EPD_2IN7B_SetLut()"},

    {ZEPHYR, "uc8151c", ANY_KIND,
     "Zephyr has no driver for the uc8151c",
     .remedy = "use --format c with your own driver"},
    {ZEPHYR, "ssd1683 ssd1680a", FULL | GRAY4,
     "this table is read correctly only in display mode 2, and lutc does not know in which mode "
     "Zephyr runs the 'full' profile",
     .remedy = "check that the driver sets bit 3 of register 22"},

    {CIRCUITPYTHON, "ssd1680 ssd1681", ANY_KIND,
     "with custom_lut=NAME_LUT, the SSD1680 library keeps its own VCOM and other voltages",
     "use NAME_SEQUENCE, or also pass vcom= and vsh2=", WHEN(IF_GIVES_REGISTER, 0x2C)},
    {CIRCUITPYTHON | ECOSYSTEM_OWN_CODE, "il91874", ANY_KIND,
     "the drivers that are known for the il91874 raise chip select after every byte",
     .remedy = "do the same when you send these writes"},
    {0},
};
/* clang-format on */

static bool is_listed(const char *chips, const struct controller *controller)
{
    while (*chips) {
        const size_t size = strcspn(chips, " ");
        if (size == strlen(controller->name) && memcmp(chips, controller->name, size) == 0)
            return true;
        chips += size + (chips[size] == ' ');
    }
    return false;
}

const struct chip_support *chip_support_find(enum ecosystem ecosystem,
                                             const struct controller *controller)
{
    for (size_t i = 0; i < COUNT_OF(supports); i++)
        if (supports[i].ecosystems & ecosystem && is_listed(supports[i].chips, controller))
            return &supports[i];
    return NULL;
}

static bool uses_bytes_past(const struct register_spec *tables, const struct image *image,
                            size_t size)
{
    for (; tables->size; tables++)
        if (!bytes_are(image_data(image, tables->address) + size, REGISTER_MAX_BYTES - size, 0))
            return true;
    return false;
}

bool caveat_applies(const struct caveat *caveat, enum ecosystem ecosystem,
                    const struct controller *controller, enum kind kind, const struct image *image)
{
    if (!(caveat->ecosystems & ecosystem) || !(caveat->kinds >> kind & 1U) ||
        !is_listed(caveat->chips, controller))
        return false;
    switch (caveat->condition) {
    case IF_USES_BYTES_PAST:
        return uses_bytes_past(controller_form(controller, kind).tables, image, caveat->value);
    case IF_DIFFERS_FROM_NEXT:
        return memcmp(image_data(image, caveat->value), image_data(image, caveat->value + 1),
                      REGISTER_MAX_BYTES) != 0;
    case IF_GIVES_REGISTER:
        return image_find(image, caveat->value) != NULL;
    case IF_LACKS_REGISTER:
        return !image_find(image, caveat->value);
    case IF_LACKS_RATE:
        return !image_find(image, controller->fields[FIELD_RATE].address);
    case IF_ALWAYS:
        break;
    }
    return true;
}

size_t array_slot(uint8_t address)
{
    return is_split_register(address) ? (size_t)(address - SPLIT_VCOM) : 0;
}
