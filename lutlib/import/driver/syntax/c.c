/* The declarations of C and C++. Most types come from headers that are not in sight, so two names
 * in a row are taken to start a declaration. */
#include <assert.h>
#include <string.h>

#include "lutlib/import/driver/syntax/parser.h"

#define HEAD_MAX_TOKENS 64
#define ATTRIBUTES " __attribute__ __declspec alignas _Alignas __aligned "
#define AFTER_PARAMETERS " const override final noexcept volatile "

/* A declaration up to its first name. */
struct head {
    struct parser type;
    struct token *name;
    struct name *owner;
    size_t word_count; /* `a::b` is one */
};

static bool skip_attribute(struct parser *parser)
{
    if (parser_sees(parser, " [ ") && token_is(parser->at + 1, "[") && parser->at->span > 0) {
        parser_skip(parser);
        return true;
    }
    if (!parser->at->name || parser->at + 1 >= parser->end || !token_is(parser->at + 1, "("))
        return false;
    const struct token *after = token_skip(parser->at + 1);
    if (!parser_sees(parser, ATTRIBUTES) &&
        (!after->name || after->starts_line || token_is_one_of(after, AFTER_PARAMETERS) ||
         token_is_one_of(after, ATTRIBUTES) || parser->function))
        return false;
    parser->at++;
    parser_skip(parser);
    return true;
}

static struct head read_head(struct parser *parser)
{
    struct head head = {.type = *parser};
    for (size_t i = 0; i < HEAD_MAX_TOKENS && parser->at < parser->end; i++) {
        struct token *token = parser->at;
        assert(token);
        if (skip_attribute(parser) || (head.name && parser_skip_angles(parser)) ||
            (head.name && parser_takes(parser, " * & && :: ~ PROGMEM ")))
            continue;
        if (!token->name)
            break;
        const bool is_qualified = head.name && token_is_one_of(token - 1, " :: ~ ");
        head.owner = is_qualified ? head.name->name : NULL;
        head.word_count += !is_qualified;
        if (!is_qualified)
            head.type.end = token;
        head.name = parser->at++;
    }
    return head;
}

static struct node *parse_parameters(struct parser list)
{
    struct chain parameters = {0};
    while (list.at < list.end) {
        struct parser rest = list;
        const struct head head = read_head(&list);
        rest.at = list.at;
        rest.end = parser_until(&list, " , ").end;
        parser_takes(&list, " , ");
        if (head.word_count == 1 && token_is(head.name, "void"))
            continue;
        struct type *type = parse_type(head.type);
        type->is_pointer |= parser_sees(&rest, " [ ");
        type->is_rest = parser_sees(&rest, " ... ");
        type->sizes = NULL;
        parser_until(&rest, " = ");
        struct node *fallback = parser_takes(&rest, " = ") ? parse_expression(&rest) : NULL;
        chain_append(&parameters, node_new(&list, NODE_DECLARE, head.name ? head.name : rest.at,
                                           fallback, NULL));
        parameters.last->type = type;
    }
    return parameters.first;
}

/* `: width(w), lut_{table}` */
static void parse_member_initialisers(struct parser *parser, struct chain *statements)
{
    while (parser_takes(parser, " : , ")) {
        struct token *name = parser->at;
        parser_until(parser, " ( { ");
        struct parser inside = parser_enter(parser);
        struct node *value = parse_expression(&inside);
        struct node *member = node_new(parser, NODE_MEMBER, name, NULL, NULL);
        if (name->name && inside.at == inside.end)
            chain_append(statements, node_new(parser, NODE_ASSIGN, name, member, value));
    }
}

