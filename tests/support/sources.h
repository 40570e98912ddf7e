/* Small sources for tests, and what they run. */
#ifndef TESTS_SUPPORT_SOURCES_H
#define TESTS_SUPPORT_SOURCES_H

#include "lutlib/waveform/waveform.h"

/* Compiles and checks a whole source, named t.xml. */
struct waveform *compile_text(const char *xml, struct diags *diags);
/* The same for the inside of <waveform>. `root` is its controller, and may go on to further
 * attributes, as in "ssd1680' panel='X". The body starts on line 2. */
struct waveform *compile_body(const char *root, const char *body, struct diags *diags);

/* For a test that loops over `controllers`. */
int controller_count(void);

/* A row frame by frame, with equal neighbours merged: "15*10@50 -15*10@50" is volts * frames @ Hz.
 * Valid until the next call. */
const char *row_frames(const struct band *band, enum row row);
/* A register in hex; "" where the image lacks it. Valid until the next call. */
const char *register_hex(const struct band *band, uint8_t address);

#endif
