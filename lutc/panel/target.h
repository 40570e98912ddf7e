/* Which panel and chip a command means, and opening its device. */
#ifndef LUTC_PANEL_TARGET_H
#define LUTC_PANEL_TARGET_H

#include "lutc/panel/device.h"
#include "programmer/burn/burn_job.h"
#include "programmer/panel/panel.h"

/* --panel and --controller, for commands that take no waveform */
extern const struct option_spec target_options[];
/* --procedure */
extern const struct option_spec procedure_options[];

/* Which panel a command means: by --panel, --controller and its waveform. Starts as {0}. */
struct target {
    struct panel panel; /* its bus is NULL until it is opened */
    struct arena arena;
};

/* panel_choose_chip(), by the options. */
enum status target_choose(const struct args *args, const struct waveform *waveform, bool required,
                          struct target *target, struct diags *diags);
enum status target_open(const struct args *args, struct target *target, struct diags *diags);
/* Ours, and those of --procedure. */
enum status target_procedures(const struct args *args, struct target *target,
                              struct procedures *procedures, struct diags *diags);
/* Frees the target, and gives the exit code for work that ended with `status`. */
enum status target_close(struct target *target, enum status status, struct diags *diags);

#endif
