/* A folder that gets a numbered file for each fresh virtual panel. Processes may share one. */
#ifndef PROGRAMMER_SIM_TRAY_H
#define PROGRAMMER_SIM_TRAY_H

#include "programmer/sim/panel.h"

struct sim_tray {
    char *folder;
    unsigned long number; /* of the newest panel known */
};

/* Makes the folder where it is absent. */
enum status sim_tray_open(const char *folder, struct sim_tray *tray, struct diags *diags);
/* Claims the next free name, as an empty file, and appends its path. */
enum status sim_tray_claim(struct sim_tray *tray, struct buffer *path, struct diags *diags);
/* Glass differs from panel to panel, and so does the VCOM that the newest one senses. */
int sim_tray_vcom_mv(const struct sim_tray *tray);
void sim_tray_close(struct sim_tray *tray);

#endif
