/* Expressions, by precedence climbing. The languages differ in a table and a few forms. */
#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/driver/syntax/parser.h"

#define BYTE_TYPES " uint8_t uint8 u8 U8 u8_t byte BYTE UBYTE char uchar "
#define WIDE_TYPES                                                                                 \
    " int unsigned signed long short void bool float double const struct u16 u32 u64 usize i8 "    \
    "i16 i32 uint uint16 uint32 uint64 int8 int16 int32 int64 UWORD UDOUBLE "
#define QUALIFIERS " const constexpr static volatile mut dyn struct enum class PROGMEM "
#define COMPARISON_LEVEL 3 /* in Python, where `not` binds more loosely */

static const struct operator_spelling {
    const char *sign;
    uint8_t operation;
    uint8_t c_level, python_level, go_level; /* the higher binds more tightly; Rust is as Python */
} operators[] = {
    {"||", OP_OR, 1, 1, 1},      {"or", OP_OR, 1, 1, 0},       {"&&", OP_AND, 2, 2, 2},
    {"and", OP_AND, 2, 2, 0},    {"==", OP_EQUAL, 6, 3, 3},    {"is", OP_EQUAL, 0, 3, 0},
    {"!=", OP_UNEQUAL, 6, 3, 3}, {"<", OP_LESS, 7, 3, 3},      {">", OP_MORE, 7, 3, 3},
    {"<=", OP_AT_MOST, 7, 3, 3}, {">=", OP_AT_LEAST, 7, 3, 3}, {"in", OP_IN, 0, 3, 0},
    {"not", OP_IN, 0, 3, 0},     {"|", OP_BIT_OR, 3, 4, 4},    {"^", OP_BIT_XOR, 4, 5, 4},
    {"&", OP_BIT_AND, 5, 6, 5},  {"<<", OP_LEFT, 8, 7, 5},     {">>", OP_RIGHT, 8, 7, 5},
    {"+", OP_ADD, 9, 8, 4},      {"-", OP_SUBTRACT, 9, 8, 4},  {"*", OP_MULTIPLY, 10, 9, 5},
    {"/", OP_DIVIDE, 10, 9, 5},  {"//", OP_DIVIDE, 0, 9, 0},   {"%", OP_REMAINDER, 10, 9, 5},
};

static struct node *parse_level(struct parser *parser, unsigned least);

static const struct operator_spelling *find_operator(const char *text, size_t size)
{
    for (const struct operator_spelling *each = operators; each < operators + COUNT_OF(operators);
         each++)
        if (each->sign[0] == text[0] && strlen(each->sign) == size &&
            !memcmp(each->sign, text, size))
            return each;
    return NULL;
}

static struct node *unknown(struct parser *parser)
{
    return node_new(parser, NODE_UNKNOWN, parser->at, NULL, NULL);
}

struct type *parse_type(struct parser parser)
{
    struct type *type = type_new(&parser);
    struct chain sizes = {0};
    while (parser.at < parser.end && parser.depth < PARSER_MAX_DEPTH) {
        struct token *token = parser.at;
        if (token_is(token, "[")) {
            struct parser size = parser_enter(&parser);
            if (parser_speaks(&parser, LANGUAGE_RUST))
                parser_until(&size, " ; ");
            parser_takes(&size, " ; ");
            chain_append(&sizes, parse_expression(&size));
            continue;
        }
        const bool is_array = token_is(token - 1, "array");
        if (parser_skip_angles(&parser)) {
            struct parser size = {parser.driver, token + 1, parser.at - 1,
                                  .depth = parser.depth + 1};
            parser_until(&size, " , ");
            type->is_byte |= is_array && token_is_one_of(size.at - 1, BYTE_TYPES);
            if (is_array && parser_takes(&size, " , "))
                chain_append(&sizes, parse_expression(&size));
            continue;
        }
        type->is_pointer |= token_is_one_of(token, " * & ");
        type->is_reference |= token_is(token, "&");
        type->is_byte |= token_is_one_of(token, BYTE_TYPES "int8_t int8 i8 ");
        type->is_word |= token_is_one_of(token, " uint16_t uint16 u16 UWORD int16_t int16 i16 ");
        type->is_signed |= token_is_one_of(token, " signed int8_t int8 i8 int16_t int16 i16 ");
        type->is_constant |= token_is_one_of(token, " const constexpr ");
        type->is_constant &= !token_is(token, "*");
        type->is_static |= token_is(token, "static");
        type->is_rest |= token_is(token, "...");
        if (token->name && !token_is_one_of(token, QUALIFIERS) &&
            !(type->name && type->name->class && !token_is(token - 1, "::")))
            type->name = token->name;
        parser_skip(&parser);
    }
    type->sizes = sizes.first;
    return type;
}

