/* Calls. A body that is in sight is followed; any other function is judged by its name. */
#include <ctype.h>

#include "lutlib/import/driver/follow/machine.h"

#define MAX_CALL_DEPTH 24
#define MAX_REFERENCES 8

static struct arguments evaluate_arguments(struct machine *machine, const struct node *call)
{
    struct arguments arguments = {.call = call};
    size_t key_count = 0;
    for (const struct node *node = call->b; node && machine->flow == FLOW_ON; node = node->next) {
        const bool is_keyed = node->kind == NODE_KEYED;
        const struct value value = evaluate(machine, is_keyed                    ? node->b
                                                     : node->kind == NODE_SPREAD ? node->a
                                                                                 : node);
        const bool spreads =
            node->kind == NODE_SPREAD && value.type == VALUE_LIST && !value.list->problem;
        for (int64_t i = 0; i < (spreads ? value.number : 1) && machine_spends(machine, spreads);
             i++)
            *ARENA_PUSH(machine->arena, arguments.values, arguments.count) =
                spreads ? *value_item(value, i) : value;
        while ((is_keyed || key_count > 0) && key_count < arguments.count)
            *ARENA_PUSH(machine->arena, arguments.keys, key_count) = NO_VALUE;
        if (is_keyed && arguments.count > 0)
            arguments.keys[arguments.count - 1] =
                value_text(node->token, node->token->text, node->token->size);
    }
    return arguments;
}

static struct value list_of(struct machine *machine, const struct arguments *arguments,
                            size_t first)
{
    const struct value list = list_new(machine, arguments->call->token,
                                       arguments->count > first ? arguments->count - first : 0);
    for (int64_t i = 0; arguments->values && value_item(list, i); i++)
        *value_item(list, i) = arguments->values[first + (size_t)i];
    return list;
}

/* In C++ it stands in the prototype. */
static const struct node *default_of(const struct function *function, const struct node *parameter,
                                     size_t place)
{
    const size_t most_seen = 16;
    const struct definition *each = function->name->name->definition;
    for (size_t seen = 0; !parameter->a && each && seen < most_seen; seen++, each = each->older) {
        const struct node *other =
            each->function && each->owner == function->owner ? each->function->parameters : NULL;
        for (size_t i = 0; other && i < place; i++)
            other = other->next;
        if (other && other->a && !other->next == !parameter->next)
            return other->a;
    }
    return parameter->a;
}

static struct value argument_for(struct machine *machine, const struct node *parameter,
                                 size_t place, const struct arguments *arguments)
{
    const struct function *function = machine->frame->function;
    struct token *name = parameter->token;
    if (arguments && parameter->type && parameter->type->is_rest)
        return machine->frame->rest = list_of(machine, arguments, place);
    for (size_t i = 0; arguments && arguments->keys && i < arguments->count; i++)
        if (arguments->keys[i].type == VALUE_TEXT && arguments->keys[i].token->name == name->name)
            return arguments->values[i];
    if (arguments && place < arguments->count &&
        !(arguments->keys && arguments->keys[place].type == VALUE_TEXT))
        return arguments->values[place];
    if (arguments && default_of(function, parameter, place))
        return evaluate(machine, default_of(function, parameter, place));
    struct name *class = parameter->type ? parameter->type->name : NULL;
    return value_unknown(
        machine->arena, name,
        (struct unknown){REASON_VARIABLE, .symbol = (uintptr_t)parameter, .class = class});
}

/* The caller's number that a parameter stands for, as `uint8_t &v` or `&mut v` does; or NULL. */
static struct value *referred(struct machine *machine, const struct node *parameter,
                              const struct node *argument)
{
    if (machine->driver->language != LANGUAGE_C)
        argument =
            argument->kind == NODE_UNARY && argument->operation == OP_ADDRESS ? argument->a : NULL;
    else if (!parameter->type || !parameter->type->is_reference)
        return NULL;
    const struct local *local =
        argument && argument->kind == NODE_NAME ? local_find(machine, argument->token->name) : NULL;
    return local && local->slot->type == VALUE_NUMBER ? local->slot : NULL;
}

