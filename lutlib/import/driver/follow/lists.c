/* Lists, records and strings of bytes: making them, and taking them apart. */
#include <ctype.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/import/driver/follow/machine.h"
#include "lutlib/import/driver/follow/sequence.h"

#define MAX_CHOICES 64

/* A list as it is being filled. */
struct filling {
    struct machine *machine;
    struct value *items;
    struct value *keys;
    size_t count;
    size_t key_count;
    bool has_keys;
    const char *problem;
};

static struct value count_value(int64_t count, struct token *token)
{
    return value_number(count, SPELLING_EXPRESSION, token);
}

struct value list_new(struct machine *machine, struct token *token, size_t count)
{
    const bool affords = machine_spends(machine, count <= LIST_MAX_ITEMS ? count / 2 : 1);
    return value_list(machine->arena, token, affords ? count : LIST_MAX_ITEMS + 1);
}

static void add(struct filling *filling, struct value key, struct value item)
{
    struct machine *machine = filling->machine;
    if (filling->count > LIST_MAX_ITEMS * 4 || !machine_spends(machine, 1)) {
        filling->problem =
            "the list is too long for a waveform" REMEDY "copy the table to an array of its own";
        return;
    }
    *ARENA_PUSH(machine->arena, filling->items, filling->count) = item;
    filling->has_keys |= key.type != VALUE_UNSET;
    while (filling->has_keys && filling->key_count < filling->count)
        *ARENA_PUSH(machine->arena, filling->keys, filling->key_count) = NO_VALUE;
    if (filling->has_keys)
        filling->keys[filling->count - 1] = key;
}

static void add_all(struct filling *filling, struct value list, const struct token *token)
{
    if (list.type != VALUE_LIST)
        filling->problem = arena_printf(filling->machine->arena,
                                        "the part at line %d is known only at run time" REMEDY
                                        "write those bytes as numbers",
                                        token->line);
    else if (list.list->problem)
        filling->problem = list.list->problem;
    for (int64_t i = 0; value_item(list, i); i++)
        add(filling, NO_VALUE, *value_item(list, i));
}

static struct value finish(const struct filling *filling, struct token *token)
{
    struct value value = value_list(filling->machine->arena, token, 0);
    *value.list = (struct list){filling->items, filling->keys, filling->count, filling->count,
                                .problem = filling->problem};
    value.number = (int64_t)filling->count;
    return value;
}

static void pad(struct filling *filling, struct token *token, int64_t count)
{
    while ((int64_t)filling->count < count && !filling->problem)
        add(filling, NO_VALUE, value_number(0, SPELLING_PADDING, token));
}

static const struct node *field_named(const struct class *class, const struct name *name)
{
    const struct node *field = class ? class->fields : NULL;
    while (field && field->token->name != name)
        field = field->next;
    return field;
}

/* A list in a list takes its type from the outer one. */
static struct value evaluate_item(struct machine *machine, const struct node *node,
                                  const struct type *type, const struct node *sizes)
{
    if (!node || (node->kind != NODE_LIST && node->kind != NODE_NUMBERS) || node->type ||
        !machine_spends(machine, 1))
        return evaluate(machine, node);
    return evaluate_list(machine, node, type, sizes);
}

static void add_keyed(struct filling *filling, const struct node *item, const struct class *class,
                      const struct type *type, const struct node *sizes)
{
    struct machine *machine = filling->machine;
    struct token *token = item->token;
    const struct node *field = item->a ? NULL : field_named(class, token->name);
    const struct value key = item->a ? evaluate(machine, item->a)
                             : sizes ? name_value(machine, token)
                                     : value_text(token, token->text, token->size);
    const struct value value =
        field && field->type
            ? evaluate_item(machine, item->b, field->type, field->type->sizes)
            : evaluate_item(machine, item->b, sizes ? type : NULL, sizes ? sizes->next : NULL);
    const enum language language = machine->driver->language;
    if (key.type != VALUE_NUMBER || language == LANGUAGE_PYTHON ||
        (language == LANGUAGE_GO && value.type == VALUE_LIST)) {
        add(filling, key, value);
    } else if (key.number >= 0 && key.number < (int64_t)filling->count) {
        filling->items[key.number] = value;
        filling->problem = item->next && item->next->kind != NODE_KEYED
                               ? "its elements have indexes that are out of order" REMEDY
                                 "list them in order"
                               : filling->problem;
    } else {
        pad(filling, token, key.number < 0 ? INT64_MAX : key.number);
        add(filling, NO_VALUE, value);
    }
}

