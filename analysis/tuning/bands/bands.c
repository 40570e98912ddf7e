/* Writes planned bands into the source, a step at a time, compiling after each: name the lengths
 * of tables that have no params, copy the anchors, set each copy's bounds and params, and fix
 * what rounding has broken. */
#include "analysis/tuning/bands/bands.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/tuning/balance/balance.h"
#include "analysis/tuning/bands/plan.h"
#include "lutlib/base/number.h"
#include "lutlib/base/xml_writer.h"

#define EXTRAPOLATED_MARK "<!-- extrapolated -->"
#define EDGE_DECIMALS 6

struct banding {
    struct arena arena;
    struct rewrite *rewrite;
    const struct bands_request *request;
    struct mode_plan *plans; /* for each mode; empty where it is not selected */
    size_t mode_count;
    struct diags *diags;
};

static bool plan_modes(struct banding *banding, struct diags *diags)
{
    const struct waveform *waveform = banding->rewrite->waveform;
    const struct selection selection = {banding->request->mode, NAN};
    size_t images = 0;
    for (size_t m = 0; m < banding->mode_count; m++) {
        if (selection_has_mode(selection, waveform->modes[m]) &&
            !plan_mode(&banding->arena, waveform, m, banding->request, &banding->plans[m], diags))
            return false;
        images +=
            banding->plans[m].count ? banding->plans[m].count : waveform->modes[m]->band_count;
    }
    if (images > SOURCE_MAX_IMAGES)
        diag_error(diags, AT(banding->request->file, 0),
                   "the edges make %zu bands, over the limit of %d for a source" REMEDY
                   "give fewer edges, or --mode",
                   images, SOURCE_MAX_IMAGES);
    return images <= SOURCE_MAX_IMAGES;
}

static void name_lengths(struct banding *banding, size_t mode)
{
    const struct mode_plan *plan = &banding->plans[mode];
    for (size_t i = 0; i < plan->count; i++)
        if (plan->bands[i].stretches)
            lengths_name(banding->rewrite,
                         banding->rewrite->waveform->modes[mode]->bands[plan->bands[i].anchor]);
}

/* An anchor's comments go to the copy that is nearest to it. */
static void copy_anchor(struct banding *banding, const struct mode_plan *plan, size_t anchor,
                        unsigned element)
{
    struct editor *editor = &banding->rewrite->editor;
    const char **copies = arena_new(&editor->arena, plan->count, sizeof *copies);
    size_t count = 0;
    size_t nearest = 0;
    double least_c = INFINITY;
    for (const struct planned_band *band = plan->bands; band < plan->bands + plan->count; band++) {
        if (band->anchor != anchor)
            continue;
        nearest = band->from_anchor_c < least_c ? count : nearest;
        least_c = fmin(least_c, band->from_anchor_c);
        copies[count] = count ? copies[0] : editor_copy(editor, element, false);
        count++;
    }
    copies[nearest] = editor_copy(editor, element, true);
    editor_replace(editor, element, copies, count);
}

static void copy_anchors(struct banding *banding, size_t mode)
{
    const struct source_mode *written = &banding->rewrite->waveform->source->modes[mode];
    const struct mode_plan *plan = &banding->plans[mode];
    for (size_t i = 0; written->bands[0].implied && i < plan->count; i++)
        editor_append_child(&banding->rewrite->editor, written->scope.position.element, "<band/>");
    for (size_t i = 0; !written->bands[0].implied && i < written->band_count; i++)
        copy_anchor(banding, plan, i, written->bands[i].scope.position.element);
}

static void set_bounds(struct editor *editor, unsigned element, struct range range)
{
    static const char *const names[] = {"above", "upto"};
    const double bounds_c[] = {range.above_c, range.upto_c};
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (isfinite(bounds_c[i]))
            xml_put(&(struct xml_writer){.out = &text}, names[i], "%s",
                    number_format(bounds_c[i], EDGE_DECIMALS).text);
    editor_lead_attributes(editor, element, names, buffer_text(&text));
    buffer_free(&text);
}

static void fill_bands(struct banding *banding, size_t mode)
{
    struct rewrite *rewrite = banding->rewrite;
    for (size_t i = 0; i < banding->plans[mode].count; i++) {
        const struct planned_band *planned = &banding->plans[mode].bands[i];
        const struct scope *scope = rewrite->waveform->modes[mode]->bands[i]->scope;
        const unsigned element = scope->position.element;
        set_bounds(&rewrite->editor, element, planned->range);
        for (size_t p = 0; p < planned->param_count; p++)
            rewrite_set_param(rewrite, scope, planned->params[p].name, planned->params[p].value);
        if (planned->made.origin == ORIGIN_EXTRAPOLATED &&
            !strstr(editor_copy(&rewrite->editor, element, true), EXTRAPOLATED_MARK))
            editor_append_child(&rewrite->editor, element, EXTRAPOLATED_MARK);
    }
}

static bool fits(const struct band *band)
{
    return band->built && !(band->broken_rules >> RULE_CAPACITY & 1U);
}

