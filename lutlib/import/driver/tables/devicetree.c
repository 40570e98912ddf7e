/* Zephyr's display profiles: each node is a group, and its properties name their registers. */

#include "lutlib/base/number.h"
#include "lutlib/import/driver/tables/array.h"

#define MAX_DEPTH 32

/* [80 00 10] is hex, with or without the spaces. */
static void read_byte_string(struct reading *reading, struct buffer *values, struct tokens words)
{
    for (struct token *word = words.first; word < words.end; word++)
        for (uint32_t at = 0; at < word->size; at += 2) {
            const int high = number_hex_digit(word->text[at]);
            const int low = at + 1 < word->size ? number_hex_digit(word->text[at + 1]) : -1;
            struct value value = {VALUE_NUMBER, SPELLING_HEX_PAIR, 2,
                                  at,           high * 16 + low,   .token = word};
            if (word->type == TOKEN_DOUBT || high < 0 || low < 0) {
                const char *problem = arena_printf(
                    reading->arena,
                    "'%s' is not pairs of hex digits" REMEDY "write each byte as in [80 0a]",
                    importer_quote(reading->driver.importer, word->text, word->size));
                value = value_unknown(
                    reading->arena, word,
                    (struct unknown){.problem = word->type == TOKEN_DOUBT ? word->text : problem});
                at = word->size;
            }
            buffer_append(values, &value, sizeof value);
        }
}

static struct array *read_value(struct reading *reading, struct token *name, struct tokens value)
{
    struct buffer values = {0};
    bool in_cells = false;
    for (struct token *token = value.first; token < value.end; token = token_skip(token)) {
        if (token_is(token, "[") && token->span > 0) {
            read_byte_string(reading, &values, tokens_inside(token));
        } else if (token_is_one_of(token, " < > ")) {
            in_cells = token_is(token, "<");
        } else if (in_cells || token_is(token, "[") || token->type == TOKEN_DOUBT ||
                   (token->name && !token_is(token, "bits"))) {
            const struct value cell = follow_expression(
                &reading->following,
                parse_value(&reading->driver, (struct tokens){token, token_skip(token)}));
            buffer_append(&values, &cell, sizeof cell);
        }
    }
    struct array *array =
        array_new(reading, name, (void *)values.data, values.size / sizeof(struct value));
    buffer_free(&values);
    for (const struct token *token = value.first; token < value.end; token++)
        if (token->branch != name->branch)
            array->problem = "some bytes depend on an #if that the file does not decide" REMEDY
                             "keep the branch that applies";
    return array;
}

static struct array *read_property(struct reading *reading, struct token *name, struct tokens value)
{
    struct array *array = read_value(reading, name, value);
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

static void read_node(struct reading *reading, struct token *name, struct tokens body,
                      unsigned depth)
{
    struct array *node = array_new(reading, name, NULL, 0);
    node->name = name->name ? name->name->text : "root";
    for (struct token *token = body.first; token < body.end;) {
        struct token *next = token_skip(token);
        if (token_is(token, "{") && token->span > 0 && depth < MAX_DEPTH) {
            read_node(reading, token - 1, tokens_inside(token), depth + 1);
        } else if (token_is(token, "=") && token[-1].name) {
            const struct tokens value = {next, tokens_find((struct tokens){next, body.end}, " ; ")};
            struct array *property = read_property(reading, token - 1, value);
            if (property->size > 0)
                array_add_child(reading, node, property, token[-1].name->text);
            next = value.end;
        }
        token = next;
    }
    if (node->child_count > 0)
        array_register(reading, node);
}

void find_devicetree_arrays(struct reading *reading)
{
    read_node(reading, reading->driver.tokens.first - 1, reading->driver.tokens, 0);
}
