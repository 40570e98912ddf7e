/* What the commands of this folder share: read any waveform, rewrite it, write it, and report. */
#ifndef LUTC_TUNING_REVISION_H
#define LUTC_TUNING_REVISION_H

#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutlib/base/grid.h"
#include "lutlib/rewrite/rewrite.h"

extern const struct command balance_command;
extern const struct command bands_command;
extern const struct command tune_command;

/* --output */
extern const struct option_spec revision_options[];

struct revision {
    const struct args *args;
    struct waveform *input;
    struct selection selection;
    struct rewrite rewrite;
    uint32_t broken_before; /* 1 << rule, for each that the input broke */
    bool written;
    /* The report in both its forms, of which revision_finish() prints one. */
    struct grid table;
    struct buffer below_table;
    json_t *bands;
};

/* Call revision_finish() whatever the result. */
enum status revision_open(const struct args *args, struct revision *revision, struct diags *diags);
/* Writes --output, if it is given, and passes on the findings that the input did not have. */
enum status revision_write(struct revision *revision, struct diags *diags);

const struct band *revision_band(const struct revision *revision, size_t mode, size_t band);
/* Starts a band's row of the table with its mode and range. Its JSON gets its bounds, time,
 * imbalance and params, and then `figures`, which is released. */
void revision_report_band(struct revision *revision, size_t mode, size_t band, json_t *figures);
/* The first two cells of such a row, for another table. */
void revision_band_cells(const struct revision *revision, size_t mode, size_t band,
                         struct grid *grid);

/* Prints the findings and the report, releases everything, and gives `status`. Text goes to
 * standard error where standard output is taken. */
enum status revision_finish(struct revision *revision, enum status status, struct diags *diags);

#endif
