/* Precedence climbing over tokens. A doubt spreads to the result, unless the result is the same
 * whatever the unknown part is. */
#include "lutlib/import/driver/evaluate.h"

#define MAX_DEPTH 200
#define BYTE_TYPES " uint8_t uint8 u8 byte BYTE UBYTE char "
#define WIDE_TYPES                                                                                 \
    " const int unsigned long short uint16_t uint32_t size_t u16 u32 usize i32 uint uint16 "       \
    "uint32 UWORD std :: "
#define NOT_CONSTANT "a value is not a constant that lutc can calculate" REMEDY "write the number"
#define DOUBT(driver, ...) doubtful(arena_printf((driver)->arena, __VA_ARGS__))

struct meaning {
    struct tokens expression;
    int64_t offset;
    int line;
    bool is_byte;
};

struct constant {
    struct meaning *meanings;
    size_t count;
    bool is_settled;
    struct value value;
};

struct parser {
    struct driver *driver;
    struct token *at;
    struct token *end;
    unsigned depth;
};

/* From the loosest binding to the tightest. */
#define LEVEL_COUNT_MAX 11
static const char *const c_levels[LEVEL_COUNT_MAX] = {
    " || ", " && ", " | ", " ^ ", " & ", " == != ", " < > <= >= ", " << >> ", " + - ", " * / % "};
static const char *const python_levels[LEVEL_COUNT_MAX] = {
    " || ", " && ", " == != < > <= >= ", " | ", " ^ ", " & ", " << >> ", " + - ", " * / // % "};
static const char *const go_levels[LEVEL_COUNT_MAX] = {
    " || ", " && ", " == != < > <= >= ", " + - | ^ ", " * / % << >> & "};
static const char *const *const levels[LANGUAGE_COUNT] = {
    [LANGUAGE_C] = c_levels,   [LANGUAGE_PYTHON] = python_levels, [LANGUAGE_RUST] = python_levels,
    [LANGUAGE_GO] = go_levels, [LANGUAGE_DEVICETREE] = c_levels,
};

static struct value evaluate_at(struct driver *driver, struct tokens tokens, unsigned depth);
static struct value parse_unary(struct parser *parser);

static struct value doubtful(const char *doubt)
{
    return (struct value){0, doubt};
}

void constant_define(struct driver *driver, const struct token *name, struct tokens expression,
                     int64_t offset, bool is_byte)
{
    if (!name->name->constant)
        name->name->constant = arena_new(driver->arena, 1, sizeof(struct constant));
    struct constant *constant = name->name->constant;
    *ARENA_PUSH(driver->arena, constant->meanings, constant->count) =
        (struct meaning){expression, offset, name->line, is_byte};
}

static struct value meaning_value(struct driver *driver, const struct name *name,
                                  const struct meaning *meaning, unsigned depth)
{
    if (!meaning->expression.first)
        return DOUBT(
            driver,
            "'%.60s' is a variable (line %d), so its value is known only at run time" REMEDY
            "write the number",
            name->text, meaning->line);
    struct value value = {0};
    if (meaning->expression.first < meaning->expression.end)
        value = evaluate_at(driver, meaning->expression, depth);
    if (__builtin_add_overflow(value.number, meaning->offset, &value.number))
        return doubtful(NOT_CONSTANT);
    if (meaning->is_byte && !value.doubt && (value.number < 0 || value.number > UINT8_MAX))
        return DOUBT(driver,
                     "'%.60s' is a byte, and its value at line %d is not from 0 to 255" REMEDY
                     "write the correct number",
                     name->text, meaning->line);
    return value;
}

static struct value undefined(struct driver *driver, const struct name *name)
{
    return (struct value){UNDEFINED_VALUE,
                          arena_printf(driver->arena,
                                       "'%.60s' is not defined in this file" REMEDY
                                       "copy its definition into the file, or write the number",
                                       name->text)};
}