struct value call_function(struct machine *machine, struct function *function, struct value self,
                           const struct arguments *arguments)
{
    struct frame *outer = machine->frame;
    struct frame frame = {function, function->owner, .self = self, .caller = outer,
                          .arguments = arguments};
    const struct local *locals = machine->locals;
    const size_t mark = machine->branch_count;
    struct value *slots[MAX_REFERENCES] = {0};
    const struct node *given = arguments ? arguments->call->b : NULL;
    size_t place = 0;
    for (const struct node *parameter = function->parameters;
         parameter && given && place < MAX_REFERENCES;
         parameter = parameter->next, given = given->next)
        slots[place++] = referred(machine, parameter, given);
    machine->frame = &frame;
    if (function->receiver && self.type != VALUE_UNSET)
        local_add(machine, function->receiver, self);
    place = 0;
    for (const struct node *parameter = function->parameters;
         parameter && machine_spends(machine, 1); parameter = parameter->next, place++) {
        const struct value value = argument_for(machine, parameter, place, arguments);
        if (parameter->token->name && place < MAX_REFERENCES && slots[place])
            local_add(machine, parameter->token->name, value)->slot = slots[place];
        else if (parameter->token->name)
            assign_to(machine, &(struct node){NODE_NAME, .token = parameter->token},
                      narrowed(value, parameter->type), true);
    }
    function->is_running = true;
    machine->call_depth++;
    struct value result = evaluate(machine, function->body);
    machine->call_depth--;
    function->is_running = false;
    if (machine->flow == FLOW_RETURN)
        result = machine->result;
    else if (machine->driver->language != LANGUAGE_RUST)
        result = (struct value){VALUE_NONE, .token = function->name};
    const bool goes_on = machine->flow < FLOW_FAIL ||
                         (machine->flow == FLOW_FAIL && machine->driver->language == LANGUAGE_C);
    machine->flow = goes_on ? FLOW_ON : machine->flow;
    branches_close(machine, mark, FLOW_FAIL, &result);
    locals_drop(machine, locals);
    machine->frame = outer;
    return result;
}

/* It was given numbers and sent none, so they went a way that is not seen. */
static bool loses_data(const struct machine *machine, struct bus before,
                       const struct arguments *arguments)
{
    for (size_t i = before.count; i < machine->bus.count; i++) {
        const struct value sent = bus_events(machine)[i].value;
        if (sent.type == VALUE_NUMBER || (sent.type == VALUE_UNKNOWN && sent.unknown->cause))
            return false;
    }
    for (size_t i = 0; i < arguments->count; i++)
        if (arguments->values[i].type == VALUE_NUMBER || arguments->values[i].type == VALUE_LIST)
            return true;
    return false;
}

/* The body of a function that is named as a sender may drive the pins in a way that is not seen. */
static struct value call_in_sight(struct machine *machine, struct function *function,
                                  struct value self, const struct arguments *arguments)
{
    const enum sender sender = sender_by_name(function->name->name);
    const struct bus before = machine->bus;
    function->is_called = true;
    const bool has_byte = arguments->count == 1 &&
                          (arguments->values[0].type == VALUE_NUMBER ||
                           (sender == SENDER_DATA && arguments->values[0].type == VALUE_UNKNOWN));
    const enum event_kind kind = sender == SENDER_COMMAND ? EVENT_COMMAND : EVENT_DATA;
    if (has_byte && function->sends_its_byte) {
        bus_emit(machine, kind, arguments->values[0], arguments->call->token);
        machine->bus.line = function->line_after;
        return (struct value){VALUE_NONE, .token = function->name};
    }
    const size_t changes = trail_size(machine);
    const struct value result = call_function(machine, function, self, arguments);
    const struct event *sent =
        machine->bus.count == before.count + 1 ? bus_events(machine) + before.count : NULL;
    function->line_after = (uint8_t)machine->bus.line;
    function->sends_its_byte = has_byte && sent && sent->kind == kind &&
                               (sender == SENDER_COMMAND || sender == SENDER_DATA) &&
                               sent->value.type == VALUE_NUMBER &&
                               sent->value.token == arguments->values[0].token &&
                               trail_size(machine) == changes && result.type == VALUE_NONE;
    const bool is_silent = machine->bus.count == before.count;
    function->has_sent_commands |= machine->bus.command_count > before.command_count;
    if (machine->flow != FLOW_ON || function->has_sent_commands)
        return result;
    if (sender == SENDER_COMMAND || (is_silent && sender != SENDER_NONE) ||
        (sender == SENDER_DATA && loses_data(machine, before, arguments))) {
        machine->bus.count = before.count;
        machine->bus.data_count = before.data_count;
        send_by_name(machine, arguments);
    } else if (is_silent && name_has_word(function->name->name, " reset ")) {
        set_pin_by_name(machine, arguments->call->a, arguments);
    }
    return result;
}

/* It may fill a buffer, or a variable whose address it gets. */
static void spoil_buffers(struct machine *machine, const struct arguments *arguments)
{
    const bool reads = arguments->count > 1 &&
                       name_has_word(arguments->call->token->name, " read fread receive recv ");
    for (size_t i = 0; i < arguments->count; i++) {
        const struct value list = arguments->values[i];
        const struct value *last =
            list.type == VALUE_LIST ? value_item(list, list.number - 1) : NULL;
        if (last && !list.list->keys && last->type == VALUE_NUMBER &&
            (reads || list.list->is_variable || last->spelling == SPELLING_FILL ||
             list.list->written_count <= 1))
            spoil(machine, list, arguments->call->token);
    }
}

