/* What the language means: sources against the frames and bytes that they must give. */
#include <math.h>

#include "tests/support/sources.h"
#include "tests/support/support.h"

#define FULL(body) "<mode name='m' kind='full'>" body "</mode>"
#define COLOUR(body) "<mode name='m' kind='color'>" body "</mode>"

static struct diags diags;
static struct waveform *waveform;

static void release(void)
{
    waveform_free(waveform);
    waveform = NULL;
    diags_free(&diags);
}

static const struct band *first_band(const char *root, const char *body)
{
    release();
    waveform = compile_body(root, body, &diags);
    ck_assert_msg(diags.errors == 0, "%s", diags_text(&diags));
    return waveform->modes[0]->bands[0];
}

static const struct {
    const char *root;
    const char *body;
    enum row row;
    const char *frames;
} runs[] = {
    {"ssd1680", FULL("<phase frames='3' black='vsh1'/><phase frames='2' w2b='VDL'/>"), ROW_W2B,
     "15*3@50 -15*2@50"},
    {"ssd1680", FULL("<phase ms='100 ms' rate='100Hz' white='VSL'/><phase ms='62,5'/>"), ROW_W2W,
     "-15*10@100 0*3@50"},
    {"ssd1680",
     "<phase frames='n' black='VSH1'/><param name='n' value='1'/>" FULL(
         "<param name='n' value='700'/>"),
     ROW_B2B, "15*700@50"},
    {"ssd1680", FULL("<phase frames='1'/><band rate='25'><phase frames='2' black='VSL'/></band>"),
     ROW_B2B, "-15*2@25"},
    {"ssd1680",
     FULL("<repeat times='0'><phase frames='9' black='VSL'/></repeat><phase frames='1'/>"), ROW_B2B,
     "0*1@50"},
    {"ssd1680",
     FULL("<phase frames='1' black='VSL'/><group repeat='2'><phase frames='2'/></group><phase "
          "frames='3' black='VSL'/>"),
     ROW_B2B, "-15*1@50 0*4@50 -15*3@50"},
    {"ssd1680",
     FULL("<row name='white'><phase frames='5' level='VSL'/></row><row name='b2b'><phase "
          "frames='3' level='VSH1'/></row>"),
     ROW_B2B, "15*3@50 0*2@50"},
    {"ssd1680", COLOUR("<phase frames='4' red='VSH2'/><phase frames='1' red='VSL' spare='VSS'/>"),
     ROW_SPARE, "5*4@50 0*1@50"},
    {"ssd1680", COLOUR("<row name='red'><phase frames='4' level='VSH2'/></row>"), ROW_SPARE,
     "5*4@50"},
    {"uc8151c", COLOUR("<phase frames='4' red='VDHR'/>"), ROW_SPARE, "0*4@50"},
    {"uc8151d", FULL("<phase frames='4' rate='100' black='VDH'/>"), ROW_B2B, "14*4@100"},
    {"uc8151c", FULL("<voltages vcom-hv='true'/><phase frames='4' vcom='VDL'/>"), ROW_VCOM,
     "-16*4@50"},
    {"uc8175", FULL("<phase frames='4' black='VDH'/>"), ROW_B2B, "10*4@50"},
    {"ssd1608' gates='300' rate='0x1608",
     FULL("<repeat times='3'><phase frames='20' black='VSL'/></repeat>"), ROW_B2B,
     "-15*60@50.0902"},
    {"ssd1675b' gates='250' rate='50", FULL("<phase ms='200' black='VSH1'/>"), ROW_B2B,
     "15*10@50.02"},
    {"ssd1675b' gates='296' rate='0x300A", FULL("<band gates='250'><phase frames='1'/></band>"),
     ROW_B2B, "0*1@57.857"},
    {"ssd1677",
     FULL("<phase frames='1' rate='100'/><phase frames='2' black='VSL'/><phase frames='3' "
          "rate='25'/>"),
     ROW_B2B, "0*1@100 -15*2@50 0*3@25"},
    {"ssd1677",
     FULL("<group rate='25'><phase frames='1'/></group><phase frames='2'/><group rate='75'><phase "
          "frames='3'/></group><group rate='75'/>"),
     ROW_B2B, "0*1@25 0*2@50 0*3@75"},
    {"ssd1683",
     FULL("<group><repeat times='0'><phase frames='5' black='VSL'/></repeat><phase frames='2' "
          "black='VSH1'/></group>"),
     ROW_B2B, "15*2@50"},
    {"il91874' rate='50", COLOUR("<voltages vdhr='-4'/><phase frames='2' red='VDHR'/>"), ROW_RED,
     "-4*2@50.0919"},
};

START_TEST(runs_the_frames_written)
{
    ck_assert_str_eq(row_frames(first_band(runs[_i].root, runs[_i].body), runs[_i].row),
                     runs[_i].frames);
}
END_TEST

