/* Which edits a diff finds: on cases written out, and on random sequences seen only as bytes. */
#include <math.h>
#include <stdio.h>

#include "analysis/diff/diff.h"
#include "analysis/diff/report/report.h"
#include "lutlib/compile/compile.h"
#include "lutlib/rules/rules.h"
#include "tests/support/support.h"

#define UP(frames) "<phase frames='" #frames "' black='VSH1'/>"
#define DOWN(frames) "<phase frames='" #frames "' black='VSL'/>"
#define REPEAT(times, inside) "<repeat times='" #times "'>" inside "</repeat>"
#define GROUP(times, inside) "<group repeat='" #times "'>" inside "</group>"
#define ROW(name, frames) "<row name='" name "'><phase frames='" #frames "' level='VSL'/></row>"
#define PUSH(value) "<param name='push' value='" #value "'/>"
#define BANDS(edge)                                                                                \
    UP(push) "<band upto='" #edge "'>" PUSH(9) "</band><band above='" #edge "'>" PUSH(5) "</band>"

enum origin {
    AS_SOURCE,
    AS_BYTES
};

static struct waveform *load(const char *controller, const char *body, enum origin origin)
{
    struct buffer xml = {0};
    struct diags diags = {0};
    buffer_printf(&xml,
                  "<waveform format='1' name='w' controller='%s'><voltages vsh1='11' vsl='-11'/>"
                  "<mode name='m' kind='full'>%s</mode></waveform>",
                  controller, body);
    struct waveform *waveform = compile_source("w.xml", xml.data, xml.size, NULL, &diags);
    ck_assert_msg(waveform && waveform_is_built(waveform), "%s", diags_text(&diags));
    for (size_t i = 0; origin == AS_BYTES && i < waveform->modes[0]->band_count; i++) {
        struct band *band = waveform->modes[0]->bands[i];
        const struct image image = band->image;
        band_set_image(band, waveform->controller, KIND_FULL, &image);
        band->scope = NULL;
        band->param_count = 0;
    }
    rules_check(waveform, CHECK_DEFAULTS, &diags);
    diags_free(&diags);
    buffer_free(&xml);
    return waveform;
}

struct outcome {
    bool differs;
    size_t edit_count;
    char edits[1000]; /* with | between them */
    char verdict[200];
    char summary[400];
};

static void keep(char *into, size_t size, struct buffer *text)
{
    snprintf(into, size, "%s", buffer_text(text));
    buffer_free(text);
}

static struct outcome compare(const char *controller, enum origin origin, const char *before,
                              const char *after)
{
    struct waveform *old = load(controller, before, origin);
    struct waveform *new = load(controller, after, origin);
    struct diff diff = {.sides = {{old}, {new}}, .temperature_c = NAN, .dc_tolerance_vs = 0.5};
    diff_compare(&diff);
    struct outcome outcome = {diff.differs, diff.modes[0].edit_count};
    struct buffer text = {0};
    for (size_t i = 0; i < outcome.edit_count; i++)
        buffer_printf(&text, "%s%s", i ? "|" : "", diff.modes[0].edits[i].edit.text);
    keep(outcome.edits, sizeof outcome.edits, &text);
    diff_verdict(&diff, &text);
    keep(outcome.verdict, sizeof outcome.verdict, &text);
    diff_summary(old, new, &text);
    keep(outcome.summary, sizeof outcome.summary, &text);
    diff_free(&diff);
    waveform_free(old);
    waveform_free(new);
    return outcome;
}

