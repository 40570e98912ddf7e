/* Expands object-like and function-like macros. Pasting and quoting are not done, and leave
 * tokens that no expression takes. */
#include "lutlib/import/driver/syntax/macro.h"

#include <string.h>

#define MAX_DEPTH 64
#define MAX_DEFINITIONS_SEEN 64

struct lookup {
    const struct macro *macro; /* NULL where the name is no macro */
    const struct macro *rival; /* another that may hold instead; or NULL */
};

static void expand(struct expansion *expansion, struct tokens tokens, int line, unsigned depth);

struct macro *macro_define(struct driver *driver, struct tokens line, const struct branch *branch,
                           bool is_undef)
{
    struct token *name = line.first;
    if (name == line.end || name->type != TOKEN_NAME)
        return NULL;
    struct macro *macro = arena_new(driver->arena, 1, sizeof *macro);
    *macro =
        (struct macro){name->name->macro, name, branch, is_undef, .body = {name + 1, line.end}};
    tokens_pair_brackets(macro->body);
    if (name + 1 < line.end && name[1].text == name->text + name->size && token_is(name + 1, "(") &&
        name[1].span > 0) {
        macro->has_parameters = true;
        macro->parameters = tokens_inside(name + 1);
        macro->body.first = token_skip(name + 1);
    }
    for (struct token *token = macro->body.first; token < macro->body.end; token++) {
        token->macro = macro;
        macro->is_list |= token_is(token, ",") || token->type == TOKEN_STRING;
    }
    name->name->macro = macro;
    return macro;
}

static bool is_ruled_out(const struct macro *macro)
{
    for (const struct branch *branch = macro->branch; branch; branch = branch->outer)
        if (branch->state == BRANCH_RIVAL)
            return true;
    return false;
}

static bool is_certain(const struct macro *macro)
{
    return !macro->branch || macro->branch->state == BRANCH_CURRENT;
}

const struct macro *macro_certain(const struct name *name)
{
    const struct macro *macro = name->macro;
    for (unsigned seen = 0; macro && seen < MAX_DEFINITIONS_SEEN && is_ruled_out(macro); seen++)
        macro = macro->older;
    return macro && is_certain(macro) ? macro : NULL;
}

static bool same_body(struct expansion *expansion, const struct macro *a, const struct macro *b)
{
    if (a->body.end - a->body.first != b->body.end - b->body.first)
        return false;
    for (const struct token *x = a->body.first, *y = b->body.first; x < a->body.end; x++, y++) {
        expansion->steps_left -= expansion->steps_left > 0;
        if (x->size != y->size || memcmp(x->text, y->text, x->size) != 0)
            return false;
    }
    return true;
}

/* A name that has one meaning wherever it has any must have that one, or the file would not
 * compile. */
static struct lookup look_up(struct expansion *expansion, const struct name *name)
{
    struct lookup found = {0};
    if (expansion->needs_certainty && !macro_certain(name))
        return found;
    unsigned seen = 0;
    for (const struct macro *macro = name->macro; macro && !found.rival; macro = macro->older) {
        if (++seen > MAX_DEFINITIONS_SEEN)
            return (struct lookup){name->macro, macro};
        if (is_ruled_out(macro))
            continue;
        if (!macro->is_undef && !found.macro)
            found.macro = macro;
        else if (!macro->is_undef && !same_body(expansion, found.macro, macro))
            found.rival = macro;
        if (is_certain(macro) && !expansion->anywhere)
            break;
    }
    return found;
}

void expansion_put(struct expansion *expansion, struct token token)
{
    token.branch = expansion->branch;
    token.file = expansion->file;
    buffer_append(expansion->out, &token, sizeof token);
}

void expansion_put_text(struct expansion *expansion, enum token_type type, const char *text,
                        int line)
{
    expansion_put(expansion, (struct token){text, .size = (uint32_t)strlen(text), .line = line,
                                            .type = (uint8_t)type});
}

/* The argument that a token of the body stands for; no tokens at all where it is no parameter. */
static struct tokens argument_for(struct expansion *expansion, const struct macro *macro,
                                  struct tokens arguments, const struct token *token)
{
    const bool is_rest = token_is(token, "__VA_ARGS__");
    for (const struct token *each = macro->parameters.first;
         each < macro->parameters.end && expansion->steps_left > 0; each++) {
        expansion->steps_left--;
        if (is_rest && token_is(each, "..."))
            return arguments;
        if (each->name != token->name && !token_is(each, ","))
            continue;
        struct token *comma = tokens_find(arguments, " , ");
        if (each->name == token->name)
            return (struct tokens){arguments.first, comma};
        arguments.first = comma + (comma < arguments.end);
    }
    return (struct tokens){0};
}

static void expand_call(struct expansion *expansion, const struct macro *macro,
                        struct tokens arguments, int line, unsigned depth)
{
    struct buffer filled = {0};
    struct buffer *out = expansion->out;
    expansion->out = &filled;
    for (const struct token *token = macro->body.first;
         token < macro->body.end && expansion->steps_left > 0; token++) {
        expansion->steps_left--;
        const struct tokens argument =
            token->name ? argument_for(expansion, macro, arguments, token) : (struct tokens){0};
        if (argument.first)
            expand(expansion, argument, line, depth);
        else
            expansion_put(expansion, *token);
    }
    expansion->out = out;
    struct token *first = (void *)filled.data;
    if (first) {
        const struct tokens body = {first, first + filled.size / sizeof *first};
        tokens_pair_brackets(body);
        macro->name->name->is_expanding = true;
        expand(expansion, body, line, depth);
        macro->name->name->is_expanding = false;
    }
    buffer_free(&filled);
}

static void put_rivalry(struct expansion *expansion, struct lookup found, int line)
{
    expansion_put_text(expansion, TOKEN_DOUBT,
                       arena_printf(expansion->driver->arena,
                                    "'%.60s' is defined at line %d and at line %d, and the file "
                                    "does not decide which applies" REMEDY "keep one definition",
                                    found.macro->name->name->text, found.rival->name->line,
                                    found.macro->name->line),
                       line);
}

/* `line` is that of the outermost macro's use, or 0 outside any. */
static void expand(struct expansion *expansion, struct tokens tokens, int line, unsigned depth)
{
    if (++depth > MAX_DEPTH)
        expansion->steps_left = 0;
    for (struct token *token = tokens.first; token < tokens.end && expansion->steps_left > 0;
         token++) {
        expansion->steps_left--;
        struct name *name = token->name;
        const int use_line = line ? line : token->line;
        const struct lookup found = name && name->macro && !name->is_expanding
                                        ? look_up(expansion, name)
                                        : (struct lookup){0};
        const bool is_call = token + 1 < tokens.end && token_is(token + 1, "(") &&
                             token[1].span > 0 && token_skip(token + 1) <= tokens.end;
        if (found.rival) {
            put_rivalry(expansion, found, use_line);
        } else if (found.macro && !found.macro->has_parameters) {
            name->is_expanding = true;
            expand(expansion, found.macro->body, use_line, depth);
            name->is_expanding = false;
        } else if (found.macro && is_call) {
            expand_call(expansion, found.macro, tokens_inside(token + 1), use_line, depth);
            token = token_skip(token + 1) - 1;
        } else {
            struct token copy = *token;
            copy.line = use_line;
            expansion_put(expansion, copy);
        }
    }
}

void macro_expand(struct expansion *expansion, struct tokens tokens)
{
    tokens_pair_brackets(tokens);
    expand(expansion, tokens, 0, 0);
}
