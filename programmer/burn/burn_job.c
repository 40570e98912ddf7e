/* Preparing a burn job: the procedures, the exact image, and the VCOM code. */
#include "programmer/burn/burn_job.h"

#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/language/source.h"

enum status burn_job_check_vcom(const struct burn_job *job, double volts, const char *which,
                                struct diags *diags)
{
    const struct limit limit = job->vcom_limit_v;
    /* A comparison with NaN is false, so a limit that is not given holds nothing back. */
    if (volts < limit.min || volts > limit.max)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "%s VCOM of %s V is %s the panel's limit of %s V" REMEDY
                         "check the panel and its profile",
                         which, number_format(volts, 3).text, volts < limit.min ? "below" : "above",
                         number_format(volts < limit.min ? limit.min : limit.max, 3).text);
    return STATUS_OK;
}

static enum status choose_vcom_code(double volts, struct burn_job *job, struct diags *diags)
{
    const struct controller *controller = job->controller;
    const struct code_match match = code_match(controller->fields[FIELD_VCOM].codes, volts);
    job->vcom_code = (uint8_t)match.code;
    if (match.exact)
        return burn_job_check_vcom(job, volts, "a", diags);
    if (isnan(match.below) || isnan(match.above))
        rule_report(diags, RULE_VOLTAGE_RANGE, NOWHERE,
                    "--vcom %s is outside the range of the %s" REMEDY "give %s to %s V",
                    number_format(volts, 6).text, controller->name,
                    number_format(match.lowest, 3).text, number_format(match.highest, 3).text);
    else
        rule_report(diags, RULE_VOLTAGE_STEP, NOWHERE,
                    "--vcom %s is between two steps of the %s" REMEDY "give %s or %s V",
                    number_format(volts, 6).text, controller->name,
                    number_format(match.below, 3).text, number_format(match.above, 3).text);
    return STATUS_NO;
}

/* `own` is the name of the panel that the waveform was written for, or NULL. */
static enum status check_same_panel(const struct waveform *waveform, const char *own,
                                    const struct profile *profile, struct diags *diags)
{
    if (!own || text_equal_fold(own, profile->name))
        return STATUS_OK;
    return diag_fail(diags, STATUS_NO, AT(waveform->file, 0),
                     "the waveform is for the panel %s, and --panel is %s" REMEDY
                     "use a waveform for this panel",
                     own, profile->name);
}

/* The loader may have replaced the profile that the source names. */
static enum status check_source_panel(const struct waveform *waveform,
                                      const struct profile *profile, struct diags *diags)
{
    if (waveform->stored)
        return check_same_panel(waveform, waveform->stored_panel, profile, diags);
    if (!waveform->source || !waveform->source->panel)
        return STATUS_OK;
    struct arena arena = {0};
    struct diags ignored = {0};
    const char *name = waveform->source->panel;
    const struct profile *own = profile_load(&arena, name, AT(waveform->file, 0), &ignored);
    const enum status status = check_same_panel(waveform, own ? own->name : name, profile, diags);
    diags_free(&ignored);
    arena_free(&arena);
    return status;
}

/* Whatever the caller has checked: strictly, and against the panel that is to be burnt. */
static enum status check_waveform(const struct burn_request *request, struct diags *diags)
{
    struct waveform view = *request->waveform;
    const struct profile *profile = request->profile;
    if (profile && (check_same_panel(&view, view.profile ? view.profile->name : NULL, profile,
                                     diags) != STATUS_OK ||
                    check_source_panel(&view, profile, diags) != STATUS_OK))
        return STATUS_NO;
    struct diags found = {0}; /* the loader has shown the notes of a waveform that passes */
    view.profile = profile ? profile : view.profile;
    rules_check(&view, (struct check_options){true, request->check.dc_tolerance_vs}, &found);
    /* The marks also hold what only the compiler could see. */
    for (size_t m = 0; m < view.mode_count; m++)
        for (size_t b = 0; b < view.modes[m]->band_count && found.errors == 0; b++)
            if (view.modes[m]->bands[b]->has_errors || view.modes[m]->bands[b]->broken_rules)
                diag_error(&found, AT(view.file, 0),
                           "%s has errors or warnings" REMEDY
                           "fix what 'lutc check --strict' reports",
                           band_format(view.modes[m], view.modes[m]->bands[b]).text);
    if (view.reader_warned && found.errors == 0)
        diag_error(&found, AT(view.file, 0),
                   "the input has warnings" REMEDY "fix what 'lutc check --strict' reports");
    const enum status status = found.errors > 0 ? STATUS_NO : STATUS_OK;
    if (status != STATUS_OK)
        diags_append(diags, &found);
    diags_free(&found);
    return status;
}

