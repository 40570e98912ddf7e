/* One band through the ink model: each transition over time, and a run of updates. */
#ifndef ANALYSIS_INK_SIMULATE_SIMULATE_H
#define ANALYSIS_INK_SIMULATE_SIMULATE_H

#include "analysis/ink/predict.h"
#include "lutlib/base/json_writer.h"

#define SIMULATION_MAX_UPDATES 10000
/* In `gray4`, each row is run from black and from white. */
#define SIMULATION_MAX_PATHS (2 * SOURCE_ROW_COUNT)

/* One row, from one saturated start. */
struct path {
    char name[24]; /* "b2w", or "lut1_from_white" */
    enum row row;
    double start;     /* a position */
    double lightness; /* once it has settled */
};

/* Pixels that a run of updates leaves as they are, and pixels that it flips every time. */
enum drift_pixel {
    KEPT_WHITE,
    KEPT_BLACK,
    FLIPPED_WHITE,
    FLIPPED_BLACK,
    DRIFT_PIXEL_COUNT
};
extern const char *const drift_pixel_names[DRIFT_PIXEL_COUNT];

struct drift_step {
    double lightness[DRIFT_PIXEL_COUNT];
};

struct simulation {
    const struct ink_model *model;
    const struct mode *mode;
    const struct band *band;
    double temperature_c;
    struct path paths[SIMULATION_MAX_PATHS];
    size_t path_count;
    double ghost_white; /* dL*; NaN in `gray4` */
    double ghost_black;
    double ghost;             /* the larger; in `gray4`, that of the worst row */
    size_t updates;           /* 0 where no run was simulated */
    struct drift_step *steps; /* at the start, and after each update */
};

struct simulation_request {
    const struct ink_model *model;
    double temperature_c; /* NaN for a typical one of each band */
    size_t updates;       /* 0 for the default: a run in `partial` modes only */
};

struct simulations {
    struct arena arena;
    struct simulation *items; /* by mode, then band */
    size_t count;
};

/* Every band, but for colour modes, which are refused where there is nothing else. The model and
 * the waveform must outlive the result. Free its arena whatever the status. */
enum status simulate_waveform(const struct waveform *waveform,
                              const struct simulation_request *request,
                              struct simulations *simulations, struct diags *diags);

/* L* of a path at `count` even times from the start to the end, where it has settled. */
void simulation_trace(const struct simulation *simulation, const struct path *path,
                      double *lightness, size_t count);
double simulation_trace_ms(const struct simulation *simulation, size_t index, size_t count);
/* L* after the last update, less that at the start. */
double simulation_drift(const struct simulation *simulation, enum drift_pixel pixel);

#define SIMULATION_PLOT_WIDTH 900
/* Appends a gnuplot script, and gives the height that it needs. */
int simulation_plot(const struct simulation *simulation, struct buffer *script);

/* report.c: what `lutc simulate` prints. */
void simulate_report_text(const struct simulations *simulations, struct buffer *out);
json_t *simulate_report_json(const struct waveform *waveform,
                             const struct simulations *simulations);

#endif
