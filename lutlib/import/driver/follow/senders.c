/* Functions whose bodies are not in sight: the words of the name and the shape of the arguments say
 * whether one sets a pin, sends a command, or sends data. */

#include "lutlib/import/driver/follow/machine.h"
#include "lutlib/import/driver/follow/sequence.h"
#include "lutlib/import/driver/syntax/macro.h"

#define VERBS                                                                                      \
    " send write wr tx transmit transfer xfer put emit writebyte writebytes writecmd "             \
    "writecommand writedata sendcommand senddata sendcmd "
#define COMMAND_WORDS                                                                              \
    " cmd command commands com comm reg register param instruction index writecmd writecommand "   \
    "sendcommand sendcmd "
#define DATA_WORDS " data dat arg args parameter writedata senddata "
#define OTHER_WORDS                                                                                \
    " read get is has wait parse log print printf debug dump check init start end begin set mode " \
    "pin gpio digital i uart serial file fill delay clear len length size "
#define PICTURE_WORDS                                                                              \
    " image picture frame screen native ram pixel pixels line row plane string text char "
#define BUS_WORDS " spi bus transfer xfer tx transmit array byte bytes conn "
#define DC_WORDS " dc cd rs dcx "
#define RESET_WORDS " rst reset res nrst "

/* The arguments of a sender, without the handle of its bus or device. */
struct shape {
    const struct value *first;
    const struct value *end;
    const struct value *list; /* the first, or what may stand for one; else NULL */
};

static enum sender sender_by_words(const struct name *name)
{
    const bool has_verb = name_has_word(name, VERBS);
    if (name_has_word(name, " read get log print printf uart serial file gpio digital pin ") ||
        (!has_verb && name_has_word(name, OTHER_WORDS)))
        return SENDER_NONE;
    if (name_has_word(name, COMMAND_WORDS) &&
        (has_verb || name_has_word(name, " cmd command commands ")))
        return SENDER_COMMAND;
    if (name_has_word(name, DATA_WORDS) && (has_verb || name_has_word(name, " data ")))
        return SENDER_DATA;
    return has_verb && !name_has_word(name, PICTURE_WORDS) ? SENDER_EITHER : SENDER_NONE;
}

enum sender sender_by_name(struct name *name)
{
    if (!name->sender)
        name->sender = (uint8_t)(1 + sender_by_words(name));
    return (enum sender)(name->sender - 1);
}

static bool names_have(const struct node *node, const char *words)
{
    for (unsigned depth = 0; node && depth < 2; node = node->a, depth++) {
        const struct name *macro = node->token->macro ? node->token->macro->name->name : NULL;
        if (name_has_word(node->token->name, words) || name_has_word(macro, words))
            return true;
    }
    return false;
}

/* -1 where the words name no level. */
static int level_by_words(const struct name *name)
{
    if (name_has_word(name, " low l 0 clr clear off inactive cmd command ") ||
        (name_has_word(name, " reset ") && name_has_word(name, " pin bits ")))
        return 0;
    return name_has_word(name, " high h 1 on active data set ") ? 1 : -1;
}

static int level_of(const struct node *callee, const struct arguments *arguments,
                    const struct node *pin)
{
    const struct node *last = arguments->call->b;
    while (last && last->next)
        last = last->next;
    if (!last || last == pin || arguments->count == 0)
        return level_by_words(callee->token->name);
    const struct value level = arguments->values[arguments->count - 1];
    return level.type == VALUE_NUMBER ? level.number != 0 : level_by_words(value_name(level));
}

/* NULL where neither the function nor an argument is named as the pin. */
static const struct node *find_pin(const struct node *callee, const struct arguments *arguments,
                                   const char *words)
{
    const struct node *pin = names_have(callee, words) ? callee : NULL;
    for (const struct node *argument = arguments->call->b; argument; argument = argument->next)
        if ((argument->next || argument == arguments->call->b) && names_have(argument, words) &&
            (pin || argument->kind != NODE_NAME || !argument->token->name->local) &&
            names_have(callee, " gpio gpiod digital pin pins level value put output "))
            pin = argument;
    return pin;
}

