/* One grid, as text and on a page. */
#include "lutlib/html/html.h"
#include "tests/support/support.h"

static void fill(struct grid *grid)
{
    grid_columns(grid, "name|?unused|>ms|?note");
    GRID_CELLS(grid, "a\tb", "", "5", "", "<c>", "", "1200");
    grid_marked(grid, MARK_BAD, "slow");
}

START_TEST(text_lines_up_and_leaves_out_an_empty_optional_column)
{
    struct grid grid = {.indent = 2};
    struct buffer text = {0};
    fill(&grid);
    grid_finish(&grid, &text);
    GRID_PAIR(&grid, "VCOM", "%s V", "-1.2");
    grid_finish(&grid, &text);
    ck_assert_str_eq(text.data, "  name      ms  note\n"
                                "  a\\x09b     5\n"
                                "  <c>     1200  slow\n"
                                "  VCOM  -1.2 V\n");
    buffer_free(&text);
}
END_TEST

START_TEST(a_page_escapes_and_marks_the_same_cells)
{
    struct grid grid = {0};
    struct buffer page = {0};
    fill(&grid);
    html_grid(&page, &grid);
    GRID_PAIR(&grid, "VCOM", "%s V", "-1.2");
    html_grid(&page, &grid);
    ASSERT_CONTAINS(page.data, "<th>name</th><th class=\"number\">ms</th><th>note</th>");
    ASSERT_CONTAINS(page.data,
                    ">&lt;c&gt;</td><td class=\"number \">1200</td><td class=\"short bad\">");
    ASSERT_CONTAINS(page.data, "<table><tbody>\n<tr><th>VCOM</th><td>-1.2 V</td></tr>");
    buffer_free(&page);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, text_lines_up_and_leaves_out_an_empty_optional_column);
    tcase_add_test(tests, a_page_escapes_and_marks_the_same_cells);
}
