/* Drive sequences: phases, repeats, groups and rows. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/language/reader.h"

struct context {
    const struct reader *reader;
    enum kind kind;
    unsigned gates;
    unsigned rows; /* those of the enclosing <row>; 0 in a shared sequence */
    bool in_group;
};

static void read_items(struct context context, const xmlNode *parent, struct item **items,
                       size_t *count);

static bool is_item(const xmlNode *element)
{
    return xml_is(element, "phase") || xml_is(element, "repeat") || xml_is(element, "group");
}

bool has_sequence(const xmlNode *element)
{
    for (const xmlNode *child = xml_first_child(element); child; child = xml_next_sibling(child))
        if (is_item(child) || xml_is(child, "row"))
            return true;
    return false;
}

static void read_count(const struct reader *reader, const xmlNode *element, const char *name,
                       const char *text, struct item *item)
{
    /* A plain number may have a unit, or decimals; anything else is an expression. */
    double number = 0;
    const enum number_result plain = number_parse(text, item->in_ms ? "ms" : NULL, &number);
    struct buffer problem = {0};
    if (plain == NUMBER_AMBIGUOUS) {
        reader_error(reader, RULE_EXPRESSION, element, "%s=\"%s\" %s", name, text,
                     number_problem(plain));
    } else if (plain == NUMBER_OK && fabs(number) < 0x1p53 &&
               (number == floor(number) || item->in_ms)) {
        struct term *term = arena_new(reader->xml.arena, 1, sizeof *term);
        *term = (struct term){.type = TERM_NUMBER, .number = (int64_t)floor(number)};
        item->count = (struct expression){text, term, 1};
        item->fractional_ms = number == floor(number) ? 0 : number;
    } else if (plain == NUMBER_OK && number != floor(number)) {
        reader_error(reader, RULE_EXPRESSION, element,
                     "%s=\"%s\" is not whole" REMEDY "write %.0f or %.0f", name, text,
                     floor(number), ceil(number));
    } else if (!expression_parse(reader->xml.arena, text, &item->count, &problem)) {
        reader_error(reader, RULE_EXPRESSION, element, "%s=\"%.60s\": %s", name, text,
                     buffer_text(&problem));
    }
    buffer_free(&problem);
}

static void read_level(struct context context, const xmlNode *element, const char *name,
                       unsigned rows, struct item *item)
{
    const struct reader *reader = context.reader;
    const char *text = xml_attribute(&reader->xml, element, name);
    enum level level = LEVEL_VSS;
    if (!text)
        return;
    if (!level_parse(text, &level)) {
        reader_error(reader, RULE_SCHEMA, element,
                     "%s=\"%s\" is not a level" REMEDY
                     "write VSS, VSH1, VSL, VSH2 or FLOAT (or GND, VDH, VDL, VDHR)",
                     name, text);
        return;
    }
    for (enum row row = 0; row < ROW_COUNT; row++) {
        if (!(rows >> row & 1U))
            continue;
        if (item->named_rows >> row & 1U && item->levels[row] != level)
            reader_error(reader, RULE_SCHEMA, element,
                         "'%s' and '%s' give row %s different levels" REMEDY "name each row once",
                         name, row_name(context.kind, row), row_name(context.kind, row));
        item->levels[row] = (uint8_t)level;
    }
    item->named_rows |= rows;
}

/* On a chip with fewer tables than rows, some rows cannot be driven, or not on their own. */
static void check_tables(struct context context, const xmlNode *element, const struct item *item)
{
    const struct controller *controller = context.reader->controller;
    const uint8_t *tables = controller->row_tables[context.kind];
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        if (!tables[row] && item->levels[row] != LEVEL_VSS && context.kind == KIND_COLOR) {
            reader_error(context.reader, RULE_UNSUPPORTED, element,
                         "the %s has no spare table" REMEDY "give black, white and red only",
                         controller->name);
            return;
        }
        if (!tables[row] && item->levels[row] != LEVEL_VSS) {
            reader_error(
                context.reader, RULE_UNSUPPORTED, element,
                "in a %s mode the %s leaves unchanged pixels undriven, so it cannot drive %s" REMEDY
                "give b2w and w2b only",
                kinds[context.kind].name, controller->name, row_name(context.kind, row));
            return;
        }
        for (enum row other = 0; other < row && !controller_has_one_table(controller); other++) {
            if (tables[row] && tables[other] == tables[row] &&
                item->levels[other] != item->levels[row]) {
                reader_error(
                    context.reader, RULE_UNSUPPORTED, element,
                    "the %s has one table for %s and %s, so the two rows cannot differ" REMEDY
                    "give black and white, or make the mode partial",
                    controller->name, row_name(context.kind, other), row_name(context.kind, row));
                return;
            }
        }
    }
}

