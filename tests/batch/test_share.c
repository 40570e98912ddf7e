/* Which file systems a station refuses. statfs() is replaced in this program. */
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>

#include "lutlib/base/file.h"
#include "lutlib/store/database.h"
#include "tests/batch/rig.h"

#define FUSE_MAGIC 0x65735546

static uint32_t magic;

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's are reserved */
int statfs(const char *path, struct statfs *info)
{
    (void)path;
    info->f_type = magic;
    return 0;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

static const struct {
    uint32_t magic;
    const char *refusal;
} systems[] = {
    {0xEF53, NULL},        {0x9123683E, NULL},   {0x6969, "(NFS)"},
    {0xFF534D42, "(SMB)"}, {0x01021997, "(9p)"}, {0x786F4256, "(vboxsf)"},
};

START_TEST(a_station_burns_only_with_its_store_on_a_local_disk)
{
    struct rig rig;
    rig_make_job("lot", &id_only_lot);
    rig_open(&rig, "lot");
    magic = systems[_i].magic;
    ck_assert_int_eq(rig_feed(&rig, "a.sim", NULL), systems[_i].refusal ? STATUS_USAGE : STATUS_OK);
    if (systems[_i].refusal)
        ASSERT_CONTAINS(diags_text(&rig.diags), systems[_i].refusal);
    rig_close(&rig);
}
END_TEST

static const struct {
    const char *type;
    bool is_local;
} fuses[] = {
    {"fuseblk", true}, {"fuse.fuse-overlayfs", true}, {"fuse.sshfs", false},
    {"fuse", false},   {"virtiofs", false},
};

START_TEST(fuse_is_local_only_where_its_own_mount_says_so)
{
    struct stat info;
    struct buffer table = {0};
    const char *path = scratch_path("mountinfo");
    ck_assert_int_eq(stat(scratch_path("."), &info), 0);
    buffer_printf(&table,
                  "20 1 999:1 / /usb rw - fuseblk /dev/sdb1 rw\n"
                  "21 1 %u:%u / /a\\040-\\040fuseblk rw shared:1 - %s fuseblk rw\n",
                  major(info.st_dev), minor(info.st_dev), fuses[_i].type);
    ck_assert_int_eq(file_replace(path, table.data, table.size, &(struct diags){0}), STATUS_OK);
    magic = FUSE_MAGIC;
    ck_assert_pstr_eq(mount_shared_type(path, path), fuses[_i].is_local ? NULL : "FUSE");
    ck_assert_pstr_eq(mount_shared_type(path, scratch_path("absent")), "FUSE");
    buffer_free(&table);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_station_burns_only_with_its_store_on_a_local_disk, 0,
                        COUNT_OF(systems));
    tcase_add_loop_test(tests, fuse_is_local_only_where_its_own_mount_says_so, 0, COUNT_OF(fuses));
}
