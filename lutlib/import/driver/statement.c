/* Finds the declared name among types, qualifiers and attributes. */
#include "lutlib/import/driver/statement.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"

#define LEFT_MAX_TOKENS 40
#define DECLARING_WORDS " const static let var mut pub ref "
#define VALUE_ENDS " ; , ) ] } = := += -= *= /= %= |= &= ^= ++ -- "
#define CLAUSE_WORDS " if elif else for while try except with case default "

static struct token *left_start(const struct driver *driver, struct token *mark)
{
    const char *stops =
        driver->language == LANGUAGE_RUST ? " ; { } ( [ = => " : " ; { } ( [ = := , ";
    struct token *first = mark;
    for (unsigned count = 0; count < LEFT_MAX_TOKENS && first > driver->tokens.first &&
                             !token_is_one_of(first - 1, stops);
         count++) {
        first--;
        first += first->span < 0 ? first->span : 0;
    }
    return first;
}

static bool is_attribute(const struct token *token)
{
    const char *text = token->name->text;
    return strstr(text, "PROGMEM") || text_ends_fold(text, "_ATTR") ||
           text_starts_fold(text, "__") || token_is(token + 1, "(");
}

/* The last name before the sizes, as in `const uint8_t PROGMEM Foo::wave[42] DRAM_ATTR`. */
static struct token *c_name(struct tokens left)
{
    struct token *name = NULL;
    for (struct token *token = left.first; token < left.end; token = token_skip(token)) {
        if (token_is(token, "[") && !token_is(token + 1, "[") && name)
            return token[-1].name ? token - 1 : name;
        if (token->name && !is_attribute(token))
            name = token;
    }
    return name;
}

/* The first name after any keywords, or the end of a chain such as `self.wave`. */
static struct token *leading_name(struct tokens left)
{
    struct token *token = left.first;
    if (token_is_one_of(token, CLAUSE_WORDS) && tokens_find(left, " : ") < left.end)
        token = tokens_find(left, " : ") + 1;
    while (token < left.end && (token_is_one_of(token, DECLARING_WORDS "# ") || token->span > 0))
        token = token_skip(token);
    while (left.end - token > 2 && token_is(token + 1, ".") && token[2].name)
        token += 2;
    return token < left.end && token->name ? token : NULL;
}

static bool has_lower_case(const char *text)
{
    for (; *text; text++)
        if (islower((unsigned char)*text))
            return true;
    return false;
}

/* The comma in `std::array<uint8_t, 42>{..}` does not end a value. */
static struct token *value_end(const struct driver *driver, struct token *first)
{
    struct token *end = tokens_find((struct tokens){first, driver->tokens.end}, VALUE_ENDS);
    if (token_is(end, ",") && end - first > 2 && token_is(end - 2, "<") &&
        driver->tokens.end - end > 3 && token_is(end + 2, ">") && token_is(end + 3, "{"))
        return token_skip(end + 3);
    return end;
}

struct statement statement_at(const struct driver *driver, struct token *mark)
{
    struct statement statement = {.left = {left_start(driver, mark), mark}};
    const struct tokens left = statement.left;
    statement.name = driver->language == LANGUAGE_C ? c_name(left) : leading_name(left);
    struct token *value = token_is(mark, "{") ? mark : mark + 1;
    statement.value =
        (struct tokens){value, token_is(mark, "{") ? token_skip(mark) : value_end(driver, value)};
    if (!statement.name)
        return statement;
    const bool is_declared = token_is_one_of(left.first, DECLARING_WORDS);
    statement.is_indexed =
        token_is(statement.name + 1, "[") && (driver->language == LANGUAGE_C || !is_declared);
    statement.is_constant = tokens_find(left, " const constexpr ") < left.end ||
                            !has_lower_case(statement.name->name->text) ||
                            (driver->language == LANGUAGE_PYTHON && statement.name->at_margin);
    return statement;
}
