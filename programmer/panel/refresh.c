/* One refresh with an uploaded waveform. */
#include "programmer/panel/refresh.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "programmer/panel/family.h"

/* Room for a slow oscillator, and for the chip's own power-up and trailing frames. */
#define TIMEOUT_FACTOR 1.5
/* Where the rate's code is unlisted: slower than the slowest that any of the chips lists. */
#define SLOWEST_FRAME_MS 500.0

static bool is_fit(const struct band *band)
{
    return band->built && !band->has_errors;
}

enum status panel_choose_band(struct refresh *refresh, double temperature_c, struct diags *diags)
{
    const struct mode *mode = refresh->mode;
    const struct place place = AT(refresh->waveform->file, mode->line);
    if (isnan(temperature_c)) {
        for (size_t i = 0; i < mode->band_count; i++)
            if (is_fit(mode->bands[i]))
                return STATUS_OK;
        return diag_fail(diags, STATUS_NO, place,
                         "mode '%s' has errors, so it was not sent to the panel" REMEDY
                         "fix what 'lutc check' reports",
                         mode->name);
    }
    refresh->temperature_c = temperature_c;
    refresh->band = mode_band_at(mode, temperature_c);
    if (!refresh->band)
        return diag_fail(diags, STATUS_NO, place,
                         "mode '%s' has no band for %s C" REMEDY
                         "add one, or choose another with --temp",
                         mode->name, number_format(temperature_c, 4).text);
    if (!is_fit(refresh->band))
        return diag_fail(diags, STATUS_NO, place,
                         "%s has errors, so it was not sent to the panel" REMEDY
                         "fix what 'lutc check' reports",
                         band_format(mode, refresh->band).text);
    return STATUS_OK;
}

/* For a band that lacks voltages: says which it will run on. That reads the chip, unless it is
 * assumed. */
static enum status explain_voltages(const struct panel *panel, const struct refresh *refresh,
                                    struct diags *diags)
{
    const struct panel_family *family = panel_family(panel->controller);
    if (!image_lacks_voltages(panel->controller, &refresh->band->image))
        return STATUS_OK;
    if (!panel_can_sweep(panel->controller)) {
        diag_note(diags, NOWHERE,
                  "the %s cannot load the factory's voltages alone, so voltages that the waveform "
                  "does not give keep their reset values",
                  panel->controller->name);
        return STATUS_OK;
    }
    struct chosen_waveform chosen = {0};
    enum status status = STATUS_OK;
    for (int mode_2 = controller_runs_in_mode_2(panel->controller, refresh->mode->kind);
         mode_2 >= 0 && !panel->assumed && status == STATUS_OK && !chosen.found; mode_2--)
        status = family->read_chosen(panel, mode_2, panel_sixteenths(refresh->temperature_c),
                                     &chosen, diags);
    const struct number_text celsius = number_format(refresh->temperature_c, 4);
    if (status == STATUS_OK && chosen.answers && !chosen.found)
        diag_warn(diags, NOWHERE,
                  "the panel's OTP has no waveform for %s C, so the voltages that the waveform "
                  "does not give keep their reset values" REMEDY "add them to <voltages>",
                  celsius.text);
    else if (status == STATUS_OK)
        diag_note(diags, NOWHERE,
                  "the voltages that the waveform does not give are the factory's for %s C%s",
                  celsius.text, chosen.found ? "" : ", if the panel's OTP has any");
    return panel_leave_safe(panel, status);
}

static double timeout_ms(const struct timeline *timeline)
{
    const double ms =
        isnan(timeline->ms) ? (double)timeline->frames * SLOWEST_FRAME_MS : timeline->ms;
    return ms * TIMEOUT_FACTOR + SHORT_TIMEOUT_MS;
}

static bool fits_ram(struct resolution size, unsigned offset_bytes, struct resolution ram)
{
    return size.sources + 8 * offset_bytes <= ram.sources && size.gates <= ram.gates;
}

static enum status update_panel(const struct panel *panel, struct refresh *refresh, bool backward,
                                struct diags *diags)
{
    const struct controller *controller = panel->controller;
    const struct waveform *waveform = refresh->waveform;
    const struct band *band = refresh->band;
    struct update update = {
        .from = backward ? &refresh->to : &refresh->from,
        .to = backward ? &refresh->from : &refresh->to,
        .ram_x_offset_bytes = waveform->profile ? waveform->profile->ram_x_offset_bytes : 0,
        .timeout_ms = timeout_ms(&band->timeline),
    };
    if (!fits_ram(update.to->size, update.ram_x_offset_bytes, controller->ram))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the panel does not fit the %s's RAM of %u x %u pixels" REMEDY
                         "fix its profile",
                         controller->name, controller->ram.sources, controller->ram.gates);
    panel_make_setup(controller, waveform, refresh->mode, band, update.to->size,
                     refresh->temperature_c, &update.setup);

    const struct panel_family *family = panel_family(controller);
    struct busy_time time = {0};
    enum status status = family->wake(panel, diags);
    if (status == STATUS_OK)
        status = family->update(panel, &update, &time, diags);
    if (status == STATUS_OK && !time.seen && band->timeline.frames > 0)
        status = panel_never_busy("the refresh", diags);
    refresh->busy_ms = time.ms;
    return panel_leave_safe(panel, status);
}

/* `*measured_c` stays NaN where the sensor is not read. With a given temperature the sensor only
 * guards the panel's range, and may fail. */
