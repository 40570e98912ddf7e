/* How a decompiled source reads, and what another chip makes of a waveform. */
#include <math.h>

#include "lutlib/decompile/decompile.h"
#include "lutlib/decompile/retarget/retarget.h"
#include "tests/support/sources.h"
#include "tests/support/support.h"

START_TEST(reads_as_a_person_would_write_it)
{
    struct diags diags = {0};
    struct buffer xml = {0};
    struct waveform *waveform =
        compile_body("uc8151c",
                     "<voltages vdh='11' vdl='-11'/><mode name='m' kind='full' rate='100'><param "
                     "name='n' value='9'/>"
                     "<phase frames='n' black='VDL' b2w='VDH'/><phase frames='n' "
                     "black='VDH'/><phase frames='2'/>"
                     "<band upto='5'/><band above='5'><param name='n' value='6'/></band></mode>",
                     &diags);
    decompile(waveform, (struct decompile_options){.params = true}, &xml);
    ck_assert_str_eq(strstr(xml.data, "  <voltages"),
                     "  <voltages vgh=\"16\" vdh=\"11\" vdhr=\"3\" vdl=\"-11\"/>\n\n"
                     "  <mode name=\"m\" kind=\"full\" rate=\"100\">\n"
                     "    <param name=\"t1\" value=\"9\" min=\"3\" max=\"18\"/>\n"
                     "    <param name=\"t2\" value=\"2\" min=\"1\" max=\"4\"/>\n"
                     "    <group>\n"
                     "      <phase frames=\"t1\" black=\"VDL\" b2w=\"VDH\"/>\n"
                     "      <phase frames=\"t1\" black=\"VDH\"/>\n"
                     "      <phase frames=\"t2\"/>\n"
                     "    </group>\n\n"
                     "    <band upto=\"5\"/>\n"
                     "    <band above=\"5\">\n"
                     "      <param name=\"t1\" value=\"6\"/>\n"
                     "    </band>\n"
                     "  </mode>\n"
                     "</waveform>\n");
    waveform_free(waveform);
    buffer_free(&xml);
    diags_free(&diags);
}
END_TEST

#define RAILS "<voltages vgh='16' vsh1='11' vsl='-11' vcom='-1'/>"
#define SHAKE                                                                                      \
    "<repeat times='300'><phase frames='2' black='VSL' white='VSH1'/><phase frames='2' "           \
    "black='VSH1' white='VSL'/></repeat>"
#define FULL(body) "<mode name='m' kind='full' rate='100'>" body "</mode>"
#define UNTIMED(body) "<mode name='m' kind='full'>" body "</mode>"
#define BRIEF "<phase frames='2' black='VSL'/>"

static const struct {
    const char *from;
    const char *body;
    const char *to;
    const char *problem;
} retargets[] = {
    {"ssd1680", RAILS FULL(SHAKE), "uc8151c", NULL},
    {"ssd1680", RAILS FULL(SHAKE), "uc8175", NULL},
    {"ssd1680",
     RAILS FULL("<group xon='true'><phase frames='0'/><phase frames='2' black='VSL'/></group>"),
     "ssd1681", NULL},
    {"uc8175", RAILS FULL(SHAKE), "ssd1680", NULL},
    {"uc8175", RAILS FULL(SHAKE), "uc8176", NULL},
    {"uc8151c", FULL(SHAKE), "uc8151d", NULL},
    {"uc8151c", RAILS FULL(SHAKE), "uc8151d", "vgh 16 V is outside"},
    {"ssd1680", FULL(SHAKE), "uc8151c", "vdh 15 V is outside"},
    {"ssd1680' end='hold", RAILS FULL(SHAKE), "uc8151c", "end does not carry over"},
    {"ssd1680", RAILS FULL(SHAKE "<phase frames='1' rate='50'/>"), "uc8151c", "one rate"},
    {"ssd1680", RAILS FULL("<group xon='true'><phase frames='1'/></group>"), "uc8151c",
     "all-gates-on"},
    {"ssd1680", RAILS FULL("<voltages vcom='0x36'/>" SHAKE), "uc8151c", "no known value"},
    {"ssd1680", RAILS FULL("<phase frames='1' b2w='VSL'/>"), "uc8175", "one table"},
    {"uc8179", FULL("<voltages vcom-slew='false'/>" SHAKE), "uc8253", NULL},
    {"uc8151c", RAILS FULL("<group xon='true'><phase frames='1'/></group>"), "uc8175",
     "all-gates-on"},
    {"ssd1680", RAILS FULL(SHAKE), "ssd1608", "the ssd1608 has 20"},
    {"ssd1680", FULL("<voltages vsh1='15' vsl='-14'/>" BRIEF), "ssd1608", "one setting for both"},
    {"ssd1608' gates='296", FULL("<voltages vgh='19' vgl='-20'/>" BRIEF), "ssd1680",
     "vgl does not carry over"},
    {"ssd1675a' gates='296", FULL("<voltages vgh='21'/>" BRIEF), "ssd1608", "vgl -21 V is outside"},
    {"ssd1675a", UNTIMED(BRIEF), "ssd1680", "depends on the panel's gate count"},
    {"ssd1675a", UNTIMED(BRIEF), "ssd1608", "depends on the panel's gate count"},
    {"ssd1675b' gates='250", UNTIMED(BRIEF), "uc8253", "57.86 Hz is between two steps"},
    {"ssd1677", UNTIMED("<group rate='25'>" BRIEF "</group>"), "ssd1680", "unknown order"},
    {"uc8175' eopt='true", FULL(BRIEF), "uc8253", "eopt does not carry over"},
    {"ssd1680", "<mode name='m' kind='color'><phase frames='1' spare='VSH2'/></mode>", "ssd1683",
     "selects the spare row"},
};