static struct value name_value(struct driver *driver, const struct name *name, unsigned depth)
{
    struct constant *constant = name->constant;
    int64_t number;
    if (!constant && predefined_value(name, &number))
        return (struct value){number, NULL};
    if (!constant)
        return undefined(driver, name);
    if (constant->is_settled)
        return constant->value;
    constant->is_settled = true;
    constant->value = doubtful(NOT_CONSTANT); /* should it refer to itself */
    struct value value = meaning_value(driver, name, &constant->meanings[0], depth);
    for (size_t i = 1; i < constant->count && !value.doubt; i++) {
        const struct value other = meaning_value(driver, name, &constant->meanings[i], depth);
        if (other.doubt || other.number != value.number)
            value = DOUBT(
                driver, "'%.60s' has one value at line %d and another at line %d" REMEDY "keep one",
                name->text, constant->meanings[0].line, constant->meanings[i].line);
    }
    constant->value = value;
    return value;
}

static bool take(struct parser *parser, const char *words)
{
    const bool found = parser->at < parser->end && token_is_one_of(parser->at, words);
    parser->at += found;
    return found;
}

/* Whether the tokens name an integer type; `*mask` gets the bits that it keeps. */
static bool is_type(struct tokens tokens, int64_t *mask)
{
    *mask = -1;
    for (const struct token *token = tokens.first; token < tokens.end; token++) {
        if (token_is_one_of(token, BYTE_TYPES))
            *mask = UINT8_MAX;
        else if (!token_is_one_of(token, WIDE_TYPES))
            return false;
    }
    return tokens.first < tokens.end;
}

static struct value masked(struct value value, int64_t mask)
{
    value.number &= mask;
    return value;
}

static struct value parse_name(struct parser *parser)
{
    const bool is_python = parser->driver->language == LANGUAGE_PYTHON;
    struct token *name = parser->at++;
    const struct name *scope = NULL;
    while (parser->at + 1 < parser->end && parser->at[1].type == TOKEN_NAME &&
           take(parser, is_python ? " . " : " :: ")) {
        scope = name->name;
        name = parser->at++;
    }
    struct tokens type = {name, name + 1};
    if (token_is(name, "static_cast") && take(parser, " < ")) {
        type = (struct tokens){parser->at,
                               tokens_find((struct tokens){parser->at, parser->end}, " > ")};
        parser->at = type.end + (type.end < parser->end);
    }
    if (parser->at == parser->end || !token_is(parser->at, "("))
        /* `config.T1` is another file's, whatever T1 is here. */
        return scope && !scope->is_scope
                   ? undefined(parser->driver, name->name->constant ? scope : name->name)
                   : name_value(parser->driver, name->name, parser->depth);
    int64_t mask = -1;
    if (token_is(name, "UINT8_C") || is_type(type, &mask))
        return masked(parse_unary(parser), mask);
    parser->at = token_skip(parser->at);
    return DOUBT(parser->driver, "lutc cannot calculate '%.60s(..)'" REMEDY "write the number",
                 name->name->text);
}

static struct value parse_primary(struct parser *parser)
{
    struct token *token = parser->at;
    if (token->type == TOKEN_NAME)
        return parse_name(parser);
    parser->at = token_skip(token);
    if (token->type == TOKEN_NUMBER || token->type == TOKEN_CHARACTER)
        return literal_value(parser->driver, token);
    if (!token_is(token, "(") || token->span <= 0)
        return doubtful(token->type == TOKEN_DOUBT ? token->text : NOT_CONSTANT);
    int64_t mask;
    if (is_type(tokens_inside(token), &mask))
        return masked(parse_unary(parser), mask);
    return evaluate_at(parser->driver, tokens_inside(token), parser->depth);
}

static struct value parse_unary(struct parser *parser)
{
    if (parser->at >= parser->end || parser->depth >= MAX_DEPTH) {
        parser->at = parser->end;
        return doubtful(NOT_CONSTANT);
    }
    const char sign = parser->at->text[0];
    const bool has_sign = take(parser, " + - ~ ! ");
    parser->depth++;
    struct value value = has_sign ? parse_unary(parser) : parse_primary(parser);
    parser->depth--;
    if (has_sign && sign == '-')
        value.number = (int64_t)(0 - (uint64_t)value.number);
    else if (has_sign && sign == '!' && parser->driver->language != LANGUAGE_RUST)
        value.number = !value.number;
    else if (has_sign && sign != '+')
        value.number = ~value.number;
    return value;
}