/* At the bracket after the name. False where it is a call. */
static bool parse_function(struct parser *parser, const struct head *head)
{
    const struct parser parameters = parser_enter(parser);
    while (parser->at < parser->end &&
           (skip_attribute(parser) || parser_takes(parser, AFTER_PARAMETERS)))
        continue;
    if (parser_sees(parser, " -> "))
        parser_until(parser, " { ; ");
    const bool has_body = parser_sees(parser, " { : ");
    if (!has_body && head->word_count < 2 && !parser->owner)
        return false;
    struct name *owner = head->owner ? head->owner : parser->owner;
    struct function *function = function_new(parser, head->name, owner);
    function->parameters = parse_parameters(parameters);
    function->is_constructor = head->name->name == owner && !token_is(head->name - 1, "~");
    if (!has_body) {
        parser_until(parser, " ; ");
        return true;
    }
    if (function->is_constructor)
        owner->class->constructor = function;
    struct parser inside = *parser;
    struct chain statements = {0};
    inside.function = function;
    inside.owner = owner;
    parse_member_initialisers(&inside, &statements);
    chain_append(&statements, parse_block(&inside));
    function->body = node_new(parser, NODE_BLOCK, head->name, statements.first, NULL);
    parser->at = inside.at;
    return true;
}

static void add_field(struct parser *parser, struct token *name, const struct type *type)
{
    struct class *class = class_of(parser, parser->owner);
    struct node *field = node_new(parser, NODE_DECLARE, name, NULL, NULL);
    field->type = type;
    field->next = class->fields; /* parse_class() turns them round */
    class->fields = field;
}

/* What follows a declared name: its sizes and its value. */
static void parse_declarator(struct parser *parser, struct head head, struct type type,
                             struct chain *statements)
{
    struct parser sizes = *parser;
    while (parser_sees(parser, " [ "))
        parser_skip(parser);
    sizes.end = parser->at;
    if (sizes.at < sizes.end) {
        type.sizes = parse_type(sizes)->sizes;
        type.is_constant = true; /* its elements may change, but it stays this array */
    }
    parser_until(parser, " = { , ; ");
    struct node *value =
        parser_takes(parser, " = ") || parser_sees(parser, " { ") ? parse_expression(parser) : NULL;
    struct type *own = type_new(parser);
    *own = type;
    if (parser->owner && !parser->function && !type.is_static && !head.owner)
        add_field(parser, head.name, own);
    struct parser scope = *parser;
    scope.owner = head.owner ? head.owner : parser->owner;
    if (head.owner)
        class_of(parser, head.owner);
    chain_append(statements, declare(&scope, head.name, own, value));
}

static void parse_declarators(struct parser *parser, struct head head, struct type type,
                              struct chain *statements)
{
    for (;;) {
        parse_declarator(parser, head, type, statements);
        if (!parser_takes(parser, " , "))
            break;
        type.is_pointer = parser_takes(parser, " * & ");
        if (parser->at >= parser->end || !parser->at->name)
            break;
        head.name = parser->at++;
    }
    parser_takes(parser, " ; ");
}

static void parse_members(struct parser body, struct name *name)
{
    struct class *class = class_of(&body, name);
    class->is_unsettled |= class->fields != NULL;
    class->fields = NULL;
    body.owner = name;
    body.function = NULL;
    const struct branch *branch = body.at[-1].branch;
    parse_statements(body);
    struct node *in_order = NULL;
    for (struct node *field = class->fields, *next; field; field = next) {
        class->is_unsettled |= field->token->branch != branch;
        next = field->next;
        field->next = in_order;
        in_order = field;
    }
    class->fields = in_order;
}