static enum status find_band(const struct panel *panel, struct refresh *refresh, double *measured_c,
                             struct diags *diags)
{
    const bool given = !isnan(refresh->given_c);
    enum status status = STATUS_OK;
    struct diags ignored = {0};
    if (!panel->assumed)
        status = panel_read_temperature(panel, measured_c, given ? &ignored : diags);
    diags_free(&ignored);
    if (given)
        return panel_choose_band(refresh, refresh->given_c, diags);
    if (status != STATUS_OK || !isnan(*measured_c))
        return status == STATUS_OK ? panel_choose_band(refresh, *measured_c, diags) : status;
    diag_warn(diags, NOWHERE, "%s, so %s C is assumed" REMEDY "give the panel's with --temp",
              panel->controller->lacks_sensor ? "the chip has no temperature sensor"
                                              : "--assume-chip reads no temperature",
              number_format(ROOM_TEMPERATURE_C, 0).text);
    return panel_choose_band(refresh, ROOM_TEMPERATURE_C, diags);
}

static bool is_outside(struct limit limit, double value)
{
    return value < limit.min || value > limit.max;
}

/* A profile stays optional, even for a strict refresh. */
static enum status check_rated(const struct profile *profile, const struct refresh *refresh,
                               double measured_c, struct diags *diags)
{
    const bool strict = refresh->check.strict;
    if (!profile) {
        diag_report(diags, strict ? SEVERITY_NOTE : SEVERITY_WARNING, NOWHERE, NULL,
                    UNKNOWN_RESOLUTION_MESSAGE);
        return STATUS_OK;
    }
    const struct limit rated = profile->operating_c;
    const bool by_sensor = is_outside(rated, measured_c);
    const double celsius = by_sensor ? measured_c : refresh->temperature_c;
    if (!is_outside(rated, celsius))
        return STATUS_OK;
    const bool cold = celsius < rated.min;
    diag_report(diags, strict ? SEVERITY_ERROR : SEVERITY_WARNING, NOWHERE, NULL,
                "%s %s C, and the %s is rated %s to %s C, so the result is unreliable and the "
                "panel may be damaged" REMEDY "stay within that range",
                by_sensor ? "the panel is at" : "the band is for", number_format(celsius, 4).text,
                profile->name, cold ? "down" : "up",
                number_format(cold ? rated.min : rated.max, 4).text);
    return strict ? STATUS_NO : STATUS_OK;
}

/* A waveform's own gate count is sent as it is, since its times depend on it. */
static enum status check_gates(const struct panel *panel, const struct refresh *refresh,
                               struct diags *diags)
{
    const struct controller *controller = panel->controller;
    const struct lut_setting *setting = &refresh->band->lut.settings[FIELD_GATES];
    const unsigned gates = gates_of_code(setting->code);
    if (!controller->fields[FIELD_GATES].mask || !setting->given)
        return STATUS_OK;
    if (gates > controller->ram.gates)
        return diag_fail(diags, STATUS_NO, AT(refresh->waveform->file, 0),
                         "the waveform scans %u gates, and the %s has %u" REMEDY
                         "give it the panel's gate count",
                         gates, controller->name, controller->ram.gates);
    const unsigned panel_gates = panel->profile ? panel->profile->resolution.gates : gates;
    if (gates == panel_gates)
        return STATUS_OK;
    diag_report(diags, refresh->check.strict ? SEVERITY_ERROR : SEVERITY_WARNING,
                AT(refresh->waveform->file, 0), NULL,
                "the waveform scans %u gates, and the %s has %u, so %s" REMEDY
                "give the waveform the panel's gate count, and check its times again",
                gates, panel->profile->name, panel_gates,
                gates < panel_gates ? "the last rows are not driven"
                                    : "each frame is longer than the panel needs");
    return refresh->check.strict ? STATUS_NO : STATUS_OK;
}

/* A transition is only real if the panel shows its old colour, so a refresh to that comes first.
 * A first picture does without, and so does a panel that must rest between updates. */
static enum status show(struct panel *panel, struct refresh *refresh, struct diags *diags)
{
    const double rest_s = panel->profile ? panel->profile->min_update_interval_s : NAN;
    if (panel->has_refreshed && bus_clock_ms(panel->bus) - panel->refreshed_ms < 1000 * rest_s)
        diag_warn(diags, NOWHERE,
                  "the panel's datasheet asks for %s s between updates" REMEDY
                  "wait longer before the next update",
                  number_format(rest_s, 0).text);
    enum status status = STATUS_OK;
    if (isnan(rest_s) && (panel->has_refreshed || !refresh->is_picture))
        status = update_panel(panel, refresh, true, diags);
    if (status == STATUS_OK)
        status = update_panel(panel, refresh, false, diags);
    panel->has_refreshed = true;
    panel->refreshed_ms = bus_clock_ms(panel->bus);
    return status;
}

/* Whatever the caller has checked. Showing the findings is the loader's job. */
static void mark_broken_bands(const struct panel *panel, const struct refresh *refresh)
{
    struct waveform view = *refresh->waveform;
    struct diags ignored = {0};
    view.profile = panel->profile;
    rules_check(&view, refresh->check, &ignored);
    diags_free(&ignored);
}

enum status panel_refresh(struct panel *panel, struct refresh *refresh, struct diags *diags)
{
    double measured_c = NAN;
    if (refresh->waveform->profile)
        panel->profile = refresh->waveform->profile;
    enum status status = panel_check_chip(*panel, refresh->waveform, diags);
    if (status != STATUS_OK)
        return status;
    mark_broken_bands(panel, refresh);
    status = panel_identify(panel, diags);
    if (status == STATUS_OK)
        status = find_band(panel, refresh, &measured_c, diags);
    if (status == STATUS_OK)
        status = check_rated(panel->profile, refresh, measured_c, diags);
    if (status == STATUS_OK)
        status = check_gates(panel, refresh, diags);
    if (status == STATUS_OK)
        status = explain_voltages(panel, refresh, diags);
    return status == STATUS_OK ? show(panel, refresh, diags) : status;
}
