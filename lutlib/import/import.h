/* Importing: from driver sources, bytes, dumps and captures to images. */
#ifndef LUTLIB_IMPORT_IMPORT_H
#define LUTLIB_IMPORT_IMPORT_H

#include "lutlib/waveform/waveform.h"

struct import_request {
    const char *path; /* "-" for standard input */
    const void *bytes;
    size_t size;
    const struct controller *controller; /* or NULL, to be worked out */
    bool has_kind;                       /* else it is guessed */
    enum kind kind;
    const char *symbols; /* separated by commas; or NULL */
    bool takes_all;      /* without symbols: every waveform of a driver, not just a sole one */
    bool takes_settings; /* registers without a table give a waveform that lacks_tables */
};

/* Does not run the rules. `*waveform` is set where there is something to show, errors or not. */
enum status import_waveform(const struct import_request *request, struct waveform **waveform,
                            struct diags *diags);

/* One waveform of a file, or the reason why it cannot be read. */
struct import_entry {
    const char *symbol;        /* what --symbol takes to pick it; NULL where it has no name */
    struct waveform *waveform; /* or NULL */
    enum status status;
    struct diags findings;
    bool is_refused; /* the reader reported an error, whatever it made of the rest */
    /* The code that the reader warned of, to tell whether that has changed; or NULL. */
    const char *doubted_code;
};

/* Starts as {0}. */
struct import_file {
    struct arena arena;
    bool has_several; /* waveforms that differ */
    /* What the file gives as a whole; with several waveforms, only the findings common to all. */
    struct import_entry whole;
    /* A driver's waveforms by name, each for its own chip, even if there is only one. */
    struct import_entry *entries;
    size_t count;
};

/* As import_waveform(), but without symbols it takes every waveform of a driver. */
void import_file(const struct import_request *request, struct import_file *file);
void import_file_free(struct import_file *file);

/* Something in a file that may be a waveform. */
struct import_candidate {
    const char *symbol; /* what --symbol takes; NULL where it cannot be picked */
    int line;
    size_t bytes;
    const char *lengths;    /* of several arrays, as "44+42+42+42+42"; else NULL */
    const char *shape;      /* such as "array" or "Adafruit sequence" */
    const char *controller; /* the likely ones, in prose; NULL where none fits */
    const char *problem;    /* why it cannot be imported as it is; or NULL */
    int same_as_line;       /* of another with the same tables; or 0 */
};

/* Starts as {0}; free its arena. */
struct import_listing {
    struct arena arena;
    const char *format;
    struct import_candidate *candidates;
    size_t count;
};

enum status import_list(const struct import_request *request, struct import_listing *listing,
                        struct diags *diags);

struct importer;

struct import_format {
    const char *name;
    const char *summary;
    bool is_text;
    /* NULL takes whatever no earlier format did. */
    bool (*recognises)(const struct importer *importer);
    enum status (*read)(struct importer *importer);
    /* May be NULL. Where it lists nothing, the candidates are what was read. */
    enum status (*list)(struct importer *importer, struct import_listing *listing);
};

/* In the order in which they are tried. Ends with NULL. */
extern const struct import_format *const import_formats[];

#endif
