/* Errors that name their mode and band, and what every element has. */
#include "lutlib/language/reader.h"

#include <math.h>
#include <string.h>

void reader_error(const struct reader *reader, enum rule_id rule, const xmlNode *element,
                  const char *format, ...)
{
    struct buffer message = {0};
    if (reader->mode_name)
        buffer_printf(&message, "mode '%s'", reader->mode_name);
    if (reader->mode_name && reader->band_range &&
        (isfinite(reader->band_range->above_c) || isfinite(reader->band_range->upto_c)))
        buffer_printf(&message, ", band %s", range_format(*reader->band_range).text);
    if (reader->mode_name)
        buffer_puts(&message, ": ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    diag_report(reader->xml.diags, SEVERITY_ERROR, AT(reader->xml.path, xml_line(element)),
                rules[rule].id, "%s", buffer_text(&message));
    buffer_free(&message);
}

struct position reader_position(const xmlNode *element)
{
    return (struct position){xml_line(element), xml_element_index(element)};
}

const char *reader_name(const struct reader *reader, const xmlNode *element)
{
    const char *name = xml_attribute(&reader->xml, element, "name");
    if (name && strlen(name) > SOURCE_MAX_NAME_BYTES) {
        reader_error(reader, RULE_SCHEMA, element,
                     "the name of <%s> is over the limit of %d bytes" REMEDY "shorten it",
                     xml_name(element), SOURCE_MAX_NAME_BYTES);
        return NULL;
    }
    return name && *name ? name : NULL;
}
