/* One refresh with an uploaded waveform. */
#include "programmer/panel/load.h"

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
                         "mode '%s' has errors, so it was not sent to the panel; mend them first",
                         mode->name);
    }
    refresh->band = mode_band_at(mode, temperature_c);
    if (!refresh->band)
        return diag_fail(diags, STATUS_NO, place,
                         "mode '%s' has no band for %s C; add one, or choose another with --temp",
                         mode->name, number_format(temperature_c, 4).text);
    if (!is_fit(refresh->band))
        return diag_fail(diags, STATUS_NO, place,
                         "%s has errors, so it was not sent to the panel; mend them first",
                         band_format(mode, refresh->band).text);
    return STATUS_OK;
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
    struct load_sequence sequence;
    const struct update update = {
        .kind = refresh->mode->kind,
        .sequence = &sequence,
        .from = refresh->from,
        .to = refresh->to,
        .ram_x_offset_bytes = waveform->profile ? waveform->profile->ram_x_offset_bytes : 0,
        .timeout_ms = timeout_ms(&band->timeline),
    };
    if (!fits_ram(update.to->size, update.ram_x_offset_bytes, controller->ram))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the panel does not fit the %s's RAM of %u x %u pixels; mend its profile",
                         controller->name, controller->ram.sources, controller->ram.gates);
    controller->family->load(controller, update.kind, &band->image, update.to->size, &sequence);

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
