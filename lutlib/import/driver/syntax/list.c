/* What stands between the brackets of a list or call: items, keys, repeats and comprehensions. */
#include "lutlib/import/driver/syntax/parser.h"

#define NAMELESS_LEAST_ITEMS 30
#define PLAIN_LEAST_NUMBERS 8

/* `.field = x`, `[5] = x`, `key: x` or `name=x`; NULL where the item has no key. */
static struct node *parse_key(struct parser *item, bool is_argument)
{
    const bool is_python = parser_speaks(item, LANGUAGE_PYTHON);
    const bool is_c = parser_speaks(item, LANGUAGE_C);
    struct token *first = item->at + (is_c && token_is(item->at, "."));
    struct token *mark = token_skip(first);
    const bool has_equals =
        is_python ? is_argument : is_c && (first > item->at || token_is(first, "["));
    if (mark >= item->end || !token_is(mark, has_equals ? "=" : ":"))
        return NULL;
    struct node *keyed = node_new(item, NODE_KEYED, first, NULL, NULL);
    struct parser key = token_is(first, "[") ? parser_enter(item) : *item;
    if (!first->name || (is_python && !is_argument))
        keyed->a = parse_operation(&key);
    item->at = mark + 1;
    return keyed;
}

static struct node *parse_item(struct parser *item, bool is_argument)
{
    struct token *first = item->at;
    if (parser_speaks(item, LANGUAGE_PYTHON) && parser_takes(item, " * ** "))
        return node_new(item, NODE_SPREAD, first, parse_expression(item), NULL);
    struct node *keyed = parse_key(item, is_argument);
    struct node *value = parse_expression(item);
    if (!keyed && parser_takes(item, " : ")) {
        keyed = node_new(item, NODE_KEYED, first, value, NULL);
        value = parse_expression(item);
    }
    if (keyed)
        keyed->b = value;
    if (parser_takes(item, " ... "))
        return node_new(item, NODE_SPREAD, first, value, NULL);
    return keyed ? keyed : value;
}

/* `item for pattern in list`; one with a filter or a second loop is unknown. */
static struct node *parse_comprehension(struct parser *items, struct node *item)
{
    struct token *word = items->at++;
    struct parser pattern = parser_until(items, " in ");
    parser_takes(items, " in ");
    struct node *each = node_new(items, NODE_EACH, word, parse_tuple(&pattern), NULL);
    each->b = parse_operation(items);
    each->c = item;
    each->count = 1;
    each->kind = items->at == items->end ? NODE_EACH : NODE_UNKNOWN;
    items->at = items->end;
    return each;
}

static void check_branch(struct parser *items, struct node *list, const struct token *token)
{
    const struct branch *own = list->token->branch;
    if (token->branch != own && !list->problem)
        list->problem =
            arena_printf(items->driver->arena,
                         "some bytes depend on the condition at line %d, which the file "
                         "does not decide" REMEDY "#define or #undef its names at the top",
                         (token->branch ? token->branch : own)->line);
}

struct node *parse_items(struct parser items, struct node *list)
{
    struct chain chain = {0};
    while (items.at < items.end) {
        struct token *first = items.at;
        struct node *item = parse_item(&items, list->kind == NODE_CALL);
        if (parser_sees(&items, " for ")) {
            item = parse_comprehension(&items, item);
            return list->kind == NODE_CALL ? item
                                           : node_new(&items, NODE_SPREAD, first, item, NULL);
        }
        if (parser_takes(&items, " ; ") && items.at < items.end && list->kind == NODE_LIST)
            list->b = parse_expression(&items);
        if (items.at < items.end && !parser_sees(&items, " , ")) {
            const char *problem = items.at->type == TOKEN_DOUBT ? items.at->text : item->problem;
            if (items.at->type == TOKEN_NUMBER && item->kind == NODE_NUMBER)
                problem = "two numbers have no comma between them" REMEDY "add the comma";
            item = node_new(&items, NODE_UNKNOWN, first, NULL, NULL);
            item->problem = problem;
            parser_until(&items, " , ");
        }
        check_branch(&items, list, first);
        check_branch(&items, list, items.at - 1);
        parser_takes(&items, " , ");
        chain_append(&chain, item);
        list->count++;
    }
    return chain.first;
}

/* 0 where there is anything else among them. */
static uint32_t count_plain_numbers(const struct parser *items, const struct token *opener)
{
    for (const struct token *token = items->at; token < items->end; token += 2)
        if (token->type != TOKEN_NUMBER || token->branch != opener->branch ||
            (token + 1 < items->end && !token_is(token + 1, ",")))
            return 0;
    return (uint32_t)(items->end - items->at + 1) / 2;
}

struct node *parse_list(struct parser *parser, const struct type *type)
{
    struct driver *driver = parser->driver;
    struct node *list = node_new(parser, NODE_LIST, parser->at, NULL, NULL);
    list->type = type;
    if (parser->at->span <= 0)
        list->problem = "its bracket is never closed" REMEDY "check that the file is complete";
    const struct parser items = parser_enter(parser);
    const uint32_t numbers = count_plain_numbers(&items, list->token);
    if (numbers >= PLAIN_LEAST_NUMBERS) {
        list->kind = NODE_NUMBERS;
        list->count = numbers;
    } else {
        list->a = parse_items(items, list);
    }
    if (list->count >= NAMELESS_LEAST_ITEMS) {
        list->declaration = arena_new(driver->arena, 1, sizeof *list->declaration);
        *list->declaration =
            (struct declaration){NULL, parser->owner, parser->function, .node = list};
        *ARENA_PUSH(driver->arena, driver->declarations, driver->declaration_count) =
            list->declaration;
    }
    return list;
}

struct node *parse_bare_list(struct driver *driver, struct tokens tokens)
{
    struct parser items = {driver, tokens.first, tokens.end, .depth = 0};
    struct node *list = node_new(&items, NODE_LIST, tokens.first, NULL, NULL);
    list->a = parse_items(items, list);
    return list;
}

struct node *parse_tuple(struct parser *parser)
{
    struct token *first = parser->at;
    struct chain items = {0};
    bool has_comma = false;
    for (bool goes_on = true; goes_on;) {
        const bool is_spread =
            parser_speaks(parser, LANGUAGE_PYTHON) && parser_takes(parser, " * ");
        struct node *item = parse_expression(parser);
        chain_append(&items, is_spread ? node_new(parser, NODE_SPREAD, first, item, NULL) : item);
        goes_on = parser_takes(parser, " , ");
        has_comma |= goes_on;
        goes_on &= parser->at < parser->end && !parser_sees(parser, " ; = : ");
    }
    return has_comma ? node_new(parser, NODE_LIST, first, items.first, NULL) : items.first;
}
