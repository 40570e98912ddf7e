/* The table of rules. docs/rules.md says why each matters. */
#include "lutlib/base/text.h"
#include "lutlib/rules/check.h"

#define ERROR(name, text) .id = (name), .severity = SEVERITY_ERROR, .summary = (text)
#define WARNING(name, text) .id = (name), .severity = SEVERITY_WARNING, .summary = (text)

const struct rule rules[RULE_COUNT] = {
    [RULE_SYNTAX] = {ERROR("syntax", "not XML")},
    [RULE_SCHEMA] = {ERROR("schema", "not the language")},
    [RULE_EXPRESSION] = {ERROR("expression", "an unknown param, a division by zero, a bad count")},
    [RULE_UNSUPPORTED] = {ERROR("unsupported", "something that this controller cannot do")},
    [RULE_VOLTAGE_RANGE] = {ERROR("voltage-range", "a voltage outside the controller's table")},
    [RULE_VOLTAGE_STEP] = {ERROR("voltage-step", "a voltage between two steps")},
    [RULE_VOLTAGE_ORDER] = {ERROR("voltage-order", "VSH2 above VSH1"),
                            .check_band = check_voltage_order},
    [RULE_PANEL_VOLTAGE] = {ERROR("panel-voltage", "a rail larger than the panel allows"),
                            .check_band = check_panel_voltage},
    [RULE_UNDEFINED_LEVEL] = {ERROR("undefined-level",
                                    "a level that the chip lacks, or of unknown voltage"),
                              .check_band = check_undefined_level},
    [RULE_RATE] = {ERROR("rate", "a rate that the chip lacks, or several where it has one")},
    [RULE_CAPACITY] = {ERROR("capacity", "does not fit the groups or the OTP slots"),
                       .check_band = check_capacity},
    [RULE_EARLY_END] = {ERROR("early-end", "a group ends its table before a used one"),
                        .check_band = check_early_end},
    [RULE_BAND_GAP] = {ERROR("band-gap", "part of the panel's operating range has no band"),
                       .also_warns = true, .check_mode = check_band_gap},
    [RULE_REGISTER] = {ERROR("register", "a side register outside the allow-list"),
                       .also_warns = true, .check_band = check_register},
    [RULE_DC_BALANCE] = {WARNING("dc-balance", "updates build up a net charge"),
                         .check_band = check_dc_balance},
    [RULE_UNLISTED_CODE] = {WARNING("unlisted-code", "a raw code outside the datasheet's table"),
                            .check_band = check_unlisted_code},
    [RULE_VOLTAGE_MISSING] = {WARNING("voltage-missing",
                                      "runs on whatever voltages are left in the chip"),
                              .check_band = check_voltage_missing},
    [RULE_ROW_LENGTH] = {WARNING("row-length", "tables of unequal duration"),
                         .check_band = check_row_length},
    [RULE_NO_DRIVE] = {WARNING("no-drive", "a changing pixel is never driven"),
                       .check_band = check_no_drive},
    [RULE_POLARITY] = {WARNING("polarity", "a row ends by driving away from its colour"),
                       .check_band = check_polarity},
    [RULE_UPDATE_TIME] = {WARNING("update-time", "longer than the panel's limit"),
                          .check_band = check_update_time},
    [RULE_BAND_OVERLAP] = {WARNING("band-overlap", "two bands share a temperature"),
                           .check_mode = check_band_overlap},
    [RULE_BAND_ORDER] = {WARNING("band-order", "a colder band is quicker than a warmer one"),
                         .check_mode = check_band_order},
    [RULE_TABLE_LENGTH] = {WARNING("table-length",
                                   "an imported table is not the length that the chip takes")},
    [RULE_PANEL_COLORS] = {WARNING("panel-colors", "a mode for other colours than the panel has"),
                           .check_band = check_panel_colors},
};

const struct rule *rule_find(const char *id)
{
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (text_equal_fold(rules[rule].id, id))
            return &rules[rule];
    return NULL;
}
