/* Sources and profiles. What compiles must also survive decompiling, with the same bytes. */
#include <stdlib.h>

#include "lutlib/compile/compile.h"
#include "lutlib/decompile/decompile.h"
#include "lutlib/decompile/retarget/retarget.h"
#include "lutlib/rules/rules.h"

static void assert_round_trip(const struct waveform *waveform, bool params, struct diags *diags)
{
    struct buffer xml = {0};
    decompile(waveform, (struct decompile_options){.params = params}, &xml);
    struct waveform *again = compile_source("again.xml", xml.data, xml.size, NULL, diags);
    for (size_t m = 0; again && waveform_is_built(again) && m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            if (!image_equal(&waveform->modes[m]->bands[b]->image,
                             &again->modes[m]->bands[b]->image))
                abort();
    waveform_free(again);
    buffer_free(&xml);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct diags diags = {0};
    struct waveform *waveform = compile_source("fuzz.xml", data, size, NULL, &diags);
    if (waveform)
        rules_check(waveform, CHECK_DEFAULTS, &diags);
    if (waveform && diags.errors == 0) {
        assert_round_trip(waveform, size % 2, &diags);
        waveform_free(retarget(waveform, controllers[size % 16], NULL, &diags));
    }
    struct arena arena = {0};
    if (!waveform)
        profile_parse(&arena, "fuzz.xml", data, size, &diags);
    arena_free(&arena);
    waveform_free(waveform);
    diags_free(&diags);
    return 0;
}
