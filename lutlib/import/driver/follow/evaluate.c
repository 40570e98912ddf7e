/* The value of each kind of node, and the operators on values that may be unknown. */
#include "lutlib/import/driver/follow/machine.h"

#define MAX_DEPTH 600
#define SIZE_MAX_DEPTH 4

bool machine_spends(struct machine *machine, size_t steps)
{
    machine->steps_left -= steps < machine->steps_left ? steps : machine->steps_left;
    if (machine->steps_left == 0)
        machine->flow = FLOW_STOP;
    return machine->steps_left > 0;
}

struct value opaque(struct machine *machine, struct token *token)
{
    return value_opaque(machine->arena, token, REASON_EXPRESSION);
}

struct value derived(struct machine *machine, struct token *token, struct value from, uint64_t how)
{
    struct unknown unknown = {.symbol = hash_pair(value_hash(from), how)};
    if (from.type == VALUE_UNKNOWN) {
        unknown.reason = from.unknown->reason;
        unknown.blame = from.unknown->blame;
        unknown.problem = from.unknown->problem;
        unknown.cause = from.unknown->cause;
        unknown.origin = from.unknown->origin;
        unknown.holder = from.unknown->holder;
        unknown.is_status = from.unknown->is_status;
    }
    return value_unknown(machine->arena, token, unknown);
}

struct value narrowed(struct value value, const struct type *type)
{
    if (value.type != VALUE_NUMBER || !type || type->is_pointer || type->sizes ||
        !(type->is_byte || type->is_word))
        return value;
    const int64_t mask = type->is_word ? UINT16_MAX : UINT8_MAX;
    int64_t number = value.number & mask;
    number -= type->is_signed && number > mask / 2 ? mask + 1 : 0;
    return number == value.number ? value
                                  : value_number(number, SPELLING_EXPRESSION, value_site(value));
}

static struct value boolean(struct token *token, bool truth)
{
    return value_number(truth, SPELLING_EXPRESSION, token);
}

/* The outcome of a test on `from`, with what is known of where `from` came from. */
static struct value outcome(struct machine *machine, struct token *token, struct test test,
                            bool is_negated, const struct unknown *from)
{
    const struct value value = value_of_test(machine, token, test);
    if (value.type == VALUE_NUMBER)
        return boolean(token, value.number != is_negated);
    struct unknown unknown = *value.unknown;
    unknown.symbol += is_negated;
    unknown.is_negated = is_negated;
    unknown.cause = from->cause;
    unknown.is_status = from->is_status;
    unknown.reason = from->reason;
    unknown.blame = from->blame;
    return value_unknown(machine->arena, token, unknown);
}

static struct value negated(struct machine *machine, struct token *token, struct value value)
{
    const enum truth truth = truth_of(machine, value);
    if (truth != TRUTH_OPEN)
        return boolean(token, truth == TRUTH_NO);
    bool is_negated;
    const struct test *test = test_of(machine, value, &is_negated);
    return outcome(machine, token, *test, !is_negated, value.unknown);
}

static struct value equal(struct machine *machine, struct token *token, struct value a,
                          struct value b)
{
    if (machine->driver->language == LANGUAGE_C) {
        a = a.type == VALUE_NONE ? boolean(token, false) : a;
        b = b.type == VALUE_NONE ? boolean(token, false) : b;
    }
    const bool is_same = value_hash(a) == value_hash(b);
    if (a.type == VALUE_LIST && b.type == VALUE_LIST && a.list != b.list &&
        machine->driver->language != LANGUAGE_C)
        return opaque(machine, token);
    if (is_same || (a.type != VALUE_UNKNOWN && b.type != VALUE_UNKNOWN))
        return boolean(token, is_same);
    if (a.type != VALUE_UNKNOWN || (value_name(a) && b.type == VALUE_UNKNOWN && !value_name(b)))
        return equal(machine, token, b, a);
    if (value_name(a) &&
        (b.type == VALUE_NONE || (value_name(b) && (a.unknown->is_passed || b.unknown->is_passed))))
        return boolean(token, false);
    if (a.unknown->test && b.type == VALUE_NUMBER)
        return b.number ? a : negated(machine, token, a);
    if (value_name(b)) {
        struct unknown passed = *b.unknown;
        passed.is_passed = true;
        b = value_unknown(machine->arena, b.token, passed);
    } else if (b.type == VALUE_UNKNOWN || b.type == VALUE_LIST) {
        return derived(machine, token, a, hash_pair(OP_EQUAL, value_hash(b)));
    }
    return outcome(machine, token, (struct test){a.unknown->symbol, b}, false, a.unknown);
}

