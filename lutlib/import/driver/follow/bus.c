/* The commands and data of one path, as events. */
#include "lutlib/import/driver/follow/machine.h"
#include "lutlib/import/driver/follow/sequence.h"

#define SETTING_MAX_BYTES 16
#define TABLE_MAX_BYTES 256
#define ROWS_MAX_DEPTH 4

struct event *bus_events(const struct machine *machine)
{
    return (void *)machine->events.data;
}

/* In the other family, 24 and 25 take pictures. */
bool bus_takes_table(const struct bus *bus)
{
    return bus->address == JOINED_TABLE ||
           (is_split_register(bus->address) && (bus->address < SPLIT_BB || bus->has_rows));
}

bool bus_is_flooded(const struct bus *bus)
{
    const size_t most = bus_takes_table(bus)              ? TABLE_MAX_BYTES
                        : is_split_register(bus->address) ? SPLIT_NEVER_BYTES
                                                          : SETTING_MAX_BYTES;
    return bus->data_count > most ||
           (bus->alike_count > SPLIT_GROUP_BYTES && !bus_takes_table(bus));
}

static void note_data(struct machine *machine, enum event_kind kind, struct value value)
{
    struct bus *bus = &machine->bus;
    bus->alike_count +=
        bus->alike_count == bus->data_count &&
        (value.type == VALUE_UNKNOWN || bus->data_count == 0 || value.token == bus->last_site);
    bus->last_site = value.token;
    bus->data_count += kind == EVENT_MORE ? TABLE_MAX_BYTES + 1 : 1;
    if (value.type == VALUE_NUMBER)
        machine_forks(machine, bus->blur);
    if (!bus_takes_table(bus) ||
        (value.type == VALUE_UNKNOWN && machine_forks(machine, value.unknown->cause)))
        return;
    if (bus->address != JOINED_TABLE && bus->data_count < SPLIT_GROUP_BYTES)
        return;
    if (value.type == VALUE_UNKNOWN && !value.unknown->initial && !value.unknown->list &&
        value.unknown->reason != REASON_PAST_END) {
        machine->following->sends_unknown_lists = true;
        if (!machine->open_table)
            machine->open_table = value.unknown;
    }
    bus->has_rows |= bus->address != JOINED_TABLE;
    branches_settle(machine);
}

/* Whether the function only sends the command that its caller chose. */
static bool passes_on(const struct frame *frame, struct value command)
{
    for (size_t i = 0; frame->arguments && i < frame->arguments->count; i++) {
        const struct value argument = frame->arguments->values[i];
        const struct value given = value_item(argument, 0) ? *value_item(argument, 0) : argument;
        if ((given.token == command.token && value_hash(given) == value_hash(command)) ||
            (given.type == VALUE_UNKNOWN && given.unknown->variant))
            return true;
    }
    return false;
}

void bus_emit(struct machine *machine, enum event_kind kind, struct value value,
              struct token *place)
{
    struct bus *bus = &machine->bus;
    const bool is_sent = kind < EVENT_RESET;
    if (is_sent && value.type == VALUE_UNSET)
        value = opaque(machine, place);
    if (value.type == VALUE_NUMBER) {
        value = narrowed(value, &(struct type){.is_byte = true});
        value_site(value)->is_sent = true;
    }
    const struct frame *frame = machine->frame;
    for (; kind == EVENT_COMMAND && passes_on(frame, value); frame = frame->caller)
        place = frame->arguments->call->token;
    const struct event event = {kind, value, place, frame->function};
    machine->events.size = bus->count++ * sizeof event;
    buffer_append(&machine->events, &event, sizeof event);
    machine_spends(machine, 1);
    if (kind == EVENT_COMMAND) {
        bus->address =
            value_name(value) ? address_by_name(value_name(value), SIZE_MAX) : value_byte(value);
        bus->data_count = bus->alike_count = 0;
        bus->command_count++;
        bus->blur = value.type == VALUE_UNKNOWN ? value.unknown->cause : NULL;
    } else if (is_sent) {
        note_data(machine, kind, value);
    }
}

