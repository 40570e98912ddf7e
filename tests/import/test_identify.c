/* The evidence for a chip, and how tables of two forms are fitted. The texts are listings, whose
 * comments stand for a driver's. */
#include "tests/import/importing.h"

#define POWER "01: 03 00 2B 2B 03\n"
#define FAR "#\n#\n#\n#\n#\n#\n#\n#\n"
#define VERY_FAR FAR FAR FAR FAR FAR FAR
#define SEVENS                                                                                     \
    "20: 01 0F 01 00 00 01 01\n21: 01 4F 01 00 00 01 01\n22: 01 8F 01 00 00 01 01\n"               \
    "23: 01 4F 01 00 00 01 01\n24: 01 0F 01 00 00 01 01\n"
#define Z6 "00 00 00 00 00 00 "
#define Z7 Z6 "00 "
#define Z35 Z7 Z7 Z7 Z7 Z7
#define Z49 Z35 Z7 Z7
#define G6 "90 09 00 00 00 01 "
#define G7 "01 4F 8F 00 00 01 01 "
#define SIXTY G6 G6 G6 G6 G6 G6 G6 G6 G6 Z6
#define BYTES_70 "32: 90 " Z6 Z7 Z7 Z7 Z7 "09 " Z6 Z7 Z7 Z7 Z7 "\n"
#define IL3895_TABLE "32: 22 55 AA 00 " Z6 Z6 "1E 1E 1E 00 00 00 00 " Z7
#define PLAIN_227 "32: " G7 Z35 G7 Z35 G7 Z35 G7 Z35 G7 Z49 "02 00 00\n"
#define COLOUR_227 "32: " G7 Z49 G7 Z49 G7 Z49 G7 Z49 "02 00 00\n"
#define UNCLEAR_227 "32: " G7 Z49 Z7 Z49 Z7 Z49 G7 Z49 "02 00 00\n"
#define BLOCK_ROW G6 "`Zh "

