/* Each case is a driver, and the driver as it would be edited by hand. The source is imported from
 * the second, and written into the first. */
#include "lutlib/base/encoding.h"
#include "lutlib/base/text.h"
#include "lutlib/decompile/decompile.h"
#include "lutlib/writeback/writeback.h"
#include "tests/support/sources.h"
#include "tests/support/support.h"

/* In a template, «old|new» is what differs. */
static void fill(const char *template, bool is_new, struct buffer *out)
{
    for (const char *open; (open = strstr(template, "«"));) {
        const char *bar = strchr(open, '|');
        const char *close = strstr(open, "»");
        const char *first = is_new ? bar + 1 : open + strlen("«");
        buffer_append(out, template, (size_t)(open - template));
        buffer_append(out, first, (size_t)((is_new ? close : bar) - first));
        template = close + strlen("»");
    }
    buffer_puts(out, template);
}

static struct waveform *source_of(const struct import_request *request)
{
    struct diags diags = {0};
    struct waveform *imported;
    struct buffer xml = {0};
    ck_assert_msg(import_waveform(request, &imported, &diags) == STATUS_OK, "%s",
                  diags_text(&diags));
    decompile(imported, (struct decompile_options){0}, &xml);
    struct waveform *source = compile_text(xml.data, &diags);
    ck_assert_msg(source && waveform_is_built(source), "%s", diags_text(&diags));
    waveform_free(imported);
    buffer_free(&xml);
    diags_free(&diags);
    return source;
}

struct edit_case {
    const char *path;
    const char *template;
    const char *refusal; /* part of the error; NULL where the edit is made */
    const char *symbols;
    const char *warning; /* or NULL */
};

static void check_edit(const struct edit_case *edit, const struct controller *controller,
                       const struct buffer *old, const struct buffer *new)
{
    struct waveform *source = source_of(&(struct import_request){
        edit->path, new->data, new->size, controller, .symbols = edit->symbols});
    struct writeback_request request = {source, edit->path, old->data, old->size,
                                        .symbols = edit->symbols};
    struct writeback result = {0};
    struct diags diags = {0};
    const enum status status = writeback_make(&request, &result, &diags);
    ck_assert_msg(status == (edit->refusal ? STATUS_NO : STATUS_OK), "%.900s\n%s",
                  diags_text(&diags), edit->path);
    if (edit->warning)
        ASSERT_CONTAINS(diags_text(&diags), edit->warning);
    if (edit->refusal) {
        ASSERT_CONTAINS(diags_text(&diags), edit->refusal);
        ck_assert_uint_eq(result.change_count, 0);
    } else {
        ck_assert_msg(result.file.size ==
                          new->size &&memcmp(result.file.data, new->data, new->size) == 0,
                      "got: %.1500s", buffer_text(&result.file));
    }
    writeback_free(&result);
    request.bytes = new->data;
    request.size = new->size;
    ck_assert_int_eq(writeback_make(&request, &result, &diags), STATUS_OK);
    ck_assert_uint_eq(result.change_count, 0);
    writeback_free(&result);
    diags_free(&diags);
    waveform_free(source);
}

static void check_case(const struct edit_case *edit)
{
    struct buffer old = {0};
    struct buffer new = {0};
    fill(edit->template, false, &old);
    fill(edit->template, true, &new);
    check_edit(edit, controller_find("uc8175"), &old, &new);
    buffer_free(&old);
    buffer_free(&new);
}

#define C_SEND(name, white, black, more)                                                           \
    "void " name "(void) {\n" more "  send_command(0x23);\n"                                       \
    "  for (int i = 0; i < sizeof " white "; i++) send_data(" white "[i]);\n"                      \
    "  send_command(0x24);\n"                                                                      \
    "  for (int i = 0; i < sizeof " black "; i++) send_data(" black "[i]);\n"                      \
    "  send_command(0x12);\n}\n"
#define C_ARRAY(name, bytes) "const uint8_t " name "[] = {" bytes "};\n"
#define GROUP "0x40, 0x09, 0, 0, 0, 1"
#define C_WITH(white, more)                                                                        \
    C_ARRAY("lut_w", white) C_ARRAY("lut_b", GROUP) C_SEND("show", "lut_w", "lut_b", more)
#define C_DRIVER(white) C_WITH(white, "")
#define RATE(code) "  send_command(0x30); send_data(" code ");\n"
#define PYTHON(white)                                                                              \
    "LUT_W = " white "\nLUT_B = [" GROUP "]\n"                                                     \
    "def show(self):\n    self.command(0x23, LUT_W)\n    self.command(0x24, LUT_B)\n"
