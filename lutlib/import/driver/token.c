/* Looking at tokens: brackets, and the bytes of literals. */
#include "lutlib/import/driver/token.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/number.h"

#define OPENERS "([{"
#define CLOSERS ")]}"
/* How many unclosed brackets a closing one may pass over to find its partner. */
#define MAX_UNCLOSED 4

bool token_is(const struct token *token, const char *text)
{
    return token->type != TOKEN_END && token->text[0] == text[0] && token->size == strlen(text) &&
           memcmp(token->text, text, token->size) == 0;
}

bool token_is_one_of(const struct token *token, const char *words)
{
    if (token->type != TOKEN_NAME && token->type != TOKEN_SYMBOL)
        return false;
    for (const char *at = words; (at = strchr(at + 1, token->text[0]));)
        if (at[-1] == ' ' && strncmp(at, token->text, token->size) == 0 && at[token->size] == ' ')
            return true;
    return false;
}

struct token *token_skip(struct token *token)
{
    return token + (token->span > 0 ? token->span : 0) + 1;
}

struct token *tokens_find(struct tokens tokens, const char *words)
{
    for (struct token *token = tokens.first; token < tokens.end; token = token_skip(token))
        if (token_is_one_of(token, words))
            return token;
    return tokens.end;
}

struct tokens tokens_inside(struct token *opener)
{
    return (struct tokens){opener + 1, opener + opener->span};
}

bool tokens_are_bracket(struct tokens tokens, const char *opener)
{
    return tokens.first < tokens.end && tokens.first->span > 0 && token_is(tokens.first, opener) &&
           token_skip(tokens.first) == tokens.end;
}

/* Both branches of an undecided #if are kept, so brackets need not balance. */
void tokens_pair_brackets(struct tokens tokens)
{
    struct token **open = memory_new((size_t)(tokens.end - tokens.first), sizeof *open);
    size_t depth = 0;
    for (struct token *token = tokens.first; token < tokens.end; token++) {
        token->span = 0;
        if (token->type != TOKEN_SYMBOL)
            continue;
        if (strchr(OPENERS, token->text[0]))
            open[depth++] = token;
        const char *closer = strchr(CLOSERS, token->text[0]);
        for (size_t back = 1; closer && back <= depth && back <= MAX_UNCLOSED; back++) {
            struct token *opener = open[depth - back];
            if (opener->text[0] != OPENERS[closer - CLOSERS])
                continue;
            opener->span = (int32_t)(token - opener);
            token->span = -opener->span;
            depth -= back;
            break;
        }
    }
    free(open);
}

/* Reads up to `most` digits. Gives -1 where there are none, or they make more than a byte. */
static int read_digits(const char **at, const char *end, int base, size_t most)
{
    int value = 0;
    size_t count = 0;
    for (; count < most && *at < end && value <= UINT8_MAX; count++, (*at)++) {
        const int digit = number_hex_digit(**at);
        if (digit < 0 || digit >= base)
            break;
        value = value * base + digit;
    }
    return count > 0 && value <= UINT8_MAX ? value : -1;
}

/* `*at` is past the backslash. */
static int read_escape(const char **at, const char *end, enum language language)
{
    static const char letters[] = "abfnrtv\\'\"";
    static const char meanings[] = "\a\b\f\n\r\t\v\\'\"";
    const char *letter = strchr(letters, **at);
    if (letter) {
        (*at)++;
        return meanings[letter - letters];
    }
    if (**at != 'x')
        return read_digits(at, end, 8, language == LANGUAGE_RUST ? 1 : 3);
    const char *digits = ++*at;
    const int value = read_digits(at, end, 16, language == LANGUAGE_C ? SIZE_MAX : 2);
    return language == LANGUAGE_C || *at == digits + 2 ? value : -1;
}

bool token_bytes(const struct token *token, enum language language, struct buffer *bytes)
{
    const char *at = token->text;
    const char *end = token->text + token->size;
    bool is_raw = false;
    for (; at < end && isalnum((unsigned char)*at); at++)
        is_raw |= tolower((unsigned char)*at) == 'r';
    const size_t quotes = end - at >= 6 && at[1] == at[0] && at[2] == at[0] ? 3 : 1;
    if (is_raw || end - at < 2 || end[-1] != at[0])
        return false;
    end -= quotes;
    for (at += quotes; at < end;) {
        int byte = (unsigned char)*at++;
        if (byte == '\\' && *at == '\n') {
            at += language == LANGUAGE_RUST ? strspn(at, " \t\n") : 1;
            continue;
        }
        if (byte > SCHAR_MAX || (byte == '\\' && at == end))
            return false;
        byte = byte == '\\' ? read_escape(&at, end, language) : byte;
        if (byte < 0)
            return false;
        buffer_putc(bytes, (char)byte);
    }
    return true;
}
