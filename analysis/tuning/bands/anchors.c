/* Between anchors, the logarithm of a time is a straight line in 1/T, as Arrhenius's law has it. */
#include "analysis/tuning/bands/anchors.h"

#include <math.h>

#include "analysis/ink/model.h"
#include "lutlib/base/text.h"

#define MAX_PARAM 1e12

static double coldness(double temperature_c)
{
    return 1 / (temperature_c + ZERO_CELSIUS_K);
}

static double arrhenius_factor(double ea_kj_mol, double from_c, double to_c)
{
    const struct ink_model plain = {.params = {[INK_K25] = 1, [INK_EA] = ea_kj_mol}};
    return ink_at(&plain, from_c).speed / ink_at(&plain, to_c).speed;
}

struct blend anchors_blend(const struct anchors *anchors, double temperature_c)
{
    const struct anchor *cold = anchors->at;
    if (anchors->count == 1)
        return (struct blend){.near = cold,
                              .guessed_factor = arrhenius_factor(
                                  anchors->ea_kj_mol, cold->temperature_c, temperature_c)};
    while (cold + 2 < anchors->at + anchors->count && cold[1].temperature_c < temperature_c)
        cold++;
    const struct anchor *warm = cold + 1;
    const double share = (coldness(temperature_c) - coldness(cold->temperature_c)) /
                         (coldness(warm->temperature_c) - coldness(cold->temperature_c));
    /* Voltages and rates stay where the source had them. */
    const bool in_cold = range_holds(cold->band->range, temperature_c);
    const bool in_warm = range_holds(warm->band->range, temperature_c);
    if (in_cold == in_warm ? share <= 0.5 : in_cold)
        return (struct blend){.near = cold, .far = warm, .share = share};
    return (struct blend){.near = warm, .far = cold, .share = 1 - share};
}

/* A count of phases that stretch themselves must stay, or the time would stretch twice. */
static bool sets_time(struct param_uses uses)
{
    return uses.in_frames || uses.in_ms || uses.repeats_fixed_phases;
}

static bool band_has_time_params(const struct band *band)
{
    for (size_t i = 0; i < band->param_count; i++)
        if (band->params[i].value > 0 && sets_time(sequence_param_uses(band, band->params[i].name)))
            return true;
    return false;
}

bool blend_stretches(const struct blend *blend)
{
    return !band_has_time_params(blend->near->band) ||
           (blend->far && sequence_owner(blend->near->band) != sequence_owner(blend->far->band));
}

static double between(double near, double far, double share)
{
    /* A param that is 0 at one anchor has no logarithm. */
    if (near <= 0 || far <= 0)
        return near + (far - near) * share;
    return near * pow(far / near, share);
}

static double far_value(const struct blend *blend, const struct param_value *param)
{
    const struct param *far = scope_param(blend->far->band->scope, param->name);
    return (double)(far ? far->value : param->value);
}

int64_t blend_param(const struct blend *blend, const struct param_value *param)
{
    const struct param_uses uses = sequence_param_uses(blend->near->band, param->name);
    const double near = (double)param->value;
    double value = near;
    if (!blend->far) {
        value *= sets_time(uses) ? blend->guessed_factor : 1;
    } else if (sequence_owner(blend->near->band) != sequence_owner(blend->far->band)) {
        const double ratio = blend->far->band->timeline.ms / blend->near->band->timeline.ms;
        value *= sets_time(uses) && isnormal(ratio) ? pow(ratio, blend->share) : 1;
    } else if (sets_time(uses) || uses.in_times) {
        /* Times are compared, not frames: the new band runs at the near anchor's rate. */
        const bool counts_frames = uses.in_frames || uses.repeats_fixed_phases;
        const double rates = counts_frames ? blend->near->rate_hz / blend->far->rate_hz : 1;
        const double far = far_value(blend, param);
        value = between(near, far * rates, blend->share);
        value = near >= 0 && far >= 0 ? fmax(value, 0) : value;
        if (far <= 0)
            return llround(fmax(-MAX_PARAM, fmin(value, MAX_PARAM)));
    }
    /* Milliseconds that were whole frames stay so, and no phase is rounded away. */
    const double frame_ms = MS_PER_S / blend->near->rate_hz;
    const bool whole_frames = uses.in_ms && !uses.in_frames && !uses.in_times &&
                              frame_ms == floor(frame_ms) && fmod(near, frame_ms) == 0;
    const double step = whole_frames ? frame_ms : 1;
    return llround(fmax(near > 0 ? step : -MAX_PARAM, fmin(step * round(value / step), MAX_PARAM)));
}
