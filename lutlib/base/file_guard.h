/* The one check that keeps an output from destroying something. file.h calls it for every file that
 * is read or written. An output may not be:
 *   - a file that this run reads or has in use, under any name;
 *   - another output of this run;
 *   - a store, a file that SQLite keeps beside one, or a virtual panel, whoever uses them.
 * Devices, pipes and "-" are always allowed. */
#ifndef LUTLIB_BASE_FILE_GUARD_H
#define LUTLIB_BASE_FILE_GUARD_H

#include "lutlib/base/diag.h"

/* What every virtual panel's file says that it is. */
#define VIRTUAL_PANEL_KIND "lutc virtual panel"

/* Files are recorded between these two, for one thread. A program that writes none needs neither.
 */
void file_guard_start(void);
void file_guard_stop(void);

/* Records a file that must not be replaced. It need not exist yet. */
void file_guard_protect(const char *path);
/* Undoes that, for an input that the command is meant to rewrite. */
void file_guard_release(const char *path);
/* Names an output ahead of the work, so that a clash is found before anything is written. */
enum status file_guard_announce(const char *path, struct diags *diags);
/* STATUS_USAGE where this file, or at the first call any announced one, is refused. */
enum status file_guard_check(const char *path, struct diags *diags);

#endif