#define RUST(white)                                                                                \
    "const LUT_W: [u8; 6] = " white ";\nconst LUT_B: [u8; 6] = [" GROUP "];\n"                     \
    "fn show(&mut self) {\n    self.cmd_with_data(0x23, &LUT_W);\n"                                \
    "    self.cmd_with_data(0x24, &LUT_B);\n}\n"
#define GO(white)                                                                                  \
    "package epd\nvar lutW = " white "\nvar lutB = []byte{" GROUP "}\n"                            \
    "func (d *Device) Show() {\n\td.SendCommand(0x23)\n\tfor _, b := range lutW {\n"               \
    "\t\td.SendData(b)\n\t}\n\td.SendCommand(0x24)\n\tfor _, b := range lutB {\n"                  \
    "\t\td.SendData(b)\n\t}\n}\n"
#define TWO_WAVEFORMS(fast_black, more)                                                            \
    C_ARRAY("fast_w", "0x80, 2, 0, 0, 0, 1")                                                       \
    C_ARRAY("fast_b", "0x40, 2, 0, 0, 0, 1") C_SEND("show_fast", "fast_w", fast_black, more)

static const struct edit_case cases[] = {
    /* Spellings. */
    {"a.c", .template = C_DRIVER("0x80, «0x09|0x1A», «0X0F|0X0B», «0x0|0x5», «0x0|0x2C», 1")},
    {"a.c", .template = C_DRIVER("0xa0, «0x09|0x1a», «0x0009u|0x001bu», «0x0UL|0xcUL», 0, 1")},
    {"a.c", .template = C_DRIVER("128, «9|120», «100|7», «011|032», «00|012», «1u|2u»")},
    {"a.cpp", .template = C_DRIVER("«0b10'00'00'00|0b01'10'00'00», «0B1|0B110», 0, 0, 0, 1")},
    {"a.ino", .template = C_DRIVER("«B10000000|B00100100», 9, 0, 0, 0, 1")},
    {"a.c", .template = C_DRIVER("0x80, «'A'|'B'», «'A'|'\\x27'», «'\\0'|'\\011'», 0, 1")},
    {"a.c", .template = C_DRIVER("0x80, /* 0x09 */ «0x09|0x0A», // 0x09\n\t0,0 , 0,1,")},
    {"a.c", .template =
                "const uint8_t lut_w[6] = \"\\x80«\\x09|\\x01»«Z|\\x42»«\\0|\\007»\\0\\1\";\n"
                "const uint8_t lut_b[6] = \"\\x40«@|\\200»A\\0\\0\\1\";\n" C_SEND("show", "lut_w",
                                                                                  "lut_b", "")},
    {"a.py", .template = PYTHON("[«0b10_00_00_00|0b00_10_01_00», «0o11|0o32», «00|12», 0, 0, 1]")},
    {"a.py", .template = PYTHON("b'\\x80«\\x0A|\\x1B»«A|B»«\\n|\\x0B»«A|\\x5C»«\\x01|\\x41»'")},
    {"a.py", .template = PYTHON("bytes.fromhex('80 «09|1a» 0b 00 00 01')")},
    {"a.rs",
     .template = RUST("[0x80u8, «0x09_u8|0x1F_u8», «009|026», «9u8|10u8», «b'A'|b'C'», 1]")},
    {"a.rs", .template = RUST("*b\"\\x80\\x09«\\0|\\x07»\\0\\0\\x01\"")},
    {"a.go", .template = GO("[]byte{0x80, «0x0a|0x1b», «011|012», «0o7|0o10», 0, 1}")},
    {"a.dts", .template = "/ { epd { full {\n  lutwk = [80 «09|1a» 00«00|0b» 00 01];\n"
                          "  lutkk = [40 09 00 00 00 01];\n  pll = <«0x13|0x0b»>;\n}; }; };\n"},
    /* Settings, and what does not differ. */
    {"a.c", .template = C_WITH(GROUP, RATE("«0x13|0x0B»"))},
    {"a.c", .template = "#define T 9\n" C_DRIVER("0x80, T, T + 1, «0|4», 0, 1")},
    {"a.c", .template = C_WITH("0x80, «9|8», 0, 0, 0, 1", "send_command(1); send_data(3);\n")},
    {"a.c", .template = C_ARRAY("lut", "0x80, «9|8», 0, 0, 0, 1") C_SEND("show", "lut", "lut", "")},
    {"a.c", C_DRIVER("0x80, «9|8», 0, 0, 0, 1") C_SEND("show_inverse", "lut_b", "lut_w", ""),
     .symbols = "lut_w,lut_b", .warning = "changes each of these uses: lut_w,lut_b, lut_b,lut_w"},
    /* Obstacles. */
    {"a.c", "#define T «9|8»\n" C_DRIVER("0x80, T, 0, 0, 0, 1"),
     .refusal = "a.c:1: error: byte 1 of register 23 (white table) must change from 0x09 to 0x08, "
                "but 'T' is a named constant"},
    {"a.py", "T = «9|8»\n" PYTHON("[0x80, T, 0, 0, 0, 1]"), .refusal = "'T' is a named constant"},
    {"a.c", C_DRIVER("0x80, 4 + «5|6», 0, 0, 0, 1"), .refusal = "the byte is calculated"},
    {"a.c", C_DRIVER("0x80, 9, 0, 0, 0, «true|2»"), .refusal = "'true' must change to 0x02"},
    {"a.c",
     "const uint8_t lut_w[12] = {" GROUP "«|, " GROUP "»};\n" C_ARRAY("lut_b", GROUP)
         C_SEND("show", "lut_w", "lut_b", ""),
     .refusal = "a zero that the array's size adds"},
    {"a.py", PYTHON("[" GROUP "] + «[0] * 6|[" GROUP "]»"), .refusal = "that the code fills in"},
    {"a.c", C_DRIVER(GROUP "«|, " GROUP "»"),
     .refusal = "sends only 6 of its bytes; have the code send 40 09 00 00 00 01 after them"},
    {"a.c", C_WITH(GROUP, "«|" RATE("0x0B") "»"), .refusal = "does not send that register"},
    {"a.c", C_WITH(GROUP, RATE("«user_rate()|0x0B»")), .refusal = "leaves its value open"},
    {"a.c",
     C_ARRAY("lut_w", GROUP) "«|" C_ARRAY("lut_b", "0x80, 9, 0, 0, 0, 1") "»" C_SEND(
         "show", "lut_w", "«lut_w|lut_b»", ""),
     .refusal = "the same literal is also byte 0 of register 23"},
    {"a.c",
     C_ARRAY("lut_w", GROUP) C_ARRAY("lut_b", "0x40, «9|8», 0, 0, 0, 1")
         C_SEND("show", "lut_w", "lut_b", "") TWO_WAVEFORMS("lut_b", ""),
     "shared with fast_w,lut_b", .symbols = "lut_w,lut_b"},
    {"a.c",
     "void init(void) {\n" RATE("«0x13|0x0B»") "}\n" C_WITH(GROUP, "init();\n")
         TWO_WAVEFORMS("fast_b", "init();\n"),
     "shared with fast_w,fast_b", .symbols = "lut_w,lut_b"},
    {"a.c", C_WITH(GROUP, RATE("«0x13|0x0B»")) TWO_WAVEFORMS("fast_b", RATE("0x13")),
     .symbols = "lut_w,lut_b"},
    /* Only reading back shows this one. */
    {"a.c", C_DRIVER("0x80, «9|8», 0, 0, 0, 1") TWO_WAVEFORMS("fast_b", RATE("lut_w[1] + 1")),
     "would change fast_w,fast_b too", .symbols = "lut_w,lut_b"},
    {"a.c", C_WITH("0x80, «9|8», 0, 0, 0, 1", RATE("«lut_w[1] + 1|10»")),
     .refusal = "does not read back as the source"},
    {"a.c",
     C_WITH(GROUP, RATE("«0x13|0x0B»")) C_SEND("show_again", "lut_w", "lut_b", RATE("«0x13|0x0B»")),
     .refusal = "writes the same register in another place"},
    /* Edits that the panel will not show. */
    {"a.c", C_WITH("0x80, «9|8», 0, 0, 0, 1", "send_command(0); send_data(0x4F);\n"),
     .warning = "never runs"},
    {"a.c", C_DRIVER(GROUP) C_ARRAY("old_w", "0x80, «9|8», 0, 0, 0, 1") C_ARRAY("old_b", GROUP),
     .symbols = "old_w,old_b", .warning = "never sends 'old_w'"},
};

