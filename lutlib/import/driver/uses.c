/* What the code does with its arrays, as far as that shows without running it: which command each
 * follows, and whether it is changed on the way. */
#include <assert.h>
#include <string.h>

#include "lutlib/import/driver/array.h"
#include "lutlib/import/driver/evaluate.h"
#include "lutlib/import/driver/statement.h"

#define SEND_WINDOW_TOKENS 80
#define COMMAND_MAX_ARGUMENTS 3
#define ARGUMENT_MAX_TOKENS 12
#define COPY_MAX_TOKENS 8

struct command {
    int64_t address;
    const struct token *end; /* of the stretch that may send its data */
    size_t bytes;            /* the count of the loop after it; SIZE_MAX where none is seen */
    unsigned run;
    int64_t last_table;
};

static bool is_command_call(const struct token *token)
{
    return token->name && token_is(token + 1, "(") && token[1].span > 1 &&
           (strcasestr(token->name->text, "command") || strcasestr(token->name->text, "cmd") ||
            strcasestr(token->name->text, "reg"));
}

/* The first argument that is a number; else NO_ADDRESS. */
static int64_t command_address(struct driver *driver, struct token *opener)
{
    struct tokens rest = tokens_inside(opener);
    for (unsigned i = 0; i < COMMAND_MAX_ARGUMENTS && rest.first < rest.end; i++) {
        const struct tokens argument = {rest.first, tokens_find(rest, " , ")};
        if (argument.end - argument.first > ARGUMENT_MAX_TOKENS ||
            (argument.first->name && argument.first->name->array))
            break;
        const struct value value = driver_evaluate(driver, argument);
        if (!value.doubt)
            return value.number;
        rest.first = argument.end + 1;
    }
    return NO_ADDRESS;
}

static void start_command(struct driver *driver, struct command *command, struct token *name)
{
    command->address = command_address(driver, name + 1);
    command->bytes = SIZE_MAX;
    const bool is_table = command->address == JOINED_TABLE || is_split_register(command->address);
    const ptrdiff_t left = driver->tokens.end - name;
    command->end = name + (!is_table ? 0 : left < SEND_WINDOW_TOKENS ? left : SEND_WINDOW_TOKENS);
    if (is_table) {
        command->run += command->address <= command->last_table;
        command->last_table = command->address;
    }
}

/* Other numbers near a send are as likely to be something else. */
static size_t whole_table_count(struct driver *driver, const struct token *token)
{
    if (token->type != TOKEN_NUMBER || !token_is_one_of(token + 1, " ; ) { "))
        return SIZE_MAX;
    const size_t count = (size_t)literal_value(driver, token).number;
    const struct controller *chip = joined_chip(count);
    /* Drivers often leave a row's last group out. */
    const bool is_whole =
        chip ? count == chip->tables->size
             : count == SPLIT_USUAL_BYTES - SPLIT_GROUP_BYTES || is_split_size(count);
    return is_whole ? count : SIZE_MAX;
}

static void note_send(struct driver *driver, const struct command *command,
                      const struct token *token)
{
    if (token_is(token - 1, "(") && token_is_one_of(token - 2, " sizeof len "))
        return;
    assert(command->address >= SPLIT_VCOM); /* only a table command opens a stretch */
    struct sending *sending = &token->name->sending;
    const size_t bytes = token_is(token + 1, ",") && token + 2 < driver->tokens.end
                             ? whole_table_count(driver, token + 2)
                             : command->bytes;
    if (!sending->tables)
        *sending = (struct sending){0, token->line, command->run, 0};
    sending->tables |= 1U << (command->address - SPLIT_VCOM);
    sending->bytes = bytes > sending->bytes ? bytes : sending->bytes;
}

/* `i < 42`, `0..42`, `range(42)` or `range(0, 42)`. */
static bool is_loop_bound(const struct token *token)
{
    if (token->type != TOKEN_NUMBER)
        return false;
    if (token_is(token + 1, ")") && token[1].span < 0 && token_is(token + token[1].span, "range"))
        return token_is(token - 1, "(") || token_is(token - 2, "0");
    return token_is(token - 1, "<") || (token_is(token - 1, "..") && token_is(token - 2, "0"));
}

static void find_sends(struct driver *driver)
{
    struct command command = {.end = driver->tokens.first};
    for (struct token *token = driver->tokens.first; token < driver->tokens.end; token++) {
        const bool leaves_function =
            token_is_one_of(token, " def fn func ") || (token->at_margin && token_is(token, "}"));
        if (is_command_call(token))
            start_command(driver, &command, token);
        else if (leaves_function || token >= command.end)
            command.end = token;
        else if (token->name && token->name->array && !token->is_read)
            note_send(driver, &command, token);
        else if (is_loop_bound(token))
            command.bytes = whole_table_count(driver, token);
    }
}