/* `(T) x`: without the headers, only its look tells a type from a value. */
static bool is_cast(const struct parser *parser)
{
    struct parser after = *parser;
    struct parser inside = parser_enter(&after);
    if (inside.at == inside.end || !inside.at->name || after.at == after.end)
        return false;
    bool is_type = token_is_one_of(inside.end - 1, " * & ");
    for (bool has_star = false; inside.at < inside.end;) {
        const struct name *name = inside.at->name;
        if (name ? has_star && !token_is(inside.at, "const")
                 : !parser_sees(&inside, " * & :: [ < "))
            return false;
        has_star |= parser_sees(&inside, " * & ");
        is_type |= parser_sees(&inside, BYTE_TYPES) || parser_sees(&inside, WIDE_TYPES) ||
                   (name && text_ends_fold(name->text, "_t"));
        if (parser_sees(&inside, " < ") ? !parser_skip_angles(&inside)
                                        : (parser_skip(&inside), false))
            return false;
    }
    return after.at->type != TOKEN_SYMBOL || parser_sees(&after, " { ~ ") ||
           (is_type && parser_sees(&after, " ( - + * & ! "));
}

static struct node *cast(struct parser *parser, struct token *token, struct node *value,
                         const struct type *type)
{
    struct node *node = node_new(parser, NODE_CAST, token, value, NULL);
    node->type = type;
    return node;
}

static struct node *parse_brackets(struct parser *parser)
{
    struct token *opener = parser->at;
    if (parser_speaks(parser, LANGUAGE_C) && is_cast(parser)) {
        const struct type *type = parse_type(parser_enter(parser));
        return parser_sees(parser, " { ") ? parse_list(parser, type)
                                          : cast(parser, opener, parse_unary(parser), type);
    }
    const bool is_tuple =
        opener->span == 1 || tokens_find(tokens_inside(opener), " , for ") < opener + opener->span;
    if (is_tuple && !parser_speaks(parser, LANGUAGE_C))
        return parse_list(parser, NULL);
    struct parser inside = parser_enter(parser);
    struct node *node = parse_simple_statement(&inside);
    return inside.at == inside.end || node->kind == NODE_UNKNOWN ? node : unknown(&inside);
}

/* `[]byte{1, 2}`, `map[Mode][]byte{..}`, `[]byte("..")`, or a type alone. */
static struct node *parse_go_composite(struct parser *parser)
{
    struct token *first = parser->at;
    const bool is_map = parser_takes(parser, " map ");
    if (is_map)
        parser_skip(parser);
    struct type *type = parse_type(parser_until(parser, " { ( , ; "));
    if (is_map) {
        struct node *outer = unknown(parser);
        outer->next = type->sizes;
        type->sizes = outer;
    }
    if (token_is(parser->at - 1, "struct"))
        parser_skip(parser);
    if (parser_sees(parser, " { "))
        return parse_list(parser, type);
    return cast(parser, first, parser_sees(parser, " ( ") ? parse_brackets(parser) : NULL, type);
}

/* `static_cast<T>(x)` or `std::array<T, 6>{..}`; NULL where `<` is a comparison. */
static struct node *parse_template(struct parser *parser, struct node *name)
{
    struct parser ahead = *parser;
    struct parser type = *parser;
    if (!parser_skip_angles(&ahead) || !parser_sees(&ahead, " ( { :: "))
        return NULL;
    parser->at = type.end = ahead.at;
    type.at--;
    if (parser_sees(parser, " { "))
        return parse_list(parser, parse_type(type));
    if (!name->token->name || !text_ends_fold(name->token->name->text, "_cast"))
        return name;
    type.at += 2;
    type.end--;
    return cast(parser, name->token, parse_brackets(parser), parse_type(type));
}

