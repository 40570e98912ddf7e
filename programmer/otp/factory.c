/* Chooses between the dump and the sweep. The dump is better: it has every slot as it is. */
#include "programmer/otp/contents.h"
#include "programmer/panel/panel.h"

enum status factory_check(const struct controller *controller, struct diags *diags)
{
    if (panel_check_readable(controller, diags) != STATUS_OK)
        return STATUS_NO;
    if (controller->otp->layout == OTP_LAYOUT_UNKNOWN && !panel_can_sweep(controller))
        return diag_fail(
            diags, STATUS_NO, NOWHERE,
            "the OTP map of the %s is unknown, so its waveforms cannot be decoded" REMEDY
            "dump the bytes with 'lutc otp read -o FILE'",
            controller->name);
    return STATUS_OK;
}

static enum status no_waveform(struct diags *diags)
{
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "the panel's OTP is blank, or has no waveform in use" REMEDY
                     "read a panel that the factory has programmed");
}

static enum status sweep(const struct panel *panel, const struct otp_contents *contents,
                         const struct otp_decode_request *request, struct waveform **result,
                         struct diags *diags)
{
    struct waveform *waveform = waveform_new(request->file, request->name, panel->controller);
    waveform->otp = otp_image_options(&contents->image);
    /* The kind is that of display mode 1: the chip itself says which waveforms are `partial`. */
    const bool has_kind = request->has_kind && request->kind != KIND_PARTIAL;
    enum status status = panel_sweep(panel, has_kind ? request->kind : KIND_FULL, waveform, diags);
    if (status == STATUS_OK && waveform->mode_count == 0)
        status = no_waveform(diags);
    if (status == STATUS_OK)
        *result = waveform;
    else
        waveform_free(waveform);
    return status;
}

enum status factory_read(const struct panel *panel, const struct procedures *procedures,
                         const struct otp_decode_request *request, struct waveform **waveform,
                         bool *swept, struct diags *diags)
{
    struct otp_contents contents;
    struct diags trouble = {0};
    enum status status = otp_contents_read(panel, procedures, true, &contents, &trouble);
    *swept = panel_can_sweep(panel->controller) &&
             (contents.area_is_stale || (status == STATUS_OK && contents.known_bytes == 0));
    if (!*swept)
        diags_append(diags, &trouble);
    else if (contents.area_is_stale)
        diag_note(
            diags, NOWHERE,
            "the chip does not load its OTP into RAM, so lutc sweeps the temperature instead");
    diags_free(&trouble);
    if (!*swept && status != STATUS_OK)
        return panel_leave_safe(panel, status);
    unsigned bank = 0;
    if (!*swept && !otp_bank_in_use(&contents.image, &bank))
        return no_waveform(diags);
    status = *swept ? sweep(panel, &contents, request, waveform, diags)
                    : otp_decode(&contents.image, request, waveform, diags);
    if (status == STATUS_OK && contents.has_vcom)
        otp_add_vcom_cell(*waveform, contents.vcom_code);
    return status;
}
