/* Moving over tokens, making nodes, and recording what a file defines. */
#include "lutlib/import/driver/syntax/parser.h"

#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/driver/syntax/files.h"
#include "lutlib/import/driver/syntax/macro.h"

#define ANGLES_MAX_TOKENS 96
#define LIST_SEARCH_DEPTH 8

void chain_append(struct chain *chain, struct node *node)
{
    if (!node)
        return;
    *(chain->last ? &chain->last->next : &chain->first) = node;
    for (chain->last = node; chain->last->next;)
        chain->last = chain->last->next;
}

struct node *node_new(struct parser *parser, enum node_kind kind, struct token *token,
                      struct node *a, struct node *b)
{
    struct node *node = arena_new(parser->driver->arena, 1, sizeof *node);
    *node = (struct node){.kind = (uint8_t)kind, .token = token, .a = a, .b = b};
    return node;
}

struct node *node_operation(struct parser *parser, enum operation operation, struct token *token,
                            struct node *a, struct node *b)
{
    struct node *node =
        node_new(parser, operation >= OP_NOT ? NODE_UNARY : NODE_BINARY, token, a, b);
    node->operation = (uint8_t)operation;
    return node;
}

struct node *node_if(struct parser *parser, struct token *token, struct node *test,
                     struct node *then, struct node *otherwise)
{
    struct node *node = node_new(parser, NODE_IF, token, test, then);
    node->c = otherwise;
    return node;
}

struct node *node_count(struct parser *parser, struct token *token, uint32_t count)
{
    struct node *node = node_new(parser, NODE_COUNT, token, NULL, NULL);
    node->count = count;
    return node;
}

struct type *type_new(struct parser *parser)
{
    return arena_new(parser->driver->arena, 1, sizeof(struct type));
}

bool parser_speaks(const struct parser *parser, enum language language)
{
    return parser->driver->language == language;
}

bool parser_sees(const struct parser *parser, const char *words)
{
    return parser->at < parser->end && token_is_one_of(parser->at, words);
}

bool parser_takes(struct parser *parser, const char *words)
{
    const bool found = parser_sees(parser, words);
    parser->at += found;
    return found;
}

void parser_skip(struct parser *parser)
{
    struct token *next = parser->at < parser->end ? token_skip(parser->at) : parser->end;
    parser->at = next < parser->end ? next : parser->end;
}

struct parser parser_until(struct parser *parser, const char *words)
{
    struct parser passed = *parser;
    parser->at = passed.end = tokens_find((struct tokens){parser->at, parser->end}, words);
    return passed;
}

struct parser parser_enter(struct parser *parser)
{
    struct parser inside = *parser;
    const bool opens = parser->at < parser->end && parser->at->span > 0;
    parser_skip(parser);
    inside.at += opens;
    inside.end = opens && parser->at > inside.at ? parser->at - 1 : inside.at;
    inside.brace_ends = false;
    inside.depth++;
    return inside;
}

bool parser_skip_angles(struct parser *parser)
{
    int depth = 0;
    struct parser ahead = *parser;
    if (!parser_sees(parser, " < "))
        return false;
    for (int count = 0; ahead.at < ahead.end && count < ANGLES_MAX_TOKENS; count++) {
        if (parser_sees(&ahead, " ; && || ? ) ] } == != <= >= . << "))
            return false;
        depth += token_is(ahead.at, "<") - token_is(ahead.at, ">") - 2 * token_is(ahead.at, ">>");
        parser_skip(&ahead);
        if (depth <= 0) {
            parser->at = ahead.at;
            return true;
        }
    }
    return false;
}

struct definition *define(struct parser *parser, struct token *name, struct node *node)
{
    struct definition *definition = arena_new(parser->driver->arena, 1, sizeof *definition);
    *definition = (struct definition){name->name->definition, name, parser->owner, .node = node};
    name->name->definition = definition;
    name->name->uses--;
    return definition;
}