static void read_phase(struct context context, const xmlNode *element, struct item *item)
{
    const struct reader *reader = context.reader;
    const struct row_name in_row[] = {{"level", context.rows}, {0}};
    const char *attributes[4 + COUNT_OF(kinds[0].row_names)] = {"name", "frames", "ms", "rate"};
    size_t count = 4;
    for (const struct row_name *entry = context.rows ? in_row : kinds[context.kind].row_names;
         entry->name; entry++) {
        attributes[count++] = entry->name;
        read_level(context, element, entry->name, entry->rows, item);
    }
    xml_check_names(&reader->xml, element, attributes, XML_NO_CHILDREN);
    check_tables(context, element, item);

    const char *frames = xml_attribute(&reader->xml, element, "frames");
    const char *ms = xml_attribute(&reader->xml, element, "ms");
    item->in_ms = ms != NULL;
    if (frames && ms)
        reader_error(reader, RULE_SCHEMA, element,
                     "the phase has both frames and ms" REMEDY "keep one");
    else if (!frames && !ms)
        reader_error(reader, RULE_SCHEMA, element,
                     "the phase has no length" REMEDY "add frames=\"...\" or ms=\"...\"");
    else
        read_count(reader, element, ms ? "ms" : "frames", ms ? ms : frames, item);
}

static void read_repeat(struct context context, const xmlNode *element, struct item *item)
{
    const struct reader *reader = context.reader;
    xml_check_names(&reader->xml, element, XML_NAMES("name", "times", "rate", "xon"),
                    XML_NAMES("phase", "repeat", "group"));
    const char *times = xml_required(&reader->xml, element, "times");
    if (times)
        read_count(reader, element, "times", times, item);
    xml_boolean(&reader->xml, element, "xon", &item->xon);
    if (item->xon && !context.in_group)
        reader_error(reader, RULE_SCHEMA, element,
                     "xon belongs to a hardware group" REMEDY "put this repeat inside a <group>");
    if (context.in_group && reader->controller->limits.max_pair_times == 1)
        reader_error(reader, RULE_UNSUPPORTED, element,
                     "the %s cannot repeat a pair inside a group" REMEDY "%s",
                     reader->controller->name,
                     reader->controller->limits.max_times > 1
                         ? "give the pair a <group> of its own"
                         : "remove the <group> tags so that the compiler can write the repeat out");
    read_items(context, element, &item->children, &item->child_count);
}

static void read_group(struct context context, const xmlNode *element, struct item *item)
{
    const struct reader *reader = context.reader;
    xml_check_names(&reader->xml, element, XML_NAMES("name", "repeat", "rate", "xon"),
                    XML_NAMES("phase", "repeat", "group"));
    const char *times = xml_attribute(&reader->xml, element, "repeat");
    read_count(reader, element, "repeat", times ? times : "1", item);
    xml_boolean(&reader->xml, element, "xon", &item->xon);
    if (item->xon && !reader->controller->fields[FIELD_ST_XON].mask &&
        reader->controller->limits.max_pair_times == 1)
        reader_error(reader, RULE_UNSUPPORTED, element,
                     "the %s cannot turn all gates on in a group" REMEDY "remove xon",
                     reader->controller->name);
    context.in_group = true;
    read_items(context, element, &item->children, &item->child_count);
}

