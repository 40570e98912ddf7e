/* What the parsers of the languages share. */
#ifndef LUTLIB_IMPORT_DRIVER_SYNTAX_PARSER_H
#define LUTLIB_IMPORT_DRIVER_SYNTAX_PARSER_H

#include "lutlib/import/driver/syntax/tree.h"

#define PARSER_MAX_DEPTH 120

struct parser {
    struct driver *driver;
    struct token *at;
    struct token *end;
    unsigned depth;
    struct name *owner;        /* the class that is being read; or NULL */
    struct function *function; /* NULL outside one */
    bool brace_ends;           /* in the head of an `if` or the like, without brackets around it */
};

struct chain {
    struct node *first;
    struct node *last;
};

/* Takes NULL as nothing, and a chain as a whole. */
void chain_append(struct chain *chain, struct node *node);
struct node *node_new(struct parser *parser, enum node_kind kind, struct token *token,
                      struct node *a, struct node *b);
struct node *node_operation(struct parser *parser, enum operation operation, struct token *token,
                            struct node *a, struct node *b);
struct node *node_if(struct parser *parser, struct token *token, struct node *test,
                     struct node *then, struct node *otherwise);
struct node *node_count(struct parser *parser, struct token *token, uint32_t count);
struct type *type_new(struct parser *parser);

bool parser_speaks(const struct parser *parser, enum language language);
/* `words` has a space before and after each. */
bool parser_sees(const struct parser *parser, const char *words);
bool parser_takes(struct parser *parser, const char *words);
/* Passes one token, or one pair of brackets. */
void parser_skip(struct parser *parser);
/* Passes all up to the first of `words`, and gives a parser for what it passed. */
struct parser parser_until(struct parser *parser, const char *words);
/* Passes a pair of brackets, and gives a parser for what is in them. */
struct parser parser_enter(struct parser *parser);
/* Passes `<..>` where that holds nothing but types and sizes. */
bool parser_skip_angles(struct parser *parser);

/* Outside a function, these define the name; inside, they give a statement. */
struct node *declare(struct parser *parser, struct token *name, const struct type *type,
                     struct node *value);
struct definition *define(struct parser *parser, struct token *name, struct node *node);
struct node *assign(struct parser *parser, struct token *sign, struct node *target,
                    struct node *value);
struct class *class_of(struct parser *parser, struct name *name);
void class_add_base(struct parser *parser, struct name *name, struct name *base);
/* The caller gives it its parameters and body. */
struct function *function_new(struct parser *parser, struct token *name, struct name *owner);
/* `A, B = 5, C` */
void parse_enum(struct parser body, struct name *owner);
/* Parses a module beside the driver, once. */
void parse_module(struct parser *parser, const struct token *name, const char *ending);

struct node *parse_expression(struct parser *parser);
/* Without an assignment, a choice or a range. */
struct node *parse_operation(struct parser *parser);
/* `a, b` without brackets gives a list. */
struct node *parse_tuple(struct parser *parser);
struct node *parse_unary(struct parser *parser);
/* At an opening bracket. */
struct node *parse_list(struct parser *parser, const struct type *type);
struct node *parse_items(struct parser items, struct node *list);
/* All of the parser's tokens, as a type in any of the languages. */
struct type *parse_type(struct parser parser);

/* In the languages with braces. */
struct node *parse_statement(struct parser *parser);
struct node *parse_statements(struct parser parser);
struct node *parse_block(struct parser *parser);
/* An `if`, loop, switch or jump; NULL where none starts here. */
struct node *parse_control(struct parser *parser);
struct node *parse_simple_statement(struct parser *parser);

/* False where no declaration starts here. Adds any statements that it makes. */
bool parse_c_declaration(struct parser *parser, struct chain *statements);
bool parse_rust_item(struct parser *parser, struct chain *statements);
bool parse_go_declaration(struct parser *parser, struct chain *statements);
struct node *parse_python(struct parser parser);

#endif
