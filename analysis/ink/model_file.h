/* The ink model's XML file. */
#ifndef ANALYSIS_INK_MODEL_FILE_H
#define ANALYSIS_INK_MODEL_FILE_H

#include "analysis/ink/model.h"
#include "lutlib/base/diag.h"

#define INK_FORMAT 1

bool ink_parse(const char *file, const void *bytes, size_t size, struct ink_model *model,
               struct diags *diags);
enum status ink_load(const char *path, struct ink_model *model, struct diags *diags);
/* Appends the file. `remark` becomes a comment and must not hold "--"; it may be NULL. */
void ink_write(const struct ink_model *model, const char *remark, struct buffer *out);

#endif
