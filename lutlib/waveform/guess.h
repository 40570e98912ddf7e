/* What kind_guess() rests on, for an importer that weighs it against what a file says. */
#ifndef LUTLIB_WAVEFORM_GUESS_H
#define LUTLIB_WAVEFORM_GUESS_H

#include "lutlib/waveform/waveform.h"

/* On a chip whose tables have another form in three colours, the one that the image has: KIND_COLOR
 * with a reason, KIND_FULL for that of the other kinds, or KIND_COUNT where the bytes do not say.
 */
struct kind_guess form_guess(const struct controller *controller, const struct image *image);
/* Whether no two source rows spend the same frames at each level. */
bool rows_all_differ(const struct controller *controller, const struct image *image);

#endif