/* Where both sides are open, to settle the first is a step towards settling both. */
static struct value logical(struct machine *machine, bool is_or, struct token *token,
                            struct value a, struct value b)
{
    const enum truth decisive = is_or ? TRUTH_YES : TRUTH_NO;
    const enum truth first = truth_of(machine, a);
    const enum truth second = truth_of(machine, b);
    if (first != TRUTH_OPEN)
        return first == decisive ? a : b;
    if (second != TRUTH_OPEN && (second != decisive || b.type == VALUE_NUMBER))
        return second == decisive ? b : a;
    struct unknown both = *derived(machine, token, a, hash_pair(is_or, value_hash(b))).unknown;
    both.cause = cause_of(machine, a);
    return value_unknown(machine->arena, token, both);
}

static struct value contains(struct machine *machine, struct token *token, struct value item,
                             struct value list)
{
    const int64_t most_items = 16;
    if (list.type != VALUE_LIST || list.list->problem || list.number > most_items)
        return derived(machine, token, item, hash_pair(OP_IN, value_hash(list)));
    struct value found = boolean(token, false);
    for (int64_t i = 0; i < list.number; i++)
        found = logical(machine, true, token, found,
                        equal(machine, token, item,
                              list.list->keys ? list.list->keys[i] : *value_item(list, i)));
    return found;
}

/* Unset where the operation is none on lists. */
static struct value operate_on_list(struct machine *machine, enum operation operation,
                                    struct token *token, struct value a, struct value b)
{
    const bool is_c = machine->driver->language == LANGUAGE_C;
    if (a.type != VALUE_LIST && (operation == OP_MULTIPLY || (is_c && operation == OP_ADD)))
        return operate_on_list(machine, operation, token, b, a);
    if (!is_c)
        return operation == OP_MULTIPLY ? list_repeated(machine, token, a, b)
               : operation == OP_ADD    ? list_joined(machine, token, a, b)
                                        : NO_VALUE;
    if (a.type == VALUE_LIST && b.type == VALUE_LIST && a.list == b.list)
        return operate(machine, operation, token, value_number(a.first, SPELLING_EXPRESSION, token),
                       value_number(b.first, SPELLING_EXPRESSION, token));
    if (a.type != VALUE_LIST || (operation != OP_ADD && operation != OP_SUBTRACT))
        return NO_VALUE;
    return list_slice(machine, token, a,
                      operation == OP_ADD ? b : operate(machine, OP_NEGATE, token, b, NO_VALUE),
                      NO_VALUE);
}

static struct value operate_on_unknown(struct machine *machine, enum operation operation,
                                       struct token *token, struct value a, struct value b)
{
    if (operation == OP_MORE || operation == OP_AT_MOST)
        return operate_on_unknown(machine, operation == OP_MORE ? OP_LESS : OP_AT_LEAST, token, b,
                                  a);
    if (operation == OP_AT_LEAST)
        return negated(machine, token, operate_on_unknown(machine, OP_LESS, token, a, b));
    const bool blames_b = a.type != VALUE_UNKNOWN;
    const struct value other = blames_b ? a : b;
    struct value value = derived(machine, token, blames_b ? b : a,
                                 hash_pair(2U * operation + blames_b, value_hash(other)));
    if ((operation == OP_BIT_OR || operation == OP_ADD) && value_name(blames_b ? b : a) &&
        value_byte(other) >= 0) {
        struct unknown flagged = *value.unknown;
        flagged.flagged_length = (uint8_t)(other.number | DELAY_FLAG);
        value = value_unknown(machine->arena, token, flagged);
    }
    return value;
}

struct value operate(struct machine *machine, enum operation operation, struct token *token,
                     struct value a, struct value b)
{
    int64_t result;
    if (operation == OP_OR || operation == OP_AND)
        return logical(machine, operation == OP_OR, token, a, b);
    if (operation == OP_NOT)
        return negated(machine, token, a);
    if (a.type == VALUE_NUMBER && (b.type == VALUE_NUMBER || b.type == VALUE_UNSET))
        return operation_apply(operation, a.number, b.number, &result)
                   ? value_number(result, SPELLING_EXPRESSION, token)
                   : opaque(machine, token);
    if (operation == OP_EQUAL || operation == OP_UNEQUAL)
        return operation == OP_EQUAL ? equal(machine, token, a, b)
                                     : negated(machine, token, equal(machine, token, a, b));
    if (operation == OP_IN)
        return contains(machine, token, a, b);
    const struct value list = a.type == VALUE_LIST || b.type == VALUE_LIST
                                  ? operate_on_list(machine, operation, token, a, b)
                                  : NO_VALUE;
    return list.type != VALUE_UNSET ? list : operate_on_unknown(machine, operation, token, a, b);
}

/* Each number counts as one byte, and each item as the first, so that `sizeof a / sizeof a[0]` is
 * right whatever the items are. */