static enum status make_image(const struct burn_request *request, struct burn_job *job,
                              struct diags *diags)
{
    const bool has_rules = job->controller->otp->layout != OTP_LAYOUT_UNKNOWN;
    if (!request->profile && has_rules && !request->compare_only)
        return diag_fail(
            diags, STATUS_NO, NOWHERE,
            "before a burn, the waveform must be checked against the panel's limits" REMEDY
            "name the panel's profile with --panel (see 'lutc list panels')");
    if (request->waveform && !request->compare_only && check_waveform(request, diags) != STATUS_OK)
        return STATUS_NO;
    const enum status status =
        request->waveform ? otp_encode_beside(request->waveform,
                                              job->vcom == VCOM_KEEP ? FIELD_COUNT : FIELD_VCOM,
                                              &job->image, diags)
                          : given_image_read(request, &job->image, diags);
    if (status != STATUS_OK)
        return status;
    if (job->vcom == VCOM_GIVEN)
        otp_vcom_replace(&job->image, job->vcom_code);
    if (request->waveform || request->compare_only)
        return STATUS_OK;
    return given_image_check(request, job, diags);
}

static enum status check_request(const struct burn_request *request, struct diags *diags)
{
    const struct waveform *waveform = request->waveform;
    if (request->compare_only && request->vcom == VCOM_SENSED)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "a new measurement can differ from the burnt VCOM" REMEDY
                         "give --vcom in volts");
    if (waveform && request->image_path)
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "give a waveform or --image, not both");
    if (!waveform && !request->image_path && !request->user_id && request->vcom == VCOM_KEEP)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "nothing is given for the OTP" REMEDY
                         "give a waveform, --image, --user-id or --vcom");
    if (request->profile && request->profile->limits_unknown && !request->compare_only)
        return diag_fail(
            diags, STATUS_NO, NOWHERE,
            "the panel %s has no electrical or optical limits, so it is not enough for a "
            "burn" REMEDY
            "write a profile with the limits from its datasheet and without limits=\"unknown\" "
            "(see \"Profiles\" in docs/controllers.md), and give that file as the panel",
            request->profile->name);
    const struct panel panel = {.controller = request->controller, .profile = request->profile};
    return panel_check_chip(panel, waveform, diags);
}

static enum status load_procedures(const char *file, struct burn_job *job, struct diags *diags)
{
    return procedures_load(&job->arena, job->controller, job->own_procedures, file,
                           job->vendor_procedures, &job->procedures, diags);
}

enum status burn_job_prepare(const struct burn_request *request, struct burn_job *job,
                             struct diags *diags)
{
    const char *path = request->procedure_path;
    *job = (struct burn_job){
        .controller = request->controller,
        .has_image = request->waveform || request->image_path,
        .has_user_id = request->user_id,
        .compare_only = request->compare_only,
        .vcom = request->vcom,
        .vcom_limit_v = request->profile ? request->profile->vcom_v : (struct limit){NAN, NAN},
        .resolution = panel_resolution(request->controller, request->profile),
    };
    job->own_procedures = procedures_own_text(&job->arena, request->controller);
    enum status status = check_request(request, diags);
    if (status == STATUS_OK && path)
        status = procedures_read_text(&job->arena, path, &job->vendor_procedures, diags);
    if (status == STATUS_OK)
        status = load_procedures(path ? file_label(path) : NULL, job, diags);
    if (status == STATUS_OK)
        status = evidence_check(request, job, diags);
    if (status == STATUS_OK && job->vcom == VCOM_GIVEN)
        status = choose_vcom_code(request->vcom_v, job, diags);
    if (status == STATUS_OK && job->vcom == VCOM_SENSED && !request->profile)
        diag_warn(diags, NOWHERE, UNKNOWN_RESOLUTION_MESSAGE);
    if (status == STATUS_OK && job->has_image)
        status = make_image(request, job, diags);
    return status == STATUS_OK ? evidence_check_image(request, job, diags) : status;
}

enum status burn_job_restore(struct burn_job *job, struct diags *diags)
{
    const struct otp_map *map = job->controller->otp;
    const size_t size = job->image.size;
    job->image.controller = job->controller;
    if (job->resolution.gates == 0)
        job->resolution = job->controller->ram;
    if (job->has_image && size != map->bank_bytes && size != (size_t)map->bank_bytes * map->banks)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the job's image has %zu bytes, which is the wrong size for the %s" REMEDY
                         "make the job again",
                         size, job->controller->name);
    return load_procedures("<the job's procedure>", job, diags);
}

void burn_job_free(struct burn_job *job)
{
    arena_free(&job->arena);
}
