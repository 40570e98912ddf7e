/* Trying a waveform: upload one band, refresh, and power down. Nothing is permanent. */
#ifndef PROGRAMMER_PANEL_REFRESH_H
#define PROGRAMMER_PANEL_REFRESH_H

#include "lutlib/waveform/waveform.h"
#include "programmer/panel/frame.h"
#include "programmer/panel/panel.h"

struct refresh {
    const struct waveform *waveform;
    const struct mode *mode;
    const struct band *band;
    const struct frame *from; /* what the panel is taken to show */
    const struct frame *to;
    double temperature_c;
};

/* Sets the band and the temperature. STATUS_NO where the mode has none for the temperature, or that
 * one has errors. With NaN it only asks whether any band is fit to load. */
enum status panel_choose_band(struct refresh *refresh, double temperature_c, struct diags *diags);
/* For a band that lacks voltages: says which it will run on. That reads the chip, unless it is
 * assumed. */
enum status panel_explain_voltages(const struct panel *panel, const struct refresh *refresh,
                                   struct diags *diags);
/* `busy_ms` is how long the chip was busy. */
enum status panel_refresh(const struct panel *panel, const struct refresh *refresh, double *busy_ms,
                          struct diags *diags);

#endif
