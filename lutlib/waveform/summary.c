#include "lutlib/waveform/summary.h"

#include "lutlib/waveform/assumed.h"

json_t *band_summary(const struct band *band)
{
    const struct timeline *timeline = &band->timeline;
    return json_pack("{so so sI so so}", "above", json_figure(band->range.above_c), "upto",
                     json_figure(band->range.upto_c), "frames", (json_int_t)timeline->frames, "ms",
                     json_figure(timeline->ms), "imbalance", json_figure(timeline->imbalance_vs));
}

json_t *assumptions_json(enum kind kind, const struct band *band, unsigned figure)
{
    const unsigned fields = figure_assumptions(kind, band, figure);
    json_t *names = json_array();
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (fields >> field & 1U)
            json_array_append_new(names, json_string(field_names[field].name));
    return names;
}

json_t *band_assumptions_json(enum kind kind, const struct band *band)
{
    return json_pack("{so so}", "ms", assumptions_json(kind, band, FIGURE_DURATION), "imbalance",
                     assumptions_json(kind, band, FIGURE_IMBALANCE));
}

json_t *mode_summary(const struct mode *mode)
{
    json_t *bands = json_array();
    for (size_t i = 0; i < mode->band_count; i++)
        json_array_append_new(
            bands, JSON_ADD(band_summary(mode->bands[i]),
                            {"assumed", band_assumptions_json(mode->kind, mode->bands[i])}));
    return json_pack("{so ss so}", "name", json_text(mode->name), "kind", kinds[mode->kind].name,
                     "bands", bands);
}
