#include "analysis/ink/samples.h"
#include "tests/support/support.h"

static bool parse(const char *text, struct samples *samples, struct diags *diags)
{
    return samples_parse("d.csv", text, strlen(text), samples, diags);
}

static const char *const spellings[] = {
    "temp,from,drive,L\n2.5,19.5,15*100 -7.5*40,60.25\n",
    "Lot 7\r\n\r\nL*;Drive;From;Temp (°C)\r\n60,250;15*100 −7,5*40;19,5;2,5\r\n",
    "temp\tfrom\tdrive\tL\n2.5 C\t19.5\t+15 V × 100 ms, - 7.5V x 40ms\t60.25\n",
    "mode,temp,from,drive,L\np,2.5,19.5,15*60  15*40 -7.5*40,60.25\n",
};

START_TEST(every_spelling_gives_the_same_sample)
{
    struct diags diags = {0};
    struct samples samples;
    ck_assert_msg(parse(spellings[_i], &samples, &diags), "%s", diags_text(&diags));
    const struct sample *sample = &samples.items[0];
    const struct pulse pulses[] = {{15, 100}, {-7.5, 40}};
    ck_assert_uint_eq(sample->pulse_count, 2);
    ck_assert_mem_eq(sample->pulses, pulses, sizeof pulses);
    ck_assert(sample->temperature_c == 2.5 && sample->from == 19.5 && sample->lightness == 60.25);
    samples_free(&samples);
}

#define HEADER "temp,from,drive,L\n"
static const char *const faults[][2] = {
    {HEADER "25,black,15,60\n", "d.csv:2: error: '15' in the drive is not VOLTS*MS"},
    {HEADER "25,black,15*1 000,60\n", "'000' in the drive"},
    {HEADER "25,black,15*1s,60\n", "'15*1s' in the drive"},
    {HEADER "25,black,\"15*1,000\",60\n", "is ambiguous"},
    {HEADER "25,black,15*-4,60\n", "out of range"},
    {HEADER "25,black,400*15,60\n", "give volts first"},
    {HEADER "25,black,,60\n", "0*0 for none"},
    {HEADER "25,grey,15*4,60\n", "write black, white or an L*"},
    {HEADER "25,red,15*4,60\n", "does not cover red"},
    {HEADER "298,black,15*4,60\n", "temp '298' is out of range"},
    {HEADER "25,black,15*4,n/a\n", "L 'n/a' is not a number"},
    {HEADER "25,black,15*4,60,5\n", "including a decimal comma"},
    {HEADER "25,black,15*4,\n", "no row has a reading"},
    {"temp (F),from,drive,L\n77,black,15*4,60\n", "not in degrees Celsius"},
    {"from,drive,L\nblack,15*4,60\n", "d.csv:1: error: the header has no column 'temp'"},
};

START_TEST(a_fault_is_named)
{
    struct diags diags = {0};
    struct samples samples;
    ck_assert(!parse(faults[_i][0], &samples, &diags));
    ASSERT_CONTAINS(diags_text(&diags), faults[_i][1]);
    samples_free(&samples);
    diags_free(&diags);
}

START_TEST(unfilled_rows_are_left_out_with_a_warning)
{
    struct diags diags = {0};
    struct samples samples;
    ck_assert(parse(HEADER "25,W,0*0,67\n25,B,0*0,\n25,B,1*1\n", &samples, &diags));
    ck_assert_uint_eq(samples.count, 1);
    ASSERT_CONTAINS(diags_text(&diags), "d.csv:3: warning: 2 rows have no L");
    samples_free(&samples);
    diags_free(&diags);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_the_same_sample, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, a_fault_is_named, 0, COUNT_OF(faults));
    tcase_add_test(tests, unfilled_rows_are_left_out_with_a_warning);
}
