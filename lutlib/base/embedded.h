/* Data files that are compiled into the program. The Makefile says which go into each table. */
#ifndef LUTLIB_BASE_EMBEDDED_H
#define LUTLIB_BASE_EMBEDDED_H

#include <stddef.h>

struct embedded_file {
    const char *name; /* without its folder; NULL ends a table */
    const char *text; /* followed by a NUL */
    size_t size;
};

/* Each is in the order of its files' paths. */
extern const struct embedded_file embedded_schemas[];     /* XSD and SQL of schemas/ */
extern const struct embedded_file embedded_profiles[];    /* waveforms/panels/ */
extern const struct embedded_file embedded_panel_names[]; /* waveforms/panel-names.txt */
extern const struct embedded_file embedded_assets[];      /* CSS and gnuplot of analysis/ */
extern const struct embedded_file embedded_procedures[];  /* XML of programmer/ */

/* Ignores letter case. NULL where there is none. */
const struct embedded_file *embedded_find(const struct embedded_file *table, const char *name);

#endif
