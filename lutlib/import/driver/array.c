/* Building arrays, and reading bytes out of them. */
#include "lutlib/import/driver/array.h"

#include <string.h>

#include "lutlib/import/driver/evaluate.h"

/* Of a whole file, since `[0] * 5000` is short to write. */
#define MAX_ELEMENTS_KEPT ((size_t)8 << 20)

struct array *array_new(struct driver *driver, int line)
{
    struct array *array = arena_new(driver->arena, 1, sizeof *array);
    array->line = line;
    array->address = NO_ADDRESS;
    return array;
}

void array_register(struct driver *driver, struct array *array)
{
    *ARENA_PUSH(driver->arena, driver->arrays, driver->array_count) = array;
    for (size_t i = 0; i < array->child_count; i++) {
        struct array *child = array->children[i];
        child->name = array->name
                          ? arena_printf(driver->arena, "%.200s.%.100s", array->name, child->name)
                          : NULL;
        child->scope = array->scope;
        child->root = array->root;
        array_register(driver, child);
    }
}

void array_add_child(struct driver *driver, struct array *parent, struct array *child,
                     const char *key)
{
    child->name = key;
    child->parent = parent;
    *ARENA_PUSH(driver->arena, parent->children, parent->child_count) = child;
}

void array_append(struct driver *driver, struct array *array, struct element element)
{
    if (!array->problem &&
        (array->size == ARRAY_MAX_ELEMENTS || ++driver->element_count > MAX_ELEMENTS_KEPT))
        array->problem =
            "the list is too long for a waveform, or the file has too many lists" REMEDY
            "copy the table to a file of its own";
    if (array->problem)
        array->size++;
    else
        *ARENA_PUSH(driver->arena, array->elements, array->size) = element;
    array->written_size = array->size;
}

void array_append_all(struct driver *driver, struct array *array, const struct array *more)
{
    if (!array->problem && more->child_count > 0)
        array->problem = "lists of lists are joined" REMEDY "write them as one list";
    array->problem = array->problem ? array->problem : more->problem;
    size_t i = 0;
    for (; i < more->size && !array->problem; i++)
        array_append(driver, array, more->elements[i]);
    array->size += more->size - i < ARRAY_MAX_ELEMENTS ? more->size - i : ARRAY_MAX_ELEMENTS;
    array->written_size = array->size;
}

struct array *array_join_children(struct driver *driver, const struct array *array)
{
    struct array *joined = array_new(driver, array->line);
    joined->problem = array->problem;
    for (size_t i = 0; i < array->child_count; i++)
        array_append_all(driver, joined, array->children[i]);
    return joined;
}

void array_pad(struct driver *driver, struct array *array, size_t size)
{
    const size_t written_size = array->written_size;
    while (array->size < size && !array->problem)
        array_append(driver, array, (struct element){.line = array->line});
    array->written_size = written_size;
}

static bool has_flag_shape(struct tokens tokens, const struct name *name)
{
    if (name)
        return strcasestr(name->text, "delay") || strcasestr(name->text, "wait");
    return tokens_are_bracket(tokens, "(")
               ? tokens_find(tokens_inside(tokens.first), " | + ") < tokens.end - 1
               : tokens_find(tokens, " | + ") < tokens.end;
}

struct element element_of(struct driver *driver, struct tokens tokens)
{
    const struct value value = driver_evaluate(driver, tokens);
    struct element element = {(uint8_t)value.number, false, tokens.first->line, value.doubt, NULL};
    if (!value.doubt && value.number != element.byte)
        element.doubt = arena_printf(
            driver->arena, "%lld does not fit a byte" REMEDY "write a value from 0 to 255",
            (long long)value.number);
    if (!value.doubt || tokens.first == tokens.end)
        return element;
    const struct token *last = tokens.end - 1;
    if (last == tokens.first || (last - tokens.first == 2 && token_is_one_of(last - 1, " :: . ")))
        element.name = last->name;
    element.may_be_flagged_length = value.number == element.byte &&
                                    element.byte >= UNDEFINED_VALUE &&
                                    has_flag_shape(tokens, element.name);
    return element;
}

struct reg_write array_write(struct driver *driver, const struct array *array, size_t first,
                             size_t size)
{
    uint8_t *bytes = arena_new(driver->arena, size, 1);
    struct reg_write write = {0, bytes, size, array->line, array->problem, NULL, NULL};
    for (size_t i = 0; i < size && !array->problem; i++) {
        const struct element *element = &array->elements[first + i];
        bytes[i] = element->byte;
        if (element->doubt && !write.doubt) {
            write.doubt = element->doubt;
            write.line = element->line;
        }
    }
    return write;
}

bool array_is_zero(const struct array *array)
{
    for (size_t i = 0; i < array->size; i++)
        if (array->problem || array->elements[i].byte || array->elements[i].doubt)
            return false;
    return true;
}
