/* The C preprocessor, where compiler flags and the headers of other folders are not known.
 *
 * An #if that the file does not decide keeps all its branches, and marks their tokens. A macro
 * whose meaning rests on such an #if becomes a doubt. */

#include <string.h>

#include "lutlib/import/driver/syntax/files.h"
#include "lutlib/import/driver/syntax/macro.h"
#include "lutlib/import/driver/syntax/tree.h"

#define MAX_NESTING 64
#define STEPS_PER_TOKEN 2
#define SPARE_STEPS 1000000
#define MAX_INCLUDE_DEPTH 16
#define BARE_LIST_MIN_TOKENS 59 /* thirty numbers */
#define DIRECTIVES                                                                                 \
    " if ifdef ifndef elif else endif define undef include pragma error warning line "

enum truth {
    TRUTH_NO,
    TRUTH_YES,
    TRUTH_UNKNOWN,
};

struct conditional {
    bool is_settled; /* one of its branches was certainly taken, or it lies in dead code */
    bool is_live;    /* the current branch may be compiled */
    const struct branch *outer;
    struct branch *undecided; /* the newest such branch; or NULL */
};

struct preprocessor {
    struct driver *driver;
    struct expansion expansion;
    struct conditional conditionals[MAX_NESTING];
    size_t depth;
    const struct branch *branch;
    const struct macro **lists;
    size_t list_count;
    unsigned include_depth;
    bool is_too_deep;
};

static void read_tokens(struct preprocessor *state, struct tokens raw);

static bool is_live(const struct preprocessor *state)
{
    return state->depth == 0 || state->conditionals[state->depth - 1].is_live;
}

static enum truth is_defined(const struct token *name)
{
    const struct macro *macro = name->name ? macro_certain(name->name) : NULL;
    return !macro ? TRUTH_UNKNOWN : macro->is_undef ? TRUTH_NO : TRUTH_YES;
}

static enum truth test_expression(struct preprocessor *state, struct tokens line)
{
    static const char *const spellings[] = {"0", "1", "the name may be defined elsewhere"};
    struct buffer storage = {0};
    struct expansion expansion = {state->driver, &storage, state->expansion.steps_left,
                                  .needs_certainty = true};
    while (line.first < line.end) {
        struct token *defined = line.first;
        while (defined < line.end && !token_is(defined, "defined"))
            defined++;
        macro_expand(&expansion, (struct tokens){line.first, defined});
        const bool has_brackets = defined + 1 < line.end && token_is(defined + 1, "(");
        struct token *name = defined + 1 + has_brackets;
        if (defined == line.end || name + has_brackets >= line.end)
            break;
        const enum truth truth = is_defined(name);
        expansion_put_text(&expansion, truth == TRUTH_UNKNOWN ? TOKEN_DOUBT : TOKEN_NUMBER,
                           spellings[truth], name->line);
        line.first = name + 1 + has_brackets;
    }
    state->expansion.steps_left = expansion.steps_left;
    expansion_put(&expansion, (struct token){.text = ""});
    struct token *first = (void *)storage.data;
    const struct tokens tokens = {first, first + storage.size / sizeof *first - 1};
    tokens_pair_brackets(tokens);
    int64_t number;
    const size_t declaration_count = state->driver->declaration_count;
    const bool is_known = node_fold(parse_value(state->driver, tokens), &number);
    state->driver->declaration_count = declaration_count; /* its tokens are about to go */
    buffer_free(&storage);
    return !is_known ? TRUTH_UNKNOWN : number ? TRUTH_YES : TRUTH_NO;
}

static enum truth test(struct preprocessor *state, const struct token *word, struct tokens rest)
{
    if (token_is(word, "else"))
        return TRUTH_YES;
    if (token_is_one_of(word, " if elif "))
        return test_expression(state, rest);
    const enum truth truth = rest.first < rest.end ? is_defined(rest.first) : TRUTH_UNKNOWN;
    const struct token *next = rest.end;
    const bool is_guard = truth == TRUTH_UNKNOWN && token_is(word, "ifndef") &&
                          token_is(next, "#") && token_is(next + 1, "define") && next[2].name &&
                          next[2].name == rest.first->name && next[3].starts_line;
    if (is_guard)
        return TRUTH_YES;
    if (truth == TRUTH_UNKNOWN || token_is(word, "ifdef"))
        return truth;
    return truth == TRUTH_YES ? TRUTH_NO : TRUTH_YES;
}