/* `[typedef] struct Name : Base {..} names;` False where there are no braces. */
static bool parse_class(struct parser *parser, struct chain *statements)
{
    struct parser ahead = *parser;
    const bool is_typedef = parser_takes(&ahead, " typedef ");
    struct parser qualifiers = ahead;
    while (parser_takes(&ahead, " static const constexpr "))
        qualifiers.end = ahead.at;
    struct token *word = ahead.at;
    if (!parser_takes(&ahead, " struct class union enum "))
        return false;
    parser_takes(&ahead, " class struct ");
    while (ahead.at < ahead.end && parser_sees(&ahead, ATTRIBUTES) && skip_attribute(&ahead))
        continue;
    struct name *name = ahead.at < ahead.end && ahead.at->name ? ahead.at++->name : NULL;
    parser_takes(&ahead, " final ");
    if (!parser_sees(&ahead, " { : "))
        return false;
    struct parser bases = parser_until(&ahead, " { ; ");
    const struct parser body = parser_enter(&ahead);
    while (ahead.at < ahead.end && parser_sees(&ahead, ATTRIBUTES) && skip_attribute(&ahead))
        continue;
    struct token *declared = ahead.at < ahead.end && ahead.at->name ? ahead.at : NULL;
    if (!name && is_typedef && declared)
        name = declared->name;
    if (!name) {
        const char *made_up =
            arena_printf(parser->driver->arena, "type at %d:%d", word->file, word->line);
        name = name_of(parser->driver, made_up, strlen(made_up));
    }
    for (; bases.at < bases.end; parser_skip(&bases))
        if (bases.at->name && token_is_one_of(bases.at + 1, " , { < "))
            class_add_base(parser, name, bases.at->name);
    if (token_is(word, "enum"))
        parse_enum(body, token_is_one_of(word + 1, " class struct ") ? name : parser->owner);
    else
        parse_members(body, name);
    parser->at = ahead.at;
    if (declared && is_typedef && declared->name != name) {
        declared->name->class = class_of(parser, name);
    } else if (declared && !is_typedef && !declared->starts_line) {
        parser->at++;
        parse_declarators(parser, (struct head){.name = declared},
                          (struct type){name, .is_constant = qualifiers.end == word}, statements);
    }
    if (is_typedef)
        parser_until(parser, " ; ");
    return true;
}

/* `using Name = type` or `typedef type Name[sizes]` */
static void parse_alias(struct parser line)
{
    struct token *name = line.at + 1;
    if (parser_takes(&line, " typedef "))
        name =
            read_head(&(struct parser){line.driver, line.at, line.end, .function = line.function})
                .name;
    else if (line.end - line.at > 3 && token_is(name + 1, "="))
        line.at += 3;
    else
        return;
    const struct type *type = parse_type(line);
    if (name && name->name && !name->name->class && type->sizes)
        class_of(&line, name->name)->alias = type;
    else if (name && name->name && !name->name->class && type->name)
        name->name->class = type->name->class;
}

/* What holds declarations, or stands before one. */
static bool parse_wrapper(struct parser *parser, struct chain *statements)
{
    if (parser_takes(parser, " template "))
        return parser_skip_angles(parser) || true;
    if (parser_sees(parser, " typedef using friend ")) {
        parse_alias(parser_until(parser, " ; "));
        return true;
    }
    if (!parser_sees(parser, " namespace ") &&
        !(parser_sees(parser, " extern ") && parser->at[1].type == TOKEN_STRING))
        return false;
    if (parser->at[1].name)
        class_of(parser, parser->at[1].name);
    for (parser->at++; parser->at < parser->end && parser->at->type == TOKEN_STRING;)
        parser->at++;
    if (parser->at[-1].name)
        parser_until(parser, " { ; ");
    if (parser_sees(parser, " { "))
        chain_append(statements, parse_block(parser));
    return true;
}

bool parse_c_declaration(struct parser *parser, struct chain *statements)
{
    if (parse_class(parser, statements) || parse_wrapper(parser, statements))
        return true;
    struct parser ahead = *parser;
    const struct head head = read_head(&ahead);
    if (!head.name || parser_sees(parser, " delete new case "))
        return false;
    if (parser_sees(&ahead, " ( ") && !parser->function) {
        const bool is_function = parse_function(&ahead, &head);
        parser->at = is_function ? ahead.at : parser->at;
        return is_function;
    }
    if (parser_sees(&ahead, " ( ") && token_is_one_of(head.name - 1, " * & && "))
        return false;
    /* A paste may have lost its type. */
    const bool is_typeless =
        !parser->function &&
        (parser_sees(&ahead, " = ") || (parser_sees(&ahead, " [ ") && ahead.at->span == 1));
    if ((head.word_count < 2 && !is_typeless) || !parser_sees(&ahead, " = ; , [ { ( : "))
        return false;
    parser->at = ahead.at;
    parse_declarators(parser, head, *parse_type(head.type), statements);
    return true;
}