bool set_pin_by_name(struct machine *machine, const struct node *callee,
                     const struct arguments *arguments)
{
    const struct name *name = callee->token->name;
    if (!name || sender_by_name(callee->token->name) == SENDER_DATA ||
        name_has_word(name, " mode dir direction init config configure function read get "
                            "setup request pulls vcom vcm "))
        return false;
    const struct node *pin = find_pin(callee, arguments, DC_WORDS);
    if (pin || (arguments->count == 0 && name_has_word(name, " start begin ") &&
                name_has_word(name, " command data "))) {
        const int level = level_of(callee, arguments, pin);
        machine->bus.line = level < 0 ? LINE_UNKNOWN : level ? LINE_DATA : LINE_COMMAND;
        return true;
    }
    pin = find_pin(callee, arguments, RESET_WORDS);
    const bool is_whole_reset =
        pin == callee && name_has_word(name, " reset ") &&
        !name_has_word(name, " pin bits wdt watchdog timer buffer counter ");
    if (pin && (level_of(callee, arguments, pin) == 0 || is_whole_reset) &&
        !name_has_word(name, " wdt watchdog timer "))
        bus_emit(machine, EVENT_RESET, NO_VALUE, callee->token);
    return pin;
}

static bool is_handle(struct value value)
{
    const struct value *target =
        value.type == VALUE_LIST && value.list->is_variable ? value_item(value, 0) : NULL;
    if (value.type == VALUE_LIST)
        return value.list->keys || (target && target->type == VALUE_UNKNOWN);
    if (value.type == VALUE_UNKNOWN && value.unknown->cause)
        return false;
    return value.type != VALUE_NUMBER &&
           (!value_name(value) ||
            name_has_word(value_name(value), " spi spi0 spi1 host port bus "));
}

static struct shape shape_of(const struct arguments *arguments)
{
    struct shape shape = {arguments->values, arguments->values + arguments->count, NULL};
    while (shape.end - shape.first > 1 &&
           token_is_one_of(shape.end[-1].token, " true false True False nil "))
        shape.end--;
    const struct value *first = shape.first;
    while (shape.end - first > 1 && is_handle(*first))
        first++;
    /* In `data(dev, buffer, 5)` the last unknown is no handle. */
    const bool is_count =
        first > shape.first && shape.end - first == 1 && first->type == VALUE_NUMBER;
    shape.first = first;
    for (const struct value *each = shape.end; each-- > first;)
        shape.list = each->type == VALUE_LIST ? each : shape.list;
    if (is_count && !shape.list &&
        (first[-1].type == VALUE_LIST ||
         (first[-1].token &&
          name_has_word(first[-1].token->name,
                        " lut luts data buf buffer table wave waveform ptr p "))))
        shape.list = --shape.first;
    return shape;
}

static void send_counted(struct machine *machine, struct value list, struct value count,
                         struct token *place)
{
    const int64_t most = 300;
    if (count.type != VALUE_NUMBER) {
        if (list.type == VALUE_LIST &&
            !(count.type == VALUE_UNKNOWN && bus_takes_table(&machine->bus) &&
              machine_forks(machine, count.unknown->cause)))
            bus_send(machine, list, place);
        else
            bus_emit(machine, EVENT_MORE, list, place);
        return;
    }
    const struct value *first = value_item(list, 0);
    if (list.type != VALUE_LIST && count.number > 1) {
        bus_emit(machine, EVENT_MORE, list, place);
    } else if (list.type == VALUE_LIST &&
               (count.number > most || !first || first->type == VALUE_LIST)) {
        bus_send(machine, list, place);
    } else {
        for (int64_t i = 0; i < count.number && machine->flow == FLOW_ON; i++)
            bus_emit(machine, EVENT_DATA,
                     settled(machine, list_item(machine, place, list,
                                                value_number(i, SPELLING_EXPRESSION, place))),
                     place);
    }
}

