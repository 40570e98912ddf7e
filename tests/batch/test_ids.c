/* ID templates and lists. */
#include "programmer/batch/ids/list.h"
#include "programmer/batch/ids/template.h"
#include "tests/support/support.h"

static struct diags diags;

static enum status parse(const char *text, int64_t first, int64_t last,
                         struct id_template *template)
{
    return template_parse(controller_find("ssd1680"), text, first, last, template, &diags);
}

static const struct {
    const char *template;
    int64_t counter;
    const char *id;
} renderings[] = {
    {"LOT{n:07}", 42, "LOT0000042"},
    {"{{{n:08}}}", 0, "{00000000}"},
    {"SN{n:04X}{station:2}{date:YY}", 0xBEEF, "SNBEEFA127"},
    {"{n:02x}{date:YYYYMMDD}", 171, "ab20270101"},
    {"{date:YYWW}{date:DDD}{n:3}", 7, "2653001007"},
    {"{hex:CAFE}{n:be4}{hex:00 01 02 03}", 0x01020304, "hex:CAFE0102030400010203"},
    {"AB{n:le8}", 0x0102, "hex:41420201000000000000"},
    /* F4 is the published check value of CRC-8/SMBUS for "123456789". */
    {"{n:09}{check}", 123456789, "hex:313233343536373839F4"},
    {"{n:09}{check:sum}", 123456789, "hex:313233343536373839DD"},
    {"{n:09}{check:zeros}", 0, "0000000006"},
};

START_TEST(a_template_gives_its_ids)
{
    const struct tm day = {.tm_year = 127, .tm_mday = 1, .tm_wday = 5};
    const int64_t counter = renderings[_i].counter;
    struct id_template template;
    ck_assert_msg(parse(renderings[_i].template, counter, counter, &template) == STATUS_OK, "%s",
                  diags_text(&diags));
    const struct unit_id id = template_render(&template, counter, &day, "A1");
    const struct id_text typed = id_format(&id);
    ck_assert_str_eq(typed.text, renderings[_i].id);
    ck_assert(template_may_give(&template, &id));
}
END_TEST

static const struct {
    const char *template;
    int64_t first;
    int64_t last;
    const char *problem;
} refusals[] = {
    {"LOT{n:06}", 1, 9, "IDs of 9 bytes"},
    {"LOTLOTLOTLOTLOTLOT{n:06}", 1, 9, "IDs of 24 bytes"},
    {"LOTLOTLO{n:02}", 1, 100, "overflow"},
    {"LOTLOTLOT{n:be1}", 1, 256, "overflow"},
    {"LOT0000001", 1, 1, "0 counters"},
    {"{n:05}{n:05}", 1, 1, "2 counters"},
    {"LOT{n}", 1, 9, "give its width"},
    {"LOT{n:07", 1, 9, "single {"},
    {"LOT{serial:07}", 1, 9, "unknown field"},
    {"{date:%Y}{n:06}", 1, 9, "YYYY"},
    {"{hex:ABC}{n:08}", 1, 9, "two digits"},
    {"L\xC3\x96{n:07}", 1, 9, "ASCII"},
    {"{hex:0000}{n:be8}", 0, 9, "blank"},
};

START_TEST(a_bad_template_is_refused)
{
    struct id_template template;
    ck_assert_int_eq(parse(refusals[_i].template, refusals[_i].first, refusals[_i].last, &template),
                     STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), refusals[_i].problem);
}
END_TEST