/* `X_C(0x32), X_A(0x80)`: a macro for each command and each byte, defined in another folder. */
static bool add_tagged(struct filling *filling, const struct node *item, struct value value)
{
    if (item->kind != NODE_CALL || value.type != VALUE_UNKNOWN || !value.unknown->list ||
        !item->token->name)
        return false;
    const struct value arguments = *value.unknown->list;
    const char *last = strrchr(item->token->name->text, '_');
    last = last ? last + 1 : item->token->name->text;
    const bool has_command = last[0] == 'C';
    if (!strchr("ACD", last[0]) || last[1 + strspn(last + 1, "A0123456789")])
        return filling->count > 0 ? value_byte(filling->items[0]) >= TAG_COMMAND &&
                                        filling->items[0].spelling == SPELLING_EXPRESSION
                                  : item->next && arguments.number == 0;
    for (int64_t i = 0; value_item(arguments, i); i++) {
        add(filling, NO_VALUE,
            count_value(has_command && i == 0 ? TAG_COMMAND : TAG_ARGUMENT, item->token));
        add(filling, NO_VALUE, *value_item(arguments, i));
    }
    return true;
}

static void add_items(struct filling *filling, const struct node *node, const struct type *type,
                      const struct node *sizes)
{
    struct machine *machine = filling->machine;
    const struct class *class = !sizes && type && type->name ? type->name->class : NULL;
    const struct node *field = class && !class->is_unsettled ? class->fields : NULL;
    for (const struct node *item = node->a; item && machine->flow == FLOW_ON; item = item->next) {
        if (item->kind == NODE_KEYED) {
            add_keyed(filling, item, class, type, sizes);
            field = NULL;
        } else if (item->kind == NODE_SPREAD) {
            add_all(filling, evaluate(machine, item->a), item->token);
        } else if (field) {
            add(filling, value_text(field->token, field->token->text, field->token->size),
                evaluate_item(machine, item, field->type, field->type ? field->type->sizes : NULL));
            field = field->next;
        } else {
            const struct value value =
                evaluate_item(machine, item, sizes ? type : NULL, sizes ? sizes->next : NULL);
            const bool is_shorthand =
                node->type && machine->driver->language == LANGUAGE_RUST && item->kind == NODE_NAME;
            if (!add_tagged(filling, item, value))
                add(filling,
                    is_shorthand ? value_text(item->token, item->token->text, item->token->size)
                                 : NO_VALUE,
                    value);
        }
    }
}

static struct value zero_of(struct machine *machine, const struct type *type, struct token *token)
{
    const unsigned most_depth = 200;
    const struct class *class = type && type->name ? type->name->class : NULL;
    if (!type || type->is_pointer || machine->depth > most_depth ||
        !(type->sizes || (class && (class->fields || (class->alias && class->alias->sizes)))))
        return value_number(0, SPELLING_PADDING, token);
    machine->depth++;
    const struct value zeros =
        evaluate_list(machine, &(struct node){NODE_LIST, .token = token}, type, type->sizes);
    machine->depth--;
    return zeros;
}

/* The fields that a record does not list are zero. */
static void add_missing_fields(struct filling *filling, const struct class *class,
                               struct token *token)
{
    const size_t listed = filling->count;
    for (const struct node *field = class->fields;
         field && !class->is_unsettled && !filling->problem &&
         machine_spends(filling->machine, 1 + listed / 8);
         field = field->next) {
        const struct value key = value_text(field->token, field->token->text, field->token->size);
        size_t i = 0;
        while (i < listed && !(filling->keys && filling->keys[i].number == key.number))
            i++;
        if (i == listed && (listed == 0 || filling->keys))
            add(filling, key, zero_of(filling->machine, field->type, token));
    }
}

