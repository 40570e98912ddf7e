/* What stands in a list: numbers, rows, fields, or a command with its data. */
#include <string.h>

#include "lutlib/import/driver/array.h"
#include "lutlib/import/driver/evaluate.h"
#include "lutlib/import/driver/sequence.h"

#define COMMAND_MAX_NUMBERS 3 /* the command, the length and a delay */
#define RATE_FIELD "pll"
#define DELAY_FLAG 0x80

struct item {
    struct tokens value;
    const char *key;     /* a field's name, or NULL */
    struct tokens index; /* of `[5] = x`; no tokens at all where there is none */
};

struct list {
    struct driver *driver;
    struct array *array;
    size_t item_count;
    bool has_keys;
    bool starts_with_number;
    const char *number_keys[COMMAND_MAX_NUMBERS];
};

static struct item split_key(struct driver *driver, struct tokens tokens)
{
    struct token *first = tokens.first;
    const bool is_designator = token_is(first, ".") && tokens.end - first > 2;
    struct token *key = first + is_designator;
    struct token *mark = token_skip(key);
    if (mark >= tokens.end || !token_is(mark, is_designator || token_is(key, "[") ? "=" : ":"))
        return (struct item){.value = tokens};
    struct item item = {.value = {mark + 1, tokens.end}};
    if (key->span > 0)
        item.index = tokens_inside(key);
    else if (key->type == TOKEN_NUMBER && driver->language == LANGUAGE_GO)
        item.index = (struct tokens){key, mark};
    else if (key->type == TOKEN_STRING && key->size > 2)
        item.key = importer_quote(driver->importer, key->text + 1, key->size - 2);
    else
        item.key = arena_copy(driver->arena, key->text, key->size);
    return item;
}

static void add_number(struct list *list, struct item item)
{
    struct driver *driver = list->driver;
    struct array *array = list->array;
    const struct element element =
        array->problem ? (struct element){0} : element_of(driver, item.value);
    if (item.index.first && !array->problem) {
        const struct value index = driver_evaluate(driver, item.index);
        if (index.doubt || index.number < (int64_t)array->size)
            array->problem = "its elements have indexes that are unknown or out of order" REMEDY
                             "list them in order";
        array_pad(driver, array, (size_t)index.number);
    }
    if (item.key && strcmp(item.key, RATE_FIELD) == 0) {
        struct array *rate = array_new(driver, element.line);
        array_append(driver, rate, element);
        rate->address = SPLIT_RATE_REGISTER;
        rate->is_setting = true;
        if (!element.doubt && !array->problem)
            array_add_child(driver, array, rate, item.key);
        return;
    }
    if (array->size < COMMAND_MAX_NUMBERS)
        list->number_keys[array->size] = item.key;
    list->starts_with_number |= list->item_count == 0;
    array_append(driver, array, element);
}

static void add_item(struct list *list, struct tokens tokens, struct dimensions inner,
                     unsigned depth)
{
    struct driver *driver = list->driver;
    const struct item item = split_key(driver, tokens);
    const bool is_plain =
        item.value.end - item.value.first == 1 && item.value.first->type != TOKEN_STRING;
    struct array *child = is_plain ? NULL : parse_nested_value(driver, item.value, inner, depth);
    if (!child) {
        add_number(list, item);
    } else if (driver->language == LANGUAGE_PYTHON && token_is(tokens.first, "*")) {
        array_append_all(driver, list->array, child);
    } else {
        const struct value index = item.index.first
                                       ? driver_evaluate(driver, item.index)
                                       : (struct value){(int64_t)list->item_count, NULL};
        array_add_child(driver, list->array, child,
                        item.key ? item.key
                                 : arena_printf(driver->arena, "%lld", (long long)index.number));
    }
    list->has_keys |= item.key || (child && item.index.first);
    list->item_count++;
}

