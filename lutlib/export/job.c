#include "lutlib/export/job.h"

#include <string.h>

#include "lutlib/export/text/describe.h"

struct export_file *export_add_file(struct export_job *job, const char *stem, const char *ending,
                                    const struct band *band)
{
    struct export_output *output = job->output;
    struct export_file *file = arena_new(&output->arena, 1, sizeof *file);
    file->name = arena_copy_text(&output->arena, names_claim(&job->file_names, stem, ending));
    file->band = band;
    *ARENA_PUSH(&output->arena, output->files, output->count) = file;
    return file;
}

struct place export_place(const struct export_job *job, const struct export_image *image)
{
    return AT(job->waveform->file, image->band->line);
}

bool export_is_table(const struct export_job *job, const struct reg *reg)
{
    return register_spec_find(job->controller->tables, reg->address) != NULL;
}

static void make_load_sequence(const struct export_job *job, const struct export_image *image,
                               struct load_sequence *sequence)
{
    const struct profile *profile = job->waveform->profile;
    const struct family *family = job->controller->family;
    const struct polarity_bits *bits = &family->polarity;
    family->load(job->controller, image->mode->kind, &image->band->image,
                 profile ? profile->resolution : (struct resolution){0}, sequence);
    if (job->format->red_is_0 && bits->red_is_0 && image->mode->kind == KIND_COLOR &&
        !image_find(&image->band->image, bits->address)) {
        const uint8_t code = image_find(&sequence->writes, bits->address)->data[0] | bits->red_is_0;
        image_put(&sequence->writes, bits->address, &code, 1);
    }
}

struct polarity export_polarity(const struct export_job *job, const struct export_image *image)
{
    struct load_sequence sequence;
    make_load_sequence(job, image, &sequence);
    return controller_polarity(job->controller, &sequence);
}

void export_load_sequence(struct export_job *job, const struct export_image *image,
                          struct load_sequence *sequence)
{
    make_load_sequence(job, image, sequence);
    if (!sequence->lacks_resolution || job->warned_of_resolution)
        return;
    job->warned_of_resolution = true;
    /* Never an error: a driver that sets the size itself runs this export as it is. */
    diag_report(job->diags, job->strict ? SEVERITY_NOTE : SEVERITY_WARNING,
                AT(job->waveform->file, 0), NULL,
                "the panel's resolution is unknown, so the load sequence selects the %s's default "
                "size; name a profile with --panel, or have the driver write register 61",
                job->controller->name);
}

bool export_image_has(const struct image *image, const struct reg *write)
{
    const struct reg *own = image_find(image, write->address);
    return own && own->size == write->size && memcmp(own->data, write->data, own->size) == 0;
}

void export_warn_lost(struct export_job *job, const struct export_image *image,
                      const struct reg *reg, const char *target)
{
    if (job->warned[reg->address])
        return;
    job->warned[reg->address] = true;
    struct buffer meaning = {0};
    struct buffer bytes = {0};
    describe_register(job, image, reg, &meaning);
    buffer_hex(&bytes, reg->data, reg->size, " ");
    diag_warn(job->diags, export_place(job, image),
              "%s has no place for %s; have the driver write %s to it for %s", target, meaning.data,
              buffer_text(&bytes), band_format(image->mode, image->band).text);
    buffer_free(&meaning);
    buffer_free(&bytes);
}

void export_warn_of_bands(struct export_job *job, const char *target)
{
    for (size_t i = 0; i < job->waveform->mode_count; i++) {
        const struct mode *mode = job->waveform->modes[i];
        if (mode->band_count > 1) {
            diag_warn(job->diags, AT(job->waveform->file, mode->line),
                      "%s does not choose a table by temperature, and mode '%s' has %zu bands; "
                      "choose among them in the driver, or export one with --temp",
                      target, mode->name, mode->band_count);
            return;
        }
    }
}
