/* One syntax tree for all the languages. What does not parse becomes an unknown, and no file fails.
 */
#ifndef LUTLIB_IMPORT_DRIVER_SYNTAX_TREE_H
#define LUTLIB_IMPORT_DRIVER_SYNTAX_TREE_H

#include "lutlib/import/driver/syntax/token.h"

/* A chain is linked by `next`. Any part may be NULL. */
enum node_kind {
    NODE_UNKNOWN, /* `problem` may say why */
    NODE_NUMBER,
    NODE_COUNT,  /* `count`, which nothing spells, as in an enum */
    NODE_STRING, /* `count` tokens in a row */
    NODE_NAME,
    NODE_MEMBER, /* a.token, a->token or a::token */
    NODE_INDEX,  /* a[b]; b may be a range */
    NODE_RANGE,  /* from a up to b, in steps of c */
    NODE_CALL,   /* a(chain b) */
    NODE_UNARY,
    NODE_BINARY,
    NODE_CAST,    /* a as `type` */
    NODE_LIST,    /* chain a, of `type`; b times over */
    NODE_NUMBERS, /* a list of `count` plain numbers, as most pictures are */
    NODE_KEYED,   /* in a list or call: the key a or the field `token`, and its value b */
    NODE_SPREAD,  /* in a list or call: the items of a */
    NODE_ASSIGN,  /* a = b, or a op= b; with `count` 1 it gives the old value */
    NODE_DECLARE, /* token, or the pattern b, of `type`, = a */
    NODE_GLOBAL,  /* Python's `global token` */
    NODE_BLOCK,   /* chain a; gives its last value */
    NODE_IF,      /* if a then b else c */
    NODE_BRANCH,  /* whether token's #if holds */
    NODE_MATCH,   /* whether a fits the pattern b, whose names it binds */
    NODE_LOOP,    /* while a: b, then c; with `count` 1 the first test is skipped */
    NODE_EACH,    /* for pattern a in b: c; with `count` 1 it gives the list of c's values */
    NODE_CASE,    /* chain a, up to a break */
    NODE_RETURN,
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_FAIL, /* throw, raise or goto */
    NODE_KIND_COUNT,
};

enum operation {
    OP_NONE,
    OP_OR,
    OP_AND,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_MORE,
    OP_AT_MOST,
    OP_AT_LEAST,
    OP_IN,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_BIT_AND,
    OP_LEFT,
    OP_RIGHT,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_DIVIDE_EXACTLY, /* Python's `/` */
    OP_REMAINDER,
    OP_NOT,
    OP_INVERT,
    OP_NEGATE,
    OP_ADDRESS,
    OP_CONTENTS,
    OP_SIZE,
};

struct type {
    struct name *name;  /* without its qualifiers; or NULL */
    struct node *sizes; /* a chain, outermost first; an unknown for `[]` */
    bool is_pointer;
    bool is_reference;
    bool is_byte;
    bool is_word; /* of 16 bits */
    bool is_signed;
    bool is_constant;
    bool is_static;
    bool is_rest; /* a parameter that takes all further arguments */
};

struct node {
    uint8_t kind;
    uint8_t operation;
    uint32_t count;
    struct token *token;
    struct node *a, *b, *c;
    struct node *next;
    const struct type *type;
    const char *problem;
    struct declaration *declaration; /* that takes this node's value */
};

/* A class, struct, enum, namespace or alias. */
struct class
{
    struct name *bases[4];
    struct node *fields; /* a chain of declarations, in order */
    bool is_unsettled;   /* their order depends on an #if, or it is defined twice */
    const struct type *alias;
    struct function *constructor;
};

struct function {
    struct token *name;
    struct name *owner;      /* its class, or NULL */
    struct name *receiver;   /* what it calls its object, as `self`; or NULL */
    struct node *parameters; /* a chain of declarations */
    struct node *body;       /* NULL for a prototype */
    bool is_constructor;
    bool is_top; /* the statements of a file that are in no function */
    bool is_called;
    bool is_running;
    bool sends_its_byte;    /* and does nothing else, so its body need not be followed again */
    uint8_t line_after;     /* how it leaves the D/C pin */
    bool has_sent_commands; /* as its own body shows */
};

/* A meaning of a name outside the functions. */
struct definition {
    struct definition *older;
    struct token *name;
    struct name *owner;
    struct node *node; /* a declaration; or NULL */
    struct function *function;
    bool is_variant; /* of a Rust enum without numbers */
    struct value *slot;
};

/* Something that may be a list of bytes, wherever it stands. */
struct declaration {
    struct token *name; /* NULL for a long list without one */
    struct name *owner;
    struct function *function;
    struct node *node;
    const struct type *type;
    struct definition *definition;
    struct value *value; /* the first that it was seen to have */
};

/* Reads the lead file and those that it uses. False, with the reason, as driver_preprocess(). */
bool driver_parse(struct driver *driver);
/* One expression. */
struct node *parse_value(struct driver *driver, struct tokens tokens);
/* What stands between the brackets of a list. */
struct node *parse_bare_list(struct driver *driver, struct tokens tokens);

/* False where the result is too large, or differs between the languages. */
bool operation_apply(enum operation operation, int64_t a, int64_t b, int64_t *result);
/* The value of an expression of numbers alone. */
bool node_fold(const struct node *node, int64_t *number);

#endif
