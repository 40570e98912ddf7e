#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/file.h"
#include "tests/support/support.h"

static struct arena arena;
static const char *scratch_folder;

uint32_t random_below(uint64_t *seed, uint32_t bound)
{
    uint64_t mixed = *seed += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return (uint32_t)((mixed ^ mixed >> 31) % bound);
}

const char *diags_text(const struct diags *diags)
{
    static struct buffer text;
    buffer_truncate(&text, 0);
    for (size_t i = 0; i < diags->count; i++)
        diag_format(&diags->items[i], false, &text);
    return buffer_text(&text);
}

const struct diag *diags_find(const struct diags *diags, const char *rule)
{
    for (size_t i = 0; i < diags->count; i++)
        if (diags->items[i].rule && strcmp(diags->items[i].rule, rule) == 0)
            return &diags->items[i];
    return NULL;
}

const char *scratch_path(const char *name)
{
    if (!scratch_folder)
        scratch_folder = mkdtemp(arena_copy_text(&arena, "/tmp/lutc-test-XXXXXX"));
    ck_assert_ptr_nonnull(scratch_folder);
    return arena_printf(&arena, "%s/%s", scratch_folder, name);
}

const char *shared_path(const char *name)
{
    if (file_is_folder("../shared/data"))
        return arena_printf(&arena, "../shared/data/%s", name);
    printf("# skip %s: the public data is absent\n", tcase_name());
    fflush(stdout);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk)
{
    (void)info, (void)type, (void)walk;
    return remove(path);
}

static void clean_up(void)
{
    if (scratch_folder)
        nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    scratch_folder = NULL;
    arena_free(&arena);
}

int main(int argc, char **argv)
{
    (void)argc;
    Suite *suite = suite_create(file_base_name(argv[0]));
    TCase *tests = tcase_create("tests");
    tcase_add_checked_fixture(tests, NULL, clean_up);
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
