/* What the commands of this folder share: read any waveform, rewrite it, write it, and report. */
#ifndef LUTC_TUNING_SOURCE_EDIT_H
#define LUTC_TUNING_SOURCE_EDIT_H

#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutlib/base/grid.h"
#include "lutlib/rewrite/rewrite.h"

/* --output */
extern const struct option_spec source_edit_options[];

struct source_edit {
    const struct args *args;
    struct waveform *input;
    struct selection selection;
    struct rewrite rewrite;
    uint32_t broken_before; /* 1 << rule, for each that the input broke */
    bool written;
    /* The report in both its forms, of which source_edit_finish() prints one. */
    struct grid table;
    struct buffer below_table;
    json_t *bands;
};

/* Call source_edit_finish() whatever the result. */
enum status source_edit_open(const struct args *args, struct source_edit *edit,
                             struct diags *diags);
/* Writes --output, if it is given, and passes on the findings that the input did not have. */
enum status source_edit_write(struct source_edit *edit, struct diags *diags);

const struct band *source_edit_band(const struct source_edit *edit, size_t mode, size_t band);
/* Starts a band's row of the table with its mode and range. Its JSON gets its bounds, time,
 * imbalance and params, and then `figures`, which is released. */
void source_edit_report_band(struct source_edit *edit, size_t mode, size_t band, json_t *figures);
/* The first two cells of such a row, for another table. */
void source_edit_band_cells(const struct source_edit *edit, size_t mode, size_t band,
                            struct grid *grid);

/* Prints the findings and the report, releases everything, and gives `status`. Text goes to
 * standard error where standard output is taken. */
enum status source_edit_finish(struct source_edit *edit, enum status status, struct diags *diags);

#endif
