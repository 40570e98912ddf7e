/* Voltages, options and side registers in the other chip's terms. */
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

void retarget_unmatched(struct retargeting *state, enum field field, double value,
                        const struct code_match *match)
{
    struct buffer problem = {0};
    const enum rule_id rule = rules_explain_unmatched(state->to, field, value, match, &problem);
    retarget_report(state, SEVERITY_ERROR, rule, scope_setting(state->band->scope, field).line,
                    "does not carry over: %s %s", controller_field_name(state->to, field),
                    problem.data);
    buffer_free(&problem);
}

static bool carries_over(const struct retargeting *state, enum field field)
{
    const struct code_table *to = state->to->fields[field].codes;
    const double volts = state->band->timeline.volts[field];
    return state->from->fields[field].codes == to ||
           (to && !isnan(volts) && code_match(to, volts).exact);
}

static void write_volts(struct retargeting *state, enum field field, double volts)
{
    const struct code_match match = code_match(state->to->fields[field].codes, volts);
    if (!match.exact)
        retarget_unmatched(state, field, volts, &match);
    /* After that error the nearest code stands in, so that compiling finds the others. */
    emit_setting(&state->xml, state->to, field, match.code);
}

static void write_rail(struct retargeting *state, enum field field)
{
    const struct code_table *from = state->from->fields[field].codes;
    const struct code_table *to = state->to->fields[field].codes;
    const char *name = controller_field_name(to ? state->to : state->from, field);
    const int line = scope_setting(state->band->scope, field).line;
    const uint32_t code = state->band->lut.settings[field].code;
    const double volts = state->band->timeline.volts[field];
    if (from == to)
        emit_setting(&state->xml, state->to, field, code);
    else if (!state->to->fields[field].mask)
        retarget_report(state, SEVERITY_ERROR, RULE_UNSUPPORTED, line,
                        "%s does not carry over, since the %s has no such rail" REMEDY
                        "drive another level",
                        name, state->to->name);
    else if (!from || !to)
        retarget_report(state, SEVERITY_WARNING, RULE_COUNT, line,
                        "%s does not carry over, since the %s datasheet has no table of its codes, "
                        "and is skipped" REMEDY "set %s in the driver",
                        name, (from ? state->to : state->from)->name, name);
    else if (isnan(volts))
        retarget_report(
            state, SEVERITY_ERROR, RULE_UNSUPPORTED, line,
            "%s code 0x%02X has no known value, so it does not carry over to the %s" REMEDY
            "give a value in place of the code",
            name, code, state->to->name);
    else
        write_volts(state, field, volts);
}

/* On a chip without a setting for VGL, that rail mirrors VGH. */
static void write_low_gate_rail(struct retargeting *state)
{
    const double *volts = state->band->timeline.volts;
    if (!state->band->lut.settings[FIELD_VGH].given || isnan(volts[FIELD_VGH]))
        return;
    if (state->to->fields[FIELD_VGL].mask && carries_over(state, FIELD_VGH))
        write_volts(state, FIELD_VGL, -volts[FIELD_VGH]);
    else if (state->from->fields[FIELD_VGL].mask && volts[FIELD_VGL] != -volts[FIELD_VGH])
        retarget_report(
            state, SEVERITY_ERROR, RULE_UNSUPPORTED,
            scope_setting(state->band->scope, FIELD_VGL).line,
            "vgl does not carry over, since the %s has one setting for both gate rails" REMEDY
            "give vgh and vgl the same magnitude",
            state->to->name);
}

/* Writes the options of <voltages>, or else those of the open scope. */
static void write_options(struct retargeting *state, const struct lut *lut, bool of_voltages)
{
    /* What these mean differs from chip to chip, or is not known. */
    const unsigned own_fields =
        1U << FIELD_LUT_OPTION | 1U << FIELD_SUPPLY_OPTION | 1U << FIELD_EOPT;
    /* These change no frame and no voltage. */
    const unsigned minor_fields = 1U << FIELD_SCAN | 1U << FIELD_VCOM_SLEW;
    for (enum field field = FIELD_END; field < FIELD_COUNT; field++) {
        const struct lut_setting setting = lut->settings[field];
        if (!setting.given || field_names[field].is_of_voltages != of_voltages ||
            field == FIELD_GATES || (field == FIELD_ST_XON && !state->keeps_groups))
            continue;
        const bool ordinary =
            setting.code == state->from->fields[field].reset ||
            (field == FIELD_END && setting.code == field_names[field].words[0].code);
        const bool carries = state->to->fields[field].mask && !(own_fields >> field & 1U);
        if (carries && (!ordinary || of_voltages || field == FIELD_END))
            emit_setting(&state->xml, state->to, field, setting.code);
        else if (!ordinary && minor_fields >> field & 1U)
            retarget_report(state, SEVERITY_WARNING, RULE_COUNT, 0,
                            "%s does not carry over to the %s, and is skipped" REMEDY
                            "check whether the driver must set it",
                            field_names[field].name, state->to->name);
        else if (!ordinary)
            retarget_report(state, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
                            "%s does not carry over to the %s" REMEDY "remove the setting",
                            field_names[field].name, state->to->name);
    }
}

static void write_voltages(struct retargeting *state)
{
    const struct band *band = state->band;
    for (enum field field = 0; field < FIELD_VGL; field++) {
        /* A rail that runs on its reset value must be said, since reset values differ. */
        bool driven = false;
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            driven |= level_field(level) == field && timeline_uses_level(&band->timeline, level);
        const bool given = band->lut.settings[field].given;
        if (field == FIELD_VSH2 && !driven && given && !carries_over(state, field))
            retarget_report(
                state, SEVERITY_NOTE, RULE_COUNT, scope_setting(band->scope, field).line,
                "no phase drives %s, and its value does not carry over to the %s, so it is skipped",
                controller_field_name(state->from, field), state->to->name);
        else if (driven || given)
            write_rail(state, field);
    }
    write_low_gate_rail(state);
}

static void write_registers(struct retargeting *state)
{
    for (const struct register_spec *spec = state->from->side_registers; spec->size; spec++) {
        const struct reg *reg = image_find(&state->band->image, spec->address);
        if (reg && state->from->layout == state->to->layout &&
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
    write_options(state, lut, false);
    XML_START(&state->xml, "voltages");
    write_voltages(state);
    write_options(state, lut, true);
    xml_end(&state->xml, "voltages");
    write_registers(state);
}
