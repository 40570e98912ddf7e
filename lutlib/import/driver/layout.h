/* The fields of C structs, so that `FAST.ww` is found where the initialiser does not name it. */
#ifndef LUTLIB_IMPORT_DRIVER_LAYOUT_H
#define LUTLIB_IMPORT_DRIVER_LAYOUT_H

#include "lutlib/import/driver/array.h"
#include "lutlib/import/driver/statement.h"

/* Notes on each name of a struct type what its fields are. */
void find_layouts(struct driver *driver);
/* Names the items of an array that is not yet registered, if the statement gives it such a type. */
void layout_name_fields(const struct statement *statement, struct array *array);

#endif