static const struct verdict {
    const char *path;
    const char *text;
    enum status status;
    const char *result; /* "CHIP KIND", or its start; NULL where it is refused */
    const char *message;
    const char *controller;
} verdicts[] = {
    /* It asks only where a figure depends on the answer. */
    {"a", FIVE, STATUS_OK, "uc8151c", "uc8151d, uc8176 or uc8179 would show the same"},
    {"a", FIVE POWER, STATUS_USAGE, NULL, "--controller uc8151c, uc8151d, uc8176 or uc8179"},
    {"a", FIVE "30: 3A\n", STATUS_OK, "uc8151c", "uc8176"},
    {"a", BYTES_70, STATUS_OK, "ssd1675a", "ssd1619a would show the same"},

    /* Commands */
    {"a", FIVE POWER "61: 01 90 01 2C\n50: 97\n", STATUS_OK, "uc8176", "400 x 300"},
    {"a", FIVE POWER "61: 03 20 01 E0\n", STATUS_OK, "uc8179", "800 x 480"},
    {"a", FIVE POWER "61: 03 18 02 58\n00: 3B 08\n", STATUS_USAGE, NULL, "register 00 has 2 bytes"},
    {"a", TWO "61: 80 50\n", STATUS_OK, "uc8175", "128 x 80"},
    {"a", FIVE POWER "61: 80 01 28\n", STATUS_USAGE, NULL, "--controller uc8151c or uc8151d"},
    {"a", FIVE POWER "50: 39 07\n", STATUS_OK, "uc8179", "register 50 has 2 bytes"},
    {"a", POWER "F8: 60 A5\n21: " G6 "\n22: " G6 "\n", STATUS_OK, "il91874", "register F8"},
    {"a", FIVE "61: F0 01 A0\n", STATUS_USAGE, NULL, "240 x 416 pixels, which does not suit"},
    {"a", SEVENS "61: 01 90 01 2C\n", STATUS_USAGE, NULL, "does not suit the uc8253"},
    {"a", BYTES_70 "01: 2B 01 00\n", STATUS_OK, "ssd1619a", "300 gates"},
    {"a", BYTES_70 "44: 00 31\n", STATUS_OK, "ssd1619a", "400 sources"},

    /* Names */
    {"a", "# UC8151D\n" FIVE POWER, STATUS_OK, "uc8151d", "a:1: note"},
    {"a", "# UC8176\n" FAR "# UC8151D\n" FIVE POWER, STATUS_OK, "uc8151d", "a:10: note"},
    {"a", "# Controller: UC8176\n" FAR "# as the UC8151D\n" FIVE POWER, STATUS_USAGE, NULL,
     "--controller uc8151d or uc8176"},
    {"a", "# Controller: UC8151D\n# Controller: IL0373\n" FAR FIVE POWER, STATUS_USAGE, NULL,
     "--controller uc8151c or uc8151d"},
    {"a", "# - UC8176\n# - UC8151D\n" FIVE POWER, STATUS_USAGE, NULL, "uc8151d or uc8176"},
    {"a", VERY_FAR "# chip: UC8151D\n" FAR "# UC8176\n" FAR FIVE POWER, STATUS_USAGE, NULL,
     "give --controller"},
    {"a", "# UC8151D\n" FIVE POWER "50: 39 07\n", STATUS_USAGE, NULL, "does not suit the uc8151d"},
    {"a", "# GDEW029T5D (UC8151)\n" FIVE POWER, STATUS_OK, "uc8151d", "panel GDEW029T5D"},
    {"a", "# UC8176c.pdf\n" FIVE POWER, STATUS_OK, "uc8176", "names the UC8176c"},
    {"a", "# UC8151_PSR\n" FIVE "50: 39 07\n", STATUS_OK, "uc8179", "register 50"},
    {"a", "# IL0398_PSR\n" FIVE POWER, STATUS_OK, "uc8176", "names the IL0398"},
    {"a", VERY_FAR "# UC8279\n" FAR FIVE, STATUS_OK, "uc8151c", "read for"},
    {"a", "# UC8279_PSR\n" FIVE, STATUS_USAGE, NULL, "UC8279, which lutc does not support"},
    {"a", "# JD79661\n" FIVE, STATUS_USAGE, NULL, "JD79661, a chip that lutc does not know"},
    {"a", "# SSD1306 and SSD168x\n32: `Th\n", STATUS_OK, "ssd1680", "153 bytes"},
    {"a", "# Controller: IL3820\n32: `Th\n", STATUS_OK, "ssd1680", "warning: this line names"},
    {"EPD_4in2.c", FIVE POWER, STATUS_OK, "uc8176", "the file's name has EPD_4in2"},
    {"EPD_4in2_V9.c", FIVE POWER, STATUS_USAGE, NULL, "give --controller"},
    {"EPD_4in2.c", "# UC8151D\n" FAR FIVE POWER, STATUS_OK, "uc8151d", "names the UC8151D"},
    {"epd7in5_V2_old.c", "# epd7in5.c\n" FIVE, STATUS_OK, "uc8179", "the file's name"},
    {"epd7in5.c", FIVE, STATUS_USAGE, NULL, "a panel with the UC8159"},
    {"epd7in5.c", FIVE, STATUS_OK, "uc8179", "warning: the file's name", "uc8179"},
    {"ssd1681/a.regs", "32: `Th\n", STATUS_OK, "ssd1680", "153 bytes"},
    {"ssd1619a/a.regs", BYTES_70, STATUS_OK, "ssd1619a", "the folder's name"},
    {"epd2in13.c", "32: `Th\n", STATUS_OK, "ssd1680", "153 bytes"},

    /* Lookalikes */
    {"a", IL3895_TABLE "\n", STATUS_NO, NULL, "layout of the IL3895"},
    {"a", IL3895_TABLE "\n", STATUS_NO, NULL, "layout of the IL3895", "ssd1608"},
    {"a", SEVENS, STATUS_OK, "uc8253", "the UC8276 and JD79653A"},
    {"a", "# JD79653A\n" SEVENS, STATUS_USAGE, NULL, "names the JD79653A", "uc8253"},
    {"a", FIVE, STATUS_NO, NULL, "6-byte groups", "uc8253"},

    /* Forms and lengths */
    {"a", PLAIN_227, STATUS_OK, "ssd1683 full", "guessed kind"},
    {"a", COLOUR_227, STATUS_OK, "ssd1683 color", "line up"},
    {"a", UNCLEAR_227, STATUS_USAGE, NULL, "give --kind color if"},
    {"a", "20: " SIXTY "\n21: " G6 "\n22: " SIXTY "\n23: " SIXTY "\n24: " SIXTY "\n", STATUS_OK,
     "uc8179 color", "table 21 is ignored"},
    {"a", "20 " SIXTY "22 " SIXTY "23 " SIXTY "24 " SIXTY, STATUS_OK, "uc8179 color", "60 bytes"},
    {"a", "32: `Zh `Zh " Z6 Z6 Z6 "\n", STATUS_OK, "ssd1675b", "is not sent is unknown"},
    {"a", "`Zh `Zh " Z35, STATUS_OK, "ssd1675b", "100 bytes"},
    {"a", "`Zh `Zh `Zh 00 00", STATUS_OK, "ssd1677", "105 bytes"},
};

