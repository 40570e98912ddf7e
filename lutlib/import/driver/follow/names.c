/* What a name means where it is used: a local, a member, a definition, or nothing in sight. */
#include <ctype.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/import/driver/follow/machine.h"

#define MAX_DEFINITIONS_SEEN 256
#define MAX_RIVALS 8
#define MAX_BASES_DEEP 5
#define STATUS_WORDS " err error ret rc status res result ok success failed "

/* Where a name is looked for. */
struct search {
    const struct token *token;
    const struct name *class; /* or NULL */
    bool takes_globals;
    uint8_t module; /* from 1; 0 for any file */
};

static int distance_within(const struct name *class, const struct name *ancestor, int depth)
{
    if (!class || class == ancestor)
        return class ? 0 : -1;
    for (size_t i = 0; class->class && depth < MAX_BASES_DEEP && i < COUNT_OF(class->class->bases);
         i++) {
        const int distance = distance_within(class->class->bases[i], ancestor, depth + 1);
        if (distance >= 0)
            return distance + 1;
    }
    return -1;
}

int class_distance(const struct name *class, const struct name *ancestor)
{
    return distance_within(class, ancestor, 0);
}

/* The higher, the nearer; 0 where the search does not reach it. */
static int nearness(const struct machine *machine, const struct definition *definition,
                    struct search search)
{
    if (search.module && definition->name->file != search.module - 1)
        return 0;
    if (!definition->owner)
        return search.takes_globals ? 2 + (definition->name->file == search.token->file) : 0;
    const int distance = class_distance(search.class, definition->owner);
    if (distance >= 0)
        return 4 + MAX_BASES_DEEP - distance;
    /* `use Command::*` */
    return search.takes_globals && machine->driver->language == LANGUAGE_RUST && definition->node;
}

/* Gives how many are equally near, the newest first. */
static size_t find_values(struct machine *machine, struct search search,
                          struct definition *found[MAX_RIVALS])
{
    size_t count = 0;
    int best = 1;
    struct definition *each = search.token->name->definition;
    for (size_t seen = 0; each && seen < MAX_DEFINITIONS_SEEN; seen++, each = each->older) {
        const int near = nearness(machine, each, search);
        const bool is_announced =
            each->function ? !each->function->body : each->node && !each->node->a;
        const int score = near ? 2 * near + !is_announced : 0;
        machine_spends(machine, seen % 8 == 7);
        count = score > best ? 0 : count;
        best = score > best ? score : best;
        if (score == best && count < MAX_RIVALS)
            found[count++] = each;
    }
    return count;
}

static struct value variable(struct machine *machine, struct token *token, uint64_t object,
                             struct name *class)
{
    return value_unknown(
        machine->arena, token,
        (struct unknown){REASON_VARIABLE, .symbol = hash_pair(object, token->name->hash),
                         .class = class, .is_status = name_has_word(token->name, STATUS_WORDS)});
}

/* Whether other code may have changed it before the function that is followed. */
static bool may_have_changed(const struct machine *machine, const struct definition *definition,
                             struct value value)
{
    const struct type *type = definition->node->type;
    if (!type || type->is_constant)
        return false;
    const struct name *name = definition->name->name;
    return (definition->owner ? name->is_assigned : name->is_rebound) ||
           (value.type == VALUE_NUMBER && machine->driver->language == LANGUAGE_C &&
            !type->is_static && !definition->owner);
}

struct value definition_value(struct machine *machine, struct definition *definition)
{
    struct token *name = definition->name;
    if (definition->function)
        return (struct value){VALUE_FUNCTION, .token = name, .function = definition->function};
    if (!definition->slot)
        definition->slot = arena_new(machine->driver->arena, 1, sizeof *definition->slot);
    if (definition->slot->type != VALUE_UNSET)
        return *definition->slot;
    const struct type *type = definition->node ? definition->node->type : NULL;
    const struct value unknown = variable(
        machine, name, SELF_SYMBOL, type && type->name && type->name->class ? type->name : NULL);
    if (!definition->node || (!definition->node->a && !(type && type->sizes)))
        return unknown;
    struct frame *outer = machine->frame;
    machine->frame = &(struct frame){.owner = definition->owner, .iota = definition->node->count};
    const size_t guesses = machine->guesses;
    *definition->slot = unknown; /* should it refer to itself */
    struct value value = declared_value(machine, definition->node);
    machine->frame = outer;
    value = may_have_changed(machine, definition, value) ? unknown : value;
    *definition->slot = guesses == machine->guesses && machine->flow == FLOW_ON ? value : NO_VALUE;
    machine->keeps_arena |= definition->slot->type != VALUE_UNSET;
    return value;
}