static bool is_misplaced(struct context context, const xmlNode *parent, const xmlNode *element)
{
    const bool in_repeat = xml_is(parent, "repeat");
    if (xml_is(element, "group") && (in_repeat || context.in_group))
        reader_error(context.reader, RULE_SCHEMA, element,
                     "a <group> is one hardware group, and cannot be inside <%s>" REMEDY
                     "use its own repeat=\"...\", or free phases",
                     xml_name(parent));
    else if (xml_is(element, "repeat") && in_repeat && context.in_group)
        reader_error(context.reader, RULE_SCHEMA, element,
                     "a group's repeats cannot be nested" REMEDY
                     "remove the <group> tags so that the compiler can pack the repeats");
    else
        return false;
    return true;
}

static void read_items(struct context context, const xmlNode *parent, struct item **items,
                       size_t *count)
{
    size_t capacity = 0;
    for (const xmlNode *child = xml_first_child(parent); child; child = xml_next_sibling(child))
        capacity += is_item(child);
    *items = arena_new(context.reader->xml.arena, capacity, sizeof **items);
    for (const xmlNode *child = xml_first_child(parent); child; child = xml_next_sibling(child)) {
        if (!is_item(child) || is_misplaced(context, parent, child))
            continue;
        struct item *item = &(*items)[(*count)++];
        item->position = reader_position(child);
        item->name = reader_name(context.reader, child);
        item->type = xml_is(child, "phase")    ? ITEM_PHASE
                     : xml_is(child, "repeat") ? ITEM_REPEAT
                                               : ITEM_GROUP;
        read_rate(context.reader, child, context.gates, &item->rate);
        if (item->type == ITEM_PHASE)
            read_phase(context, child, item);
        else if (item->type == ITEM_REPEAT)
            read_repeat(context, child, item);
        else
            read_group(context, child, item);
    }
}

static unsigned read_row_name(struct context context, const xmlNode *element)
{
    const struct reader *reader = context.reader;
    const char *name = xml_required(&reader->xml, element, "name");
    const unsigned rows = name ? rows_parse(context.kind, name) : 0;
    if (name && !rows) {
        struct buffer known = {0};
        for (const struct row_name *entry = kinds[context.kind].row_names; entry->name; entry++)
            buffer_list_item(&known, entry->name);
        reader_error(reader, RULE_SCHEMA, element,
                     "a %s mode has no row '%s'" REMEDY "use one of: %s", kinds[context.kind].name,
                     name, buffer_text(&known));
        buffer_free(&known);
    }
    return rows;
}

static void read_row(struct context context, const xmlNode *element, struct scope *scope)
{
    xml_check_names(&context.reader->xml, element, XML_NAMES("name"),
                    XML_NAMES("phase", "repeat", "group"));
    context.rows = read_row_name(context, element);
    if (!context.rows)
        return;
    struct item_list list = {.given = true, .position = reader_position(element)};
    read_items(context, element, &list.items, &list.count);
    for (enum row row = 0; row < ROW_COUNT; row++) {
        if (!(context.rows >> row & 1U))
            continue;
        if (scope->rows[row].given)
            reader_error(context.reader, RULE_SCHEMA, element,
                         "row %s is already given on line %d" REMEDY "keep one",
                         row_name(context.kind, row), scope->rows[row].position.line);
        scope->rows[row] = list;
    }
}

void read_sequence(const struct reader *reader, const xmlNode *element, enum kind kind,
                   struct scope *scope)
{
    const struct context context = {.reader = reader, .kind = kind, .gates = scope->gates};
    const size_t errors_before = reader->xml.diags->errors;
    read_items(context, element, &scope->shared.items, &scope->shared.count);
    scope->shared.given = scope->shared.count > 0;
    scope->shared.position = reader_position(element);
    for (const xmlNode *child = xml_first_child(element); child; child = xml_next_sibling(child)) {
        if (!xml_is(child, "row"))
            continue;
        if (scope->shared.given) {
            reader_error(reader, RULE_SCHEMA, child,
                         "a <row> cannot be mixed with phases for all rows" REMEDY
                         "write every row as a <row>, or none");
            break;
        }
        read_row(context, child, scope);
    }
    if (reader->xml.diags->errors > errors_before)
        scope->broken = scope->misread = true;
}
