/* Rules about voltages and the codes that set them. An unknown voltage (NaN) breaks no limit. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/rules/check.h"

void check_voltage_order(struct check *check)
{
    const double *volts = check->band->timeline.volts;
    const enum field rail = volts[FIELD_VSH2] < 0 ? FIELD_VSL : FIELD_VSH1;
    const bool equal = volts[FIELD_VSH2] == volts[rail];
    if (!(fabs(volts[FIELD_VSH2]) > fabs(volts[rail])) &&
        !(equal && check->controller->vsh2_must_be_weaker))
        return;
    const char *weak = controller_field_name(check->controller, FIELD_VSH2);
    const char *strong = controller_field_name(check->controller, rail);
    const int weak_line = check_setting_line(check, FIELD_VSH2);
    const int strong_line = check_setting_line(check, rail);
    const bool negative = rail == FIELD_VSL;
    check_report(check, weak_line > strong_line ? weak_line : strong_line,
                 "%s %s V%s is %s %s %s V, which it must not %s" REMEDY "%s %s or %s %s", weak,
                 number_format(volts[FIELD_VSH2], 3).text,
                 strong_line && !weak_line ? " (its reset value)" : "",
                 equal      ? "equal to"
                 : negative ? "below"
                            : "above",
                 strong, number_format(volts[rail], 3).text,
                 check->controller->vsh2_must_be_weaker ? "reach" : "exceed",
                 negative ? "raise" : "lower", weak, negative ? "lower" : "raise", strong);
}

static void check_rail(struct check *check, enum field field, double least_v, double most_v)
{
    const double volts = check->band->timeline.volts[field];
    const char *name = controller_field_name(check->controller, field);
    const char *panel = check->waveform->profile->name;
    if (!check->band->lut.settings[field].given)
        return;
    if (fabs(volts) > most_v)
        check_report(check, check_setting_line(check, field),
                     "%s %s V exceeds the %s V that panel %s allows" REMEDY
                     "use a voltage within that limit",
                     name, number_format(volts, 3).text,
                     number_format(copysign(most_v, volts), 3).text, panel);
    else if (fabs(volts) < least_v)
        check_report_as(check, SEVERITY_NOTE, check_setting_line(check, field),
                        "%s %s V is weaker than the %s V minimum of panel %s: this is safe, but "
                        "the panel may not meet its specification",
                        name, number_format(volts, 3).text,
                        number_format(copysign(least_v, volts), 3).text, panel);
}

void check_panel_voltage(struct check *check)
{
    const struct profile *profile = check->waveform->profile;
    if (!profile)
        return;
    check_rail(check, FIELD_VGH, profile->gate_v.min, profile->gate_v.max);
    check_rail(check, FIELD_VGL, profile->gate_v.min, profile->gate_v.max);
    check_rail(check, FIELD_VSH1, profile->source_v.min, profile->source_v.max);
    check_rail(check, FIELD_VSH2, 0, profile->source_v.max);
    check_rail(check, FIELD_VSL, profile->source_v.min, profile->source_v.max);
    check_rail(check, FIELD_VCOM, -profile->vcom_v.max, -profile->vcom_v.min);
}

static bool is_listed(const struct check *check, enum field field)
{
    return !isnan(
        code_value(check->controller->fields[field].codes, check->band->lut.settings[field].code));
}

static void check_phase_level(struct check *check, enum row row, const struct timeline_phase *phase)
{
    const struct controller *controller = check->controller;
    const char *level = controller->family->level_names[phase->level];
    const enum field field = level_field(phase->level);
    if (!controller_has_level(controller, row, phase->level))
        check_report(check, phase->line,
                     "the %s cannot put %s on its %s row" REMEDY "use another level",
                     controller->name, level, row_name(check->mode->kind, row));
    else if (field != FIELD_COUNT && !is_listed(check, field))
        check_report(check, phase->line,
                     "a phase drives %s, whose code 0x%02X is not in the datasheet, so its voltage "
                     "is unknown" REMEDY "give %s in volts",
                     level, check->band->lut.settings[field].code,
                     controller_field_name(controller, field));
    else if (row == ROW_VCOM && phase->level == LEVEL_FLOAT)
        check_report_as(
            check, SEVERITY_NOTE, phase->line,
            "VCOM floats, and the effect is unknown, so the figures assume no VCOM swing");
}

void check_undefined_level(struct check *check)
{
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *track = &check->band->timeline.rows[row];
        for (size_t group = 0; track->counts && group < track->group_count; group++) {
            for (size_t i = 0; i < GROUP_PHASES; i++) {
                const struct timeline_phase *phase = &track->groups[group].phases[i];
                if (phase->frames > 0 && phase->level != LEVEL_VSS)
                    check_phase_level(check, row, phase);
            }
        }
    }
}

void check_unlisted_code(struct check *check)
{
    const struct lut_setting *settings = check->band->lut.settings;
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        if (settings[field].given && !check->controller->fields[field].codes)
            check_report_as(check, SEVERITY_NOTE, check_setting_line(check, field),
                            "the %s datasheet has no table of %s codes, so that voltage is unknown",
                            check->controller->name,
                            controller_field_name(check->controller, field));
        else if (settings[field].given && !is_listed(check, field))
            check_report(check, check_setting_line(check, field),
                         "%s code 0x%02X is not in the datasheet, so its voltage is unknown" REMEDY
                         "give the value in volts, or waive the rule",
                         controller_field_name(check->controller, field), settings[field].code);
    if (settings[FIELD_END].given && !field_word(FIELD_END, settings[FIELD_END].code))
        check_report(check, check_setting_line(check, FIELD_END),
                     "end option 0x%02X is not in the datasheet, so its effect is unknown" REMEDY
                     "write normal or hold, or waive the rule",
                     settings[FIELD_END].code);
    if (settings[FIELD_VCOM_SLEW].code != check->controller->fields[FIELD_VCOM_SLEW].reset)
        check_report(check, check_setting_line(check, FIELD_VCOM_SLEW),
                     "vcom-slew is false, but the %s datasheet allows only true" REMEDY
                     "write true, or waive the rule",
                     check->controller->name);
    check_rate_codes(check);
    check_undocumented_tables(check);
}

void check_voltage_missing(struct check *check)
{
    struct buffer missing = {0};
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        const bool needed =
            check->controller->fields[field].codes &&
            (field != FIELD_VSH2 || timeline_uses_level(&check->band->timeline, LEVEL_VSH2));
        if (!check->band->lut.settings[field].given && needed)
            buffer_list_item(&missing, controller_field_name(check->controller, field));
    }
    if (missing.size)
        check_report(check, check->mode->line,
                     "nothing sets %s, so the voltages depend on what the chip loaded before (the "
                     "figures assume reset values)" REMEDY "add the missing values to <voltages>",
                     buffer_text(&missing));
    buffer_free(&missing);
}