static void enter_branch(struct preprocessor *state, const struct token *word, struct tokens rest)
{
    struct conditional *conditional = &state->conditionals[state->depth - 1];
    if (conditional->undecided)
        conditional->undecided->state = BRANCH_RIVAL;
    const enum truth truth = conditional->is_settled ? TRUTH_NO : test(state, word, rest);
    conditional->is_settled |= truth == TRUTH_YES;
    conditional->is_live = truth != TRUTH_NO;
    state->branch = conditional->outer;
    if (truth == TRUTH_UNKNOWN || (truth == TRUTH_YES && conditional->undecided)) {
        struct branch *branch = arena_new(state->driver->arena, 1, sizeof *branch);
        *branch = (struct branch){conditional->outer,
                                  word->line,
                                  BRANCH_CURRENT,
                                  conditional->undecided,
                                  truth == TRUTH_YES ? 0 : hash_tokens(rest),
                                  token_is(word, "ifndef")};
        state->branch = conditional->undecided = branch;
    }
}

static void leave_conditional(struct preprocessor *state)
{
    const struct conditional *conditional = &state->conditionals[--state->depth];
    for (struct branch *branch = conditional->undecided; branch; branch = branch->earlier)
        branch->state = BRANCH_PAST;
    state->branch = conditional->outer;
}

/* The file beside the driver that the line names; else -1. */
static int included_file(struct driver *driver, struct tokens rest, bool is_list)
{
    const struct token *last = rest.end - 1;
    if (rest.first >= rest.end || !(rest.first->text[0] == '"' || token_is(rest.first, "<")))
        return -1;
    const ptrdiff_t size = last->text + last->size - rest.first->text - 2;
    const char *name = arena_copy(driver->arena, rest.first->text + 1, size > 0 ? (size_t)size : 0);
    /* A header in a folder below would look for its own headers there. */
    const bool is_below = strchr(name + (name[0] == '.' && name[1] == '/' ? 2 : 0), '/') != NULL;
    return size > 0 && (is_list || !is_below) ? file_beside(driver, name) : -1;
}

/* A header is read once. A list of numbers inside an array is read each time. */
static void include(struct preprocessor *state, const struct token *word, struct tokens rest)
{
    struct driver *driver = state->driver;
    const struct buffer *out = state->expansion.out;
    const struct token *last = (const struct token *)(void *)(out->data + out->size) - 1;
    const bool is_list = token_is(last, ",") || (token_is(last, "{") && token_is(last - 1, "="));
    const int file =
        state->include_depth < MAX_INCLUDE_DEPTH ? included_file(driver, rest, is_list) : -1;
    if (file < 0 && is_list)
        expansion_put_text(&state->expansion, TOKEN_DOUBT,
                           "the included file is not in the same folder" REMEDY
                           "import the included file directly",
                           word->line);
    if (file < 0 || (driver->files[file].is_read && !is_list))
        return;
    state->include_depth++;
    read_tokens(state, file_tokens(driver, (uint8_t)file));
    state->include_depth--;
}

/* Only its start is searched, since a long body may have many other names. */
static bool has_braces(struct tokens body)
{
    for (const struct token *token = body.first;
         token < body.end && token - body.first < BARE_LIST_MIN_TOKENS; token++)
        if (token_is(token, "{") || (token->type == TOKEN_STRING && token->text[1] == '\\'))
            return true;
    return false;
}

/* Its body, or that of the macro for which it is another name. */
static struct tokens list_body(const struct macro *macro)
{
    const struct tokens body = macro->body;
    const struct macro *other =
        body.end - body.first == 1 && body.first->name ? body.first->name->macro : NULL;
    return other && !other->has_parameters ? other->body : body;
}

