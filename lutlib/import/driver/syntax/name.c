/* Identifiers: one record for each, with its words. */
#include <ctype.h>
#include <search.h>
#include <string.h>

#include "lutlib/import/driver/syntax/token.h"

#define FNV_BASIS UINT64_C(0xCBF29CE484222325)
#define FNV_PRIME UINT64_C(0x100000001B3)
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)
#define NAME_MAX_READ_BYTES 100

uint64_t hash_text(const char *text, size_t size)
{
    uint64_t hash = FNV_BASIS;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ (unsigned char)text[i]) * FNV_PRIME;
    return hash;
}

uint64_t hash_pair(uint64_t a, uint64_t b)
{
    const uint64_t mixed = ((a ^ a >> 31) * GOLDEN_RATIO + b + FNV_BASIS) * GOLDEN_RATIO;
    return mixed ^ mixed >> 29;
}

uint64_t hash_tokens(struct tokens tokens)
{
    uint64_t hash = FNV_BASIS;
    for (const struct token *token = tokens.first; token < tokens.end; token++)
        if (!token_is_one_of(token, " defined ( ) "))
            hash = hash_pair(hash, hash_text(token->text, token->size));
    return hash;
}

static int compare_names(const void *a, const void *b)
{
    const struct name *first = a;
    const struct name *second = b;
    if (first->size != second->size)
        return first->size < second->size ? -1 : 1;
    return memcmp(first->text, second->text, first->size);
}

/* `at` is not the name's first character. The last capital of `SPIWrite` starts a word. */
static bool starts_word(const unsigned char *at)
{
    return !isdigit(at[-1]) != !isdigit(*at) ||
           (isupper(*at) && (islower(at[-1]) || islower(at[1])));
}

static const char *split_words(struct arena *arena, const char *text)
{
    char words[2 * NAME_MAX_READ_BYTES + 2] = " ";
    size_t size = 1;
    for (size_t i = 0; text[i] && i < NAME_MAX_READ_BYTES; i++) {
        const unsigned char *at = (const unsigned char *)text + i;
        if (words[size - 1] != ' ' && (!isalnum(*at) || starts_word(at)))
            words[size++] = ' ';
        if (isalnum(*at))
            words[size++] = (char)tolower(*at);
    }
    if (words[size - 1] != ' ')
        words[size++] = ' ';
    return arena_copy(arena, words, size);
}

struct name *name_of(struct driver *driver, const char *text, size_t size)
{
    const struct name wanted = {.text = text, .size = size};
    struct name *const *found = tfind(&wanted, &driver->names, compare_names);
    if (found)
        return *found;
    struct name *name = arena_new(driver->arena, 1, sizeof *name);
    *name =
        (struct name){arena_copy(driver->arena, text, size), size, .hash = hash_text(text, size)};
    name->words = split_words(driver->arena, name->text);
    tsearch(name, &driver->names, compare_names);
    return name;
}

bool name_has_word(const struct name *name, const char *words)
{
    for (const char *word = name ? name->words : " ", *end; word[1]; word = end) {
        end = strchr(word + 1, ' ');
        for (const char *at = words; (at = strchr(at + 1, word[1]));)
            if (at[-1] == ' ' && strncmp(at, word + 1, (size_t)(end - word)) == 0)
                return true;
    }
    return false;
}
