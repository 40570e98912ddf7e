/* A waveform explained in volts and milliseconds. Every band must be built. */
#ifndef ANALYSIS_EXPLAIN_SHOW_H
#define ANALYSIS_EXPLAIN_SHOW_H

#include "analysis/explain/words.h"
#include "lutlib/base/json_writer.h"
#include "lutlib/import/import.h"

/* `width` is the terminal's, in columns. */
void show_text(const struct waveform *waveform, int width, struct buffer *out);

json_t *show_json(const struct waveform *waveform, const struct diags *findings);

/* The same for each entry of a file. One whose status is not STATUS_OK is named as not read. */
void show_file_text(const struct import_file *file, int width, struct buffer *out);
json_t *show_file_json(const struct import_file *file);

/* An object with `above` and `upto`. */
json_t *range_json(struct range range);
/* Adds `frames`, `ms`, `imbalance`, `params`, `voltages` and `rows` to the object, and gives it. */
json_t *figures_json(struct subject subject, json_t *object);

#endif
