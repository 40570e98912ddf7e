/* Two waveforms to lay side by side. */
#ifndef ANALYSIS_DIFF_PAIR_H
#define ANALYSIS_DIFF_PAIR_H

#include "analysis/diff/diff.h"
#include "lutlib/input.h"

struct waveform_pair {
    const char *labels[SIDE_COUNT];         /* stands for the file in messages */
    const char *symbols[SIDE_COUNT];        /* its name in a file of several; else NULL */
    struct input_request request;           /* for both sides; its reference is not used */
    const char *mode;                       /* or NULL for all */
    double temperature_c;                   /* or NaN for all */
    struct waveform *waveforms[SIDE_COUNT]; /* one may be NULL */
    struct diags findings[SIDE_COUNT];
    enum status status; /* anything but STATUS_OK where a side cannot be read */
    bool is_renamed;
    bool has_unread_change; /* in code that the reader warned of */
};

/* Drops the other modes. Broken rules do not stop it; a chosen band without an image does, with
 * STATUS_NO. */
enum status pair_select(struct waveform_pair *pair, struct diags *diags);
/* STATUS_USAGE where neither side has a band to compare. Call diff_free() whatever the result. */
enum status pair_compare(const struct waveform_pair *pair, struct diff *diff, struct diags *diags);

/* Whether it knows its chip and kind, as a source and a stored revision do. NULL does not. */
bool waveform_is_authored(const struct waveform *waveform);
/* Reads a side again for the other side's chip and kind, where those were guesses. `again` is the
 * request that read it. */
void pair_borrow(struct waveform_pair *pair, enum side side, struct input_request again,
                 enum status *status);

#endif