START_TEST(retargets_or_says_what_does_not_carry_over)
{
    struct diags diags = {0};
    struct waveform *from = compile_body(retargets[_i].from, retargets[_i].body, &diags);
    struct waveform *to = retarget(from, controller_find(retargets[_i].to), NULL, &diags);
    ck_assert_msg(!to == !!retargets[_i].problem, "%s", diags_text(&diags));
    if (retargets[_i].problem)
        ASSERT_CONTAINS(diags_text(&diags), retargets[_i].problem);
    for (enum row row = 0; to && row < SOURCE_ROW_COUNT; row++) {
        const char *frames = arena_copy_text(&to->arena, row_frames(from->modes[0]->bands[0], row));
        ck_assert(strcmp(row_frames(to->modes[0]->bands[0], row), frames) == 0);
    }
    waveform_free(to);
    waveform_free(from);
    diags_free(&diags);
}
END_TEST

static const struct {
    const char *from;
    const char *body;
    const char *to;
    uint8_t address;
    const char *start; /* of that register afterwards; "" where it is not written */
    const char *finding;
} settings[] = {
    {"ssd1680' panel='GDEY0213B74H", UNTIMED(BRIEF), "ssd1675b", 0x01, "27 01 00",
     "rate 50 Hz becomes 50.12 Hz on the ssd1675b, so the same frames take 0.24 % less time"},
    {"ssd1680", UNTIMED(BRIEF), "ssd1619a", 0x01, "2B 01 00", "so the result scans all 300 gates"},
    {"ssd1675a' gates='250' scan='0x01", UNTIMED(BRIEF), "ssd1675b", 0x01, "F9 00 01", ""},
    {"ssd1675a", UNTIMED(BRIEF), "ssd1619a", 0x3A, "30", ""},
    {"ssd1675a' gates='296' scan='0x01", UNTIMED(BRIEF), "ssd1680", 0x01, "",
     "scan does not carry over"},
    {"il91874' rate='50", UNTIMED(BRIEF), "uc8179", 0x30, "06", "50.09 Hz becomes 50 Hz"},
    {"il91874' rate='0x3A", UNTIMED(BRIEF), "uc8253", 0x30, "0F", "81.8 Hz becomes 80 Hz"},
    {"uc8179' panel='GDEW075T7", UNTIMED(BRIEF), "ssd1675b", 0x01, "27 01 00",
     "scans all 296 gates"},
    {"uc8151c", UNTIMED("<group xon='true'>" BRIEF "</group>"), "il91874", 0x20, "01 00 00 02", ""},
    {"uc8151c", UNTIMED("<group xon='true'>" BRIEF "</group>"), "il91874", 0x30, "90", ""},
    {"ssd1680", RAILS UNTIMED(BRIEF), "ssd1608", 0x03, "22", ""},
    {"ssd1680", RAILS UNTIMED(BRIEF), "ssd1608", 0x2C, "", "vcom does not carry over"},
    {"ssd1608' gates='296' rate='50", "<voltages vgh='20' vcom='0xA8'/>" UNTIMED(BRIEF), "ssd1680",
     0x2C, "", "vcom does not carry over"},
    {"ssd1680", "<register address='3C' data='05'/>" UNTIMED(BRIEF), "ssd1683", 0x3C, "",
     "means something else"},
};

