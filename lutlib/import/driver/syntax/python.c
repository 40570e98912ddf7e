/* The statements of Python. The lexer ends each line with a `;`, and indents make the blocks. */
#include "lutlib/import/driver/syntax/parser.h"

#define TAB_COLUMNS 8
#define INDENT_MAX_BYTES 256

static struct node *parse_lines(struct parser *parser, int outer_indent);

static int indent_of(const struct parser *parser)
{
    const char *text = parser->driver->files[parser->at->file].text;
    int columns = 0;
    for (const char *at = parser->at->text;
         parser->at->starts_line && at > text && at[-1] != '\n' && columns < INDENT_MAX_BYTES; at--)
        columns += at[-1] == '\t' ? TAB_COLUMNS : 1;
    return parser->at->starts_line ? columns : INDENT_MAX_BYTES + TAB_COLUMNS;
}

/* Passes the rest of a head, and reads the block after its colon. */
static struct node *parse_suite(struct parser *parser, int indent)
{
    parser_until(parser, " : ; ");
    parser_takes(parser, " : ");
    parser_takes(parser, " ; ");
    return parse_lines(parser, indent);
}

static bool takes_clause(struct parser *parser, int indent, const char *words)
{
    return parser_sees(parser, words) && indent_of(parser) == indent && parser_takes(parser, words);
}

static struct node *parse_if(struct parser *parser, int indent)
{
    struct node *first = NULL;
    struct node **place = &first;
    do {
        struct token *word = parser->at - 1;
        *place = node_if(parser, word, parse_expression(parser), NULL, NULL);
        (*place)->b = parse_suite(parser, indent);
        place = &(*place)->c;
    } while (takes_clause(parser, indent, " elif "));
    if (takes_clause(parser, indent, " else "))
        *place = parse_suite(parser, indent);
    return first;
}

static struct node *parse_match(struct parser *parser, int indent)
{
    struct token *word = parser->at - 1;
    struct node *subject = node_new(parser, NODE_DECLARE, word, parse_tuple(parser), NULL);
    struct node **place = &subject->next;
    parser_takes(parser, " : ");
    parser_takes(parser, " ; ");
    for (int own; parser_sees(parser, " case ") && (own = indent_of(parser)) > indent;) {
        struct token *label = parser->at++;
        struct node *test =
            node_new(parser, NODE_MATCH, label, node_new(parser, NODE_NAME, word, NULL, NULL),
                     parse_operation(parser));
        if (parser_takes(parser, " if "))
            test = node_operation(parser, OP_AND, label, test, parse_operation(parser));
        *place = node_if(parser, label, test, parse_suite(parser, own), NULL);
        place = &(*place)->c;
    }
    return subject;
}

static struct node *parse_for(struct parser *parser, int indent)
{
    struct node *each = node_new(parser, NODE_EACH, parser->at - 1, NULL, NULL);
    struct parser pattern = parser_until(parser, " in ; ");
    parser_takes(parser, " in ");
    each->a = parse_tuple(&pattern);
    each->b = parse_tuple(parser);
    each->c = parse_suite(parser, indent);
    return each;
}

/* No exception is followed, so only the handlers are left out. */
static struct node *parse_try(struct parser *parser, int indent)
{
    struct chain blocks = {0};
    chain_append(&blocks, parse_suite(parser, indent));
    while (takes_clause(parser, indent, " except "))
        parse_suite(parser, indent);
    while (takes_clause(parser, indent, " else finally "))
        chain_append(&blocks, parse_suite(parser, indent));
    return blocks.first;
}

static void parse_function(struct parser *parser, int indent)
{
    struct function *function = function_new(parser, parser->at++, parser->owner);
    struct parser list = parser_enter(parser);
    struct chain parameters = {0};
    for (bool is_first = true; list.at < list.end; is_first = false) {
        struct parser item = parser_until(&list, " , ");
        parser_takes(&list, " , ");
        struct type *type = type_new(parser);
        type->is_rest = parser_takes(&item, " * ");
        struct token *name = item.at;
        if (is_first && parser_takes(&item, " self cls "))
            function->receiver = name->name;
        if (item.at == item.end || !name->name || name->name == function->receiver)
            continue;
        parser_until(&item, " = ");
        struct node *fallback = parser_takes(&item, " = ") ? parse_expression(&item) : NULL;
        chain_append(&parameters, node_new(parser, NODE_DECLARE, name, fallback, NULL));
        parameters.last->type = type;
    }
    function->parameters = parameters.first;
    function->is_constructor = parser->owner && token_is(function->name, "__init__");
    if (function->is_constructor)
        parser->owner->class->constructor = function;
    struct parser inside = *parser;
    inside.function = function;
    function->body = parse_suite(&inside, indent);
    parser->at = inside.at;
}

