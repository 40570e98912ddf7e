#include "lutlib/base/json_writer.h"

#include <math.h>
#include <string.h>

#include "lutlib/base/text.h"

json_t *json_figure(double value)
{
    if (!isfinite(value))
        return json_null();
    /* Adding zero turns -0 into 0. */
    return json_real(fabs(value) < 1e12 ? round(value * 1e6) / 1e6 + 0.0 : value);
}

json_t *json_text(const char *text)
{
    if (!text)
        return json_null();
    if (text_is_utf8(text, strlen(text)))
        return json_string(text);
    struct buffer spelt = {0};
    text_printable(&spelt, text);
    json_t *value = json_string(buffer_text(&spelt));
    buffer_free(&spelt);
    return value;
}

json_t *json_hex(const uint8_t *bytes, size_t size)
{
    struct buffer text = {0};
    buffer_hex(&text, bytes, size, "");
    json_t *value = size ? json_text(buffer_text(&text)) : json_null();
    buffer_free(&text);
    return value;
}

json_t *json_add(json_t *object, const struct json_member *members)
{
    for (; members->key; members++)
        json_object_set_new_nocheck(object, members->key, members->value);
    return object;
}

json_t *json_findings(const struct diags *diags)
{
    json_t *findings = json_array();
    for (size_t i = 0; i < diags->count; i++) {
        const struct diag *diag = &diags->items[i];
        json_t *line = diag->place.line ? json_integer(diag->place.line) : json_null();
        json_array_append_new(
            findings,
            json_pack("{ss so so so so so so}", "severity", severity_name(diag->severity), "file",
                      json_text(diag->place.file), "line", line, "rule", json_text(diag->rule),
                      "message", json_text(diag->message), "waived", json_text(diag->waiver),
                      "remedy", json_text(*diag->remedy ? diag->remedy : NULL)));
    }
    return findings;
}

static int append_chunk(const char *chunk, size_t size, void *out)
{
    buffer_append(out, chunk, size);
    return 0;
}

void json_write(const json_t *value, bool one_line, struct buffer *out)
{
    const size_t layout = one_line ? 0 : JSON_INDENT(2);
    json_dump_callback(value, append_chunk, out,
                       layout | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    buffer_putc(out, '\n');
}
