/* The ways in which the languages write a list: brackets with a type or cast before them, strings
 * of escapes, and Python's sums, products and wrappers. */
#include <ctype.h>

#include "lutlib/base/number.h"
#include "lutlib/import/driver/array.h"
#include "lutlib/import/driver/evaluate.h"

#define MAX_DEPTH 12
#define WRAPPERS " bytes bytearray list tuple const memoryview array Some byte "
#define NOT_TYPES " if else match loop unsafe func switch for while move async "

static struct array *bytes_array(struct driver *driver, const struct token *token,
                                 const uint8_t *bytes, size_t size, struct array *array)
{
    array = array ? array : array_new(driver, token->line);
    for (size_t i = 0; i < size; i++)
        array_append(driver, array, (struct element){.byte = bytes[i], .line = token->line});
    return array;
}

static bool is_byte_string(const struct token *token, enum language language)
{
    if (language == LANGUAGE_PYTHON || language == LANGUAGE_RUST)
        return token->text[0] == 'b' || token->text[0] == 'B';
    return token->text[0] == '"' && token->text[1] == '\\';
}

static struct array *parse_strings(struct driver *driver, struct tokens tokens)
{
    struct array *array = array_new(driver, tokens.first->line);
    struct buffer bytes = {0};
    for (struct token *token = tokens.first; token < tokens.end && !array->problem; token++) {
        buffer_truncate(&bytes, 0);
        token->is_read = true;
        if (token->type != TOKEN_STRING || token->branch_line != tokens.first->branch_line ||
            !token_bytes(token, driver->language, &bytes))
            array->problem = arena_printf(driver->arena,
                                          "line %d is not a plain string of bytes" REMEDY
                                          "write each byte as \\x12",
                                          token->line);
        bytes_array(driver, token, (const uint8_t *)bytes.data, bytes.size, array);
    }
    buffer_free(&bytes);
    return array;
}

/* bytes.fromhex("80 00" "04") */
static struct array *parse_hex_strings(struct driver *driver, struct tokens tokens)
{
    struct buffer text = {0};
    bool good = tokens.first < tokens.end;
    for (const struct token *token = tokens.first; good && token < tokens.end; token++)
        good = token_is(token, ",") ||
               (token->type == TOKEN_STRING && token_bytes(token, driver->language, &text));
    uint8_t *bytes = arena_new(driver->arena, text.size, 1);
    size_t size = 0;
    good = good && number_parse_bytes(buffer_text(&text), bytes, text.size, &size);
    buffer_free(&text);
    return good ? bytes_array(driver, tokens.first, bytes, size, NULL) : NULL;
}

size_t count_of(struct driver *driver, struct tokens tokens, size_t otherwise)
{
    const struct value value = driver_evaluate(driver, tokens);
    return value.doubt || value.number < 0 || value.number > ARRAY_MAX_ELEMENTS
               ? otherwise
               : (size_t)value.number;
}

static struct array *repeat(struct driver *driver, const struct array *unit, struct tokens count)
{
    struct array *array = array_new(driver, unit->line);
    const size_t times = count_of(driver, count, SIZE_MAX);
    if (times == SIZE_MAX)
        array->problem =
            "lutc cannot calculate how often the bytes repeat" REMEDY "write the number";
    for (size_t i = 0; i < times && !array->problem && unit->size > 0; i++)
        array_append_all(driver, array, unit);
    return array;
}

/* Whether what stands before the bracket leaves the list in it as it is. In Rust, only a type's
 * name has a capital. */
static bool is_wrapper(const struct driver *driver, struct tokens callee)
{
    const struct token *last = callee.end - 1;
    return token_is_one_of(last, WRAPPERS) || tokens_find(callee, " to_array ") < callee.end ||
           (driver->language == LANGUAGE_RUST && last->name &&
            isupper((unsigned char)last->text[0]));
}

static struct array *parse_call(struct driver *driver, struct tokens callee,
                                struct dimensions dimensions, unsigned depth)
{
    struct token *opener = callee.end;
    struct tokens inside = tokens_inside(opener);
    if (token_is_one_of(opener - 1, " fromhex unhexlify "))
        return parse_hex_strings(driver, inside);
    if (!is_wrapper(driver, callee))
        return NULL;
    if (token_is(opener - 1, "array") && inside.end - inside.first > 2)
        inside.first += 2; /* its type code */
    inside.end -= inside.first < inside.end && token_is(inside.end - 1, ",");
    struct array *array = parse_nested_value(driver, inside, dimensions, depth);
    if (array || !token_is_one_of(opener - 1, " bytes bytearray ") ||
        count_of(driver, inside, SIZE_MAX) == SIZE_MAX)
        return array;
    return repeat(driver, bytes_array(driver, opener, (const uint8_t[]){0}, 1, NULL), inside);
}

/* What may stand before a brace: a cast, `[153]byte`, `std::array<uint8_t, 42>`, `Lut`. */
static bool read_type(struct driver *driver, struct tokens type, struct dimensions *dimensions)
{
    if (tokens_are_bracket(type, "("))
        type = tokens_inside(type.first);
    size_t count = 0;
    for (struct token *token = type.first; token < type.end; token = token_skip(token)) {
        if (token_is(token, "[") && token->span > 0 && count < COUNT_OF(dimensions->sizes)) {
            dimensions->sizes[count++] = count_of(driver, tokens_inside(token), 0);
        } else if (token->type == TOKEN_NAME
                       ? token_is_one_of(token, NOT_TYPES)
                       : token->type != TOKEN_NUMBER && !token_is_one_of(token, " . :: * < > , ")) {
            return false;
        }
    }
    return true;
}

