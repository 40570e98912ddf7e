/* Between PNG files and frames. */
#ifndef LUTC_PANEL_PICTURES_H
#define LUTC_PANEL_PICTURES_H

#include "lutc/cli/args.h"
#include "programmer/panel/refresh.h"

/* The picture must have the panel's size, upright or on its side. */
enum status pictures_load(const char *path, struct resolution size, enum kind kind,
                          struct frame *frame, struct diags *diags);
/* Writes what the ink model says that the refresh leaves on the panel. */
enum status pictures_save(const struct args *args, const struct refresh *refresh,
                          struct diags *diags);

#endif