struct value branch_value(struct machine *machine, struct token *token, const struct branch *known)
{
    struct value holds = value_number(1, SPELLING_EXPRESSION, token);
    for (const struct branch *branch = token->branch; branch && branch != known;
         branch = branch->outer)
        for (const struct branch *each = branch; each && machine_spends(machine, 1);
             each = each->earlier) {
            if (!each->condition)
                continue;
            struct value part = value_of_test(
                machine, token,
                (struct test){each->condition, value_number(0, SPELLING_EXPRESSION, token)});
            if ((each == branch) != each->is_negated)
                part = operate(machine, OP_NOT, token, part, NO_VALUE);
            holds = operate(machine, OP_AND, token, holds, part);
        }
    return holds;
}

static struct value used_value(struct machine *machine, struct definition *definition,
                               struct token *use)
{
    if (definition->is_variant)
        return value_unknown(machine->arena, use,
                             (struct unknown){REASON_UNDEFINED, .symbol = use->name->hash,
                                              .is_constant = true, .is_passed = true,
                                              .class = definition->owner, .variant = definition});
    struct value value = definition_value(machine, definition);
    if (machine->doubts_switches && value.type == VALUE_NUMBER &&
        token_is_one_of(value.token, " true false True False "))
        return variable(machine, use, (uintptr_t)definition, NULL);
    if (value.type == VALUE_NUMBER)
        value.use = use;
    return value;
}

/* Of several definitions, the #ifs around them choose. Unset where there is none. */
static struct value defined_value(struct machine *machine, struct search search, struct token *use)
{
    struct definition *found[MAX_RIVALS];
    const size_t count = find_values(machine, search, found);
    struct value value = NO_VALUE;
    for (size_t i = 0; i < count; i++) {
        const struct value holds = branch_value(machine, found[i]->name, use->branch);
        const enum truth truth = count > 1 ? truth_of(machine, holds) : TRUTH_YES;
        if (truth == TRUTH_NO)
            continue;
        const struct value own = used_value(machine, found[i], use);
        const struct test *cause = truth == TRUTH_OPEN ? cause_of(machine, holds) : NULL;
        value =
            value.type == VALUE_UNSET ? own : joined(machine, value, own, cause, found[i]->name);
    }
    return value;
}

static bool looks_constant(const struct name *name)
{
    return isupper((unsigned char)name->text[name->text[0] == 'k' || name->text[0] == '_']);
}

static struct value undefined(struct machine *machine, struct token *token,
                              const struct token *blame)
{
    struct unknown unknown = {REASON_UNDEFINED, blame,
                              .is_status = name_has_word(token->name, STATUS_WORDS)};
    unknown.is_constant = looks_constant(token->name);
    unknown.symbol =
        unknown.is_constant ? token->name->hash : hash_pair(SELF_SYMBOL, token->name->hash);
    unknown.flagged_length = name_has_word(token->name, " delay wait ") ? DELAY_FLAG : 0;
    unknown.class = token->name->class ? token->name : NULL;
    for (uint8_t i = 0; i < machine->driver->file_count && machine->driver->language != LANGUAGE_C;
         i++)
        if (text_equal(machine->driver->files[i].stem, token->name->text))
            unknown.module = i + 1;
    unknown.is_scope = unknown.class || unknown.module;
    return value_unknown(machine->arena, token, unknown);
}

static struct name *class_of_value(struct value object)
{
    return object.type == VALUE_UNKNOWN ? object.unknown->class
           : object.type == VALUE_LIST  ? object.list->class
                                        : NULL;
}

/* In C++, a plain name may be a member. In Python, only the body of a class sees its names. */
static struct search plain_search(const struct machine *machine, const struct token *token)
{
    const struct frame *frame = machine->frame;
    const enum language language = machine->driver->language;
    const bool sees_class = language == LANGUAGE_C || !frame->function || frame->function->is_top;
    const struct name *own = class_of_value(frame->self);
    return (struct search){token,
                           !sees_class ? NULL
                           : own       ? own
                                       : frame->owner,
                           .takes_globals = true};
}

static uint64_t self_symbol(const struct machine *machine)
{
    return machine->frame->self.type == VALUE_UNKNOWN ? machine->frame->self.unknown->symbol
                                                      : SELF_SYMBOL;
}

