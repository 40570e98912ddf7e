/* Figures of a waveform, or of two laid over each other. The bands drawn must be built. */
#ifndef ANALYSIS_PLOT_PLOT_H
#define ANALYSIS_PLOT_PLOT_H

#include "analysis/explain/pairing.h"
#include "analysis/explain/words.h"
#include "analysis/plot/gnuplot.h"

#define PLOT_MAX_MODES 12

struct plot_pair {
    const struct waveform *waveforms[SIDE_COUNT]; /* a lone waveform is the later side */
    const char *symbol;                           /* its name in a file of several; or NULL */
};

struct plot_request {
    enum plot_format format;
    int columns; /* of the terminal, for text */
    double dc_tolerance_vs;
    const struct plot_pair *pairs;
    size_t pair_count;
    const char *labels[SIDE_COUNT];
    /* NaN draws the band nearest to room temperature (in an overlay, of those that changed), and
     * the mode's figures against temperature. */
    double temperature_c;
};

/* One figure for all the modes, each under its title. */
enum status plot_waveforms(const struct plot_request *request, struct buffer *picture,
                           struct diags *diags);

/* For pages, which give the titles: SVGs of a band or two, and of a mode or two against
 * temperature. `sides` has one for each side. */
enum status plot_band_svg(const struct subject *sides, struct buffer *svg, struct diags *diags);
enum status plot_temperatures_svg(const struct subject *sides, double dc_tolerance_vs,
                                  struct buffer *svg, struct diags *diags);

/* Whether the mode, which may be NULL, depends on temperature. */
bool mode_is_banded(const struct mode *mode);

#endif