static void note_copy(struct driver *driver, struct tokens source, struct name *target)
{
    if (source.end - source.first > COPY_MAX_TOKENS)
        return;
    for (const struct token *token = source.first; token < source.end; token++) {
        struct name *name = token->name;
        if (name && name->array && name != target &&
            (!token_is(token + 1, "[") || token_is(token + 2, ":")))
            *ARENA_PUSH(driver->arena, name->copies, name->copy_count) = target;
    }
}

/* A list that is joined from others has changed if one of them had. */
static void inherit_patches(struct tokens value, struct name *target)
{
    for (const struct token *token = value.first; token < value.end; token++)
        if (token->name && token->name->array && !target->whole_patch_line)
            target->whole_patch_line = array_patch_line(token->name->array);
}

/* Python's `wave = wave[::-1]`. A placeholder, an argument and `self.wave = wave` change nothing.
 */
static bool rebinds_list(const struct driver *driver, const struct statement *statement)
{
    const struct tokens value = statement->value;
    return driver->language == LANGUAGE_PYTHON && statement->name->name->array &&
           token_is(statement->left.first - 1, ";") && value.first < value.end &&
           !token_is(value.first, "None") && value.end[-1].name != statement->name->name;
}

/* The array that `*(wave + 60) = ..` or `++wave[60]` changes; else NULL. */
static struct name *changed_without_name(const struct driver *driver, const struct token *mark)
{
    const struct token *opener = mark - 1 + mark[-1].span;
    if (token_is_one_of(mark, " ++ -- ") && mark[1].name && token_is(mark + 2, "["))
        return mark[1].name;
    return driver->language == LANGUAGE_C && token_is(mark - 1, ")") && opener < mark - 1 &&
                   token_is(opener - 1, "*")
               ? opener[1].name
               : NULL;
}

static void note_target(struct driver *driver, const struct token *mark, struct statement statement)
{
    if (!statement.name)
        return;
    if (statement.name->is_read) {
        inherit_patches(statement.value, statement.name->name);
        return;
    }
    if (!statement.is_indexed && token_is_one_of(mark, " = := ")) {
        note_copy(driver, statement.value, statement.name->name);
        if (!rebinds_list(driver, &statement))
            return;
    }
    /* In `FAST.ww[3] = x`, both names have changed. */
    for (const struct token *token = statement.name; token >= statement.left.first && token->name;
         token -= 2) {
        int *line = statement.is_indexed ? &token->name->element_patch_line
                                         : &token->name->whole_patch_line;
        *line = *line ? *line : mark->line;
        if (!token_is_one_of(token - 1, " . -> "))
            break;
    }
}

static void note_assignment(struct driver *driver, struct token *mark)
{
    struct name *changed = changed_without_name(driver, mark);
    if (changed && !changed->element_patch_line)
        changed->element_patch_line = mark->line;
    const struct statements all = statements_at(driver, mark);
    for (size_t i = 0; i < all.count; i++)
        note_target(driver, mark, all.items[i]);
}

/* memcpy(target, source, ..) and the like. */
static void note_overwrite(struct driver *driver, struct token *opener)
{
    const struct tokens arguments = tokens_inside(opener);
    struct token *comma = tokens_find(arguments, " , ");
    struct token *target = arguments.first + token_is(arguments.first, "&");
    while (comma - target > 2 && token_is_one_of(target + 1, " . -> "))
        target += 2;
    if (comma == arguments.end || !target->name)
        return;
    int *line = comma == target + 1 || token_is(opener - 1, "copy")
                    ? &target->name->whole_patch_line
                    : &target->name->element_patch_line;
    *line = *line ? *line : opener->line;
    const struct tokens rest = {comma + 1, arguments.end};
    note_copy(driver, (struct tokens){rest.first, tokens_find(rest, " , ")}, target->name);
}

static void find_patches(struct driver *driver)
{
    for (struct token *token = driver->tokens.first; token < driver->tokens.end; token++) {
        if (token_is_one_of(token, " = := += -= *= /= %= |= &= ^= ++ -- "))
            note_assignment(driver, token);
        else if (token_is_one_of(token, " memcpy memcpy_P memmove memset copy ") &&
                 token_is(token + 1, "(") && token[1].span > 1)
            note_overwrite(driver, token + 1);
        else if (token_is_one_of(token,
                                 " append extend insert pop remove reverse copy_from_slice ") &&
                 token_is(token - 1, ".") && token[-2].name)
            token[-2].name->whole_patch_line = token->line;
    }
}

void find_uses(struct driver *driver)
{
    find_sends(driver);
    find_patches(driver);
}

int array_patch_line(const struct array *array)
{
    const size_t max_copies_seen = 64;
    const struct name *name = array->root;
    if (!name)
        return 0;
    int line = name->element_patch_line ? name->element_patch_line : name->whole_patch_line;
    for (size_t i = 0; !line && i < name->copy_count && i < max_copies_seen; i++)
        line = name->copies[i]->element_patch_line;
    return line;
}
