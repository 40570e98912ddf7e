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
                         "mode '%s' has errors, so it was not sent to the panel; fix them first",
                         mode->name);
    }
    refresh->temperature_c = temperature_c;
    refresh->band = mode_band_at(mode, temperature_c);
    if (!refresh->band)
        return diag_fail(diags, STATUS_NO, place,
                         "mode '%s' has no band for %s C; add one, or choose another with --temp",
                         mode->name, number_format(temperature_c, 4).text);
    if (!is_fit(refresh->band))
        return diag_fail(diags, STATUS_NO, place,
                         "%s has errors, so it was not sent to the panel; fix them first",
                         band_format(mode, refresh->band).text);
    return STATUS_OK;
}

enum status panel_explain_voltages(const struct panel *panel, const struct refresh *refresh,
                                   struct diags *diags)
{
    const struct panel_family *family = panel_family(panel->controller);
    if (!image_lacks_voltages(panel->controller, &refresh->band->image))
        return STATUS_OK;
    if (!family->read_chosen) {
        diag_note(diags, NOWHERE,
                  "the %s cannot load the factory's voltages alone, so those that the waveform "
                  "does not give keep their reset values",
                  panel->controller->name);
        return STATUS_OK;
    }
    struct chosen_waveform chosen = {0};
    enum status status = STATUS_OK;
    for (int partial = refresh->mode->kind == KIND_PARTIAL;
         partial >= 0 && !panel->assumed && status == STATUS_OK && !chosen.found; partial--)
        status = family->read_chosen(panel, partial, panel_sixteenths(refresh->temperature_c),
                                     &chosen, diags);
    const struct number_text celsius = number_format(refresh->temperature_c, 4);
    if (status == STATUS_OK && chosen.answers && !chosen.found)
        diag_warn(
            diags, NOWHERE,
            "the panel's OTP has no waveform for %s C, so the voltages that the waveform does "
            "not give keep their reset values; add them to <voltages>",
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

enum status panel_refresh(const struct panel *panel, const struct refresh *refresh, double *busy_ms,
                          struct diags *diags)
{
    const struct controller *controller = panel->controller;
    const struct waveform *waveform = refresh->waveform;
    const struct band *band = refresh->band;
    struct update update = {
        .from = refresh->from,
        .to = refresh->to,
        .ram_x_offset_bytes = waveform->profile ? waveform->profile->ram_x_offset_bytes : 0,
        .timeout_ms = timeout_ms(&band->timeline),
    };
    if (!fits_ram(update.to->size, update.ram_x_offset_bytes, controller->ram))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the panel does not fit the %s's RAM of %u x %u pixels; fix its profile",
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
    *busy_ms = time.ms;
    return panel_leave_safe(panel, status);
}
