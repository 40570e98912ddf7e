/* From bytes to a tree: the encoding, the limits and libxml2's errors. */
#include "lutlib/base/xml.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <libxml/xmlschemas.h>
#include <stdio.h>
#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"

#define SNIFF_BYTES 4096

/* libxml2 2.12 made the error that it hands to a callback const. */
#if LIBXML_VERSION >= 21200
typedef const xmlError *error_report;
#else
typedef xmlError *error_report;
#endif

struct parse {
    const struct xml_file *file;
    bool failed;
    uintptr_t elements;
};

static bool starts_with_bracket(const unsigned char *bytes, size_t size)
{
    /* Leaving out the zeros makes UTF-16 and UTF-32 look like ASCII. */
    for (size_t i = 0; i < size && i < SNIFF_BYTES; i++) {
        const bool mark = i < 4 && bytes[i] != 0 && strchr("\xEF\xBB\xBF\xFE\xFF", bytes[i]);
        if (!mark && bytes[i] != 0 && !strchr(" \t\r\n", bytes[i]))
            return bytes[i] == '<';
    }
    return false;
}

bool xml_sniff(const void *bytes, size_t size)
{
    if (!starts_with_bracket(bytes, size))
        return false;
    /* '<' is a legal level byte too, but a table is not text. */
    if (!memchr(bytes, 0, size))
        return true;
    struct decoded decoded;
    const bool is_text = encoding_decode(bytes, size, NULL, &decoded);
    buffer_free(&decoded.text);
    return is_text;
}

bool xml_decode(const void *bytes, size_t size, struct decoded *out)
{
    char head[128] = "";
    char declared[32] = "";
    if (size > 0)
        memcpy(head, bytes, size < sizeof head ? size : sizeof head - 1);
    const char *attribute = strstr(head, "encoding=");
    if (attribute && attribute[strlen("encoding=")]) {
        const char *name = attribute + strlen("encoding=") + 1;
        const size_t length = strcspn(name, "\"'");
        memcpy(declared, name, length < sizeof declared ? length : 0);
    }
    return encoding_decode(bytes, size, declared, out);
}

static void refuse(struct parse *parse, int line, const char *message)
{
    if (!parse->failed)
        diag_report(parse->file->diags, SEVERITY_ERROR, AT(parse->file->path, line), "syntax", "%s",
                    message);
    parse->failed = true;
}

/* The text is UTF-8 by now, whatever it declares. Blank lines, or a licence in a comment, may
 * stand before the declaration. */
static void blank_declaration(char *text)
{
    const char *start = text_skip_space(text);
    for (const char *close; text_starts_fold(start, "<!--") && (close = strstr(start, "-->"));)
        start = text_skip_space(close + strlen("-->"));
    const char *end = text_starts_fold(start, "<?xml ") ? strstr(start, "?>") : NULL;
    for (end = end ? end + strlen("?>") : text_skip_space(text); text < end; text++)
        if (*text != '\n')
            *text = ' ';
}

/* libxml2 compares each attribute of a tag with all before it, which a huge tag makes slow. */
static int line_of_crowded_tag(const char *text)
{
    int line = 1;
    int attributes = -1; /* outside a tag */
    char quote = '\0';
    for (; *text; text++) {
        line += *text == '\n';
        if (*text == '<') {
            attributes = text[1] == '!' || text[1] == '?' ? -1 : 0;
            quote = '\0';
        } else if (quote) {
            quote = (char)(*text == quote ? '\0' : quote);
        } else if (*text == '>') {
            attributes = -1;
        } else if (attributes >= 0 && (*text == '"' || *text == '\'')) {
            quote = *text;
            if (++attributes > XML_MAX_ATTRIBUTES)
                return line;
        }
    }
    return 0;
}

static void stop(xmlParserCtxt *context, const char *message)
{
    refuse(context->_private, xmlSAX2GetLineNumber(context), message);
    xmlStopParser(context);
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)name, (void)public_id, (void)system_id;
    stop(context,
         "a DOCTYPE is not allowed, since lutc expands no entities" REMEDY "remove the DOCTYPE");
}

static void on_element(void *context, const xmlChar *name, const xmlChar *prefix,
                       const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                       int attribute_count, int defaulted, const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    int depth = 0;
    for (const xmlNode *node = parser->node; node && node->type == XML_ELEMENT_NODE;
         node = node->parent)
        depth++;
    if (depth >= XML_MAX_DEPTH) {
        const struct parse *parse = parser->_private;
        stop(parser, arena_printf(parse->file->arena,
                                  "elements are nested deeper than the limit of %d" REMEDY
                                  "use fewer levels",
                                  XML_MAX_DEPTH));
        return;
    }
    xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces, attribute_count,
                          defaulted, attributes);
    /* libxml2 notes where a tag ends, in 16 bits. People look for where it starts. */
    int line = xmlSAX2GetLineNumber(context);
    for (const xmlChar *at = parser->input->cur; at > parser->input->base && *--at != '<';)
        line -= *at == '\n';
    if (parser->node) {
        parser->node->_private = (void *)(intptr_t)line;
        parser->node->psvi = (void *)((struct parse *)parser->_private)->elements++;
    }
}

