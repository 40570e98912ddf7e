#include "lutlib/waveform/waveform.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

struct waveform *waveform_new(const char *file, const char *name,
                              const struct controller *controller)
{
    struct waveform *waveform = memory_new(1, sizeof *waveform);
    waveform->file = arena_copy_text(&waveform->arena, file);
    waveform->name = arena_copy_text(&waveform->arena, name);
    waveform->controller = controller;
    return waveform;
}

void waveform_free(struct waveform *waveform)
{
    if (waveform)
        arena_free(&waveform->arena);
    free(waveform);
}

struct mode *waveform_add_mode(struct waveform *waveform, const char *name, enum kind kind,
                               int line)
{
    struct mode *mode = arena_new(&waveform->arena, 1, sizeof *mode);
    *mode =
        (struct mode){.name = arena_copy_text(&waveform->arena, name), .kind = kind, .line = line};
    *ARENA_PUSH(&waveform->arena, waveform->modes, waveform->mode_count) = mode;
    return mode;
}

struct band *waveform_add_band(struct waveform *waveform, struct mode *mode, struct range range,
                               int line)
{
    struct band *band = arena_new(&waveform->arena, 1, sizeof *band);
    band->range = range;
    band->line = line;
    *ARENA_PUSH(&waveform->arena, mode->bands, mode->band_count) = band;
    return band;
}

void waveform_set_profile(struct waveform *waveform, const struct profile *profile, int line,
                          struct diags *diags)
{
    if (profile && profile->controller != waveform->controller)
        diag_report(diags, SEVERITY_ERROR, AT(waveform->file, line), "schema",
                    "panel %s has the %s, but the waveform is for the %s" REMEDY
                    "change the controller or the panel",
                    profile->name, profile->controller->name, waveform->controller->name);
    else
        waveform->profile = profile;
    for (size_t m = 0; waveform->profile && m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++)
            if (mode->bands[b]->built)
                band_assume_gates(mode->bands[b], waveform->controller, mode->kind,
                                  waveform->profile->resolution.gates);
    }
}

void band_set_image(struct band *band, const struct controller *controller, enum kind kind,
                    const struct image *image)
{
    if (image != &band->image)
        band->image = *image;
    lut_decode(controller, kind, &band->image, &band->lut);
    timeline_decode(controller, kind, &band->lut, &band->timeline);
    band->built = true;
    /* A load sequence sends the rate where a source leaves it out, but never a voltage. */
    band->assumed = 0;
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        if (controller->fields[field].mask && !band->lut.settings[field].given)
            band->assumed |= 1U << field;
}

void band_assume_gates(struct band *band, const struct controller *controller, enum kind kind,
                       unsigned gates)
{
    if (!controller->rate.lines || band->lut.settings[FIELD_GATES].given)
        return;
    uint32_t *code = &band->lut.settings[FIELD_RATE].code;
    *code = rate_with_gates(&controller->rate, *code, gates);
    timeline_decode(controller, kind, &band->lut, &band->timeline);
}

bool waveform_is_built(const struct waveform *waveform)
{
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            if (!waveform->modes[m]->bands[b]->built)
                return false;
    return waveform->mode_count > 0;
}

const struct mode *waveform_find_mode(const struct waveform *waveform, const char *name)
{
    for (size_t i = 0; i < waveform->mode_count; i++)
        if (text_equal_fold(waveform->modes[i]->name, name))
            return waveform->modes[i];
    return NULL;
}

struct band *mode_band_at(const struct mode *mode, double temperature_c)
{
    for (size_t i = mode->band_count; i-- > 0;)
        if (range_holds(mode->bands[i]->range, temperature_c))
            return mode->bands[i];
    return NULL;
}

/* `unknown` is the mode that was asked for, or NULL if none was. */
static enum status ask_for_mode(const struct waveform *waveform, const char *unknown,
                                struct diags *diags)
{
    struct buffer text = {0};
    if (unknown)
        buffer_printf(&text, "there is no mode '%s'", unknown);
    else
        buffer_printf(&text, "this command takes one mode, and there are %zu",
                      waveform->mode_count);
    buffer_puts(&text, REMEDY "give --mode with one of: ");
    for (size_t i = 0; i < waveform->mode_count; i++)
        BUFFER_JOIN(&text, i > 0 ? ", " : "", waveform->modes[i]->name);
    diag_error(diags, AT(waveform->file, 0), "%s", text.data);
    buffer_free(&text);
    return STATUS_USAGE;
}

enum status waveform_select(struct waveform *waveform, const char *mode_name, double temperature_c,
                            struct diags *diags)
{
    if (mode_name && !waveform_find_mode(waveform, mode_name))
        return ask_for_mode(waveform, mode_name, diags);
    size_t kept = 0;
    for (size_t i = 0; i < waveform->mode_count; i++) {
        struct mode *mode = waveform->modes[i];
        if (mode_name && !text_equal_fold(mode->name, mode_name))
            continue;
        if (!isnan(temperature_c)) {
            struct band *band = mode_band_at(mode, temperature_c);
            if (!band) {
                diag_note(diags, AT(waveform->file, mode->line), "mode '%s' has no band for %s C",
                          mode->name, number_format(temperature_c, 4).text);
                continue;
            }
            mode->bands[0] = band;
            mode->band_count = 1;
        }
        waveform->modes[kept++] = mode;
    }
    if (kept == 0 && !isnan(temperature_c))
        return diag_fail(diags, STATUS_USAGE, AT(waveform->file, 0),
                         "no band covers %s C" REMEDY "give another --temp, or add a band",
                         number_format(temperature_c, 4).text);
    waveform->mode_count = kept;
    return STATUS_OK;
}

enum status waveform_single(const struct waveform *waveform, const struct mode **mode,
                            const struct band **band, struct diags *diags)
{
    if (waveform->mode_count != 1)
        return ask_for_mode(waveform, NULL, diags);
    *mode = waveform->modes[0];
    if ((*mode)->band_count != 1)
        return diag_fail(diags, STATUS_USAGE, AT(waveform->file, (*mode)->line),
                         "this command takes one band, and mode '%s' has %zu" REMEDY
                         "choose with --temp, such as --temp 25",
                         (*mode)->name, (*mode)->band_count);
    *band = (*mode)->bands[0];
    return STATUS_OK;
}

struct band_text band_format(const struct mode *mode, const struct band *band)
{
    struct band_text out;
    if (isfinite(band->range.above_c) || isfinite(band->range.upto_c))
        snprintf(out.text, sizeof out.text, "mode '%.100s', band %s", mode->name,
                 range_format(band->range).text);
    else
        snprintf(out.text, sizeof out.text, "mode '%.100s'", mode->name);
    return out;
}
