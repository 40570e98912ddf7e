/* A job as it is stored. The text has no time or author, so equal jobs have equal hashes. */
#include <math.h>

#include "lutlib/base/json_writer.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "programmer/batch/batch_job.h"

static const char *const vcom_sources[] = {
    [VCOM_KEEP] = "keep",
    [VCOM_GIVEN] = "given",
    [VCOM_SENSED] = "sensed",
};

void batch_job_freeze(const struct batch_job *job, struct buffer *text)
{
    const struct burn_job *burn = &job->burn;
    const struct otp_image *image = &burn->image;
    const struct json_member members[] = {
        {"format", json_integer(JOB_FORMAT)},
        {"name", json_text(job->name)},
        {"panel", json_text(job->panel)},
        {"controller", json_text(burn->controller->name)},
        {"revision", json_text(job->revision)},
        {"revision_sha256", json_text(job->revision_sha256)},
        {"mode", json_text(job->mode)},
        {"image", json_hex(image->bytes, burn->has_image ? image->size : 0)},
        {"options", json_hex(image->options, image->has_options ? sizeof image->options : 0)},
        {"vcom", json_text(vcom_sources[burn->vcom])},
        {"vcom_code", json_integer(burn->vcom_code)},
        {"vcom_min", json_figure(burn->vcom_limit_v.min)},
        {"vcom_max", json_figure(burn->vcom_limit_v.max)},
        {"sources", json_integer(burn->resolution.sources)},
        {"gates", json_integer(burn->resolution.gates)},
        {"procedures", json_text(burn->own_procedures)},
        {"vendor_procedures", json_text(burn->vendor_procedures)},
        {"stop_after", json_integer(job->stop_after)},
        {"template", json_text(job->template_text)},
        {"list_sha256", json_text(job->list_sha256)},
        {"first", json_integer(job->first_position)},
        {"last", json_integer(job->last_position)},
        {0},
    };
    json_t *frozen = json_add(json_object(), members);
    /* Only where it is set, so that every other job keeps its hash. */
    if (burn->assume_chip)
        json_object_set_new(frozen, "assume_chip", json_true());
    json_write(frozen, false, text);
    json_decref(frozen);
}

static const char *text_member(struct batch_job *job, const json_t *frozen, const char *key)
{
    const char *text = json_string_value(json_object_get(frozen, key));
    return text ? arena_copy_text(&job->arena, text) : NULL;
}

static int64_t integer_member(const json_t *frozen, const char *key)
{
    return json_integer_value(json_object_get(frozen, key));
}

static double figure_member(const json_t *frozen, const char *key)
{
    const json_t *value = json_object_get(frozen, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static bool thaw_burn(const json_t *frozen, struct batch_job *job)
{
    struct burn_job *burn = &job->burn;
    struct otp_image *image = &burn->image;
    const char *controller = text_member(job, frozen, "controller");
    const char *vcom = text_member(job, frozen, "vcom");
    const char *bytes = text_member(job, frozen, "image");
    const char *options = text_member(job, frozen, "options");
    size_t options_size = 0;
    burn->controller = image->controller = controller ? controller_find(controller) : NULL;
    burn->has_user_id = true;
    burn->assume_chip = json_is_true(json_object_get(frozen, "assume_chip"));
    burn->has_image = bytes;
    image->has_options = options;
    burn->vcom_code = (uint8_t)integer_member(frozen, "vcom_code");
    burn->vcom_limit_v =
        (struct limit){figure_member(frozen, "vcom_min"), figure_member(frozen, "vcom_max")};
    burn->resolution = (struct resolution){(unsigned)integer_member(frozen, "sources"),
                                           (unsigned)integer_member(frozen, "gates")};
    burn->own_procedures = text_member(job, frozen, "procedures");
    burn->vendor_procedures = text_member(job, frozen, "vendor_procedures");
    size_t source = 0;
    while (vcom && source < COUNT_OF(vcom_sources) && !text_equal(vcom, vcom_sources[source]))
        source++;
    burn->vcom = (enum vcom_source)source;
    return burn->controller && burn->own_procedures && vcom && source < COUNT_OF(vcom_sources) &&
           (!bytes || number_parse_bytes(bytes, image->bytes, sizeof image->bytes, &image->size)) &&
           (!options ||
            number_parse_bytes(options, image->options, sizeof image->options, &options_size));
}

static bool thaw_members(const json_t *frozen, struct batch_job *job)
{
    job->name = text_member(job, frozen, "name");
    job->panel = text_member(job, frozen, "panel");
    job->revision = text_member(job, frozen, "revision");
    job->revision_sha256 = text_member(job, frozen, "revision_sha256");
    job->mode = text_member(job, frozen, "mode");
    job->stop_after = integer_member(frozen, "stop_after");
    job->template_text = text_member(job, frozen, "template");
    job->list_sha256 = text_member(job, frozen, "list_sha256");
    job->first_position = integer_member(frozen, "first");
    job->last_position = integer_member(frozen, "last");
    return job->name && job->panel && thaw_burn(frozen, job);
}

enum status batch_job_thaw(const char *file, const struct buffer *text, struct batch_job *job,
                           struct diags *diags)
{
    json_t *frozen = json_loads(buffer_text(text), 0, NULL);
    const bool readable =
        integer_member(frozen, "format") == JOB_FORMAT && thaw_members(frozen, job);
    json_decref(frozen);
    if (!readable)
        return diag_fail(diags, STATUS_USAGE, AT(file, 0),
                         "a job here is from a newer lutc" REMEDY "upgrade lutc to use it");
    job->hash = sha256_of(text->data, text->size);
    if (job->template_text &&
        template_parse(job->burn.controller, job->template_text, job->first_position,
                       job->last_position, &job->template, diags) != STATUS_OK)
        return STATUS_NO;
    return burn_job_restore(&job->burn, diags);
}
