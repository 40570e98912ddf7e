/* Expressions over params: + - * / and brackets, on whole numbers, with / rounding down. */
#ifndef LUTLIB_LANGUAGE_EXPRESSION_H
#define LUTLIB_LANGUAGE_EXPRESSION_H

#include "lutlib/base/buffer.h"
#include "lutlib/waveform/waveform.h"

#define EXPRESSION_MAX_TERMS 256

enum term_type {
    TERM_NUMBER,
    TERM_PARAM,
    TERM_NEGATE,
    TERM_ADD,
    TERM_SUBTRACT,
    TERM_MULTIPLY,
    TERM_DIVIDE,
};

struct term {
    enum term_type type;
    int64_t number;
    const char *param;
};

struct expression {
    const char *text;   /* as written */
    struct term *terms; /* in postfix order */
    size_t term_count;  /* 0 where it could not be parsed */
};

/* Each gives false and appends the reason, with its remedy, to `problem`. */
bool expression_parse(struct arena *arena, const char *text, struct expression *expression,
                      struct buffer *problem);
bool expression_evaluate(const struct expression *expression, const struct param_value *params,
                         size_t param_count, int64_t *value, struct buffer *problem);
/* Letters, digits and underscores, not starting with a digit. */
bool expression_is_name(const char *text);

#endif
