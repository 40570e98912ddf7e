#include "lutlib/waveform/summary.h"

json_t *band_summary(const struct band *band)
{
    const struct timeline *timeline = &band->timeline;
    return json_pack("{so so sI so so}", "above", json_figure(band->range.above_c), "upto",
                     json_figure(band->range.upto_c), "frames", (json_int_t)timeline->frames, "ms",
                     json_figure(timeline->ms), "imbalance", json_figure(timeline->imbalance_vs));
}

json_t *mode_summary(const struct mode *mode)
{
    json_t *bands = json_array();
    for (size_t i = 0; i < mode->band_count; i++)
        json_array_append_new(bands, band_summary(mode->bands[i]));
    return json_pack("{so ss so}", "name", json_text(mode->name), "kind", kinds[mode->kind].name,
                     "bands", bands);
}
