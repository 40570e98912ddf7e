/* What a rule's function sees, and how it reports. */
#ifndef LUTLIB_RULES_CHECK_H
#define LUTLIB_RULES_CHECK_H

#include "lutlib/rules/findings.h"

struct check {
    const struct waveform *waveform;
    const struct controller *controller;
    const struct mode *mode;
    struct band *band; /* NULL in a check of the mode, until the rule names one */
    struct check_options options;
    enum rule_id rule;
    struct findings findings;
};

/* `line` 0 is the band's own, or the mode's. */
PRINTF_LIKE(4)
void check_report_as(struct check *check, enum severity severity, int line, const char *format,
                     ...);
#define check_report(check, ...) check_report_as(check, rules[(check)->rule].severity, __VA_ARGS__)
/* Where the source sets the field for this band; else 0. */
int check_setting_line(const struct check *check, enum field field);

/* For a finding about the whole waveform, which is then reported once. */
int check_first_line(const struct check *check);

/* voltages.c */
void check_voltage_order(struct check *check);
void check_panel_voltage(struct check *check);
void check_undefined_level(struct check *check);
void check_unlisted_code(struct check *check);
void check_voltage_missing(struct check *check);

/* rates.c */
void check_rate_codes(struct check *check); /* a part of check_unlisted_code() */
void check_gate_count(struct check *check);

/* tables.c */
void check_undocumented_tables(struct check *check); /* a part of check_unlisted_code() */
void check_capacity(struct check *check);
void check_early_end(struct check *check);
void check_register(struct check *check);
void check_row_length(struct check *check);

/* drive.c */
void check_dc_balance(struct check *check);
void check_no_drive(struct check *check);
void check_polarity(struct check *check);
void check_panel_colors(struct check *check);

/* temperatures.c */
void check_update_time(struct check *check);
void check_band_gap(struct check *check);
void check_band_overlap(struct check *check);
void check_band_order(struct check *check);

#endif
