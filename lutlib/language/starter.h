/* A first source for a panel, to be tuned. */
#ifndef LUTLIB_LANGUAGE_STARTER_H
#define LUTLIB_LANGUAGE_STARTER_H

#include "lutlib/waveform/profile.h"

struct starter {
    const char *name;
    const struct controller *controller;
    const struct profile *profile; /* or NULL */
    const char *panel;             /* how the source refers to that profile */
    bool has_red;                  /* only on a chip that has the kind color */
};

struct rails {
    double gate_v;
    double source_v; /* in magnitude, of VSH1 and VSL alike */
    double red_v;
    double vcom_v;
};

/* Voltages that the chip has and the panel allows. `profile` may be NULL. */
struct rails starter_rails(const struct controller *controller, const struct profile *profile);

/* The chip's rate that is nearest to the usual one, as a source gives it. */
double starter_rate_hz(const struct controller *controller, const struct profile *profile);

/* Appends a balanced source whose voltages and bands suit the panel. */
void starter_write(const struct starter *starter, struct buffer *xml);

#endif
