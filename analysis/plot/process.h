/* Runs a program as a filter, with no shell: text in, two streams out. */
#ifndef ANALYSIS_PLOT_PROCESS_H
#define ANALYSIS_PLOT_PROCESS_H

#include <stdbool.h>

#include "lutlib/base/buffer.h"

struct process {
    char *const *arguments;   /* the first is looked up in PATH; ends with NULL */
    char *const *environment; /* ends with NULL */
    const struct buffer *input;
    int patience_ms;         /* how long it may neither read nor write */
    size_t max_output_bytes; /* of either stream */

    /* Results. The caller frees the buffers. */
    struct buffer output;
    struct buffer errors;
    int wait_status;
    bool stopped; /* by us, at one of the two limits */
};

/* 0 once the program has ended, in whatever way; else the errno that kept it from running. */
int process_run(struct process *process);

#endif
