/* All that a driver's file holds: syntax/ parses it, follow/ turns its code into what it sends, and
 * tables/ makes candidates of that and of the arrays that nothing sends. */
#ifndef LUTLIB_IMPORT_DRIVER_SURVEY_H
#define LUTLIB_IMPORT_DRIVER_SURVEY_H

#include "lutlib/import/driver/tables/candidates.h"

struct survey {
    struct reading reading;
    const struct array *bare_list; /* where the file is one list and nothing else */
    struct candidates candidates;
};

/* The survey starts as {0}, and must be freed whatever the status. */
enum status survey_driver(struct importer *importer, struct survey *survey);
void survey_free(struct survey *survey);
/* Bytes as Python prints them, in their literal or with `bytearray(..)` around it. */
bool is_printed_bytes(const struct reading *reading);

#endif
