/* Puts a waveform back into the driver that it came from, by changing the literals that differ. */
#ifndef LUTLIB_WRITEBACK_WRITEBACK_H
#define LUTLIB_WRITEBACK_WRITEBACK_H

#include "lutlib/import/importer.h"

struct writeback_request {
    const struct waveform *source; /* built; several images are paired by name */
    const char *path;
    const void *bytes;
    size_t size;
    const char *symbols;  /* as for reading; or NULL */
    bool insists_on_chip; /* a name in the driver that speaks against it is only a warning */
};

/* One literal. */
struct writeback_change {
    const char *symbol;          /* of its waveform */
    const struct write_set *set; /* likewise; only while the plan lasts */
    struct byte_source source;
    uint8_t address;
    size_t byte; /* of that register; the first, if the literal is sent twice */
    uint8_t old_value;
    uint8_t new_value;
    const char *old_text;
    const char *new_text;
};

/* Starts as {0}. */
struct writeback {
    struct arena arena;
    const char **symbols; /* of the driver's waveforms that were compared */
    size_t symbol_count;
    struct writeback_change *changes; /* in the order of the file */
    size_t change_count;
    struct buffer file; /* the new bytes, which have been read back */
};

/* Writes no file. Reports every obstacle, and then gives no changes. */
enum status writeback_make(const struct writeback_request *request, struct writeback *result,
                           struct diags *diags);
void writeback_free(struct writeback *result);

/* Appends the changes as a unified patch, in the file's own encoding and line ends. */
void writeback_patch(const struct writeback_request *request, const struct writeback *result,
                     struct buffer *out);

#endif
