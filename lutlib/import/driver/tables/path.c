/* From the events of a trace to whole writes. */
#include "lutlib/import/driver/tables/hearing.h"
#include "lutlib/import/driver/tables/roles.h"

#define INIT_WORDS                                                                                 \
    " init initial initialize initialise initialization setup begin configure config new start "   \
    "probe up enable "

static bool is_past_end(struct value value)
{
    return value.type == VALUE_UNKNOWN && value.unknown->reason == REASON_PAST_END &&
           !value.unknown->problem;
}

/* An element that the code overwrites with an unknown is read as it is written, with a warning. */
static void finish_write(struct reading *reading, struct sent *sent, struct value command,
                         struct value *values, size_t size)
{
    const int address = address_of(command, sent->is_open ? SIZE_MAX : size);
    const bool is_table = address == JOINED_TABLE || is_split_table(address, size);
    while (is_table && size > 0 && is_past_end(values[size - 1])) {
        size--;
        sent->read_beyond++;
    }
    for (size_t i = 0; is_table && i < size; i++)
        if (values[i].type == VALUE_UNKNOWN && values[i].unknown->initial)
            values[i] = *values[i].unknown->initial;
    while (sent->is_open && size < SPLIT_GROUP_BYTES && is_split_register(address) &&
           address < SPLIT_BB) {
        values[size] = values[size - 1]; /* so that it counts as a table */
        size++;
    }
    sent->values = values;
    sent->write = values_write(&reading->driver, values, size, sent->place);
    sent->write.address = (uint8_t)address;
    sent->has_address = address != NO_ADDRESS;
    sent->name = value_name(command);
    if (sent->is_open && !sent->write.doubt)
        sent->write.doubt =
            "the number of bytes is known only at run time" REMEDY "write the number";
}

/* Gives how many events it took. */
static size_t read_command(struct reading *reading, const struct event *events, size_t count,
                           struct sent *sent)
{
    size_t taken = 1;
    while (taken < count && (events[taken].kind == EVENT_DATA || events[taken].kind == EVENT_MORE ||
                             events[taken].kind == EVENT_NOTHING))
        taken++;
    struct value *values = arena_new(reading->arena, taken + SPLIT_GROUP_BYTES, sizeof *values);
    size_t size = 0;
    for (size_t i = 1; i < taken && size < CHIP_KEPT_BYTES; i++) {
        sent->is_open |= events[i].kind == EVENT_MORE;
        if (events[i].kind != EVENT_NOTHING)
            values[size++] = events[i].value;
    }
    finish_write(reading, sent, events->value, values, size);
    return taken;
}

struct array *sent_array(const struct reading *reading, const struct sent *sent)
{
    struct array *array = NULL;
    for (size_t i = 0; i < sent->write.size && !array; i++)
        array = array_holding(reading, sent->values[i]);
    return array;
}

static void note_write(struct reading *reading, struct path *path, const struct sent *sent)
{
    const struct reg_write *write = &sent->write;
    const bool is_joined = write->address == JOINED_TABLE && write->size >= SPLIT_GROUP_BYTES;
    const bool is_split =
        is_split_table(write->address, write->size) && write->address < SPLIT_BB && !sent->is_open;
    if (!sent->has_address || (!is_joined && !is_split)) {
        path->setting_count += write->size > 0 && !sent->is_open;
        return;
    }
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        if (families[i]->splits_tables == is_split && (is_joined || !path->family))
            path->family = families[i];
    const struct array *array = sent_array(reading, sent);
    path->modes |= array ? modes_by_name(array->name) : 0;
}

static void note_name(struct path *path, const struct name *name)
{
    path->modes = path->own_modes |= name ? modes_by_name(name->text) : 0;
    path->is_init |= name_has_word(name, INIT_WORDS);
}

struct path path_of(struct reading *reading, const struct trace *trace)
{
    const struct name *name = trace->entry->name->name;
    struct path path = {.trace = trace, .is_init = trace->entry->is_constructor};
    note_name(&path, name);
    for (const struct fact *fact = trace->facts; fact && fact < trace->facts + trace->fact_count;
         fact++) {
        const struct value chosen = fact->test.value;
        if (fact->holds)
            note_name(&path, chosen.type == VALUE_NUMBER && chosen.use ? chosen.use->name
                                                                       : value_name(chosen));
    }
    for (size_t at = 0; at < trace->count;) {
        const struct event *event = &trace->events[at];
        if (event->kind == EVENT_DATA || event->kind == EVENT_MORE ||
            event->kind == EVENT_NOTHING) {
            at++;
            continue;
        }
        struct sent *sent = ARENA_PUSH(reading->arena, path.sents, path.count);
        *sent =
            (struct sent){.kind = event->kind, .place = event->place, .function = event->function};
        at += event->kind == EVENT_COMMAND ? read_command(reading, event, trace->count - at, sent)
                                           : 1;
        if (sent->kind == EVENT_COMMAND)
            note_write(reading, &path, sent);
    }
    return path;
}