START_TEST(changes_the_literals_or_says_why_not)
{
    check_case(&cases[_i]);
}

static const struct {
    const char *encoding;
    const char *mark;
    const char *comment;
} encodings[] = {
    {"UTF-8", "", "波形 é"},
    {"UTF-8", "\xEF\xBB\xBF", "波形 é"},
    {"UTF-16LE", "\xFF\xFE", "波形 😀"},
    {"UTF-16BE", "\xFE\xFF", "波形"},
    {"UTF-16LE", "", "é"},
    {"GBK", "", "全屏刷新波形"},
    {"GBK", "\xEF\xBB\xBF", "全屏刷新"},
    {"WINDOWS-1252", "", "25 °C – é"},
};
static const char *const line_ends[] = {"\n", "\r\n", "\r"};

START_TEST(keeps_the_encoding_and_each_line_end)
{
    const size_t form = (size_t)_i / COUNT_OF(line_ends);
    const char *end = line_ends[(size_t)_i % COUNT_OF(line_ends)];
    const char *comment = encodings[form].comment;
    struct buffer template = {0};
    struct buffer files[2] = {0};
    BUFFER_JOIN(&template, "// ", comment, end, end, "const uint8_t lut_w[] = {0x80, «9|10», /* ",
                comment, " */", end, "«0x0A|0x0B», 0, 0, 1};", end,
                C_ARRAY("lut_b", GROUP) C_SEND("show", "lut_w", "lut_b", "") "\x1A");
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        struct buffer text = {0};
        fill(template.data, i, &text);
        buffer_puts(&files[i], encodings[form].mark);
        ck_assert(
            encoding_convert("UTF-8", encodings[form].encoding, text.data, text.size, &files[i]));
        buffer_free(&text);
    }
    check_edit(&(struct edit_case){.path = "a.c"}, controller_find("uc8175"), &files[0], &files[1]);
    buffer_free(&template);
    buffer_free(&files[0]);
    buffer_free(&files[1]);
}