/* Whether the expression writes a list down, and does not just pass one on. */
static bool spells_list(const struct node *node, unsigned depth)
{
    if (!node || depth > LIST_SEARCH_DEPTH)
        return false;
    if (node->kind == NODE_CALL)
        return node->a && (token_is_one_of(node->a->token, " bytes bytearray ") ||
                           spells_list(node->b, depth + 1) ||
                           (node->b && spells_list(node->b->next, depth + 1)));
    if (node->kind == NODE_UNARY || node->kind == NODE_BINARY || node->kind == NODE_CAST)
        return spells_list(node->b, depth + 1) || spells_list(node->a, depth + 1);
    return node->kind == NODE_LIST || node->kind == NODE_NUMBERS || node->kind == NODE_STRING;
}

static struct declaration *record(struct parser *parser, struct token *name, struct node *value)
{
    struct driver *driver = parser->driver;
    if (!value || (parser->function && !spells_list(value, 0)))
        return NULL;
    if (!value->declaration) {
        value->declaration = arena_new(driver->arena, 1, sizeof *value->declaration);
        *ARENA_PUSH(driver->arena, driver->declarations, driver->declaration_count) =
            value->declaration;
    }
    *value->declaration =
        (struct declaration){name, parser->owner, parser->function, .node = value};
    return value->declaration;
}

struct node *declare(struct parser *parser, struct token *name, const struct type *type,
                     struct node *value)
{
    struct node *node = node_new(parser, NODE_DECLARE, name, value, NULL);
    node->type = type;
    struct declaration *declaration = record(parser, name, value);
    struct definition *definition = parser->function ? NULL : define(parser, name, node);
    name->name->uses -= !definition;
    if (declaration) {
        declaration->type = type;
        declaration->definition = definition;
    }
    return definition ? NULL : node;
}

static void note_target(struct parser *parser, const struct node *target, struct node *value)
{
    const bool is_python = parser_speaks(parser, LANGUAGE_PYTHON);
    struct name *name = target->token->name;
    if (!name || (target->kind != NODE_NAME && target->kind != NODE_MEMBER))
        return;
    if (parser->function && !parser->function->is_constructor) {
        name->is_assigned |= target->kind == NODE_MEMBER || parser_speaks(parser, LANGUAGE_C);
        name->is_rebound |= target->kind == NODE_NAME && !is_python;
    }
    const struct definition *last = name->definition;
    if (is_python && !parser->function && target->kind == NODE_NAME &&
        !(last && last->owner == parser->owner && last->name->file == target->token->file))
        define(parser, target->token, NULL);
    else if (value && spells_list(value, 0))
        name->uses--;
    record(parser, target->token, value);
}

struct node *assign(struct parser *parser, struct token *sign, struct node *target,
                    struct node *value)
{
    const bool is_plain = token_is_one_of(sign, " = := ");
    struct node *item = is_plain && value && value->kind == NODE_LIST ? value->a : NULL;
    for (const struct node *each = target->kind == NODE_LIST ? target->a : NULL; each;
         each = each->next, item = item ? item->next : NULL)
        note_target(parser, each, item);
    note_target(parser, target, is_plain ? value : NULL);
    return node_new(parser, NODE_ASSIGN, sign, target, value);
}

struct class *class_of(struct parser *parser, struct name *name)
{
    if (!name->class)
        name->class = arena_new(parser->driver->arena, 1, sizeof *name->class);
    return name->class;
}

void class_add_base(struct parser *parser, struct name *name, struct name *base)
{
    struct class *class = class_of(parser, name);
    size_t count = 0;
    while (count < COUNT_OF(class->bases) && class->bases[count] && class->bases[count] != base)
        count++;
    if (count < COUNT_OF(class->bases) && base != name)
        class->bases[count] = base;
}

