/* Whatever a user has, as a checked waveform: a source, a driver file, bytes, or a revision. */
#ifndef LUTLIB_INPUT_H
#define LUTLIB_INPUT_H

#include "lutlib/import/import.h"
#include "lutlib/rules/rules.h"

#define INPUT_MAX_BYTES ((size_t)256 << 20)

struct input_request {
    const char *reference; /* FILE, FILE#SYMBOL, store:NAME@REV, or - */
    const void *bytes;     /* the input itself, which `reference` then only names; or NULL */
    size_t size;
    /* These three say what non-XML input is; each may be NULL. */
    const char *controller;
    const char *kind;
    const char *symbols;
    const char *panel; /* a profile to use, in place of any that the input names; or NULL */
    const char *db;    /* the store; NULL for $LUTC_DB, else lutc.db */
    /* Registers without a table are an input too. Only for commands that explain or compare. */
    bool takes_settings;
    struct check_options check;
    struct profile_cache *profile_cache; /* or NULL */
};

/* Loads, and runs the rules. STATUS_NO where there are errors; `*waveform` may be set all the
 * same, for commands that explain it (see waveform_is_built()). The caller frees it. */
enum status input_load(const struct input_request *request, struct waveform **waveform,
                       struct diags *diags);

/* The same without the rules. */
enum status input_read(const struct input_request *request, struct waveform **waveform,
                       struct diags *diags);

/* Starts as {0}. */
struct input_file {
    struct import_file contents; /* a source or a revision is its `whole` */
    /* Reads the same input again, even from a pipe. It is valid as long as the file is. */
    struct input_request again;
    struct buffer bytes;
};

/* As input_read(), but it takes every waveform of a driver. Each has its own status. */
void input_read_all(const struct input_request *request, struct input_file *file);
/* Runs the rules on one of them. */
void input_check(struct import_entry *entry, struct check_options options);
void input_file_free(struct input_file *file);

/* Splits a `*path` of the form FILE#SYMBOL, unless a file has that very name. */
void input_split_reference(struct arena *arena, const char **path, const char **symbols);

#endif
