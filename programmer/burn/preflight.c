/* Everything that looks at a panel before a burn. */
#include <math.h>

#include "lutlib/base/number.h"
#include "programmer/burn/burn.h"

/* A VCOM cell is compared with the slots' own copies, so only a User ID can do without them. */
static bool needs_area(const struct burn_job *job)
{
    return job->has_image || job->vcom != VCOM_KEEP;
}

/* A factory dump that agrees with the map speaks for the chip, but is not enough to risk its VPP.
 */
static enum status check_rivals(const struct burn_job *job, const struct chip_list *rivals,
                                struct diags *diags)
{
    const struct controller *controller = job->controller;
    const bool must_be_sure = burn_job_vpp_harms_others(job);
    if (job->compare_only || (otp_needs_dump(controller->otp) && !must_be_sure))
        return STATUS_OK;
    for (size_t i = 0; i < rivals->count; i++)
        if (rivals->chips[i]->otp != controller->otp)
            return diag_fail(
                diags, STATUS_NO, NOWHERE,
                "no reply proves that the chip is the %s and not the %s, which %s" REMEDY "%s",
                controller->name, rivals->chips[i]->name,
                must_be_sure ? "this VPP would damage" : "has another OTP map",
                must_be_sure
                    ? "use another panel"
                    : "check the panel's datasheet, and pass --assume-chip if you are sure");
    return STATUS_OK;
}

enum status burn_preflight(const struct burn_job *job, struct bus *bus, struct preflight *found,
                           struct diags *diags)
{
    struct panel panel = {.bus = bus,
                          .controller = job->controller,
                          .assumed = job->assume_chip,
                          .stages_image = job->has_image};
    enum status status = burn_job_check_assumed(job, diags);
    if (status == STATUS_OK)
        status = panel_identify_for_reading(&panel, diags);
    found->rivals = panel.rivals;
    if (status == STATUS_OK)
        status = check_rivals(job, &panel.rivals, diags);
    if (status != STATUS_OK)
        return status;
    status = otp_contents_read(&panel, &job->procedures, needs_area(job), &found->held, diags);
    if (status == STATUS_OK)
        status = panel_read_temperature(&panel, &found->temperature_c, diags);
    return panel_leave_safe(&panel, status);
}

enum status burn_recheck(const struct burn_plan *plan, struct bus *bus, struct diags *diags)
{
    struct preflight found;
    const enum status status = burn_preflight(plan->job, bus, &found, diags);
    if (status == STATUS_OK && (!otp_contents_equal(&plan->held, &found.held) ||
                                plan->held.ram_dummy_bytes != found.held.ram_dummy_bytes))
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the panel changed after the plan was made" REMEDY
                         "leave one panel in the socket, and start again");
    return status;
}

enum status burn_check_bus(const struct burn_plan *plan, const struct bus *bus, struct diags *diags)
{
    for (enum procedure_operation operation = 0; operation < PROCEDURE_COUNT; operation++)
        if (burn_plan_runs(plan, operation) && !bus_has_vpp(bus) &&
            procedure_has(&plan->job->procedures.of[operation], DO_VPP_ON))
            return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                             "this burn needs VPP, and no pin of the device switches it" REMEDY
                             "name one in --device with vpp=PIN (see 'lutc list devices')");
    return STATUS_OK;
}

/* VCOM depends on the gate voltage, so it is measured with the waveform that will run. */
static struct waveform *waveform_to_sense_with(const struct burn_job *job,
                                               const struct otp_contents *held)
{
    const struct otp_image *image = job->has_image ? &job->image : &held->image;
    const struct otp_decode_request request = {.file = "OTP", .name = "otp"};
    struct waveform *waveform = NULL;
    struct diags ignored = {0};
    if (image->size > 0)
        otp_decode(image, &request, &waveform, &ignored);
    diags_free(&ignored);
    return waveform;
}

enum status burn_sense(const struct burn_job *job, struct bus *bus, const struct preflight *found,
                       uint8_t *code, struct diags *diags)
{
    const struct panel panel = {.bus = bus, .controller = job->controller};
    struct waveform *waveform = waveform_to_sense_with(job, &found->held);
    const enum status status =
        panel_sense_vcom(&panel, waveform, found->temperature_c, job->resolution, code, diags);
    waveform_free(waveform);
    if (status != STATUS_OK)
        return status;
    const double volts = panel_vcom_volts(job->controller, *code);
    if (isnan(volts))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the sensed VCOM has the code 0x%02X, which the datasheet of the %s does "
                         "not list" REMEDY "check the panel, or give the volts with --vcom",
                         *code, job->controller->name);
    return burn_job_check_vcom(job, volts, "the sensed", diags);
}
