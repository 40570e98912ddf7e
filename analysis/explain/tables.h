/* The tables that explain a waveform. Each fills a table that starts as {0}. */
#ifndef ANALYSIS_EXPLAIN_TABLES_H
#define ANALYSIS_EXPLAIN_TABLES_H

#include "analysis/explain/words.h"
#include "lutlib/base/grid.h"
#include "lutlib/import/import.h"

#define TABLE_INDENT 2

/* Appends a table, unless it has no cells, and frees it. */
typedef void table_writer(struct buffer *out, struct grid *table);

size_t count_bands(const struct waveform *waveform);
/* A line for each entry of a file. */
void tabulate_waveforms(const struct import_file *file, struct grid *table);
/* A line for each band of each mode. */
void tabulate_bands(const struct waveform *waveform, struct grid *table);
/* A table for each set of rows that share their timing, with a line for each phase. */
void write_phases(struct subject subject, table_writer *write, struct buffer *out);
/* A line for each row, with its impulse. `pictures` has a text for each row, or is NULL. */
void tabulate_rows(struct subject subject, const char *picture_title, const char *const *pictures,
                   struct grid *table);

/* Appends the table as text, unless it has no cells, and frees it. */
void write_indented(struct grid *table, struct buffer *out);

/* What a band sets besides its tables, as lists in prose. */
struct fact {
    const char *title;
    void (*write)(struct subject subject, struct buffer *list); /* may leave the list empty */
};

/* Ends with a NULL title. */
extern const struct fact band_facts[];

/* What a newcomer needs to read impulses and imbalance; lines that fit a terminal. */
extern const char balance_primer[];

#endif
