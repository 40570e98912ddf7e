/* Writes what each band does as a source for the other chip, in volts, hertz and free phases, and
 * compiles that. So the compiler itself says what the other chip cannot do. */
#include "lutlib/decompile/retarget/retarget.h"

#include "lutlib/compile/compile.h"
#include "lutlib/decompile/groups.h"
#include "lutlib/decompile/retarget/retargeting.h"

static bool can_keep_groups(const struct retargeting *state)
{
    const struct controller *from = state->from;
    const struct controller *to = state->to;
    const enum kind kind = state->mode->kind;
    /* Options that count groups hold only where the groups are kept as they are. */
    const struct lut_setting *settings = state->band->lut.settings;
    const bool counts_groups = settings[FIELD_ST_XON].code || settings[FIELD_ST_CHV].code;
    const bool same_rows =
        controller_has_kind(from, KIND_GRAY4) == controller_has_kind(to, KIND_GRAY4);
    if (from->layout != to->layout || !same_rows)
        return false;
    return counts_groups ||
           (from->tables == to->tables &&
            controller_form(from, kind).limits.groups <= controller_form(to, kind).limits.groups);
}

static void write_band(struct retargeting *state)
{
    struct view view;
    view_make(state->from, state->mode->kind, state->band, &view);
    const struct lut_setting rate = view.lut.settings[FIELD_RATE];
    state->keeps_groups = can_keep_groups(state);
    emit_band(&state->xml, state->band->range);
    retarget_gates(state);
    /* A rate that runs on its reset value must be said where reset values differ. */
    if (state->keeps_groups &&
        (rate.given || controller_rate_hz(state->from, rate.code) !=
                           controller_rate_hz(state->to, state->to->rate.default_code)))
        retarget_rate(state, rate.code);
    retarget_settings(state, state->keeps_groups ? &view.lut : &state->band->lut);
    if (state->keeps_groups)
        emit_groups(&state->xml, state->to, state->mode->kind, &view, &(struct count_names){0});
    else
        retarget_rows(state);
    xml_end(&state->xml, "band");
}

static void write_source(struct retargeting *state, const struct waveform *waveform)
{
    emit_root(&state->xml, waveform->name, state->to, NULL);
    emit_preamble(&state->xml, waveform->description, waveform->otp, state->to);
    for (size_t m = 0; m < waveform->mode_count; m++) {
        state->mode = waveform->modes[m];
        XML_START(&state->xml, "mode", "name", state->mode->name, "kind",
                  kinds[state->mode->kind].name);
        for (size_t b = 0; b < state->mode->band_count; b++) {
            state->band = state->mode->bands[b];
            write_band(state);
        }
        xml_end(&state->xml, "mode");
    }
    xml_end(&state->xml, "waveform");
}

/* Nobody sees the text that was compiled, so findings must point into the original instead. Its
 * scopes bring its waivers too. */
static void point_at_original(const struct waveform *original, struct waveform *result)
{
    for (size_t m = 0; m < result->mode_count; m++) {
        struct mode *mode = result->modes[m];
        mode->line = original->modes[m]->line;
        mode->scope = original->modes[m]->scope;
        for (size_t b = 0; b < mode->band_count; b++) {
            struct band *band = mode->bands[b];
            band->line = original->modes[m]->bands[b]->line;
            band->scope = original->modes[m]->bands[b]->scope;
            band_set_image(band, result->controller, mode->kind, &band->image); /* without lines */
        }
    }
}

struct waveform *retarget(const struct waveform *waveform, const struct controller *target,
                          const struct profile *panel, struct diags *diags)
{
    struct buffer xml = {0};
    struct retargeting state = {.xml = {.out = &xml},
                                .from = waveform->controller,
                                .to = target,
                                .panel_gates = panel ? panel->resolution.gates : 0,
                                .old_panel_gates =
                                    waveform->profile ? waveform->profile->resolution.gates : 0,
                                .first_line = waveform->modes[0]->line};
    const size_t errors_before = diags->errors;
    write_source(&state, waveform);
    findings_flush(&state.findings, waveform->file, diags);
    if (waveform->profile && !panel)
        diag_note(diags, AT(waveform->file, 0),
                  "panel %s does not use the %s, so its limits are not applied",
                  waveform->profile->name, target->name);

    /* On one line, a finding that many phases share is reported once. */
    for (size_t i = 0; i < xml.size; i++)
        xml.data[i] = (char)(xml.data[i] == '\n' ? ' ' : xml.data[i]);
    struct diags compiled = {0};
    struct waveform *result = compile_source(
        waveform->file, xml.data, xml.size, &(struct compile_options){.profile = panel}, &compiled);
    for (size_t i = 0; i < compiled.count; i++)
        diag_report(diags, compiled.items[i].severity, AT(waveform->file, 0),
                    compiled.items[i].rule, "does not carry over: %s" REMEDY "%s",
                    compiled.items[i].problem, compiled.items[i].remedy);
    diags_free(&compiled);
    buffer_free(&xml);
    if (!result || diags->errors > errors_before) {
        waveform_free(result);
        return NULL;
    }
    point_at_original(waveform, result);
    return result;
}