static void define(struct preprocessor *state, const struct token *word, struct tokens rest)
{
    const struct macro *macro =
        macro_define(state->driver, rest, state->branch, token_is(word, "undef"));
    if (!macro || macro->has_parameters)
        return;
    const struct tokens body = list_body(macro);
    if (body.end - body.first >= BARE_LIST_MIN_TOKENS || has_braces(body))
        *ARENA_PUSH(state->driver->arena, state->lists, state->list_count) = macro;
}

/* False where the conditionals nest too deeply. */
static bool obey(struct preprocessor *state, const struct token *word, struct tokens rest)
{
    if (token_is_one_of(word, " if ifdef ifndef ")) {
        if (state->depth == MAX_NESTING)
            return false;
        const struct conditional conditional = {!is_live(state), false, state->branch, NULL};
        state->conditionals[state->depth++] = conditional;
        enter_branch(state, word, rest);
    } else if (token_is_one_of(word, " elif else ") && state->depth > 0) {
        enter_branch(state, word, rest);
    } else if (token_is(word, "endif") && state->depth > 0) {
        leave_conditional(state);
    } else if (token_is_one_of(word, " define undef ") && is_live(state)) {
        define(state, word, rest);
    } else if (token_is(word, "include") && is_live(state)) {
        include(state, word, rest);
    }
    state->expansion.branch = state->branch;
    return true;
}

/* Devicetree has properties such as #address-cells too. */
static bool is_directive(const struct token *token)
{
    return token->starts_line && token_is(token, "#") && !token[1].starts_line &&
           token_is_one_of(token + 1, DIRECTIVES);
}

static void append_lists(struct preprocessor *state)
{
    struct expansion *expansion = &state->expansion;
    expansion->anywhere = true;
    expansion->branch = NULL;
    for (size_t i = 0; i < state->list_count; i++) {
        const struct macro *macro = state->lists[i];
        const bool is_bare = !has_braces(list_body(macro));
        const int line = macro->name->line;
        expansion->file = macro->name->file;
        expansion_put_text(expansion, TOKEN_SYMBOL, ";", line);
        expansion_put(expansion, *macro->name);
        expansion_put_text(expansion, TOKEN_SYMBOL, "=", line);
        if (is_bare)
            expansion_put_text(expansion, TOKEN_SYMBOL, "{", line);
        macro_expand(expansion, macro->body);
        if (is_bare)
            expansion_put_text(expansion, TOKEN_SYMBOL, "}", line);
    }
}

static void read_tokens(struct preprocessor *state, struct tokens raw)
{
    for (struct token *start = raw.first, *end;
         !state->is_too_deep && start < raw.end && state->expansion.steps_left > 0; start = end) {
        const bool directive = is_directive(start);
        for (end = start + 1; end < raw.end && !(directive ? end->starts_line : is_directive(end));)
            end++;
        state->expansion.file = start->file;
        if (directive)
            state->is_too_deep |= !obey(state, start + 1, (struct tokens){start + 2, end});
        else if (is_live(state))
            macro_expand(&state->expansion, (struct tokens){start, end});
    }
}

bool driver_preprocess(struct driver *driver)
{
    const struct tokens raw = file_tokens(driver, driver->lead);
    struct buffer *out = &driver->expanded;
    const size_t steps = STEPS_PER_TOKEN * (size_t)(raw.end - raw.first) + SPARE_STEPS;
    struct preprocessor state = {.driver = driver, .expansion = {driver, out, .steps_left = steps}};
    expansion_put(&state.expansion, raw.first[-1]);
    read_tokens(&state, raw);
    append_lists(&state);
    expansion_put(&state.expansion, *raw.end);
    const bool good = !state.is_too_deep && state.expansion.steps_left > 0;
    if (!good)
        import_error(driver->importer, 0,
                     "the file's macros or #ifs nest or expand too far" REMEDY
                     "copy the table to a file of its own");
    struct token *first = (void *)out->data;
    driver->tokens = (struct tokens){first + 1, first + out->size / sizeof *first - 1};
    return good;
}
