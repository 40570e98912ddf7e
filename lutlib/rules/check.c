/* Runs the rules, and applies waivers and strictness to what they find. */
#include "lutlib/rules/check.h"

#include "lutlib/base/text.h"
#include "lutlib/language/source.h"

const char *rules_waiver(const struct scope *scope, enum rule_id rule)
{
    for (; scope; scope = scope->outer)
        for (size_t i = 0; i < scope->waiver_count; i++)
            if (text_equal(scope->waivers[i].rule, rules[rule].id))
                return scope->waivers[i].reason;
    return NULL;
}

void check_report_as(struct check *check, enum severity severity, int line, const char *format, ...)
{
    struct band *band = check->band;
    struct finding finding = {
        .rule = check->rule, .severity = severity, .line = line, .mode = check->mode, .band = band};
    if (line == 0)
        finding.line = band && band->line ? band->line : check->mode->line;
    if (severity == SEVERITY_WARNING) {
        finding.waiver = rules_waiver(band ? band->scope : check->mode->scope, check->rule);
        if (finding.waiver)
            finding.severity = SEVERITY_NOTE;
        else if (check->options.strict)
            finding.severity = SEVERITY_ERROR;
    }
    if (band && finding.severity != SEVERITY_NOTE) {
        band->broken_rules |= 1U << check->rule;
        band->has_errors |= finding.severity == SEVERITY_ERROR;
    }
    /* A gap breaks the mode, though each of its bands may still be loaded. */
    for (size_t i = 0; !band && finding.severity != SEVERITY_NOTE && i < check->mode->band_count;
         i++)
        check->mode->bands[i]->broken_rules |= 1U << check->rule;
    va_list arguments;
    va_start(arguments, format);
    findings_add(&check->findings, finding, format, arguments);
    va_end(arguments);
}

int check_setting_line(const struct check *check, enum field field)
{
    return scope_setting(check->band->scope, field).line;
}

static void run_band_rules(struct check *check, struct band *band)
{
    check->band = band;
    band->has_errors |= !band->built;
    if (!band->built && band->draft == DRAFT_NONE)
        return;
    /* Warnings about a drive that was misread would only be echoes of the real error. */
    const bool errors_only = !band->built && band->draft == DRAFT_MISREAD;
    for (check->rule = 0; check->rule < RULE_COUNT; check->rule++) {
        const struct rule *rule = &rules[check->rule];
        if (rule->check_band && !(errors_only && rule->severity != SEVERITY_ERROR))
            rule->check_band(check);
    }
}

void rules_check(struct waveform *waveform, struct check_options options, struct diags *diags)
{
    struct check check = {
        .waveform = waveform, .controller = waveform->controller, .options = options};
    for (size_t m = 0; m < waveform->mode_count; m++) {
        check.mode = waveform->modes[m];
        for (size_t b = 0; b < check.mode->band_count; b++)
            run_band_rules(&check, check.mode->bands[b]);
        for (check.rule = 0; check.rule < RULE_COUNT; check.rule++) {
            check.band = NULL;
            if (rules[check.rule].check_mode)
                rules[check.rule].check_mode(&check);
        }
    }
    findings_flush(&check.findings, waveform->file, diags);
}

void rules_check_band(const struct waveform *waveform, const struct mode *mode, struct band *band,
                      struct check_options options, struct diags *diags)
{
    struct check check = {
        .waveform = waveform, .controller = waveform->controller, .mode = mode, .options = options};
    run_band_rules(&check, band);
    findings_flush(&check.findings, waveform->file, diags);
}

void rules_make_strict(struct diags *diags, size_t first)
{
    for (size_t i = first; i < diags->count; i++) {
        if (diags->items[i].severity == SEVERITY_WARNING) {
            diags->items[i].severity = SEVERITY_ERROR;
            diags->warnings--;
            diags->errors++;
        }
    }
}
