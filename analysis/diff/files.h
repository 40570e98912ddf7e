/* Two files to lay side by side: which waveform of one stands against which of the other. */
#ifndef ANALYSIS_DIFF_FILES_H
#define ANALYSIS_DIFF_FILES_H

#include "analysis/diff/pair.h"

/* Starts as {0}. */
struct file_pair {
    /* Set these first. A side whose reference is NULL has no waveform. */
    const char *references[SIDE_COUNT];
    const char *labels[SIDE_COUNT]; /* stands for the file in messages; NULL for its own name */
    /* Where the file really is, if the reference is a copy: profiles and headers are found there.
     */
    const char *paths[SIDE_COUNT];
    struct input_request request; /* for both sides; its reference is not used */
    const char *mode;             /* or NULL for all */
    double temperature_c;         /* or NaN for all */

    struct arena arena;
    struct input_file files[SIDE_COUNT];
    bool has_several; /* else there is one pair, and it needs no name */
    struct waveform_pair *pairs;
    size_t count;
};

/* Loads, pairs and selects, and adds all findings to `diags` too. Among several pairs, one that
 * cannot be read only has its own status. Call files_free() whatever the result. */
enum status files_load(struct file_pair *files, struct diags *diags);
void files_free(struct file_pair *files);

#endif
