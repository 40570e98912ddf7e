/* The `lutc-image` comment that lutc writes before each image it exports. It says what the image
 * is and where its bytes are, and never holds them, so that edits of the arrays count. */
#ifndef LUTLIB_IMPORT_MARKER_H
#define LUTLIB_IMPORT_MARKER_H

#include "lutlib/import/importer.h"

struct marker {
    int line;
    struct image_label label;
    bool has_kind;
    enum kind kind;
    struct marker_pair {
        const char *key;
        const char *value;
    } * pairs;
    size_t pair_count;
};

/* Whether a trimmed line is such a comment. */
bool marker_is_line(const char *line);
/* NULL, with the reason, where it is malformed or from a newer lutc. */
const struct marker *marker_parse(struct importer *importer, const char *line, int number);
void marker_apply(const struct marker *marker, struct write_set *set);

#endif
