/* Finds a file's arrays: first those with names, then those without. */
#include <ctype.h>

#include "lutlib/import/driver/array.h"
#include "lutlib/import/driver/evaluate.h"
#include "lutlib/import/driver/roles.h"
#include "lutlib/import/driver/statement.h"

#define NAMELESS_MIN_ELEMENTS 30
#define CALL_RUN_MAX_TOKENS 6 /* from one call to the next */
#define SCOPE_HEAD_MAX_TOKENS 12

static struct dimensions declared_sizes(struct driver *driver, const struct statement *statement)
{
    struct dimensions dimensions = {0};
    struct token *token = statement->name + 1;
    for (size_t i = 0; i < COUNT_OF(dimensions.sizes) && token_is(token, "[") && token->span > 0;
         i++, token = token_skip(token))
        dimensions.sizes[i] = count_of(driver, tokens_inside(token), 0);
    /* In std::array<uint8_t, 42> wave, the left side starts after the comma. */
    struct token *first = statement->left.first;
    if (token_is(first - 1, ",") && statement->name > first + 1 &&
        token_is(statement->name - 1, ">"))
        dimensions.sizes[0] = count_of(driver, (struct tokens){first, statement->name - 1}, 0);
    return dimensions;
}

/* C++'s `uint8_t wave[]{1, 2}` and `std::array<uint8_t, 42> wave{{1, 2}}`. */
static bool is_bare_initialiser(const struct driver *driver, const struct token *token)
{
    if (driver->language != LANGUAGE_C || !token_is(token, "{") || token->span < 4)
        return false;
    if (token_is(token - 1, "]") && token[-1].span < 0)
        return token[token[-1].span - 2].name != NULL;
    const struct token *first = token + 1 + token_is(token + 1, "{");
    return token[-1].name && first->type == TOKEN_NUMBER && token_is(first + 1, ",") &&
           !token_is(token - 1, "return");
}

static struct array *unclosed_list(struct driver *driver, struct tokens value)
{
    if (value.first->span != 0 || !token_is_one_of(value.first, " { [ "))
        return NULL;
    struct array *array = array_new(driver, value.first->line);
    array->problem = "its bracket is never closed" REMEDY "check that the file is complete";
    return array;
}

/* `lut_ww[][6]`. Only the name tells these rows from as many tables of one group each. */
static bool is_rows_of_groups(struct driver *driver, const struct array *array)
{
    for (size_t i = 0; i < array->child_count; i++) {
        const struct array *row = array->children[i];
        if (row->size != SPLIT_GROUP_BYTES || row->address != NO_ADDRESS ||
            !isdigit((unsigned char)row->name[0]))
            return false;
    }
    return array->child_count > 0 && role_by_name(driver->arena, array).address != NO_ADDRESS;
}

/* False where the statement declares none. */
static bool declare_array(struct driver *driver, struct statement statement, const char *scope)
{
    struct token *name = statement.name;
    const bool is_type = name && name[1].name && token_is(name, "type");
    if (!name || is_type || (statement.is_indexed && driver->language != LANGUAGE_C))
        return false;
    struct array *array = unclosed_list(driver, statement.value);
    if (!array)
        array = parse_list_value(driver, statement.value, declared_sizes(driver, &statement));
    if (!array)
        return false;
    array->name = name->name->text;
    layout_name_fields(&statement, array);
    if (is_rows_of_groups(driver, array)) {
        array = array_join_children(driver, array);
        array->name = name->name->text;
    }
    array->scope = token_is(name - 1, "::") && name[-2].name ? name[-2].name->text : scope;
    array->root = name->name;
    array->line = name->line;
    name->is_read = true;
    name->name->array = array;
    name->name->array_count++;
    array_register(driver, array);
    return true;
}

/* Gives the token at which to go on. */
static struct token *declare_arrays(struct driver *driver, struct token *mark, const char *scope)
{
    const struct statements all = statements_at(driver, mark);
    struct token *next = mark + 1;
    for (size_t i = 0; i < all.count; i++)
        if (declare_array(driver, all.items[i], scope) && all.items[i].value.end > next)
            next = all.items[i].value.end;
    return next;
}

/* The token after the braces of `class Name : Base {..}` and the like; else NULL. */
static const struct token *scope_end(struct token *word)
{
    if (!token_is_one_of(word, SCOPE_WORDS) || !word[1].name)
        return NULL;
    struct token *opener = word + 2;
    while (opener - word < SCOPE_HEAD_MAX_TOKENS &&
           (opener->name || token_is_one_of(opener, " : :: , < > ")))
        opener++;
    return token_is(opener, "{") && opener->span > 0 ? token_skip(opener) : NULL;
}

static void find_named_arrays(struct driver *driver)
{
    const char *scope = NULL;
    const struct token *end = NULL; /* of the scope, where braces bound it */
    for (struct token *token = driver->tokens.first; token < driver->tokens.end;) {
        if (scope_end(token)) {
            scope = token[1].name->text;
            end = scope_end(token);
        } else if (end && token >= end) {
            scope = NULL;
        }
        if (driver->language == LANGUAGE_PYTHON && token->at_margin && token->name)
            scope = token_is(token, "class") && token[1].name ? token[1].name->text : NULL;
        if (token_is_one_of(token, " = := ") || is_bare_initialiser(driver, token))
            token = declare_arrays(driver, token, scope);
        else
            token++;
    }
}

static struct tokens nameless_list(struct token *token)
{
    struct token *end = token;
    while (end->type == TOKEN_STRING && !end->is_read)
        end++;
    if (!token->is_read && token->span >= 2 * NAMELESS_MIN_ELEMENTS &&
        token[1].type == TOKEN_NUMBER && token_is(token + 2, ","))
        end = token_skip(token);
    return (struct tokens){token, end};
}

static bool is_call_with_number(const struct token *token)
{
    return token->name && token_is(token + 1, "(") && token[1].span == 2 &&
           token[2].type == TOKEN_NUMBER;
}

/* `A(0x11), A(0x22), ..` is recorded only to be refused: what A makes of it is not known. Gives
 * the last call of the run. */
static struct token *find_call_run(struct driver *driver, struct token *first)
{
    struct token *last = first;
    size_t count = 1;
    for (struct token *token = first + 1;
         token < driver->tokens.end && token - last <= CALL_RUN_MAX_TOKENS + 2; token++) {
        if (token->name && token_is(token + 1, "(") && token->name != first->name)
            break;
        if (is_call_with_number(token)) {
            last = token;
            count++;
        }
    }
    if (count >= NAMELESS_MIN_ELEMENTS) {
        struct array *array = array_new(driver, first->line);
        array->size = count;
        array->problem = "its bytes are sent one call at a time" REMEDY
                         "copy them into an array, or import a capture of the running driver";
        array_register(driver, array);
    }
    return last;
}

static void find_nameless_arrays(struct driver *driver)
{
    for (struct token *token = driver->tokens.first; token < driver->tokens.end; token++) {
        const struct tokens list = nameless_list(token);
        if (list.end > list.first) {
            struct array *array = parse_list_value(driver, list, (struct dimensions){0});
            if (array && array->size >= NAMELESS_MIN_ELEMENTS) {
                array->line = token->line;
                array_register(driver, array);
            }
            token = list.end - 1;
        } else if (is_call_with_number(token)) {
            token = find_call_run(driver, token);
        }
    }
}

void find_arrays(struct driver *driver)
{
    find_constants(driver);
    find_layouts(driver);
    find_named_arrays(driver);
    find_uses(driver);
    find_nameless_arrays(driver);
}