struct value name_value(struct machine *machine, struct token *token)
{
    const struct local *local = local_find(machine, token->name);
    if (local)
        return local->slot->type == VALUE_UNSET ? variable(machine, token, (uintptr_t)token, NULL)
                                                : *local->slot;
    const struct frame *frame = machine->frame;
    const struct value *member = member_slot(machine, self_symbol(machine), token->name, false);
    if (member && member->type != VALUE_UNSET && machine->driver->language == LANGUAGE_C)
        return *member;
    const struct value defined = defined_value(machine, plain_search(machine, token), token);
    int64_t number;
    if (defined.type != VALUE_UNSET &&
        !(defined.type == VALUE_FUNCTION && defined.function->is_constructor))
        return defined;
    if (literal_value(token, machine->driver->language, &number))
        return value_number(number, SPELLING_NUMBER, token);
    if (token_is_one_of(token, " NULL nullptr None nil "))
        return (struct value){VALUE_NONE, .token = token};
    if (token_is(token, "iota"))
        return value_number(frame->iota, SPELLING_EXPRESSION, token);
    if (token_is_one_of(token, " this self Self "))
        return frame->self.type != VALUE_UNSET
                   ? frame->self
                   : value_unknown(machine->arena, token,
                                   (struct unknown){.symbol = SELF_SYMBOL, .class = frame->owner});
    return undefined(machine, token, token);
}

/* Where a record's type is not in sight, the words of a field's name say which item it is. */
static struct value *field_by_words(struct value record, const struct name *name)
{
    const bool wants_length = name_has_word(name, " len length size count bytes databytes num n ");
    const bool wants_command =
        !wants_length && name_has_word(name, " cmd command reg addr address opcode ");
    const bool wants_list =
        !wants_length && name_has_word(name, " data params param args payload buf values ");
    const int64_t most_fields = 4;
    struct value *list = NULL;
    struct value *numbers[2] = {0};
    for (int64_t i = record.number <= most_fields ? record.number : 0;
         i-- > 0 && value_item(record, i);) {
        struct value *item = value_item(record, i);
        if (item->type == VALUE_LIST || item->type == VALUE_NONE) {
            list = list ? NULL : item;
        } else {
            numbers[1] = numbers[0];
            numbers[0] = item;
        }
    }
    return !list           ? NULL
           : wants_list    ? list
           : wants_command ? numbers[0]
           : wants_length  ? numbers[1]
                           : NULL;
}

static struct value *field_slot(struct value record, struct token *token)
{
    int64_t index;
    if (!token->name)
        return literal_value(token, LANGUAGE_RUST, &index) ? value_item(record, index) : NULL;
    struct value *field =
        value_field(record, value_text(token, token->name->text, token->name->size));
    return field || record.list->keys ? field : field_by_words(record, token->name);
}

struct value object_of(struct machine *machine, const struct node *member)
{
    if (!member->a)
        return machine->frame->self;
    const struct value object = evaluate(machine, member->a);
    const struct value *first = value_item(object, 0);
    /* `p->x` is a field of the record that p points at, unless p is the record itself. */
    const bool is_pointer = first && token_is(member->token - 1, "->") && !object.list->keys &&
                            (first->type == VALUE_LIST || object.list->is_variable);
    return is_pointer ? *first : object;
}

static struct search member_search(struct value object, const struct token *token)
{
    const struct unknown *unknown =
        object.type == VALUE_UNKNOWN ? object.unknown : &(struct unknown){0};
    const bool is_path = token_is(token - 1, "::") &&
                         (unknown->is_scope || token_is_one_of(object.token, " crate super self "));
    return (struct search){token, class_of_value(object), is_path || unknown->module,
                           unknown->module};
}

struct value member_value(struct machine *machine, struct value object, struct token *token)
{
    const struct value *slot =
        object.type == VALUE_LIST ? field_slot(object, token)
        : object.type == VALUE_UNKNOWN && token->name
            ? member_slot(machine, object.unknown->symbol, token->name, false)
            : NULL;
    if (object.type == VALUE_LIST && token_is(token, "0") && (!slot || object.list->class))
        return slot && slot->type == VALUE_LIST ? *slot : object; /* of a wrapper */
    if (slot && slot->type != VALUE_UNSET)
        return *slot;
    if (!token->name)
        return derived(machine, token, object, hash_text(token->text, token->size));
    const struct value defined = defined_value(machine, member_search(object, token), token);
    /* Each object has its own value of a field that is only declared. */
    const bool is_field = defined.type == VALUE_UNKNOWN &&
                          defined.unknown->symbol == hash_pair(SELF_SYMBOL, token->name->hash) &&
                          !token_is(token - 1, "::");
    if (defined.type != VALUE_UNSET && !is_field)
        return defined;
    if (object.type == VALUE_NUMBER && token_is(token, "value"))
        return object; /* of a Python enum */
    if (object.type == VALUE_UNKNOWN && object.unknown->reason == REASON_UNDEFINED &&
        looks_constant(token->name))
        return undefined(
            machine, token,
            token_is(token - 1, "::") || object.unknown->is_scope ? token : object.unknown->blame);
    struct unknown member =
        *variable(machine, token, value_hash(object), is_field ? defined.unknown->class : NULL)
             .unknown;
    member.holder = value_hash(object) == SELF_SYMBOL ? 0 : value_hash(object);
    member.cause = object.type == VALUE_UNKNOWN ? object.unknown->cause : NULL;
    return value_unknown(machine->arena, token, member);
}