/* The number with such a key or, where there are no keys, at that place; else NULL. */
static const struct element *find_number(const struct list *list, const char *const *keys,
                                         size_t place)
{
    for (size_t i = 0; i < list->array->size; i++)
        for (const char *const *key = keys; *key; key++)
            if (list->has_keys ? list->number_keys[i] && strcasestr(list->number_keys[i], *key)
                               : i == place && list->starts_with_number)
                return &list->array->elements[i];
    return NULL;
}

/* { 0x21, { 0x40, 9 }, 42 }: the length says how much is sent. NULL where it is not that. */
static struct array *as_command(const struct list *list)
{
    static const char *const command_keys[] = {"cmd", "command", "reg", "addr", NULL};
    static const char *const length_keys[] = {"len", "size", "bytes", "count", NULL};
    const struct array *array = list->array;
    if (array->child_count != 1 || array->size > COMMAND_MAX_NUMBERS || array->problem)
        return NULL;
    struct array *data = array->children[0];
    const struct element *command = find_number(list, command_keys, 0);
    const struct element *length = find_number(list, length_keys, 1);
    if (!command || data->child_count > 0)
        return NULL;
    data->address = command->doubt ? address_by_name(command->name, data->size) : command->byte;
    data->parent = NULL;
    data->line = array->line;
    if (!length || length->doubt || length->byte == (data->size | DELAY_FLAG))
        return data;
    if (length->byte < data->size)
        data->size = length->byte;
    array_pad(list->driver, data, length->byte);
    return data;
}

/* Rows that add up to one table are that table; so is `{{..}}`. NULL where they are not. */
static struct array *as_joined_rows(const struct list *list)
{
    const struct array *array = list->array;
    size_t size = 0;
    for (size_t i = 0; i < array->child_count; i++) {
        if (array->children[i]->child_count > 0 || array->children[i]->address != NO_ADDRESS)
            return NULL;
        size += array->children[i]->size;
    }
    const bool is_table = joined_chip(size) || is_split_size(size);
    if (list->has_keys || array->size > 0 || (!is_table && array->child_count > 1))
        return NULL;
    return array_join_children(list->driver, array);
}

static void fit_declared_size(struct driver *driver, struct array *array, size_t size)
{
    if (size > 0 && array->size > size && !array->problem)
        array->problem = arena_printf(driver->arena,
                                      "the array has %zu elements but is declared with %zu" REMEDY
                                      "fix the list or the declared size",
                                      array->size, size);
    array_pad(driver, array, size);
}

static const char *branch_problem(struct driver *driver, struct tokens items)
{
    const int own_line = items.first[-1].branch_line;
    for (struct token *token = items.first; token <= items.end && token->type != TOKEN_END;
         token = token_skip(token))
        if (token->branch_line != own_line)
            return arena_printf(driver->arena,
                                "some bytes depend on the condition at line %d, which the file "
                                "does not decide" REMEDY "#define or #undef its names at the top",
                                token->branch_line ? token->branch_line : own_line);
    return NULL;
}

struct array *parse_items(struct driver *driver, struct tokens items, struct dimensions dimensions,
                          unsigned depth)
{
    struct list list = {driver, array_new(driver, items.first->line), .item_count = 0};
    struct array *array = list.array;
    const struct dimensions inner = {{dimensions.sizes[1], dimensions.sizes[2]}};
    array->problem = branch_problem(driver, items);
    for (struct token *first = items.first, *end; first < items.end; first = end + 1) {
        end = tokens_find((struct tokens){first, items.end}, " , ");
        add_item(&list, (struct tokens){first, end}, inner, depth);
    }
    if (array->child_count == 0) {
        if (list.has_keys)
            array->size = array->written_size = 0;
        fit_declared_size(driver, array, inner.sizes[0] ? 0 : dimensions.sizes[0]);
        return array;
    }
    struct array *single = as_command(&list);
    single = single ? single : as_joined_rows(&list);
    if (single && array->child_count == 1 && single->address == NO_ADDRESS && !inner.sizes[0] &&
        array->size == 0)
        fit_declared_size(driver, single, dimensions.sizes[0]);
    if (!single)
        array->size = array->written_size = 0;
    return single ? single : array;
}