static const struct {
    const char *controller;
    enum origin origin;
    const char *before;
    const char *after;
    const char *edits;
} cases[] = {
    /* The same frames. */
    {"ssd1680", AS_BYTES, GROUP(3, UP(2) DOWN(2)), GROUP(1, REPEAT(3, UP(2) DOWN(2))), ""},
    {"ssd1680", AS_BYTES, GROUP(2, UP(5)), GROUP(1, UP(3) DOWN(0) UP(7)), ""},
    {"ssd1680", AS_BYTES, GROUP(256, REPEAT(128, UP(1) DOWN(1))),
     GROUP(128, REPEAT(256, UP(1) DOWN(1))), ""},
    {"ssd1680", AS_SOURCE, UP(20), "<phase ms='400' black='VSH1'/>", ""},
    {"ssd1680", AS_SOURCE, "<voltages vgh='20'/>" UP(1), "<voltages vgh='0x00'/>" UP(1), ""},
    {"ssd1680", AS_SOURCE, UP(1), UP(1) "<band upto='5'/><band above='5' end='normal'/>", ""},
    {"uc8151c", AS_BYTES, "<phase frames='4' b2w='VSL'/>", ROW("b2w", 4), ""},
    /* Bytes are explained in groups. */
    {"ssd1680", AS_BYTES, GROUP(2, UP(2) DOWN(1)), GROUP(3, UP(2) DOWN(1)),
     "group 0: repeat 2 -> 3"},
    {"uc8175", AS_BYTES, GROUP(1, UP(2) DOWN(1)), GROUP(2, UP(2) DOWN(1)),
     "group 0: repeat 1 -> 2"},
    {"ssd1680", AS_BYTES, GROUP(1, REPEAT(2, UP(2) DOWN(1))), GROUP(1, REPEAT(9, UP(2) DOWN(1))),
     "group 0, pair AB: repeat 2 -> 9"},
    {"ssd1680", AS_BYTES, GROUP(1, UP(2) DOWN(1)), GROUP(1, UP(2) UP(1)),
     "group 0, phase B: b2b, w2b VSL (-11 V) -> VSH1 (+11 V)"},
    {"ssd1680", AS_BYTES, GROUP(1, UP(2)) GROUP(1, DOWN(2)),
     GROUP(1, UP(2)) "<group rate='25'>" DOWN(2) "</group>", "group 1: 50 Hz -> 25 Hz"},
    {"ssd1680", AS_BYTES, GROUP(1, UP(2)), "<group xon='true'>" UP(2) "</group>",
     "group 0, pair AB: normal scan -> all gates on"},
    {"ssd1680", AS_BYTES, GROUP(1, UP(1) DOWN(2) UP(3) DOWN(4)) GROUP(1, UP(5)),
     GROUP(1, UP(1) "<phase frames='7'/>" DOWN(2) UP(3)) GROUP(1, DOWN(4) UP(5)),
     "inserted the phase at 20 ms: 7 frames, at 0 V"},
    {"uc8151c", AS_BYTES, ROW("b2w", 4) ROW("w2w", 9), ROW("b2w", 6) ROW("w2w", 9),
     "b2w: group 0, phase A: 4 -> 6 frames"},
    {"ssd1680", AS_BYTES, UP(2), UP(2) "<phase frames='3'/>",
     "inserted group 0, phase B: 3 frames, at 0 V"},
    /* Sources, in the author's terms. */
    {"ssd1680", AS_SOURCE, PUSH(4) UP(push) DOWN(push * 2), PUSH(6) UP(push) DOWN(push * 2),
     "param push: 4 -> 6"},
    {"ssd1680", AS_SOURCE, UP(1) "<phase name='a' frames='300'/>" DOWN(1), UP(1) DOWN(1),
     "removed phase 'a': 300 frames, at 0 V"},
    {"ssd1680", AS_SOURCE, REPEAT(2, UP(1) DOWN(1)), REPEAT(600, UP(1) DOWN(1)),
     "the repeat on line 1: 2 -> 600 times"},
    {"ssd1680", AS_SOURCE, UP(4), UP(4) "<band rate='100'/>", "frame rate: 50 Hz -> 100 Hz"},
    {"ssd1680", AS_SOURCE, ROW("b2w", 4) ROW("w2w", 9), ROW("b2w", 6) ROW("w2w", 9),
     "b2w: the phase on line 1: 4 -> 6 frames"},
    {"ssd1680", AS_SOURCE, UP(4), "<voltages vsh1='12'/>" UP(4), "VSH1: 11 V -> 12 V"},
    {"ssd1680", AS_SOURCE, UP(4), UP(4) "<band end='hold'/>", "end: not set -> hold"},
    {"uc8151c", AS_SOURCE, UP(4), "<register address='0x50' data='17'/>" UP(4),
     "register 0x50: not set -> 17"},
    /* Bands go by temperature. */
    {"ssd1680", AS_SOURCE, BANDS(10), BANDS(12.5), "band edge moved: 10 -> 12.5 C"},
    {"ssd1680", AS_SOURCE, BANDS(10), BANDS(-5), "band edge moved: 10 -> -5 C"},
    {"ssd1680", AS_SOURCE, BANDS(10), BANDS(10) "<band above='40'>" PUSH(2) "</band>",
     "param push: 5 -> 2"},
    {"ssd1680", AS_SOURCE, UP(1), UP(1) "<band above='0'/>", "no longer has a waveform"},
};

START_TEST(each_case_gives_its_edits)
{
    const struct outcome outcome =
        compare(cases[_i].controller, cases[_i].origin, cases[_i].before, cases[_i].after);
    ck_assert_str_eq(outcome.edits, cases[_i].edits);
    ck_assert_int_eq(outcome.differs, *cases[_i].edits != '\0');
}
END_TEST