static int64_t size_of(struct value value, unsigned depth)
{
    const struct value *first = value_item(value, 0);
    if (value.type != VALUE_LIST)
        return 1;
    return value.number * (first && depth < SIZE_MAX_DEPTH ? size_of(*first, depth + 1) : 1);
}

static struct value evaluate_size(struct machine *machine, const struct node *node)
{
    const struct value value = evaluate(machine, node->a);
    const bool is_byte = value.type == VALUE_NUMBER ||
                         token_is_one_of(node->a->token, " uint8_t char UBYTE u8 byte ");
    return value.type == VALUE_LIST || is_byte
               ? value_number(size_of(value, 0), SPELLING_EXPRESSION, node->token)
               : derived(machine, node->token, value, OP_SIZE);
}

static struct value evaluate_address(struct machine *machine, const struct node *node)
{
    const enum language language = machine->driver->language;
    if (node->a->kind == NODE_UNARY && node->a->operation == OP_CONTENTS)
        return evaluate(machine, node->a->a);
    if (language == LANGUAGE_C && node->a->kind == NODE_INDEX) {
        const struct value list = evaluate(machine, node->a->a);
        const struct value index = evaluate(machine, node->a->b);
        const struct value item = list_item(machine, node->token, list, index);
        const bool is_compound = item.type == VALUE_LIST
                                     ? !item.list->keys
                                     : item.type == VALUE_UNKNOWN && item.unknown->cause;
        return is_compound ? item : list_slice(machine, node->token, list, index, NO_VALUE);
    }
    const struct value value = evaluate(machine, node->a);
    struct value *slot =
        language == LANGUAGE_C && value.type != VALUE_LIST ? slot_of(machine, node->a) : NULL;
    if (!slot || (value.type == VALUE_UNKNOWN && value.unknown->reason == REASON_UNDEFINED))
        return value;
    if (slot->type == VALUE_UNSET)
        store(machine, slot, value);
    struct value pointer = value_list(machine->arena, node->token, 0);
    *pointer.list = (struct list){slot, .count = 1, .written_count = 1, .is_variable = true};
    pointer.number = 1;
    return pointer;
}

static struct value evaluate_unary(struct machine *machine, const struct node *node)
{
    const enum language language = machine->driver->language;
    if (node->operation == OP_SIZE)
        return evaluate_size(machine, node);
    if (node->operation == OP_ADDRESS)
        return evaluate_address(machine, node);
    const struct value value = evaluate(machine, node->a);
    if (node->operation == OP_CONTENTS)
        return language == LANGUAGE_C && !(value.type == VALUE_LIST && value.list->keys)
                   ? list_item(machine, node->token, value, boolean(node->token, false))
                   : value;
    /* Rust has one sign for both. */
    const bool inverts = language == LANGUAGE_RUST && node->operation == OP_NOT &&
                         value.type == VALUE_NUMBER &&
                         (value.number > 1 || value.token->type == TOKEN_NUMBER);
    if (inverts)
        return value_number(~value.number & (value.number > UINT8_MAX ? -1 : UINT8_MAX),
                            SPELLING_EXPRESSION, node->token);
    return operate(machine, node->operation, node->token, value, NO_VALUE);
}

static bool is_size(const struct node *node)
{
    return node && node->kind == NODE_UNARY && node->operation == OP_SIZE;
}

static bool has_call(const struct node *node, unsigned depth)
{
    return node && (node->kind == NODE_CALL ||
                    (depth > 0 && (has_call(node->a, depth - 1) || has_call(node->b, depth - 1))));
}

static struct value evaluate_binary(struct machine *machine, const struct node *node)
{
    const bool counts = node->operation == OP_DIVIDE && is_size(node->a) && is_size(node->b);
    const struct value a = evaluate(machine, counts ? node->a->a : node->a);
    if (counts)
        return a.type == VALUE_LIST ? value_number(a.number, SPELLING_EXPRESSION, node->token)
                                    : derived(machine, node->token, a, OP_SIZE);
    if ((node->operation == OP_OR && truth_of(machine, a) == TRUTH_YES) ||
        (node->operation == OP_AND && truth_of(machine, a) == TRUTH_NO))
        return machine->driver->language == LANGUAGE_PYTHON
                   ? a
                   : boolean(node->token, node->operation == OP_OR);
    const bool may_skip = (node->operation == OP_OR || node->operation == OP_AND) &&
                          truth_of(machine, a) == TRUTH_OPEN && !a.unknown->is_status &&
                          has_call(node->b, 2);
    return operate(machine, node->operation, node->token, a,
                   may_skip ? evaluate_perhaps(machine, node, a) : evaluate(machine, node->b));
}

static struct value evaluate_cast(struct machine *machine, const struct node *node)
{
    const struct value value = evaluate(machine, node->a);
    if (value.type == VALUE_UNKNOWN && value.unknown->variant)
        return value_number(value.unknown->variant->node->a->count, SPELLING_EXPRESSION,
                            node->token);
    return narrowed(value, node->type);
}

