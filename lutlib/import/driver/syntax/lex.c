/* One tokenizer for the five languages, which differ in comments, quotes and line ends. */
#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/driver/syntax/token.h"

#define PAIRED_SYMBOLS                                                                             \
    "<< >> <= >= == != && || :: := -> => += -= *= /= %= |= &= ^= ++ -- // ** ## .."
#define TRIPLE_SYMBOLS "<<= >>= //= ... ..="
#define RAW_DELIMITER_MAX_BYTES 16

struct lexer {
    struct driver *driver;
    enum language language;
    uint8_t file;
    const char *at;
    int line;
    bool starts_line;
    size_t depth; /* of brackets */
    struct token last;
    struct buffer *storage;
};

static void advance_to(struct lexer *lexer, const char *end)
{
    for (; lexer->at < end; lexer->at++)
        lexer->line += *lexer->at == '\n';
}

static void emit(struct lexer *lexer, struct token token)
{
    token.file = lexer->file;
    lexer->last = token;
    buffer_append(lexer->storage, &token, sizeof token);
}

static const char *line_comment_end(const struct lexer *lexer)
{
    const char *end = strchrnul(lexer->at, '\n');
    /* In C a backslash carries the comment on. After a byte beyond ASCII it is rather the second
     * half of a Chinese or Japanese character that was decoded wrongly. */
    while (lexer->language == LANGUAGE_C && *end && end[-1] == '\\' && !(end[-2] & 0x80))
        end = strchrnul(end + 1, '\n');
    return end;
}

static const char *block_comment_end(const struct lexer *lexer)
{
    const char *at = lexer->at + 2;
    for (size_t depth = 1; *at && depth > 0; at++) {
        const bool opens = lexer->language == LANGUAGE_RUST && at[0] == '/' && at[1] == '*';
        const bool closes = at[0] == '*' && at[1] == '/';
        depth = depth + opens - closes;
        at += opens || closes;
    }
    return at;
}

static bool line_ends_statement(const struct lexer *lexer)
{
    const struct token *last = &lexer->last;
    if (last->type == TOKEN_END || token_is(last, ";"))
        return false;
    if (lexer->language == LANGUAGE_PYTHON)
        return lexer->depth == 0;
    return lexer->language == LANGUAGE_GO &&
           (last->type != TOKEN_SYMBOL || token_is_one_of(last, " ) ] } ++ -- "));
}

/* Passes one space, comment or line end. False at a token. */
static bool skip_filler(struct lexer *lexer)
{
    const char *at = lexer->at;
    const bool is_python = lexer->language == LANGUAGE_PYTHON;
    const size_t after_backslash = *at == '\\' ? 1 + strspn(at + 1, " \t") : 0;
    if (*at == '\n') {
        if (line_ends_statement(lexer))
            emit(lexer, (struct token){";", .size = 1, .line = lexer->line, .type = TOKEN_SYMBOL});
        lexer->starts_line = true;
        advance_to(lexer, at + 1);
    } else if (after_backslash > 0 && at[after_backslash] == '\n') {
        advance_to(lexer, at + after_backslash + 1);
    } else if (is_python ? *at == '#' : at[0] == '/' && at[1] == '/') {
        advance_to(lexer, line_comment_end(lexer));
    } else if (!is_python && at[0] == '/' && at[1] == '*') {
        advance_to(lexer, block_comment_end(lexer));
    } else {
        lexer->at += *at == '\f' || *at == '\v' ? 1 : text_space_size(at);
    }
    return lexer->at != at;
}

/* A literal that is not closed ends with its line, as an apostrophe under #if 0 must. */
static const char *quoted_end(const char *at, enum language language)
{
    const char quote = *at;
    const size_t quotes = language == LANGUAGE_PYTHON && at[1] == quote && at[2] == quote ? 3 : 1;
    const bool spans_lines =
        quotes > 1 || quote == '`' || (language == LANGUAGE_RUST && quote == '"');
    const char *start = at;
    for (at += quotes; *at && (spans_lines || *at != '\n'); at++) {
        if (strncmp(at, start, quotes) == 0)
            return at + quotes;
        at += *at == '\\' && at[1] && quote != '`';
    }
    return at;
}

