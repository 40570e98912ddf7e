/* Finds the names that a table may use as numbers: enums and constants, and the variables that
 * must not be mistaken for them. */
#include "lutlib/import/driver/evaluate.h"
#include "lutlib/import/driver/statement.h"

#define ENUM_HEAD_MAX_TOKENS 6
#define CHANGING_SIGNS " += -= *= /= %= |= &= ^= ++ -- "
#define BYTE_TYPES " uint8_t int8_t char byte UBYTE u8 uint8 "
#define C_BLOCK_WORDS " if for while switch "

static const struct tokens variable = {0};

/* Gives the token after the enum, or after the word where no list follows. */
static struct token *define_enum(struct driver *driver, struct token *word)
{
    struct token *opener = word + 1;
    while (opener - word < ENUM_HEAD_MAX_TOKENS && (opener->name || token_is(opener, ":")))
        opener++;
    if (!token_is(opener, "{") || opener->span <= 0)
        return word + 1;
    const struct tokens items = tokens_inside(opener);
    struct tokens base = {items.first, items.first};
    int64_t offset = 0;
    for (struct token *name = items.first, *end; name < items.end; name = end + 1) {
        end = tokens_find((struct tokens){name, items.end}, " , ");
        if (end - name > 2 && token_is(name + 1, "=")) {
            base = (struct tokens){name + 2, end};
            offset = 0;
        } else if (name->branch_line != opener->branch_line) {
            base = variable; /* how many come before the rest is not known */
        }
        if (name->name)
            constant_define(driver, name, base, offset, false);
        offset++;
    }
    return token_skip(opener);
}

/* Parameters have values that only the caller knows, whatever their defaults are. */
static struct token *define_parameters(struct driver *driver, struct token *opener)
{
    const struct tokens items = tokens_inside(opener);
    for (struct token *name = items.first; name < items.end;
         name = tokens_find((struct tokens){name, items.end}, " , ") + 1)
        if (name->name)
            constant_define(driver, name, variable, 0, false);
    return token_skip(opener);
}

/* In C the name follows its type, and may have an array's size or a default after it. */
static void define_c_parameters(struct driver *driver, struct token *opener)
{
    const struct tokens items = tokens_inside(opener);
    for (struct token *token = items.first; token < items.end; token = token_skip(token))
        if (token->name && !token_is_one_of(token - 1, " ( , = ") &&
            token_is_one_of(token + 1, " , ) = "))
            constant_define(driver, token, variable, 0, false);
}

static bool opens_c_parameters(const struct driver *driver, struct token *opener)
{
    return driver->language == LANGUAGE_C && opener[-1].name &&
           !token_is_one_of(opener - 1, C_BLOCK_WORDS) &&
           token_is_one_of(token_skip(opener), " { const override ");
}

static void define_assigned(struct driver *driver, struct token *mark, bool in_const_group)
{
    const struct statements all = statements_at(driver, mark);
    const bool is_argument = token_is(all.items[0].left.first - 1, "(") && !in_const_group;
    for (const struct statement *each = all.items; each < all.items + all.count; each++) {
        if (!each->name || each->is_indexed)
            continue;
        const bool is_fixed = (each->is_constant || in_const_group) && !is_argument &&
                              token_is(mark, "=") && each->value.first < each->value.end;
        constant_define(driver, each->name, is_fixed ? each->value : variable, 0,
                        is_fixed && tokens_find(each->left, BYTE_TYPES) < each->left.end);
        if (token_is_one_of(each->name - 1, " :: . ") && each->name[-2].name)
            each->name[-2].name->is_scope = true;
    }
}

static void find_scopes(struct driver *driver)
{
    for (const struct token *token = driver->tokens.first; token < driver->tokens.end; token++)
        if (token->name && (token_is_one_of(token - 1, SCOPE_WORDS "enum ") ||
                            token_is_one_of(token, " self cls Self ")))
            token->name->is_scope = true;
}

void find_constants(struct driver *driver)
{
    find_scopes(driver);
    const struct token *const_group_end = driver->tokens.first; /* of Go's `const ( .. )` */
    const struct token *call_end = driver->tokens.first;
    const bool is_python = driver->language == LANGUAGE_PYTHON;
    for (struct token *token = driver->tokens.first; token < driver->tokens.end;) {
        const bool opens = token->span > 0 && token_is(token, "(");
        if (opens && driver->language == LANGUAGE_GO && token_is(token - 1, "const"))
            const_group_end = token_skip(token);
        if (opens && is_python && token >= call_end)
            call_end = token_skip(token);
        if (token_is_one_of(token, " = := " CHANGING_SIGNS) && token >= call_end)
            define_assigned(driver, token, token < const_group_end);
        if (is_python && token_is(token, "for") && token[1].name)
            constant_define(driver, token + 1, variable, 0, false);
        if (opens && opens_c_parameters(driver, token))
            define_c_parameters(driver, token);
        if (token_is(token, "enum") && !is_python)
            token = define_enum(driver, token);
        else if (opens && token[-1].name && token_is_one_of(token - 2, " def fn func "))
            token = define_parameters(driver, token);
        else
            token++;
    }
}