START_TEST(a_waiver_neither_hides_nor_mends_the_balance)
{
    const char *waived = "<waive rule='dc-balance' reason='r'/>" DOWN(5) UP(9);
    ck_assert_str_eq(compare("ssd1680", AS_SOURCE, DOWN(5) UP(5), waived).verdict,
                     "different: DC balance is lost");
    ck_assert_str_eq(compare("ssd1680", AS_SOURCE, DOWN(5) UP(9), waived).verdict,
                     "the same waveform, byte for byte");
    ck_assert_str_eq(compare("ssd1680", AS_SOURCE, DOWN(5) UP(9), DOWN(5) UP(5)).verdict,
                     "different: fixes dc-balance");
}
END_TEST

START_TEST(the_summary_has_the_consequence_and_the_edit)
{
    ck_assert_str_eq(
        compare("ssd1680", AS_BYTES, GROUP(2, DOWN(1) UP(2)), GROUP(3, DOWN(1) UP(2))).summary,
        "m: 120 -> 180 ms; DC balance lost, imbalance 0.44 -> 0.66 V s; group 0: repeat 2 -> 3; "
        "newly breaks dc-balance");
}
END_TEST

/* Neighbours always differ, and each phase has its own length, so the packer finds no repeat. */
START_TEST(an_inserted_phase_is_one_edit_however_it_repacks)
{
    uint64_t seed = _i;
    struct buffer sides[SIDE_COUNT] = {{0}};
    const uint32_t count = 2 + random_below(&seed, 20);
    const uint32_t place = random_below(&seed, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t frames = 1 + i * 10 + random_below(&seed, 10);
        if (i == place)
            buffer_puts(&sides[AFTER], "<phase frames='7' b2b='VSH1' w2w='VSL'/>");
        for (enum side side = 0; side < SIDE_COUNT; side++)
            buffer_printf(&sides[side], "<phase frames='%u' black='%s'/>", frames,
                          i % 2 ? "VSL" : "VSH1");
    }
    const struct outcome outcome =
        compare(_i % 2 ? "ssd1680" : "uc8151c", AS_BYTES, sides[BEFORE].data, sides[AFTER].data);
    ck_assert_msg(outcome.edit_count == 1, "%s", outcome.edits);
    ASSERT_CONTAINS(outcome.edits, "7 frames");
    buffer_free(&sides[BEFORE]);
    buffer_free(&sides[AFTER]);
}
END_TEST

/* Writes two random groups as XML, and as a letter for each frame. */
static void write_random_groups(uint64_t *seed, struct buffer *xml, struct buffer *frames)
{
    for (int g = 0; g < 2; g++) {
        const uint32_t times = 1 + random_below(seed, 2);
        char run[8] = "";
        buffer_printf(xml, "<group repeat='%u'>", times);
        for (int i = 0; i < 2; i++) {
            const uint32_t count = random_below(seed, 2);
            const bool up = random_below(seed, 3);
            buffer_printf(xml, "<phase frames='%u' black='%s'/>", count, up ? "VSH1" : "VSL");
            strncat(run, up ? "+" : "-", count);
        }
        buffer_puts(xml, "</group>");
        for (uint32_t i = 0; i < times; i++)
            buffer_puts(frames, run);
    }
}

START_TEST(two_tables_differ_exactly_when_their_frames_do)
{
    uint64_t seed = 1;
    unsigned same = 0;
    for (int round = 0; round < 400; round++) {
        struct buffer xml[SIDE_COUNT] = {{0}};
        struct buffer frames[SIDE_COUNT] = {{0}};
        for (enum side side = 0; side < SIDE_COUNT; side++)
            write_random_groups(&seed, &xml[side], &frames[side]);
        const bool differs = strcmp(buffer_text(&frames[BEFORE]), buffer_text(&frames[AFTER])) != 0;
        const struct outcome outcome =
            compare("ssd1680", round % 2, xml[BEFORE].data, xml[AFTER].data);
        ck_assert_msg(outcome.differs == differs && !strstr(outcome.edits, "VCOM"), "%s\n%s",
                      xml[BEFORE].data, xml[AFTER].data);
        same += !differs;
        for (enum side side = 0; side < SIDE_COUNT; side++) {
            buffer_free(&xml[side]);
            buffer_free(&frames[side]);
        }
    }
    ck_assert_uint_gt(same, 10);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_case_gives_its_edits, 0, COUNT_OF(cases));
    tcase_add_test(tests, a_waiver_neither_hides_nor_mends_the_balance);
    tcase_add_test(tests, the_summary_has_the_consequence_and_the_edit);
    tcase_add_loop_test(tests, an_inserted_phase_is_one_edit_however_it_repacks, 0, 20);
    tcase_add_test(tests, two_tables_differ_exactly_when_their_frames_do);
}
