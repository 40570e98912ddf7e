/* What the reader knows of a value in a driver. */
#ifndef LUTLIB_IMPORT_DRIVER_FOLLOW_VALUE_H
#define LUTLIB_IMPORT_DRIVER_FOLLOW_VALUE_H

#include "lutlib/import/driver/syntax/tree.h"

/* Longer lists are pictures or buffers, whose items are not kept. */
#define LIST_MAX_ITEMS 2048
/* The bit by which an init sequence's length announces a delay. */
#define DELAY_FLAG 0x80

enum value_type {
    VALUE_UNSET, /* of a variable, before its first assignment */
    VALUE_UNKNOWN,
    VALUE_NONE, /* NULL, None or nil */
    VALUE_NUMBER,
    VALUE_TEXT,
    VALUE_LIST, /* also a record, a slice, or a pointer into either */
    VALUE_FUNCTION,
};

struct value {
    uint8_t type;
    uint8_t spelling; /* of a number: an enum spelling */
    uint8_t length;   /* of its spelling, where that is a part of the token */
    uint32_t first;   /* where that part starts; of a list, its first item */
    int64_t number;   /* of a text, its hash; of a list, how many items */
    struct token *token;
    union {
        struct token *use; /* of a number: the constant's name by which it came; or NULL */
        struct list *list;
        const struct unknown *unknown;
        struct function *function;
    };
};

struct list {
    struct value *items; /* NULL where it is too long */
    struct value *keys;  /* of a record or dict; else NULL */
    size_t count;
    size_t written_count; /* fewer where its declaration pads it */
    const char *problem;  /* why none of it can be trusted; or NULL */
    struct name *class;
    bool is_variable;       /* its one item is a variable whose address was taken */
    bool may_grow;          /* in place, once */
    struct value successor; /* what it became when it grew */
};

/* "`subject` is `value`", where the subject is an unknown's symbol. */
struct test {
    uint64_t subject;
    struct value value;
};

enum reason {
    REASON_EXPRESSION,
    REASON_UNDEFINED,
    REASON_VARIABLE,
    REASON_CALL,
    REASON_BRANCH,
    REASON_LITERAL,
    REASON_PAST_END,
};

struct unknown {
    enum reason reason;
    const struct token *blame; /* what the reason speaks of */
    const char *problem;       /* in place of the reason; or NULL */
    uint64_t symbol;           /* the same wherever the value is the same, on every path */
    uint64_t origin;           /* the symbol of what it is an item or slice of; else its own */
    uint64_t holder;           /* the symbol of the record that has `origin` as a field; or 0 */
    const struct test *test;   /* that it is the outcome of; or NULL */
    bool is_negated;
    const struct test *cause; /* whose outcome would help to settle it; or NULL */
    bool is_constant;         /* a name that is not defined, and looks like a constant's */
    bool is_passed;           /* such a name in a variable, so that it differs from all others */
    bool is_status;           /* of a call that may fail */
    bool may_name_table;      /* on some path it is a list, or a key */
    bool is_scope;            /* the class or module itself */
    uint8_t module;           /* from 1: the file that it stands for */
    uint8_t flagged_length;   /* what `DELAY | 2` or the like would be; or 0 */
    struct name *class;
    const struct definition *variant;
    const struct value *list;    /* that it is some item of, or the arguments that made it */
    const struct value *initial; /* the literal that it overwrote; or NULL */
};

struct value value_number(int64_t number, enum spelling spelling, struct token *token);
struct value value_unknown(struct arena *arena, struct token *token, struct unknown unknown);
/* An unknown of its own, which no other equals. */
struct value value_opaque(struct arena *arena, struct token *token, enum reason reason);
/* The items are unset. */
struct value value_list(struct arena *arena, struct token *token, size_t count);
struct value value_text(struct token *token, const char *text, size_t size);
/* NULL where it is no list, or has no such item that can be trusted. */
struct value *value_item(struct value list, int64_t index);
/* NULL where it has no such key. */
struct value *value_field(struct value record, struct value key);
/* Equal values have the same. */
uint64_t value_hash(struct value value);

/* -1 where it is not known to be one. */
int value_byte(struct value value);
/* The name that is not defined, where it is that and no more; else NULL. */
const struct name *value_name(struct value value);
/* The token that put it into its list. */
struct token *value_site(struct value value);
/* Why it is no byte, with a remedy; NULL where it is one. */
const char *value_doubt(const struct driver *driver, struct value value);
/* With their sources, and the first doubt among them. It has no address yet. */
struct reg_write values_write(const struct driver *driver, const struct value *values, size_t count,
                              const struct token *place);

#endif