unsigned xml_element_index(const xmlNode *element)
{
    return (unsigned)(uintptr_t)element->psvi;
}

int xml_line(const xmlNode *element)
{
    return (int)(intptr_t)element->_private;
}

static void on_parse_error(void *context, error_report error)
{
    struct parse *parse = ((xmlParserCtxt *)context)->_private;
    if (error->level < XML_ERR_ERROR || parse->failed)
        return;
    const char *cause = error->message ? error->message : "unknown fault";
    refuse(parse, error->line,
           arena_printf(parse->file->arena,
                        "the file is not well-formed XML: %.*s" REMEDY
                        "fix the markup on or before this line",
                        (int)strcspn(cause, "\n"), cause));
}

static xmlDoc *parse_text(struct parse *parse, const struct buffer *text)
{
    xmlParserCtxt *context = xmlCreateMemoryParserCtxt(text->data, (int)text->size);
    if (!context)
        return NULL;
    xmlCtxtUseOptions(context, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_COMPACT |
                                   XML_PARSE_NOCDATA | XML_PARSE_NOBLANKS);
    context->_private = parse;
    context->sax->internalSubset = on_doctype;
    context->sax->startElementNs = on_element;
    context->sax->comment = NULL;
    context->sax->serror = on_parse_error;
    xmlParseDocument(context);
    xmlDoc *document = context->myDoc;
    xmlFreeParserCtxt(context);
    return document;
}

bool xml_open(struct xml_file *file, const void *bytes, size_t size)
{
    struct parse parse = {.file = file};
    struct decoded decoded = {0};
    int line = 0;
    if (size > XML_MAX_BYTES) {
        refuse(&parse, 1,
               arena_printf(file->arena,
                            "the file is over the size limit of %zu MiB" REMEDY "split the file",
                            XML_MAX_BYTES / MEBIBYTE));
    } else if (!xml_decode(bytes, size, &decoded)) {
        refuse(&parse, 1, "the file is not text, or is truncated" REMEDY "save it as UTF-8");
    } else if ((line = line_of_crowded_tag(decoded.text.data)) > 0) {
        refuse(&parse, line,
               arena_printf(file->arena,
                            "this tag is over the limit of %d attributes" REMEDY "remove some",
                            XML_MAX_ATTRIBUTES));
    } else if (*text_skip_space(decoded.text.data)) {
        blank_declaration(decoded.text.data);
        file->document = parse_text(&parse, &decoded.text);
    }
    buffer_free(&decoded.text);
    file->root = file->document ? xmlDocGetRootElement(file->document) : NULL;
    if (!file->root)
        refuse(&parse, 1, "the file is empty" REMEDY "check that you named the right file");
    return !parse.failed;
}

void xml_close(struct xml_file *file)
{
    xmlFreeDoc(file->document);
    file->document = NULL;
    file->root = NULL;
}

static void on_invalid(void *context, error_report error)
{
    const struct xml_file *file = ((const struct parse *)context)->file;
    const xmlNode *node = error->node;
    const int line = node && node->type == XML_ELEMENT_NODE ? xml_line(node) : error->line;
    const char *cause = error->message ? error->message : "invalid";
    diag_report(file->diags, SEVERITY_ERROR, AT(file->path, line), "schema", "%.*s",
                (int)strcspn(cause, "\n"), cause);
}

bool xml_validate(const struct xml_file *file, const char *schema_name)
{
    struct parse parse = {.file = file};
    const struct embedded_file *xsd = embedded_find(embedded_schemas, schema_name);
    xmlSchemaParserCtxt *parser = xsd ? xmlSchemaNewMemParserCtxt(xsd->text, (int)xsd->size) : NULL;
    xmlSchema *schema = parser ? xmlSchemaParse(parser) : NULL;
    xmlSchemaValidCtxt *validator = schema ? xmlSchemaNewValidCtxt(schema) : NULL;
    int result = -1;
    if (validator) {
        xmlSchemaSetValidStructuredErrors(validator, on_invalid, &parse);
        result = xmlSchemaValidateDoc(validator, file->document);
    }
    if (result < 0)
        xml_error(file, file->root, "cannot validate against %s", schema_name);
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
    return result == 0;
}