/* Bytes one by one, or a list with its count on either side, and then perhaps a count of zeros. */
static void send_data(struct machine *machine, struct shape shape, struct token *place)
{
    const struct value *list = shape.list && shape.list >= shape.first ? shape.list : NULL;
    if (shape.first >= shape.end || shape.first->type == VALUE_NONE)
        return;
    if (!list && shape.end - shape.first == 2 && shape.first->type == VALUE_UNKNOWN &&
        !value_name(*shape.first))
        list = shape.first;
    if (name_has_word(place->name, " times repeat repeated ")) {
        bus_emit(machine, EVENT_MORE, *shape.first, place);
    } else if (!list) {
        /* In Python and Rust, one unknown may be a whole list. */
        const bool may_be_list = shape.first->type == VALUE_UNKNOWN &&
                                 machine->bus.data_count == 0 && shape.end - shape.first == 1 &&
                                 machine->bus.address != SPLIT_BW &&
                                 bus_takes_table(&machine->bus) && !shape.first->unknown->list;
        for (const struct value *each = shape.first; each < shape.end; each++)
            bus_emit(machine, may_be_list ? EVENT_MORE : EVENT_DATA, *each, place);
    } else {
        const bool counts =
            machine->driver->language == LANGUAGE_C || machine->driver->language == LANGUAGE_PYTHON;
        const struct value count = !counts                ? NO_VALUE
                                   : list + 1 < shape.end ? list[1]
                                   : list > shape.first   ? list[-1]
                                                          : NO_VALUE;
        send_counted(machine, *list, count, place);
        const bool fills = list + 3 == shape.end && list[2].type == VALUE_NUMBER &&
                           count.number == list->number &&
                           !name_has_word(place->name, " spi transmit ") && list[2].number >= 0 &&
                           list[2].number + count.number <= SPLIT_MOST_BYTES;
        for (int64_t i = 0; fills && i < list[2].number; i++)
            bus_emit(machine, EVENT_DATA, value_number(0, SPELLING_FILL, place), place);
    }
}

/* A variant of an enum without numbers has its number from a method. */
static struct value command_value(struct machine *machine, struct value command)
{
    const struct definition *variant =
        command.type == VALUE_UNKNOWN ? command.unknown->variant : NULL;
    for (size_t i = 0; variant && i < machine->driver->function_count && machine_spends(machine, 1);
         i++) {
        struct function *method = machine->driver->functions[i];
        if (method->owner != variant->owner || !method->receiver || method->parameters ||
            !method->body || method->is_running)
            continue;
        const struct value number = call_function(machine, method, command, NULL);
        if (value_byte(number) >= 0)
            return number;
    }
    return command;
}

static bool send_sequence(struct machine *machine, struct value list)
{
    struct commands commands = {0};
    if (list.type != VALUE_LIST || !machine_spends(machine, (size_t)list.number / 4) ||
        !commands_of_list(machine->arena, list, &commands))
        return false;
    for (const struct command *command = commands.items;
         command && command < commands.items + commands.count; command++) {
        struct token *place = value_site(command->address);
        bus_emit(machine, EVENT_COMMAND, command->address, place);
        for (size_t i = 0; i < command->size; i++)
            bus_emit(machine, EVENT_DATA, command->data[i], place);
    }
    return true;
}

static void send_command(struct machine *machine, struct shape shape, struct token *place)
{
    if (shape.list && shape.list == shape.first) {
        const struct value count = shape.first + 1 < shape.end ? shape.first[1] : NO_VALUE;
        const struct value one = value_number(1, SPELLING_EXPRESSION, place);
        bus_emit(
            machine, EVENT_COMMAND,
            list_item(machine, place, *shape.list, value_number(0, SPELLING_EXPRESSION, place)),
            place);
        if (count.type == VALUE_LIST)
            bus_send(machine, count, place);
        else if (shape.list->type == VALUE_LIST && shape.list->number > 1)
            send_counted(machine, list_slice(machine, place, *shape.list, one, NO_VALUE),
                         count.type == VALUE_NUMBER
                             ? operate(machine, OP_SUBTRACT, place, count, one)
                             : NO_VALUE,
                         place);
        return;
    }
    bus_emit(machine, EVENT_COMMAND, command_value(machine, *shape.first++), place);
    send_data(machine, shape, place);
}

