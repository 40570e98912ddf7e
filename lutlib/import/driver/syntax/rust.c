/* The items of Rust. */
#include "lutlib/import/driver/syntax/parser.h"

#define ATTRIBUTES_MAX_TOKENS 128

/* `#[cfg(..)]` makes the item that follows a branch, as an #if does. */
static void parse_attribute(struct parser *parser)
{
    parser_takes(parser, " ! ");
    struct token *opener = parser->at;
    struct parser inside = parser_enter(parser);
    if (!parser_takes(&inside, " cfg "))
        return;
    struct parser condition = parser_enter(&inside);
    struct parser item = *parser;
    parser_until(&item, " ; { # ");
    while (parser_takes(&item, " # ") && item.at - parser->at < ATTRIBUTES_MAX_TOKENS)
        parser_until(&item, " ; { # ");
    parser_skip(&item);
    if (parser_sees(&condition, " test ")) {
        parser->at = item.at;
        return;
    }
    struct branch *branch = arena_new(parser->driver->arena, 1, sizeof *branch);
    branch->outer = opener->branch;
    branch->line = opener->line;
    branch->is_negated = parser_takes(&condition, " not ");
    branch->condition = hash_tokens((struct tokens){condition.at, condition.end});
    for (struct token *token = parser->at; token < item.at; token++)
        token->branch = branch;
}

/* Passes a type, whose angle brackets may hold commas. */
static struct parser pass_type(struct parser *parser, const char *ends)
{
    struct parser type = *parser;
    while (parser->at < parser->end && !parser_sees(parser, ends))
        if (!parser_skip_angles(parser))
            parser_skip(parser);
    type.end = parser->at;
    return type;
}

static void parse_function(struct parser *parser)
{
    struct function *function = function_new(parser, parser->at++, parser->owner);
    pass_type(parser, " ( ");
    struct parser list = parser_enter(parser);
    struct chain parameters = {0};
    while (list.at < list.end) {
        const struct parser pattern = parser_until(&list, " : , ");
        struct token *name = pattern.end - 1;
        const struct type *type = parse_type(pass_type(&list, " , "));
        parser_takes(&list, " , ");
        if (token_is(name, "self")) {
            function->receiver = name->name;
            continue;
        }
        chain_append(&parameters, node_new(parser, NODE_DECLARE, name, NULL, NULL));
        parameters.last->type = type;
    }
    function->parameters = parameters.first;
    pass_type(parser, " { ; ");
    struct parser inside = *parser;
    inside.function = function;
    function->body = parser_sees(parser, " { ") ? parse_block(&inside) : NULL;
    parser_skip(parser);
}

/* `impl<T> Trait<T> for Type<T> where .. {` or `trait Name {` */
static void parse_implementation(struct parser *parser)
{
    struct name *name = NULL;
    struct name *trait = NULL;
    while (parser->at < parser->end && !parser_sees(parser, " { where : ; ")) {
        if (parser_sees(parser, " for "))
            trait = name;
        else if (parser->at->name)
            name = parser->at->name;
        if (!parser_skip_angles(parser))
            parser_skip(parser);
    }
    pass_type(parser, " { ; ");
    struct parser body = parser_enter(parser);
    if (name && trait)
        class_add_base(parser, name, trait);
    body.owner = name;
    body.function = NULL;
    parse_statements(body);
}

/* After `let`, `const` or `static`. */
static void parse_binding(struct parser *parser, struct chain *statements)
{
    struct token *word = parser->at - 1;
    const bool is_mutable = parser_takes(parser, " mut ");
    struct parser pattern = parser_until(parser, " : = ; ");
    struct type *type = parse_type(pass_type(parser, " = ; "));
    type->is_constant = !is_mutable;
    struct node *value = parser_takes(parser, " = ") ? parse_expression(parser) : NULL;
    if (pattern.at + 1 == pattern.end && pattern.at->name)
        chain_append(statements, declare(parser, pattern.at, type, value));
    else
        chain_append(statements,
                     node_new(parser, NODE_DECLARE, word, value, parse_expression(&pattern)));
    if (parser_takes(parser, " else "))
        parser_skip(parser);
}

/* `use super::tables::*`. A longer path from the crate's root may lead to another folder. */
static void parse_use(struct parser *parser)
{
    const struct parser path = parser_until(parser, " ; ");
    if (path.end - path.at > 2 && parser_sees(&path, " crate super self "))
        parse_module(parser, path.at + 2, ".rs");
}

static void parse_named_item(struct parser *parser, const struct token *word,
                             struct chain *statements)
{
    struct token *name = parser->at;
    class_of(parser, name->name);
    pass_type(parser, " { ; ");
    if (token_is(word, "mod") && parser_sees(parser, " ; "))
        parse_module(parser, name, ".rs");
    else if (token_is(word, "mod"))
        chain_append(statements, parse_block(parser));
    else if (token_is(word, "enum"))
        parse_enum(parser_enter(parser), name->name);
    else
        parser_skip(parser);
}

bool parse_rust_item(struct parser *parser, struct chain *statements)
{
    if (parser_takes(parser, " # ")) {
        parse_attribute(parser);
        return true;
    }
    if (parser_takes(parser, " pub ")) {
        if (parser_sees(parser, " ( "))
            parser_skip(parser);
        return true;
    }
    const struct token *word = parser->at;
    if (word + 1 >= parser->end)
        return false;
    if (token_is_one_of(word + 1, " fn impl unsafe async ") &&
        parser_takes(parser, " const async unsafe "))
        return true;
    if (parser_takes(parser, " let const static "))
        parse_binding(parser, statements);
    else if (parser_takes(parser, " impl trait "))
        parse_implementation(parser);
    else if (parser_takes(parser, " use "))
        parse_use(parser);
    else if (word[1].name && parser_takes(parser, " fn "))
        parse_function(parser);
    else if (word[1].name && parser_takes(parser, " mod enum struct type "))
        parse_named_item(parser, word, statements);
    return parser->at > word;
}
