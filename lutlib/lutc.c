/* The public interface of include/lutc.h, over the same functions that the command uses. */
#include "lutlib/include/lutc.h"

#include <libxml/parser.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/export/export.h"
#include "lutlib/input.h"

struct lutc {
    struct arena options; /* holds the text of the next three */
    struct input_request request;
    const char *mode;
    double temperature_c;

    struct waveform *waveform;
    struct diags load_diags;

    /* Of the latest call. */
    struct arena results;
    struct diags diags;
    struct export_output output;
    struct buffer image;
    struct lutc_finding *findings;
    struct lutc_file *files;

    locale_t own_locale;
    locale_t callers_locale;
};

const char *lutc_version(void)
{
    return LUTC_VERSION;
}

/* libxml2 must be set up before two threads first meet in it. */
__attribute__((constructor)) static void set_up(void)
{
    xmlInitParser();
}

struct lutc *lutc_new(void)
{
    struct lutc *lutc = memory_new(1, sizeof *lutc);
    lutc->request.check = CHECK_DEFAULTS;
    lutc->temperature_c = NAN;
    lutc->own_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return lutc;
}

static void drop_results(struct lutc *lutc)
{
    arena_free(&lutc->results);
    diags_free(&lutc->diags);
    export_output_free(&lutc->output);
    lutc->output = (struct export_output){0};
    buffer_free(&lutc->image);
}

void lutc_free(struct lutc *lutc)
{
    if (!lutc)
        return;
    drop_results(lutc);
    waveform_free(lutc->waveform);
    diags_free(&lutc->load_diags);
    arena_free(&lutc->options);
    if (lutc->own_locale)
        freelocale(lutc->own_locale);
    free(lutc);
}

static void begin(struct lutc *lutc)
{
    drop_results(lutc);
    lutc->callers_locale = uselocale(lutc->own_locale);
}

static enum lutc_status finish(struct lutc *lutc, enum status status)
{
    if (status != STATUS_OK)
        export_output_free(&lutc->output);
    lutc->findings = arena_new(&lutc->results, lutc->diags.count, sizeof *lutc->findings);
    for (size_t i = 0; i < lutc->diags.count; i++) {
        const struct diag *diag = &lutc->diags.items[i];
        lutc->findings[i] = (struct lutc_finding){(enum lutc_severity)diag->severity,
                                                  diag->place.file,
                                                  diag->place.line,
                                                  diag->rule,
                                                  diag->message,
                                                  diag->waiver};
    }
    lutc->files = arena_new(&lutc->results, lutc->output.count, sizeof *lutc->files);
    for (size_t i = 0; i < lutc->output.count; i++) {
        const struct export_file *file = lutc->output.files[i];
        lutc->files[i] = (struct lutc_file){
            file->name, (const unsigned char *)buffer_text(&file->contents), file->contents.size};
    }
    uselocale(lutc->callers_locale);
    return (enum lutc_status)status;
}

static enum status set_number(struct lutc *lutc, const char *value, double least, double unset,
                              double *number)
{
    double parsed = unset;
    const enum number_result result = value ? number_parse(value, NULL, &parsed) : NUMBER_OK;
    if (result != NUMBER_OK || parsed < least)
        return diag_fail(&lutc->diags, STATUS_USAGE, NOWHERE, "'%s' %s", value,
                         result == NUMBER_OK ? "is negative; give 0 or more"
                                             : number_problem(result));
    *number = parsed;
    return STATUS_OK;
}

static enum status set_option(struct lutc *lutc, const char *option, const char *value)
{
    struct input_request *request = &lutc->request;
    const struct {
        const char *name;
        const char **text;
    } texts[] = {
        {"controller", &request->controller},
        {"kind", &request->kind},
        {"symbol", &request->symbols},
        {"panel", &request->panel},
        {"db", &request->db},
        {"mode", &lutc->mode},
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (text_equal(option, texts[i].name)) {
            *texts[i].text = value ? arena_copy_text(&lutc->options, value) : NULL;
            return STATUS_OK;
        }
    }
    if (text_equal(option, "temp"))
        return set_number(lutc, value, -INFINITY, NAN, &lutc->temperature_c);
    if (text_equal(option, "dc-tolerance"))
        return set_number(lutc, value, 0, DEFAULT_DC_TOLERANCE_VS, &request->check.dc_tolerance_vs);
    if (!text_equal(option, "strict"))
        return diag_fail(&lutc->diags, STATUS_USAGE, NOWHERE,
                         "unknown option '%s'; lutc.h lists them", option);
    if (value && !text_equal(value, "true") && !text_equal(value, "false"))
        return diag_fail(&lutc->diags, STATUS_USAGE, NOWHERE, "strict is '%s'; give true or false",
                         value);
    request->check.strict = value && text_equal(value, "true");
    return STATUS_OK;
}