/* Its body runs with the file's other statements, and the block's type names the class. */
static struct node *parse_class(struct parser *parser, int indent)
{
    struct token *name = parser->at++;
    class_of(parser, name->name);
    if (parser_sees(parser, " ( "))
        for (struct parser bases = parser_enter(parser); bases.at < bases.end; parser_skip(&bases))
            if (bases.at->name && !token_is(bases.at + 1, "."))
                class_add_base(parser, name->name, bases.at->name);
    struct parser inside = *parser;
    inside.owner = name->name;
    inside.function = NULL;
    struct node *body = parse_suite(&inside, indent);
    struct type *type = type_new(parser);
    type->name = name->name;
    body->type = type;
    parser->at = inside.at;
    return body;
}

/* Any name in the line may be a module beside the driver. `x as y` makes y another name for x. */
static struct node *parse_import(struct parser *parser)
{
    struct parser line = parser_until(parser, " ; ");
    struct chain aliases = {0};
    const bool leaves_folder = token_is(line.at + 1, "..");
    for (struct token *token = line.at; token < line.end && !leaves_folder; token++) {
        if (token_is(token, "as") && token[-1].name && token[1].name)
            chain_append(&aliases,
                         assign(parser, token, node_new(parser, NODE_NAME, token + 1, NULL, NULL),
                                node_new(parser, NODE_NAME, token - 1, NULL, NULL)));
        else if (!token_is_one_of(token, " from import ") && !token_is(token + 1, "."))
            parse_module(parser, token, ".py");
    }
    return aliases.first;
}

static struct node *parse_global(struct parser *parser)
{
    struct chain names = {0};
    for (; parser->at < parser->end && parser->at->name; parser_takes(parser, " , ")) {
        parser->at->name->is_rebound = true;
        chain_append(&names, node_new(parser, NODE_GLOBAL, parser->at++, NULL, NULL));
    }
    return names.first;
}

static struct node *parse_assignment(struct parser *parser)
{
    struct node *node = parse_tuple(parser);
    if (node->kind == NODE_STRING && !parser->function && parser_takes(parser, " : ")) {
        /* An entry of a dict, pasted alone. */
        struct token *key = node->token;
        key->name = name_of(parser->driver, key->text + 1, key->size > 1 ? key->size - 2 : 0);
        return declare(parser, key, NULL, parse_expression(parser));
    }
    if (parser_sees(parser, " : "))
        parser_until(parser, " = ; ");
    struct token *sign = parser->at;
    if (parser->depth >= PARSER_MAX_DEPTH || !parser_takes(parser, " = "))
        return node;
    parser->depth++;
    struct node *value = parse_assignment(parser);
    parser->depth--;
    return assign(parser, sign, node, value);
}

static struct node *parse_simple(struct parser *parser)
{
    struct token *word = parser->at;
    if (parser_sees(parser, " import from "))
        return parse_import(parser);
    if (parser_takes(parser, " global "))
        return parse_global(parser);
    if (parser_takes(parser, " return "))
        return node_new(
            parser, NODE_RETURN, word,
            parser->at == parser->end || parser_sees(parser, " ; ") ? NULL : parse_tuple(parser),
            NULL);
    if (parser_takes(parser, " raise "))
        return node_new(parser, NODE_FAIL, word, NULL, NULL);
    if (parser_takes(parser, " break continue "))
        return node_new(parser, token_is(word, "break") ? NODE_BREAK : NODE_CONTINUE, word, NULL,
                        NULL);
    return parser_sees(parser, " pass assert del @ ; ") ? NULL : parse_assignment(parser);
}

static struct node *parse_line(struct parser *parser)
{
    const int indent = indent_of(parser);
    parser_takes(parser, " async ");
    struct token *word = parser->at;
    const bool has_name = word + 1 < parser->end && word[1].name;
    if (parser_takes(parser, " if "))
        return parse_if(parser, indent);
    if (parser_takes(parser, " for "))
        return parse_for(parser, indent);
    if (parser_takes(parser, " while ")) {
        struct node *test = parse_expression(parser);
        return node_new(parser, NODE_LOOP, word, test, parse_suite(parser, indent));
    }
    if (parser_takes(parser, " try with else "))
        return parse_try(parser, indent);
    if (has_name && parser_takes(parser, " match "))
        return parse_match(parser, indent);
    if (has_name && parser_takes(parser, " class "))
        return parse_class(parser, indent);
    if (has_name && parser_takes(parser, " def ")) {
        parse_function(parser, indent);
        return NULL;
    }
    struct node *node = parse_simple(parser);
    parser_until(parser, " ; ");
    parser_takes(parser, " ; ");
    return node;
}

static struct node *parse_lines(struct parser *parser, int outer_indent)
{
    struct node *block = node_new(parser, NODE_BLOCK, parser->at, NULL, NULL);
    struct chain statements = {0};
    if (++parser->depth >= PARSER_MAX_DEPTH)
        parser->at = parser->end;
    while (parser->at < parser->end && indent_of(parser) > outer_indent)
        chain_append(&statements, parse_line(parser));
    parser->depth--;
    block->a = statements.first;
    return block;
}

struct node *parse_python(struct parser parser)
{
    return parse_lines(&parser, -1);
}
