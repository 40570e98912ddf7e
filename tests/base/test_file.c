#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "tests/support/support.h"

static struct diags diags;

static void assert_holds(const char *path, const char *text)
{
    struct buffer bytes = {0};
    ck_assert_int_eq(file_read(path, MEBIBYTE, &bytes, &diags), STATUS_OK);
    ck_assert_str_eq(buffer_text(&bytes), text);
    buffer_free(&bytes);
}

static int files_in_scratch(void)
{
    int count = 0;
    DIR *folder = opendir(scratch_path(""));
    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count - 2;
}

START_TEST(one_file_that_cannot_be_written_leaves_all_as_they_were)
{
    const struct file_contents files[] = {{scratch_path("a"), "new", 3},
                                          {scratch_path("no/b"), "new", 3}};
    ck_assert_int_eq(file_replace(files[0].path, "old", 3, &diags), STATUS_OK);
    ck_assert_int_eq(file_replace_all(files, 2, &diags), STATUS_USAGE);
    assert_holds(files[0].path, "old");
    ck_assert_int_eq(files_in_scratch(), 1);
    diags_free(&diags);
}
END_TEST

START_TEST(a_link_is_followed_and_permissions_are_kept)
{
    struct stat info;
    ck_assert_int_eq(file_replace(scratch_path("a"), "old", 3, &diags), STATUS_OK);
    ck_assert(chmod(scratch_path("a"), 0640) == 0 && symlink("a", scratch_path("link")) == 0);
    ck_assert_int_eq(file_replace(scratch_path("link"), "new", 3, &diags), STATUS_OK);
    assert_holds(scratch_path("a"), "new");
    ck_assert(stat(scratch_path("a"), &info) == 0 && (info.st_mode & 0777) == 0640);
}
END_TEST

START_TEST(a_stream_replaces_its_file_only_on_success)
{
    const enum status status = _i ? STATUS_OK : STATUS_NO;
    struct file_stream stream;
    ck_assert_int_eq(file_replace(scratch_path("a"), "old", 3, &diags), STATUS_OK);
    ck_assert_int_eq(file_stream_open(scratch_path("a"), &stream, &diags), STATUS_OK);
    fputs("new", stream.file);
    ck_assert_int_eq(file_stream_close(&stream, status, &diags), status);
    assert_holds(scratch_path("a"), _i ? "new" : "old");
    ck_assert_int_eq(files_in_scratch(), 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, one_file_that_cannot_be_written_leaves_all_as_they_were);
    tcase_add_test(tests, a_link_is_followed_and_permissions_are_kept);
    tcase_add_loop_test(tests, a_stream_replaces_its_file_only_on_success, 0, 2);
}
