/* Assignments, declarations and patterns. */
#include <ctype.h>

#include "lutlib/import/driver/follow/machine.h"

void keep_first_value(struct machine *machine, const struct node *node, struct value value)
{
    struct declaration *declaration = node->declaration;
    if (!declaration || declaration->value || machine->flow != FLOW_ON)
        return;
    machine->keeps_arena = true;
    declaration->value = arena_new(machine->arena, 1, sizeof value);
    *declaration->value = list_joined(machine, value.token, value, NO_VALUE);
}

/* A few bytes of a table in a small buffer are no copy of it, and a buffer may take another table.
 */
void overwrite(struct machine *machine, struct value list, struct value *item, struct value value,
               const struct token *place)
{
    const bool is_spelled = item->type == VALUE_NUMBER && item->spelling != SPELLING_FILL &&
                            item->spelling != SPELLING_PADDING;
    const bool is_element =
        value.type == VALUE_NUMBER && value.spelling != SPELLING_EXPRESSION &&
        (value.spelling != SPELLING_NUMBER || token_is_one_of(value_site(value) + 1, " , } ] "));
    if (item->type == VALUE_NUMBER && list.list->count >= SPLIT_GROUP_BYTES && !is_element &&
        !value_site(*item)->patch_line)
        value_site(*item)->patch_line = place->line;
    if (value.type == VALUE_UNKNOWN &&
        (is_spelled || (item->type == VALUE_UNKNOWN && item->unknown->initial))) {
        struct unknown over = *value.unknown;
        struct value *initial = arena_new(machine->arena, 1, sizeof *initial);
        *initial = is_spelled ? *item : *item->unknown->initial;
        over.initial = initial;
        value = value_unknown(machine->arena, value.token, over);
    }
    store(machine, item, value);
}

void spoil(struct machine *machine, struct value list, struct token *place)
{
    const struct value unknown = value_opaque(machine->arena, place, REASON_CALL);
    for (int64_t i = 0; value_item(list, i) && machine_spends(machine, 1); i++)
        overwrite(machine, list, value_item(list, i), unknown, place);
}

/* A constant that is not defined keeps its identity in a variable. */
static struct value passed(struct machine *machine, struct value value)
{
    if (!value_name(value) || value.unknown->is_passed)
        return value;
    struct unknown unknown = *value.unknown;
    unknown.is_passed = true;
    return value_unknown(machine->arena, value.token, unknown);
}

static void assign_to_slice(struct machine *machine, const struct node *target, struct value value)
{
    const struct value list = evaluate(machine, target->a);
    const struct node *range = target->b;
    const struct value from = range->a ? evaluate(machine, range->a) : NO_VALUE;
    const struct value slice = list_slice(machine, target->token, list, from,
                                          range->b ? evaluate(machine, range->b) : NO_VALUE);
    if (slice.type != VALUE_LIST || range->c || value.type != VALUE_LIST ||
        value.number != slice.number) {
        spoil(machine, list, target->token);
        return;
    }
    for (int64_t i = 0; value_item(slice, i) && value_item(value, i) && machine_spends(machine, 1);
         i++)
        overwrite(machine, slice, value_item(slice, i), *value_item(value, i), target->token);
}

/* `update` is the assignment, where it combines the value with the old one. Gives the old one. */
static struct value assign_to_item(struct machine *machine, const struct node *target,
                                   struct value value, const struct node *update)
{
    const struct value list = evaluate(machine, target->a);
    struct value index = target->kind == NODE_INDEX
                             ? evaluate(machine, target->b)
                             : value_number(0, SPELLING_EXPRESSION, target->token);
    const struct value old = list_item(machine, target->token, list, index);
    if (list.type != VALUE_LIST)
        return old;
    if (index.type == VALUE_NUMBER && index.number < 0 &&
        machine->driver->language == LANGUAGE_PYTHON)
        index.number += list.number;
    struct value *item = list.list->keys              ? value_field(list, index)
                         : index.type == VALUE_NUMBER ? value_item(list, index.number)
                                                      : NULL;
    if (item)
        overwrite(machine, list, item,
                  update ? operate(machine, update->operation, update->token, old, value) : value,
                  target->token);
    else if (index.type != VALUE_NUMBER && !list.list->keys)
        spoil(machine, list, target->token);
    return old;
}

static bool is_item(const struct machine *machine, const struct node *target)
{
    return target->kind == NODE_INDEX ||
           (target->kind == NODE_UNARY && target->operation == OP_CONTENTS &&
            machine->driver->language == LANGUAGE_C);
}

