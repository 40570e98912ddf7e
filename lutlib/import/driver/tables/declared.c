/* From the values of a driver's declarations to arrays: flat ones, rows, structs and commands. */
#include <ctype.h>

#include "lutlib/import/driver/tables/roles.h"

#define MAX_DEPTH 4
/* Of a whole file, since `[0] * 2000` is short to write. */
#define MAX_ELEMENTS_KEPT ((size_t)4 << 20)
#define RATE_FIELD "pll"

static struct array *array_of(struct reading *reading, struct value list, unsigned depth);

/* Its length field says how much is sent. NULL where it is no such record. */
static struct array *as_command(struct reading *reading, struct value record)
{
    struct value address;
    struct value data;
    int length;
    if (!record_read(record, &address, &data, &length) || !value_item(data, 0))
        return NULL;
    const size_t size = length < 0 ? (size_t)data.number : (size_t)length;
    const struct value fitted =
        value_list(reading->arena, record.token, size <= LIST_MAX_ITEMS ? size : 0);
    for (int64_t i = 0; value_item(fitted, i); i++)
        *value_item(fitted, i) = i < data.number ? *value_item(data, i)
                                                 : value_number(0, SPELLING_PADDING, record.token);
    struct array *array =
        array_new(reading, record.token, fitted.list->items, (size_t)fitted.number);
    array->written_size =
        data.number == (int64_t)data.list->count ? data.list->written_count : (size_t)data.number;
    array->address = address_of(address, array->size);
    return array;
}

static const char *key_text(struct reading *reading, struct value list, int64_t index)
{
    const struct value key =
        list.list->keys ? list.list->keys[list.first + index] : (struct value){0};
    if (!key.token || key.type == VALUE_NUMBER)
        return arena_printf(reading->arena, "%lld",
                            (long long)(key.type == VALUE_NUMBER ? key.number : index));
    const bool is_quoted = key.token->type == TOKEN_STRING && key.token->size >= 2;
    return importer_quote(reading->driver.importer, key.token->text + is_quoted,
                          key.token->size - 2U * is_quoted);
}

static void add_children(struct reading *reading, struct array *array, struct value list,
                         unsigned depth)
{
    for (int64_t i = 0; value_item(list, i) && reading->element_count++ < MAX_ELEMENTS_KEPT; i++) {
        const struct value item = *value_item(list, i);
        const struct value *key = list.list->keys ? &list.list->keys[list.first + i] : NULL;
        struct array *child = item.type == VALUE_LIST ? array_of(reading, item, depth + 1) : NULL;
        if (value_byte(item) >= 0 && key && key->token && token_is(key->token, RATE_FIELD)) {
            child = array_new(reading, value_site(item), &item, 1);
            child->address = SPLIT_RATE_REGISTER;
            child->is_setting = true;
        }
        if (child)
            array_add_child(reading, array, child, key_text(reading, list, i));
    }
}

/* Rows that add up to one table are that table, and so is `{{..}}`. Only the name tells the rows of
 * `lut_ww[][6]` from as many tables of one group each. */
static bool is_rows_of_one_table(struct reading *reading, const struct array *array,
                                 struct value list)
{
    size_t size = 0;
    bool are_groups = true;
    for (size_t i = 0; i < array->child_count; i++) {
        const struct array *row = array->children[i];
        if (row->child_count > 0 || row->address != NO_ADDRESS ||
            !isdigit((unsigned char)row->name[0]))
            return false;
        size += row->size;
        are_groups &= row->size == SPLIT_GROUP_BYTES;
    }
    const bool are_tables = array->child_count > 1 &&
                            array->children[0]->size >= JOINED_LEAST_BYTES - 1 &&
                            array->children[0]->size == array->children[1]->size;
    return array->child_count == (size_t)list.number && !list.list->keys && !are_tables &&
           (array->child_count == 1 || joined_chip(size) || is_split_size(size) ||
            (are_groups && role_by_name(reading->arena, array).address != NO_ADDRESS));
}

static struct array *named_array_of(struct reading *reading, struct value list, const char *name,
                                    unsigned depth)
{
    bool is_flat = !list.list->keys;
    for (int64_t i = 0; is_flat && value_item(list, i); i++)
        is_flat = value_item(list, i)->type != VALUE_LIST;
    if (depth > MAX_DEPTH || reading->element_count > MAX_ELEMENTS_KEPT)
        return NULL;
    struct array *array = is_flat ? NULL : as_command(reading, list);
    if (array)
        return array;
    array = array_new(reading, list.token, value_item(list, 0),
                      is_flat && !list.list->problem ? (size_t)list.number : 0);
    array->name = name;
    array->problem = list.list->problem;
    if (is_flat) {
        array->size = (size_t)list.number;
        array->written_size =
            array->size == list.list->count ? list.list->written_count : array->size;
        return array;
    }
    add_children(reading, array, list, depth);
    return array->child_count > 0 && is_rows_of_one_table(reading, array, list)
               ? arrays_joined(reading, array->children, array->child_count)
               : array;
}

static struct array *array_of(struct reading *reading, struct value list, unsigned depth)
{
    return named_array_of(reading, list, NULL, depth);
}

static void add_declared(struct reading *reading, const struct declaration *declaration)
{
    const struct value *value = declaration->value;
    struct name *name = declaration->name ? declaration->name->name : NULL;
    if (!value || value->type != VALUE_LIST ||
        (!name && value_item(*value, 0) && array_holding(reading, *value_item(*value, 0))))
        return;
    struct array *array = named_array_of(reading, *value, name ? name->text : NULL, 0);
    if (!array || (!name && (array->child_count > 0 || array->problem)))
        return;
    array->name = name ? name->text : NULL;
    array->scope = declaration->owner ? declaration->owner->text : NULL;
    array->root = name;
    if (array->child_count > 0 || array->address != NO_ADDRESS)
        array->record = *value;
    array->place = name ? declaration->name : array->place;
    array->line = array->place->line;
    if (name)
        name->array_count++;
    array_register(reading, array);
}

void find_arrays(struct reading *reading)
{
    const struct driver *driver = &reading->driver;
    for (unsigned pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < driver->declaration_count; i++)
            if ((driver->declarations[i]->name == NULL) == pass)
                add_declared(reading, driver->declarations[i]);
}
