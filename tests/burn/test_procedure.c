/* Procedure files: ours are valid, and each safety rule refuses what it is there for. */
#include "programmer/otp/procedure.h"
#include "tests/support/support.h"

#define ON "<vpp state='on'/>"
#define OFF "<vpp state='off'/>"
#define STAGE "<payload address='0x2C' of='vcom'/>"
#define BURN "<command address='0x2A'/><wait/>"

static const struct {
    const char *operation;
    const char *steps;
    const char *complaint; /* NULL where it is fine */
} cases[] = {
    {"vcom", STAGE ON BURN OFF, NULL},
    {"VCOM", STAGE "<vpp state=' On '> </vpp>" BURN OFF, NULL},
    {"vcom", STAGE "<command address='0x39' data='03'/>" BURN, NULL},
    {"vcom", STAGE "<command address='0x39' data='00'/>" BURN, "no programming voltage"},
    {"vcom", "<command address='0x39' data='03'/><reset/>" STAGE BURN, "no programming voltage"},
    {"vcom", STAGE ON BURN, "VPP is left on"},
    {"vcom", STAGE ON OFF ON BURN OFF, "VPP was on with no burn"},
    {"vcom", ON BURN OFF, "whatever is in the chip"},
    {"vcom", STAGE "<reset/>" ON BURN OFF, "whatever is in the chip"},
    {"vcom", STAGE ON "<command address='0x2A'/>" OFF "<wait/>", "would be interrupted"},
    {"vcom", STAGE, "never sent and burnt"},
    {"vcom", STAGE ON "<command address='0x30'/><wait/>" OFF, "burns the waveform area"},
    {"vcom", STAGE ON "<command address='0x08'/><wait/>" OFF, "the initial code"},
    {"vcom", "<payload address='0x2A' of='vcom'/>", "is a burn command"},
    {"vcom", "<payload address='0x24' of='image'/>", "is given no 'image'"},
    {"vcom", "<payload address='0x2C' of='vcom' offset='1'/>", "has 1 byte"},
    {"vcom", "<payload address='0x2C' of='vcon'/>", "use one of image"},
    {"vcom", "<payload address='0x24' of='blank'/>", "no size of its own"},
    {"vcom", "<read address='0x27'/>", "belongs in the 'read' procedure"},
    {"vcom", "<command address='0x22' data='8'/><command address='0x22' data='zz'/>", "not hex"},
    {"vcom", "<command address='22'/>", "address"},
    {"vcom", "<delay ms='60001'/>", "60000"},
    {"vcom", "<sleep/>", "sleep"},
    {"erase", "<reset/>", "use one of waveform"},
    {"user-id", "<payload address='0x38' of='user-id'/>" ON "<command address='0x36'/><wait/>" OFF,
     "byte 0 of 'options'"},
    {"waveform",
     "<payload address='0x24' of='image' size='5000'/>" ON "<command address='0x30'/><wait/>" OFF,
     "byte 5000 of 'image'"},
    {"waveform", "<payload address='0x24' of='image' pad-to='5000'/>", "pad-to is less"},
    {"read", "<payload address='0x24' of='marker'/><read address='0x27'/>", NULL},
    {"read", "<read address='0x27'/>", "old RAM data"},
    {"read", "<read address='0x27'/><payload address='0x24' of='marker'/>", "old RAM data"},
    {"read", "<payload address='0x24' of='marker' size='5831'/><read address='0x27'/>",
     "old RAM data"},
    {"read", "<payload address='0x24' of='marker'/><read address='0x27' size='9'/>", "byte 9"},
    {"read", "<payload address='0x24' of='marker'/><command address='0x08'/><wait/>", "must not"},
    {"read", "<payload address='0x24' of='marker'/>" ON "<read address='0x27'/>" OFF, "VPP was on"},
};

static enum status parse(const char *chip, const char *text, struct diags *diags)
{
    struct arena arena = {0};
    struct procedures procedures = {0};
    const enum status status = procedures_parse(&arena, controller_find(chip), "vendor.xml", text,
                                                strlen(text), &procedures, diags);
    arena_free(&arena);
    return status;
}

START_TEST(each_rule_refuses_its_fault)
{
    struct buffer text = {0};
    struct diags diags = {0};
    buffer_printf(&text,
                  "<procedures format='1' controller='ssd1680'>\n"
                  "<procedure operation='%s'>%s</procedure></procedures>",
                  cases[_i].operation, cases[_i].steps);
    const enum status status = parse("ssd1680", text.data, &diags);
    ck_assert_msg(status == (cases[_i].complaint ? STATUS_NO : STATUS_OK), "%s",
                  diags_text(&diags));
    if (cases[_i].complaint) {
        ASSERT_CONTAINS(diags_text(&diags), cases[_i].complaint);
        ASSERT_CONTAINS(diags_text(&diags), "vendor.xml:2:");
    }
    buffer_free(&text);
    diags_free(&diags);
}
END_TEST

START_TEST(ours_are_valid_and_only_for_their_own_chip)
{
    for (size_t own = 0; controllers[own]; own++) {
        struct arena texts = {0};
        const char *text = procedures_own_text(&texts, controllers[own]);
        for (size_t other = 0; *text && controllers[other]; other++) {
            struct diags diags = {0};
            const enum status status = parse(controllers[other]->name, text, &diags);
            ck_assert_msg((status == STATUS_OK) == (other == own), "%s", diags_text(&diags));
            diags_free(&diags);
        }
        arena_free(&texts);
    }
}
END_TEST

START_TEST(a_procedure_that_would_never_run_is_refused)
{
    struct diags diags = {0};
    ck_assert_int_eq(parse("uc8175",
                           "<procedures format='1' controller='uc8175'>"
                           "<procedure operation='vcom'><reset/></procedure></procedures>",
                           &diags),
                     STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "would never run");
    diags_free(&diags);
}
END_TEST

START_TEST(a_newer_format_is_refused)
{
    struct diags diags = {0};
    ck_assert_int_eq(parse("ssd1680", "<procedures format='2' controller='ssd1680'/>", &diags),
                     STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "format");
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_rule_refuses_its_fault, 0, COUNT_OF(cases));
    tcase_add_test(tests, ours_are_valid_and_only_for_their_own_chip);
    tcase_add_test(tests, a_procedure_that_would_never_run_is_refused);
    tcase_add_test(tests, a_newer_format_is_refused);
}