static struct node *parse_word(struct parser *parser)
{
    struct token *token = parser->at;
    const bool is_rust = parser_speaks(parser, LANGUAGE_RUST);
    struct node *control = is_rust ? parse_control(parser) : NULL;
    if (control)
        return control;
    if (is_rust && parser_takes(parser, " let ")) {
        struct node *pattern = parse_operation(parser);
        parser_takes(parser, " = ");
        return node_new(parser, NODE_MATCH, token, parse_level(parser, COMPARISON_LEVEL), pattern);
    }
    if (parser_speaks(parser, LANGUAGE_GO) && token_is(token, "map"))
        return parse_go_composite(parser);
    if (parser_speaks(parser, LANGUAGE_PYTHON) && token_is(token, "lambda")) {
        parser_until(parser, " : ");
        parser_until(parser, " , ; ");
        return node_new(parser, NODE_UNKNOWN, token, NULL, NULL);
    }
    parser->at++;
    if (is_rust && parser_sees(parser, " ! ") && parser->at[1].span > 0)
        parser->at++;
    if (is_rust && token_is(token, "vec") && parser_sees(parser, " [ "))
        return parse_list(parser, NULL);
    return node_new(parser, NODE_NAME, token, NULL, NULL);
}

static struct node *parse_primary(struct parser *parser)
{
    struct token *token = parser->at;
    const bool is_c = parser_speaks(parser, LANGUAGE_C);
    if (token->name)
        return parse_word(parser);
    if (token_is(token, "(") && token->span > 0)
        return parse_brackets(parser);
    if (token_is(token, "[") && parser_speaks(parser, LANGUAGE_GO))
        return parse_go_composite(parser);
    if (token_is(token, "{") && parser_speaks(parser, LANGUAGE_RUST))
        return parse_block(parser);
    if (token_is(token, "{") || (token_is(token, "[") && !is_c))
        return parse_list(parser, NULL);
    struct node *node = unknown(parser);
    if (token->type == TOKEN_NUMBER || token->type == TOKEN_CHARACTER)
        node->kind = NODE_NUMBER;
    node->problem = token->type == TOKEN_DOUBT ? token->text : NULL;
    for (; parser->at < parser->end && parser->at->type == TOKEN_STRING; parser->at++) {
        node->kind = NODE_STRING;
        node->count++;
    }
    if (node->kind != NODE_STRING && !parser_sees(parser, " , ; : = => "))
        parser_skip(parser);
    return node;
}

static struct node *parse_index(struct parser *parser, struct node *list)
{
    struct token *opener = parser->at;
    struct parser inside = parser_enter(parser);
    struct node *index = parser_sees(&inside, " : :: ") ? NULL : parse_tuple(&inside);
    if (parser_sees(&inside, " : :: ")) {
        index = node_new(parser, NODE_RANGE, opener, index, NULL);
        if (parser_takes(&inside, " : ") && inside.at < inside.end && !parser_sees(&inside, " : "))
            index->b = parse_expression(&inside);
        if (parser_takes(&inside, " : :: ") && parser_speaks(parser, LANGUAGE_PYTHON))
            index->c = parse_expression(&inside);
    }
    return node_new(parser, NODE_INDEX, opener, list, index);
}

static bool starts_typed_list(const struct parser *parser, const struct node *node)
{
    return (node->kind == NODE_NAME || node->kind == NODE_MEMBER) && node->token->name &&
           !parser->brace_ends && parser_sees(parser, " { ") && parser->at->span > 0 &&
           !parser_speaks(parser, LANGUAGE_PYTHON) &&
           (!parser_speaks(parser, LANGUAGE_RUST) || isupper((unsigned char)node->token->text[0]));
}

