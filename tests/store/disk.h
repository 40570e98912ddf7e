/* Faults beneath the real SQLite: the C library's calls that write are replaced in the program. */
#ifndef TESTS_STORE_DISK_H
#define TESTS_STORE_DISK_H

#include <stdbool.h>
#include <stdint.h>

#define DISK_ENDLESS INT64_MAX

/* Starts without faults. A step is a write, a sync, or either side of a rename, which is how a
 * virtual panel's burn takes effect. */
struct disk {
    int64_t kill_at_step;           /* SIGKILL there, after half of a write; 0 for never */
    int64_t kill_at_rename;         /* as that, counting only the two steps of each rename */
    void (*in_place_of_kill)(void); /* at that rename; or NULL */
    int64_t free_bytes;             /* by which SQLite's files may still grow */
    int64_t full_at_rename;         /* there the free bytes run out */
    int64_t renames;                /* steps of those so far */
    bool burnt_unsynced;            /* a rename came while a write had not been synced */
};

extern struct disk disk;

/* Waits for a child. Gives whether it was killed so; anything but that or exit 0 fails the test. */
bool disk_killed(int child);

#endif
