/* What less ghost costs in time. */
#ifndef ANALYSIS_TUNING_TUNE_TRADEOFF_H
#define ANALYSIS_TUNING_TUNE_TRADEOFF_H

#include "analysis/tuning/tune/choose_bands.h"

#define TRADEOFF_PLOT_WIDTH 900
#define TRADEOFF_PLOT_HEIGHT 520

/* Fills the trade-off of each band of the report, whose `best` must be known. */
void tradeoff_find(const struct problems *problems, const struct solve_options *options,
                   struct tune_report *report);
/* Appends a gnuplot script. */
void tradeoff_plot(const struct waveform *waveform, const struct tune_report *report,
                   double ghost_max, struct buffer *script);

#endif
