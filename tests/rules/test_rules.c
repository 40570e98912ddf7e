/* A small failing source for each rule, and sources that come close and must pass. */
#include "lutlib/rules/rules.h"
#include "tests/support/sources.h"
#include "tests/support/support.h"

#define SOLOMON "<voltages vgh='20' vsh1='15' vsl='-15' vcom='-1'/>"
#define ULTRA "<voltages vgh='16' vdh='11' vdl='-11' vcom='-1'/>"
#define LARGE "<voltages vgh='20' vdh='15' vdl='-15' vcom='-1'/>"
#define PLAIN "<voltages vgh='20' vgl='-20' vsh1='15'/>"
#define DRIVE "<phase frames='10' b2w='VSL' w2b='VSH1'/>"
#define MODE(body) "<mode name='m' kind='partial'>" body "</mode>"
#define COLOUR(body) "<mode name='m' kind='color'>" body "</mode>"
#define TO_RED "<phase frames='1' black='VSH1' white='VSL' red='VSH1'/>"
#define LABEL "ssd1680' panel='GDEY0213B74H"
#define RED "ssd1680' panel='QYEG0097RWS800F1"
#define TWICE(text) text text
#define GROUP "<group>" DRIVE "</group>"
#define ROWS                                                                                       \
    "<row name='b2w'><phase frames='9' level='VSL'/></row><row name='w2b'><phase frames='10' "     \
    "level='VSH1'/></row>"

