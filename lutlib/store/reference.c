#include "lutlib/store/reference.h"

enum status store_load_waveform(const char *db, const char *reference, struct waveform **waveform,
                                struct diags *diags)
{
    *waveform = NULL;
    return diag_fail(diags, STATUS_USAGE, AT(db, 0), "there is no store to hold %s", reference);
}