/* NULL where nothing follows the operand. */
static struct node *parse_suffix(struct parser *parser, struct node *node)
{
    struct token *token = parser->at;
    const bool is_rust = parser_speaks(parser, LANGUAGE_RUST);
    if (token_is(token, "(") && token->span > 0) {
        struct node *call = node_new(parser, NODE_CALL, node->token, node, NULL);
        call->b = parse_items(parser_enter(parser), call);
        return call;
    }
    if (token_is(token, "[") && token->span > 0)
        return parse_index(parser, node);
    if (token + 1 < parser->end && token[1].type != TOKEN_SYMBOL &&
        parser_takes(parser, parser_speaks(parser, LANGUAGE_C) ? " . -> :: "
                             : is_rust                         ? " . :: "
                                                               : " . "))
        return node_new(parser, NODE_MEMBER, parser->at++, node, NULL);
    if (is_rust && parser_takes(parser, " ? :: ")) {
        if (token_is(token, "::"))
            parser_skip_angles(parser);
        return node;
    }
    if (!parser_speaks(parser, LANGUAGE_PYTHON) && parser_takes(parser, " ++ -- ")) {
        struct node *step = assign(parser, token, node, node_count(parser, token, 1));
        step->operation = token_is(token, "++") ? OP_ADD : OP_SUBTRACT;
        step->count = 1;
        return step;
    }
    if (starts_typed_list(parser, node)) {
        struct type *type = type_new(parser);
        type->name = token_is(node->token, "Self") ? parser->owner : node->token->name;
        return parse_list(parser, type);
    }
    return parser_speaks(parser, LANGUAGE_C) && node->token == token - 1 && node->token->name
               ? parse_template(parser, node)
               : NULL;
}

static enum operation prefix_operation(const struct parser *parser)
{
    const struct token *sign = parser->at;
    if (token_is(sign, "sizeof") && parser_speaks(parser, LANGUAGE_C))
        return OP_SIZE;
    if (sign->type != TOKEN_SYMBOL || sign->size != 1)
        return OP_NONE;
    static const char signs[] = "!~^-&*";
    static const uint8_t meanings[] = {OP_NOT,    OP_INVERT,  OP_INVERT,
                                       OP_NEGATE, OP_ADDRESS, OP_CONTENTS};
    const char *found = strchr(signs, sign->text[0]);
    return found ? meanings[found - signs] : OP_NONE;
}

static struct node *parse_prefixed(struct parser *parser)
{
    struct token *sign = parser->at;
    const enum operation operation = prefix_operation(parser);
    if (operation == OP_SIZE && token_is(sign + 1, "(") && sign[1].span > 0) {
        parser->at++;
        struct parser inside = parser_enter(parser);
        return node_operation(parser, operation, sign, parse_expression(&inside), NULL);
    }
    if (operation != OP_NONE) {
        parser->at++;
        return node_operation(parser, operation, sign, parse_unary(parser), NULL);
    }
    const bool is_rust = parser_speaks(parser, LANGUAGE_RUST);
    if (!is_rust && parser_takes(parser, " not "))
        return node_operation(parser, OP_NOT, sign, parse_level(parser, COMPARISON_LEVEL), NULL);
    if (parser_takes(parser, is_rust ? " mut ref unsafe move " : " + :: await "))
        return parse_unary(parser);
    if (parser_takes(parser, " ++ -- ")) {
        struct node *step = assign(parser, sign, parse_unary(parser), node_count(parser, sign, 1));
        step->operation = token_is(sign, "++") ? OP_ADD : OP_SUBTRACT;
        return step;
    }
    struct node *node = parse_primary(parser);
    const bool is_statement = is_rust && token_is_one_of(sign, " if match for while loop { ");
    for (struct node *longer;
         !is_statement && parser->at < parser->end && (longer = parse_suffix(parser, node));)
        node = longer;
    return node;
}

struct node *parse_unary(struct parser *parser)
{
    if (parser->at >= parser->end || parser->depth >= PARSER_MAX_DEPTH) {
        parser->at = parser->end;
        return unknown(parser);
    }
    parser->depth++;
    struct node *node = parse_prefixed(parser);
    parser->depth--;
    return node;
}

