/* A waveform: modes, their temperature bands, and an image for each. It is what every command
 * works on, whether it was compiled from a source, imported, or read from the store. */
#ifndef LUTLIB_WAVEFORM_WAVEFORM_H
#define LUTLIB_WAVEFORM_WAVEFORM_H

#include "lutlib/base/diag.h"
#include "lutlib/waveform/profile.h"
#include "lutlib/waveform/timeline.h"

struct source;
struct scope;

struct param_value {
    const char *name;
    int64_t value;
};

struct band {
    struct range range;
    int line;
    bool built; /* false where an error left no image; then only the above is valid */
    /* How much of an unbuilt band the rules can still judge, so that one run reports it all. */
    enum draft {
        DRAFT_NONE,
        DRAFT_MISREAD,
        DRAFT_FAITHFUL,
    } draft;
    struct image image;
    /* Of an imported image: where each of its registers is written, in their order. */
    struct place written_at[IMAGE_MAX_REGISTERS];
    /* 1 << field for each voltage, and the rate, whose reset value stands in; see assumed.h. */
    unsigned assumed;
    struct lut lut;
    struct timeline timeline;
    struct param_value *params;
    size_t param_count;
    const struct scope *scope; /* in the source, or NULL */
    uint32_t broken_rules;     /* 1 << rule for each error or unwaived warning; see rules.h */
    bool has_errors;           /* warnings too, if the check was strict */
};

struct mode {
    const char *name;
    enum kind kind;
    int line;
    struct band **bands; /* as written: where they overlap, the last wins */
    size_t band_count;
    const struct scope *scope; /* in the source, or NULL */
};

/* What OTP stores beside the tables. The version's first byte in OTP is its most significant. */
struct otp_options {
    bool has_version;
    uint32_t version;
    bool ping_pong;
};

struct waveform {
    struct arena arena; /* owns all below, but for the controller and a shared profile */
    const char *file;   /* for messages */
    const char *name;
    const char *description; /* or NULL */
    const struct controller *controller;
    bool controller_vague;    /* see controller_name_is_vague() */
    bool guessed;             /* an importer chose the controller or a kind itself */
    bool lacks_tables;        /* it is only settings; see input_request.takes_settings */
    bool stored;              /* it is a revision from the store */
    bool reader_warned;       /* input_read() gave a warning */
    const char *stored_panel; /* the revision's own, even where the profile was replaced; or NULL */
    const struct profile *profile; /* or NULL */
    struct otp_options otp;
    struct mode **modes;
    size_t mode_count;
    const struct source *source; /* NULL where it did not come from XML */
};

struct waveform *waveform_new(const char *file, const char *name,
                              const struct controller *controller);
/* NULL is harmless. */
void waveform_free(struct waveform *waveform);
struct mode *waveform_add_mode(struct waveform *waveform, const char *name, enum kind kind,
                               int line);
struct band *waveform_add_band(struct waveform *waveform, struct mode *mode, struct range range,
                               int line);
/* Takes the profile, which may be NULL, unless the panel has another controller: that is an error.
 */
void waveform_set_profile(struct waveform *waveform, const struct profile *profile, int line,
                          struct diags *diags);
/* Decodes the band's lut and timeline from the image. */
void band_set_image(struct band *band, const struct controller *controller, enum kind kind,
                    const struct image *image);
/* Gives a gate count to a band whose rate depends on one, and whose image has none. */
void band_assume_gates(struct band *band, const struct controller *controller, enum kind kind,
                       unsigned gates);

/* Whether every band has an image. */
bool waveform_is_built(const struct waveform *waveform);
/* NULL where there is none. */
const struct mode *waveform_find_mode(const struct waveform *waveform, const char *name);
/* The band that the chip would run; NULL where there is none. */
struct band *mode_band_at(const struct mode *mode, double temperature_c);

/* Drops all but one mode, all but the band for one temperature, or both. NULL and NaN keep all.
 * STATUS_USAGE, with what there is to choose from, where nothing would be left. */
enum status waveform_select(struct waveform *waveform, const char *mode_name, double temperature_c,
                            struct diags *diags);
/* For a job that takes one image: STATUS_USAGE, asking for --mode or --temp, if there are more. */
enum status waveform_single(const struct waveform *waveform, const struct mode **mode,
                            const struct band **band, struct diags *diags);

struct band_text {
    char text[256];
};
/* "mode 'full', band up to 10 C", or just "mode 'quick'" for a band without bounds. */
struct band_text band_format(const struct mode *mode, const struct band *band);

/* What kind of mode an image is for, where nobody says. The bytes are the same for every kind;
 * the names of the rows and the rules that apply are not. */
struct kind_guess kind_guess(const struct controller *controller, const struct image *image);

#endif
