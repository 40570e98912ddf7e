/* Checking a new job. */
#include "programmer/batch/batch_job.h"

#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "programmer/panel/panel.h"

static enum status check_name(const char *name, struct diags *diags)
{
    struct buffer printable = {0};
    text_printable(&printable, name);
    const bool plain = text_equal(buffer_text(&printable), name);
    buffer_free(&printable);
    if (!*text_skip_space(name) || !plain || strlen(name) > JOB_MAX_NAME_BYTES)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "'%s' cannot name a job" REMEDY "use one line of up to %d bytes", name,
                         JOB_MAX_NAME_BYTES);
    return STATUS_OK;
}

static enum status set_vcom_window(struct burn_job *burn, struct limit window, struct diags *diags)
{
    if (isnan(window.min))
        return STATUS_OK;
    if (burn->vcom != VCOM_SENSED)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "a VCOM window is for a sensed VCOM" REMEDY "add --vcom sense");
    const struct limit allowed = burn->vcom_limit_v;
    if (window.min < allowed.min || window.max > allowed.max)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the VCOM window goes past the panel's limits of %s to %s V" REMEDY
                         "narrow it",
                         number_format(allowed.min, 3).text, number_format(allowed.max, 3).text);
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        const double volts = panel_vcom_volts(burn->controller, (uint8_t)code);
        if (volts >= window.min && volts <= window.max) {
            burn->vcom_limit_v = window;
            return STATUS_OK;
        }
    }
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "the %s has no VCOM from %s to %s V, so every panel would fail" REMEDY
                     "check the window's signs and width",
                     burn->controller->name, number_format(window.min, 3).text,
                     number_format(window.max, 3).text);
}

static enum status take_template(const struct batch_job_request *request, struct batch_job *job,
                                 struct diags *diags)
{
    job->template_text = arena_copy_text(&job->arena, request->template);
    const enum status status =
        counter_range_parse(request->range, &job->first_position, &job->last_position, diags);
    if (status != STATUS_OK)
        return status;
    return template_parse(request->burn.controller, job->template_text, job->first_position,
                          job->last_position, &job->template, diags);
}

static enum status take_list(const struct batch_job_request *request, struct batch_job *job,
                             struct diags *diags)
{
    const enum status status =
        id_list_read(request->burn.controller, request->list_path, &job->list, diags);
    struct buffer bytes = {0};
    for (size_t i = 0; i < job->list.count; i++)
        buffer_append(&bytes, job->list.items[i].id.bytes, job->list.items[i].id.size);
    job->list_sha256 = arena_copy_text(&job->arena, sha256_of(bytes.data, bytes.size).text);
    job->first_position = 1;
    job->last_position = (int64_t)job->list.count;
    buffer_free(&bytes);
    return status;
}

enum status batch_job_prepare(const struct batch_job_request *request, struct batch_job *job,
                              struct diags *diags)
{
    if (check_name(request->name, diags) != STATUS_OK)
        return STATUS_USAGE;
    if (request->burn.controller->otp->user_id_bytes == 0)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the %s has no known User ID, which the line needs" REMEDY
                         "burn such panels one at a time with 'lutc otp burn'",
                         request->burn.controller->name);
    job->name = arena_copy_text(&job->arena, request->name);
    job->panel = arena_copy_text(&job->arena, request->burn.profile->name);
    job->stop_after = request->stop_after;
    enum status status = burn_job_prepare(&request->burn, &job->burn, diags);
    if (status == STATUS_OK)
        status = set_vcom_window(&job->burn, request->vcom_window_v, diags);
    /* The IDs are checked in any case, so that one run shows all that is wrong. */
    const enum status ids = (request->template ? take_template : take_list)(request, job, diags);
    return ids > status ? ids : status;
}

void batch_job_free(struct batch_job *job)
{
    burn_job_free(&job->burn);
    arena_free(&job->list.arena);
    arena_free(&job->arena);
}