static struct value plain_numbers(struct machine *machine, const struct node *node)
{
    const struct value list = list_new(machine, node->token, node->count);
    for (int64_t i = 0; value_item(list, i); i++) {
        struct token *token = node->token + 1 + 2 * i;
        int64_t number;
        *value_item(list, i) = literal_value(token, machine->driver->language, &number)
                                   ? value_number(number, SPELLING_NUMBER, token)
                                   : value_opaque(machine->arena, token, REASON_LITERAL);
    }
    return list;
}

static struct value fitted(struct machine *machine, struct value list, const struct type *type,
                           const struct node *sizes)
{
    const struct value size = sizes ? evaluate(machine, sizes) : NO_VALUE;
    const struct value *first = value_item(list, 0);
    if (first && first->type == VALUE_LIST && list.number == 1 && sizes && !sizes->next && type &&
        type->is_byte && !type->is_pointer)
        return fitted(machine, *first, NULL, sizes); /* `std::array<uint8_t, 6> x{{..}}` */
    if (size.type != VALUE_NUMBER || size.number == list.number || list.list->problem ||
        list.list->keys || sizes->next || (first && first->type == VALUE_LIST))
        return list;
    if (size.number < list.number) {
        list.list->problem =
            arena_printf(machine->arena,
                         "the array has %lld elements but is declared with %lld" REMEDY
                         "fix the list or the declared size",
                         (long long)list.number, (long long)size.number);
        return list;
    }
    const struct value padded = list_new(machine, list.token, (size_t)size.number);
    for (int64_t i = 0; value_item(padded, i); i++)
        *value_item(padded, i) =
            first && i < list.number ? first[i] : value_number(0, SPELLING_PADDING, list.token);
    padded.list->written_count = (size_t)list.number;
    return padded;
}

struct value evaluate_list(struct machine *machine, const struct node *node,
                           const struct type *type, const struct node *sizes)
{
    const struct class *class = type && type->name ? type->name->class : NULL;
    if (!sizes && class && class->alias) {
        type = class->alias;
        sizes = type->sizes;
    }
    if (node->kind == NODE_NUMBERS && (sizes || !class || !class->fields))
        return fitted(machine, plain_numbers(machine, node), type, sizes);
    struct filling filling = {machine, .problem = node->problem};
    machine->depth++;
    add_items(&filling, node, type, sizes);
    machine->depth--;
    const struct value numbers =
        node->kind == NODE_NUMBERS ? plain_numbers(machine, node) : NO_VALUE;
    const struct node *field = class ? class->fields : NULL;
    for (int64_t i = 0; value_item(numbers, i); i++, field = field ? field->next : NULL)
        add(&filling,
            field ? value_text(field->token, field->token->text, field->token->size) : NO_VALUE,
            *value_item(numbers, i));
    if (class && !sizes && machine->driver->language != LANGUAGE_RUST)
        add_missing_fields(&filling, class, node->token);
    const struct value list = finish(&filling, node->token);
    list.list->class = class && !sizes ? type->name : NULL;
    return node->b ? list_repeated(machine, node->token, list, evaluate(machine, node->b))
                   : fitted(machine, list, type, sizes);
}

static bool is_byte_string(const struct token *token, enum language language)
{
    if (language == LANGUAGE_PYTHON || language == LANGUAGE_RUST)
        return tolower((unsigned char)token->text[0]) == 'b';
    return token->text[0] == '"' && token->text[1] == '\\' && token->text[2] != 'n' &&
           token->text[2] != 'r';
}

struct value evaluate_string(struct machine *machine, const struct node *node)
{
    const enum language language = machine->driver->language;
    if (!is_byte_string(node->token, language)) {
        struct value text = value_text(node->token, node->token->text + 1,
                                       node->token->size > 1 ? node->token->size - 2 : 0);
        text.first = node->count;
        machine_spends(machine, node->token->size / 64);
        return text;
    }
    struct filling filling = {.machine = machine};
    for (struct token *token = node->token; token < node->token + node->count && !filling.problem;
         token++) {
        struct string_reader reader = string_start(token, language);
        for (int byte; !filling.problem && (byte = string_next(&reader)) >= 0;)
            add(&filling, NO_VALUE,
                (struct value){VALUE_NUMBER, SPELLING_CHARACTER,
                               (uint8_t)(reader.at - reader.spelling),
                               (uint32_t)(reader.spelling - token->text), byte, .token = token});
        if (reader.is_broken || token->branch != node->token->branch)
            filling.problem = arena_printf(machine->arena,
                                           "line %d is not a plain string of bytes" REMEDY
                                           "write each byte as \\x12",
                                           token->line);
    }
    return finish(&filling, node->token);
}