static unsigned level_of(const struct parser *parser, const struct operator_spelling *spelling)
{
    const enum language language = parser->driver->language;
    if (language == LANGUAGE_RUST)
        return isalpha((unsigned char)spelling->sign[0]) ? 0 : spelling->python_level;
    return language == LANGUAGE_PYTHON ? spelling->python_level
           : language == LANGUAGE_GO   ? spelling->go_level
                                       : spelling->c_level;
}

static struct node *parse_level(struct parser *parser, unsigned least)
{
    struct node *node = parse_unary(parser);
    while (parser->at < parser->end) {
        struct token *sign = parser->at;
        if (parser_speaks(parser, LANGUAGE_RUST) && parser_takes(parser, " as ")) {
            struct parser type = *parser;
            while (parser_takes(parser, " * & const mut "))
                continue;
            parser_skip(parser);
            type.end = parser->at;
            node = cast(parser, sign, node, parse_type(type));
            continue;
        }
        const struct operator_spelling *spelling = find_operator(sign->text, sign->size);
        if (!spelling || level_of(parser, spelling) < least)
            break;
        parser->at++;
        const bool is_negated = token_is(sign, "not")
                                    ? parser_takes(parser, " in ")
                                    : token_is(sign, "is") && parser_takes(parser, " not ");
        const bool is_exact = token_is(sign, "/") && parser_speaks(parser, LANGUAGE_PYTHON);
        node = node_operation(parser, is_exact ? OP_DIVIDE_EXACTLY : spelling->operation, sign,
                              node, parse_level(parser, level_of(parser, spelling) + 1));
        node = is_negated ? node_operation(parser, OP_NOT, sign, node, NULL) : node;
    }
    return node;
}

struct node *parse_operation(struct parser *parser)
{
    return parse_level(parser, 1);
}

static struct node *parse_range(struct parser *parser, struct node *first)
{
    struct token *sign = parser->at++;
    const bool is_open = parser->at == parser->end || parser_sees(parser, " { , ; => ");
    struct node *last = is_open ? NULL : parse_operation(parser);
    if (token_is(sign, "..="))
        last = node_operation(parser, OP_ADD, sign, last, node_count(parser, sign, 1));
    return node_new(parser, NODE_RANGE, sign, first, last);
}

/* What may follow an operation: a choice, a range or an assignment. */
static struct node *parse_tail(struct parser *parser, struct node *node)
{
    struct token *sign = parser->at;
    const bool is_python = parser_speaks(parser, LANGUAGE_PYTHON);
    if (parser_sees(parser, " .. ..= "))
        return parse_range(parser, node);
    if (parser_takes(parser, is_python ? " if " : " ? ")) {
        struct node *second = is_python ? parse_operation(parser) : parse_expression(parser);
        parser_takes(parser, " : else ");
        return node_if(parser, sign, is_python ? second : node, is_python ? node : second,
                       parse_expression(parser));
    }
    const bool is_plain = token_is(sign, "=") && !is_python && !parser_speaks(parser, LANGUAGE_GO);
    const struct operator_spelling *spelling =
        sign->type == TOKEN_SYMBOL && sign->size > 1 && sign->text[sign->size - 1] == '='
            ? find_operator(sign->text, sign->size - 1)
            : NULL;
    if (!is_plain && !spelling)
        return node;
    parser->at++;
    node = assign(parser, sign, node, is_python ? parse_tuple(parser) : parse_expression(parser));
    node->operation = spelling ? spelling->operation : OP_NONE;
    return node;
}

struct node *parse_expression(struct parser *parser)
{
    parser->depth++;
    struct node *node = parser_sees(parser, " .. ..= ") ? NULL : parse_operation(parser);
    if (parser->at < parser->end)
        node = parse_tail(parser, node);
    parser->depth--;
    return node;
}

struct node *parse_value(struct driver *driver, struct tokens tokens)
{
    struct parser parser = {driver, tokens.first, tokens.end, .depth = 0};
    struct node *node = parse_expression(&parser);
    return parser.at == parser.end ? node : unknown(&parser);
}
