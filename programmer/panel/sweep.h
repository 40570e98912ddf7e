/* Reading a panel's waveforms by asking the chip which one it picks at each temperature. */
#ifndef PROGRAMMER_PANEL_SWEEP_H
#define PROGRAMMER_PANEL_SWEEP_H

#include "lutlib/waveform/waveform.h"
#include "programmer/panel/panel.h"

bool panel_can_sweep(const struct controller *controller);
/* Adds a mode for each display mode that has any band; `kind` is that of the first. A band of
 * less than a degree is missed if it lies between two whole degrees that have one waveform. */
enum status panel_sweep(const struct panel *panel, enum kind kind, struct waveform *waveform,
                        struct diags *diags);

#endif
