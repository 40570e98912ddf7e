/* Places a mode's anchors on the temperature axis, and works out each new band from them. */
#include "analysis/tuning/bands/plan.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/ink/model.h"
#include "analysis/tuning/fixed_time.h"
#include "lutlib/base/number.h"

#define SAME_TEMPERATURE_C 1e-6

/* An open end is closed by the panel's range, or else by the outer edge. */
static double midpoint(struct range range, const struct profile *profile,
                       const struct bands_request *request)
{
    const struct limit panel = profile ? profile->operating_c : (struct limit){NAN, NAN};
    double cold_c = range.above_c;
    double warm_c = range.upto_c;
    if (isinf(cold_c) && isinf(warm_c))
        return isnan(request->tuned_at_c) ? BANDS_DEFAULT_TUNED_AT_C : request->tuned_at_c;
    if (isinf(cold_c))
        cold_c = fmin(warm_c, isnan(panel.min) ? request->edges_c[0] : panel.min);
    if (isinf(warm_c))
        warm_c =
            fmax(cold_c, isnan(panel.max) ? request->edges_c[request->edge_count - 1] : panel.max);
    return (cold_c + warm_c) / 2;
}

static int compare_anchors(const void *one, const void *other)
{
    const struct anchor *left = one;
    const struct anchor *right = other;
    return (left->temperature_c > right->temperature_c) -
           (left->temperature_c < right->temperature_c);
}

static const char *anchor_problem(const struct anchors *anchors, const struct anchor *anchor)
{
    if (anchor->band->timeline.lacks_gates)
        return "has no known time: " LACKS_GATES;
    if (isnan(anchor->band->timeline.ms))
        return "has a frame rate that the datasheet does not list, so its time is unknown" REMEDY
               "use a listed rate";
    if (anchor->temperature_c < INK_MIN_C || anchor->temperature_c > INK_MAX_C)
        return "has its midpoint outside -60 to 100 C" REMEDY
               "give the bounds that the band was tuned for";
    if (anchor > anchors->at &&
        anchor->temperature_c - anchor[-1].temperature_c < SAME_TEMPERATURE_C)
        return "has the same midpoint as another band" REMEDY "remove one band, or move a bound";
    return NULL;
}

static bool find_anchors(struct arena *arena, const struct waveform *waveform,
                         const struct mode *mode, const struct bands_request *request,
                         struct anchors *anchors, struct diags *diags)
{
    const struct controller *controller = waveform->controller;
    *anchors =
        (struct anchors){arena_new(arena, mode->band_count, sizeof *anchors->at), mode->band_count,
                         isnan(request->ea_kj_mol) ? BANDS_DEFAULT_EA_KJ_MOL : request->ea_kj_mol};
    for (size_t i = 0; i < mode->band_count; i++) {
        const struct band *band = mode->bands[i];
        const double rate_hz =
            band->timeline.frames
                ? controller_rate_hz(controller, sequence_new_phase(controller, band, 0).rate_code)
                : 1;
        anchors->at[i] =
            (struct anchor){band, i, midpoint(band->range, waveform->profile, request), rate_hz};
    }
    qsort(anchors->at, anchors->count, sizeof *anchors->at, compare_anchors);
    for (const struct anchor *anchor = anchors->at; anchor < anchors->at + anchors->count;
         anchor++) {
        const char *problem = anchor_problem(anchors, anchor);
        if (problem) {
            diag_error(diags, AT(request->file, 0), "%s %s", band_format(mode, anchor->band).text,
                       problem);
            return false;
        }
    }
    return true;
}

static struct planned_band plan_band(struct arena *arena, const struct anchors *anchors,
                                     const struct bands_request *request, size_t index)
{
    const double *edges_c = &request->edges_c[index];
    const double temperature_c = (edges_c[0] + edges_c[1]) / 2;
    const struct blend blend = anchors_blend(anchors, temperature_c);
    const struct band *anchor = blend.near->band;
    struct planned_band planned = {
        .made = {.temperature_c = temperature_c, .origin = ORIGIN_ANCHOR},
        .range = {index == 0 ? -INFINITY : edges_c[0],
                  index + 2 == request->edge_count ? INFINITY : edges_c[1]},
        .anchor = blend.near->index,
        .was_even = lengths_are_even(anchor),
        .from_anchor_c = fabs(temperature_c - blend.near->temperature_c),
        .params = arena_new(arena, anchor->param_count, sizeof *planned.params),
        .param_count = anchor->param_count,
    };
    if (planned.from_anchor_c > SAME_TEMPERATURE_C) {
        planned.made.origin =
            blend.far && blend.share > 0 ? ORIGIN_INTERPOLATED : ORIGIN_EXTRAPOLATED;
        planned.made.guessed = !blend.far;
        planned.stretches = blend_stretches(&blend) &&
                            (!blend.far || blend.far->band->timeline.ms != anchor->timeline.ms);
    }
    for (size_t i = 0; i < anchor->param_count; i++)
        planned.params[i] = (struct param_value){arena_copy_text(arena, anchor->params[i].name),
                                                 blend_param(&blend, &anchor->params[i])};
    return planned;
}

static void tell_anchors(const struct mode *mode, const struct anchors *anchors,
                         const struct bands_request *request, struct diags *diags)
{
    struct buffer list = {0};
    for (size_t i = 0; i < anchors->count; i++)
        buffer_list_item(&list, number_format(anchors->at[i].temperature_c, 2).text);
    if (anchors->count == 1)
        diag_warn(diags, AT(request->file, 0),
                  "mode '%s' has one anchor, at %s C, so its other bands are a guess from an "
                  "activation energy of %s kJ/mol (makers' tables span 16 to 46)" REMEDY
                  "tune a cold and a warm band as well",
                  mode->name, list.data, number_format(anchors->ea_kj_mol, 2).text);
    else
        diag_note(diags, AT(request->file, 0), "mode '%s' has anchors at %s C%s", mode->name,
                  list.data, isnan(request->ea_kj_mol) ? "" : ", so --ea is ignored for this mode");
    buffer_free(&list);
}

static int compare_planned(const void *one, const void *other)
{
    const struct planned_band *left = one;
    const struct planned_band *right = other;
    if (left->anchor != right->anchor)
        return left->anchor < right->anchor ? -1 : 1;
    return left->made.temperature_c < right->made.temperature_c ? -1 : 1;
}

bool plan_mode(struct arena *arena, const struct waveform *waveform, size_t mode_index,
               const struct bands_request *request, struct mode_plan *plan, struct diags *diags)
{
    const struct mode *mode = waveform->modes[mode_index];
    struct anchors anchors;
    if (!find_anchors(arena, waveform, mode, request, &anchors, diags))
        return false;
    tell_anchors(mode, &anchors, request, diags);
    plan->count = request->edge_count - 1;
    plan->bands = arena_new(arena, plan->count, sizeof *plan->bands);
    for (size_t i = 0; i < plan->count; i++)
        plan->bands[i] = plan_band(arena, &anchors, request, i);
    /* An anchor that stretches gets a param for each of its lengths. */
    for (size_t i = 0; i < plan->count; i++)
        if (!plan->bands[i].stretches && plan->bands[i].made.origin != ORIGIN_ANCHOR &&
            fixed_time_warn(request->file, waveform->controller, mode,
                            mode->bands[plan->bands[i].anchor], CHANGES_ALL_PARAMS, diags))
            break;
    qsort(plan->bands, plan->count, sizeof *plan->bands, compare_planned);
    for (size_t i = 0; i < plan->count; i++) {
        plan->bands[i].made.mode = mode_index;
        plan->bands[i].made.band = i;
    }
    return true;
}