static const struct {
    const char *root;
    const char *body;
    const char *rule; /* NULL where the source has no finding at all */
    const char *message;
} cases[] = {
    {"ssd1680", SOLOMON MODE(DRIVE), NULL, NULL},
    {"ssd1680", "\n<mode>", "syntax", "t.xml:3: error: the file is not well-formed"},
    {"ssd1680", SOLOMON MODE("\n<phase\nframes='1' balck='VSL'/>"), "schema",
     "t.xml:3: error: unknown attribute 'balck' in <phase>; did you mean 'black'?"},
    {"ssd1680", SOLOMON MODE(DRIVE "<phaze/>"), "schema", "did you mean 'phase'"},
    {"ssd1680", SOLOMON MODE(DRIVE "80 66 00"), "schema", "stray text '80 66 00'"},
    {"ssd1680", SOLOMON MODE(""), "schema", "nothing to run"},
    {"ssd1680", SOLOMON, "schema", "no mode"},
    {"ssd1680", SOLOMON TWICE(MODE(DRIVE)), "schema", "rename one"},
    {"ssd1680", SOLOMON MODE("<phase frames='1' black='VSL' w2b='VSH1'/>"), "schema",
     "different levels"},
    {"ssd1680", SOLOMON MODE(DRIVE "<band above='20' upto='10'/>"), "schema", "cold end"},
    {"ssd1680", SOLOMON MODE(DRIVE "<waive rule='capacity' reason='x'/>"), "schema",
     "only warnings"},
    {"ssd1680", SOLOMON MODE(DRIVE "<row name='b2w'/>"), "schema", "mixed with phases"},
    {"ssd1682", "", "schema", "'ssd1682' is not supported"},
    {"ssd1681' panel='GDEY0213B74H", SOLOMON MODE(DRIVE), "schema", "has the ssd1680"},
    {"ssd1680' panel='GDEY0213B74HH", SOLOMON MODE(DRIVE), "schema", "did you mean GDEY0213B74H"},
    {"ssd1680", SOLOMON MODE("<phase frames='t'/><band upto='5'/><band above='5'/>"), "expression",
     "mode 'm', every band: frames=\"t\": there is no param 't'"},
    {"ssd1680", SOLOMON MODE("<phase frames='1-2'/>"), "expression", "is -1"},
    {"ssd1680", SOLOMON MODE("<phase ms='-0.5'/>"), "expression", "is -0.5"},
    {"ssd1680", SOLOMON MODE("<phase frames='2.5'/>"), "expression", "write 2 or 3"},
    {"ssd1680", SOLOMON MODE("<phase frames='4294967306'/>"), "expression", "overflows"},
    {"ssd1680", SOLOMON MODE("<phase ms='1,000'/>"), "expression", "ambiguous"},
    {"uc8175", ULTRA COLOUR(""), "unsupported", "too few tables"},
    {"uc8175", ULTRA MODE("<phase frames='1' black='VDH'/>"), "unsupported", "cannot drive b2b"},
    {"uc8175", ULTRA "<mode name='m' kind='full'>" DRIVE "</mode>", "unsupported",
     "one table for b2b and w2b"},
    {"uc8151c' end='hold", ULTRA MODE(DRIVE), "unsupported", "has no end"},
    {"uc8151c", ULTRA MODE("<group><repeat times='2'>" DRIVE "</repeat></group>"), "unsupported",
     "cannot repeat a pair"},
    {"ssd1680", SOLOMON MODE("<voltages vsl='15'/>" DRIVE), "voltage-range",
     "-17 to -5 V; change the sign"},
    {"uc8151c", ULTRA MODE("<voltages vdh='15'/>" DRIVE), "voltage-range", "2.4 to 11 V"},
    {"ssd1680", SOLOMON MODE("<voltages vsh1='15.1'/>" DRIVE), "voltage-step", "use 15 or 15.2 V"},
    {"ssd1680", SOLOMON MODE("<voltages vsh2='16'/>" DRIVE), "voltage-order",
     "vsh2 16 V is above vsh1 15 V"},
    {RED, SOLOMON MODE("<voltages vsh1='0x46' vsl='-16'/>" DRIVE), "panel-voltage",
     "error: mode 'm': vsh1 16 V exceeds the 15.5 V"},
    {RED, SOLOMON MODE("<voltages vgh='15'/>" DRIVE), "panel-voltage",
     "note: mode 'm': vgh 15 V is weaker than"},
    {"ssd1680", SOLOMON MODE("<phase frames='1' b2b='FLOAT'/>" DRIVE), "undefined-level",
     "no level FLOAT"},
    {"ssd1680", SOLOMON MODE("<phase frames='1' vcom='VSH2'/>" DRIVE), "undefined-level",
     "cannot put VSH2 on its vcom row"},
    {"ssd1680", SOLOMON MODE("<voltages vsh2='0x00'/><phase frames='1' b2b='VSH2'/>" DRIVE),
     "undefined-level", "code 0x00"},
    {"uc8175", ULTRA MODE("<phase frames='1' vcom='VDH'/>" DRIVE), "undefined-level",
     "no VCOM table"},
    {"uc8175", ULTRA MODE("<phase frames='1' w2b='VDHR'/>" DRIVE), "undefined-level",
     "no level VDHR"},
    {"ssd1680", SOLOMON MODE("<phase frames='0' b2b='FLOAT'/>" DRIVE), NULL, NULL},
    {"ssd1680' rate='60", SOLOMON MODE(DRIVE), "rate", "use 50 or 75 Hz"},
    {"uc8151c", ULTRA MODE(DRIVE "<phase frames='1' rate='100'/>"), "rate", "one rate for a table"},
    {"ssd1680", SOLOMON MODE("<group>" DRIVE "<phase frames='1' rate='100'/></group>"), "rate",
     "one rate for all its phases"},
    {"ssd1680",
     SOLOMON MODE("<row name='b2w'><phase frames='9' level='VSL' rate='25'/></row><row "
                  "name='w2b'><phase frames='9' level='VSH1'/></row>"),
     "rate", "two rows"},
    {"uc8151c", ULTRA MODE(TWICE(TWICE(TWICE(GROUP)))), "capacity",
     "needs 8 groups, 1 more than the 7"},
    {"uc8151d",
     "<voltages vgh='20' vdh='11' vdl='-11' vcom='-1'/>" MODE(TWICE(GROUP GROUP GROUP) GROUP),
     "capacity", "7 groups, 1 more than the 6"},
    {"ssd1680", SOLOMON MODE("<group><phase frames='256'/></group>"), "capacity",
     "1 more than the 255"},
    {"ssd1680", SOLOMON MODE("<group repeat='257'>" DRIVE "</group>"), "capacity",
     "1 more than the 256"},
    {"ssd1680", SOLOMON MODE("<group repeat='0'>" DRIVE "</group>"), "capacity", "at least once"},
    {"ssd1680",
     SOLOMON MODE("<group>" DRIVE "<repeat times='2'>" DRIVE DRIVE "</repeat>" DRIVE "</group>"),
     "capacity", "needs 5 phases"},
    {"ssd1680",
     SOLOMON MODE("<repeat times='2000000000'><repeat times='2000000000'>" DRIVE
                  "<phase frames='1'/></repeat></repeat>"),
     "capacity", "limit of 4000000 phases"},
    {"uc8151c", ULTRA MODE(GROUP "\n<group repeat='0'/>" GROUP), "early-end",
     "t.xml:3: error: mode 'm': group 1 has repeat 0"},
    {"uc8151c", ULTRA MODE("<group/>" GROUP), "early-end", "has no frames"},
    {"uc8175",
     ULTRA MODE("<group>" TWICE(TWICE("<phase frames='1' b2w='FLOAT'/>")) "</group>" GROUP),
     "early-end", "floats"},
    {"ssd1680", SOLOMON MODE("<group/>" GROUP), NULL, NULL},
    {LABEL, SOLOMON MODE(DRIVE "<band above='0'/>"), "band-gap",
     "error: mode 'm': no band covers exactly 0 C"},
    {LABEL, SOLOMON MODE(DRIVE "<band upto='10'/><band above='12'/>"), "band-gap",
     "covers 10 to 12 C"},
    {LABEL, SOLOMON MODE(DRIVE "<band upto='45'/>"), "band-gap", "covers 45 to 50 C"},
    {LABEL, SOLOMON MODE(DRIVE "<band above='20' upto='50'/><band above='-1' upto='20'/>"), NULL,
     NULL},
    {"ssd1680", SOLOMON MODE(DRIVE "<band upto='10'/><band above='12'/>"), "band-gap", "warning"},
    {"ssd1680", SOLOMON "<register address='0x30' data='00'/>" MODE(DRIVE), "register",
     "not a side register"},
    {"uc8151c", ULTRA "<register address='0x50' data='17 00'/>" MODE(DRIVE), "register",
     "at most 1 byte"},
    {"uc8151c", ULTRA "<register address='0x00' data='8F'/>" MODE(DRIVE), "register",
     "warning: mode 'm': register 0x00 (panel setting) is 8F, but a partial mode on these tables "
     "needs BF"},
    {"ssd1680", SOLOMON MODE("<phase frames='2' b2b='VSH1'/>" DRIVE), "dc-balance",
     "0.6 V s each, over the limit of 0.5 (b2b +0.6)"},
    {"ssd1680", SOLOMON MODE("<phase frames='4' w2b='VSH1'/>" DRIVE), "dc-balance",
     "b2w and w2b together +1.2"},
    {"ssd1680", SOLOMON MODE("<phase frames='5' b2b='VSH2'/>" DRIVE), NULL, NULL},
    {"ssd1680", SOLOMON MODE("<phase frames='2' vcom='VSL'/>" DRIVE), "dc-balance", "w2w +0.6"},
    {"ssd1680",
     SOLOMON MODE("<waive rule='dc-balance' reason='tried'/><phase frames='2' b2b='VSH1'/>" DRIVE),
     "dc-balance", "(waived: tried) [dc-balance]"},
    {"ssd1680", SOLOMON MODE("<voltages vcom='0x36'/>" DRIVE), "unlisted-code", "vcom code 0x36"},
    {"ssd1680' rate='0xF", SOLOMON MODE(DRIVE), "unlisted-code", "rate code 0xF"},
    {"ssd1680' end='0x02", SOLOMON MODE(DRIVE), "unlisted-code", "end option 0x02"},
    {"ssd1681", SOLOMON MODE("<group xon='true'>" DRIVE "</group>"), "unlisted-code",
     "all-gates-on"},
    {"uc8151c", ULTRA MODE("<voltages vdl='0x32'/>" DRIVE), NULL, NULL},
    {"ssd1680", MODE(DRIVE), "voltage-missing", "nothing sets vgh, vsh1, vsl, vcom"},
    {"uc8175",
     ULTRA MODE("<row name='b2w'><phase frames='9' level='VDL'/></row><row name='w2b'><phase "
                "frames='10' level='VDH'/></row>"),
     "row-length", "10 frames, but b2w runs 9"},
    {"ssd1680", SOLOMON MODE("<phase frames='1' b2w='VSL'/>"), "no-drive", "row w2b"},
    {"ssd1680", SOLOMON MODE(DRIVE "\n<phase frames='1' b2w='VSH1'/><phase frames='3'/>"),
     "polarity", "t.xml:3: warning: mode 'm': row b2w ends at +15 V"},
    {"uc8151c", ULTRA MODE(DRIVE "<phase frames='1' vcom='VDH'/>"), "polarity",
     "row b2b ends at -11 V"},
    {RED, SOLOMON MODE(DRIVE "<phase ms='20000'/>"), "update-time", "20.2 s, over the 20 s"},
    {RED,
     SOLOMON COLOUR(TO_RED "<band upto='20'>" TO_RED
                           "<phase ms='59000'/></band><band above='20'/>"),
     NULL, NULL},
    {RED, SOLOMON MODE(DRIVE "<phase ms='20000'/><band above='30' upto='35'/>"), "update-time",
     "at 35 C"},
    {"ssd1680", SOLOMON MODE(DRIVE "<band upto='20'/><band above='15'/>"), "band-overlap",
     "(15 to 20 C)"},
    {"ssd1680", SOLOMON MODE(DRIVE "<band upto='20' rate='100'/><band above='20'/>"), "band-order",
     "100 ms, less than the 200 ms"},
    {LABEL, SOLOMON COLOUR(TO_RED), "panel-colors",
     "warning: mode 'm': kind 'color' is for panels with red, but panel GDEY0213B74H has only"},
    {RED, SOLOMON MODE(DRIVE), "panel-colors",
     "warning: mode 'm': kind 'partial' is for panels without red"},
    {"ssd1608' gates='296", PLAIN MODE(DRIVE), NULL, NULL},
    {"ssd1608' gates='296", PLAIN MODE(DRIVE "<phase frames='286'/>"), "capacity",
     "needs 21 phases, but the ssd1608 has 20, of up to 15 frames each, and no repeats"},
    {"ssd1608' gates='296", PLAIN MODE("<phase frames='9000'/>"), "capacity",
     "needs over 256 phases"},
    {"ssd1608' gates='296", PLAIN MODE("<group repeat='2'>" DRIVE "</group>"), "capacity",
     "cannot repeat a group"},
    {"ssd1608' gates='296", PLAIN MODE("<phase frames='1' b2b='VSH2'/>" DRIVE), "undefined-level",
     "cannot put VSH2 on its b2b row"},
    {"ssd1608' gates='296", PLAIN MODE("<phase frames='1' vcom='VSL'/>" DRIVE), "undefined-level",
     "no VCOM table"},
    {"ssd1608' gates='296", PLAIN MODE("<voltages vcom='-1'/>" DRIVE), "unsupported", "raw code"},
    {"ssd1608' gates='296", PLAIN MODE("<voltages vcom='0xA8'/>" DRIVE), "unlisted-code",
     "note: mode 'm': the ssd1608 datasheet has no table of vcom codes"},
    {"ssd1608' gates='296", MODE("<voltages vsh1='15' vsl='-14'/>" DRIVE), "unsupported",
     "one setting for both"},
    {"ssd1608' gates='296", PLAIN "<otp version='0x01'/>" MODE(DRIVE), "unsupported",
     "no place for a version"},
    {"ssd1675b", SOLOMON MODE(DRIVE), "gate-count", "times and impulses are unknown; give --panel"},
    {"ssd1675b' rate='50", SOLOMON MODE(DRIVE), "rate", "has no code yet"},
    {"ssd1675b", SOLOMON MODE("<phase ms='20'/>"), "expression",
     "depends on the panel's gate count"},
    {"ssd1675b", SOLOMON MODE("<phase frames='9' b2b='VSL'/>" DRIVE), "dc-balance",
     "2.694 V s each if the panel uses all of the chip's gates"},
    {"ssd1675b' gates='297", SOLOMON MODE(DRIVE), "gate-count", "is 297, but the ssd1675b has 296"},
    {"ssd1675b' gates='0", SOLOMON MODE(DRIVE), "schema", "from 1 to 296"},
    {"ssd1675b' gates='296' rate='50", SOLOMON MODE(DRIVE "<band gates='250'/>"), "rate",
     "is for 296 gates, but the band scans 250"},
    {"ssd1675b' gates='296", SOLOMON MODE("<phase frames='1' rate='50'/><band gates='250'/>"),
     "rate", "is for 296 gates"},
    {"ssd1675b' gates='100' rate='625", SOLOMON MODE(DRIVE), "rate", "to 200 Hz"},
    {"ssd1675b' gates='100' rate='0x0002", SOLOMON MODE(DRIVE), "unlisted-code",
     "gives 625 Hz with 100 gates"},
    {"ssd1675b' gates='100' rate='0x000F", SOLOMON MODE(DRIVE), "unlisted-code", "rate code 0xF"},
    {"ssd1680' gates='296", SOLOMON MODE(DRIVE), "unsupported", "has no gates setting"},
    {"ssd1675a' gates='212",
     SOLOMON COLOUR("<phase frames='1' black='VSH1' white='VSL' spare='VSH2'/>"), "no-drive",
     "row red is never driven, but spare is"},
    {"ssd1677", SOLOMON MODE("<group rate='25'>" DRIVE "</group>"), "unlisted-code",
     "groups 0 and 1 have different rates in one byte"},
    {"ssd1677", SOLOMON MODE("<repeat times='1' rate='25'>" DRIVE "</repeat>" DRIVE), NULL, NULL},
    {"ssd1677", SOLOMON MODE("<voltages vsh2='15'/>" DRIVE), "voltage-order",
     "is equal to vsh1 15 V, which it must not reach"},
    {"ssd1683", SOLOMON MODE("<voltages vsh2='15'/>" DRIVE), NULL, NULL},
    {"ssd1683", SOLOMON MODE(ROWS), "row-length", "with VSS phases"},
    {"ssd1683' st-xon='0x01", SOLOMON MODE(ROWS), "unlisted-code",
     "which row all-gates-on follows"},
    {"ssd1683", SOLOMON MODE("<group xon='true'>" DRIVE "</group><group repeat='0'/>" GROUP), NULL,
     NULL},
    {"ssd1683", SOLOMON MODE(TWICE(GROUP GROUP GROUP) GROUP), "capacity", "1 more than the 6"},
    {"ssd1683", SOLOMON COLOUR(TWICE(TWICE(TWICE("<group/>"))) TO_RED), "capacity",
     "1 more than the 8"},
    {"ssd1683", SOLOMON COLOUR("<phase frames='1' spare='VSL'/>"), "unsupported", "no spare table"},
    {"ssd1680a", SOLOMON MODE(DRIVE), "unlisted-code",
     "note: mode 'm': the ssd1680a datasheet shows only"},
    {"ssd1680a", SOLOMON COLOUR(TO_RED), NULL, NULL},
    {"uc8253", LARGE MODE(ROWS), NULL, NULL},
    {"uc8253", LARGE MODE(GROUP GROUP), "early-end",
     "warning: mode 'm': phases C,D of group 0 do not run"},
    {"uc8253", LARGE MODE("<group><repeat times='0'>" DRIVE "</repeat>" DRIVE "</group>"),
     "early-end", "phases A,B of group 0"},
    {"uc8253",
     LARGE MODE("<phase frames='1'/><repeat times='9'>" TWICE("<phase frames='1'/>") DRIVE
                "</repeat>" DRIVE),
     NULL, NULL},
    {"uc8179", LARGE MODE("<voltages vcom-slew='false'/>" DRIVE), "unlisted-code",
     "allows only true"},
    {"uc8179", LARGE MODE(ROWS), "row-length", "with GND phases"},
    {"il91874",
     ULTRA COLOUR("<voltages vdhr='-4'/><phase frames='1' black='VDH' white='VDL' red='VDHR'/>"),
     NULL, NULL},
    {"il91874", ULTRA MODE("<voltages vdl='-9' vdhr='-10'/>" DRIVE), "voltage-order",
     "vdhr -10 V is below vdl -9 V"},
};

