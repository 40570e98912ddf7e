/* The rules: one table, and the check that runs them over a waveform. */
#ifndef LUTLIB_RULES_RULES_H
#define LUTLIB_RULES_RULES_H

#include "lutlib/waveform/waveform.h"

enum rule_id {
    RULE_SYNTAX,
    RULE_SCHEMA,
    RULE_EXPRESSION,
    RULE_UNSUPPORTED,
    RULE_VOLTAGE_RANGE,
    RULE_VOLTAGE_STEP,
    RULE_VOLTAGE_ORDER,
    RULE_PANEL_VOLTAGE,
    RULE_UNDEFINED_LEVEL,
    RULE_RATE,
    RULE_CAPACITY,
    RULE_EARLY_END,
    RULE_BAND_GAP,
    RULE_REGISTER,
    RULE_DC_BALANCE,
    RULE_UNLISTED_CODE,
    RULE_VOLTAGE_MISSING,
    RULE_ROW_LENGTH,
    RULE_NO_DRIVE,
    RULE_POLARITY,
    RULE_UPDATE_TIME,
    RULE_BAND_OVERLAP,
    RULE_BAND_ORDER,
    RULE_TABLE_LENGTH,
    RULE_PANEL_COLORS,
    RULE_COUNT,
};

struct check;

struct rule {
    const char *id;
    enum severity severity;
    bool also_warns; /* an error with a milder case, which can be waived */
    const char *summary;
    /* Both NULL for a rule that only the reader, the compiler or an importer can see broken. */
    void (*check_band)(struct check *check);
    void (*check_mode)(struct check *check);
};

extern const struct rule rules[RULE_COUNT];

/* NULL where there is none. */
const struct rule *rule_find(const char *id);
/* Why the scope, or one around it, waives the rule; else NULL. A NULL scope waives nothing. */
const char *rules_waiver(const struct scope *scope, enum rule_id rule);
/* For findings made outside the check: reports at the rule's own severity. */
#define rule_report(diags, rule, place, ...)                                                       \
    diag_report(diags, rules[rule].severity, place, rules[rule].id, __VA_ARGS__)

/* For a voltage or rate that no code gives: appends the value, why, and what to write instead.
 * Gives the rule that it breaks. */
enum rule_id rules_explain_unmatched(const struct controller *controller, enum field field,
                                     double value, const struct code_match *match,
                                     struct buffer *out);

#define DEFAULT_DC_TOLERANCE_VS 0.5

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
