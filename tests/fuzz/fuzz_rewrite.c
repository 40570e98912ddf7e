/* The source editor, through `balance` and `bands`. What they accept must compile again. */
#include <math.h>
#include <stdlib.h>

#include "analysis/tuning/balance/balance.h"
#include "analysis/tuning/bands/bands.h"
#include "lutlib/compile/compile.h"

static bool revise(struct rewrite *rewrite, bool makes_bands, struct diags *diags)
{
    static const double edges_c[] = {-10, 5, 20, 30, 50};
    const struct bands_request request = {"fuzz.xml", NULL, edges_c, COUNT_OF(edges_c), NAN, NAN};
    struct bands_report bands = {0};
    struct balance_report balance = {0};
    const bool done = makes_bands ? bands_apply(rewrite, &request, &bands, diags)
                                  : balance_apply(rewrite, (struct selection){NULL, NAN},
                                                  "fuzz.xml", &balance, diags);
    free(bands.bands);
    free(balance.bands);
    return done;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct diags diags = {0};
    struct waveform *input = compile_source("fuzz.xml", data, size, NULL, &diags);
    for (int makes_bands = 0; makes_bands < 2 && input && waveform_is_built(input); makes_bands++) {
        struct rewrite rewrite;
        if (rewrite_start(&rewrite, input, "fuzz.xml", CHECK_DEFAULTS, &diags) &&
            revise(&rewrite, makes_bands, &diags) && !waveform_is_built(rewrite.waveform))
            abort();
        rewrite_free(&rewrite);
    }
    waveform_free(input);
    diags_free(&diags);
    return 0;
}
