/* The store under faults: kills, a full disk, changed bytes, and a compiler that has changed. */
#include <fcntl.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/compile/compile.h"
#include "lutlib/language/source.h"
#include "lutlib/store/reference.h"
#include "lutlib/store/revision.h"
#include "lutlib/store/verify.h"
#include "tests/store/disk.h"
#include "tests/support/support.h"

static struct diags diags;

static struct waveform *compile(int frames)
{
    struct buffer xml = {0};
    buffer_printf(&xml,
                  "<waveform format='1' name='w' controller='ssd1680' panel='GDEY0213B74H'>"
                  "<mode name='m' kind='partial'><phase frames='%d' b2w='VSL' w2b='VSH1'/></mode>"
                  "</waveform>",
                  frames);
    struct waveform *waveform = compile_source("w.xml", xml.data, xml.size, NULL, &diags);
    ck_assert_msg(waveform && waveform_is_built(waveform), "%s", diags_text(&diags));
    buffer_free(&xml);
    return waveform;
}

static void describe(struct waveform *before, const struct waveform *after, struct buffer *line)
{
    (void)before, (void)after;
    buffer_puts(line, "changed");
}

static enum status add(const char *path, const struct waveform *waveform)
{
    struct database *database;
    struct arena arena = {0};
    struct revision revision;
    enum status status = database_open(path, DATABASE_CREATE, &database, &diags);
    if (status != STATUS_OK)
        return status;
    database_begin(database);
    revision_add(database, &arena,
                 &(struct new_revision){waveform, &(struct diags){0}, "op1", "why", describe, NULL},
                 &revision);
    status = database_end(database, STATUS_OK, &diags);
    database_close(database);
    arena_free(&arena);
    return status;
}

/* -1 where the store is not intact. */
static int64_t count_revisions(const char *path, enum database_access access)
{
    struct database *database;
    struct verified verified = {0};
    enum status status = database_open(path, access, &database, &diags);
    if (status == STATUS_OK)
        status = store_verify(database, &verified, &diags);
    database_close(database);
    return status == STATUS_OK ? verified.revisions : -1;
}

static void start_afresh(const char *path, int revisions)
{
    unlink(path);
    for (int i = 0; i < revisions; i++) {
        struct waveform *waveform = compile(1 + i);
        ck_assert_int_eq(add(path, waveform), STATUS_OK);
        waveform_free(waveform);
    }
}

/* _i is the number of revisions before: with none, the kills fall into making the file. */
START_TEST(a_kill_at_any_step_leaves_the_old_state_or_the_new)
{
    const char *path = scratch_path("lutc.db");
    struct waveform *waveform = compile(9);
    int outcomes[2] = {0};
    for (int step = 1, killed = true; killed; step++) {
        start_afresh(path, _i);
        const pid_t child = fork();
        if (child == 0) {
            disk.kill_at_step = step;
            _exit(add(path, waveform));
        }
        killed = disk_killed(child);
        const int64_t added = count_revisions(path, DATABASE_CREATE) - _i;
        ck_assert_msg(added == 0 || added == 1, "step %d: %s", step, diags_text(&diags));
        outcomes[added]++;
    }
    ck_assert_int_gt(outcomes[0], 10);
    ck_assert_int_gt(outcomes[1], 1);
    waveform_free(waveform);
}
END_TEST

START_TEST(a_full_disk_adds_all_or_nothing_and_says_which)
{
    const char *path = scratch_path("lutc.db");
    struct waveform *waveform = compile(9);
    enum status status = STATUS_USAGE;
    int refusals = -1;
    for (int64_t room = 0; status != STATUS_OK; room += 4096, refusals++) {
        start_afresh(path, _i);
        diags_free(&diags);
        disk.free_bytes = room;
        status = add(path, waveform);
        disk.free_bytes = DISK_ENDLESS;
        if (status != STATUS_OK)
            ASSERT_CONTAINS(diags_text(&diags), "free some space");
        ck_assert_int_eq(count_revisions(path, DATABASE_CREATE), _i + (status == STATUS_OK));
    }
    ck_assert_int_gt(refusals, 5);
    waveform_free(waveform);
}
END_TEST

static void expect_change_found(const char *path, const struct buffer *file, const void *part,
                                size_t size)
{
    const char *found = memmem(file->data, file->size, part, size);
    ck_assert_ptr_nonnull(found);
    const int descriptor = open(path, O_WRONLY);
    for (const char *at = found; at < found + size; at += 1 + size / 24) {
        ck_assert_int_eq(pwrite(descriptor, &(char){(char)(*at ^ 1)}, 1, at - file->data), 1);
        ck_assert_int_eq(count_revisions(path, DATABASE_READ), -1);
        struct waveform *waveform;
        ck_assert_int_eq(store_load_waveform(path, "store:w@1", &waveform, &diags), STATUS_NO);
        ck_assert_int_eq(pwrite(descriptor, at, 1, at - file->data), 1);
    }
    close(descriptor);
    ck_assert_int_eq(count_revisions(path, DATABASE_READ), 1);
}

START_TEST(a_changed_byte_is_found_and_never_served)
{
    const char *path = scratch_path("lutc.db");
    struct waveform *waveform = compile(9);
    struct buffer file = {0};
    add(path, waveform);
    file_read(path, MEBIBYTE, &file, &diags);
    const struct reg *table = &waveform->modes[0]->bands[0]->image.registers[0];
    expect_change_found(path, &file, waveform->source->bytes, waveform->source->size);
    expect_change_found(path, &file, waveform->profile->bytes, waveform->profile->size);
    expect_change_found(path, &file, table->data, table->size);
    expect_change_found(path, &file, "whyfirst", 8);
    expect_change_found(path, &file, "mpartial", 8);
    buffer_free(&file);
    waveform_free(waveform);
}
END_TEST

/* What is added here is not what this compiler makes of the source: its bytes differ, or (_i)
 * even its bands. */
START_TEST(a_revision_keeps_its_images_whatever_the_compiler_does)
{
    const char *path = scratch_path("lutc.db");
    struct waveform *old = compile(9);
    struct waveform *other = compile(10);
    struct band *band = old->modes[0]->bands[0];
    band->image = other->modes[0]->bands[0]->image;
    band->range.upto_c = _i ? 40 : band->range.upto_c;
    add(path, old);
    struct waveform *loaded;
    ck_assert_int_eq(store_load_waveform(path, "store:w@1", &loaded, &diags), STATUS_OK);
    ck_assert(image_equal(&loaded->modes[0]->bands[0]->image, &band->image));
    ck_assert(loaded->modes[0]->bands[0]->range.upto_c == band->range.upto_c);
    ck_assert_str_eq(loaded->profile->name, "GDEY0213B74H");
    ck_assert_int_eq(loaded->source == NULL, _i);

    struct waveform *recompiled = compile(9);
    add(path, recompiled);
    ck_assert_int_eq(count_revisions(path, DATABASE_READ), 2);
    struct waveform *const all[] = {old, other, loaded, recompiled};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        waveform_free(all[i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_kill_at_any_step_leaves_the_old_state_or_the_new, 0, 2);
    tcase_add_loop_test(tests, a_full_disk_adds_all_or_nothing_and_says_which, 0, 2);
    tcase_add_test(tests, a_changed_byte_is_found_and_never_served);
    tcase_add_loop_test(tests, a_revision_keeps_its_images_whatever_the_compiler_does, 0, 2);
}
