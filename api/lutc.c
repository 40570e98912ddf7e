/* The public interface of lutlib/include/lutc.h, over the same functions that the command uses. */
#include "lutlib/include/lutc.h"

#include <libxml/parser.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>

#include "analysis/diff/pair.h"
#include "analysis/diff/report/report.h"
#include "analysis/explain/show.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/decompile/decompile.h"
#include "lutlib/export/export.h"
#include "lutlib/input.h"

#define SHOW_COLUMNS 100

struct lutc {
    struct arena options; /* holds the text of the next three */
    struct input_request request;
    const char *mode;
    double temperature_c;
    bool json;
    bool params;

    struct waveform *waveform; /* as it was loaded: the rules and the selection work on copies */
    struct diags load_diags;
    struct lutc_band *bands; /* in the waveform's arena */
    size_t band_count;

    /* Of the latest call. */
    struct arena results;
    struct diags diags;
    struct export_output output;
    struct buffer answer; /* an image, or text */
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
    buffer_free(&lutc->answer);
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
                                                  diag->waiver,
                                                  *diag->remedy ? diag->remedy : NULL};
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
                         result == NUMBER_OK ? "is negative" REMEDY "give 0 or more"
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
        bool *flag;
    } options[] = {
        {"controller", .text = &request->controller},
        {"kind", .text = &request->kind},
        {"symbol", .text = &request->symbols},
        {"panel", .text = &request->panel},
        {"db", .text = &request->db},
        {"mode", .text = &lutc->mode},
        {"strict", .flag = &request->check.strict},
        {"json", .flag = &lutc->json},
        {"params", .flag = &lutc->params},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (!text_equal(option, options[i].name))
            continue;
        if (options[i].text)
            *options[i].text = value ? arena_copy_text(&lutc->options, value) : NULL;
        else if (!value || text_equal(value, "true") || text_equal(value, "false"))
            *options[i].flag = value && text_equal(value, "true");
        else
            return diag_fail(&lutc->diags, STATUS_USAGE, NOWHERE,
                             "%s is '%s'" REMEDY "give true or false", option, value);
        return STATUS_OK;
    }
    if (text_equal(option, "temp"))
        return set_number(lutc, value, -INFINITY, NAN, &lutc->temperature_c);
    if (text_equal(option, "dc-tolerance"))
        return set_number(lutc, value, 0, DEFAULT_DC_TOLERANCE_VS, &request->check.dc_tolerance_vs);
    return diag_fail(&lutc->diags, STATUS_USAGE, NOWHERE,
                     "unknown option '%s'" REMEDY "use one that lutc.h lists", option);
}

enum lutc_status lutc_set(struct lutc *lutc, const char *option, const char *value)
{
    begin(lutc);
    return finish(lutc, set_option(lutc, option, value));
}

static void list_bands(struct lutc *lutc)
{
    struct waveform *waveform = lutc->waveform;
    lutc->band_count = 0;
    for (size_t m = 0; waveform && m < waveform->mode_count; m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++) {
            const struct band *band = mode->bands[b];
            *ARENA_PUSH(&waveform->arena, lutc->bands, lutc->band_count) =
                (struct lutc_band){mode->name, kinds[mode->kind].name, band->range.above_c,
                                   band->range.upto_c, band->built ? band->timeline.ms : NAN};
        }
    }
}

static enum lutc_status load(struct lutc *lutc, const char *reference, const void *data,
                             size_t size)
{
    struct input_request request = lutc->request;
    request.reference = reference;
    request.bytes = data;
    request.size = size;
    request.check.strict = false; /* each later call applies the option as it then stands */
    /* The arguments may be what the last call gave out, so that is freed only after the reading. */
    struct lutc old = *lutc;
    lutc->load_diags = (struct diags){0};
    const locale_t callers_locale = uselocale(lutc->own_locale);
    const enum status status = input_read(&request, &lutc->waveform, &lutc->load_diags);
    uselocale(callers_locale);
    waveform_free(old.waveform);
    diags_free(&old.load_diags);
    begin(lutc);
    list_bands(lutc);
    diags_append(&lutc->diags, &lutc->load_diags);
    return finish(lutc, status);
}

enum lutc_status lutc_load(struct lutc *lutc, const char *reference)
{
    return load(lutc, reference, NULL, 0);
}

enum lutc_status lutc_load_memory(struct lutc *lutc, const char *name, const void *data,
                                  size_t size)
{
    return load(lutc, name, size ? data : "", size);
}

static struct waveform *copy_of(struct arena *arena, const struct waveform *waveform)
{
    struct waveform *copy = arena_new(arena, 1, sizeof *copy);
    *copy = *waveform;
    copy->modes = arena_new(arena, waveform->mode_count, sizeof *copy->modes);
    for (size_t m = 0; m < waveform->mode_count; m++) {
        struct mode *mode = copy->modes[m] = arena_new(arena, 1, sizeof *mode);
        *mode = *waveform->modes[m];
        mode->bands = arena_new(arena, mode->band_count, sizeof *mode->bands);
        for (size_t b = 0; b < mode->band_count; b++) {
            mode->bands[b] = arena_new(arena, 1, sizeof *mode->bands[b]);
            *mode->bands[b] = *waveform->modes[m]->bands[b];
        }
    }
    return copy;
}

