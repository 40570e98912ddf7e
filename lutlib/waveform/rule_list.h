/* The rules' names and severities, for all that reports under a rule. lutlib/rules/ checks them. */
#ifndef LUTLIB_WAVEFORM_RULE_LIST_H
#define LUTLIB_WAVEFORM_RULE_LIST_H

#include "lutlib/base/diag.h"
#include "lutlib/controllers/controller.h"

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
    RULE_GATE_COUNT,
    RULE_COUNT,
};

struct rule {
    const char *id;
    enum severity severity;
    bool also_warns; /* an error with a milder case, which can be waived */
    const char *summary;
};

extern const struct rule rules[RULE_COUNT];

/* NULL where there is none. */
const struct rule *rule_find(const char *id);
/* For findings made outside the check: reports at the rule's own severity. */
#define rule_report(diags, rule, place, ...)                                                       \
    diag_report(diags, rules[rule].severity, place, rules[rule].id, __VA_ARGS__)

/* For a voltage or rate that no code gives: appends the value, why, and what to write instead.
 * Gives the rule that it breaks. */
enum rule_id rules_explain_unmatched(const struct controller *controller, enum field field,
                                     double value, const struct code_match *match,
                                     struct buffer *out);

/* For a chip whose frame rate depends on the gate count. */
#define GATES_REMEDY                                                                               \
    "give --panel, or the panel's gate count as gates=\"...\" on <waveform> (in a listing, as "    \
    "register 01)"
#define LACKS_GATES "the frame rate depends on the panel's gate count" REMEDY GATES_REMEDY

#endif