static const struct {
    const char *root;
    const char *body;
    uint8_t address;
    const char *start; /* "" where the register must not be written */
} registers[] = {
    {"ssd1680", FULL("<phase frames='1'/>"), 0x04, ""},
    {"ssd1680", "<voltages vsl='-14 V'/>" FULL("<phase frames='1'/>"), 0x04, "41 A8 2E"},
    {"ssd1680", "<voltages vgh='20' vsh1='14'/>" FULL("<voltages vsh1='13'/><phase frames='1'/>"),
     0x03, "17"},
    {"ssd1680",
     "<voltages vsh1='14' vsh2='0x00'/>" FULL("<voltages vsh1='13'/><phase frames='1'/>"), 0x04,
     "37 00 32"},
    {"ssd1680' end='HOLD", FULL("<phase frames='1'/>"), 0x3F, "07"},
    {"ssd1680",
     "<register address='3C' data='05'/>" FULL(
         "<register address='0x3c' data='0x80'/><phase frames='1'/>"),
     0x3C, "80"},
    {"uc8151c", FULL("<phase frames='1'/>"), 0x30, ""},
    {"uc8151c' rate='29", FULL("<phase frames='1'/>"), 0x30, "09"},
    {"uc8151c", "<voltages vgh='14' vcom-hv='true' supply='external'/>" FULL("<phase frames='1'/>"),
     0x01, "00 06 26 26 03"},
    {"uc8151c", COLOUR("<phase frames='1' red='VDHR' white='VDL'/>"), 0x22, "C0 01"},
    {"uc8151c", COLOUR("<phase frames='1' red='VDHR' white='VDL'/>"), 0x23, "80 01"},
    {"uc8151d", FULL("<phase frames='1'/><group xon='true'><phase frames='1'/></group>"), 0x2A,
     "02 00"},
    {"uc8175' eopt='true", FULL("<group xon='true'><phase frames='1'/></group>"), 0x2A, "81 00"},
    {"uc8175", "<mode name='m' kind='partial'><phase frames='7' b2w='FLOAT'/></mode>", 0x23,
     "C0 07 00 00 00 01 00"},
    {"ssd1608", FULL("<phase frames='17' b2w='VSL' w2b='VSH1'/>"), 0x32,
     "18 18 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 2F 00"},
    {"ssd1608", "<voltages vgh='21' vgl='-16'/>" FULL("<phase frames='1'/>"), 0x03, "C2"},
    {"ssd1608", "<voltages vsl='-11'/>" FULL("<phase frames='1'/>"), 0x04, "02"},
    {"ssd1675a' gates='296' scan='0x01", FULL("<phase frames='1'/>"), 0x01, "27 01 01"},
    {"ssd1683", FULL("<phase frames='64' vcom='VSL'/>"), 0x32,
     "01 BF 81 00 00 01 01 00 00 00 00 00 00 00"},
    {"uc8253", FULL("<phase frames='5' black='VDH'/>"), 0x24,
     "01 45 00 00 00 01 01 00 00 00 00 00 00 00"},
    {"uc8253", FULL("<phase frames='5' black='VDH'/><group><phase frames='1'/></group>"), 0x24,
     "01 43 00 42 00 01 01 01 01"},
    {"uc8179",
     COLOUR("<group/><group/><group/><group/><group/><group/><group/><group/><group/><group "
            "xon='true'/>"),
     0x2A, "80 00"},
    {"il91874", FULL("<group xon='true'><phase frames='3' vcom='VDH'/></group>"), 0x20,
     "01 00 40 03"},
};

START_TEST(writes_only_the_registers_given)
{
    const char *hex =
        register_hex(first_band(registers[_i].root, registers[_i].body), registers[_i].address);
    ck_assert_msg(*registers[_i].start ? strstr(hex, registers[_i].start) == hex : !*hex,
                  "it is '%s'", hex);
}
END_TEST

START_TEST(rounding_milliseconds_is_noted)
{
    first_band("ssd1680", FULL("<phase ms='410'/>"));
    ASSERT_CONTAINS(
        diags_text(&diags),
        "note: mode 'm': 410 ms is 20.5 frames at 50 Hz, and is rounded to 21 (420 ms)");
}
END_TEST

START_TEST(figures_on_an_unlisted_code_are_unknown)
{
    const struct timeline *timeline =
        &first_band("ssd1680' rate='0xF", FULL("<phase frames='2' black='VSL'/>"))->timeline;
    ck_assert_uint_eq(timeline->frames, 2);
    ck_assert(isnan(timeline->ms) && isnan(timeline->imbalance_vs) &&
              isnan(timeline->rows[ROW_B2B].impulse_vs));
    ck_assert_double_eq(timeline->rows[ROW_W2W].impulse_vs, 0);
}
END_TEST

START_TEST(a_nearest_rate_and_a_wide_code_are_noted)
{
    first_band("ssd1608' gates='296' rate='50",
               "<voltages vgh='0x0A'/>" FULL("<phase frames='1'/>"));
    ASSERT_CONTAINS(
        diags_text(&diags),
        "rate 50 Hz runs at 50.09 Hz on the ssd1608 (code 0x1A08), which is 0.18 % faster");
    ASSERT_CONTAINS(diags_text(&diags),
                    "vgh=\"0x0A\" also changes other settings of register 0x03");
}
END_TEST

