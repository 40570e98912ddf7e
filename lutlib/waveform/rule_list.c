/* The table of rules. docs/rules.md says why each matters. */
#include "lutlib/waveform/rule_list.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define ERROR(name, text) .id = (name), .severity = SEVERITY_ERROR, .summary = (text)
#define WARNING(name, text) .id = (name), .severity = SEVERITY_WARNING, .summary = (text)

const struct rule rules[RULE_COUNT] = {
    [RULE_SYNTAX] = {ERROR("syntax", "the file is not well-formed XML")},
    [RULE_SCHEMA] = {ERROR("schema", "the XML does not follow the waveform language")},
    [RULE_EXPRESSION] = {ERROR("expression", "an unknown param, a division by zero, a bad count")},
    [RULE_UNSUPPORTED] = {ERROR("unsupported", "something that this controller cannot do")},
    [RULE_VOLTAGE_RANGE] = {ERROR("voltage-range", "a voltage outside the controller's table")},
    [RULE_VOLTAGE_STEP] = {ERROR("voltage-step", "a voltage between two steps")},
    [RULE_VOLTAGE_ORDER] = {ERROR("voltage-order", "VSH2 above VSH1")},
    [RULE_PANEL_VOLTAGE] = {ERROR("panel-voltage", "a rail larger than the panel allows")},
    [RULE_UNDEFINED_LEVEL] = {ERROR("undefined-level",
                                    "an unsupported level, or one of unknown voltage")},
    [RULE_RATE] = {ERROR("rate", "an unsupported rate, or too many different rates")},
    [RULE_CAPACITY] = {ERROR("capacity", "does not fit the groups or the OTP slots")},
    [RULE_EARLY_END] = {ERROR("early-end", "a group ends the table, so later groups never run"),
                        .also_warns = true},
    [RULE_BAND_GAP] = {ERROR("band-gap", "part of the panel's operating range has no band"),
                       .also_warns = true},
    [RULE_REGISTER] = {ERROR("register", "a side register outside the allow-list"),
                       .also_warns = true},
    [RULE_DC_BALANCE] = {WARNING("dc-balance", "updates build up a net charge")},
    [RULE_UNLISTED_CODE] = {WARNING("unlisted-code", "a raw code outside the datasheet's table")},
    [RULE_VOLTAGE_MISSING] = {WARNING("voltage-missing",
                                      "uses the voltages last left in the chip")},
    [RULE_ROW_LENGTH] = {WARNING("row-length", "tables of unequal duration")},
    [RULE_NO_DRIVE] = {WARNING("no-drive", "a changing pixel is never driven")},
    [RULE_POLARITY] = {WARNING("polarity", "a row ends by driving away from its colour")},
    [RULE_UPDATE_TIME] = {WARNING("update-time", "longer than the panel's limit")},
    [RULE_BAND_OVERLAP] = {WARNING("band-overlap", "two bands share a temperature")},
    [RULE_BAND_ORDER] = {WARNING("band-order", "a colder band is quicker than a warmer one")},
    [RULE_TABLE_LENGTH] = {WARNING("table-length",
                                   "an imported table is not the length that the chip takes")},
    [RULE_PANEL_COLORS] = {WARNING("panel-colors", "a mode does not match the panel's colours")},
    [RULE_GATE_COUNT] = {WARNING("gate-count", "the gate count is unknown, or does not fit")},
};

const struct rule *rule_find(const char *id)
{
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (text_equal_fold(rules[rule].id, id))
            return &rules[rule];
    return NULL;
}

enum rule_id rules_explain_unmatched(const struct controller *controller, enum field field,
                                     double value, const struct code_match *match,
                                     struct buffer *out)
{
    const bool is_rate = field == FIELD_RATE;
    const char *unit = is_rate ? "Hz" : "V";
    buffer_printf(out, "%s %s ", number_format(value, 9).text, unit);
    if (!isnan(match->below) && !isnan(match->above)) {
        buffer_printf(out, "is between two steps of the %s" REMEDY "use %s or %s %s",
                      controller->name, number_format(match->below, 3).text,
                      number_format(match->above, 3).text, unit);
        return is_rate ? RULE_RATE : RULE_VOLTAGE_STEP;
    }
    const bool wrong_sign = -value >= match->lowest && -value <= match->highest;
    buffer_printf(out, "is outside the known range of the %s, %s to %s %s" REMEDY "%s",
                  controller->name, number_format(match->lowest, 3).text,
                  number_format(match->highest, 3).text, unit,
                  wrong_sign ? "change the sign" : "use a value in that range");
    return is_rate ? RULE_RATE : RULE_VOLTAGE_RANGE;
}
