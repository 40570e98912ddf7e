/* Zephyr's display profiles: each node is a group, and its properties name their registers. */

#include "lutlib/base/number.h"
#include "lutlib/import/driver/array.h"

#define MAX_DEPTH 32

/* [80 00 10] is hex, with or without the spaces. */
static void read_byte_string(struct driver *driver, struct array *array, struct tokens words)
{
    for (const struct token *word = words.first; word < words.end; word++)
        for (size_t at = 0; at < word->size; at += 2) {
            const int high = number_hex_digit(word->text[at]);
            const int low = at + 1 < word->size ? number_hex_digit(word->text[at + 1]) : -1;
            struct element element = {(uint8_t)(high * 16 + low), .line = word->line};
            if (word->type == TOKEN_DOUBT)
                element.doubt = word->text;
            else if (high < 0 || low < 0)
                element.doubt = arena_printf(
                    driver->arena,
                    "'%s' is not pairs of hex digits" REMEDY "write each byte as in [80 0a]",
                    importer_quote(driver->importer, word->text, word->size));
            array_append(driver, array, element);
            if (element.doubt)
                break;
        }
}

static void read_value(struct driver *driver, struct array *array, struct tokens value)
{
    bool in_cells = false;
    for (struct token *token = value.first; token < value.end; token = token_skip(token)) {
        if (token_is(token, "[") && token->span > 0)
            read_byte_string(driver, array, tokens_inside(token));
        else if (token_is_one_of(token, " < > "))
            in_cells = token_is(token, "<");
        else if (in_cells || token_is(token, "[") || token->type == TOKEN_DOUBT ||
                 (token->name && !token_is(token, "bits")))
            array_append(driver, array,
                         element_of(driver, (struct tokens){token, token_skip(token)}));
    }
    for (const struct token *token = value.first; token < value.end; token++)
        if (token->branch_line != value.first[-1].branch_line)
            array->problem = "some bytes depend on an #if that the file does not decide" REMEDY
                             "keep the branch that applies";
}

static struct array *read_property(struct driver *driver, const struct token *name,
                                   struct tokens value)
{
    struct array *array = array_new(driver, name->line);
    read_value(driver, array, value);
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        for (const struct driver_register *reg = families[i]->drivers.registers; reg->least_bytes;
             reg++)
            /* Of a property that holds only part of its register, the driver composes the rest. */
            if (reg->property && token_is(name, reg->property) &&
                (!reg->int_bits || reg->int_bits == UINT8_MAX)) {
                array->address = reg->address;
                array->is_setting =
                    !family_takes_table(families[i], reg->address, reg->least_bytes);
            }
    return array;
}

static void read_node(struct driver *driver, const struct token *name, struct tokens body,
                      unsigned depth)
{
    struct array *node = array_new(driver, name->line);
    node->name = name->name ? name->name->text : "root";
    for (struct token *token = body.first; token < body.end;) {
        struct token *next = token_skip(token);
        if (token_is(token, "{") && token->span > 0 && depth < MAX_DEPTH) {
            read_node(driver, token - 1, tokens_inside(token), depth + 1);
        } else if (token_is(token, "=") && token[-1].name) {
            const struct tokens value = {next, tokens_find((struct tokens){next, body.end}, " ; ")};
            struct array *property = read_property(driver, token - 1, value);
            if (property->size > 0)
                array_add_child(driver, node, property, token[-1].name->text);
            next = value.end;
        }
        token = next;
    }
    if (node->child_count > 0)
        array_register(driver, node);
}

void find_devicetree_arrays(struct driver *driver)
{
    read_node(driver, driver->tokens.first - 1, driver->tokens, 0);
}