START_TEST(the_largest_table_stays_folded)
{
    struct buffer body = {0};
    buffer_puts(&body, "<mode name='m' kind='full'>");
    for (int i = 0; i < 12; i++)
        buffer_puts(
            &body,
            "<group repeat='256'>"
            "<repeat times='256'><phase frames='255' black='VSL'/><phase frames='255'/></repeat>"
            "<repeat times='256'><phase frames='255' black='VSH1'/><phase "
            "frames='255'/></repeat></group>");
    buffer_puts(&body, "</mode>");
    ck_assert_uint_eq(first_band("ssd1680", body.data)->timeline.frames, 802160640);
    buffer_free(&body);
}
END_TEST

/* Writes a random sequence as XML, and one character a frame for the row that it drives. Some of
 * its counts are `large`. */
static void write_random(uint64_t *seed, int depth, unsigned large, const char *attribute,
                         struct buffer *xml, struct buffer *frames)
{
    static const char *const levels[] = {"VSS", "VSH1", "VSL"};
    for (unsigned items = 1 + random_below(seed, 3); items-- > 0;) {
        if (depth > 0 && random_below(seed, 3) == 0) {
            struct buffer once = {0};
            const unsigned times = random_below(seed, 8) ? random_below(seed, 5) : large;
            buffer_printf(xml, "<repeat times='%u'>", times);
            write_random(seed, times > 5 ? 0 : depth - 1, large, attribute, xml, &once);
            buffer_puts(xml, "</repeat>");
            for (unsigned i = 0; i < times; i++)
                buffer_puts(frames, buffer_text(&once));
            buffer_free(&once);
        } else {
            const unsigned level = random_below(seed, 3);
            const unsigned length = random_below(seed, random_below(seed, 10) ? 6 : 2 * large);
            buffer_printf(xml, "<phase frames='%u' %s='%s'/>", length, attribute, levels[level]);
            for (unsigned i = 0; i < length; i++)
                buffer_putc(frames, (char)('0' + level));
        }
    }
}

static void assert_row_runs(const struct band *band, enum row row, const struct buffer *frames)
{
    struct row_cursor cursor = {.row = &band->timeline.rows[row]};
    size_t at = 0;
    bool same = true;
    for (struct segment segment; row_cursor_next(&cursor, &segment);)
        for (uint32_t i = 0; i < segment.phase->frames; i++, at++)
            same &= (int)segment.phase->level ==
                    (at < frames->size ? frames->data[at] - '0' : LEVEL_VSS);
    ck_assert(same);
    ck_assert_uint_ge(at, frames->size);
}

static bool try_random_source(const struct controller *controller, uint64_t seed)
{
    struct buffer body = {0};
    struct buffer frames[2] = {{0}};
    const bool per_row = seed % 2;
    const unsigned large = controller->limits.max_times > 1 ? 300 : 20;
    buffer_puts(&body, per_row ? "<mode name='m' kind='partial'><row name='b2w'>"
                               : "<mode name='m' kind='partial'>");
    write_random(&seed, 2, large, per_row ? "level" : "b2w", &body, &frames[0]);
    if (per_row) {
        buffer_puts(&body, "</row><row name='w2b'>");
        write_random(&seed, 1, large, "level", &body, &frames[1]);
    }
    buffer_puts(&body, per_row ? "</row></mode>" : "</mode>");
    release();
    waveform = compile_body(controller->name, body.data, &diags);
    const struct band *band = waveform->modes[0]->bands[0];
    if (diags.errors) {
        ck_assert_msg(diags_find(&diags, "capacity"), "%s", diags_text(&diags));
    } else {
        assert_row_runs(band, ROW_B2W, &frames[0]);
        assert_row_runs(band, ROW_W2B, &frames[1]);
        ck_assert_uint_eq(band->timeline.frames, frames[frames[1].size > frames[0].size].size);
    }
    buffer_free(&body);
    buffer_free(&frames[0]);
    buffer_free(&frames[1]);
    return diags.errors == 0;
}

START_TEST(random_sources_run_frame_for_frame)
{
    int fitted = 0;
    for (uint64_t seed = 0; seed < 100; seed++)
        fitted += try_random_source(controllers[_i], 1000 * (uint64_t)_i + seed);
    ck_assert_int_gt(fitted, 70);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_add_loop_test(tests, runs_the_frames_written, 0, COUNT_OF(runs));
    tcase_add_loop_test(tests, writes_only_the_registers_given, 0, COUNT_OF(registers));
    tcase_add_test(tests, rounding_milliseconds_is_noted);
    tcase_add_test(tests, figures_on_an_unlisted_code_are_unknown);
    tcase_add_test(tests, a_nearest_rate_and_a_wide_code_are_noted);
    tcase_add_test(tests, the_largest_table_stays_folded);
    tcase_add_loop_test(tests, random_sources_run_frame_for_frame, 0, controller_count());
}
