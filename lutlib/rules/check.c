/* Runs the rules, and applies waivers and strictness to what they find. */
#include "lutlib/rules/check.h"

#include "lutlib/base/text.h"
#include "lutlib/language/source.h"

static const struct {
    void (*band)(struct check *check);
    void (*mode)(struct check *check);
} checks[RULE_COUNT] = {
    [RULE_VOLTAGE_ORDER] = {.band = check_voltage_order},
    [RULE_PANEL_VOLTAGE] = {.band = check_panel_voltage},
    [RULE_UNDEFINED_LEVEL] = {.band = check_undefined_level},
    [RULE_CAPACITY] = {.band = check_capacity},
    [RULE_EARLY_END] = {.band = check_early_end},
    [RULE_BAND_GAP] = {.mode = check_band_gap},
    [RULE_REGISTER] = {.band = check_register},
    [RULE_DC_BALANCE] = {.band = check_dc_balance},
    [RULE_UNLISTED_CODE] = {.band = check_unlisted_code},
    [RULE_VOLTAGE_MISSING] = {.band = check_voltage_missing},
    [RULE_ROW_LENGTH] = {.band = check_row_length},
    [RULE_NO_DRIVE] = {.band = check_no_drive},
    [RULE_POLARITY] = {.band = check_polarity},
    [RULE_UPDATE_TIME] = {.band = check_update_time},
    [RULE_BAND_OVERLAP] = {.mode = check_band_overlap},
    [RULE_BAND_ORDER] = {.mode = check_band_order},
    [RULE_PANEL_COLORS] = {.band = check_panel_colors},
    [RULE_GATE_COUNT] = {.band = check_gate_count},
};

bool rules_has_check(enum rule_id rule)
{
    return checks[rule].band || checks[rule].mode;
}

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

int check_first_line(const struct check *check)
{
    return check->waveform->modes[0]->line;
}

static void run_band_rules(struct check *check, struct band *band)
{
    check->band = band;
    band->has_errors |= !band->built;
    if (!band->built && band->draft == DRAFT_NONE)
        return;
    /* Warnings about a drive that was misread would only be echoes of the real error. */
    const bool errors_only = !band->built && band->draft == DRAFT_MISREAD;
    for (check->rule = 0; check->rule < RULE_COUNT; check->rule++)
        if (checks[check->rule].band &&
            !(errors_only && rules[check->rule].severity != SEVERITY_ERROR))
            checks[check->rule].band(check);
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
            if (checks[check.rule].mode)
                checks[check.rule].mode(&check);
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