START_TEST(reports_the_rule_with_its_figures)
{
    struct diags diags = {0};
    waveform_free(compile_body(cases[_i].root, cases[_i].body, &diags));
    if (cases[_i].rule) {
        ck_assert_msg(diags_find(&diags, cases[_i].rule), "no %s in: %s", cases[_i].rule,
                      diags_text(&diags));
        ASSERT_CONTAINS(diags_text(&diags), cases[_i].message);
    } else {
        ck_assert_str_eq(diags_text(&diags), "");
    }
    diags_free(&diags);
}
END_TEST

START_TEST(every_rule_has_a_case)
{
    /* Only an import can break table-length, so the importer's tests have its cases. */
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        bool found = rule == RULE_TABLE_LENGTH;
        for (size_t i = 0; i < COUNT_OF(cases); i++)
            found |= cases[i].rule && strcmp(cases[i].rule, rules[rule].id) == 0;
        ck_assert_msg(found, "%s has no case", rules[rule].id);
    }
}
END_TEST

START_TEST(one_run_reports_every_stage)
{
    struct diags diags = {0};
    waveform_free(compile_body(
        LABEL,
        "<voltages vgh='20' vsh1='15' vsh2='16' vsl='-15' vcom='-1.25'/>"
        "<mode name='a' kind='partial'><phase frames='9' b2b='VSH1'/>" DRIVE
        "<band above='5'/></mode>"
        "<mode name='b' kind='partial'><phase frames='x'/><phase frames='1/0'/></mode>",
        &diags));
    const char *const expected[] = {"voltage-step",  "expression", "expression",
                                    "voltage-order", "dc-balance", "band-gap"};
    ck_assert_msg(diags.count == COUNT_OF(expected), "%s", diags_text(&diags));
    for (size_t i = 0; i < diags.count; i++)
        ck_assert_str_eq(diags.items[i].rule, expected[i]);
    diags_free(&diags);
}
END_TEST