/* A list may hold itself, so the rows of a row are not followed without end. */
static void send_nested(struct machine *machine, struct value data, struct token *place, int depth)
{
    if (data.type != VALUE_LIST) {
        bus_emit(machine, EVENT_DATA, data, place);
    } else if (data.list->problem || data.list->keys) {
        const struct unknown unread = {.problem = data.list->problem,
                                       .symbol = value_hash(data),
                                       .list = &data.list->successor};
        bus_emit(machine, EVENT_MORE, value_unknown(machine->arena, data.token, unread), place);
    } else {
        for (int64_t i = 0; i < data.number && machine->flow == FLOW_ON; i++) {
            const bool is_flooded = bus_is_flooded(&machine->bus);
            const struct value item = settled(machine, *value_item(data, i));
            if (depth < ROWS_MAX_DEPTH && value_item(item, 0) &&
                value_item(item, 0)->type != VALUE_LIST)
                send_nested(machine, item, place, depth + 1);
            else
                bus_emit(machine, is_flooded ? EVENT_MORE : EVENT_DATA, item, place);
            if (is_flooded)
                break;
        }
    }
}

void bus_send(struct machine *machine, struct value data, struct token *place)
{
    send_nested(machine, data, place, 0);
}

static bool are_data(const struct event *events, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (events[i].kind != EVENT_DATA && events[i].kind != EVENT_MORE &&
            events[i].kind != EVENT_NOTHING)
            return false;
    return true;
}

/* Both arms only add data to the command before them. */
static void join_data(struct machine *machine, const struct open_branch *branch, size_t first_count,
                      size_t second_count)
{
    const size_t first = branch->before.count + 1;
    const size_t second = first + first_count + 1;
    const struct event last =
        bus_events(machine)[second_count > 0 ? second + second_count - 1 : second - 2];
    machine->bus = branch->before;
    for (size_t i = 0; i < first_count && first_count == second_count; i++) {
        const struct event a = bus_events(machine)[first + i];
        const struct event b = bus_events(machine)[second + i];
        if (a.kind != EVENT_NOTHING || b.kind != EVENT_NOTHING)
            bus_emit(machine, a.kind == b.kind ? a.kind : EVENT_MORE,
                     joined(machine, a.value, b.value, branch->test, branch->token), a.place);
    }
    if (first_count == second_count)
        return;
    /* A loop over a list, up to a length that is not known, sends the list. */
    const struct value *list =
        last.value.type == VALUE_UNKNOWN && last.value.unknown->reason != REASON_CALL
            ? last.value.unknown->list
            : NULL;
    if (!branch->test && second_count == 1 && list && list->type == VALUE_LIST &&
        branch->before.data_count == 0)
        bus_send(machine, *list, last.place);
    else if (!branch->test && last.value.type == VALUE_UNKNOWN)
        bus_emit(machine, EVENT_MORE, last.value, last.place);
    else
        bus_emit(machine, EVENT_MORE,
                 joined(machine, last.value, NO_VALUE, branch->test, branch->token), last.place);
}

void bus_join(struct machine *machine, const struct open_branch *branch)
{
    struct bus *bus = &machine->bus;
    struct event *first = bus_events(machine) + branch->before.count + 1;
    struct event *second = bus_events(machine) + branch->after.count + 1;
    const size_t first_count = (size_t)(second - first) - 1;
    const size_t second_count = bus->count - branch->after.count - 1;
    const unsigned line = bus->line != branch->before.line ? bus->line : branch->after.line;
    const bool has_commands = bus->command_count > branch->before.command_count ||
                              branch->after.command_count > branch->before.command_count;
    if (first_count + second_count == 0) {
        machine->bus = branch->before;
    } else if (!has_commands && !(branch->is_settled && branch->test) &&
               are_data(first, first_count) && are_data(second, second_count)) {
        join_data(machine, branch, first_count, second_count);
    } else if (branch->is_settled) {
        for (struct event *event = first - 1; event < second; event++)
            event->kind = EVENT_NOTHING;
    } else {
        const bool adds_data =
            (first_count > 0 && are_data(first, 1)) || (second_count > 0 && are_data(second, 1));
        if (adds_data && branch->before.command_count > 0)
            machine_forks(machine, branch->test);
        bus_emit(machine, EVENT_END, NO_VALUE, branch->token);
        bus->command_count += has_commands;
        bus->address = has_commands ? -1 : bus->address;
        bus->blur = has_commands ? branch->test : bus->blur;
    }
    bus->line = line;
}