/* `send(0x20, table)`, `send(table, 42)`, or a plain write to the bus, which the D/C pin explains.
 */
static enum sender sender_by_shape(const struct machine *machine, const struct node *callee,
                                   struct shape shape)
{
    const struct bus *bus = &machine->bus;
    const bool is_bus = names_have(callee, BUS_WORDS);
    if (bus->line != LINE_UNKNOWN && is_bus)
        return bus->line == LINE_COMMAND ? SENDER_COMMAND : SENDER_DATA;
    const bool has_command =
        (value_byte(*shape.first) >= 0 || value_name(*shape.first)) && shape.end - shape.first > 1;
    if (has_command && (shape.list || !is_bus))
        return SENDER_COMMAND;
    if (shape.list && shape.list == shape.first && bus->line == LINE_COMMAND)
        return SENDER_COMMAND;
    return (shape.list == shape.first || is_bus || shape.end - shape.first == 2) &&
                   bus->command_count > 0
               ? SENDER_DATA
               : SENDER_NONE;
}

/* `send_lut(table)`. With a tail of voltages, what it does is not clear. */
static bool send_whole_table(struct machine *machine, struct value list, struct token *place)
{
    const struct value *first = value_item(list, 0);
    const struct controller *chip =
        first ? joined_chip((size_t)list.number - (value_byte(*first) == JOINED_TABLE)) : NULL;
    const int64_t skipped = chip ? list.number - chip->tables->size : -1;
    if (!chip || skipped != (value_byte(*first) == JOINED_TABLE))
        return false;
    bus_emit(machine, EVENT_COMMAND,
             skipped ? *first : value_number(JOINED_TABLE, SPELLING_EXPRESSION, place), place);
    bus_send(machine,
             list_slice(machine, place, list, value_number(skipped, SPELLING_EXPRESSION, place),
                        NO_VALUE),
             place);
    return true;
}

bool send_by_name(struct machine *machine, const struct arguments *arguments)
{
    struct token *place = arguments->call->token;
    if (!arguments->values || !place->name ||
        names_have(arguments->call->a, " serial uart log logger stdout stderr file "))
        return false;
    const struct shape shape = shape_of(arguments);
    enum sender sender = sender_by_name(place->name);
    if (name_has_word(place->name, " sequence seq list commands cmds script ") ||
        (sender == SENDER_NONE && name_has_word(place->name, " init "))) {
        machine->following->sends_unknown_lists |= sender != SENDER_NONE && !shape.list;
        if (sender != SENDER_NONE && shape.first->type == VALUE_UNKNOWN)
            machine_forks(machine, shape.first->unknown->cause);
        const bool is_one_command =
            shape.list && shape.list->type == VALUE_LIST && shape.list->number == 1;
        if ((shape.list && send_sequence(machine, *shape.list)) ||
            (sender != SENDER_DATA && !is_one_command))
            return sender != SENDER_NONE;
    }
    if (sender != SENDER_COMMAND && name_has_word(place->name, " lut luts waveform ") &&
        shape.list && shape.list == shape.first &&
        !(bus_takes_table(&machine->bus) && machine->bus.data_count == 0))
        return name_has_word(place->name, " send write load ") &&
               send_whole_table(machine, *shape.list, place);
    /* Whatever it is called, it gets the next piece of a table that is not yet whole. */
    const bool has_piece = shape.list && arguments->call->b->kind >= NODE_LIST &&
                           arguments->call->b->kind <= NODE_NUMBERS;
    if (sender == SENDER_NONE && bus_takes_table(&machine->bus) &&
        (has_piece || place->name->carries_data)) {
        place->name->carries_data = true;
        sender = SENDER_DATA;
    }
    sender = sender == SENDER_EITHER ? sender_by_shape(machine, arguments->call->a, shape) : sender;
    if (sender == SENDER_COMMAND)
        send_command(machine, shape, place);
    else if (sender == SENDER_DATA)
        send_data(machine, shape, place);
    if (sender_by_name(place->name) == SENDER_COMMAND && machine->bus.line == LINE_COMMAND)
        machine->bus.line = LINE_UNKNOWN;
    return sender != SENDER_NONE;
}