START_TEST(an_unknown_gate_count_is_said_once)
{
    struct diags diags = {0};
    waveform_free(compile_body(
        "ssd1675b",
        SOLOMON MODE(
            DRIVE "\n<band upto='5'/>\n<band above='5'/>") "\n<mode name='n' kind='partial'>" DRIVE
                                                           "</mode>",
        &diags));
    ck_assert_msg(diags.count == 1, "%s", diags_text(&diags));
    ck_assert_str_eq(diags.items[0].rule, "gate-count");
    diags_free(&diags);
}
END_TEST

START_TEST(an_error_marks_only_its_own_band)
{
    struct diags diags = {0};
    struct waveform *waveform = compile_body(
        "ssd1680",
        SOLOMON MODE(DRIVE "<band upto='5'><voltages vsh2='16'/></band><band above='5'/>"), &diags);
    ck_assert(waveform->modes[0]->bands[0]->has_errors);
    ck_assert(!waveform->modes[0]->bands[1]->has_errors);
    waveform_free(waveform);
    diags_free(&diags);
}
END_TEST

START_TEST(a_flood_is_counted_and_hides_no_error)
{
    const size_t phases = DIAGS_MAX + 50;
    struct buffer body = {0};
    buffer_puts(&body, SOLOMON "<mode name='m' kind='full'>");
    for (size_t i = 0; i < phases; i++)
        buffer_puts(&body, "\n<phase ms='21'/>"); /* each is rounded, with a note */
    buffer_puts(&body, "<phase frames='1/0'/></mode>");
    struct diags diags = {0};
    waveform_free(compile_body("ssd1680", body.data, &diags));
    ck_assert_uint_eq(diags.errors, 1);
    ck_assert_uint_eq(diags.count + diags.dropped, phases + 1);
    ASSERT_CONTAINS(diags.items[diags.count - 1].message, "divides by zero");
    diags_free(&diags);
    buffer_free(&body);
}
END_TEST

