/* Whether other machines may be using a file. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>

#include "lutlib/base/text.h"
#include "lutlib/store/database.h"

/* The numbers are the kernel's interface, but which of them its headers name depends on their
 * age. */
#define FUSE_MAGIC 0x65735546

static const struct {
    uint32_t magic;
    const char *name;
} shared_types[] = {
    {0x00006969, "NFS"},    {0x0000517B, "SMB"},   {0xFF534D42, "SMB"},  {0xFE534D42, "SMB"},
    {0x01021997, "9p"},     {0x5346414F, "AFS"},   {0x6B414653, "AFS"},  {0x00C36400, "Ceph"},
    {0x73757245, "Coda"},   {0x7461636F, "OCFS2"}, {0x01161970, "GFS2"}, {0x0BD00BD0, "Lustre"},
    {0x786F4256, "vboxsf"}, {0x47504653, "GPFS"},  {0x0000564C, "NCP"},  {FUSE_MAGIC, "FUSE"},
};

/* FUSE serves sshfs and a virtual machine's shared folders, but also NTFS and exFAT on a disk of
 * this PC, and the root of a container. Only the mount table tells them apart. */
static bool is_local_fuse(const char *path, const char *mount_table)
{
    struct stat info;
    FILE *table = stat(path, &info) == 0 ? fopen(mount_table, "re") : NULL;
    if (!table)
        return false;
    char wanted[32];
    snprintf(wanted, sizeof wanted, "%u:%u", major(info.st_dev), minor(info.st_dev));
    bool is_local = false;
    char *line = NULL;
    for (size_t size = 0; !is_local && getline(&line, &size, table) > 0;) {
        char device[sizeof wanted];
        const char *type = strstr(line, " - ");
        is_local =
            type && sscanf(line, "%*s %*s %31s", device) == 1 && text_equal(device, wanted) &&
            (text_starts(type, " - fuseblk") || text_starts(type, " - fuse.fuse-overlayfs "));
    }
    free(line);
    fclose(table);
    return is_local;
}

const char *mount_shared_type(const char *path, const char *mount_table)
{
    struct statfs info = {0};
    statfs(path, &info);
    const uint32_t magic = (uint32_t)info.f_type;
    if (magic == FUSE_MAGIC && is_local_fuse(path, mount_table))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(shared_types); i++)
        if (magic == shared_types[i].magic)
            return shared_types[i].name;
    return NULL;
}
