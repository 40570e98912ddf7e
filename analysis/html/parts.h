/* What the pages of `show` and `diff` share: tables, plots, and a band laid open. */
#ifndef ANALYSIS_HTML_PARTS_H
#define ANALYSIS_HTML_PARTS_H

#include "analysis/explain/words.h"
#include "lutlib/html/html.h"

struct page {
    struct buffer *out;
    double dc_tolerance_vs;
    struct diags *diags;
    enum status status; /* of the first plot that failed; no more are then tried */
    unsigned plot_count;
    bool has_several; /* waveforms, whose names are then the main headings */
};

/* Ends the page, and gives its status. */
enum status page_end(struct page *page);
/* An element that holds the text, which is then freed. */
void page_text(struct page *page, const char *tag, struct buffer *text);
/* A part that the reader can fold away. The summary is freed. */
void page_fold_begin(struct page *page, bool is_open, struct buffer *summary);
void page_fold_end(struct page *page);

/* `sides` has one for each side. The second draws nothing for modes without bands. */
void page_band_plot(struct page *page, const struct subject *sides);
void page_temperature_plot(struct page *page, const struct subject *sides);
/* The band's settings, and its phases. */
void page_band_tables(struct page *page, struct subject subject);

#endif
