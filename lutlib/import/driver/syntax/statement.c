/* The statements of the languages with braces. A switch or match becomes a chain of ifs. */
#include "lutlib/import/driver/syntax/parser.h"

struct arms {
    struct token *word; /* whose name holds the subject */
    struct node *first;
    struct node *last;
    struct node *otherwise;
};

static struct node *block_of(struct parser *parser, struct token *token, struct node *first,
                             struct node *second)
{
    struct chain chain = {0};
    chain_append(&chain, first);
    chain_append(&chain, second);
    return node_new(parser, NODE_BLOCK, token, chain.first, NULL);
}

struct node *parse_block(struct parser *parser)
{
    if (parser_sees(parser, " { "))
        return parse_statements(parser_enter(parser));
    struct token *first = parser->at;
    return block_of(parser, first, parse_statement(parser), NULL);
}

/* What stands between a keyword and its block. */
static struct parser enter_head(struct parser *parser)
{
    if (parser_speaks(parser, LANGUAGE_C)) {
        parser_takes(parser, " constexpr ");
        return parser_enter(parser);
    }
    struct parser head = *parser;
    parser_until(parser, " { ");
    /* The braces of `[]byte{1, 2}` or of a pattern are not yet the block. */
    while (parser->at < parser->end && parser->at->span > 0 &&
           (token_is_one_of(token_skip(parser->at), " { = ") ||
            (parser->at - head.at > 2 && token_is(parser->at - 2, "]") && parser->at[-1].name))) {
        parser_skip(parser);
        parser_until(parser, " { ");
    }
    head.end = parser->at;
    head.brace_ends = true;
    head.depth++;
    return head;
}

static struct node *parse_go_assignment(struct parser *parser, struct node *target)
{
    struct token *sign = parser->at++;
    parser_takes(parser, " range ");
    struct node *value = parse_tuple(parser);
    if (token_is(sign, "="))
        return assign(parser, sign, target, value);
    if (target->kind == NODE_NAME && parser->function)
        return declare(parser, target->token, NULL, value);
    return node_new(parser, NODE_DECLARE, sign, value, target);
}

struct node *parse_simple_statement(struct parser *parser)
{
    struct token *first = parser->at;
    if (parser_speaks(parser, LANGUAGE_GO)) {
        struct node *node = parse_tuple(parser);
        return parser_sees(parser, " = := ") ? parse_go_assignment(parser, node) : node;
    }
    struct chain parts = {0};
    do
        chain_append(&parts, parse_expression(parser));
    while (parser_speaks(parser, LANGUAGE_C) && parser_takes(parser, " , "));
    return parts.first == parts.last ? parts.first : block_of(parser, first, parts.first, NULL);
}

/* The statement before the first `;` of a head; NULL where there is none. */
static struct node *parse_opening(struct parser *head)
{
    struct parser ahead = *head;
    struct parser opening = parser_until(&ahead, " ; ");
    if (!parser_takes(&ahead, " ; "))
        return NULL;
    head->at = ahead.at;
    opening.brace_ends = false;
    return parse_statement(&opening);
}

static struct node *parse_if(struct parser *parser, struct token *word)
{
    struct node *first = NULL;
    struct node **place = &first;
    do {
        struct parser head = enter_head(parser);
        struct node *opening = parse_opening(&head);
        struct node *node = node_if(parser, word, parse_expression(&head), NULL, NULL);
        node->b = parse_block(parser);
        *place = opening ? block_of(parser, word, opening, node) : node;
        place = &node->c;
        if (!parser_takes(parser, " else "))
            return first;
        word = parser->at;
    } while (parser_takes(parser, " if "));
    *place = parse_block(parser);
    return first;
}

/* `x : list`, `x in list` or `i, x := range list`; NULL where the head is none of them. */
static struct node *parse_each(struct parser head, struct token *word)
{
    const bool is_go = parser_speaks(&head, LANGUAGE_GO);
    const bool is_c = parser_speaks(&head, LANGUAGE_C);
    struct parser pattern = parser_until(&head, is_go ? " range " : is_c ? " : ; " : " in ");
    if (!parser_takes(&head, " range : in "))
        return NULL;
    if (is_c && pattern.end > pattern.at)
        pattern.at = pattern.end - 1 + (pattern.end[-1].span < 0 ? pattern.end[-1].span : 0);
    struct node *each = node_new(&head, NODE_EACH, word, NULL, NULL);
    pattern.end -= is_go && pattern.end > pattern.at;
    each->a =
        is_c && parser_sees(&pattern, " [ ") ? parse_list(&pattern, NULL) : parse_tuple(&pattern);
    head.brace_ends = false;
    each->b = parse_expression(&head);
    return each;
}

