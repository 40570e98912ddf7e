/* A source that is being rewritten: edit its text, commit, and read what it now compiles to. */
#ifndef LUTLIB_REWRITE_REWRITE_H
#define LUTLIB_REWRITE_REWRITE_H

#include "lutlib/language/source.h"
#include "lutlib/rewrite/editor.h"
#include "lutlib/rules/rules.h"

struct rewrite {
    const char *file; /* for messages about the new text */
    const struct profile *profile;
    struct check_options check;
    /* Each commit with edits replaces these three. The text is waveform->source->bytes. */
    struct waveform *waveform; /* compiled and checked */
    struct diags findings;
    struct editor editor;
};

/* Starts from the input's source, or decompiles an input that has none. The input must be built,
 * and outlive the rewrite. False, with the reasons, where it has no source that compiles. Call
 * rewrite_free() whatever the result. */
bool rewrite_start(struct rewrite *rewrite, const struct waveform *input, const char *file,
                   struct check_options check, struct diags *diags);
/* Applies the edits. False, with the reasons, where the text is no longer a source, as when it
 * has outgrown a limit. Bands that do not build are for the caller to judge. */
bool rewrite_commit(struct rewrite *rewrite, struct diags *diags);
/* Goes back to an earlier text. */
void rewrite_restore(struct rewrite *rewrite, const struct buffer *text);
void rewrite_free(struct rewrite *rewrite);

/* Makes the param have this value in the scope, by the least edit. */
void rewrite_set_param(struct rewrite *rewrite, const struct scope *scope, const char *name,
                       int64_t value);
/* Adds a <param> to an element that has none of that name. */
void rewrite_add_param(struct rewrite *rewrite, unsigned element, const char *name, int64_t value);
/* `stem`, or that with a number, so that no scope has a param of the name. `taken` counts the
 * names given out for this stem since the last commit, and starts at 0. */
const char *rewrite_new_name(struct rewrite *rewrite, const char *stem, unsigned *taken);

/* The modes and bands that a command is to change. NULL and NaN choose all. */
struct selection {
    const char *mode;
    double temperature_c;
};

bool selection_has_mode(struct selection selection, const struct mode *mode);
bool selection_has_band(struct selection selection, const struct mode *mode,
                        const struct band *band);

#endif