static void unpack(struct machine *machine, const struct node *targets, struct value value,
                   bool declares)
{
    int64_t index = 0;
    for (const struct node *target = targets; target; target = target->next, index++) {
        if (target->kind == NODE_SPREAD)
            value = value_opaque(machine->arena, target->a->token, REASON_VARIABLE);
        const struct value item =
            target->kind == NODE_KEYED ? member_value(machine, value, target->token)
            : value.type == VALUE_LIST && value_item(value, index)
                ? *value_item(value, index)
                : list_item(machine, target->token, value,
                            value_number(index, SPELLING_EXPRESSION, target->token));
        assign_to(machine, target->kind == NODE_KEYED ? target->b : target, item, declares);
    }
}

void assign_to(struct machine *machine, const struct node *target, struct value value,
               bool declares)
{
    if (!target || !machine_spends(machine, 1))
        return;
    value = passed(machine, value);
    if (target->kind == NODE_LIST) {
        unpack(machine, target->a, value, declares);
    } else if (declares && target->kind == NODE_NAME) {
        local_add(machine, target->token->name, value);
    } else if (declares) {
        /* `&x` or `Some(x)` */
        if (target->kind == NODE_UNARY || target->kind == NODE_CALL)
            assign_to(machine, target->kind == NODE_CALL ? target->b : target->a, value, true);
    } else if (target->kind == NODE_INDEX && target->b && target->b->kind == NODE_RANGE) {
        assign_to_slice(machine, target, value);
    } else if (is_item(machine, target)) {
        assign_to_item(machine, target, value, NULL);
    } else {
        const struct local *local =
            target->kind == NODE_NAME ? local_find(machine, target->token->name) : NULL;
        /* What a constructor sets, another function may have changed since. */
        const struct name *name = machine->is_preparing && !local && value.type != VALUE_UNKNOWN
                                      ? target->token->name
                                      : NULL;
        const bool is_stale =
            name && (target->kind == NODE_MEMBER || machine->frame->owner ? name->is_assigned
                                                                          : name->is_rebound);
        struct value *slot = slot_of(machine, target);
        if (slot && slot->type == VALUE_LIST && value.type == VALUE_UNKNOWN &&
            value_item(*slot, 0) && machine->is_preparing)
            value_site(*value_item(*slot, 0))->patch_line = target->token->line;
        if (slot && !is_stale)
            store(machine, slot, narrowed(value, local ? local->type : NULL));
    }
}

struct value evaluate_assignment(struct machine *machine, const struct node *node)
{
    struct value value = evaluate(machine, node->b);
    if (node->operation == OP_NONE) {
        assign_to(machine, node->a, value, false);
        return value;
    }
    const bool has_place = is_item(machine, node->a);
    const struct value old =
        has_place ? assign_to_item(machine, node->a, value, node) : evaluate(machine, node->a);
    value = operate(machine, node->operation, node->token, old, value);
    if (!has_place)
        assign_to(machine, node->a, value, false);
    return node->count ? old : value;
}

struct value declared_value(struct machine *machine, const struct node *node)
{
    const struct type *type = node->type;
    const struct node *list = node->a;
    const enum language language = machine->driver->language;
    if (type && list && (list->kind == NODE_LIST || list->kind == NODE_NUMBERS) && !list->type) {
        const struct value value =
            evaluate_list(machine, list, type, language == LANGUAGE_RUST ? NULL : type->sizes);
        const bool is_scalar = type->is_byte && !type->sizes && value.number == 1 &&
                               value_item(value, 0) && language == LANGUAGE_C;
        keep_first_value(machine, list, value);
        return is_scalar ? *value_item(value, 0) : value;
    }
    if (node->a) {
        const struct value value = narrowed(evaluate(machine, node->a), type);
        const bool is_struct = value.type == VALUE_LIST && value.list->keys && type &&
                               !type->is_pointer && type->name && type->name->class &&
                               type->name->class->fields;
        const bool is_copied =
            is_struct ||
            (language == LANGUAGE_RUST && node->a->kind == NODE_NAME && type && !type->is_constant);
        return is_copied ? list_joined(machine, node->token, value, NO_VALUE) : value;
    }
    const struct value unknown = value_opaque(machine->arena, node->token, REASON_VARIABLE);
    if (type && language == LANGUAGE_GO && machine->frame->function &&
        (type->sizes || (type->name && type->name->class)))
        return evaluate_list(machine, &(struct node){NODE_LIST, .token = node->token}, type,
                             type->sizes);
    if (type && type->sizes && !type->sizes->next)
        return list_filled(machine, node->token, unknown, evaluate(machine, type->sizes));
    struct unknown object = *unknown.unknown;
    object.class = type && type->name && type->name->class ? type->name : NULL;
    return value_unknown(machine->arena, node->token, object);
}

