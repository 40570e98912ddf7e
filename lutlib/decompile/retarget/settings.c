/* Voltages, rates, options and side registers in the other chip's terms. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/decompile/retarget/job.h"
#include "lutlib/language/source.h"

void retarget_report(struct retargeting *job, enum severity severity, enum rule_id rule, int line,
                     const char *format, ...)
{
    const struct finding finding = {
        .rule = rule,
        .severity = severity,
        .line = line ? line : job->mode->line,
        .mode = job->mode,
        .band = job->band,
    };
    va_list arguments;
    va_start(arguments, format);
    findings_add(&job->findings, finding, format, arguments);
    va_end(arguments);
}

static const struct code_table *codes_of(const struct controller *controller, enum field field)
{
    return field == FIELD_RATE ? controller->rates : controller->fields[field].codes;
}

static bool carries_over(const struct retargeting *job, enum field field, uint8_t code)
{
    const struct code_table *from = codes_of(job->from, field);
    const struct code_table *to = codes_of(job->to, field);
    const double value = code_value(from, code);
    return from == to || (to && !isnan(value) && code_match(to, value).exact);
}

void retarget_quantity(struct retargeting *job, enum field field, uint8_t code)
{
    const struct code_table *from = codes_of(job->from, field);
    const struct code_table *to = codes_of(job->to, field);
    const char *name = controller_field_name(to ? job->to : job->from, field);
    const int line = scope_setting(job->band->scope, field).line;
    const double value = code_value(from, code);
    if (from == to) {
        emit_setting(&job->emitter, job->to, field, code);
    } else if (!to) {
        retarget_report(
            job, SEVERITY_ERROR, RULE_UNSUPPORTED, line,
            "%s does not carry over, since the %s has no such rail; drive another level", name,
            job->to->name);
    } else if (isnan(value)) {
        retarget_report(job, SEVERITY_ERROR, RULE_UNSUPPORTED, line,
                        "%s code 0x%02X has no known value, so it does not carry over to the %s; "
                        "write it as a value",
                        name, code, job->to->name);
    } else {
        const struct code_match match = code_match(to, value);
        if (!match.exact) {
            struct buffer problem = {0};
            const enum rule_id rule =
                rules_explain_unmatched(job->to, field, value, &match, &problem);
            retarget_report(job, SEVERITY_ERROR, rule, line, "does not carry over: %s %s", name,
                            problem.data);
            buffer_free(&problem);
        }
        /* After that error the nearest code stands in, so that compiling finds the others. */
        emit_setting(&job->emitter, job->to, field, match.code);
    }
}

static void write_voltages(struct retargeting *job)
{
    const struct band *band = job->band;
    emit_start(&job->emitter, "voltages");
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++) {
        /* A rail that runs on its reset value must be said, since reset values differ. */
        bool driven = false;
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            driven |= level_field(level) == field && timeline_uses_level(&band->timeline, level);
        const struct lut_setting setting = band->lut.settings[field];
        if (field == FIELD_VSH2 && !driven && setting.given &&
            !carries_over(job, field, setting.code))
            retarget_report(
                job, SEVERITY_NOTE, RULE_COUNT, scope_setting(band->scope, field).line,
                "no phase drives %s, and its value does not carry over to the %s; it is left out",
                controller_field_name(job->from, field), job->to->name);
        else if (driven || setting.given)
            retarget_quantity(job, field, setting.code);
    }
    for (enum field field = FIELD_SUPPLY; field <= FIELD_VCOM_HV; field++)
        if (band->lut.settings[field].given && job->to->fields[field].mask)
            emit_setting(&job->emitter, job->to, field, band->lut.settings[field].code);
    emit_end(&job->emitter, "voltages");
}

static void write_options(struct retargeting *job, const struct lut *lut)
{
    for (enum field field = FIELD_END; field < FIELD_COUNT; field++) {
        const struct lut_setting setting = lut->settings[field];
        const bool ordinary =
            setting.code == job->from->fields[field].reset ||
            (field == FIELD_END && setting.code == field_names[field].words[0].code);
        /* The bits of this one mean different things on each chip. */
        const bool carries =
            job->to->fields[field].mask && (field != FIELD_LUT_OPTION || job->from == job->to);
        if (setting.given && !carries && !ordinary)
            retarget_report(job, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
                            "%s does not carry over to the %s; remove it", field_names[field].name,
                            job->to->name);
        else if (setting.given && carries && field != FIELD_SUPPLY && field != FIELD_VCOM_HV &&
                 (!ordinary || field == FIELD_END))
            emit_setting(&job->emitter, job->to, field, setting.code);
    }
}

static void write_registers(struct retargeting *job)
{
    for (const struct register_spec *spec = job->from->family->side_registers; spec->size; spec++) {
        const struct reg *reg = image_find(&job->band->image, spec->address);
        if (reg && job->from->family == job->to->family && job->from->setup == job->to->setup)
            emit_register(&job->emitter, reg);
        else if (reg)
            retarget_report(
                job, SEVERITY_WARNING, RULE_COUNT, 0,
                "register 0x%02X (%s) means something else on the %s, and is left out; set it "
                "in the driver",
                spec->address, spec->name, job->to->name);
    }
}

void retarget_settings(struct retargeting *job, const struct lut *lut)
{
    write_options(job, lut);
    write_voltages(job);
    write_registers(job);
}
