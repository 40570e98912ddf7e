/* Voltages, rates, options and side registers in the other chip's terms. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/decompile/retarget/retargeting.h"
#include "lutlib/language/source.h"

void retarget_report(struct retargeting *state, enum severity severity, enum rule_id rule, int line,
                     const char *format, ...)
{
    const struct finding finding = {
        .rule = rule,
        .severity = severity,
        .line = line ? line : state->mode->line,
        .mode = state->mode,
        .band = state->band,
    };
    va_list arguments;
    va_start(arguments, format);
    findings_add(&state->findings, finding, format, arguments);
    va_end(arguments);
}

static bool carries_over(const struct retargeting *state, enum field field, uint32_t code)
{
    const struct code_table *from = controller_codes(state->from, field);
    const struct code_table *to = controller_codes(state->to, field);
    const double value = code_value(from, code);
    return from == to || (to && !isnan(value) && code_match(to, value).exact);
}

void retarget_quantity(struct retargeting *state, enum field field, uint32_t code)
{
    const struct code_table *from = controller_codes(state->from, field);
    const struct code_table *to = controller_codes(state->to, field);
    const char *name = controller_field_name(to ? state->to : state->from, field);
    const int line = scope_setting(state->band->scope, field).line;
    const double value = code_value(from, code);
    if (from == to) {
        emit_setting(&state->xml, state->to, field, code);
    } else if (!to) {
        retarget_report(state, SEVERITY_ERROR, RULE_UNSUPPORTED, line,
                        "%s does not carry over, since the %s has no such rail" REMEDY
                        "drive another level",
                        name, state->to->name);
    } else if (isnan(value)) {
        retarget_report(
            state, SEVERITY_ERROR, RULE_UNSUPPORTED, line,
            "%s code 0x%02X has no known value, so it does not carry over to the %s" REMEDY
            "give a value in place of the code",
            name, code, state->to->name);
    } else {
        const struct code_match match = code_match(to, value);
        if (!match.exact) {
            struct buffer problem = {0};
            const enum rule_id rule =
                rules_explain_unmatched(state->to, field, value, &match, &problem);
            retarget_report(state, SEVERITY_ERROR, rule, line, "does not carry over: %s %s", name,
                            problem.data);
            buffer_free(&problem);
        }
        /* After that error the nearest code stands in, so that compiling finds the others. */
        emit_setting(&state->xml, state->to, field, match.code);
    }
}

static void write_voltages(struct retargeting *state)
{
    const struct band *band = state->band;
    XML_START(&state->xml, "voltages");
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        /* A rail that runs on its reset value must be said, since reset values differ. */
        bool driven = false;
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            driven |= level_field(level) == field && timeline_uses_level(&band->timeline, level);
        const struct lut_setting setting = band->lut.settings[field];
        if (field == FIELD_VSH2 && !driven && setting.given &&
            !carries_over(state, field, setting.code))
            retarget_report(
                state, SEVERITY_NOTE, RULE_COUNT, scope_setting(band->scope, field).line,
                "no phase drives %s, and its value does not carry over to the %s, so it is skipped",
                controller_field_name(state->from, field), state->to->name);
        else if (driven || setting.given)
            retarget_quantity(state, field, setting.code);
    }
    for (enum field field = FIELD_SUPPLY; field <= FIELD_VCOM_HV; field++)
        if (band->lut.settings[field].given && state->to->fields[field].mask)
            emit_setting(&state->xml, state->to, field, band->lut.settings[field].code);
    xml_end(&state->xml, "voltages");
}

static void write_options(struct retargeting *state, const struct lut *lut)
{
    for (enum field field = FIELD_END; field < FIELD_COUNT; field++) {
        const struct lut_setting setting = lut->settings[field];
        const bool ordinary =
            setting.code == state->from->fields[field].reset ||
            (field == FIELD_END && setting.code == field_names[field].words[0].code);
        /* The bits of this one mean different things on each chip. */
        const bool carries = state->to->fields[field].mask &&
                             (field != FIELD_LUT_OPTION || state->from == state->to);
        if (setting.given && !carries && !ordinary)
            retarget_report(state, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
                            "%s does not carry over to the %s" REMEDY "remove the setting",
                            field_names[field].name, state->to->name);
        else if (setting.given && carries && field != FIELD_SUPPLY && field != FIELD_VCOM_HV &&
                 (!ordinary || field == FIELD_END))
            emit_setting(&state->xml, state->to, field, setting.code);
    }
}

static void write_registers(struct retargeting *state)
{
    for (const struct register_spec *spec = state->from->side_registers; spec->size; spec++) {
        const struct reg *reg = image_find(&state->band->image, spec->address);
        if (reg && state->from->family == state->to->family &&
            state->from->setup == state->to->setup)
            emit_register(&state->xml, reg);
        else if (reg)
            retarget_report(
                state, SEVERITY_WARNING, RULE_COUNT, 0,
                "register 0x%02X (%s) means something else on the %s, and is skipped" REMEDY
                "set the register in the driver",
                spec->address, spec->name, state->to->name);
    }
}

void retarget_settings(struct retargeting *state, const struct lut *lut)
{
    write_options(state, lut);
    write_voltages(state);
    write_registers(state);
}