static void put_byte(uint64_t *seed, unsigned old, unsigned new, struct buffer files[2])
{
    const uint32_t style = random_below(seed, 3);
    buffer_printf(&files[0], style == 0 ? "0x%02X," : style == 1 ? " %u," : "0%03o,\n", old);
    buffer_printf(&files[1], style == 0 ? "0x%02X," : style == 1 ? " %u," : "0%03o,\n", new);
}

static void random_image(uint64_t *seed, const struct controller *controller, struct image *image)
{
    struct lut lut;
    struct lut_group group = {.pair_times = {1, 1}, .times = 1, .rate_code = 2};
    lut_reset(controller, group.rate_code, &lut);
    for (size_t index = 0; index < 2; index++) {
        for (size_t phase = 0; phase < GROUP_PHASES; phase++)
            group.frames[phase] = (uint8_t)(1 + random_below(seed, 15));
        for (enum row row = 0; row < ROW_COUNT; row++) {
            group.levels[0] = row == ROW_VCOM         ? LEVEL_VSS
                              : random_below(seed, 2) ? LEVEL_VSH1
                                                      : LEVEL_VSL;
            lut.groups[row][index] = group;
        }
    }
    for (enum field field = 0; field < FIELD_COUNT; field++)
        lut.settings[field].given = controller->fields[field].mask != 0;
    if (controller->fields[FIELD_VCOM].mask)
        lut.settings[FIELD_VCOM].code = 8 + 4 * random_below(seed, 8);
    lut_encode(controller, KIND_FULL, &lut, image);
}

/* A driver for each chip, with every setting, in a mix of spellings. */
START_TEST(any_image_goes_into_the_driver_of_any_other)
{
    const struct controller *controller = controllers[_i % controller_count()];
    uint64_t seed = (uint64_t)_i;
    struct image images[2];
    struct buffer files[2] = {0};
    struct buffer code = {0};
    random_image(&seed, controller, &images[0]);
    random_image(&seed, controller, &images[1]);
    for (size_t r = 0; r < images[0].count; r++) {
        const struct reg *reg = &images[0].registers[r];
        for (size_t i = 0; i < COUNT_OF(files); i++)
            buffer_printf(&files[i], "const uint8_t full_%zu[] = {", r);
        for (size_t i = 0; i < reg->size; i++)
            put_byte(&seed, reg->data[i], images[1].registers[r].data[i], files);
        for (size_t i = 0; i < COUNT_OF(files); i++)
            buffer_puts(&files[i], "};\n");
        buffer_printf(&code,
                      "send_command(0x%02X);\nfor (i = 0; i < %u; i++) send_data(full_%zu[i]);\n",
                      reg->address, reg->size, r);
    }
    for (size_t i = 0; i < COUNT_OF(files); i++)
        buffer_printf(&files[i], "void show(void) {\nint i;\n%s}\n", code.data);
    check_edit(&(struct edit_case){.path = "a.c"}, controller, &files[0], &files[1]);
    buffer_free(&code);
    buffer_free(&files[0]);
    buffer_free(&files[1]);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, changes_the_literals_or_says_why_not, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, keeps_the_encoding_and_each_line_end, 0,
                        COUNT_OF(encodings) * COUNT_OF(line_ends));
    tcase_add_loop_test(tests, any_image_goes_into_the_driver_of_any_other, 0,
                        4 * controller_count());
}