static struct array *parse_brackets(struct driver *driver, struct token *opener,
                                    struct dimensions dimensions, unsigned depth)
{
    struct tokens inside = tokens_inside(opener);
    /* Go's tokens have a semicolon where the last line lacks its comma. */
    inside.end -= driver->language == LANGUAGE_GO && token_is(inside.end - 1, ";");
    struct token *semicolon = tokens_find(inside, " ; ");
    if (semicolon < inside.end && !token_is(opener, "["))
        return NULL; /* a block of code */
    opener->is_read = true;
    struct array *array =
        parse_items(driver, (struct tokens){inside.first, semicolon}, dimensions, depth);
    if (semicolon < inside.end)
        return repeat(driver, array, (struct tokens){semicolon + 1, inside.end});
    return array;
}

static struct array *parse_term(struct driver *driver, struct tokens tokens,
                                struct dimensions dimensions, unsigned depth)
{
    const bool is_python = driver->language == LANGUAGE_PYTHON;
    const bool uses_square = is_python || driver->language == LANGUAGE_RUST;
    while (tokens.first < tokens.end && token_is_one_of(tokens.first, " & * vec ! mut "))
        tokens.first++;
    if (tokens.first == tokens.end)
        return NULL;
    if (tokens.first->type == TOKEN_STRING)
        return is_byte_string(tokens.first, driver->language) ? parse_strings(driver, tokens)
                                                              : NULL;
    struct token *opener = tokens.end - 1 + tokens.end[-1].span;
    if (opener->span <= 0 || opener < tokens.first || token_skip(opener) != tokens.end)
        return NULL;
    if (token_is(opener, "{"))
        return read_type(driver, (struct tokens){tokens.first, opener}, &dimensions)
                   ? parse_brackets(driver, opener, dimensions, depth)
                   : NULL;
    if (opener > tokens.first)
        return token_is(opener, "(") && read_type(driver, (struct tokens){tokens.first, opener},
                                                  &(struct dimensions){0})
                   ? parse_call(driver, (struct tokens){tokens.first, opener}, dimensions, depth)
                   : NULL;
    if (token_is(opener, "["))
        return uses_square ? parse_brackets(driver, opener, dimensions, depth) : NULL;
    const struct tokens inside = tokens_inside(opener);
    if (uses_square && tokens_find(inside, " , ") < inside.end)
        return parse_brackets(driver, opener, dimensions, depth);
    return parse_nested_value(driver, inside, dimensions, depth);
}

/* An earlier list, which a sum or product may use by its name. */
static struct array *named_list(struct tokens tokens)
{
    if (tokens.end - tokens.first == 3 && token_is(tokens.first + 1, "."))
        tokens.first += 2;
    const struct name *name = tokens.end - tokens.first == 1 ? tokens.first->name : NULL;
    return name && name->array_count == 1 ? name->array : NULL;
}

static const struct array *parse_product(struct driver *driver, struct tokens tokens,
                                         unsigned depth)
{
    struct token *times = tokens_find(tokens, " * ");
    const struct tokens sides[2] = {{tokens.first, times}, {times + 1, tokens.end}};
    for (unsigned side = 0; side < (times < tokens.end ? 2U : 1U); side++) {
        const struct array *unit = named_list(sides[side]);
        unit = unit ? unit : parse_term(driver, sides[side], (struct dimensions){0}, depth);
        if (unit)
            return times < tokens.end ? repeat(driver, unit, sides[1 - side]) : unit;
    }
    return NULL;
}

static struct array *parse_sum(struct driver *driver, struct tokens tokens, unsigned depth)
{
    struct array *sum = NULL;
    int unread_line = 0;
    for (struct token *first = tokens.first, *end; first < tokens.end; first = end + 1) {
        end = tokens_find((struct tokens){first, tokens.end}, " + ");
        const struct array *term = parse_product(driver, (struct tokens){first, end}, depth);
        sum = sum || !term ? sum : array_new(driver, tokens.first->line);
        if (term)
            array_append_all(driver, sum, term);
        else if (!unread_line)
            unread_line = first->line;
    }
    if (sum && unread_line)
        sum->problem = arena_printf(driver->arena,
                                    "the part at line %d is known only at run time" REMEDY
                                    "write those bytes as numbers",
                                    unread_line);
    return sum;
}

struct array *parse_nested_value(struct driver *driver, struct tokens tokens,
                                 struct dimensions dimensions, unsigned depth)
{
    if (++depth > MAX_DEPTH || tokens.first >= tokens.end)
        return NULL;
    /* Only a list that is added to or unpacked is read by its name; a plain copy is not. */
    if (driver->language == LANGUAGE_PYTHON && token_is(tokens.first, "*"))
        return parse_sum(driver, (struct tokens){tokens.first + 1, tokens.end}, depth);
    const bool adds_lists = driver->language == LANGUAGE_PYTHON || driver->language == LANGUAGE_GO;
    if (adds_lists &&
        tokens_find(tokens, driver->language == LANGUAGE_GO ? " + " : " + * ") < tokens.end)
        return parse_sum(driver, tokens, depth);
    return parse_term(driver, tokens, dimensions, depth);
}

struct array *parse_list_value(struct driver *driver, struct tokens tokens,
                               struct dimensions dimensions)
{
    /* A tuple needs no brackets. */
    if (driver->language == LANGUAGE_PYTHON && tokens_find(tokens, " , ") < tokens.end)
        return parse_items(driver, tokens, dimensions, 0);
    return parse_nested_value(driver, tokens, dimensions, 0);
}
