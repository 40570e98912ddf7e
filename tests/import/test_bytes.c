/* Listings, traces, hex and binary tables, and how their writes are fitted to a controller. */
#include "lutlib/base/number.h"
#include "tests/import/importing.h"

#define T "32: `Th\n"
#define RUN "22: C7\n20:\n"

static const struct import_case texts[] = {
    {"a.regs", T TAIL, TABLE_T TAIL,
     "read for the ssd1680, since table 32 has 153 bytes; the ssd1681 would show the same"},
    {"-", "# a comment\n\n 0x2c : 0x30 # V\n32:`Tr\n", TABLE_T "2C: 30\n"},
    {"title.txt", "Waveform for lot 7\n" T, TABLE_T, "skipped as a title"},
    {"wrapped.regs", "32: 00 00\n00 00\n", NULL, "wrapped.regs:2: error"},
    {"bad.regs", "32: 0G\n", NULL, "not hex bytes"},
    {"twice.regs", T "32: `Uh\n", NULL, "different bytes at line 1"},
    {"none.regs", TAIL, NULL, "no waveform table"},
    {"control.regs", T "#\1\n", NULL, "control.regs:2: error: this line has a NUL"},
    {"empty.regs", " \n", NULL, "the file is empty"},
    {"foreign.regs", T "11: 03\n", TABLE_T, "register 11 is not part of a waveform"},
    {"whole.regs", "32: `Th 22 17 41 A8 32 30\n", TABLE_T, "have the driver send them to"},
    {"short.regs", "32: `Zh `Zh `Zh `Zh\n", NULL, "has 144 bytes, which fits no chip"},
    {"short-told.regs", "32: `Zh\n", NULL, "has 36 bytes, while the ssd1680 takes 153",
     .controller = "ssd1680"},
    {"family.regs", T, NULL, "which fit the ssd1680 or ssd1681", .controller = "uc8151c"},
    {"two.regs", TWO "01: 03 00 2B\n", TWO "01: 03 00 2B 26\n", "take their reset values"},
    {"five.regs", FIVE "25: `Zh\n", FIVE, "a table that the uc8176 does not have",
     .controller = "uc8176"},
    {"missing.regs", TWO, "20: 00\n21: 00\n22: 00\n" TWO, "no table for 20, 21, 22",
     .controller = "uc8151c"},
    {"power.regs", TWO "01: 03 00 2B 2B 03\n", TWO "01: 03 00 2B 2B\n", "the rest is ignored"},
    {"ragged.regs", "23: 80 09 00 00 00 01 00\n24: 40 09 00 00 00 01\n", TWO, "inside a group"},
    {"newer.regs", "# lutc-image format=2 name=x\n" T, NULL, "newer lutc"},
    {"bands.regs",
     "# lutc-image format=1 controller=ssd1681 mode=a kind=full upto=5\n" T
     "# lutc-image format=1 controller=ssd1681 mode=a kind=full above=5\n32: `Uh\n",
     TABLE_T "--\n" TABLE_U},

    {"trace", "@reset\n12:\n@busy\n2F< 01\n" T "2C: 30\n24: FF FF\n" RUN RUN "32: `Uh\n" RUN,
     TABLE_T "2C: 30\n--\n" TABLE_U "2C: 30\n"},
    {"reset", "2C: 30\n@reset\n" T "22: CF\n20:\n", TABLE_T, "the table ran in display mode 2"},
    {"replaced", "32: `Uh\n22: C0\n20:\n" T RUN "32: `Uh\n", TABLE_T, "no refresh runs this table"},
    {"otp", T "22: F7\n20:\n", NULL, "every refresh takes the waveform from OTP"},
    {"otp-too", "22: F7\n20:\n" T RUN, TABLE_T, "1 of the 2 refreshes"},
    {"otp-only", "@reset\n22: F7\n20:\n", NULL, "no table is sent"},
    {"loaded", "@reset\n" T "@reset\n", TABLE_T, "no refresh follows"},
    {"ultrachip", "00: 6F\n" TWO "04:\n13: 00\n12:\n00: 4F\n30: 05\n12:\n", TWO "00: 6F\n"},

    {"spaces.txt", "`Th", TABLE_T},
    {"run.hex", "`Tr\n", TABLE_T},
    {"marks.txt", "`Th\n0X22;17h $41 a8-32:30", TABLE_T TAIL},
    {"braces.txt", "{ // rows\n`Tc /* 1, 2 */ };", TABLE_T},
    {"escapes.txt", "b'`Tx'", TABLE_T},
    {"printed.txt", "bytearray(b'`Tx\"\\x17A\\xa820')", TABLE_T TAIL},
    {"command.txt", "LUT for the new film\n32 `Th", TABLE_T, "skipped as a title"},
    {"typo.txt", "`Th\n22 17 41 A8 32 3O", NULL, "typo.txt:2: error: '3O' is not hex"},
    {"odd.txt", "`Tr0", NULL, "is not hex bytes"},
    {"unclear.txt", "80 0 10 0 0 1", NULL, "decimal or hex"},
    {"bare.txt", "80 09 00 00 00 01 `Zh", NULL, "needs its opcode"},
    {"other.txt", "`Zh `Zh 01 02 03 04", "32: 00\n03: 00\n04: 00 01 02\n3A: 03\n3B: 04\n",
     "read for the ssd1675a"},
    {"gap.txt", "00000000: 0001 0203  ....\n00000010: 0001 0203  ....\n", NULL, "this offset"},

    {"sum.ihex", ":0100000001FF\n:00000001FF\n", NULL, "sum.ihex:1: error: this record's checksum"},
    {"cut.ihex", ":0100000001FE\n", NULL, "file is incomplete"},
    {"hole.ihex", ":0100000001FE\n:0100020001FC\n:00000001FF\n", NULL, "address 0x1"},
    {"newer.json", "{\"format\": 2}", NULL, "newer than format 1"},
    {"other.json", "{\"format\": 1, \"controller\": \"uc8175\", \"modes\": [1]}", NULL, "\"kind\""},
};

