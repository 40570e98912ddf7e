/* Numbering the panels of a tray. Its folder is listed once, so each unit costs the same. */
#include "programmer/sim/tray.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

#define HIGHEST_NUMBER 999999999UL

enum status sim_tray_open(const char *folder, struct sim_tray *tray, struct diags *diags)
{
    *tray = (struct sim_tray){.folder = memory_copy_text(folder)};
    for (size_t size = strlen(folder); size > 1 && tray->folder[size - 1] == '/'; size--)
        tray->folder[size - 1] = '\0';
    const enum status status = file_make_folder(tray->folder, diags);
    if (status != STATUS_OK)
        return status;
    DIR *listing = opendir(tray->folder);
    if (!listing)
        return diag_fail(diags, STATUS_USAGE, AT(folder, 0),
                         "cannot list the folder: %s" REMEDY "check the path and its permissions",
                         strerror(errno));
    for (const struct dirent *entry; (entry = readdir(listing));) {
        char *ending = NULL;
        const unsigned long number = strtoul(entry->d_name, &ending, 10);
        if (text_equal(ending, ".sim") && number > tray->number && number <= HIGHEST_NUMBER)
            tray->number = number;
    }
    closedir(listing);
    return STATUS_OK;
}

enum status sim_tray_claim(struct sim_tray *tray, struct buffer *path, struct diags *diags)
{
    int descriptor = -1;
    do {
        buffer_truncate(path, 0);
        buffer_printf(path, "%s/%06lu.sim", tray->folder, ++tray->number);
        descriptor = open(path->data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor < 0)
        return diag_fail(diags, STATUS_USAGE, AT(path->data, 0),
                         "cannot write the file: %s" REMEDY
                         "check the folder's permissions and free space",
                         strerror(errno));
    close(descriptor);
    return STATUS_OK;
}

int sim_tray_vcom_mv(const struct sim_tray *tray)
{
    static const int offsets_mv[] = {0, 0, -100, 0, 100, 0, -100, 100, 0, -200, 0, 200, 0};
    return SIM_USUAL_VCOM_MV + offsets_mv[tray->number % COUNT_OF(offsets_mv)];
}

void sim_tray_close(struct sim_tray *tray)
{
    free(tray->folder);
    *tray = (struct sim_tray){0};
}
