/* Walking a parsed tree, and reading its values. */
#include "lutlib/base/xml.h"

#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define SCHEMA_INSTANCE_NAMESPACE "http://www.w3.org/2001/XMLSchema-instance"

static const xmlNode *element_from(const xmlNode *node)
{
    while (node && node->type != XML_ELEMENT_NODE)
        node = node->next;
    return node;
}

const xmlNode *xml_first_child(const xmlNode *element)
{
    return element_from(element->children);
}

const xmlNode *xml_next_sibling(const xmlNode *element)
{
    return element_from(element->next);
}

const char *xml_name(const xmlNode *element)
{
    return (const char *)element->name;
}

bool xml_is(const xmlNode *element, const char *name)
{
    return text_equal(xml_name(element), name);
}

static const char *joined_text(const struct xml_file *file, const xmlNode *node)
{
    if (node && !node->next && node->type == XML_TEXT_NODE)
        return text_trim(arena_copy_text(file->arena, (const char *)node->content));
    struct buffer joined = {0};
    for (; node; node = node->next)
        if (node->type == XML_TEXT_NODE)
            buffer_puts(&joined, (const char *)node->content);
    char *text = arena_copy_text(file->arena, buffer_text(&joined));
    buffer_free(&joined);
    return text_trim(text);
}

const char *xml_text(const struct xml_file *file, const xmlNode *element)
{
    return joined_text(file, element->children);
}

const char *xml_attribute(const struct xml_file *file, const xmlNode *element, const char *name)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (!attribute->ns && text_equal((const char *)attribute->name, name))
            return joined_text(file, attribute->children);
    return NULL;
}

const char *xml_required(const struct xml_file *file, const xmlNode *element, const char *name)
{
    const char *text = xml_attribute(file, element, name);
    if (text && *text)
        return text;
    xml_error(file, element, "<%s> needs a value for '%s'" REMEDY "add %s=\"...\"",
              xml_name(element), name, name);
    return NULL;
}

bool xml_number(const struct xml_file *file, const xmlNode *element, const char *name,
                const char *unit, double *value)
{
    const char *text = xml_attribute(file, element, name);
    double parsed = 0;
    if (!text)
        return false;
    const enum number_result result = number_parse(text, unit, &parsed);
    if (result == NUMBER_OK)
        *value = parsed;
    else
        xml_error(file, element, "%s=\"%s\" %s", name, text, number_problem(result));
    return result == NUMBER_OK;
}

bool xml_boolean(const struct xml_file *file, const xmlNode *element, const char *name, bool *value)
{
    const char *text = xml_attribute(file, element, name);
    if (!text)
        return false;
    const bool yes = text_equal_fold(text, "true") || text_equal(text, "1");
    if (!yes && !text_equal_fold(text, "false") && !text_equal(text, "0")) {
        xml_error(file, element, "%s=\"%s\" is not valid" REMEDY "write true or false", name, text);
        return false;
    }
    *value = yes;
    return true;
}

bool xml_check_root(const struct xml_file *file, const char *name, int newest_format)
{
    double format = 0;
    if (!xml_is(file->root, name)) {
        xml_error(file, file->root,
                  "the root element is <%s>" REMEDY "this file must start with <%s>",
                  xml_name(file->root), name);
        return false;
    }
    if (!xml_attribute(file, file->root, "format"))
        xml_error(file, file->root, "<%s> has no format number" REMEDY "add format=\"%d\"", name,
                  newest_format);
    if (!xml_number(file, file->root, "format", NULL, &format))
        return false;
    if (format >= 1 && format <= newest_format && format == floor(format))
        return true;
    xml_error(file, file->root, "format %s is unknown to this lutc, whose newest is %d" REMEDY "%s",
              number_format(format, 3).text, newest_format,
              format > newest_format ? "use a newer lutc" : "correct the number");
    return false;
}

static bool is_listed(const char *name, const char *const *names)
{
    for (; names && *names; names++)
        if (text_equal(name, *names))
            return true;
    return false;
}

static void report_unknown(const struct xml_file *file, const xmlNode *at, const xmlNode *owner,
                           const char *what, const char *name, const char *const *names)
{
    if (file->diags->errors >= DIAGS_MAX) { /* it will only be counted, so spare the search */
        xml_error(file, at, "unknown %s '%s'", what, name);
        return;
    }
    struct nearest nearest = {.typed = name};
    struct buffer known = {0};
    for (; names && *names; names++) {
        nearest_offer(&nearest, *names);
        buffer_list_item(&known, *names);
    }
    if (nearest_is_close(&nearest))
        xml_error(file, at, "unknown %s '%s' in <%s>" REMEDY "did you mean '%s'?", what, name,
                  xml_name(owner), nearest.best);
    else if (nearest.best)
        xml_error(file, at, "unknown %s '%s' in <%s> (the nearest is '%s')" REMEDY "use one of: %s",
                  what, name, xml_name(owner), nearest.best, buffer_text(&known));
    else
        xml_error(file, at, "unknown %s '%s' in <%s>, which takes none" REMEDY "remove it", what,
                  name, xml_name(owner));
    buffer_free(&known);
}

void xml_check_names(const struct xml_file *file, const xmlNode *element,
                     const char *const *attributes, const char *const *children)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name;
        /* Editors find the XSD through xsi:noNamespaceSchemaLocation. */
        if (attribute->ns &&
            xmlStrEqual(attribute->ns->href, (const xmlChar *)SCHEMA_INSTANCE_NAMESPACE))
            continue;
        if (attribute->ns || !is_listed(name, attributes))
            report_unknown(file, element, element, "attribute", name, attributes);
    }
    for (const xmlNode *node = element->children; node; node = node->next) {
        if (node->type == XML_ELEMENT_NODE && !is_listed(xml_name(node), children))
            report_unknown(file, node, element, "element", xml_name(node), children);
        if (node->type != XML_TEXT_NODE || !children)
            continue;
        const char *text = text_skip_space((const char *)node->content);
        const size_t length = strcspn(text, "\n");
        if (*text)
            xml_error(file, element,
                      "stray text '%.*s' in <%s>" REMEDY "remove the text, or make it a comment",
                      (int)(length < 30 ? length : 30), text, xml_name(element));
    }
}
