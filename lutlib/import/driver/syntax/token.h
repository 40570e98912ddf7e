/* A driver's files as tokens, and what is known about each name in them. */
#ifndef LUTLIB_IMPORT_DRIVER_SYNTAX_TOKEN_H
#define LUTLIB_IMPORT_DRIVER_SYNTAX_TOKEN_H

#include "lutlib/import/importer.h"

#define DRIVER_MAX_FILES 64

enum language {
    LANGUAGE_C, /* and C++ */
    LANGUAGE_PYTHON,
    LANGUAGE_RUST,
    LANGUAGE_GO,
    LANGUAGE_DEVICETREE,
    LANGUAGE_COUNT,
};

/* One for each distinct identifier. */
struct name {
    const char *text;
    size_t size;
    uint64_t hash;
    const char *words;   /* see name_has_word() */
    struct macro *macro; /* the newest definition */
    bool is_expanding;
    /* By a function that is no constructor: as a member, or by its plain name. */
    bool is_assigned;
    bool is_rebound;
    bool is_no_builtin;
    uint8_t sender;                /* from 1: what its words say that it sends */
    bool carries_data;             /* a function that is not in sight was seen to send data */
    int uses;                      /* in code, apart from its declarations */
    struct definition *definition; /* the newest */
    struct class *class;           /* the type that it names; or NULL */
    struct local *local;           /* the newest, while code is followed */
    size_t array_count;            /* that are declared with it */
};

/* One branch of an #if or #[cfg] that the file does not decide. */
struct branch {
    const struct branch *outer; /* or NULL */
    int line;
    enum {
        BRANCH_CURRENT,
        BRANCH_RIVAL, /* an earlier branch of a current one's #if */
        BRANCH_PAST,
    } state;
    struct branch *earlier; /* of the same #if; or NULL */
    uint64_t condition;     /* the same for two that are spelled alike; 0 for #else */
    bool is_negated;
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
    struct name *name;           /* of a TOKEN_NAME */
    const struct macro *macro;   /* whose body spells it; or NULL */
    const struct branch *branch; /* or NULL */
    uint32_t size;
    int32_t span;   /* of a bracket: how far away its partner is; 0 where it has none */
    int line;       /* for a macro's token, of the macro's use */
    uint32_t array; /* from 1: the array that it is an element of */
    uint8_t type;
    uint8_t file; /* that `line` is in */
    bool starts_line;
    bool is_sent;
    int patch_line; /* where code overwrites the element that it spells; or 0 */
};

/* The tokens [first, end). A TOKEN_END stands before and after all of a file's tokens. */
struct tokens {
    struct token *first;
    struct token *end;
};

/* The input, which is file 0, or a file beside it. */
struct source_file {
    const char *path; /* NULL for the input */
    const char *text;
    size_t size;
    const char *stem; /* its name without the ending */
    bool is_read;
    struct buffer tokens;
};

struct driver {
    struct importer *importer;
    struct arena *arena;
    enum language language;
    void *names; /* a tsearch() tree */
    struct source_file files[DRIVER_MAX_FILES];
    uint8_t file_count;
    uint8_t lead; /* the file whose code is followed: the input, or one that uses its tables */
    size_t bytes_beside;
    size_t files_sought;
    struct buffer expanded;
    struct tokens tokens; /* of the lead file, preprocessed */
    size_t token_count;   /* of all files */
    struct function **functions;
    size_t function_count;
    struct declaration **declarations;
    size_t declaration_count;
};

/* By the file's ending, else by its words. */
enum language language_of(const char *path, const char *text);
/* LANGUAGE_COUNT for an ending that no language has. */
enum language language_of_ending(const char *path);

/* Appends the tokens of a file, between two TOKEN_ENDs, and gives them. Python and Go get a `;`
 * where a line ends a statement. */
struct tokens driver_lex(struct driver *driver, uint8_t file, struct buffer *storage);
void tokens_pair_brackets(struct tokens tokens);
/* Releases what is not in the arena. */
void driver_free(struct driver *driver);
struct place token_place(const struct driver *driver, const struct token *token);

struct name *name_of(struct driver *driver, const char *text, size_t size);
/* Names are read word by word, in lower case: `EPD_W21_WriteCMD2` is "epd w 21 write cmd 2".
 * `words` has a space before and after each. */
bool name_has_word(const struct name *name, const char *words);
uint64_t hash_text(const char *text, size_t size);
uint64_t hash_pair(uint64_t a, uint64_t b);
uint64_t hash_tokens(struct tokens tokens);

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

/* Walks the bytes of a string or character. */
struct string_reader {
    const char *spelling; /* of the last byte; it ends at `at` */
    const char *at;
    const char *end;
    enum language language;
    bool is_broken; /* by an escape or character that is not a byte */
};
struct string_reader string_start(const struct token *token, enum language language);
/* -1 at the end. */
int string_next(struct string_reader *reader);
/* An integer or character in any of the language's spellings, or a name that is a literal: `true`,
 * `false`, or Arduino's binary such as `B01001000`. */
bool literal_value(const struct token *token, enum language language, int64_t *number);

#endif
