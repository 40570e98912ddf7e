/* A simulated panel: what a run of images leaves on it, ghost and all. */
#ifndef ANALYSIS_INK_SCREEN_H
#define ANALYSIS_INK_SCREEN_H

#include "analysis/ink/predict.h"
#include "analysis/picture/picture.h"

struct screen {
    struct ink_model model;
    unsigned width;
    unsigned height;
    double *positions;
    bool *meant_white; /* in the last image, which is what the chip knows of a pixel */
};

/* Starts saturated, showing `first` in black and white. */
void screen_start(struct screen *screen, const struct ink_model *model,
                  const struct picture *first);
/* One update to a picture of the same size, by a band that passed ink_check_mode() and
 * ink_check_band(). In `gray4`, a pixel takes lut0 to lut3 by its grey, from black to white. */
void screen_update(struct screen *screen, enum kind kind, const struct timeline *timeline,
                   double temperature_c, const struct picture *next);
/* Each pixel as the sRGB grey of its L*. The caller frees it. */
struct picture screen_picture(const struct screen *screen);
void screen_free(struct screen *screen);

/* A white panel, updated by one band to each PNG file in turn. */
struct screen_run {
    const struct ink_model *model;
    enum kind kind;
    const struct timeline *timeline;
    double temperature_c;
    const char *const *paths;
    size_t path_count;
    struct resolution pattern_size; /* of the ghosting test's patterns, shown for want of files */
};

/* Appends a PNG file of the panel after the run. */
enum status screen_render(const struct screen_run *run, struct buffer *png, struct diags *diags);

#endif
