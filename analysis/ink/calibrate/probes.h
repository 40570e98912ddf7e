/* Calibration: balanced probe waveforms for a panel, and the sheet for their readings. */
#ifndef ANALYSIS_INK_CALIBRATE_PROBES_H
#define ANALYSIS_INK_CALIBRATE_PROBES_H

#include "analysis/ink/model.h"
#include "lutlib/language/starter.h"
#include "lutlib/waveform/waveform.h"

#define PROBES_MAX_TEMPERATURES 12
#define PROBES_MAX 24
#define PROBES_RESET_MODE "reset"

struct probe {
    char name[24];   /* of its mode */
    unsigned frames; /* each way */
    unsigned times;
    unsigned temperatures; /* 1 << index, for each that it is measured at */
};

struct probe_request {
    const struct profile *profile;
    const char *panel;        /* as the source is to name it */
    const char *temperatures; /* "0,25,50"; NULL for the ends and middle of the panel's range */
    double source_v;          /* NaN for the usual, or the most that chip and panel allow */
    double vcom_v;            /* NaN where it is not known */
};

struct probe_plan {
    struct probe_request request;
    struct rails rails; /* as requested, or else the usual */
    double rate_hz;
    double temperatures_c[PROBES_MAX_TEMPERATURES]; /* coldest first */
    size_t temperature_count;
    struct probe probes[PROBES_MAX];
    size_t probe_count;
    unsigned reset_frames;
};

enum status probes_plan(const struct probe_request *request, struct probe_plan *plan,
                        struct diags *diags);
/* Appends the source: a mode for each probe, and the one that saturates the panel before each. */
void probes_write_source(const struct probe_plan *plan, struct buffer *out);
/* Appends the sheet, whose drives are those of the compiled source, and counts its rows. With a
 * model, L is filled in from it, with a little noise, and the sheet says that it is simulated. */
enum status probes_write_sheet(const struct probe_plan *plan, const struct ink_model *model,
                               struct buffer *out, size_t *row_count, struct diags *diags);
/* Whether a file is such a sheet with no reading entered, and so may be replaced. */
bool probes_sheet_is_untouched(const char *text, size_t size);

#endif
