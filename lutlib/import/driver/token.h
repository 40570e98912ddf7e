/* A driver's file as tokens, and what is known about each name in it. */
#ifndef LUTLIB_IMPORT_DRIVER_TOKEN_H
#define LUTLIB_IMPORT_DRIVER_TOKEN_H

#include "lutlib/import/importer.h"

enum language {
    LANGUAGE_C, /* and C++ */
    LANGUAGE_PYTHON,
    LANGUAGE_RUST,
    LANGUAGE_GO,
    LANGUAGE_DEVICETREE,
    LANGUAGE_COUNT,
};

/* How the code sends an array. */
struct sending {
    unsigned tables; /* 1 << (address - 0x20), for each table register that it follows */
    int line;
    unsigned run; /* the same for arrays that are sent one after another */
    size_t bytes; /* SIZE_MAX where some send does not show its count */
};

/* One for each distinct identifier. Scopes are not told apart, so two meanings are a doubt. */
struct name {
    const char *text;
    size_t size;
    struct macro *macro; /* the newest definition */
    bool is_expanding;
    bool is_scope; /* a class, enum or the like of this file */
    struct constant *constant;
    struct array *array; /* the last that was declared with it */
    size_t array_count;
    struct layout *layout;  /* of the struct type that it names; or NULL */
    int element_patch_line; /* where code assigns to an element */
    int whole_patch_line;   /* or changes it in another way */
    struct name **copies;   /* what it is assigned or copied to */
    size_t copy_count;
    struct sending sending;
};

enum token_type {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_CHARACTER,
    TOKEN_SYMBOL,
    TOKEN_DOUBT, /* stands for what cannot be known; its text says why */
};

struct token {
    const char *text;
    struct name *name; /* of a TOKEN_NAME */
    uint32_t size;
    int32_t span; /* of a bracket: how far away its partner is; 0 where it has none */
    int line;
    int branch_line; /* of the #if or #else that it depends on and that is undecided; or 0 */
    uint8_t type;
    bool starts_line;
    bool at_margin;
    bool is_read; /* as part of a named array */
};

/* The tokens [first, end). A TOKEN_END stands before and after all of a file's tokens. */
struct tokens {
    struct token *first;
    struct token *end;
};

struct driver {
    struct importer *importer;
    struct arena *arena;
    enum language language;
    void *names; /* a tsearch() tree */
    struct buffer storage;
    struct tokens tokens;
    struct array **arrays; /* in the order of the file */
    size_t array_count;
    size_t element_count;
};

/* By the file's ending, else by its words. */
enum language language_of(const char *path, const char *text);

/* Appends the tokens of a text, between two TOKEN_ENDs, and gives them. Python and Go get a `;`
 * where a line ends a statement. */
struct tokens driver_lex(struct driver *driver, const char *text, struct buffer *storage);
void tokens_pair_brackets(struct tokens tokens);
/* Releases what is not in the arena. */
void driver_free(struct driver *driver);

bool token_is(const struct token *token, const char *text);
/* `words` has a space before and after each. */
bool token_is_one_of(const struct token *token, const char *words);
/* The token after this one, or after its partner if it opens a bracket. */
struct token *token_skip(struct token *token);
/* The first that is one of `words` and outside brackets; else `tokens.end`. */
struct token *tokens_find(struct tokens tokens, const char *words);
/* What stands between an opening bracket and its partner. */
struct tokens tokens_inside(struct token *opener);
/* Whether the tokens are one pair of the given bracket, and what is in it. */
bool tokens_are_bracket(struct tokens tokens, const char *opener);

/* Appends a string's or character's bytes. False at an escape or character that is not a byte. */
bool token_bytes(const struct token *token, enum language language, struct buffer *bytes);

#endif
