/* From images back to a source that a person would have written. */
#ifndef LUTLIB_DECOMPILE_DECOMPILE_H
#define LUTLIB_DECOMPILE_DECOMPILE_H

#include "lutlib/base/buffer.h"
#include "lutlib/waveform/waveform.h"

struct decompile_options {
    bool params;       /* name recurring lengths as params */
    const char *panel; /* for the `panel` attribute, or NULL */
};

/* Appends the XML. Every band must be built. An image that breaks no error rule compiles back to
 * the same bytes. */
void decompile(const struct waveform *waveform, struct decompile_options options,
               struct buffer *xml);

#endif
