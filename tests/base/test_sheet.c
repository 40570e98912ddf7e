#include "lutlib/base/sheet.h"
#include "tests/support/support.h"

static const char *const columns[] = {"name|id", "L", NULL};

/* Every row as LINE:cell|cell, then the diagnostics. */
static const char *read_all(struct sheet_request request, struct buffer *out)
{
    struct diags diags = {0};
    struct sheet sheet;
    request.file = "t.csv";
    for (bool opened = sheet_open(&sheet, &request, &diags); opened && sheet_next(&sheet);) {
        buffer_printf(out, "%d:", sheet.row.line);
        for (size_t i = 0; i < sheet.row.count; i++)
            buffer_printf(out, "%s%s", i ? "|" : "", sheet_cell(&sheet, (int)i));
        buffer_putc(out, ' ');
    }
    ck_assert_int_eq(sheet.failed, diags.errors > 0);
    buffer_puts(out, diags_text(&diags));
    sheet_close(&sheet);
    diags_free(&diags);
    return buffer_text(out);
}

static const struct {
    const char *text;
    const char *rows;
} tables[] = {
    {"name,L\na,1\nb,2", "2:a|1 3:b|2 "},
    {"NAME;l*\na;1,5\n", "2:a|1,5 "},
    {"id\tx\tL (D50)\na\t\t1\n", "2:a||1 "},
    {"sep=|\nname|L\na,b|1\n", "3:a,b|1 "},
    {"Lot 7, \"line-a\n;;\n\n name ; L ;\n;;\n 007 ;\u00A01 ;\n", "6:007|1 "},
    {"name,L\n\"a,\"\"b\"\"\nc\",\"1,5\"\nd,2\n", "2:a,\"b\"\nc|1,5 4:d|2 "},
    {"name,L\n=\"007\",1\n2.13\" label,2\n", "2:007|1 3:2.13\" label|2 "},
    {"# name,L\nname,L\n# a, b, c\na,1\n", "4:a|1 "},
    {"name,L\na,1,5\nb,2\n", "3:b|2 t.csv:2: error: the row has 3 cells, and the header only 2"},
    {"name,L\na,1\n\"b,2\nc,3\n", "2:a|1 t.csv:3: error: a quote opens"},
    {"title\nname,Y\na,1\n", "t.csv:2: error: the header has no column 'L'; use the header name,L"},
    {"a,1\n", "t.csv: error: no header was found"},
    {"\n \n", "t.csv: error: the file has no rows"},
};

START_TEST(tables_are_read_as_saved)
{
    struct buffer out = {0};
    read_all((struct sheet_request){.text = tables[_i].text, .columns = columns, .comments = true},
             &out);
    if (strstr(tables[_i].rows, "error"))
        buffer_truncate(&out, strnlen(buffer_text(&out), strlen(tables[_i].rows)));
    ck_assert_str_eq(buffer_text(&out), tables[_i].rows);
    buffer_free(&out);
}

static const char *const lists[][2] = {
    {"\n007\n#8\n", "2:007 3:#8 "},
    {"Lot 7\nID\n007\n", "3:007 "},
    {"id;\n007;\n", "2:007 "},
    {"007;x\n008;y\n", "1:007|x 2:008|y "},
    {"", ""},
};

START_TEST(a_list_needs_no_header)
{
    struct buffer out = {0};
    const struct sheet_request request = {.text = lists[_i][0],
                                          .columns = (const char *const[]){"id", NULL},
                                          .header_optional = true};
    ck_assert_str_eq(read_all(request, &out), lists[_i][1]);
    buffer_free(&out);
}

START_TEST(a_comma_marks_decimals_unless_thousands_fit_too)
{
    struct diags diags = {0};
    struct sheet sheet;
    const struct sheet_request request = {"t.csv", "name\tL\tl*\na\t65,250\n", columns};
    double value = 0;
    ck_assert(sheet_open(&sheet, &request, &diags) && sheet_next(&sheet));
    ck_assert(sheet_number(&sheet, 1, NULL, 0, 100, &value));
    ck_assert_double_eq(value, 65.25);
    ck_assert(!sheet_number(&sheet, 1, NULL, 0, 1e6, &value));
    ck_assert(!sheet_number(&sheet, 1, NULL, 0, 10, &value));
    ck_assert_int_eq(sheet_sole_column(&sheet, "L"), 1);
    ASSERT_CONTAINS(diags_text(&diags), "t.csv:2: error: L '65,250' is ambiguous");
    ASSERT_CONTAINS(diags_text(&diags), "give a value from 0 to 10");
    ASSERT_CONTAINS(diags_text(&diags), "t.csv:1: error: columns 2 and 3 both mean 'L'");
    sheet_close(&sheet);
    diags_free(&diags);
}

START_TEST(an_endless_row_is_refused)
{
    struct buffer text = {0};
    struct buffer out = {0};
    buffer_printf(&text, "name,L\n%*s,1\n", SHEET_MAX_ROW_BYTES, "a");
    read_all((struct sheet_request){.text = text.data, .columns = columns}, &out);
    ASSERT_CONTAINS(buffer_text(&out), "t.csv:2: error: the row is longer than 65536 bytes");
    buffer_free(&text);
    buffer_free(&out);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, tables_are_read_as_saved, 0, COUNT_OF(tables));
    tcase_add_loop_test(tests, a_list_needs_no_header, 0, COUNT_OF(lists));
    tcase_add_test(tests, a_comma_marks_decimals_unless_thousands_fit_too);
    tcase_add_test(tests, an_endless_row_is_refused);
}