/* R"x(..)x" in C++, r#".."# in Rust; `at` is past the letters. NULL where it is neither. */
static const char *raw_string_end(const char *at, enum language language)
{
    char closing[RAW_DELIMITER_MAX_BYTES + 3] = "";
    size_t size = 0;
    if (language == LANGUAGE_RUST && at[-1] == 'r') {
        while (size < RAW_DELIMITER_MAX_BYTES && at[size] == '#')
            closing[++size] = '#';
        closing[0] = at[size] == '"' ? '"' : '\0';
    } else if (language == LANGUAGE_C && at[-1] == 'R' && *at == '"') {
        for (size = 1; size <= RAW_DELIMITER_MAX_BYTES && at[size] && at[size] != '('; size++)
            closing[size] = at[size];
        closing[size] = '"';
        closing[0] = at[size] == '(' ? ')' : '\0';
    }
    if (!closing[0])
        return NULL;
    const char *end = strstr(at + size + 1, closing);
    return end ? end + strlen(closing) : at + strlen(at);
}

static bool is_word_character(const char *at, enum language language)
{
    return isalnum((unsigned char)*at) || *at == '_' ||
           (language == LANGUAGE_DEVICETREE && (*at == '-' || *at == '@') &&
            isalnum((unsigned char)at[1]));
}

static const char *number_end(const char *at, enum language language)
{
    while (isalnum((unsigned char)*at) || *at == '_' ||
           (*at == '.' && isdigit((unsigned char)at[1])) ||
           (*at == '\'' && language == LANGUAGE_C && isxdigit((unsigned char)at[1])))
        at++;
    return at;
}

static bool starts_literal(const char *at, enum language language)
{
    if (*at == '\'' && language == LANGUAGE_RUST) /* or else it is a lifetime */
        return at[1] == '\\' ||
               (at[1] && at[1 + text_character_size(at + 1, strnlen(at + 1, 4))] == '\'');
    return *at == '"' || *at == '\'' || (*at == '`' && language == LANGUAGE_GO);
}

static const char *symbol_end(const char *at)
{
    if (*at == ',')
        return at + 1;
    for (const char *triple = TRIPLE_SYMBOLS; triple[0]; triple += triple[3] ? 4 : 3)
        if (at[0] == triple[0] && strncmp(at, triple, 3) == 0)
            return at + 3;
    for (const char *pair = PAIRED_SYMBOLS; pair[0]; pair += pair[2] ? 3 : 2)
        if (at[0] == pair[0] && at[1] == pair[1])
            return at + 2;
    const size_t size = *at & 0x80 ? text_character_size(at, strnlen(at, 4)) : 1;
    return at + (size ? size : 1);
}

static const char *token_end(const char *start, enum language language, uint8_t *type)
{
    const int prefix_max_letters = 3;
    *type = TOKEN_NUMBER;
    if (isdigit((unsigned char)*start))
        return number_end(start, language);
    const char *at = start;
    if (isalpha((unsigned char)*at) || *at == '_')
        while (is_word_character(at, language))
            at++;
    const bool may_be_prefix =
        at - start <= prefix_max_letters && start + strspn(start, "bBrRuUfFL8") >= at;
    const char *raw_end = may_be_prefix && at > start ? raw_string_end(at, language) : NULL;
    *type = *at == '\'' && language != LANGUAGE_PYTHON ? TOKEN_CHARACTER : TOKEN_STRING;
    if (raw_end || (may_be_prefix && starts_literal(at, language)))
        return raw_end ? raw_end : quoted_end(at, language);
    *type = at > start ? TOKEN_NAME : TOKEN_SYMBOL;
    return at > start ? at : symbol_end(start);
}

static void read_token(struct lexer *lexer)
{
    struct token token = {
        .text = lexer->at, .line = lexer->line, .starts_line = lexer->starts_line};
    const char *end = token_end(lexer->at, lexer->language, &token.type);
    token.size = (uint32_t)(end - lexer->at);
    if (token.type == TOKEN_NAME)
        token.name = name_of(lexer->driver, token.text, token.size);
    lexer->depth += token_is_one_of(&token, " ( [ { ");
    lexer->depth -= lexer->depth > 0 && token_is_one_of(&token, " ) ] } ");
    lexer->starts_line = false;
    advance_to(lexer, end);
    emit(lexer, token);
}

struct tokens driver_lex(struct driver *driver, uint8_t file, struct buffer *storage)
{
    const char *text = driver->files[file].text;
    driver->files[file].is_read = true;
    struct lexer lexer = {driver, driver->language, file, text, 1, true, .storage = storage};
    emit(&lexer, (struct token){.text = ""});
    while (*lexer.at)
        if (!skip_filler(&lexer))
            read_token(&lexer);
    emit(&lexer, (struct token){.text = "", .line = lexer.line, .starts_line = true});
    struct token *tokens = (void *)storage->data;
    return (struct tokens){tokens + 1, tokens + storage->size / sizeof *tokens - 1};
}
