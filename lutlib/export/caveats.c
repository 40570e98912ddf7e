/* Says where the drivers that a format is for would not do what the waveform says. */
#include "lutlib/export/exporter.h"

static void say(struct exporter *exporter, const struct export_image *image, bool warns,
                const char *problem, const char *remedy)
{
    export_advise(exporter, warns, AT(exporter->waveform->file, image->mode->line), problem,
                  remedy);
    buffer_printf(&exporter->caveats, "  - %s: %s.\n", problem, remedy);
}

static void check_support(struct exporter *exporter)
{
    const char *unknown = exporter->format->unknown_support;
    if (!exporter->support && unknown)
        say(exporter, exporter->images, false,
            arena_printf(&exporter->arena, "for the %s, lutc does not know %s",
                         exporter->controller->name, unknown),
            "check that in your version, or use --format c with your own driver");
}

static void check_senders(struct exporter *exporter, const struct export_image *image)
{
    const enum kind kind = image->mode->kind;
    const char *senders = exporter->support->senders[kind];
    const char *chip = exporter->controller->name;
    const char *project = exporter->format->project;
    if (!senders)
        say(exporter, image, true,
            arena_printf(&exporter->arena,
                         "none of %s's drivers for the %s sends a table of kind '%s', so adding "
                         "one changes nothing",
                         project, chip, kinds[kind].name),
            "add the writes that --format c lists, which send the table and run it");
    else if (exporter->support->otp_kinds >> kind & 1U)
        /* A Waveshare driver that sends no table has no array to replace, so nobody is misled. */
        say(exporter, image, exporter->format->ecosystem == ECOSYSTEM_GXEPD2,
            arena_printf(&exporter->arena,
                         "a table of kind '%s' is sent only by %s; %s's other drivers for the %s "
                         "run the waveform in OTP",
                         kinds[kind].name, senders, project, chip),
            "with one of those others, add the writes that --format c lists");
}

void export_check_target(struct exporter *exporter)
{
    const struct export_image *end = exporter->images + exporter->image_count;
    unsigned kinds_seen = 0;
    check_support(exporter);
    for (const struct export_image *image = exporter->images; image < end; image++) {
        if (exporter->support && exporter->support->names &&
            !(kinds_seen >> image->mode->kind & 1U))
            check_senders(exporter, image);
        kinds_seen |= 1U << image->mode->kind;
    }
    for (const struct caveat *caveat = caveats; caveat->ecosystems; caveat++) {
        const struct export_image *image = exporter->images;
        while (image < end &&
               !caveat_applies(caveat, exporter->format->ecosystem, exporter->controller,
                               image->mode->kind, &image->band->image))
            image++;
        /* What any firmware must do is no fault of an export. */
        if (image < end)
            say(exporter, image, !(caveat->ecosystems & ECOSYSTEM_OWN_CODE), caveat->problem,
                caveat->remedy);
    }
}