START_TEST(reads_texts)
{
    check_case(&texts[_i]);
}
END_TEST

/* Here the text is hex, and its bytes are imported. */
static const struct import_case binaries[] = {
    {"table.bin", "`Th", TABLE_T},
    {"-", "`Th 22 17 41 A8 32 30", TABLE_T TAIL},
    {"records.bin", "23 80 09 00 00 00 01 `Zh 24 40 09 00 00 00 01 `Zh", TWO},
    {"record.bin", "23 80 09 00 00 00 01 `Zh", "23: 80 09 00 00 00 01\n24: 00\n", "no table for 24",
     .controller = "uc8175"},
    {"odd.bin", "`Th `Th", NULL, "no table or OTP image has 306 bytes"},
    {"cut.otp", "`Th `Th `Th `Th", NULL, "if this is a damaged dump"},
    {"session.sr", "50 4B 03 04 `Th `Th", NULL, "-O vcd"},
};

static size_t bytes_of(const char *template, uint8_t *bytes, size_t capacity)
{
    struct buffer text = {0};
    size_t size = 0;
    template_fill(template, &text);
    ck_assert(number_parse_bytes(text.data, bytes, capacity, &size));
    buffer_free(&text);
    return size;
}

START_TEST(reads_binaries)
{
    uint8_t bytes[1024];
    check_bytes(&binaries[_i], bytes, bytes_of(binaries[_i].text, bytes, sizeof bytes));
}
END_TEST

START_TEST(intel_hex_may_be_anywhere_and_out_of_order)
{
    uint8_t bytes[153];
    bytes_of("`Th", bytes, sizeof bytes);
    struct buffer text = {0};
    buffer_puts(&text, ":020000040800F2\n");
    for (int at = 153 - 17; at >= 0; at -= 17) {
        unsigned sum = 17 + 0x40 + at;
        buffer_printf(&text, ":1140%02X00", at);
        for (int i = 0; i < 17; i++)
            sum += bytes[at + i];
        buffer_hex(&text, bytes + at, 17, "");
        buffer_printf(&text, "%02x\r\n", -sum & 0xFF);
    }
    buffer_puts(&text, ":00000001FF\r\n");
    check_bytes(&(struct import_case){"a.hex", .registers = TABLE_T}, text.data, text.size);
    buffer_free(&text);
}
END_TEST

