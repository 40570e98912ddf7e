#include "lutlib/export/export.h"

#include "lutlib/base/text.h"
#include "lutlib/export/exporter.h"
#include "lutlib/rules/rules.h"

const struct export_format *const export_formats[] = {
    &bin_format,
    &ws_format,
    &regs_format,
    &otp_format,
    &ihex_format,
    &c_format,
    &python_format,
    &rust_format,
    &json_format,
    &zephyr_format,
    &circuitpython_format,
    &gxepd2_format,
    &waveshare_format,
    &waveshare_python_format,
    NULL,
};

const struct export_format *export_format_lookup(const char *name, struct diags *diags)
{
    struct nearest nearest = {.typed = name};
    for (const struct export_format *const *format = export_formats; *format; format++) {
        if (text_equal_fold((*format)->name, name))
            return *format;
        nearest_offer(&nearest, (*format)->name);
    }
    struct buffer names = {0};
    for (const struct export_format *const *format = export_formats; *format; format++)
        buffer_list_item(&names, (*format)->name);
    if (nearest_is_close(&nearest))
        diag_error(diags, NOWHERE,
                   "unknown format '%s'" REMEDY "did you mean '%s'? (the formats are %s)", name,
                   nearest.best, names.data);
    else
        diag_error(diags, NOWHERE, "unknown format '%s'" REMEDY "use one of %s", name, names.data);
    buffer_free(&names);
    return NULL;
}

const struct export_format *export_format_for_path(const char *path)
{
    for (const struct export_format *const *format = export_formats; *format; format++) {
        if (text_ends_fold(path, (*format)->extension))
            return *format;
        for (const char *const *other = (*format)->other_extensions; *other; other++)
            if (text_ends_fold(path, *other))
                return *format;
    }
    return NULL;
}

static void name_images(struct exporter *exporter, const struct mode *mode)
{
    struct arena *arena = &exporter->arena;
    const char *stem = name_for_file(arena, mode->name);
    const char *symbol = name_for_code(arena, mode->name, kinds[mode->kind].name);
    for (size_t i = 0; i < mode->band_count; i++) {
        const char *range = name_for_range(arena, mode->bands[i]->range);
        *ARENA_PUSH(arena, exporter->images, exporter->image_count) = (struct export_image){
            .mode = mode,
            .band = mode->bands[i],
            .stem =
                arena_printf(arena, "%s-%s%s%s", exporter->stem, stem, *range ? "-" : "", range),
            .symbol = arena_printf(arena, "%s_%s%s%s", exporter->symbol, symbol, *range ? "_" : "",
                                   range),
        };
    }
}

static void name_everything(struct exporter *exporter)
{
    const struct waveform *waveform = exporter->waveform;
    exporter->stem = name_for_file(&exporter->arena, waveform->name);
    exporter->symbol = name_for_code(&exporter->arena, waveform->name, "waveform");
    if (*exporter->symbol <= '9')
        exporter->symbol = arena_printf(&exporter->arena, "waveform_%s", exporter->symbol);
    for (size_t i = 0; i < waveform->mode_count; i++)
        name_images(exporter, waveform->modes[i]);
}

enum status export_waveform(const struct export_format *format, const struct waveform *waveform,
                            bool strict, struct export_output *output, struct diags *diags)
{
    struct diags found = {0};
    struct exporter exporter = {.format = format,
                                .waveform = waveform,
                                .controller = waveform->controller,
                                .support =
                                    chip_support_find(format->ecosystem, waveform->controller),
                                .output = output,
                                .strict = strict,
                                .diags = &found};
    name_everything(&exporter);
    export_check_target(&exporter);
    format->write(&exporter);
    if (strict)
        rules_make_strict(&found, 0);
    const bool failed = found.errors > 0;
    diags_append(diags, &found);
    diags_free(&found);
    buffer_free(&exporter.caveats);
    names_free(&exporter.symbols);
    names_free(&exporter.file_names);
    arena_free(&exporter.arena);
    return failed ? STATUS_NO : STATUS_OK;
}

void export_output_free(struct export_output *output)
{
    for (size_t i = 0; i < output->count; i++)
        buffer_free(&output->files[i]->contents);
    arena_free(&output->arena);
    *output = (struct export_output){0};
}
