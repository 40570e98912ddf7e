/* The source editor changes what it is told to, and no other byte. */
#include "lutlib/rewrite/editor.h"
#include "tests/support/support.h"

static struct editor editor;

static void open_text(const char *text)
{
    editor_open(&editor, text, strlen(text));
}

static void expect_bytes(const char *wanted, size_t size)
{
    struct buffer out = {0};
    ck_assert(editor_finish(&editor, &out));
    ck_assert_str_eq(buffer_text(&out), wanted);
    ck_assert_uint_eq(out.size, size);
    ck_assert_mem_eq(out.data, wanted, size);
    buffer_free(&out);
    editor_close(&editor);
}

#define EXPECT(wanted) expect_bytes(wanted, sizeof(wanted) - 1)

START_TEST(markup_in_comments_and_values_is_no_element)
{
    open_text("<?x <q>?><a><!-- <b v='0'/> --><d><![CDATA[<b>]]></d><b n='v=\">' v = '1' /></a>");
    editor_set_attribute(&editor, 2, "v", "22");
    editor_set_attribute(&editor, 2, "w", "3");
    EXPECT("<?x <q>?><a><!-- <b v='0'/> --><d><![CDATA[<b>]]></d><b n='v=\">' v = '22' w=\"3\" "
           "/></a>");
}
END_TEST

START_TEST(comments_stay_with_their_elements)
{
    open_text("<a>\n\t<!-- of b -->\n\t<b/> <!-- behind b -->\n</a>\n");
    editor_insert_before(&editor, 1, "<x/>\n<y/>");
    editor_append_child(&editor, 0, "<z/>");
    EXPECT("<a>\n\t<x/>\n\t<y/>\n\t<!-- of b -->\n\t<b/> <!-- behind b -->\n\t<z/>\n</a>\n");
}
END_TEST

START_TEST(an_empty_element_opens_for_children)
{
    open_text("<a>\n  <b />\n  <c>\n  </c>\n  <d></d>\n</a>");
    for (unsigned element = 1; element <= 3; element++)
        editor_append_child(&editor, element, "<x/>");
    editor_append_child(&editor, 1, "<y/>");
    editor_set_attribute(&editor, 1, "n", "1");
    EXPECT("<a>\n  <b n=\"1\"><x/><y/></b>\n  <c>\n    <x/>\n  </c>\n  <d><x/></d>\n</a>");
}
END_TEST

START_TEST(a_removed_element_leaves_its_comments)
{
    open_text("<a>\n <b><!-- kept --></b>\n <c/>\n <d><!-- once --></d>\n</a>");
    const char *copies[] = {editor_copy(&editor, 3, true), editor_copy(&editor, 3, false)};
    editor_replace(&editor, 1, copies, 0);
    editor_replace(&editor, 2, copies, 0);
    editor_replace(&editor, 3, copies, 2);
    EXPECT("<a>\n <!-- kept -->\n <d><!-- once --></d>\n <d></d>\n</a>");
}
END_TEST

START_TEST(line_endings_and_encoding_are_kept)
{
    open_text("\xEF\xBB\xBF<a>\r\n <b/>\r\n</a>\r\n");
    editor_insert_after(&editor, 1, "<c/>");
    EXPECT("\xEF\xBB\xBF<a>\r\n <b/>\r\n <c/>\r\n</a>\r\n");

    open_text("<a><!-- 5 \xB0 warmer --></a>");
    editor_rename(&editor, 0, "b");
    EXPECT("<b><!-- 5 \xB0 warmer --></b>");

    editor_open(&editor, "\xFF\xFE<\0a\0/\0>\0", 10);
    editor_rename(&editor, 0, "b");
    EXPECT("\xFF\xFE<\0b\0/\0>\0");
}
END_TEST

START_TEST(each_line_keeps_its_own_ending)
{
    open_text("<a>\n <b>\r\n</b>\r <c/>\r\n <d/>\n</a>\r");
    editor_replace(&editor, 1, (const char *[]){"<x/>"}, 1);
    editor_insert_after(&editor, 2, "<y/>");
    EXPECT("<a>\n <x/>\r <c/>\r\n <y/>\r\n <d/>\n</a>\r");

    /* In UTF-16, U+4E0D holds the byte of a carriage return. */
    editor_open(&editor, "\xFF\xFE<\0a\0>\0\x0D\x4E\n\0<\0/\0a\0>\0", 20);
    editor_rename(&editor, 0, "b");
    EXPECT("\xFF\xFE<\0b\0>\0\x0D\x4E\n\0<\0/\0b\0>\0");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_line_keeps_its_own_ending);
    tcase_add_test(tests, markup_in_comments_and_values_is_no_element);
    tcase_add_test(tests, comments_stay_with_their_elements);
    tcase_add_test(tests, an_empty_element_opens_for_children);
    tcase_add_test(tests, a_removed_element_leaves_its_comments);
    tcase_add_test(tests, line_endings_and_encoding_are_kept);
}
