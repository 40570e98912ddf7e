/* Trying a waveform: upload one band, refresh, and power down. Nothing is permanent. */
#ifndef PROGRAMMER_PANEL_REFRESH_H
#define PROGRAMMER_PANEL_REFRESH_H

#include "lutlib/rules/rules.h"
#include "programmer/panel/frame.h"
#include "programmer/panel/panel.h"

/* Set the members above the gap. */
struct refresh {
    const struct waveform *waveform;
    const struct mode *mode;
    struct frame from;
    struct frame to;
    bool is_picture;            /* the first refresh then takes the panel to show `from` already */
    double given_c;             /* in place of the measured temperature; or NaN */
    struct check_options check; /* if strict, a temperature outside the panel's range stops it */

    const struct band *band;
    double temperature_c; /* that chose the band */
    double busy_ms;
};

/* Sets the band and the temperature. STATUS_NO where the mode has none for the temperature, or that
 * one has errors. With NaN it only asks whether any band is fit to load. It needs no device. */
enum status panel_choose_band(struct refresh *refresh, double temperature_c, struct diags *diags);
/* Runs the rules, identifies the chip, chooses the band, checks the panel's range and rest time,
 * and refreshes. */
enum status panel_refresh(struct panel *panel, struct refresh *refresh, struct diags *diags);

#endif