static struct value call_unseen(struct machine *machine, const struct arguments *arguments)
{
    const struct node *call = arguments->call;
    struct token *name = call->token;
    const bool is_named =
        name->name && (call->a->kind == NODE_NAME || call->a->kind == NODE_MEMBER);
    const bool drives = is_named && (set_pin_by_name(machine, call->a, arguments) ||
                                     send_by_name(machine, arguments));
    if (!drives)
        spoil_buffers(machine, arguments);
    struct unknown result = {REASON_CALL, .symbol = (uintptr_t)call};
    result.is_status =
        drives || name_has_word(name->name,
                                " init begin open setup wait idle enter lock alloc malloc check ");
    if (is_named && !drives && isupper((unsigned char)name->text[0])) {
        struct value *kept = arena_new(machine->arena, 1, sizeof *kept);
        *kept = list_of(machine, arguments, 0);
        result.list = kept;
    }
    return value_unknown(machine->arena, name, result);
}

/* `Variant(a, b)`, `Wrapper(x)` or `Class(a, b)`; unset where the callee is no type. */
static struct value construct(struct machine *machine, struct value type,
                              const struct arguments *arguments)
{
    const enum language language = machine->driver->language;
    struct token *name = arguments->call->token;
    if (type.type != VALUE_UNKNOWN)
        return NO_VALUE;
    struct unknown object = *type.unknown;
    if (object.variant) {
        struct value *kept = arena_new(machine->arena, 1, sizeof *kept);
        *kept = list_of(machine, arguments, 0);
        object.list = kept;
        return value_unknown(machine->arena, type.token, object);
    }
    const bool wraps = language == LANGUAGE_RUST
                           ? object.is_constant && !token_is(name, "Err")
                           : object.is_scope && object.class && !object.class->class->constructor;
    if (wraps && arguments->count == 1)
        return arguments->values[0];
    if (!object.is_scope || !object.class)
        return NO_VALUE;
    const struct value self =
        value_unknown(machine->arena, name,
                      (struct unknown){REASON_VARIABLE, .symbol = (uintptr_t)arguments->call,
                                       .class = object.class});
    struct function *constructor = object.class->class->constructor;
    if (constructor && !constructor->is_running && machine->call_depth < MAX_CALL_DEPTH)
        call_in_sight(machine, constructor, self, arguments);
    return self;
}

/* `super().f()` and `Base::f()` go on with the same object. */
static struct value receiver_of(struct machine *machine, const struct node *callee,
                                struct value *self)
{
    const struct frame *frame = machine->frame;
    *self = frame->self;
    if (callee->kind != NODE_MEMBER)
        return NO_VALUE;
    if (callee->a && callee->a->kind == NODE_CALL && token_is(callee->a->token, "super") &&
        frame->owner)
        return value_unknown(
            machine->arena, callee->token,
            (struct unknown){.symbol = (uintptr_t)callee, .class = frame->owner->class->bases[0]});
    const struct value object = object_of(machine, callee);
    if (object.type != VALUE_UNKNOWN || !object.unknown->is_scope)
        *self = object;
    return object;
}

struct value evaluate_call(struct machine *machine, const struct node *node)
{
    const struct node *callee = node->a;
    struct value self;
    const struct value object = receiver_of(machine, callee, &self);
    const struct arguments arguments = evaluate_arguments(machine, node);
    const bool is_named =
        callee->token->name && (callee->kind == NODE_NAME || callee->kind == NODE_MEMBER);
    if (machine->flow != FLOW_ON)
        return NO_VALUE;
    struct function *function =
        is_named ? function_for(machine, object, callee, arguments.count) : NULL;
    struct value result =
        is_named && !function ? call_builtin(machine, object, &arguments) : NO_VALUE;
    if (!function && result.type == VALUE_UNSET) {
        const struct value value = object.type != VALUE_UNSET
                                       ? member_value(machine, object, callee->token)
                                       : evaluate(machine, callee);
        const bool is_pointer =
            value.type == VALUE_FUNCTION && value.function->name->name != callee->token->name;
        function = is_pointer && value.function->body && !value.function->is_running
                       ? value.function
                       : NULL;
        result = function ? NO_VALUE : construct(machine, value, &arguments);
    }
    if (result.type != VALUE_UNSET)
        return result;
    if (!function)
        return call_unseen(machine, &arguments);
    if (machine->call_depth >= MAX_CALL_DEPTH) {
        machine->flow = FLOW_STOP;
        return NO_VALUE;
    }
    return call_in_sight(machine, function, self, &arguments);
}
