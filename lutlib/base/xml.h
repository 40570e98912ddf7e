/* Reading XML, for every XML format of lutc.
 *
 * Nothing is fetched and no entity is expanded: a DOCTYPE is refused outright. Faults are
 * reported under the rules `syntax` and `schema`. */
#ifndef LUTLIB_BASE_XML_H
#define LUTLIB_BASE_XML_H

#include <libxml/tree.h>
#include <stdbool.h>

#include "lutlib/base/diag.h"
#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"

#define XML_MAX_BYTES (8 * MEBIBYTE)
#define XML_MAX_DEPTH 64
#define XML_MAX_ATTRIBUTES 64

/* Lists of names for xml_check_names(). */
#define XML_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define XML_NO_CHILDREN ((const char *const[]){NULL})

struct xml_file {
    const char *path;
    struct diags *diags;
    struct arena *arena; /* holds the strings that the functions below return */
    xmlDoc *document;
    const xmlNode *root;
};

/* Whether the bytes, in any encoding, start as XML does. */
bool xml_sniff(const void *bytes, size_t size);
/* encoding_decode(), with the encoding that the XML declaration names as its hint. */
bool xml_decode(const void *bytes, size_t size, struct decoded *out);
/* Set `path`, `diags` and `arena` first. Call xml_close() whatever the result. */
bool xml_open(struct xml_file *file, const void *bytes, size_t size);
void xml_close(struct xml_file *file);

/* Checks the root's name, and that its `format` is from 1 to `newest_format`. */
bool xml_check_root(const struct xml_file *file, const char *name, int newest_format);
/* Reports each attribute and child element that the lists lack, with the nearest name, and any
 * text. The lists end with NULL. `children` NULL means an element that holds only text. */
void xml_check_names(const struct xml_file *file, const xmlNode *element,
                     const char *const *attributes, const char *const *children);
/* Validates against an XSD of schemas/, given by its file name. */
bool xml_validate(const struct xml_file *file, const char *schema_name);
/* A `schema` error at the element's line. */
#define xml_error(file, element, ...)                                                              \
    diag_report((file)->diags, SEVERITY_ERROR, AT((file)->path, xml_line(element)), "schema",      \
                __VA_ARGS__)

const xmlNode *xml_first_child(const xmlNode *element);
const xmlNode *xml_next_sibling(const xmlNode *element);
const char *xml_name(const xmlNode *element);
bool xml_is(const xmlNode *element, const char *name);
int xml_line(const xmlNode *element);
/* Which start tag of the file it is, counting the root as 0. */
unsigned xml_element_index(const xmlNode *element);
/* Trimmed; NULL where it is absent. */
const char *xml_attribute(const struct xml_file *file, const xmlNode *element, const char *name);
/* As xml_attribute(), and reports an absent or empty one. */
const char *xml_required(const struct xml_file *file, const xmlNode *element, const char *name);
/* These leave `*value` alone and give false where the attribute is absent, or bad and reported. */
bool xml_number(const struct xml_file *file, const xmlNode *element, const char *name,
                const char *unit, double *value);
bool xml_boolean(const struct xml_file *file, const xmlNode *element, const char *name,
                 bool *value);
/* The element's text, trimmed. */
const char *xml_text(const struct xml_file *file, const xmlNode *element);

#endif