struct value hex_bytes(struct machine *machine, struct value text)
{
    struct filling filling = {.machine = machine};
    if (text.type != VALUE_TEXT || text.token->type != TOKEN_STRING)
        return opaque(machine, text.token);
    for (struct token *token = text.token; token < text.token + text.first; token++) {
        const struct string_reader reader = string_start(token, machine->driver->language);
        for (const char *at = reader.at; at < reader.end && !filling.problem; at++) {
            if (isspace((unsigned char)*at))
                continue;
            if (number_hex_digit(at[0]) < 0 || number_hex_digit(at[1]) < 0)
                return opaque(machine, token);
            add(&filling, NO_VALUE,
                (struct value){VALUE_NUMBER, SPELLING_HEX_PAIR, 2, (uint32_t)(at - token->text),
                               number_hex_digit(at[0]) * 16 + number_hex_digit(at[1]),
                               .token = token});
            at++;
        }
    }
    return finish(&filling, text.token);
}

struct value list_repeated(struct machine *machine, struct token *token, struct value unit,
                           struct value times)
{
    int64_t count;
    if (unit.type != VALUE_LIST || times.type != VALUE_NUMBER || times.number < 0 ||
        __builtin_mul_overflow(unit.number, times.number, &count) || count > INT32_MAX)
        return derived(machine, token, times, value_hash(unit));
    const struct value list = list_new(machine, token, (size_t)count);
    list.list->problem = unit.list->problem ? unit.list->problem : list.list->problem;
    for (int64_t i = 0; value_item(list, i); i++) {
        struct value *item = value_item(list, i);
        *item = *value_item(unit, i % unit.number);
        if (item->type == VALUE_NUMBER && unit.number == 1 && times.number > 1)
            item->spelling = SPELLING_FILL;
    }
    return list;
}

struct value list_filled(struct machine *machine, struct token *token, struct value item,
                         struct value count)
{
    const struct value unit = value_list(machine->arena, token, 1);
    unit.list->items[0] = item;
    return list_repeated(machine, token, unit, count);
}

struct value list_joined(struct machine *machine, struct token *token, struct value a,
                         struct value b)
{
    if (b.type == VALUE_UNSET && (a.type != VALUE_LIST || a.list->problem))
        return a;
    if (b.type == VALUE_UNSET) {
        struct value copy = list_new(machine, a.token, (size_t)a.number);
        for (int64_t i = 0; value_item(copy, i); i++)
            *value_item(copy, i) = *value_item(a, i);
        if (a.number == (int64_t)a.list->count && !copy.list->problem)
            *copy.list = (struct list){copy.list->items, a.list->keys, a.list->count,
                                       a.list->written_count, .class = a.list->class};
        return copy;
    }
    if ((a.type == VALUE_UNKNOWN && a.unknown->cause) ||
        (b.type == VALUE_UNKNOWN && b.unknown->cause))
        return derived(machine, token, a.type == VALUE_UNKNOWN ? a : b, (uintptr_t)token);
    struct filling filling = {.machine = machine};
    add_all(&filling, a, token);
    add_all(&filling, b, token);
    return finish(&filling, token);
}

struct value list_extended(struct machine *machine, struct token *token, struct value a,
                           struct value b)
{
    struct value longer;
    if (a.list->may_grow && a.first == 0 && a.number == (int64_t)a.list->count &&
        b.type == VALUE_LIST) {
        struct filling filling = {machine, a.list->items, .count = a.list->count,
                                  .problem = a.list->problem};
        a.list->may_grow = false;
        add_all(&filling, b, token);
        longer = finish(&filling, token);
    } else {
        longer = list_joined(machine, token, a, b);
    }
    if (longer.type == VALUE_LIST)
        longer.list->may_grow = true;
    return longer;
}

