/* Images and registers in words, for the comments of generated files. */
#ifndef LUTLIB_EXPORT_TEXT_DESCRIBE_H
#define LUTLIB_EXPORT_TEXT_DESCRIBE_H

#include "lutlib/export/job.h"

/* Its kind, range and duration, a line for what each row does, and what the driver must match. */
void describe_image(const struct export_job *job, const struct export_image *image,
                    struct buffer *out);
/* Such as "register 2C (VCOM: vcom -1.2 V)", or for a table, the rows that it serves. */
void describe_register(const struct export_job *job, const struct export_image *image,
                       const struct reg *reg, struct buffer *out);

#endif