START_TEST(settings_carry_over_or_are_named)
{
    struct diags diags = {0};
    struct waveform *from = compile_body(settings[_i].from, settings[_i].body, &diags);
    struct waveform *to = retarget(from, controller_find(settings[_i].to), NULL, &diags);
    ck_assert_msg(to, "%s", diags_text(&diags));
    const char *hex = register_hex(to->modes[0]->bands[0], settings[_i].address);
    ck_assert_msg(*settings[_i].start ? strstr(hex, settings[_i].start) == hex : !*hex,
                  "it is '%s'", hex);
    ASSERT_CONTAINS(diags_text(&diags), settings[_i].finding);
    waveform_free(to);
    waveform_free(from);
    diags_free(&diags);
}
END_TEST

static void assert_same_drive(const struct timeline *from, const struct timeline *to, enum row row)
{
    struct drive_cursor cursors[] = {drive_cursor_start(from, row), drive_cursor_start(to, row)};
    struct drive drives[2] = {0};
    bool same = from->frames == to->frames && fabs(to->ms / from->ms - 1) < RATE_SLACK;
    for (uint64_t frame = 0; same && frame < from->frames; frame++) {
        for (size_t i = 0; i < COUNT_OF(drives); i++)
            same &= (drives[i].frames > 0 || drive_cursor_next(&cursors[i], &drives[i])) &&
                    drives[i].frames-- > 0;
        same &= drives[0].volts == drives[1].volts;
    }
    ck_assert(same);
}

/* 0 where the two chips share no gate voltage. */
static int common_gate_v(const struct controller *a, const struct controller *b)
{
    int volts = 20;
    while (volts > 0 && !(code_match(a->fields[FIELD_VGH].codes, volts).exact &&
                          code_match(b->fields[FIELD_VGH].codes, volts).exact))
        volts--;
    return volts;
}

static void check_pair(const struct controller *source, const struct controller *target)
{
    const int gate_v = common_gate_v(source, target);
    struct arena arena = {0};
    struct diags diags = {0};
    const char *body = arena_printf(
        &arena,
        "<voltages vgh='%d' vsh1='11' vsl='-11'/><mode name='m' kind='partial' rate='100'>%s"
        "<phase frames='70' b2w='VSH1'/><repeat times='4'><phase frames='1' w2b='VSL'/>"
        "<phase frames='2' w2b='VSH1'/></repeat><phase frames='20' b2w='VSL'/></mode>",
        gate_v ? gate_v : common_gate_v(source, source),
        source->fields[FIELD_VGL].mask ? arena_printf(&arena, "<voltages vgl='-%d'/>", gate_v)
                                       : "");
    struct waveform *from = compile_body(
        arena_printf(&arena, "%s%s", source->name, source->rate.lines ? "' gates='250" : ""), body,
        &diags);
    struct waveform *to = retarget(from, target, NULL, &diags);
    ck_assert_msg(gate_v ? to != NULL
                         : !to && diags.errors == 1 &&
                               strstr(diags_text(&diags), "does not carry over: vgh"),
                  "to the %s: %.1500s", target->name, diags_text(&diags));
    for (enum row row = ROW_B2W; to && row <= ROW_W2B; row++)
        assert_same_drive(&from->modes[0]->bands[0]->timeline, &to->modes[0]->bands[0]->timeline,
                          row);
    waveform_free(to);
    waveform_free(from);
    diags_free(&diags);
    arena_free(&arena);
}

START_TEST(every_chip_keeps_the_frames_and_volts_of_every_other)
{
    for (const struct controller *const *target = controllers; *target; target++)
        check_pair(controllers[_i], *target);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_chip_keeps_the_frames_and_volts_of_every_other, 0,
                        controller_count());
    tcase_add_loop_test(tests, settings_carry_over_or_are_named, 0, COUNT_OF(settings));
    tcase_add_test(tests, reads_as_a_person_would_write_it);
    tcase_add_loop_test(tests, retargets_or_says_what_does_not_carry_over, 0, COUNT_OF(retargets));
}