static struct value evaluate_index(struct machine *machine, const struct node *node)
{
    const struct value list = evaluate(machine, node->a);
    const struct node *range = node->b && node->b->kind == NODE_RANGE ? node->b : NULL;
    if (!range)
        return list_item(machine, node->token, list, evaluate(machine, node->b));
    const struct value from = range->a ? evaluate(machine, range->a) : NO_VALUE;
    const struct value slice = list_slice(machine, node->token, list, from,
                                          range->b ? evaluate(machine, range->b) : NO_VALUE);
    if (range->c)
        return opaque(machine, node->token);
    return machine->driver->language == LANGUAGE_PYTHON
               ? list_joined(machine, node->token, slice, NO_VALUE)
               : slice;
}

static struct value evaluate_leaf(struct machine *machine, const struct node *node)
{
    int64_t number = node->count;
    if (node->kind == NODE_COUNT)
        return value_number(number, SPELLING_EXPRESSION, node->token);
    if (node->kind == NODE_NUMBER)
        return literal_value(node->token, machine->driver->language, &number)
                   ? value_number(number, SPELLING_NUMBER, node->token)
                   : value_opaque(machine->arena, node->token, REASON_LITERAL);
    return value_unknown(machine->arena, node->token,
                         (struct unknown){.problem = node->problem, .symbol = (uintptr_t)node});
}

static struct value evaluate_jump(struct machine *machine, const struct node *node)
{
    static const enum flow flows[NODE_KIND_COUNT] = {[NODE_RETURN] = FLOW_RETURN,
                                                     [NODE_BREAK] = FLOW_BREAK,
                                                     [NODE_CONTINUE] = FLOW_CONTINUE,
                                                     [NODE_FAIL] = FLOW_FAIL};
    const struct value result = node->a ? evaluate(machine, node->a) : NO_VALUE;
    if (machine->flow == FLOW_ON) {
        machine->result = result;
        machine->flow = flows[node->kind];
    }
    return result;
}

static struct value evaluate_other(struct machine *machine, const struct node *node)
{
    const struct function *function = machine->frame->function;
    switch (node->kind) {
    case NODE_NAME:
        return name_value(machine, node->token);
    case NODE_MEMBER:
        return member_value(machine, object_of(machine, node), node->token);
    case NODE_RANGE: {
        const struct value from = evaluate(machine, node->a);
        return list_range(machine, node->token, from, evaluate(machine, node->b), NO_VALUE);
    }
    case NODE_LIST:
    case NODE_NUMBERS:
        return evaluate_list(machine, node, node->type, node->type ? node->type->sizes : NULL);
    case NODE_BRANCH:
        return branch_value(machine, node->token, function ? function->name->branch : NULL);
    default:
        return evaluate_leaf(machine, node);
    }
}

static struct value (*const evaluators[NODE_KIND_COUNT])(struct machine *, const struct node *) = {
    [NODE_STRING] = evaluate_string,      [NODE_INDEX] = evaluate_index,
    [NODE_CALL] = evaluate_call,          [NODE_UNARY] = evaluate_unary,
    [NODE_BINARY] = evaluate_binary,      [NODE_CAST] = evaluate_cast,
    [NODE_ASSIGN] = evaluate_assignment,  [NODE_DECLARE] = evaluate_declaration,
    [NODE_GLOBAL] = evaluate_declaration, [NODE_BLOCK] = evaluate_block,
    [NODE_CASE] = evaluate_block,         [NODE_IF] = evaluate_if,
    [NODE_MATCH] = evaluate_match,        [NODE_LOOP] = evaluate_loop,
    [NODE_EACH] = evaluate_loop,          [NODE_RETURN] = evaluate_jump,
    [NODE_BREAK] = evaluate_jump,         [NODE_CONTINUE] = evaluate_jump,
    [NODE_FAIL] = evaluate_jump,
};

struct value evaluate(struct machine *machine, const struct node *node)
{
    static const struct unknown nothing = {.symbol = SELF_SYMBOL + 1};
    struct token *token = node ? node->token : machine->driver->tokens.end;
    if (machine->depth >= MAX_DEPTH)
        machine->flow = FLOW_STOP;
    if (!node || machine->flow != FLOW_ON || !machine_spends(machine, 1))
        return (struct value){VALUE_UNKNOWN, .token = token, .unknown = &nothing};
    machine->depth++;
    struct value value =
        (evaluators[node->kind] ? evaluators[node->kind] : evaluate_other)(machine, node);
    machine->depth--;
    if (value.type == VALUE_UNSET)
        return (struct value){VALUE_UNKNOWN, .token = token, .unknown = &nothing};
    keep_first_value(machine, node, value);
    return settled(machine, value);
}