static struct value *name_slot(struct machine *machine, struct token *token)
{
    const struct local *local = local_find(machine, token->name);
    if (local)
        return local->slot;
    const struct function *function = machine->frame->function;
    const bool is_python = machine->driver->language == LANGUAGE_PYTHON;
    if (is_python && function && !function->is_top)
        return local_add(machine, token->name, NO_VALUE)->slot;
    struct definition *found[MAX_RIVALS];
    if (find_values(machine, plain_search(machine, token), found) == 0 || found[0]->function)
        return is_python ? local_add(machine, token->name, NO_VALUE)->slot
                         : member_slot(machine, self_symbol(machine), token->name, true);
    if (found[0]->owner && !is_python)
        return member_slot(machine, self_symbol(machine), token->name, true);
    definition_value(machine, found[0]);
    return found[0]->slot;
}

struct value *slot_of(struct machine *machine, const struct node *node)
{
    /* Outside C, a reference is the variable itself. */
    if (node->kind == NODE_UNARY && node->operation == OP_CONTENTS && node->a &&
        machine->driver->language != LANGUAGE_C)
        node = node->a;
    if (node->kind == NODE_NAME)
        return name_slot(machine, node->token);
    if (node->kind != NODE_MEMBER)
        return NULL;
    const struct value object = object_of(machine, node);
    if (object.type == VALUE_LIST)
        return field_slot(object, node->token);
    return object.type == VALUE_UNKNOWN && node->token->name
               ? member_slot(machine, object.unknown->symbol, node->token->name, true)
               : NULL;
}

/* How well the function takes so many arguments. */
static int fit_of(const struct function *function, size_t argument_count)
{
    size_t count = 0;
    for (const struct node *parameter = function->parameters; parameter;
         parameter = parameter->next) {
        if (parameter->type && parameter->type->is_rest)
            return 1;
        count++;
    }
    return count == argument_count ? 2 : count > argument_count;
}

/* The class of `x` in `x.f()` is seldom known. A method of any class may be meant, but a member's
 * method is not the caller's own, however alike their names are. */
static int method_nearness(const struct machine *machine, const struct function *function,
                           const struct node *callee)
{
    const struct name *own = class_of_value(machine->frame->self);
    const bool is_member =
        callee->a && (callee->a->kind != NODE_NAME || !local_find(machine, callee->a->token->name));
    const bool is_foreign =
        machine->driver->language == LANGUAGE_PYTHON || machine->driver->language == LANGUAGE_C;
    return function->owner && !is_foreign &&
           !(is_member && class_distance(own, function->owner) >= 0);
}

/* Of two bodies, an #if chooses. */
static void fork_on_branch(struct machine *machine, struct token *a, struct token *b,
                           const struct token *use)
{
    const struct value holds = branch_value(machine, a->branch ? a : b, use->branch);
    if (holds.type == VALUE_UNKNOWN)
        machine_forks(machine, cause_of(machine, holds));
}

struct function *function_for(struct machine *machine, struct value object,
                              const struct node *callee, size_t argument_count)
{
    const struct token *token = callee->token;
    const struct search search =
        object.type == VALUE_UNSET ? plain_search(machine, token) : member_search(object, token);
    const bool is_blind = object.type != VALUE_UNSET && !search.class && !search.takes_globals &&
                          !token_is(token - 1, "::");
    struct function *best = NULL;
    int best_score = 0;
    bool is_ambiguous = false;
    struct definition *each = token->name->definition;
    for (size_t seen = 0; each && seen < MAX_DEFINITIONS_SEEN; seen++, each = each->older) {
        struct function *function = each->function;
        machine_spends(machine, seen % 8 == 7);
        if (!function || !function->body || function->is_running ||
            (function->name->branch &&
             truth_of(machine, branch_value(machine, function->name, token->branch)) == TRUTH_NO))
            continue;
        const int near =
            is_blind ? method_nearness(machine, function, callee) : nearness(machine, each, search);
        const int fit = fit_of(function, argument_count);
        const int score = near && fit ? 4 * near + fit : 0;
        if (score > 0 && score == best_score && function->name->branch != best->name->branch)
            fork_on_branch(machine, best->name, function->name, token);
        if (score > 0 && score >= best_score) {
            is_ambiguous = is_blind && score == best_score;
            best = function;
            best_score = score;
        }
    }
    return is_ambiguous ? NULL : best;
}