static struct node *parse_loop(struct parser *parser, struct token *word)
{
    struct parser head = enter_head(parser);
    struct node *each = token_is(word, "for") ? parse_each(head, word) : NULL;
    if (each) {
        each->c = parse_block(parser);
        return each;
    }
    struct node *opening = parse_opening(&head);
    struct node *loop = node_new(parser, NODE_LOOP, word, NULL, NULL);
    if (head.at < head.end && !parser_sees(&head, " ; "))
        loop->a = parse_expression(&head);
    if (parser_takes(&head, " ; ") && head.at < head.end)
        loop->c = parse_simple_statement(&head);
    loop->b = parse_block(parser);
    return block_of(parser, word, opening, loop);
}

static struct node *parse_do(struct parser *parser, struct token *word)
{
    struct node *loop = node_new(parser, NODE_LOOP, word, NULL, parse_block(parser));
    loop->count = 1;
    if (parser_takes(parser, " while ")) {
        struct parser head = parser_enter(parser);
        loop->a = parse_expression(&head);
    }
    parser_takes(parser, " ; ");
    return loop;
}

static struct node *match_subject(struct parser *parser, const struct arms *arms,
                                  struct node *pattern)
{
    return node_new(parser, NODE_MATCH, pattern->token,
                    node_new(parser, NODE_NAME, arms->word, NULL, NULL), pattern);
}

static void add_arm(struct parser *parser, struct arms *arms, struct node *test, struct node *body)
{
    struct node *arm = node_if(parser, test->token, test, body, NULL);
    *(arms->last ? &arms->last->c : &arms->first) = arm;
    arms->last = arm;
}

/* `case A, B:` */
static struct node *parse_label(struct parser *body, const struct arms *arms, bool has_subject)
{
    struct parser label = parser_until(body, " : ");
    struct node *test = NULL;
    do {
        struct node *value = parse_expression(&label);
        value = has_subject
                    ? node_operation(body, OP_EQUAL, value->token,
                                     node_new(body, NODE_NAME, arms->word, NULL, NULL), value)
                    : value;
        test = test ? node_operation(body, OP_OR, value->token, test, value) : value;
    } while (parser_takes(&label, " , "));
    return test;
}

/* All cases share one chain of statements, so that one runs on into the next. */
static void parse_cases(struct parser body, struct arms *arms, bool has_subject)
{
    struct chain statements = {0};
    while (body.at < body.end) {
        struct token *word = body.at;
        if (!parser_takes(&body, " case default ")) {
            chain_append(&statements, parse_statement(&body));
            continue;
        }
        if (parser_speaks(&body, LANGUAGE_GO) && !token_is(word - 2, "fallthrough"))
            chain_append(&statements, node_new(&body, NODE_BREAK, word, NULL, NULL));
        chain_append(&statements, block_of(&body, word, NULL, NULL));
        struct node *start = node_new(&body, NODE_CASE, word, statements.last, NULL);
        if (token_is(word, "default"))
            arms->otherwise = start;
        else
            add_arm(&body, arms, parse_label(&body, arms, has_subject), start);
        parser_takes(&body, " : ");
    }
}

/* One of a match's arms always fits. */
static void parse_match_arms(struct parser body, struct arms *arms)
{
    while (body.at < body.end) {
        while (parser_takes(&body, " # "))
            parser_skip(&body);
        struct parser pattern = parser_until(&body, " => ");
        parser_takes(&pattern, " | ");
        struct node *test = match_subject(&body, arms, parse_expression(&pattern));
        if (parser_takes(&pattern, " if "))
            test = node_operation(&body, OP_AND, test->token, test, parse_expression(&pattern));
        parser_takes(&body, " => ");
        struct node *value =
            parser_sees(&body, " { ") ? parse_block(&body) : parse_expression(&body);
        parser_takes(&body, " , ");
        add_arm(&body, arms, test, value);
    }
    arms->otherwise = node_new(&body, NODE_FAIL, arms->word, NULL, NULL);
}

static struct node *parse_switch(struct parser *parser, struct token *word)
{
    struct parser head = enter_head(parser);
    struct chain statements = {0};
    chain_append(&statements, parse_opening(&head));
    const bool has_subject = head.at < head.end;
    chain_append(&statements, node_new(parser, NODE_DECLARE, word, parse_expression(&head), NULL));
    struct arms arms = {.word = word};
    if (token_is(word, "match"))
        parse_match_arms(parser_enter(parser), &arms);
    else
        parse_cases(parser_enter(parser), &arms, has_subject);
    *(arms.last ? &arms.last->c : &arms.first) = arms.otherwise;
    return block_of(parser, word, statements.first, arms.first);
}

