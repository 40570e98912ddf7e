#include "programmer/batch/describe.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "lutlib/base/number.h"
#include "lutlib/store/stamp.h"
#include "programmer/panel/panel.h"

struct percent_text percent_format(double part)
{
    /* Rounded down, so that only a lot without a failure shows 100%. */
    struct percent_text percent;
    snprintf(percent.text, sizeof percent.text, "%s%s",
             number_format(floor(part * 1000 + 1e-9) / 10, 1).text, isnan(part) ? "" : "%");
    return percent;
}

static void describe_vcom(const struct burn_job *burn, struct grid *details)
{
    const struct limit window = burn->vcom_limit_v;
    if (burn->vcom == VCOM_KEEP)
        GRID_PAIR(details, "VCOM", "%s", burn->has_image ? "the waveform's own" : "not burnt");
    else if (burn->vcom == VCOM_GIVEN)
        GRID_PAIR(details, "VCOM", "%s V",
                  number_format(panel_vcom_volts(burn->controller, burn->vcom_code), 3).text);
    else if (isnan(window.min) && isnan(window.max))
        GRID_PAIR(details, "VCOM", "sensed, with no window");
    else
        GRID_PAIR(details, "VCOM", "sensed, from %s to %s V", number_format(window.min, 3).text,
                  number_format(window.max, 3).text);
}

void describe_job(const struct batch_job *job, struct grid *details)
{
    const int64_t count = job->last_position - job->first_position + 1;
    GRID_PAIR(details, "job", "%s", job->name);
    GRID_PAIR(details, "job hash", "%s", job->hash.text);
    GRID_PAIR(details, "panel", "%s (%s)", job->panel, job->burn.controller->name);
    if (job->burn.assume_chip)
        GRID_PAIR(details, "chip", "assumed, not tested (--assume-chip)");
    GRID_PAIR(details, "waveform", "%s", job->revision ? job->revision : "not burnt");
    if (job->mode)
        GRID_PAIR(details, "mode", "only %s", job->mode);
    describe_vcom(&job->burn, details);
    if (job->template_text)
        GRID_PAIR(details, "IDs", "%" PRId64 ", as %s for %" PRId64 "..%" PRId64, count,
                  job->template_text, job->first_position, job->last_position);
    else
        GRID_PAIR(details, "IDs", "%" PRId64 ", from a list", count);
    if (!isnan(burn_job_vpp_v(&job->burn)))
        GRID_PAIR(details, "VPP", "%s V", number_format(burn_job_vpp_v(&job->burn), 2).text);
    const char *title = "evidence";
    for (enum otp_operation operation = 0; operation < OTP_OPERATION_COUNT; operation++) {
        if (!burn_job_has(&job->burn, operation))
            continue;
        struct buffer evidence = {0};
        burn_job_evidence(&job->burn, operation, &evidence);
        GRID_PAIR(details, title, "%s, %s", otp_operation_names[operation], buffer_text(&evidence));
        buffer_free(&evidence);
        title = "";
    }
}

const char *attempt_marks(const struct attempt *attempt)
{
    if (attempt->chip_assumed)
        return attempt->is_virtual ? " (virtual) (chip assumed)" : " (chip assumed)";
    return attempt->is_virtual ? " (virtual)" : "";
}

void describe_attempt(const struct attempt *attempt, struct grid *details)
{
    GRID_PAIR(details, "outcome", "%s%s%s%s", outcome_wordings[attempt->outcome].words,
              attempt_marks(attempt), attempt->reason ? ": " : "",
              attempt->reason ? attempt->reason : "");
    if (attempt->id.size)
        GRID_PAIR(details, "ID", "%s", id_format(&attempt->id).text);
    if (attempt->barcode)
        GRID_PAIR(details, "barcode", "%s", attempt->barcode);
    GRID_PAIR(details, "time", "%s", stamp_format(attempt->time_ms).text);
    GRID_PAIR(details, "station", "%s", attempt->station);
    GRID_PAIR(details, "operator", "%s", attempt->operator_name);
    GRID_PAIR(details, "adapter", "%s", attempt->adapter);
    if (attempt->burn_sha256)
        GRID_PAIR(details, "burn hash", "%s", attempt->burn_sha256);
    if (!isnan(attempt->vcom_v))
        GRID_PAIR(details, "VCOM", "%s V", number_format(attempt->vcom_v, 3).text);
    if (!isnan(attempt->temperature_c))
        GRID_PAIR(details, "temperature", "%s C", number_format(attempt->temperature_c, 1).text);
    if (!isnan(attempt->cycle_ms))
        GRID_PAIR(details, "cycle", "%s ms", number_format(attempt->cycle_ms, 0).text);
}

json_t *job_json(const struct batch_job *job)
{
    const struct burn_job *burn = &job->burn;
    const bool sensed = burn->vcom == VCOM_SENSED;
    const double given_v =
        burn->vcom == VCOM_GIVEN ? panel_vcom_volts(burn->controller, burn->vcom_code) : NAN;
    return json_pack("{so ss so ss so so so so sb so so so sI}", "name", json_text(job->name),
                     "sha256", job->hash.text, "panel", json_text(job->panel), "controller",
                     burn->controller->name, "waveform", json_text(job->revision),
                     "waveform_sha256", json_text(job->revision_sha256), "mode",
                     json_text(job->mode), "vcom", json_figure(given_v), "vcom_sensed", sensed,
                     "vcom_min", json_figure(sensed ? burn->vcom_limit_v.min : NAN), "vcom_max",
                     json_figure(sensed ? burn->vcom_limit_v.max : NAN), "id_template",
                     json_text(job->template_text), "ids",
                     (json_int_t)job->last_position - job->first_position + 1);
}

json_t *attempt_json(const struct batch_job *job, const struct attempt *attempt)
{
    const bool has_id = attempt->id.size > 0;
    const struct json_member members[] = {
        {"time", json_text(stamp_format(attempt->time_ms).text)},
        {"id", json_text(has_id ? id_format(&attempt->id).text : NULL)},
        {"user_id", json_text(has_id ? id_hex(&attempt->id).text : NULL)},
        {"outcome", json_text(outcome_wordings[attempt->outcome].key)},
        {"virtual", json_boolean(attempt->is_virtual)},
        {"cause", json_text(cause_wordings[attempt->cause].key)},
        {"reason", json_text(attempt->reason)},
        {"barcode", json_text(attempt->barcode)},
        {"station", json_text(attempt->station)},
        {"operator", json_text(attempt->operator_name)},
        {"adapter", json_text(attempt->adapter)},
        {"vcom", json_figure(attempt->vcom_v)},
        {"temp", json_figure(attempt->temperature_c)},
        {"ms", json_figure(attempt->cycle_ms)},
        {"job", json_text(job->name)},
        {"job_sha256", json_text(job->hash.text)},
        {"waveform", json_text(job->revision)},
        {"burn_sha256", json_text(attempt->burn_sha256)},
        {"chip_assumed", json_boolean(attempt->chip_assumed)},
        {0},
    };
    return json_add(json_object(), members);
}
