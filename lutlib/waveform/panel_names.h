/* Panels that are known by name only, from waveforms/panel-names.txt. Sellers change the chip
 * under one name, so a name suggests a chip, and proves nothing. */
#ifndef LUTLIB_WAVEFORM_PANEL_NAMES_H
#define LUTLIB_WAVEFORM_PANEL_NAMES_H

#include "lutlib/controllers/controller.h"

#define PANEL_KEY_MAX_BYTES 47

struct panel_name {
    const char *name;
    const char *chips[3];         /* those that it may have, supported or not; ends with NULL */
    struct resolution resolution; /* 0 where only its maker's code is known */
    const char *third_colour;     /* such as "red"; or NULL */
    const char *basis;
    const char *note; /* or NULL */
    struct panel_key {
        char text[PANEL_KEY_MAX_BYTES + 1];
    } key;
};

struct panel_names {
    struct panel_name *panels; /* in the order of their keys */
    size_t count;
    struct panel_name *codes; /* their keys are patterns */
    size_t code_count;
};

struct panel_names panel_names_read(struct arena *arena);
/* A name in lower case, without '_', '-' and spaces; empty where it is too long for any panel. */
struct panel_key panel_key(const char *name, size_t size);
/* A panel, else a maker's code, else NULL. */
const struct panel_name *panel_names_find(const struct panel_names *names,
                                          const struct panel_key *key);
/* Such as "uc8151c or uc8151d". */
const char *panel_name_chips(struct arena *arena, const struct panel_name *panel);
/* Why the name gives no profile, with a REMEDY; else NULL. `chosen` is the chip that the user
 * gives the panel, or NULL. */
const char *panel_name_problem(struct arena *arena, const struct panel_name *panel,
                               const struct controller *chosen);
/* The text of its profile, where it has no problem. */
const char *panel_name_profile(struct arena *arena, const struct panel_name *panel,
                               const struct controller *chosen);

#endif
