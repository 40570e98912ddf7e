/* A source as it was written: the XML read into scopes and sequences, with nothing resolved but
 * voltages and rates, which are already codes. */
#ifndef LUTLIB_LANGUAGE_SOURCE_H
#define LUTLIB_LANGUAGE_SOURCE_H

#include "lutlib/language/expression.h"
#include "lutlib/waveform/waveform.h"

#define SOURCE_FORMAT 1
#define SOURCE_MAX_IMAGES 1024
#define SOURCE_MAX_ITEMS 1000000 /* counted once for each band that runs them */
#define SOURCE_MAX_PARAMS 256    /* in one scope */
#define SOURCE_MAX_NAME_BYTES 100

/* Where an element stands in the file. */
struct position {
    int line;
    /* Which start tag it is, counting the root as 0: for commands that rewrite the text. */
    unsigned element;
};

struct setting {
    int line;     /* 0 where it is not given */
    bool raw;     /* written as 0x.. */
    bool invalid; /* and reported; `code` is then the nearest one */
    uint32_t code;
};

enum item_type {
    ITEM_PHASE,
    ITEM_REPEAT,
    ITEM_GROUP,
};

struct item {
    enum item_type type;
    struct position position;
    const char *name;        /* or NULL */
    struct expression count; /* frames, ms, times or repeat */
    bool in_ms;
    double fractional_ms; /* stands in for `count` where ms is a plain number such as 62.5 */
    struct setting rate;
    bool xon;
    /* Of a phase: what it names, as 1 << row, and at which level. In a <row>, that row alone. */
    unsigned named_rows;
    uint8_t levels[ROW_COUNT];
    struct item *children;
    size_t child_count;
};

struct item_list {
    bool given;
    struct position position; /* of the <row>, or of the scope */
    struct item *items;
    size_t count;
};

struct param {
    const char *name;
    struct position position;
    int64_t value;
    bool has_min; /* an override without its own bounds keeps the outer ones */
    bool has_max;
    int64_t min;
    int64_t max;
};

struct side_register {
    int line;
    struct reg reg;
};

struct waiver {
    int line;
    const char *rule;
    const char *reason;
};

/* The waveform, a mode or a band. */
struct scope {
    const struct scope *outer;
    struct position position;
    bool broken;  /* it has an error of its own, so that nothing inside it gives an image */
    bool misread; /* and that error changes the drive, so that its figures mean nothing */
    bool refused; /* a register or waiver was left out with an error; the image is sound without */
    struct setting settings[FIELD_COUNT]; /* FIELD_RATE is `rate` on every controller */
    unsigned gates; /* its own, an outer scope's or the profile's; 0 where none gives them */
    struct param *params;
    size_t param_count;
    struct side_register *registers;
    size_t register_count;
    struct waiver *waivers;
    size_t waiver_count;
    /* The drive sequence: shared, or for each row, or neither. One written on the waveform is
     * read anew into each mode that has none, since its row names depend on the kind. */
    struct item_list shared;
    struct item_list rows[ROW_COUNT];
};

struct source_band {
    struct scope scope;
    struct range range;
    bool implied; /* the one band of a mode that has no <band> */
};

struct source_mode {
    struct scope scope;
    const char *name;
    enum kind kind;
    struct source_band *bands;
    size_t band_count;
};

struct source {
    const char *file;
    const char *bytes; /* as they were read */
    size_t size;
    const char *name;
    const char *description;
    const struct controller *controller;
    bool controller_vague;
    const char *panel;             /* as written, or NULL */
    const struct profile *profile; /* or NULL */
    int otp_line;
    struct otp_options otp;
    struct scope scope;
    struct source_mode *modes;
    size_t mode_count;
};

struct compile_options {
    /* Used in place of the source's `panel`; must outlive the waveform. Or NULL. */
    const struct profile *profile;
    struct profile_cache *profile_cache; /* or NULL */
};

/* Reports all that is wrong, and marks those scopes broken. NULL where not even the controller is
 * known, or it is too long to compile. */
const struct source *source_read(struct arena *arena, const char *file, const void *bytes,
                                 size_t size, struct compile_options options, struct diags *diags);

/* What holds in a scope, looking outward. A setting that is nowhere given has line 0. */
struct setting scope_setting(const struct scope *scope, enum field field);
/* With the default's code where none is given. */
struct setting scope_rate(const struct scope *scope, const struct controller *controller);
const struct param *scope_param(const struct scope *scope, const char *name);
const struct side_register *scope_register(const struct scope *scope, uint8_t address);
/* The rate code inside an item, given that around it, whose gate count holds. */
uint32_t item_rate_code(const struct item *item, uint32_t outer_code);
/* The frames, milliseconds or runs that an item has in a band that is built. */
double item_count(const struct item *item, const struct band *band);
/* The scope whose sequence holds; NULL where there is none. */
const struct scope *scope_with_sequence(const struct scope *scope);

#endif
