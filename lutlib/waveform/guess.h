/* What kind of mode an image is for, where nobody says. The bytes are the same for every kind;
 * the names of the rows and the rules that apply are not. */
#ifndef LUTLIB_WAVEFORM_GUESS_H
#define LUTLIB_WAVEFORM_GUESS_H

#include "lutlib/controllers/controller.h"

struct kind_guess kind_guess(const struct controller *controller, const struct image *image);

#endif
