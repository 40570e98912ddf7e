/* Looking at tokens: their words and their brackets. */
#include "lutlib/import/driver/syntax/token.h"

#include <stdlib.h>
#include <string.h>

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

struct place token_place(const struct driver *driver, const struct token *token)
{
    const char *path = driver->files[token->file].path;
    return AT(path ? path : driver->importer->file, token->line);
}