/* The languages round and shift negative numbers differently, so those are left unknown. */
static bool divide_or_shift(const struct token *sign, enum language language, int64_t a, int64_t b,
                            int64_t *result)
{
    const int max_shift = 31;
    if (a < 0 || b < 0)
        return false;
    if (token_is(sign, "<<"))
        return b <= max_shift && !__builtin_mul_overflow(a, INT64_C(1) << b, result);
    if (token_is(sign, ">>")) {
        *result = b <= max_shift ? a >> b : 0;
        return b <= max_shift;
    }
    if (b == 0)
        return false;
    *result = token_is(sign, "%") ? a % b : a / b;
    return language != LANGUAGE_PYTHON || !token_is(sign, "/") || a % b == 0;
}

static bool calculate(const struct token *sign, enum language language, int64_t a, int64_t b,
                      int64_t *result)
{
    if (token_is_one_of(sign, " / // % << >> "))
        return divide_or_shift(sign, language, a, b, result);
    const bool is_doubled = sign->size == 2;
    switch (sign->text[0]) {
    case '+':
        return !__builtin_add_overflow(a, b, result);
    case '-':
        return !__builtin_sub_overflow(a, b, result);
    case '*':
        return !__builtin_mul_overflow(a, b, result);
    case '|':
        *result = is_doubled ? a || b : a | b;
        return true;
    case '&':
        *result = is_doubled ? a && b : a & b;
        return true;
    case '^':
        *result = a ^ b;
        return true;
    default:
        *result = token_is_one_of(sign, a < b ? " < <= != " : a > b ? " > >= != " : " == <= >= ");
        return true;
    }
}

static struct value combine(const struct token *sign, enum language language, struct value a,
                            struct value b)
{
    const bool is_or = token_is(sign, "||");
    if ((is_or || token_is(sign, "&&")) &&
        ((!a.doubt && (a.number != 0) == is_or) || (!b.doubt && (b.number != 0) == is_or)))
        return (struct value){is_or, NULL};
    struct value result = {0, a.doubt ? a.doubt : b.doubt};
    if (!calculate(sign, language, a.number, b.number, &result.number) && !result.doubt)
        return doubtful(NOT_CONSTANT);
    return result;
}

static struct value parse_level(struct parser *parser, unsigned level)
{
    const enum language language = parser->driver->language;
    if (!levels[language][level]) {
        struct value value = parse_unary(parser);
        int64_t mask;
        while (parser->end - parser->at >= 2 && token_is(parser->at, "as") &&
               is_type((struct tokens){parser->at + 1, parser->at + 2}, &mask)) {
            value = masked(value, mask);
            parser->at += 2;
        }
        return value;
    }
    struct value value = parse_level(parser, level + 1);
    for (const struct token *sign; sign = parser->at, take(parser, levels[language][level]);)
        value = combine(sign, language, value, parse_level(parser, level + 1));
    return value;
}

static struct value evaluate_at(struct driver *driver, struct tokens tokens, unsigned depth)
{
    if (tokens.end - tokens.first == 1 && tokens.first->type == TOKEN_NUMBER)
        return literal_value(driver, tokens.first);
    struct parser parser = {driver, tokens.first, tokens.end, depth + 1};
    const struct value value = parse_level(&parser, 0);
    if (!value.doubt && take(&parser, " ? ")) {
        struct token *colon = tokens_find((struct tokens){parser.at, tokens.end}, " : ? ");
        if (colon < tokens.end && token_is(colon, ":"))
            return evaluate_at(driver,
                               value.number ? (struct tokens){parser.at, colon}
                                            : (struct tokens){colon + 1, tokens.end},
                               depth + 1);
        return doubtful(NOT_CONSTANT);
    }
    if (parser.at == tokens.end || value.doubt)
        return value;
    return doubtful(parser.at < tokens.end && parser.at->type == TOKEN_NUMBER
                        ? "two numbers have no comma between them" REMEDY "add the comma"
                        : NOT_CONSTANT);
}

struct value driver_evaluate(struct driver *driver, struct tokens tokens)
{
    return evaluate_at(driver, tokens, 0);
}