struct value evaluate_declaration(struct machine *machine, const struct node *node)
{
    if (node->kind == NODE_GLOBAL) {
        struct frame *frame = machine->frame;
        machine->frame = &(struct frame){0};
        const struct local *before = machine->locals;
        struct value *slot = slot_of(machine, &(struct node){NODE_NAME, .token = node->token});
        locals_drop(machine, before);
        machine->frame = frame;
        local_add(machine, node->token->name, NO_VALUE)->slot = slot;
        return NO_VALUE;
    }
    machine->frame->iota = node->count;
    struct value value = passed(machine, declared_value(machine, node));
    const struct type *type = node->type;
    /* It keeps its value from one call to the next. */
    if (type && type->is_static && !type->is_constant && machine->driver->language == LANGUAGE_C &&
        node->token->name->is_rebound)
        value = value_opaque(machine->arena, node->token, REASON_VARIABLE);
    const struct local *rival =
        node->token->name && node->token->branch ? local_find(machine, node->token->name) : NULL;
    if (rival && rival->branch != node->token->branch) {
        const struct value holds =
            branch_value(machine, node->token, rival->branch ? rival->branch->outer : NULL);
        if (holds.type == VALUE_UNKNOWN)
            value = joined(machine, value, *rival->slot, cause_of(machine, holds), node->token);
        else if (holds.number == 0)
            return NO_VALUE;
    }
    if (node->b) {
        assign_to(machine, node->b, value, true);
    } else if (node->token->name) {
        struct local *local = local_add(machine, node->token->name, value);
        local->type = type;
        local->branch = node->token->branch;
    }
    return NO_VALUE;
}

static struct value fits(struct machine *machine, struct value subject, const struct node *pattern);

/* `Some(x)`, `Variant(a, b)` or `(a, b)` */
static struct value fits_parts(struct machine *machine, struct value subject,
                               const struct node *pattern)
{
    struct token *token = pattern->token;
    struct value holds = value_number(1, SPELLING_EXPRESSION, token);
    if (pattern->kind == NODE_CALL && token_is_one_of(token, " Some Ok ")) {
        if (token_is(token, "Some"))
            holds = operate(machine, OP_UNEQUAL, token, subject,
                            (struct value){VALUE_NONE, .token = token});
        return operate(machine, OP_AND, token, holds, fits(machine, subject, pattern->b));
    }
    if (pattern->kind == NODE_CALL) {
        holds = operate(machine, OP_EQUAL, token, subject, evaluate(machine, pattern->a));
        subject = subject.type == VALUE_UNKNOWN && subject.unknown->list ? *subject.unknown->list
                                                                         : subject;
    }
    int64_t index = 0;
    for (const struct node *part = pattern->kind == NODE_CALL ? pattern->b : pattern->a; part;
         part = part->next) {
        const struct value item =
            list_item(machine, token, subject, value_number(index++, SPELLING_EXPRESSION, token));
        holds = operate(machine, OP_AND, token, holds, fits(machine, item, part));
    }
    return holds;
}

static struct value fits(struct machine *machine, struct value subject, const struct node *pattern)
{
    if (!pattern || !machine_spends(machine, 1))
        return subject;
    struct token *token = pattern->token;
    if (pattern->kind == NODE_NAME && !isupper((unsigned char)token->text[0]) &&
        !token_is_one_of(token, " true false ")) {
        local_add(machine, token->name, subject);
        return value_number(1, SPELLING_EXPRESSION, token);
    }
    if (pattern->kind == NODE_CALL || pattern->kind == NODE_LIST)
        return fits_parts(machine, subject, pattern);
    if (pattern->kind == NODE_UNARY && pattern->operation == OP_ADDRESS)
        return fits(machine, subject, pattern->a);
    struct value holds = value_number(0, SPELLING_EXPRESSION, token);
    for (; pattern->kind == NODE_BINARY && pattern->operation == OP_BIT_OR; pattern = pattern->a)
        holds = operate(machine, OP_OR, token, fits(machine, subject, pattern->b), holds);
    const enum operation comparison = pattern->kind == NODE_RANGE ? OP_IN : OP_EQUAL;
    return operate(machine, OP_OR, token,
                   operate(machine, comparison, token, subject, evaluate(machine, pattern)), holds);
}

struct value evaluate_match(struct machine *machine, const struct node *node)
{
    return fits(machine, evaluate(machine, node->a), node->b);
}