/* Against comparing every ID of one with every ID of the other. */
START_TEST(overlap_is_exact_for_fixed_templates)
{
    static const char *const texts[] = {
        "LOT{n:07}",        "LOT0000{n:03}", "LOT00001{n:02}",        "LOT0000{n:02}1",
        "LOT{n:07X}",       "LOT{n:07x}",    "LOT000001{n:be1}",      "LOT{n:06}{check:sum}",
        "LOT{n:06}{check}", "LOU{n:07}",     "LOT{n:06}{check:zeros}"};
    uint64_t seed = 1;
    int overlaps = 0;
    for (int round = 0; round < 3000; round++) {
        struct id_template pair[2];
        for (int i = 0; i < 2; i++) {
            const int64_t first = random_below(&seed, 70);
            parse(texts[random_below(&seed, COUNT_OF(texts))], first,
                  first + random_below(&seed, 30), &pair[i]);
        }
        bool shared = false;
        for (int64_t a = pair[0].first; a <= pair[0].last; a++) {
            const struct unit_id mine = template_render(&pair[0], a, NULL, "");
            for (int64_t b = pair[1].first; b <= pair[1].last; b++) {
                const struct unit_id theirs = template_render(&pair[1], b, NULL, "");
                shared = shared || id_equal(&mine, &theirs);
            }
        }
        ck_assert_int_eq(templates_overlap(&pair[0], &pair[1]), shared);
        overlaps += shared;
    }
    ck_assert_int_gt(overlaps, 100);
}
END_TEST

START_TEST(a_date_or_station_may_be_anything)
{
    struct id_template dated, later, fixed, lettered;
    parse("{date:YYWW}{n:06}", 1, 500, &dated);
    parse("{date:YYWW}{n:06}", 501, 999999, &later);
    parse("{n:010}", 3001000007, 3001000007, &fixed);
    parse("AB{station:2}{n:06}", 1, 500, &lettered);
    ck_assert(templates_overlap(&dated, &dated) && templates_overlap(&dated, &fixed));
    ck_assert(!templates_overlap(&dated, &later) && !templates_overlap(&later, &fixed));
    ck_assert(!templates_overlap(&dated, &lettered));
}
END_TEST

static const struct {
    const char *text;
    const char *problem; /* NULL where it gives LOT0000001 and LOT0000002 */
} lists[] = {
    {"LOT0000001\nLOT0000002", NULL},
    {"Lot 7 for the customer\n\n LOT0000001 \n\n\"LOT0000002\"\n", NULL},
    {"Order 12;;\n;;\nNo;User ID;Note\n1;LOT0000001;a,b\n;;\n2;hex:4C4F5430303030303032;\n", NULL},
    {"Code\nLOT0000001,first\nLOT0000002,second\n", NULL},
    {"Panel list\nLOT0000001\n", "ids.csv:1: error: 'Panel list' could be a title or an ID"},
    {"ORDER00001,LOT0000001\n", "column 2 could hold the IDs"},
    {"LOT000001\nLOT0000002\n", "ids.csv:1: error: User ID 'LOT000001' has 9 bytes"},
    {"id\n1234567890\n1.23E+09\n", "ids.csv:3: error: '1.23E+09' is an ID that a spreadsheet"},
    {"id;x\n1,2345E+09;\n", "'1,2345E+09' is an ID that a spreadsheet"},
    {"id\n42\n", "leading zeros"},
    {"id,note\n,lost\n", "ids.csv:2: error: this row has no ID"},
    {"id\nLOT0000001\nLOT0000002\nLOT0000001\n",
     ":4: error: the ID LOT0000001 is a duplicate of line 2"},
    {"id\n\n", "the file has no IDs"},
};

START_TEST(a_list_is_read_or_its_fault_is_named)
{
    struct id_list list = {0};
    const enum status status =
        id_list_parse(controller_find("ssd1680"), "ids.csv", lists[_i].text, &list, &diags);
    ck_assert_msg(status == (lists[_i].problem ? STATUS_NO : STATUS_OK), "%s", diags_text(&diags));
    if (lists[_i].problem) {
        ASSERT_CONTAINS(diags_text(&diags), lists[_i].problem);
    } else {
        ck_assert_uint_eq(list.count, 2);
        ck_assert_mem_eq(list.items[0].id.bytes, "LOT0000001", 10);
        ck_assert_mem_eq(list.items[1].id.bytes, "LOT0000002", 10);
    }
    arena_free(&list.arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_template_gives_its_ids, 0, COUNT_OF(renderings));
    tcase_add_loop_test(tests, a_bad_template_is_refused, 0, COUNT_OF(refusals));
    tcase_add_test(tests, overlap_is_exact_for_fixed_templates);
    tcase_add_test(tests, a_date_or_station_may_be_anything);
    tcase_add_loop_test(tests, a_list_is_read_or_its_fault_is_named, 0, COUNT_OF(lists));
}
