/* Reads plain structs only. Any other keeps its numbered items, since a wrong name would put a
 * table in the wrong register. */
#include "lutlib/import/driver/statement.h"

#include <stdlib.h>

struct layout {
    const char **fields;
    size_t count; /* 0 where the struct is not plain, or is defined twice */
};

static void read_fields(struct driver *driver, struct token *opener, struct layout *layout)
{
    const struct tokens body = tokens_inside(opener);
    const struct token *name = NULL;
    for (struct token *token = body.first; token < body.end; token = token_skip(token)) {
        if (token_is_one_of(token, " ( { < : = static typedef using ") ||
            token->branch_line != opener->branch_line) {
            layout->count = 0;
            return;
        }
        if (token->name && token_is_one_of(token + 1, " [ , ; ") && !name)
            name = token;
        if (name && token_is_one_of(token, " , ; ")) {
            *ARENA_PUSH(driver->arena, layout->fields, layout->count) = name->name->text;
            name = NULL;
        }
    }
}

static void name_layout(struct driver *driver, const struct token *type, struct layout *layout)
{
    if (type->name && type->name->layout != layout)
        type->name->layout =
            type->name->layout ? arena_new(driver->arena, 1, sizeof *layout) : layout;
}

void find_layouts(struct driver *driver)
{
    if (driver->language != LANGUAGE_C)
        return;
    for (struct token *token = driver->tokens.first; token < driver->tokens.end; token++) {
        if (!token_is(token, "struct"))
            continue;
        struct token *opener = token + 1 + (token[1].name != NULL);
        if (!token_is(opener, "{") || opener->span <= 0)
            continue;
        struct layout *layout = arena_new(driver->arena, 1, sizeof *layout);
        read_fields(driver, opener, layout);
        name_layout(driver, token + 1, layout);
        if (token_is(token - 1, "typedef"))
            name_layout(driver, token_skip(opener), layout);
    }
}

void layout_name_fields(const struct statement *statement, struct array *array)
{
    const struct layout *layout = NULL;
    for (const struct token *type = statement->left.first; type < statement->name; type++)
        if (type->name && type->name->layout && !token_is(type + 1, "::"))
            layout = type->name->layout;
    if (!layout || statement->is_indexed)
        return;
    for (size_t i = 0; i < array->child_count; i++) {
        char *end;
        const unsigned long place = strtoul(array->children[i]->name, &end, 10);
        if (*end)
            return; /* after a designator, an item's place is no longer its field's */
        if (place < layout->count)
            array->children[i]->name = layout->fields[place];
    }
}