struct value list_range(struct machine *machine, struct token *token, struct value from,
                        struct value to, struct value step)
{
    const int64_t stride = step.type == VALUE_UNSET    ? 1
                           : step.type == VALUE_NUMBER ? step.number
                                                       : 0;
    const int64_t most = INT32_MAX;
    if (from.type != VALUE_NUMBER || to.type != VALUE_NUMBER || stride == 0 || stride > most ||
        stride < -most || from.number > most || from.number < -most || to.number > most ||
        to.number < -most)
        return opaque(machine, token);
    const int64_t count = (to.number - from.number + stride - (stride > 0 ? 1 : -1)) / stride;
    const struct value list = list_new(machine, token, count > 0 ? (size_t)count : 0);
    for (int64_t i = 0; value_item(list, i); i++)
        *value_item(list, i) = count_value(from.number + i * stride, token);
    return list;
}

/* An unknown index chooses among tables or records: the next to try is the first not ruled out. */
static const struct test *next_choice(struct machine *machine, struct value list,
                                      struct value index)
{
    for (int64_t i = 0; i < MAX_CHOICES && value_item(list, i); i++) {
        if (value_item(list, i)->type != VALUE_LIST)
            continue;
        const struct value key = list.list->keys ? list.list->keys[i] : count_value(i, index.token);
        const struct value is_key = operate(machine, OP_EQUAL, index.token, index, key);
        if (is_key.type == VALUE_UNKNOWN)
            return is_key.unknown->test;
    }
    return NULL;
}

struct value list_item(struct machine *machine, struct token *token, struct value list,
                       struct value index)
{
    if (list.type != VALUE_LIST)
        return derived(machine, token, list, value_hash(index));
    const struct value *item = value_field(list, index);
    if (!item && index.type == VALUE_NUMBER &&
        (!list.list->keys || machine->driver->language != LANGUAGE_PYTHON))
        item = value_item(
            list, index.number + (index.number < 0 && machine->driver->language == LANGUAGE_PYTHON
                                      ? list.number
                                      : 0));
    if (item)
        return item->type == VALUE_UNSET ? opaque(machine, token) : *item;
    struct unknown unknown = *derived(machine, token, index, value_hash(list)).unknown;
    unknown.problem = list.list->problem ? list.list->problem : unknown.problem;
    unknown.origin = 0;
    if (index.type == VALUE_NUMBER) {
        unknown.reason = REASON_PAST_END;
    } else if (index.type == VALUE_UNKNOWN) {
        struct value *kept = arena_new(machine->arena, 1, sizeof *kept);
        *kept = list;
        unknown.list = kept;
        unknown.cause = unknown.cause ? unknown.cause : next_choice(machine, list, index);
    }
    return value_unknown(machine->arena, token, unknown);
}

struct value list_slice(struct machine *machine, struct token *token, struct value list,
                        struct value from, struct value to)
{
    from = from.type == VALUE_UNSET ? count_value(0, token) : from;
    if (list.type != VALUE_LIST)
        return derived(machine, token, list, hash_pair(value_hash(from), value_hash(to)));
    to = to.type == VALUE_UNSET ? count_value(list.number, token) : to;
    if (from.type != VALUE_NUMBER || to.type != VALUE_NUMBER)
        return derived(machine, token, from.type != VALUE_NUMBER ? from : to, value_hash(list));
    if (machine->driver->language == LANGUAGE_PYTHON) {
        from.number += from.number < 0 ? list.number : 0;
        to.number += to.number < 0 ? list.number : 0;
        to.number = to.number > list.number ? list.number : to.number;
        from.number = from.number > to.number ? to.number : from.number;
    }
    if (from.number < -(int64_t)list.first || to.number < from.number ||
        to.number > (int64_t)list.list->count - list.first)
        return value_opaque(machine->arena, token, REASON_PAST_END);
    list.first = (uint32_t)(list.first + from.number);
    list.number = to.number - from.number;
    return list;
}