enum lutc_status lutc_set(struct lutc *lutc, const char *option, const char *value)
{
    begin(lutc);
    return finish(lutc, set_option(lutc, option, value));
}

enum lutc_status lutc_load(struct lutc *lutc, const char *reference)
{
    struct input_request request = lutc->request;
    request.reference = reference;
    request.check.strict = false; /* each later call applies the option as it then stands */
    begin(lutc);
    waveform_free(lutc->waveform);
    diags_free(&lutc->load_diags);
    const enum status status = input_read(&request, &lutc->waveform, &lutc->load_diags);
    diags_append(&lutc->diags, &lutc->load_diags);
    return finish(lutc, status);
}

static enum status check(struct lutc *lutc)
{
    diags_append(&lutc->diags, &lutc->load_diags);
    if (!lutc->waveform && lutc->diags.errors == 0)
        return diag_fail(&lutc->diags, STATUS_USAGE, NOWHERE,
                         "no waveform is loaded; call lutc_load() first");
    if (lutc->request.check.strict)
        rules_make_strict(&lutc->diags, 0);
    if (lutc->waveform)
        rules_check(lutc->waveform, lutc->request.check, &lutc->diags);
    return lutc->diags.errors ? STATUS_NO : STATUS_OK;
}

enum lutc_status lutc_check(struct lutc *lutc)
{
    begin(lutc);
    return finish(lutc, check(lutc));
}

/* Selecting drops modes and bands, so it works on lists of its own. */
static struct waveform *outline_copy(struct arena *arena, const struct waveform *waveform)
{
    struct waveform *copy = arena_new(arena, 1, sizeof *copy);
    *copy = *waveform;
    copy->modes = arena_new(arena, waveform->mode_count, sizeof *copy->modes);
    for (size_t m = 0; m < waveform->mode_count; m++) {
        struct mode *mode = copy->modes[m] = arena_new(arena, 1, sizeof *mode);
        *mode = *waveform->modes[m];
        mode->bands = arena_new(arena, mode->band_count, sizeof *mode->bands);
        for (size_t b = 0; b < mode->band_count; b++)
            mode->bands[b] = waveform->modes[m]->bands[b];
    }
    return copy;
}

static enum status export_selection(struct lutc *lutc, const char *format_name, const char *mode,
                                    double temperature_c, bool single)
{
    const struct export_format *format = export_format_lookup(format_name, &lutc->diags);
    enum status status = format ? check(lutc) : STATUS_USAGE;
    if (status != STATUS_OK || !lutc->waveform)
        return status;
    struct waveform *selection = outline_copy(&lutc->results, lutc->waveform);
    const struct mode *only_mode = NULL;
    const struct band *only_band = NULL;
    status = waveform_select(selection, mode, temperature_c, &lutc->diags);
    if (status == STATUS_OK && single)
        status = waveform_single(selection, &only_mode, &only_band, &lutc->diags);
    if (status == STATUS_OK)
        status = export_waveform(format, selection, lutc->request.check.strict, &lutc->output,
                                 &lutc->diags);
    return status;
}

enum lutc_status lutc_build(struct lutc *lutc, const char *mode, double temperature_c,
                            const unsigned char **bytes, size_t *size)
{
    begin(lutc);
    const enum status status = export_selection(lutc, "bin", mode, temperature_c, true);
    for (size_t i = 0; status == STATUS_OK && i < lutc->output.count; i++)
        buffer_append(&lutc->image, lutc->output.files[i]->contents.data,
                      lutc->output.files[i]->contents.size);
    *bytes = (const unsigned char *)lutc->image.data;
    *size = lutc->image.size;
    return finish(lutc, status);
}

enum lutc_status lutc_export(struct lutc *lutc, const char *format)
{
    begin(lutc);
    return finish(lutc, export_selection(lutc, format, lutc->mode, lutc->temperature_c, false));
}

const struct lutc_finding *lutc_finding_at(const struct lutc *lutc, size_t index)
{
    return index < lutc->diags.count ? &lutc->findings[index] : NULL;
}

const struct lutc_file *lutc_file_at(const struct lutc *lutc, size_t index)
{
    return index < lutc->output.count ? &lutc->files[index] : NULL;
}
