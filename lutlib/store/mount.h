/* Whether other machines may be using a file. SQLite's locks hold within one kernel only. */
#ifndef LUTLIB_STORE_MOUNT_H
#define LUTLIB_STORE_MOUNT_H

#define MOUNT_TABLE "/proc/self/mountinfo"

/* The name of the file's file system where that is, or may be, shared; else NULL. */
const char *mount_shared_type(const char *path, const char *mount_table);

#endif
