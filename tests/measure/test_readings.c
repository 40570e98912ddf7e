#include <math.h>
#include <stdio.h>

#include "analysis/measure/readings.h"
#include "tests/support/support.h"

/* A flat 18.42 % is L* 50, from 400 to 700 nm in steps of 20. */
#define TIMES_4(text) text text text text
#define FLAT(value) TIMES_4(TIMES_4(value))
#define BANDS(p)                                                                                   \
    p "400" p "420" p "440" p "460" p "480" p "500" p "520" p "540" p "560" p "580" p "600" p      \
      "620" p "640" p "660" p "680" p "700"
#define CGATS(fields, rows)                                                                        \
    "BEGIN_DATA_FORMAT\n" fields "\nEND_DATA_FORMAT\nBEGIN_DATA\n" rows "\nEND_DATA\n"
#define CXF(objects)                                                                               \
    "<c:CxF xmlns:c='urn:x'><c:Resources><c:ObjectCollection>" objects "</c:ObjectCollection>"     \
    "<c:ColorSpecificationCollection><c:ColorSpecification Id='S'><c:MeasurementSpec>"             \
    "<c:WavelengthRange StartWL='400' Increment='20'/></c:MeasurementSpec></c:ColorSpecification>" \
    "</c:ColorSpecificationCollection></c:Resources></c:CxF>"
#define OBJECT(type, name, values)                                                                 \
    "<c:Object ObjectType='" type "' Name='" name "'><c:ColorValues>" values                       \
    "</c:ColorValues></c:Object>"
#define SPECTRUM(id, values)                                                                       \
    "<c:ReflectanceSpectrum ColorSpecification='" id "'>" values "</c:ReflectanceSpectrum>"

static bool parse(const char *text, struct readings *readings, struct diags *diags)
{
    return readings_parse("r", text, strlen(text), readings, diags);
}

/* Each holds one neutral reading of L* 50, which is B-W if it has a name. */
static const struct {
    bool named;
    const char *text;
} files[] = {
    {true, "transition,L,a,b\nB-W,50,0,0\n"},
    {true, "Lot 7\n\nName;L*;a*;b*\nblack to white;50,000;0,0;−0,0\n"},
    {true, "transition,X,Y,Z\nb2w,17.76,18.42,15.195\n"},
    {true, "patch" BANDS(",nm") "\nK→W" FLAT(",0.1842") "\n"},
    {true, "patch" BANDS(";") "\nB-W 2" FLAT(";18,42") "\n"},
    {false, "Reading\tX\tY\tZ\tL*\ta*\tb*\t380.000\t383.333\n1\t1\t1\t1\t50\t0\t0\t1\t1\n"},
    {false, "Place instrument\n Result is XYZ: 1 1 1, D50 Lab: 50.000 0.000 -0.000\n"},
    {false, " Result is XYZ: 17.76 18.42 15.195, Yxy: 18.42 0.3457 0.3585\n"},
    {true,
     CGATS("SAMPLE_ID\tSAMPLE_NAME\tX\tLAB_L\tLAB_A\tLAB_B\t", "7\tB to W\t\t 50,00\t0\t0\t")},
    {true, CGATS("SAMPLE_NAME\nXYZ_X XYZ_Y XYZ_Z", "# note\n\"B - W\"  0.1776 0.1842 0.15195")},
    {true,
     "CTI3\n" CGATS("RGB_I", "1") CGATS("SAMPLE_LOC" BANDS(" SPEC_"), "\"B-W\"" FLAT(" 18.42"))},
    {false, "ILLUMINATION_NAME \"D65\"\n" CGATS("LAB_L LAB_A LAB_B" BANDS(" SPECTRAL_NM"),
                                                "9 9 9" FLAT(" 0.1842"))},
    {true, CXF(OBJECT("Target", "B-W",
                      "<c:ColorCIELab><c:L>50,000</c:L><c:A>0</c:A><c:B>0</c:B></c:ColorCIELab>"))},
    {true, CXF(OBJECT("Trial", "B-W",
                      "<c:ColorCIEXYZ><c:X>17.76</c:X><c:Y>18.42</c:Y><c:Z>15.195</c:Z>"
                      "</c:ColorCIEXYZ>"))},
    {true, CXF(OBJECT("Target", "B-W", "")
                   OBJECT("M0_Measurement", "M0_1", SPECTRUM("S", FLAT(" 0,1842")))
                       OBJECT("M2_Measurement", "M2_1", SPECTRUM("S", FLAT(" 0.9"))))},
};