struct function *function_new(struct parser *parser, struct token *name, struct name *owner)
{
    struct driver *driver = parser->driver;
    struct function *function = arena_new(driver->arena, 1, sizeof *function);
    *function = (struct function){.name = name, .owner = owner};
    *ARENA_PUSH(driver->arena, driver->functions, driver->function_count) = function;
    if (owner)
        class_of(parser, owner);
    if (name->name) {
        struct definition *definition = define(parser, name, NULL);
        definition->owner = owner;
        definition->function = function;
    }
    return function;
}

void parse_enum(struct parser body, struct name *owner)
{
    const bool has_numbers = tokens_find((struct tokens){body.at, body.end}, " = ") < body.end;
    struct type *type = type_new(&body);
    type->is_constant = true;
    struct node *base = NULL;
    body.owner = owner;
    for (uint32_t count = 0; body.at < body.end; count++) {
        struct parser item = parser_until(&body, " , ");
        parser_takes(&body, " , ");
        while (parser_takes(&item, " # "))
            parser_skip(&item);
        struct token *name = item.at;
        if (name >= item.end || !name->name)
            continue;
        parser_until(&item, " = ");
        if (parser_takes(&item, " = ")) {
            base = parse_expression(&item);
            count = 0;
        }
        struct node *value = base && count == 0 ? base : node_count(&body, name, count);
        if (base && count > 0)
            value = node_operation(&body, OP_ADD, name, base, value);
        struct node *node = node_new(&body, NODE_DECLARE, name, value, NULL);
        node->type = type;
        define(&body, name, node)->is_variant = !has_numbers && parser_speaks(&body, LANGUAGE_RUST);
    }
}

static void parse_file(struct driver *driver, struct tokens tokens, unsigned depth)
{
    tokens_pair_brackets(tokens);
    for (const struct token *token = tokens.first; token < tokens.end; token++)
        if (token->name)
            token->name->uses++;
    driver->token_count += (size_t)(tokens.end - tokens.first);
    if (driver->language == LANGUAGE_DEVICETREE)
        return;
    struct parser parser = {driver, tokens.first, tokens.end, .depth = depth};
    struct node *body =
        driver->language == LANGUAGE_PYTHON ? parse_python(parser) : parse_statements(parser);
    struct function *top = function_new(&parser, tokens.end, NULL);
    top->body = body;
    top->is_top = true;
}

static void parse_beside(struct driver *driver, const char *name, unsigned depth)
{
    const int file = depth < PARSER_MAX_DEPTH / 2 ? file_beside(driver, name) : -1;
    if (file >= 0 && !driver->files[file].is_read)
        parse_file(driver, file_tokens(driver, (uint8_t)file), depth + 1);
}

void parse_module(struct parser *parser, const struct token *name, const char *ending)
{
    if (name->name)
        parse_beside(parser->driver,
                     arena_printf(parser->driver->arena, "%s%s", name->name->text, ending),
                     parser->depth);
}

/* The files of a Go package see each other without a word. */
static void parse_package(struct driver *driver)
{
    const struct token *first = driver->tokens.first;
    if (!token_is(first, "package") || !first[1].name)
        return;
    const char *heading = arena_printf(driver->arena, "package %s", first[1].name->text);
    if (!driver->files[0].is_read && strstr(driver->files[0].text, heading))
        parse_file(driver, file_tokens(driver, 0), 0);
    for (const char **name = files_holding(driver, heading, ""); *name; name++)
        if (!text_ends_fold(*name, "_test.go"))
            parse_beside(driver, *name, 0);
}

bool driver_parse(struct driver *driver)
{
    const enum language language = driver->language;
    if (language != LANGUAGE_C && language != LANGUAGE_DEVICETREE)
        driver->tokens = file_tokens(driver, driver->lead);
    else if (!driver_preprocess(driver))
        return false;
    parse_file(driver, driver->tokens, 0);
    if (language == LANGUAGE_GO)
        parse_package(driver);
    return true;
}
