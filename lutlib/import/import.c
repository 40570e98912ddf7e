#include "lutlib/import/import.h"

enum status import_waveform(const struct import_request *request, struct waveform **waveform,
                            struct diags *diags)
{
    *waveform = NULL;
    return diag_fail(diags, STATUS_NO, AT(request->path, 0), "only XML sources can be read");
}
