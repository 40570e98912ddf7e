/* Finds the declared name among types, qualifiers and attributes. */
#include "lutlib/import/driver/statement.h"

#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"

#define LEFT_MAX_TOKENS 40
#define DECLARING_WORDS " const static let var mut pub ref "
#define VALUES_END " ; ) ] } = := += -= *= /= %= |= &= ^= ++ -- "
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
    struct token *end = tokens_find((struct tokens){first, driver->tokens.end}, " ," VALUES_END);
    if (token_is(end, ",") && end - first > 2 && token_is(end - 2, "<") &&
        driver->tokens.end - end > 3 && token_is(end + 2, ">") && token_is(end + 3, "{"))
        return token_skip(end + 3);
    return end;
}

static struct statement describe(const struct driver *driver, struct tokens left,
                                 struct tokens value)
{
    struct statement statement = {.left = left, .value = value};
    statement.name = driver->language == LANGUAGE_C ? c_name(left) : leading_name(left);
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

/* The left sides, last first. 0 where commas mean something else, as between arguments. */
static size_t find_targets(const struct driver *driver, struct token *mark, struct tokens *targets)
{
    if (driver->language != LANGUAGE_PYTHON && driver->language != LANGUAGE_GO)
        return 0;
    size_t count = 0;
    struct token *before = mark;
    do {
        targets[count] = (struct tokens){left_start(driver, before), before};
        before = targets[count++].first - 1;
    } while (count < STATEMENT_MAX_TARGETS && token_is(before, ","));
    const bool is_argument = count < STATEMENT_MAX_TARGETS && !token_is(before, ";") &&
                             before->type != TOKEN_END && driver->language == LANGUAGE_PYTHON;
    return is_argument ? 0 : count;
}

struct statements statements_at(const struct driver *driver, struct token *mark)
{
    struct tokens targets[STATEMENT_MAX_TARGETS];
    struct statements all = {.count = find_targets(driver, mark, targets)};
    if (all.count == 0 || token_is_one_of(mark, " ++ -- ")) {
        const struct tokens value = token_is(mark, "{")
                                        ? (struct tokens){mark, token_skip(mark)}
                                        : (struct tokens){mark + 1, value_end(driver, mark + 1)};
        all.items[0] = describe(driver, (struct tokens){left_start(driver, mark), mark}, value);
        all.count = 1;
        return all;
    }
    struct token *end = tokens_find((struct tokens){mark + 1, driver->tokens.end}, VALUES_END);
    struct token *first = mark + 1;
    for (size_t i = 0; i < all.count; i++) {
        struct tokens value = {first < end ? first : end, end};
        value.end = all.count > 1 ? tokens_find(value, " , ") : end;
        all.items[i] = describe(driver, targets[all.count - 1 - i], value);
        all.items[i].is_constant |= all.items[0].is_constant && all.items[i].name;
        first = value.end + 1;
    }
    /* In `a, b = f()` and the like, no target has a value that can be read. */
    const struct tokens last = all.items[all.count - 1].value;
    if (last.first == last.end || first < end || all.count == STATEMENT_MAX_TARGETS)
        for (size_t i = 0; i < all.count; i++)
            all.items[i].value = (struct tokens){mark + 1, mark + 1};
    return all;
}