/* Checks a copy of what `holder` has loaded, with the options of `lutc`. The copy may be NULL. */
static enum status check(struct lutc *lutc, const struct lutc *holder, struct waveform **copy,
                         struct diags *diags)
{
    *copy = holder->waveform ? copy_of(&lutc->results, holder->waveform) : NULL;
    diags_append(diags, &holder->load_diags);
    if (!*copy && diags->errors == 0)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "no waveform is loaded" REMEDY "call lutc_load() first");
    if (lutc->request.check.strict)
        rules_make_strict(diags, 0);
    if (*copy)
        rules_check(*copy, lutc->request.check, diags);
    return diags->errors ? STATUS_NO : STATUS_OK;
}

enum lutc_status lutc_check(struct lutc *lutc)
{
    struct waveform *copy;
    begin(lutc);
    return finish(lutc, check(lutc, lutc, &copy, &lutc->diags));
}

static enum status export_selection(struct lutc *lutc, const char *format_name, const char *mode,
                                    double temperature_c, bool single)
{
    const struct export_format *format = export_format_lookup(format_name, &lutc->diags);
    struct waveform *selection = NULL;
    const struct mode *only_mode = NULL;
    const struct band *only_band = NULL;
    enum status status = format ? check(lutc, lutc, &selection, &lutc->diags) : STATUS_USAGE;
    if (status == STATUS_OK)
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
        buffer_append(&lutc->answer, lutc->output.files[i]->contents.data,
                      lutc->output.files[i]->contents.size);
    *bytes = (const unsigned char *)lutc->answer.data;
    *size = lutc->answer.size;
    return finish(lutc, status);
}

enum lutc_status lutc_export(struct lutc *lutc, const char *format)
{
    begin(lutc);
    return finish(lutc, export_selection(lutc, format, lutc->mode, lutc->temperature_c, false));
}

static enum status select_built(struct lutc *lutc, struct waveform **selection)
{
    enum status status = check(lutc, lutc, selection, &lutc->diags);
    if (*selection)
        status = waveform_select(*selection, lutc->mode, lutc->temperature_c, &lutc->diags);
    return status == STATUS_OK && !waveform_is_built(*selection) ? STATUS_NO : status;
}

static void answer_json(struct lutc *lutc, json_t *value)
{
    json_write(value, false, &lutc->answer);
    json_decref(value);
}

enum lutc_status lutc_show(struct lutc *lutc, const char **text)
{
    struct waveform *selection;
    begin(lutc);
    const enum status status = select_built(lutc, &selection);
    if (status == STATUS_OK && lutc->json)
        answer_json(lutc, show_json(selection, &lutc->diags));
    else if (status == STATUS_OK)
        show_text(selection, SHOW_COLUMNS, &lutc->answer);
    *text = buffer_text(&lutc->answer);
    return finish(lutc, status);
}

enum lutc_status lutc_decompile(struct lutc *lutc, const char **xml)
{
    struct waveform *selection;
    begin(lutc);
    const enum status status = select_built(lutc, &selection);
    if (status == STATUS_OK)
        decompile(selection, (struct decompile_options){lutc->params, lutc->request.panel},
                  &lutc->answer);
    *xml = buffer_text(&lutc->answer);
    return finish(lutc, status);
}

enum lutc_status lutc_diff(struct lutc *before, const struct lutc *after, const char **text)
{
    struct waveform_pair pair = {
        .request = before->request, .mode = before->mode, .temperature_c = before->temperature_c};
    struct diff diff = {0};
    begin(before);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        check(before, side == BEFORE ? before : after, &pair.waveforms[side], &pair.findings[side]);
        diags_append(&before->diags, &pair.findings[side]);
        pair.labels[side] = pair.waveforms[side] ? pair.waveforms[side]->file : NULL;
    }
    const bool compared = pair.waveforms[BEFORE] && pair.waveforms[AFTER] &&
                          pair_select(&pair, &before->diags) == STATUS_OK &&
                          pair_compare(&pair, &diff, &before->diags) == STATUS_OK;
    if (compared && before->json)
        answer_json(before, diff_json(&diff, (struct report_options){0}));
    else if (compared)
        diff_text(&diff, (struct report_options){0}, &before->answer);
    const enum status status = !compared ? STATUS_USAGE : diff.differs ? STATUS_NO : STATUS_OK;
    diff_free(&diff);
    for (enum side side = 0; side < SIDE_COUNT; side++)
        diags_free(&pair.findings[side]);
    *text = buffer_text(&before->answer);
    return finish(before, status);
}

const struct lutc_band *lutc_band_at(const struct lutc *lutc, size_t index)
{
    return index < lutc->band_count ? &lutc->bands[index] : NULL;
}

const struct lutc_finding *lutc_finding_at(const struct lutc *lutc, size_t index)
{
    return index < lutc->diags.count ? &lutc->findings[index] : NULL;
}

const struct lutc_file *lutc_file_at(const struct lutc *lutc, size_t index)
{
    return index < lutc->output.count ? &lutc->files[index] : NULL;
}
