/* Export: one table of formats, each of which turns a waveform into named files in memory. */
#ifndef LUTLIB_EXPORT_EXPORT_H
#define LUTLIB_EXPORT_EXPORT_H

#include "lutlib/controllers/ecosystems.h"
#include "lutlib/waveform/waveform.h"

struct export_file {
    const char *name; /* without a folder; safe, and unique even where letter case is ignored */
    struct buffer contents;
    /* For a file that only accompanies the one before it: what to add to that one's path. */
    const char *companion_suffix;
    /* The image that it holds; NULL for a file that holds them all. */
    const struct band *band;
};

/* Starts as {0}. */
struct export_output {
    struct export_file **files;
    size_t count;
    struct arena arena;
};

struct exporter;

struct export_format {
    const char *name;
    const char *summary;
    const char *extension;           /* with its dot */
    const char *other_extensions[4]; /* that ask for this format too; ends with NULL */
    bool binary;
    enum ecosystem ecosystem; /* whose drivers it is for */
    const char *project;      /* their maker, where lutc knows all of them */
    /* Else what is not known of a chip without facts: completes "lutc does not know ...". */
    const char *unknown_support;
    void (*write)(struct exporter *exporter);
};

/* Ends with NULL. */
extern const struct export_format *const export_formats[];

/* In any letter case. NULL, after an error that lists the formats, where there is none. */
const struct export_format *export_format_lookup(const char *name, struct diags *diags);
/* The first format whose files end as this path does; or NULL. */
const struct export_format *export_format_for_path(const char *path);

/* Appends the format's files to `output`, and warns of what they cannot carry; `strict` makes
 * those warnings errors, and those about the target's drivers notes. After STATUS_NO the files are
 * not to be used. Every band must be built. */
enum status export_waveform(const struct export_format *format, const struct waveform *waveform,
                            bool strict, struct export_output *output, struct diags *diags);
void export_output_free(struct export_output *output);

#endif