START_TEST(every_format_gives_the_same_reading)
{
    struct diags diags = {0};
    struct readings readings;
    ck_assert_msg(parse(files[_i].text, &readings, &diags), "%s", diags_text(&diags));
    ck_assert_uint_eq(readings.count + diags.warnings, 1);
    ck_assert_double_lt(colour_difference(readings.items[0].lab, (struct lab){50, 0, 0}), 0.02);
    ck_assert_int_eq(readings.items[0].has_transition, files[_i].named);
    if (files[_i].named)
        ck_assert_str_eq(transition_name(readings.items[0].transition), "B-W");
    readings_free(&readings);
    diags_free(&diags);
}

static const char *const faults[][2] = {
    {"", "no header names L"},
    {"transition,L\n", "has no readings"},
    {"transition,L\nW-W,\n", "r:2: error: L is empty"},
    {"transition,L\nW-W,671\n", "from 0 to 100"},
    {"transition,L,a,b\nW-W,67,1,\n", "b is empty"},
    {"transition,L,temp\nW-W,67,5\nB-W,66,\n", "r:3: error: this reading has no temperature"},
    {"transition,L,Temp °F\nW-W,67,77\n", "not in degrees Celsius"},
    {"name,540,560\nW-W,1,1\n", "the spectrum is too short"},
    {" Result is XYZ: 1 2\n", "r:1: error: '' should be a number"},
    {CGATS("SAMPLE_ID LAB_L", "1 n/a"), "r:5: error: LAB_L 'n/a' is not a number"},
    {CGATS("SAMPLE_ID\tLAB_L\tRGB_R", "1\t\t50"), "LAB_L is empty"},
    {CGATS("SAMPLE_NAME LAB_L", "A 1 50"), "3 values for 2 fields"},
    {CGATS("SAMPLE_ID RGB_R", "1 50"), "export the measurements"},
    {"BEGIN_DATA_FORMAT\nLAB_L\nEND_DATA_FORMAT\nBEGIN_DATA\n5", "is incomplete"},
    {CXF(OBJECT("Target", "1", SPECTRUM("none", "1 1"))), "wavelengths are missing"},
    {CXF(OBJECT("Target", "1", "<c:ColorCIELab/>")), "has no <L>"},
    {"<waveform/>", "not <CxF>"},
};

START_TEST(a_fault_is_named)
{
    struct diags diags = {0};
    struct readings readings;
    ck_assert(!parse(faults[_i][0], &readings, &diags));
    ASSERT_CONTAINS(diags_text(&diags), faults[_i][1]);
    readings_free(&readings);
    diags_free(&diags);
}

START_TEST(a_place_on_a_chart_is_no_transition)
{
    static const char *const names[] = {"B1", "BW1", "WBP1", "W", "W-W 25", "W-G", "W-W-B", ""};
    struct transition transition;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ck_assert_msg(!transition_parse(names[i], &transition), "%s", names[i]);
}

/* A real file against itself, with the names of some of its colours spoilt. */
static const struct {
    const char *file;
    size_t count;
    const char *hidden[2];
    const char *quantity;
    double tolerance;
} public_files[] = {
    {"i1profiler_i1pro2_522_M2.txt", 522, {"LAB_", "XYZ_"}, "spectra", 0.1},
    {"i1profiler_i1pro2_522_M2.txt", 522, {"LAB_"}, "xyz", 0.1},
    {"argyll_colorchecker_passport.cie", 50, {"LAB_"}, "xyz", 0.01},
    {"xrite_colorport_sample.cxf", 144, {"CIELab"}, "spectra", 0.5},
};

START_TEST(computed_lab_agrees_with_the_instruments_own)
{
    char name[100];
    snprintf(name, sizeof name, "optics/formats/%s", public_files[_i].file);
    const char *path = shared_path(name);
    if (!path)
        return;
    struct buffer text = {0};
    struct diags diags = {0};
    struct readings own;
    struct readings computed;
    ck_assert_int_eq(file_read(path, READINGS_MAX_BYTES, &text, &diags), STATUS_OK);
    ck_assert(parse(text.data, &own, &diags));
    for (size_t i = 0; i < 2 && public_files[_i].hidden[i]; i++)
        for (char *at = text.data; (at = strstr(at, public_files[_i].hidden[i]));)
            *at = 'Q';
    ck_assert(parse(text.data, &computed, &diags));
    ck_assert_str_eq(own.quantity, "lab");
    ck_assert_str_eq(computed.quantity, public_files[_i].quantity);
    ck_assert_uint_eq(computed.count, public_files[_i].count);
    for (size_t i = 0; i < own.count; i++)
        ck_assert_double_lt(colour_difference(own.items[i].lab, computed.items[i].lab),
                            public_files[_i].tolerance);
    readings_free(&own);
    readings_free(&computed);
    buffer_free(&text);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_format_gives_the_same_reading, 0, COUNT_OF(files));
    tcase_add_loop_test(tests, a_fault_is_named, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_place_on_a_chart_is_no_transition);
    tcase_add_loop_test(tests, computed_lab_agrees_with_the_instruments_own, 0,
                        COUNT_OF(public_files));
}
