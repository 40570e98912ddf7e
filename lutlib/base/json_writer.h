/* Values for jansson that cannot fail, and one way of writing JSON. */
#ifndef LUTLIB_BASE_JSON_WRITER_H
#define LUTLIB_BASE_JSON_WRITER_H

#include <jansson.h>
#include <stdbool.h>

#include "lutlib/base/buffer.h"
#include "lutlib/base/diag.h"

/* Rounded to six places; null for an unknown (NaN) or open (infinite) figure. */
json_t *json_figure(double value);
/* null for NULL. Text that is not UTF-8, as a file name may be, is spelt out with \xNN. */
json_t *json_text(const char *text);
/* Upper-case digits; null for no bytes. */
json_t *json_hex(const uint8_t *bytes, size_t size);

struct json_member {
    const char *key; /* ASCII */
    json_t *value;
};

/* Adds the members, up to a NULL key, and takes over their values. Gives the object. */
json_t *json_add(json_t *object, const struct json_member *members);
#define JSON_ADD(object, ...) json_add(object, (const struct json_member[]){__VA_ARGS__, {0}})

/* An array of {severity, file, line, rule, message, waived}. */
json_t *json_findings(const struct diags *diags);
/* Appends the value, indented or on one line, and a newline. */
void json_write(const json_t *value, bool one_line, struct buffer *out);

#endif
