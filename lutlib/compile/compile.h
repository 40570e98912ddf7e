/* From a source to images: resolve scopes and params, pack, encode. */
#ifndef LUTLIB_COMPILE_COMPILE_H
#define LUTLIB_COMPILE_COMPILE_H

#include "lutlib/language/source.h"

/* Reads and compiles; the rules are a separate step. Bands with errors are left unbuilt, so that
 * the others can still be checked. NULL where nothing could be read. `options` may be NULL. */
struct waveform *compile_source(const char *file, const void *bytes, size_t size,
                                const struct compile_options *options, struct diags *diags);

struct band_request {
    const struct source *source;
    const struct source_mode *mode;
    const struct source_band *band;
    const struct param_value *overrides; /* replace the values that the source gives */
    size_t override_count;
};

/* Compiles one band into `band`, whose params live in `arena`. Gives band->built. It only reads
 * the source, so threads may share that. */
bool compile_band(const struct band_request *request, struct arena *arena, struct band *band,
                  struct diags *diags);

#endif
