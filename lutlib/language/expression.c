#include "lutlib/language/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/diag.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"
/* Names that differ more in length are not worth comparing, and there may be hundreds. */
#define TYPO_LETTERS 3

struct parser {
    struct arena *arena;
    const char *at;
    struct expression *expression;
    struct buffer *problem;
    unsigned operands; /* bounds the terms, and the recursion */
};

static bool parse_sum(struct parser *parser);

bool expression_is_name(const char *text)
{
    return *text && !isdigit((unsigned char)*text) && text[strspn(text, NAME_CHARACTERS)] == '\0';
}

static bool emit(struct parser *parser, struct term term)
{
    *ARENA_PUSH(parser->arena, parser->expression->terms, parser->expression->term_count) = term;
    return true;
}

static bool accept(struct parser *parser, char symbol)
{
    parser->at = text_skip_space(parser->at);
    const size_t size = symbol == '-' ? number_minus_size(parser->at) : *parser->at == symbol;
    parser->at += size;
    return size > 0;
}

static bool expected(struct parser *parser, const char *what)
{
    if (*parser->at)
        buffer_printf(parser->problem, "expected %s at '%.20s'", what, parser->at);
    else
        buffer_printf(parser->problem, "expected %s at the end", what);
    buffer_puts(parser->problem, REMEDY "use whole numbers, params, + - * / and brackets");
    return false;
}

static bool parse_number(struct parser *parser)
{
    const int base =
        number_has_hex_prefix(parser->at) && number_hex_digit(parser->at[2]) >= 0 ? 16 : 10;
    int64_t number = 0;
    parser->at += base == 16 ? 2 : 0;
    for (int digit; (digit = number_hex_digit(*parser->at)) >= 0 && digit < base; parser->at++) {
        if (__builtin_mul_overflow(number, base, &number) ||
            __builtin_add_overflow(number, digit, &number)) {
            buffer_puts(parser->problem, "a number overflows" REMEDY "use a smaller number");
            return false;
        }
    }
    if (*parser->at == '.' || *parser->at == ',') {
        buffer_puts(parser->problem, "an expression takes whole numbers only" REMEDY
                                     "write a fraction as a division, such as push*3/2");
        return false;
    }
    return emit(parser, (struct term){.type = TERM_NUMBER, .number = number});
}

static bool parse_operand(struct parser *parser)
{
    if (++parser->operands > EXPRESSION_MAX_TERMS / 2) {
        buffer_printf(parser->problem,
                      "the expression is over the limit of %d operands and brackets" REMEDY
                      "shorten it",
                      EXPRESSION_MAX_TERMS / 2);
        return false;
    }
    if (accept(parser, '-'))
        return parse_operand(parser) && emit(parser, (struct term){.type = TERM_NEGATE});
    if (accept(parser, '+'))
        return parse_operand(parser);
    if (accept(parser, '('))
        return parse_sum(parser) && (accept(parser, ')') || expected(parser, "')'"));
    if (isdigit((unsigned char)*parser->at))
        return parse_number(parser);
    const size_t length = strspn(parser->at, NAME_CHARACTERS);
    if (length == 0)
        return expected(parser, "a number or a param");
    const char *name = arena_copy(parser->arena, parser->at, length);
    parser->at += length;
    return emit(parser, (struct term){.type = TERM_PARAM, .param = name});
}

static bool parse_product(struct parser *parser)
{
    bool good = parse_operand(parser);
    for (bool times; good && ((times = accept(parser, '*')) || accept(parser, '/'));)
        good = parse_operand(parser) &&
               emit(parser, (struct term){.type = times ? TERM_MULTIPLY : TERM_DIVIDE});
    return good;
}

static bool parse_sum(struct parser *parser)
{
    bool good = parse_product(parser);
    for (bool plus; good && ((plus = accept(parser, '+')) || accept(parser, '-'));)
        good = parse_product(parser) &&
               emit(parser, (struct term){.type = plus ? TERM_ADD : TERM_SUBTRACT});
    return good;
}

bool expression_parse(struct arena *arena, const char *text, struct expression *expression,
                      struct buffer *problem)
{
    *expression = (struct expression){.text = text};
    struct parser parser = {
        .arena = arena, .at = text, .expression = expression, .problem = problem};
    if (parse_sum(&parser) && (*parser.at == '\0' || expected(&parser, "an operator")))
        return true;
    expression->term_count = 0;
    return false;
}

static bool look_up(const char *name, const struct param_value *params, size_t param_count,
                    int64_t *value, struct buffer *problem)
{
    for (size_t i = 0; i < param_count; i++) {
        if (text_equal(params[i].name, name)) {
            *value = params[i].value;
            return true;
        }
    }
    struct nearest nearest = {.typed = name};
    for (size_t i = 0; i < param_count && !nearest_is_close(&nearest); i++)
        if (labs((long)strlen(params[i].name) - (long)strlen(name)) <= TYPO_LETTERS)
            nearest_offer(&nearest, params[i].name);
    if (nearest_is_close(&nearest))
        buffer_printf(problem, "there is no param '%s'" REMEDY "did you mean '%s'?", name,
                      nearest.best);
    else
        buffer_printf(problem,
                      "there is no param '%s'" REMEDY "add <param name=\"%s\" value=\"...\"/>",
                      name, name);
    return false;
}

static bool apply(enum term_type type, int64_t left, int64_t right, int64_t *result,
                  struct buffer *problem)
{
    bool overflow = false;
    if (type == TERM_ADD) {
        overflow = __builtin_add_overflow(left, right, result);
    } else if (type == TERM_MULTIPLY) {
        overflow = __builtin_mul_overflow(left, right, result);
    } else if (type != TERM_DIVIDE) {
        overflow = __builtin_sub_overflow(left, right, result);
    } else if (right == 0) {
        buffer_puts(problem, "the expression divides by zero" REMEDY "change the divisor");
        return false;
    } else if (right == -1) {
        overflow = __builtin_sub_overflow(0, left, result);
    } else {
        /* C rounds toward zero; the language rounds down. */
        *result = left / right - (left % right != 0 && (left < 0) != (right < 0));
    }
    if (overflow)
        buffer_puts(problem, "the result overflows" REMEDY "use smaller numbers");
    return !overflow;
}

/* Works from the last term back, since in postfix order that is the root. */
static bool evaluate(const struct term **next, const struct param_value *params, size_t param_count,
                     int64_t *value, struct buffer *problem)
{
    const struct term *term = --*next;
    int64_t left = 0;
    int64_t right = 0;
    if (term->type == TERM_NUMBER) {
        *value = term->number;
        return true;
    }
    if (term->type == TERM_PARAM)
        return look_up(term->param, params, param_count, value, problem);
    return evaluate(next, params, param_count, &right, problem) &&
           (term->type == TERM_NEGATE || evaluate(next, params, param_count, &left, problem)) &&
           apply(term->type, left, right, value, problem);
}

bool expression_evaluate(const struct expression *expression, const struct param_value *params,
                         size_t param_count, int64_t *value, struct buffer *problem)
{
    if (expression->term_count == 0)
        return false;
    const struct term *next = expression->terms + expression->term_count;
    return evaluate(&next, params, param_count, value, problem);
}