/* A pinned phase has a longest length, where a free one is split. */
static void unpin_overflowing(struct banding *banding, size_t mode)
{
    const struct mode *made = banding->rewrite->waveform->modes[mode];
    for (size_t i = 0; i < made->band_count; i++)
        if (!fits(made->bands[i]))
            sequence_unpin(banding->rewrite, made->bands[i]);
}

static void pad_rows(struct banding *banding, size_t mode)
{
    const struct waveform *waveform = banding->rewrite->waveform;
    const struct mode_plan *plan = &banding->plans[mode];
    struct addition *additions = memory_new(plan->count, sizeof *additions);
    for (size_t i = 0; i < plan->count; i++)
        if (plan->bands[i].was_even && waveform->modes[mode]->bands[i]->built)
            additions[i] = lengths_padding(waveform->controller, waveform->modes[mode]->bands[i]);
    sequence_add_phases(banding->rewrite, additions, plan->count, SEQUENCE_END, "pad");
    free(additions);
}

static bool edit_modes(struct banding *banding, void (*edit)(struct banding *, size_t mode))
{
    for (size_t m = 0; m < banding->mode_count; m++)
        if (banding->plans[m].count)
            edit(banding, m);
    return rewrite_commit(banding->rewrite, banding->diags);
}

static bool all_fit(const struct banding *banding)
{
    bool fit = true;
    for (size_t m = 0; m < banding->mode_count; m++) {
        const struct mode *mode = banding->rewrite->waveform->modes[m];
        for (size_t i = 0; i < banding->plans[m].count; i++) {
            const struct band *band = mode->bands[i];
            if (!fits(band))
                diag_error(banding->diags, AT(banding->request->file, 0),
                           "%s %s" REMEDY
                           "give a narrower range of edges, or tune a band near this one",
                           band_format(mode, band).text,
                           band->broken_rules >> RULE_CAPACITY & 1U
                               ? "would not fit the chip's table"
                               : "would have params that make a count negative or too large");
            fit &= fits(band);
        }
    }
    return fit;
}

static bool rebalance(const struct banding *banding, struct bands_report *report)
{
    struct balance_report balanced;
    const struct selection selection = {banding->request->mode, NAN};
    const bool done = balance_apply(banding->rewrite, selection, banding->request->file, &balanced,
                                    banding->diags);
    *report = (struct bands_report){memory_new(balanced.count, sizeof *report->bands), 0};
    for (const struct balanced_band *entry = balanced.bands;
         done && entry < balanced.bands + balanced.count; entry++) {
        if (entry->outcome == BALANCE_NOT_SELECTED)
            continue;
        const struct mode *mode = banding->rewrite->waveform->modes[entry->mode];
        struct made_band *made = &report->bands[report->count++];
        *made = banding->plans[entry->mode].bands[entry->band].made;
        made->added_ms = mode->bands[entry->band]->timeline.ms - entry->ms_before;
    }
    free(balanced.bands);
    return done;
}

/* Said once for each mode: `tune` would cut such a value back. */
static void warn_of_ranges(const struct banding *banding, const struct mode *mode)
{
    for (size_t i = 0; i < mode->band_count; i++) {
        const struct band *band = mode->bands[i];
        for (size_t p = 0; p < band->param_count; p++) {
            const struct param *param = scope_param(band->scope, band->params[p].name);
            const bool over = param->has_max && param->value > param->max;
            if (!over && !(param->has_min && param->value < param->min))
                continue;
            diag_warn(banding->diags, AT(banding->rewrite->file, band->line),
                      "%s needs %s=%" PRId64 ", beyond its %s of %" PRId64 REMEDY
                      "widen the param's range before you run 'lutc tune'",
                      band_format(mode, band).text, param->name, param->value, over ? "max" : "min",
                      over ? param->max : param->min);
            return;
        }
    }
}

bool bands_apply(struct rewrite *rewrite, const struct bands_request *request,
                 struct bands_report *report, struct diags *diags)
{
    struct banding banding = {.rewrite = rewrite,
                              .request = request,
                              .mode_count = rewrite->waveform->mode_count,
                              .diags = diags};
    struct diags said_before = {0};
    banding.plans = arena_new(&banding.arena, banding.mode_count, sizeof *banding.plans);
    *report = (struct bands_report){0};
    /* The second plan takes in the params that the first one asked for. */
    const bool done = plan_modes(&banding, diags) && edit_modes(&banding, name_lengths) &&
                      plan_modes(&banding, &said_before) && edit_modes(&banding, copy_anchors) &&
                      edit_modes(&banding, fill_bands) && edit_modes(&banding, unpin_overflowing) &&
                      edit_modes(&banding, pad_rows) && edit_modes(&banding, unpin_overflowing) &&
                      all_fit(&banding) && rebalance(&banding, report);
    for (size_t m = 0; done && m < banding.mode_count; m++)
        if (banding.plans[m].count)
            warn_of_ranges(&banding, rewrite->waveform->modes[m]);
    diags_free(&said_before);
    arena_free(&banding.arena);
    return done;
}
