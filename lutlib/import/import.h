/* Importing: from driver sources, bytes, dumps and captures to images. */
#ifndef LUTLIB_IMPORT_IMPORT_H
#define LUTLIB_IMPORT_IMPORT_H

#include "lutlib/waveform/waveform.h"

struct import_request {
    const char *path; /* "-" for standard input */
    const void *bytes;
    size_t size;
    const struct controller *controller; /* or NULL, to be worked out */
    bool has_kind;                       /* else it is guessed */
    enum kind kind;
    const char *symbols; /* separated by commas; or NULL */
};

/* Does not run the rules. `*waveform` is set where there is something to show, errors or not. */
enum status import_waveform(const struct import_request *request, struct waveform **waveform,
                            struct diags *diags);

#endif