static struct node *parse_jump(struct parser *parser, struct token *word)
{
    const bool has_value = parser->at < parser->end && !parser_sees(parser, " ; , ");
    struct node *value = !has_value                           ? NULL
                         : parser_speaks(parser, LANGUAGE_GO) ? parse_tuple(parser)
                                                              : parse_expression(parser);
    if (!parser_speaks(parser, LANGUAGE_RUST))
        parser_takes(parser, " ; ");
    /* Where a goto leads is not followed, so all after it may or may not happen. */
    const bool skips =
        token_is(word, "goto") &&
        !(value && name_has_word(value->token->name,
                                 " err error fail failed out exit cleanup free unlock "));
    value = token_is(word, "goto") ? NULL : value;
    const enum node_kind kind = token_is(word, "return") || skips ? NODE_RETURN
                                : token_is(word, "break")         ? NODE_BREAK
                                : token_is(word, "continue")      ? NODE_CONTINUE
                                                                  : NODE_FAIL;
    return node_new(parser, kind, word, value, NULL);
}

struct node *parse_control(struct parser *parser)
{
    struct token *word = parser->at;
    const bool is_rust = parser_speaks(parser, LANGUAGE_RUST);
    const bool is_c = parser_speaks(parser, LANGUAGE_C);
    if (parser_takes(parser, " if "))
        return parse_if(parser, word);
    if (parser_takes(parser, is_rust ? " for while loop " : " for while "))
        return parse_loop(parser, word);
    if (parser_takes(parser, is_rust ? " match " : " switch "))
        return parse_switch(parser, word);
    if (is_c && parser_takes(parser, " do "))
        return parse_do(parser, word);
    if (is_c && parser_takes(parser, " try "))
        return parse_block(parser);
    if (parser_takes(parser, " return break continue goto throw "))
        return parse_jump(parser, word);
    return NULL;
}

static bool parse_declaration(struct parser *parser, struct chain *statements)
{
    return parser_speaks(parser, LANGUAGE_RUST) ? parse_rust_item(parser, statements)
           : parser_speaks(parser, LANGUAGE_GO) ? parse_go_declaration(parser, statements)
                                                : parse_c_declaration(parser, statements);
}

static struct node *parse_unconditional(struct parser *parser)
{
    struct token *first = parser->at;
    struct chain statements = {0};
    if (parser_sees(parser, " { ") && first->span > 0 && first[1].type != TOKEN_NUMBER)
        return parse_block(parser);
    struct node *node = parse_control(parser);
    if (node || parser_takes(parser, " ; else ") || parse_declaration(parser, &statements))
        return node ? node : statements.first;
    if (first->name && token_is(first + 1, ":") && first + 2 <= parser->end) {
        parser->at += 2; /* a label */
        return NULL;
    }
    if (parser_takes(parser, " catch defer ")) {
        parser_until(parser, token_is(first, "catch") ? " { " : " ; ");
        parser_skip(parser);
        return NULL;
    }
    node = parse_simple_statement(parser);
    /* A macro from another file may bring its own semicolon. */
    while (parser->at < parser->end && !parser_takes(parser, " ; ") &&
           (parser->at == first || !(parser->at->starts_line || token_is(parser->at - 1, "}"))))
        parser_skip(parser);
    return node;
}

struct node *parse_statement(struct parser *parser)
{
    if (parser->at >= parser->end || parser->depth >= PARSER_MAX_DEPTH) {
        parser->at = parser->end;
        return NULL;
    }
    struct token *first = parser->at;
    parser->depth++;
    struct node *node = parse_unconditional(parser);
    parser->depth--;
    if (parser->at == first)
        parser_skip(parser);
    const struct function *function = parser->function;
    if (!node || !function || !first->branch || first->branch == function->name->branch ||
        node->kind == NODE_DECLARE)
        return node;
    return node_if(parser, first, node_new(parser, NODE_BRANCH, first, NULL, NULL),
                   block_of(parser, first, node, NULL), NULL);
}

struct node *parse_statements(struct parser parser)
{
    struct token *first = parser.at;
    struct chain statements = {0};
    while (parser.at < parser.end)
        chain_append(&statements, parse_statement(&parser));
    return block_of(&parser, first, statements.first, NULL);
}
