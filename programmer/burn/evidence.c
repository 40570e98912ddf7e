/* Which operations may be burnt, by the evidence that each controller's descriptor gives. */
#include "programmer/burn/burn_job.h"

const char *const otp_operation_keys[OTP_OPERATION_COUNT] = {"waveform", "user_id", "vcom"};
const char *const otp_operation_names[OTP_OPERATION_COUNT] = {
    [OTP_WAVEFORM] = "waveform",
    [OTP_USER_ID] = "User ID",
    [OTP_VCOM] = "VCOM",
};

bool burn_job_has(const struct burn_job *job, enum otp_operation operation)
{
    const bool has[OTP_OPERATION_COUNT] = {
        [OTP_WAVEFORM] = job->has_image,
        [OTP_USER_ID] = job->has_user_id,
        [OTP_VCOM] = job->vcom != VCOM_KEEP,
    };
    return has[operation];
}

/* A chip without cells keeps everything in its waveform area. */
static const struct procedure *procedure_for(const struct burn_job *job,
                                             enum otp_operation operation)
{
    const bool has_cells = panel_family(job->controller)->ask_cells != NULL;
    return &job->procedures.of[has_cells ? operation : OTP_WAVEFORM];
}

void burn_job_evidence(const struct burn_job *job, enum otp_operation operation, struct buffer *out)
{
    const struct evidence *evidence = &job->controller->evidence[operation];
    buffer_printf(out, "%s: %s", evidence_level_name(evidence->level), evidence->detail);
    const struct procedure *procedure = procedure_for(job, operation);
    if (procedure->replaced)
        buffer_puts(out, "; your procedure is used");
    if (panel_family(job->controller)->ram_read_address && !procedure_has(procedure, DO_COMPARE))
        buffer_puts(out, ", and does not read the staged data back");
    if (operation == OTP_WAVEFORM && !panel_family(job->controller)->read_chosen)
        buffer_puts(out, "; only the bytes can be verified");
}

/* What cannot even be compared: the chip lacks it, or nobody knows where it is kept. */
static bool check_place(const struct burn_request *request, enum otp_operation operation,
                        struct diags *diags)
{
    const struct controller *controller = request->controller;
    const struct evidence *evidence = &controller->evidence[operation];
    const bool is_plain_image = operation == OTP_WAVEFORM && request->image_path;
    if (evidence->level == EVIDENCE_NONE)
        diag_error(diags, NOWHERE, "the %s has no known %s: %s" REMEDY "remove that option",
                   controller->name, otp_operation_names[operation], evidence->detail);
    else if (controller->otp->layout == OTP_LAYOUT_UNKNOWN && !is_plain_image)
        diag_error(diags, NOWHERE,
                   "the place of the %s in the %s's OTP is unknown: %s" REMEDY
                   "give the panel maker's whole image with --image",
                   otp_operation_names[operation], controller->name, evidence->detail);
    else
        return true;
    return false;
}

static void check_sequence(const struct burn_request *request, const struct burn_job *job,
                           enum otp_operation operation, struct diags *diags)
{
    const struct controller *controller = job->controller;
    const struct evidence *evidence = &controller->evidence[operation];
    const char *name = otp_operation_names[operation];
    if (procedure_for(job, operation)->step_count == 0)
        diag_error(diags, NOWHERE,
                   "how to burn the %s of the %s is unknown: %s" REMEDY
                   "ask the chip's vendor for the sequence, and give it with --procedure",
                   name, controller->name, evidence->detail);
    else if (evidence->level == EVIDENCE_INFERRED && !request->accept_inferred)
        diag_error(
            diags, NOWHERE,
            "how to burn the %s of the %s is only inferred (%s), and a burn cannot be undone" REMEDY
            "pass --accept-inferred if you accept that the panel may be destroyed",
            name, controller->name, evidence->detail);
}

static enum status check_like(const struct burn_request *request, struct diags *diags)
{
    const struct controller *controller = request->controller;
    if (!request->like_path)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the OTP map of the %s is inferred" REMEDY
                         "dump a factory panel of this type with 'lutc otp read -o DUMP', and pass "
                         "--like DUMP to confirm the map",
                         controller->name);
    struct otp_image dump;
    const enum status status = otp_image_read(controller, request->like_path, &dump, diags);
    return status == STATUS_OK ? otp_confirm_map(&dump, file_label(request->like_path), diags)
                               : status;
}

enum status evidence_check(const struct burn_request *request, const struct burn_job *job,
                           struct diags *diags)
{
    const struct controller *controller = job->controller;
    if (controller->refuses_burns && !request->compare_only)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "lutc does not burn the %s: %s" REMEDY
                         "load the waveform into its registers instead",
                         controller->name, controller->evidence[OTP_WAVEFORM].detail);
    const size_t errors = diags->errors;
    for (enum otp_operation operation = 0; operation < OTP_OPERATION_COUNT; operation++)
        if (burn_job_has(job, operation) && check_place(request, operation, diags) &&
            !request->compare_only)
            check_sequence(request, job, operation, diags);
    if (diags->errors == errors && job->has_image &&
        job->procedures.of[PROCEDURE_READ].step_count == 0)
        diag_error(
            diags, NOWHERE,
            "how to read the waveform area of the %s is unknown, so it cannot be verified" REMEDY
            "give the vendor's 'read' sequence with --procedure",
            controller->name);
    const bool uses_map = job->has_image || job->vcom != VCOM_KEEP;
    if (request->like_path && !controller->otp->inferred)
        diag_note(diags, NOWHERE, "--like is not used: the OTP map of the %s is not inferred",
                  controller->name);
    if (controller->otp->inferred && uses_map && !request->compare_only) {
        const enum status status = check_like(request, diags);
        if (status != STATUS_OK)
            return status;
    }
    return diags->errors > errors ? STATUS_NO : STATUS_OK;
}
