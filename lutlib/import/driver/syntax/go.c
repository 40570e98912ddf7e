/* The declarations of Go. */
#include "lutlib/import/driver/syntax/parser.h"

/* In `a, b int`, a name without a type has the type of the next. */
static struct node *parse_fields(struct parser list)
{
    struct chain fields = {0};
    struct node *untyped = NULL;
    while (list.at < list.end) {
        struct parser field = parser_until(&list, " , ; ");
        parser_takes(&list, " , ; ");
        if (field.at == field.end)
            continue;
        chain_append(&fields, node_new(&list, NODE_DECLARE, field.at++, NULL, NULL));
        untyped = untyped ? untyped : fields.last;
        const struct type *type = field.at < field.end ? parse_type(field) : NULL;
        for (; type && untyped; untyped = untyped->next)
            untyped->type = type;
    }
    return fields.first;
}

static void parse_function(struct parser *parser)
{
    const struct node *receiver =
        parser_sees(parser, " ( ") ? parse_fields(parser_enter(parser)) : NULL;
    if (parser->at >= parser->end || !parser->at->name)
        return;
    struct name *owner = receiver && receiver->type ? receiver->type->name : NULL;
    struct function *function = function_new(parser, parser->at++, owner);
    function->receiver = owner ? receiver->token->name : NULL;
    parser_until(parser, " ( ");
    function->parameters = parse_fields(parser_enter(parser));
    parser_until(parser, " { ; ");
    struct parser inside = *parser;
    inside.function = function;
    inside.owner = owner;
    function->body = parser_sees(parser, " { ") ? parse_block(&inside) : NULL;
    parser_skip(parser);
}

static void parse_type_definition(struct parser line)
{
    struct class *class = class_of(&line, line.at++->name);
    if (parser_takes(&line, " struct "))
        class->fields = parse_fields(parser_enter(&line));
    else
        class->alias = parse_type(line);
}

/* `a, b T = 1, 2`. A constant without a value repeats the one before it, with the next `iota`. */
static void parse_values(struct parser line, bool is_constant, uint32_t iota, struct parser *last,
                         struct chain *statements)
{
    struct parser names = line;
    while (line.at + 2 < line.end && token_is(line.at + 1, ","))
        line.at += 2;
    names.end = ++line.at;
    struct type *type = parse_type(parser_until(&line, " = "));
    type->is_constant = is_constant;
    type->is_static = true;
    if (parser_takes(&line, " = ") || !is_constant)
        *last = line;
    const ptrdiff_t most_repeated = 32;
    struct parser values =
        last->end == line.end || last->end - last->at < most_repeated ? *last : line;
    for (; names.at < names.end && names.at->name; names.at += 2) {
        struct node *value = values.at < values.end ? parse_expression(&values) : NULL;
        parser_takes(&values, " , ");
        chain_append(statements, declare(&line, names.at, type, value));
        (line.function ? statements->last : names.at->name->definition->node)->count = iota;
    }
}

bool parse_go_declaration(struct parser *parser, struct chain *statements)
{
    const struct token *word = parser->at;
    if (!parser->function && parser_takes(parser, " func ")) {
        parse_function(parser);
        return true;
    }
    if (!parser_takes(parser, " const var type import package "))
        return false;
    struct parser lines =
        parser_sees(parser, " ( ") ? parser_enter(parser) : parser_until(parser, " ; ");
    struct parser last = {parser->driver, lines.at, lines.at, .depth = 0};
    for (uint32_t iota = 0; lines.at < lines.end; iota++) {
        const struct parser line = parser_until(&lines, " ; ");
        parser_takes(&lines, " ; ");
        if (line.at == line.end || !line.at->name)
            continue;
        if (token_is(word, "type"))
            parse_type_definition(line);
        else if (token_is_one_of(word, " const var "))
            parse_values(line, token_is(word, "const"), iota, &last, statements);
    }
    return true;
}
