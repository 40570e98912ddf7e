/* Any file that is not XML: listings, hex, Intel HEX, JSON, binaries and captures. */
#include <stdlib.h>

#include "lutlib/import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct import_request request = {"/absent/input", data, size,
                                           size % 3 == 0 ? controller_find("uc8151c") : NULL};
    struct diags diags = {0};
    struct waveform *waveform;
    const enum status status = import_waveform(&request, &waveform, &diags);
    /* A refusal has a reason, and a success has a waveform. */
    if (status == STATUS_OK ? !waveform : diags.errors == 0)
        abort();
    waveform_free(waveform);
    diags_free(&diags);
    return 0;
}
