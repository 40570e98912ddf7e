/* Building arrays, and reading bytes out of them. */
#include "lutlib/import/driver/tables/array.h"

struct array *array_new(struct reading *reading, struct token *place, const struct value *elements,
                        size_t size)
{
    struct array *array = arena_new(reading->arena, 1, sizeof *array);
    struct value *kept = arena_new(reading->arena, size, sizeof *kept);
    for (size_t i = 0; i < size; i++) {
        const bool is_overwritten =
            elements[i].type == VALUE_UNKNOWN && elements[i].unknown->initial;
        kept[i] = is_overwritten ? *elements[i].unknown->initial : elements[i];
        if (kept[i].type == VALUE_UNSET) /* a variable, whose address the list held */
            kept[i] = value_opaque(reading->arena, place, REASON_VARIABLE);
    }
    *array = (struct array){.place = place,
                            .line = place->line,
                            .list = value_list(reading->arena, place, 0),
                            .elements = kept,
                            .size = size,
                            .written_size = size,
                            .address = NO_ADDRESS};
    *array->list.list = (struct list){kept, .count = size, .written_count = size};
    array->list.number = (int64_t)size;
    reading->element_count += size;
    return array;
}

struct array *array_holding(const struct reading *reading, struct value value)
{
    const uint32_t number = value.token ? value_site(value)->array : 0;
    return number ? reading->arrays[number - 1] : NULL;
}

/* Of `A` and `B = A + tail`, the longer stands for the bytes that both have. */
static void take_elements(struct reading *reading, struct array *array)
{
    struct array *first =
        array->size > 0 && !array->problem ? array_holding(reading, array->elements[0]) : NULL;
    struct array *last = first ? array_holding(reading, array->elements[array->size - 1]) : NULL;
    if (first && first == last && first->size >= array->size && (first->name || !array->name)) {
        array->original = first;
        return;
    }
    if (first && !first->name)
        first->is_claimed = true;
    for (size_t i = 0; i < array->size && !array->problem; i++)
        value_site(array->elements[i])->array = (uint32_t)reading->array_count;
}

void array_register(struct reading *reading, struct array *array)
{
    *ARENA_PUSH(reading->arena, reading->arrays, reading->array_count) = array;
    take_elements(reading, array);
    for (size_t i = 0; i < array->child_count; i++) {
        struct array *child = array->children[i];
        child->name = array->name
                          ? arena_printf(reading->arena, "%.200s.%.100s", array->name, child->name)
                          : NULL;
        child->scope = array->scope;
        child->root = array->root;
        array_register(reading, child);
    }
}

void array_add_child(struct reading *reading, struct array *parent, struct array *child,
                     const char *key)
{
    child->name = key;
    child->parent = parent;
    *ARENA_PUSH(reading->arena, parent->children, parent->child_count) = child;
}

struct array *arrays_joined(struct reading *reading, struct array *const *arrays, size_t count)
{
    struct buffer elements = {0};
    const char *problem = NULL;
    for (size_t i = 0; i < count; i++) {
        problem = problem ? problem : arrays[i]->problem;
        if (!problem)
            buffer_append(&elements, arrays[i]->elements, arrays[i]->size * sizeof(struct value));
    }
    struct array *joined = array_new(reading, arrays[0]->place, (void *)elements.data,
                                     elements.size / sizeof(struct value));
    joined->problem = problem;
    buffer_free(&elements);
    return joined;
}

struct reg_write array_write(struct reading *reading, const struct array *array, size_t first,
                             size_t size)
{
    if (!array->problem)
        return values_write(&reading->driver, array->elements + first, size, array->place);
    struct reg_write write = values_write(&reading->driver, NULL, 0, array->place);
    write.doubt = array->problem;
    write.size = size < LIST_MAX_ITEMS ? size : LIST_MAX_ITEMS;
    write.data = arena_new(reading->arena, write.size, 1);
    write.sources = NULL;
    return write;
}

int array_byte(const struct array *array, size_t index)
{
    return array->problem || index >= array->size ? -1 : value_byte(array->elements[index]);
}

bool array_is_zero(const struct array *array)
{
    for (size_t i = 0; i < array->size; i++)
        if (array_byte(array, i) != 0)
            return false;
    return true;
}

bool array_is_claimed(const struct array *array)
{
    return array->is_claimed || (array->original && array->original->is_claimed);
}

void array_claim(struct array *array)
{
    array->is_claimed = true;
    if (array->original)
        array->original->is_claimed = true;
}

int array_patch_line(const struct array *array)
{
    for (size_t i = 0; i < array->size && !array->problem; i++)
        if (value_site(array->elements[i])->patch_line)
            return value_site(array->elements[i])->patch_line;
    return 0;
}

const char *array_title(struct reading *reading, const struct array *array)
{
    return array->name ? arena_printf(reading->arena, "'%.200s'", array->name)
                       : arena_printf(reading->arena, "the list at line %d", array->line);
}

struct place array_place(const struct reading *reading, const struct array *array)
{
    return token_place(&reading->driver, array->place);
}