#define GROUP " 09 09 00 00 01\n"
#define ROWS(ww, bw, wb, bb)                                                                       \
    "20: 00" GROUP "21: " ww GROUP "22: " bw GROUP "23: " wb GROUP "24: " bb GROUP

static const struct import_case kinds_guessed[] = {
    {"full", ROWS("60", "60", "90", "90")},
    {"partial", ROWS("00", "A0", "50", "00")},
    {"gray4", ROWS("A0", "90", "60", "50")},
    {"color", ROWS("00", "B0", "60", "90")},
    {"color", ROWS("60", "60", "90", "90") "00: AF\n"},
    {"partial", TWO, .controller = "uc8175"},
    {"full", TWO "50: 57\n", .controller = "uc8175"},
};

START_TEST(the_kind_is_guessed_and_said)
{
    const struct import_case *given = &kinds_guessed[_i];
    const struct import_request request = {
        "a.regs", given->text, strlen(given->text),
        controller_find(given->controller ? given->controller : "uc8151c")};
    struct diags diags = {0};
    struct waveform *waveform;
    ck_assert_int_eq(import_waveform(&request, &waveform, &diags), STATUS_OK);
    ck_assert_str_eq(kinds[waveform->modes[0]->kind].name, given->path);
    ASSERT_CONTAINS(diags_text(&diags), "guessed kind");
    ck_assert(waveform->guessed);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

static const struct {
    const char *text;
    const char *controller;
    bool has_kind;
    bool is_guessed;
} guesses[] = {
    {TWO, "uc8175", true, false},
    {TWO, NULL, true, true},
    {"# lutc-image format=1 controller=uc8175 kind=full\n" TWO, NULL, false, false},
};

START_TEST(only_what_nobody_stated_is_a_guess)
{
    const char *controller = guesses[_i].controller;
    const struct import_request request = {"a.regs",
                                           guesses[_i].text,
                                           strlen(guesses[_i].text),
                                           controller ? controller_find(controller) : NULL,
                                           guesses[_i].has_kind,
                                           KIND_FULL};
    struct diags diags = {0};
    struct waveform *waveform;
    ck_assert_int_eq(import_waveform(&request, &waveform, &diags), STATUS_OK);
    ck_assert_int_eq(waveform->guessed, guesses[_i].is_guessed);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

START_TEST(a_mode_keeps_a_line_break_in_its_name)
{
    static const char text[] = "# lutc-image format=1 mode=a%0Ab kind=full upto=5\n" TWO
                               "# lutc-image format=1 mode=a%0Ab kind=full above=5\n" TWO;
    const struct import_request request = {"a.regs", text, strlen(text)};
    struct diags diags = {0};
    struct waveform *waveform;
    ck_assert_int_eq(import_waveform(&request, &waveform, &diags), STATUS_OK);
    ck_assert_uint_eq(waveform->mode_count, 1);
    ck_assert_str_eq(waveform->modes[0]->name, "a\nb");
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

START_TEST(hex_may_be_pasted_with_its_markdown_fence)
{
    struct buffer text = {0};
    buffer_puts(&text, "```c\n");
    template_fill("`Tc\n", &text);
    buffer_puts(&text, "```\n");
    check_bytes(&(struct import_case){"post.md", .registers = TABLE_T}, text.data, text.size);
    buffer_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_texts, 0, COUNT_OF(texts));
    tcase_add_loop_test(tests, reads_binaries, 0, COUNT_OF(binaries));
    tcase_add_test(tests, intel_hex_may_be_anywhere_and_out_of_order);
    tcase_add_loop_test(tests, the_kind_is_guessed_and_said, 0, COUNT_OF(kinds_guessed));
    tcase_add_loop_test(tests, only_what_nobody_stated_is_a_guess, 0, COUNT_OF(guesses));
    tcase_add_test(tests, a_mode_keeps_a_line_break_in_its_name);
    tcase_add_test(tests, hex_may_be_pasted_with_its_markdown_fence);
}
