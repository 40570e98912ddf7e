/* Panel profiles: which controller a panel has, and the limits that its datasheet sets. */
#ifndef LUTLIB_WAVEFORM_PROFILE_H
#define LUTLIB_WAVEFORM_PROFILE_H

#include "lutlib/base/diag.h"
#include "lutlib/controllers/controller.h"

#define PROFILE_FORMAT 1

/* NaN where the datasheet gives no figure. */
struct limit {
    double min;
    double max;
};

enum colour {
    COLOUR_BLACK,
    COLOUR_WHITE,
    COLOUR_RED,
    COLOUR_COUNT,
};

/* "black", "white", "red". */
extern const char *const colour_names[COLOUR_COUNT];

enum border {
    BORDER_FLOATING, /* as after a reset */
    BORDER_WHITE,
    BORDER_BLACK,
    BORDER_COUNT,
};

struct update_time {
    double temperature_c;
    double max_s;     /* or NaN */
    double typical_s; /* or NaN; no limit */
};

struct profile {
    const char *name;
    const char *description; /* or NULL */
    const char *bytes;       /* the file as it was read */
    size_t size;
    const struct controller *controller;
    bool controller_vague;
    struct resolution resolution;
    unsigned ram_x_offset_bytes; /* where its first source sits in the controller's RAM */
    unsigned first_source;       /* the output that shows the first pixel of a line of RAM */
    enum border border;
    bool has_red;
    /* Nobody has looked its limits up, as for a panel that is known by name only. Such a profile is
     * not enough for a burn. */
    bool limits_unknown;

    struct limit operating_c; /* both ends included */
    struct limit source_v;    /* VSH1 and VSL, in magnitude; VSH2 may be lower */
    struct limit gate_v;
    struct limit vcom_v;
    double vcom_tolerance_v;          /* around the value assigned to each panel; or NaN */
    struct update_time *update_times; /* coldest first */
    size_t update_time_count;
    double min_update_interval_s; /* or NaN */

    /* Optics; each NaN where there is no figure. */
    struct limit lightness[COLOUR_COUNT]; /* L* */
    struct limit redness[COLOUR_COUNT];   /* a* */
    double typical_ghosting;              /* dL*, or dE*ab with red */
    double min_contrast;
    double typical_contrast;
    double min_white_reflectance_percent;
    double max_drift_24h;
};

/* NULL, with the reasons, where the bytes are not a valid profile. */
const struct profile *profile_parse(struct arena *arena, const char *file, const void *bytes,
                                    size_t size, struct diags *diags);
/* A shipped profile, else a file, else a panel that is known by name, as NAME or NAME:CHIP. A path
 * counts from the folder of `from.file`, which is also where a failure is reported. */
const struct profile *profile_load(struct arena *arena, const char *name_or_path, struct place from,
                                   struct diags *diags);

/* What a source that is saved as `source_path` must write in `panel` to mean the profile that
 * `name_or_path` means on the command line. */
const char *profile_reference(struct arena *arena, const char *name_or_path,
                              const char *source_path);

/* Shipped profiles that were already parsed, for a caller that reads many sources. It must
 * outlive their waveforms. Starts as {0}; free its arena. */
struct profile_cache {
    struct arena arena;
    const struct profile **profiles;
    size_t count;
};
/* NULL where no shipped profile has the name. */
const struct profile *profile_cache_find(struct profile_cache *cache, const char *name,
                                         struct diags *diags);

#endif
