#include "programmer/burn/burn.h"

#include <string.h>

#include "lutlib/base/number.h"

const char *loading_name(enum loading loading)
{
    static const char *const names[] = {
        [LOADING_NOT_ASKED] = "not-asked",
        [LOADING_CONFIRMED] = "confirmed",
        [LOADING_CANNOT_TELL] = "cannot-tell",
        [LOADING_WRONG] = "wrong",
    };
    return names[loading];
}

/* The middle one of the temperatures at which the band wins. False where later bands hide it. */
static bool find_temperature(const struct mode *mode, const struct band *band, int *sixteenths_c)
{
    int16_t wins[WARMEST_SIXTEENTHS - COLDEST_SIXTEENTHS + 1];
    size_t count = 0;
    const int warmest = panel_sixteenths(band->range.upto_c);
    for (int at = panel_sixteenths(band->range.above_c); at <= warmest; at++)
        if (mode_band_at(mode, (double)at / PER_DEGREE) == band)
            wins[count++] = (int16_t)at;
    if (count > 0)
        *sixteenths_c = wins[count / 2];
    return count > 0;
}

/* VCOM is left out: whether a chip takes it from the slot or from its own cell is unknown. */
static bool is_band(const struct controller *controller, const struct chosen_waveform *chosen,
                    const struct band *band)
{
    for (size_t i = 0; chosen->found && i < chosen->image.count; i++) {
        const struct reg *reg = &chosen->image.registers[i];
        if (reg->address != controller->fields[FIELD_VCOM].address &&
            memcmp(reg->data, image_find(&band->image, reg->address)->data, reg->size) != 0)
            return false;
    }
    return chosen->found;
}

static enum status check_band(const struct panel *panel, const struct mode *mode,
                              const struct band *band, enum loading *loading, struct diags *diags)
{
    const bool mode_2 = controller_runs_in_mode_2(panel->controller, mode->kind);
    int sixteenths_c = 0;
    if (!find_temperature(mode, band, &sixteenths_c))
        return STATUS_OK;
    struct chosen_waveform chosen;
    const enum status status =
        panel_family(panel->controller)->read_chosen(panel, mode_2, sixteenths_c, &chosen, diags);
    if (status != STATUS_OK)
        return status;
    if (!chosen.answers) {
        *loading = LOADING_CANNOT_TELL;
    } else if (!is_band(panel->controller, &chosen, band)) {
        *loading = LOADING_WRONG;
        diag_error(
            diags, NOWHERE,
            "every byte reads back as wanted, but the chip loads %s from OTP in display mode %d at "
            "%s C, not the band for %s, so lutc's OTP map is wrong for this chip" REMEDY
            "set the panel aside, and burn no more without the vendor's --procedure",
            chosen.found ? "another waveform" : "no waveform", mode_2 ? 2 : 1,
            number_format((double)sixteenths_c / PER_DEGREE, 4).text,
            range_format(band->range).text);
    }
    return STATUS_OK;
}

static enum status check_image(const struct panel *panel, const struct otp_image *image,
                               enum loading *loading, struct diags *diags)
{
    const struct otp_decode_request request = {"OTP", "otp", true, KIND_FULL};
    struct waveform *waveform = NULL;
    struct diags ignored = {0};
    if (panel_family(panel->controller)->read_chosen)
        otp_decode(image, &request, &waveform, &ignored);
    diags_free(&ignored);
    *loading = waveform ? LOADING_CONFIRMED : LOADING_CANNOT_TELL;
    if (!waveform)
        return STATUS_OK;

    enum status status = STATUS_OK;
    for (size_t m = 0; m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0;
             b < mode->band_count && status == STATUS_OK && *loading == LOADING_CONFIRMED; b++)
            status = check_band(panel, mode, mode->bands[b], loading, diags);
    }
    waveform_free(waveform);
    /* The marker that went in first must not stay in the chip as a waveform. */
    if (status != STATUS_OK || *loading != LOADING_CONFIRMED)
        panel_leave_safe(panel, STATUS_NO);
    if (status != STATUS_OK)
        *loading = LOADING_NOT_ASKED;
    return status;
}

enum status burn_check_loading(const struct burn_plan *plan, struct bus *bus, enum loading *loading,
                               struct diags *diags)
{
    const struct panel panel = {.bus = bus, .controller = plan->job->controller};
    *loading = LOADING_NOT_ASKED;
    return plan->job->has_image ? check_image(&panel, &plan->wanted.image, loading, diags)
                                : STATUS_OK;
}