static struct waveform *import_text(const struct verdict *verdict, struct diags *diags)
{
    struct buffer text = {0};
    template_fill(verdict->text, &text);
    const struct import_request request = {
        .path = verdict->path,
        .bytes = text.data,
        .size = text.size,
        .controller = verdict->controller ? controller_find(verdict->controller) : NULL};
    struct waveform *waveform;
    const enum status status = import_waveform(&request, &waveform, diags);
    ck_assert_msg(status == verdict->status, "status %d: %.900s", status, diags_text(diags));
    buffer_free(&text);
    return waveform;
}

START_TEST(the_evidence_is_weighed)
{
    const struct verdict *verdict = &verdicts[_i];
    struct diags diags = {0};
    struct waveform *waveform = import_text(verdict, &diags);
    ASSERT_CONTAINS(diags_text(&diags), verdict->message);
    if (verdict->result)
        ASSERT_CONTAINS(arena_printf(&diags.arena, "%s %s", waveform->controller->name,
                                     kinds[waveform->modes[0]->kind].name),
                        verdict->result);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

#define FF8 "FF FF FF FF FF FF FF FF "

START_TEST(an_otp_block_brings_its_settings)
{
    static const struct verdict blocks[] = {
        {"a", "B7 BF 3A 03 00 1C " BLOCK_ROW BLOCK_ROW BLOCK_ROW BLOCK_ROW BLOCK_ROW FF8 FF8 FF8
              "FF FF FF FF FF FF FF"},
        {"a", "B7 BF 3A 03 00 1C 00 " SIXTY SIXTY SIXTY SIXTY},
    };
    struct diags diags = {0};
    struct waveform *waveform = import_text(&blocks[_i], &diags);
    const struct timeline *timeline = &waveform->modes[0]->bands[0]->timeline;
    ck_assert_str_eq(waveform->controller->name, "uc8179");
    ck_assert_double_eq_tol(timeline->ms, _i ? 810 : 90, 1e-9);
    ck_assert_double_eq_tol(timeline->volts[FIELD_VGH], 20, 1e-9);
    ck_assert_double_eq_tol(timeline->volts[FIELD_VSH1], 15, 1e-9);
    ck_assert_double_eq_tol(timeline->volts[FIELD_VSL], -14, 1e-9);
    ck_assert_double_eq_tol(timeline->volts[FIELD_VCOM], -1.5, 1e-9);
    ck_assert_uint_eq(diags.warnings, 0);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_evidence_is_weighed, 0, COUNT_OF(verdicts));
    tcase_add_loop_test(tests, an_otp_block_brings_its_settings, 0, 2);
}
