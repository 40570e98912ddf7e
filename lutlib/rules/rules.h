/* Runs the rules over a waveform. */
#ifndef LUTLIB_RULES_RULES_H
#define LUTLIB_RULES_RULES_H

#include "lutlib/waveform/rule_list.h"
#include "lutlib/waveform/waveform.h"

/* Why the scope, or one around it, waives the rule; else NULL. A NULL scope waives nothing. */
const char *rules_waiver(const struct scope *scope, enum rule_id rule);
/* False for a rule that only the reader, the compiler or an importer can see broken. */
bool rules_has_check(enum rule_id rule);

#define DEFAULT_DC_TOLERANCE_VS 0.5
/* So that a figure exactly at its limit passes, whatever the rounding. */
#define IMPULSE_SLACK_VS 1e-9
#define TIME_SLACK_MS 1e-6

struct check_options {
    bool strict; /* warnings are errors */
    double dc_tolerance_vs;
};

#define CHECK_DEFAULTS ((struct check_options){false, DEFAULT_DC_TOLERANCE_VS})

/* Runs every rule on the bands that are built, and marks them. A finding that several bands
 * share is reported once. */
void rules_check(struct waveform *waveform, struct check_options options, struct diags *diags);
/* Makes errors of the warnings from index `first` on, as a strict check does with its own. */
void rules_make_strict(struct diags *diags, size_t first);
/* Only the rules that concern one image, on a band that need not be among the mode's own.
 * It changes nothing but that band and `diags`, so threads may share the rest. */
void rules_check_band(const struct waveform *waveform, const struct mode *mode, struct band *band,
                      struct check_options options, struct diags *diags);

#endif
