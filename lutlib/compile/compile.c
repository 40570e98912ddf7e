/* Compiles a whole source: reads it, finds its panel, and compiles every band. */
#include "lutlib/compile/compile.h"

#include "lutlib/compile/band_build.h"

static void compile_mode(struct waveform *waveform, const struct source_mode *written, bool usable,
                         struct findings *findings, struct pack_cache *cache)
{
    struct mode *mode =
        waveform_add_mode(waveform, written->name, written->kind, written->scope.position.line);
    mode->scope = &written->scope;
    for (size_t i = 0; i < written->band_count; i++) {
        const struct band_request request = {
            .source = waveform->source, .mode = written, .band = &written->bands[i]};
        struct band_build build = {.mode = mode,
                                   .band = waveform_add_band(waveform, mode, range_all(), 0),
                                   .findings = findings,
                                   .cache = cache};
        build_band(&request, &waveform->arena, &build);
        build.band->has_errors |= !build.band->built || !usable;
    }
}

struct waveform *compile_source(const char *file, const void *bytes, size_t size,
                                const struct compile_options *options, struct diags *diags)
{
    struct waveform *waveform = waveform_new(file, "", NULL);
    const struct source *source =
        source_read(&waveform->arena, file, bytes, size,
                    options ? *options : (struct compile_options){0}, diags);
    if (!source) {
        waveform_free(waveform);
        return NULL;
    }
    waveform->source = source;
    waveform->name = source->name;
    waveform->description = source->description;
    waveform->controller = source->controller;
    waveform->controller_vague = source->controller_vague;
    waveform->otp = source->otp;

    const size_t errors_before = diags->errors;
    waveform_set_profile(waveform, source->profile, source->scope.position.line, diags);
    const bool profile_usable =
        diags->errors == errors_before && (source->profile || !source->panel);
    struct findings findings = {0};
    struct pack_cache cache = {0};
    for (size_t i = 0; i < source->mode_count; i++)
        compile_mode(waveform, &source->modes[i], profile_usable, &findings, &cache);
    pack_cache_free(&cache);
    findings_flush(&findings, file, diags);
    return waveform;
}
