/* Which operations may be burnt, by the evidence that each controller's descriptor gives. */
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/otp/layout.h"
#include "programmer/burn/burn_job.h"

/* The absolute maximum of the UC8151D, UC8175, UC8176 and UC8179. */
#define HIGHEST_COMMON_VPP_V 8.0
#define MODE_BITS_DOUBT "its datasheet does not say which bit gives a slot display mode 2"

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

static bool has_inferred_mode_bits(const struct burn_job *job, enum otp_operation operation)
{
    const struct otp_map *map = job->controller->otp;
    return operation == OTP_WAVEFORM && map->mode_bits_are_inferred &&
           !bytes_are(job->image.options + OPTION_MODE_BITS,
                      otp_option_version(map) - OPTION_MODE_BITS, 0);
}

enum evidence_level burn_job_level(const struct burn_job *job, enum otp_operation operation)
{
    return has_inferred_mode_bits(job, operation) ? EVIDENCE_INFERRED
                                                  : job->controller->evidence[operation].level;
}

double burn_job_vpp_v(const struct burn_job *job)
{
    for (size_t i = 0; i < PROCEDURE_COUNT; i++)
        if (procedure_has(&job->procedures.of[i], DO_VPP_ON))
            return job->controller->otp->vpp_mv / 1000.0;
    return NAN;
}

bool burn_job_vpp_harms_others(const struct burn_job *job)
{
    return burn_job_vpp_v(job) > HIGHEST_COMMON_VPP_V;
}

enum status burn_job_check_assumed(const struct burn_job *job, struct diags *diags)
{
    if (job->assume_chip && !job->compare_only && burn_job_vpp_harms_others(job))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the %s needs a VPP of %s V, which damages other chips, so it must pass "
                         "the chip test" REMEDY "remove --assume-chip",
                         job->controller->name, number_format(burn_job_vpp_v(job), 2).text);
    return STATUS_OK;
}

void burn_job_evidence(const struct burn_job *job, enum otp_operation operation, struct buffer *out)
{
    const struct evidence *evidence = &job->controller->evidence[operation];
    buffer_printf(out, "%s: %s", evidence_level_name(burn_job_level(job, operation)),
                  has_inferred_mode_bits(job, operation) ? MODE_BITS_DOUBT : evidence->detail);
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
    else if (!otp_can_encode(controller->otp) && !is_plain_image)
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
                         "the OTP map of the %s %s" REMEDY
                         "dump a factory panel of this type with 'lutc otp read -o DUMP', and pass "
                         "--like DUMP to confirm the map",
                         controller->name, controller->otp->doubt);
    struct otp_image dump;
    const enum status status = otp_image_read(controller, request->like_path, &dump, diags);
    if (status != STATUS_OK)
        return status;
    const char *file = file_label(request->like_path);
    const size_t bank_bytes = controller->otp->bank_bytes;
    /* A read that starts over after one bank gives that bank twice. */
    if (controller->otp->banks > 1 &&
        (dump.size <= bank_bytes || memcmp(dump.bytes, dump.bytes + bank_bytes, bank_bytes) == 0))
        return diag_fail(diags, STATUS_NO, AT(file, 0),
                         "the dump does not show that the %s has a second bank at 0x%zX" REMEDY
                         "give the whole of 'lutc otp read -o', or ask the vendor for the map",
                         controller->name, bank_bytes);
    return otp_confirm_map(&dump, file, diags);
}

enum status evidence_check_image(const struct burn_request *request, const struct burn_job *job,
                                 struct diags *diags)
{
    if (has_inferred_mode_bits(job, OTP_WAVEFORM) && !request->accept_inferred &&
        !request->compare_only)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "how to burn a partial mode into the %s is only inferred (" MODE_BITS_DOUBT
                         ")" REMEDY "choose another mode with --mode, or pass --accept-inferred if "
                         "you accept that the panel may be destroyed",
                         job->controller->name);
    return STATUS_OK;
}

enum status evidence_check(const struct burn_request *request, const struct burn_job *job,
                           struct diags *diags)
{
    const struct controller *controller = job->controller;
    if (controller->is_write_only)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "lutc cannot burn or verify the %s: %s" REMEDY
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
    if (diags->errors == errors && job->has_image && !request->compare_only &&
        procedure_for(job, OTP_USER_ID)->step_count == 0)
        diag_error(diags, NOWHERE,
                   "a waveform needs its display options, and how to burn those of the %s is "
                   "unknown" REMEDY "add the vendor's 'user-id' sequence to the --procedure file",
                   controller->name);
    if (request->like_path && !otp_needs_dump(controller->otp))
        diag_note(diags, NOWHERE, "--like is not used: the OTP map of the %s is not inferred",
                  controller->name);
    const bool is_possible = diags->errors == errors || otp_can_encode(controller->otp);
    if (otp_needs_dump(controller->otp) && is_possible && !request->compare_only) {
        const enum status status = check_like(request, diags);
        if (status != STATUS_OK)
            return status;
    }
    return diags->errors > errors ? STATUS_NO : STATUS_OK;
}
