/* Printing XML: the layouts, and text that stays text. */
#include "lutlib/base/xml_writer.h"
#include "tests/support/support.h"

START_TEST(each_layout_escapes_values_and_text)
{
    static const char *const wanted[] = {
        [XML_INDENTED] =
            "<a x=\"&lt;&quot;\" n=\"3\">\n  <b/>\n  <t>&amp;</t>\n  <!-- c -->\n</a>\n",
        [XML_FLUSH_LEFT] = "<a x=\"&lt;&quot;\" n=\"3\">\n<b/>\n<t>&amp;</t>\n<!-- c -->\n</a>\n",
        [XML_ONE_LINE] = "<a x=\"&lt;&quot;\" n=\"3\"><b/><t>&amp;</t><!-- c --></a>",
    };
    struct buffer text = {0};
    struct xml_writer xml = {.out = &text, .layout = _i};
    XML_START(&xml, "a", "absent", NULL, "x", "<\"");
    xml_put(&xml, "n", "%d", 3);
    XML_EMPTY(&xml, "b");
    xml_put_text(&xml, "t", "&");
    xml_put_comment(&xml, "c");
    xml_end(&xml, "a");
    ck_assert_str_eq(text.data, wanted[_i]);
    buffer_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_layout_escapes_values_and_text, XML_INDENTED, XML_ONE_LINE + 1);
}