START_TEST(bands_share_a_finding_however_many_came_before)
{
    const size_t phases = 500;
    struct buffer body = {0};
    buffer_puts(&body, SOLOMON "<mode name='m' kind='full'>");
    for (size_t i = 0; i < phases; i++)
        buffer_puts(&body, "\n<phase frames='t'/>");
    buffer_puts(&body, "<band upto='5'/><band above='5'/></mode>");
    struct diags diags = {0};
    waveform_free(compile_body("ssd1680", body.data, &diags));
    ck_assert_uint_eq(diags.count, phases);
    ASSERT_CONTAINS(diags.items[phases - 1].message, "every band");
    diags_free(&diags);
    buffer_free(&body);
}
END_TEST

START_TEST(long_expressions_count_toward_the_limit_on_work)
{
    struct buffer body = {0};
    buffer_puts(&body, SOLOMON "<mode name='m' kind='full'>");
    for (size_t i = 0; i < 100; i++)
        buffer_puts(&body, "<phase frames='1+1+1+1+1+1'/>");
    for (size_t i = 0; i < 1000; i++)
        buffer_puts(&body, "<band/>");
    buffer_puts(&body, "</mode>");
    struct diags diags = {0};
    ck_assert_ptr_null(compile_body("ssd1680", body.data, &diags));
    ASSERT_CONTAINS(diags_text(&diags), "over the limit of 1000000");
    diags_free(&diags);
    buffer_free(&body);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reports_the_rule_with_its_figures, 0, COUNT_OF(cases));
    tcase_add_test(tests, every_rule_has_a_case);
    tcase_add_test(tests, a_flood_is_counted_and_hides_no_error);
    tcase_add_test(tests, bands_share_a_finding_however_many_came_before);
    tcase_add_test(tests, long_expressions_count_toward_the_limit_on_work);
    tcase_add_test(tests, one_run_reports_every_stage);
    tcase_add_test(tests, an_unknown_gate_count_is_said_once);
    tcase_add_test(tests, an_error_marks_only_its_own_band);
}
